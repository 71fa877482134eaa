"""A beam's governing moment and shear worked as by hand. Each line must agree with the analysis, or the build stops."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import count, pairwise
from typing import Literal

from calcbook.formula import Expr, Step, step, total, var
from calcbook.mechanics.envelopes.member import Peak
from calcbook.mechanics.pieces import Piece
from calcbook.mechanics.statics import cut, moment_about
from calcbook.model import Method, channels
from calcbook.model.agreement import confirmed
from calcbook.model.combinations import PART_HALVED, printed
from calcbook.model.loads import Load
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.acting import Acting, acting_groups, factored_pieces
from calcbook.steps.combinations.report.governing import (
    FIGURE_NAMES,
    SUBSCRIPTS,
    Figure,
    acting_note,
    factored_sum,
    figures_of_note,
    governing_step,
    peak_of,
)
from calcbook.steps.combinations.report.slopes import SlopeWorking
from calcbook.units import Kind

Depth = Literal["brief", "full", "second"]  # the last is for a full sheet's other method, which its table completes

_MOST_TERMS = 7
_MOST_TERMS_IN_BRIEF = 2
_LOAD_NAMES = {"D": "Dead", "L": "Live", "Lr": "Roof live", "S": "Snow", "Sc": "Snow", "R": "Rain", "W": "Wind"}
_FACES = {"cladding": "q_clad", "wall": "q_wall"}
_PART_NAMES = {channels.PARTITIONS: "p", channels.COLLATERAL.family: "c"}


class BeamWorking:
    def __init__(self, analysis: Analysis, plain: Collection[str] = ()) -> None:
        """`plain` is as for `acting_note`."""
        assert analysis.beam is not None
        self.analysis, self.beam, self.plain = analysis, analysis.beam, plain
        self.span = var("ℓ", self.beam.length, Kind.LENGTH)
        self._line_loads: dict[tuple[object, ...], Step] = {}
        self.slope = SlopeWorking(analysis.loaded)
        self.sums: list[Step] = []  # the service line loads that are only the sum of a column of the table

    def steps(self, method: Method, depth: Depth) -> Iterator[Step]:
        for figure in figures_of_note(self.analysis, method):
            peak = peak_of(self.analysis, method, figure)
            acting = acting_groups(self.analysis, method, peak)
            needs_own_load = figure.effect == "V" and self.analysis.loaded.is_sloped
            if self._is_uniform(acting) and not (needs_own_load and depth == "brief"):
                yield self._uniform(method, figure, peak, acting)
            elif depth != "second" or figure == Figure("M", 0) or (figure.end and self.beam.fixed):
                is_lifted = figure.end and any(each.group.channel == channels.COMPONENT_UP for each in acting)
                is_wanted = depth != "second" and (figure == Figure("M", 0) or (is_lifted and depth == "full"))
                statics = self._by_statics(method, peak, acting, depth) if is_wanted else None
                yield governing_step(self.analysis, method, figure, plain=self.plain) if statics is None else statics
        for figure in self.axial(method) if depth != "brief" else ():
            yield governing_step(self.analysis, method, figure)

    def axial(self, method: Method) -> list[Figure]:
        """A sloped beam's compression."""
        is_axial = "P" in self.analysis.response.effects and peak_of(self.analysis, method, Figure("P", 0)).value > 1e-6
        return [Figure("P", 0)] if is_axial else []

    @property
    def _is_cantilever(self) -> bool:
        return len(self.beam.spans) == len(self.beam.supports) == 1

    def _is_uniform(self, acting: list[Acting]) -> bool:
        loads = [load for each in acting for load in self.analysis.groups[each.group]]
        return (
            (self.beam.is_simple or self._is_cantilever)
            and all(each.group.origin == "takedown" and each.load not in (PART_HALVED, "Eh") for each in acting)
            and all((load.at, load.to, load.value) == (0, self.beam.length, load.end_value) for load in loads)
        )

    def _uniform(self, method: Method, figure: Figure, peak: Peak, acting: list[Acting]) -> Step:
        combination = self.analysis.combined[method, False].factors.combinations[peak.row]
        subscript, title = SUBSCRIPTS[method], f"{method.upper()} {combination.number}"
        # On a slope, moment and shear each take their own share of a load.
        for_shear = figure.effect == "V" and self.analysis.loaded.is_sloped
        key = (method, peak.row, for_shear, *acting)
        if key not in self._line_loads:
            terms = [
                (load, factor, self._sloped([each for each in acting if each.load == source], figure.effect))
                for load, factor in combination.factors
                for source in ["D" if load == "Ev" else load]
                if any(each.load == load for each in acting)
            ]
            formula, note = (
                factored_sum(self.analysis, terms),
                acting_note(self.analysis, method, peak, plain=self.plain),
            )
            assert formula is not None
            self._line_loads[key] = step(
                f"w_{subscript}{',V' if for_shear else ''}",
                formula,
                Kind.LINE_LOAD,
                f"Line load, {title}",
                combination.clause,
                note=note,
            )
        w = self._line_loads[key]
        if figure.effect == "M":
            name = f"{FIGURE_NAMES[figure]}, {title}"
            moment = -(w * self.span**2 / 2) if self._is_cantilever else w * self.span**2 / 8
            return confirmed(step(f"M_{subscript}", moment, Kind.MOMENT, name), solved=peak.value)
        shear = (abs(w) if w.value < 0 else w) * self.span
        shear = shear if self._is_cantilever else shear / 2
        return confirmed(step(f"V_{subscript}", shear, Kind.FORCE, f"Shear, {title}"), solved=abs(peak.value))

    def _sloped(self, acting: list[Acting], effect: str) -> Expr:
        """One load of a combination. Typed wind is vertical, so it is apart from wind pressure."""
        by_factor: dict[str, list[Acting]] = defaultdict(list)
        for each in acting:
            factor = self.slope.factor(each.group.channel, effect)
            by_factor["" if factor is None else factor.equation.symbol].append(each)
        terms = []
        for alike in by_factor.values():
            factor, load = self.slope.factor(alike[0].group.channel, effect), self._service_line_load(alike)
            terms.append(load if factor is None else factor * load)
        return terms[0] if len(terms) == 1 else total(terms, Kind.LINE_LOAD)

    def _service_line_load(self, acting: list[Acting]) -> Expr:
        key = tuple((each.group, each.weight) for each in acting)
        if key not in self._line_loads:
            numbers = count(1)
            terms = [self._term(each, load, numbers) for each in acting for load in self.analysis.groups[each.group]]
            load = acting[0].load
            symbol, title = f"w_{printed(load)}", f"{_LOAD_NAMES.get(load, printed(load))} load"
            lacks_collateral = all(each.group.channel != channels.COLLATERAL for each in acting)
            if load == "D" and self.analysis.has_collateral and lacks_collateral:
                symbol, title = "w_D,min", "Dead load without collateral"
            if len(terms) == 1 and not terms[0].node.args:
                return var(symbol, terms[0].value, Kind.LINE_LOAD)
            self._line_loads[key] = step(symbol, total(terms, Kind.LINE_LOAD), Kind.LINE_LOAD, title)
            if all(each.weight == 1 for each in acting):
                self.sums.append(self._line_loads[key])
        return self._line_loads[key]

    def _term(self, acting: Acting, load: Load, numbers: Iterator[int]) -> Expr:
        channel = load.channel
        if load.origin in _FACES and load.pressure:
            term = var(_FACES[load.origin], load.pressure, Kind.PRESSURE) * var(
                "h", load.value / load.pressure, Kind.LENGTH
            )
        elif load.pressure:
            name = _PART_NAMES.get(channel.family) or printed(channel.case)
            term = var(f"q_{name}", load.pressure, Kind.PRESSURE) * var("b", load.value / load.pressure, Kind.LENGTH)
        else:
            name = "self" if load.origin == "self-weight" else load.drift or str(next(numbers))
            term = var(f"w_{name}", load.value, Kind.LINE_LOAD)
        if reduction := self.analysis.reductions.found.get((0, channel)):
            return reduction.factor * term
        return term if acting.weight == 1 else acting.weight * term

    def _by_statics(self, method: Method, peak: Peak, acting: list[Acting], depth: Depth) -> Step | None:
        """The span that holds the peak as a free body: its first end's shear, then the moment at the peak."""
        x = self.analysis.station(peak.column)
        ends = next((ends for ends in pairwise(self.beam.supports) if ends[0] < x < ends[1]), None)
        if ends is None or any(each.group.origin != "takedown" for each in acting):
            return None
        left, right = ends
        pieces = [
            part
            for piece in factored_pieces(self.analysis, acting)
            for part in cut(Load(channels.DEAD, *piece), sorted([*ends, *_reversal(piece)]))
        ]
        loads = [load for load in pieces if left + 1e-6 < (load.at + load.to) / 2 < right - 1e-6]
        terms = len(_in_sets(loads))
        is_tapered = any(not load.is_point and load.value != load.end_value for load in loads)
        if depth == "brief" and (terms > _MOST_TERMS_IN_BRIEF or is_tapered or not self.beam.is_simple):
            return None
        is_many = terms > _MOST_TERMS
        start = self._end_moment("M_A", self.analysis.column_at(left, past=True), acting)
        end = self._end_moment("M_B", self.analysis.column_at(right, past=False), acting)
        combination = self.analysis.combined[method, False].factors.combinations[peak.row]
        title = f"{method.upper()} {combination.number}"
        moments = total([*_moments(loads, right, "a", is_many), end], Kind.MOMENT)
        formula = (moments - start if start.value else moments) / var("ℓ", right - left, Kind.LENGTH)
        what = "F is the force of each" if is_many else "s is a loaded length"
        note = f"Factored loads; {what}, and a its arm to the far support"
        note += "; n equal loads act at their center" if terms < len(loads) and not is_many else ""
        note += "; A and B are the span's ends" if start.value or end.value else ""
        shear = step("V_A", formula, Kind.FORCE, f"End shear, {title}", combination.clause, note=note)
        formula = total([start, shear * var("x", x - left, Kind.LENGTH)], Kind.MOMENT)
        for moment in _moments([cut(load, [x])[0] for load in loads], x, "e", is_many):
            formula = formula - moment
        notes = [
            "x is from the span's first support; e is the arm to x",
            acting_note(self.analysis, method, peak, plain=self.plain),
        ]
        name = FIGURE_NAMES[Figure("M", int(peak.sign < 0))]
        moment = step(
            f"M_{SUBSCRIPTS[method]}", formula, Kind.MOMENT, f"{name}, {title}", note="; ".join(filter(None, notes))
        )
        return confirmed(moment, solved=peak.value, scale=sum(abs(load.force) for load in pieces) * self.beam.length)

    def _end_moment(self, symbol: str, column: int, acting: list[Acting]) -> Expr:
        moments = dict(zip(self.analysis.groups, self.analysis.response.values[:, column].tolist(), strict=True))
        return var(symbol, sum(each.factor * each.weight * moments[each.group] for each in acting), Kind.MOMENT)


