"""Chapter 12: torsion, irregularities, and the buildings that the equivalent lateral force procedure may serve."""

from collections.abc import Collection

from calcbook.formula import Expr, Step, step
from calcbook.model import Edition, RiskCategory
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_site import Category
from calcbook.units import Kind, exceeds

HORIZONTAL = unchanged("Horizontal irregularities", "Table 12.3-1")
VERTICAL = unchanged("Vertical irregularities", "Table 12.3-2")
PROHIBITED = ASCE7.clause("Prohibited irregularities", "§12.3.3.1*", "§12.3.3.1*", "§12.3.3.1")
DISCONTINUOUS = ASCE7.clause("Supports of discontinuous frames", "§12.3.3.3", "§12.3.3.3", "§12.3.3.4")
TORSION_AND_RHO = ASCE7.clause("Redundancy with extreme torsion", "§12.3.4.2*", "§12.3.4.2*", "§12.3.4.2.1")
PERMITTED = ASCE7.clause(
    "Where the equivalent lateral force procedure is permitted", "Table 12.6-1*", "Table 12.6-1", None
)
ORTHOGONAL = ASCE7.clause(
    "Forces along both axes at once", "§12.5.3, §12.5.4*", "§12.5.3, §12.5.4*", "§12.5.3, §12.5.4"
)
HORIZONTAL_DISTRIBUTION = unchanged("Horizontal distribution of seismic force", "§12.8.4")
ACCIDENTAL = unchanged("Accidental torsion", "§12.8.4.2")
AMPLIFIER = ASCE7.clause("Amplification of accidental torsion", "§12.8.4.3", "§12.8.4.3", "Eq. 12.8-15")

TORSIONAL, EXTREME_TORSIONAL = "torsional", "extreme torsional"
OUT_OF_PLANE, NONPARALLEL, IN_PLANE = "out-of-plane offset", "nonparallel system", "in-plane discontinuity"
ACCIDENTAL_SHARE = 0.05
ORTHOGONAL_SHARE = 0.3
HEAVY_STORY = 1.5

_COMMON = {"H2": "reentrant corner", "H3": "diaphragm discontinuity", "H4": OUT_OF_PLANE, "H5": NONPARALLEL}
_COMMON |= {"V1a": "soft storey", "V1b": "extreme soft storey"}
_UP_TO_7_16 = {"H1a": TORSIONAL, "H1b": EXTREME_TORSIONAL, "V2": "weight", "V3": "vertical geometric", "V4": IN_PLANE}
_UP_TO_7_16 |= {"V5a": "weak storey", "V5b": "extreme weak storey"}
_IN_7_22 = {"H1": TORSIONAL, "V2": "vertical geometric", "V3": IN_PLANE}
_IN_7_22 |= {"V4a": "weak storey", "V4b": "extreme weak storey"}
_NEED_DYNAMICS = {TORSIONAL, EXTREME_TORSIONAL, "soft storey", "extreme soft storey", "weight", "vertical geometric"}


def irregularity_types(edition: Edition) -> dict[str, str]:
    """Each irregularity by the edition's number for it."""
    return _COMMON | (_IN_7_22 if edition == "7-22" else _UP_TO_7_16)


def torsional_irregularity(ratio: float) -> str:
    return EXTREME_TORSIONAL if ratio > 1.4 + 1e-9 else TORSIONAL if ratio > 1.2 + 1e-9 else ""


def is_prohibited(edition: Edition, category: Category, irregularity: str) -> bool:
    if irregularity == "extreme weak storey":
        return category in "DEF"
    if irregularity == EXTREME_TORSIONAL:
        return category in "EF" and edition != "7-22"
    return category in "EF" and irregularity in ("extreme soft storey", "weak storey")


def forbids_low_redundancy(edition: Edition, category: Category, extreme_axes: int) -> bool:
    """Whether extreme torsion along so many axes leaves no way to ρ = 1."""
    return category in "DEF" and extreme_axes >= (2 if edition == "7-22" else 1)


def needs_both_axes(edition: Edition, category: Category, irregularities: Collection[str]) -> bool:
    if NONPARALLEL in irregularities and category in "CDEF":
        return True
    return edition == "7-22" and category in "DEF" and not {TORSIONAL, EXTREME_TORSIONAL}.isdisjoint(irregularities)


def procedure_bar(
    edition: Edition,
    category: Category,
    risk: RiskCategory,
    irregularities: Collection[str],
    *,
    stories: int,
    height: float,
    period_over_plateau: float,
    light_frame: bool,
) -> str:
    """What bars the equivalent lateral force procedure, or nothing."""
    if edition == "7-22" or category in "ABC" or light_frame or (risk in ("I", "II") and stories <= 2):
        return ""
    tall = exceeds(height, 160, 48.8, "m")
    if barred := sorted(irregularities if tall else _NEED_DYNAMICS.intersection(irregularities)):
        return f"its irregularity ({', '.join(barred)})" + (" and a height over 160 ft (48.8 m)" if tall else "")
    return "a height over 160 ft (48.8 m) and a period of 3.5 Ts or more" if tall and period_over_plateau >= 3.5 else ""


def accidental_torque(edition: Edition, force: Expr, width: Expr, Ax: Expr | None) -> Step:
    torque = (ACCIDENTAL_SHARE * width if Ax is None else ACCIDENTAL_SHARE * Ax * width) * force
    return step("M_ta", torque, Kind.MOMENT, "Accidental torque at the level", ACCIDENTAL.of(edition))


def ratio_symbol(edition: Edition) -> str:
    return "TIR" if edition == "7-22" else "r_Δ"


def irregularity_ratio(edition: Edition, greatest: Expr, average: Expr) -> Step:
    symbol = ratio_symbol(edition)
    return step(symbol, greatest / average, Kind.NUMBER, "Torsional irregularity ratio", HORIZONTAL.of(edition))


def torsion_amplifier(edition: Edition, ratio: Expr) -> Step:
    Ax = ((ratio / 1.2) ** 2).at_least(1, "the lower limit").at_most(3, "the upper limit")
    return step("A_x", Ax, Kind.NUMBER, "Amplification of accidental torsion", AMPLIFIER.of(edition))
