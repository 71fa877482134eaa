"""Lines along roofs, and the roof that lies before them."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from calcbook.model import Building, Level, Point, Ring
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import common, less, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7.snow_drifts import SHELTERED_GAP
from calcbook.steps.snow.calc.areas import SnowArea
from calcbook.steps.snow.calc.roofs import RoofSurface, walls_over

FAR = 1e6
_HAIR = 1e-6
_COMPASS = ("east", "northeast", "north", "northwest", "west", "southwest", "south", "southeast")


class RoofEdge(NamedTuple):
    """A line with the snow on its left. In its own frame u runs along it, and v out over the snow."""

    start: Point
    end: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def normal(self) -> Point:
        return (self.start[1] - self.end[1]) / self.length, (self.end[0] - self.start[0]) / self.length

    @property
    def flipped(self) -> "RoofEdge":
        return RoofEdge(self.end, self.start)

    def at(self, u: float, v: float = 0) -> Point:
        nx, ny = self.normal
        return self.start[0] + u * ny + v * nx, self.start[1] - u * nx + v * ny

    def part(self, start: float, end: float, v: float = 0) -> "RoofEdge":
        return RoofEdge(self.at(start, v), self.at(end, v))

    def band(self, width: float) -> Ring:
        return self.start, self.end, self.at(self.length, width), self.at(0, width)

    def local(self, shape: BaseGeometry) -> BaseGeometry:
        (nx, ny), (x, y) = self.normal, self.start
        turned = affine_transform(shape, [ny, -nx, nx, ny, nx * y - ny * x, -nx * x - ny * y])
        return shapely.make_valid(turned)

    def reach(self, shape: BaseGeometry) -> float:
        """The greatest unbroken depth of the shape in front of this edge."""
        shape = near_to(shape, Polygon(self.band(FAR)))
        ahead = common(self.local(shape), shapely.box(_HAIR, _HAIR, self.length - _HAIR, FAR))
        return max((part.bounds[3] for part in polygons(ahead) if part.bounds[1] <= 2 * COINCIDE), default=0.0)


def near_to(shape: BaseGeometry, window: BaseGeometry) -> BaseGeometry:
    """The same shape within the window, but without the parts and holes that are clear of it."""
    if not isinstance(shape, Polygon | shapely.MultiPolygon):
        return shape
    parts = shapely.get_parts(shape)
    if len(parts) == 1 and not shapely.get_num_interior_rings(parts[0]):
        return shape
    kept = []
    for part in parts[shapely.dwithin(shapely.envelope(parts), window, COINCIDE)]:
        shell, holes = part.exterior, shapely.get_rings(part)[1:]
        kept.append(Polygon(shell, list(holes[shapely.dwithin(shapely.envelope(holes), window, COINCIDE)])))
    return shapely.MultiPolygon(kept)


def compass(direction: Point) -> str:
    """With north along +y."""
    return _COMPASS[round(math.degrees(math.atan2(direction[1], direction[0])) / 45) % 8]


def inward_edges(shape: BaseGeometry) -> list[RoofEdge]:
    """The sides of a shape, each with the shape on its left."""
    edges = []
    for polygon in polygons(shapely.orient_polygons(shapely.normalize(shape.simplify(COINCIDE / 10)))):
        for ring in (polygon.exterior, *polygon.interiors):
            edges += [RoofEdge((a[0], a[1]), (b[0], b[1])) for a, b in pairwise(ring.coords)]
    return [edge for edge in edges if edge.length > COINCIDE]


def open_roof(building: Building, level: Level) -> BaseGeometry:
    """The part of a level that no wall shuts in, less strips too thin to be meant."""
    parts = polygons(less(slab(level), walls_over(building, level)))
    return shapely.MultiPolygon([part for part in parts if not part.buffer(-COINCIDE / 2).is_empty])


def stations(edge: RoofEdge, shapes: list[BaseGeometry]) -> list[tuple[float, float]]:
    """The lengths of an edge between the corners of shapes that are given in its frame."""
    kept = [0.0]
    for u in sorted(float(u) for u in shapely.get_coordinates(shapes)[:, 0]):
        if kept[-1] + COINCIDE < u < edge.length - COINCIDE:
            kept.append(u)
    return list(pairwise([*kept, edge.length]))


class Frontage(NamedTuple):
    """A length of the side of `upper`, and the roof that lies before it, at a `gap` or none."""

    side: RoofEdge
    gap: float
    upper: RoofSurface
    lower: SnowArea

    @property
    def edge(self) -> RoofEdge:
        """Where the lower roof starts."""
        return self.side.part(0, self.side.length, self.gap)

    def rise(self, parapet: float = 0) -> float:
        """The most that the upper roof, or a parapet on its eave, stands over the lower."""
        side, upper, lower = self.side, self.upper, self.lower.roof
        spans = stations(side, [side.local(facet.shape) for facet in (*upper.facets, *lower.facets)])
        crest = upper.eave + parapet if parapet else -math.inf
        return max(
            max(upper.elevation(side.at(u)), crest) - lower.elevation(side.at(u, self.gap))
            for u in (0.0, *(end for _, end in spans))
        )


def frontages(
    face: RoofEdge,
    roof: BaseGeometry,
    *,
    screens: BaseGeometry,
    uppers: Sequence[tuple[RoofSurface, BaseGeometry]],
    lowers: Sequence[SnowArea],
) -> Iterator[Frontage]:
    """Each length of a face that has `roof` before it, with none of `screens` between.

    The last of `uppers` whose shape is flush with the face is on top of it.
    """
    ahead = shapely.box(0, 0, face.length, SHELTERED_GAP)
    window = Polygon(face.band(SHELTERED_GAP))
    near = common(face.local(near_to(roof, window)), ahead)
    if near.is_empty:
        return
    others = common(face.local(screens), shapely.box(0, COINCIDE, face.length, SHELTERED_GAP))
    behind = [common(face.local(shape), shapely.box(0, -2 * COINCIDE, face.length, 0)) for _, shape in uppers]
    shapes = np.array([area.shape for area in lowers], dtype=object)
    in_reach = shapes[shapely.dwithin(shapes, window, COINCIDE)] if (~shapely.is_empty(shapes)).sum() > 1 else ()
    before = [common(face.local(near_to(shape, window)), ahead) for shape in in_reach]

    def seen(span: tuple[float, float]) -> tuple[float, RoofSurface, SnowArea] | None:
        middle = sum(span) / 2
        ray = shapely.LineString([(middle, -2 * COINCIDE), (middle, SHELTERED_GAP)])
        roofs, walls = ray.intersection(near), ray.intersection(others)
        tops = [upper for (upper, _), shape in zip(uppers, behind, strict=True) if shape.intersects(ray)]
        if roofs.is_empty or not tops or (not walls.is_empty and walls.bounds[1] < roofs.bounds[1]):
            return None
        strip = common(near, shapely.box(span[0], 0, span[1], SHELTERED_GAP))
        gap = min((part.bounds[1] for part in polygons(strip) if part.intersects(ray)), default=roofs.bounds[1])
        foot = shapely.Point(face.at(middle, roofs.bounds[1] + COINCIDE))
        lower = lowers[int(np.nanargmin(shapely.distance(shapes, foot)))]
        return round(gap, 6) if gap > COINCIDE else 0.0, tops[-1], lower

    for found, run in groupby(stations(face, [near, others, *behind, *before]), key=seen):
        stretch = list(run)
        if found:
            yield Frontage(face.part(stretch[0][0], stretch[-1][1]), *found)