def _reversal(piece: Piece) -> list[float]:
    """Where a tapered load changes sign. Taken whole, its resultant may lie far off the beam."""
    if piece.value * piece.end_value >= 0:
        return []
    return [piece.at + (piece.to - piece.at) * piece.value / (piece.value - piece.end_value)]


def _in_sets(loads: list[Load]) -> list[list[Load]]:
    """Equal point loads together, and each other load alone."""
    sets: dict[object, list[Load]] = defaultdict(list)
    for index, load in enumerate(loads):
        sets[f"{load.value:.7g}" if load.is_point else index].append(load)
    return list(sets.values())


def _moments(loads: list[Load], about: float, arm: str, summed: bool) -> list[Expr]:
    """Of the loads that lie before a point, set by set or as one sum."""
    terms = []
    for number, equal in enumerate(_in_sets(loads), 1):
        if len(before := [load for load in equal if load.at < about - 1e-6]) > 1:
            center = sum(load.at for load in before) / len(before)
            one = Load(channels.DEAD, center, center, before[0].value)
            terms.append(var(f"n_{number}", len(before)) * _moment(one, number, about, arm))
        elif before:
            terms.append(_moment(before[0], number, about, arm))
    return [var(f"ΣF{arm}", sum(term.value for term in terms), Kind.MOMENT)] if summed and terms else terms


def _moment(load: Load, number: int, about: float, arm: str) -> Expr:
    """Force times arm; a tapered load is a mean intensity times its length."""
    if abs(load.force) < 1e-9 * (abs(load.value) + 1):
        return var(f"M_{number}", -moment_about(load, about), Kind.MOMENT)
    lever = var(f"{arm}_{number}", -moment_about(load, about) / load.force, Kind.LENGTH)
    if load.is_point:
        return var(f"P_{number}", load.value, Kind.FORCE) * lever
    length = var(f"s_{number}", load.to - load.at, Kind.LENGTH)
    start = var(f"w_{number}", load.value, Kind.LINE_LOAD)
    if load.value == load.end_value:
        return start * length * lever
    return (start + var(f"w′_{number}", load.end_value, Kind.LINE_LOAD)) / 2 * length * lever
