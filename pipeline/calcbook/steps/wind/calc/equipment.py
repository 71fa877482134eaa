"""Wind on rooftop equipment and screens: their forces, and how those reach the level and the members."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.formula import Step, step, var
from calcbook.model import Axis, Building, Equipment, LateralLoad, Point
from calcbook.model.axes import AXES, other
from calcbook.model.channels import takes_computed
from calcbook.model.loads import SurfaceLoad
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import deck_areas
from calcbook.model.plan.shapes import joined, less, ring_of
from calcbook.standards.asce7 import wind_equipment as chapter
from calcbook.standards.asce7.wind_velocity import WindSite, velocity_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import Direction, edges_of, extent, grown
from calcbook.steps.wind.calc.floors import ExposedLevel
from calcbook.steps.wind.calc.massing import Massing
from calcbook.units import Kind

_NEAR = 3.0  # ft: a stated force so near a unit is taken to be the unit's
_WORDS = r"\b(rtus?|ahus?|hvac|units?|equipment|rooftop|screens?)\b"


class UnitForce(NamedTuple):
    area: Step
    GCr: Step
    force: Step


@dataclass(frozen=True, kw_only=True)
class UnitWind:
    """A screen has no uplift. `overturning` is about the deck."""

    unit: Equipment
    q: Step
    lateral: dict[Axis, UnitForce]
    overturning: dict[Axis, Step]
    uplift: UnitForce | None

    @property
    def center(self) -> Point:
        center = _place(self.unit).centroid
        return center.x, center.y

    @property
    def loads(self) -> list[LateralLoad]:
        unit = self.unit
        forces = {axis: one.force.value for axis, one in self.lateral.items() if one.force.value}
        return [LateralLoad(unit.level, "W", axis, force, self.center, unit.name) for axis, force in forces.items()]

    def on_deck(self, direction: Direction | None, *, uplift: bool) -> Iterator[SurfaceLoad]:
        """Over its footprint: the uplift evenly, and the overturning as a pressure that rises downwind."""
        if self.uplift is None:
            return
        plan, gradient = Polygon(self.unit.outline), (0.0, 0.0)
        if direction:
            moment = [direction.sense * self.overturning[axis].value * (axis == direction.axis) for axis in AXES]
            x, y = np.linalg.solve(_second_moments(plan), moment).tolist()
            gradient = (x + 0.0, y + 0.0)
        pressure = -self.uplift.force.value / plan.area if uplift else 0.0
        yield SurfaceLoad(self.unit.level, pressure, ring_of(plan), gradient, self.center, f"wind on {self.unit.name}")


def _second_moments(plan: Polygon) -> list[list[float]]:
    """Of x², xy and y², about the centroid."""
    xx = xy = yy = 0.0
    for start, end in edges_of(plan):
        (x0, y0), (x1, y1) = ((x - plan.centroid.x, y - plan.centroid.y) for x, y in (start, end))
        cross = x0 * y1 - x1 * y0
        xx += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
        yy += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
        xy += cross * (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) / 24
    return [[xx, xy], [xy, yy]]


def _place(unit: Equipment) -> BaseGeometry:
    return LineString(unit.line) if unit.line else Polygon(unit.outline)


def _outdoors(building: Building, massing: Massing, notes: Notes) -> Iterator[tuple[Equipment, ExposedLevel]]:
    floors = {floor.name: floor for floor in massing.floors}
    for unit in building.equipment:
        floor = floors.get(unit.level)
        if floor is None:
            walls = joined([block.plan for block in massing.blocks])
            if not (building.level(unit.level).is_ceiling or grown(walls).covers(_place(unit))):
                notes.leave_out(f"Wind on {unit.name}, which stands at or below grade.")
        elif not grown(floor.cover).covers(_place(unit)):
            if unit.height:
                yield unit, floor
                continue
            notes.leave_out(f"Wind on {unit.name}, which has no height.")
            if not unit.states_height:
                notes.warn(
                    "equipment-wind-needs-height",
                    f"{unit.name} stands outdoors on level {unit.level}, but has no height, so it takes NO wind.",
                    'Give its height, or height = "0 ft" if the wind does not reach it.',
                )


def equipment_wind(building: Building, massing: Massing, conditions: Conditions | None, notes: Notes) -> list[UnitWind]:
    units = list(_outdoors(building, massing, notes))
    if conditions is None:
        pushed = {load.level for load in building.lateral_loads if load.case == "W"}
        for unit in (unit for unit, _ in units if unit.level not in pushed):
            notes.warn(
                "wind-on-equipment",
                f"{unit.name} stands in the wind on level {unit.level}, but with no wind speed no force on it is "
                "calculated.",
                'Give [wind] a speed, or the force along each axis under [[lateral_loads]], as case "W".',
            )
        return []
    site = replace(conditions.site, Kd=chapter.directionality(conditions.edition, conditions.site.Kd))
    velocities: dict[float, Step] = {}
    winds = []
    for unit, floor in units:
        z = _height(conditions, unit, floor)
        if z not in velocities:
            height = var("h", z, Kind.LENGTH)
            velocities[z] = velocity_pressure(site, height, "directional", at="h", where="for rooftop equipment").q
        winds.append(_unit_wind(site, massing, unit, velocities[z]))
    _remark(building, conditions, winds, notes)
    return winds


def _height(conditions: Conditions, unit: Equipment, floor: ExposedLevel) -> float:
    """The building's h, or that of an open roof above it; the unit's own top where the clause stops short."""
    massing = conditions.massing
    under = (facet.roof for facet in massing.surfaces if facet.floor is floor and facet.shape.intersects(_place(unit)))
    own = max((massing.heights[roof].value for roof in under), default=floor.height)
    return max(massing.h.value, own + unit.height * chapter.is_above_scope(conditions.edition, massing.h.value))


def _unit_wind(site: WindSite, massing: Massing, unit: Equipment, q: Step) -> UnitWind:
    place, edition = _place(unit), site.edition
    plan, h = massing.base_under(place.centroid), var("h", massing.h.value, Kind.LENGTH)
    top, clear = var("H", unit.height, Kind.LENGTH), var("c", min(unit.clearance, unit.height), Kind.LENGTH)
    lateral, overturning = {}, {}
    for axis in AXES:
        b, B = (var(name, extent(one, other(axis)).length, Kind.LENGTH) for name, one in (("b", place), ("B", plan)))
        Af = step("A_f", b * (top - clear if clear.value else top), Kind.AREA, f"Face to the wind along {axis}")
        GCr = chapter.lateral_coefficient(edition, Af, B, h)
        force = chapter.lateral_force(site, q, GCr, Af)
        lateral[axis] = UnitForce(Af, GCr, force)
        arm = (top + clear if clear.value else top) / 2
        overturning[axis] = step("M", force * arm, Kind.MOMENT, "Overturning, about the deck")
    uplift = None
    if not unit.line:
        Ar = step("A_r", place.area, Kind.AREA, "Area on plan")
        B, L = (var(name, extent(plan, axis).length, Kind.LENGTH) for name, axis in zip("BL", AXES, strict=True))
        GCr = chapter.uplift_coefficient(edition, Ar, B, L)
        uplift = UnitForce(Ar, GCr, chapter.uplift_force(site, q, GCr, Ar))
    return UnitWind(unit=unit, q=q, lateral=lateral, overturning=overturning, uplift=uplift)


def _remark(building: Building, conditions: Conditions, winds: Sequence[UnitWind], notes: Notes) -> None:
    if not winds:
        return
    notes.assume("No parapet, screen or other unit shields rooftop equipment from the wind.")
    if chapter.is_above_scope(conditions.edition, conditions.massing.h.value):
        notes.assume(
            f"ASCE {conditions.edition} gives GCr for rooftop equipment only up to h = {conditions.text(60)}. It is "
            "used here too, with q at the top of each unit."
        )
    for unit in (wind.unit for wind in winds):
        if unit.line:
            notes.warn(
                "wind-on-screen",
                f"The wind on {unit.name} reaches the frames, but its overturning does NOT reach the members under "
                "it, since its posts and braces are not known.",
                "Give their reactions in loads.csv, as case W.",
            )
            continue
        areas = deck_areas(building, building.level(unit.level))
        plan, loaded = Polygon(unit.outline), joined([one.shape for one in areas if takes_computed(one.load, "W")])
        if areas and less(plan, loaded).area > 0.01 * plan.area:
            notes.warn(
                "wind-on-equipment",
                f"Part or all of {unit.name} stands over an opening, or on a load that takes no computed wind, so its "
                "uplift and overturning do NOT fully reach the members.",
                "Give them in loads.csv, as case W.",
            )
    for load in (load for load in building.lateral_loads if load.case == "W"):
        if names := _repeated(load, [wind for wind in winds if wind.unit.level == load.level]):
            notes.warn(
                "wind-on-equipment-twice",
                f"The stated wind force of {conditions.text(load.force, Kind.FORCE)} along {load.axis} on level "
                f"{load.level} seems to be that of {', '.join(names)}, which is already calculated. Both are applied.",
                "If they are the same force, remove it from [[lateral_loads]].",
            )


def _repeated(load: LateralLoad, winds: Sequence[UnitWind]) -> list[str]:
    """The units that a stated force names or is beside; or, with no note to say what it is, is about the size of."""
    forces = {wind.unit.name: wind.lateral[load.axis].force.value for wind in winds}
    named = [name for name in forces if re.search(rf"(?<!\w){re.escape(name)}(?!\w)", load.note, re.IGNORECASE)]
    if named:
        return named
    if load.at:
        return [wind.unit.name for wind in winds if _place(wind.unit).dwithin(shapely.Point(load.at), _NEAR)]
    is_alike = any(force / 2 <= load.force <= 2 * force for force in (*forces.values(), sum(forces.values())))
    return list(forces) if re.search(_WORDS, load.note, re.IGNORECASE) or (is_alike and not load.note) else []
