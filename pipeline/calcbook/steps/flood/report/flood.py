"""The sheet and the design criteria of the flood."""

from collections.abc import Iterator

from calcbook.document import Block, Criterion, Facts, Heading, Sheet, Text, Value
from calcbook.document.figures import fact
from calcbook.document.flotation import flotation_blocks
from calcbook.formula import worked
from calcbook.model import Building
from calcbook.steps.flood.calc.flood import FloodWorking, HydrostaticLoads
from calcbook.steps.flood.report.walls import factored_table, pressure_diagram
from calcbook.units import Kind


def flood_sheet(building: Building, working: FloodWorking) -> Sheet:
    return Sheet("flood", "Flood and soil", "Flood loads", tuple(_blocks(building, working)))


def _blocks(building: Building, working: FloodWorking) -> Iterator[Block]:
    zone, flood = ("Zone", working.table.zone), working.design_flood
    notices = [Text(notice, "warning") for notice in working.notices]
    if flood is None:
        yield Facts((zone,))
        yield Text("The zone sets the factor on any Fa that is given in loads.csv or effects.csv.")
        yield from notices
        return
    water = fact(f"{flood.water.capitalize()} water", flood.unit_weight)
    yield Facts((zone, fact("Design flood above grade", flood.depth), water))
    yield from notices
    if working.loads is None:
        yield Text(
            "The flood is free to enter, so it puts no net hydrostatic load on walls or floors. "
            "Drag on piles and walls is not worked out; any Fa that is given is combined for this zone."
        )
        return
    yield from worked(working.loads.head)
    yield from _wall_blocks(building, working.loads)
    yield from flotation_blocks(working.loads.lift)
    yield Text("The flood combinations also hold wind, which is not in these figures.", "note")


def _wall_blocks(building: Building, loads: HydrostaticLoads) -> Iterator[Block]:
    given = [fact("Lowest floor below grade", loads.basement)]
    if loads.flow:
        given += [fact("Flow", loads.flow.speed), fact("Drag coefficient", loads.flow.drag_coefficient)]
    yield Heading("Pressure on a wall")
    yield Facts(tuple(given))
    if loads.wall.profile:
        caption = "Water pressure on the upstream wall" if loads.flow else "Water pressure on a wall"
        yield pressure_diagram(building, loads.wall, "water", caption)
    yield from worked(*loads.wall.load, after=[loads.head])
    yield factored_table("Fa", loads.wall)


def flood_criteria(working: FloodWorking) -> Iterator[Criterion]:
    table = working.table
    yield Criterion("Flood", "Flood zone", table.zone)
    yield Criterion("Flood", "Flood design class", str(table.design_class or "not stated"))
    if flood := working.design_flood:
        elevation = Value(flood.elevation, Kind.LENGTH)
        yield Criterion("Flood", "Design flood elevation", elevation)
        yield Criterion("Flood", "Lowest floor elevation", Value(flood.lowest_floor_elevation, Kind.LENGTH))
        yield Criterion("Flood", "Taken as dry inside up to", elevation if table.watertight else "open to the flood")
