"""Chapter 28: the envelope procedure for low-rise buildings, and its simplified form."""

from typing import NamedTuple

from calcbook.formula import Expr, Ref, Step, const, interpolate, minimum, step, var
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.editions import ASCE7
from calcbook.standards.asce7.wind_velocity import AIR, WindSite
from calcbook.units import Kind, exceeds

_SLOPES = (5, 20, 30, 45, 90)
ACROSS_RIDGE = {
    "1": (0.40, 0.53, 0.56, 0.56, 0.56),
    "2": (-0.69, -0.69, 0.21, 0.21, 0.56),
    "3": (-0.37, -0.48, -0.43, -0.43, -0.37),
    "4": (-0.29, -0.43, -0.37, -0.37, -0.37),
    "1E": (0.61, 0.80, 0.69, 0.69, 0.69),
    "2E": (-1.07, -1.07, 0.27, 0.27, 0.69),
    "3E": (-0.53, -0.69, -0.53, -0.53, -0.48),
    "4E": (-0.43, -0.64, -0.48, -0.48, -0.48),
}
ALONG_RIDGE = {
    **{"1": -0.45, "2": -0.69, "3": -0.37, "4": -0.45, "5": 0.40, "6": -0.29},
    **{"1E": -0.48, "2E": -1.07, "3E": -0.53, "4E": -0.48, "5E": 0.61, "6E": -0.43},
}
_TORSION_7_22: dict[str, tuple[float, ...]] = {
    "1T": (0.10, 0.13, 0.14, 0.14, 0.14),
    "2T": (-0.17, -0.17, 0.05, 0.05, 0.14),
    "3T": (-0.09, -0.12, -0.11, -0.11, -0.09),
    "4T": (-0.07, -0.11, -0.09, -0.09, -0.09),
    "5T": (0.10,) * 5,
    "6T": (-0.07,) * 5,
}

# The simplified figure's zones as envelope zones: a pair's difference, or one roof zone less what acts under it.
HORIZONTAL_ZONES = {"A": ("1E", "4E"), "B": ("2E", "3E"), "C": ("1", "4"), "D": ("2", "3")}
VERTICAL_ZONES = {"E": "2E", "F": "3E", "G": "2", "H": "3"}
OVERHANG_ZONES = {"EOH": "2E", "GOH": "2"}
SIMPLIFIED_ZONES = (*HORIZONTAL_ZONES, *VERTICAL_ZONES, *OVERHANG_ZONES)
SIMPLIFIED_SOFFIT = 0.68
SIMPLIFIED_DROPPED = (
    f"ASCE 7-22 dropped the simplified procedure, which was {clauses.SIMPLIFIED_SCOPE.of('7-16')} of 7-16"
)


class CaseNames(NamedTuple):
    basic: str
    torsional: str


class EnvelopeRules(NamedTuple):
    across_ridge: CaseNames
    along_ridge: CaseNames
    torsion_zones: dict[str, tuple[float, ...]] | None  # None where they take a quarter of the full coefficients
    caps_zone_width: bool  # of a very wide, flat building
    has_simplified_procedure: bool


_CASE_A, _CASE_B = CaseNames("A", "A torsion"), CaseNames("B", "B torsion")
EDITION = ASCE7.table(
    {
        "7-10": EnvelopeRules(
            _CASE_A, _CASE_B, torsion_zones=None, caps_zone_width=False, has_simplified_procedure=True
        ),
        "7-16": EnvelopeRules(
            _CASE_A, _CASE_B, torsion_zones=None, caps_zone_width=True, has_simplified_procedure=True
        ),
        "7-22": EnvelopeRules(
            CaseNames("1", "3"),
            CaseNames("2", "4"),
            torsion_zones=_TORSION_7_22,
            caps_zone_width=True,
            has_simplified_procedure=False,
        ),
    }
)


def case_name(edition: Edition, *, along_ridge: bool, torsional: bool = False) -> str:
    names = EDITION[edition].along_ridge if along_ridge else EDITION[edition].across_ridge
    return f"Load Case {names.torsional if torsional else names.basic}"


def zone_width(edition: Edition, least: Expr, h: Expr, *, theta: float, clause: Ref) -> Step:
    formula = minimum(0.1 * least, 0.4 * h).at_least(0.04 * least, "4% of the least width")
    formula = formula.at_least(const(3, Kind.LENGTH), "the minimum zone width")
    if EDITION[edition].caps_zone_width and theta <= 7 * (1 + 1e-9) and exceeds(least.value, 300, 90, "m"):
        formula = formula.at_most(0.8 * h, "the limit for very wide buildings")
    return step("a", formula, Kind.LENGTH, "Zone width", clause)


