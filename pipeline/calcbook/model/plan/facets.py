"""The planes of a level's roofs, each cut back to where it is the highest. Snow, wind and weight all stand on these."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import PlacedRoof, Point, Ring
from calcbook.model.plan.shapes import common, half_plane, joined, less

_LEVEL = 1e-7  # ft: planes nearer than this are one, and the roof listed first has it
_HAIR = 1e-8  # ft
_PARALLEL = 1e-6  # a difference of gradients that `half_plane` takes for none
_FACING = {(0.0, 1.0): "south", (0.0, -1.0): "north", (1.0, 0.0): "west", (-1.0, 0.0): "east", (0.0, 0.0): ""}


class Facet(NamedTuple):
    """One plane of one roof. `shape` is the part of it that is open to the sky on its own level, overhang included."""

    roof: PlacedRoof
    uphill: Point  # a unit vector along x or y, or zero on a flat roof
    eave_at: float  # uphill · point, along its eave wall
    run: float  # on plan, from the eave wall to the ridge
    shape: BaseGeometry

    @property
    def slope(self) -> float:
        return self.roof.form.slope

    @property
    def facing(self) -> str:
        """The side that its eave is on; north is +y."""
        return _FACING[self.uphill]

    @property
    def gradient(self) -> Point:
        pitch = math.tan(math.radians(self.slope))
        return self.uphill[0] * pitch, self.uphill[1] * pitch

    def from_eave(self, point: Point) -> float:
        """On plan; negative on the overhang."""
        return self.uphill[0] * point[0] + self.uphill[1] * point[1] - self.eave_at

    def elevation(self, point: Point) -> float:
        return self.roof.eave + self.from_eave(point) * math.tan(math.radians(self.slope))


def overhung(roof: PlacedRoof) -> Polygon:
    plan = Polygon(roof.outline)
    return plan.buffer(roof.overhang, join_style="mitre") if roof.overhang else plan


def overhung_beside(roof: PlacedRoof, story: BaseGeometry) -> BaseGeometry:
    """It stops at the walls of the story, and has no overhang along them that could run round their corners."""
    plan = Polygon(roof.outline)
    if not (roof.overhang and plan.dwithin(story, _HAIR)):
        return less(overhung(roof), story)
    free = shapely.line_merge(plan.boundary.difference(story.buffer(_HAIR, join_style="mitre")))
    eaves = free.buffer(roof.overhang, cap_style="flat", join_style="mitre").buffer(2 * _HAIR, join_style="mitre")
    return less(common(overhung(roof), joined([plan, eaves])), story)


def planes_of(roof: PlacedRoof) -> list[Facet]:
    """As if it stood alone. It is shaped on the rectangle around its outline, and a hip has equal slopes all around."""
    form, plan = roof.form, overhung(roof)
    if form.shape == "flat" or not form.slope:
        return [Facet(roof, (0.0, 0.0), eave_at=0.0, run=0.0, shape=plan)]
    west, south, east, north = Polygon(roof.outline).bounds
    sides: dict[Point, float] = {(0.0, 1.0): south, (0.0, -1.0): -north, (1.0, 0.0): west, (-1.0, 0.0): -east}
    across = 1 if form.ridge == "x" else 0
    width = (east - west, north - south)[across]
    if form.shape == "hip":
        ways, run = list(sides), min(east - west, north - south) / 2
    elif form.shape == "gable":
        ways, run = [way for way in sides if way[across]], width / 2
    else:
        ways, run = [way for way in sides if way[across] == form.rises], width
    planes = [Facet(roof, way, eave_at=sides[way], run=run, shape=plan) for way in ways]
    return [plane._replace(shape=_lowest_part(plane, planes)) for plane in planes]


def _lowest_part(plane: Facet, planes: list[Facet]) -> BaseGeometry:
    shape = plane.shape
    for other in planes:
        if other is not plane:
            shape = common(shape, _under(plane, other, plane.shape))
    return shape


def _under(plane: Facet, other: Facet, around: BaseGeometry, margin: float = 0) -> Polygon:
    """Where one plane is below another."""
    normal = (plane.gradient[0] - other.gradient[0], plane.gradient[1] - other.gradient[1])
    gap = other.elevation((0.0, 0.0)) - plane.elevation((0.0, 0.0))
    return half_plane(normal, gap + (margin if math.hypot(*normal) < _PARALLEL else 0), around)


@lru_cache(maxsize=64)
def visible_facets(roofs: tuple[PlacedRoof, ...], outline: tuple[Ring, ...], abuts: tuple[Ring, ...]) -> list[Facet]:
    """An overhang counts only outside the level's `outline`, and no roof runs into the walls that it `abuts`."""
    walls, story_above = (joined([Polygon(ring) for ring in rings]) for rings in (outline, abuts))
    planes = []
    for roof in roofs:
        room = less(overhung_beside(roof, story_above), less(walls, Polygon(roof.outline)))
        planes += [plane._replace(shape=common(plane.shape, room)) for plane in planes_of(roof)]
    return list(_highest([plane for plane in planes if not plane.shape.is_empty]))


def _highest(planes: list[Facet]) -> Iterator[Facet]:
    tree = shapely.STRtree([plane.shape for plane in planes])
    for index, plane in enumerate(planes):
        shape = plane.shape
        for number in sorted(tree.query(shape)):
            other = planes[number]
            if other.roof is not plane.roof and other.shape.intersects(shape):
                over = _under(plane, other, plane.shape, _LEVEL if number < index else -_LEVEL)
                shape = less(shape, common(other.shape, over))
        if not shape.is_empty:
            yield plane._replace(shape=shape)
