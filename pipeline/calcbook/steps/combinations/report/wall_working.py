"""The loads at a wall's governing point, summed case by case."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from calcbook.formula import Expr, Step, step, total, var
from calcbook.mechanics.envelopes.member import Peak
from calcbook.mechanics.envelopes.response import wall_windows
from calcbook.mechanics.statics import intensity
from calcbook.mechanics.walls import at_foot
from calcbook.model.agreement import confirmed
from calcbook.model.combinations import PART_HALVED, printed
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.acting import Acting
from calcbook.steps.combinations.report.governing import place_text
from calcbook.units import Kind

_MOST_TERMS = 8


def wall_sums(analysis: Analysis, acting: list[Acting], peak: Peak) -> Iterator[Step]:
    by_load: dict[str, list[Acting]] = defaultdict(list)
    for each in acting:
        by_load[each.load].append(each)
    place = place_text(analysis, analysis.station(peak.column))
    for load, groups in by_load.items():
        if load in ("Ev", "Eh", PART_HALVED) or any(each.group.origin != "takedown" for each in groups):
            continue
        numbers = count(1)
        terms = [term for each in groups if (term := _group_term(analysis, each, peak.column, numbers)).value]
        result = step(f"w_{printed(load)}", total(terms, Kind.LINE_LOAD), Kind.LINE_LOAD, f"{printed(load)} at {place}")
        if result.equation.formula.args and groups[0].factor > 0 and peak.sign > 0:
            yield confirmed(result, solved=float(analysis.most[analysis.rows[load], peak.column]))


def middle_of(analysis: Analysis, column: int) -> float:
    """A wall's stations come in pairs, at the two ends of each length over which nothing starts or stops."""
    return float(analysis.response.stations[column - column % 2 : column - column % 2 + 2].mean())


def _group_term(analysis: Analysis, acting: Acting, column: int, numbers: Iterator[int]) -> Expr:
    windows, middle = wall_windows(analysis.loaded), middle_of(analysis, column)
    terms: list[Expr] = []
    for load in analysis.groups[acting.group]:
        spread = at_foot(load, windows)
        if not spread.at < middle < spread.to:
            continue
        number = next(numbers)
        if load.is_point:
            terms.append(
                var(f"P_{number}", load.value, Kind.FORCE) / var(f"s_{number}", spread.to - spread.at, Kind.LENGTH)
            )
        else:
            terms.append(var(f"w_{number}", intensity(load, analysis.station(column)), Kind.LINE_LOAD))
    summed = total(terms, Kind.LINE_LOAD)
    if len(terms) > _MOST_TERMS:
        summed = var("Σw", summed.value, Kind.LINE_LOAD)
    if reduction := analysis.reductions.found.get((0, acting.group.channel)):
        return reduction.factor * summed
    return summed if acting.weight == 1 else acting.weight * summed
