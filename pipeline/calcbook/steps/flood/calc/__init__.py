"""The flood step: [flood] gives Fa, and [soil] gives H."""

from collections.abc import Iterator
from typing import Any

from calcbook.document import Block, Criterion, Facts, Hazard, Heading, Link, Report, Sheet, Text, Value
from calcbook.document.figures import fact
from calcbook.errors import setting_error
from calcbook.formula import Expr, var, worked
from calcbook.model import Basis, Building, Framing
from calcbook.model.loads import FloodZone, LoadCase
from calcbook.standards.asce7 import combinations
from calcbook.standards.asce7 import flood as provisions
from calcbook.steps.flood.calc import walls
from calcbook.steps.flood.calc.flooded_soil import flooded_wall
from calcbook.steps.flood.calc.flotation import (
    Factors,
    basement_depth,
    basement_warnings,
    completed,
    flotation,
    flotation_results,
    flotation_warnings,
)
from calcbook.steps.flood.calc.soil import presses, soil_loads
from calcbook.steps.flood.settings import Flood, Soil
from calcbook.units import Kind

NOT_COVERED = (
    "Flood: waves, debris, scour, breakaway walls, flow over 10 ft/s, and Supplement 2 to ASCE 7-22. "
    "Wall pressures are not carried to the frames.",
)


def run(basis: Basis, building: Building, framing: Framing, flood: Flood | None, soil: Soil | None) -> Hazard:
    flood, soil = flood and completed(flood, soil), soil and completed(soil, flood)
    parts = [] if flood is None else [_flood_loads(basis, building, framing, flood)]
    together = _with_soil(basis, building, flood, soil) if flood and soil and presses(soil) else None
    parts += [] if soil is None else [soil_loads(basis, building, framing, soil, together is not None)]
    parts += [] if together is None else [together]
    reports = [part.report for part in parts]
    both = len({case.case for part in parts for case in part.cases}) > 1
    overlap = ["Groundwater (H) and the flood (Fa) are each taken whole, so members carry both uplifts together."]
    report = Report(
        results={
            table: {key: value for each in reports for key, value in each.results.get(table, {}).items()}
            for table in dict.fromkeys(table for each in reports for table in each.results)
        },
        sheets=tuple(sheet for each in reports for sheet in each.sheets),
        criteria=tuple(line for each in reports for line in each.criteria),
        headlines=tuple(line for each in reports for line in each.headlines),
        warnings=tuple(line for each in reports for line in each.warnings),
        assumptions=(*(line for each in reports for line in each.assumptions), *(overlap if both else [])),
        not_covered=tuple(line for each in reports for line in each.not_covered),
    )
    cases = tuple(case for part in parts for case in part.cases)
    return Hazard(report, cases, flood_zone=None if flood is None else _zone(flood))


def _zone(table: Flood) -> FloodZone:
    return "noncoastal" if table.zone == "A" else "coastal"


def _factors(basis: Basis, table: Flood) -> list[Factors]:
    return [
        Factors(
            method.upper(),
            combinations.FLOOD_FACTOR[method][_zone(table)],
            dead,
            (combinations.STRENGTH_FLOOD if method == "lrfd" else combinations.ALLOWABLE_FLOOD).of(basis.edition),
        )
        for method, dead in combinations.RESISTING_DEAD.items()
    ]


def _depth(building: Building, table: Flood) -> Expr | None:
    depth = table.depth if table.elevation is None else table.elevation - building.grade
    return None if depth is None else var("d_f", depth, Kind.LENGTH)


def _water(table: Flood) -> tuple[str, Expr]:
    kind = table.water or ("fresh" if table.zone == "A" else "salt")
    return kind, var("γ_w", provisions.WATER[kind], Kind.UNIT_WEIGHT)


def _surface(basis: Basis, table: Flood, head: Expr) -> Expr:
    """Of the water on the upstream wall, above grade."""
    if not table.speed:
        return head
    return head + provisions.flow_surcharge(basis.edition, var("a", table.drag), var("V", table.speed, Kind.SPEED))


def _with_soil(basis: Basis, building: Building, flood: Flood, soil: Soil) -> Hazard | None:
    depth, height = _depth(building, flood), basement_depth(building, soil)
    if depth is None or not flood.watertight or not height:
        return None
    surface = _surface(basis, flood, provisions.design_depth(basis.edition, depth)).value
    if surface + height <= 0:
        return None
    return flooded_wall(basis, building, soil, _water(flood)[1].value, surface, _factors(basis, flood))


