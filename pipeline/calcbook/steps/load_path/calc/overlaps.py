"""Members that lie on one another, whose load would be counted twice."""

from calcbook.mechanics.framing.bearings import named_by
from calcbook.mechanics.framing.floors import Floor, rank
from calcbook.model import Member
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview, named

OWN_LEVEL_REMEDY = (
    'Put ceiling joists on a level of their own, with kind = "ceiling" and its own load, at the elevation of the '
    "roof's level and listed before it."
)


def refuse_overlaps(floor: Floor, review: FramingReview) -> None:
    for pair in floor.touching:
        first, second = sorted(pair, key=lambda member: (rank(member), member.role != "ceiling joist"))
        if (floor.owns(first) or floor.owns(second)) and _overlap(floor, first, second):
            remedy = "Delete or shorten one, so that no load is counted twice."
            if first.role == "ceiling joist" and (second.role == "rafter" or second.pitch):
                remedy = OWN_LEVEL_REMEDY
            elif first.field:
                remedy = "Start or end the joist field one spacing short of it."
            elif first.is_beam and second.is_wall:
                remedy = "End it at the wall, or name the wall in bears_on to rest it on both ends of that length."
            review.refuse(first, f"overlaps {named(second)}", remedy)


def _overlap(floor: Floor, first: Member, second: Member) -> bool:
    if first.is_post or second.is_post:
        return first.type == second.type
    line = floor.lines[first.key]
    shared = line.overlap(floor.lines[second.key])
    if shared is None or first.is_beam == second.is_beam:
        return shared is not None and not _is_over_a_header(floor, first, second)
    if not (second.load_bearing and floor.owns(first)) or first.role == "ridge board":
        return False
    is_header, is_seated = shared[1] - shared[0] >= line.length - 2 * COINCIDE, floor.is_seated(first, second)
    return not (first.is_joist or is_header or is_seated or named_by(first, [second]))


def _is_over_a_header(floor: Floor, joist: Member, header: Member) -> bool:
    """A joist along a wall runs over its openings, as the end rafter does on a gable."""
    in_a_wall = header.key not in floor.resting and any(beam is header for beam, _ in floor.on_walls)
    return joist.is_joist and joist.key in floor.resting and in_a_wall
