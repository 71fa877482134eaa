"""A beam or wall as a line on plan, and lengths along one."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from shapely import LineString

from calcbook.model import Member, Point
from calcbook.model.plan.tolerance import COINCIDE, PARALLEL

Interval = tuple[float, float]


def dot(first: Point, second: Point) -> float:
    return first[0] * second[0] + first[1] * second[1]


def cross(first: Point, second: Point) -> float:
    return first[0] * second[1] - first[1] * second[0]


def beside(places: Sequence[float], at: float) -> Sequence[float]:
    """Of rising places, the nearest on each side."""
    index = bisect_left(places, at)
    return places[max(index - 1, 0) : index + 1]


def is_near(places: Sequence[float], at: float, reach: float = COINCIDE) -> bool:
    """Whether any of these rising places is within reach."""
    return any(abs(at - place) <= reach for place in beside(places, at))


class Line(NamedTuple):
    start: Point
    direction: Point
    length: float

    @classmethod
    def between(cls, start: Point, end: Point) -> "Line":
        length = math.dist(start, end)
        return cls(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length), length)

    @classmethod
    def of(cls, member: Member) -> "Line":
        assert member.start is not None and member.end is not None
        return cls.between(member.start, member.end)

    def point(self, along: float, aside: float = 0) -> Point:
        """`aside` is to the left."""
        (x, y), (dx, dy) = self.start, self.direction
        return x + along * dx - aside * dy, y + along * dy + aside * dx

    def along(self, point: Point) -> float:
        return dot(self.direction, (point[0] - self.start[0], point[1] - self.start[1]))

    def aside(self, point: Point) -> float:
        return cross(self.direction, (point[0] - self.start[0], point[1] - self.start[1]))

    def clamp(self, along: float) -> float:
        return min(max(along, 0.0), self.length)

    def position_at(self, along: float) -> float:
        """Clamped, and exactly at an end where only float noise says otherwise."""
        return 0.0 if along < 1e-5 else self.length if along > self.length - 1e-5 else along

    def position(self, point: Point) -> float:
        """How far along it a point lies; an end, if the point coincides with one."""
        along = self.along(point)
        if min(along, self.length - along) > COINCIDE:
            return along
        return 0.0 if along < self.length / 2 else self.length

    def is_end(self, point: Point) -> bool:
        return self.position(point) in (0.0, self.length)

    def is_parallel(self, direction: Point) -> bool:
        return abs(cross(self.direction, direction)) <= PARALLEL

    def overlap(self, other: "Line", reach: float = COINCIDE) -> Interval | None:
        """The length of this line that a parallel one runs beside, within `reach` of it."""
        if not self.is_parallel(other.direction):
            return None
        first, last = sorted(self.clamp(self.along(other.point(end))) for end in (0, other.length))
        if last - first <= COINCIDE or abs(other.aside(self.point((first + last) / 2))) > reach:
            return None
        return first, last

    def crossing(self, other: "Line") -> Point | None:
        """Where the two would cross if long enough."""
        if self.is_parallel(other.direction):
            return None
        return self.point(other.aside(self.start) / cross(self.direction, other.direction))

    def shape(self, first: float = 0, last: float | None = None) -> LineString:
        return LineString([self.point(first), self.point(self.length if last is None else last)])


def claim(free: Iterable[Interval], wanted: Interval, least: float = 1e-7) -> tuple[list[Interval], list[Interval]]:
    """The parts of `free` inside `wanted`, and the parts left."""
    taken, left = [], []
    for start, end in free:
        first, last = max(start, wanted[0]), min(end, wanted[1])
        if last - first <= least:
            left.append((start, end))
            continue
        first, last = (start if first - start <= least else first), (end if end - last <= least else last)
        taken.append((first, last))
        left += [(a, b) for a, b in ((start, first), (last, end)) if b > a]
    return taken, left
