"""From what a row says of its section to a cross section and a material."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from calcbook.model.materials import Material
from calcbook.model.sections import (
    BuiltUp,
    CrossSection,
    NominalSize,
    Part,
    Rectangle,
    Round,
    Solid,
    SteelShape,
    UnknownSection,
    WallAssembly,
    WallThickness,
    has_published_weight,
    parts_of,
)
from calcbook.parsing.hints import Mistake
from calcbook.parsing.limits import VALUE_LENGTH
from calcbook.parsing.numerals import Decimal
from calcbook.parsing.quantities import parse_quantity, plain_text
from calcbook.parsing.unit_names import parse_unit
from calcbook.reading import wood
from calcbook.reading.densities import may_be_hollow, named_density
from calcbook.reading.findings import Findings, brief
from calcbook.reading.material_kinds import (
    CONCRETE_WORDS,
    HEAVIEST_CONCRETE,
    HEAVIEST_TIMBER,
    MASONRY_WORDS,
    STEEL_GRADE,
    is_engineered,
    is_timber,
    material_of,
    named_kind,
)
from calcbook.reading.materials import layer_pressure
from calcbook.reading.steel import (
    is_made_to_order,
    nearest_shape,
    steel_section,
    with_thickness,
    without_studs_and_camber,
)
from calcbook.units import INCH, Kind, System

_MAY_BE_METRIC_WOOD = re.compile(r"glulam|glued|\b(?:glb?|lvl|psl|lsl|clt)\b", re.IGNORECASE)
_DESCRIBING = re.compile(
    r"\b(?:reinforced|plain|concrete|conc|rc|light ?-?weight|douglas|fir|larch|df|southern|yellow|pine|syp|spf|steel"
    r"|alumini?um|timber|wood|lumber|sawn|glulam|glb?|lvl|psl|lsl|clt|masonry|wall|generic)\b\.?",
    re.IGNORECASE,
)
_PLIES = re.compile(r"(?:\((\d{1,2})\) ?-?|(\d{1,2}) ?-? ?ply |(\d{1,2}) ?-(?! ?\d+/)) ?(.+)", re.IGNORECASE)
_ROUND = re.compile(r"[øØ⌀] ?(.+)|(.+?) ?(?:dia\.?|diameter|round|[øØ⌀])", re.IGNORECASE)
_LAST_UNIT = re.compile(r"(?:mm|cm|m|in|ft|\"|')$", re.IGNORECASE)
_BARE = re.compile(r"[\d ./,-]+")
_CONCRETE = re.compile(CONCRETE_WORDS, re.IGNORECASE)
_CONCRETE_COLUMN = re.compile(r"C ?-?(\d[^xX*]*[xX*][^xX*]+)", re.IGNORECASE)
_STEEL = re.compile(rf"steel|\bmetal\b|\bastm\b|\bg40\.21|\bksi\b|{STEEL_GRADE}", re.IGNORECASE)
_NOT_STEEL = re.compile(
    r"concrete|\bconc\b|filled|encased|grout|alumin|timber|wood|masonry|\bg?frp\b|\biron\b", re.IGNORECASE
)
_MASONRY = re.compile(MASONRY_WORDS, re.IGNORECASE)
_STEEL_DENSITIES = (480, 502)  # pcf: 2% either side of the figure behind published weights
_THINNEST_COLUMN = 6 * INCH
_THICKEST_PLATE = 3 * INCH
_INSTEAD = (
    "Give self_weight, or its size under [sections] in project.toml, or leave the section out for no self-weight."
)
_AS_SOLID = "This is weighed as solid. If it is hollow or framed, give self_weight; if it is solid, give density."


class Description(NamedTuple):
    """What a row says of its section. `density`, in pcf, and a wall's `thickness` are None unless stated."""

    text: str
    material: str
    density: float | None
    thickness: float | None
    is_wall: bool
    decimal: Decimal


class ReadSection(NamedTuple):
    """Enough to give a self-weight. `warning` covers all of its parts.

    `weighed_alone` is the text after the last colon, where a plus sign before it was taken as part of a family's name.
    """

    cross_section: CrossSection
    material: Material | None
    warning: str = ""
    may_be_hollow: bool = False
    weighed_alone: str = ""


def read_section(section: Description, system: System, findings: Findings) -> ReadSection:
    """Raises Mistake if the row does not say enough to weigh it."""

    def read(described: Description) -> ReadSection:
        return _read_wall(described, findings) if described.is_wall else _read_parts(described, system, findings)

    try:
        return read(section)
    except Mistake:
        family, colon, size = section.text.rpartition(":")
        if "+" not in family:
            raise
    whole_family = section._replace(text=family.replace("+", "&") + colon + size)
    return read(whole_family)._replace(weighed_alone=size.strip())


