"""Walls whose weight seems to be left out, or counted twice."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from calcbook.mechanics.framing.wall_tops import WallTops
from calcbook.mechanics.lines import Line
from calcbook.mechanics.wall_weight import heights_over
from calcbook.model import Building, Framing, Member, MemberLoad
from calcbook.model.plan.skyline import Stretch
from calcbook.model.review import FramingReview

_NAMES_A_TOP = re.compile(r"parapet|gable|rake|above (?:the )?(?:eave|roof)", re.IGNORECASE)
_LOWEST_GABLE = 1.0  # ft: a rake under this is a roof's fall to its drains
_LIGHTEST_WALL = 4.0  # psf: a gable or parapet may be framed more lightly than the wall under it, but no lighter
_ALIKE = 1.5  # two weights within this factor may be the same one


class _Typed(NamedTuple):
    """A dead line load along a wall."""

    weight: float
    note: str
    tapers: bool

    @property
    def is_named(self) -> bool:
        return bool(_NAMES_A_TOP.search(self.note))


def check_walls(building: Building, framing: Framing, review: FramingReview) -> None:
    walls = [member for member in framing.members if member.is_wall and member.self_weight]
    tops, on_members = WallTops(building, framing.members), defaultdict(list)
    for load in framing.loads:
        on_members[load.member].append(load)
    for wall in walls:
        for opening in (opening for opening in wall.openings if opening.head is None):
            review.warn(
                "header-without-head",
                "{}: the height of the opening is not known, so this header takes none of the weight of the wall over "
                "it, and the opening is weighed as solid wall.",
                opening.header,
                remedy="Give the opening's height in `head`.",
            )
        level, typed = tops.roof_level(wall), list(_typed_on(wall, on_members, framing))
        if wall.rise:
            _check_twice(wall, typed, level.cladding, review)
        elif wall.to_roof is None and not level.cladding:
            stated = [Stretch(0, wall.length, (0, 0), level.parapet, is_outside=True)]
            _check_missing(wall, tops.over(wall) if wall.start else stated, typed, review)


def _typed_on(wall: Member, on_members: dict[str, list[MemberLoad]], framing: Framing) -> Iterator[_Typed]:
    for key in (wall.key, *(opening.header for opening in wall.openings)):
        for load in on_members.get(key, ()):
            if load.case == "D" and load.to is not None:
                yield _Typed(load.force, load.note, load.value != load.end_value)
    for placed in framing.deck_loads if wall.start else ():
        if placed.case == "D" and placed.level == wall.level and placed.end:
            first, last = Line.between(placed.start, placed.end).overlap(Line.of(wall)) or (0, 0)
            weight = (last - first) * (placed.value + placed.end_value) / 2
            yield _Typed(weight, placed.note, placed.value != placed.end_value)


def _is_typed(wall: Member, area: float, typed: list[_Typed]) -> bool:
    """Half of its weight will do, since it may be thinner; and less, where the note or the taper says what it is."""
    evident = sum(load.weight for load in typed if load.is_named or load.tapers)
    return sum(load.weight for load in typed) >= area * wall.self_weight / 2 or evident >= area * _LIGHTEST_WALL


def _check_missing(wall: Member, stretches: list[Stretch], typed: list[_Typed], review: FramingReview) -> None:
    """An inside wall may well stop at the ceiling."""
    outside = [stretch for stretch in stretches if stretch.is_outside and max(stretch.tops) > 0]
    area = sum((stretch.to - stretch.at) * max(sum(stretch.tops), 0) / 2 for stretch in outside)
    if not area or _is_typed(wall, area, typed):
        return
    remedy = 'Write "roof" in its `top`, or give that weight in loads.csv; or write "level" there if it has none.'
    if any(stretch.parapet for stretch in outside):
        review.warn(
            "weightless-parapet",
            "{}: the wall ends at its level, so its parapet has no weight.",
            wall.key,
            remedy=remedy,
        )
    elif any(max(stretch.heights) > _LOWEST_GABLE for stretch in outside):
        review.warn(
            "weightless-gable",
            "{}: the wall ends at its level, so its gable or rake has no weight.",
            wall.key,
            remedy=remedy,
        )


def _check_twice(wall: Member, typed: list[_Typed], cladding: float, review: FramingReview) -> None:
    area = sum(max(piece.force, 0) for piece in heights_over(wall, 0, wall.length))
    named = sum(load.weight for load in typed if load.is_named)
    unexplained = sum(load.weight for load in typed if not load.note)
    weight = area * wall.self_weight
    if area and (named >= max(weight / 4, min(weight, area * _LIGHTEST_WALL)) or _are_alike(unexplained, weight)):
        review.warn(
            "wall-top-counted-twice",
            "{}: the weight of the gable, rake or parapet seems to be counted twice.",
            wall.key,
            remedy='top = "roof" gives it, and so does loads.csv; delete that row, or say in its note what else it is.',
        )
    if area and _are_alike(cladding, wall.self_weight):
        review.warn(
            "cladding-counted-twice",
            "{}: the wall has its own weight up to the roof, and its level's cladding is much the same. Both are "
            "applied.",
            wall.key,
            remedy="`cladding` should be only what the wall's weight leaves out, such as a veneer.",
        )


def _are_alike(one: float, other: float) -> bool:
    return other / _ALIKE <= one <= other * _ALIKE
