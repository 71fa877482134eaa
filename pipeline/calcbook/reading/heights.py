"""The foot and the top of each member, from the levels and their kinds."""

from collections import defaultdict
from collections.abc import Iterable
from typing import assert_never

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.framing.bearings import named_by
from calcbook.model import FOUNDATION, Building, Level, Member
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.places import length_text
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.reading.member_rows import Draft
from calcbook.units import System


def plan_of(member: Member) -> BaseGeometry:
    """A located member's point or line."""
    assert member.start is not None
    return shapely.LineString([member.start, member.end]) if member.end else shapely.Point(member.start)


_HIGHEST_FOOTING = 1.0  # ft above grade


class Heights:
    """`members` have their levels and their places."""

    def __init__(self, building: Building, members: Iterable[Member], system: System) -> None:
        self.building, self.system = building, system
        self._members: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            self._members[member.level].append(member)
        downward = building.levels[::-1]
        self._below = {one.name: [each for each in downward if _is_under(each, one)] for one in downward}
        self._standing: dict[str, tuple[shapely.STRtree, set[str]]] = {}
        self._extents: dict[str, BaseGeometry] = {}

    def of(self, draft: Draft, member: Member, level: Level) -> tuple[float, float]:
        """The foot and the top."""
        match member.action:
            case "beam":
                return level.elevation, level.elevation
            case "hanger":
                return level.elevation, self._hung_from(draft, member, level)
            case "column" | "wall":
                return self._stands_on(draft, member, level), level.elevation
            case other:
                assert_never(other)

    def _stands_on(self, draft: Draft, member: Member, level: Level) -> float:
        row, elevation = draft.row, level.elevation
        if level is draft.levels[0] and draft.base is not None:
            if draft.base >= elevation - COINCIDE:
                top = length_text(elevation, self.system)
                remedy = f"A {member.called} is the story under the level that it names; give a lower base."
                row.refuse("base", f'This is not below level "{level.name}", at {top}', remedy)
            near = (other.elevation for other in self.building.levels if abs(other.elevation - draft.base) <= COINCIDE)
            return next(near, draft.base)
        lower = (each.elevation for each in self._below[level.name] if self._holds(each, member, level))
        foot = next(lower, min(self.building.grade, elevation))
        says_foundation = level is draft.levels[0] and any(each.name == FOUNDATION for each in draft.member.bears_on)
        if says_foundation and foot > self.building.grade + _HIGHEST_FOOTING:
            height = length_text(foot - self.building.grade, self.system)
            row.warn(
                "footing-above-grade",
                "bears_on",
                f"With no base, this {member.called} starts at the level below, so its footing is {height} above "
                "grade. Give its base: grade, or that level if it is right.",
            )
        if foot == elevation and member.self_weight:
            row.warn(
                "story-without-height",
                "",
                f'Level "{level.name}" is not above grade, so the story under it has no height and no self-weight. '
                "Give the elevation of the foot in the base column.",
            )
        return foot

    def _holds(self, lower: Level, member: Member, level: Level) -> bool:
        """Whether the foot of a column or wall of `level` stops at a lower level."""
        if not lower.in_ranges:
            return self._has_one_at(lower, member)
        return not level.is_canopy or self._reaches(lower, member)  # its posts may be outdoors, beside the floors

    def _has_one_at(self, level: Level, member: Member) -> bool:
        """Whether a column or wall of a level is where the member is."""
        if level.name not in self._standing:
            standing = [each for each in self._members[level.name] if each.stands]
            tree = shapely.STRtree([plan_of(each) for each in standing if each.start is not None])
            self._standing[level.name] = tree, {each.mark for each in standing if each.start is None}
        tree, stated = self._standing[level.name]
        if member.start is None:
            return member.mark in stated
        ends = shapely.points([member.start, member.end or member.start])
        first, last = (tree.query(end, "dwithin", COINCIDE).tolist() for end in ends)
        return not set(first).isdisjoint(last)

    def _extent(self, level: Level) -> BaseGeometry:
        if level.name not in self._extents:
            framing = shapely.GeometryCollection([plan_of(each) for each in self._members[level.name] if each.start])
            outline = footprint(level) if level.outline else framing.convex_hull
            self._extents[level.name] = shapely.GeometryCollection([outline, *framing.geoms])
        return self._extents[level.name]

    def _hung_from(self, draft: Draft, hanger: Member, level: Level) -> float:
        above = [upper for upper in self.building.levels if _is_under(level, upper)]
        if above:
            named = _nearest(hanger, named_by(hanger, [each for upper in above for each in self._members[upper.name]]))
            holding = (upper for upper in above if self._holds_up(upper, hanger, level, named))
            return next(holding, next((upper for upper in above if upper.in_ranges), above[0])).elevation
        if hanger.start is not None:
            remedy = "A hanger names the level that it carries, and hangs from the next one up."
            draft.row.refuse("level", f'There is no level above "{level.name}" to hang from', remedy)
        elif hanger.self_weight:
            draft.row.warn(
                "hanger-without-length",
                "",
                "With no level above, this hanger has no length and no self-weight. Use loads.csv.",
            )
        return level.elevation

    def _holds_up(self, upper: Level, hanger: Member, level: Level, named: list[Member]) -> bool:
        """The level of the member that it names, or a floor that this member passes; else a level that is over it."""
        if named:
            passing = (each for each in named if each.stands and upper.in_ranges and self._reaches(upper, each))
            return any(each.level == upper.name for each in named) or any(passing)
        if upper.in_ranges:
            return self._reaches(upper, hanger)
        return level.is_canopy and self._has_one_at(upper, hanger)

    def _reaches(self, level: Level, member: Member) -> bool:
        """With no plan to go by, it may."""
        extent = self._extent(level)
        return member.start is None or extent.is_empty or extent.dwithin(plan_of(member), COINCIDE)


def _nearest(hanger: Member, members: list[Member]) -> list[Member]:
    """On plan, since one mark may be used all over the building."""
    gaps = [plan_of(hanger).distance(plan_of(each)) if hanger.start and each.start else 0.0 for each in members]
    reach = min(gaps, default=0.0) + COINCIDE
    return [each for each, gap in zip(members, gaps, strict=True) if gap <= reach]


def _is_under(lower: Level, upper: Level) -> bool:
    return lower.elevation < upper.elevation - COINCIDE
