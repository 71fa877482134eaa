"""Flood water on a building's walls and under its floor: the load Fa."""

from dataclasses import dataclass

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, var
from calcbook.mechanics.flotation import basement_notes, flotation, flotation_notes
from calcbook.model import Basis, Building, Edition, Framing
from calcbook.model.buoyant import basement_depth
from calcbook.model.flotation import Flotation, WaterFactors
from calcbook.model.loads import FloodZone
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import combinations
from calcbook.standards.asce7 import flood as provisions
from calcbook.steps.flood.calc.walls import LoadedWall, Ordinate, loaded_wall
from calcbook.steps.flood.settings import Flood
from calcbook.units import Kind


@dataclass(frozen=True)
class DesignFlood:
    depth: Expr  # above grade
    water: str  # fresh or salt
    unit_weight: Expr
    elevation: float
    lowest_floor_elevation: float


@dataclass(frozen=True)
class SlowFlow:
    speed: Expr
    drag_coefficient: Expr


@dataclass(frozen=True)
class HydrostaticLoads:
    """On a watertight building."""

    head: Step  # above grade
    flow: SlowFlow | None
    surface: Expr  # above grade, on the upstream wall
    basement: Expr
    unit_weight: Expr
    factors: list[WaterFactors]
    wall: LoadedWall
    lift: Flotation


@dataclass(frozen=True)
class FloodWorking:
    table: Flood
    design_flood: DesignFlood | None  # None where only the zone is given
    loads: HydrostaticLoads | None
    notices: tuple[str, ...]  # the warnings that its sheet repeats


def flood_zone(table: Flood) -> FloodZone:
    return "noncoastal" if table.zone == "A" else "coastal"


def work_flood(basis: Basis, building: Building, framing: Framing, table: Flood, *, notes: Notes) -> FloodWorking:
    flood = _design_flood(building, table)
    notices, loads = _notices(basis.edition, table, flood), None
    if flood and table.watertight:
        loads = _hydrostatic_loads(basis.edition, building, framing, table=table, flood=flood)
        notices.include(basement_notes(building, framing, table, table_name="flood"))
        notes.include(flotation_notes(loads.lift, cause="The flood", table_name="flood"))
    notes.include(notices).leave_out(_not_covered(table, loads))
    return FloodWorking(table, flood, loads, notices.findings)


def _not_covered(table: Flood, loads: HydrostaticLoads | None) -> str:
    waves = "waves, breakaway walls, " * (flood_zone(table) == "coastal")
    flow = "" if table.speed else "moving water, "
    return f"Flood: {waves}{flow}debris and scour." + " Wall pressures are not carried to the frames." * bool(loads)


def _design_flood(building: Building, table: Flood) -> DesignFlood | None:
    depth = table.depth if table.elevation is None else table.elevation - building.grade
    if depth is None:
        return None
    if not provisions.is_slow(table.speed):
        remedy = "Work its load out by fluid mechanics, give the effects as Fa in effects.csv, and leave speed out."
        raise setting_error("flood.speed", "Flow over 10 ft/s (3.05 m/s) cannot be taken as added depth", remedy)
    water = table.water or ("fresh" if table.zone == "A" else "salt")
    return DesignFlood(
        depth=var("d_f", depth, Kind.LENGTH),
        water=water,
        unit_weight=var("γ_w", provisions.WATER[water], Kind.UNIT_WEIGHT),
        elevation=building.grade + depth,
        lowest_floor_elevation=building.grade - basement_depth(building, table),
    )


def _hydrostatic_loads(
    edition: Edition, building: Building, framing: Framing, *, table: Flood, flood: DesignFlood
) -> HydrostaticLoads:
    water, factors = flood.unit_weight, _factors(edition, flood_zone(table))
    head = provisions.design_depth(edition, flood.depth)
    flow = SlowFlow(var("V", table.speed, Kind.SPEED), var("a", table.drag)) if table.speed else None
    surface = head + provisions.flow_surcharge(edition, flow.drag_coefficient, flow.speed) if flow else head
    basement = var("z_b", basement_depth(building, table), Kind.LENGTH)
    load = provisions.wall_load(edition, water, surface + basement if basement.value else surface)
    at_foot = load.pressure.value
    profile = [Ordinate(surface.value, pressure=0.0), Ordinate(-basement.value, at_foot)] if at_foot else []
    clause = provisions.HYDROSTATIC.of(edition)
    return HydrostaticLoads(
        head=head,
        flow=flow,
        surface=surface,
        basement=basement,
        unit_weight=water,
        factors=factors,
        wall=loaded_wall(load, profile, water_level=surface.value, factors=factors),
        lift=flotation(building, framing, table, water=water, head=head, clause=clause, factors=factors),
    )


def _factors(edition: Edition, zone: FloodZone) -> list[WaterFactors]:
    return [
        WaterFactors(
            method,
            water=combinations.FLOOD_FACTOR[method][zone],
            dead=dead,
            clause=(combinations.STRENGTH_FLOOD if method == "lrfd" else combinations.ALLOWABLE_FLOOD).of(edition),
        )
        for method, dead in combinations.RESISTING_DEAD.items()
    ]


def _notices(edition: Edition, table: Flood, flood: DesignFlood | None) -> Notes:
    notes = Notes()
    if flood is None and table.watertight:
        notes.warn(
            "flood-depth-missing",
            "No flood load is calculated, since the flood depth is not known.",
            "Give flood.depth or flood.elevation.",
        )
    if flood_zone(table) == "coastal":
        notes.warn("waves-not-included", "Waves act in a coastal zone, and their loads are NOT included in Fa.")
    if supplement := provisions.EDITION[edition].replaced_by:
        notes.warn(
            "flood-supplement-not-followed",
            f"The flood loads and factors are those of ASCE {edition} as first issued; its {supplement} replaces both.",
        )
    return notes
