"""The table of combinations at a member, with those that govern marked."""

from calcbook.document import Beside, Cell, Column, Symbol, Table, for_method
from calcbook.mechanics.envelopes.factors import is_principal
from calcbook.mechanics.envelopes.member import Factored
from calcbook.model import Method
from calcbook.model.combinations import EFFECT_KINDS, METHODS, Combination, formula_text
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.governing import Figure, figures, peak_of
from calcbook.units import Kind

_LRFD_SHARE = 0.46  # of the width: ASD's combinations are longer


def combination_table(analysis: Analysis, kind: Kind | None = None) -> Beside:
    """A table for each method, which stand side by side. `kind` is that of a given effect, which has no symbol."""
    shown = figures(analysis)
    titles = [
        Column(("Max", "Min")[each.end] if kind else _symbol(each), kind or EFFECT_KINDS[each.effect]) for each in shown
    ]
    tables = []
    for method in METHODS:
        rows, marks = _rows(analysis, method, shown)
        tables.append(for_method(method, Table((Column(method.upper()), *titles), tuple(rows), marked=tuple(marks))))
    return Beside((tables[0],), (tables[1],), _LRFD_SHARE)


def _symbol(figure: Figure) -> Symbol:
    return Symbol(f"{figure.effect}_{('max', 'min')[figure.end]}")


def _rows(
    analysis: Analysis, method: Method, shown: list[Figure]
) -> tuple[list[tuple[Cell, ...]], list[tuple[int, int]]]:
    """For each numbered combination, its alternative with the largest first figure; and any other that governs.

    Those with overstrength follow, unmarked, since only some members must be designed for them.
    """
    factored = analysis.combined[method, False]
    combinations = factored.factors.combinations
    values = list(zip(*(_by_combination(analysis, factored, figure) for figure in shown), strict=True))
    governing = [peak_of(analysis, method, figure).row for figure in shown]
    best: dict[tuple[str, tuple[str, ...]], int] = {}
    for row in sorted(range(len(combinations)), key=lambda row: (row not in governing, -round(values[row][0], 6))):
        if is_principal(combinations[row]):
            best.setdefault((combinations[row].number, combinations[row].principal), row)
    governs = [abs(values[row][column]) > 1e-6 for column, row in enumerate(governing)]
    kept = sorted({*best.values(), *governing})

    def name(combination: Combination) -> str:
        terms = formula_text(combination.factors)
        return f"{combination.number}: {terms.replace(' ', '') if len(shown) > 2 else terms}"

    rows: list[tuple[Cell, ...]] = [(name(combinations[row]), *values[row]) for row in kept]
    if amplified := analysis.combined.get((method, True)):
        values = list(zip(*(_by_combination(analysis, amplified, figure) for figure in shown), strict=True))
        rows += [(name(each), *found) for each, found in zip(amplified.factors.combinations, values, strict=True)]
    return rows, [(kept.index(row), column) for column, row in enumerate(governing, start=1) if governs[column - 1]]


def _by_combination(analysis: Analysis, factored: Factored, figure: Figure) -> list[float]:
    columns = analysis.response.columns(figure.effect)
    most, least = factored.most[:, columns].max(axis=1).tolist(), factored.least[:, columns].min(axis=1).tolist()
    if figure.effect == "V":
        return [max(high, -low) for high, low in zip(most, least, strict=True)]
    return list(least if figure.end else most)
