"""The shape of a sloped roof, for wind, snow, cladding and the structural height alike.

Each separate area of the top level has its own roof, shaped on the rectangle around it.
"""

import math
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from calcbook.model import Building, Roof
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import polygons


class Slopes(NamedTuple):
    """The roof over one area. `across` is the index of the coordinate that runs up its main slopes."""

    shape: BaseGeometry
    across: int
    one_way: bool

    @property
    def low(self) -> float:
        return self.shape.bounds[self.across]

    @property
    def eave_to_ridge(self) -> float:
        return (self.shape.bounds[self.across + 2] - self.low) / (1 if self.one_way else 2)

    @property
    def ridge(self) -> float:
        return self.low + self.eave_to_ridge

    def rise_at(self, coordinate: float, slope: float, overhang: float = 0) -> float:
        """Above the top of the eave wall, which is `overhang` inside the shape."""
        run = self.eave_to_ridge - overhang - abs(coordinate - self.ridge)
        return max(run, 0.0) * math.tan(math.radians(slope))


def slopes_of(roof: Roof, plan: BaseGeometry) -> Slopes:
    return Slopes(plan, across=0 if roof.ridge == "y" else 1, one_way=roof.shape == "monoslope")


def sloped_parts(building: Building) -> list[Slopes]:
    """With their overhangs."""
    if not building.levels or not building.roof.slope:
        return []
    return [slopes_of(building.roof, part) for part in polygons(slab(building.levels[-1]))]


def roof_run(roof: Roof, plan: BaseGeometry) -> float:
    """The distance on plan from eave to ridge. A hip has equal slopes all around, so its narrower way sets this."""
    if roof.shape == "hip":
        return min(Slopes(plan, across, one_way=False).eave_to_ridge for across in (0, 1))
    return slopes_of(roof, plan).eave_to_ridge
