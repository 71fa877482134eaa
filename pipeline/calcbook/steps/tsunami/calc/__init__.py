"""The tsunami step."""

from dataclasses import dataclass

from calcbook.errors import setting_error
from calcbook.formula import var
from calcbook.mechanics.flotation import basement_notes, flotation_notes
from calcbook.model import Basis, Building, Edition, Framing
from calcbook.model.buoyant import Buoyant, completed
from calcbook.model.flotation import WaterFactors
from calcbook.model.notes import Notes
from calcbook.model.step import Worked
from calcbook.standards.asce7 import tsunami as provisions
from calcbook.standards.asce7.combinations import Combination, combinations
from calcbook.steps.tsunami import records
from calcbook.steps.tsunami.calc.building import BuildingLoads, building_loads, load_cases
from calcbook.steps.tsunami.calc.drag import drag_results
from calcbook.steps.tsunami.calc.inundation import inundation
from calcbook.steps.tsunami.calc.parts import LooseObject, flooded_floors, loose_object
from calcbook.steps.tsunami.records import TsunamiLoads, TsunamiRecord, TsunamiResults
from calcbook.steps.tsunami.settings import Tsunami
from calcbook.units import Kind

_NOT_COVERED = (
    "Tsunami: the inundation analysis, scour and foundations, uplift on raised slabs, impact of particular debris, "
    "and the earthquake before it. Drag, wall forces and impact are not carried to the frames or members."
)


@dataclass(frozen=True)
class Working:
    water: provisions.Seawater
    loads: BuildingLoads | None  # None where no inundation depth is given
    objects: list[LooseObject]
    combinations: list[Combination]
    factors: WaterFactors
    notices: tuple[str, ...]  # the warnings that its sheet repeats

    def factored(self, force: float) -> float:
        return self.factors.water * force


def run(
    basis: Basis, building: Building, framing: Framing, table: Tsunami, flood: Buoyant | None, soil: Buoyant | None
) -> Worked[TsunamiRecord, Working]:
    edition = basis.edition
    _require_tsunami_loads(edition)
    table = completed(table, flood, soil)
    rules = [each for each in combinations(edition, "lrfd", tsunami=True) if "Tsu" in each.principal]
    factors = _resisting(rules)
    water = provisions.seawater(edition, basis.risk_category, refuge=table.refuge)
    depth = loads = None
    if table.depth is not None:
        depth = var("h_max", table.depth, Kind.LENGTH)
        site = inundation(building, table, water, depth)
        loads = building_loads(building, framing, table, site=site, factors=factors)
    objects = [loose_object(water, depth, each, factors) for each in table.objects]

    notes = _notices(edition, building, loads)
    lift = loads.lift if loads else None
    if lift:
        notes.include(basement_notes(building, framing, table, table_name="tsunami"))
    working = Working(
        water=water, loads=loads, objects=objects, combinations=rules, factors=factors, notices=notes.warning_texts
    )
    if lift:
        notes.include(flotation_notes(lift, cause="The tsunami", table_name="tsunami"))
    notes.leave_out(_NOT_COVERED)

    results = TsunamiResults(_results(building, loads, objects))
    return Worked(TsunamiRecord(results, tuple(load_cases(loads)) if loads else ()), working, notes)


def _require_tsunami_loads(edition: Edition) -> None:
    if not provisions.EDITION[edition].has_loads:
        others = " or ".join(name for name, chapter in provisions.EDITION.items() if chapter.has_loads)
        remedy = f"Use ASCE {others}, or remove [tsunami]."
        raise setting_error("tsunami", f"ASCE {edition} has no tsunami loads", remedy)


def _resisting(rules: list[Combination]) -> WaterFactors:
    """Those of the combination with the least dead load."""
    rule = min(rules, key=lambda each: dict(each.factors)["D"])
    assert rule.clause is not None
    return WaterFactors("lrfd", water=dict(rule.factors)["Tsu"], dead=dict(rule.factors)["D"], clause=rule.clause)


def _notices(edition: Edition, building: Building, loads: BuildingLoads | None) -> Notes:
    notes = Notes()
    if loads is None:
        notes.warn(
            "tsunami-objects-only",
            "Only the buoyancy of objects is worked out. Give tsunami.depth for the loads on the building.",
        )
    else:
        notes.include(_building_notices(building, loads))
    if older := provisions.EDITION[edition].borrows_from:
        notes.warn(
            "tsunami-earlier-edition",
            f"The tsunami loads and combinations are those of ASCE {older}; "
            f"check them against Chapter 6 of ASCE {edition}.",
        )
    return notes


def _building_notices(building: Building, loads: BuildingLoads) -> Notes:
    notes, depth = Notes(), loads.site.depth.value
    if not loads.drags:
        wanted = "tsunami.width, or levels with outlines" if loads.site.flows else "tsunami.speed"
        notes.warn("tsunami-drag-missing", f"The overall tsunami drag is NOT worked out: give {wanted}.")
    elif building.levels and building.levels[-1].elevation - building.grade < depth:
        notes.warn(
            "tsunami-overtops",
            "The tsunami overtops the building. Drag is taken over the full depth; the top level takes the excess.",
        )
    retaining = {floor.level for floor in loads.retained}
    if draining := [level.name for level in flooded_floors(building, depth) if level.name not in retaining]:
        notes.warn(
            "tsunami-floor-drains",
            f"The tsunami floods level {', '.join(draining)}, which is taken to drain freely. "
            "If a solid perimeter holds water there, list it under [[tsunami.retained]].",
        )
    return notes


def _results(building: Building, loads: BuildingLoads | None, objects: list[LooseObject]) -> TsunamiLoads:
    by_object = {each.name: each.results for each in objects} or None
    if loads is None:
        return TsunamiLoads(objects=by_object)
    drags, wider = {drag.axis: drag_results(building, drag) for drag in loads.drags}, loads.on_wider_face
    components = {c.name: records.ComponentDragResults(c.case2.value, c.case3.value) for c in loads.components}
    return TsunamiLoads(
        debris=loads.debris.value,
        wider_face=drags[wider.axis] if wider else None,
        x=drags.get("x"),
        y=drags.get("y"),
        components=components or None,
        walls={wall.name: records.TsunamiWallResults(wall.force.value) for wall in loads.walls} or None,
        retained={floor.level: records.RetainedWaterResults(floor.pressure.value) for floor in loads.retained} or None,
        objects=by_object,
        flotation=loads.lift.results if loads.lift else None,
    )
