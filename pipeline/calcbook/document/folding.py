"""Things whose figures nearly agree, taken together, so that they share a sheet or a row."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from calcbook.document.text import Cell, Column
from calcbook.units import Kind

T = TypeVar("T")
Families = Sequence[Sequence[float]]  # each of figures of one kind

NEAR = 0.01
_SLIGHT = 0.1  # of its family's largest: a smaller figure is held to no closer a match than one of this size
_NOISE = 1e-6


def grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    groups: dict[Hashable, list[T]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def folded(items: Iterable[T], key: Callable[[T], Hashable], figures: Callable[[T], Families]) -> list[list[T]]:
    """Each item joins the first set that has its key, and whose first item's figures are `NEAR` its own."""
    sets: list[list[T]] = []
    firsts: dict[Hashable, list[tuple[list[tuple[float, float]], list[T]]]] = defaultdict(list)
    for item in items:
        families = figures(item)
        values = [value for family in families for value in family]
        known = firsts[key(item), tuple(map(len, families))]
        for limits, found in known:
            if all(low <= value <= high for value, (low, high) in zip(values, limits, strict=True)):
                found.append(item)
                break
        else:
            sets.append([item])
            known.append(([limit for family in families for limit in _limits(family)], sets[-1]))
    return sets


def _limits(family: Sequence[float]) -> list[tuple[float, float]]:
    slight = _SLIGHT * max(map(abs, family), default=0)
    return [(value - play, value + play) for value in family for play in [NEAR * max(abs(value), slight) + _NOISE]]


def largest(values: Iterable[float]) -> float:
    return max(values, key=abs)


class Bounded(NamedTuple):
    """A column, and which of several rows' figures their folded row gives."""

    column: Column
    bound: Callable[[Iterable[float]], float] = largest


def envelope(columns: Sequence[Bounded], rows: Sequence[Sequence[Cell]]) -> tuple[Cell, ...]:
    """Text is the first row's."""
    cells: list[Cell] = []
    for (_, bound), given in zip(columns, zip(*rows, strict=True), strict=True):
        numbers = [cell for cell in given if isinstance(cell, float | int)]
        cells.append(bound(numbers) if numbers else given[0])
    return tuple(cells)


def folded_rows(
    columns: Sequence[Bounded], rows: Iterable[tuple[T, Sequence[Cell]]], key: Callable[[T], Hashable] = lambda _: None
) -> list[tuple[list[T], tuple[Cell, ...]]]:
    """What each row is of, and its cells. Rows fold where their text is the same and their figures nearly so."""
    by_kind: dict[Kind | None, list[int]] = defaultdict(list)
    for index, each in enumerate(columns):
        by_kind[each.column.kind].append(index)
    words = by_kind.pop(None, [])

    def figures(row: tuple[T, Sequence[Cell]]) -> Families:
        numbers = [cell if isinstance(cell, float | int) else 0.0 for cell in row[1]]
        return [[numbers[index] for index in family] for family in by_kind.values()]

    sets = folded(rows, lambda row: (key(row[0]), *(row[1][index] for index in words)), figures)
    return [([each for each, _ in found], envelope(columns, [cells for _, cells in found])) for found in sets]
