"""What stated members, which have no location, bear on."""

import math
from collections import defaultdict
from typing import assert_never

from calcbook.mechanics.framing.bearings import answers_to
from calcbook.model import FOUNDATION, Bearing, Building, Member
from calcbook.model.load_path import ENDS_HERE, Support
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview, named
from calcbook.steps.load_path.calc.joints import fixed_ends, with_fixed_ends


def stated_supports(building: Building, members: tuple[Member, ...], review: FramingReview) -> dict[str, list[Support]]:
    by_level: dict[str, list[Member]] = defaultdict(list)
    for member in members:
        by_level[member.level].append(member)
    supports = {}
    lowest: dict[str, Member] = {}
    for level in building.levels:
        for member in by_level[level.name]:
            if member.start is None and member.bears_on:
                supports[member.key] = _named_supports(member, _candidates(building, member, by_level), review)
            elif member.start is None:
                supports[member.key] = _default_supports(member, lowest.get(member.name), review)
            if member.start is None and member.fixed:
                supports[member.key] = with_fixed_ends(member, supports[member.key])
            if not member.is_beam:
                lowest[member.name] = member
    return supports


def _held_ends(beam: Member) -> list[float]:
    """With one end fixed it is a cantilever, unless it names a support for each end."""
    return (fixed_ends(beam) if len(beam.bears_on) < 2 else []) or [0.0, beam.length]


def _default_supports(member: Member, namesake_below: Member | None, review: FramingReview) -> list[Support]:
    if namesake_below and not (member.is_beam or member.is_column):
        text = f"{{}}: this {member.called} has no location, and is not taken to stack on the one below."
        review.warn("stated-member-not-stacked", text, member.key, remedy="It does not stack unless bears_on says so.")
    match member.action:
        case "column":
            return [Support(namesake_below.key if namesake_below and namesake_below.is_column else FOUNDATION)]
        case "wall":
            return [Support(ENDS_HERE, to=member.length, there_to=member.length)]
        case "beam":
            return [Support(ENDS_HERE, at=end, to=end) for end in _held_ends(member)]
        case "hanger":
            return [Support(ENDS_HERE, at=0.0, to=0.0)]
        case other:
            assert_never(other)


def _candidates(building: Building, member: Member, by_level: dict[str, list[Member]]) -> list[list[Member]]:
    """The levels' members where a name is looked for, nearest first."""
    names = [level.name for level in building.levels]
    own = names.index(member.level)
    elevation = building.levels[own].elevation
    beside = [level.name for level in building.levels if abs(level.elevation - elevation) <= COINCIDE]
    match member.action:
        case "beam":
            search = [member.level, *beside]
        case "hanger":
            search = [*names[own + 1 :], member.level]
        case "column" | "wall":
            search = [name for name in reversed(names[:own]) if name not in beside]
        case other:
            assert_never(other)
    return [[each for each in by_level[name] if each is not member] for name in search]


def _named_supports(member: Member, candidates: list[list[Member]], review: FramingReview) -> list[Support]:
    match member.action:
        case "wall":
            return _wall_support(member, candidates, review)
        case "beam":
            return _end_supports(member, _held_ends(member), candidates, review)
        case "column" | "hanger":
            return _end_supports(member, [0.0], candidates, review)
        case other:
            assert_never(other)


def _end_supports(
    member: Member, ends: list[float], candidates: list[list[Member]], review: FramingReview
) -> list[Support]:
    if len(member.bears_on) > len(ends):
        remedy = "A stated beam takes one name for each end; a stated column or hanger takes one."
        review.refuse(member, f"names {len(member.bears_on)} supports in bears_on", remedy)
        return []
    if len(member.bears_on) < len(ends) and member.bears_on[0].name != FOUNDATION:
        review.warn(
            "one-support-named",
            "{}: both ends bear on one support.",
            member.key,
            remedy="Name a support for each end in bears_on.",
        )
    bearings = member.bears_on * (len(ends) // len(member.bears_on))
    found = [
        _support(member, bearing, candidates, review, end=end) for end, bearing in zip(ends, bearings, strict=True)
    ]
    return [support for support in found if support]


def _wall_support(wall: Member, candidates: list[list[Member]], review: FramingReview) -> list[Support]:
    """A stated wall lies along its one support, from the start of it unless bears_on gives a distance."""
    bearing = wall.bears_on[0]
    support = _support(wall, Bearing(bearing.name, bearing.at or 0), candidates, review, end=0)
    if support is None:
        return []
    room = next((m.length for level in candidates for m in level if m.key == support.carrier), math.inf)
    if len(wall.bears_on) > 1 or support.there + wall.length > room + COINCIDE:
        review.refuse(wall, f"does not fit along {bearing.name}", "Name one wall or beam that is at least as long.")
        return []
    return [
        Support(support.carrier, to=wall.length, there=support.there, there_to=min(support.there + wall.length, room))
    ]


def _support(
    member: Member, bearing: Bearing, candidates: list[list[Member]], review: FramingReview, *, end: float
) -> Support | None:
    if bearing.name == FOUNDATION:
        return Support(FOUNDATION, end, end)
    matches = next((found for level in candidates if (found := [m for m in level if answers_to(m, bearing.name)])), [])
    if len(matches) != 1:
        count = "several members" if matches else "no member that could carry it"
        review.refuse(member, f'has bears_on "{bearing.name}", which names {count}', "Give one member's mark or id.")
        return None
    carrier = matches[0]
    if member.load_bearing and not carrier.load_bearing:
        review.refuse(member, f"names {named(carrier)} in bears_on, but that has load_bearing = no", "Change one.")
        return None
    there = carrier.length / 2 if bearing.at is None else bearing.at
    if not -COINCIDE <= there <= carrier.length + COINCIDE:
        remedy = f"Give a distance from its start, up to {review.length(carrier.length)}."
        review.refuse(member, f"bears on {named(carrier)}, but not at a place along it", remedy)
        return None
    if bearing.at is None and not carrier.is_post:
        review.warn(
            "bearing-at-midspan",
            "{}: taken at midspan of the member that it bears on, which is safe for moment but not for shear or "
            "reactions.",
            member.key,
            remedy='Give the place in bears_on, as in "G1 @ 10 ft".',
        )
    if carrier.start is not None or carrier.trib_area:
        review.warn(
            "tributary-counted-twice",
            "{}: its stated tributary is added to the one that its support has already.",
            member.key,
            remedy="Check that they differ.",
        )
    there = min(max(there, 0.0), carrier.length)
    return Support(carrier.key, at=end, to=end, there=there, there_to=there)
