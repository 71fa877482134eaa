"""The tsunami step."""

from dataclasses import dataclass

from calcbook.errors import setting_error
from calcbook.formula import var
from calcbook.mechanics.flotation import basement_notes, flotation_notes
from calcbook.model import Basis, Building, Edition, Framing
from calcbook.model.buoyant import Buoyant, completed
from calcbook.model.flotation import WaterFactors
from calcbook.model.step import Worked
from calcbook.standards.asce7 import tsunami as provisions
from calcbook.standards.asce7.combinations import Combination, combinations
from calcbook.steps.tsunami import records
from calcbook.steps.tsunami.calc.building import BuildingLoads, building_loads, load_cases
from calcbook.steps.tsunami.calc.drag import drag_results
from calcbook.steps.tsunami.calc.inundation import inundation
from calcbook.steps.tsunami.calc.notices import not_covered, notices
from calcbook.steps.tsunami.calc.parts import LooseObject, loose_object
from calcbook.steps.tsunami.records import TsunamiLoads, TsunamiRecord, TsunamiResults
from calcbook.steps.tsunami.settings import Tsunami
from calcbook.units import Kind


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
    water = provisions.seawater(edition, basis.risk_category, refuge=table.refuge, depth=table.depth)
    depth = loads = None
    if table.depth is not None:
        depth = var("h_max", table.depth, Kind.LENGTH)
        site = inundation(building, table, water, depth)
        loads = building_loads(building, framing, table, site=site, factors=factors)
    objects = [loose_object(water, depth, each, factors) for each in table.objects]

    notes = notices(edition, building, loads)
    lift = loads.lift if loads else None
    if lift:
        notes.include(basement_notes(building, framing, table, table_name="tsunami"))
    working = Working(
        water=water, loads=loads, objects=objects, combinations=rules, factors=factors, notices=notes.findings
    )
    if lift:
        notes.include(flotation_notes(lift, cause="The tsunami", table_name="tsunami"))
    notes.leave_out(*not_covered(building, loads))

    results = TsunamiResults(_results(building, loads, objects))
    return Worked(TsunamiRecord(results, tuple(load_cases(building, loads)) if loads else ()), working, notes)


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
        retained={floor.name: records.RetainedWaterResults(floor.pressure.value) for floor in loads.retained} or None,
        objects=by_object,
        flotation=loads.lift.results if loads.lift else None,
    )
