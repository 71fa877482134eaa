"""Earth pressure on a basement wall, and groundwater under its floor: the load H."""

from collections.abc import Iterator
from typing import Any

from calcbook.document import Block, Criterion, Facts, Hazard, Heading, Link, Report, Rich, Sheet, Text, Value
from calcbook.document.figures import fact, value_of
from calcbook.errors import setting_error
from calcbook.formula import Expr, const, step, var, worked
from calcbook.model import Basis, Building, Framing, Point
from calcbook.model.loads import LoadCase
from calcbook.standards.asce7 import combinations
from calcbook.standards.asce7 import soil as provisions
from calcbook.standards.asce7.flood import WATER as UNIT_WEIGHTS
from calcbook.standards.asce7.soil import Ground, WallLoad
from calcbook.steps.flood.calc import walls
from calcbook.steps.flood.calc.flotation import (
    Factors,
    basement_depth,
    basement_warnings,
    flotation,
    flotation_results,
    flotation_warnings,
)
from calcbook.steps.flood.settings import Soil
from calcbook.units import Kind

NOT_COVERED = (
    "Soil: sloping or layered ground, compaction, expansive soil, seismic earth pressure, and bearing capacity. "
    "Wall pressures are not carried to the floors or frames.",
)
WATER = var("γ_w", UNIT_WEIGHTS["fresh"], Kind.UNIT_WEIGHT)


def presses(table: Soil) -> bool:
    return any(way is not None for way in (table.fluid_pressure, table.K, table.friction_angle))


def soil_loads(basis: Basis, building: Building, framing: Framing, table: Soil, flooded: bool) -> Hazard:
    """`flooded` is whether the wall is also worked under the flood, on a sheet of its own."""
    criteria = []
    if table.bearing is not None:
        criteria.append(Criterion("Soil", "Allowable bearing pressure", Value(table.bearing, Kind.PRESSURE)))
    if not presses(table) and table.water_table is None:
        return Hazard(Report(criteria=tuple(criteria)))
    factors = [
        Factors(method.upper(), combinations.SOIL_FACTOR[method], dead, provisions.FACTOR[method].of(basis.edition))
        for method, dead in combinations.RESISTING_DEAD.items()
    ]
    height = var("H", basement_depth(building, table), Kind.LENGTH)
    given = [fact("Retained height", height)]
    warnings, assumptions = basement_warnings(building, framing, table, "soil"), []
    results: dict[str, Any] = {}
    blocks: list[Block] = []
    headlines: list[tuple[Rich, Rich]] = []
    if not presses(table):
        given += [
            fact("Water table below grade", var("z_w", table.water_table or 0, Kind.LENGTH)),
            fact("Water", WATER),
        ]
        warnings.append(
            "Pressure on the basement walls is NOT worked out: give soil.fluid_pressure, K or friction_angle."
        )
    elif not height.value:
        remedy = 'Give the depth of the lowest floor, such as basement = "10 ft", or a level below grade.'
        raise setting_error("soil.basement", "There is no basement wall for the soil to press on", remedy)
    else:
        ground = ground_of(basis, table, height, given)
        wall = provisions.wall_load(basis.edition, ground, height)
        blocks += _wall_blocks(building, ground, height.value, wall, factors)
        results["wall"] = walls.wall_results(wall, basis.units)
        headlines.append((Link("soil", "Soil on the basement wall"), value_of(wall.force)))
        criteria.append(Criterion("Soil", "Equivalent fluid pressure, drained", value_of(ground.drained)))
    opening: list[Block] = [Facts(tuple(given)), *(Text(warning, "warning") for warning in warnings)]
    if table.water_table is None:
        unless = ", except in the flood" if flooded else ""
        assumptions.append(f"The soil behind the basement walls is drained: no water acts on them{unless}.")
        opening.append(Text(assumptions[0], "note"))
    if flooded:
        opening.append(Text(("The same wall also takes ", Link("flood-soil", "soil and flood together"), "."), "note"))
    cases: tuple[LoadCase, ...] = ()
    if table.water_table is not None:
        head = -var("z_w", table.water_table, Kind.LENGTH)
        lift = flotation(building, framing, table, WATER, head, provisions.UPLIFT.of(basis.edition), factors)
        blocks += lift.blocks
        results |= flotation_results(lift, basis.units)
        warnings += flotation_warnings(lift, "Groundwater", "soil")
        cases = (LoadCase("H", "groundwater", lift.surfaces, family="water", sheet="soil"),) if lift.surfaces else ()
    report = Report(
        results={"soil": results},
        sheets=(Sheet("soil", "Flood and soil", "Soil and groundwater", (*opening, *blocks)),),
        criteria=(*criteria, *_criteria(table)),
        headlines=tuple(headlines),
        warnings=tuple(warnings),
        assumptions=tuple(assumptions),
        not_covered=NOT_COVERED,
    )
    return Hazard(report, cases)


