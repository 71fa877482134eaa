"""The flood step: [flood] gives Fa, and [soil] gives H."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcbook.model import Basis, Building, Framing
from calcbook.model.buoyant import completed
from calcbook.model.loads import LoadCase
from calcbook.model.notes import Notes
from calcbook.model.step import Worked
from calcbook.steps.flood.calc.flood import FloodWorking, HydrostaticLoads, flood_zone, work_flood
from calcbook.steps.flood.calc.flooded_soil import FloodedWall, flooded_wall
from calcbook.steps.flood.calc.soil import SoilWorking, work_soil
from calcbook.steps.flood.calc.walls import wall_results
from calcbook.steps.flood.records import FloodAndSoilResults, FloodRecord, FloodResults, SoilResults
from calcbook.steps.flood.settings import Flood, Soil


@dataclass(frozen=True)
class Working:
    building: Building
    flood: FloodWorking | None
    soil: SoilWorking | None
    together: FloodedWall | None
    allowable_bearing: float | None


def run(
    basis: Basis, building: Building, framing: Framing, flood: Flood | None, soil: Soil | None
) -> Worked[FloodRecord, Working]:
    flood, soil = flood and completed(flood, soil), soil and completed(soil, flood)
    notes = Notes()
    water = work_flood(basis, building, framing, flood, notes=notes) if flood else None
    loads = water.loads if water else None
    together = flooded_wall(basis.edition, building, soil, loads) if soil and loads else None
    ground = work_soil(basis, building, framing, soil, flooded=together is not None, notes=notes) if soil else None
    cases = tuple(_cases(loads, ground))
    if len(cases) > 1:
        notes.assume("Groundwater (H) and the flood (Fa) are each taken whole, so members carry both uplifts together.")
    results = FloodAndSoilResults(
        flood=_flood_results(loads, together) if water and water.design_flood else None,
        soil=_soil_results(ground) if ground else None,
    )
    working = Working(
        building, flood=water, soil=ground, together=together, allowable_bearing=soil.bearing if soil else None
    )
    return Worked(FloodRecord(results, cases, flood_zone(flood) if flood else None), working, notes)


def _cases(flood: HydrostaticLoads | None, soil: SoilWorking | None) -> Iterator[LoadCase]:
    if flood and flood.lift.surfaces:
        yield LoadCase("Fa", "flood uplift", surfaces=flood.lift.surfaces, family="water", sheet="flood")
    if soil and soil.lift and soil.lift.surfaces:
        yield LoadCase("H", "groundwater", surfaces=soil.lift.surfaces, family="water", sheet="soil")


def _flood_results(loads: HydrostaticLoads | None, together: FloodedWall | None) -> FloodResults:
    if loads is None:
        return FloodResults()
    with_soil = {method: wall_results(load) for method, load in together.combined.items()} if together else None
    return FloodResults(wall_results(loads.wall.load), loads.lift.results, with_soil)


def _soil_results(soil: SoilWorking) -> SoilResults:
    return SoilResults(
        wall=wall_results(soil.earth.wall.load) if soil.earth else None,
        flotation=soil.lift.results if soil.lift else None,
    )
