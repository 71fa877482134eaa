"""Tables in which parts with the same figures share a row."""

from collections.abc import Iterable, Sequence

from calcbook.document import Cell, Column, Piece, Symbol, Table, Text, in_brief, in_full
from calcbook.document.lateral import as_printed, trimmed
from calcbook.model import Building
from calcbook.units import Kind

Row = tuple[str, str, tuple[Cell, ...]]  # a name, a level, and the figures


def column(symbol: str, kind: Kind = Kind.NUMBER) -> Column:
    return Column(Symbol(symbol), kind)


def shared_table(
    building: Building, subject: str, columns: Sequence[Column], rows: Iterable[Row], caption: str, *, governs: int
) -> Table:
    """Top level first. The maximum in the column `governs` is marked, and empty columns are left out."""
    order = [level.name for level in building.levels]
    levels_of: dict[tuple[object, ...], dict[str, set[str]]] = {}
    figures_of: dict[tuple[object, ...], tuple[Cell, ...]] = {}
    for name, level, figures in rows:
        key: tuple[object, ...] = as_printed(figures)
        levels_of.setdefault(key, {}).setdefault(name, set()).add(level)
        figures_of[key] = figures
    lines = []
    for key, named in levels_of.items():
        alike: dict[frozenset[str], list[str]] = {}
        for name, levels in named.items():
            alike.setdefault(frozenset(levels), []).append(name)
        for on, names in alike.items():
            highest = max((order.index(level) for level in on if level in order), default=-1)
            lines.append((-highest, ", ".join(sorted(names)), _levels_text(on, order), figures_of[key]))
    lines.sort(key=lambda line: line[:3])
    sizes = [(cell, -n) for n, line in enumerate(lines) if isinstance(cell := line[3][governs], float)]
    return trimmed(
        (Column(subject), Column("Level"), *columns),
        ((names, levels, *figures) for _, names, levels, figures in lines),
        caption,
        marked=((-max(sizes)[1], 2 + governs),) if len(sizes) > 1 else (),
    )


def unless_worked(table: Table) -> tuple[Piece, ...]:
    """A table of one row repeats the working above it, so a brief book only says where that applies."""
    if len(table.rows) > 1:
        return (table,)
    names, levels, *_ = table.rows[0]
    return in_full(table), in_brief(Text(f"This applies to {names}, at level {levels}.", "note"))


def _levels_text(names: frozenset[str], order: Sequence[str]) -> str:
    runs: list[list[str]] = [[]]
    for name in order:
        if name in names:
            runs[-1].append(name)
        elif runs[-1]:
            runs.append([])
    texts = (f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs if run)
    return ", ".join((*texts, *sorted(names.difference(order))))
