"""Chapter 6: tsunami loads. ASCE 7-10 has none, and 7-22 is taken to keep the forms of 7-16."""

from typing import NamedTuple

from calcbook.formula import Expr, Step, const, interpolate, minimum, sqrt, step
from calcbook.model import Edition, RiskCategory
from calcbook.standards.asce7.editions import ASCE7
from calcbook.standards.asce7.flood import GRAVITY
from calcbook.standards.clauses import Clause
from calcbook.units import KIP, Kind, reaches


class TsunamiEdition(NamedTuple):
    has_loads: bool
    borrows_from: Edition | None = None  # the edition whose forms stand in for its own
    raises_shallow_importance: bool = False  # in Risk Category IV; on one weak source


EDITION = ASCE7.table(
    {
        "7-10": TsunamiEdition(has_loads=False),
        "7-16": TsunamiEdition(has_loads=True),
        "7-22": TsunamiEdition(has_loads=True, borrows_from="7-16", raises_shallow_importance=True),
    }
)


def _clause(title: str, in_7_16: str) -> Clause:
    return ASCE7.clause(title, None, in_7_16, "Ch. 6*")


FLUID = _clause("Tsunami fluid density", "§6.8.4*")
IMPORTANCE = ASCE7.clause("Tsunami importance factor", None, "Table 6.8-1*", "Table 6.8-1*")
SPEED = _clause("Limits on the tsunami's flow speed", "§6.6.1")
LOAD_CASES = _clause("Tsunami load cases", "§6.8.3.1*")
CLOSURE = _clause("Minimum closure ratio", "§6.8.7*")
BUOYANCY = _clause("Tsunami buoyancy", "Eq. 6.9-1*")
HYDROSTATIC = _clause("Unbalanced hydrostatic force", "Eq. 6.9-2*")
RETAINED = _clause("Water retained on floors", "Eq. 6.9-3*")
OVERALL_DRAG = _clause("Overall tsunami drag", "Eq. 6.10-2*")
BUILDING_CD = _clause("Drag coefficient of a building", "Table 6.10-1*")
COMPONENT_DRAG = _clause("Tsunami drag on a component", "Eq. 6.10-4*")
COMPONENT_CD = _clause("Drag coefficient of a component", "Table 6.10-2*")
BORE = _clause("Bore on a wide wall", "Eq. 6.10-5b*")
DEBRIS = _clause("Simplified debris impact", "Eq. 6.11-1*")

_SEDIMENT = 1.1
_BUILDING_CD = ((12, 1.25), (16, 1.3), (26, 1.4), (36, 1.5), (60, 1.75), (100, 1.8), (120, 2.0))
_COMPONENT_CD = {
    "round": 1.2,
    "rectangle": 1.6,
    "square": 2.0,
    "wall": 2.0,
    "open section": 2.0,
    "diamond": 2.5,
    "exterior": 2.0,
}


class Seawater(NamedTuple):
    edition: Edition
    weight: Step
    density: Step
    importance: Step


class Flow(NamedTuple):
    """The depth and speed that give a load case's drag."""

    number: int
    depth: Expr
    speed: Expr


def seawater(edition: Edition, risk: RiskCategory, *, refuge: bool, depth: float | None = None) -> Seawater:
    clause = FLUID.of(edition)
    weight, density = _SEDIMENT * const(64.0, Kind.UNIT_WEIGHT), _SEDIMENT * const(2.0, Kind.MASS_DENSITY)
    factor = 1.25 if refuge or risk in ("III", "IV") else 1.0
    use = "A vertical evacuation refuge" if refuge else f"Risk Category {risk}"
    if EDITION[edition].raises_shallow_importance and risk == "IV" and depth and not reaches(depth, 12, 3.66, "m"):
        factor = 1.5
        use = (
            "Risk Category IV in under 12 ft (3.66 m) of water, with no site-specific inundation analysis. "
            "The value is not confirmed, and is taken for safety in place of 1.25."
        )
    return Seawater(
        edition,
        step("γ_s", weight, Kind.UNIT_WEIGHT, "Unit weight of seawater with sediment", clause),
        step("ρ_s", density, Kind.MASS_DENSITY, "Density of seawater with sediment", clause),
        step("I_tsu", factor, Kind.NUMBER, "Importance factor", IMPORTANCE.of(edition), note=use),
    )


def design_speed(edition: Edition, speed: Expr, depth: Expr) -> Step:
    cap = minimum(1.5 * sqrt(GRAVITY * depth), const(50, Kind.SPEED))
    limited = speed.at_most(cap).at_least(const(10, Kind.SPEED))
    return step("u_max", limited, Kind.SPEED, "Maximum flow speed", SPEED.of(edition))


