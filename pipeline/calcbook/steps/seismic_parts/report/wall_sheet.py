"""The sheet of the force across walls, and of their anchorage."""

from collections.abc import Iterator

from calcbook.document import Column, Facts, Heading, Piece, Sheet, Symbol, Text, Value, in_brief, in_full
from calcbook.document.figures import fact
from calcbook.document.lateral import overrides_and_warnings
from calcbook.formula import worked
from calcbook.standards.asce7 import seismic_walls as clauses
from calcbook.standards.asce7.seismic_components import ARCHITECTURAL
from calcbook.steps.seismic_parts.calc import PartsWorking
from calcbook.steps.seismic_parts.calc.figures import value
from calcbook.steps.seismic_parts.calc.walls import Anchor, WallWork
from calcbook.steps.seismic_parts.report.tables import Row, column, shared_table, unless_worked
from calcbook.units import Kind

_FOOT = "Base"
_NEAR = 0.3
_SCOPE = (
    "Seismic forces only, at strength level, acting both ways, without ρ or Ω0. Wind may govern an exterior wall's "
    "anchors."
)


def wall_sheet(working: PartsWorking) -> Sheet:
    shaking = working.shaking
    category = shaking.seismic.category
    given = [] if category == "A" else [fact("Design acceleration", shaking.SDS), fact("Importance", shaking.Ie)]
    blocks = (
        *overrides_and_warnings(working.wall_notes),
        in_full(Facts((("Seismic design category", category), *given))),
        Text(_SCOPE, "note"),
        *_pressures(working),
        *_anchorage(working),
        *_jambs(working),
    )
    return Sheet("seismic-walls", "Seismic", "Walls: out-of-plane force and anchorage", blocks)


def _pressures(working: PartsWorking) -> Iterator[Piece]:
    loaded = [(work, work.pressure) for work in working.walls if work.pressure is not None]
    if not loaded:
        return
    rows = (
        (
            work.member.mark,
            work.member.level,
            (float(work.wall.weight), work.wall.cladding or None, value(work.as_component), pressure.value),
        )
        for work, pressure in loaded
    )
    columns = column("w", Kind.PRESSURE), Column("Cladding included", Kind.PRESSURE), column("c_p")
    worst, pressure = max(loaded, key=lambda pair: pair[1].value)
    yield Heading(f"Out-of-plane force: maximum on wall {worst.member.key}")
    yield from worked(pressure)
    caption = "Weight and seismic force, per area of wall"
    yield from unless_worked(
        shared_table(
            working.shaking.building, "Walls", (*columns, column("f_p", Kind.PRESSURE)), rows, caption, governs=3
        )
    )
    shares = [(work, work.as_component) for work, _ in loaded if work.as_component is not None]
    if shares:
        clause = ARCHITECTURAL.of(working.shaking.basis.edition)
        subject = "A wall that is neither a bearing wall nor a shear wall takes at least "
        yield Text((subject, Symbol("c_p"), " times its weight, as a partition (", clause, ") at its top."), "note")
        if worst.as_component is None:
            partition, share = max(shares, key=lambda pair: pair[1].value)
            yield in_full(Text(f"For wall {partition.member.key}:"), *worked(share))


