"""The flood and soil sheets, with their design criteria and headlines."""

from calcbook.document import Criterion, Link, Report, Rich, Sheet, Value
from calcbook.document.figures import value_of
from calcbook.model import Method
from calcbook.model.step import Worked
from calcbook.steps.flood.calc import Working
from calcbook.steps.flood.records import FloodRecord
from calcbook.steps.flood.report.flood import flood_criteria, flood_sheet
from calcbook.steps.flood.report.soil import flooded_wall_sheet, soil_criteria, soil_sheet
from calcbook.units import Kind


def write(worked: Worked[FloodRecord, Working]) -> Report:
    working = worked.working
    sheets: list[Sheet] = []
    criteria: list[Criterion] = []
    headlines: list[tuple[Rich, Rich]] = []
    by_method: list[tuple[Method, Rich, Rich]] = []
    if flood := working.flood:
        sheets.append(flood_sheet(working.building, flood))
        criteria += flood_criteria(flood)
        if flood.design_flood:
            headlines.append((Link("flood", "Design flood above grade"), value_of(flood.design_flood.depth)))
    if working.allowable_bearing is not None:
        bearing = Value(working.allowable_bearing, Kind.PRESSURE)
        criteria.append(Criterion("Soil", "Allowable bearing pressure", bearing))
    if soil := working.soil:
        sheets.append(soil_sheet(working.building, soil, flooded=working.together is not None))
        criteria += soil_criteria(soil)
        if soil.earth:
            headlines.append((Link("soil", "Soil on the basement wall"), value_of(soil.earth.wall.load.force)))
    if together := working.together:
        sheets.append(flooded_wall_sheet(together))
        by_method = [
            (method, Link("flood-soil", f"Soil and flood on the wall, {method.upper()}"), value_of(load.force))
            for method, load in together.combined.items()
        ]
    return Report(tuple(sheets), tuple(criteria), tuple(headlines), method_headlines=tuple(by_method))
