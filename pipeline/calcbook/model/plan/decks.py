"""A level's deck, cut into the areas that each have one load and one direction."""

import math
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import AreaLoad, Building, Deck, Level
from calcbook.model.plan.shapes import common, joined, less, polygons

_LONGEST_JUT = 15.0  # ft


class DeckArea(NamedTuple):
    shape: BaseGeometry
    load: AreaLoad
    deck: Deck | None


def footprint(level: Level) -> BaseGeometry:
    """The level's outline, where its walls are."""
    return joined([Polygon(ring) for ring in level.outline])


def slab(level: Level) -> BaseGeometry:
    """The outline with its overhang, openings not yet taken out."""
    shape = footprint(level)
    return shape.buffer(level.overhang, join_style="mitre") if level.overhang else shape


def overhangs(upper: BaseGeometry, lower: BaseGeometry) -> bool:
    """Whether a floor stands mostly over another and only juts past it, as against a hall's roof beside a floor."""
    within = less(upper, lower.buffer(_LONGEST_JUT, join_style="mitre")).is_empty
    return within and not upper.is_empty and common(upper, lower).area >= upper.area / 2


def levels_over(building: Building, level: Level) -> list[Level]:
    return [other for other in building.levels if other.elevation > level.elevation and other.outline]


def openings(level: Level) -> BaseGeometry:
    return joined([Polygon(zone.outline) for zone in level.zones if zone.opening])


def solid(level: Level) -> BaseGeometry:
    return less(footprint(level), openings(level))


def cover(building: Building, level: Level) -> BaseGeometry:
    """What higher levels stand over. An opening through all of them is a courtyard."""
    return joined([solid(other) for other in levels_over(building, level)])


def deck_areas(building: Building, level: Level) -> list[DeckArea]:
    return [DeckArea(shape, building.loads[name], deck) for shape, name, deck in deck_shapes(level)]


def deck_shapes(level: Level) -> list[tuple[BaseGeometry, str, Deck | None]]:
    """The loaded deck, with each area's load by name; the areas do not overlap, and openings are left out."""
    whole = rest = slab(level)
    pieces = []
    for zone in level.zones:
        inside = Polygon(zone.outline)
        rest = less(rest, inside)
        if not zone.opening:
            deck = level.deck if zone.deck is None else zone.deck
            pieces.append((common(whole, inside), zone.load or level.load, deck))
    return [
        (shapely.MultiPolygon(parts), name, deck)
        for shape, name, deck in [(rest, level.load, level.deck), *pieces]
        if name is not None and (parts := polygons(shape))
    ]


def dead_on_plan(building: Building, level: Level, load: AreaLoad) -> float:
    """Dead load is given on the slope of a roof."""
    return load.dead / math.cos(math.radians(building.slope_at(level)))
