"""The sheets of the frames step, and its lines of the summary."""

from calcbook.document import Report
from calcbook.model.step import Worked
from calcbook.steps.frames.calc import FramesWorking
from calcbook.steps.frames.records import FramesRecord
from calcbook.steps.frames.report.collector_sheet import collector_sheet
from calcbook.steps.frames.report.comparison_sheet import comparison_headlines, comparison_sheet
from calcbook.steps.frames.report.diaphragm_sheet import diaphragm_sheet
from calcbook.steps.frames.report.frame_sheet import frame_sheets
from calcbook.steps.frames.report.plan_sheet import plan_sheet


def write(step: Worked[FramesRecord, FramesWorking]) -> Report:
    working = step.working
    sheets = [comparison_sheet(working.comparisons)] if working.comparisons else []
    if working.plan:
        sheets.append(plan_sheet(working.plan, working.distributions, working.basis, step.notes))
    sheets += frame_sheets(working.frames, step.record.frames, working.basis.units)
    if working.diaphragms.spans:
        sheets.append(diaphragm_sheet(working.diaphragms.spans, working.basis))
        sheets.append(collector_sheet(working.diaphragms.collectors, working.basis))
    headlines, by_method = comparison_headlines(working.comparisons)
    if working.lacks_frames:
        headlines.append(("Overturning in columns and foundations", "Not included: no frames are given"))
    return Report(sheets=tuple(sheets), headlines=tuple(headlines), method_headlines=tuple(by_method))
