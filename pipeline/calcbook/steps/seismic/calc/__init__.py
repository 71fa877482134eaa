"""The seismic step: from the site's accelerations and the model's weight to the force at each level."""

from typing import Any

from msgspec.structs import replace

from calcbook.errors import setting_error
from calcbook.model import Axis, Basis, Building, Framing
from calcbook.model.loads import SeismicFactors
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_irregularity import EXTREME_TORSIONAL
from calcbook.steps.seismic.calc import limits
from calcbook.steps.seismic.calc.axis import AxisWork, Structure, all_flexible, work_axis
from calcbook.steps.seismic.calc.ground import Ground, ground_motion
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.calc.portion import Portion
from calcbook.steps.seismic.calc.system import System, read_system, redundancy
from calcbook.steps.seismic.calc.weight import WeightRules, level_weights, levels_above
from calcbook.steps.seismic.records import AXES, SeismicResult
from calcbook.steps.seismic.report.criteria import criteria, headlines
from calcbook.steps.seismic.report.force_sheets import axis_sheet
from calcbook.steps.seismic.report.site_sheet import site_sheet
from calcbook.steps.seismic.report.weight_sheet import weight_sheet
from calcbook.steps.seismic.settings import Seismic, SeismicAxis
from calcbook.units import Kind

_NOT_COVERED = (
    "Seismic storey drift, P-delta effects and building separation: they need a stiffness model.",
    "Seismic design of collectors, wall anchorage and nonstructural components, and all seismic detailing.",
)


def run(
    basis: Basis, building: Building, framing: Framing, seismic: Seismic, flat_roof_snow: float | None
) -> SeismicResult:
    notes = Notes(basis, seismic.override, not_covered=list(_NOT_COVERED))
    ground = ground_motion(seismic, notes)
    base = building.grade if seismic.base is None else seismic.base
    levels = levels_above(building, base)
    tables: dict[Axis, SeismicAxis] = {axis: table for axis in AXES if (table := getattr(seismic, axis)) is not None}
    systems = {
        axis: system
        for axis, table in tables.items()
        if (system := read_system(table, f"seismic.{axis}", ground.category, all_flexible(levels), notes))
    }
    loaded = _loaded_axes(building, base, tables, systems, ground, notes)
    rules = WeightRules(basis.edition, flat_roof_snow or 0, seismic.partition_weight, ground.category == "A")
    structure = Structure(
        building, base, level_weights(building, framing, base, rules) if loaded else {}, seismic.main_roof
    )
    _check_main_roof(structure, ground, notes)
    axes = {
        axis: work_axis(structure, systems.get(axis), tables[axis].podium, seismic, ground, notes) for axis in loaded
    }
    _check_whole(structure, axes, seismic, ground, notes)

    vertical = forces.vertical_factor(basis.edition, ground.SDS, ground.category)
    factors = _factors(vertical.value, tables, systems, axes, ground, notes)
    sheets = [site_sheet(seismic, ground, vertical, factors, axes, notes)]
    if axes:
        sheets.append(weight_sheet(structure, rules, notes))
        sheets += [axis_sheet(axis, work, ground, notes) for axis, work in axes.items()]
    report = replace(
        notes.report(),
        results={"seismic": _results(ground, axes, notes)},
        sheets=tuple(sheets),
        criteria=criteria(seismic, ground, systems, axes, notes),
        headlines=headlines(ground, structure, axes),
    )
    return SeismicResult(
        report=report,
        seismic_factors=factors,
        settings=seismic,
        category=ground.category,
        base=base,
        weights=structure.weights,
        axes={axis: work.loads for axis, work in axes.items()},
    )


def _loaded_axes(
    building: Building,
    base: float,
    tables: dict[Axis, SeismicAxis],
    systems: dict[Axis, System],
    ground: Ground,
    notes: Notes,
) -> list[Axis]:
    if not building.levels or not tables:
        return []
    if not levels_above(building, base):
        message = f"No level is above the seismic base, at {notes.text(base, Kind.LENGTH)}"
        raise setting_error("seismic.base", message, "Give the elevation at which the ground moves the building.")
    loaded = [axis for axis in tables if axis in systems or ground.category == "A"]
    for axis in tables:
        if axis not in loaded:
            notes.warnings.append(f"[seismic.{axis}] has neither a system nor R, so no forces are found along {axis}.")
    notes.not_covered += [f"Seismic force along {axis}." for axis in AXES if axis not in loaded]
    return loaded


def _check_main_roof(structure: Structure, ground: Ground, notes: Notes) -> None:
    if not structure.weights or ground.category == "A":
        return
    if structure.main_roof is None:
        if penthouse := structure.penthouse():
            notes.warnings.append(
                f'Level "{penthouse.name}" may be a penthouse. It counts in the structural height, which lengthens the '
                "period and may lower the seismic force: name the level that hn runs to as main_roof in [seismic]."
            )
    elif structure.main_roof in structure.weights:
        notes.assumptions.append(
            f'The structural height hn and the count of storeys end at level "{structure.main_roof}".'
        )
    else:
        message = f'"{structure.main_roof}" is not a level above the seismic base'
        raise setting_error("seismic.main_roof", message, f"Those are: {', '.join(structure.weights)}.")


