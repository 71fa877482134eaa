"""Deck cut into trapezoids across its span, in a frame where u runs across the span and v along it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.lines import cross, dot
from calcbook.model import Point, Ring
from calcbook.model.plan.shapes import polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.load_path.calc.floors import Edge

NOISE = 1e-8


class Frame(NamedTuple):
    direction: Point

    def to_frame(self, point: Point) -> Point:
        return cross(point, self.direction), dot(point, self.direction)

    def to_plan(self, u: float, v: float) -> Point:
        dx, dy = self.direction
        return u * dy + v * dx, v * dy - u * dx

    def turned(self) -> "Frame":
        return Frame((-self.direction[1], self.direction[0]))


class Rail(NamedTuple):
    """A straight line across the span from u0 to u1: a member, with its key, or an edge of the deck."""

    u0: float
    u1: float
    v0: float
    slope: float
    key: str = ""

    @classmethod
    def between(cls, frame: Frame, start: Point, end: Point, key: str = "") -> "Rail | None":
        (u0, v0), (u1, v1) = sorted([frame.to_frame(start), frame.to_frame(end)])
        return cls(u0, u1, v0, (v1 - v0) / (u1 - u0), key) if u1 - u0 > NOISE else None

    def v(self, u: float) -> float:
        return self.v0 + self.slope * (u - self.u0)


class Strip(NamedTuple):
    """Deck between two rails. It spans between `before` and `after` where it has both.

    Past its last support it has one of them, and `back` is the support behind that one.
    """

    u0: float
    u1: float
    low: Rail
    high: Rail
    before: Rail | None = None
    after: Rail | None = None
    back: Rail | None = None
    over_opening: bool = False
    one_sided: bool = False  # its one support has no deck on the other side to balance it

    @property
    def depth(self) -> float:
        return max(self.high.v(u) - self.low.v(u) for u in (self.u0, self.u1))

    @property
    def center(self) -> Point:
        u = (self.u0 + self.u1) / 2
        return u, (self.low.v(u) + self.high.v(u)) / 2

    def outline(self, frame: Frame) -> Ring:
        left, right = self.u0, self.u1
        corners = [(left, self.low.v(left)), (right, self.low.v(right))]
        corners += [(u, self.high.v(u)) for u in (right, left) if self.high.v(u) - self.low.v(u) > NOISE]
        return tuple(frame.to_plan(u, v) for u, v in corners)


def rails_of(frame: Frame, rings: Iterable[Sequence[Point]]) -> list[Rail]:
    sides = (side for ring in rings for side in pairwise([*ring, ring[0]]))
    return [rail for start, end in sides if (rail := Rail.between(frame, start, end))]


def rings_of(shape: BaseGeometry) -> list[Ring]:
    rings = (ring for polygon in polygons(shape) for ring in (polygon.exterior, *polygon.interiors))
    return [tuple((x, y) for x, y in ring.coords[:-1]) for ring in rings]


def slabs(rails: Sequence[Rail], more: Iterable[float] = ()) -> Iterator[tuple[float, float, list[Rail]]]:
    """Each range of u in which no rail starts or ends, with the rails there in order of v."""
    breaks: list[float] = []
    for u in sorted({*more, *(u for rail in rails for u in (rail.u0, rail.u1))}):
        if not breaks or u - breaks[-1] > 10 * NOISE:
            breaks.append(u)
    middles = [(left + right) / 2 for left, right in pairwise(breaks)]
    present: list[list[tuple[float, Rail]]] = [[] for _ in middles]
    for rail in rails:
        for index in range(bisect_left(middles, rail.u0), bisect_right(middles, rail.u1)):
            present[index].append((rail.v(middles[index]), rail))
    for (left, right), found in zip(pairwise(breaks), present, strict=True):
        if right - left > 25 * NOISE:  # or its middle may lie among the corners that were taken as one
            yield left, right, [rail for _, rail in sorted(found)]


def strips(frame: Frame, deck: BaseGeometry, edges: Sequence[Edge], openings: BaseGeometry) -> list[Strip]:
    members = [rail for edge in edges if (rail := Rail.between(frame, *edge.ends, edge.key))]
    linework = shapely.union_all([deck.boundary, *(edge.shape for edge in edges)])
    crossings = [frame.to_frame(point)[0] for point in shapely.get_coordinates(linework).tolist()]
    growing: dict[tuple[object, ...], Strip] = {}
    done: list[Strip] = []
    for left, right, rails in slabs([*rails_of(frame, rings_of(deck)), *members], crossings):
        previous, growing = growing, {}
        for strip in _strips_in(frame, left, right, rails, openings):
            alike = strip[2:]
            growing[alike] = strip._replace(u0=previous.pop(alike).u0) if alike in previous else strip
        done += previous.values()
    return [*done, *growing.values()]


def _strips_in(frame: Frame, left: float, right: float, rails: list[Rail], openings: BaseGeometry) -> Iterator[Strip]:
    u = (left + right) / 2
    borders, members = [rail for rail in rails if not rail.key], [rail for rail in rails if rail.key]
    positions = [member.v(u) for member in members]
    pieces = [
        (
            low,
            high,
            members[bisect_left(positions, low.v(u) - COINCIDE) : bisect_right(positions, high.v(u) + COINCIDE)],
        )
        for low, high in zip(borders[::2], borders[1::2], strict=True)
    ]

    def across_opening(index: int, step: int) -> Rail | None:
        """The next support beyond a piece's free end, if only unframed openings lie between."""
        while 0 <= index + step < len(pieces):
            first, second = sorted((index, index + step))
            start, end = pieces[first][1].v(u), pieces[second][0].v(u)
            framed = bisect_right(positions, end + COINCIDE) > bisect_left(positions, start - COINCIDE)
            if framed or not shapely.intersects_xy(openings, *frame.to_plan(u, (start + end) / 2)):
                return None
            index += step
            if held := pieces[index][2]:
                return held[0 if step > 0 else -1]
        return None

    for index, (low, high, held) in enumerate(pieces):
        inside = [member for member in held if low.v(u) + NOISE < member.v(u) < high.v(u) - NOISE]
        for start, end in pairwise([low, *inside, high]):
            if end.v(u) - start.v(u) <= NOISE:
                continue
            middle = (start.v(u) + end.v(u)) / 2
            behind, ahead = [m for m in held if m.v(u) < middle], [m for m in held if m.v(u) >= middle]
            before = behind[-1] if behind else across_opening(index, -1)
            after = ahead[0] if ahead else across_opening(index, 1)
            if before and after:
                yield Strip(left, right, start, end, before, after, over_opening=not (behind and ahead))
            elif len(held) == 1 and not inside:
                yield Strip(
                    left, right, start, end, before if behind else None, after if ahead else None, one_sided=True
                )
            elif behind:
                yield Strip(left, right, start, end, before=before, back=behind[-2] if behind[1:] else None)
            else:
                yield Strip(
                    left, right, start, end, after=ahead[0] if ahead else None, back=ahead[1] if ahead[1:] else None
                )
