"""Flood and soil on the same basement wall: submerged soil as H, and the water, counted once."""

from dataclasses import dataclass

from calcbook.formula import Expr, Ref, Step, const, minimum, step, var
from calcbook.model import Building, Edition, Method
from calcbook.model.buoyant import basement_depth
from calcbook.model.flotation import WaterFactors
from calcbook.standards.asce7 import combinations
from calcbook.standards.asce7 import soil as provisions
from calcbook.standards.asce7.flood import HYDROSTATIC
from calcbook.standards.asce7.soil import WallLoad
from calcbook.steps.flood.calc.flood import HydrostaticLoads
from calcbook.steps.flood.calc.ground import GROUNDWATER, SoilProperties, backfill, presses
from calcbook.steps.flood.settings import Soil
from calcbook.units import Kind


@dataclass(frozen=True)
class StillWater:
    unit_weight: Expr
    head: Expr  # at the foot of the wall
    load: WallLoad


@dataclass(frozen=True)
class FloodedWall:
    height: Expr  # retained
    stated: SoilProperties
    soil: WallLoad
    flood: StillWater
    groundwater: StillWater | None
    combined: dict[Method, WallLoad]


def flooded_wall(edition: Edition, building: Building, table: Soil, loads: HydrostaticLoads) -> FloodedWall | None:
    """None unless both the soil and the flood press on it."""
    height, surface = var("H", basement_depth(building, table), Kind.LENGTH), loads.surface.value
    if not presses(table) or not height.value or surface + height.value <= 0:
        return None
    submerged = backfill(edition, table, height, flood_below_grade=max(-surface, 0.0))
    soil = provisions.wall_load(edition, submerged.ground, height, "_H")
    head = var("h_w", surface + height.value, Kind.LENGTH)
    weight = var("γ_f", loads.unit_weight.value, Kind.UNIT_WEIGHT)
    flood = _still_water(weight, head, tag="Fa", name="Flood", clause=HYDROSTATIC.of(edition))
    groundwater = None
    if table.water_table is not None and table.water_table < height.value:
        depth, clause = var("h_g", height.value - table.water_table, Kind.LENGTH), provisions.LATERAL.of(edition)
        groundwater = _still_water(GROUNDWATER, depth, tag="g", name="Groundwater", clause=clause)
    standing = groundwater.load if groundwater else None
    return FloodedWall(
        height=height,
        stated=submerged.stated,
        soil=soil,
        flood=flood,
        groundwater=groundwater,
        combined={each.method: _combined(soil, flood.load, standing, each) for each in loads.factors},
    )


def _still_water(weight: Expr, head: Expr, *, tag: str, name: str, clause: Ref) -> StillWater:
    pressure = step(f"p_{tag}", weight * head, Kind.PRESSURE, f"{name}, at the foot", clause)
    force = step(f"P_{tag}", pressure * head / 2, Kind.LINE_LOAD, f"{name}, force on the wall")
    moment = step(f"M_{tag}", force * head / 3, Kind.MOMENT_PER_LENGTH, f"{name}, moment")
    return StillWater(weight, head, WallLoad(pressure, force, moment))


def _combined(soil: WallLoad, flood: WallLoad, groundwater: WallLoad | None, on_flood: WaterFactors) -> WallLoad:
    on_soil = combinations.SOIL_FACTOR[on_flood.method]

    def factored(symbol: str, earth: Step, water: Step, standing: Step | None) -> Step:
        if standing is None:
            load = const(on_soil) * earth + const(on_flood.water) * water
        else:
            twice = const(min(on_soil, on_flood.water)) * minimum(standing, water)
            load = const(on_soil) * (earth + standing) + const(on_flood.water) * water - twice
        return step(symbol, load, earth.equation.kind, earth.equation.title, on_flood.clause)

    return WallLoad(
        factored("p", soil.pressure, flood.pressure, groundwater.pressure if groundwater else None),
        factored("P", soil.force, flood.force, groundwater.force if groundwater else None),
        factored("M", soil.moment, flood.moment, groundwater.moment if groundwater else None),
    )
