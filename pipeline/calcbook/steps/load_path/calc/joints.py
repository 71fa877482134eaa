"""What each located beam bears on, from where members touch."""

from collections import defaultdict
from collections.abc import Sequence

from calcbook.mechanics.lines import Line
from calcbook.model import FOUNDATION, Member, Point
from calcbook.model.load_path import Support
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.load_path.calc.bearings import answers_to, named_by, says_foundation
from calcbook.steps.load_path.calc.doubts import caution_doubtful
from calcbook.steps.load_path.calc.findings import Findings, named
from calcbook.steps.load_path.calc.floors import LONGEST_SEAT, RANK, Floor


def refuse_overlaps(floor: Floor, findings: Findings) -> None:
    for pair in floor.touching:
        first, second = sorted(pair, key=lambda member: RANK[member.type])
        if floor.level.name in (first.level, second.level) and _overlap(floor, first, second):
            remedy = "Delete or shorten one, so that no load is counted twice."
            if first.field:
                remedy = "Start or end the joist field one spacing short of it."
            elif first.is_beam and second.type == "wall":
                remedy = "End it at the wall, or name the wall in bears_on to rest it on both ends of that length."
            findings.refuse(first, f"overlaps {named(second)}", remedy)


def _overlap(floor: Floor, first: Member, second: Member) -> bool:
    if first.is_post or second.is_post:
        return first.type == second.type
    line = floor.lines[first.key]
    shared = line.overlap(floor.lines[second.key])
    if shared is None or first.is_beam == second.is_beam:
        return shared is not None
    is_header, is_seated = shared[1] - shared[0] >= line.length - 2 * COINCIDE, floor.is_seated(first, second)
    return not (first.type == "joist" or is_header or is_seated or named_by(first, [second]))


def carriers_at(floor: Floor, point: Point, present: Sequence[Member], line: Line | None = None) -> list[Member]:
    """What takes a load at a joint. Several walls share it; several beams mean that the joint is ambiguous.

    `line` is that of the member asking, which prefers a wall across it to one in line with it.
    """
    posts = [member for member in present if member.is_post]
    if posts:
        return [max(posts, key=lambda post: RANK[post.type])]
    beams = [member for member in present if member.is_beam]
    through = [beam for beam in beams if not floor.lines[beam.key].is_end(point)]
    walls = [member for member in present if member.type == "wall"]
    spanned = [
        (beam, wall)
        for beam in through
        for wall in walls
        if beam.key not in floor.resting and floor.lines[beam.key].overlap(floor.lines[wall.key])
    ]
    if solid := [wall for wall in walls if all(wall is not other for _, other in spanned)]:
        return _best_walls(floor, point, solid, line)
    # A beam that names another one here cannot be the one that carries the joint.
    free = [beam for beam in beams if not named_by(beam, beams)] or beams
    # A header stands for its wall, so it carries even a girder or a truss.
    if headers := [beam for beam in free if any(beam is other for other, _ in spanned)]:
        return headers
    highest = max((RANK[beam.type] for beam in free), default=0)
    candidates = [beam for beam in free if RANK[beam.type] == highest]
    return [beam for beam in candidates if beam in through] or candidates


def _best_walls(floor: Floor, point: Point, walls: list[Member], line: Line | None) -> list[Member]:
    def fitness(wall: Member) -> tuple[bool, bool]:
        along = floor.lines[wall.key]
        return line is not None and not along.is_parallel(line.direction), not along.is_end(point)

    best = max(map(fitness, walls))
    return [wall for wall in walls if fitness(wall) == best]


def supports_on(floor: Floor, carriers: Sequence[Member], point: Point, at: float = 0) -> list[Support]:
    return [
        Support(carrier.key, at, at, there, there, 1 / len(carriers))
        for carrier in carriers
        for there in [floor.position(carrier, point)]
    ]


def beam_supports(floor: Floor, findings: Findings) -> dict[str, list[Support]]:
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
                    refuse_ambiguous(carriers, point, findings)
            elif beam not in carriers:
                supports[beam.key] += supports_on(floor, carriers, point, floor.position(beam, point))
    for beam in floor.members:
        if beam.is_beam:
            found = _without_tails(floor, beam, supports[beam.key])
            found = supports[beam.key] = _with_foundations(beam, found, floor.lines[beam.key])
            caution_doubtful(floor, beam, found, findings)
            # A field's bears_on is for those of its joists that meet the member named.
            if (
                refuse_untouched(beam, by_field[beam.field] if beam.field else touched[beam.key], findings)
                or beam.key in doubtful
            ):
                continue
            _refuse_unstable(beam, found, touched[beam.key], floor, findings)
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
    shared = line.overlap(floor.lines[wall.key]) if wall.type == "wall" else None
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


def refuse_ambiguous(carriers: Sequence[Member], point: Point, findings: Findings) -> None:
    others = " and ".join(map(named, carriers[1:]))
    findings.refuse(
        carriers[0],
        f"meets {others} at {findings.point(point)}, and nothing says which carries which",
        "Add a column there, or name the carrier in bears_on of the member that it carries.",
    )


def refuse_untouched(member: Member, touched: Sequence[Member], findings: Findings) -> bool:
    missing = [
        bearing.name
        for bearing in member.bears_on
        if bearing.name != FOUNDATION and not any(answers_to(o, bearing.name) for o in touched if o is not member)
    ]
    for name in missing:
        findings.refuse(member, f'has bears_on "{name}", but touches no such member', "Check the mark and location.")
    return bool(missing)


def _with_foundations(beam: Member, supports: list[Support], line: Line) -> list[Support]:
    if says_foundation(beam):
        held = {support.at for support in supports}
        supports = supports + [Support(FOUNDATION, end, end) for end in (0.0, line.length) if end not in held]
    return sorted(supports, key=lambda support: (support.at, support.carrier))


def _refuse_unstable(
    beam: Member, supports: list[Support], touched: list[Member], floor: Floor, findings: Findings
) -> None:
    remedy = "A beam needs two. Check its ends against the grid; a cantilever is one member with its back span."
    if lower := [other.name for other in touched if RANK[other.type] < RANK[beam.type]]:
        remedy += f" A {beam.type} bears on a lesser member, such as {lower[0]}, only if bears_on names it."
    if not supports:
        findings.refuse(beam, "has no support", remedy)
    elif supports[-1].at - supports[0].at <= COINCIDE:
        carrier = next((named(m) for m in floor.members if m.key == supports[0].carrier), "a foundation")
        findings.refuse(beam, f"has only one support, {carrier}", remedy)