def _read_parts(section: Description, system: System, findings: Findings) -> ReadSection:
    parts, warnings, density, hollow = [], [], section.density, False
    for text, part in _parts(section, system, lambda: _density(section, findings) < HEAVIEST_TIMBER):
        if isinstance(part, UnknownSection):
            raise _not_known(text)
        parts.append(part)
        if isinstance(part, SteelShape) and not part.is_current:
            warnings.append(f"{text} is not a current steel shape; its weight is taken from its name.")
        elif isinstance(part, Solid):
            density = _density(section, findings)
            if _is_seldom_solid(section, density, _least_side(part)):
                warnings.append(_AS_SOLID)
                hollow = True
    whole = _joined(parts)
    return ReadSection(whole, _material(section, density, whole), " ".join(warnings), may_be_hollow=hollow)


def _read_wall(section: Description, findings: Findings) -> ReadSection:
    wall = _wall(section, findings)
    if isinstance(wall, WallAssembly):
        return ReadSection(wall, _material(section, None, wall))
    density = _density(section, findings)
    hollow = _is_seldom_solid(section, density, _positive(wall.thickness))
    return ReadSection(wall, _material(section, density, wall), _AS_SOLID if hollow else "", may_be_hollow=hollow)


def recognize(section: Description, system: System) -> tuple[CrossSection | None, Material | None]:
    """As much as is certain, for a member whose weight does not come from its section. It never refuses or warns."""
    unheard = Findings()
    try:
        density: float | None = _density(section, unheard)
    except Mistake:
        density = None
    found: CrossSection | None = None
    if section.text or section.thickness:
        try:
            found = _certain_wall(section, unheard) if section.is_wall else _certain(section, system, density)
        except Mistake:
            found = None
        found = found or UnknownSection(section.text)
    if found and (has_published_weight(found) or isinstance(found, WallAssembly)):
        density = section.density
    return found, _material(section, density, found)


def _certain(section: Description, system: System, density: float | None) -> CrossSection | None:
    """Sizes with no unit mean one thing in timber and may mean another otherwise; both are tried if need be."""
    kind = named_kind(section.material, section.text)
    timber = is_timber(kind) if density is None else density < HEAVIEST_TIMBER
    readings = set()
    for guess in (True, False) if timber is None else (timber,):
        parts = [part for _, part in _parts(section, system, partial(bool, guess))]
        known = [part for part in parts if not isinstance(part, UnknownSection)]
        readings.add(_joined(known) if known == parts else None)
    found = readings.pop()
    if readings or found is None:
        return None
    for solid in (part for part in parts_of(found) if isinstance(part, Solid)):
        if density is None:
            doubted = kind in ("steel", "aluminum")
        else:
            doubted = _is_seldom_solid(section, density, _least_side(solid))
        if doubted or may_be_hollow(section.material, section.text):
            return None
    return found


def _certain_wall(section: Description, findings: Findings) -> CrossSection:
    wall = _wall(section, findings)
    if isinstance(wall, WallThickness):
        _positive(wall.thickness)
    return wall


def _material(section: Description, density: float | None, found: CrossSection | None) -> Material | None:
    return material_of(section.material, section.text, density, found)


def _joined(parts: list[Part]) -> CrossSection:
    return parts[0] if len(parts) == 1 else BuiltUp(tuple(parts))


def _wall(section: Description, findings: Findings) -> WallThickness | WallAssembly:
    if section.thickness is not None:
        return WallThickness(section.thickness)
    size = _size_of(section)
    try:
        return WallThickness(parse_quantity(_without_words(size), Kind.LENGTH, "", section.decimal))
    except Mistake:
        return _wall_assembly(size, section, findings)


def _wall_assembly(size: str, section: Description, findings: Findings) -> WallAssembly:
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
    return WallAssembly(weight)


def _without_words(size: str) -> str:
    return _DESCRIBING.sub("", size).strip(" -,")


def _size_of(section: Description) -> str:
    if len(section.text) > VALUE_LENGTH:
        raise Mistake(f"This section is longer than the limit of {VALUE_LENGTH} characters", "Shorten it.")
    parts = plain_text(section.text.replace("×", "x")).split("+")
    return "+".join(part.rpartition(":")[2] for part in parts).strip()  # Revit puts the family first


def _positive(value: float) -> float:
    if value <= 0:
        raise Mistake("A section's sizes must be positive", "Check them.")
    return value


def _parts(
    section: Description, system: System, timber: Callable[[], bool]
) -> Iterator[tuple[str, Part | UnknownSection]]:
    """Each with its text, less its plies. `timber` is asked only about a solid, since it may need a density."""
    for typed in without_studs_and_camber(_size_of(section)).split("+"):
        text, count = typed.strip(), 1
        if plies := _PLIES.fullmatch(text):
            count, text = int(_positive(int(plies[1] or plies[2] or plies[3]))), plies[4]
        part = _ply(text, section, system, timber)
        yield text, UnknownSection(text) if part is None else replace(part, plies=count)


