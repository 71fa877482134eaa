"""The building in elevation, cut into pieces that each load one level."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import Axis
from calcbook.model.axes import other
from calcbook.model.plan.decks import overhangs
from calcbook.model.plan.roof import roof_run
from calcbook.model.plan.shapes import common, polygons
from calcbook.model.plan.tolerance import BRACING_REACH, COINCIDE
from calcbook.steps.wind.calc.massing import (
    Direction,
    ExposedLevel,
    Interval,
    Massing,
    StoryBlock,
    extent,
    grown,
    roof_rise,
    strip,
)

Surface = Literal["wall", "wall above the eave", "roof", "parapet"]
Side = Literal["both", "windward", "leeward"]

_GAUSS = [(float(x + 1) / 2, float(w) / 2) for x, w in zip(*np.polynomial.legendre.leggauss(4), strict=True)]


class _Braces(NamedTuple):
    """The levels between which a strip of wall spans, and their heights. None is the ground."""

    lower: str | None
    low: float
    upper: str
    high: float


class Face(NamedTuple):
    """A trapezoid across the wind, whose top runs from `tops[0]` at the span's start to `tops[1]` at its end.

    `level` takes its load; None is the ground. `across` and `depth` are those of the whole block.
    """

    level: str | None
    surface: Surface
    span: Interval
    bottom: float
    tops: tuple[float, float]
    across: Interval
    depth: float
    side: Side = "both"

    @property
    def is_wall(self) -> bool:
        return self.surface in ("wall", "wall above the eave")

    @property
    def top(self) -> float:
        return max(self.tops)

    @property
    def area(self) -> float:
        return self.span.length * (sum(self.tops) / 2 - self.bottom)

    @property
    def center(self) -> float:
        first, second = (top - self.bottom for top in self.tops)
        return self.span.start + self.span.length * (first + 2 * second) / (3 * (first + second))

    def within(self, limits: Interval) -> list["Face"]:
        span = Interval(max(self.span.start, limits.start), min(self.span.end, limits.end))
        if span.length < 1e-6:
            return []
        slope = (self.tops[1] - self.tops[0]) / self.span.length
        first, second = (self.tops[0] + slope * (at - self.span.start) for at in span)
        return [self._replace(span=span, tops=(first, second))]

    def mean(self, pressure: Callable[[float], float], kinks: Sequence[float]) -> float:
        """The mean over its area of a pressure that varies with height, smoothly but for `kinks`."""
        shoulder, force = min(self.tops), 0.0
        cuts = sorted({self.bottom, *self.tops, *(kink for kink in kinks if self.bottom < kink < self.top)})
        for low, high in pairwise(cuts):
            for place, weight in _GAUSS:
                z = low + place * (high - low)
                share = 1.0 if z <= shoulder or shoulder == self.top else (self.top - z) / (self.top - shoulder)
                force += pressure(z) * share * self.span.length * weight * (high - low)
        return force / self.area


Faces = dict[Direction, list[Face]]


def exposed_faces(massing: Massing, direction: Direction) -> list[Face]:
    return [*_story_faces(massing, direction), *_upper_faces(massing, direction)]


def _story_faces(massing: Massing, direction: Direction) -> list[Face]:
    """The walls up to the top level."""
    crosswise = other(direction.axis)
    edges = {at for floor in massing.floors for plan in polygons(floor.plan) for at in extent(plan, crosswise)}
    return [face for block in massing.blocks for face in _block_faces(massing, block, direction, sorted(edges))]


def _block_faces(massing: Massing, block: StoryBlock, direction: Direction, edges: list[float]) -> Iterator[Face]:
    across, depth = extent(block.plan, other(direction.axis)), extent(block.plan, direction.axis).length
    cuts = [across.start]
    for edge in edges:
        if cuts[-1] + 6 * COINCIDE < edge < across.end - 6 * COINCIDE:
            cuts.append(edge)

    def held(span: Interval) -> dict[Side, _Braces]:
        """A low annex braces the wall beside it, but not the one across the hall."""
        front, back = (_braces(massing, block, direction, span=span, side=side) for side in ("windward", "leeward"))
        return {"both": front} if front == back else {"windward": front, "leeward": back}

    for sides, run in groupby((Interval(*pair) for pair in pairwise([*cuts, across.end])), held):
        spans = list(run)
        span = Interval(spans[0].start, spans[-1].end)
        for side, (lower, low, upper, high) in sides.items():
            middle = min(max((low + high) / 2, block.bottom), block.top)
            for level, bottom, top in ((lower, block.bottom, middle), (upper, middle, block.top)):
                if top - bottom > 1e-9:
                    yield Face(level, "wall", span, bottom, tops=(top, top), across=across, depth=depth, side=side)


def _braces(massing: Massing, block: StoryBlock, direction: Direction, *, span: Interval, side: Side) -> _Braces:
    """For this strip of a block's walls on one side."""
    margin = min(2 * COINCIDE, span.length / 4)
    inside = strip(other(direction.axis), span.start + margin, span.end - margin)
    piece = common(block.plan, inside)
    facing = [edge for edge in _edges(block.plan) if _side_of(edge, direction) == side]
    loaded = [LineString(edge) for edge in facing if abs(_run(edge, other(direction.axis))) > COINCIDE]
    walls = shapely.union_all(loaded).intersection(inside)

    def reaches(floor: ExposedLevel) -> bool:
        return bool(shapely.dwithin(common(floor.plan, inside), walls, BRACING_REACH))

    def braces(floor: ExposedLevel) -> bool:
        """A floor also holds the walls that are drawn down from one that merely overhangs it."""
        if reaches(floor):
            return True
        if not floor.level.in_ranges:
            return False
        over = next((each for each in massing.floors if each.height > floor.height and reaches(each)), None)
        return over is not None and overhangs(common(over.plan, piece), common(floor.plan, piece))

    above = (floor for floor in massing.floors if floor.height >= block.top and braces(floor))
    below = (floor for floor in reversed(massing.floors) if floor.height <= block.bottom and braces(floor))
    upper, lower = next(above, massing.top), next(below, None)
    return _Braces(lower.name if lower else None, lower.height if lower else 0.0, upper.name, upper.height)


