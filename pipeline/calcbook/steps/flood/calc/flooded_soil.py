"""Flood and soil on the same basement wall: submerged soil as H, and the water, counted once."""

from calcbook.document import Block, Facts, Hazard, Heading, Link, Report, Sheet, Text
from calcbook.document.figures import fact, value_of
from calcbook.formula import Expr, Step, const, minimum, step, var, worked
from calcbook.model import Basis, Building
from calcbook.standards.asce7 import combinations
from calcbook.standards.asce7 import soil as provisions
from calcbook.standards.asce7.flood import HYDROSTATIC
from calcbook.steps.flood.calc import walls
from calcbook.steps.flood.calc.flotation import Factors, basement_depth
from calcbook.steps.flood.calc.soil import WATER, ground_of
from calcbook.steps.flood.settings import Soil
from calcbook.units import Kind

Loads = tuple[Step, Step, Step]
_METHOD = (
    "The flood soaks the ground. The soil presses with its submerged weight, as H, and the water with its whole "
    "head, as Fa. The wall must also carry the soil with no flood."
)
_GROUNDWATER = " Water that is there without the flood is counted once, with the greater of the two factors."


def flooded_wall(
    basis: Basis, building: Building, table: Soil, water: float, surface: float, factors: list[Factors]
) -> Hazard:
    """`surface` is the flood's height above grade on the wall, and `factors` are those on Fa."""
    height = var("H", basement_depth(building, table), Kind.LENGTH)
    head, weight = var("h_w", surface + height.value, Kind.LENGTH), var("γ_f", water, Kind.UNIT_WEIGHT)
    given = [fact("Retained height", height), fact("Flood's head at the foot", head), fact("Flood water", weight)]
    ground = ground_of(basis, table, height, given, flood=max(-surface, 0.0))
    soil = provisions.wall_load(basis.edition, ground, height, "_H")
    flood, standing = _still_water(basis, weight, head, "Fa", "Flood"), None
    if table.water_table is not None and table.water_table < height.value:
        given.append(fact("Groundwater's head", depth := var("h_g", height.value - table.water_table, Kind.LENGTH)))
        standing = _still_water(basis, WATER, depth, "g", "Groundwater")
    parts = [*soil, *flood, *(standing or ())]
    sums = {
        method: _combined(soil, flood, standing, combinations.SOIL_FACTOR[method], each)
        for method, each in zip(combinations.RESISTING_DEAD, factors, strict=True)
    }
    blocks: list[Block] = [Text(_METHOD + (_GROUNDWATER if standing else "")), Facts(tuple(given)), *worked(*parts)]
    for method, loads in sums.items():
        blocks += [Heading(f"Together, {method.upper()}"), *worked(*loads, after=parts)]
    results = {method: walls.wall_results(loads, basis.units) for method, loads in sums.items()}
    report = Report(
        results={"flood": {"with_soil": results}},
        sheets=(Sheet("flood-soil", "Flood and soil", "Soil and flood on the basement wall", tuple(blocks)),),
        headlines=((Link("flood-soil", "Soil and flood on the wall, LRFD"), value_of(sums["lrfd"][1])),),
    )
    return Hazard(report)


def _still_water(basis: Basis, weight: Expr, head: Expr, tag: str, name: str) -> Loads:
    clause = (HYDROSTATIC if tag == "Fa" else provisions.LATERAL).of(basis.edition)
    pressure = step(f"p_{tag}", weight * head, Kind.PRESSURE, f"{name}, at the foot", clause)
    force = step(f"P_{tag}", pressure * head / 2, Kind.LINE_LOAD, f"{name}, force on the wall")
    return pressure, force, step(f"M_{tag}", force * head / 3, Kind.MOMENT_PER_LENGTH, f"{name}, moment")


def _combined(soil: Loads, flood: Loads, standing: Loads | None, on_soil: float, on_flood: Factors) -> Loads:
    def factored(index: int, symbol: str) -> Step:
        earth, water = soil[index], flood[index]
        if standing is None:
            load = const(on_soil) * earth + const(on_flood.water) * water
        else:
            twice = const(min(on_soil, on_flood.water)) * minimum(standing[index], water)
            load = const(on_soil) * (earth + standing[index]) + const(on_flood.water) * water - twice
        return step(symbol, load, earth.equation.kind, earth.equation.title, on_flood.clause)

    return factored(0, "p"), factored(1, "P"), factored(2, "M")
