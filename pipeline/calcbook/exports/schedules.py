"""The schedules as plain rows, in the project's units."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, get_args

from calcbook.model import Case, Method
from calcbook.reading.project import Project
from calcbook.steps.combinations.records import MemberFigures
from calcbook.units import Kind, System, shown, unit_label

Row = Sequence[str | float | None]
Results = Mapping[str, Any]  # a part of results.json

_KINDS = {"M": Kind.MOMENT, "V": Kind.FORCE, "P": Kind.FORCE, "w": Kind.LINE_LOAD}
_METHODS: tuple[Method, ...] = ("lrfd", "asd")
_EXTREMES = ("max", "max_combination", "min", "min_combination")
_ENVELOPE_HEADINGS = [f"{method.upper()} {key.replace('_', ' ')}" for method in _METHODS for key in _EXTREMES]


class Schedule(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Row]


def schedules(project: Project, steps_results: Mapping[str, Any]) -> list[Schedule]:
    """Those that have any rows."""

    reports = [output.results(project.basis) for output in steps_results.values() if output]

    def part(key: str) -> Results:
        return {name: value for results in reports for name, value in results.get(key, {}).items()}

    combined, system = steps_results["combinations"].record, project.basis.units
    every = [
        _members(combined.members if combined else (), system),
        _foundations(combined.foundations if combined else (), system),
        _effects(project, part("effects")),
        _level_forces(project, part("wind"), part("seismic")),
        _frame_shears(project, part("frames")),
        _equilibrium(part("totals"), system),
    ]
    return [schedule for schedule in every if schedule.rows]


def _with_unit(heading: str, kind: Kind, system: System) -> str:
    return f"{heading} ({unit_label(kind, system)})"


def _cases(outcomes: Sequence[MemberFigures]) -> list[Case]:
    present = {case for outcome in outcomes for case in outcome.service}
    return [case for case in get_args(Case) if case in present]


def _effect_rows(outcome: MemberFigures, cases: list[Case], system: System) -> Iterator[Row]:
    """A row for each effect: its name and unit, its service value by case, and its envelopes."""
    for effect, kind in _KINDS.items():
        if not any(effect in by_effect for by_effect in outcome.envelopes.values()):
            continue
        size = shown(1.0, kind, system)
        row: list[str | float | None] = [effect, unit_label(kind, system)]
        for case in cases:
            row.append(outcome.service[case][effect] * size if case in outcome.service else None)
        for method in _METHODS:
            envelope = outcome.envelopes[method][effect]
            row += [envelope.max * size, envelope.max_combination, envelope.min * size, envelope.min_combination]
        yield row


def _members(members: Sequence[MemberFigures], system: System) -> Schedule:
    cases = _cases(members)
    sizes = _with_unit("Length", Kind.LENGTH, system), _with_unit("Tributary area", Kind.AREA, system)
    headings = ["Member", "Level", "Mark", "Type", "Section", *sizes, "L/Lo", "Effect", "Unit", *cases]
    rows: list[Row] = []
    for one in members:
        length, area = shown(one.length, Kind.LENGTH, system), shown(one.tributary_area, Kind.AREA, system)
        about = (one.key, one.level, one.mark, one.type, one.section, length or None, area, one.live_factor)
        rows += [(*about, *row) for row in _effect_rows(one, cases, system)]
    return Schedule("Members", headings + _ENVELOPE_HEADINGS, rows)


def _foundations(foundations: Sequence[MemberFigures], system: System) -> Schedule:
    cases = _cases(foundations)
    places = [_with_unit(heading, Kind.LENGTH, system) for heading in ("x", "y", "End x", "End y")]
    headings = ["Foundation", "Under", "Type", *places, "Net uplift", "Effect", "Unit", *cases]
    rows: list[Row] = []
    for one in foundations:
        ends = [*(one.start or (None, None)), *(one.end or (None, None))]
        place = [None if at is None else shown(at, Kind.LENGTH, system) for at in ends]
        about = (one.key, one.member, one.type, *place, "yes" if one.uplift else "no")
        rows += [(*about, *row) for row in _effect_rows(one, cases, system)]
    return Schedule("Foundations", headings + _ENVELOPE_HEADINGS, rows)


def _effects(project: Project, results: Results) -> Schedule:
    system = project.basis.units
    cases = [case for case in get_args(Case) if any(case in effect.values for effect in project.effects)]
    rows: list[Row] = []
    for effect in project.effects:
        service = [shown(effect.values[case], effect.kind, system) if case in effect.values else None for case in cases]
        combined = results[f"{effect.mark}/{effect.effect}"]
        extremes = [combined[method][key] for method in _METHODS for key in _EXTREMES]
        rows.append((effect.mark, effect.effect, unit_label(effect.kind, system), *service, *extremes))
    return Schedule("Effects", ["Mark", "Effect", "Unit", *cases, *_ENVELOPE_HEADINGS], rows)


def _level_forces(project: Project, wind: Results, seismic: Results) -> Schedule:
    system = project.basis.units
    sources = [("Wind", wind, "forces"), ("Seismic", seismic, "forces"), ("Diaphragm", seismic, "diaphragm")]
    columns = {
        _with_unit(f"{name} {axis}", Kind.FORCE, system): by_level
        for name, results, key in sources
        for axis in "xy"
        if (by_level := results.get(axis, {}).get(key))
    }
    rows: list[Row] = [
        (level.name, shown(level.elevation, Kind.LENGTH, system), *(each.get(level.name) for each in columns.values()))
        for level in reversed(project.building.levels)
        if columns
    ]
    return Schedule("Level forces", ["Level", _with_unit("Elevation", Kind.LENGTH, system), *columns], rows)


def _frame_shears(project: Project, results: Results) -> Schedule:
    rows: list[Row] = []
    for frame in project.slice("frames"):
        for level in reversed(project.building.levels):
            shears = [results.get(frame.name, {}).get(load, {}).get(level.name) for load in ("wind", "seismic")]
            if any(shear is not None for shear in shears):
                rows.append((frame.name, level.name, *shears))
    loads = [_with_unit(load, Kind.FORCE, project.basis.units) for load in ("Wind", "Seismic before ρ")]
    return Schedule("Frame shears", ["Frame", "Storey under level", *loads], rows)


def _equilibrium(totals: Results, system: System) -> Schedule:
    headings = [_with_unit(heading, Kind.FORCE, system) for heading in ("Applied", "Reactions", "Difference")]
    rows = [
        (case, total["applied"], total["reactions"], round(total["applied"] - total["reactions"], 6))
        for case, total in totals.items()
    ]
    return Schedule("Equilibrium", ["Case", *headings], rows)
