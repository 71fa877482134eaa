"""Chapter 14: the design strengths of a plain concrete footing."""

from calcbook.formula import Expr, Step, const, minimum, step
from calcbook.standards.aci318.editions import Concrete, unchanged
from calcbook.units import INCH, Kind

AGAINST_SOIL = unchanged("Thickness of plain concrete cast against soil", "§14.5.1.7*")
THICKNESS = unchanged("Minimum thickness of a plain footing", "§14.3.2.1*")
FLEXURE = unchanged("Flexure of plain concrete", "§14.5.2.1*")
SHEAR = unchanged("Shear in plain concrete", "Table 14.5.5.1*")
SEISMIC_LIMITS = unchanged("Plain footings in high seismic categories", "§14.1.4*")

LEAST_THICKNESS = 200 / 25.4 * INCH  # 8 in, which the metric edition rounds down
IGNORED = 2 * INCH
PHI = 0.60
# In these categories the IBC lets a plain pad project no more than its thickness, and wants bars along a plain strip.
LIMITED_IN = ("C", "D", "E", "F")
SEISMIC_RATIO = 0.002
SEISMIC_BARS = 2
SEISMIC_BAR_AREA = 0.20 * INCH**2


def thickness(concrete: Concrete, h: Expr) -> Step:
    counted = h - const(IGNORED, Kind.THICKNESS)
    return step("h′", counted, Kind.THICKNESS, "Thickness that counts", AGAINST_SOIL.of(concrete.edition))


def flexure(concrete: Concrete, b: Expr, h: Expr) -> Step:
    strength = PHI * (5 * concrete.root) * b * h**2 / 6
    return step("φM_n", strength, Kind.MOMENT, "Flexural strength, plain", FLEXURE.of(concrete.edition))


def one_way_shear(concrete: Concrete, b: Expr, h: Expr) -> Step:
    strength = PHI * (const(4) / 3) * concrete.root * b * h
    return step("φV_n", strength, Kind.FORCE, "One-way shear strength, plain", SHEAR.of(concrete.edition))


def two_way_shear(concrete: Concrete, perimeter: Expr, h: Expr, beta: Expr) -> Step:
    strength = PHI * minimum(const(4) / 3 + 8 / (3 * beta), 2.66) * concrete.root * perimeter * h
    return step("φV_n", strength, Kind.FORCE, "Two-way shear strength, plain", SHEAR.of(concrete.edition))
