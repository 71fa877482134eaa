"""Chapter 4: live-load reduction on floors and roofs."""

from calcbook.formula import Expr, Step, const, sqrt, step, tan, var
from calcbook.model import Edition
from calcbook.model.combinations import Element as Element
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.units import Kind, exceeds

FLOOR_REDUCTION = unchanged("Floor live-load reduction", "Eq. 4.7-1")
REDUCTION_LIMITS = unchanged("Limits of floor live-load reduction", "§4.7.2")
ELEMENT_FACTOR = ASCE7.clause("Live-load element factor KLL", "Table 4-2*", "Table 4.7-1", "Table 4.7-1")
HEAVY = unchanged("Reduction of heavy live loads", "§4.7.3")
GARAGE = unchanged("Reduction in passenger garages", "§4.7.4")
ASSEMBLY = unchanged("No reduction in assembly uses", "§4.7.5")
ROOF_REDUCTION = unchanged("Roof live-load reduction", "Eq. 4.8-1")
ROOF_FACTORS = unchanged("Roof reduction factors R1 and R2", "§4.8.2")
PATTERNS = unchanged("Patterned live load", "§4.3.3")
CONCENTRATED = unchanged("Concentrated live load, as an alternative", "§4.4")
PARTIAL_SNOW = unchanged("Partial snow on continuous beams", "§7.5.1*")

ELEMENT_FACTORS: dict[Element, float] = {
    "column": 4,
    "edge column": 3,
    "corner column": 2,
    "beam": 2,
    "edge beam": 1,
    "cantilever": 1,
    "other": 1,
}

_LEAST_INFLUENCE_AREA = const(400, Kind.AREA)
_LEAST_ROOF_LOAD = 12.0


def floor_factor(edition: Edition, live_class: str, area: Expr, kll: Expr, floors: int, symbol: str) -> Step:
    """L/Lo for the ordinary, heavy or garage class."""
    which = "" if live_class == "ordinary" else f", {live_class}"
    title = f"Live reduction{which}, {floors} floor{'s' if floors != 1 else ''}"
    special = {"heavy": HEAVY, "garage": GARAGE}.get(live_class)
    if special and floors < 2:
        return step(symbol, 1, Kind.NUMBER, title, special.of(edition), note="Not reduced on one floor")
    large_enough = kll * area >= _LEAST_INFLUENCE_AREA
    if not large_enough:
        return step(symbol, 1, Kind.NUMBER, title, REDUCTION_LIMITS.of(edition), when=large_enough)
    factor = 0.25 + const(15, Kind.LENGTH) / sqrt(kll * area)
    if special:
        return step(symbol, factor.at_least(0.8, "the 20% limit"), Kind.NUMBER, title, special.of(edition))
    least, limit = (0.5, "the limit for one floor") if floors < 2 else (0.4, "the limit for two or more floors")
    return step(symbol, factor.at_least(least, limit), Kind.NUMBER, title, FLOOR_REDUCTION.of(edition))


def is_reducible_roof_load(pressure: float) -> bool:
    return not exceeds(pressure, 20, 0.96, "kPa")


def roof_factor(edition: Edition, unreduced: float, area: Expr, slope: float, symbol: str) -> Step:
    """Lr/Lo. A roof load stated below the standard's least is kept as stated."""
    factors = _area_factor(edition, area)
    product = factors * _slope_factor(edition, slope) if slope else factors
    least = const(min(_LEAST_ROOF_LOAD, unreduced), Kind.PRESSURE) / var("L_o", unreduced, Kind.PRESSURE)
    bounded = product.at_least(least, "the minimum roof live load")
    return step(symbol, bounded, Kind.NUMBER, "Reduction of roof live load", ROOF_REDUCTION.of(edition))


def _area_factor(edition: Edition, area: Expr) -> Step:
    small, large = area <= const(200, Kind.AREA), area >= const(600, Kind.AREA)
    title, clause = "Roof reduction for area", ROOF_FACTORS.of(edition)
    if small or large:
        return step("R_1", 1 if small else 0.6, Kind.NUMBER, title, clause, when=small or large)
    return step("R_1", 1.2 - area / const(1000, Kind.AREA), Kind.NUMBER, title, clause, when=(small, large))


def _slope_factor(edition: Edition, slope: float) -> Step:
    title, clause = "Roof reduction for slope", ROOF_FACTORS.of(edition)
    rise = step("F", 12 * tan(var("θ", slope, Kind.ANGLE)), Kind.NUMBER, "Rise in 12", clause)
    flat, steep = rise <= 4, rise >= 12
    if flat or steep:
        return step("R_2", 1 if flat else 0.6, Kind.NUMBER, title, clause, when=flat or steep)
    return step("R_2", 1.2 - 0.05 * rise, Kind.NUMBER, title, clause, when=(flat, steep))


def partial_snow_patterns(spans: int) -> list[frozenset[int]]:
    """The spans that carry full balanced snow while the others carry half; a cantilever counts as a span."""
    if spans < 2:
        return []
    every, ends = frozenset(range(spans)), [frozenset({0}), frozenset({spans - 1})]
    pairs = [frozenset({span, span + 1}) for span in range(spans - 1)]
    return list(dict.fromkeys([*ends, *(every - end for end in ends), *pairs]))
