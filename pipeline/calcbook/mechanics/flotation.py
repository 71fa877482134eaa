"""Water pushing up under a building, for tsunami, flood and groundwater alike."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.formula import Expr, Ref, Step, const, step, total, var
from calcbook.model import Building, DeckLoad, Framing, Level
from calcbook.model.buoyant import Buoyant, basement_depth, enclosed_levels
from calcbook.model.flotation import Flotation, WaterFactors
from calcbook.model.loads import SurfaceLoad
from calcbook.model.notes import Notes
from calcbook.model.plan.cladding import cladding_lines
from calcbook.model.plan.decks import deck_areas, enclosed, footprint
from calcbook.model.plan.regions import NOTICEABLE_AREA, rings
from calcbook.model.plan.shapes import joined, less
from calcbook.model.plan.stairs import stair_ends
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.units import Kind

_DEEPEST_FOOTING = 5.0  # ft under a floor; a foot deeper than this suggests a story that no level shows


class Underside(NamedTuple):
    """A face that water reaches from below, `depth` under grade. With no `shape` it is all that its level encloses.

    `area` is by the outlines.
    """

    name: str
    depth: float
    area: float
    level: Level | None = None
    shape: BaseGeometry | None = None

    @property
    def has_deck(self) -> bool:
        return bool(self.level and (self.level.load or self.level.zones))


def flotation(
    building: Building,
    framing: Framing,
    table: Buoyant,
    *,
    water: Expr,
    head: Expr,
    clause: Ref,
    factors: list[WaterFactors],
) -> Flotation:
    """`water` is its unit weight, and `head` its height above grade."""

    def pressure_under(face: Underside, tag: str) -> Step:
        offset = var(f"z_{tag}" if tag else "z", abs(face.depth), Kind.LENGTH)
        height = head if not face.depth else head + offset if face.depth > 0 else head - offset
        note = f"z is the underside's distance {'below' if face.depth > 0 else 'above'} grade" if face.depth else ""
        return step(f"p_b{tag}", water * height, Kind.PRESSURE, f"Uplift under {face.name}", clause, note=note)

    wet = [face for face in _undersides(building, table) if face.depth + head.value > 0]
    tags = [str(number) if len(wet) > 1 else "" for number in range(1, len(wet) + 1)]
    pressures = [pressure_under(face, tag) for face, tag in zip(wet, tags, strict=True)]
    surfaces = [load for face, p in zip(wet, pressures, strict=True) for load in _surfaces(face, p.value)]
    under_raised_floor = None
    if raised := _raised_floor(building, table, head.value):
        under_raised_floor = pressure_under(raised, "f")
        surfaces += _surfaces(raised, under_raised_floor.value)
    # A stated area stands for the whole building, at its lowest face. The faces above still load their members.
    counted = wet[:1] if table.plan_area else wet
    force, net, is_short = None, {}, False
    if wet and (table.plan_area or wet[0].area):
        terms = (
            pressure * var(f"A_{tag}" if tag else "A", table.plan_area or face.area, Kind.AREA)
            for face, pressure, tag in zip(counted, pressures, tags, strict=False)
        )
        force = step("F_b", total(terms, Kind.FORCE), Kind.FORCE, "Buoyancy of the building", clause)
        by_outlines = sum(pressure.value * face.area for face, pressure in zip(wet, pressures, strict=True))
        is_short = counted != wet and force.value < by_outlines
        if weight := table.weight or _dead_weight(building, framing):
            source = "Stated" if table.weight else _what_is_weighed(building)
            dead = step("D", weight, Kind.FORCE, "Dead load", note=source)
            net = {each.method: net_uplift(force, dead, each) for each in factors}
    return Flotation(
        water=water,
        head=head,
        pressures=pressures,
        under_raised_floor=under_raised_floor,
        force=force,
        net=net,
        surfaces=tuple(surfaces),
        unweighed_slabs=[face.name for face in counted if not face.has_deck] if net and not table.weight else [],
        stated_area_is_short=is_short,
        slab_thickness=table.slab_thickness,
    )


def net_uplift(force: Expr, dead: Expr, factors: WaterFactors) -> Step:
    uplift = const(factors.water) * force - const(factors.dead) * dead
    return step("U", uplift, Kind.FORCE, f"Net uplift, {factors.method.upper()}", factors.clause)


def flotation_notes(lift: Flotation, *, cause: str, table_name: str) -> Notes:
    notes = Notes()
    if lift.floats:
        notes.warn("building-floats", f"{cause} lifts the building: its buoyancy exceeds the factored dead load.")
    elif lift.pressures and not lift.net:
        notes.warn(
            "flotation-not-checked",
            f"{cause} is not checked for flotation: the model gives no plan area or no weight.",
            f"Give plan_area and weight under [{table_name}].",
        )
    if lift.stated_area_is_short:
        notes.warn(
            "plan-area-short",
            f"{cause} also lifts a floor beside the lowest one, and the outlines displace more water than the stated "
            "plan area does.",
            "Remove plan_area to count each floor at its own depth.",
        )
    return notes


def basement_notes(building: Building, framing: Framing, table: Buoyant, *, table_name: str) -> Notes:
    notes = Notes()
    floor = building.grade - basement_depth(building, table)
    feet = [member.foot for member in framing.members if member.is_column or member.is_wall]
    if table.basement is None and floor - min(feet, default=floor) > _DEEPEST_FOOTING:
        notes.warn(
            "unstated-basement",
            "Columns or walls reach well under the lowest floor, but no basement is assumed.",
            f"If that is a basement, give {table_name}.basement.",
        )
    return notes


def _dead_weight(building: Building, framing: Framing) -> float:
    """Of all that the model holds, but for collateral, which may be absent."""
    decks = [area for level in building.levels for area in deck_areas(building, level)]
    weights = [area.shape.area * area.on_plan(area.load.dead) for area in decks]
    weights += [line.weight for line in cladding_lines(building)]
    weights += [member.weight for member in framing.members]
    weights += [unit.weight for unit in building.equipment]
    weights += [end.load.dead * end.landing.area for end in stair_ends(building) if end.level is not None]
    weights += [load.force for load in framing.loads if load.case == "D"]
    weights += [_force(load) for load in framing.deck_loads if load.case == "D"]
    return math.fsum(weights)


def _force(load: DeckLoad) -> float:
    return load.value if load.end is None else (load.value + load.end_value) / 2 * math.dist(load.start, load.end)


def _what_is_weighed(building: Building) -> str:
    has_stairs = any(zone.stair for level in building.levels for zone in level.zones)
    parts = ["decks", "members", *["equipment"] * bool(building.equipment), *["stairs"] * has_stairs]
    collateral = "collateral, " * any(load.collateral for load in building.loads.values())
    text = f"The model's {', '.join(parts)} and cladding; no {collateral}footings or soil"
    if free := [level.name for level in building.levels if _open_part(level).area > NOTICEABLE_AREA]:
        text += f". It includes the open parts of level {', '.join(free)}, taken as joined to the building"
    return text


def _open_part(level: Level) -> BaseGeometry:
    return less(footprint(level), enclosed(level))


def _undersides(building: Building, table: Buoyant) -> list[Underside]:
    """From the bottom up: the lowest floor, and whatever of each floor up to grade reaches beyond those under it."""
    depth, thickness = basement_depth(building, table), table.slab_thickness
    levels = enclosed_levels(building)
    if building.levels and not levels and not table.plan_area:
        return []
    floors = [level for level in levels if level.in_ranges or level.elevation <= building.grade]
    drawn = [level for level in floors if level.outline]
    lowest = levels[0] if levels else None
    if lowest and abs(building.grade - depth - lowest.elevation) > COINCIDE:
        lowest = None
    name = f"level {lowest.name}" if lowest else "the lowest floor"
    below = enclosed(drawn[0]) if drawn else shapely.Polygon()
    faces = [Underside(name, depth + thickness, below.area, lowest)]
    buried = [level for level in drawn if level.elevation <= building.grade + COINCIDE]
    for level in drawn[1 : len(buried) + 1]:
        beyond = less(enclosed(level), below)
        below = joined([below, enclosed(level)])
        if beyond.area > NOTICEABLE_AREA and level in buried:
            sunk = building.grade - level.elevation + thickness
            faces.append(Underside(f"level {level.name}", sunk, beyond.area, level, beyond))
        elif beyond.area > NOTICEABLE_AREA:
            faces.append(Underside("the floor at grade", thickness, beyond.area))
    return faces


def _raised_floor(building: Building, table: Buoyant, head: float) -> Underside | None:
    """A lowest floor above grade whose underside is wet: water may reach it through the space beneath."""
    if (levels := enclosed_levels(building)) and not basement_depth(building, table):
        level = levels[0]
        height = level.elevation - building.grade
        if height > COINCIDE and height - table.slab_thickness < head:
            return Underside(f"level {level.name}", table.slab_thickness - height, area=0, level=level)
    return None


def _surfaces(face: Underside, pressure: float) -> Iterator[SurfaceLoad]:
    if face.level and face.has_deck:
        shape = face.shape
        if shape is None and not _open_part(face.level).is_empty:
            shape = enclosed(face.level)  # water stands on both sides of an open deck
        for region in [None] if shape is None else rings(shape):
            yield SurfaceLoad(face.level.name, -pressure, region, label="buoyancy")
