"""The records of a member's analysis, and the building's totals."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import assert_never

from calcbook.mechanics.envelopes.slope import slope_factor
from calcbook.mechanics.grouping import by_channel
from calcbook.model import Case, Member, Method, channels
from calcbook.model.combinations import METHODS, LiveFactor, Rules
from calcbook.model.load_cases import PATTERNED
from calcbook.model.load_path import Support
from calcbook.model.loads import Balance, Channel
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.calc.loaded import passed_on
from calcbook.steps.combinations.calc.long_walls import understated_by
from calcbook.steps.combinations.calc.reactions import reactions_under
from calcbook.steps.combinations.calc.strength import required_strengths
from calcbook.steps.combinations.records import (
    AlongBeam,
    CaseTotal,
    Diagrams,
    Envelope,
    Envelopes,
    GivenEffect,
    MemberFigures,
    MemberResults,
    Peaks,
    Reaction,
    Slope,
    Total,
)
from calcbook.units import Kind


def member_figures(analysis: Analysis) -> MemberFigures:
    member, envelopes = analysis.loaded.member, analysis.envelopes()
    by_class = analysis.reductions.class_factors
    return MemberFigures(
        key=member.key,
        member=member.key,
        mark=member.name,
        level=member.level,
        section=member.section,
        role=member.role,
        start=member.start,
        end=member.end,
        length=member.length,
        type=member.type,
        tributary_area=analysis.reductions.tributary_area,
        live_factor=analysis.reductions.live_factor,
        service=analysis.service(),
        envelopes=envelopes,
        overstrength=analysis.envelopes(overstrength=True) or None,
        uplift=_uplift(member, envelopes),
        least_dead=analysis.least_dead() if analysis.has_collateral else None,
        slope=slope_of(member) if member.pitch else None,
        fixed=analysis.fixed_ends() or None,
        live_factor_by_class=by_class if len(by_class) > 1 else None,
    )


def slope_of(member: Member) -> Slope:
    return Slope(math.degrees(math.atan(abs(member.pitch))), member.length * math.hypot(1, member.pitch))


def _uplift(member: Member, envelopes: dict[Method, Envelopes]) -> bool | None:
    match member.action:
        case "column" | "wall":
            return any(envelope.min < -1e-6 for each in envelopes.values() for _, envelope in each.items())
        case "beam" | "hanger":
            return None
        case other:
            assert_never(other)


def member_results(analysis: Analysis) -> MemberResults:
    figures, reactions = member_figures(analysis), reactions_under(analysis)
    required = {
        method: Peaks(**{effect: step.value for effect, step in steps.items()})
        for method, steps in required_strengths(analysis.loaded.member, figures.envelopes).items()
    }
    return MemberResults(
        figures=figures,
        reactions=_reactions(analysis),
        required=required or None,
        along=_along(analysis) if analysis.beam else None,
        ties={method: analysis.by_combination(method, "T") for method in METHODS} if analysis.loaded.rafters else None,
        live_factors=tuple(
            LiveFactor(channel, span, reduction.factor.value)
            for (span, channel), reduction in analysis.reductions.found.items()
            if reduction.factor.value != 1
        ),
        factored_reactions=reactions.factored() if reactions else None,
        understated_by=understated_by(analysis),
    )


def given_effect(analysis: Analysis, kind: Kind) -> GivenEffect:
    def of_post(envelopes: dict[Method, Envelopes]) -> dict[Method, Envelope]:
        return {method: each["P"] for method, each in envelopes.items()}

    return GivenEffect(kind, of_post(analysis.envelopes()), of_post(analysis.envelopes(overstrength=True)) or None)


def _along(analysis: Analysis) -> AlongBeam:
    diagrams = {method: Diagrams(*analysis.along(method, "M"), *analysis.along(method, "V")) for method in METHODS}
    return AlongBeam(tuple(analysis.response.stations.tolist()), diagrams)


def _reactions(analysis: Analysis) -> tuple[Reaction, ...]:
    loaded = analysis.loaded
    forces: dict[Support, dict[Channel, float]] = {support: defaultdict(float) for support in loaded.supports}
    for support, load in passed_on(loaded, balanced_snow=()):
        forces[support][load.channel] += load.force
    either_way = {channels.of_case(case) for case in analysis.rules.arrangements if case.reversible}
    return tuple(
        Reaction(
            on=support.carrier or None,
            at=float(support.at),
            forces=_by_case(carried, either_way),
            collateral=carried.get(channels.COLLATERAL),
            moments=_by_case(fixing_moments(analysis, support), either_way) if support.fixed else None,
        )
        for support, carried in forces.items()
    )


def fixing_moments(analysis: Analysis, support: Support) -> dict[Channel, float]:
    """What a fixed support takes, unreduced and with every span loaded."""
    loaded, beam = analysis.loaded, analysis.beam
    moments: dict[Channel, float] = defaultdict(float)
    for (channel, _), loads in by_channel(loaded.loads).items():
        if beam and not channel.is_area:
            moment = beam.fixing_moments(loads)[beam.fixed.index(support.at)]
            moments[channel] += moment * slope_factor(loaded, channel, "M") * support.share
    return moments


def _by_case(values: dict[Channel, float], either_way: Collection[Channel]) -> dict[Case, float]:
    """What acts either way, as overturning does, never relieves the rest of its case."""
    found = {}
    for case, chosen in _representative(values).items():
        one_way = sum(values[each] for each in chosen if each not in either_way)
        reversible = sum(values[each] for each in chosen if each in either_way)
        found[case] = one_way - reversible if round(one_way, 6) * reversible < 0 else one_way + reversible
    return found


def _representative(forces: dict[Channel, float], preferred: Collection[Channel] = ()) -> dict[Case, list[Channel]]:
    """By case, the channels that make one figure: of each family of alternatives, the preferred or the largest."""
    families: dict[tuple[Case, Channel | str], list[Channel]] = defaultdict(list)
    for channel in forces:
        if channel.case != "A" and channel != channels.PARTIAL_SNOW:
            families[channel.case, channel if channel.case in PATTERNED else channel.family].append(channel)
    chosen: dict[Case, list[Channel]] = defaultdict(list)
    for (case, _), family in families.items():
        chosen[case].append(max(family, key=lambda each: (each in preferred, round(abs(forces[each]), 6))))
    return chosen


def totals(balances: Sequence[Balance], rules: Rules) -> dict[Case, CaseTotal]:
    of = {balance.channel: balance for balance in balances}
    applied = {channel: balance.applied for channel, balance in of.items()}
    found = {}
    for case, chosen in _representative(applied, rules.balanced_snow).items():
        arrangements = {
            # A key of results.json never changes, so it keeps its first spelling.
            channel.name.replace("counterclockwise", "anticlockwise"): Total(balance.applied, balance.reactions)
            for channel, balance in of.items()
            if channel.case == case and channel.name and case not in PATTERNED
        }
        found[case] = CaseTotal(
            applied=sum(of[channel].applied for channel in chosen),
            reactions=sum(of[channel].reactions for channel in chosen),
            arrangements=arrangements or None,
            collateral=applied.get(channels.COLLATERAL) if case == "D" else None,
        )
    return found
