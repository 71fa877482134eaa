"""Chapter 7: the uniform snow loads, and the factors behind them."""

from itertools import pairwise
from typing import NamedTuple

from calcbook.formula import Expr, Step, Test, const, interpolate, minimum, step, unit, var
from calcbook.model import Edition, RiskCategory
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.units import Kind, unit_size

GROUND = unchanged("Ground snow load", "§7.2")
IMPORTANCE = ASCE7.clause("Snow importance factor", "Table 1.5-2*", "Table 1.5-2", None)
EXPOSURE = ASCE7.clause("Snow exposure factor", "Table 7-2", "Table 7.3-1", "Table 7.3-1")
THERMAL = ASCE7.clause("Thermal factor", "Table 7-3*", "Table 7.3-2", "Table 7.3-2")
HEATED_ROOF = ASCE7.clause("Thermal factor of a heated, unventilated roof", None, None, "Table 7.3-3")
FLAT_ROOF = unchanged("Flat roof snow load", "Eq. 7.3-1")
MINIMUM = ASCE7.clause("Minimum snow load on a low-slope roof", "§7.3.4*", "§7.3.4", "§7.3.3")
MINIMUM_CAP = ASCE7.clause("Upper limit of the minimum snow load", None, None, "Table 7.3-4")
SLOPE_FACTOR = ASCE7.clause("Roof slope factor", "Fig. 7-2*", "Fig. 7.4-1", "Fig. 7.4-1")
SLOPED_ROOF = unchanged("Sloped roof snow load", "Eq. 7.4-1")
RAIN_ON_SNOW = ASCE7.clause("Rain-on-snow surcharge", "§7.10*", "§7.10", "§7.10")
DENSITY = ASCE7.clause("Snow density", "Eq. 7.7-1*", "Eq. 7.7-1", "Eq. 7.7-1")

LOW_SLOPE = 15.0
NO_SNOW_SLOPE = 70.0

_IMPORTANCE = {"I": 0.8, "II": 1.0, "III": 1.1, "IV": 1.2}
_MINIMUM_CAP = {"I": (25.0, 1.20), "II": (30.0, 1.44), "III": (35.0, 1.68), "IV": (40.0, 1.92)}  # psf, kPa
_OLD_MINIMUM_CAP = (20.0, 0.96)
_EXPOSURE = {
    "B": {"fully exposed": 0.9, "partially exposed": 1.0, "sheltered": 1.2},
    "C": {"fully exposed": 0.9, "partially exposed": 1.0, "sheltered": 1.1},
    "D": {"fully exposed": 0.8, "partially exposed": 0.9, "sheltered": 1.0},
    "above tree line": {"fully exposed": 0.7, "partially exposed": 0.8},
    "treeless Alaska": {"fully exposed": 0.7, "partially exposed": 0.8},
}
_THERMAL = {
    "heated": 1.0,
    "just above freezing": 1.1,
    "cold ventilated": 1.1,
    "unheated": 1.2,
    "freezer": 1.3,
    "greenhouse": 0.85,
}
_THERMAL_7_22 = {"just above freezing": 1.2, "cold ventilated": 1.2}
_HEATED_ROOF_GROUND = (10, 20, 30, 40, 50, 60, 70)
_HEATED_ROOF = {
    20: (1.20, 1.11, 1.05, 1.01, 1.00, 1.00, 1.00),
    30: (1.20, 1.17, 1.14, 1.13, 1.12, 1.11, 1.10),
    40: (1.20, 1.19, 1.17, 1.16, 1.16, 1.15, 1.15),
    50: (1.20, 1.20, 1.19, 1.19, 1.19, 1.18, 1.18),
}


class Site(NamedTuple):
    """What the uneven loads need. ASCE 7-22 has a winter wind parameter, and no importance factor."""

    edition: Edition
    ground: Expr
    importance: Expr | None
    density: Expr
    winter_wind: Expr | None

    def important(self, load: Expr) -> Expr:
        return load if self.importance is None else self.importance * load


def importance_factor(edition: Edition, risk: RiskCategory) -> Step | None:
    if edition == "7-22":
        return None
    clause = IMPORTANCE.of(edition)
    return step("I_s", _IMPORTANCE[risk], Kind.NUMBER, "Importance factor", clause, note=f"Risk Category {risk}")


def exposure_factor(edition: Edition, terrain: str, exposure: str) -> Step | None:
    """None where the table has no entry."""
    if exposure not in _EXPOSURE[terrain]:
        return None
    note = f"Terrain {terrain}, roof {exposure}"
    return step("C_e", _EXPOSURE[terrain][exposure], Kind.NUMBER, "Exposure factor", EXPOSURE.of(edition), note=note)


def heated_condition(edition: Edition, ventilated: bool, resistance: float | None) -> str:
    """The table's row for a heated building. A ventilated roof of unknown insulation is taken as cold."""
    cold = ventilated and (edition == "7-22" or resistance is None or resistance > 25)
    return "cold ventilated" if cold else "heated"


def thermal_factor(edition: Edition, condition: str) -> Step:
    """A heated building in ASCE 7-22 takes `heated_roof_factor` instead."""
    factor = (_THERMAL | _THERMAL_7_22 if edition == "7-22" else _THERMAL)[condition]
    return step("C_t", factor, Kind.NUMBER, "Thermal factor", THERMAL.of(edition), note=condition.capitalize())


