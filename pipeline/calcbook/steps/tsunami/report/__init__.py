"""The tsunami sheets, with their design criteria and headline."""

from collections.abc import Iterator

from calcbook.document import (
    Block,
    Cell,
    Column,
    Criterion,
    Heading,
    Link,
    Piece,
    Report,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.document.figures import value_of
from calcbook.document.flotation import flotation_blocks
from calcbook.formula import Expr, worked
from calcbook.model.step import Worked
from calcbook.steps.tsunami.calc import Working
from calcbook.steps.tsunami.calc.building import BuildingLoads
from calcbook.steps.tsunami.calc.inundation import Inundation
from calcbook.steps.tsunami.records import TsunamiRecord
from calcbook.steps.tsunami.report.drag import drag_blocks, pressure_diagram
from calcbook.steps.tsunami.report.parts import object_blocks, part_blocks, stated_facts
from calcbook.units import Kind


def write(tsunami: Worked[TsunamiRecord, Working]) -> Report:
    working = tsunami.working
    loads, notices = working.loads, [Text(notice, "warning") for notice in working.notices]
    if loads is None:
        blocks = (*notices, *worked(working.water.weight), *object_blocks(working.objects, working.water))
        return Report(sheets=(Sheet("tsunami", "Tsunami", "Tsunami buoyancy of objects", blocks),))
    overall = (*_flow_blocks(loads.site), *_drag_blocks(loads), *notices)
    local = (*_local_blocks(working, loads), *_combination_blocks(working, loads))
    greatest = loads.greatest_drag
    return Report(
        sheets=(
            Sheet("tsunami", "Tsunami", "Tsunami flow and drag", overall),
            Sheet("tsunami-local", "Tsunami", "Tsunami buoyancy, local loads and combinations", local),
        ),
        criteria=tuple(_criteria(loads)),
        headlines=() if greatest is None else ((Link("tsunami", "Tsunami drag"), Value(greatest, Kind.FORCE)),),
    )


def _printed(site: Inundation) -> list[Expr]:
    """What the first sheet opens with, and no later working repeats."""
    flows = [value for flow in site.flows for value in (flow.depth, flow.speed)]
    return [site.water.weight, site.water.density, site.water.importance, site.closure, *flows]


def _flow_blocks(site: Inundation) -> Iterator[Block]:
    water = site.water
    yield stated_facts(
        {
            "Inundation depth": site.depth,
            "Stated flow speed": site.stated_speed,
            "First story": site.story_height,
            "Top of its windows": site.window_head,
        }
    )
    if site.speed is None:
        yield from worked(water.weight, water.importance, site.buoyant_depth)
        return
    steps = water.weight, water.density, water.importance, site.closure, site.speed, site.buoyant_depth
    yield from worked(*steps, *_printed(site))
    yield Text(
        "Each load case acts in inflow and in outflow. Load Case 1 takes the maximum speed, on no more than "
        "Load Case 2's depth, as a bound on the drag that goes with its buoyancy.",
        "note",
    )


def _drag_blocks(loads: BuildingLoads) -> Iterator[Piece]:
    if wider := loads.on_wider_face:
        yield pressure_diagram(wider, loads.site.depth.value)
    for drag in loads.drags:
        yield from drag_blocks(drag, _printed(loads.site), is_worked=drag is (wider or loads.drags[0]))


def _local_blocks(working: Working, loads: BuildingLoads) -> Iterator[Piece]:
    printed = _printed(loads.site)
    if loads.lift:
        yield from flotation_blocks(loads.lift)
    else:
        yield Text("An open structure fills with water, so it has no buoyancy as a whole.")
    yield from part_blocks(loads, printed)
    yield from object_blocks(working.objects, working.water)
    yield Heading("Debris impact")
    yield from worked(loads.debris, after=printed)
    yield Text("It strikes one perimeter member at a time, and is not added to the other tsunami loads.", "note")


def _combination_blocks(working: Working, loads: BuildingLoads) -> Iterator[Block]:
    def row(name: str, force: float) -> tuple[Cell, ...]:
        return name, force, working.factors.water, working.factored(force)

    rows = []
    for drag in loads.drags:
        along = f" along {drag.axis}" if drag.axis else ""
        rows += [row(f"Overall drag{along}, Load Case {case.flow.number}", case.force.value) for case in drag.cases]
    rows += [row(f"Drag on {component.name}", component.greatest) for component in loads.components]
    rows += [row(f"Water on one side of {wall.name}", wall.force.value) for wall in loads.walls]
    rows.append(row("Debris", loads.debris.value))
    yield Heading("Combinations")
    for rule in working.combinations:
        terms = " + ".join(f"{factor:g} {load}".removeprefix("1 ") for load, factor in rule.factors)
        yield Text((f"{rule.number}: {terms} (", working.factors.clause, ")"))
    columns = Column("Load"), Column("Tsu", Kind.FORCE), Column("Factor", Kind.NUMBER), Column("Factored", Kind.FORCE)
    yield Table(columns, tuple(rows), "Lateral loads, the same in both combinations; there is no allowable stress form")


def _criteria(loads: BuildingLoads) -> Iterator[Criterion]:
    site = loads.site
    yield Criterion("Tsunami", ("Inundation depth, ", Symbol("h_max")), value_of(site.depth))
    for result in (*([] if site.speed is None else [site.speed, site.closure]), site.water.importance, loads.debris):
        equation = result.equation
        yield Criterion("Tsunami", (f"{equation.title}, ", Symbol(equation.symbol)), value_of(result), equation.clause)
