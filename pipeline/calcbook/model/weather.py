"""Which decks and members take the computed snow or rain, and which state their own."""

from typing import Literal

from shapely.geometry.base import BaseGeometry

from calcbook.model import AreaLoad, Building, Framing, Level, Member
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import deck_areas
from calcbook.model.plan.shapes import joined

Weather = Literal["snow", "rain"]


def _takes(load: AreaLoad, weather: Weather) -> bool:
    stated = {"snow": load.snow, "rain": load.rain}[weather]
    return load.takes_weather and stated is None


def _loads_on(building: Building, framing: Framing, level: Level) -> list[AreaLoad]:
    stated = (member.load for member in framing.members if member.level == level.name)
    names = dict.fromkeys([level.load, *(zone.load for zone in level.zones), *stated])
    return [building.loads[name] for name in names if name is not None]


def loads_taking(building: Building, framing: Framing, level: Level, weather: Weather) -> list[AreaLoad]:
    return [load for load in _loads_on(building, framing, level) if _takes(load, weather)]


def loaded_levels(building: Building, framing: Framing, weather: Weather) -> list[Level]:
    return [level for level in building.levels if loads_taking(building, framing, level, weather)]


def loaded_deck(building: Building, level: Level, weather: Weather) -> BaseGeometry:
    return joined([area.shape for area in deck_areas(building, level) if _takes(area.load, weather)])


def stated_members(building: Building, framing: Framing, level: Level) -> list[Member]:
    """The members of a level that have no location, and take its computed snow."""
    return [
        member
        for member in framing.members
        if member.level == level.name
        and member.start is None
        and (member.trib_width or member.trib_area)
        and (name := member.load or level.load) is not None
        and _takes(building.loads[name], "snow")
    ]


def reach_notes(building: Building, framing: Framing, weather: Weather) -> Notes:
    """Warnings of where the computed load does not go."""
    notes = Notes()
    used = {load.name: load for level in building.levels for load in _loads_on(building, framing, level)}
    lost = "; no drift, unbalanced or sliding snow is added to it" if weather == "snow" else ""
    for name, load in used.items():
        if load.takes_weather and not _takes(load, weather):
            notes.warn(
                "stated-snow-or-rain",
                f'The area load "{name}" states its own {weather}, which stands in place of the computed load{lost}.',
            )
    if not any(load.takes_weather for load in used.values()):
        notes.warn(
            "no-roof-for-snow-or-rain",
            f"No area load takes the {weather}, so it reaches no member. "
            "Give a level's load roof_live, or exposed = true.",
        )
    return notes
