"""The seismic step: from the site's accelerations and the model's weight to the force at each level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import get_args

from calcbook.errors import setting_error
from calcbook.formula import Step
from calcbook.mechanics.lateral.lines import FrameLine
from calcbook.mechanics.lateral.periods import Vibration
from calcbook.mechanics.weights.holding import moves_with
from calcbook.mechanics.weights.levels import level_weights, levels_above
from calcbook.model import Axis, Basis, Building, Framing
from calcbook.model.axes import AXES
from calcbook.model.frames import Brace
from calcbook.model.loads import SeismicFactors
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import roofs_on
from calcbook.model.plan.places import length_text
from calcbook.model.step import Worked
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7.seismic_limits import Limit, Limits
from calcbook.standards.asce7.seismic_site import Category, plateau_start
from calcbook.steps.seismic.calc import checks
from calcbook.steps.seismic.calc.axis import AxisWork, work_axis
from calcbook.steps.seismic.calc.figures import seismic_results
from calcbook.steps.seismic.calc.ground import GroundMotion, ground_motion
from calcbook.steps.seismic.calc.stated import stated_forces
from calcbook.steps.seismic.calc.structure import Structure, all_flexible
from calcbook.steps.seismic.calc.system import ResistingSystem, read_system, redundancy, with_some_system
from calcbook.steps.seismic.calc.weight import WeightRules
from calcbook.steps.seismic.records import Declarations, SeismicRecord
from calcbook.steps.seismic.settings import Seismic, SeismicAxis


@dataclass(frozen=True)
class SeismicWorking:
    """`systems` has every axis that names one; `axes` only those that are loaded. `vertical` is Ev over D."""

    basis: Basis
    ground: GroundMotion
    T0: Step | None
    structure: Structure
    weight_rules: WeightRules
    systems: dict[Axis, ResistingSystem]
    axes: dict[Axis, AxisWork]
    vertical: Step


def run(
    *,
    basis: Basis,
    building: Building,
    framing: Framing,
    seismic: Seismic,
    flat_snow: dict[str, float] | None,
    braces: Sequence[Brace],
    lines: Sequence[FrameLine],
) -> Worked[SeismicRecord, SeismicWorking]:
    notes = Notes()
    reasons: dict[Limit, str] = {
        name: why for name in get_args(Limit) if (why := getattr(seismic.override, name)) is not None
    }
    limits = Limits(basis, reasons, notes)
    ground = ground_motion(seismic, limits)
    category, base = ground.category, building.grade if seismic.base is None else seismic.base
    above = levels_above(building, base)
    flexible = all_flexible(above)
    tables: dict[Axis, SeismicAxis] = {axis: table for axis in AXES if (table := getattr(seismic, axis)) is not None}
    if ground.is_denied_A:
        limits = replace(limits, only_warns=True)
        tables = {axis: with_some_system(table, f"seismic.{axis}", notes) for axis, table in tables.items()}
    systems = {
        axis: system
        for axis, table in tables.items()
        if (system := read_system(table, f"seismic.{axis}", limits, category=category, flexible=flexible))
    }
    loadable = {axis: axis in systems or category == "A" for axis in tables}
    loaded = _loaded_axes(building, base, loadable, limits)
    rules = WeightRules(basis.edition, flat_snow or {}, seismic.partition_weight, dead_only=category == "A")
    weights = level_weights(building, framing, base, braces=braces, added=rules.added) if loaded else {}
    structure = Structure(building, base, weights, seismic.main_roof, Vibration(building, framing, lines, weights))
    checks.check_main_roof(structure, ground, notes)
    stated = stated_forces(structure, loaded)
    axes = {
        axis: work_axis(
            structure,
            ground,
            limits,
            axis=axis,
            system=systems.get(axis),
            podium=tables[axis].podium,
            stated=[load for load in stated if load.axis == axis],
        )
        for axis in loaded
    }
    irregularities = checks.stated_irregularities(seismic, basis.edition)
    checks.check_regularity(structure, axes, ground, limits, irregularities=list(irregularities.values()))
    checks.check_weak_story(structure, axes, ground, limits, irregularities=list(irregularities.values()))
    if seismic.short_period_category:
        checks.check_short_period_category(structure, axes, ground, limits)
    if axes:
        _note_weights(structure, notes)
    _note_scope(category, notes, loaded=bool(axes), has_model=bool(lines))

    working = SeismicWorking(
        basis=basis,
        ground=ground,
        T0=None if ground.Ts is None else plateau_start(basis.edition, ground.Ts),
        structure=structure,
        weight_rules=rules,
        systems=systems,
        axes=axes,
        vertical=forces.vertical_factor(basis.edition, ground.SDS, category),
    )
    summit = structure.summit(above) if above else None
    record = SeismicRecord(
        seismic_factors=_factors(working, tables, limits),
        declared=Declarations(irregularities, seismic.orthogonal, seismic.short_period_cap, reasons, seismic.main_roof),
        category=category,
        base=base,
        roof=summit.elevation if summit else base,
        roof_level=summit.level if summit else None,
        weights=weights,
        axes={axis: work.loads for axis, work in axes.items()},
        results=seismic_results(ground, axes),
        Ie=ground.Ie.value,
    )
    return Worked(record, working, notes)


def _loaded_axes(building: Building, base: float, loadable: dict[Axis, bool], limits: Limits) -> list[Axis]:
    """`loadable` says, of each axis that has a table, whether the table gives enough to find a force."""
    if not building.levels or not loadable:
        return []
    if not levels_above(building, base):
        message = f"No level is above the seismic base, at {length_text(base, limits.basis.units)}"
        raise setting_error("seismic.base", message, "Give the elevation at which the ground moves the building.")
    loaded = [axis for axis in loadable if loadable[axis]]
    for axis in loadable:
        if axis not in loaded:
            text = f"No seismic system is stated along {axis}, so no forces are found along {axis}."
            limits.notes.warn("axis-without-system", text, f"[seismic.{axis}] has neither a system nor R.")
    limits.notes.leave_out(*(f"Seismic force along {axis}." for axis in AXES if axis not in loaded))
    return loaded


def _note_weights(structure: Structure, notes: Notes) -> None:
    building = structure.building
    for level in structure.levels:
        if not structure.weights[level.name].weight:
            notes.warn("weightless-level", f'Level "{level.name}" has no seismic weight, so it takes no seismic force.')
        if any(roof.form.slope or roof.eave != level.elevation for roof in roofs_on(building, level)):
            notes.assume("The seismic force of each roof acts at the elevation of its level.")
    for level in building.levels:
        host = moves_with(building, level)
        held = [f'"{unit.name}"' for unit in building.equipment if unit.level == level.name]
        held += [f'the ceiling "{level.name}"'] if level.is_ceiling else []
        if held and host.seismic_weight is not None and host.name in structure.weights:
            notes.assume(f'The stated seismic weight of level "{host.name}" includes {", ".join(held)}.')


def _note_scope(category: Category, notes: Notes, *, loaded: bool, has_model: bool) -> None:
    """Chapters 12 and 13 ask nothing of category A."""
    if category == "A":
        return
    if has_model:
        notes.leave_out("Seismic detailing, building separation, and response-spectrum and response-history analysis.")
    else:
        notes.leave_out(
            "Seismic detailing and building separation; story drift and P-delta, unless a sheet checks them.",
            remedy="For drift, give each frame a kind, or a stiffness in force per length.",
        )
    if loaded:
        notes.assume("The only seismic irregularities are those listed in the criteria or found from the frames.")


def _factors(working: SeismicWorking, tables: dict[Axis, SeismicAxis], limits: Limits) -> SeismicFactors:
    """An effect with no direction takes the greater of the axes' factors."""
    category, loads = working.ground.category, [work.loads for work in working.axes.values()]
    rhos = [redundancy(table, f"seismic.{axis}", category, limits) for axis, table in tables.items()]
    rhos += [each.rho for each in loads]
    overstrengths = [system.Omega0 for system in working.systems.values()] + [each.overstrength for each in loads]
    return SeismicFactors(
        vertical=working.vertical.value,
        rho=max(rhos, default=forces.default_redundancy(category)),
        overstrength=1.0 if category == "A" else max(overstrengths, default=1.0),
        SDS=working.ground.SDS.value,
    )
