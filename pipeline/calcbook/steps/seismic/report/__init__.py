"""The sheets of the seismic step, and its lines of the design criteria and the summary."""

from calcbook.document import Report
from calcbook.model.step import Worked
from calcbook.steps.seismic.calc import SeismicWorking
from calcbook.steps.seismic.records import SeismicRecord
from calcbook.steps.seismic.report.criteria import criteria, headlines
from calcbook.steps.seismic.report.force_sheets import force_sheets
from calcbook.steps.seismic.report.site_sheet import site_sheet
from calcbook.steps.seismic.report.weight_sheet import weight_sheet


def write(step: Worked[SeismicRecord, SeismicWorking]) -> Report:
    working = step.working
    sheets = [site_sheet(working, step.record.seismic_factors, step.notes)]
    if working.axes:
        sheets.append(weight_sheet(working.structure, working.weight_rules, working.basis.units))
        sheets += force_sheets(working, step.notes)
    return Report(sheets=tuple(sheets), criteria=criteria(working, step.record.declared), headlines=headlines(working))
