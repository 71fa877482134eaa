"""A level's schedule: every member, with its governing figures and the sheet that works them."""

from collections.abc import Sequence

from calcbook.document import Block, Cell, Column, Link, Symbol, Table, Text
from calcbook.model.combinations import EFFECT_KINDS, METHODS
from calcbook.steps.combinations.records import MemberFigures
from calcbook.steps.combinations.report.governing import SUBSCRIPTS
from calcbook.units import Kind

_TABLES = (
    ("Beams", (("M", "max"), ("M", "min"), ("V", "max"))),
    ("Columns and hangers", (("P", "max"), ("P", "min"))),
    ("Walls", (("w", "max"), ("w", "min"))),
)


def schedule_blocks(members: Sequence[MemberFigures], changed: frozenset[str], linked: bool) -> list[Block]:
    blocks: list[Block] = []
    for caption, figures in _TABLES:
        if rows := [each for each in members if figures[0][0] in each.envelopes["lrfd"]]:
            blocks.append(_table(rows, figures, caption, changed, linked))
    if any(each.key in changed for each in members):
        blocks.append(Text("Δ marks a member that is new or has changed since the previous revision.", "note"))
    return blocks


def _table(
    members: list[MemberFigures],
    figures: Sequence[tuple[str, str]],
    caption: str,
    changed: frozenset[str],
    linked: bool,
) -> Table:
    has_length = figures[0][0] != "P"
    figures = [
        (effect, end)
        for effect, end in figures
        if end == "max" or any(each.envelopes[m][effect].min for each in members for m in METHODS)
    ]
    columns = [Column("Mark"), Column("Section"), *([Column("Length", Kind.LENGTH)] if has_length else [])]
    columns += [Column(Symbol("A_T"), Kind.AREA), Column(Symbol("f_L"), Kind.NUMBER)]
    columns += [
        Column(Symbol(f"{effect}_{SUBSCRIPTS[method]}{',min' if end == 'min' else ''}"), EFFECT_KINDS[effect])
        for method in METHODS
        for effect, end in figures
    ]
    rows: list[tuple[Cell, ...]] = []
    for each in members:
        mark = Link(f"member:{each.key}", each.mark) if linked else each.mark
        rows.append(
            (
                ("Δ ", mark) if each.key in changed else mark,
                each.section or each.type,
                *([float(each.length)] if has_length else []),
                float(each.tributary_area),
                float(each.live_factor),
                *(getattr(each.envelopes[method][effect], end) for method in METHODS for effect, end in figures),
            )
        )
    return Table(tuple(columns), tuple(rows), caption)
