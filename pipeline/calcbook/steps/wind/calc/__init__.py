"""The wind step: from the [wind] table and the building's shape to forces, roof loads and sheets."""

from dataclasses import replace
from typing import Any

from calcbook.document import Block, Column, Criterion, Heading, Link, Report, Sheet, Table, Value
from calcbook.model import Axis, Basis, Building, Point
from calcbook.model.loads import LoadCase
from calcbook.model.notes import Override
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.steps.wind.calc import roof_cases
from calcbook.steps.wind.calc.components import Components, low_roof
from calcbook.steps.wind.calc.conditions import Conditions, conditions_of
from calcbook.steps.wind.calc.directional import directional
from calcbook.steps.wind.calc.envelope import envelope
from calcbook.steps.wind.calc.faces import story_faces, upper_faces
from calcbook.steps.wind.calc.forces import axis_sheet, forces_of
from calcbook.steps.wind.calc.gusts import settings_of
from calcbook.steps.wind.calc.limits import check_limits
from calcbook.steps.wind.calc.loads import Loading, minimum_loading, stated_loading, stated_pressure
from calcbook.steps.wind.calc.massing import AXES, Direction, Massing, massing_of
from calcbook.steps.wind.calc.notes import Notes
from calcbook.steps.wind.calc.patterns import DesignCases, pattern_of
from calcbook.steps.wind.calc.simplified import simplified
from calcbook.steps.wind.calc.work import AxisWork, Faces
from calcbook.steps.wind.records import AxisForces, WindPattern, WindResult
from calcbook.steps.wind.report import cases_sheet, summary
from calcbook.steps.wind.settings import Wind
from calcbook.units import Kind, System, shown

_MINIMUM = {
    "directional": clauses.MINIMUM,
    "envelope": clauses.ENVELOPE_MINIMUM,
    "simplified": clauses.SIMPLIFIED_SCOPE,
}


def run(basis: Basis, building: Building, wind: Wind) -> WindResult:
    notes = Notes(basis, wind.override)
    massing = massing_of(building, notes)
    conditions = _conditions(wind, massing, notes)
    works, minimums = _work_axes(wind, massing, conditions, notes)
    least = {axis: max(minimums[axis], key=lambda one: round(one.shear, 6)) for axis in works}
    axes = {axis: forces_of(massing, work.governing, least[axis]) for axis, work in works.items()}
    method = wind.method if conditions else "directional"
    clause = _MINIMUM[method].of(basis.edition)
    sheets = [axis_sheet(massing, works[axis], axes[axis], least[axis], clause) for axis in works]
    patterns, sheet = _patterns(wind, method, massing, works, notes)
    patterns += [pattern_of(one, minimum=True) for axis in works if not works[axis].stated for one in minimums[axis]]
    sheets.append(sheet)
    _compare_with_minimum(works, axes, notes)
    results: dict[str, Any] = {axis: _results(conditions, works[axis], axes[axis], basis.units) for axis in works}
    cases: tuple[LoadCase, ...] = ()
    if conditions:
        components = Components(conditions, notes)
        cases, sheet = _roofs(building, conditions, works, notes)
        sheets += [sheet, components.sheet()]
        results["components"] = components.results(basis.units)
        criteria = [*summary.criteria(conditions, works, notes), *components.criteria()]
        if floor := low_roof(conditions):
            lower = Components(conditions, notes, floor)
            sheets.append(lower.sheet())
            results["components"]["lower"] = {"level": floor.name, **lower.results(basis.units)}
            criteria += lower.criteria()
    else:
        notes.not_covered.append("Wind on roofs, components and cladding, since [wind] gives only stated profiles")
        criteria = [Criterion("Wind", "Procedure", "Stated pressures")]
    headlines = [
        (Link(f"wind-{axis}", f"Wind base shear along {axis}"), Value(forces.shear, Kind.FORCE))
        for axis, forces in axes.items()
    ]
    report = Report(
        {"wind": results},
        (summary.first_sheet(massing, conditions, building.grade, axes, notes), *sheets),
        (*criteria, *(Criterion("Wind", link.text, shear) for link, shear in headlines)),
        tuple(headlines),
        tuple(dict.fromkeys(notes.warnings)),
        tuple(dict.fromkeys(notes.assumptions)),
        tuple(dict.fromkeys(notes.overrides)),
        tuple(notes.not_covered),
    )
    return WindResult(report, cases, grade=building.grade, axes=axes, patterns=tuple(patterns))


def _conditions(wind: Wind, massing: Massing, notes: Notes) -> Conditions | None:
    """None where there are stated profiles and no speed."""
    if wind.speed is None and any(settings_of(wind, axis).profile for axis in AXES):
        used = ("x", "y", "torsion_exempt")
        if unused := [key for key in Wind.model_fields if key in wind.model_fields_set and key not in used]:
            notes.warnings.append(f"[wind] gives no speed, so these keys are not used: {', '.join(unused)}.")
        return None
    conditions = conditions_of(wind, massing, notes)
    check_limits(conditions, notes)
    return conditions


