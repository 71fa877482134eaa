"""The worked sheet of a column or hanger, and the summation of a stack of columns."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from calcbook.document import Cell, Column, Heading, Piece, Symbol, Table, Text, for_method
from calcbook.document.sheets import in_either
from calcbook.formula import Expr, Step, step, total, var, worked
from calcbook.model import Method
from calcbook.model.agreement import confirmed
from calcbook.model.combinations import METHODS, LoadedMember, case_of, printed
from calcbook.model.load_cases import CASES, PATTERNED
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.records import MemberFigures
from calcbook.steps.combinations.report.acting import acting_groups, confirm_factored, factored_pieces
from calcbook.steps.combinations.report.brief import closing_pieces, governing_groups, load_notes, reduction_equations
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.governing import SUBSCRIPTS, figures, governing_steps, peak_of
from calcbook.steps.combinations.report.load_tables import post_table, pressures_note
from calcbook.steps.combinations.report.member_parts import extra_loads, one_note, reduction_blocks, strength_blocks
from calcbook.steps.combinations.report.methods import method_for, other_than
from calcbook.steps.combinations.report.schedules import factor_cells, factor_columns, other_classes
from calcbook.steps.combinations.report.unlisted import unlisted_note
from calcbook.units import Kind


def stacks(loaded: Iterable[LoadedMember]) -> list[list[LoadedMember]]:
    """Columns that stand straight on each other, each stack from the top down."""
    columns = {each.member.key: each for each in loaded if each.member.is_column}
    standing_on = defaultdict(list)
    for key, each in columns.items():
        standing_on[each.supports[0].carrier].append(key)
    found: dict[str, list[LoadedMember]] = {}
    for key, each in columns.items():
        above = standing_on.get(key, [])
        found[key] = [*(found.pop(above[0]) if len(above) == 1 and above[0] in found else []), each]
    return list(found.values())


def summation_table(stack: Sequence[MemberFigures]) -> Table:
    cases = [case for case in CASES if any(case in each.service for each in stack)]
    classes = other_classes(stack)
    columns = (
        Column("Level"),
        Column("Column"),
        Column(Symbol("A_T"), Kind.AREA),
        *factor_columns(classes),
        *(Column(printed(case), Kind.FORCE) for case in cases),
        *(
            Column(Symbol(f"P_{SUBSCRIPTS[method]}{end}"), Kind.FORCE, method)
            for method in METHODS
            for end in ("", ",min")
        ),
    )
    rows: list[tuple[Cell, ...]] = []
    for each in stack:
        envelopes = [each.envelopes[method]["P"] for method in METHODS]
        extremes = [end for envelope in envelopes for end in (envelope.max, envelope.min)]
        service = [each.service[case]["P"] if case in each.service else None for case in cases]
        rows.append(
            (each.level, each.mark, float(each.tributary_area), *factor_cells(each, classes), *service, *extremes)
        )
    return Table(columns, tuple(rows), "Summation at the foot of each story; live loads are after reduction")


def post_blocks(
    stack: Sequence[Analysis], *, method: Method | None = None, is_brief: bool | None = None
) -> Sequence[Piece]:
    """The loads on the whole stack, and the working at its foot.

    `method` is the one to work: the book's if it asks for one, or else the one that the member is designed by.
    """
    foot = stack[-1]
    if not foot.groups:
        return [Text("No load reaches this member.")]
    method = method or method_for(foot.loaded.member)
    for figure in figures(foot):
        peak = peak_of(foot, method, figure)
        acting = acting_groups(foot, method, peak)
        confirm_factored(foot, acting, factored_pieces(foot, acting), peak)
    return in_either(lambda: _in_full(stack, method), lambda: _in_brief(stack, method), is_brief)


def _in_full(stack: Sequence[Analysis], method: Method) -> list[Piece]:
    foot, cases, other = stack[-1], CaseColumns(stack), other_than(method)
    reductions, printed_steps = reduction_blocks(foot)
    pressures = pressures_note([load for each in stack for load in each.loaded.loads], cases)
    notes = [*pressures, *cases.legend(foot.loaded.loads), *extra_loads(foot), *unlisted_note(foot, method, cases)]
    return [
        *post_table([each.loaded for each in stack], cases),
        *one_note(notes),
        *([Heading(f"At the foot of {foot.loaded.member.key}")] if len(stack) > 1 else []),
        *reductions,
        *worked(*_dead(foot), *_reduced_live(foot, cases), *governing_steps(foot, method), after=printed_steps),
        for_method(other, *worked(*governing_steps(foot, other))),
        *worked(*governing_steps(foot, method, overstrength=True)),
        *strength_blocks(foot),
        combination_table(foot),
    ]


def _in_brief(stack: Sequence[Analysis], method: Method) -> list[Piece]:
    """A live load is worked only where it is not simply a total of the table."""
    foot, cases = stack[-1], CaseColumns(stack, method)
    acting = {case_of(each.load) for each in governing_groups(foot, method)}
    live = [each for each in _reduced_live(foot, cases, acting) if _is_more_than_a_total(each)]
    return [
        *post_table([each.loaded for each in stack], cases, by_level=len(stack) > 1),
        *load_notes(foot, method, cases),
        *reduction_equations(foot),
        *(each.equation for each in (*live, *governing_steps(foot, method, plain=cases.plain))),
        *closing_pieces(foot, method),
    ]


def _is_more_than_a_total(live: Step) -> bool:
    return live.equation.formula.op == "+" or any(each.value < 1 for each in live.inputs)


def _dead(analysis: Analysis) -> Iterator[Expr]:
    """With collateral there is a maximum dead load and a minimum."""
    if not analysis.has_collateral:
        return
    for sign, symbol, title in ((1, "P_D", "Dead load, with collateral"), (-1, "P_D,min", "Minimum dead load")):
        (acting,) = analysis.loading.acting("D", analysis.response, 0, sign)
        parts = (("D", acting.always), ("D_c" if sign > 0 else "D_c−", acting.where_worse))
        terms = [var(name, float(analysis.response.values[list(rows), 0].sum()), Kind.FORCE) for name, rows in parts]
        solved = float((analysis.most if sign > 0 else analysis.least)[analysis.rows["D"], 0])
        yield confirmed(step(symbol, total(terms, Kind.FORCE), Kind.FORCE, title), solved=solved)


def _reduced_live(analysis: Analysis, cases: CaseColumns, wanted: Collection[str] = PATTERNED) -> list[Step]:
    steps = []
    for case in (case for case in PATTERNED if case in wanted):
        acting = analysis.loading.acting(case, analysis.response, 0, 1) if case in analysis.rows else []
        terms = []
        for index in (index for each in acting for index in each.where_worse):
            group = analysis.loading.groups[index]
            symbol = {"takedown": cases.titles.get(group.channel, case), "effects": "P_given"}.get(
                group.origin, "P_conc"
            )
            term = var(symbol, float(analysis.response.most[index, 0]), Kind.FORCE)
            reduction = analysis.reductions.found.get((0, group.channel))
            terms.append(reduction.factor * term if reduction else term)
        if terms:
            result = step(f"P_{case}", total(terms, Kind.FORCE), Kind.FORCE, CASES[case].words.capitalize())
            steps.append(confirmed(result, solved=float(analysis.most[analysis.rows[case], 0])))
    return steps
