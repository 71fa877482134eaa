"""Cladding put on the edge members, or on the deck where a wall stands back from them."""

from collections import defaultdict
from collections.abc import Iterator

import shapely

from calcbook.mechanics.framing.floors import Floor, floors_of, shape_of
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Interval, Line, claim
from calcbook.mechanics.pieces import Piece, merged
from calcbook.mechanics.takedown.applied import AppliedLoads
from calcbook.mechanics.takedown.surfaces import LevelDeck
from calcbook.model import Building, Framing
from calcbook.model.channels import DEAD
from calcbook.model.plan.cladding import CladdingLine, cladding_lines
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview

_REACH = 4.0  # ft from the outline within which a member counts as its edge member


def apply_cladding(
    applied: AppliedLoads, *, building: Building, framing: Framing, decks: dict[str, LevelDeck], review: FramingReview
) -> None:
    walls = cladding_lines(building)
    floors = floors_of(building.levels, framing.members) if walls else {}
    by_member: dict[tuple[str, float], list[Piece]] = defaultdict(list)
    for wall in walls:
        if floors[wall.level].is_framed:
            applied.tally(DEAD, wall.weight)
            for key, piece in _carry(wall, floors[wall.level], decks[wall.level], review):
                by_member[key, wall.pressure].append(piece)
    review.raise_problems()
    for (key, pressure), pieces in by_member.items():
        applied.add(key, DEAD, merged(pieces), label="Cladding", origin="cladding", pressure=pressure)


def check_parapets(building: Building, framing: Framing, review: FramingReview) -> None:
    """A wall member ends at its level, so without cladding or a typed load its parapet would weigh nothing."""
    loaded = {load.member for load in framing.loads if load.case == "D"}
    walls = [member for member in framing.members if member.is_wall and member.weight]
    unloaded = {wall.level for wall in walls} - {wall.level for wall in walls if wall.key in loaded}
    for level in building.levels:
        if level.parapet and not level.cladding and level.name in unloaded:
            review.warn(
                "weightless-parapet",
                f"The parapet of level {level.name} has no weight, since its walls end at the level and it has no "
                "cladding. Give that weight as dead load on the walls, in loads.csv.",
            )


def _carry(wall: CladdingLine, floor: Floor, deck: LevelDeck, review: FramingReview) -> Iterator[tuple[str, Piece]]:
    line = Line.between(wall.start, wall.end)
    free = [(0.0, line.length)]
    middle = shapely.Point(line.point(line.length / 2))
    on_outline = footprint(floor.level).boundary.distance(middle) <= COINCIDE
    # Where beams cantilever out to the wall it hangs on their tips, not on the member that they pass over.
    at_tips = any(member.is_beam for member in floor.near(line.shape()))
    yield from _on_edges(wall, floor, free, _REACH if on_outline and not at_tips else COINCIDE)
    for carriers, shape in zip(deck.carriers, deck.shapes, strict=True):
        for inside in _inside(line, shape) if free else ():
            taken, free[:] = claim(free, inside, least=1e-3)
            for start, end, force in (block for length in taken for block in _even_blocks(_piece(wall, *length))):
                yield from carriers.line(line.point(start), line.point(end), force)
    if on_outline and free:
        yield from _on_edges(wall, floor, free, _REACH)
    for start, end in free:
        yield from _on_nearest(line, _piece(wall, start, end), floor, review)


def _on_edges(wall: CladdingLine, floor: Floor, free: list[Interval], reach: float) -> Iterator[tuple[str, Piece]]:
    """On the nearest parallel members within reach. What they take is struck from `free`."""
    line = Line.between(wall.start, wall.end)
    parallel = [edge for edge in floor.edges if line.overlap(edge.line, reach)]
    for edge in sorted(parallel, key=lambda edge: round(abs(line.aside(edge.ends[0])), 6)):
        first, last = sorted(map(line.along, edge.ends))
        taken, free[:] = claim(free, (first, last))
        for start, end in taken:
            there = (edge.line.position_at(edge.line.along(line.point(place))) for place in (start, end))
            yield edge.key, _piece(wall, start, end).moved(*there)


def _piece(wall: CladdingLine, start: float, end: float) -> Piece:
    return Piece(start, end, wall.line_load(start), wall.line_load(end))


def _even_blocks(piece: Piece) -> Iterator[tuple[float, float, float]]:
    """The deck takes only even loads, so a taper becomes a block with the same force and line of action."""
    length, taper = piece.to - piece.at, piece.end_value - piece.value
    if (least := min(piece.value, piece.end_value)) > 0:
        yield piece.at, piece.to, least * length
    if taper > 0:
        yield piece.at + length / 3, piece.to, taper * length / 2
    elif taper < 0:
        yield piece.at, piece.to - length / 3, -taper * length / 2


def _inside(line: Line, cell: shapely.Geometry) -> list[Interval]:
    if not shapely.dwithin(cell, line.shape(), 1e-5):
        return []
    parts = shapely.get_parts(line.shape().intersection(shapely.buffer(cell, 1e-5, join_style="mitre")))
    places = [[line.along(point) for point in part.coords] for part in parts if part.length]
    return [(min(ends), max(ends)) for ends in places]


def _on_nearest(line: Line, piece: Piece, floor: Floor, review: FramingReview) -> Iterator[tuple[str, Piece]]:
    """A short length with no deck under it, such as at a corner, hangs on the nearest member."""
    middle = shapely.Point(line.point((piece.at + piece.to) / 2))
    near = floor.near(middle, _REACH * 1.5)
    if not near or piece.to - piece.at > 2 * _REACH:
        review.refuse_level(
            floor.level.name,
            f"The cladding at {review.point((middle.x, middle.y))} has no member or deck to carry it",
            "Add an edge member there, or leave out `cladding` and give its weight in loads.csv.",
        )
        return
    x, y = shapely.shortest_line(min(map(shape_of, near), key=middle.distance), middle).coords[0]
    carrier = carriers_at(floor, (x, y), floor.near(shapely.Point(x, y)))[0]
    there = floor.position(carrier, (x, y))
    yield carrier.key, Piece(there, there, piece.force)
