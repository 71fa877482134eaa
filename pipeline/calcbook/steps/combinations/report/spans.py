"""The worked sheet of a beam or a wall, in full and in brief."""

from collections import defaultdict
from collections.abc import Sequence

from calcbook.document import (
    BeamDiagram,
    BeamLoad,
    Beside,
    Block,
    Curve,
    Piece,
    Symbol,
    Text,
    for_method,
)
from calcbook.document.sheets import in_either
from calcbook.formula import worked
from calcbook.mechanics.envelopes.slope import slope_factor
from calcbook.mechanics.pieces import merged, smoothed
from calcbook.mechanics.walls import piece_of
from calcbook.model import Method
from calcbook.model.combinations import EFFECT_KINDS, case_of
from calcbook.model.load_cases import PATTERNED
from calcbook.model.loads import Load
from calcbook.standards.asce7 import live
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.calc.reactions import Reactions
from calcbook.steps.combinations.report.acting import acting_groups, confirm_factored, factored_loads, factored_pieces
from calcbook.steps.combinations.report.beam_working import BeamWorking
from calcbook.steps.combinations.report.brief import closing_pieces, governing_groups, load_notes, reduction_equations
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.components import component_blocks, component_note
from calcbook.steps.combinations.report.governing import (
    SUBSCRIPTS,
    Figure,
    figures,
    figures_of_note,
    governing_steps,
    peak_of,
)
from calcbook.steps.combinations.report.load_rows import Key, Row, averaged, joist_spacings, key_of, rows_of, spread
from calcbook.steps.combinations.report.load_tables import (
    RIPPLE,
    Factoring,
    destination,
    joists_note,
    listed_loads,
    pressures_note,
    row_tables,
    weather_lines,
    weather_tables,
)
from calcbook.steps.combinations.report.member_parts import (
    extra_loads,
    one_note,
    reduction_blocks,
    service_table,
    strength_blocks,
    support_moments,
)
from calcbook.steps.combinations.report.methods import method_for, other_than
from calcbook.steps.combinations.report.reaction_tables import (
    fixing_table,
    lifting_channels,
    reactions_by_case,
    reactions_table,
    uplift_steps,
)
from calcbook.steps.combinations.report.slopes import brief_slope_note, slope_note
from calcbook.steps.combinations.report.unlisted import rounding, unlisted_note
from calcbook.steps.combinations.report.wall_loads import line_table, point_table
from calcbook.steps.combinations.report.wall_working import wall_sums

_WALL_NOTE = (
    "w is the load along the foot of the wall. A point load spreads to it at 1 horizontal to 2 vertical, within its "
    "pier and at most halfway to the next of a quarter its size or more. It passes to the support as a point load."
)
_SPREAD_NOTE = "A point load spreads to the foot at up to 1 horizontal to 2 vertical."
_MOST_LINE_LOADS, _MOST_POINT_LOADS = 5, 4  # rows of a brief table
_DIAGRAM_SHARES = {1: 0.7, 2: 0.64, 3: 0.56}  # of the width, by the number of supports that are tabled beside it


def span_blocks(analysis: Analysis, *, method: Method | None = None, is_brief: bool | None = None) -> Sequence[Piece]:
    """`method` is the one to work: the book's if it asks for one, or else the one that the member is designed by."""
    if not analysis.groups:
        return [Text("No load reaches this member.")]
    method = method or method_for(analysis.loaded.member)
    sheet = _BeamSheet(analysis, method) if analysis.beam else _WallSheet(analysis, method)
    return in_either(sheet.in_full, sheet.in_brief, is_brief)


