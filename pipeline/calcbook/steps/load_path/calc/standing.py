"""What located columns and walls stand on, and what hangers hang from."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import assert_never

import shapely

from calcbook.mechanics.framing.bearings import named_by, says_foundation
from calcbook.mechanics.framing.floors import Floor, distinct, shape_of
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Line, claim
from calcbook.model import FOUNDATION, Member
from calcbook.model.load_path import Cell, Support
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview
from calcbook.steps.load_path.calc.joints import refuse_ambiguous, refuse_untouched, supports_on
from calcbook.steps.load_path.calc.partitions import deck_supports

_LONGEST_WALL_GAP = 4.0  # ft that a wall bridges without a warning
_LONGEST_WALL_END = 2.0  # ft that a wall may run past its last support


class Standing:
    """Finds the supports. `on_deck` gathers the walls that stand on the deck."""

    def __init__(self, floors: dict[str, Floor], cells: Sequence[Cell], review: FramingReview) -> None:
        self.floors, self.review = floors, review
        self.cells: dict[str, list[Cell]] = defaultdict(list)
        for cell in cells:
            self.cells[cell.level].append(cell)
        self.on_deck: list[str] = []

    def supports(self, members: Iterable[Member]) -> dict[str, list[Support]]:
        supports = {}
        for member in (member for member in members if member.start is not None):
            match member.action:
                case "column" | "wall":
                    supports[member.key] = self._foot_supports(member)
                case "hanger":
                    supports[member.key] = self._hanger_supports(member)
                case "beam":
                    pass  # its supports are found joint by joint
                case other:
                    assert_never(other)
        return supports

    def _floor_at(self, member: Member, elevation: float) -> Floor | None:
        """Of levels that share the elevation, the one with what the member names or touches; a whole floor first."""
        floors = [each for each in self.floors.values() if abs(each.level.elevation - elevation) <= COINCIDE]
        if member.height <= COINCIDE or len(floors) < 2:
            return floors[0] if floors and member.height > COINCIDE else None

        def fitness(floor: Floor) -> tuple[bool, bool, bool]:
            touched = [other for other in floor.all_near(shape_of(member)) if other is not member]
            is_under = bool(touched) or footprint(floor.level).intersects(shape_of(member))
            return bool(named_by(member, touched or floor.members)), is_under, floor.level.in_ranges

        return max(floors, key=fitness)

    def _foot_supports(self, member: Member) -> list[Support]:
        review, on_ground = self.review, [Support(FOUNDATION, to=member.length, there_to=member.length)]
        if says_foundation(member):
            if len(member.bears_on) > 1:
                remedy = "Split it where the support changes."
                review.refuse(member, "bears on both a foundation and a member", remedy)
            return on_ground
        floor = self._floor_at(member, member.foot)
        find = self._wall_supports if member.is_wall else self._post_supports
        supports = find(member, floor) if floor else []
        if supports is None or supports:
            return supports or []
        if not member.bears_on and _is_in_lowest_story(member, self.floors):
            return on_ground
        remedy = (
            "Put a column, wall or beam under it. If it goes on down to the ground, give it the base grade; "
            'if its footing is here, write "foundation" in bears_on.'
        )
        where = f"stands over nothing at elevation {review.length(member.foot)}"
        if floor and floor.is_framed and footprint(floor.level).intersects(shape_of(member)):
            if floor.level.deck == "flat plate":
                where = f"stands on the flat plate of level {floor.level.name}, and a transfer is not calculated"
            if member.is_wall and member.load_bearing:
                remedy += " A partition may stand on the deck: give it load_bearing = no."
        review.refuse(member, where, remedy)
        return []

    def _hanger_supports(self, hanger: Member) -> list[Support]:
        floor = self._floor_at(hanger, hanger.top)
        supports = self._post_supports(hanger, floor) if floor else []
        if supports == []:
            remedy = (
                "A hanger carries the level that it names, and needs a member over it on the next level up. "
                "For an inclined rod, name in bears_on the wall, column or beam that it hangs from."
            )
            self.review.refuse(hanger, "hangs from nothing", remedy)
        return supports or []

    def _post_supports(self, post: Member, floor: Floor) -> list[Support] | None:
        """None where a fault has been reported already."""
        assert post.start is not None
        review, place = self.review, shapely.Point(post.start)
        present = [member for member in floor.near(place) if member is not post]
        if post.bears_on:
            apart = [other for other in named_by(post, floor.members) if other.is_column or post.is_hanger]
            apart.sort(key=lambda other: shape_of(other).distance(place))
            if refuse_untouched(post, floor.all_near(place) + apart, review):
                return None
            if not (present := named_by(post, present)):
                return self._from_afar(post, apart[0], floor) if apart else []
        carriers = carriers_at(floor, post.start, present)
        if len(carriers) > 1 and carriers[0].is_beam:
            refuse_ambiguous(carriers, post.start, review)
            return None
        return supports_on(floor, carriers, post.start)

    def _from_afar(self, post: Member, carrier: Member, floor: Floor) -> list[Support]:
        assert post.start is not None
        if post.is_hanger:
            self.review.warn(
                "inclined-hanger",
                f"{{}}: inclined up to {carrier.key}, and the takedown has only its vertical force. Its tension is "
                "greater, and its horizontal force pulls on that member and compresses the framing that it holds.",
                post.key,
            )
        else:
            text = "{}: offset from the column that it bears on; the moment is not calculated."
            self.review.warn("offset-column", text, post.key)
        return supports_on(floor, [carrier], post.start)

    def _wall_supports(self, wall: Member, floor: Floor) -> list[Support] | None:
        line, shape = Line.of(wall), shape_of(wall)
        touched = [member for member in floor.all_near(shape) if member is not wall]
        # Walls that bear nothing may still be stacked.
        under = [
            member
            for member in touched
            if member.key not in floor.non_bearing or (not wall.load_bearing and line.overlap(floor.lines[member.key]))
        ]
        if wall.bears_on:
            if refuse_untouched(wall, touched, self.review):
                return None
            under = named_by(wall, under)
        along = _lengthwise(line, under, floor)
        supports = _with_crossings(line, along, under, floor)
        if not (wall.load_bearing or wall.bears_on or _is_closely_held(wall, supports)):
            free = [(0.0, line.length)]
            for support in along:
                _, free = claim(free, (support.at, support.to), COINCIDE)
            if decked := deck_supports(line, free, self.cells[floor.level.name], floor):
                self.on_deck.append(wall.key)
                supports = _with_crossings(line, along + decked, under, floor)
        return supports if not supports or _is_carried(wall, supports, self.review) else None


def _is_in_lowest_story(member: Member, floors: dict[str, Floor]) -> bool:
    framed = [floor.level for floor in floors.values() if floor.is_framed]
    lowest = next((level for level in framed if level.in_ranges), framed[0])
    on_a_mezzanine = any(abs(level.elevation - member.foot) <= COINCIDE for level in framed)
    return member.height <= COINCIDE or (member.foot < lowest.elevation and not on_a_mezzanine)


def _with_crossings(line: Line, lengths: list[Support], under: list[Member], floor: Floor) -> list[Support]:
    """With the members that cross under the wall where it has no length of support."""
    supports = list(lengths)
    covered = [(support.at - COINCIDE, support.to + COINCIDE) for support in lengths]
    crossings = [member.start if member.is_post else line.crossing(floor.lines[member.key]) for member in under]
    for point in distinct([point for point in crossings if point]):
        at = line.position(point)
        if not any(first <= at <= last for first, last in covered):
            present = [member for member in floor.near(shapely.Point(point)) if member in under]
            supports += supports_on(floor, carriers_at(floor, point, present, line), point, at)
    return sorted(supports, key=lambda support: (support.at, support.carrier))


def _is_closely_held(wall: Member, supports: list[Support]) -> bool:
    if not supports or supports[-1].to - supports[0].at <= COINCIDE:
        return False
    gaps = [after.at - before.to for before, after in pairwise(supports)]
    return max(supports[0].at, wall.length - supports[-1].to, *gaps) <= _LONGEST_WALL_END + COINCIDE


def _lengthwise(line: Line, under: list[Member], floor: Floor) -> list[Support]:
    supports, free = [], [(0.0, line.length)]
    for member in sorted(under, key=floor.precedence):
        other = floor.lines.get(member.key)
        if other and (shared := line.overlap(other)):
            taken, free = claim(free, shared, COINCIDE)
            for ends in taken:
                there, there_to = (other.clamp(other.along(line.point(end))) for end in ends)
                if not math.isclose(there, there_to):
                    supports.append(Support(member.key, *ends, there=there, there_to=there_to))
    return supports


def _is_carried(wall: Member, supports: list[Support], review: FramingReview) -> bool:
    loose = max(supports[0].at, wall.length - supports[-1].to)
    if loose > _LONGEST_WALL_END or supports[-1].to - supports[0].at <= COINCIDE:
        remedy = 'Put a wall or beam under that length, or split the wall and write "foundation" in bears_on.'
        review.refuse(wall, f"has {review.length(loose)} of its length over nothing", remedy)
        return False
    if any(after.at - before.to > _LONGEST_WALL_GAP + COINCIDE for before, after in pairwise(supports)):
        gap = review.length(_LONGEST_WALL_GAP)
        review.warn(
            "long-wall-span",
            f"{{}}: the wall spans more than {gap} between its supports; its bending is not calculated.",
            wall.key,
            remedy="Is a beam or header missing?",
        )
    return True