def _zone_alone(basis: Basis, table: Flood) -> Hazard:
    notices = list(_notices(basis, table))
    if table.watertight:
        notices.insert(0, "No flood load is worked out: give flood.depth or flood.elevation.")
    blocks: tuple[Block, ...] = (
        Facts((("Zone", table.zone),)),
        Text("The zone sets the factor on any Fa that is given in loads.csv or effects.csv."),
        *(Text(notice, "warning") for notice in notices),
    )
    sheet = Sheet("flood", "Flood and soil", "Flood loads", blocks)
    criteria = tuple(_zone_criteria(table))
    return Hazard(Report(sheets=(sheet,), criteria=criteria, warnings=tuple(notices), not_covered=NOT_COVERED))


def _flood_loads(basis: Basis, building: Building, framing: Framing, table: Flood) -> Hazard:
    depth = _depth(building, table)
    if depth is None:
        return _zone_alone(basis, table)
    if not provisions.is_slow(table.speed):
        remedy = "Work its load out by fluid mechanics, give the effects as Fa in effects.csv, and leave speed out."
        raise setting_error("flood.speed", "Flow over 10 ft/s (3.05 m/s) cannot be taken as added depth", remedy)
    kind, water = _water(table)
    blocks: list[Block] = [
        Facts(
            (("Zone", table.zone), fact("Design flood above grade", depth), fact(f"{kind.capitalize()} water", water))
        )
    ]
    results: dict[str, Any] = {}
    cases: tuple[LoadCase, ...] = ()
    notices, warnings = list(_notices(basis, table)), []
    if table.watertight:
        head = provisions.design_depth(basis.edition, depth)
        blocks += [*worked(head), *_wall(basis, building, table, water, head, results)]
        clause = provisions.HYDROSTATIC.of(basis.edition)
        lift = flotation(building, framing, table, water, head, clause, _factors(basis, table))
        blocks += [*lift.blocks, Text("The flood combinations also hold wind, which is not in these figures.", "note")]
        results |= flotation_results(lift, basis.units)
        notices += basement_warnings(building, framing, table, "flood")
        warnings = flotation_warnings(lift, "The flood", "flood")
        cases = (LoadCase("Fa", "flood uplift", lift.surfaces, family="water", sheet="flood"),) if lift.surfaces else ()
    else:
        blocks.append(
            Text(
                "The flood is free to enter, so it puts no net hydrostatic load on walls or floors. "
                "Drag on piles and walls is not worked out; any Fa that is given is combined for this zone."
            )
        )
    blocks[1:1] = [Text(notice, "warning") for notice in notices]
    report = Report(
        results={"flood": results},
        sheets=(Sheet("flood", "Flood and soil", "Flood loads", tuple(blocks)),),
        criteria=tuple(_criteria(building, table, depth.value)),
        headlines=((Link("flood", "Design flood above grade"), Value(depth.value, Kind.LENGTH)),),
        warnings=(*warnings, *notices),
        not_covered=NOT_COVERED,
    )
    return Hazard(report, cases)


def _wall(
    basis: Basis, building: Building, table: Flood, water: Expr, head: Expr, results: dict[str, Any]
) -> Iterator[Block]:
    basement = var("z_b", basement_depth(building, table), Kind.LENGTH)
    given, surface = [fact("Lowest floor below grade", basement)], _surface(basis, table, head)
    if table.speed:
        given += [fact("Flow", var("V", table.speed, Kind.SPEED)), fact("Drag coefficient", var("a", table.drag))]
    wall = provisions.wall_load(basis.edition, water, surface + basement if basement.value else surface)
    results["wall"] = walls.wall_results(wall, basis.units)
    yield Heading("Pressure on a wall")
    yield Facts(tuple(given))
    if wall[0].value:
        profile = [(surface.value, 0.0), (-basement.value, wall[0].value)]
        caption = "Water pressure on the upstream wall" if table.speed else "Water pressure on a wall"
        yield walls.pressure_diagram(building, profile, "water", surface.value, caption)
    yield from worked(*wall, after=[head])
    yield walls.factored_table("Fa", wall, _factors(basis, table))


def _notices(basis: Basis, table: Flood) -> Iterator[str]:
    if table.zone != "A":
        yield "Waves act in a coastal zone, and their loads are NOT included in Fa."
    if basis.edition == "7-22":
        yield "The flood loads and factors are those of ASCE 7-22 as first issued; its Supplement 2 replaces both."


def _zone_criteria(table: Flood) -> Iterator[Criterion]:
    yield Criterion("Flood", "Flood zone", table.zone)
    yield Criterion("Flood", "Flood design class", str(table.design_class or "not stated"))


def _criteria(building: Building, table: Flood, depth: float) -> Iterator[Criterion]:
    yield from _zone_criteria(table)
    elevation = Value(building.grade + depth, Kind.LENGTH)
    yield Criterion("Flood", "Design flood elevation", elevation)
    yield Criterion(
        "Flood", "Lowest floor elevation", Value(building.grade - basement_depth(building, table), Kind.LENGTH)
    )
    yield Criterion("Flood", "Taken as dry inside up to", elevation if table.watertight else "open to the flood")
