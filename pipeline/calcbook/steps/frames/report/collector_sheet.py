"""The sheet for the collectors: every line's force at every level, diagrams, and the worst worked."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from calcbook.document import (
    BeamDiagram,
    BeamLoad,
    Block,
    Cell,
    Column,
    Curve,
    Heading,
    Part,
    Piece,
    Sheet,
    Symbol,
    Table,
    Text,
    in_brief,
    in_full,
)
from calcbook.document.lateral import beside, trimmed
from calcbook.formula import worked
from calcbook.model import Basis, Edition
from calcbook.model.axes import other
from calcbook.model.plan.places import length_text
from calcbook.standards.asce7 import diaphragms as rules
from calcbook.standards.asce7.seismic_irregularity import INCREASE
from calcbook.steps.frames.calc.diaphragms.collectors import CollectorWorking, Passing
from calcbook.units import Kind, System

_METHOD = (
    "A collector runs the full depth of the deck along each line. The deck on each side, and any frame above, delivers "
    "its shear uniformly over its length. Each frame or pier takes its shear the same way. C is the maximum running "
    "sum, at strength level, in tension and in compression. Under a flexible deck it is the worse of the spans' "
    "reactions and the tributary shears."
)


def collector_sheet(collectors: Sequence[CollectorWorking], basis: Basis) -> Sheet:
    lines: dict[tuple[str, str], dict[str, CollectorWorking]] = {}
    for each in sorted(collectors, key=lambda each: (each.collector.frames[0], -each.story.level.elevation)):
        lines.setdefault((", ".join(each.frames), each.story.name), {})[each.hazard] = each
    loaded = {key: own for key, own in lines.items() if any(each.design_force for each in own.values())}
    blocks: list[Piece] = [
        Text(_METHOD, "note"),
        *_table(loaded),
        *_unloaded([key for key in lines if key not in loaded]),
    ]
    dragged = [each for own in loaded.values() for each in own.values() if each.force]
    blocks += _rules(dragged, basis.edition)
    by_hazard = ([each for each in dragged if each.hazard == hazard] for hazard in ("wind", "seismic"))
    worst = [max(own, key=_severity) for own in by_hazard if own]
    planes: dict[object, list[CollectorWorking]] = {}
    for each in dragged:
        planes.setdefault((each.collector.span.axis, round(each.collector.station, 1)), []).append(each)
    drawn = {id(each) for each in (*worst, *(max(own, key=_severity) for own in planes.values()))}
    governing = max(worst, key=_severity, default=None)
    for each in (each for each in dragged if id(each) in drawn):
        pieces = _collector(each, basis.units, is_worked=any(each is one for one in worst))
        blocks += pieces if each is governing else [in_full(*pieces)]
    for each in worst:
        if each is not governing and each.design is not None:
            *steps, force = worked(each.design)
            blocks.append(in_brief(*steps, replace(force, title=f"Maximum seismic force: {_name(each)}")))
    return Sheet("collectors", "Lateral distribution", "Collectors", tuple(blocks))


def _name(working: CollectorWorking) -> str:
    return f"{', '.join(working.frames)} at level {working.story.name}"


def _place(working: CollectorWorking, at: float, units: System) -> str:
    return f"({', '.join(length_text(each, units) for each in working.collector.point(at))})"


def _severity(working: CollectorWorking) -> float:
    return round(working.design_force, 4)


def _table(lines: dict[tuple[str, str], dict[str, CollectorWorking]]) -> Iterator[Block]:
    hazards = [hazard for hazard in ("wind", "seismic") if any(hazard in own for own in lines.values())]
    columns = [Column("Frames"), Column("Level"), Column("Deck", Kind.LENGTH)]
    for hazard in hazards:
        title = "Wind " if hazard == "wind" else "Seismic "
        columns += [Column((title, Symbol(symbol)), Kind.FORCE) for symbol in ("R", "C")]
    columns += [Column(("Seismic design ", Symbol("C_u")), Kind.FORCE), Column("With")] * ("seismic" in hazards)
    rows = []
    for (frames, level), own in lines.items():
        row: list[Cell] = [frames, level, sum(b - a for a, b in next(iter(own.values())).collector.reach)]
        for each in map(own.get, hazards):
            row += [each.line_shear, each.force] if each else [None, None]
        if "seismic" in hazards:
            row += [own["seismic"].design_force, own["seismic"].design_words] if "seismic" in own else [None, None]
        rows.append(tuple(row))
    if rows:
        yield trimmed(columns, rows, "R is the shear that the deck delivers to the line, in the case that gives C")


def _unloaded(lines: Sequence[tuple[str, str]]) -> Iterator[Block]:
    levels: dict[str, list[str]] = {}
    for frames, level in lines:
        levels.setdefault(frames, []).append(level)
    if levels:
        listed = "; ".join(f"{frames} at level {', '.join(own)}" for frames, own in levels.items())
        yield Text(f"No collector force: {listed}.", "note")


def _rules(collectors: Sequence[CollectorWorking], edition: Edition) -> Iterator[Block]:
    factors = [each.factors for each in collectors if each.factors]
    if not factors:
        return
    clause = rules.COLLECTORS.of(edition)
    parts: list[Part] = ["Seismic C is from Fpx within its limits, with any transfer forces, before Ω0, ρ and the 25%."]
    if any(each.overstrength for each in factors):
        parts += [
            " With overstrength, C1 is from the larger of Fx and Fpx with no upper limit, and Cmin from the minimum "
            "Fpx, with ρ on transfer forces (",
            *(clause, ")."),
        ]
    if any(each.is_exempt for each in factors):
        parts += [
            " Where only light-frame shear walls brace a level, its collectors take no overstrength (",
            clause,
            ").",
        ]
    if not all(each.overstrength for each in factors):
        factor = "Ω0, for the out-of-plane offset," if any(each.is_offset for each in factors) else "ρ"
        parts.append(f" Without overstrength, Cd is from the larger of Fx and Fpx, with {factor} on transfer forces.")
    if causes := factors[0].increased_by:
        parts += [
            f" Irregularity ({', '.join(causes)}) adds 25% to a force that takes no Ω0 (",
            INCREASE.of(edition),
            ").",
        ]
    yield Text(tuple(parts), "note")


def _collector(working: CollectorWorking, units: System, *, is_worked: bool) -> Iterator[Piece]:
    yield Heading(f"Collector of {_name(working)}, {working.hazard}")
    start = _place(working, float(working.dragging.at[0]), units)
    key = Text(f'The left end is at {start}. The case is "{working.case}".', "note")
    yield from beside(
        (_diagram(working),), (_sources(working, units), key) if is_worked else (key,), 0.56 if is_worked else 0.72
    )
    if is_worked:
        yield from worked(working.force_step())
        yield from () if working.design is None else worked(working.design)


def _diagram(working: CollectorWorking) -> BeamDiagram:
    at, (way, action, _) = working.dragging.at, working.governing
    start, force = float(at[0]), (working.sense * working.dragging.force[way, action]).round(3)
    loads = [
        BeamLoad(low - start, low - start, each.force)
        if each.flow.source == "point"
        else BeamLoad(low - start, high - start, each.per_length, each.per_length)
        for each in working.passing
        for low, high in each.flow.lengths
    ]
    values = tuple(force.tolist())
    curve = Curve(("Force ", Symbol("C")), Kind.FORCE, tuple((at - start).tolist()), values, values)
    return BeamDiagram(float(at[-1]) - start, (), tuple(loads), "Net shear in", (curve,))


def _source(passing: Passing, working: CollectorWorking) -> str:
    side, flow = other(working.collector.span.axis), passing.flow
    return {
        "before": f"Deck on the −{side} side",
        "after": f"Deck on the +{side} side",
        "on the line": "Deck along the line" if working.collector.is_skew else "The rest of the line's shear",
        "point": "Force at a point of the line, put at its end",
        "above": f"{flow.frame}, from above",
        "frame": f"Into {flow.frame}",
    }[flow.source]


def _sources(working: CollectorWorking, units: System) -> Table:
    lengths = (Column("Length", Kind.LENGTH), Column(Symbol("q"), Kind.LINE_LOAD), Column(Symbol("a"), Kind.LENGTH))
    rows: list[tuple[Cell, ...]] = []
    for number, each in enumerate(working.passing, 1):
        spread = (
            (None,) * 3 if each.flow.source == "point" else (each.flow.length, each.per_length, round(each.before, 7))
        )
        rows.append((str(number), _source(each, working), each.force, *spread))
    caption = (
        f"q is force over length, and a is the length up to the maximum C, at {_place(working, working.at, units)}"
    )
    return Table((Column(""), Column("Source"), Column("Force", Kind.FORCE), *lengths), tuple(rows), caption)
