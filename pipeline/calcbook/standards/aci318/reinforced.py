"""The design strengths of a reinforced footing with no stirrups, and the least steel that makes it one."""

from calcbook.formula import Expr, Step, const, minimum, sqrt, step, var
from calcbook.standards.aci318.editions import ACI318, EDITION, Concrete, unchanged
from calcbook.units import INCH, KSI, PSI, Kind, reaches

CRITICAL_SECTION = unchanged("Critical section of a footing", "Table 13.2.7.1*")
ONE_WAY = ACI318.clause("One-way shear", "Eq. 22.5.5.1*", "Table 22.5.5.1*")
NO_SIZE_EFFECT = ACI318.clause("No size effect in footings", None, "§13.2.6.2")
TWO_WAY = unchanged("Two-way shear", "Table 22.6.5.2*")
MOMENT_TRANSFER = unchanged("Moment transferred by shear", "§8.4.4.2*")
FLEXURE = unchanged("Flexural strength", "§22.2*")
STRENGTH_FACTOR = unchanged("Strength reduction factor for moment", "Table 21.2.2")
LEAST_STEEL = unchanged("Minimum flexural steel", "§7.6.1.1, §8.6.1.1*")
PUNCHING_STEEL = ACI318.clause("Minimum steel under a high punching stress", None, "§8.6.1.2*")
SPACING = unchanged("Spacing of bars", "§7.7.2.3, §8.7.2.2*")
BAND = unchanged("Band of a rectangular footing", "§13.3.3.3*")
DEPTH = unchanged("Minimum effective depth of a footing", "§13.3.1.2*")
BEARING = unchanged("Bearing on concrete", "§22.8.3.2*")

LEAST_DEPTH = 6 * INCH
GREATEST_SPACING = 18 * INCH
PHI_SHEAR = 0.75
_STEEL_MODULUS = 29_000 * KSI
_ALPHA = {4: 40, 3: 30, 2: 20}  # by the sides of the critical perimeter


def one_way_shear(concrete: Concrete, b: Expr, d: Expr, As: Expr) -> Step:
    edition, title = concrete.edition, "One-way shear strength"
    if not EDITION[edition].shear_takes_steel:
        return step("φV_c", PHI_SHEAR * (2 * concrete.root) * b * d, Kind.FORCE, title, ONE_WAY.of(edition))
    ratio = step("ρ_w", As / (b * d), Kind.NUMBER, "Steel ratio")
    coefficient = (8 * ratio ** (const(1) / 3)).at_most(5)
    note = f"A footing takes no size effect, by {NO_SIZE_EFFECT.of(edition)}"
    strength = PHI_SHEAR * coefficient * concrete.root * b * d
    return step("φV_c", strength, Kind.FORCE, title, ONE_WAY.of(edition), note=note)


def two_way_shear(concrete: Concrete, perimeter: Expr, d: Expr, beta: Expr, sides: int = 4) -> Step:
    """`beta` is the loaded area's long side over its short one."""
    coefficient = minimum(4, 2 + 4 / beta, 2 + var("α_s", _ALPHA[sides]) * d / perimeter)
    strength = PHI_SHEAR * coefficient * concrete.root * perimeter * d
    return step("φV_c", strength, Kind.FORCE, "Two-way shear strength", TWO_WAY.of(concrete.edition))


def shear_per_moment(along: float, across: float, d: float) -> float:
    """The shear that stresses a four-sided perimeter as much as a unit moment does. It bends the side `along`."""
    share = 1 - 1 / (1 + 2 / 3 * (along / across) ** 0.5)
    polar = d * along**3 / 6 + along * d**3 / 6 + d * across * along**2 / 2
    return float(share * along / 2 / polar * 2 * (along + across) * d)


