"""Water pushing up under a building, for tsunami, flood and groundwater alike."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.document import Block, Heading, Text, Value
from calcbook.formula import Expr, Ref, Step, const, step, total, var, worked
from calcbook.model import Building, Framing, Level
from calcbook.model.loads import SurfaceLoad
from calcbook.model.plan.cladding import cladding_lines
from calcbook.model.plan.decks import dead_on_plan, deck_areas, footprint
from calcbook.model.plan.regions import NOTICEABLE_AREA, rings
from calcbook.model.plan.shapes import joined, less
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.flood.settings import Buoyant
from calcbook.units import Kind, System, shown

_DEEPEST_FOOTING = 5.0  # ft under a floor; a foot deeper than this suggests a story that no level shows
T = TypeVar("T", bound=Buoyant)


class Underside(NamedTuple):
    """A face that water reaches from below, `depth` under grade. With no `shape` it is the whole of its level."""

    name: str
    depth: float
    area: float
    level: Level | None = None
    shape: BaseGeometry | None = None


class Factors(NamedTuple):
    """One combination's factors on the water and on the dead load that holds it down."""

    name: str
    water: float
    dead: float
    clause: Ref


class Flotation(NamedTuple):
    """`force` is None where no area is known. A positive `net` uplift, by combination, needs anchors."""

    pressures: list[Step]
    force: Step | None
    net: dict[str, Step]
    surfaces: tuple[SurfaceLoad, ...]
    blocks: list[Block]

    @property
    def floats(self) -> bool:
        return any(uplift.value > 0 for uplift in self.net.values())


def completed(table: T, *others: Buoyant | None) -> T:
    """What one table says of the basement and the building's weight holds for the others, unless they say otherwise."""
    stated = {
        key: getattr(other, key)
        for other in reversed(others)
        if other is not None
        for key in other.model_fields_set & Buoyant.model_fields.keys() - table.model_fields_set
    }
    return table.model_copy(update=stated)


def basement_warnings(building: Building, framing: Framing, table: Buoyant, name: str) -> list[str]:
    floor = building.grade - basement_depth(building, table)
    feet = [member.foot for member in framing.members if member.type in ("column", "wall")]
    if table.basement is None and floor - min(feet, default=floor) > _DEEPEST_FOOTING:
        return [f"Columns or walls reach well under the lowest floor. If that is a basement, give {name}.basement."]
    return []


def basement_depth(building: Building, table: Buoyant) -> float:
    if table.basement is not None:
        return table.basement
    return max([0.0, *(building.grade - level.elevation for level in building.levels)])


def dead_weight(building: Building, framing: Framing) -> float:
    """Of all that the model holds: decks, members, cladding and the dead loads put on members."""
    decks = sum(
        area.shape.area * dead_on_plan(building, level, area.load)
        for level in building.levels
        for area in deck_areas(building, level)
    )
    cladding = sum(line.weight for line in cladding_lines(building))
    members = sum(member.weight for member in framing.members)
    return float(decks + cladding + members + sum(load.force for load in framing.loads if load.case == "D"))


def undersides(building: Building, table: Buoyant) -> list[Underside]:
    """From the bottom up: the lowest floor, and whatever of each floor up to grade reaches beyond those under it."""
    depth, thickness = basement_depth(building, table), table.slab_thickness
    floors = [level for level in building.levels if level.in_ranges or level.elevation <= building.grade]
    drawn = [level for level in floors if level.outline]
    lowest = building.levels[0] if building.levels else None
    if lowest and abs(building.grade - depth - lowest.elevation) > COINCIDE:
        lowest = None
    name = f"level {lowest.name}" if lowest else "the lowest floor"
    below = footprint(drawn[0]) if drawn else shapely.Polygon()
    faces = [Underside(name, depth + thickness, table.plan_area or below.area, lowest)]
    if table.plan_area:
        return faces
    buried = [level for level in drawn if level.elevation <= building.grade + COINCIDE]
    for level in drawn[1 : len(buried) + 1]:
        beyond = less(footprint(level), below)
        below = joined([below, footprint(level)])
        if beyond.area > NOTICEABLE_AREA and level in buried:
            sunk = building.grade - level.elevation + thickness
            faces.append(Underside(f"level {level.name}", sunk, beyond.area, level, beyond))
        elif beyond.area > NOTICEABLE_AREA:
            faces.append(Underside("the floor at grade", thickness, beyond.area))
    return faces


