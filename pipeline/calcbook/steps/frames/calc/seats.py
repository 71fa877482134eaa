"""The columns or walls that the model has under a frame, and the load that a unit moment puts on each."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import shapely
from shapely import LineString

from calcbook.model import Framing, Level, Member, Point
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.frames.calc.layout import Line


class Seat(NamedTuple):
    """The load on a member from a unit moment: at a point, or from `at` to `to` along a wall."""

    member: Member
    value: float
    at: float = 0
    to: float | None = None
    end_value: float = 0


class Seating(NamedTuple):
    """`lost` are the ends, 0 and 1, that have nothing under them; `lower` is whether a story beneath stands in.

    `piers` are the unbroken lengths of wall that take it, each as its two distances along the frame.
    """

    seats: tuple[Seat, ...] = ()
    lost: tuple[int, ...] = (0, 1)
    lower: bool = False
    piers: tuple[tuple[float, float], ...] = ()

    def is_like(self, other: "Seating") -> bool:
        """Whether both load the same places on plan: a column at each end, or the same lengths of wall."""
        if self.piers and len(self.piers) == len(other.piers):
            pairs = zip(self.piers, other.piers, strict=True)
            return all(math.dist(mine, theirs) <= 2 * COINCIDE for mine, theirs in pairs)
        return all([seat.member.type for seat in each.seats] == ["column"] * 2 for each in (self, other))

    def spans(self, line: Line) -> bool:
        """Whether it has both ends of the frame, or wall under all of it."""
        walls = [seat.to - seat.at for seat in self.seats if seat.to is not None]
        return not self.lost and (not walls or sum(walls) >= line.length - 2 * COINCIDE)


class Supports:
    """The located columns and walls of each story."""

    def __init__(self, levels: Sequence[Level], framing: Framing) -> None:
        upright = [member for member in framing.members if member.type in ("column", "wall") and member.start]
        self.levels, self.is_empty = levels, not upright
        self._under = {
            level.name: [m for m in upright if m.foot + COINCIDE < level.elevation <= m.top + COINCIDE]
            for level in levels
        }
        self._found: dict[tuple[str, str], Seating] = {}

    def seating(self, line: Line, level: Level) -> Seating:
        """In the story under the level, or else in the first beneath it that has something there."""
        if (line.name, level.name) not in self._found:
            found = self.in_story(line, level)
            beneath = [lower for lower in self.levels if lower.elevation < level.elevation]
            if found.lost and beneath and not self.is_empty:
                found = _completed(found, self.seating(line, beneath[-1]))
            self._found[line.name, level.name] = found
        return self._found[line.name, level.name]

    def runs_through(self, line: Line, level: Level) -> bool:
        """Whether the frame's columns or walls rise past the level in one piece."""
        seating = self.in_story(line, level)
        return seating.spans(line) and all(seat.member.top > level.elevation + COINCIDE for seat in seating.seats)

    def in_story(self, line: Line, level: Level) -> Seating:
        members = self._under[level.name]
        ends = [(line.start, -1 / line.length), (line.end, 1 / line.length)]
        columns = [_column_at(members, point, value) for point, value in ends]
        if not all(columns) and (walls := _along_walls(members, line)).seats:
            return walls
        seats = [column or _wall_through(members, *end) for column, end in zip(columns, ends, strict=True)]
        return Seating(tuple(seat for seat in seats if seat), tuple(end for end in (0, 1) if not seats[end]))


def _completed(found: Seating, beneath: Seating) -> Seating:
    if not found.seats:
        return beneath._replace(lower=bool(beneath.seats))
    # One end is taken here. The other is the seat beneath whose load has the opposite sign.
    others = [seat for seat in beneath.seats if seat.to is None and seat.value * found.seats[0].value < 0]
    return Seating((*found.seats, *others), (), True) if others else found


def _column_at(members: Iterable[Member], point: Point, value: float) -> Seat | None:
    near = (m for m in members if m.type == "column" and m.start and math.dist(m.start, point) <= COINCIDE)
    return next((Seat(member, value) for member in near), None)


def _wall_through(members: Iterable[Member], point: Point, value: float) -> Seat | None:
    for wall in members:
        if wall.type == "wall" and wall.start and wall.end:
            path = LineString([wall.start, wall.end])
            if path.distance(shapely.Point(point)) <= COINCIDE:
                return Seat(wall, value, min(float(path.project(shapely.Point(point))), wall.length))
    return None


def _along_walls(members: Iterable[Member], line: Line) -> Seating:
    """Walls with a gap between them are not coupled: each pier takes its share, by length, as bending stress."""
    pieces = []
    for wall in members:
        if wall.type == "wall" and wall.start and wall.end:
            (first, off), (last, off_end) = line.locate(wall.start), line.locate(wall.end)
            low, high = max(min(first, last), 0.0), min(max(first, last), line.length)
            if max(off, off_end) <= COINCIDE and high - low > COINCIDE:
                pieces.append((wall, first, *((low, high) if first < last else (high, low))))
    piers: list[tuple[float, float]] = []
    for low, high in sorted((min(a, b), max(a, b)) for *_, a, b in pieces):
        if piers and low - piers[-1][1] <= COINCIDE:
            piers[-1] = (piers[-1][0], max(high, piers[-1][1]))
        else:
            piers.append((low, high))
    whole = sum(high - low for low, high in piers)
    seats = []
    for wall, first, a, b in pieces:
        low, high = next(pier for pier in piers if pier[0] <= (a + b) / 2 <= pier[1])
        center, slope = (low + high) / 2, 12 / (whole * (high - low) ** 2)
        reach = abs(a - first), min(abs(b - first), wall.length)
        seats.append(Seat(wall, slope * (a - center), *reach, slope * (b - center)))
    return Seating(tuple(seats), (), piers=tuple(piers))
