"""Reference design values, from the NDS Supplement."""

from typing import Literal, NamedTuple

from calcbook.formula import Ref
from calcbook.standards.nds.editions import NDS, Edition, NotCovered
from calcbook.standards.nds.grades import Layup, Quality, Species
from calcbook.units import PSI

DIMENSION = NDS.clause("Dimension lumber", "NDS Table 4A", "NDS Table 4A")
SOUTHERN_PINE = NDS.clause("Southern Pine dimension lumber", "NDS Table 4B", "NDS Table 4B")
TIMBERS = NDS.clause("Timbers", "NDS Table 4D*", "NDS Table 4D*")
GLULAM = NDS.clause("Glulam", "NDS Table 5A", "NDS Table 5A*")

Product = Literal["dimension lumber", "beam and stringer", "post and timber", "glulam", "composite lumber"]
SizeRule = Literal["table", "southern pine", "stud", "reductions only"]


class Values(NamedTuple):
    """For load on the narrow face. `source` is None for stated values, of which any may be missing.

    Glulam differs with its top in tension, `Fb_negative`, and under load on its side, `flat`.
    """

    name: str
    product: Product
    source: Ref | None
    Fb: float | None
    Ft: float | None
    Fv: float | None
    Fc_perp: float | None
    Fc: float | None
    E: float | None
    Emin: float | None
    species: Species | None = None
    quality: Quality | None = None
    size_rule: SizeRule = "table"
    depth_exponent: float | None = None
    Fb_negative: float | None = None
    flat: "Values | None" = None


_Strengths = tuple[int, int, int]  # Fb, Ft and Fc, in psi
_Moduli = tuple[int, int]  # E and Emin, in ksi

_ACROSS: dict[Species, tuple[int, int]] = {  # Fv and Fc⊥
    "DF-L": (180, 625), "Hem-Fir": (150, 405), "SPF": (135, 425), "SP": (175, 565),
}  # fmt: skip
_TIMBERS_ACROSS: dict[Species, tuple[int, int]] = {
    "DF-L": (170, 625), "Hem-Fir": (140, 405), "SPF": (125, 425), "SP": (165, 375),
}  # fmt: skip
_DIMENSION: dict[tuple[Species, Quality], tuple[_Strengths, _Moduli]] = {
    ("DF-L", "SS"): ((1500, 1000, 1700), (1900, 690)),
    ("DF-L", "No.1 & Btr"): ((1200, 800, 1550), (1800, 660)),
    ("DF-L", "No.1"): ((1000, 675, 1500), (1700, 620)),
    ("DF-L", "No.2"): ((900, 575, 1350), (1600, 580)),
    ("DF-L", "No.3"): ((525, 325, 775), (1400, 510)),
    ("DF-L", "Stud"): ((700, 450, 850), (1400, 510)),
    ("Hem-Fir", "SS"): ((1400, 925, 1500), (1600, 580)),
    ("Hem-Fir", "No.1 & Btr"): ((1100, 725, 1350), (1500, 550)),
    ("Hem-Fir", "No.1"): ((975, 625, 1350), (1500, 550)),
    ("Hem-Fir", "No.2"): ((850, 525, 1300), (1300, 470)),
    ("Hem-Fir", "No.3"): ((500, 300, 725), (1200, 440)),
    ("Hem-Fir", "Stud"): ((675, 400, 800), (1200, 440)),
    ("SPF", "SS"): ((1250, 700, 1400), (1500, 550)),
    ("SPF", "No.1"): ((875, 450, 1150), (1400, 510)),
    ("SPF", "No.2"): ((875, 450, 1150), (1400, 510)),
    ("SPF", "No.3"): ((500, 250, 650), (1200, 440)),
    ("SPF", "Stud"): ((675, 350, 725), (1200, 440)),
}
_PINE_WIDTHS = (4, 6, 8, 10)  # the widest of each column but the last
_PINE: dict[Quality, tuple[tuple[_Strengths, ...], _Moduli]] = {
    "SS": (
        ((2350, 1650, 1900), (2100, 1450, 1800), (1950, 1350, 1700), (1700, 1150, 1650), (1600, 1100, 1650)),
        (1800, 660),
    ),
    "No.1": (
        ((1500, 1000, 1650), (1350, 875, 1550), (1250, 800, 1500), (1050, 700, 1450), (1000, 650, 1400)),
        (1600, 580),
    ),
    "No.2": (((1100, 675, 1450), (1000, 600, 1400), (925, 550, 1350), (800, 475, 1300), (750, 450, 1250)), (1400, 510)),
    "No.3": (((650, 400, 850), (575, 350, 800), (525, 325, 775), (475, 275, 750), (450, 250, 725)), (1300, 470)),
}
_TIMBERS: dict[tuple[Species, Quality], tuple[_Strengths, _Strengths, _Moduli]] = {  # beams, then posts
    ("DF-L", "SS"): ((1600, 950, 1100), (1500, 1000, 1150), (1600, 580)),
    ("DF-L", "No.1"): ((1350, 675, 925), (1200, 825, 1000), (1600, 580)),
    ("DF-L", "No.2"): ((875, 425, 600), (750, 475, 700), (1300, 470)),
    ("Hem-Fir", "SS"): ((1300, 750, 925), (1200, 800, 975), (1300, 470)),
    ("Hem-Fir", "No.1"): ((1050, 525, 750), (975, 650, 850), (1300, 470)),
    ("Hem-Fir", "No.2"): ((675, 350, 500), (575, 375, 575), (1100, 400)),
    ("SPF", "SS"): ((1100, 650, 775), (1050, 700, 800), (1300, 470)),
    ("SPF", "No.1"): ((900, 450, 625), (850, 550, 700), (1300, 470)),
    ("SPF", "No.2"): ((600, 300, 425), (500, 325, 500), (1000, 370)),
    ("SP", "SS"): ((1500, 1000, 950), (1500, 1000, 950), (1500, 550)),
    ("SP", "No.1"): ((1350, 900, 825), (1350, 900, 825), (1500, 550)),
    ("SP", "No.2"): ((850, 550, 525), (850, 550, 525), (1200, 440)),
}
_TIMBERS_IN_TWO_SOURCES = {
    ("DF-L", "No.1", "post and timber"),
    ("DF-L", "No.2", "post and timber"),
    ("DF-L", "No.2", "beam and stringer"),
}
_LAYUPS: dict[Layup, tuple[int, int, int]] = {  # Fbx⁻, Fby and Fc; the rest are alike
    "24F-V4": (1850, 1450, 1650),
    "24F-V8": (2400, 1550, 1650),
    "24F-1.8E": (1450, 1450, 1600),
}


