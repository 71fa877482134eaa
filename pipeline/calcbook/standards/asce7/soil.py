"""Chapter 3: lateral earth pressure and groundwater. The soil's properties come from the geotechnical report."""

from typing import NamedTuple

from calcbook.formula import Expr, Step, const, sin, step, tan, total
from calcbook.model import Edition
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.units import Kind

LATERAL = unchanged("Lateral soil pressure", "§3.2.1*")
UPLIFT = unchanged("Uplift on floors and foundations", "§3.2.2*")
FACTOR = {
    "lrfd": ASCE7.clause("Factor on H, strength design", "§2.3.2*", "§2.3.1*", "§2.3.1*"),
    "asd": unchanged("Factor on H, allowable stress design", "§2.4.1*"),
}


class SoilPressures(NamedTuple):
    """`drained` and `submerged` are pressures per depth, the latter with the water's; `surcharge` is lateral."""

    drained: Expr
    surcharge: Expr
    submerged: Expr | None = None
    wet_height: Expr | None = None


class WallLoad(NamedTuple):
    """The pressure at the foot of a wall, its resultant, and the moment about the foot."""

    pressure: Step
    force: Step
    moment: Step


def earth_pressure_coefficient(friction: Expr, *, at_rest: bool) -> Step:
    title = "Coefficient of earth pressure"
    if at_rest:
        return step("K", 1 - sin(friction), Kind.NUMBER, title, note="At rest, after Jaky")
    active = tan(const(45, Kind.ANGLE) - friction / 2) ** 2
    return step("K", active, Kind.NUMBER, title, note="Active, after Rankine, under level ground")


def wall_load(edition: Edition, ground: SoilPressures, height: Expr, tag: str = "") -> WallLoad:
    """A rectangle from the surcharge, a triangle from the soil, and another for the change under water."""
    clause = LATERAL.of(edition)
    soil = step("p_s", ground.drained * height, Kind.PRESSURE, "Drained soil, at the foot", clause)
    pressures: list[Expr] = [ground.surcharge, soil]
    forces = [ground.surcharge * height, soil * height / 2]
    moments = [ground.surcharge * height**2 / 2, soil * height**2 / 6]
    if ground.submerged is not None and (wet := ground.wet_height) is not None:
        added = (ground.submerged - ground.drained) * wet
        title = "Added by groundwater" if added.value > 0 else "Change from the soil's buoyancy"
        water = step("p_w", added, Kind.PRESSURE, f"{title}, at the foot", clause)
        pressures.append(water)
        forces.append(water * wet / 2)
        moments.append(water * wet**2 / 6)
    return WallLoad(
        step(f"p{tag}", total(pressures, Kind.PRESSURE), Kind.PRESSURE, "Pressure at the foot", clause),
        step(f"P{tag}", total(forces, Kind.LINE_LOAD), Kind.LINE_LOAD, "Force on the wall"),
        step(f"M{tag}", total(moments, Kind.MOMENT_PER_LENGTH), Kind.MOMENT_PER_LENGTH, "Moment about the foot"),
    )