Edge = tuple[tuple[float, ...], tuple[float, ...]]


def _edges(plan: Polygon) -> list[Edge]:
    """Counterclockwise."""
    return list(pairwise(shapely.orient_polygons(plan).exterior.coords))


def _run(edge: Edge, axis: Axis) -> float:
    index = "xy".index(axis)
    return edge[1][index] - edge[0][index]


def _side_of(edge: Edge, direction: Direction) -> Side:
    """A counterclockwise edge that runs toward -y faces west, and one that runs toward +x faces south."""
    upwind = direction.sense * (-1 if direction.axis == "x" else 1)
    return "windward" if _run(edge, other(direction.axis)) * upwind > 0 else "leeward"


def _upper_faces(massing: Massing, direction: Direction) -> list[Face]:
    """Parapets, and what stands above the eave."""
    faces = [face for floor in massing.floors if floor.level.parapet for face in _parapets(floor, direction)]
    if massing.roof.slope:
        faces += [face for plan in polygons(massing.top.plan) for face in _above_eave(massing, plan, direction)]
    return faces


def _parapets(floor: ExposedLevel, direction: Direction) -> Iterator[Face]:
    crosswise, top = other(direction.axis), floor.height + floor.level.parapet
    for plan in polygons(floor.plan):
        across, depth = extent(plan, crosswise), extent(plan, direction.axis).length
        spans: dict[Side, list[Interval]] = {"windward": [], "leeward": []}
        for edge in _edges(plan):
            parts = (extent(part, crosswise) for part in _uncovered(LineString(edge), floor.cover))
            spans[_side_of(edge, direction)] += parts
        for side, found in spans.items():
            for span in _joined(found):
                yield Face(
                    floor.name, "parapet", span, floor.height, tops=(top, top), across=across, depth=depth, side=side
                )


def _joined(spans: list[Interval]) -> list[Interval]:
    """Spans that meet end to end become one. Those that overlap stay apart, since each is a parapet."""
    joined: list[Interval] = []
    for span in sorted(span for span in spans if span.length > 1e-6):
        if joined and abs(span.start - joined[-1].end) < 1e-6:
            joined[-1] = Interval(joined[-1].start, span.end)
        else:
            joined.append(span)
    return [span for span in joined if span.length > COINCIDE]


def _uncovered(edge: LineString, cover: BaseGeometry) -> list[BaseGeometry]:
    """The parts of an edge on which no higher wall stands."""
    parts = shapely.get_parts(edge.difference(cover))
    return [part for part in parts if not part.is_empty and not grown(cover).covers(part)]


def _above_eave(massing: Massing, plan: Polygon, direction: Direction) -> Iterator[Face]:
    roof, eave = massing.roof, massing.top.height
    across, depth = extent(plan, other(direction.axis)), extent(plan, direction.axis).length
    (start, end), run, ridge = across, roof_run(roof, plan), eave + roof_rise(roof, plan).value
    surface: Surface = "wall above the eave"
    side: Side = "both"
    if roof.shape == "hip":
        surface, outline = "roof", [(start, eave), (start + run, ridge), (end - run, ridge), (end, eave)]
    elif direction.axis == roof.ridge:
        outline = [(start, eave), (start + run, ridge), (end, eave)]
    else:
        outline = [(start, ridge), (end, ridge)]
        if roof.shape == "gable":
            surface = "roof"
        else:
            side = "leeward" if direction.sense > 0 else "windward"
    for (left, first), (right, second) in pairwise(outline):
        if right - left > 1e-6:
            span, tops = Interval(left, right), (first, second)
            yield Face(massing.top.name, surface, span, eave, tops=tops, across=across, depth=depth, side=side)


def silhouette(faces: Sequence[Face]) -> list[Face]:
    """The faces as one projection: a windward and a leeward wall or parapet count once where one hides the other."""
    kept = [face for face in faces if face.surface != "parapet" and (face.surface, face.side) != ("wall", "leeward")]
    parapets = [face for face in faces if face.surface == "parapet"]
    for key in dict.fromkeys((face.level, face.across) for face in parapets):
        merged: list[Face] = []
        for face in sorted((face for face in parapets if (face.level, face.across) == key), key=lambda f: f.span):
            if merged and face.span.start <= merged[-1].span.end + COINCIDE:
                start, end = merged[-1].span
                merged[-1] = merged[-1]._replace(span=Interval(start, max(end, face.span.end)))
            else:
                merged.append(face._replace(side="both"))
        kept += merged
    return kept
