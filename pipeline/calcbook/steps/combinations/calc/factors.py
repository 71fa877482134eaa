"""The combinations that apply to a given set of loads, as matrices of factors."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calcbook.mechanics.statics import Array
from calcbook.model import Edition, Method
from calcbook.model.combinations import PART_HALVED, Combination
from calcbook.model.loads import FloodZone
from calcbook.standards.asce7.combinations import HALF_LIVE_FACTOR, combinations, overstrength_combinations
from calcbook.steps.combinations.calc.cases import Halving
from calcbook.steps.combinations.records import Rules

_UserRows = tuple[tuple[str, tuple[tuple[str, float], ...]], ...]


class Factors(NamedTuple):
    """`combinations` hold only the loads present. A negative factor turns a load's least effect into its greatest."""

    combinations: list[Combination]
    positive: Array
    negative: Array

    def combine(self, most: Array, least: Array) -> tuple[Array, Array]:
        return self.positive @ most + self.negative @ least, self.positive @ least + self.negative @ most


def standard_set(
    edition: Edition, method: Method, flood_zone: FloodZone | None, tsunami: bool, user: _UserRows
) -> list[Combination]:
    amendments = [Combination(name, factors, tuple(load for load, _ in factors), None) for name, factors in user]
    return combinations(edition, method, flood_zone=flood_zone, tsunami=tsunami) + amendments


def user_rows(rules: Rules, method: Method) -> _UserRows:
    return tuple(
        (each.name, tuple(("Eh" if case == "E" else case, factor) for case, factor in each.factors.items() if factor))
        for each in rules.user
        if each.method == method
    )


def factors_for(rules: Rules, method: Method, loads: Sequence[str], halving: Halving, overstrength: bool) -> Factors:
    site = (rules.basis.edition, method, rules.flood_zone, rules.tsunami, user_rows(rules, method))
    return _factors(site, tuple(loads), halving, overstrength)


@lru_cache(maxsize=512)
def _factors(
    site: tuple[Edition, Method, FloodZone | None, bool, _UserRows],
    loads: tuple[str, ...],
    halving: Halving,
    overstrength: bool,
) -> Factors:
    candidates = overstrength_combinations(*site[:2]) if overstrength else standard_set(*site)
    distinct: dict[tuple[tuple[str, float], ...], Combination] = {}
    # Where two come to the same for these loads, the one whose principal load is present gives the number.
    reduced = [_present_terms(each, loads, halving) for each in candidates]
    for each in sorted(reduced, key=lambda each: not is_principal(each)):
        distinct.setdefault(each.factors, each)
    kept = [each for each in dict.fromkeys(reduced) if distinct[each.factors] == each]
    matrix = np.array([[dict(each.factors).get(load, 0.0) for load in loads] for each in kept])
    return Factors(kept, np.maximum(matrix, 0), np.minimum(matrix, 0))


def is_principal(combination: Combination) -> bool:
    """Whether a load that the combination exists for is among its terms."""
    return any(load in combination.principal or load == "Ev" for load, _ in combination.factors)


def _present_terms(combination: Combination, loads: tuple[str, ...], halving: Halving) -> Combination:
    terms = []
    for load, factor in combination.factors:
        if load == "L" and combination.may_halve_live and halving != "none":
            load, factor = ("L", HALF_LIVE_FACTOR) if halving == "all" else (PART_HALVED, factor)
        if load in loads:
            terms.append((load, factor))
    return combination._replace(factors=tuple(terms))
