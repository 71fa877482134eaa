"""One member under the standard's reductions and snow patterns, and the peaks that are reported for it."""

import numpy as np

from calcbook.mechanics.envelopes.member import Factored, MemberEffects, Peak, beam_of
from calcbook.mechanics.statics import Array
from calcbook.model import Case, Method
from calcbook.model.combinations import NEVER_ABSENT, Combination, LoadedMember, Rules, combination_name
from calcbook.model.load_cases import CASES
from calcbook.standards.asce7.live import partial_snow_patterns
from calcbook.steps.combinations.calc.reduction import Reductions
from calcbook.steps.combinations.records import Envelope, Envelopes, ServiceEffects


class Analysis(MemberEffects):
    def __init__(self, loaded: LoadedMember, rules: Rules) -> None:
        self.reductions = Reductions(loaded, beam_of(loaded), rules)
        super().__init__(loaded, rules, live_factor=self.reductions.factor, snow_patterns=partial_snow_patterns)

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

    def service(self) -> dict[Case, ServiceEffects]:
        cases, effects = [case for case in CASES if case in self.rows], self.response.effects
        rows = [self.rows[case] for case in cases]
        shape = (len(rows), len(effects), -1)
        high, low = self.most[rows].reshape(shape).max(axis=2), self.least[rows].reshape(shape).min(axis=2)
        peaks = np.where(-low > high * (1 + 1e-9) + 1e-9, low, high).tolist()
        if self.beam:
            return {case: ServiceEffects(M=M, V=abs(V)) for case, (M, V) in zip(cases, peaks, strict=True)}
        return {
            case: ServiceEffects(w=peak, w_min=least, w_max=most)
            if effects == ("w",)
            else ServiceEffects(P=peak, P_min=least, P_max=most)
            for case, (peak,), (least,), (most,) in zip(cases, peaks, low.tolist(), high.tolist(), strict=True)
        }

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

    def _envelope(self, combined: Factored, effect: str) -> Envelope:
        high, low = self.peaks(combined, effect)
        above, below = combined.factors.combinations[high.row], combined.factors.combinations[low.row]
        return Envelope(
            max=abs(high.value) if effect == "V" else high.value,
            min=abs(low.value) if effect == "V" else low.value,
            max_combination=self._name(above, high),
            min_combination=self._name(below, low),
            max_number=above.number,
            min_number=below.number,
        )

    def _name(self, combination: Combination, peak: Peak) -> str:
        return combination_name(combination.number, [term[:2] for term in self.terms(combination, peak)])

    def envelopes(self, *, overstrength: bool = False) -> dict[Method, Envelopes]:
        return {
            method: Envelopes(**{effect: self._envelope(combined, effect) for effect in self.response.effects})
            for (method, with_overstrength), combined in self.combined.items()
            if with_overstrength == overstrength
        }

    def along(self, method: Method, effect: str) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The greatest and the least over all combinations at each station; shear keeps its sign here."""
        _, most, least, _ = self.combined[method, False]
        columns = self.response.columns(effect)
        return tuple(most[:, columns].max(axis=0).tolist()), tuple(least[:, columns].min(axis=0).tolist())