def heated_roof_factor(resistance: Expr, ground: Expr) -> Step:
    clause = HEATED_ROOF.of("7-22")

    def row(r_value: int) -> Expr:
        return interpolate(ground, list(zip(_HEATED_ROOF_GROUND, _HEATED_ROOF[r_value], strict=True)), Kind.PRESSURE)

    def result(formula: Expr, *when: Test) -> Step:
        return step("C_t", formula, Kind.NUMBER, "Thermal factor", clause, when=when, note="Heated, unventilated")

    if insulated := resistance > max(_HEATED_ROOF):
        return result(const(1.2), insulated)
    if bare := resistance <= min(_HEATED_ROOF):
        return result(row(min(_HEATED_ROOF)), bare)
    low, high = next(pair for pair in pairwise(_HEATED_ROOF) if resistance <= pair[1])
    if resistance >= high:
        return result(row(high))
    below, above = (step(f"C_t,{r}", row(r), Kind.NUMBER, f"Thermal factor at R = {r}", clause) for r in (low, high))
    return result(below + (above - below) * ((resistance - low) / (const(high) - low)))


def flat_roof_load(edition: Edition, exposure: Expr, thermal: Expr, importance: Expr | None, ground: Expr) -> Step:
    factors = 0.7 * exposure * thermal
    load = (factors if importance is None else factors * importance) * ground
    return step("p_f", load, Kind.PRESSURE, "Flat roof snow load", FLAT_ROOF.of(edition))


def is_warm(edition: Edition, thermal: Expr) -> Test:
    return thermal <= (1.1 if edition == "7-22" else 1.0)


def sheds_when_warm(resistance: float, ventilated: bool) -> bool:
    """Before 7-22, a warm roof counts as slippery only if it is insulated well enough to form no ice dam."""
    return resistance >= (20 if ventilated else 30)


def slope_factor(edition: Edition, slope: Expr, thermal: Expr, slippery: bool) -> Step:
    """A thermal factor between two of the older editions' graphs takes the colder one."""
    clause = SLOPE_FACTOR.of(edition)
    warm = is_warm(edition, thermal)
    cool = thermal < 1.2 if edition == "7-22" else thermal <= 1.1
    if warm:
        angles, tests = ((30.0, 30.0) if edition == "7-22" else (5.0, 30.0)), [warm]
    else:
        angles, tests = ((10.0, 37.5), [warm, cool]) if cool else ((15.0, 45.0), [cool])
    surface = "Unobstructed and slippery" if slippery else "Not slippery"
    title = "Slope at which snow starts to shed"
    start = step("θ_0", angles[0 if slippery else 1], Kind.ANGLE, title, clause, when=tests, note=surface)
    bare = const(NO_SNOW_SLOPE, Kind.ANGLE)
    if gentle := slope <= start:
        return step("C_s", 1.0, Kind.NUMBER, "Slope factor", clause, when=gentle)
    if steep := slope >= bare:
        return step("C_s", 0.0, Kind.NUMBER, "Slope factor", clause, when=steep)
    return step("C_s", (bare - slope) / (bare - start), Kind.NUMBER, "Slope factor", clause, when=gentle)


def sloped_roof_load(edition: Edition, factor: Expr, flat: Expr) -> Step:
    return step("p_s", factor * flat, Kind.PRESSURE, "Balanced snow load on the sloped roof", SLOPED_ROOF.of(edition))


def minimum_load(site: Site, risk: RiskCategory) -> Step:
    """For roofs flatter than LOW_SLOPE."""
    cap = const(_OLD_MINIMUM_CAP[0], Kind.PRESSURE)
    if site.edition == "7-22":
        title, clause = "Upper limit of the minimum load", MINIMUM_CAP.of(site.edition)
        cap = step("p_m,max", _MINIMUM_CAP[risk][0], Kind.PRESSURE, title, clause, note=f"Risk Category {risk}")
    load = site.important(minimum(site.ground, cap))
    return step("p_m", load, Kind.PRESSURE, "Minimum snow load", MINIMUM.of(site.edition))


def has_light_snow(site: Site, risk: RiskCategory) -> Test:
    """Whether the ground snow is light enough for rain-on-snow, by either of the standard's printed limits."""
    us, si = _MINIMUM_CAP[risk] if site.edition == "7-22" else _OLD_MINIMUM_CAP
    in_si = si * unit_size("kPa")
    return site.ground <= const(in_si if us < site.ground.value <= in_si * (1 + 1e-9) else us, Kind.PRESSURE)


def holds_rain(slope: Expr, eave_to_ridge: Expr) -> Test:
    return slope < eave_to_ridge / (50 * unit(Kind.LENGTH))


def rain_on_snow(edition: Edition, when: list[Test]) -> Step:
    surcharge = 8.0 if edition == "7-22" else 5.0
    return step("p_r", surcharge, Kind.PRESSURE, "Rain-on-snow surcharge", RAIN_ON_SNOW.of(edition), when=when)


def density(edition: Edition, ground: Expr) -> Step:
    weight = 0.13 * ground / unit(Kind.LENGTH) + const(14, Kind.UNIT_WEIGHT)
    return step("γ", weight.at_most(const(30, Kind.UNIT_WEIGHT)), Kind.UNIT_WEIGHT, "Snow density", DENSITY.of(edition))


def site_of(edition: Edition, risk: RiskCategory, ground: float, winter_wind: float | None) -> Site:
    pg = var("p_g", ground, Kind.PRESSURE)
    wind = None if winter_wind is None or edition != "7-22" else var("W_2", winter_wind)
    return Site(edition, pg, importance_factor(edition, risk), density(edition, pg), wind)
