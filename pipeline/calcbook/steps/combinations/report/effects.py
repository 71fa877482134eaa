"""The sheet of given effects: each one through the combinations."""

from collections.abc import Sequence

from calcbook.document import Column, Heading, Piece, Sheet, Table, Text
from calcbook.model import Effect
from calcbook.model.combinations import printed
from calcbook.model.load_cases import CASES
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.governing import governing_equations


def effects_sheet(effects: Sequence[tuple[Effect, Analysis]]) -> Sheet:
    blocks: list[Piece] = [Text("These service effects come from another analysis.", "note")]
    for effect, analysis in effects:
        cases = [case for case in CASES if effect.values.get(case)] or ["D"]
        columns = tuple(Column(printed(case), effect.kind) for case in cases)
        blocks += [
            Heading(f"{effect.mark}: {effect.effect}"),
            Table(columns, (tuple(float(effect.values.get(case, 0)) for case in cases),)),
            combination_table(analysis, effect.kind),
            *governing_equations(analysis, effect.kind),
        ]
    return Sheet("effects", "Combinations", "Given effects", tuple(blocks))
