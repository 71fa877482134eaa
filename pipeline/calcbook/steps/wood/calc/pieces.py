"""From what a row says of a member to the piece of wood that is checked."""

import re
from typing import NamedTuple

from calcbook.model.design_input import DesignInput
from calcbook.model.materials import Material, MaterialKind
from calcbook.model.sections import CrossSection, Rectangle, Round
from calcbook.standards.nds.editions import NotCovered
from calcbook.standards.nds.grades import Grade, completed, grade_of, is_treated
from calcbook.standards.nds.lumber import Lumber, Service, graded_values, least_actual_size, lumber_of, nominal_size
from calcbook.standards.nds.values import Product, Values, sawn_product
from calcbook.steps.wood.records import WoodOptions
from calcbook.units import INCH

WOOD: tuple[MaterialKind, ...] = ("sawn lumber", "glulam", "composite lumber", "wood I-joist", "cross-laminated timber")
_HAS_UNIT = re.compile(r"\d ?(?:in\b|mm\b|cm\b|[\"″”])", re.IGNORECASE)
_GLULAM_WIDTHS = (3.125, 5.125, 6.75, 8.75, 10.75)  # inches, in which no timber is sawn
_NO_SERVICE = DesignInput()


class Piece(NamedTuple):
    """`lumber` is on edge. `assumed` are sentences for the sheet."""

    lumber: Lumber
    is_typed_flat: bool
    assumed: tuple[str, ...]

    def called(self, section: str) -> str:
        """Its section, with its grade unless that says it already."""
        name = self.lumber.values.name
        return section if name.lower() in section.lower() else f"{section} {name}"


def is_wood(material: Material | None) -> bool:
    return material is not None and material.kind in WOOD


def is_wet(words: str, is_outdoors: bool) -> bool:
    """Unless its row says otherwise."""
    return is_outdoors or is_treated(words) or bool(re.search(r"\bwet\b", words, re.IGNORECASE))


def piece_of(
    section: CrossSection | None,
    material: Material | None,
    options: WoodOptions,
    *,
    typed: str = "",
    design: DesignInput = _NO_SERVICE,
    is_outdoors: bool = False,
    is_repetitive: bool = False,
) -> Piece:
    """Raises NotCovered. `typed` is the section's text. `design` overrules what is otherwise taken of its service."""
    if not isinstance(section, Rectangle):
        raise NotCovered(_why_not(section))
    material, assumed = material or Material("sawn lumber"), list[str]()
    values = _values(section, material, typed, options, assumed)
    is_engineered = values.product in ("glulam", "composite lumber")
    may_be_nominal = is_engineered and (section.nominal or not _HAS_UNIT.search(typed))
    if may_be_nominal and (least := least_actual_size(values, section)) != section:
        section = least
        assumed.append("Its size reads as a nominal one, so it is checked as the minimum actual size that it may be.")
    words = f"{material.grade} {typed}".lower()
    treated = is_treated(words)
    wet = values.product != "composite lumber" and is_wet(words, is_outdoors)
    incised = "incised" in words or (treated and values.species != "SP")
    service = Service(
        wet=wet if design.wet is None else design.wet,
        incised=(incised if design.incised is None else design.incised) and values.product == "dimension lumber",
        repetitive=values.product == "dimension lumber" and (is_repetitive or section.plies >= 3)
        if design.repetitive is None
        else design.repetitive and values.product in ("dimension lumber", "composite lumber"),
        temperature=options.temperature,
    )
    is_flat = section.nominal.wide_first if section.nominal else section.width > section.depth
    return Piece(lumber_of(options.edition, values, section, service), is_flat, tuple(assumed))


def default_grade(options: WoodOptions) -> Grade:
    try:
        return grade_of(options.material)
    except NotCovered:  # it is a stated material, or one that its rows will each be told is not known
        return Grade()


def _why_not(section: CrossSection | None) -> str:
    if section is None:
        return "Its section is not given."
    if isinstance(section, Round):
        return "Round timbers are not covered."
    return "Its section is not a rectangle, or plies of one."


def _values(section: Rectangle, material: Material, typed: str, options: WoodOptions, assumed: list[str]) -> Values:
    if material.kind == "cross-laminated timber":
        raise NotCovered("Cross-laminated timber is not covered.")
    if material.stated:
        return _stated(section, material, assumed)
    if material.kind == "composite lumber":
        raise NotCovered("Composite lumber needs its manufacturer's design values, and none are stated.")
    named = grade = grade_of(material.grade, typed)
    is_glulam_wide = any(abs(min(section.width, section.depth) / INCH - each) < 0.04 for each in _GLULAM_WIDTHS)
    if material.kind != "glulam" and (named.quality or not is_glulam_wide):
        grade = completed(named, default_grade(options))
    elif not named.layup:
        grade = completed(named._replace(species=None), default_grade(options))
        if not grade.layup or named.species not in (None, "DF-L"):
            raise NotCovered("It is glulam by its name or its width, and its layup, such as 24F-V4, is not given.")
    if grade != named:
        assumed.append("Its grade is the project's.")
    return graded_values(options.edition, grade, section)


def _stated(section: Rectangle, material: Material, assumed: list[str]) -> Values:
    stated = material.stated
    assert stated is not None
    product: Product = "glulam" if material.kind == "glulam" else "composite lumber"
    if material.kind == "sawn lumber":
        product = sawn_product(*nominal_size(section))
        if product == "dimension lumber" and not stated.size_factor:
            assumed.append("The stated values are not raised by a size factor.")
    return Values(
        material.grade,
        product,
        None,
        *(stated.Fb, stated.Ft, stated.Fv, stated.Fc_perp, stated.Fc, stated.E, stated.Emin),
        size_rule="table" if stated.size_factor else "reductions only",
        depth_exponent=stated.depth_exponent,
        Fb_negative=stated.Fb_negative,
    )