def flexure(concrete: Concrete, b: Expr, d: Expr, As: Expr) -> Step:
    """Steel that would not yield is counted only as far as the balanced area."""
    edition, fy = concrete.edition, concrete.fy
    beta = min(max(0.85 - 0.05 * (concrete.strength / PSI - 4000) / 1000, 0.65), 0.85)
    yielding = concrete.yield_strength / _STEEL_MODULUS
    balanced = 0.85 * concrete.strength * b.value * beta * d.value * 0.003 / (0.003 + yielding) / fy.value
    if As.value > balanced:
        As = step("A_s,b", balanced, Kind.SECTION_AREA, "Steel that can yield")
    block = step("a", As * fy / (0.85 * concrete.fc * b), Kind.THICKNESS, "Depth of the stress block")
    controlled = yielding + 0.003 if EDITION[edition].strain_follows_grade else 0.005
    phi: Expr = const(0.9)
    if 0.003 * (beta * d.value / block.value - 1) < controlled:
        strain = step("ε_t", 0.003 * (var("β_1", beta) * d / block - 1), Kind.NUMBER, "Strain in the steel")
        between = 0.65 + 0.25 * (strain - var("ε_ty", yielding)) / (controlled - var("ε_ty", yielding))
        phi = step("φ", between.at_least(0.65), Kind.NUMBER, "Strength factor", STRENGTH_FACTOR.of(edition))
    return step("φM_n", phi * As * fy * (d - block / 2), Kind.MOMENT, "Flexural strength", FLEXURE.of(edition))


def steel_needed(concrete: Concrete, moment: float, b: float, d: float) -> float | None:
    """For choosing bars, with φ = 0.9. None if no steel would do."""
    left = 1 - 2 * moment / (0.9 * b * d * d) / (0.85 * concrete.strength)
    return 0.85 * concrete.strength / concrete.yield_strength * (1 - left**0.5) * b * d if left > 0 else None


def least_ratio(concrete: Concrete) -> float:
    """Of the gross section. Stronger bars earn no cut, which 318-14 would allow."""
    is_weak = not reaches(concrete.yield_strength, 60 * KSI, 420, "MPa")
    return 0.0020 if is_weak and EDITION[concrete.edition].least_steel_follows_grade else 0.0018


def least_steel(concrete: Concrete, b: Expr, h: Expr) -> Step:
    area = least_ratio(concrete) * b * h
    return step("A_s,min", area, Kind.SECTION_AREA, "Minimum steel", LEAST_STEEL.of(concrete.edition))


def punching_steel(concrete: Concrete, shear: Expr, perimeter: Expr, d: Expr, b: Expr, sides: int = 4) -> Step | None:
    """Over the width `b`, at the rate that is needed beside the column. None where the rule does not apply."""
    if not EDITION[concrete.edition].has_punching_steel:
        return None
    if shear.value <= PHI_SHEAR * 2 * concrete.root.value * perimeter.value * d.value:
        return None
    stress = step("v_uv", shear / (perimeter * d), Kind.LOW_STRESS, "Punching stress")
    area = 5 * stress * b * perimeter / (PHI_SHEAR * var("α_s", _ALPHA[sides]) * concrete.fy)
    clause = PUNCHING_STEEL.of(concrete.edition)
    return step("A_s,min", area, Kind.SECTION_AREA, "Minimum steel under a high punching stress", clause)


def greatest_spacing(thickness: float, *, is_two_way: bool) -> float:
    return min((2 if is_two_way else 3) * thickness, GREATEST_SPACING)


def least_spacing(diameter: float) -> float:
    """Between centers."""
    return diameter + max(diameter, INCH)


def band_share(beta: float) -> float:
    """Of a rectangle's short bars, the share that lies in a central band as wide as its short side."""
    return 2 / (beta + 1)


def bearing(concrete: Concrete, loaded: Expr, supporting: Expr, *, is_plain: bool = False) -> Step:
    """On the footing's side of the joint."""
    strength = (0.60 if is_plain else 0.65) * (0.85 * concrete.fc) * loaded * sqrt(supporting / loaded).at_most(2)
    return step("φB_n", strength, Kind.FORCE, "Bearing strength", BEARING.of(concrete.edition))
