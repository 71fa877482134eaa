"""A level's tributary-area plan: the deck that each member takes directly."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import shapely
from msgspec.structs import replace
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.book.plans.floors import DeckCell, FloorPlan, Piece
from calcbook.book.plans.framing import label_on, linework, openings
from calcbook.book.plans.joists import runs_of
from calcbook.book.plans.paper import Paper
from calcbook.book.plans.parts import Area, Plan, cropped
from calcbook.document import Beside, Block, Fill, Label, Text
from calcbook.model import Point
from calcbook.model.plan.shapes import between, joined, polygons
from calcbook.units import Kind, System, quantity_text

_TINTS: tuple[Fill, ...] = ("load", "building", "accent", "zone", "water")
_PRECISION = 1e-4  # ft; pieces of one region join despite float noise
_NOTE = (
    "Each tint is the deck that rests directly on one member or joist field, divided midway between supports. "
    "A member's own tributary area adds what other members bring to it, and divides an overhang by statics."
)
_PLATE_NOTE = (
    "On a flat plate, each tint is the slab that is nearest to one column, wall or beam. "
    "Continuity is not counted, and adds to the load of the first interior columns."
)
_NEAR = 0.01  # ft
_HEADING = 14.0  # points


def tributary_blocks(floor: FloorPlan, explained: bool, paper: Paper) -> list[Block]:
    shares = regions(floor)
    return paper.blocks(_plan(floor, shares, paper), _notes([(floor, shares)], explained=explained))


def paired_blocks(pair: list[tuple[str, FloorPlan]], explained: bool, paper: Paper) -> list[Beside | Text]:
    """Two small plans, each with its heading."""
    shared = [(floor, regions(floor)) for _, floor in pair]
    notes = _notes(shared, explained=explained)
    column = paper.column().less(paper.height_of(notes) + _HEADING)
    left, right = (
        replace(column.drawing(_plan(*each, column)), caption=heading[0].upper() + heading[1:])
        for each, (heading, _) in zip(shared, pair, strict=True)
    )
    return [Beside((left,), (right,)), *notes]


def _notes(floors: list[tuple[FloorPlan, dict[Piece, BaseGeometry]]], *, explained: bool) -> list[Text]:
    is_framed = any(deck != "flat plate" for floor, _ in floors for _, deck in floor.decks)
    notes = [Text(_NOTE, "note")] if explained and is_framed else []
    plates = [(shares, plate) for floor, shares in floors if not (plate := _plate(floor)).is_empty]
    if plates:
        names = ", ".join(dict.fromkeys(name for each in plates for name in _first_interior(*each)))
        notes.append(Text(f"{_PLATE_NOTE} Those are {names}." if names else _PLATE_NOTE, "note"))
    return notes


def _plate(floor: FloorPlan) -> BaseGeometry:
    return joined([shapely.from_wkb(shape) for shape, deck in floor.decks if deck == "flat plate"])


def _first_interior(found: dict[Piece, BaseGeometry], plate: BaseGeometry) -> list[str]:
    """The columns whose slab is clear of the plate's edge, but lies beside slab that is not."""
    edge = shapely.MultiLineString([part.exterior for part in polygons(plate.buffer(_NEAR, join_style="mitre"))])
    outer = shapely.GeometryCollection([shape for shape in found.values() if shape.distance(edge) < 2 * _NEAR])
    return sorted(
        piece.name
        for piece, shape in found.items()
        if piece.start == piece.end
        and shape.intersects(plate)
        and shape.distance(edge) >= 2 * _NEAR
        and shape.distance(outer) < _NEAR
    )


