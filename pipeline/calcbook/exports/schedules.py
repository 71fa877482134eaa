"""The schedules as plain rows, in the project's units."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from operator import mul

from calcbook.exports.checks import design_schedules
from calcbook.exports.rows import Row, Schedule
from calcbook.model import Case, Method
from calcbook.model.combinations import EFFECT_KINDS
from calcbook.model.load_cases import CASES
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.reading.project import Project
from calcbook.registry import Outputs, look_up
from calcbook.steps.combinations.records import CaseTotal, Combined, Envelope, FrameBase, GivenEffect, MemberFigures
from calcbook.steps.frames.records import FramesResults
from calcbook.steps.seismic.records import SeismicResults
from calcbook.steps.wind.records import WindResults
from calcbook.units import Kind, System, shown, unit_label

_METHODS: tuple[Method, ...] = ("lrfd", "asd")
_EXTREMES = ("max", "max_combination", "min", "min_combination")
_ENVELOPE_HEADINGS = [f"{method.upper()} {key.replace('_', ' ')}" for method in _METHODS for key in _EXTREMES]


def schedules(project: Project, outputs: Outputs) -> list[Schedule]:
    """Those that have any rows."""
    system, record = project.basis.units, partial(look_up, project, outputs)
    combined: Combined = record("combinations")
    every = [
        *design_schedules(record("design"), system),
        _members(combined.members, system),
        _foundations(combined.foundations, system),
        _base_shears(combined.frame_bases, system),
        _reactions(combined, system),
        _fixed_ends(combined.members, system),
        _effects(project, combined.results.effects),
        _level_forces(project, record("wind.results"), record("seismic.results")),
        _frame_shears(project, record("frames.results")),
        _equilibrium(combined.results.totals, system),
    ]
    return [schedule for schedule in every if schedule.rows]


def _with_unit(heading: str, kind: Kind, system: System) -> str:
    return f"{heading} ({unit_label(kind, system)})"


def _cases(members: Sequence[MemberFigures]) -> list[Case]:
    present = {case for member in members for case in member.service}
    return [case for case in CASES if case in present]


def _effect_rows(member: MemberFigures, cases: list[Case], system: System) -> Iterator[Row]:
    """A row for each effect: its name and unit, its service value by case, and its envelopes."""
    for effect, kind in EFFECT_KINDS.items():
        envelopes = {method: each[effect] for method, each in member.envelopes.items() if effect in each}
        if envelopes:
            size = partial(mul, shown(1.0, kind, system))
            service = {case: size(peaks[effect]) for case, peaks in member.service.items() if effect in peaks}
            extremes = [cell for method in _METHODS for cell in _extremes(envelopes.get(method), size)]
            yield [effect, unit_label(kind, system), *map(service.get, cases), *extremes]


def _members(members: Sequence[MemberFigures], system: System) -> Schedule:
    cases = _cases(members)
    sizes = _with_unit("Length", Kind.LENGTH, system), _with_unit("Tributary area", Kind.AREA, system)
    headings = ["Member", "Level", "Mark", "Type", "Section", *sizes, "L/Lo", "Effect", "Unit", *cases]
    classes = list(dict.fromkeys(name for one in members for name in one.live_factor_by_class or ()))
    rows: list[Row] = []
    for one in members:
        length, area = shown(one.length, Kind.LENGTH, system), shown(one.tributary_area, Kind.AREA, system)
        about = (one.key, one.level, one.mark, one.type, one.section, length or None, area, one.live_factor)
        factors = list(map((one.live_factor_by_class or {}).get, classes))
        rows += [(*about, *row, *factors) for row in _effect_rows(one, cases, system)]
    return Schedule("Members", [*headings, *_ENVELOPE_HEADINGS, *(f"L/Lo {name}" for name in classes)], rows)


def _foundations(foundations: Sequence[MemberFigures], system: System) -> Schedule:
    cases = _cases(foundations)
    places = [_with_unit(heading, Kind.LENGTH, system) for heading in ("x", "y", "End x", "End y")]
    headings = ["Foundation", "Under", "Type", *places, "Net uplift", "Effect", "Unit", *cases]
    has_collateral = any(one.least_dead for one in foundations)
    rows: list[Row] = []
    for one in foundations:
        ends = [*(one.start or (None, None)), *(one.end or (None, None))]
        place = [None if at is None else shown(at, Kind.LENGTH, system) for at in ends]
        about = (one.key, one.member, one.type, *place, "yes" if one.uplift else "no")
        dead = (one.least_dead or one.service["D"]).items() if has_collateral else []
        least = [shown(value, EFFECT_KINDS[effect], system) for effect, value in dead]
        rows += [(*about, *row, *least) for row in _effect_rows(one, cases, system)]
    return Schedule("Foundations", [*headings, *_ENVELOPE_HEADINGS, *(["Least D"] if has_collateral else [])], rows)


def _base_shears(bases: Sequence[FrameBase], system: System) -> Schedule:
    rows: list[Row] = [
        (one.frame, ", ".join(one.foundations), _force(one.wind, system), _force(one.seismic, system), one.rho)
        for one in bases
    ]
    loads = [_with_unit(load, Kind.FORCE, system) for load in ("Wind", "Seismic before ρ")]
    return Schedule("Base shears", ["Frame", "Foundations", *loads, "ρ"], rows)


def _reactions(combined: Combined, system: System) -> Schedule:
    """A row for each support of each beam. Both senses are magnitudes, and are empty where there is none."""
    rows: list[Row] = []
    for key, member in combined.results.members.items():
        for reaction in member.factored_reactions or ():
            at, length = reaction.at, member.figures.length
            end = "start" if at < COINCIDE else "end" if at > length - COINCIDE else "along"
            on = ", ".join(each.on or "" for each in member.reactions if each.at == at)
            cells: list[str | float | None] = [key, end, shown(at, Kind.LENGTH, system), on]
            for each in map(reaction.envelopes.__getitem__, _METHODS):
                for force, name in ((each.max, each.max_combination), (-each.min, each.min_combination)):
                    cells += [_force(force, system), name] if force > 1e-6 else [None, None]
            rows.append(cells)
    headings = ["Member", "End", _with_unit("At", Kind.LENGTH, system), "On"]
    for way in (f"{method.upper()} {way}" for method in _METHODS for way in ("down", "up")):
        headings += [_with_unit(way, Kind.FORCE, system), f"{way} combination"]
    return Schedule("Beam reactions", headings, rows)


def _fixed_ends(members: Sequence[MemberFigures], system: System) -> Schedule:
    cases, size = _cases([one for one in members if one.fixed]), partial(shown, kind=Kind.MOMENT, system=system)
    rows: list[Row] = []
    for one in members:
        for end, moments in (one.fixed or {}).items():
            service = [size(moments.service[case]) if case in moments.service else None for case in cases]
            extremes = [cell for method in _METHODS for cell in _extremes(moments.envelopes[method], size)]
            rows.append((one.key, end, unit_label(Kind.MOMENT, system), *service, *extremes))
    return Schedule("Fixed ends", ["Member", "End", "Unit", *cases, *_ENVELOPE_HEADINGS], rows)


def _extremes(envelope: Envelope | None, size: Callable[[float], float]) -> Row:
    if envelope is None:
        return [None] * len(_EXTREMES)
    return [size(envelope.max), envelope.max_combination, size(envelope.min), envelope.min_combination]


def _effects(project: Project, combined: Mapping[str, GivenEffect]) -> Schedule:
    system = project.basis.units
    cases = [case for case in CASES if any(case in effect.values for effect in project.effects)]
    rows: list[Row] = []
    for effect in project.effects:
        size = partial(shown, kind=effect.kind, system=system)
        service = [size(effect.values[case]) if case in effect.values else None for case in cases]
        envelopes = combined[f"{effect.mark}/{effect.effect}"].envelopes
        extremes = [cell for method in _METHODS for cell in _extremes(envelopes[method], size)]
        rows.append((effect.mark, effect.effect, unit_label(effect.kind, system), *service, *extremes))
    return Schedule("Effects", ["Mark", "Effect", "Unit", *cases, *_ENVELOPE_HEADINGS], rows)


def _force(value: float | None, system: System) -> float | None:
    return None if value is None else shown(value, Kind.FORCE, system)


def _level_forces(project: Project, wind: WindResults | None, seismic: SeismicResults | None) -> Schedule:
    system = project.basis.units
    wind_axes = sorted(wind.wind.axes.items()) if wind else []
    seismic_axes = sorted(seismic.seismic.axes.items()) if seismic else []
    columns = {f"Wind {axis}": along.forces for axis, along in wind_axes}
    columns |= {f"Seismic {axis}": along.forces for axis, along in seismic_axes}
    columns |= {f"Diaphragm {axis}": along.diaphragm for axis, along in seismic_axes}
    columns = {_with_unit(name, Kind.FORCE, system): by_level for name, by_level in columns.items() if by_level}
    rows: list[Row] = []
    for level in reversed(project.building.levels) if columns else ():
        forces = [_force(by_level.get(level.name), system) for by_level in columns.values()]
        rows.append((level.name, shown(level.elevation, Kind.LENGTH, system), *forces))
    return Schedule("Level forces", ["Level", _with_unit("Elevation", Kind.LENGTH, system), *columns], rows)


def _frame_shears(project: Project, results: FramesResults | None) -> Schedule:
    system = project.basis.units
    rows: list[Row] = []
    for name, frame in (results.frames or {}).items() if results else ():
        by_hazard = [frame.shears.get("wind", {}), frame.shears.get("seismic", {})]
        for level in reversed(project.building.levels):
            if any(level.name in shears for shears in by_hazard):
                rows.append((name, level.name, *(_force(shears.get(level.name), system) for shears in by_hazard)))
    loads = [_with_unit(load, Kind.FORCE, system) for load in ("Wind", "Seismic before ρ")]
    # Users' spreadsheets find a column by its heading, so this one keeps its first spelling.
    return Schedule("Frame shears", ["Frame", "Storey under level", *loads], rows)


def _equilibrium(totals: Mapping[Case, CaseTotal], system: System) -> Schedule:
    headings = [_with_unit(heading, Kind.FORCE, system) for heading in ("Applied", "Reactions", "Difference")]
    rows: list[Row] = []
    for case, total in totals.items():
        applied, reactions = shown(total.applied, Kind.FORCE, system), shown(total.reactions, Kind.FORCE, system)
        rows.append((case, applied, reactions, round(applied - reactions, 6)))
    return Schedule("Equilibrium", ["Case", *headings], rows)
