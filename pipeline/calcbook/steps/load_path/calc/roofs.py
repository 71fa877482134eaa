"""Framing under a sloped roof, where members that meet on plan may be far apart in height."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from calcbook.mechanics.framing.bearings import named_by
from calcbook.mechanics.framing.floors import Floor
from calcbook.mechanics.lines import Line
from calcbook.model import Building, Level, Member
from calcbook.model.load_path import LoadPath
from calcbook.model.plan.decks import facet_at
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.review import FramingReview
from calcbook.steps.load_path.calc.overlaps import OWN_LEVEL_REMEDY

_OUT_OF_REACH = 2.0  # ft of rise from the eave


def _is_high(building: Building, member: Member, at: float) -> bool:
    point = Line.of(member).point(at)
    facet = facet_at(building, building.level(member.level), point)
    return facet is not None and facet.elevation(point) - facet.roof.eave > _OUT_OF_REACH


def beams_aloft(building: Building, members: Sequence[Member]) -> set[str]:
    """Ridge beams and purlins, which a ceiling or canopy at their level's elevation does not reach."""
    lesser = [level.elevation for level in building.levels if not level.in_ranges]
    shared = [m for m in members if m.end and any(abs(m.top - elevation) <= COINCIDE for elevation in lesser)]
    walls = [Line.of(member) for member in shared if member.is_wall]
    return {
        beam.key
        for beam in shared
        if beam.is_beam and not (beam.is_truss or beam.pitch or beam.role == "header")
        if _is_high(building, beam, beam.length / 2) and not _is_within(beam, walls)
    }


def _is_within(beam: Member, walls: Sequence[Line]) -> bool:
    """A ridge beam over a wall of the same level is that wall's header too, so only a shorter one counts."""
    line = Line.of(beam)
    return any(line.overlap(wall) and beam.length < wall.length - 2 * COINCIDE for wall in walls)


def rafters_through(building: Building, ceiling: Level, members: Sequence[Member]) -> list[Member]:
    """Those of the level beneath a raised ceiling."""
    lower = [level for level in building.levels if level.elevation < ceiling.elevation - COINCIDE]
    roofs = [level.name for level in lower if level.elevation >= lower[-1].elevation - COINCIDE]
    return [m for m in members if m.pitch and m.start and m.level in roofs] if ceiling.is_ceiling else []


def check_roofs(building: Building, path: LoadPath, floors: Iterable[Floor], review: FramingReview) -> None:
    for floor in floors:
        members = {member.key: member for member in floor.members}
        _check_props(building, path, floor, members, review)
        _check_deck(path, floor, members, review)


def _check_props(
    building: Building, path: LoadPath, floor: Floor, members: dict[str, Member], review: FramingReview
) -> None:
    for rafter in floor.members:
        if not (rafter.role in ("rafter", "hip", "valley") and rafter.pitch and floor.owns(rafter)):
            continue
        supports = path.supports[rafter.key]
        for support in supports:
            wall = members.get(support.carrier)
            if not wall or not wall.is_wall or wall.to_roof or named_by(rafter, [wall]) or not floor.owns(wall):
                continue
            is_between = supports[0].at < support.at < supports[-1].at
            if is_between and not floor.is_in_line(rafter, wall.key) and _is_high(building, rafter, support.at):
                review.warn(
                    "rafter-on-low-wall",
                    f"Rafter {rafter.level}/{rafter.field or rafter.name} is taken to bear on {{}}, whose top is well "
                    "under the roof.",
                    wall.key,
                    remedy="If the wall props it, give the wall top = roof or name it in bears_on. "
                    "If not, put the wall on "
                    "the ceiling's level, or mark it load_bearing = no.",
                )


def _check_deck(path: LoadPath, floor: Floor, members: dict[str, Member], review: FramingReview) -> None:
    """Roof deck that lands on what is under the rafters or trusses is lost to them."""
    beside: dict[tuple[str, str], set[str]] = defaultdict(set)
    for cell in path.cells:
        if cell.level != floor.level.name or len(cell.carriers) < 2 or cell.overhangs:
            continue
        for roof, other in ([members[key] for key in keys] for keys in (cell.carriers, cell.carriers[::-1])):
            if other.role == "ceiling joist" and (roof.role == "rafter" or roof.pitch):
                text = "{}: these ceiling joists take the roof's deck from the rafters."
                review.warn(
                    "ceiling-joists-on-roof",
                    text,
                    f"{other.level}/{other.field or other.name}",
                    remedy=OWN_LEVEL_REMEDY,
                )
            elif other.is_wall and not other.to_roof and roof.field and (roof.is_truss or roof.role == "rafter"):
                beside[other.key, roof.field].add(roof.key)
    for (wall, _), neighbors in beside.items():
        line = floor.lines[wall]
        if len({line.aside(floor.lines[key].start) > 0 for key in neighbors}) > 1:
            review.warn(
                "wall-between-trusses",
                "{}: the wall takes deck from the trusses or rafters on each side of it.",
                wall,
                remedy="If it stops at the ceiling, mark it load_bearing = no; "
                "if it reaches the deck, give it top = roof.",
            )
