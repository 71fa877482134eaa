"""The worked sheet of a rafter pair: its tie force, and its rafters' axial force."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from calcbook.document import Part, Piece, Text
from calcbook.formula import Expr, Step, cos, sin, step, total, var, worked
from calcbook.mechanics.envelopes.pair import Arch
from calcbook.model import Method
from calcbook.model.agreement import confirmed
from calcbook.model.combinations import printed
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.acting import Acting, acting_groups
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.combination_table import combination_table
from calcbook.steps.combinations.report.components import factored_reaction_blocks
from calcbook.steps.combinations.report.governing import Figure, figures, governing_step, peak_of, subscript_of
from calcbook.steps.combinations.report.load_tables import incoming_tables, member_link, reactions_table
from calcbook.steps.combinations.report.member_parts import (
    extra_loads,
    one_note,
    reduction_blocks,
    service_table,
    strength_blocks,
)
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


def pair_blocks(analysis: Analysis, *, method: Method | None = None) -> Sequence[Piece]:
    """`method` is the one to work: pass the book's if it asks for one, or else the one that the member is designed by."""
    loaded = analysis.loaded
    if not analysis.groups:
        return [Text("No load reaches this member.")]
    cases = CaseColumns([analysis])
    reductions, printed_steps = reduction_blocks(analysis)
    links: list[Part] = [
        part for each in loaded.rafters for part in (" and ", member_link(each.member.key, loaded.member.level))
    ]
    return [
        Text((*links[1:], _ARCH + (_WIND if "W" in analysis.rows else "")), "note"),
        *incoming_tables(loaded, cases, []),
        *one_note([*cases.legend(loaded.loads), *extra_loads(analysis)]),
        *reductions,
        *worked(*_PairWorking(analysis).steps(), after=printed_steps),
        *strength_blocks(analysis),
        combination_table(analysis),
        service_table(analysis),
        *reactions_table(analysis, cases),
        *factored_reaction_blocks(analysis),
    ]


class _PairWorking:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.arch = analysis, Arch(analysis.loaded)
        a, b = (var(name, run, Kind.LENGTH) for name, run in zip("ab", self.arch.runs, strict=True))
        depth = var("d", analysis.loaded.member.tie_depth, Kind.LENGTH)
        self.thrust = step("k_H", a * b / ((a + b) * depth), Kind.NUMBER, "Thrust from a unit load at the ridge")
        self._printed: set[tuple[str, float]] = set()

    def steps(self) -> Iterator[Step]:
        for figure in figures(self.analysis):
            peak = peak_of(self.analysis, "lrfd", figure)
            if peak.value * peak.sign > 1e-6:
                yield from self._service_steps(figure)
                yield governing_step(self.analysis, "lrfd", figure)
        if peak_of(self.analysis, "asd", Figure("T", 0)).value > 1e-6:
            yield governing_step(self.analysis, "asd", Figure("T", 0))

    def _service_steps(self, figure: Figure) -> Iterator[Step]:
        """Each load of the governing combination, from its forces at the ridge and the heel."""
        analysis, peak = self.analysis, peak_of(self.analysis, "lrfd", figure)
        by_load: dict[str, list[Acting]] = defaultdict(list)
        for each in acting_groups(analysis, "lrfd", peak):
            by_load[each.load].append(each)
        for load, _, solved in analysis.terms(analysis.combined["lrfd", False].factors.combinations[peak.row], peak):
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
