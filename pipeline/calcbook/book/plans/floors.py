"""Each level reduced to what its plans show, so that alike levels compare equal."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from calcbook.model import Building, Deck, Framing, Member, MemberType, Point, Ring, Zone
from calcbook.model.load_path import LoadPath
from calcbook.model.plan.decks import deck_areas, facets_on
from calcbook.model.plan.tolerance import COINCIDE


class Piece(NamedTuple):
    """A located member; a column or hanger ends where it starts."""

    name: str
    type: MemberType
    start: Point
    end: Point
    field: str = ""
    hung: tuple[bool, bool] = (False, False)  # whether each end frames into another beam


class DeckCell(NamedTuple):
    outline: Ring
    direction: Point
    carriers: tuple[Piece, ...]


class RoofPlane(NamedTuple):
    name: str
    shape: bytes  # as WKB
    facing: str
    slope: float


class FloorPlan(NamedTuple):
    outline: tuple[Ring, ...]
    overhang: float
    decks: tuple[tuple[bytes, Deck | None], ...]  # each area as WKB, with its direction
    zones: tuple[Zone, ...]
    pieces: tuple[Piece, ...]
    transferred: tuple[Piece, ...]  # columns and walls above that stand on this level's beams
    cells: tuple[DeckCell, ...]
    unlocated: tuple[str, ...]
    roof_planes: tuple[RoofPlane, ...] = ()
    equipment: tuple[tuple[str, tuple[Point, ...]], ...] = ()  # each name, with its outline or the ends of its line
    keys: tuple[str, ...] = ()  # of `pieces` and then `transferred`; on a shared plan, a line for each level

    def key_of(self) -> dict[Piece, str]:
        return dict(zip((*self.pieces, *self.transferred), self.keys, strict=True))


def shared(floors: Sequence[FloorPlan]) -> FloorPlan:
    """One plan for floors that differ only in their members' keys."""
    return floors[0]._replace(keys=tuple(map("\n".join, zip(*(floor.keys for floor in floors), strict=True))))


def floors_of(building: Building, framing: Framing, load_path: LoadPath) -> dict[str, FloorPlan]:
    """By level, bottom to top, for the levels that have anything to draw."""
    members = {member.key: member for member in framing.members}
    beams = {key for key, member in members.items() if member.is_beam}
    located: dict[str, Piece] = {}
    pieces, transferred, unlocated, cells = defaultdict(list), defaultdict(list), defaultdict(list), defaultdict(list)
    for key, member in members.items():
        if member.role == "rafter pair":  # its rafters are drawn
            continue
        if member.start is None:
            unlocated[member.level].append(member.name)
            continue
        on_beams = [support for support in load_path.supports.get(key, ()) if support.carrier in beams]
        located[key] = piece = _piece(member, member.start, [support.at for support in on_beams])
        pieces[member.level].append((piece, key))
        if (member.is_column or member.is_wall) and len(on_beams) == len(load_path.supports.get(key, ())):
            for level in {members[support.carrier].level for support in on_beams}:
                transferred[level].append((piece, key))
    for level, key in _passing(members, load_path):
        pieces[level] += [(located[key], key)] if key in located else []
    for cell in load_path.cells:
        if carriers := tuple(located[key] for key in cell.carriers if key in located):
            cells[cell.level].append(DeckCell(cell.outline, cell.direction, carriers))
    return {
        level.name: FloorPlan(
            level.outline,
            overhang=level.overhang,
            decks=tuple((area.shape.wkb, area.deck) for area in deck_areas(building, level)),
            zones=level.zones,
            pieces=tuple(piece for piece, _ in sorted(pieces[level.name])),
            transferred=tuple(piece for piece, _ in sorted(transferred[level.name])),
            keys=tuple(key for own in (pieces, transferred) for _, key in sorted(own[level.name])),
            cells=tuple(sorted(cells[level.name])),
            unlocated=tuple(unlocated[level.name]),
            roof_planes=tuple(
                RoofPlane(facet.roof.name, facet.shape.wkb, facet.facing, facet.slope)
                for facet in facets_on(building, level)
            ),
            equipment=tuple(
                (unit.name, unit.line or unit.outline) for unit in building.equipment if unit.level == level.name
            ),
        )
        for level in building.levels
        if pieces[level.name] or level.outline
    }


def _passing(members: dict[str, Member], load_path: LoadPath) -> set[tuple[str, str]]:
    """Columns and walls that carry a mezzanine on their way past it, each with that level."""
    decked = {
        (cell.level, key) for cell in load_path.cells for key in cell.carriers if members[key].level != cell.level
    }
    return decked | {
        (members[key].level, carrier.key)
        for key, supports in load_path.supports.items()
        if members[key].is_beam and members[key].start
        for support in supports
        if (carrier := members.get(support.carrier)) and carrier.start and carrier.level != members[key].level
    }


def _piece(member: Member, start: Point, on_beams: list[float]) -> Piece:
    hung = (False, False)
    if member.is_beam and on_beams:
        hung = (min(on_beams) <= COINCIDE, max(on_beams) >= member.length - COINCIDE)
    return Piece(member.name, member.type, start, member.end or start, member.field, hung)
