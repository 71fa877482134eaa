"""The shear wall schedule, the hold-down plans, and the worst wall worked in full."""

from calcbook.document import Criterion, Link, Report, Value
from calcbook.model.step import Worked
from calcbook.steps.shear_walls.calc import WallsWorking
from calcbook.steps.shear_walls.records import ShearWalls
from calcbook.steps.shear_walls.report.plans import PLANS, plan_sheet
from calcbook.steps.shear_walls.report.schedule import schedule_sheet
from calcbook.steps.shear_walls.report.working import worked_sheets
from calcbook.units import Kind


def write(step: Worked[ShearWalls, WallsWorking]) -> Report:
    working = step.working
    if not working.outcomes:
        return Report()
    designs = [each.design for each in working.outcomes if each.design]
    if not designs:
        return Report(sheets=(schedule_sheet(working),))
    codes = " and ".join(sorted({each.wall_type.code for each in designs}))
    tension = Value(max(each.hold_down for each in designs), Kind.FORCE)
    return Report(
        sheets=(schedule_sheet(working), plan_sheet(working), *worked_sheets(designs)),
        criteria=(Criterion("Wood", "Shear walls", f"{codes}, ASD, segmented"),),
        headlines=((Link(PLANS, "Maximum hold-down tension, ASD"), tension),),
    )
