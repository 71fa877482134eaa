"""Two-way deck: each point goes to the nearest member of its panel, so a panel splits along its corner bisectors."""

import math
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.framing.floors import Edge, Floor, shape_of
from calcbook.mechanics.lines import cross, dot
from calcbook.model import Point
from calcbook.model.load_path import Cell
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import GRID, common, half_plane, less, polygons, ring_of
from calcbook.model.plan.tolerance import COINCIDE, PARALLEL
from calcbook.model.review import FramingReview
from calcbook.steps.load_path.calc.one_way import LONG_CANTILEVER, DeckDivision, flag_long_cantilever
from calcbook.steps.load_path.calc.overlays import without_hairlines, without_holes

_BEARING = 1.0  # ft: slab that stops further short of a member does not reach it
_GLANCING = math.sin(math.radians(29))


class _Side(NamedTuple):
    """The part of a panel that faces one side of a member."""

    edge: Edge
    normal: Point
    shape: BaseGeometry


def _panels(floor: Floor) -> tuple[list[Polygon], list[Polygon]]:
    """The areas that members close in, and the slab outside all of those."""
    # Lines are lengthened so that an end that lands on a member crosses it, whatever the float noise.
    lines = [edge.line.shape(edge.first - COINCIDE, edge.last + COINCIDE) for edge in floor.closed_edges]
    panels = polygons(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=GRID)).tolist()))
    return panels, polygons(less(slab(floor.level), shapely.union_all(panels, grid_size=GRID)))


def two_way_cells(floor: Floor, deck: BaseGeometry, review: FramingReview) -> DeckDivision:
    panels, outside = _panels(floor)
    division = DeckDivision([], [])
    for index, panel in enumerate([*panels, *outside]):
        is_closed = index < len(panels)
        loaded = rest = common(panel, deck)
        if loaded.is_empty:
            continue
        sides = _sides(floor, panel)
        held = [side for side in sides if common(side.shape, loaded).distance(side.edge.shape) <= _BEARING]
        if is_closed and 0 < len(held) < len(sides):
            sides = held
            review.warn(
                "two-way-free-edge",
                "The two-way slab beside {} has a free edge; it goes to its other sides.",
                held[0].edge.key,
            )
        for side in sides:
            share = common(_nearest_to(side, sides), loaded)
            rest = less(rest, share)
            division.cells.extend(_cells(floor, side, share, outside=not is_closed, review=review))
        division.left_over.extend(polygons(rest))
        if is_closed and sides:
            _check_irregular(floor, panel, sides[0].edge.key, review)
    return division


def glancing_edge_cells(
    floor: Floor, deck: BaseGeometry, angle: float, review: FramingReview
) -> tuple[list[Cell], BaseGeometry]:
    """One-way slab just past an edge member that is nearly parallel to it goes straight to that member.

    Along its own direction it would be a long, thin cantilever. Returns the cells, and the deck that is left.
    """
    direction = (math.cos(math.radians(angle)), math.sin(math.radians(angle)))
    edges = floor.closed_edges
    glancing = [edge for edge in edges if PARALLEL < abs(cross(edge.line.direction, direction)) < _GLANCING]
    cells: list[Cell] = []
    for outside in _panels(floor)[1] if glancing else ():
        sides = _sides(floor, outside)
        for side in (side for side in sides if side.edge in glancing):
            for share in polygons(without_hairlines(common(_nearest_to(side, sides), deck))):
                if max(abs(side.edge.line.aside(corner)) for corner in ring_of(share)) <= LONG_CANTILEVER + COINCIDE:
                    cells += _cells(floor, side, share, outside=True, review=review)
                    deck = less(deck, share)
    return cells, without_hairlines(deck) if cells else deck


def _sides(floor: Floor, panel: Polygon) -> list[_Side]:
    sides = []
    for edge in floor.edges_near(panel):
        line = edge.line
        for sign in (1, -1):
            depth = sign * panel.length
            corners = [(edge.first, 0), (edge.last, 0), (edge.last, depth), (edge.first, depth)]
            facing = polygons(common(panel, Polygon([line.point(*corner) for corner in corners])))
            probe = shapely.LineString([line.point(end, sign * COINCIDE / 4) for end in (edge.first, edge.last)])
            if parts := [part for part in facing if part.intersection(probe).length > COINCIDE]:
                normal = (-sign * line.direction[1], sign * line.direction[0])
                sides.append(_Side(edge, normal, shapely.MultiPolygon(parts)))
    return sides


def _nearest_to(side: _Side, sides: list[_Side]) -> BaseGeometry:
    share = side.shape
    for other in sides:
        if other is not side and other.shape.intersects(side.shape):
            normal = (other.normal[0] - side.normal[0], other.normal[1] - side.normal[1])
            offset = dot(other.normal, other.edge.line.start) - dot(side.normal, side.edge.line.start)
            nearer = common(other.shape, half_plane(normal, offset, side.shape))
            share = less(share, nearer)
    return share


def _cells(floor: Floor, side: _Side, share: BaseGeometry, *, outside: bool, review: FramingReview) -> list[Cell]:
    cells = []
    for piece in without_holes(share):
        outline = ring_of(piece)
        depth = max(abs(side.edge.line.aside(point)) for point in outline)
        if outside and depth > LONG_CANTILEVER + COINCIDE:
            flag_long_cantilever(review, side.edge.key)
        overhangs = outside and depth > COINCIDE
        cells.append(Cell(floor.level.name, outline, side.normal, (side.edge.key,), overhangs=overhangs))
    return cells


def _check_irregular(floor: Floor, panel: Polygon, key: str, review: FramingReview) -> None:
    if panel.convex_hull.area - panel.area > COINCIDE * panel.length:
        review.warn(
            "irregular-two-way-panel",
            "The two-way panel beside {} is not convex; its load goes to the nearest facing member.",
            key,
        )
    for member in floor.near(panel.buffer(-2 * COINCIDE), 0):
        if member.is_post and len(floor.near(shape_of(member), max(member.half_width, COINCIDE))) == 1:
            review.warn(
                "column-inside-panel", "{}: inside a two-way panel with no beam, so it takes no deck load.", member.key
            )
