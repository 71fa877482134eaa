"""The sheets of the soil, alone and under the flood, and its design criteria."""

from collections.abc import Iterator

from calcbook.document import (
    Beside,
    Criterion,
    Facts,
    Heading,
    Link,
    Piece,
    Rich,
    Sheet,
    Text,
    Value,
    for_method,
)
from calcbook.document.figures import fact, value_of
from calcbook.document.flotation import flotation_blocks
from calcbook.formula import worked
from calcbook.model import Building
from calcbook.steps.flood.calc.flooded_soil import FloodedWall
from calcbook.steps.flood.calc.ground import GROUNDWATER, SoilProperties
from calcbook.steps.flood.calc.soil import SoilWorking
from calcbook.steps.flood.report.walls import factored_tables, pressure_diagram
from calcbook.units import Kind

_METHOD = (
    "The flood saturates the ground. The soil presses with its submerged weight, as H, and the water with its whole "
    "head, as Fa. The wall must also carry the soil with no flood."
)
_COUNTED_ONCE = " Water that is there without the flood is counted once, with the greater of the two factors."
_WATER_TABLE = "Water table below grade"


def soil_sheet(building: Building, soil: SoilWorking, *, flooded: bool) -> Sheet:
    given = [fact("Retained height", soil.height)]
    if soil.earth:
        given += _properties(soil.earth.backfill.stated, wet_from_title=_WATER_TABLE)
    elif soil.water_table is not None:
        given += [fact(_WATER_TABLE, soil.water_table), fact("Water", GROUNDWATER)]
    blocks: list[Piece] = [Facts(tuple(given))]
    blocks += [Text(warning, "warning") for warning in soil.notices.findings]
    blocks += [Text(assumption, "note") for assumption in soil.notices.assumptions]
    if flooded:
        blocks.append(Text(("The same wall also takes ", Link("flood-soil", "soil and flood together"), "."), "note"))
    if soil.earth:
        diagram = pressure_diagram(building, soil.earth.wall, "soil", "Lateral pressure of soil, surcharge and water")
        blocks += [
            Heading("Pressure on the basement wall"),
            *worked(*soil.earth.wall.load),
            Beside((diagram,), factored_tables("H", soil.earth.wall), 0.42),
        ]
    if soil.lift:
        blocks += flotation_blocks(soil.lift)
    return Sheet("soil", "Flood and soil", "Soil and groundwater", tuple(blocks))


def flooded_wall_sheet(wall: FloodedWall) -> Sheet:
    given = [
        fact("Retained height", wall.height),
        fact("Flood's head at the base", wall.flood.head),
        fact("Flood water", wall.flood.unit_weight),
        *_properties(wall.stated, wet_from_title="Soil under water from"),
    ]
    parts, opening = [*wall.soil, *wall.flood.load], _METHOD
    if wall.groundwater:
        given.append(fact("Groundwater's head", wall.groundwater.head))
        parts += wall.groundwater.load
        opening += _COUNTED_ONCE
    blocks: list[Piece] = [Text(opening), Facts(tuple(given)), *worked(*parts)]
    for method, load in wall.combined.items():
        blocks.append(for_method(method, Heading(f"Together, {method.upper()}"), *worked(*load, after=parts)))
    return Sheet("flood-soil", "Flood and soil", "Soil and flood on the basement wall", tuple(blocks))


def _properties(stated: SoilProperties, *, wet_from_title: str) -> list[tuple[Rich, Rich]]:
    given = {
        "Unit weight": stated.unit_weight,
        "Friction angle": stated.friction_angle,
        "Coefficient": stated.coefficient,
        "Equivalent fluid pressure": stated.fluid_pressure,
        "Surcharge": stated.surcharge,
        wet_from_title: stated.wet_from,
        "Water": None if stated.wet_from is None else GROUNDWATER,
        "Saturated unit weight": stated.saturated_weight,
    }
    return [fact(title, value) for title, value in given.items() if value is not None]


def soil_criteria(soil: SoilWorking) -> Iterator[Criterion]:
    if soil.earth:
        yield Criterion("Soil", "Equivalent fluid pressure, drained", value_of(soil.earth.backfill.ground.drained))
    if soil.table.surcharge:
        yield Criterion("Soil", "Surcharge", Value(soil.table.surcharge, Kind.PRESSURE))
    yield Criterion("Soil", _WATER_TABLE, "none; drained" if soil.water_table is None else value_of(soil.water_table))
