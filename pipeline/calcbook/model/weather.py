"""Which decks and members take the computed snow or rain, and which state their own."""

from functools import cache
from typing import Literal

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import AreaLoad, Building, Framing, Level, Member, MemberLoad
from calcbook.model.notes import Notes
from calcbook.model.plan import decks
from calcbook.model.plan.regions import NOTICEABLE_AREA
from calcbook.model.plan.shapes import common, joined, less
from calcbook.units import Kind, System, quantity_text

Weather = Literal["snow", "rain"]


def takes(load: AreaLoad, weather: Weather) -> bool:
    stated = {"snow": load.snow, "rain": load.rain}[weather]
    return load.takes_weather and stated is None


def stated_loads(building: Building, framing: Framing, level: Level) -> list[tuple[Member, AreaLoad]]:
    """The members of a level that have a tributary but no location, each with its load as it lies there."""
    load_named = cache(lambda name: decks.areas_under_stated(building, level, name)[0].load)
    return [
        (member, load_named(name))
        for member in framing.members
        if member.level == level.name
        and member.start is None
        and (member.trib_width or member.trib_area)
        and (name := member.load or level.load) is not None
    ]


def over_tributary(
    member: Member, case: Literal["S", "R"], pressure: float, note: str, start: float = 0, end: float | None = None
) -> MemberLoad:
    """A pressure on a member with no location, along all of it or a part."""
    length = member.length
    force = pressure * (member.trib_area or (member.trib_width or 0) * length)
    if not length:
        return MemberLoad(member.key, case, force, note=note)
    end = length if end is None else end
    return MemberLoad(member.key, case, force / length, at=start, to=end, end_value=force / length, note=note)


def _loads_on(building: Building, framing: Framing, level: Level) -> list[AreaLoad]:
    if level.is_ceiling:
        return []
    typed = [level.load, *(zone.load for zone in level.zones), *(roof.load for roof in level.roofs)]
    loads = [building.loads[name] for name in typed if name is not None]
    if not _is_ground_slab(building, framing, level):
        loads += [area.load for area in decks.deck_areas(building, level)]
    return list(dict.fromkeys([*loads, *(load for _, load in stated_loads(building, framing, level))]))


def _is_ground_slab(building: Building, framing: Framing, level: Level) -> bool:
    return level.elevation <= building.grade and all(member.level != level.name for member in framing.members)


def loaded_levels(building: Building, framing: Framing, weather: Weather) -> list[Level]:
    return [
        level for level in building.levels if any(takes(load, weather) for load in _loads_on(building, framing, level))
    ]


def loaded_deck(building: Building, level: Level, weather: Weather, *, by_its_load: bool = False) -> BaseGeometry:
    """`by_its_load` leaves out the floors that take weather only because they are open to the sky."""
    areas = decks.deck_areas(building, level)
    return joined([a.shape for a in areas if takes(building.loads[a.load.name] if by_its_load else a.load, weather)])


def reach_notes(building: Building, framing: Framing, weather: Weather, system: System) -> Notes:
    """Where the computed load goes without being asked to, and where it does not go."""
    notes = Notes()
    used = [load for level in building.levels for load in _loads_on(building, framing, level) if load.takes_weather]
    lost = "; no drift, unbalanced or sliding snow is added to it" if weather == "snow" else ""
    for load in used:
        if not takes(load, weather):
            notes.warn(
                "stated-snow-or-rain",
                f'The area load "{load.name}" states its own {weather}, which stands in place of the computed '
                f"load{lost}.",
            )
        if load.exposed is False:
            notes.assume(
                f'The area load "{load.name}" has a roof live load, so it takes {weather} though it is not exposed.'
            )
    if not used:
        notes.warn(
            "no-roof-for-snow-or-rain",
            f"No area load takes the {weather}, so it reaches no member.",
            "Give a level's load roof_live, or exposed = true.",
        )
    for level in building.levels:
        if not (level.is_ceiling or _is_ground_slab(building, framing, level)):
            _note_open_floors(building, framing, level, weather, system, notes)
            _note_sheltered_floors(building, level, weather, notes)
    return notes


def _note_open_floors(
    building: Building, framing: Framing, level: Level, weather: Weather, system: System, notes: Notes
) -> None:
    opened: dict[str, float] = {}
    for area in decks.deck_areas(building, level):
        if takes(area.load, weather) and decks.is_left_to_the_sky(building.loads[area.load.name]):
            opened[area.load.name] = opened.get(area.load.name, 0.0) + area.shape.area
    remedy = "If it is sheltered, give its load exposed = false."
    for name, size in opened.items():
        notes.assume(
            f'{quantity_text(size, Kind.AREA, system)} of the load "{name}" on level {level.name} is open to the '
            f"sky, and takes {weather}.",
            remedy=remedy,
        )
    stated = stated_loads(building, framing, level)
    for name in dict.fromkeys(load.name for _, load in stated if decks.is_left_to_the_sky(building.loads[load.name])):
        names = ", ".join(member.name for member, load in stated if load.name == name)
        if any(load.name == name and takes(load, weather) for _, load in stated):
            notes.assume(
                f'Nothing is over the load "{name}" on level {level.name}, so {names} take {weather}.', remedy=remedy
            )
        elif name in opened:
            notes.warn(
                "stated-members-may-be-outdoors",
                f'Part of the load "{name}" on level {level.name} is open to the sky. These members have no '
                f"location, and take NO {weather}: {names}.",
                "Locate them, or give them a load that states exposed.",
            )


def _note_sheltered_floors(building: Building, level: Level, weather: Weather, notes: Notes) -> None:
    dry = joined([area.shape for area in decks.deck_areas(building, level) if decks.is_left_to_the_sky(area.load)])
    if dry.is_empty:
        return
    higher = decks.levels_over(building, level)
    if undrawn := ", ".join(other.name for other in decks.undrawn_over(building, level)):
        if not any(other.in_ranges for other in higher):
            notes.assume(f"Level {undrawn} has no outline, and is taken to keep {weather} off the floors below it.")
        elif common(dry, decks.uncovered(building, level)).area > NOTICEABLE_AREA:
            notes.warn(
                "shelter-needs-outline",
                f"Part of level {level.name} takes NO {weather} only because level {undrawn}, which has no outline, "
                "may cover it.",
                "Give that level an outline, or state exposed on the load.",
            )
        return
    if common(dry, joined([Polygon(z.outline) for z in level.zones if not z.enclosed])).area > NOTICEABLE_AREA:
        notes.assume(
            f"The covered deck or balcony of level {level.name} takes no {weather}.",
            remedy="If it can blow in, give that load exposed = true.",
        )
    if less(dry, decks.cover(building, level)).intersection(decks.footprint(level)).area > NOTICEABLE_AREA:
        notes.assume(
            f"Level {level.name} takes no {weather} on a narrow ledge, or under an overhang, shaft or skylight."
        )