def flotation(
    building: Building, framing: Framing, table: Buoyant, water: Expr, head: Expr, clause: Ref, factors: list[Factors]
) -> Flotation:
    """`head` is the height of the water above grade."""
    wet = [face for face in undersides(building, table) if face.depth + head.value > 0]
    tags = [str(number) if len(wet) > 1 else "" for number in range(1, len(wet) + 1)]
    pressures = [_pressure(face, tag, water, head, clause) for face, tag in zip(wet, tags, strict=True)]
    carried = list(zip(wet, pressures, strict=True))
    for face in _raised_floor(building, table, head.value):
        carried.append((face, _pressure(face, "f", water, head, clause)))
    force, net = None, {}
    weight = table.weight or dead_weight(building, framing)
    if wet and wet[0].area:
        areas = [var(f"A_{tag}" if tag else "A", face.area, Kind.AREA) for face, tag in zip(wet, tags, strict=True)]
        lift = total((pressure * area for pressure, area in zip(pressures, areas, strict=True)), Kind.FORCE)
        force = step("F_b", lift, Kind.FORCE, "Buoyancy of the building", clause)
        if weight:
            source = "Stated" if table.weight else "The model's decks, members and cladding; no footings or soil"
            dead = step("D", weight, Kind.FORCE, "Dead load", note=source)
            net = {each.name: net_uplift(force, dead, each) for each in factors}
    surfaces = tuple(load for face, pressure in carried for load in _surfaces(face, pressure.value))
    result = Flotation(pressures, force, net, surfaces, [])
    steps = worked(*(p for _, p in carried), *([] if force is None else [force]), *net.values(), after=[water, head])
    left_out = _slabs_left_out(table, wet) if net and not table.weight else ()
    return result._replace(blocks=[Heading("Buoyancy of the building"), *steps, *left_out, *_findings(result)])


def _slabs_left_out(table: Buoyant, wet: list[Underside]) -> Iterator[Block]:
    if bare := " and ".join(face.name for face in wet if not (face.level and (face.level.load or face.level.zones))):
        thick = (", ", Value(table.slab_thickness, Kind.THICKNESS), " thick,") if table.slab_thickness else ()
        rest = " displaces water, but the model has no deck there, so its weight is NOT in D. State weight to count it."
        yield Text((f"The slab of {bare}", *thick, rest), "note")


def net_uplift(force: Expr, dead: Expr, factors: Factors) -> Step:
    uplift = const(factors.water) * force - const(factors.dead) * dead
    return step("U", uplift, Kind.FORCE, f"Net uplift, {factors.name}", factors.clause)


def _pressure(face: Underside, tag: str, water: Expr, head: Expr, clause: Ref) -> Step:
    offset = var(f"z_{tag}" if tag else "z", abs(face.depth), Kind.LENGTH)
    height = head if not face.depth else head + offset if face.depth > 0 else head - offset
    note = f"z is the underside's distance {'below' if face.depth > 0 else 'above'} grade" if face.depth else ""
    return step(f"p_b{tag}", water * height, Kind.PRESSURE, f"Uplift under {face.name}", clause, note=note)


def _raised_floor(building: Building, table: Buoyant, head: float) -> Iterator[Underside]:
    """A lowest floor that is above grade but under water, which may reach it through the space beneath."""
    if building.levels and not basement_depth(building, table):
        level = building.levels[0]
        height = level.elevation - building.grade
        if height > COINCIDE and height - table.slab_thickness < head and height < head:
            yield Underside(f"level {level.name}", table.slab_thickness - height, 0, level)


def _surfaces(face: Underside, pressure: float) -> Iterator[SurfaceLoad]:
    if face.level and (face.level.load or face.level.zones):
        for region in [None] if face.shape is None else rings(face.shape):
            yield SurfaceLoad(face.level.name, -pressure, region, label="buoyancy")


def _findings(result: Flotation) -> Iterator[Block]:
    if not result.pressures:
        yield Text("The water does not reach the underside of the building.")
        return
    if result.force is None:
        yield Text("Flotation is NOT checked: give plan_area, or levels with outlines.", "warning")
    elif not result.net:
        yield Text("Flotation is NOT checked: give weight, or levels with dead loads.", "warning")
    elif result.floats:
        yield Text("The uplift exceeds the dead load that holds it down: the building needs anchors.", "warning")
    else:
        yield Text("The dead load holds the building down as a whole.")
    if levels := list(dict.fromkeys(load.level for load in result.surfaces)):
        yield Text(f"The uplift is carried to any members under the deck of level {', '.join(levels)}.", "note")
    else:
        yield Text("The model has no deck at the underside, so no member carries this uplift.", "note")


def flotation_results(result: Flotation, system: System) -> dict[str, Any]:
    results: dict[str, Any] = {}
    if result.pressures:
        results["uplift"] = shown(result.pressures[0].value, Kind.PRESSURE, system)
    if result.force is not None:
        results["buoyancy"] = shown(result.force.value, Kind.FORCE, system)
    if result.net:
        results["net_uplift"] = {name.lower(): shown(net.value, Kind.FORCE, system) for name, net in result.net.items()}
        results["floats"] = result.floats
    return results


def flotation_warnings(result: Flotation, cause: str, table: str) -> list[str]:
    if result.floats:
        return [f"{cause} lifts the building: its buoyancy exceeds the factored dead load."]
    if result.pressures and not result.net:
        return [f"Flotation is not checked for [{table}]: the model gives no plan area or no weight."]
    return []
