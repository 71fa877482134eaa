"""Where a parapet stands: the one rule for wind, snow, cladding, wall tops and seismic weight."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.model import Point
from calcbook.model.plan.shapes import between, polygons
from calcbook.model.plan.tolerance import BRACING_REACH, COINCIDE

Side = tuple[Point, Point]

_HAIR = 1e-6  # ft


class Surface(NamedTuple):
    """One plane of a roof, or flat deck that is under none. `shape` leaves out its overhang."""

    shape: BaseGeometry
    height: Callable[[Point], float]
    parapet: float
    is_open: bool = False
    is_bare: bool = False


def parapet_runs(edge: Side, own: Surface, others: Iterable[Surface]) -> list[Side]:
    """The lengths of an edge where its roof, which is on its left, ends at the outside or steps down.

    None is along a joint where another surface of the level goes on as high, or higher.
    """
    length = math.dist(*edge)
    if not own.parapet or length < _HAIR:
        return []
    line = LineString(edge)
    joints = [
        joint
        for other in others
        if other.shape.dwithin(line, 2 * COINCIDE) and not _is_outside(other, own)
        for span in _beside(edge, other.shape)
        for joint in _without_a_drop(edge, span, own, other)
    ]
    runs, at = [], 0.0
    for start, end in (*sorted(joints), (1.0, 1.0)):
        if (start - at) * length > (COINCIDE if joints else 0):
            runs.append((between(*edge, at) if at else edge[0], between(*edge, start) if start < 1 else edge[1]))
        at = max(at, end)
    return runs


def _is_outside(other: Surface, own: Surface) -> bool:
    """A porch roof or a ledge is beyond the wall, unless it takes the parapet on around itself."""
    if other.parapet >= own.parapet:
        return False
    is_ledge = other.is_bare and other.shape.buffer(-BRACING_REACH / 2, join_style="mitre").is_empty
    return is_ledge or (other.is_open and not own.is_open)


def _beside(edge: Side, shape: BaseGeometry) -> Iterator[tuple[float, float]]:
    """The shares of an edge, from its start, that have a shape on their right."""
    (x0, y0), (x1, y1) = edge
    length = math.dist(*edge)
    for look in (_HAIR, COINCIDE):
        dx, dy = look * (y1 - y0) / length, look * (x0 - x1) / length
        line = LineString([(x0 + dx, y0 + dy), (x1 + dx, y1 + dy)])
        for part in (part for polygon in polygons(shape) for part in shapely.get_parts(line.intersection(polygon))):
            if part.length > COINCIDE:
                shares = [line.project(shapely.Point(point), normalized=True) for point in part.coords]
                yield min(shares), max(shares)


def _without_a_drop(edge: Side, span: tuple[float, float], own: Surface, other: Surface) -> list[tuple[float, float]]:
    first, last = (own.height(point) - other.height(point) for point in (between(*edge, share) for share in span))
    if max(first, last) <= COINCIDE:
        return [span]
    if min(first, last) >= -COINCIDE:
        return []
    level = span[0] + (span[1] - span[0]) * first / (first - last)
    return [(span[0], level) if first < 0 else (level, span[1])]
