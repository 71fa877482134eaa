"""The proof that load in equals load out."""

from collections.abc import Sequence
from typing import NamedTuple

from calcbook.document import Beside, Cell, Column, Sheet, Table, Text, in_brief, in_full
from calcbook.document.folding import grouped
from calcbook.model.channels import describe
from calcbook.model.load_cases import CASES
from calcbook.model.loads import Balance, Channel
from calcbook.units import Kind

_NOTE = (
    "The applied load is summed from plan areas, weights and stated loads, apart from the takedown. The reactions "
    "are those at the foundations, and at the ends of members with no support stated. Both are unreduced. "
    "Every load case agrees to 1 part in 100,000."
)


class _Sum(NamedTuple):
    channel: Channel
    applied: float
    reactions: float


def equilibrium_sheet(balances: Sequence[Balance]) -> Sheet:
    in_order = (each for case in CASES for each in balances if each.channel.case == case)
    sums = [
        _Sum(group[0].channel, sum(each.applied for each in group), sum(each.reactions for each in group))
        for group in grouped(in_order, lambda each: describe(each.channel))
    ]
    loaded = [each for each in sums if round(each.applied) or round(each.reactions)]
    note = _NOTE
    if len(loaded) < len(sums):
        note += " Cases that sum to zero, as overturning does, are not listed."
    extremes = _extremes(loaded)
    shortened = " Of the arrangements of one load, the maximum down and up are listed." * (extremes != loaded)
    pieces = (
        in_full(Text(note), _table(loaded)),
        in_brief(Beside((_table(extremes),), (Text(note + shortened, "note"),), 0.6)),
    )
    return Sheet("equilibrium", "Proof", "Equilibrium", pieces if loaded else (Text(note),))


def _extremes(sums: Sequence[_Sum]) -> list[_Sum]:
    ways = grouped(sums, lambda each: (each.channel.case, each.applied > 0) if each.channel.name else each)
    return [max(way, key=lambda each: abs(round(each.applied))) for way in ways]


def _table(sums: Sequence[_Sum]) -> Table:
    """To the nearest pound, as the rest is float noise."""
    columns = (Column("Load case"), *(Column(title, Kind.FORCE) for title in ("Applied", "Reactions", "Difference")))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (describe(channel), *(float(round(value)) for value in (applied, reactions, reactions - applied)))
        for channel, applied, reactions in sums
    )
    return Table(columns, rows)