def regions(floor: FloorPlan) -> dict[Piece, BaseGeometry]:
    """The deck of each member. That of a joist field is under its typical joist."""
    typical = {joist: run.typical for run in runs_of(floor.pieces) for joist in run.joists}
    shares: dict[Piece, list[Polygon]] = defaultdict(list)
    for cell in floor.cells:
        for carrier, corners in _shares(cell):
            if len(corners) > 2:
                shares[typical.get(carrier, carrier)] += polygons(shapely.make_valid(Polygon(corners)))
    whole = {carrier: shapely.union_all(parts, grid_size=_PRECISION) for carrier, parts in shares.items()}
    return {carrier: shape.simplify(10 * _PRECISION) for carrier, shape in whole.items() if shape.area}


def _shares(cell: DeckCell) -> Iterator[tuple[Piece, list[Point]]]:
    if len(cell.carriers) == 1:
        yield cell.carriers[0], list(cell.outline)
        return
    first, second = cell.carriers
    offsets = [[_offset(corner, carrier, cell.direction) for carrier in cell.carriers] for corner in cell.outline]
    sense = math.copysign(1, sum(a - b for a, b in offsets))
    past_midway = [sense * (a + b) for a, b in offsets]
    yield first, _cut(cell, past_midway)
    yield second, _cut(cell, [-past for past in past_midway])


def _offset(point: Point, carrier: Piece, direction: Point) -> float:
    """How far a point is past a member, along the deck's direction."""
    dx, dy = carrier.end[0] - carrier.start[0], carrier.end[1] - carrier.start[1]
    if abs(dx * direction[1] - dy * direction[0]) < 1e-9:
        dx, dy = direction[1], -direction[0]
    across = dx * (point[1] - carrier.start[1]) - dy * (point[0] - carrier.start[0])
    return across / (dx * direction[1] - dy * direction[0])


def _cut(cell: DeckCell, values: list[float]) -> list[Point]:
    """The part of a cell where a linear function, given at its corners, is not positive."""
    corners = list(zip(cell.outline, values, strict=True))
    kept = []
    for (start, here), (end, there) in pairwise([*corners, corners[0]]):
        if here <= 0:
            kept.append(start)
        if here * there < 0:
            kept.append(between(start, end, here / (here - there)))
    return kept


def _tints(shapes: list[BaseGeometry]) -> list[int]:
    """Regions that share an edge differ."""
    neighbors = defaultdict(list)
    for one, other in shapely.STRtree(shapes).query(shapes, "dwithin", 0.01).T.tolist():
        if other < one and shapes[one].intersection(shapes[other]).length > 0.5:
            neighbors[one].append(other)
    chosen: list[int] = []
    for index in range(len(shapes)):
        used = [chosen[other] for other in neighbors[index]]
        chosen.append(min(range(len(_TINTS)), key=used.count))
    return chosen


def _place(shape: BaseGeometry) -> Point:
    return round(shape.bounds[1], 1), round(shape.bounds[0], 1)


def _area_text(shape: BaseGeometry, system: System) -> str:
    return quantity_text(shape.area, Kind.AREA, system, 3)


def _plan(floor: FloorPlan, shares: dict[Piece, BaseGeometry], paper: Paper) -> Plan:
    plate, system = _plate(floor), paper.system
    found = sorted(shares.items(), key=lambda item: _place(item[1]))
    shapes = [shape for _, shape in found]
    areas = [Area(shape, "edge", _TINTS[tint]) for shape, tint in zip(shapes, _tints(shapes), strict=True)]
    # A region with a hole is painted first, so that what lies in the hole shows.
    areas.sort(key=lambda area: (not any(polygon.interiors for polygon in polygons(area.shape)), area.fill))
    labels: list[Label] = [
        label_on(piece, piece.field or f"{piece.name}: {_area_text(shape, system)}", True)
        for piece, shape in sorted(found, key=lambda item: -item[1].area)
        if piece.start != piece.end
    ]
    areas += [
        Area(max(polygons(shape), key=shapely.area), label=f"{piece.name}\n{_area_text(shape, system)}")
        for piece, shape in found
        if piece.start == piece.end and plate.intersects(shape.representative_point())
    ]
    return cropped([*areas, *openings(floor), *linework(floor, {}), *labels], floor.crop)
