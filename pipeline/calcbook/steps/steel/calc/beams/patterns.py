"""The way that a combination's loads stand to make a weighted sum of a beam's moments greatest."""

from collections.abc import Callable, Iterator
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcbook.mechanics.envelopes.member import MemberEffects
from calcbook.mechanics.envelopes.response import Response
from calcbook.mechanics.statics import Array
from calcbook.model.combinations import Combination, case_of, combination_name, sense_of
from calcbook.model.load_cases import PATTERNED

_MOST_TRIED = 8  # groups of live load, whose patterns number 256


class Loading(NamedTuple):
    """One way for a combination's loads to stand: the factored moments of each group that acts, by load and group."""

    combination: Combination
    parts: dict[tuple[str, int], Array]

    @property
    def name(self) -> str:
        acting = {"D", *(load for load, _ in self.parts)}
        terms = [(load, factor) for load, factor in self.combination.factors if load in acting]
        return combination_name(self.combination.number, terms)

    @property
    def moments(self) -> Array:
        return sum(self.parts.values(), np.zeros(1))


class MomentPatterns:
    """Buckling depends on the whole diagram, so its worst pattern need not be the worst at any one station."""

    def __init__(self, effects: MemberEffects) -> None:
        self._effects, self._moments = effects, effects.response.columns("M")
        self._diagrams = effects.response.values[:, self._moments]
        concentrated = effects.loaded.concentrated.values()
        self._moving = dict(enumerate(concentrated, start=len(effects.groups) - len(concentrated)))  # sizes, by group

    def worst(self, combination: Combination, weights: Array) -> Iterator[Loading]:
        """One for each row of `weights` on the stations."""
        values = self._diagrams @ weights.T
        most, least = np.maximum(values, 0), np.minimum(values, 0)
        placed = self._placed(weights)
        for group, sums in placed.items():
            most[group], least[group] = np.maximum(sums.max(axis=0), 0), np.minimum(sums.min(axis=0), 0)
        response = Response(("M",), np.zeros(len(weights)), np.zeros(0, dtype=bool), values, most, least)
        for column in range(len(weights)):
            parts = {}
            for load, factor in combination.factors:
                sense = sense_of(load, factor)
                for alternative in self._effects.loading.acting(load, response, column, sense):
                    for group, weight in (alternative.always | alternative.where_worse).items():
                        if group in placed:
                            row = self._placing(group, int((sense * placed[group][:, column]).argmax()))
                        else:
                            row = self._diagrams[group]
                        parts[load, group] = factor * weight * row
            yield Loading(combination, parts)

    def rearranged(self, start: Loading, within: slice, ratios: Callable[[Array], Array]) -> Loading:
        """With each pattern tried of the live loads that most affect the stations `within`, and the worst kept."""
        free = {}
        for load, factor in start.combination.factors:
            if case_of(load) in PATTERNED and not any((load, group) in start.parts for group in self._moving):
                for group, weight in self._effects.loading.weights(load).items():
                    if group not in self._moving:
                        free[load, group] = factor * weight * self._diagrams[group]
        tried = sorted(free, key=lambda each: -abs(free[each][within]).max())[:_MOST_TRIED]
        if not tried:
            return start
        kept = Loading(start.combination, {key: row for key, row in start.parts.items() if key not in tried})
        acts = np.arange(2 ** len(tried))[:, None] >> np.arange(len(tried)) & 1
        worst = acts[ratios(kept.moments + acts @ np.array([free[each] for each in tried])).argmax()]
        return Loading(start.combination, kept.parts | {each: free[each] for each in compress(tried, worst)})

    def _placed(self, weights: Array) -> dict[int, Array]:
        """By group, a concentrated load's weighted sums: a row for each of its sizes at each station."""
        if not self._moving:
            return {}
        weighted = np.flatnonzero(weights.any(axis=0))
        unit = self._unit_moments(slice(None), weighted) @ weights[:, weighted].T
        return {group: np.vstack([force * unit for force in forces]) for group, forces in self._moving.items()}

    def _placing(self, group: int, row: int) -> Array:
        """The moments for a row of `_placed`."""
        size, station = divmod(row, len(self._effects.response.stations))
        return np.asarray(self._moving[group][size] * self._unit_moments(slice(station, station + 1), slice(None))[0])

    def _unit_moments(self, loaded: slice, taken: slice | NDArray[np.intp]) -> Array:
        """Gravity gives a sloped beam the moments of a level one."""
        beam, stations, past = self._effects.beam, self._effects.response.stations, self._effects.response.past
        assert beam is not None
        return beam.unit_moments(stations[loaded], stations[taken], past[taken])
