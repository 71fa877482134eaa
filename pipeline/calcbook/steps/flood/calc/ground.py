"""The soil beside a basement wall: from what [soil] states to its pressures per depth."""

from dataclasses import dataclass, replace

from calcbook.errors import setting_error
from calcbook.formula import Expr, const, step, var
from calcbook.model import Edition
from calcbook.standards.asce7 import soil as provisions
from calcbook.standards.asce7.flood import WATER
from calcbook.standards.asce7.soil import SoilPressures
from calcbook.steps.flood.settings import Soil
from calcbook.units import Kind

GROUNDWATER = var("γ_w", WATER["fresh"], Kind.UNIT_WEIGHT)


@dataclass(frozen=True)
class SoilProperties:
    """As stated; None for each that is not used."""

    unit_weight: Expr | None
    friction_angle: Expr | None
    coefficient: Expr | None
    fluid_pressure: Expr | None
    surcharge: Expr | None
    wet_from: Expr | None  # depth below grade
    saturated_weight: Expr | None = None


@dataclass(frozen=True)
class Backfill:
    stated: SoilProperties
    ground: SoilPressures


def presses(table: Soil) -> bool:
    return any(way is not None for way in (table.fluid_pressure, table.K, table.friction_angle))


def backfill(edition: Edition, table: Soil, height: Expr, *, flood_below_grade: float | None = None) -> Backfill:
    """Under a flood, the water's own pressure is left out."""
    stated, clause = _properties(table, flood_below_grade), provisions.LATERAL.of(edition)
    weight, ratio = stated.unit_weight, stated.coefficient
    if stated.friction_angle is not None:
        ratio = provisions.earth_pressure_coefficient(stated.friction_angle, at_rest=table.condition == "at rest")
    if stated.fluid_pressure is None:
        assert ratio is not None and weight is not None, "[soil] gives an earth pressure in one way or another"
        drained: Expr = step("γ_e", ratio * weight, Kind.UNIT_WEIGHT, "Equivalent fluid pressure", clause)
    else:
        drained = stated.fluid_pressure
        ratio = None if weight is None else step("K", drained / weight, Kind.NUMBER, "Coefficient of earth pressure")
    surcharge = const(0, Kind.PRESSURE)
    if stated.surcharge is not None:
        assert ratio is not None, "[soil] refuses a surcharge with no unit weight"
        surcharge = step("p_q", ratio * stated.surcharge, Kind.PRESSURE, "Pressure from the surcharge", clause)
    if stated.wet_from is None or stated.wet_from >= height:
        return Backfill(stated, SoilPressures(drained, surcharge))
    wet = step("H_w", height - stated.wet_from, Kind.LENGTH, "Height under water")
    if table.saturated_weight is not None:
        weight = var("γ_sat", table.saturated_weight, Kind.UNIT_WEIGHT)
        stated = replace(stated, saturated_weight=weight)
    if flood_below_grade is None:
        submerged = _soil_and_water(table, drained, ratio, weight)
    else:
        submerged = _soil_alone(drained, ratio, weight)
    return Backfill(stated, SoilPressures(drained, surcharge, submerged, wet))


def _properties(table: Soil, flood_below_grade: float | None) -> SoilProperties:
    def given(symbol: str, value: float | None, kind: Kind) -> Expr | None:
        return None if value is None else var(symbol, value, kind)

    depths = [depth for depth in (table.water_table, flood_below_grade) if depth is not None]
    return SoilProperties(
        unit_weight=given("γ", table.unit_weight, Kind.UNIT_WEIGHT),
        friction_angle=given("φ", table.friction_angle, Kind.ANGLE),
        coefficient=given("K", table.K, Kind.NUMBER),
        fluid_pressure=given("γ_e", table.fluid_pressure, Kind.UNIT_WEIGHT),
        surcharge=given("q", table.surcharge or None, Kind.PRESSURE),
        wet_from=given("z_w" if flood_below_grade is None else "z_s", min(depths, default=None), Kind.LENGTH),
    )


def _soil_alone(drained: Expr, ratio: Expr | None, weight: Expr | None) -> Expr:
    title = "Equivalent fluid pressure of the submerged soil alone"
    if ratio is None or weight is None or weight <= GROUNDWATER:
        return step("γ_e,s", drained, Kind.UNIT_WEIGHT, title, note="No credit is taken for the soil's buoyancy")
    return step("γ_e,s", ratio * (weight - GROUNDWATER), Kind.UNIT_WEIGHT, title)


def _soil_and_water(table: Soil, drained: Expr, ratio: Expr | None, weight: Expr | None) -> Expr:
    title = "Equivalent fluid pressure under water"
    if ratio is None or weight is None:
        note = "With no unit weight stated, no credit is taken for the soil's buoyancy"
        return step("γ_e,w", drained + GROUNDWATER, Kind.UNIT_WEIGHT, title, note=note)
    if weight <= GROUNDWATER:
        key = "soil.unit_weight" if table.saturated_weight is None else "soil.saturated_weight"
        remedy = "Give saturated_weight as the whole weight of soil and water, not the buoyant weight."
        raise setting_error(key, "Soil under the water table must be heavier than water", remedy)
    return step("γ_e,w", ratio * (weight - GROUNDWATER) + GROUNDWATER, Kind.UNIT_WEIGHT, title)
