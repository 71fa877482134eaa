"""The seismic forces along one axis: one portion, or an upper portion on a podium."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcbook.errors import setting_error
from calcbook.formula import Step, step, var
from calcbook.model import Axis, Edition, LateralLoad, Level
from calcbook.model.agreement import require_agreement
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7.seismic_limits import Limits
from calcbook.standards.asce7.seismic_site import Category
from calcbook.steps.seismic.calc.ground import GroundMotion
from calcbook.steps.seismic.calc.portion import Portion, category_a, equivalent_lateral_force
from calcbook.steps.seismic.calc.structure import Stack, Structure, all_flexible
from calcbook.steps.seismic.calc.system import ResistingSystem, check_height, read_system, system_name, under
from calcbook.steps.seismic.records import AxisLoads, SeismicLevel
from calcbook.steps.seismic.settings import Podium
from calcbook.units import Kind


@dataclass(frozen=True)
class AxisWork:
    """`portions` run top to bottom; with two, `transfer` scales what the upper hands to the podium."""

    portions: tuple[Portion, ...]
    transfer: Step | None
    base_shear: Step
    loads: AxisLoads


def work_axis(
    structure: Structure,
    ground: GroundMotion,
    limits: Limits,
    *,
    axis: Axis,
    system: ResistingSystem | None,
    podium: Podium | None,
    stated: Sequence[LateralLoad],
) -> AxisWork:
    """`system` may be None in category A alone. `stated` are the stated forces along this axis."""

    def portion(stack: Stack, its_system: ResistingSystem) -> Portion:
        check_height(its_system, ground.category, stack.height, limits)
        return equivalent_lateral_force(stack, its_system, ground, limits, stated=stated)

    edition, levels, base = limits.basis.edition, structure.levels, structure.base
    if system is None or ground.category == "A":
        return _assemble(
            edition, [category_a(structure.stack(levels, base, axis), system, ground, limits, stated=stated)]
        )
    if podium is None:
        return _assemble(edition, [portion(structure.stack(levels, base, axis), system)])
    count = _podium_levels(levels, podium, system.key)
    if any(level.name == structure.main_roof for level in levels[:count]):
        raise setting_error("seismic.main_roof", "The main roof must be above the podium")
    lower = _podium_system(podium, system, limits, category=ground.category, flexible=all_flexible(levels[:count]))
    transfer = forces.podium_transfer(
        edition,
        R_upper=var("R_upper", system.R),
        rho_upper=var("ρ_upper", system.rho),
        R_lower=var("R_lower", lower.R),
        rho_lower=var("ρ_lower", lower.rho),
    )
    upper_stack = structure.stack(levels[count:], structure.building.level(podium.level).elevation, axis)
    portions = [portion(upper_stack, system), portion(structure.stack(levels[:count], base, axis), lower)]
    return _assemble(edition, portions, transfer, podium.level)


def _podium_levels(levels: Sequence[Level], podium: Podium, key: str) -> int:
    floors = [level for level in levels if not level.is_canopy]
    names = [level.name for level in floors if level.elevation < floors[-1].elevation - COINCIDE]
    if podium.level not in names:
        message = f'"{podium.level}" is not a level between the seismic base and the top level'
        raise setting_error(f"{key}.podium.level", message, f"Those are: {', '.join(names) or 'none'}.")
    top = floors[names.index(podium.level)].elevation
    return sum(level.elevation <= top + COINCIDE for level in levels)


def _podium_system(
    podium: Podium, upper: ResistingSystem, limits: Limits, *, category: Category, flexible: bool
) -> ResistingSystem:
    key = f"{upper.key}.podium"
    lower = read_system(podium, key, limits, category=category, flexible=flexible)
    if lower is None:
        raise setting_error(f"{key}.system", "The podium has no system", "Name one, or state R.")
    conditions = (
        ("stiffness_ratio", (podium.stiffness_ratio or 0) >= 10, "the podium is at least 10 times as stiff"),
        ("period_ratio", (podium.period_ratio or math.inf) <= 1.1, "the podium lengthens the period by at most 10%"),
    )
    for name, met, condition in conditions:
        if not met:
            breach = f"The two-stage procedure needs it shown for {system_name(key)} that {condition}"
            limits.stop(
                "procedure",
                breach,
                key=f"{key}.{name}",
                clause=forces.TWO_STAGE,
                remedy=f"Give a {name} that meets this",
            )
    limits.notes.assume(
        "In the two-stage analysis the upper portion's height, and its height limit, count from the top of the podium. "
        "Columns and walls take the greater ρ and Ω0 of the two portions."
    )
    return under(lower, upper) if forces.EDITION[limits.basis.edition].podium_takes_upper_R else lower


def _assemble(
    edition: Edition, portions: Sequence[Portion], transfer: Step | None = None, podium: str | None = None
) -> AxisWork:
    factor = 1.0 if transfer is None else transfer.value
    levels: list[SeismicLevel] = []
    shear = moment = 0.0
    for portion in portions:
        shear, moment = shear * factor, moment * factor  # nothing yet, at the top of the upper portion
        heights = sorted({row.height for row in portion.rows})
        for foot, height in reversed(list(pairwise([0.0, *heights]))):
            rows = [row for row in reversed(portion.rows) if row.height == height]
            shear += sum(row.force for row in rows)
            moment += shear * (height - foot)
            for row in rows:
                placed = tuple((load.at, load.force) for load in row.stated if load.at is not None)
                levels.append(
                    SeismicLevel(
                        row.level.name,
                        row.force,
                        shear=shear,
                        moment=moment,
                        rho=portion.rho,
                        placed=placed,
                        diaphragm=row.diaphragm,
                        system=portion.system_facts,
                    )
                )
    systems = [portion.system for portion in portions if portion.system and portion.Cs is not None]
    loads = AxisLoads(
        levels=tuple(reversed(levels)),
        rho=max(portion.rho for portion in portions),
        overstrength=max((system.Omega0 for system in systems), default=1.0),
        portions=tuple(portion.facts for portion in portions if portion.facts),
        podium=podium,
        transfer=factor,
    )
    V = portions[0].shear if transfer is None else _two_stage_shear(edition, portions, transfer)
    require_agreement("The seismic base shear", printed=V.value, solved=shear)
    return AxisWork(tuple(portions), transfer, V, loads)


def _two_stage_shear(edition: Edition, portions: Sequence[Portion], transfer: Step) -> Step:
    upper, podium = portions
    shear = var(podium.shear.equation.symbol, podium.shear.value, Kind.FORCE) + transfer * var(
        "V_upper", upper.shear.value, Kind.FORCE
    )
    title = "Base shear with the upper portion's reactions"
    return step("V_total", shear, Kind.FORCE, title, forces.TWO_STAGE.of(edition))
