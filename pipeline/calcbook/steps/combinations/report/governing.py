"""The working of the combinations that govern at a member."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from calcbook.document import Piece, for_method
from calcbook.formula import Expr, Step, step, total, var, worked
from calcbook.mechanics.envelopes.arrangements import Alternative
from calcbook.mechanics.envelopes.member import Peak
from calcbook.model import Method
from calcbook.model.agreement import confirmed, require_agreement
from calcbook.model.channels import of_case
from calcbook.model.combinations import EFFECT_KINDS, METHODS, printed, sense_of
from calcbook.model.loads import Channel
from calcbook.model.plan.places import length_text
from calcbook.standards.asce7.combinations import vertical_share
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.units import Kind

METHOD_TITLES: dict[Method, str] = {"lrfd": "Strength design (LRFD)", "asd": "Allowable stress design (ASD)"}
SUBSCRIPTS: dict[Method, str] = {"lrfd": "u", "asd": "a"}


class Figure(NamedTuple):
    """One reported extreme, such as the negative moment."""

    effect: str
    end: int  # 0 for the maximum, 1 for the minimum


FIGURE_NAMES = {Figure("M", 0): "Moment", Figure("M", 1): "Negative moment", Figure("V", 0): "Shear"}
FIGURE_NAMES |= {Figure("T", 0): "Tie force", Figure("T", 1): "Minimum tie force"}
_AXIAL_NAMES = {Figure("P", 0): "Axial compression", Figure("P", 1): "Axial tension"}  # in a sloped beam or rafter
_AMPLIFIERS = {"Eh": "ρ", "Emh": "Ω_0"}


def figures(analysis: Analysis) -> list[Figure]:
    """A beam's minimum moment is left out unless it is negative somewhere."""
    if analysis.loaded.rafters:
        return [Figure("T", 0), Figure("T", 1), Figure("P", 0)]
    if analysis.beam is None:
        return [Figure(analysis.response.effects[0], end) for end in (0, 1)]
    is_negative = any(analysis.peaks(each, "M")[1].value < -1e-6 for each in analysis.combined.values())
    return [Figure("M", 0), *([Figure("M", 1)] if is_negative else []), Figure("V", 0)]


def peak_of(analysis: Analysis, method: Method, figure: Figure, overstrength: bool = False) -> Peak:
    return analysis.peaks(analysis.combined[method, overstrength], figure.effect)[figure.end]


def figures_of_note(analysis: Analysis, method: Method, overstrength: bool = False) -> list[Figure]:
    """Each maximum, and a minimum that is negative. With overstrength, only those that it makes larger."""
    if (method, overstrength) not in analysis.combined:
        return []

    def is_of_note(figure: Figure) -> bool:
        value = peak_of(analysis, method, figure, overstrength).value
        if overstrength and abs(value) <= abs(peak_of(analysis, method, figure).value):
            return False
        return value < -1e-6 if figure.end else abs(value) > 1e-6

    return list(filter(is_of_note, figures(analysis)))


def governing_steps(
    analysis: Analysis, method: Method, *, overstrength: bool = False, plain: Collection[str] = ()
) -> list[Step]:
    return [
        governing_step(analysis, method, figure, overstrength=overstrength, plain=plain)
        for figure in figures_of_note(analysis, method, overstrength)
    ]


def governing_equations(analysis: Analysis, kind: Kind) -> list[Piece]:
    """Of a given effect: both its extremes by each method, and then any that overstrength makes larger."""

    def steps(method: Method, overstrength: bool) -> Iterator[Step]:
        for figure in figures(analysis) if (method, overstrength) in analysis.combined else ():
            size, plain = (abs(peak_of(analysis, method, figure, each).value) for each in (overstrength, False))
            if size > (plain if overstrength else 0):
                yield governing_step(analysis, method, figure, overstrength=overstrength, kind=kind)

    return [for_method(method, *worked(*steps(method, each))) for each in (False, True) for method in METHODS]


def place_text(analysis: Analysis, at: float) -> str:
    return length_text(at, analysis.rules.basis.units).replace(" ", "\u00a0")


def governing_step(
    analysis: Analysis,
    method: Method,
    figure: Figure,
    *,
    overstrength: bool = False,
    kind: Kind | None = None,
    plain: Collection[str] = (),
) -> Step:
    factored = analysis.combined[method, overstrength]
    peak = peak_of(analysis, method, figure, overstrength)
    combination = factored.factors.combinations[peak.row]
    letter, kind = "Q" if kind else figure.effect, kind or EFFECT_KINDS[figure.effect]
    sense = peak.sign if figure.effect == "V" else 1
    terms = analysis.terms(combination, peak)
    service = _ServiceEffects(analysis, peak, sense, letter, kind)
    effects = [(load, factor, service.of(load, factor, value)) for load, factor, value in terms]
    formula = factored_sum(analysis, effects)
    names = FIGURE_NAMES | (_AXIAL_NAMES if analysis.loaded.member.is_beam else {})
    name = names.get(figure, ("Maximum", "Minimum")[figure.end])
    title = f"{name}, {method.upper()} {combination.number}" + (", with overstrength" if overstrength else "")
    if len(analysis.response.stations) > 1:
        title += f", at {place_text(analysis, analysis.station(peak.column))}"
    symbol = f"{letter}_{SUBSCRIPTS[method]}"
    note = acting_note(analysis, method, peak, overstrength, plain)
    result = step(symbol, 0 if formula is None else formula, kind, title, combination.clause, note=note)
    return confirmed(result, solved=sense * peak.value, scale=max((abs(value) for *_, value in terms), default=0))


