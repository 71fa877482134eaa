"""The wind forces that the engineer states, added to every arrangement along their axis."""

from collections.abc import Iterator, Sequence

import shapely
from msgspec.structs import replace

from calcbook.model import Building, LateralLoad
from calcbook.model.axes import other
from calcbook.model.notes import Notes
from calcbook.model.plan.shapes import joined
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.wind.calc.directions import Interval, extent
from calcbook.steps.wind.calc.loads import Arrangement, StatedLoad
from calcbook.steps.wind.calc.massing import Massing
from calcbook.units import Kind, System, quantity_text


def stated_loads(building: Building, massing: Massing, units: System, notes: Notes) -> list[LateralLoad]:
    """Each on a level that can take it: a ceiling has no diaphragm, so the level at or next above it does."""
    loads = []
    for load in (load for load in building.lateral_loads if load.case == "W"):
        level, force = building.level(load.level), quantity_text(load.force, Kind.FORCE, units)
        what = f"The stated wind force of {force} along {load.axis} on level {level.name}"
        if level.elevation <= building.grade + COINCIDE:
            text = f"{what} goes straight to the ground and loads no frame, since that level is not above grade."
            notes.warn("stated-wind-at-grade", text)
            continue
        taker = level
        if level.is_ceiling:
            floors = [floor.level for floor in massing.walled_floors or massing.floors]
            taker = next((one for one in floors if one.elevation >= level.elevation - COINCIDE), floors[-1])
            notes.assume(f"{what} acts on level {taker.name}, since a ceiling has no diaphragm.")
        if load.at is None and not massing.surfaces:
            text = f"{what} has no location, and no level has an outline, so it is taken to act at the plan's origin."
            notes.warn("stated-wind-without-place", text, "Give its `at`.")
        loads.append(replace(load, level=taker.name))
    return loads


def with_stated(massing: Massing, arrangement: Arrangement, loads: Sequence[LateralLoad]) -> Arrangement:
    along = [load for load in loads if load.axis == arrangement.direction.axis]
    parts = (part for number, load in enumerate(along) for part in _parts(massing, arrangement, load, number))
    return arrangement._replace(stated=tuple(parts))


def _parts(massing: Massing, arrangement: Arrangement, load: LateralLoad, number: int) -> Iterator[StatedLoad]:
    """At its point, where it takes no further eccentricity; or else spread as the level's own wind is."""
    own = arrangement.on(load.level)
    whole = sum(one.force for one in own)
    if load.at is None and whole > 1e-6:
        for one in own:
            yield StatedLoad(load, number, load.force * one.force / whole, one.span, one.center, one.breadth, one.near)
    elif load.at is None and massing.surfaces:
        floor = next(floor for floor in massing.floors if floor.name == load.level)
        areas = floor.areas or [shapely.box(*joined([roof.plan for roof in massing.heights]).bounds)]
        spans = [extent(area, other(load.axis)) for area in areas]
        for area, span in zip(areas, spans, strict=True):
            force = load.force * span.length / sum(one.length for one in spans)
            yield StatedLoad(load, number, force, span, span.middle, span.length, floor.near(area))
    else:
        at = arrangement.direction.across(load.at or (0.0, 0.0))
        yield StatedLoad(load, number, load.force, Interval(at, at), at, 0.0, load.at)
