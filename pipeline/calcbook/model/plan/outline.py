"""A level's default outline: the outer boundary of its beams and walls."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import Point, Ring
from calcbook.model.plan.shapes import common, polygons, ring_of
from calcbook.model.plan.snap import Line
from calcbook.model.plan.tolerance import COINCIDE, PARALLEL

_NOISE = 1e-6  # ft: far above float error, far below anything built


class Outline(NamedTuple):
    """`inferred` is true where members stick out of the closed framing, so that the edge had to be judged."""

    rings: tuple[Ring, ...] = ()
    inferred: bool = False


def framing_outline(lines: Iterable[Line]) -> Outline:
    """The lines must have been snapped."""
    ordered = sorted({(min(line), max(line)) for line in lines if line[0] != line[1]})
    if not ordered:
        return Outline()
    pieces = shapely.get_parts(shapely.union_all(_noded(ordered)))
    closed = _filled(shapely.union_all(shapely.get_parts(shapely.polygonize(pieces))))
    around = closed.buffer(10 * _NOISE, join_style="mitre")
    shapely.prepare(around)
    loose = list(pieces[~shapely.covers(around, pieces)])
    dangling = [line for line in _straight_runs(loose) if math.dist(*line) > COINCIDE]
    ends = [end for line in ordered for end in line]
    area = _filled(_welded([closed, *_strips(dangling, closed)])) if dangling else closed
    if area.is_empty and not (hull := MultiPoint(ends).convex_hull).buffer(-COINCIDE).is_empty:
        area = hull
    rings = (_tidied(ring_of(polygon), ends) for polygon in polygons(area))
    return Outline(tuple(sorted(ring for ring in rings if len(ring) > 2)), bool(dangling))


def _noded(lines: list[Line]) -> list[LineString]:
    """Each line bent through the ends that land on it, since at an angle floats put them only nearly on it."""
    ends = sorted({end for line in lines for end in line})
    landed: dict[int, list[Point]] = defaultdict(list)
    pairs = shapely.STRtree(np.asarray(shapely.linestrings(lines))).query(shapely.points(ends), "dwithin", _NOISE)
    for end, line in zip(*pairs.tolist(), strict=True):
        landed[line].append(ends[end])
    runs = (sorted((math.dist(line[0], end), end) for end in landed[index]) for index, line in enumerate(lines))
    return list(shapely.linestrings([(one[1], two[1]) for run in runs for one, two in pairwise(run)]))


def _filled(shape: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([Polygon(polygon.exterior) for polygon in polygons(shape)])


def _welded(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    swollen = shapely.union_all([shape.buffer(_NOISE, join_style="mitre") for shape in shapes])
    return swollen.buffer(-_NOISE, join_style="mitre")


def _straight_runs(pieces: Sequence[BaseGeometry]) -> list[Line]:
    merged = shapely.get_parts(shapely.line_merge(shapely.union_all(pieces))) if len(pieces) else ()
    return [line for run in merged for line in _edges(run.simplify(_NOISE))]


def _edges(run: BaseGeometry) -> list[Line]:
    return list(pairwise((x, y) for x, y in shapely.get_coordinates(run).tolist()))


def _strips(dangling: list[Line], closed: BaseGeometry) -> Iterator[BaseGeometry]:
    """The deck between each dangling member and the parallel ones that face it."""
    edges = [edge for polygon in polygons(closed) for edge in _edges(polygon.exterior.simplify(_NOISE))]
    others = np.array(dangling + edges)
    for line in dangling:
        # A free-standing wall may carry deck across to the frame, but a cantilever only to its like.
        attached = not closed.is_empty and closed.distance(LineString(line)) < COINCIDE
        for strip in _facing(line, others[: len(dangling)] if attached else others):
            if common(strip, closed).area < strip.area / 2:
                yield strip


def _facing(line: Line, others: np.ndarray) -> Iterator[BaseGeometry]:
    origin, length = np.array(line[0]), math.dist(*line)
    along = (np.array(line[1]) - origin) / length
    axes = np.array([along, [-along[1], along[0]]])
    local = (others - origin) @ axes.T  # by line, end, and (along, across)
    local = np.where(local[:, :1, :1] <= local[:, 1:, :1], local, local[:, ::-1])
    run, rise = (local[:, 1] - local[:, 0]).T
    overlap = np.minimum(local[:, 1, 0], length) - np.maximum(local[:, 0, 0], 0)
    local = local[(np.abs(rise) <= PARALLEL * run) & (overlap > COINCIDE)]
    for side in (1, -1):
        unseen: BaseGeometry = LineString([(0, 0), (length, 0)])
        beside = local[side * local[:, 0, 1] > COINCIDE]
        for (low, near), (high, far) in beside[np.argsort(side * beside[:, 0, 1], kind="stable")]:
            shadow = shapely.box(low, -1, high, 1)
            if unseen.intersection(shadow).length > COINCIDE:
                # Ends that are staggered by less than the gap make a skewed edge; by more, a step.
                gap = abs(near) + _NOISE
                starts = (0, low) if abs(low) <= gap else (max(low, 0),) * 2
                stops = (length, high) if abs(high - length) <= gap else (min(high, length),) * 2
                corners = np.array([(starts[0], 0), (stops[0], 0), (stops[1], far), (starts[1], near)])
                yield Polygon(corners @ axes + origin)
                unseen = unseen.difference(shadow)
            if unseen.length <= COINCIDE:
                break


def _tidied(ring: Ring, ends: list[Point]) -> Ring:
    """Corners back on the members' ends, collinear ones left out, and the least one first."""
    known = np.array(ends)
    corners = _turning(ring)
    gaps = (np.hypot(*(known - corner).T) for corner in corners)
    corners = [
        ends[int(gap.argmin())] if gap.min() < 100 * _NOISE else at for at, gap in zip(corners, gaps, strict=True)
    ]
    first = corners.index(min(corners)) if corners else 0
    return (*corners[first:], *corners[:first])


def _turning(ring: Ring) -> list[Point]:
    corners = list(ring)
    for corner in ring:
        index = corners.index(corner)
        before, after = complex(*corners[index - 1]), complex(*corners[(index + 1) % len(corners)])
        chord = after - before
        if abs(((complex(*corner) - before) * chord.conjugate()).imag) <= 10 * _NOISE * abs(chord):
            del corners[index]
    return corners