def zone_2_depth(edition: Edition, L: Expr, eave: Expr) -> Step:
    title, note = "Depth of zone 2 under suction", "Zone 3 lies beyond it."
    return step("d_2", minimum(0.5 * L, 2.5 * eave), Kind.LENGTH, title, clauses.GCPF.of(edition), note=note)


def coefficient(edition: Edition, zone: str, theta: Expr, *, along_ridge: bool = False) -> Step:
    """GCpf of a zone; a name that ends in T is the lightly loaded half of a torsional case."""
    clause = clauses.GCPF_ALONG_RIDGE if along_ridge else clauses.GCPF
    if not zone.endswith("T"):
        formula = const(ALONG_RIDGE[zone]) if along_ridge else _by_slope(ACROSS_RIDGE[zone], theta)
    elif tabulated := EDITION[edition].torsion_zones:
        clause, formula = clauses.GCPF_TORSION, _by_slope(tabulated[zone], theta)
    else:
        full = const(ALONG_RIDGE[zone[0]]) if along_ridge else _by_slope(ACROSS_RIDGE[zone[0]], theta)
        clause, formula = clauses.GCPF_TORSION, 0.25 * full
    return step(f"GC_pf,{zone}", formula, Kind.NUMBER, f"Coefficient of zone {zone}", clause.of(edition))


def _by_slope(row: tuple[float, ...], theta: Expr) -> Expr:
    return interpolate(theta, list(zip(_SLOPES, row, strict=True)), Kind.ANGLE)


def zone_pressure(site: WindSite, zone: str, qh: Expr, GCpf: Expr) -> Step:
    clause = clauses.ENVELOPE_PRESSURE.of(site.edition)
    return step(f"p_{zone}", site.directed(qh) * GCpf, Kind.PRESSURE, f"External pressure on zone {zone}", clause)


def soffit_pressure(site: WindSite, qh: Expr) -> Step:
    clause = clauses.ENVELOPE_OVERHANG.of(site.edition)
    return step("p_u", 0.7 * site.directed(qh), Kind.PRESSURE, "Pressure under a windward overhang", clause)


def reference_pressure(site: WindSite) -> Step:
    title = "Velocity pressure behind the figure's table: Exposure B at 30 ft (9.1 m)"
    clause = clauses.SIMPLIFIED_TABLE.of(site.edition)
    return step("q_30", AIR * var("K_30", 0.70) * site.Kd * site.V**2, Kind.PRESSURE, title, clause)


def adjustment(site: WindSite, Kh: Expr) -> Step:
    clause = clauses.SIMPLIFIED_TABLE.of(site.edition)
    return step("λ", Kh / var("K_30", 0.70), Kind.NUMBER, "Adjustment for height and exposure", clause)


def has_second_load_case(theta: float) -> bool:
    """Whether the simplified figure's vertical zones are also given with the internal pressure pulling in."""
    return theta > 20


def tabulated_pressure(edition: Edition, zone: str, *, theta: Expr, q30: Expr, GCpi: Expr, load_case: int = 1) -> Step:
    """ps30 of the simplified figure, from the envelope coefficients that the figure was made from."""
    if zone in HORIZONTAL_ZONES:
        windward, leeward = (coefficient(edition, name, theta) for name in HORIZONTAL_ZONES[zone])
        net = windward - leeward
    elif zone in OVERHANG_ZONES:
        net = coefficient(edition, OVERHANG_ZONES[zone], theta) - SIMPLIFIED_SOFFIT
    else:
        top = coefficient(edition, VERTICAL_ZONES[zone], theta)
        net = top - GCpi if load_case == 1 else top + GCpi
    clause = clauses.SIMPLIFIED_TABLE.of(edition)
    return step("p_s30", q30 * net, Kind.PRESSURE, f"Tabulated pressure of zone {zone}", clause)


def simplified_pressure(site: WindSite, symbol: str, title: str, *, lam: Expr, Kzt: Expr, ps30: Expr) -> Step:
    factors = lam * Kzt if site.importance is None else lam * Kzt * site.importance
    return step(symbol, factors * ps30, Kind.PRESSURE, title, clauses.SIMPLIFIED_PRESSURE.of(site.edition))
