"""The columns or walls that the model has under a frame, and the load that a unit moment puts on each."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import shapely
from shapely import LineString

from calcbook.mechanics.lateral.lines import FrameLine
from calcbook.model import Case, Framing, Level, Member, MemberLoad, Point
from calcbook.model.plan.tolerance import COINCIDE


class UnitLoad(NamedTuple):
    """The load on a member from a unit moment: at a point, or from `at` to `to` along a wall in the pier `pier`."""

    member: Member
    value: float
    at: float = 0
    to: float | None = None
    end_value: float = 0
    pier: int | None = None

    def times(self, moment: float, case: Case, note: str) -> MemberLoad:
        value, end_value = self.value * moment, self.end_value * moment
        return MemberLoad(self.member.key, case, value, at=self.at, to=self.to, end_value=end_value, note=note)


class FrameBase(NamedTuple):
    """What takes a frame's overturning in one story.

    `lost` are the ends, 0 and 1, that have nothing under them; `lower` is whether a story beneath stands in.
    `piers` are the unbroken lengths of wall that take it, each as its two distances along the frame.
    """

    unit_loads: tuple[UnitLoad, ...] = ()
    lost: tuple[int, ...] = (0, 1)
    lower: bool = False
    piers: tuple[tuple[float, float], ...] = ()

    def is_like(self, other: "FrameBase") -> bool:
        """Whether both load the same places on plan: a column at each end, or the same lengths of wall."""
        if self.piers and len(self.piers) == len(other.piers):
            pairs = zip(self.piers, other.piers, strict=True)
            return all(math.dist(mine, theirs) <= 2 * COINCIDE for mine, theirs in pairs)
        return all([unit.member.is_column for unit in each.unit_loads] == [True, True] for each in (self, other))

    def spans(self, line: FrameLine) -> bool:
        """Whether it has both ends of the frame, or wall under all of it."""
        walls = [unit.to - unit.at for unit in self.unit_loads if unit.to is not None]
        return not self.lost and (not walls or sum(walls) >= line.length - 2 * COINCIDE)


class Supports:
    """The located columns and walls of each story."""

    def __init__(self, levels: Sequence[Level], framing: Framing) -> None:
        upright = [member for member in framing.members if (member.is_column or member.is_wall) and member.start]
        self.levels, self.is_empty = levels, not upright
        self._under = {
            level.name: [m for m in upright if m.foot + COINCIDE < level.elevation <= m.top + COINCIDE]
            for level in levels
        }
        self._found: dict[tuple[str, str], FrameBase] = {}

    def base(self, line: FrameLine, level: Level) -> FrameBase:
        """In the story under the level, or else in the first beneath it that has something there."""
        if (line.name, level.name) not in self._found:
            found = self.in_story(line, level)
            beneath = [lower for lower in self.levels if lower.elevation < level.elevation]
            if found.lost and beneath and not self.is_empty:
                found = _completed(found, self.base(line, beneath[-1]))
            self._found[line.name, level.name] = found
        return self._found[line.name, level.name]

    def runs_through(self, line: FrameLine, level: Level) -> bool:
        """Whether the frame's columns or walls rise past the level in one piece."""
        base = self.in_story(line, level)
        return base.spans(line) and all(unit.member.top > level.elevation + COINCIDE for unit in base.unit_loads)

    def in_story(self, line: FrameLine, level: Level) -> FrameBase:
        members = self._under[level.name]
        ends = [(line.start, -1 / line.length), (line.end, 1 / line.length)]
        columns = [_column_at(members, point, value) for point, value in ends]
        if not all(columns) and (walls := _along_walls(members, line)).unit_loads:
            return walls
        unit_loads = [column or _wall_through(members, *end) for column, end in zip(columns, ends, strict=True)]
        return FrameBase(
            tuple(unit for unit in unit_loads if unit), tuple(end for end in (0, 1) if not unit_loads[end])
        )


def _completed(found: FrameBase, beneath: FrameBase) -> FrameBase:
    if not found.unit_loads:
        return beneath._replace(lower=bool(beneath.unit_loads))
    # One end is taken here. The other is the member beneath whose load has the opposite sign.
    others = [unit for unit in beneath.unit_loads if unit.to is None and unit.value * found.unit_loads[0].value < 0]
    return FrameBase((*found.unit_loads, *others), lost=(), lower=True) if others else found


def _column_at(members: Iterable[Member], point: Point, value: float) -> UnitLoad | None:
    near = (m for m in members if m.is_column and m.start and math.dist(m.start, point) <= COINCIDE)
    return next((UnitLoad(member, value) for member in near), None)


def _wall_through(members: Iterable[Member], point: Point, value: float) -> UnitLoad | None:
    for wall in members:
        if wall.is_wall and wall.start and wall.end:
            path = LineString([wall.start, wall.end])
            if path.distance(shapely.Point(point)) <= COINCIDE:
                return UnitLoad(wall, value, min(float(path.project(shapely.Point(point))), wall.length))
    return None


def _along_walls(members: Iterable[Member], line: FrameLine) -> FrameBase:
    """Walls with a gap between them are not coupled: each pier takes its share, by length, as bending stress."""
    pieces = []
    for wall in members:
        if wall.is_wall and wall.start and wall.end:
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
    unit_loads = []
    for wall, first, a, b in pieces:
        pier = next(number for number, (low, high) in enumerate(piers) if low <= (a + b) / 2 <= high)
        low, high = piers[pier]
        center, slope = (low + high) / 2, 12 / (whole * (high - low) ** 2)
        at, to = abs(a - first), min(abs(b - first), wall.length)
        unit_loads.append(UnitLoad(wall, slope * (a - center), at=at, to=to, end_value=slope * (b - center), pier=pier))
    return FrameBase(tuple(unit_loads), lost=(), piers=tuple(piers))