def _check_whole(
    structure: Structure, axes: dict[Axis, AxisWork], seismic: Seismic, ground: Ground, notes: Notes
) -> None:
    irregularities = limits.stated_irregularities(seismic, notes)
    profiles = [profile for work in axes.values() for profile in work.loads.profiles]
    roofs = [level.name for level in structure.levels if level.load and structure.building.loads[level.load].is_roof]
    key = "seismic.irregularities" if irregularities else "seismic"
    limits.check_irregularities(seismic, ground.category, irregularities, profiles, key, notes)
    for axis, work in axes.items():
        least = min(portion.rho for portion in work.portions)
        limits.check_redundancy(ground.category, EXTREME_TORSIONAL in irregularities, least, f"seismic.{axis}", notes)
        for portion in work.portions:
            if ground.category in "DEF" and portion.profile and not portion.profile.light_frame:
                stories = [structure.weights[level.name] for level in portion.stack.levels if level.in_ranges]
                limits.warn_of_heavy_stories(stories, roofs, notes)
    if seismic.short_period_category:
        _check_short_period_category(structure, axes, ground, notes)
    notes.warnings += [
        f'Level "{name}" has no seismic weight, so it takes no seismic force.'
        for name, weight in structure.weights.items()
        if not weight.weight
    ]
    if axes and structure.building.roof.slope:
        notes.assumptions.append("The roof's seismic force acts at its eave; hn runs to its mean height.")
    if axes and ground.category != "A":
        notes.assumptions.append(
            "The building has no seismic irregularities but those listed in the criteria or found from its frames."
        )
        notes.not_covered.append("The increases that irregularities bring to diaphragm connections and collectors.")


def _check_short_period_category(
    structure: Structure, axes: dict[Axis, AxisWork], ground: Ground, notes: Notes
) -> None:
    def is_short(portion: Portion) -> bool:
        Ta, T, Ts = portion.Ta, portion.T, ground.Ts
        return Ta is not None and T is not None and Ts is not None and bool(Ta < 0.8 * Ts and Ts > T)

    faults = {
        "the periods along both axes are known": len(axes) < 2,
        "Ta is under 0.8 Ts and T under Ts": not all(is_short(p) for work in axes.values() for p in work.portions),
        "diaphragms are rigid or span at most 40 ft": any(level.diaphragm == "flexible" for level in structure.levels),
    }
    if found := [condition for condition, failed in faults.items() if failed]:
        breach = f"The category may rest on SDS alone only where {' and '.join(found)}"
        notes.limit("procedure", "seismic.short_period_category", breach, site.CATEGORY, "Remove the key")
    notes.assumptions.append("The seismic design category rests on SDS alone; the period used for drift is under Ts.")


def _factors(
    vertical: float,
    tables: dict[Axis, SeismicAxis],
    systems: dict[Axis, System],
    axes: dict[Axis, AxisWork],
    ground: Ground,
    notes: Notes,
) -> SeismicFactors:
    """An effect with no direction takes the greater of the axes' factors."""
    rhos = [redundancy(table, f"seismic.{axis}", ground.category, notes) for axis, table in tables.items()]
    rhos += [work.loads.rho for work in axes.values()]
    overstrengths = [system.Omega0 for system in systems.values()] + [w.loads.overstrength for w in axes.values()]
    return SeismicFactors(
        vertical,
        max(rhos, default=forces.default_redundancy(ground.category)),
        1.0 if ground.category == "A" else max(overstrengths, default=1.0),
        ground.SDS.value,
    )


def _results(ground: Ground, axes: dict[Axis, AxisWork], notes: Notes) -> dict[str, Any]:
    results: dict[str, Any] = {"SDS": ground.SDS.value, "category": ground.category}
    if ground.SD1 is not None:
        results["SD1"] = ground.SD1.value
    for axis, work in axes.items():
        rows = [row for portion in reversed(work.portions) for row in portion.rows]
        lowest = work.loads.levels[0]
        results[axis] = _portion_results(work.portions[0], notes) | {
            "W": notes.shown(sum(portion.W for portion in work.portions), Kind.FORCE),
            "V": notes.shown(lowest.shear, Kind.FORCE),
            "overturning": notes.shown(lowest.moment, Kind.MOMENT),
            "rho": work.loads.rho,
            "weights": {row.level.name: notes.shown(row.weight, Kind.FORCE) for row in rows},
            "forces": {row.level.name: notes.shown(row.Fx.value, Kind.FORCE) for row in rows},
            "shears": {level.level: notes.shown(level.shear, Kind.FORCE) for level in work.loads.levels},
            "diaphragm": {
                row.level.name: notes.shown((row.Fx if row.Fpx is None else row.Fpx).value, Kind.FORCE) for row in rows
            },
        }
        if work.transfer is not None:
            upper, podium = (_portion_results(portion, notes) for portion in work.portions)
            results[axis] |= {"upper": upper, "podium": podium | {"transfer": work.transfer.value}}
    return results


def _portion_results(portion: Portion, notes: Notes) -> dict[str, Any]:
    steps = {"Ta": portion.Ta, "T": portion.T, "k": portion.k}
    return {name: step.value for name, step in steps.items() if step is not None} | {
        "Cs": portion.V.value / portion.W if portion.Cs is None else portion.Cs.value,
        "W": notes.shown(portion.W, Kind.FORCE),
        "V": notes.shown(portion.V.value, Kind.FORCE),
    }
