"""A level's roof plan: its slopes and ridges, its equipment and its snow drifts."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.book.plans.floors import Unit, equipment_on
from calcbook.book.plans.framing import equipment
from calcbook.book.plans.grids import Window, rough_text
from calcbook.book.plans.paper import Paper
from calcbook.book.plans.parts import Area, Plan, cropped, spots_in
from calcbook.document import Arrow, Block, Dimension, Label, Link, Path, Text, Value
from calcbook.model import Building, Level, PlacedRoof, Point
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.model.plan.decks import facets_on, footprint, roofs_on, slab
from calcbook.model.plan.facets import Facet
from calcbook.model.plan.places import length_text
from calcbook.model.plan.shapes import common, joined, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.units import Kind, System

_HAIR = 2e-3  # ft
_DRIFTS = "Drifts are blue, with peak surcharge and width: the higher of leeward and windward. See "


class Plane(NamedTuple):
    roof: str
    shape: bytes  # as WKB
    uphill: Point
    slope: float


class Drift(NamedTuple):
    """It falls from `peak` on the line through `origin`, in the direction `away`."""

    mark: str
    shape: bytes
    peak: float
    width: float
    origin: Point
    away: Point


class RoofPlan(NamedTuple):
    slab: bytes
    covered: bytes  # the part of it under higher stories
    planes: tuple[Plane, ...]
    ridges: tuple[tuple[Point, Point, float], ...]  # each with its elevation
    drifts: tuple[Drift, ...]
    equipment: tuple[Unit, ...]
    notes: tuple[Text, ...]


def roof_plans(building: Building, snow: Sequence[LoadCase], system: System) -> Iterator[tuple[Level, RoofPlan]]:
    """Of each level that has a roof of its own shape, or a drift."""
    drifted: dict[str, dict[str, list[SurfaceLoad]]] = defaultdict(lambda: defaultdict(list))
    for load in (load for case in snow for load in case.surfaces if load.drift):
        drifted[load.level][load.drift].append(load)
    for level in building.levels:
        facets, drifts = facets_on(building, level), tuple(map(_drift, drifted[level.name].values()))
        if facets or drifts:
            said = " ".join(_described(roof, level, system) for roof in roofs_on(building, level))
            notes = [Text(f"{said} Arrows point down the slope.", "note")] if facets else []
            notes += [Text((_DRIFTS, Link("snow-drifts", "Snow drifts"), "."), "note")] if drifts else []
            planes = tuple(Plane(each.roof.name, each.shape.wkb, each.uphill, each.slope) for each in facets)
            units = equipment_on(building, level)
            higher = [footprint(each) for each in building.levels if each.is_story and each.elevation > level.elevation]
            under = common(slab(level), joined(higher))
            yield (
                level,
                RoofPlan(slab(level).wkb, under.wkb, planes, tuple(_ridges(facets)), drifts, units, tuple(notes)),
            )


def _drift(loads: list[SurfaceLoad]) -> Drift:
    """Each wind has its own pieces of it, cut where another drift is deeper."""
    highest = max(loads, key=lambda load: load.pressure)
    shape = joined([shapely.Polygon(load.region) for load in loads if load.pressure == highest.pressure])
    fall = math.hypot(*highest.gradient)
    away = (-highest.gradient[0] / fall, -highest.gradient[1] / fall)
    return Drift(highest.drift, shape.wkb, highest.pressure, highest.pressure / fall, highest.origin, away)


def _ridges(facets: list[Facet]) -> Iterator[tuple[Point, Point, float]]:
    for one, other in combinations(facets, 2):
        if one.roof == other.roof and one.slope and one.uphill == (-other.uphill[0], -other.uphill[1]):
            met = one.shape.boundary.intersection(other.shape.buffer(_HAIR))
            for line in shapely.get_parts(shapely.line_merge(met)):
                if line.length > COINCIDE:
                    start, *_, end = ((x, y) for x, y in line.coords)
                    yield start, end, one.roof.eave + one.run * math.tan(math.radians(one.slope))


def _described(roof: PlacedRoof, level: Level, system: System) -> str:
    sizes = (("overhang", roof.overhang), ("parapet", roof.parapet))
    parts = [
        f"open {roof.form.shape}" if roof.open else roof.form.shape,
        f"eave at {length_text(roof.eave, system)}",
        *(f"{length_text(size, system)} {name}" for name, size in sizes if size),
    ]
    return f"{roof.name}: {', '.join(parts)}; area load: {roof.load or level.load or 'none'}."


def slope_text(slope: float, system: System) -> str:
    if system == "SI":
        return f"{slope:.3g}°"
    rise = 12 * math.tan(math.radians(slope))
    is_fraction = rise < 1 and abs(16 * rise - round(16 * rise)) < 1e-3
    return f"{Fraction(round(16 * rise), 16)}:12" if is_fraction else f"{rise:.3g}:12"


def roof_blocks(roof: RoofPlan, paper: Paper) -> list[Block]:
    planes, drifts = ([shapely.from_wkb(each.shape) for each in own] for own in (roof.planes, roof.drifts))
    deck = shapely.from_wkb(roof.slab)
    units = [shapely.MultiPoint(unit.corners) for unit in roof.equipment]
    shown = Window(*shapely.total_bounds([*(planes or [deck]), *drifts, *units]).tolist())
    size = max(shown.width, shown.height)
    plan: Plan = [Area(shape, "member", "building") for shape in planes]
    plan.append(Area(deck, "edge" if planes else "member"))
    plan.append(Area(shapely.from_wkb(roof.covered), "dashed", label="Story above"))
    for drift, shape in zip(roof.drifts, drifts, strict=True):
        plan += _drift_shapes(drift, shape, paper.system)
    plan += equipment(roof.equipment)
    for start, end, elevation in roof.ridges:
        text = f"Ridge at {rough_text(elevation, paper.system)}"
        plan += [Path((start, end), "girder"), Label(start, text, along=end, small=True, narrow="Ridge")]
    covered = joined([*drifts, *(unit.convex_hull.buffer(size / 30) for unit in units)])
    for plane, shape in zip(roof.planes, planes, strict=True):
        plan += _slope(plane, shape, covered, size, paper.system)
    return paper.blocks(cropped(plan, shown), roof.notes)


def _slope(plane: Plane, shape: BaseGeometry, covered: BaseGeometry, size: float, system: System) -> Plan:
    """The arrow keeps off drifts and equipment, if they leave it room."""
    clear = shape.difference(covered)
    parts = polygons(clear if clear.area > 0.3 * shape.area else shape)
    if not parts:
        return []
    radius, spots = spots_in(max(parts, key=shapely.area))
    if not plane.slope:
        return [Label(spots[0], f"{plane.roof}\nflat", "center", small=True, spots=spots)]
    (x, y), (dx, dy), half = spots[0], plane.uphill, min(0.55 * radius, size / 14)
    tail, head = (x + half * dx, y + half * dy), (x - half * dx, y - half * dy)
    text = f"{plane.roof}\n{slope_text(plane.slope, system)}"
    return [Arrow(tail, head, "member"), Label((x, y), text, "above" if dx else "right", small=True)]


def _drift_shapes(drift: Drift, shape: BaseGeometry, system: System) -> Iterator[Area | Dimension | Label]:
    if not (parts := polygons(shape)):
        return
    yield Area(shape, "load", "water")
    largest = max(parts, key=shapely.area)
    _, spots = spots_in(largest)
    width = rough_text(drift.width, system)
    peak = Value(drift.peak, Kind.PRESSURE)
    one_line, stacked = ((f"{drift.mark}: ", peak, f"{joint}{width} wide") for joint in (", ", "\n"))
    yield Label(spots[0], one_line, "center", small=True, spots=spots, narrow=stacked)
    # The dimension stands off the middle, and only where the roof holds the whole width.
    (x, y), (dx, dy) = drift.origin, drift.away
    along = [(px - x) * -dy + (py - y) * dx for px, py in largest.exterior.coords]
    at = 0.7 * min(along) + 0.3 * max(along)
    start = (x - at * dy, y + at * dx)
    end = (start[0] + drift.width * dx, start[1] + drift.width * dy)
    if largest.buffer(COINCIDE).covers(shapely.LineString([start, end])):
        yield Dimension(start, end, width, optional=True)
