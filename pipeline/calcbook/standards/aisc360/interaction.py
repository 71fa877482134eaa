"""Section H1 and Appendix 8: axial force with bending, and the moment that compression adds between a member's ends."""

from collections.abc import Sequence

from calcbook.formula import Expr, Step, const, step, total, var
from calcbook.model.basis import Method
from calcbook.standards.aisc360.editions import ALPHA, PI, E, SteelEdition, unchanged
from calcbook.standards.clauses import Clause
from calcbook.units import Kind

LARGE_AXIAL = unchanged("Interaction, with a large axial force", "Eq. H1-1a")
SMALL_AXIAL = unchanged("Interaction, with a small axial force", "Eq. H1-1b")
AMPLIFIED = unchanged("Second-order moment", "Eq. A-8-1")
AMPLIFIER = unchanged("Multiplier for P-δ effects", "Eq. A-8-3")
GRADIENT = unchanged("Equivalent uniform moment factor", "Eq. A-8-4")
EULER = unchanged("Elastic buckling strength in the plane of bending", "Eq. A-8-5")


def interaction(edition: SteelEdition, Pr: Expr, Pc: Expr, moments: Sequence[tuple[Expr, Expr]]) -> Step:
    """`moments` are the required and the available about each axis that is bent. All are magnitudes."""
    bending, title = total(Mr / Mc for Mr, Mc in moments), "Axial force with bending"
    if large := Pr / Pc >= 0.2:
        return step("ratio", Pr / Pc + const(8) / 9 * bending, Kind.NUMBER, title, LARGE_AXIAL.of(edition), when=large)
    return step("ratio", Pr / (2 * Pc) + bending, Kind.NUMBER, title, SMALL_AXIAL.of(edition), when=large)


def equation_for(axial: float) -> Clause:
    """By Pr/Pc."""
    return LARGE_AXIAL if axial >= 0.2 * (1 - 1e-9) else SMALL_AXIAL


def interaction_ratio(axial: float, bending: float) -> float:
    """The same from Pr/Pc and the sum of Mr/Mc, for searches."""
    return axial + 8 / 9 * bending if equation_for(axial) is LARGE_AXIAL else axial / 2 + bending


def euler_load(edition: SteelEdition, axis: str, inertia: Expr, length: float, stiffness: float = 1) -> Step:
    """`stiffness` is 0.8τb in the direct analysis method."""
    rigidity = E * inertia if stiffness == 1 else const(stiffness) * E * inertia
    load = PI**2 * rigidity / var(f"L_c1{axis}", length, Kind.LENGTH) ** 2
    note = "" if stiffness == 1 else "With the reduced stiffness of the analysis"
    return step(f"P_e1{axis}", load, Kind.FORCE, "Buckling load in the plane of bending", EULER.of(edition), note=note)


def gradient_factor(edition: SteelEdition, axis: str, smaller: float, larger: float) -> Step:
    """From the end moments, with no load between them. Their signs are alike in reverse curvature."""
    factor = 0.6 - 0.4 * (var("M_1", smaller, Kind.MOMENT) / var("M_2", larger, Kind.MOMENT))
    return step(f"C_m{axis}", factor, Kind.NUMBER, "Moment gradient", GRADIENT.of(edition))


def amplifier(edition: SteelEdition, method: Method, axis: str, Cm: Expr, Pr: Expr, Pe1: Expr) -> Step | None:
    """B1; None if the member buckles."""
    share = var("α", ALPHA[method]) * Pr / Pe1
    if share.value >= 1:
        return None
    factor = (Cm / (1 - share)).at_least(1, "the minimum value")
    return step(f"B_1{axis}", factor, Kind.NUMBER, "Multiplier for P-δ effects", AMPLIFIER.of(edition))


def amplified(edition: SteelEdition, axis: str, B1: Expr, first_order: Expr, from_frame: float = 0) -> Step:
    """`from_frame` is of a second-order analysis, and adds as it is."""
    moment = total([B1 * first_order, var("M_frame", from_frame, Kind.MOMENT)])
    return step(f"M_r{axis}", moment, Kind.MOMENT, "Second-order moment", AMPLIFIED.of(edition))
