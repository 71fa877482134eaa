"""The sheet and the design criteria of the flood."""

from collections.abc import Iterator

from calcbook.document import (
    Beside,
    Criterion,
    Facts,
    Heading,
    Piece,
    Sheet,
    Text,
    Value,
)
from calcbook.document.condensed import (
    on_one_line,
)
from calcbook.document.figures import fact
from calcbook.document.flotation import flotation_blocks
from calcbook.formula import worked
from calcbook.model import Building
from calcbook.steps.flood.calc.flood import FloodWorking, HydrostaticLoads
from calcbook.steps.flood.report.walls import factored_tables, pressure_diagram
from calcbook.units import Kind


def flood_sheet(building: Building, working: FloodWorking) -> Sheet:
    return Sheet("flood", "Flood and soil", "Flood loads", tuple(_blocks(building, working)))


def _blocks(building: Building, working: FloodWorking) -> Iterator[Piece]:
    zone, flood = ("Zone", working.table.zone), working.design_flood
    notices = [Text(notice, "warning") for notice in working.notices]
    if flood is None:
        yield Facts((zone,))
        yield Text("The zone sets the factor on any stated flood load, Fa.")
        yield from notices
        return
    water = fact(f"{flood.water.capitalize()} water", flood.unit_weight)
    yield Facts((zone, fact("Design flood above grade", flood.depth), water))
    yield from notices
    if working.loads is None:
        yield Text(
            "The flood is free to enter, so it puts no net hydrostatic load on walls or floors. "
            "Drag on piles and walls is not calculated; any stated Fa is combined for this zone."
        )
        return
    yield from worked(working.loads.head)
    yield from _wall_blocks(building, working.loads)
    yield from flotation_blocks(working.loads.lift)
    yield Text("The flood combinations also include wind, which is not in these figures.", "note")


def _wall_blocks(building: Building, loads: HydrostaticLoads) -> Iterator[Piece]:
    given = [fact("Lowest floor below grade", loads.basement)]
    if loads.flow:
        given += [fact("Flow", loads.flow.speed), fact("Drag coefficient", loads.flow.drag_coefficient)]
    yield Heading("Pressure on a wall")
    yield Facts(tuple(given))
    caption = "Water pressure on the upstream wall" if loads.flow else "Water pressure on a wall"
    diagram = (pressure_diagram(building, loads.wall, "water", caption),) if loads.wall.profile else ()
    yield from worked(*loads.wall.load, after=[loads.head])
    yield Beside(diagram, factored_tables("Fa", loads.wall), 0.42)


def flood_criteria(working: FloodWorking) -> Iterator[Criterion]:
    table = working.table
    zone = Criterion("Flood", "Flood zone", table.zone)
    design_class = Criterion("Flood", "Flood design class", str(table.design_class or "not stated"))
    yield from on_one_line("Flood zone; design class", [zone, design_class])
    if flood := working.design_flood:
        elevation = Value(flood.elevation, Kind.LENGTH)
        yield Criterion("Flood", "Design flood elevation", elevation)
        yield Criterion("Flood", "Lowest floor elevation", Value(flood.lowest_floor_elevation, Kind.LENGTH))
        yield Criterion("Flood", "Taken as dry inside up to", elevation if table.watertight else "open to the flood")