def _work_axes(
    wind: Wind, massing: Massing, conditions: Conditions | None, notes: Notes
) -> tuple[dict[Axis, AxisWork], dict[Axis, list[Loading]]]:
    works, minimums = {}, {}
    for axis in AXES:
        ways, profile = (Direction(axis, 1), Direction(axis, -1)), settings_of(wind, axis).profile
        faces = {way: [*story_faces(massing, way), *upper_faces(massing, way)] for way in ways}
        minimums[axis] = [minimum_loading(*pair) for pair in faces.items()]
        work = _computed(conditions, axis, faces, notes) if conditions else None
        if profile:
            stated = _stated(axis, faces, profile, notes)
            work = replace(stated, blocks=stated.blocks + work.roof_blocks, roofs=work.roofs) if work else stated
        if work:
            works[axis] = work
        else:
            notes.not_covered.append(f"Wind along {axis}, for which no profile is stated")
    return works, minimums


def _computed(conditions: Conditions, axis: Axis, faces: Faces, notes: Notes) -> AxisWork:
    if conditions.wind.method == "directional":
        return directional(conditions, axis, faces, notes)
    return (envelope if conditions.wind.method == "envelope" else simplified)(conditions, axis, faces)


def _stated(axis: Axis, faces: Faces, profile: tuple[Point, ...], notes: Notes) -> AxisWork:
    top = max(face.top for face in faces[Direction(axis, 1)])
    if len(profile) > 1 and profile[-1][0] < top - COINCIDE:
        notes.warnings.append(
            f"The wind profile along {axis} ends at {notes.text(profile[-1][0])}, but the building reaches "
            f"{notes.text(top)} above grade. The last pressure is held above it."
        )
    columns = (Column("Height above grade", Kind.LENGTH), Column("Net pressure", Kind.PRESSURE))
    caption = "Linear between these points and constant beyond them, on the building's whole projection"
    blocks: list[Block] = [Heading("Stated pressure"), Table(columns, tuple(reversed(profile)), caption)]
    inside = [point for point in profile if 0 < point[0] < top]
    curve = [(0.0, stated_pressure(profile, 0)), *inside, (top, stated_pressure(profile, top - 1e-9))]
    return AxisWork(
        [stated_loading(way, exposed, profile) for way, exposed in faces.items()], blocks, curve, stated=True
    )


def _patterns(
    wind: Wind, method: str, massing: Massing, works: dict[Axis, AxisWork], notes: Notes
) -> tuple[list[WindPattern], Sheet]:
    edition = notes.basis.edition
    if wind.torsion_exempt and method != "simplified":
        clause = clauses.TORSION_EXEMPTION if method == "directional" else clauses.GCPF
        notes.overrides.append(
            Override("The torsional wind cases are left out", wind.torsion_exempt, clause.of(edition))
        )
    if method == "directional":
        cases = DesignCases(edition, wind, works)
        return list(cases.patterns()), cases_sheet.design_cases_sheet(massing, cases)
    loadings = [loading for work in works.values() for loading in work.loadings]
    sheet = cases_sheet.arrangements_sheet(edition, massing, loadings, wind.torsion_exempt)
    return [pattern_of(loading) for loading in loadings], sheet


def _compare_with_minimum(works: dict[Axis, AxisWork], axes: dict[Axis, AxisForces], notes: Notes) -> None:
    for axis, forces in axes.items():
        least = summary.minimum_shear(forces)
        if works[axis].stated and least > forces.shear * (1 + 1e-9):
            notes.warnings.append(
                f"The stated wind along {axis} gives a base shear of {notes.text(forces.shear, Kind.FORCE)}, under the "
                f"standard's minimum load, {notes.text(least, Kind.FORCE)}. The frames take the stated wind only."
            )


def _roofs(
    building: Building, conditions: Conditions, works: dict[Axis, AxisWork], notes: Notes
) -> tuple[tuple[LoadCase, ...], Sheet]:
    cases = roof_cases.roof_cases([roof for work in works.values() for roof in work.roofs])
    roof_cases.remark_on_roofs(building, conditions, notes)
    printed = [
        one
        for work in works.values()
        for roof in work.roofs
        for one in (roof.internal, *(p.pressure for p in roof.patches))
    ]
    return roof_cases.load_cases(building, cases), roof_cases.roof_sheet(building, conditions, cases, printed)


def _results(conditions: Conditions | None, work: AxisWork, forces: AxisForces, units: System) -> dict[str, Any]:
    def converted(value: Any, kind: Kind) -> Any:
        if isinstance(value, dict):
            return {key: converted(inner, kind) for key, inner in value.items()}
        return shown(value, kind, units)

    results: dict[str, Any] = {}
    if conditions and not work.stated:
        results = {"qh": shown(conditions.at_roof.q.value, Kind.PRESSURE, units), "Kzt": conditions.at_roof.Kzt.value}
    if work.gust:
        results["G"] = work.gust.G.value
    least = {"forces": {level.level: level.minimum for level in forces.levels}, "V": summary.minimum_shear(forces)}
    return {
        **results,
        **converted(work.pressures, Kind.PRESSURE),
        "forces": converted({level.level: level.force for level in forces.levels}, Kind.FORCE),
        "V": shown(forces.shear, Kind.FORCE, units),
        "overturning": shown(forces.overturning, Kind.MOMENT, units),
        "minimum": converted(least, Kind.FORCE),
    }
