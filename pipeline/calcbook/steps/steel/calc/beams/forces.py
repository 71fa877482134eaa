"""The factored forces on a beam at its supports, and where other members come down on it."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcbook.mechanics.envelopes.member import MemberEffects
from calcbook.mechanics.envelopes.response import Response
from calcbook.mechanics.envelopes.slope import slope_factor
from calcbook.mechanics.statics import Beam
from calcbook.model import Method
from calcbook.model.combinations import combination_name
from calcbook.model.plan.tolerance import COINCIDE

_PLACINGS = 21  # of the concentrated load, on each span


class PointForce(NamedTuple):
    """`greatest` presses on the beam, under `combination`. `least` is negative where it can pull."""

    at: float
    greatest: float
    least: float
    combination: str


def point_forces(
    effects: MemberEffects, beam: Beam, method: Method, places: Sequence[float], *, overstrength: bool
) -> tuple[list[PointForce], list[PointForce]]:
    """The reactions, and the point loads at `places`. The concentrated live load may stand on any of them."""
    loaded, supports = effects.loaded, len(beam.supports)
    everywhere = np.array([*beam.supports, *places])
    values = np.zeros((len(effects.groups), len(everywhere)))
    order, rising = supports + np.argsort(places), sorted(places)
    for row, (group, loads) in enumerate(effects.groups.items()):
        if loads:
            values[row, :supports] = beam.reactions(loads)
            for load in loads if places else ():
                if load.is_point:
                    first, last = (bisect_left(rising, load.at + side * 2 * COINCIDE) for side in (-1, 1))
                    near = order[first:last]
                    values[row, near] += load.value * (abs(everywhere[near] - load.at) <= COINCIDE)
            if loaded.is_sloped:
                values[row] *= max(slope_factor(loaded, group.channel, "V"), 1)
        elif group.origin == "effects":
            shears = (by_case for effect, by_case in loaded.effects if effect == "V")
            values[row, :supports] = sum(
                value for each in shears for case, value in each.items() if case == group.channel.case
            )
    most, least = np.maximum(values, 0), np.minimum(values, 0)
    if loaded.concentrated:
        unit = beam.unit_reactions(np.concatenate([np.linspace(*span, _PLACINGS) for span in beam.spans]))
        unit = np.hstack([unit, np.ones((len(unit), len(places)))])
        for row, forces in enumerate(loaded.concentrated.values(), start=len(values) - len(loaded.concentrated)):
            placed = np.vstack([force * unit for force in (0.0, *forces)])
            most[row], least[row] = placed.max(axis=0), placed.min(axis=0)
    by_load = effects.loading.envelopes(Response(("R",), everywhere, np.zeros(0, dtype=bool), values, most, least))
    sets = [effects.combined[method, each].factors for each in ((False, True) if overstrength else (False,))]
    highs, lows = (np.vstack(side) for side in zip(*(each.combine(*by_load) for each in sets), strict=True))
    combinations = [combination for each in sets for combination in each.combinations]
    found = []
    for at, high, low in zip(everywhere.tolist(), highs.T, lows.T, strict=True):
        worst = combinations[int((high >= high.max() - 1e-6).argmax())]
        found.append(PointForce(at, float(high.max()), float(low.min()), combination_name(worst.number, worst.factors)))
    return found[:supports], found[supports:]
