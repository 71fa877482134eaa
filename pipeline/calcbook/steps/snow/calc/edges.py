"""The walls that snow drifts against, found from the levels' outlines."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from calcbook.model import Building, Level, Point, Ring
from calcbook.model.plan.decks import cover, footprint, levels_over, slab, solid
from calcbook.model.plan.roof import Slopes, sloped_parts
from calcbook.model.plan.shapes import common, joined, less, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7.snow_drifts import SHELTERED_GAP, Obstruction

_FAR = 1e6
_HAIR = 1e-6
_STORY = 7.0  # ft; roofs nearer in height than this feed a drift as one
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
        ahead = common(self.local(shape), shapely.box(_HAIR, _HAIR, self.length - _HAIR, _FAR))
        return max((part.bounds[3] for part in polygons(ahead) if part.bounds[1] <= 2 * COINCIDE), default=0.0)


class ObstructionFace(NamedTuple):
    """One side of an obstruction. `edge` is where the roof meets it, or faces it across a gap.

    `upper` is the level on top of a step, and `fetch_note` says what ended each fetch.
    """

    edge: RoofEdge
    obstruction: Obstruction
    upper: Level | None = None
    fetch_note: str = ""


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
    """The part of a level that is open to the sky, less strips too thin to be meant."""
    parts = polygons(less(slab(level), cover(building, level)))
    return shapely.MultiPolygon([part for part in parts if not part.buffer(-COINCIDE / 2).is_empty])


def _swept(level: Level) -> BaseGeometry:
    """The roof that wind sweeps. A parapet stands on the outline, and shuts out the overhang."""
    return footprint(level) if level.parapet else slab(level)


def _met(building: Building, level: Level, edge: RoofEdge, distance: float) -> list[Level]:
    """The higher levels whose wall ends a fetch of this length."""
    beyond = Polygon(edge.part(0, edge.length, distance).band(2 * COINCIDE))
    return [other for other in levels_over(building, level) if common(solid(other), beyond).area > COINCIDE**2]


def _end(building: Building, level: Level, edge: RoofEdge, distance: float) -> str:
    if met := _met(building, level, edge, distance):
        return f"ends at the wall of level {met[-1].name}"
    return "ends at the parapet" if level.parapet else "ends at the roof's edge"


def _stations(edge: RoofEdge, shapes: list[BaseGeometry]) -> list[tuple[float, float]]:
    """The lengths of an edge between the corners of shapes that are given in its frame."""
    kept = [0.0]
    for u in sorted(float(u) for u in shapely.get_coordinates(shapes)[:, 0]):
        if kept[-1] + COINCIDE < u < edge.length - COINCIDE:
            kept.append(u)
    return list(pairwise([*kept, edge.length]))


def _is_within(shapes: list[Polygon], span: tuple[float, float]) -> bool:
    return any(shape.bounds[0] < sum(span) / 2 < shape.bounds[2] for shape in shapes)


def parapets(building: Building, level: Level) -> Iterator[ObstructionFace]:
    """A parapet stops where a higher level stands on it or against it."""
    if not level.parapet:
        return
    covered = cover(building, level)
    roof = less(footprint(level), covered)
    for edge in inward_edges(footprint(level)):
        near = common(edge.local(covered), shapely.box(0, -COINCIDE, edge.length, COINCIDE))
        runs = groupby(_stations(edge, [near]), key=partial(_is_within, polygons(near)))
        for hidden, run in runs:
            stretch = list(run)
            part = edge.part(stretch[0][0], stretch[-1][1])
            if not hidden and (fetch := part.reach(roof)) > COINCIDE:
                ends = f"The fetch {_end(building, level, part, fetch)}."
                yield ObstructionFace(part, Obstruction("parapet", height=level.parapet, front=fetch), fetch_note=ends)


def steps(building: Building, level: Level) -> Iterator[ObstructionFace]:
    """Each length of a higher level's wall that this level's roof touches, or lies near."""
    covered, roof = cover(building, level), open_roof(building, level)
    higher, swept = levels_over(building, level), less(_swept(level), covered)
    for inner in inward_edges(covered):
        face = inner.flipped
        for start, end, index, gap in _facing(face, roof, covered, [solid(other) for other in higher]):
            upper, wall, edge = higher[index], face.part(start, end), face.part(start, end, gap)
            rise = max(upper.parapet, roof_rise(building, upper, wall))
            inside = edge.reach(swept)
            if (front := inside if inside > COINCIDE else edge.reach(roof)) > COINCIDE:
                back, source = _upper_fetch(wall.flipped, upper, higher)
                ends = f"The windward fetch {_end(building, level, edge, front)}; the leeward one is {source}."
                height = upper.elevation + rise - level.elevation
                step = Obstruction("step", height=height, front=front, back=back, gap=gap)
                if not gap and (beyond := _beyond_penthouse(wall, higher, swept)) > front + COINCIDE:
                    step = step._replace(beyond=beyond)
                    ends += " The roof beyond is longer, and feeds the windward drift in any wind, as at a projection."
                yield ObstructionFace(edge, step, upper, ends)


def _beyond_penthouse(wall: RoofEdge, higher: list[Level], swept: BaseGeometry) -> float:
    """The length of roof on the far side of a single story that this roof runs round; else zero."""
    behind = wall.flipped
    depth = behind.reach(solid(higher[0]))
    if not depth or any(behind.reach(solid(other)) for other in higher[1:]):
        return 0.0
    around = [part for part in polygons(swept) if wall.reach(part)]
    return behind.part(0, behind.length, depth).reach(shapely.MultiPolygon(around))


def _upper_fetch(wall: RoofEdge, upper: Level, higher: list[Level]) -> tuple[float, str]:
    """The upper roof's own length, unless it is only a band or a penthouse at the end of a longer roof."""
    alike = [other for other in higher if other.elevation > upper.elevation - _STORY]
    own, whole = (wall.reach(joined([solid(each) for each in group])) for group in (alike, higher))
    eaves = 0.0 if upper.parapet else 2 * upper.overhang
    if whole > 2 * own + COINCIDE:
        return whole + eaves, f"the roof of level {upper.name} with the longer, lower roof beyond it"
    return own + eaves, f"the length of the roof at level {upper.name}{', with its overhangs' if eaves else ''}"


