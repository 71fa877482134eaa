"""Chapter 12: torsion, irregularities, and the buildings that the equivalent lateral force procedure may serve."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from calcbook.formula import Expr, Step, step
from calcbook.model import Edition, Frozen, RiskCategory
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_site import Category
from calcbook.units import Kind, exceeds

HORIZONTAL = unchanged("Horizontal irregularities", "Table 12.3-1")
VERTICAL = unchanged("Vertical irregularities", "Table 12.3-2")
VERTICAL_EXCEPTIONS = unchanged("Exceptions to the vertical irregularities", "§12.3.2.2*")
PROHIBITED = ASCE7.clause("Prohibited irregularities in categories E and F", "§12.3.3.1*", "§12.3.3.1*", "§12.3.3.1")
PROHIBITED_IN_D = ASCE7.clause("Prohibited irregularities in category D", "§12.3.3.1*", "§12.3.3.1*", "§12.3.3.2")
WEAK_STORY = ASCE7.clause("Height limit with an extreme weak story", "§12.3.3.2*", "§12.3.3.2*", "§12.3.3.3*")
INCREASE = ASCE7.clause(
    "Increase for irregularities on collectors and diaphragm connections", "§12.3.3.4*", "§12.3.3.4*", "§12.3.3.5*"
)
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
WEIGHT = "weight"
SOFT, EXTREME_SOFT = "soft story", "extreme soft story"
ACCIDENTAL_SHARE = 0.05
ORTHOGONAL_SHARE = 0.3
HEAVY_STORY = 1.5
IRREGULAR_INCREASE = 1.25
EXTREME_WEAK = "extreme weak story"

_COMMON = {"H2": "reentrant corner", "H3": "diaphragm discontinuity", "H4": OUT_OF_PLANE, "H5": NONPARALLEL}
_COMMON |= {"V1a": SOFT, "V1b": EXTREME_SOFT}
_UP_TO_7_16 = {"H1a": TORSIONAL, "H1b": EXTREME_TORSIONAL, "V2": WEIGHT, "V3": "vertical geometric", "V4": IN_PLANE}
_UP_TO_7_16 |= {"V5a": "weak story", "V5b": EXTREME_WEAK}
_IN_7_22 = {"H1": TORSIONAL, "V2": "vertical geometric", "V3": IN_PLANE}
_IN_7_22 |= {"V4a": "weak story", "V4b": EXTREME_WEAK}
_NEED_DYNAMICS = {TORSIONAL, EXTREME_TORSIONAL, SOFT, EXTREME_SOFT, WEIGHT, "vertical geometric"}


class IrregularityRules(NamedTuple):
    types: Mapping[str, str]  # each irregularity, by the edition's number for it
    ratio_symbol: str
    bars_extreme_torsion: bool  # in categories E and F
    extreme_axes_for_rho: int  # extreme torsion along so many axes leaves no way to ρ = 1
    torsion_needs_both_axes: bool
    limits_procedure: bool  # the equivalent lateral force procedure, by height and irregularity

    @property
    def has_weight_irregularity(self) -> bool:
        return WEIGHT in self.types.values()


_RULES_UP_TO_7_16 = IrregularityRules(
    types=_COMMON | _UP_TO_7_16,
    ratio_symbol="r_Δ",
    bars_extreme_torsion=True,
    extreme_axes_for_rho=1,
    torsion_needs_both_axes=False,
    limits_procedure=True,
)
EDITION = ASCE7.table(
    {
        "7-10": _RULES_UP_TO_7_16,
        "7-16": _RULES_UP_TO_7_16,
        "7-22": IrregularityRules(
            types=_COMMON | _IN_7_22,
            ratio_symbol="TIR",
            bars_extreme_torsion=False,
            extreme_axes_for_rho=2,
            torsion_needs_both_axes=True,
            limits_procedure=False,
        ),
    }
)


class ProcedureFacts(Frozen, frozen=True):
    """What decides whether the equivalent lateral force procedure may serve a building or a portion of one."""

    stories: int
    height: float
    period_over_plateau: float
    light_frame: bool


def torsional_irregularity(ratio: float) -> str:
    return EXTREME_TORSIONAL if ratio > 1.4 + 1e-9 else TORSIONAL if ratio > 1.2 + 1e-9 else ""


def soft_story(of_next: float | None, of_three: float | None) -> str:
    """From a story's stiffness over that of the next above, and over the mean of the three above, where it has them."""
    for name, limits in ((EXTREME_SOFT, (0.6, 0.7)), (SOFT, (0.7, 0.8))):
        pairs = zip((of_next, of_three), limits, strict=True)
        if any(ratio is not None and ratio < limit - 1e-9 for ratio, limit in pairs):
            return name
    return ""


