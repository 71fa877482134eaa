"""Self-weight from a section: a steel shape, or rectangles and circles with a density."""

import math
import re
from typing import NamedTuple

from calcbook.parsing.hints import Mistake
from calcbook.parsing.limits import VALUE_LENGTH
from calcbook.parsing.numerals import Decimal
from calcbook.parsing.quantities import parse_quantity, plain_text
from calcbook.parsing.unit_names import parse_unit
from calcbook.reading.densities import named_density
from calcbook.reading.findings import Findings, brief
from calcbook.reading.materials import layer_pressure
from calcbook.reading.steel import nearest_shape, steel_weight, with_thickness, without_studs_and_camber
from calcbook.units import INCH, Kind, System

_ENGINEERED = re.compile(r"glulam|glued|\b(?:glb?|lvl|psl|lsl|clt)\b", re.IGNORECASE)
_DESCRIBING = re.compile(
    r"\b(?:reinforced|plain|concrete|conc|rc|light ?-?weight|douglas|fir|larch|df|southern|yellow|pine|syp|spf|steel"
    r"|alumini?um|timber|wood|lumber|sawn|glulam|glb?|lvl|psl|lsl|clt|masonry|wall|generic)\b\.?",
    re.IGNORECASE,
)
_PLIES = re.compile(r"(?:\((\d{1,2})\) ?-?|(\d{1,2}) ?-? ?ply |(\d{1,2}) ?-(?! ?\d+/)) ?(.+)", re.IGNORECASE)
_ROUND = re.compile(r"[øØ⌀] ?(.+)|(.+?) ?(?:dia\.?|diameter|round|[øØ⌀])", re.IGNORECASE)
_LAST_UNIT = re.compile(r"(?:mm|cm|m|in|ft|\"|')$", re.IGNORECASE)
_BARE = re.compile(r"[\d ./,-]+")
_CONCRETE = re.compile(r"concrete|\bconc\b|\brc\b|\b\d{4} ?psi\b|\bc\d\d/\d\d\b", re.IGNORECASE)
_CONCRETE_COLUMN = re.compile(r"C ?-?(\d[^xX*]*[xX*][^xX*]+)", re.IGNORECASE)
_STEEL = re.compile(  # by name, or by a grade: A992Fy50, S355JR, 350W, Grade 50
    r"steel|\bmetal\b|\bastm\b|\bg40\.21|\bksi\b|\b(?:a ?-?(?:36|53|\d{3,4})|[sq] ?[2-6]\d[05]|[2-4]\d0 ?(?:wt?|plus)"
    r"|(?:gr\.?|grade|fy) ?(?:36|42|46|50|55|65|[2-4][05]0))(?!\d)",
    re.IGNORECASE,
)
_NOT_STEEL = re.compile(
    r"concrete|\bconc\b|filled|encased|grout|alumin|timber|wood|masonry|\bg?frp\b|\biron\b", re.IGNORECASE
)
_MASONRY = re.compile(r"masonry|\bcmu\b|brick|block", re.IGNORECASE)
_STEEL_DENSITIES = (480, 502)  # pcf: 2% either side of the figure behind published weights
_THINNEST_COLUMN = 6 * INCH
_THICKEST_PLATE = 3 * INCH
_HEAVIEST_TIMBER = 70  # pcf
_HEAVIEST_CONCRETE = 160  # pcf
_INSTEAD = "Give self_weight, or leave the section out for no self-weight."


class Section(NamedTuple):
    """What a row says of its section. `density` is in pcf, if it is stated."""

    text: str
    material: str
    density: float | None
    decimal: Decimal


class Weight(NamedTuple):
    value: float
    warning: str = ""
    published: bool = False


def section_weight(section: Section, system: System, findings: Findings) -> Weight:
    """Per length."""
    size = without_studs_and_camber(_size_of(section))
    weights = [_part_weight(part.strip(), section, system, findings) for part in size.split("+")]
    values, warnings, published = zip(*weights, strict=True)
    return Weight(sum(values), " ".join(filter(None, warnings)), all(published))


def wall_weight(section: Section, thickness: float | None, findings: Findings) -> Weight:
    """Per face area."""
    if thickness is None:
        size = _size_of(section)
        try:
            thickness = parse_quantity(_DESCRIBING.sub("", size).strip(" -,"), Kind.LENGTH, "", section.decimal)
        except Mistake:
            try:
                weight = _positive(layer_pressure(size, findings, "", section.decimal))
            except Mistake as mistake:
                close = re.match(r'Did you mean "[^"]*"\? ', mistake.remedy)
                raise Mistake(
                    "The weight of this wall is not known",
                    f"{close[0] if close else ''}Give a thickness and density, or self_weight per face area.",
                ) from None
            masonry = _MASONRY.search(size) and _MASONRY.search(section.material)
            if section.density is not None or not (masonry or section.material.lower() in size.lower()):
                raise Mistake(
                    "This section has a weight of its own, so the row's material or density would be lost",
                    "Clear that cell, or give a thickness in place of the section.",
                ) from None
            return Weight(weight)
    density = _density(section, findings, is_wall=True)
    return Weight(_positive(thickness) * density, _solid_doubt(section, density, thickness, is_wall=True))


def _size_of(section: Section) -> str:
    if len(section.text) > VALUE_LENGTH:
        raise Mistake(f"This section is longer than the limit of {VALUE_LENGTH} characters", "Shorten it.")
    return plain_text(section.text.replace("×", "x")).rpartition(":")[2].strip()  # Revit puts the family first


def _positive(value: float) -> float:
    if value <= 0:
        raise Mistake("A section's sizes must be positive", "Check them.")
    return value


