"""The footing schedule, a worked footing of each type, and the lines of the criteria and the summary."""

from collections.abc import Iterator

from calcbook.document import Criterion, Link, Report, Sheet, Symbol, Value
from calcbook.model.step import Worked
from calcbook.steps.footings.calc import Working
from calcbook.steps.footings.calc.ground import Ground
from calcbook.steps.footings.records import FootingsRecord
from calcbook.steps.footings.report.schedule import schedule_blocks
from calcbook.steps.footings.report.worked import SCHEDULE, briefly_worked, type_sheet
from calcbook.units import Kind


def write(step: Worked[FootingsRecord, Working]) -> Report:
    working, results = step.working, step.record.results
    criteria = tuple(_criteria(working.ground))
    if not working.types:
        return Report(criteria=criteria)
    worked = briefly_worked(working)
    pieces = schedule_blocks(results, working, step.notes, worked)
    return Report(
        sheets=(
            Sheet(SCHEDULE, "Foundations", "Footing schedule", pieces, instead=f"footing:{min(worked)}"),
            *(type_sheet(name, working, in_every_view=name in worked) for name in working.types),
        ),
        criteria=criteria,
        headlines=((Link(SCHEDULE, "Concrete in footings"), Value(results.footings.volume, Kind.YARDAGE)),),
    )


def _criteria(ground: Ground) -> Iterator[Criterion]:
    concrete = ground.concrete
    yield Criterion("Footings", "Code", f"ACI {concrete.edition}")
    yield Criterion("Footings", ("Concrete, ", Symbol("f′_c")), Value(concrete.strength, Kind.LOW_STRESS))
    yield Criterion("Footings", ("Bars, ", Symbol("f_y")), Value(concrete.yield_strength, Kind.STRESS))
    yield Criterion("Footings", "Soil pressure", ("net" if ground.is_net else "gross") + ", on ASD loads")
    if ground.friction:
        yield Criterion("Footings", "Coefficient of friction", Value(ground.friction))
    if ground.passive:
        yield Criterion("Footings", "Passive pressure per depth", Value(ground.passive, Kind.UNIT_WEIGHT))
