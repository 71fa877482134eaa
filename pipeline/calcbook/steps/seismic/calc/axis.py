"""The seismic forces along one axis: one portion, or an upper portion on a podium."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcbook.errors import setting_error
from calcbook.formula import Step, step, var
from calcbook.model import Building, Edition, Level
from calcbook.model.agreement import require_agreement
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.roof import roof_run
from calcbook.model.plan.shapes import polygons
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7.seismic_limits import Limits
from calcbook.standards.asce7.seismic_site import Category
from calcbook.steps.seismic.calc.ground import GroundMotion
from calcbook.steps.seismic.calc.portion import Portion, Stack, category_a, equivalent_lateral_force
from calcbook.steps.seismic.calc.system import ResistingSystem, check_height, read_system, under
from calcbook.steps.seismic.records import AxisLoads, LevelWeight, SeismicLevel
from calcbook.steps.seismic.settings import Podium
from calcbook.units import Kind


@dataclass(frozen=True)
class AxisWork:
    """`portions` run top to bottom; with two, `transfer` scales what the upper hands to the podium."""

    portions: tuple[Portion, ...]
    transfer: Step | None
    base_shear: Step
    loads: AxisLoads


@dataclass(frozen=True)
class Structure:
    building: Building
    base: float
    weights: dict[str, LevelWeight]
    main_roof: str | None = None

    @property
    def levels(self) -> list[Level]:
        return [level for level in self.building.levels if level.name in self.weights]

    def stack(self, levels: Sequence[Level], base: float) -> Stack:
        weights = [self.weights[level.name].weight for level in levels]
        if not any(weights):
            message = f'The levels from "{levels[0].name}" to "{levels[-1].name}" have no seismic weight'
            raise setting_error("levels", message, "Give each a load and an outline, or a seismic_weight.")
        top = next((level for level in levels if level.name == self.main_roof), levels[-1])
        stories = sum(level.in_ranges and level.elevation <= top.elevation for level in levels)
        return Stack(levels, weights, base, height=top.elevation - base + self._mean_rise(top), stories=max(1, stories))

    def penthouse(self) -> Level | None:
        """The top level, if it has under a third of the area of the roof that it stands on."""
        if len(self.levels) < 2:
            return None
        lower, top = self.levels[-2:]
        on_roof = lower.load is not None and self.building.loads[lower.load].is_roof
        return top if on_roof and 0 < footprint(top).area < footprint(lower).area / 3 else None

    def _mean_rise(self, level: Level) -> float:
        """The structural height runs to the mean height of a sloped roof."""
        roof, slope = self.building.roof, self.building.slope_at(level)
        if not slope or not level.outline:
            return 0.0
        run = max(roof_run(roof, plan) for plan in polygons(footprint(level)))
        return run * math.tan(math.radians(slope)) / 2


def work_axis(
    structure: Structure, ground: GroundMotion, limits: Limits, *, system: ResistingSystem | None, podium: Podium | None
) -> AxisWork:
    """`system` may be None in category A alone."""

    def portion(stack: Stack, its_system: ResistingSystem) -> Portion:
        check_height(its_system, ground.category, stack.height, limits)
        return equivalent_lateral_force(stack, its_system, ground, limits)

    edition, levels, base = limits.basis.edition, structure.levels, structure.base
    if system is None or ground.category == "A":
        return _assemble(edition, [category_a(structure.stack(levels, base), system, ground, limits)], None)
    if podium is None:
        return _assemble(edition, [portion(structure.stack(levels, base), system)], None)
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
    upper_stack = structure.stack(levels[count:], levels[count - 1].elevation)
    return _assemble(
        edition, [portion(upper_stack, system), portion(structure.stack(levels[:count], base), lower)], transfer
    )


def all_flexible(levels: Sequence[Level]) -> bool:
    return all(level.diaphragm == "flexible" for level in levels)


def _podium_levels(levels: Sequence[Level], podium: Podium, key: str) -> int:
    names = [level.name for level in levels if level.elevation < levels[-1].elevation]
    if podium.level not in names:
        message = f'"{podium.level}" is not a level between the seismic base and the top level'
        raise setting_error(f"{key}.podium.level", message, f"Those are: {', '.join(names) or 'none'}.")
    top = levels[names.index(podium.level)].elevation
    return sum(level.elevation <= top for level in levels)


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
            breach = f"The two-stage procedure needs it shown for [{key}] that {condition}"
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
    limits.notes.leave_out("Transfer forces in the podium's diaphragm.")
    return under(lower, upper) if forces.EDITION[limits.basis.edition].podium_takes_upper_R else lower


def _assemble(edition: Edition, portions: Sequence[Portion], transfer: Step | None) -> AxisWork:
    factor = 1.0 if transfer is None else transfer.value
    levels: list[SeismicLevel] = []
    shear = moment = 0.0
    for portion in portions:
        shear, moment = shear * factor, moment * factor  # nothing yet, at the top of the upper portion
        feet = [0.0, *(row.height for row in portion.rows)]
        for row, foot in reversed(list(zip(portion.rows, feet, strict=False))):
            shear += row.Fx.value
            moment += shear * (row.height - foot)
            levels.append(SeismicLevel(row.level.name, force=row.Fx.value, shear=shear, moment=moment, rho=portion.rho))
    systems = [portion.system for portion in portions if portion.system and portion.Cs is not None]
    loads = AxisLoads(
        levels=tuple(reversed(levels)),
        rho=max(portion.rho for portion in portions),
        overstrength=max((system.Omega0 for system in systems), default=1.0),
        portions=tuple(portion.facts for portion in portions if portion.facts),
        podium=None if transfer is None else portions[-1].rows[-1].level.name,
        transfer=factor,
    )
    V = portions[0].V if transfer is None else _two_stage_shear(edition, portions, transfer)
    require_agreement("The seismic base shear", printed=V.value, solved=shear)
    return AxisWork(tuple(portions), transfer, V, loads)


def _two_stage_shear(edition: Edition, portions: Sequence[Portion], transfer: Step) -> Step:
    upper, podium = portions
    shear = var("V", podium.V.value, Kind.FORCE) + transfer * var("V_upper", upper.V.value, Kind.FORCE)
    title = "Base shear with the upper portion's reactions"
    return step("V_total", shear, Kind.FORCE, title, forces.TWO_STAGE.of(edition))
