"""What each located beam bears on, from where members touch."""

from collections import defaultdict
from collections.abc import Sequence

from calcbook.mechanics.framing.bearings import answers_to, named_by, says_foundation
from calcbook.mechanics.framing.floors import LONGEST_SEAT, Floor, rank
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Line
from calcbook.model import FOUNDATION, Member, Point
from calcbook.model.load_path import Support
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview, named
from calcbook.steps.load_path.calc.doubts import check_supports


def refuse_overlaps(floor: Floor, review: FramingReview) -> None:
    for pair in floor.touching:
        first, second = sorted(pair, key=rank)
        if floor.level.name in (first.level, second.level) and _overlap(floor, first, second):
            remedy = "Delete or shorten one, so that no load is counted twice."
            if first.field:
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
        return shared is not None
    is_header, is_seated = shared[1] - shared[0] >= line.length - 2 * COINCIDE, floor.is_seated(first, second)
    return not (first.is_joist or is_header or is_seated or named_by(first, [second]))


def supports_on(floor: Floor, carriers: Sequence[Member], point: Point, at: float = 0) -> list[Support]:
    supports = []
    for carrier in carriers:
        there = floor.position(carrier, point)
        supports.append(Support(carrier.key, at=at, to=at, there=there, there_to=there, share=1 / len(carriers)))
    return supports


def beam_supports(floor: Floor, review: FramingReview) -> dict[str, list[Support]]:
    supports: dict[str, list[Support]] = defaultdict(list)
    touched: dict[str, list[Member]] = defaultdict(list)
    by_field: dict[str, list[Member]] = defaultdict(list)
    doubtful: set[str] = set()
    for point, present in floor.joints:
        for beam in present:
            if not beam.is_beam:
                continue
            touched[beam.key] += present
            by_field[beam.field] += present
            carriers = _carriers_of(floor, beam, point, present)
            if len(carriers) > 1 and carriers[0].is_beam:
                doubtful.add(beam.key)
                if beam is carriers[0]:
                    refuse_ambiguous(carriers, point, review)
            elif beam not in carriers:
                supports[beam.key] += supports_on(floor, carriers, point, floor.position(beam, point))
    for beam in floor.members:
        if beam.is_beam:
            found = _without_tails(floor, beam, supports[beam.key])
            found = supports[beam.key] = _with_foundations(beam, found, floor.lines[beam.key])
            check_supports(floor, beam, found, review)
            # A field's bears_on is for those of its joists that meet the member named.
            if (
                refuse_untouched(beam, by_field[beam.field] if beam.field else touched[beam.key], review)
                or beam.key in doubtful
            ):
                continue
            _refuse_unstable(beam, found, touched=touched[beam.key], floor=floor, review=review)
    return supports


def _carriers_of(floor: Floor, beam: Member, point: Point, present: list[Member]) -> list[Member]:
    line = floor.lines[beam.key]
    named_here = named_by(beam, present)
    if chosen := [other for other in named_here if not _is_spanned(floor, beam, other, point)]:
        return carriers_at(floor, point, chosen, line)
    carriers = carriers_at(floor, point, [each for each in present if each.is_post] if named_here else present, line)
    # Two or more names are the whole list of supports along its length.
    if len(beam.bears_on) > 1 and not line.is_end(point) and beam not in carriers:
        return []
    return carriers


def _is_spanned(floor: Floor, beam: Member, wall: Member, point: Point) -> bool:
    """A beam in line with a wall bears at the ends of their common length; a lintel only at its own end."""
    line = floor.lines[beam.key]
    shared = line.overlap(floor.lines[wall.key]) if wall.is_wall else None
    if shared is None or line.is_end(point):
        return False
    return floor.is_seated(beam, wall) or all(abs(line.along(point) - end) > COINCIDE for end in shared)


def _without_tails(floor: Floor, beam: Member, supports: list[Support]) -> list[Support]:
    """A header that runs a little past its post bears on the post, and not on its own wall as well."""
    posts = [support.at for support in supports if support.carrier not in floor.lines]
    kept = [
        support
        for support in supports
        if not (floor.is_in_line(beam, support.carrier) and any(abs(at - support.at) <= LONGEST_SEAT for at in posts))
    ]
    return kept if len({support.at for support in kept}) > 1 else supports


def refuse_ambiguous(carriers: Sequence[Member], point: Point, review: FramingReview) -> None:
    others = " and ".join(map(named, carriers[1:]))
    review.refuse(
        carriers[0],
        f"meets {others} at {review.point(point)}, and nothing says which carries which",
        "Add a column there, or name the carrier in bears_on of the member that it carries.",
    )


def refuse_untouched(member: Member, touched: Sequence[Member], review: FramingReview) -> bool:
    missing = [
        bearing.name
        for bearing in member.bears_on
        if bearing.name != FOUNDATION and not any(answers_to(o, bearing.name) for o in touched if o is not member)
    ]
    for name in missing:
        review.refuse(member, f'has bears_on "{name}", but touches no such member', "Check the mark and location.")
    return bool(missing)


def _with_foundations(beam: Member, supports: list[Support], line: Line) -> list[Support]:
    if says_foundation(beam):
        held = {support.at for support in supports}
        supports = supports + [Support(FOUNDATION, end, end) for end in (0.0, line.length) if end not in held]
    return sorted(supports, key=lambda support: (support.at, support.carrier))


def _refuse_unstable(
    beam: Member, supports: list[Support], *, touched: list[Member], floor: Floor, review: FramingReview
) -> None:
    remedy = "A beam needs two. Check its ends against the grid; a cantilever is one member with its back span."
    if lower := [other.name for other in touched if rank(other) < rank(beam)]:
        remedy += f" A {beam.type} bears on a lesser member, such as {lower[0]}, only if bears_on names it."
    if not supports:
        review.refuse(beam, "has no support", remedy)
    elif supports[-1].at - supports[0].at <= COINCIDE:
        carrier = next((named(m) for m in floor.members if m.key == supports[0].carrier), "a foundation")
        review.refuse(beam, f"has only one support, {carrier}", remedy)
