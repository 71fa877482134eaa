"""The combinations step's own sheets. Those of members, foundations and schedules are built later: `lazy_sheets`."""

from calcbook.document import Report
from calcbook.model.channels import COLLATERAL
from calcbook.model.step import Worked
from calcbook.steps.combinations.calc import Working
from calcbook.steps.combinations.records import Combined
from calcbook.steps.combinations.report.effects import effects_sheet
from calcbook.steps.combinations.report.equilibrium import equilibrium_sheet
from calcbook.steps.combinations.report.foundations import foundation_headlines, weight_headlines
from calcbook.steps.combinations.report.members import lazy_sheets
from calcbook.steps.combinations.report.named import unmatched_patterns
from calcbook.steps.combinations.report.rules import combinations_sheet, criteria

__all__ = ["lazy_sheets", "unmatched_patterns", "write"]


def write(worked: Worked[Combined, Working]) -> Report:
    combined, working = worked.record, worked.working
    listing = combinations_sheet(
        combined.rules, working.cases, has_collateral=any(each.channel == COLLATERAL for each in working.balances)
    )
    sheets = [listing] if working.cases or combined.foundations else []
    sheets += [effects_sheet(working.effects)] if working.effects else []
    sheets += [equilibrium_sheet(working.balances)] if working.balances else []
    return Report(
        sheets=tuple(sheets),
        criteria=criteria(combined.rules) if working.balances else (),
        headlines=tuple(weight_headlines(combined, working.balances)),
        method_headlines=tuple(foundation_headlines(combined.foundations)),
    )