def _ply(text: str, section: Description, system: System, timber: Callable[[], bool]) -> Part | None:
    sizes = _without_words(text)
    column = _CONCRETE_COLUMN.fullmatch(sizes) if _is_concrete(section) and "+" not in section.text else None
    if column:
        sizes = column[1]
    elif steel := steel_section(text):
        _check_is_steel(text, section)
        return steel
    elif joist := wood.i_joist(text):
        _check_is_wood(section)
        return joist
    else:
        sizes = _without_words(wood.DESCRIBING.sub("", text))
    circle = _ROUND.fullmatch(sizes)
    sides = [circle[1] or circle[2]] * 2 if circle else [side.strip() for side in re.split("[xX*]", sizes)]
    if len(sides) != 2 or not all(side[:1].isdigit() or side[:1] == "." for side in sides):
        return None
    rectangle = _rectangle(sides, section, system, timber=timber(), is_round=bool(circle))
    if column and _least_side(rectangle) < _THINNEST_COLUMN:
        raise Mistake("This may be a steel channel or a concrete rectangle", "Write a rectangle like 12 x 30 in.")
    _positive(_least_side(rectangle))
    return Round(rectangle.width) if circle else rectangle


def _not_known(text: str) -> Mistake:
    if example := with_thickness(text):
        return Mistake("The thickness of this shape is missing", f"Write it like {example}.")
    if is_made_to_order(text):
        return Mistake(
            "The weight of this joist is its manufacturer's to give", "Give self_weight, or an allowance for it."
        )
    remedy = f'Did you mean "{close}"? ' if (close := nearest_shape(text)) else ""
    if _CONCRETE_COLUMN.fullmatch(_without_words(text)):
        return Mistake(
            "This is not a steel channel", f"{remedy}Write a rectangle like 12 x 30 in, or give self_weight."
        )
    return Mistake("The weight of this section is not known", remedy + _INSTEAD)


def _is_concrete(section: Description) -> bool:
    described = section.material or section.text
    return bool(_CONCRETE.search(described)) and not _STEEL.search(f"{section.material} {section.text}")


def _check_is_steel(shape: str, section: Description) -> None:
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


def _check_is_wood(section: Description) -> None:
    alone = "+" not in section.text
    if alone and (section.density is not None or is_timber(named_kind(section.material, "")) is False):
        remedy = "Clear that cell, or give self_weight."
        raise Mistake("An I-joist has a weight of its own, so the row's material or density would be lost", remedy)


def _describes_another_part(shape: str, section: Description) -> bool:
    """In W12x26 + 48x4 the material is the slab's, unless the shape could be of it too."""
    parts = without_studs_and_camber(_size_of(section)).split("+")
    if all(steel_section(_PLIES.sub(r"\4", part.strip())) for part in parts):
        return False
    may_be_concrete = _is_concrete(section) or (section.density or 0) > HEAVIEST_TIMBER
    return not (may_be_concrete and _CONCRETE_COLUMN.fullmatch(shape)) and "alumin" not in section.material.lower()


def _rectangle(sides: list[str], section: Description, system: System, *, timber: bool, is_round: bool) -> Rectangle:
    decimal = section.decimal
    if not all(map(_BARE.fullmatch, sides)):
        shared = _LAST_UNIT.search(sides[1])
        width, depth = (parse_quantity(side, Kind.LENGTH, shared[0] if shared else "", decimal) for side in sides)
        return Rectangle(width, depth)
    width, depth = (parse_quantity(side, Kind.NUMBER, "", decimal) for side in sides)
    small, large = sorted((width, depth))
    is_lumber_size = timber and not is_round and width.is_integer() and depth.is_integer() and 2 <= small <= large <= 24
    if is_lumber_size and not is_engineered(section.material, section.text):
        thin, wide = dressed_size(small, large)
        return Rectangle(
            thin * INCH, wide * INCH, nominal=NominalSize(int(small), int(large), wide_first=width > depth)
        )
    if small >= 100 or (small >= 35 and timber) or (system == "SI" and large >= 200 and small >= 75):
        unit = parse_unit("mm").size
    elif system == "SI" and (not is_lumber_size or _MAY_BE_METRIC_WOOD.search(f"{section.text} {section.material}")):
        raise Mistake("The unit of this section is not clear", "Add it, such as 300 x 600 mm.")
    else:
        unit = INCH
    return Rectangle(width * unit, depth * unit)


def dressed_size(thickness: float, width: float) -> tuple[float, float]:
    """Actual inches of nominal lumber: a 2x10 is 1.5 by 9.25, and a 6x10 timber is 5.5 by 9.5."""
    return thickness - 0.5, width - (0.75 if thickness < 5 and width > 7 else 0.5)


def _least_side(solid: Solid) -> float:
    return solid.diameter if isinstance(solid, Round) else min(solid.width, solid.depth)


def _density(section: Description, findings: Findings) -> float:
    if section.density is not None:
        return section.density
    return named_density(section.material, section.text, findings, section.is_wall)


def _is_seldom_solid(section: Description, density: float, thickness: float) -> bool:
    """Thick metal is seldom solid, and nor is a timber wall, though their material is rightly named."""
    metal = density > HEAVIEST_CONCRETE and thickness > _THICKEST_PLATE
    return section.density is None and (metal or (section.is_wall and density < HEAVIEST_TIMBER))
