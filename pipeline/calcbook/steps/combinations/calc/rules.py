"""The combinations that a project takes, and the proof that they leave out none of its loads."""

from collections.abc import Collection, Sequence

from calcbook.errors import setting_error
from calcbook.model import Basis, Case, Edition, Method, Options, UserCombination
from calcbook.model.combinations import METHODS, Combination, CombinationSet, Rules, case_of
from calcbook.model.loads import FloodZone, LoadCase, SeismicFactors
from calcbook.standards.asce7 import combinations as chapter_2
from calcbook.standards.asce7.editions import EDITIONS


def rules_for(
    basis: Basis,
    options: Options,
    *,
    cases: Collection[Case],
    arrangements: tuple[LoadCase, ...],
    seismic: SeismicFactors | None,
    flood_zone: FloodZone | None,
    has_tsunami: bool,
    user: Sequence[UserCombination],
) -> Rules:
    """`cases` are those that act on anything."""
    edition = basis.edition
    if "Fa" in cases and flood_zone is None:
        raise setting_error("flood", "Fa is given, but its factor depends on the flood zone", "Add a [flood] table.")
    tsunami_acts = any(case in cases for case in chapter_2.TSUNAMI_CASES)
    if tsunami_acts and not chapter_2.has_tsunami_combinations(edition):
        others = " or ".join(each for each in EDITIONS if chapter_2.has_tsunami_combinations(each))
        raise setting_error("project.code", f"ASCE {edition} has no tsunami combinations", f"Use {others}.")
    combinations, overstrength = {}, {}
    for method in METHODS:
        applied = chapter_2.combinations(edition, method, flood_zone=flood_zone, tsunami=has_tsunami or tsunami_acts)
        applied += [_amendment(each) for each in user if each.method == method]
        _refuse_cases_left_out(cases, applied, edition, method)
        combinations[method] = CombinationSet(tuple(applied))
        overstrength[method] = CombinationSet(tuple(chapter_2.overstrength_combinations(edition, method)))
    return Rules(
        basis=basis,
        options=options,
        combinations=combinations,
        overstrength=overstrength,
        half_live_factor=chapter_2.HALF_LIVE_FACTOR,
        arrangements=arrangements,
        seismic=seismic,
    )


def _amendment(user: UserCombination) -> Combination:
    factors = tuple(("Eh" if case == "E" else case, factor) for case, factor in user.factors.items() if factor)
    return Combination(user.name, factors, tuple(load for load, _ in factors), None)


def _refuse_cases_left_out(
    cases: Collection[Case], applied: Sequence[Combination], edition: Edition, method: Method
) -> None:
    taken = {case_of(load) for combination in applied for load, _ in combination.factors}
    if left_out := sorted(set(cases).difference(taken, chapter_2.NOT_COMBINED[method])):
        raise setting_error(
            "combinations",
            f"No {method.upper()} combination of ASCE {edition} takes the load case {left_out[0]}",
            "Add a [[combinations]] table that does, or remove the load.",
        )
