"""Which of the members at a joint takes a load there."""

from collections.abc import Sequence

from calcbook.mechanics.framing.bearings import named_by
from calcbook.mechanics.framing.floors import Floor, rank
from calcbook.mechanics.lines import Line
from calcbook.model import Member, Point


def carriers_at(floor: Floor, point: Point, present: Sequence[Member], line: Line | None = None) -> list[Member]:
    """What takes a load at a joint. Several walls share it; several beams mean that the joint is ambiguous.

    `line` is that of the member asking, which prefers a wall across it to one in line with it.
    """
    posts = [member for member in present if member.is_post]
    if posts:
        return [max(posts, key=rank)]
    beams = [member for member in present if member.is_beam]
    through = [beam for beam in beams if not floor.lines[beam.key].is_end(point)]
    walls = [member for member in present if member.is_wall]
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
    highest = max((rank(beam) for beam in free), default=0)
    candidates = [beam for beam in free if rank(beam) == highest]
    return [beam for beam in candidates if beam in through] or candidates


def _best_walls(floor: Floor, point: Point, walls: list[Member], line: Line | None) -> list[Member]:
    def fitness(wall: Member) -> tuple[bool, bool]:
        along = floor.lines[wall.key]
        return line is not None and not along.is_parallel(line.direction), not along.is_end(point)

    best = max(map(fitness, walls))
    return [wall for wall in walls if fitness(wall) == best]
