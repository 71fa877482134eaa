"""Each level reduced to what its plans show, so that like levels compare equal."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shapely import MultiPoint

from calcbook.book.plans.grids import Window
from calcbook.model import Building, Deck, Framing, Level, Member, MemberType, Point, Ring, Zone
from calcbook.model.load_path import LoadPath
from calcbook.model.plan.decks import deck_areas, slab
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.frames.records import LoadedFrame


class Piece(NamedTuple):
    """A located member; a column or hanger ends where it starts."""

    name: str
    type: MemberType
    start: Point
    end: Point
    field: str = ""
    hung: tuple[bool, bool] = (False, False)  # whether each end frames into another beam
    openings: tuple[tuple[float, float], ...] = ()  # in a wall: distances along it

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


class DeckCell(NamedTuple):
    outline: Ring
    direction: Point
    carriers: tuple[Piece, ...]


class Unit(NamedTuple):
    """Equipment, with its outline or the ends of its line."""

    name: str
    weight: float
    corners: tuple[Point, ...]


class FloorPlan(NamedTuple):
    slab: bytes  # as WKB; empty if the level has no outline
    decks: tuple[tuple[bytes, Deck | None], ...]  # each area as WKB, with its direction
    zones: tuple[Zone, ...]
    pieces: tuple[Piece, ...]
    transferred: tuple[Piece, ...]  # columns and walls above that stand on this level's beams
    cells: tuple[DeckCell, ...]
    unlocated: tuple[str, ...]
    equipment: tuple[Unit, ...] = ()
    frames: tuple[tuple[str, Point, Point], ...] = ()
    crop: Window | None = None  # of a level that rests on longer walls than its own plan needs
    keys: tuple[str, ...] = ()  # of `pieces` and then `transferred`; on a shared plan, a line for each level

    def key_of(self) -> dict[Piece, str]:
        return dict(zip((*self.pieces, *self.transferred), self.keys, strict=False))


def shared(floors: Sequence[FloorPlan]) -> FloorPlan:
    """One plan for floors that differ only in their members' keys."""
    return floors[0]._replace(keys=tuple(map("\n".join, zip(*(floor.keys for floor in floors), strict=True))))


def floors_of(
    building: Building, framing: Framing, load_path: LoadPath, frames: Mapping[str, LoadedFrame] | None = None
) -> dict[str, FloorPlan]:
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
            slab(level).wkb if level.outline else b"",
            decks=tuple((area.shape.wkb, area.deck) for area in deck_areas(building, level) if cells[level.name]),
            zones=level.zones,
            pieces=tuple(piece for piece, _ in sorted(pieces[level.name])),
            transferred=tuple(piece for piece, _ in sorted(transferred[level.name])),
            cells=tuple(sorted(cells[level.name])),
            unlocated=tuple(unlocated[level.name]),
            equipment=equipment_on(building, level),
            frames=tuple(
                (name, frame.start, frame.end)
                for name, frame in (frames or {}).items()
                if any(story.level == level.name for stories in frame.stories.values() for story in stories)
            ),
            crop=_crop(level, [members[key] for _, key in pieces[level.name]]),
            keys=tuple(key for own in (pieces, transferred) for _, key in sorted(own[level.name])),
        )
        for level in building.levels
        if pieces[level.name] or level.outline
    }


def equipment_on(building: Building, level: Level) -> tuple[Unit, ...]:
    here = (unit for unit in building.equipment if unit.level == level.name)
    return tuple(Unit(unit.name, unit.weight, unit.line or unit.outline) for unit in here)


def _crop(level: Level, members: list[Member]) -> Window | None:
    own = [member for member in members if member.level == level.name or not member.is_wall]
    if len(own) == len(members) or not level.outline:
        return None
    ends = MultiPoint([end for member in own for end in (member.start, member.end) if end])
    return Window.around([Window(*shape.bounds) for shape in (slab(level), ends) if not shape.is_empty])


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
    openings = tuple((opening.at, opening.to) for opening in member.openings)
    return Piece(member.name, member.type, start, member.end or start, member.field, hung, openings)
