"""The loads on trusses and special joists that have no sheet of their own, for whoever designs them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcbook.document import Cell, Column, Part, Piece, Table, Text, Value
from calcbook.document.folding import folded, grouped, largest
from calcbook.document.marks import members_text
from calcbook.mechanics import pieces
from calcbook.mechanics.envelopes.strips import Strip, strips_of
from calcbook.model import Member
from calcbook.model.combinations import LoadedMember, Rules
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.identical import Story
from calcbook.units import Kind


class _Carried(NamedTuple):
    member: Member
    strip: Strip


def is_for_a_maker(story: Story) -> bool:
    member, verdict = story.member, story.listed.verdict
    if not member.is_beam or story.loaded.rafters:
        return False
    return verdict.status == "not checked" if verdict else member.type == "truss" or member.section.endswith("SP")


def maker_blocks(loaded: Sequence[LoadedMember], rules: Rules, places: Sequence[tuple[str, str]]) -> list[Piece]:
    return []
