"""One member taken through its reductions, patterns and combinations."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from calcbook.mechanics.statics import Array, Beam
from calcbook.model import Case, Method, channels
from calcbook.model.combinations import METHODS, NEVER_ABSENT, Combination, formula_text
from calcbook.model.load_cases import CASES
from calcbook.model.loads import Channel
from calcbook.steps.combinations.calc.cases import Loading
from calcbook.steps.combinations.calc.factors import Factors, factors_for
from calcbook.steps.combinations.calc.reduction import Reductions
from calcbook.steps.combinations.calc.response import grouped, respond, turning_points
from calcbook.steps.combinations.records import Envelope, Extreme, LoadedMember, Rules
from calcbook.units import Kind

EFFECT_KINDS = {"M": Kind.MOMENT, "V": Kind.FORCE, "P": Kind.FORCE, "w": Kind.LINE_LOAD}


class Peak(NamedTuple):
    """An extreme and where it comes from. `sign` is 1 if it is a greatest value there, and −1 if a least."""

    value: float
    row: int
    column: int
    sign: int


class Factored(NamedTuple):
    """The greatest and least effect, a row for each combination."""

    factors: Factors
    most: Array
    least: Array
    peaks: dict[str, tuple[Peak, Peak]]  # by effect, as they are found


def balanced_snow(rules: Rules) -> set[Channel]:
    return {channels.of_case(case) for case in rules.arrangements if case.balanced}


class Analysis:
    def __init__(self, loaded: LoadedMember, rules: Rules) -> None:
        member = loaded.member
        self.loaded, self.rules = loaded, rules
        self.beam = Beam(member.length, (support.at for support in loaded.supports)) if member.is_beam else None
        self.groups = grouped(loaded, self.beam, balanced_snow(rules))
        self.reductions = Reductions(loaded, self.beam, rules)
        self.loading = Loading(
            list(self.groups), len(self.beam.spans) if self.beam else 1, self.reductions.factor, rules
        )
        self.rows = {load: row for row, load in enumerate(self.loading.loads)}
        self._evaluate(())
        if self.beam:
            moments = self.response.columns("M")
            sets = [(self.most, self.least), *(each[1:3] for each in self.combined.values())]
            curves = np.vstack([curve for most, least in sets for curve in (most[:, moments], -least[:, moments])])
            stations = self.response.stations
            spans = [(start <= stations) & (stations <= end) for start, end in self.beam.spans]
            if peaks := [at for span in spans for at in turning_points(stations[span], curves[:, span])]:
                self._evaluate(peaks)

    def _evaluate(self, extra: Iterable[float]) -> None:
        self.response = respond(self.loaded, self.beam, self.groups, extra)
        self.most, self.least = self.loading.envelopes(self.response)
        self.combined: dict[tuple[Method, bool], Factored] = {}
        for overstrength in (False, True) if "Emh" in self.rows else (False,):
            for method in METHODS:
                factors = factors_for(self.rules, method, list(self.rows), self.loading.halving, overstrength)
                self.combined[method, overstrength] = Factored(factors, *factors.combine(self.most, self.least), {})

    def station(self, column: int) -> float:
        return float(self.response.stations[column % len(self.response.stations)])

    def _peak(self, curves: Array, effect: str, sign: int, first_row: int = 0) -> Peak:
        """The first of equal extremes, so that float noise never picks the combination that is named."""
        columns = self.response.columns(effect)
        values = sign * curves[:, columns]
        best = values.max()
        row, column = divmod(int((values >= best - 1e-11 * abs(best) - 1e-9).argmax()), values.shape[1])
        return Peak(float(sign * values[row, column]) + 0.0, first_row + row, columns.start + column, sign)

    def _largest(self, most: Array, least: Array, effect: str, first_row: int = 0) -> Peak:
        high, low = self._peak(most, effect, 1, first_row), self._peak(least, effect, -1, first_row)
        return low if -low.value > high.value * (1 + 1e-9) + 1e-9 else high

    def service_peak(self, load: str, effect: str) -> Peak:
        """The value of greatest size, with its sign."""
        row = self.rows[load]
        return self._largest(self.most[row : row + 1], self.least[row : row + 1], effect, row)

    def service(self) -> dict[Case, dict[str, float]]:
        rows = [self.rows[case] for case in CASES if case in self.rows]
        shape = (len(rows), len(self.response.effects), -1)
        high, low = self.most[rows].reshape(shape).max(axis=2), self.least[rows].reshape(shape).min(axis=2)
        peaks = np.where(-low > high * (1 + 1e-9) + 1e-9, low, high).tolist()
        return {
            case: {e: abs(value) if e == "V" else value for e, value in zip(self.response.effects, row, strict=True)}
            for case, row in zip((case for case in CASES if case in self.rows), peaks, strict=True)
        }

    def service_ranges(self) -> dict[Case, tuple[float, float]]:
        """For a member with one effect."""
        least, most = self.least.min(axis=1).tolist(), self.most.max(axis=1).tolist()
        return {case: (least[self.rows[case]], most[self.rows[case]]) for case in CASES if case in self.rows}

    def peaks(self, combined: Factored, effect: str) -> tuple[Peak, Peak]:
        """The maximum and the minimum. For shear they are the greatest and the least of the combinations' peaks."""
        if effect not in combined.peaks:
            combined.peaks[effect] = self._find_peaks(combined, effect)
        return combined.peaks[effect]

    def _find_peaks(self, combined: Factored, effect: str) -> tuple[Peak, Peak]:
        if effect != "V":
            return self._peak(combined.most, effect, 1), self._peak(combined.least, effect, -1)
        columns = self.response.columns("V")
        surely = np.maximum(np.maximum(combined.least, -combined.most), 0)[:, columns]
        row = int(surely.max(axis=1).round(6).argmin())
        column = columns.start + int(surely[row].argmax())
        sign = 1 if combined.most[row, column] < 0 else -1
        return self._largest(combined.most, combined.least, "V"), Peak(float(surely[row].max()), row, column, sign)

    def terms(self, combination: Combination, peak: Peak) -> list[tuple[str, float, float]]:
        """Each load that acts at a peak, with its factor and its service effect there."""
        found = []
        for load, factor in combination.factors:
            value = float((self.most if factor * peak.sign > 0 else self.least)[self.rows[load], peak.column])
            if value or load in NEVER_ABSENT:
                found.append((load, factor, value))
        return found

    def extreme(self, combined: Factored, peak: Peak, effect: str) -> Extreme:
        combination = combined.factors.combinations[peak.row]
        terms = formula_text((load, factor) for load, factor, _ in self.terms(combination, peak))
        return Extreme(abs(peak.value) if effect == "V" else peak.value, f"{combination.number}: {terms}")

    def envelopes(self, overstrength: bool = False) -> dict[Method, dict[str, Envelope]]:
        return {
            method: {
                effect: Envelope(*(self.extreme(combined, peak, effect) for peak in self.peaks(combined, effect)))
                for effect in self.response.effects
            }
            for (method, with_overstrength), combined in self.combined.items()
            if with_overstrength == overstrength
        }

    def along(self, method: Method, effect: str) -> tuple[list[float], list[float]]:
        """The greatest and the least over all combinations at each station; shear keeps its sign here."""
        _, most, least, _ = self.combined[method, False]
        columns = self.response.columns(effect)
        return most[:, columns].max(axis=0).tolist(), least[:, columns].min(axis=0).tolist()
