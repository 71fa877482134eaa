"""Deck cut into trapezoids across its span, on axes where u runs across the span and v along it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.framing.floors import Edge
from calcbook.mechanics.lines import Interval, cross, dot
from calcbook.model import Point, Ring
from calcbook.model.plan.shapes import polygons
from calcbook.model.plan.tolerance import COINCIDE

NOISE = 1e-8


class SpanAxes(NamedTuple):
    direction: Point

    def from_plan(self, point: Point) -> Point:
        return cross(point, self.direction), dot(point, self.direction)

    def to_plan(self, u: float, v: float) -> Point:
        dx, dy = self.direction
        return u * dy + v * dx, v * dy - u * dx

    def turned(self) -> "SpanAxes":
        return SpanAxes((-self.direction[1], self.direction[0]))


class Rail(NamedTuple):
    """A straight line across the span from u0 to u1: a member, with its key, or an edge of the deck."""

    u0: float
    u1: float
    v0: float
    slope: float
    key: str = ""

    @classmethod
    def between(cls, axes: SpanAxes, start: Point, end: Point, key: str = "") -> "Rail | None":
        (u0, v0), (u1, v1) = sorted([axes.from_plan(start), axes.from_plan(end)])
        return cls(u0, u1, v0, slope=(v1 - v0) / (u1 - u0), key=key) if u1 - u0 > NOISE else None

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

    def outline(self, axes: SpanAxes) -> Ring:
        left, right = self.u0, self.u1
        corners = [(left, self.low.v(left)), (right, self.low.v(right))]
        corners += [(u, self.high.v(u)) for u in (right, left) if self.high.v(u) - self.low.v(u) > NOISE]
        return tuple(axes.to_plan(u, v) for u, v in corners)


def rails_of(axes: SpanAxes, rings: Iterable[Sequence[Point]]) -> list[Rail]:
    sides = (side for ring in rings for side in pairwise([*ring, ring[0]]))
    return [rail for start, end in sides if (rail := Rail.between(axes, start, end))]


def rings_of(shape: BaseGeometry) -> list[Ring]:
    rings = (ring for polygon in polygons(shape) for ring in (polygon.exterior, *polygon.interiors))
    return [tuple((x, y) for x, y in ring.coords[:-1]) for ring in rings]


def bands(rails: Sequence[Rail], more: Iterable[float] = ()) -> Iterator[tuple[float, float, list[Rail]]]:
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


def strips(axes: SpanAxes, deck: BaseGeometry, edges: Sequence[Edge], openings: BaseGeometry) -> list[Strip]:
    members = [rail for edge in edges if (rail := Rail.between(axes, *edge.ends, edge.key))]
    linework = shapely.union_all([deck.boundary, *(edge.shape for edge in edges)])
    crossings = [axes.from_plan(point)[0] for point in shapely.get_coordinates(linework).tolist()]
    growing: dict[tuple[object, ...], Strip] = {}
    done: list[Strip] = []
    for left, right, rails in bands([*rails_of(axes, rings_of(deck)), *members], crossings):
        previous, growing = growing, {}
        for strip in _strips_in(axes, (left, right), rails, openings):
            alike = strip[2:]
            growing[alike] = strip._replace(u0=previous.pop(alike).u0) if alike in previous else strip
        done += previous.values()
    return [*done, *growing.values()]


def _strips_in(axes: SpanAxes, band: Interval, rails: list[Rail], openings: BaseGeometry) -> Iterator[Strip]:
    left, right = band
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
            if framed or not shapely.intersects_xy(openings, *axes.to_plan(u, (start + end) / 2)):
                return None
            index += step
            if held := pieces[index][2]:
                return held[0 if step > 0 else -1]
        return None

    for index, (low, high, held) in enumerate(pieces):
        inside = [member for member in held if low.v(u) + NOISE < member.v(u) < high.v(u) - NOISE]
        places = [member.v(u) for member in held]
        for start, end in pairwise([low, *inside, high]):
            if end.v(u) - start.v(u) <= NOISE:
                continue
            split = bisect_left(places, (start.v(u) + end.v(u)) / 2)
            behind, ahead = held[max(split - 2, 0) : split], held[split : split + 2]
            before = behind[-1] if behind else across_opening(index, -1)
            after = ahead[0] if ahead else across_opening(index, 1)
            if before and after:
                yield Strip(left, right, start, end, before=before, after=after, over_opening=not (behind and ahead))
            elif len(held) == 1 and not inside:
                before, after = before if behind else None, after if ahead else None
                yield Strip(left, right, start, end, before=before, after=after, one_sided=True)
            elif behind:
                yield Strip(left, right, start, end, before=before, back=behind[-2] if behind[1:] else None)
            else:
                yield Strip(
                    left, right, start, end, after=ahead[0] if ahead else None, back=ahead[1] if ahead[1:] else None
                )