def _part_weight(text: str, section: Section, system: System, findings: Findings) -> Weight:
    count = 1
    if plies := _PLIES.fullmatch(text):
        count, text = int(_positive(int(plies[1] or plies[2] or plies[3]))), plies[4]
    sizes = _DESCRIBING.sub("", text).strip(" -,")
    column = _CONCRETE_COLUMN.fullmatch(sizes) if _is_concrete(section) and "+" not in section.text else None
    if column:
        sizes = column[1]
    elif steel := steel_weight(text):
        _check_is_steel(text, section)
        warning = f"{text} is not a current steel shape; its weight is taken from its name."
        return Weight(count * steel.weight, "" if steel.listed else warning, published=True)
    circle = _ROUND.fullmatch(sizes)
    sides = [circle[1] or circle[2]] * 2 if circle else [side.strip() for side in re.split("[xX*]", sizes)]
    if len(sides) != 2 or not all(side[:1].isdigit() or side[:1] == "." for side in sides):
        if example := with_thickness(text):
            raise Mistake("The thickness of this shape is missing", f"Write it like {example}.")
        remedy = f'Did you mean "{close}"? ' if (close := nearest_shape(text)) else ""
        if _CONCRETE_COLUMN.fullmatch(sizes):
            raise Mistake(
                "This is not a steel channel", f"{remedy}Write a rectangle like 12 x 30 in, or give self_weight."
            )
        raise Mistake("The weight of this section is not known", remedy + _INSTEAD)
    density = _density(section, findings)
    timber = density < _HEAVIEST_TIMBER
    sawn = timber and not circle and not _ENGINEERED.search(f"{section.text} {section.material}")
    width, depth = _lengths(sides, section.decimal, system, timber, sawn)
    if column and min(width, depth) < _THINNEST_COLUMN:
        raise Mistake("This may be a steel channel or a concrete rectangle", "Write a rectangle like 12 x 30 in.")
    area = count * _positive(width) * _positive(depth) * (math.pi / 4 if circle else 1)
    return Weight(area * density, _solid_doubt(section, density, min(width, depth)))


def _is_concrete(section: Section) -> bool:
    described = section.material or section.text
    return bool(_CONCRETE.search(described)) and not _STEEL.search(f"{section.material} {section.text}")


def _check_is_steel(shape: str, section: Section) -> None:
    """A published weight is that of bare steel, so nothing else in the row may say otherwise."""
    if _describes_another_part(shape, section):
        return
    lightest, heaviest = _STEEL_DENSITIES
    if section.material and (not _STEEL.search(section.material) or _NOT_STEEL.search(section.material)):
        stated = f'the material "{brief(section.material, 40)}" is not known to be plain steel'
    elif section.density is not None and not lightest <= section.density <= heaviest:
        stated = "the density is not that of steel"
    elif _NOT_STEEL.search(section.text):
        stated = "its family is not plain steel"
    else:
        return
    raise Mistake(
        f"{shape} is a steel shape, but {stated}",
        'Give self_weight; or, for steel, the material "steel" and no density; or write a rectangle like 12 x 30 in.',
    )


def _describes_another_part(shape: str, section: Section) -> bool:
    """In W12x26 + 48x4 the material is the slab's, unless the shape could be of it too."""
    parts = without_studs_and_camber(_size_of(section)).split("+")
    if all(steel_weight(_PLIES.sub(r"\4", part.strip())) for part in parts):
        return False
    may_be_concrete = _is_concrete(section) or (section.density or 0) > _HEAVIEST_TIMBER
    return not (may_be_concrete and _CONCRETE_COLUMN.fullmatch(shape)) and "alumin" not in section.material.lower()


def _lengths(sides: list[str], decimal: Decimal, system: System, timber: bool, sawn: bool) -> list[float]:
    if not all(map(_BARE.fullmatch, sides)):
        shared = _LAST_UNIT.search(sides[1])
        return [parse_quantity(side, Kind.LENGTH, shared[0] if shared else "", decimal) for side in sides]
    numbers = [parse_quantity(side, Kind.NUMBER, "", decimal) for side in sides]
    small, large = sorted(numbers)
    if sawn and all(number.is_integer() for number in numbers) and 2 <= small <= large <= 24:
        return [inches * INCH for inches in dressed_size(small, large)]
    if small >= 100 or (small >= 35 and timber) or (system == "SI" and large >= 200 and small >= 75):
        return [number * parse_unit("mm").size for number in numbers]
    if system == "SI":
        raise Mistake("The unit of this section is not clear", "Add it, such as 300 x 600 mm.")
    return [number * INCH for number in numbers]


def dressed_size(thickness: float, width: float) -> tuple[float, float]:
    """Actual inches of nominal lumber: a 2x10 is 1.5 by 9.25, and a 6x10 timber is 5.5 by 9.5."""
    return thickness - 0.5, width - (0.75 if thickness < 5 and width > 7 else 0.5)


def _density(section: Section, findings: Findings, is_wall: bool = False) -> float:
    if section.density is not None:
        return section.density
    return named_density(section.material, section.text, findings, is_wall)


def _solid_doubt(section: Section, density: float, thickness: float, is_wall: bool = False) -> str:
    """Thick metal is seldom solid, and nor is a timber wall, though their material is rightly named."""
    metal = density > _HEAVIEST_CONCRETE and thickness > _THICKEST_PLATE
    if section.density is None and (metal or (is_wall and density < _HEAVIEST_TIMBER)):
        return "This is weighed as solid. If it is hollow or framed, give self_weight; if it is solid, give density."
    return ""
