"""Tsunami drag on the whole building, and its share at each level."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from calcbook.document import (
    Arrow,
    Block,
    Cell,
    Column,
    Drawing,
    Facts,
    Heading,
    Label,
    Path,
    Shape,
    Table,
    Value,
)
from calcbook.document.figures import box, fact, value_of
from calcbook.formula import Expr, Step, var, worked
from calcbook.model import Building, Level
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.shapes import joined
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import tsunami as provisions
from calcbook.standards.asce7.tsunami import Flow, Fluid
from calcbook.steps.tsunami.settings import Tsunami
from calcbook.units import Kind


class Drag(NamedTuple):
    """The force of each load case for flow along `axis`, which is empty where the width is stated."""

    axis: str
    width: Expr
    forces: list[tuple[Flow, Step]]


def stories(building: Building) -> list[Level]:
    """The levels above grade, less mezzanines, which the facade passes by."""
    above = [level for level in building.levels if level.elevation > building.grade + COINCIDE]
    return [level for level in above if level.in_ranges or level is above[-1]]


def widths(building: Building, table: Tsunami, depth: float) -> dict[str, float]:
    """Square to the flow along each axis: the extent of the levels over every story that gets wet."""
    if table.width is not None:
        return {"": table.width}
    levels = [level for level in stories(building) if level.outline]
    dry = [level for level in levels if level.elevation - building.grade >= depth]
    wet = [level for level in levels if not dry or level.elevation <= dry[0].elevation]
    if not wet:
        return {}
    west, south, east, north = joined([footprint(level) for level in wet]).bounds
    return {"x": north - south, "y": east - west}


def drags(building: Building, table: Tsunami, water: Fluid, closed: Expr, flows: list[Flow]) -> list[Drag]:
    found = []
    for axis, size in widths(building, table, flows[-1].depth.value).items() if flows else ():
        width, forces = var("B", size, Kind.LENGTH), []
        for flow in flows:
            stated = None if table.Cd is None else var("C_d", table.Cd)
            coefficient = provisions.building_drag_coefficient(water.edition, width, flow) if stated is None else stated
            forces.append((flow, provisions.overall_drag(water, coefficient, closed, width, flow)))
        found.append(Drag(axis, width, forces))
    return found


def level_forces(building: Building, depth: float, force: float) -> dict[str, float]:
    """A level takes the wet height between the middles of its stories; the rest goes straight to the ground."""
    levels = stories(building)
    heights = [0.0, *(level.elevation - building.grade for level in levels)]
    limits = [*(min((low + high) / 2, depth) for low, high in pairwise(heights)), depth]
    return {
        level.name: force * (top - foot) / depth for level, (foot, top) in zip(levels, pairwise(limits), strict=True)
    }


def all_forces(building: Building, depth: float, force: float) -> dict[str, float]:
    """With the share that goes straight to the ground, under the name of the level at grade if there is one."""
    shares = level_forces(building, depth, force)
    at_grade = (level.name for level in building.levels if abs(level.elevation - building.grade) <= COINCIDE)
    name = next(at_grade, "grade")
    while name in shares:
        name += "_"
    return {name: force - sum(shares.values()), **shares}


def drag_blocks(building: Building, table: Tsunami, drag: Drag, printed: list[Expr]) -> Iterator[Block]:
    yield Heading(f"Overall drag, flow along {drag.axis}" if drag.axis else "Overall drag")
    stated = [] if table.Cd is None else [fact("Stated drag coefficient", var("C_d", table.Cd))]
    yield Facts((fact("Width square to the flow", drag.width), *stated))
    yield from worked(*(force for _, force in drag.forces), after=printed)
    shares = [level_forces(building, flow.depth.value, force.value) for flow, force in drag.forces]
    if not shares[0]:
        return
    rows: list[tuple[Cell, ...]] = [
        (level.name, level.elevation - building.grade, *(share[level.name] for share in shares))
        for level in reversed(stories(building))
        if any(share[level.name] for share in shares)
    ]
    totals = [force.value for _, force in drag.forces]
    rows.append(
        ("Straight to grade", 0.0, *(whole - sum(share.values()) for whole, share in zip(totals, shares, strict=True)))
    )
    rows.append(("Total", None, *totals))
    cases = [Column(f"Load Case {flow.number}", Kind.FORCE) for flow, _ in drag.forces]
    columns = Column("Level"), Column("Above grade", Kind.LENGTH), *cases
    yield Table(
        columns, tuple(rows), "Drag by level, on the wet height between the middles of the storeys", total_rows=1
    )


def pressure_diagram(building: Building, drag: Drag, depth: float) -> Drawing:
    """The drag pressure of Load Cases 2 and 3, each beside the building."""
    heights = {level.name: level.elevation - building.grade for level in stories(building)}
    top = min(max(heights.values(), default=1.15 * depth), 1.5 * depth)
    size = max(top, depth)
    cases = [(flow, force, force.value / (drag.width.value * flow.depth.value)) for flow, force in drag.forces[1:]]
    peak = max(pressure for *_, pressure in cases)
    shapes: list[Shape] = []
    for index, (flow, force, pressure) in enumerate(cases):
        x, wet = 2.1 * size * index, flow.depth.value
        left = x - 0.5 * size * pressure / peak
        shapes += [
            box(x - 0.9 * size, 0, x, wet, "water", "none"),
            box(left, 0, x, wet, "load", "load"),
            box(x, 0, x + 0.6 * size, top, "building", "member"),
            Path(((x - 0.9 * size, 0), (x + 0.75 * size, 0)), "ground"),
            Arrow((left - 0.2 * size, wet / 2), (x, wet / 2)),
            Label((x - 0.45 * size, wet), (Value(pressure, Kind.PRESSURE), " over ", Value(wet, Kind.LENGTH))),
            Label((x - 0.1 * size, -0.06 * size), (f"Load Case {flow.number}: ", value_of(force)), "below"),
        ]
        for name, z in heights.items():
            if z <= top:
                shapes += [Path(((x, z), (x + 0.6 * size, z)), "thin"), Label((x + 0.6 * size, z), name, "right")]
    return Drawing(tuple(shapes), "Drag pressure on the building's full width", 150)
