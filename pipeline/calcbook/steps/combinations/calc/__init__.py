"""The `combinations` step: every member, foundation and row of effects.csv through the load combinations."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from calcbook.errors import setting_error
from calcbook.model import FOUNDATION, Basis, Building, Case, Effect, Framing, Member, Options, UserCombination
from calcbook.model.combinations import METHODS, case_of
from calcbook.model.load_cases import CASES
from calcbook.model.loads import FloodZone, LoadCase, SeismicFactors
from calcbook.standards.asce7.combinations import NOT_COMBINED, TSUNAMI_CASES, has_tsunami_combinations
from calcbook.standards.asce7.editions import EDITIONS
from calcbook.steps.combinations.calc.analysis import Analysis, balanced_snow
from calcbook.steps.combinations.calc.factors import standard_set, user_rows
from calcbook.steps.combinations.calc.loaded import beam_seats, loaded_members
from calcbook.steps.combinations.calc.output import envelope_json, member_json, outcome_json, totals_json
from calcbook.steps.combinations.records import Combined, LoadedMember, Outcome, Rules
from calcbook.steps.combinations.report.combinations import combinations_report
from calcbook.steps.load_path.records import LoadPath
from calcbook.steps.takedown.records import Takedown
from calcbook.storage import encode

Worked = tuple[Outcome, dict[str, Any]]  # with its part of results.json


def run(
    basis: Basis,
    building: Building,
    framing: Framing,
    options: Options,
    effects: Sequence[Effect],
    user: Sequence[UserCombination],
    path: LoadPath,
    gravity: Takedown,
    lateral: Takedown,
    seismic_factors: SeismicFactors | None,
    tsunami: Sequence[LoadCase] | None,
    flood_zone: FloodZone | None,
    earlier: Combined | None = None,
) -> Combined:
    balances = gravity.balances + lateral.balances
    cases = {case for case in CASES if any(balance.channel.case == case for balance in balances)}
    cases |= {case for effect in effects for case, value in effect.values.items() if value}
    rules = Rules(
        basis,
        options,
        gravity.arrangements + lateral.arrangements,
        seismic_factors,
        flood_zone,
        tsunami is not None or bool(cases.intersection(TSUNAMI_CASES)),
        tuple(user),
    )
    _refuse_unused_loads(cases, rules)
    loaded = loaded_members(building, framing, options, effects, path, (gravity, lateral))
    members, foundations, members_json = [], [], {}
    known = _worked_before(earlier, rules)
    for each in loaded:
        outcome, members_json[each.member.key] = known.get(encode(each)) or _worked(each, rules)
        members.append(outcome)
        foundations += _foundations(outcome, each, rules)
    foundations = _with_unique_keys(foundations)
    given = {f"{effect.mark}/{effect.effect}": (effect, _given_effect(effect, rules)) for effect in effects}
    results: dict[str, Any] = {
        "members": members_json,
        "foundations": {each.key: outcome_json(each, basis.units) for each in foundations},
        "effects": {key: _effect_json(*pair) for key, pair in given.items()},
        "totals": totals_json(balances, rules),
    }
    report = combinations_report(rules, cases, foundations, list(given.values()), balances)
    return Combined(
        replace(report, results=results), tuple(members), tuple(foundations), rules, tuple(loaded), balances
    )


def _worked(loaded: LoadedMember, rules: Rules) -> Worked:
    analysis = Analysis(loaded, rules)
    outcome = _outcome(analysis)
    return outcome, member_json(outcome, analysis)


def _worked_before(earlier: Combined | None, rules: Rules) -> dict[bytes, Worked]:
    """By the whole of `_worked`'s argument, so that a member is reused only if nothing about it has changed."""
    if earlier is None or encode(earlier.rules) != encode(rules):
        return {}
    figures = earlier.report.results["members"]
    pairs = zip(earlier.loaded, earlier.members, strict=True)
    return {encode(loaded): (outcome, figures[outcome.key]) for loaded, outcome in pairs}


def _refuse_unused_loads(cases: set[Case], rules: Rules) -> None:
    edition = rules.basis.edition
    if "Fa" in cases and rules.flood_zone is None:
        raise setting_error("flood", "Fa is given, but its factor depends on the flood zone", "Add a [flood] table.")
    if cases.intersection(TSUNAMI_CASES) and not has_tsunami_combinations(edition):
        others = " or ".join(filter(has_tsunami_combinations, EDITIONS))
        raise setting_error("project.code", f"ASCE {edition} has no tsunami combinations", f"Use {others}.")
    for method in METHODS:
        applied = standard_set(edition, method, rules.flood_zone, rules.tsunami, user_rows(rules, method))
        taken = {case_of(load) for combination in applied for load, _ in combination.factors}
        if left_out := sorted(cases.difference(taken, NOT_COMBINED[method])):
            raise setting_error(
                "combinations",
                f"No {method.upper()} combination of ASCE {edition} takes the load case {left_out[0]}",
                "Add a [[combinations]] table that does, or remove the load.",
            )


def _outcome(analysis: Analysis) -> Outcome:
    member = analysis.loaded.member
    return Outcome(
        member.key,
        member.key,
        member.name,
        member.level,
        member.type,
        member.start,
        member.end,
        analysis.service(),
        analysis.envelopes(),
        analysis.reductions.tributary_area,
        analysis.reductions.live_factor,
        member.section,
        member.length,
        {} if member.is_beam else analysis.service_ranges(),
        analysis.envelopes(overstrength=True),
    )


def _foundations(outcome: Outcome, loaded: LoadedMember, rules: Rules) -> list[Outcome]:
    if not any(support.carrier == FOUNDATION for support in loaded.supports):
        return []
    if not loaded.member.is_beam:
        return [replace(outcome, key=outcome.mark)]
    return [
        replace(_outcome(Analysis(seat, rules)), key=f"{outcome.mark}@{end}")
        for end, seat in beam_seats(loaded, balanced_snow(rules))
    ]


def _with_unique_keys(foundations: list[Outcome]) -> list[Outcome]:
    uses = Counter(each.key for each in foundations)
    return [each if uses[each.key] == 1 else replace(each, key=f"{each.level}/{each.key}") for each in foundations]


def _given_effect(effect: Effect, rules: Rules) -> Analysis:
    """A row of effects.csv combines as the load in a post does: one signed value for each case."""
    post = Member(effect.mark, effect.mark, "", "column", effect.place)
    return Analysis(LoadedMember(post, effects=(("P", effect.values),)), rules)


def _effect_json(effect: Effect, analysis: Analysis) -> dict[str, Any]:
    def by_method(overstrength: bool) -> dict[str, Any]:
        return {
            method: envelope_json(envelopes["P"], effect.kind, analysis.rules.basis.units)
            for method, envelopes in analysis.envelopes(overstrength).items()
        }

    return by_method(False) | ({"overstrength": amplified} if (amplified := by_method(True)) else {})
