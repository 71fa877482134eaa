"""The seismic forces along one axis: one portion, or an upper portion on a podium."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcbook.errors import setting_error
from calcbook.formula import Step, var
from calcbook.model import Building, Level
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.roof import roof_run
from calcbook.model.plan.shapes import polygons
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.steps.seismic.calc.ground import Ground
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.calc.portion import Portion, Stack, category_a, equivalent_lateral_force
from calcbook.steps.seismic.calc.system import System, check_height, read_system, under
from calcbook.steps.seismic.records import AxisLoads, LevelWeight, SeismicLevel
from calcbook.steps.seismic.settings import Podium, Seismic


@dataclass(frozen=True)
class AxisWork:
    """`portions` run top to bottom; with two, `transfer` scales what the upper hands to the podium."""

    portions: tuple[Portion, ...]
    transfer: Step | None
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
        return Stack(levels, weights, base, top.elevation - base + self._mean_rise(top), max(1, stories))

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
    structure: Structure, system: System | None, podium: Podium | None, seismic: Seismic, ground: Ground, notes: Notes
) -> AxisWork:
    """`system` may be None in category A alone."""

    def portion(stack: Stack, its_system: System) -> Portion:
        check_height(its_system, ground.category, stack.height, notes)
        return equivalent_lateral_force(stack, its_system, seismic, ground, notes)

    levels, base = structure.levels, structure.base
    if system is None or ground.category == "A":
        return _assemble([category_a(structure.stack(levels, base), system, ground, notes)], None)
    if podium is None:
        return _assemble([portion(structure.stack(levels, base), system)], None)
    count = _podium_levels(levels, podium, system.key)
    if any(level.name == structure.main_roof for level in levels[:count]):
        raise setting_error("seismic.main_roof", "The main roof must be above the podium")
    lower = _podium_system(podium, system, levels[:count], ground, notes)
    transfer = forces.podium_transfer(
        notes.basis.edition,
        var("R_upper", system.R),
        var("ρ_upper", system.rho),
        var("R_lower", lower.R),
        var("ρ_lower", lower.rho),
    )
    upper_stack = structure.stack(levels[count:], levels[count - 1].elevation)
    return _assemble([portion(upper_stack, system), portion(structure.stack(levels[:count], base), lower)], transfer)


def all_flexible(levels: Sequence[Level]) -> bool:
    return all(level.diaphragm == "flexible" for level in levels)


def _podium_levels(levels: Sequence[Level], podium: Podium, key: str) -> int:
    names = [level.name for level in levels if level.elevation < levels[-1].elevation]
    if podium.level not in names:
        message = f'"{podium.level}" is not a level between the seismic base and the top level'
        raise setting_error(f"{key}.podium.level", message, f"Those are: {', '.join(names) or 'none'}.")
    top = levels[names.index(podium.level)].elevation
    return sum(level.elevation <= top for level in levels)


def _podium_system(podium: Podium, upper: System, levels: Sequence[Level], ground: Ground, notes: Notes) -> System:
    key = f"{upper.key}.podium"
    lower = read_system(podium, key, ground.category, all_flexible(levels), notes)
    if lower is None:
        raise setting_error(f"{key}.system", "The podium has no system", "Name one, or state R.")
    conditions = (
        ("stiffness_ratio", (podium.stiffness_ratio or 0) >= 10, "the podium is at least 10 times as stiff"),
        ("period_ratio", (podium.period_ratio or math.inf) <= 1.1, "the podium lengthens the period by at most 10%"),
    )
    for name, met, condition in conditions:
        if not met:
            breach = f"The two-stage procedure needs it shown for [{key}] that {condition}"
            notes.limit("procedure", f"{key}.{name}", breach, forces.TWO_STAGE, f"Give a {name} that meets this")
    notes.assumptions.append(
        "In the two-stage analysis the upper portion's height, and its height limit, count from the top of the podium. "
        "Columns and walls take the greater ρ and Ω0 of the two portions."
    )
    notes.not_covered.append("Transfer forces in the podium's diaphragm.")
    return under(lower, upper) if notes.basis.edition == "7-22" else lower


def _assemble(portions: Sequence[Portion], transfer: Step | None) -> AxisWork:
    factor = 1.0 if transfer is None else transfer.value
    levels: list[SeismicLevel] = []
    shear = moment = 0.0
    for portion in portions:
        shear, moment = shear * factor, moment * factor  # nothing yet, at the top of the upper portion
        feet = [0.0, *(row.height for row in portion.rows)]
        for row, foot in reversed(list(zip(portion.rows, feet, strict=False))):
            shear += row.Fx.value
            moment += shear * (row.height - foot)
            levels.append(SeismicLevel(row.level.name, row.Fx.value, shear, moment, portion.rho))
    systems = [portion.system for portion in portions if portion.system and portion.Cs is not None]
    loads = AxisLoads(
        tuple(reversed(levels)),
        max(portion.rho for portion in portions),
        max((system.Omega0 for system in systems), default=1.0),
        tuple(portion.profile for portion in portions if portion.profile),
        None if transfer is None else portions[-1].rows[-1].level.name,
        factor,
    )
    return AxisWork(tuple(portions), transfer, loads)