def _facing(
    face: RoofEdge, roof: BaseGeometry, covered: BaseGeometry, uppers: list[BaseGeometry]
) -> Iterator[tuple[float, float, int, float]]:
    """The start and end of each length of a face that has roof before it, the level on top, and the gap."""
    ahead = shapely.box(0, 0, face.length, SHELTERED_GAP)
    near = common(face.local(roof), ahead)
    if near.is_empty:
        return
    others = common(face.local(covered), shapely.box(0, COINCIDE, face.length, SHELTERED_GAP))
    behind = [common(face.local(upper), shapely.box(0, -2 * COINCIDE, face.length, 0)) for upper in uppers]

    def seen(span: tuple[float, float]) -> tuple[int, float] | None:
        ray = shapely.LineString([(sum(span) / 2, -2 * COINCIDE), (sum(span) / 2, SHELTERED_GAP)])
        roofs, walls = ray.intersection(near), ray.intersection(others)
        tops = [index for index, upper in enumerate(behind) if upper.intersects(ray)]
        if roofs.is_empty or not tops or (not walls.is_empty and walls.bounds[1] < roofs.bounds[1]):
            return None
        strip = common(near, shapely.box(span[0], 0, span[1], SHELTERED_GAP))
        gap = min((part.bounds[1] for part in polygons(strip) if part.intersects(ray)), default=roofs.bounds[1])
        return tops[-1], round(gap, 6) if gap > COINCIDE else 0.0

    for found, run in groupby(_stations(face, [near, others, *behind]), key=seen):
        stretch = list(run)
        if found:
            yield stretch[0][0], stretch[-1][1], *found


def unit_sides(
    building: Building, level: Level, outline: Polygon, *, height: float, clearance: float
) -> Iterator[ObstructionFace]:
    whole = less(joined([_swept(level), outline]), less(footprint(level), solid(level)))
    roof = less(whole, cover(building, level))

    def fetch(side: RoofEdge, depth: float) -> tuple[float, str]:
        """Beyond `depth` in front of a side; the unit itself is `size` deep."""
        stopped, size = side.reach(roof), max(side.reach(outline), side.flipped.reach(outline))
        met = _met(building, level, side, stopped)
        if not met:
            return max(stopped - depth, 0.0), _end(building, level, side, stopped)
        rise = met[-1].elevation - level.elevation
        if rise >= height and stopped - depth + size < min(SHELTERED_GAP, 6 * rise) - COINCIDE:
            return max(stopped - depth, 0.0), f"ends at level {met[-1].name}, which shelters the whole unit"
        passed = f"passes level {met[-1].name}, which does not shelter the whole unit, to the far side of the roof"
        return side.reach(whole) - depth, passed

    for inner in inward_edges(outline):
        if (front := inner.flipped.reach(roof)) > COINCIDE:
            (ahead, before), (back, behind) = fetch(inner.flipped, depth=0), fetch(inner, depth=inner.reach(outline))
            unit = Obstruction("unit", height=height, front=front, back=back, clearance=clearance, ahead=ahead)
            yield ObstructionFace(
                inner.flipped, unit, fetch_note=f"The fetch before it {before}; the one behind it {behind}."
            )


def slopes_over(building: Building, edge: RoofEdge) -> Slopes:
    middle = shapely.Point(edge.at(edge.length / 2))
    return min(sloped_parts(building), key=lambda part: part.shape.distance(middle))


def roof_rise(building: Building, level: Level, wall: RoofEdge) -> float:
    """How far a sloped roof stands above its eave, at the highest point of a wall."""
    if not building.slope_at(level) or building.roof.shape == "hip":
        return 0.0
    slopes = slopes_over(building, wall)
    first, last = sorted((wall.start[slopes.across], wall.end[slopes.across]))
    return slopes.rise_at(min(max(slopes.ridge, first), last), building.roof.slope, level.overhang)


def is_eave(building: Building, edge: RoofEdge) -> bool:
    """Whether the top level's roof falls toward the snow side of this edge."""
    slopes = slopes_over(building, edge)
    downhill = math.copysign(1, edge.at(edge.length / 2)[slopes.across] - slopes.ridge)
    return building.roof.shape == "hip" or edge.normal[slopes.across] * (-1 if slopes.one_way else downhill) > 0.1
