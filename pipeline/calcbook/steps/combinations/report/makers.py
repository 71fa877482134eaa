"""The loads on trusses and special joists that have no sheet of their own, for whoever designs them."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcbook.document import Cell, Column, Part, Piece, Table, Text, Value
from calcbook.document.folding import folded, grouped, largest
from calcbook.document.marks import members_text
from calcbook.mechanics.envelopes.strips import Strip, strips_of
from calcbook.model import Member
from calcbook.model.combinations import LoadedMember, Rules
from calcbook.model.load_cases import CASES
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.identical import Story
from calcbook.units import Kind

_CASES = list(CASES)


class _Carried(NamedTuple):
    member: Member
    strip: Strip


def is_for_a_maker(story: Story) -> bool:
    member, verdict = story.member, story.listed.verdict
    if not member.is_beam or story.loaded.rafters:
        return False
    return verdict.status == "not checked" if verdict else member.type == "truss" or member.section.endswith("SP")


def maker_blocks(loaded: Sequence[LoadedMember], rules: Rules, places: Sequence[tuple[str, str]]) -> list[Piece]:
    """`places` are where the first of each mark lies, from its start to its end."""
    carried = [_Carried(each.member, strip) for each in loaded for strip in strips_of(Analysis(each, rules))]
    level = loaded[0].member.level
    rows: list[tuple[Cell, ...]] = []
    for of_case in sorted(
        grouped(carried, lambda each: each.strip.case), key=lambda found: _CASES.index(found[0].strip.case)
    ):
        for of_title in grouped(of_case, lambda each: each.strip.name):
            for index, found in enumerate(folded(of_title, _shape, _figures)):
                members = [each.member for each in found]
                names = "All" if len(members) == len(loaded) else members_text(members, level)
                rows.append((None if index else found[0].strip.name, names, tuple(_said(found))[:-1]))
    columns = tuple(map(Column, ("Load", "Members", "Unfactored, with distances from the member's start")))
    note = (
        "Loads include the member's own weight and any live-load reduction. Up is negative. "
        "Arrangements of one load are alternatives, unless one is marked as added."
    )
    note += "".join(f" {key} runs from {place}." for key, place in places)
    return [Table(columns, tuple(rows)), Text(note, "note")]


def _shape(carried: _Carried) -> tuple[bool, ...]:
    return tuple(piece.at == piece.to for piece in carried.strip.pieces)


def _figures(carried: _Carried) -> list[list[float]]:
    strip = carried.strip
    return [
        [carried.member.length, *(place for piece in strip.pieces for place in piece[:2])],
        [value for piece in strip.pieces if piece.to > piece.at for value in piece[2:]],
        [strip.moving, *(piece.value for piece in strip.pieces if piece.to == piece.at)],
    ]


def _said(found: Sequence[_Carried]) -> Iterator[Part]:
    """The largest of each load among them, each followed by a separator."""
    length = found[0].member.length
    if moving := largest(each.strip.moving for each in found):
        yield from (Value(moving, Kind.SMALL_FORCE), " anywhere", "; ")
    for same in zip(*(each.strip.pieces for each in found), strict=True):
        at, to, _, _ = same[0]
        first, last = largest(each.value for each in same), largest(each.end_value for each in same)
        if at == to:
            yield from (Value(first, Kind.SMALL_FORCE), " at ", Value(at, Kind.LENGTH), "; ")
            continue
        yield Value(first, Kind.SMALL_LINE_LOAD)
        yield from () if math.isclose(first, last, rel_tol=1e-6) else (" to ", Value(last, Kind.SMALL_LINE_LOAD))
        if not math.isclose(to - at, length, rel_tol=1e-6):
            yield from (" from ", Value(at, Kind.LENGTH), " to ", Value(to, Kind.LENGTH))
        yield "; "