def ground_of(
    basis: Basis, table: Soil, height: Expr, given: list[tuple[Rich, Rich]], flood: float | None = None
) -> Ground:
    """Each input that is used is added to `given`.

    With `flood`, the depth of its surface below grade, the water's own pressure is left out.
    """

    def use(title: str, symbol: str, value: float, kind: Kind) -> Expr:
        given.append(fact(title, stated := var(symbol, value, kind)))
        return stated

    clause = provisions.LATERAL.of(basis.edition)
    weight = None if table.unit_weight is None else use("Unit weight", "γ", table.unit_weight, Kind.UNIT_WEIGHT)
    ratio: Expr | None = None
    if table.friction_angle is not None:
        friction = use("Friction angle", "φ", table.friction_angle, Kind.ANGLE)
        ratio = provisions.earth_pressure_coefficient(friction, table.condition == "at rest")
    elif table.K is not None:
        ratio = use("Coefficient", "K", table.K, Kind.NUMBER)
    if ratio is not None and weight is not None:
        drained: Expr = step("γ_e", ratio * weight, Kind.UNIT_WEIGHT, "Equivalent fluid pressure", clause)
    else:
        drained = use("Equivalent fluid pressure", "γ_e", table.fluid_pressure or 0.0, Kind.UNIT_WEIGHT)
        ratio = None if weight is None else step("K", drained / weight, Kind.NUMBER, "Coefficient of earth pressure")
    surcharge = const(0, Kind.PRESSURE)
    if table.surcharge and ratio is not None:
        load = use("Surcharge", "q", table.surcharge, Kind.PRESSURE)
        surcharge = step("p_q", ratio * load, Kind.PRESSURE, "Pressure from the surcharge", clause)
    depths = [depth for depth in (table.water_table, flood) if depth is not None]
    if not depths:
        return Ground(drained, surcharge)
    title, symbol = ("Water table below grade", "z_w") if flood is None else ("Soil under water from", "z_s")
    water_table = use(title, symbol, min(depths), Kind.LENGTH)
    given.append(fact("Water", WATER))
    if water_table >= height:
        return Ground(drained, surcharge)
    if table.saturated_weight is not None:
        weight = use("Saturated unit weight", "γ_sat", table.saturated_weight, Kind.UNIT_WEIGHT)
    wet = step("H_w", height - water_table, Kind.LENGTH, "Height under water")
    under = _submerged(table, drained, ratio, weight) if flood is None else _buoyant(drained, ratio, weight)
    return Ground(drained, surcharge, under, wet)


def _buoyant(drained: Expr, ratio: Expr | None, weight: Expr | None) -> Expr:
    title = "Equivalent fluid pressure of the submerged soil alone"
    if ratio is None or weight is None or weight <= WATER:
        return step("γ_e,s", drained, Kind.UNIT_WEIGHT, title, note="No credit is taken for the soil's buoyancy")
    return step("γ_e,s", ratio * (weight - WATER), Kind.UNIT_WEIGHT, title)


def _submerged(table: Soil, drained: Expr, ratio: Expr | None, weight: Expr | None) -> Expr:
    title = "Equivalent fluid pressure under water"
    if ratio is None or weight is None:
        note = "With no unit weight stated, no credit is taken for the soil's buoyancy"
        return step("γ_e,w", drained + WATER, Kind.UNIT_WEIGHT, title, note=note)
    if weight <= WATER:
        key = "soil.unit_weight" if table.saturated_weight is None else "soil.saturated_weight"
        remedy = "Give saturated_weight as the whole weight of soil and water, not the buoyant weight."
        raise setting_error(key, "Soil under the water table must be heavier than water", remedy)
    return step("γ_e,w", ratio * (weight - WATER) + WATER, Kind.UNIT_WEIGHT, title)


def _wall_blocks(
    building: Building, ground: Ground, height: float, wall: WallLoad, factors: list[Factors]
) -> Iterator[Block]:
    profile: list[Point] = [(0.0, ground.surcharge.value), (-height, wall.pressure.value)]
    water = None if ground.wet_height is None else ground.wet_height.value - height
    if water:
        profile.insert(1, (water, ground.surcharge.value - ground.drained.value * water))
    yield Heading("Pressure on the basement wall")
    yield walls.pressure_diagram(building, profile, "soil", water, "Lateral pressure of soil, surcharge and water")
    yield from worked(*wall)
    yield walls.factored_table("H", wall, factors)


def _criteria(table: Soil) -> Iterator[Criterion]:
    if table.surcharge:
        yield Criterion("Soil", "Surcharge", Value(table.surcharge, Kind.PRESSURE))
    depth = "none; drained" if table.water_table is None else Value(table.water_table, Kind.LENGTH)
    yield Criterion("Soil", "Water table below grade", depth)
