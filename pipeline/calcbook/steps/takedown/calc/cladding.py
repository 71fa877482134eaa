"""Cladding put on the edge members, or on the deck where a wall stands back from them."""

from collections import defaultdict
from collections.abc import Iterator

import shapely

from calcbook.mechanics.framing.floors import Edge, Floor, shape_of
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Line
from calcbook.mechanics.pieces import Piece, merged
from calcbook.mechanics.takedown.applied import AppliedLoads
from calcbook.mechanics.takedown.placing import LineLoad, Placer
from calcbook.model.channels import DEAD
from calcbook.model.plan.cladding import CladdingLine, cladding_lines
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview
from calcbook.steps.takedown.calc.placed import Placers

_REACH = 4.0  # ft from the outline within which a member counts as its edge member


def apply_cladding(applied: AppliedLoads, placers: Placers, review: FramingReview) -> None:
    walls = cladding_lines(placers.building)
    by_member: dict[tuple[str, float], list[Piece]] = defaultdict(list)
    for wall in walls:
        if (placer := placers.on[wall.level]).floor.is_framed:
            applied.tally(DEAD, wall.weight)
            for key, piece in _carry(wall, placer, review):
                by_member[key, wall.pressure].append(piece)
    for (key, pressure), pieces in by_member.items():
        applied.add(key, DEAD, merged(pieces), label="Cladding", origin="cladding", pressure=pressure)
    clad = {wall.level for wall in walls}
    for level in placers.building.levels:
        if level.cladding and level.outline and level.name not in clad and (level.is_canopy or level.is_ceiling):
            review.warn(
                "cladding-without-walls",
                "The cladding of level {} adds no load, since a canopy or a ceiling has no walls of its own.",
                level.name,
                remedy="Give it on the story's level.",
            )


def _carry(wall: CladdingLine, placer: Placer, review: FramingReview) -> Iterator[tuple[str, Piece]]:
    floor, load = placer.floor, LineLoad(wall.start, wall.end, wall.line_load(0), wall.line_load(wall.length))
    middle = shapely.Point(load.line.point(wall.length / 2))
    on_outline = footprint(floor.level).boundary.distance(middle) <= COINCIDE
    # Where beams cantilever out to the wall it hangs on their tips, not on the member that they pass over.
    at_tips = any(member.is_beam for member in floor.near(load.line.shape()))
    yield from load.onto(floor.edges)
    if on_outline or wall.part != "cladding above":
        yield from load.onto(_own_walls(floor))
    if on_outline and not at_tips:
        yield from load.onto(floor.edges, _REACH)
    yield from placer.on_deck(load)
    if on_outline:
        yield from load.onto(floor.edges, _REACH)
    for start, end in load.free:
        yield from _on_nearest(load.line, load.part(start, end), floor, review)


def _own_walls(floor: Floor) -> Iterator[Edge]:
    """A wall that bears no deck still holds its own cladding, and its headers hold what is over them."""
    for wall in (member for member in floor.members if member.is_wall):
        headers = (opening.header for opening in wall.openings if opening.header in floor.lines)
        yield from (Edge(key, floor.lines[key], 0, floor.lines[key].length) for key in (*headers, wall.key))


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
