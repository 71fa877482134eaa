"""The worked sheet of a rafter pair: its tie force, and its rafters' axial force."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from calcbook.document import Part, Piece, Text, for_method
from calcbook.document.sheets import in_either
from calcbook.formula import Expr, Step, cos, sin, step, total, var, worked
from calcbook.mechanics.envelopes.pair import Arch
from calcbook.model import Method
from calcbook.model.agreement import confirmed
from calcbook.model.combinations import printed
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.calc.reactions import Reactions, reactions_under
from calcbook.steps.combinations.report.acting import Acting, acting_groups
from calcbook.steps.combinations.report.brief import closing_pieces, load_notes, reduction_equations
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.governing import (
    Figure,
    figures,
    figures_of_note,
    governing_step,
    peak_of,
    subscript_of,
)
from calcbook.steps.combinations.report.load_tables import incoming_tables, member_link
from calcbook.steps.combinations.report.member_parts import (
    extra_loads,
    one_note,
    reduction_blocks,
    service_table,
    strength_blocks,
)
from calcbook.steps.combinations.report.methods import method_for, other_than
from calcbook.steps.combinations.report.reaction_tables import (
    heel_table,
    reactions_by_case,
    reactions_table,
    uplift_steps,
)
from calcbook.steps.combinations.report.unlisted import unlisted_note
from calcbook.units import Kind

_ARCH = (
    " lean on each other at the ridge, as a three-hinged arch. T is the tension in their tie, which is d under the "
    "ridge, and P is the compression in a rafter. a and b are the runs. G is the reduced load at the ridge, and V is "
    "the rafter's own vertical shear."
)
_WIND = (
    " Wind acts normal to each slope: X is its push at the ridge toward one heel, s is that side's share of the span, "
    "and Y is its push inward at that heel. The worse heel is taken."
)


def pair_blocks(analysis: Analysis, *, method: Method | None = None, is_brief: bool | None = None) -> Sequence[Piece]:
    """`method` is the one to work: the book's if it asks for one, or else the one that the member is designed by."""
    loaded = analysis.loaded
    if not analysis.groups:
        return [Text("No load reaches this member.")]
    method = method or method_for(loaded.rafters[0].member)
    links: list[Part] = [
        part for each in loaded.rafters for part in (" and ", member_link(each.member.key, loaded.member.level))
    ]
    reactions = reactions_under(analysis)
    assert reactions is not None
    return [
        Text((*links[1:], _ARCH + (_WIND if "W" in analysis.rows else "")), "note"),
        *in_either(
            lambda: _in_full(analysis, method, reactions), lambda: _in_brief(analysis, method, reactions), is_brief
        ),
    ]


def _in_full(analysis: Analysis, method: Method, reactions: Reactions) -> list[Piece]:
    loaded, cases, other = analysis.loaded, CaseColumns([analysis]), other_than(method)
    reductions, printed_steps = reduction_blocks(analysis)
    has_tension = Figure("T", 0) in figures_of_note(analysis, other)
    return [
        *incoming_tables(loaded, cases),
        *one_note([*cases.legend(loaded.loads), *extra_loads(analysis), *unlisted_note(analysis, method, cases)]),
        *reductions,
        *worked(*_PairWorking(analysis, method).steps(figures(analysis)), after=printed_steps),
        for_method(other, *worked(*([governing_step(analysis, other, Figure("T", 0))] if has_tension else []))),
        *strength_blocks(analysis),
        combination_table(analysis),
        service_table(analysis),
        *reactions_table(analysis, cases),
        *worked(*uplift_steps(analysis, reactions, method)),
        heel_table(reactions),
    ]


def _in_brief(analysis: Analysis, method: Method, reactions: Reactions) -> list[Piece]:
    cases = CaseColumns([analysis], method)
    steps = [*_PairWorking(analysis, method).steps([Figure("T", 0)]), *uplift_steps(analysis, reactions, method)]
    return [
        *incoming_tables(analysis.loaded, cases),
        reactions_by_case(analysis, reactions, method),
        *load_notes(analysis, method, cases, [Text("The reactions include the rafters' own at the heels.")]),
        *reduction_equations(analysis),
        *worked(*steps),
        *closing_pieces(analysis, method),
    ]


class _PairWorking:
    def __init__(self, analysis: Analysis, method: Method) -> None:
        self.analysis, self.method, self.arch = analysis, method, Arch(analysis.loaded)
        a, b = (var(name, run, Kind.LENGTH) for name, run in zip("ab", self.arch.runs, strict=True))
        depth = var("d", analysis.loaded.member.tie_depth, Kind.LENGTH)
        self.thrust = step("k_H", a * b / ((a + b) * depth), Kind.NUMBER, "Thrust from a unit load at the ridge")
        self._printed: set[tuple[str, float]] = set()

    def steps(self, from_the_loads: Sequence[Figure]) -> Iterator[Step]:
        for figure in figures(self.analysis):
            peak = peak_of(self.analysis, self.method, figure)
            if peak.value * peak.sign > 1e-6:
                yield from self._service_steps(figure) if figure in from_the_loads else ()
                yield governing_step(self.analysis, self.method, figure)

    def _service_steps(self, figure: Figure) -> Iterator[Step]:
        """Each load of the governing combination, from its forces at the ridge and the heel."""
        analysis, peak = self.analysis, peak_of(self.analysis, self.method, figure)
        by_load: dict[str, list[Acting]] = defaultdict(list)
        for each in acting_groups(analysis, self.method, peak):
            by_load[each.load].append(each)
        for load, _, solved in analysis.terms(
            analysis.combined[self.method, False].factors.combinations[peak.row], peak
        ):
            acting, symbol = by_load[load], f"{figure.effect}_{subscript_of(analysis, load, peak)}"
            is_carried = acting and all(each.group.origin == "takedown" for each in acting)
            if load != "Ev" and is_carried and (symbol, round(solved, 6)) not in self._printed:
                self._printed.add((symbol, round(solved, 6)))
                title = f"{'Tie force' if figure.effect == 'T' else 'Axial force'} from {printed(load)}"
                formula = self._formula(figure.effect, acting, peak.column % len(self.arch.stations))
                yield confirmed(step(symbol, formula, Kind.FORCE, title), solved=solved)

    def _formula(self, effect: str, acting: list[Acting], station: int) -> Expr:
        forces = [(each.weight, self.arch.forces(self.analysis.groups[each.group])) for each in acting]
        ridge, push, heel, shear = (
            var(name, round(sum(weight * float(each[part][station]) for weight, each in forces), 9), Kind.FORCE)
            for part, name in enumerate("GXYV")
        )
        thrust = total([self.thrust * ridge, var("s", float(self.arch.shares[station])) * push], Kind.FORCE)
        if effect == "T":
            return thrust - heel if heel.value else thrust
        angle = var("θ", math.degrees(self.arch.angles[station]), Kind.ANGLE)
        return total([thrust / cos(angle), shear * sin(angle)], Kind.FORCE)
