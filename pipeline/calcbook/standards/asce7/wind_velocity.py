"""Chapter 26: from the basic wind speed to the velocity pressure at a height."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcbook.formula import Expr, Step, const, exp, maximum, sqrt, step, unit, var
from calcbook.model import Edition, RiskCategory
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.editions import ASCE7
from calcbook.units import MPH, Kind, exceeds, reaches

Exposure = Literal["B", "C", "D"]
Procedure = Literal["directional", "envelope", "components"]
Feature = Literal["hill", "ridge", "escarpment"]

DIRECTIONALITY = 0.85
LOWEST_HEIGHT = 15.0
AIR = const(0.00256 / MPH**2, Kind.VELOCITY_PRESSURE_CONSTANT)


class Terrain(NamedTuple):
    alpha: float
    z_g: float
    mean_alpha: float  # the reciprocal of the standard's mean exponent
    mean_b: float
    c: float
    scale: float
    epsilon: float  # a reciprocal too
    z_min: float


_TERRAIN = {
    "B": Terrain(7.0, 1200, 4.0, 0.45, 0.30, 320, 3, 30),
    "C": Terrain(9.5, 900, 6.5, 0.65, 0.20, 500, 5, 15),
    "D": Terrain(11.5, 700, 9.0, 0.80, 0.15, 650, 8, 7),
}
_TERRAIN_7_22 = {
    "B": Terrain(7.5, 3280, 4.5, 0.47, 0.30, 320, 3, 30),
    "C": Terrain(9.8, 2460, 6.4, 0.66, 0.20, 500, 5, 15),
    "D": Terrain(11.5, 1935, 8.0, 0.78, 0.15, 650, 8, 7),
}


class VelocityRules(NamedTuple):
    terrain: dict[str, Terrain]
    gradient_Kz: float
    floored_in_exposure_b: tuple[Procedure, ...]  # where Kz is at least 0.70
    has_ground_elevation: bool
    has_Kd_in_pressures: bool  # and not in the velocity pressure
    has_tornadoes: bool


EDITION = ASCE7.table(
    {
        "7-10": VelocityRules(
            _TERRAIN,
            gradient_Kz=2.01,
            floored_in_exposure_b=("envelope", "components"),
            has_ground_elevation=False,
            has_Kd_in_pressures=False,
            has_tornadoes=False,
        ),
        "7-16": VelocityRules(
            _TERRAIN,
            gradient_Kz=2.01,
            floored_in_exposure_b=("envelope",),
            has_ground_elevation=True,
            has_Kd_in_pressures=False,
            has_tornadoes=False,
        ),
        "7-22": VelocityRules(
            _TERRAIN_7_22,
            gradient_Kz=2.41,
            floored_in_exposure_b=("envelope",),
            has_ground_elevation=True,
            has_Kd_in_pressures=True,
            has_tornadoes=True,
        ),
    }
)
_CLAUSES = {
    "directional": (clauses.KZ_DIRECTIONAL, clauses.QZ_DIRECTIONAL),
    "envelope": (clauses.KZ_ENVELOPE, clauses.QZ_ENVELOPE),
    "components": (clauses.KZ_COMPONENTS, clauses.QZ_COMPONENTS),
}
# K1 / (H / Lh) by exposure, γ, and μ downwind of the crest.
_FEATURES = {
    "ridge": ({"B": 1.30, "C": 1.45, "D": 1.55}, 3.0, 1.5),
    "escarpment": ({"B": 0.75, "C": 0.85, "D": 0.95}, 2.5, 4.0),
    "hill": ({"B": 0.95, "C": 1.05, "D": 1.15}, 4.0, 1.5),
}


class SpeedUp(NamedTuple):
    """The parts of the topographic factor that do not vary with height."""

    K1: Step
    K2: Step
    gamma: Expr
    length: Expr


@dataclass(frozen=True)
class WindSite:
    edition: Edition
    exposure: Exposure
    V: Expr
    Kd: Expr
    Kzt: Expr | SpeedUp
    Ke: Expr | None = None
    importance: Expr | None = None

    @property
    def rules(self) -> VelocityRules:
        return EDITION[self.edition]

    @property
    def terrain(self) -> Terrain:
        return self.rules.terrain[self.exposure]

    def directed(self, q: Expr) -> Expr:
        """A velocity pressure as it enters a pressure equation, with Kd if the edition applies it there."""
        return q * self.Kd if self.rules.has_Kd_in_pressures else q


class Velocity(NamedTuple):
    Kz: Step
    Kzt: Expr
    q: Step


def mean_roof_height(edition: Edition, eave: Expr, rise: Expr, theta: Expr) -> Step:
    steep = theta > const(10, Kind.ANGLE)
    height = eave + rise / 2 if steep else eave
    tests = [steep] if theta.value else []
    return step("h", height, Kind.LENGTH, "Mean roof height", clauses.DEFINITIONS.of(edition), when=tests)


def allowable_stress_speed(site: WindSite) -> Step:
    """For the design criteria only."""
    return step("V_asd", site.V * sqrt(0.6), Kind.WIND_SPEED, "Allowable stress wind speed")


def over_60_ft(h: float) -> bool:
    return exceeds(h, 60, 18.3, "m")


def is_low_rise(h: float, least_width: float) -> bool:
    return not over_60_ft(h) and h <= least_width * (1 + 1e-9)


def needs_tornado_check(edition: Edition, risk_category: RiskCategory) -> bool:
    return EDITION[edition].has_tornadoes and risk_category in ("III", "IV")


def ground_elevation_factor(edition: Edition, z_e: Expr) -> Step:
    formula = exp(-0.0000362 * (z_e / unit(Kind.LENGTH)))
    return step("K_e", formula, Kind.NUMBER, "Ground elevation factor", clauses.GROUND_ELEVATION.of(edition))


def why_no_speed_up(exposure: Exposure, H: float, Lh: float) -> str:
    """Empty if the feature is high and steep enough to count."""
    if H / Lh < 0.2 * (1 - 1e-9):
        return "H/Lh is under 0.2"
    feet, meters = (60, 18) if exposure == "B" else (15, 4.5)
    return "" if reaches(H, feet, meters, "m") else f"H is under {feet} ft ({meters} m) in Exposure {exposure}"


def speed_up(edition: Edition, exposure: Exposure, shape: Feature, *, H: Expr, Lh: Expr, x: Expr) -> SpeedUp:
    clause = clauses.TOPOGRAPHIC_MULTIPLIERS.of(edition)
    slopes, gamma, downwind = _FEATURES[shape]
    steep = H / Lh > 0.5
    length = step("L_e", 2 * H if steep else Lh, Kind.LENGTH, "Length of the feature, as used", clause, when=steep)
    K1 = step("K_1", slopes[exposure] * (H / length), Kind.NUMBER, f"Speed-up at the crest of the {shape}", clause)
    fading = (1 - abs(x) / (var("μ", downwind if x.value > 0 else 1.5) * length)).at_least(0, "zero")
    K2 = step("K_2", fading, Kind.NUMBER, "Reduction with distance from the crest", clause)
    return SpeedUp(K1, K2, var("γ", gamma), length)


def topographic_factor(site: WindSite, z: Expr) -> Expr:
    if not isinstance(site.Kzt, SpeedUp):
        return site.Kzt
    K1, K2, gamma, length = site.Kzt
    multipliers = clauses.TOPOGRAPHIC_MULTIPLIERS.of(site.edition)
    K3 = step("K_3", exp(-(gamma * z / length)), Kind.NUMBER, "Reduction with height", multipliers)
    clause = clauses.TOPOGRAPHIC_FACTOR.of(site.edition)
    return step("K_zt", (1 + K1 * K2 * K3) ** 2, Kind.NUMBER, "Topographic factor", clause)


def exposure_coefficient(site: WindSite, z: Expr, procedure: Procedure, at: str = "z") -> Step:
    peak = site.rules.gradient_Kz
    lowest, z_g = const(LOWEST_HEIGHT, Kind.LENGTH), var("z_g", site.terrain.z_g, Kind.LENGTH)
    height = maximum(z, lowest) if z < lowest else z
    formula = peak * (height / z_g) ** (2 / var("α", site.terrain.alpha))
    if z > z_g:
        formula = formula.at_most(peak, "the gradient height")
    if procedure in site.rules.floored_in_exposure_b and site.exposure == "B":
        formula = formula.at_least(0.70, "the floor for Exposure B")
    clause = _CLAUSES[procedure][0].of(site.edition)
    return step(f"K_{at}", formula, Kind.NUMBER, f"Exposure coefficient, Exposure {site.exposure}", clause)


def velocity_pressure(site: WindSite, z: Expr, procedure: Procedure, *, at: str = "z", where: str = "") -> Velocity:
    """`at` is the subscript, and `where` ends the title."""
    Kz, Kzt = exposure_coefficient(site, z, procedure, at), topographic_factor(site, z)
    formula = AIR * Kz * Kzt
    for factor in (None if site.rules.has_Kd_in_pressures else site.Kd, site.Ke, site.importance):
        formula = formula if factor is None else formula * factor
    title, clause = f"Velocity pressure {where}".strip(), _CLAUSES[procedure][1].of(site.edition)
    return Velocity(Kz, Kzt, step(f"q_{at}", formula * site.V**2, Kind.PRESSURE, title, clause))
