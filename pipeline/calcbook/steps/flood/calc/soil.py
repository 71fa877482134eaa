"""Earth pressure on a basement wall, and groundwater under its floor: the load H."""

from dataclasses import dataclass

from calcbook.errors import setting_error
from calcbook.formula import Expr, var
from calcbook.mechanics.flotation import basement_notes, flotation, flotation_notes
from calcbook.model import Basis, Building, Edition, Framing
from calcbook.model.buoyant import basement_depth
from calcbook.model.flotation import Flotation, WaterFactors
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import combinations
from calcbook.standards.asce7 import soil as provisions
from calcbook.steps.flood.calc.ground import GROUNDWATER, Backfill, backfill, presses
from calcbook.steps.flood.calc.walls import LoadedWall, Ordinate, loaded_wall
from calcbook.steps.flood.settings import Soil
from calcbook.units import Kind

_NOT_COVERED = (
    "Soil: sloping or layered ground, compaction, expansive soil, seismic earth pressure, and bearing capacity. "
    "Wall pressures are not carried to the floors or frames."
)


@dataclass(frozen=True)
class EarthPressure:
    backfill: Backfill
    wall: LoadedWall


@dataclass(frozen=True)
class SoilWorking:
    table: Soil
    height: Expr  # retained
    water_table: Expr | None  # below grade
    earth: EarthPressure | None
    lift: Flotation | None
    notices: Notes  # the warnings and assumptions that its sheet repeats


def work_soil(
    basis: Basis, building: Building, framing: Framing, table: Soil, *, flooded: bool, notes: Notes
) -> SoilWorking | None:
    """None if the table states no load. `flooded` is whether the wall is also worked under the flood."""
    if not presses(table) and table.water_table is None:
        return None
    edition, factors = basis.edition, _factors(basis.edition)
    height = var("H", basement_depth(building, table), Kind.LENGTH)
    notices = basement_notes(building, framing, table, table_name="soil")
    earth = water_table = lift = None
    if presses(table):
        earth = _earth_pressure(edition, table, height, factors)
    else:
        notices.warn(
            "earth-pressure-missing",
            "Pressure on the basement walls is NOT calculated.",
            "Give soil.fluid_pressure, K or friction_angle.",
        )
    if table.water_table is None:
        unless = ", except in the flood" if flooded else ""
        notices.assume(f"The soil behind the basement walls is drained: no water acts on them{unless}.")
    notes.include(notices).leave_out(_NOT_COVERED if earth else "Soil: expansive soil and bearing capacity.")
    if table.water_table is not None:
        water_table, clause = var("z_w", table.water_table, Kind.LENGTH), provisions.UPLIFT.of(edition)
        lift = flotation(building, framing, table, water=GROUNDWATER, head=-water_table, clause=clause, factors=factors)
        notes.include(flotation_notes(lift, cause="Groundwater", table_name="soil"))
    return SoilWorking(table=table, height=height, water_table=water_table, earth=earth, lift=lift, notices=notices)


def _factors(edition: Edition) -> list[WaterFactors]:
    return [
        WaterFactors(method, combinations.SOIL_FACTOR[method], dead, provisions.FACTOR[method].of(edition))
        for method, dead in combinations.RESISTING_DEAD.items()
    ]


def _earth_pressure(edition: Edition, table: Soil, height: Expr, factors: list[WaterFactors]) -> EarthPressure:
    if not height.value:
        remedy = 'Give the depth of the lowest floor, such as basement = "10 ft", or a level below grade.'
        raise setting_error("soil.basement", "There is no basement wall for the soil to press on", remedy)
    soil = backfill(edition, table, height)
    ground = soil.ground
    load = provisions.wall_load(edition, ground, height)
    profile = [Ordinate(height=0.0, pressure=ground.surcharge.value), Ordinate(-height.value, load.pressure.value)]
    water_level = None if ground.wet_height is None else ground.wet_height.value - height.value
    if water_level:
        profile.insert(1, Ordinate(water_level, ground.surcharge.value - ground.drained.value * water_level))
    return EarthPressure(soil, loaded_wall(load, profile, water_level=water_level, factors=factors))