def sawn_product(thickness: int, width: int) -> Product:
    """By nominal inches."""
    if thickness < 5:
        return "dimension lumber"
    return "beam and stringer" if width > thickness + 2 else "post and timber"


def sawn_values(edition: Edition, species: Species, quality: Quality, thickness: int, width: int) -> Values:
    name, product = f"{species} {quality}", sawn_product(thickness, width)
    rule: SizeRule = "southern pine" if species == "SP" else "table"
    is_timber = product != "dimension lumber"
    if quality == "No.1 & Btr" and (is_timber or (species, quality) not in _DIMENSION):
        quality = "No.1"
    if is_timber:
        if (species, quality) not in _TIMBERS:
            raise NotCovered(f"{name} is not a grade of timbers, which are 5 in nominal or thicker.")
        beams, posts, moduli = _TIMBERS[species, quality]
        strengths = beams if product == "beam and stringer" else posts
        source = TIMBERS.part(edition, confirmed=(species, quality, product) in _TIMBERS_IN_TWO_SOURCES)
    elif species == "SP":
        columns, moduli = _PINE["No.3" if quality == "Stud" else quality]
        strengths, source = columns[sum(width > widest for widest in _PINE_WIDTHS)], SOUTHERN_PINE.of(edition)
    else:
        if quality == "Stud":
            quality, rule = ("No.3", "table") if width > 6 else ("Stud", "stud")
        (strengths, moduli), source = _DIMENSION[species, quality], DIMENSION.of(edition)
    across = (_TIMBERS_ACROSS if is_timber else _ACROSS)[species]
    return _in_psi(name, product, source, strengths, across, moduli)._replace(
        species=species, quality=quality, size_rule=rule
    )


def glulam_values(edition: Edition, layup: Layup) -> Values:
    negative, on_side, Fc = _LAYUPS[layup]
    source = GLULAM.of(edition)
    doubted = GLULAM.part(edition, confirmed=False)
    flat = _in_psi(layup, "glulam", doubted, (on_side, 1100, Fc), (230, 560), (1600, 850))
    on_edge = _in_psi(
        layup, "glulam", doubted if layup == "24F-1.8E" else source, (2400, 1100, Fc), (265, 650), (1800, 950)
    )
    return on_edge._replace(Fb_negative=negative * PSI, flat=flat)


def _in_psi(
    name: str, product: Product, source: Ref, strengths: _Strengths, across: tuple[int, int], moduli: _Moduli
) -> Values:
    Fb, Ft, Fc = (value * PSI for value in strengths)
    Fv, Fc_perp = (value * PSI for value in across)
    E, Emin = (value * 1000 * PSI for value in moduli)
    return Values(name, product, source, Fb, Ft, Fv, Fc_perp, Fc, E, Emin)
