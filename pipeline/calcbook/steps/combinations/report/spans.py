"""The worked sheet of a beam or a wall."""

from collections.abc import Sequence

from calcbook.document import BeamDiagram, BeamLoad, Block, Curve, Piece, Symbol, Text
from calcbook.formula import worked
from calcbook.mechanics.envelopes.member import Peak
from calcbook.mechanics.pieces import smoothed
from calcbook.model import Method
from calcbook.model.combinations import EFFECT_KINDS, case_of
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.acting import (
    Acting,
    acting_groups,
    confirm_factored,
    factored_loads,
    factored_pieces,
)
from calcbook.steps.combinations.report.beam_working import BeamWorking
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.components import component_blocks, factored_reaction_blocks
from calcbook.steps.combinations.report.governing import Figure, figures, governing_equations, governing_steps, peak_of
from calcbook.steps.combinations.report.load_tables import (
    RIPPLE,
    fixing_table,
    incoming_tables,
    pressures_note,
    reactions_table,
)
from calcbook.steps.combinations.report.member_parts import (
    extra_loads,
    one_note,
    reduction_blocks,
    service_table,
    strength_blocks,
    support_moments,
)
from calcbook.steps.combinations.report.slopes import slope_note
from calcbook.steps.combinations.report.wall_working import wall_sums

_WALL_NOTE = (
    "w is the greatest load along the foot of the wall. There, a point load has spread one across for two down, "
    "within its pier and as far as halfway to the next of a quarter its size or more; "
    "it passes to the support below as a point load."
)


def span_blocks(analysis: Analysis, *, method: Method | None = None) -> Sequence[Piece]:
    """`method` is the one to work: pass the book's if it asks for one, or else the one that the member is designed by."""
    loaded = analysis.loaded
    if not analysis.groups:
        return [Text("No load reaches this member.")]
    cases = CaseColumns([analysis])
    peak = peak_of(analysis, "lrfd", _drawn(analysis))
    acting = acting_groups(analysis, "lrfd", peak)
    number = analysis.combined["lrfd", False].factors.combinations[peak.row].number
    reductions, printed_steps = reduction_blocks(analysis)
    is_simple = analysis.beam is not None and len(analysis.beam.spans) == 1
    blocks: list[Block] = [
        _diagram(analysis, acting, peak, number),
        *component_blocks(analysis),
        *incoming_tables(loaded, cases, factored_loads(analysis, acting) if is_simple else []),
        *one_note([*pressures_note(loaded.loads, cases), *cases.legend(loaded.loads), *extra_loads(analysis)]),
        *slope_note(loaded),
        *reductions,
        *support_moments(analysis),
    ]
    if analysis.beam:
        working = BeamWorking(analysis)
        steps = [*working.slope.steps(), *working.steps(), *governing_steps(analysis, overstrength=True)]
        blocks += worked(*steps, after=printed_steps)
    else:
        blocks += worked(*wall_sums(analysis, acting, peak), after=printed_steps)
        blocks += [*governing_equations(analysis), *([Text(_WALL_NOTE, "note")] if _has_points(analysis) else [])]
    return [
        *blocks,
        *strength_blocks(analysis),
        combination_table(analysis),
        service_table(analysis),
        *reactions_table(analysis, cases),
        *fixing_table(analysis, cases),
        *factored_reaction_blocks(analysis),
    ]


def _has_points(analysis: Analysis) -> bool:
    return any(load.is_point for load in analysis.loaded.loads)


def _drawn(analysis: Analysis) -> Figure:
    """The figure whose factored loads are drawn: a cantilever's greater moment, or else the first that is not zero."""
    shown = figures(analysis)
    if analysis.beam and len(analysis.beam.supports) == 1:
        moments = (each for each in shown if each.effect == "M")
        return max(moments, key=lambda each: abs(peak_of(analysis, "lrfd", each).value))
    return next((each for each in shown if abs(peak_of(analysis, "lrfd", each).value) > 1e-6), shown[0])


def _concentrated_at(analysis: Analysis, peak: Peak) -> list[float]:
    """Where the concentrated load is drawn, if that is plain: at a cantilever's tip, or under a sagging peak."""
    if analysis.beam and len(analysis.beam.supports) == 1:
        return [max((0.0, analysis.beam.length), key=lambda tip: abs(tip - analysis.station(peak.column)))]
    return [analysis.station(peak.column)] if _drawn(analysis) == Figure("M", 0) else []


def _diagram(analysis: Analysis, acting: list[Acting], peak: Peak, number: str) -> BeamDiagram:
    pieces = factored_pieces(analysis, acting)
    confirm_factored(analysis, acting, pieces, peak)
    loads = [BeamLoad(*piece) for piece in smoothed(pieces, RIPPLE)]
    for each in acting:
        if each.group.origin == "concentrated":
            _, force = analysis.loaded.concentrated[case_of(each.load)]
            loads += [BeamLoad(at, at, each.factor * force) for at in _concentrated_at(analysis, peak)]
    stations = tuple(analysis.response.stations.tolist())
    curves = tuple(
        Curve(Symbol(f"{effect}_u"), EFFECT_KINDS[effect], stations, *analysis.along("lrfd", effect))
        for effect in (("V", "M") if analysis.beam else ("w",))
    )
    supports, fixed = (tuple(analysis.beam.supports), tuple(analysis.beam.fixed)) if analysis.beam else ((), ())
    return BeamDiagram(analysis.loaded.member.length, supports, tuple(loads), f"LRFD {number}", curves, fixed)
