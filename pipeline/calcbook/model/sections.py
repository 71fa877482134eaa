"""A member's cross section, in feet and pounds, and the self-weight that follows from it."""

import math
from typing import Literal, assert_never

from calcbook.errors import CalculationError
from calcbook.model.basis import Frozen
from calcbook.model.materials import Material

SteelFamily = Literal[
    "W", "S", "M", "HP", "C", "MC", "WT", "MT", "ST", "L", "2L", "2C", "2MC", "HSS", "round HSS", "PIPE",  # AISC
    "IPE", "HEA", "HEB", "HEM", "UPN",  # European
    "UB", "UC", "PFC", "WB", "WC",  # British and Australian
]  # fmt: skip
JoistSeries = Literal["K", "LH"]


class SteelShape(Frozen, frozen=True, tag="steel shape"):
    """`designation` is in capitals, spelled as in the table of published weights if it has a row there.

    `weight` is per length, of one ply. `is_current` is false where only the name gives it: the shape is not rolled now.
    """

    family: SteelFamily
    designation: str
    weight: float
    plies: int = 1
    is_current: bool = True


class SteelJoist(Frozen, frozen=True, tag="steel joist"):
    """`weight` is the approximate one of the load tables, per length of one ply."""

    series: JoistSeries
    designation: str
    weight: float
    plies: int = 1


class NominalSize(Frozen, frozen=True):
    """Of sawn lumber, in inches. A size typed `wide_first`, as 6x4 is, may be meant to lie flat."""

    thickness: int
    width: int
    wide_first: bool = False


class Rectangle(Frozen, frozen=True, tag="rectangle"):
    """The actual sides of one ply, in the order typed; but lumber with a `nominal` size is always on edge."""

    width: float
    depth: float
    plies: int = 1
    nominal: NominalSize | None = None

    @property
    def area(self) -> float:
        return self.plies * self.width * self.depth


class Round(Frozen, frozen=True, tag="round"):
    diameter: float
    plies: int = 1

    @property
    def area(self) -> float:
        return self.plies * self.diameter * self.diameter * (math.pi / 4)


Solid = Rectangle | Round
Part = SteelShape | SteelJoist | Solid


class BuiltUp(Frozen, frozen=True, tag="built up"):
    """Such as W12x26 + 48x4. Where there are solid parts, the member's material is theirs."""

    parts: tuple[Part, ...]


class WallThickness(Frozen, frozen=True, tag="wall thickness"):
    thickness: float


class WallAssembly(Frozen, frozen=True, tag="wall assembly"):
    """A wall known by its weight per face area, such as 8 in grouted cmu."""

    weight: float


class UnknownSection(Frozen, frozen=True, tag="unknown"):
    """Text that is not understood, or that could mean two things. Its member has a stated self-weight."""

    text: str


CrossSection = Part | BuiltUp | WallThickness | WallAssembly | UnknownSection


def weight_of(section: CrossSection, material: Material | None) -> float:
    """Per length, or per face area for a wall."""
    match section:
        case SteelShape() | SteelJoist():
            return section.plies * section.weight
        case Rectangle() | Round():
            return section.area * _density(material)
        case BuiltUp():
            return sum(weight_of(part, material) for part in section.parts)
        case WallThickness():
            return section.thickness * _density(material)
        case WallAssembly():
            return section.weight
        case UnknownSection():
            raise CalculationError(f'The section "{section.text}" has no known weight.')
        case _:
            assert_never(section)


def has_published_weight(section: CrossSection) -> bool:
    return all(isinstance(part, SteelShape | SteelJoist) for part in parts_of(section))


def parts_of(section: CrossSection) -> tuple[CrossSection, ...]:
    """Itself, unless it is built up."""
    return section.parts if isinstance(section, BuiltUp) else (section,)


def _density(material: Material | None) -> float:
    if material is None or material.density is None:
        raise CalculationError("A solid section has no weight without a density.")
    return material.density
