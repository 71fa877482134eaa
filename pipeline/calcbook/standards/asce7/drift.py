"""Chapter 12: the design story drift and its limit, and the stability coefficient."""

from typing import Literal, NamedTuple

from calcbook.formula import Expr, Step, const, step
from calcbook.model import Edition
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_site import Category
from calcbook.units import Kind

DESIGN_DRIFT = ASCE7.clause("Design story drift", "Eq. 12.8-15", "Eq. 12.8-15", "§12.8.6")
ALLOWABLE_DRIFT = unchanged("Allowable story drift", "Table 12.12-1")
MOMENT_FRAME_DRIFT = ASCE7.clause("Drift limit of moment frames, over ρ", "§12.12.1.1", "§12.12.1.1", "§12.12.1.1*")
STABILITY = ASCE7.clause("Stability coefficient θ, its limit, and P-delta effects", "§12.8.7", "§12.8.7", "§12.8.7")
WIND_DRIFT = unchanged("Drift under wind, as a matter of serviceability", "Appendix C*")

# The rows of Table 12.12-1. The first is for four stories or less, whose walls and ceilings are detailed for the drift.
Structure = Literal["accommodating", "masonry cantilever", "masonry", "other"]
MOST_ACCOMMODATING_STORIES = 4
_SHARES: dict[Structure, tuple[float, float, float]] = {
    "accommodating": (0.025, 0.020, 0.015),
    "masonry cantilever": (0.010, 0.010, 0.010),
    "masonry": (0.007, 0.007, 0.007),
    "other": (0.020, 0.015, 0.010),
}
_COLUMNS = {"I": 0, "II": 0, "III": 1, "IV": 2}
_WORDS: dict[Structure, str] = {
    "accommodating": "four stories or less, with finishes detailed for the drift",
    "masonry cantilever": "masonry cantilever shear walls",
    "masonry": "masonry shear walls",
    "other": "all other structures",
}
NEGLIGIBLE_THETA = 0.10


class _StabilityRules(NamedTuple):
    least_limit: float | None  # that θmax need not be under


_EDITION = ASCE7.table({"7-10": _StabilityRules(None), "7-16": _StabilityRules(None), "7-22": _StabilityRules(0.10)})


def is_taken_at_edges(category: Category, *, is_torsionally_irregular: bool) -> bool:
    """Rather than at the center of mass."""
    return is_torsionally_irregular and category in "CDEF"


def design_drift(edition: Edition, elastic: Expr, *, Cd: Expr, Ie: Expr, theta: Expr | None = None) -> Step:
    """`elastic` is at strength level, with ρ = 1. P-delta adds to it where `theta`, under 1, is over 0.10."""
    drift, title = Cd * elastic / Ie, "Design story drift"
    if theta is None:
        return step("Δ", drift, Kind.THICKNESS, title, DESIGN_DRIFT.of(edition))
    if negligible := theta <= NEGLIGIBLE_THETA:
        return step("Δ", drift, Kind.THICKNESS, title, DESIGN_DRIFT.of(edition), when=negligible)
    return step(
        "Δ", drift / (1 - theta), Kind.THICKNESS, f"{title}, with P-delta", STABILITY.of(edition), when=negligible
    )


def allowable_drift(edition: Edition, height: Expr, *, risk_category: str, structure: Structure = "other") -> Step:
    share = _SHARES[structure][_COLUMNS[risk_category]]
    title = f"Allowable story drift: {_WORDS[structure]}, risk category {risk_category}"
    return step("Δ_a", share * height, Kind.THICKNESS, title, ALLOWABLE_DRIFT.of(edition))


def moment_frame_limit(edition: Edition, allowable: Step, *, category: Category, rho: Expr) -> Step:
    """For a system of moment frames alone."""
    if category not in "DEF":
        return allowable
    return step("Δ_lim", allowable / rho, Kind.THICKNESS, "Limit for moment frames", MOMENT_FRAME_DRIFT.of(edition))


def stability_coefficient(edition: Edition, *, load: Expr, elastic: Expr, shear: Expr, height: Expr) -> Step:
    """`load` is all that the story carries, unfactored. The older editions' Δ Ie / Cd is this `elastic` drift."""
    return step("θ", load * elastic / (shear * height), Kind.NUMBER, "Stability coefficient", STABILITY.of(edition))


def stability_limit(edition: Edition, Cd: Expr) -> Step:
    """With β = 1, which is safe for any story."""
    limit = (const(0.5) / Cd).at_most(0.25)
    if (least := _EDITION[edition].least_limit) is not None:
        limit = limit.at_least(least)
    return step("θ_max", limit, Kind.NUMBER, "Maximum stability coefficient, with β = 1", STABILITY.of(edition))