class _Sheet:
    """What both have: the combination that is drawn."""

    def __init__(self, analysis: Analysis, method: Method) -> None:
        self.analysis, self.loaded, self.method, self.other = analysis, analysis.loaded, method, other_than(method)
        self.figure = _drawn(analysis, method)
        self.peak = peak_of(analysis, method, self.figure)
        self.acting = acting_groups(analysis, method, self.peak)
        confirm_factored(analysis, self.acting, factored_pieces(analysis, self.acting), self.peak)
        self.combination = analysis.combined[method, False].factors.combinations[self.peak.row]
        self.name = f"{method.upper()} {self.combination.number}"

    def diagram(self, rows: Sequence[Row] = ()) -> BeamDiagram:
        analysis, beam, length = self.analysis, self.analysis.beam, self.loaded.member.length
        spacings, factored = joist_spacings(rows), factored_loads(analysis, self.acting)
        pieces = merged(piece_of(spread(load, spacings, length)).times(factor) for load, factor in factored)
        loads = [BeamLoad(*piece) for piece in smoothed(pieces, RIPPLE)]
        for each in self.acting:
            if each.group.origin == "concentrated":
                _, force = self.loaded.concentrated[case_of(each.load)]
                loads += [BeamLoad(at, at, each.factor * force) for at in self._concentrated_at()]
        stations = tuple(analysis.response.stations.tolist())
        curves = tuple(
            Curve(Symbol(f"{effect}_{SUBSCRIPTS[self.method]}"), EFFECT_KINDS[effect], stations, *along)
            for effect in (("V", "M") if beam else ("w",))
            for along in [analysis.along(self.method, effect)]
        )
        supports, fixed = (tuple(beam.supports), tuple(beam.fixed)) if beam else ((), ())
        return BeamDiagram(length, supports, tuple(loads), self.name, curves, fixed)

    def _concentrated_at(self) -> list[float]:
        """Where the concentrated load is drawn, if that is plain: at a cantilever's tip, or under a positive peak."""
        beam, at = self.analysis.beam, self.analysis.station(self.peak.column)
        if beam and len(beam.supports) == 1:
            return [max((0.0, beam.length), key=lambda tip: abs(tip - at))]
        return [at] if self.figure == Figure("M", 0) else []

    def tables(self, cases: CaseColumns) -> list[Piece]:
        """With which a full sheet ends."""
        analysis = self.analysis
        return [
            *strength_blocks(analysis),
            combination_table(analysis),
            service_table(analysis),
            *reactions_table(analysis, cases),
            *fixing_table(analysis, cases),
        ]


def _drawn(analysis: Analysis, method: Method) -> Figure:
    """The figure whose factored loads are drawn: a cantilever's larger moment, or else the first that is not zero."""
    shown = figures(analysis)
    if analysis.beam and len(analysis.beam.supports) == 1:
        moments = (each for each in shown if each.effect == "M")
        return max(moments, key=lambda each: abs(peak_of(analysis, method, each).value))
    return next((each for each in shown if abs(peak_of(analysis, method, each).value) > 1e-6), shown[0])


class _BeamSheet(_Sheet):
    def __init__(self, analysis: Analysis, method: Method) -> None:
        super().__init__(analysis, method)
        self.reactions = Reactions(analysis)
        self.spans = len(self.reactions.beam.spans)
        self.uplift = list(uplift_steps(analysis, self.reactions, method)) if self.loaded.components else []

    def _load_tables(self, rows: Sequence[Row], weather: Sequence[Load], cases: CaseColumns) -> list[Block]:
        """On one span, a last column gives the combination that is drawn, if the table holds all of it."""
        factors: dict[Key, float] = defaultdict(float)
        for each in self.acting:
            slope = slope_factor(self.loaded, each.group.channel, "M")
            factors[each.group.channel, each.group.relieving] += each.factor * each.weight * slope
        is_apart = any(key_of(load) in factors for load in weather)
        is_whole = self.spans == 1 and not is_apart and all(each.group.origin == "takedown" for each in self.acting)
        return row_tables(rows, self.loaded, cases, Factoring(self.name, factors) if is_whole else None)

    def in_full(self) -> list[Piece]:
        analysis, loaded, method = self.analysis, self.loaded, self.method
        cases, working = CaseColumns([analysis]), BeamWorking(analysis)
        loads, weather = listed_loads(loaded, cases)
        rows = rows_of(loads)
        notes = [*pressures_note(loaded.loads, cases), *cases.legend(loaded.loads), *joists_note(rows)]
        notes += [*unlisted_note(analysis, method, cases, rounding(loads, rows)), *extra_loads(analysis)]
        reductions, printed = reduction_blocks(analysis)
        steps = [*working.slope.steps(), *working.steps(method, "full")]
        return [
            self.diagram(rows),
            *component_blocks(analysis),
            *self._load_tables(rows, weather, cases),
            *weather_tables(weather, cases),
            *one_note(notes),
            *slope_note(loaded),
            *reductions,
            *support_moments(analysis),
            *worked(*steps, after=printed),
            for_method(self.other, *worked(*working.steps(self.other, "second"), after=[*printed, *steps])),
            *worked(*governing_steps(analysis, method, overstrength=True), *self.uplift),
            *self.tables(cases),
        ]

    def in_brief(self) -> list[Piece]:
        analysis, method = self.analysis, self.method
        cases = CaseColumns([analysis], method)
        working = BeamWorking(analysis, cases.plain)
        loads, weather = listed_loads(self.loaded, cases)
        loads = [load for load in loads if not (load.channel.is_area and load.source)]
        rows = averaged(rows_of(loads), _MOST_LINE_LOADS)
        acting = {each.group.channel for each in governing_groups(analysis, method)}
        notes = [
            *component_note(analysis, acting | lifting_channels(self.reactions, method)),
            *joists_note(rows),
            *brief_slope_note(working.slope),
            *self._pattern_note(),
            *self._reactions_note(),
        ]
        steps = [*working.steps(method, "brief"), *self.uplift]
        stated = [*working.slope.factors, *working.sums, *(each.factor for each in analysis.reductions.found.values())]
        diagram, reactions = self.diagram(rows), reactions_by_case(analysis, self.reactions, method)
        share = _DIAGRAM_SHARES.get(len(reactions.columns) - 1)
        return [
            Beside((diagram,), (reactions,), share) if share else diagram,
            *self._load_tables(rows, weather, cases),
            *weather_lines(weather, cases),
            *load_notes(analysis, method, cases, notes, rounding(loads, rows)),
            *reduction_equations(analysis),
            *worked(*steps, after=stated),
            *([] if share else [reactions]),
            *fixing_table(analysis, cases),
            *closing_pieces(analysis, method, working.axial(method)),
        ]

    def _reactions_note(self) -> list[Block]:
        """Where the factored reactions do not follow from those by case."""
        is_reduced = any(each.factor.value < 1 for each in self.analysis.reductions.found.values())
        ways = ["unreduced"] * is_reduced + ["for main-system wind"] * bool(self.loaded.components)
        return [Text(f"Reactions by case are {' and '.join(ways)}.", "note")] if ways else []

    def _pattern_note(self) -> list[Block]:
        if self.spans == 1 or not any(case in self.analysis.rows for case in PATTERNED):
            return []
        clause = live.PATTERNS.of(self.analysis.rules.basis.edition)
        return [Text(("Live load is patterned (", clause, "); spans count from the left."), "note")]


