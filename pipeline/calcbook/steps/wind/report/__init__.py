"""The sheets of the wind step."""

from calcbook.document import Criterion, Link, Report, Symbol, Value
from calcbook.document.condensed import on_one_line
from calcbook.model.step import Worked
from calcbook.steps.wind.calc.working import WindWorking
from calcbook.steps.wind.records import WindResult
from calcbook.steps.wind.report.cases import cases_sheet
from calcbook.steps.wind.report.components import component_criteria, component_sheets
from calcbook.steps.wind.report.equipment import equipment_sheet
from calcbook.steps.wind.report.forces import axis_sheet
from calcbook.steps.wind.report.roofs import roof_sheet
from calcbook.steps.wind.report.summary import first_sheet, site_criteria, stated_procedure
from calcbook.units import Kind


def write(worked: Worked[WindResult, WindWorking]) -> Report:
    working = worked.working
    sheets = [
        first_sheet(working, worked.record.grade, worked.notes),
        *(axis_sheet(working, axis) for axis in working.axes),
        cases_sheet(working),
    ]
    if working.from_speed:
        conditions, roofs, components, equipment = working.from_speed
        sheets.append(roof_sheet(conditions, roofs, working.axes.values()))
        sheets += [equipment_sheet(conditions, equipment)] if equipment else []
        criteria = list(site_criteria(conditions, working.axes))
        if components:
            sheets += component_sheets(conditions, components)
            criteria += component_criteria(components)
    else:
        criteria = [Criterion("Wind", "Procedure", stated_procedure(working))]
    headlines = [
        (Link(f"wind-{axis}", f"Wind base shear along {axis}"), Value(forces.shear, Kind.FORCE))
        for axis, forces in worked.record.axes.items()
    ]
    shears = [
        Criterion("Wind", (f"{link.text}, ", Symbol(f"V_{axis}")), shear)
        for axis, (link, shear) in zip(worked.record.axes, headlines, strict=True)
    ]
    criteria += on_one_line("Wind base shear", shears)
    return Report(sheets=tuple(sheets), criteria=tuple(criteria), headlines=tuple(headlines))