def _anchorage(working: PartsWorking) -> Iterator[Piece]:
    edition, category = working.shaking.basis.edition, working.shaking.seismic.category
    anchors = [(work, name, anchor) for work in working.walls for name, anchor in work.anchors.items()]
    worst, level, anchor = max(anchors, key=lambda each: each[2].force.value)
    yield Heading(f"Anchorage: maximum on wall {worst.member.key}, at {f'level {level}' if level else 'its base'}")
    yield Text(
        (
            "Each support holds half of the wall's span below it, ",
            Symbol("h_b"),
            ", half of that above it, ",
            Symbol("h_a"),
            ", and any parapet, ",
            Symbol("h_p"),
            ". A gable or rake spans to the roof's surface, and openings count as wall. ",
            *(
                (Symbol("L_f"), " is a flexible diaphragm's span between frames, or twice its cantilever. ")
                if any(each.support.span and each.ka is not None for *_, each in anchors)
                else ()
            ),
        ),
        "note",
    )
    printed = [work.as_component for work in working.walls if work.as_component is not None]
    yield from worked(anchor.force if anchor.by_statics is None else anchor.by_statics, after=printed)
    columns = (
        *(column(symbol, Kind.LENGTH) for symbol in ("h_b", "h_a", "h_p")),
        column("W_p", Kind.LINE_LOAD),
        column("L_f", Kind.LENGTH),
        column("k_a"),
        column("F_p", Kind.LINE_LOAD),
        column("F_p,s", Kind.LINE_LOAD),
    )
    building, caption = working.shaking.building, "Anchorage force per length: the maximum along each wall"
    yield in_full(shared_table(building, "Walls", columns, (_row(*each) for each in anchors), caption, governs=6))
    caption = (
        f"Anchorage force per length: a row has the worst case of its walls, and the others are within {_NEAR:.0%}"
    )
    yield in_brief(shared_table(building, "Walls", columns, _worst_rows(anchors), caption, governs=6))
    if clauses.needs_ties(category):
        yield Text(
            (
                "Concrete and masonry walls need continuous ties across the diaphragm, with subdiaphragms no longer "
                "than 2.5 times their width, and the steel parts of their anchors, other than bolts and bars, take ",
                Value(clauses.STEEL_FACTOR),
                " ",
                Symbol("F_p"),
                " (",
                clauses.TIES.of(edition),
                ").",
            ),
            "note",
        )


def _worst_rows(anchors: list[tuple[WallWork, str | None, Anchor]]) -> Iterator[Row]:
    """A wall takes the figures of a worse one of its weight, at its level, unless they are far over its own."""
    listed: dict[object, list[Anchor]] = {}
    for work, level, anchor in sorted(anchors, key=lambda each: -each[2].force.value):
        worse = listed.setdefault((level, round(work.wall.weight, 3)), [])
        if (worst := next((each for each in worse if _covers(each, anchor)), None)) is None:
            worse.append(worst := anchor)
        yield _row(work, level, worst)


def _covers(worse: Anchor, anchor: Anchor) -> bool:
    is_near = anchor.force.value >= (1 - _NEAR) * worse.force.value
    return is_near and (value(anchor.by_statics) or 0) <= max(worse.force.value, value(worse.by_statics) or 0)


def _row(work: WallWork, level: str | None, anchor: Anchor) -> Row:
    support = anchor.support
    heights = (float(part.height) or None for part in (support.below, support.above, support.parapet))
    span = None if anchor.ka is None or support.span is None else float(support.span)
    figures = (*heights, anchor.Wp, span, value(anchor.ka), anchor.force.value, value(anchor.by_statics))
    return work.member.mark, level or _FOOT, figures


def _jambs(working: PartsWorking) -> Iterator[Piece]:
    jambs = [(work.member, jamb) for work in working.walls if (jamb := work.jamb)]
    if not jambs:
        return
    wall, worst = max(jambs, key=lambda pair: pair[1].anchor.value)
    yield Heading(f"Jambs of openings: maximum in wall {wall.key}")
    yield Text(
        (
            "An opening of width ",
            Symbol("b"),
            ", with the wall over and under it, spans sideways to its jambs. These forces add to each jamb's own.",
        ),
        "note",
    )
    yield from worked(*([] if worst.load is None else [worst.load]), worst.anchor)
    columns = column("b", Kind.LENGTH), column("q_j", Kind.LINE_LOAD), column("F_j", Kind.FORCE)
    rows = ((each.mark, each.level, (jamb.width, value(jamb.load), jamb.anchor.value)) for each, jamb in jambs)
    caption = "At each wall's widest opening"
    yield from unless_worked(shared_table(working.shaking.building, "Walls", columns, rows, caption, governs=2))
