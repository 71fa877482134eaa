"""A comparison as titled tables, which the terminal and the book both show."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from calcbook.diff.comparison import Comparison, Other, Schedule, Shift
from calcbook.diff.values import is_number
from calcbook.diff.verdicts import VerdictChange
from calcbook.errors import printable
from calcbook.model.checks import check_title, ratio_text
from calcbook.units import Kind, number_text, unit_label, unit_size

_ABSENT = "–"
_MOST_OTHERS = 30
BY_METHOD = ("LRFD was", "Now", "Change", "ASD was", "Now", "Change")
_POUNDS = {unit_label(kind, "US"): unit_label(kind, "US lb") for kind in Kind}


class Figure(str):
    """A number as it is printed, which the terminal sets to the right."""


class Listing(NamedTuple):
    title: str
    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    note: str = ""
    names: tuple[tuple[str, Sequence[str]], ...] = ()  # lists that follow it, each with its opening words
    more: int = 0  # how many rows were cut off


def listings(comparison: Comparison, most: int | None, in_pounds: bool = False) -> list[Listing]:
    """Only those with something to say. Each is cut short after `most` items, and says so."""
    units = _POUNDS if in_pounds and comparison.system == "US" else {}
    force = unit_label(Kind.FORCE, comparison.system)
    inputs = tuple((what, was or _ABSENT, now or _ABSENT) for what, was, now in comparison.inputs[:most])
    shears = tuple((name, *_in_units(units, force, shift)) for name, shift in comparison.base_shears)
    turned = [change for change in comparison.verdicts if change.status[0] != change.status[1]]
    others = [change for change in comparison.verdicts if change.status[0] == change.status[1]]
    found = [
        _verdicts(f"Verdicts: {len(turned):,} changed", turned, None),
        Listing("Inputs", ("Input", "Was", "Now"), inputs, more=_rest(comparison.inputs, most)),
        _verdicts(f"Design: {len(others):,} changed, with the same verdict", others, most),
        _moved("Member", comparison.members, most, units),
        _moved("Foundation", comparison.foundations, most, units),
        Listing("Base shears", ("Load", "Unit", "Was", "Now", "Change"), shears),
        *_added_and_removed("Members", comparison.members, most),
        *_added_and_removed("Foundations", comparison.foundations, most),
        _others(comparison.others, most and min(most, _MOST_OTHERS), units),
        _slight(comparison),
    ]
    return [listing for listing in found if listing.rows or listing.note or listing.names]


def _slight(comparison: Comparison) -> Listing:
    counts = [f"{count:,} {noun}{'s' * (count > 1)}" for noun, count in comparison.slight.items() if count]
    note = f"Not listed: {', '.join(counts)}." if counts else ""
    return Listing(f"Changes under {comparison.threshold * 100:g}%", note=note)


def _rest(items: Sequence[object], most: int | None) -> int:
    return 0 if most is None else max(0, len(items) - most)


def _names(opening: str, names: Sequence[str], most: int | None) -> list[tuple[str, Sequence[str]]]:
    rest = [f"and {_rest(names, most):,} more"] if _rest(names, most) else []
    return [(opening, [*names[:most], *rest])] if names else []


def _in_units(units: dict[str, str], unit: str, *shifts: Shift) -> tuple[str, ...]:
    """The unit, and the cells of each shift."""
    if unit in units:
        scale = unit_size(unit) / unit_size(units[unit])
        unit, shifts = units[unit], tuple(Shift(*(value and value * scale for value in each)) for each in shifts)
    return unit, *(cell for shift in shifts for cell in _cells(shift))


def _cells(shift: Shift) -> tuple[str, str, str]:
    """To four figures, or as many more as tell the two values apart."""
    apart = (n for n in range(4, 12) if number_text(shift.was or 0, n) != number_text(shift.now or 0, n))
    figures = next(apart, 4) if shift.moved else 4
    was, now = (_ABSENT if value is None else Figure(number_text(value, figures)) for value in shift)
    return was, now, _change(shift)


def _change(shift: Shift) -> str:
    """The difference is of signed values; the percentage is of the magnitude, so a greater uplift is a rise."""
    if not shift.moved:
        return ""
    if math.isinf(shift.growth):
        relative = "reversed" if abs(shift.was or 0) > 1e-9 else "new"
    else:
        percent = abs(shift.growth) * 100
        relative = f"{'up' if shift.growth > 0 else 'down'} {f'{percent:,.1f}' if percent >= 0.05 else '<0.1'}%"
    return f"{'+' if shift.difference > 0 else ''}{number_text(shift.difference, 3)} ({relative})"


def _verdicts(title: str, changes: list[VerdictChange], most: int | None) -> Listing:
    def either(was: str | None, now: str | None) -> str:
        return now or _ABSENT if was == now else f"{was or _ABSENT} to {now or _ABSENT}"

    rows = tuple(
        (
            change.name,
            either(*change.status),
            either(*change.section),
            *(_ABSENT if ratio is None else Figure(ratio_text(ratio, 3)) for ratio in change.ratio),
            check_title(change.governs),
        )
        for change in changes[:most]
    )
    columns = ("Item", "Verdict", "Section", "Ratio was", "Now", "Governs")
    return Listing(title, columns, rows, more=_rest(changes, most))


def _moved(noun: str, schedule: Schedule, most: int | None, units: dict[str, str]) -> Listing:
    designed = [item for item in schedule.moved if item.lines]
    rows = tuple(
        (item.key, line.label, *_in_units(units, line.unit, line.lrfd, line.asd))
        for item in designed[:most]
        for line in item.lines
    )
    reversed_ = [item.key for item in designed if math.isinf(item.greatest_growth)]
    names = (
        *_names("With a value that is new or has changed sign: ", reversed_, most),
        *_names("Changed, but not in their envelopes: ", [item.key for item in schedule.moved if not item.lines], most),
    )
    title = f"{noun}s: {len(schedule.moved):,} changed, {sum(item.went_up for item in designed):,} with a value up"
    return Listing(title, (noun, "Value", "Unit", *BY_METHOD), rows, names=names, more=_rest(designed, most))


def _added_and_removed(noun: str, schedule: Schedule, most: int | None) -> Iterator[Listing]:
    for verb, names in (("added", schedule.added), ("removed", schedule.removed)):
        yield Listing(f"{noun} {verb}: {len(names):,}", names=tuple(_names("", names, most)))


def _others(others: list[Other] | None, most: int | None, units: dict[str, str]) -> Listing:
    def cells(unit: str, was: Any, now: Any) -> tuple[str, ...]:
        if all(value is None or is_number(value) for value in (was, now)):
            return _in_units(units, unit, Shift(was, now))
        return unit, _word(was), _word(now), ""

    if others is None:
        return Listing("Other results", note="These were not compared, because the two revisions' units differ.")
    rows = tuple((label, *cells(unit, was, now)) for label, unit, was, now in others[:most])
    return Listing("Other results", ("Result", "Unit", "Was", "Now", "Change"), rows, more=_rest(others, most))


def _word(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return _ABSENT if value is None else str(value)


def as_text(found: list[Listing]) -> str:
    return "\n\n".join("\n".join(_lines(listing)) for listing in found) or "No changes."


def _lines(listing: Listing) -> Iterator[str]:
    yield listing.title
    if listing.rows:
        table = [list(map(printable, row)) for row in (listing.columns, *listing.rows)]
        widths = [min(64, max(map(len, column))) for column in zip(*table, strict=True)]
        numeric = [any(isinstance(cell, Figure) for cell in column) for column in zip(*listing.rows, strict=True)]
        for row in table:
            cells = (f"{cell:{'>' if right else '<'}{n}}" for cell, n, right in zip(row, widths, numeric, strict=True))
            yield f"  {'  '.join(cells)}".rstrip().replace("−", "-")
    notes = [f"And {listing.more:,} more: calcbook diff --all lists them."] if listing.more else []
    notes += [listing.note, *(f"{opening}{', '.join(names)}." for opening, names in listing.names)]
    text = printable(" ".join(filter(None, notes)))
    yield from textwrap.wrap(text, 110, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