def buoyant_depth(edition: Edition, depth: Expr, limits: list[Expr]) -> Step:
    """Load Case 1: the water outside before the first story, or its windows, let it in."""
    least = minimum(depth, *limits) if limits else depth
    return step("h_1", least, Kind.LENGTH, "Load Case 1: depth with the inside still dry", LOAD_CASES.of(edition))


def flows(edition: Edition, depth: Expr, speed: Expr, first_depth: Expr) -> list[Flow]:
    """Load Case 1 takes the maximum speed, on a depth no greater than Load Case 2's, which bounds its drag."""
    clause = LOAD_CASES.of(edition)
    second = step("h_2", const(2) / 3 * depth, Kind.LENGTH, "Load Case 2: depth at the maximum speed", clause)
    slow = step("u_3", speed / 3, Kind.SPEED, "Load Case 3: speed at the maximum depth", clause)
    return [
        Flow(1, first_depth if first_depth <= second else second, speed),
        Flow(2, second, speed),
        Flow(3, depth, slow),
    ]


def closure(edition: Edition, stated: float, *, open_structure: bool) -> Step:
    ratio = const(stated).at_least(0.5 if open_structure else 0.7, "the minimum closure")
    return step("C_cx", ratio, Kind.NUMBER, "Closure ratio", CLOSURE.of(edition))


def building_drag_coefficient(edition: Edition, width: Expr, flow: Flow) -> Step:
    clause = BUILDING_CD.of(edition)
    ratio = step(f"r_{flow.number}", width / flow.depth, Kind.NUMBER, "Ratio of width to depth", clause)
    return step(f"C_d,{flow.number}", interpolate(ratio, _BUILDING_CD), Kind.NUMBER, "Drag coefficient", clause)


def overall_drag(water: Seawater, flow: Flow, *, coefficient: Expr, closed: Expr, width: Expr) -> Step:
    force = 0.5 * water.density * water.importance * coefficient * closed * width * flow.depth * flow.speed**2
    title = f"Overall drag, Load Case {flow.number}"
    return step(f"F_dx,{flow.number}", force, Kind.FORCE, title, OVERALL_DRAG.of(water.edition))


def component_drag_coefficient(edition: Edition, shape: str) -> Step:
    clause = COMPONENT_CD.of(edition)
    return step("C_d", _COMPONENT_CD[shape], Kind.NUMBER, "Drag coefficient", clause, note=shape.capitalize())


def component_drag(
    water: Seawater, flow: Flow, *, coefficient: Expr, width: Expr, height: Expr | None, bore: bool
) -> Step:
    wet = flow.depth if height is None else minimum(height, flow.depth)
    force = 0.5 * water.density * water.importance * coefficient * width * wet * flow.speed**2
    title = f"Drag{' of a bore' if bore else ''}, Load Case {flow.number}"
    clause = (BORE if bore else COMPONENT_DRAG).of(water.edition)
    return step(f"F_d,{flow.number}", 1.5 * force if bore else force, Kind.FORCE, title, clause)


def buoyancy(water: Seawater, volume: Expr) -> Step:
    return step("F_v", water.weight * volume, Kind.FORCE, "Buoyancy", BUOYANCY.of(water.edition))


def hydrostatic_force(water: Seawater, width: Expr, depth: Expr, height: Expr | None) -> Step:
    """Water that overtops the wall stands on both its sides."""
    head = depth if height is None else minimum(depth, height)
    force = 0.5 * water.weight * width * head**2
    return step("F_h", force, Kind.FORCE, "Unbalanced hydrostatic force", HYDROSTATIC.of(water.edition))


def retained_pressure(water: Seawater, depth: Expr, floor: Expr, perimeter: Expr | None) -> Step:
    clause = RETAINED.of(water.edition)
    above = depth - floor if perimeter is None else (depth - floor).at_most(perimeter, "the solid perimeter")
    held = step("h_r", above, Kind.LENGTH, "Depth of retained water", clause)
    return step("p_r", water.weight * held, Kind.PRESSURE, "Weight of retained water", clause)


def debris_impact(water: Seawater, depth: Expr, *, large_debris: bool) -> Step:
    clause, title = DEBRIS.of(water.edition), "Debris impact"
    if not reaches(depth.value, 3, 0.914, "m"):
        return step("F_i", 0.0, Kind.FORCE, title, clause, when=depth < const(3, Kind.LENGTH))
    orientation = step("C_o", 0.65, Kind.NUMBER, "Orientation coefficient", clause)
    force = const(330 * KIP, Kind.FORCE) * orientation * water.importance
    if large_debris:
        return step("F_i", force, Kind.FORCE, title, clause)
    return step("F_i", 0.5 * force, Kind.FORCE, title, clause, note="Outside the hazard zones of containers and ships")
