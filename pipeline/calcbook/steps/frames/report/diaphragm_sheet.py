"""The sheet for the diaphragms: every one's unit shear and chord force, diagrams, and the worst worked."""

from collections.abc import Iterator, Sequence

import numpy as np

from calcbook.document import (
    BeamDiagram,
    BeamLoad,
    Block,
    Cell,
    Column,
    Curve,
    Heading,
    Link,
    Part,
    Piece,
    Rich,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.lateral import beside, trimmed
from calcbook.formula import worked
from calcbook.mechanics import pieces as spread
from calcbook.mechanics.lateral.loads import Array
from calcbook.mechanics.lateral.profiles import tilt
from calcbook.model import Basis, Edition
from calcbook.model.axes import other
from calcbook.model.plan.places import length_text
from calcbook.standards.asce7 import diaphragms as rules
from calcbook.standards.asce7.seismic_irregularity import INCREASE
from calcbook.steps.frames.calc.diaphragms.bending import Bent, SpanWorking
from calcbook.units import Kind, System

_METHOD = (
    "Each diaphragm is a beam in plan. A flexible one spans simply between its lines of frames, with any cantilever at "
    "its ends. A rigid one is held by the frames' shears, torsion included. v = V / d is the maximum unit shear on the "
    "net depth, and T = M / dc the maximum chord force, in any case. Forces are at strength level and act both ways. "
    "See "
)
_MOST_ARROWS, _SMALL_SHARE = 8, 0.05  # of the whole load
_V, _M = Symbol("V"), Symbol("M")


def diaphragm_sheet(spans: Sequence[SpanWorking], basis: Basis) -> Sheet:
    spans = sorted(spans, key=lambda each: (-each.story.level.elevation, each.story.name, each.bent.span.axis))
    blocks: list[Piece] = [Text((_METHOD, Link("frames", "frames and diaphragms"), "."), "note")]
    wind, seismic = ([each for each in spans if each.hazard == hazard] for hazard in ("wind", "seismic"))
    blocks += _wind(wind) if wind else ()
    blocks += _seismic(seismic, basis.edition) if seismic else ()
    worst = [max(own, key=_severity) for own in (wind, seismic) if own]
    governing = max(worst, key=_severity)
    for each in _drawn(spans, worst):
        pieces = _span(each, basis.units, is_worked=any(each is one for one in worst))
        blocks += pieces if each is governing else [in_full(*pieces)]
    blocks += _breaks(spans, basis.units)
    return Sheet("diaphragms", "Lateral distribution", "Diaphragms and chords", tuple(blocks))


def _severity(working: SpanWorking) -> tuple[bool, float]:
    """A whole floor before a canopy or mezzanine."""
    return working.story.level.in_ranges, round(working.design.unit_shear.value, 6)


def _drawn(spans: Sequence[SpanWorking], worst: Sequence[SpanWorking]) -> list[SpanWorking]:
    """The worst of each plan along each axis, and the worst under each hazard."""
    alike: dict[object, list[SpanWorking]] = {}
    for each in spans:
        span = each.bent.span
        alike.setdefault((span.axis, span.solid.wkb, tuple(span.stations), each.story.is_rigid), []).append(each)
    chosen = {id(each) for each in (*worst, *(max(group, key=_severity) for group in alike.values()))}
    return [each for each in spans if id(each) in chosen]


_PLACE = (Column("Level"), Column("Along"))
_FIGURES = (
    *(Column(_V, Kind.FORCE), Column(Symbol("d"), Kind.LENGTH), Column(Symbol("v"), Kind.LINE_LOAD)),
    *(Column(_M, Kind.MOMENT), Column(Symbol("d_c"), Kind.LENGTH), Column(Symbol("T"), Kind.FORCE)),
)


def _figures(bent: Bent) -> tuple[float, ...]:
    (v, _, cut), (T, _, chords) = bent.unit_shear, bent.chord
    depth, arm = float(bent.span.depth[cut]), float(bent.span.arm[chords])
    return v * depth, depth, v, T * arm, arm, T


def _wind(spans: Sequence[SpanWorking]) -> Iterator[Block]:
    rows: list[tuple[Cell, ...]] = []
    for each in spans:
        bent, action = each.bent, each.bent.unit_shear.action
        rows.append((each.story.name, bent.span.axis, bent.actions[action].name, bent.force(action), *_figures(bent)))
    columns = (*_PLACE, Column("Case for v"), Column(Symbol("F"), Kind.FORCE), *_FIGURES)
    yield trimmed(columns, rows, "Wind, in every load case and the minimum load")


def _seismic(spans: Sequence[SpanWorking], edition: Edition) -> Iterator[Block]:
    differs = any(_is_raised(each) for each in spans)
    is_increased = any(each.connection is not None for each in spans)
    columns = [*_PLACE, Column(Symbol("F_x"), Kind.FORCE), Column(Symbol("F_px"), Kind.FORCE), *_FIGURES]
    columns += [Column(Symbol("v_u"), Kind.LINE_LOAD), Column(Symbol("T_u"), Kind.FORCE)] * differs
    columns += [Column(Symbol("v_c"), Kind.LINE_LOAD)] * is_increased
    rows = []
    for each in spans:
        forces = (each.inertia.Fx, each.inertia.Fpx) if each.inertia else (None, None)
        row: list[Cell] = [each.story.name, each.bent.span.axis, *forces, *_figures(each.bent)]
        row += [each.design.unit_shear.value, each.design.chord.value] * differs
        rows.append((*row, *[each.connection_shear] * is_increased))
    yield trimmed(columns, rows, ("Seismic, from ", Symbol("F_px"), " within its limits"))
    clause = rules.DIAPHRAGMS.of(edition)
    words: list[tuple[Part, ...]] = [
        ("A level's own force takes ρ = 1 (", clause, "). Stated forces and forces from canopies are added.")
    ]
    if differs:
        words.append(("Design for ", Symbol("v_u"), " and ", Symbol("T_u"), ", which take Fx where it is over Fpx."))
    words += _transfer_words(spans)
    if causes := next((each.factors.increased_by for each in spans if each.factors), ()):
        use = f" is for the connections to frames and collectors: 25% more, for irregularity ({', '.join(causes)}; "
        words.append((Symbol("v_c"), use, INCREASE.of(edition), ")."))
    yield Text(tuple(part for each in words for part in (*each, " ")), "note")


def _is_raised(working: SpanWorking) -> bool:
    pairs = ((working.design.unit_shear, working.bent.unit_shear), (working.design.chord, working.bent.chord))
    return any(design.value > plain.value * (1 + 1e-6) for design, plain in pairs)


def _transfer_words(spans: Sequence[SpanWorking]) -> Iterator[tuple[Part, ...]]:
    levels: dict[tuple[bool, float], dict[str, None]] = {}
    axes: dict[tuple[bool, float], dict[str, None]] = {}
    for each in spans:
        if each.transfers and each.factors:
            factor = each.factors.transfer[each.bent.span.axis]
            levels.setdefault((each.factors.is_offset, factor), {})[each.story.name] = None
            axes.setdefault((each.factors.is_offset, factor), {})[each.bent.span.axis] = None
    for (is_offset, factor), names in levels.items():
        yield (
            f"Level {', '.join(names)}, along {' and '.join(axes[is_offset, factor])}: "
            "v and T include the shear transferred between frames, and "
            "the design values take that times ",
            *(Symbol("Ω_0" if is_offset else "ρ"), " = ", Value(factor)),
            ", for the out-of-plane offset." if is_offset else ".",
        )


def _breaks(spans: Sequence[SpanWorking], units: System) -> Iterator[Piece]:
    every: dict[object, tuple[float, tuple[Cell, ...]]] = {}
    by_kind: dict[object, tuple[float, tuple[Cell, ...]]] = {}
    for each in spans:
        span = each.design.span
        for at, to, depth, v, force, _ in each.design.breaks:
            place = f"{other(span.axis)} = {length_text(at, units)}" + f" to {length_text(to, units)}" * (to > at)
            kind = "Opening" if to > at else "Step"
            row = (each.story.name, span.axis, each.hazard.capitalize(), kind, place, to - at or None, depth, v, force)
            plan = (span.solid.wkb, span.axis, each.hazard)
            for worst, key in ((every, (plan, at, to)), (by_kind, (plan, kind))):
                if force > worst.get(key, (0, ()))[0] * (1 + 1e-9):
                    worst[key] = force, row
    if not every:
        return
    columns = (
        *(*_PLACE, Column("Load"), Column("At"), Column("Location"), Column(Symbol("a"), Kind.LENGTH)),
        *(Column(Symbol("d"), Kind.LENGTH), Column(Symbol("v"), Kind.LINE_LOAD), Column(Symbol("T"), Kind.FORCE)),
    )
    caption = "Design forces at openings and at steps in the edge: {}the worst of levels with one plan"
    yield in_full(trimmed(columns, (row for _, row in every.values()), caption.format("")))
    yield in_brief(trimmed(columns, (row for _, row in by_kind.values()), caption.format("the maximum T, and ")))
    yield Text(
        "At an opening of length a, T = v a / 2 acts along its edges and adds to the chord force. At a step, T is the "
        "chord force that must pass from one edge to the other. Each must be developed into the deck, by a "
        "subdiaphragm or by bars.",
        "note",
    )


def _span(working: SpanWorking, units: System, *, is_worked: bool) -> Iterator[Piece]:
    bent, span = working.bent, working.bent.span
    yield Heading(f"Level {working.story.name}, {working.hazard} force along {span.axis}")
    origin, case = length_text(float(span.at[0]), units), bent.actions[bent.unit_shear.action].name
    key = (
        f'The left end is at {other(span.axis)} = {origin}. The loads are those of "{case}". The curves are envelopes.'
    )
    loads = list(_loads(bent, bent.unit_shear.action, float(span.at[0])))
    drawn = _simplified(loads)
    key += " Small point loads are drawn as a line load." * (drawn is not loads)
    yield from beside((_diagram(bent, drawn),), (*([_reactions(bent)] if is_worked else []), Text(key, "note")), 0.72)
    if is_worked:
        yield from _worked(working, units)


def _simplified(loads: list[BeamLoad]) -> list[BeamLoad]:
    """Many small point loads, such as the joists' weights, as one line load."""
    points = [load for load in loads if load.start == load.end]
    lines = sum(abs(load.value + load.end_value) / 2 * (load.end - load.start) for load in loads)
    whole = lines + sum(abs(load.value) for load in points)
    small = [load for load in points if 0 < load.value < _SMALL_SHARE * whole]
    if len(small) <= _MOST_ARROWS:
        return loads
    start, end = min(load.start for load in loads), max(load.end for load in loads)
    even = sum(load.value for load in small) / (end - start)
    return [*(load for load in loads if load not in small), BeamLoad(start, end, even, even)]


def _diagram(bent: Bent, loads: Sequence[BeamLoad]) -> BeamDiagram:
    span, start = bent.span, float(bent.span.at[0])
    stations = tuple(float(at) - start for at in span.at)

    def curve(title: Rich, kind: Kind, values: Array) -> Curve:
        values = values * bent.senses[:, None]
        upper, lower = np.maximum(values.max(axis=0), 0), np.minimum(values.min(axis=0), 0)
        return Curve(title, kind, stations, tuple(upper.round(3).tolist()), tuple(lower.round(3).tolist()))

    curves = [curve(("Shear ", _V), Kind.FORCE, bent.bending.shear)]
    if np.ptp(span.depth[span.depth > 0]) > 0.01 * span.depth.max():
        curves.append(curve(Symbol("v"), Kind.LINE_LOAD, np.sign(bent.bending.shear) * span.unit_shear(bent.bending)))
    curves.append(curve(("Moment ", _M), Kind.MOMENT, bent.bending.moment))
    supports = tuple(sorted({span.stations[index] - start for index in span.supports}))
    return BeamDiagram(stations[-1], supports, tuple(loads), "Load", tuple(curves))


def _loads(bent: Bent, action: int, start: float) -> Iterator[BeamLoad]:
    span, pieces = bent.span, []
    for load in (load for load in bent.actions[action].loads if load.axis == span.axis):
        pieces += [piece.times(load.force) for piece in load.profile or (spread.Piece(load.at, load.at, 1),)]
        if span.is_twisted_by(load):
            pieces.append(tilt(*span.extent, span.axis, load.torque))
    pieces = [piece.times(bent.senses[action]) for piece in pieces]
    pieces += [
        spread.Piece(each.at, each.at, -each.force)
        for n, each in bent.reactions(action).items()
        if n not in span.supports
    ]
    for piece in spread.merged(pieces):
        yield BeamLoad(piece.at - start, piece.to - start, float(piece.value), float(piece.end_value))


def _reactions(bent: Bent) -> Table:
    """In the case for v, and in that for T if it is another."""
    cases = {bent.unit_shear.action: "v"} | (
        {bent.chord.action: "T"} if bent.chord.action != bent.unit_shear.action else {}
    )
    reactions = [bent.reactions(action) for action in cases]
    frames = sorted({n: each for own in reactions for n, each in own.items()}.items(), key=lambda pair: pair[1].at)
    titles: list[Rich] = [
        (Symbol("R"), " for ", Symbol(symbol)) if len(cases) > 1 else Symbol("R") for symbol in cases.values()
    ]
    rows: list[tuple[Cell, ...]] = [
        (each.frame, each.at, *(own[n].force if n in own else 0.0 for own in reactions)) for n, each in frames
    ]
    is_loaded = any(each.force < 0 for own in reactions for each in own.values())
    place = Column(Symbol(other(bent.span.axis)), Kind.LENGTH)
    columns = (Column("Line"), place, *(Column(title, Kind.FORCE) for title in titles))
    return Table(columns, tuple(rows), "Reactions" + "; a negative one loads the deck" * is_loaded)


def _worked(working: SpanWorking, units: System) -> Iterator[Block]:
    bent, span = working.bent, working.bent.span
    peaks = {"v": (bent.unit_shear, bent.unit_shear_step), "T": (bent.chord, bent.chord_step)}
    places: list[Part] = []
    for symbol, (peak, _) in peaks.items():
        if peak.value:
            place = f"{other(span.axis)} = {length_text(float(span.at[peak.section]), units)}"
            places += [Symbol(symbol), f' is maximum at {place}, under "{bent.actions[peak.action].name}". ']
    if places:
        yield Text(tuple(places))
    yield from worked(*(work() for peak, work in peaks.values() if peak.value))
    if working.connection is not None:
        yield from worked(working.connection)
