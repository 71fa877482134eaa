"""Flat plates: each point of the slab goes to its nearest column, wall or beam."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.framing.floors import Floor, distinct
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Line
from calcbook.mechanics.nearest import Site, nearest_regions, points_of
from calcbook.model import Building, Member, Point
from calcbook.model.load_path import Cell, SlabEdge
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import deck_areas
from calcbook.model.plan.shapes import common, half_plane, joined, less, polygons, ring_of
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview
from calcbook.steps.load_path.calc.overlays import without_holes

_BEARING = 1.0  # ft: slab that stops further short of a member's face does not reach it
_SHORTEST_CANTILEVER = 1.0  # ft past a member's face
_FARTHEST = 30.0  # ft from a support: the middle of a bay of over 40 ft
_NOTICEABLE_LEVER = 0.1  # of a support's load
_MOSTLY = 0.8


class _Bearer(NamedTuple):
    """A column, or a length of a wall or beam, which starts `first` along that member."""

    member: Member
    site: Site
    first: float = 0

    @property
    def shape(self) -> BaseGeometry:
        return self.site.shape() if isinstance(self.site, Line) else shapely.Point(self.site)

    def reach(self, shape: BaseGeometry) -> float:
        return max((self.shape.distance(shapely.Point(corner)) for corner in shapely.get_coordinates(shape)), default=0)

    def touches(self, shape: BaseGeometry) -> bool:
        return bool(shapely.dwithin(shape, self.shape, self.member.half_width + _BEARING + COINCIDE))


def flat_plate_cells(floor: Floor, deck: BaseGeometry, review: FramingReview) -> Iterator[Cell]:
    everywhere = _bearers(floor)
    for plate in polygons(deck):
        bearers = [bearer for bearer in everywhere if bearer.touches(plate)]
        if (held := _held_area(plate, bearers)).is_empty and not any(isinstance(b.site, Line) for b in bearers):
            inside = plate.representative_point()
            review.refuse_level(
                floor.level.name,
                f"The flat plate at {review.point((inside.x, inside.y))} has too few supports to stand on",
                "It needs a wall, a beam, or three columns that are not in line. Check them against its outline.",
            )
            continue
        for bearer, share in _shares(plate, bearers):
            past = less(share, held)
            edge = bearer.member.half_width + _SHORTEST_CANTILEVER + COINCIDE
            overhangs = not less(past, held.buffer(edge, join_style="mitre")).is_empty
            _check_share(bearer, share, past if overhangs else Polygon(), review)
            for part, is_past in ((common(share, held), False), (past, True)) if overhangs else ((share, False),):
                yield from _cells(floor, bearer, part, overhangs=is_past)


def _bearers(floor: Floor) -> list[_Bearer]:
    members = {member.key: member for member in floor.members}
    posts = [member for member in floor.members if member.is_post]
    places = distinct([post.start for post in posts if post.start])
    on_posts = [
        _Bearer(carriers_at(floor, place, [m for m in floor.near(shapely.Point(place)) if m.is_post])[0], place)
        for place in places
    ]
    edges = (edge for edge in floor.edges if edge.last - edge.first > COINCIDE)
    return [*on_posts, *(_Bearer(members[edge.key], Line.between(*edge.ends), edge.first) for edge in edges)]


def _held_area(plate: Polygon, bearers: Sequence[_Bearer]) -> BaseGeometry:
    """What lies among the supports. The rest of the slab cantilevers."""
    points = shapely.MultiPoint([point for bearer in bearers for point in points_of(bearer.site)])
    triangles = shapely.get_parts(shapely.delaunay_triangles(points))
    inside = shapely.area(shapely.intersection(triangles, Polygon(plate.exterior).buffer(_BEARING)))
    return joined(triangles[inside >= _MOSTLY * shapely.area(triangles)]).simplify(1e-6)


def _shares(plate: BaseGeometry, bearers: Sequence[_Bearer]) -> list[tuple[_Bearer, BaseGeometry]]:
    """Slab that an opening or a notch cuts off from its nearest support goes to the supports beside it."""
    regions = nearest_regions([bearer.site for bearer in bearers], plate)
    parts = [(b, part) for b, region in zip(bearers, regions, strict=True) for part in polygons(common(plate, region))]
    shares: dict[_Bearer, list[BaseGeometry]] = {}
    for bearer, part in parts:
        if bearer.touches(part):
            shares.setdefault(bearer, []).append(part)
    whole = {bearer: joined(pieces) for bearer, pieces in shares.items()}
    for bearer, part in ((bearer, part) for bearer, part in parts if not bearer.touches(part)):
        beside = [other for other, shape in whole.items() if shape.distance(part) < 1e-6] or [bearer]
        for other, region in zip(beside, nearest_regions([other.site for other in beside], part), strict=True):
            shares.setdefault(other, []).append(common(part, region))
    return [(bearer, joined(pieces)) for bearer, pieces in shares.items()]


def _check_share(bearer: _Bearer, share: BaseGeometry, past: BaseGeometry, review: FramingReview) -> None:
    key = bearer.member.key
    if bearer.reach(share) > _FARTHEST:
        far = review.length(_FARTHEST)
        review.warn(
            "long-plate-span", f"The flat plate reaches over {far} from {{}}.", key, remedy="Is a support missing?"
        )
    if past.is_empty or (inner := less(share, past)).is_empty:
        return
    pieces = polygons(shapely.constrained_delaunay_triangles(past))
    moment = sum(piece.area * inner.distance(piece.centroid) for piece in pieces)
    back_span = 2 * shapely.distance(past, shapely.points(shapely.get_coordinates(inner))).max()
    if moment > _NOTICEABLE_LEVER * share.area * back_span:
        review.warn(
            "plate-cantilever",
            "The flat plate cantilevers far past {}. Each support takes the slab nearest to it, with no leverage, "
            "which would add more than a tenth to its load.",
            key,
        )


def _cells(floor: Floor, bearer: _Bearer, share: BaseGeometry, *, overhangs: bool) -> Iterator[Cell]:
    """A wall or beam takes what faces it along its length, and what lies past an end at that end."""
    line, level, carriers = bearer.site, floor.level.name, (bearer.member.key,)
    if share.is_empty:
        return
    parts: list[tuple[BaseGeometry, float | None]] = [(share, 0.0)]
    across: Point = (0.0, 1.0)
    if isinstance(line, Line):
        (dx, dy), start = line.direction, line.start[0] * line.direction[0] + line.start[1] * line.direction[1]
        before, after = half_plane((dx, dy), start, share), half_plane((-dx, -dy), -start - line.length, share)
        across = (-dy, dx)
        parts = [
            (less(less(share, before), after), None),
            (common(share, before), bearer.first),
            (common(share, after), floor.lines[carriers[0]].position_at(bearer.first + line.length)),
        ]
    for part, at in parts:
        for piece in without_holes(part):
            yield Cell(level, ring_of(piece), across, carriers, at=at, overhangs=overhangs)


def plates_of(building: Building, cells: Iterable[Cell]) -> dict[str, BaseGeometry]:
    """By level, for the framed levels that have any flat plate."""
    areas = {name: deck_areas(building, building.level(name)) for name in {cell.level for cell in cells}}
    plates = {name: joined([area.shape for area in own if area.deck == "flat plate"]) for name, own in areas.items()}
    return {name: plate for name, plate in plates.items() if not plate.is_empty}


def plate_slab_edges(
    plates: dict[str, BaseGeometry], members: dict[str, Member], cells: Iterable[Cell]
) -> dict[str, SlabEdge]:
    """The columns of a flat plate that have a cantilever slab. At a corner, under 135° around one is not cantilever."""
    parts: dict[str, dict[bool, list[Polygon]]] = {}
    for cell in cells:
        if members[key := cell.carriers[0]].is_column and cell.level in plates:
            shape = Polygon(cell.outline)
            if plates[cell.level].intersects(shape.representative_point()):
                parts.setdefault(key, {False: [], True: []})[cell.overhangs].append(shape)
    found: dict[str, SlabEdge] = {}
    for key, shapes in parts.items():
        if shapes[True] and (place := members[key].start):
            around = shapely.Point(place).buffer(2 * _BEARING)
            found[key] = "corner" if common(around, joined(shapes[False])).area < 0.375 * around.area else "edge"
    return found


def plate_notes(plates: dict[str, BaseGeometry]) -> Notes:
    notes = Notes()
    if plates:
        notes.assume(
            "Each point of a flat plate loads its nearest support. Continuity is not counted: it moves about 10% to "
            "30% more load from the edge columns to the first interior ones, and up to 55% with two bays. Slab-column "
            "moments are not calculated."
        )
    return notes
