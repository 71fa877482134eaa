"""The few lines in which a brief sheet says what a full one works out or tables."""

from collections import defaultdict
from collections.abc import Sequence

from calcbook.document import Block, Part, Piece, Symbol, Text, Value, for_method
from calcbook.formula import Equation, Step
from calcbook.mechanics.envelopes.member import Peak
from calcbook.model import Method
from calcbook.model.combinations import EFFECT_KINDS, case_of, combination_name
from calcbook.model.loads import Channel, Load
from calcbook.standards.asce7 import live
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.calc.reduction import Reduction
from calcbook.steps.combinations.report.acting import Acting, acting_groups
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.governing import Figure, figures_of_note, peak_of, place_text, symbol_of
from calcbook.steps.combinations.report.load_tables import pressures_note
from calcbook.steps.combinations.report.member_parts import concentrated_note, given_notes, one_note, strength_blocks
from calcbook.steps.combinations.report.methods import other_than
from calcbook.steps.combinations.report.unlisted import unlisted_note


def governing_groups(analysis: Analysis, method: Method) -> list[Acting]:
    peaks = (peak_of(analysis, method, figure) for figure in figures_of_note(analysis, method))
    return [each for peak in peaks for each in acting_groups(analysis, method, peak)]


def load_notes(
    analysis: Analysis,
    method: Method,
    cases: CaseColumns,
    more: Sequence[Block] = (),
    rounded: Sequence[Load] = (),
) -> list[Block]:
    """One note under the loads. `rounded` is as for `unlisted_note`."""
    loads, acting = analysis.loaded.loads, governing_groups(analysis, method)
    concentrated = dict.fromkeys(case_of(each.load) for each in acting if each.group.origin == "concentrated")
    return one_note(
        [
            *pressures_note(loads, cases),
            *cases.legend(loads),
            *unlisted_note(analysis, method, cases, rounded),
            *(concentrated_note(analysis, case) for case in concentrated),
            *given_notes(analysis),
            *_reduction_notes(analysis, {each.group.channel for each in acting}),
            *more,
        ]
    )


def _reduced(analysis: Analysis) -> dict[Channel, dict[int, Reduction]]:
    """By span, for each channel that is reduced on any."""
    found: dict[Channel, dict[int, Reduction]] = defaultdict(dict)
    for (span, channel), each in sorted(analysis.reductions.found.items()):
        found[channel][span] = each
    return {channel: spans for channel, spans in found.items() if any(each.factor.value < 1 for each in spans.values())}


def _largest(spans: dict[int, Reduction]) -> Reduction:
    return max(spans.values(), key=lambda each: round(each.area, 6))


def _reduction_notes(analysis: Analysis, acting: set[Channel]) -> list[Block]:
    notes: list[Block] = []
    for channel, spans in _reduced(analysis).items():
        factor = _largest(spans).factor
        symbol, parts = Symbol(factor.equation.symbol), list[Part]()
        if channel.roof_live and channel in acting:
            given = [each for each in factor.inputs if isinstance(each, Step)]
            terms = [part for each in given for part in (Symbol(each.equation.symbol), " = ", Value(each.value), ", ")]
            parts += ["Roof live load is reduced by ", symbol, " = ", Value(factor.value), " (", *terms]
            parts += [live.ROOF_REDUCTION.of(analysis.rules.basis.edition), "). "]
        if len({each.factor.value for each in spans.values()}) > 1 and (channel in acting or not channel.roof_live):
            by_span = [
                part
                for span, each in spans.items()
                for part in (", ", Value(each.factor.value), f" on span {span + 1}")
            ]
            parts += [symbol, " is ", *by_span[1:], ". "]
        notes += [Text(tuple(parts), "note")] if parts else []
    return notes


def reduction_equations(analysis: Analysis) -> list[Equation]:
    """Each class of floor live load that is reduced, on the span with the most of it."""
    return [_largest(spans).factor.equation for channel, spans in _reduced(analysis).items() if not channel.roof_live]


def closing_pieces(analysis: Analysis, method: Method, unworked: Sequence[Figure] = ()) -> list[Piece]:
    """The results that have no equation: the `unworked`, those with overstrength, and the other method's."""
    other, parts = other_than(method), list[Part]()
    for figure in unworked:
        peak = peak_of(analysis, method, figure)
        combination = analysis.combined[method, False].factors.combinations[peak.row]
        name = combination_name(combination.number, [term[:2] for term in analysis.terms(combination, peak)])
        parts += [
            "Axial compression " if figure.effect == "P" else "Minimum ",
            *_result(figure, method, peak),
            f" ({method.upper()} {name}, at {place_text(analysis, analysis.station(peak.column))}). ",
        ]
    return [
        *strength_blocks(analysis),
        *one_note([*([Text(tuple(parts))] if parts else []), *_results(analysis, method, overstrength=True)]),
        for_method(other, *one_note([*_results(analysis, other), *_results(analysis, other, overstrength=True)])),
    ]


def _result(figure: Figure, method: Method, peak: Peak) -> list[Part]:
    value = abs(peak.value) if figure.effect == "V" else peak.value
    return [Symbol(symbol_of(figure, method)), " = ", Value(value, EFFECT_KINDS[figure.effect])]


def _results(analysis: Analysis, method: Method, overstrength: bool = False) -> list[Block]:
    parts: list[Part] = []
    for figure in figures_of_note(analysis, method, overstrength):
        peak = peak_of(analysis, method, figure, overstrength)
        number = analysis.combined[method, overstrength].factors.combinations[peak.row].number
        parts += ["; ", *_result(figure, method, peak), f" ({method.upper()} {number})"]
    return (
        [Text(("With overstrength: " if overstrength else f"By {method.upper()}: ", *parts[1:], "."), "note")]
        if parts
        else []
    )
