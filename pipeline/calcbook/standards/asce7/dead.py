"""The commentary to Chapter 3: typical weights of materials. Real weights govern."""

from typing import NamedTuple

from calcbook.standards.asce7.editions import ASCE7
from calcbook.standards.clauses import Clause
from calcbook.units import INCH

DEAD_LOADS = ASCE7.clause("Typical dead loads", "Table C3-1", "Table C3.1-1a*", "Table C3.1-1a*")
RECALLED_DEAD_LOADS = ASCE7.clause(
    "Typical dead loads: metal deck, stud walls and windows", "Table C3-1*", "Table C3.1-1a*", "Table C3.1-1a*"
)
DENSITIES = ASCE7.clause("Typical densities", "Table C3-2*", "Table C3.1-2*", "Table C3.1-2*")


class TabulatedWeight(NamedTuple):
    """`weight` is in psf, or in pcf for a material that needs a thickness."""

    weight: float
    needs_thickness: bool
    clause: Clause


_PER_AREA = {
    "acoustic fiberboard": 1,
    "duct allowance": 4,
    "suspended steel channels": 2,
    "plaster on concrete": 5,
    "metal lath and gypsum plaster": 10,
    "metal lath and cement plaster": 15,
    "asphalt shingles": 2,
    "wood shingles": 3,
    "cement tile": 16,
    "spanish tile": 19,
    "1/4 in slate": 10,
    "three-ply ready roofing": 1,
    "four-ply felt and gravel": 5.5,
    "five-ply felt and gravel": 6,
    "single-ply membrane": 0.7,
    "liquid-applied membrane": 1,
    "smooth bituminous membrane": 1.5,
    "gravel-covered bituminous membrane": 5.5,
    "1/2 in gypsum sheathing": 2,
    "2 in wood decking": 5,
    "3 in wood decking": 8,
    "hardwood flooring": 4,
    "linoleum": 1,
    "3/4 in subfloor": 3,
    "tile on 1/2 in mortar": 16,
    "tile on 1 in mortar": 23,
    "terrazzo": 19,
    "marble on fill": 33,
    "4 in clay brick": 39,
    "8 in clay brick": 79,
    "12 in clay brick": 115,
    "16 in clay brick": 155,
}
_BLOCK_WALLS = {  # 6, 8, 10 and 12 in thick; units of 105, 125 and 135 pcf
    "hollow lightweight cmu": (24, 31, 37, 43),
    "hollow medium weight cmu": (28, 36, 44, 50),
    "hollow cmu": (30, 39, 47, 54),
    "grouted lightweight cmu": (55, 75, 95, 115),
    "grouted medium weight cmu": (59, 81, 102, 123),
    "grouted cmu": (62, 83, 105, 127),
}
_PER_AREA_RECALLED = {
    "20 gauge metal deck": 2.5,
    "18 gauge metal deck": 3,
    "stud partition": 8,
    "2x4 exterior stud wall": 11,
    "2x6 exterior stud wall": 12,
    "stud wall with brick veneer": 48,
    "windows": 8,
}
_PER_INCH = {
    "gypsum board": 0.55 * 8,
    "plywood": 0.4 * 8,
    "wood sheathing": 3,
    "polystyrene foam": 0.2,
    "urethane foam": 0.5,
    "cellular glass": 0.7,
    "perlite": 0.8,
    "fibrous glass": 1.1,
    "fiberboard insulation": 1.5,
    "stone concrete fill": 12,
    "lightweight concrete fill": 8,
    "sand fill": 8,
}
_DENSITIES = {
    "concrete": 150,
    "reinforced concrete": 150,
    "plain concrete": 144,
    "steel": 492,
    "aluminum": 170,
    "glass": 160,
    "douglas fir": 34,
    "southern pine": 37,
    "masonry grout": 140,
    "water": 62.4,
}

MATERIALS = {
    **{name: TabulatedWeight(psf, False, DEAD_LOADS) for name, psf in _PER_AREA.items()},
    **{
        f"{inches} in {name}": TabulatedWeight(psf, False, DEAD_LOADS)
        for name, weights in _BLOCK_WALLS.items()
        for inches, psf in zip((6, 8, 10, 12), weights, strict=True)
    },
    **{name: TabulatedWeight(psf, False, RECALLED_DEAD_LOADS) for name, psf in _PER_AREA_RECALLED.items()},
    **{name: TabulatedWeight(psf / INCH, True, DEAD_LOADS) for name, psf in _PER_INCH.items()},
    **{name: TabulatedWeight(pcf, True, DENSITIES) for name, pcf in _DENSITIES.items()},
}