def soft_story_excuse(category: Category, stories: int, drift_ratios: Collection[float]) -> str:
    """Why soft stories need not be considered, or nothing.

    Each of `drift_ratios` is a story's drift per height over the next story's, less that of the top two.
    """
    if stories <= (2 if category in "BCD" else 1):
        return f"it has only {'one story' if stories < 2 else 'two stories'}, in category {category}"
    if drift_ratios and max(drift_ratios) <= 1.3 + 1e-9:
        return "no story's drift ratio is over 130% of that of the story above"
    return ""


def is_prohibited(edition: Edition, category: Category, irregularity: str) -> bool:
    if irregularity == EXTREME_WEAK:
        return category in "DEF"
    if irregularity == EXTREME_TORSIONAL:
        return category in "EF" and EDITION[edition].bars_extreme_torsion
    return category in "EF" and irregularity in (EXTREME_SOFT, "weak story")


def is_too_tall_for_weak_story(stories: int, height: float) -> bool:
    return stories > 2 or exceeds(height, 30, 9.1, "m")


def raising_collectors(category: Category, irregularities: Collection[str]) -> list[str]:
    """Those that add 25% to collectors and a diaphragm's connections, where these are not designed with Ω0."""
    raising = (TORSIONAL, EXTREME_TORSIONAL, _COMMON["H2"], _COMMON["H3"], OUT_OF_PLANE, IN_PLANE)
    return [name for name in raising if name in irregularities and category in "DEF"]


def forbids_low_redundancy(edition: Edition, category: Category, extreme_axes: int) -> bool:
    """Whether extreme torsion along so many axes leaves no way to ρ = 1."""
    return category in "DEF" and extreme_axes >= EDITION[edition].extreme_axes_for_rho


def needs_both_axes(edition: Edition, category: Category, irregularities: Collection[str]) -> bool:
    if NONPARALLEL in irregularities and category in "CDEF":
        return True
    twists = not {TORSIONAL, EXTREME_TORSIONAL}.isdisjoint(irregularities)
    return EDITION[edition].torsion_needs_both_axes and category in "DEF" and twists


def procedure_bar(
    edition: Edition, facts: ProcedureFacts, *, category: Category, risk: RiskCategory, irregularities: Collection[str]
) -> str:
    """What bars the equivalent lateral force procedure, or nothing."""
    exempt = facts.light_frame or (risk in ("I", "II") and facts.stories <= 2)
    if not EDITION[edition].limits_procedure or category in "ABC" or exempt:
        return ""
    tall = exceeds(facts.height, 160, 48.8, "m")
    if barred := sorted(irregularities if tall else _NEED_DYNAMICS.intersection(irregularities)):
        return f"its irregularity ({', '.join(barred)})" + (" and a height over 160 ft (48.8 m)" if tall else "")
    slow = facts.period_over_plateau >= 3.5
    return "a height over 160 ft (48.8 m) and a period of 3.5 Ts or more" if tall and slow else ""


def accidental_torque(edition: Edition, force: Expr, width: Expr, Ax: Expr | None) -> Step:
    torque = (ACCIDENTAL_SHARE * width if Ax is None else ACCIDENTAL_SHARE * Ax * width) * force
    return step("M_ta", torque, Kind.MOMENT, "Accidental torque at the level", ACCIDENTAL.of(edition))


def irregularity_ratio(edition: Edition, greatest: Expr, average: Expr) -> Step:
    symbol = EDITION[edition].ratio_symbol
    return step(symbol, greatest / average, Kind.NUMBER, "Torsional irregularity ratio", HORIZONTAL.of(edition))


def torsion_amplifier(edition: Edition, ratio: Expr) -> Step:
    Ax = ((ratio / 1.2) ** 2).at_least(1, "the lower limit").at_most(3, "the upper limit")
    return step("A_x", Ax, Kind.NUMBER, "Amplification of accidental torsion", AMPLIFIER.of(edition))