class _WallSheet(_Sheet):
    def in_full(self) -> list[Piece]:
        """Snow, wind and overturning that would take many rows are given only where typical and where they govern."""
        analysis, loaded, method, cases = self.analysis, self.loaded, self.method, CaseColumns([self.analysis])
        loads, weather = listed_loads(loaded, cases)
        rows = rows_of(loads)
        notes = [*pressures_note(loaded.loads, cases), *cases.legend(loaded.loads), *joists_note(rows)]
        reductions, printed = reduction_blocks(analysis)
        return [
            self.diagram(),
            *row_tables(rows, loaded, cases),
            *(line_table(analysis, method, cases, [*loads, *weather]) if weather else []),
            *one_note([*notes, *unlisted_note(analysis, method, cases), *extra_loads(analysis)]),
            *reductions,
            *worked(*wall_sums(analysis, self.acting, self.peak), *governing_steps(analysis, method), after=printed),
            for_method(self.other, *worked(*governing_steps(analysis, self.other))),
            *worked(*governing_steps(analysis, method, overstrength=True)),
            *([Text(_WALL_NOTE, "note")] if any(load.is_point for load in loaded.loads) else []),
            *self.tables(cases),
        ]

    def in_brief(self) -> list[Piece]:
        analysis, method = self.analysis, self.method
        cases = CaseColumns([analysis], method)
        loads = [load for load in self.loaded.loads if not load.channel.is_area and cases.title(load)]
        carriers = dict.fromkeys(support.carrier for support in self.loaded.supports if support.carrier)
        names = [part for carrier in carriers for part in (", ", destination(carrier, self.loaded.member.level))]
        bearing: list[Block] = [Text(("Bears on ", *names[1:], "."), "note")] if names else []
        bearing += [Text(_SPREAD_NOTE, "note")] if any(load.is_point for load in loads) else []
        return [
            *line_table(analysis, method, cases, loads),
            *point_table(analysis, cases, loads, _MOST_POINT_LOADS),
            *load_notes(analysis, method, cases, bearing),
            *reduction_equations(analysis),
            *worked(*governing_steps(analysis, method, plain=cases.plain)[:1]),
            *closing_pieces(analysis, method, figures_of_note(analysis, method)[1:]),
        ]
