"""The forces in the diaphragms: unit shear, chords and collectors, under wind and under Fpx."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from calcbook.formula import Step, step, var
from calcbook.mechanics.lateral.collectors import Collector, collector_lines
from calcbook.mechanics.lateral.spans import Action, Span
from calcbook.model import Axis, Edition
from calcbook.model.axes import AXES
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import diaphragms as rules
from calcbook.steps.frames.calc.diaphragms.actions import SeismicActions, wind_actions
from calcbook.steps.frames.calc.diaphragms.bending import LEAST_FORCE, Bent, SpanWorking
from calcbook.steps.frames.calc.diaphragms.collectors import CollectorWorking, footings
from calcbook.steps.frames.calc.diaphragms.factors import Factors, factors_of, increasing
from calcbook.steps.frames.calc.distribution import Distribution
from calcbook.steps.seismic.records import SeismicRecord
from calcbook.units import Kind, number_text


@dataclass(frozen=True)
class DiaphragmsWorking:
    """Each list runs by hazard, then from the bottom up."""

    spans: list[SpanWorking] = field(default_factory=list)
    collectors: list[CollectorWorking] = field(default_factory=list)


def work_diaphragms(
    distributions: Sequence[Distribution], seismic: SeismicRecord | None, edition: Edition, notes: Notes
) -> DiaphragmsWorking:
    working = DiaphragmsWorking()
    for found in distributions:
        if found.forces.hazard == "wind":
            _under_wind(found, working)
        elif seismic:
            _under_earthquake(found, working, seismic, edition, notes)
    return working


def _spans(found: Distribution, row: int, actions: Sequence[Action]) -> Iterator[tuple[Span, list[Collector]]]:
    """Along each axis that has a frame under the deck."""
    bracing = found.forces.bracing
    deck, (under, over) = bracing.diaphragms[row], footings(found, row)
    for axis in AXES if deck.story.level.outline else ():
        loads = {
            id(load.profile) if load.profile else load.at: load
            for a in actions
            for load in a.loads
            if load.axis == axis
        }
        points = {load.at for load in loads.values() if not load.profile and load.force}
        points |= {piece.at for load in loads.values() for piece in load.profile if piece.at == piece.to}
        ends = [end for load in loads.values() for piece in load.profile for end in piece[:2]]
        points |= {min(ends), max(ends)} if ends else set()
        span = Span(deck, axis, bracing.lines, dict.fromkeys([*under, *over]), points)
        if span.supports and not span.solid.is_empty:
            yield span, [Collector(span, frames, under=under, over=over) for frames in collector_lines(span)]


def _bent(span: Span, actions: Sequence[Action]) -> Bent:
    return Bent(span, actions, span.bend(actions))


def _is_loaded(bent: Bent, axes: Sequence[Axis]) -> bool:
    """Torsion alone bends a deck along an axis with no force, which is reported only where that axis has a load."""
    return bent.span.axis in axes and bool(abs(bent.bending.shear).max() > LEAST_FORCE)


def _under_wind(found: Distribution, working: DiaphragmsWorking) -> None:
    by_story = wind_actions(found)
    axes = [axis for axis in AXES if any(load.axis == axis for c in found.forces.cases for load in c.response.loads)]
    for row, actions in enumerate(by_story):
        for span, collectors in _spans(found, row, actions):
            bent = _bent(span, actions)
            if _is_loaded(bent, axes):
                working.spans.append(SpanWorking("wind", bent, bent))
            for collector in collectors:
                working.collectors.append(
                    CollectorWorking("wind", collector, actions, collector.drag(actions, bent.bending))
                )


def _under_earthquake(
    found: Distribution, working: DiaphragmsWorking, seismic: SeismicRecord, edition: Edition, notes: Notes
) -> None:
    stories, acting = found.forces.bracing.stories, SeismicActions(found)
    increased_by = increasing(stories, found.irregularities, seismic, edition, notes)
    for row, story in enumerate(stories):
        factors = factors_of(story, seismic, edition, listed=found.irregularities, increased_by=increased_by)
        sets = [acting.on(row, "Fpx"), acting.on(row, "design", factors.transfer)]
        if factors.overstrength:
            sets += [acting.on(row, "unbounded"), acting.on(row, "least", factors.rho)]
        for span, collectors in _spans(found, row, sets[0]):
            bent, design, *others = (_bent(span, actions) for actions in sets)
            if _is_loaded(bent, list(acting.responses)):
                v = var("v_u", design.unit_shear.value, Kind.LINE_LOAD)
                title = "Unit shear for its connections to frames and collectors"
                connection = rules.increased(edition, "v_c", v, Kind.LINE_LOAD, title) if increased_by else None
                inertia = acting.responses[span.axis].inertia.get(story.name)
                working.spans.append(
                    SpanWorking("seismic", bent, design, inertia, factors, connection, acting.transfers(row))
                )
            for collector in collectors:
                forces = [collector.drag(each.actions, each.bending).greatest for each in others or [design]]
                dragging = collector.drag(bent.actions, bent.bending)
                force, words = _design(forces, span.axis, factors, edition)
                working.collectors.append(
                    CollectorWorking("seismic", collector, bent.actions, dragging, force, words, factors=factors)
                )


def _design(forces: Sequence[float], axis: Axis, factors: Factors, edition: Edition) -> tuple[Step, str]:
    """A collector's design force, and what it takes in a few words."""
    is_increased = bool(factors.increased_by)
    if factors.overstrength:
        Omega0 = var("Ω_0", factors.overstrength.get(axis, max(factors.overstrength.values())))
        unbounded, least = var("C_1", forces[0], Kind.FORCE), var("C_min", forces[1], Kind.FORCE)
        force = rules.collector_force(
            edition, Omega0=Omega0, unbounded=unbounded, least=least, is_increased=is_increased
        )
        is_floor = force.value > Omega0.value * unbounded.value + LEAST_FORCE
        return force, "Minimum Fpx" + ", 25%" * is_increased if is_floor else f"Ω0 = {number_text(Omega0.value)}"
    plain, title = var("C_d", forces[0], Kind.FORCE), "Design force of the collector"
    if is_increased:
        return rules.increased(edition, "C_u", plain, Kind.FORCE, title), "25%"
    return step("C_u", plain, Kind.FORCE, title, rules.DIAPHRAGMS.of(edition)), ""