class _ServiceEffects(NamedTuple):
    """Each load's effect at a peak, as a term of the working. `sense` turns a shear into its magnitude."""

    analysis: Analysis
    peak: Peak
    sense: int
    letter: str
    kind: Kind

    def of(self, load: str, factor: float, value: float) -> Expr:
        """A seismic effect shows its ρ or Ω0, one for each part where they differ."""
        if load not in _AMPLIFIERS or not self.analysis.rules.seismic:
            return self._named(subscript_of(self.analysis, load, self.peak), value)
        loading, response = self.analysis.loading, self.analysis.response
        acting = loading.acting(load, response, self.peak.column, self.peak.sign * sense_of(load, factor))
        weights = [pair for each in acting for pair in each.always.items()]
        amplifier, *others = {abs(weight) for _, weight in weights}
        if others or len({loading.groups[index].channel for index, _ in weights}) > len(acting):
            return self._amplified_parts(acting, _AMPLIFIERS[load])
        effects = response.values[:, self.peak.column]
        unamplified = sum(math.copysign(1, weight) * float(effects[index]) for index, weight in weights)
        return var(_AMPLIFIERS[load], amplifier) * self._named("E", unamplified)

    def _named(self, subscript: str, value: float) -> Expr:
        return var(f"{self.letter}_{subscript}", self.sense * value, self.kind)

    def _amplified_parts(self, acting: Sequence[Alternative], symbol: str) -> Expr:
        """Each factor on its own share of E."""
        cases = {of_case(case): case for case in self.analysis.rules.arrangements}
        effects, terms = self.analysis.response.values[:, self.peak.column], []
        for each in acting:
            shares: dict[Channel, tuple[float, float]] = {}
            for index, weight in each.always.items():
                channel = self.analysis.loading.groups[index].channel
                shares[channel] = weight, shares.get(channel, (0, 0))[1] + float(effects[index])
            (channel, (weight, effect)), *parts = shares.items()
            sign, axis = math.copysign(1, weight), cases[channel].axis if channel in cases else ""
            rest = self._named("E" if channel in cases else "E,given", sign * effect)
            others = []
            for part, (change, part_effect) in parts:
                share = self._named(f"E{cases[part].axis}", sign * part_effect)
                rest = rest - share
                others.append(var(_of_axis(symbol, cases[part].axis), abs(weight + change)) * share)
            terms += [var(_of_axis(symbol, axis), abs(weight)) * rest, *others]
        return total(terms, self.kind)


def subscript_of(analysis: Analysis, load: str, peak: Peak) -> str:
    """Dead load whose collateral is left off has a symbol of its own."""
    if load != "D" or not analysis.has_collateral:
        return printed(load)
    (acting,) = analysis.loading.acting(load, analysis.response, peak.column, peak.sign)
    return "D,min" if all(analysis.loading.groups[index].relieving for index in acting.where_worse) else "D"


def _of_axis(symbol: str, axis: str) -> str:
    return f"{symbol}{'' if '_' in symbol or not axis else '_'}{axis}"


def factored_sum(analysis: Analysis, terms: Sequence[tuple[str, float, Expr]]) -> Expr | None:
    """Ev is written out as its share of the dead load's effect."""
    dead = next((effect for load, _, effect in terms if load == "D"), None)
    summed: Expr | None = None
    for load, factor, effect in terms:
        if load == "Ev" and dead is not None and analysis.rules.seismic:
            share = vertical_share(var("S_DS", analysis.rules.seismic.SDS))
            require_agreement("Ev over D", printed=share.value, solved=analysis.rules.seismic.vertical)
            effect = share * dead
        term = effect if abs(factor) == 1 else abs(factor) * effect
        if effect.value and summed is None:
            summed = term if factor > 0 else -term
        elif effect.value and summed is not None:
            summed = summed + term if factor > 0 else summed - term
    return summed


def acting_note(
    analysis: Analysis, method: Method, peak: Peak, overstrength: bool = False, plain: Collection[str] = ()
) -> str:
    """Names the pattern behind a peak, and its arrangements but for those that are `plain` from the load table."""
    combination = analysis.combined[method, overstrength].factors.combinations[peak.row]
    notes = []
    for load, factor in combination.factors:
        acting = analysis.loading.acting(load, analysis.response, peak.column, peak.sign * sense_of(load, factor))
        names = [each.name for each in acting if each.name and each.name not in plain]
        groups = [analysis.loading.groups[index] for each in acting for index in each.where_worse]
        if load == "D":
            lifts = any(group.relieving for group in groups)
            groups = [group for group in groups if not group.relieving]
        spans = sorted({group.span + 1 for group in groups if group.origin == "takedown"})
        if any(group.is_overhang for group in groups):
            names.append(f"with the overhang{'s' if len(spans) > 1 else ''}")
        elif spans and analysis.beam and len(analysis.beam.spans) > 1 and load != "S":
            names.append(f"on span{'s' if len(spans) > 1 else ''} {', '.join(map(str, spans))}")
        if load == "D" and analysis.has_collateral:
            without = "with only the lift of collateral elsewhere" if lifts else "without collateral"
            names = [" ".join(["with collateral" if groups else without, *names])]
        if names and load != "Ev":
            notes.append(f"{printed(load)}: {', '.join(names)}")
    return "; ".join(notes)


def symbol_of(figure: Figure, method: Method) -> str:
    return f"{figure.effect}_{SUBSCRIPTS[method]}{',min' if figure.end else ''}"
