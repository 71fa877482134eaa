"""What located columns and walls stand on, and what hangers hang from."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import assert_never

import shapely

from calcbook.mechanics.framing.bearings import named_by, says_foundation
from calcbook.mechanics.framing.floors import Floor, distinct, shape_of
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Line, claim
from calcbook.model import FOUNDATION, Member
from calcbook.model.load_path import Support
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview
from calcbook.steps.load_path.calc.joints import refuse_ambiguous, refuse_untouched, supports_on

_LONGEST_WALL_GAP = 4.0  # ft that a wall bridges without a warning
_LONGEST_WALL_END = 2.0  # ft that a wall may run past its last support

_Finder = Callable[[Member, Floor, FramingReview], list[Support] | None]


def _floor_at(floors: dict[str, Floor], elevation: float) -> Floor | None:
    return next((floor for floor in floors.values() if abs(floor.level.elevation - elevation) <= COINCIDE), None)


def standing_supports(
    members: Iterable[Member], floors: dict[str, Floor], review: FramingReview
) -> dict[str, list[Support]]:
    supports = {}
    for member in (member for member in members if member.start is not None):
        match member.action:
            case "column":
                supports[member.key] = _foot_supports(member, _post_supports, floors, review)
            case "wall":
                supports[member.key] = _foot_supports(member, _wall_supports, floors, review)
            case "hanger":
                supports[member.key] = _hanger_supports(member, floors, review)
            case "beam":
                pass  # its supports are found joint by joint
            case other:
                assert_never(other)
    return supports


def _foot_supports(member: Member, find: _Finder, floors: dict[str, Floor], review: FramingReview) -> list[Support]:
    on_ground = [Support(FOUNDATION, to=member.length, there_to=member.length)]
    if says_foundation(member):
        if len(member.bears_on) > 1:
            review.refuse(member, "bears on both a foundation and a member", "Split it where the support changes.")
        return on_ground
    floor = _floor_at(floors, member.foot) if member.height > COINCIDE else None
    supports = find(member, floor, review) if floor else []
    if supports is None or supports:
        return supports or []
    if not member.bears_on and _is_in_lowest_story(member, floors):
        return on_ground
    remedy = 'Put a column, wall or beam under it, or write "foundation" in bears_on.'
    review.refuse(member, f"stands over nothing at elevation {review.length(member.foot)}", remedy)
    return []


def _is_in_lowest_story(member: Member, floors: dict[str, Floor]) -> bool:
    framed = [floor.level for floor in floors.values() if floor.is_framed]
    lowest = next((level for level in framed if level.in_ranges), framed[0])
    on_a_mezzanine = any(abs(level.elevation - member.foot) <= COINCIDE for level in framed)
    return member.height <= COINCIDE or (member.foot < lowest.elevation and not on_a_mezzanine)


def _hanger_supports(hanger: Member, floors: dict[str, Floor], review: FramingReview) -> list[Support]:
    floor = _floor_at(floors, hanger.top) if hanger.height > COINCIDE else None
    supports = _post_supports(hanger, floor, review) if floor else []
    if supports == []:
        remedy = "A hanger carries the level that it names, and needs a member over it on the next level up."
        review.refuse(hanger, "hangs from nothing", remedy)
    return supports or []


def _post_supports(post: Member, floor: Floor, review: FramingReview) -> list[Support] | None:
    """None where a fault has been reported already."""
    assert post.start is not None
    present = [member for member in floor.near(shapely.Point(post.start)) if member is not post]
    if post.bears_on:
        offset = [column for column in named_by(post, floor.members) if column.is_column]
        if refuse_untouched(post, present + offset, review):
            return None
        if offset and offset[0] not in present:
            review.warn(
                "offset-column", "{}: offset from the column named in bears_on; the moment is not calculated.", post.key
            )
        present = named_by(post, present) or offset
    carriers = carriers_at(floor, post.start, present)
    if len(carriers) > 1 and carriers[0].is_beam:
        refuse_ambiguous(carriers, post.start, review)
        return None
    return supports_on(floor, carriers, post.start)


def _wall_supports(wall: Member, floor: Floor, review: FramingReview) -> list[Support] | None:
    line = Line.of(wall)
    under = [member for member in floor.near(shape_of(wall)) if member is not wall]
    if wall.bears_on:
        if refuse_untouched(wall, under, review):
            return None
        under = named_by(wall, under)
    supports = _lengthwise(line, under, floor)
    covered = [(support.at - COINCIDE, support.to + COINCIDE) for support in supports]
    crossings = [member.start if member.is_post else line.crossing(floor.lines[member.key]) for member in under]
    for point in distinct([point for point in crossings if point]):
        at = line.position(point)
        if not any(first <= at <= last for first, last in covered):
            present = [member for member in floor.near(shapely.Point(point)) if member in under]
            supports += supports_on(floor, carriers_at(floor, point, present, line), point, at)
    supports.sort(key=lambda support: (support.at, support.carrier))
    return supports if not supports or _is_carried(wall, supports, review) else None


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
            f"{{}}: the wall spans more than {gap} between its supports; its bending is not calculated. "
            "Is a beam or header missing?",
            wall.key,
        )
    return True
