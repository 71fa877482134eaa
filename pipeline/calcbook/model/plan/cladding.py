"""Cladding as line loads, for the takedown and the seismic weight alike.

A level's cladding is the wall of the story under it, along its outline, and its parapet. Half of that story goes to
the level, and half to the level beneath, or to the ground where there is none. The top level also takes all
of the wall between its eave and a sloped roof.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.model import Building, Level, Point
from calcbook.model.plan.decks import footprint, overhangs, slab
from calcbook.model.plan.roof import slopes_of
from calcbook.model.plan.shapes import between, polygons
from calcbook.model.plan.tolerance import COINCIDE

WallPart = Literal["cladding below", "cladding above", "parapet", "wall above the eave"]


class CladdingLine(NamedTuple):
    """A wall whose height varies linearly from its start to its end."""

    level: str  # the level that carries it
    start: Point
    end: Point
    pressure: float
    heights: tuple[float, float]
    part: WallPart

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def line_load(self, at: float) -> float:
        first, last = self.heights
        return self.pressure * (first + (last - first) * at / self.length)

    @property
    def weight(self) -> float:
        return self.line_load(self.length / 2) * self.length

    @property
    def center(self) -> Point:
        first, last = self.heights
        return between(self.start, self.end, (first + 2 * last) / (3 * (first + last)))


def cladding_lines(building: Building) -> list[CladdingLine]:
    clad = [level for level in building.levels if level.cladding and level.outline]
    return [line for level in clad for line in (*_of(building, level), *_above_eave(building, level))]


def _sides(edges: BaseGeometry) -> Iterator[tuple[Point, Point]]:
    for part in shapely.get_parts(edges):
        if isinstance(part, LineString):
            for start, end in pairwise(part.coords):
                if math.dist(start, end) > 1.5 * COINCIDE:
                    yield (start[0], start[1]), (end[0], end[1])


def _above_eave(building: Building, level: Level) -> Iterator[CladdingLine]:
    """Gable ends, and a monoslope's rakes and high wall. A hip has none."""
    slope = building.slope_at(level)
    if not slope or building.roof.shape not in ("gable", "monoslope"):
        return
    for plan in polygons(footprint(level)):
        roof = slopes_of(building.roof, plan)
        for start, end in _sides(plan.boundary):
            first, last = start[roof.across] - roof.ridge, end[roof.across] - roof.ridge
            crosses = first * last < 0 and min(abs(first), abs(last)) > COINCIDE
            peak = [between(start, end, first / (first - last))] if crosses else []
            for near, far in pairwise([start, *peak, end]):
                heights = roof.rise_at(near[roof.across], slope), roof.rise_at(far[roof.across], slope)
                if max(heights) > 1e-6:
                    yield CladdingLine(
                        level.name, near, far, pressure=level.cladding, heights=heights, part="wall above the eave"
                    )


def _of(building: Building, level: Level) -> Iterator[CladdingLine]:
    def along(edges: BaseGeometry, carrier: Level, height: float, part: WallPart) -> Iterator[CladdingLine]:
        for start, end in _sides(edges) if height > 0 else ():
            yield CladdingLine(carrier.name, start, end, pressure=level.cladding, heights=(height, height), part=part)

    edges = remaining = footprint(level).boundary
    yield from along(edges, level, level.parapet, "parapet")
    for lower in reversed(building.levels):
        if lower.elevation < level.elevation and lower.in_ranges and lower.outline:
            over, remaining = _split(remaining, slab(lower))
            half = (level.elevation - lower.elevation) / 2
            yield from along(over, level, half, "cladding below")
            yield from along(over, lower, half, "cladding above")
            if not remaining.is_empty and overhangs(footprint(level), slab(lower)):
                # Under an overhang the wall is still one story high, and stands on the edge of the floor beneath.
                under = slab(lower).boundary.intersection(footprint(level).buffer(-COINCIDE, join_style="mitre"))
                yield from along(remaining, level, half, "cladding below")
                yield from along(under, lower, half, "cladding above")
                return
    yield from along(remaining, level, (level.elevation - _foot(building, level)) / 2, "cladding below")


def _foot(building: Building, level: Level) -> float:
    """Where a wall with no floor under it starts: at grade, or at a lower level that has no outline to compare."""
    bare = [lower.elevation for lower in building.levels if lower.in_ranges and not lower.outline]
    return max([building.grade, *(elevation for elevation in bare if elevation < level.elevation)])


def _split(edges: BaseGeometry, floor: BaseGeometry) -> tuple[BaseGeometry, BaseGeometry]:
    near = floor.buffer(COINCIDE, join_style="mitre")
    return edges.intersection(near), edges.difference(near)
