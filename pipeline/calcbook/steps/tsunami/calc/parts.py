"""Tsunami loads on the parts that a project lists: components, walls, floors and loose objects."""

from typing import Any, NamedTuple

from calcbook.document import Block, Facts, Heading, Text
from calcbook.document.figures import fact
from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, minimum, step, var, worked
from calcbook.model import Building, Level
from calcbook.standards.asce7 import tsunami as provisions
from calcbook.standards.asce7.tsunami import Flow, Fluid
from calcbook.steps.flood.calc.flotation import Factors, net_uplift
from calcbook.steps.tsunami.settings import Component, Tsunami, TsunamiObject, TsunamiWall
from calcbook.units import Kind, System, shown


class Inundation(NamedTuple):
    """What every part needs, all of it printed already. With no speed there are no `flows`."""

    water: Fluid
    depth: Expr
    closure: Expr
    flows: list[Flow]
    system: System

    @property
    def printed(self) -> list[Expr]:
        flows = [value for flow in self.flows for value in (flow.depth, flow.speed)]
        return [self.water.weight, self.water.density, self.water.importance, self.closure, *flows]


class Part(NamedTuple):
    """`load` is its greatest force, or on a floor its pressure."""

    name: str
    load: Step
    results: dict[str, Any]
    blocks: list[Block]


def _height(height: float | None, symbol: str = "h") -> Expr | None:
    return None if height is None else var(symbol, height, Kind.LENGTH)


def component(site: Inundation, stated: Component) -> Part:
    edition, height = site.water.edition, _height(stated.height)
    width = var("b_t" if stated.shape == "exterior" else "b", stated.width, Kind.LENGTH)
    given = [fact("Width", width), *([] if height is None else [fact("Height", height)])]
    if stated.shape == "exterior":
        clause = provisions.COMPONENT_DRAG.of(edition)
        width = step("b", site.closure * width, Kind.LENGTH, "Width that debris closes", clause)
    if stated.Cd is None:
        coefficient: Expr = provisions.component_drag_coefficient(edition, stated.shape or "")
    else:
        given.append(fact("Stated drag coefficient", coefficient := var("C_d", stated.Cd)))
    forces = {
        f"case{flow.number}": provisions.component_drag(site.water, coefficient, width, height, flow, stated.bore)
        for flow in site.flows[1:]
    }
    blocks: list[Block] = [
        Heading(f"Drag on {stated.name}"),
        Facts(tuple(given)),
        *worked(*forces.values(), after=site.printed),
    ]
    results = {case: shown(force.value, Kind.FORCE, site.system) for case, force in forces.items()}
    return Part(stated.name, max(forces.values(), key=lambda force: force.value), results, blocks)


def wall(site: Inundation, stated: TsunamiWall) -> Part:
    width, height = var("b", stated.width, Kind.LENGTH), _height(stated.height)
    force = provisions.hydrostatic_force(site.water, width, site.depth, height)
    blocks: list[Block] = [
        Heading(f"Water on one side of {stated.name}"),
        Facts((fact("Width", width), *([] if height is None else [fact("Height", height)]))),
        *worked(force, after=site.printed),
    ]
    return Part(stated.name, force, {"force": shown(force.value, Kind.FORCE, site.system)}, blocks)


def loose_object(water: Fluid, depth: Expr | None, stated: TsunamiObject, factors: Factors, system: System) -> Part:
    area, draught = var("A", stated.plan_area, Kind.AREA), var("d", stated.depth, Kind.LENGTH)
    wet = draught if depth is None or draught <= depth else minimum(draught, depth)
    force = provisions.buoyancy(water, step("V_w", area * wet, Kind.VOLUME, "Displaced volume"))
    given = [fact("Plan area", area), fact("Depth under water", draught)]
    results: dict[str, Any] = {"buoyancy": shown(force.value, Kind.FORCE, system)}
    steps, verdict = [force], "Whether it floats is not checked, as its weight is not stated."
    if stated.weight is not None:
        given.insert(0, fact("Weight", weight := var("D", stated.weight, Kind.FORCE)))
        net, floats = net_uplift(force, weight, factors), bool(force > weight)
        verdict = (
            "It floats: its buoyancy exceeds its weight." if floats else "It does not float under its full weight."
        )
        verdict += " To stay in place it needs anchors for the net uplift." if net.value > 0 else ""
        results |= {"net_uplift": shown(net.value, Kind.FORCE, system), "floats": floats}
        steps.append(net)
    heading = Heading(f"Buoyancy of {stated.name}")
    blocks: list[Block] = [heading, Facts(tuple(given)), *worked(*steps, after=[water.weight]), Text(verdict)]
    return Part(stated.name, force, results, blocks)


def flooded_floors(building: Building, depth: float) -> list[Level]:
    return [level for level in building.levels if 0 < level.elevation - building.grade < depth]


def retained(site: Inundation, building: Building, table: Tsunami) -> list[Part]:
    """On the floors that are listed, and on any other flooded level that has a parapet."""
    flooded = flooded_floors(building, site.depth.value)
    perimeters: dict[str, float | None] = {level.name: level.parapet for level in flooded if level.parapet}
    for index, floor in enumerate(table.retained, start=1):
        heights = [level.elevation - building.grade for level in building.levels if level.name == floor.level]
        if not heights or heights[0] >= site.depth.value:
            remedy = "The levels under water are: " + (", ".join(level.name for level in flooded) or "none") + "."
            raise setting_error(f"tsunami.retained[{index}].level", f'No level "{floor.level}" is under water', remedy)
        perimeters[floor.level] = floor.height
    parts = []
    for level in reversed(building.levels):
        if level.name in perimeters:
            floor_height = var("z", level.elevation - building.grade, Kind.LENGTH)
            perimeter = _height(perimeters[level.name], "h_p")
            pressure = provisions.retained_pressure(site.water, site.depth, floor_height, perimeter)
            given = [fact("Above grade", floor_height), *([] if perimeter is None else [fact("Perimeter", perimeter)])]
            heading = Heading(f"Water retained on level {level.name}")
            blocks: list[Block] = [heading, Facts(tuple(given)), *worked(pressure, after=site.printed)]
            parts.append(
                Part(level.name, pressure, {"pressure": shown(pressure.value, Kind.PRESSURE, site.system)}, blocks)
            )
    return parts
