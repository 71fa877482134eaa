"""The combinations' keys of results.json, in the project's units."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from calcbook.mechanics.reactions import reactions_of
from calcbook.model import Method, channels
from calcbook.model.combinations import METHODS
from calcbook.model.load_cases import PATTERNED
from calcbook.model.load_path import Support
from calcbook.model.loads import Balance, Channel
from calcbook.steps.combinations.calc.analysis import EFFECT_KINDS, Analysis, balanced_snow
from calcbook.steps.combinations.calc.strength import required_strengths
from calcbook.steps.combinations.records import Envelope, Outcome, Rules
from calcbook.units import Kind, System, shown


def envelope_json(envelope: Envelope, kind: Kind, system: System) -> dict[str, Any]:
    return {
        "max": shown(envelope.max.value, kind, system),
        "min": shown(envelope.min.value, kind, system),
        "max_combination": envelope.max.combination,
        "min_combination": envelope.min.combination,
    }


def _methods_json(envelopes: dict[Method, dict[str, Envelope]], system: System) -> dict[str, Any]:
    return {
        method: {effect: envelope_json(each, EFFECT_KINDS[effect], system) for effect, each in by_effect.items()}
        for method, by_effect in envelopes.items()
    }


def outcome_json(outcome: Outcome, system: System) -> dict[str, Any]:
    found: dict[str, Any] = {
        "type": outcome.type,
        "tributary_area": shown(outcome.tributary_area, Kind.AREA, system),
        "live_factor": float(outcome.live_factor),
        "service": {
            case: {effect: shown(value, EFFECT_KINDS[effect], system) for effect, value in peaks.items()}
            for case, peaks in outcome.service.items()
        },
        **_methods_json(outcome.envelopes, system),
    }
    if outcome.overstrength:
        found["overstrength"] = _methods_json(outcome.overstrength, system)
    for case, ends in outcome.ranges.items():
        (effect,) = outcome.service[case]
        for end, value in zip(("min", "max"), ends, strict=True):
            found["service"][case][f"{effect}_{end}"] = shown(value, EFFECT_KINDS[effect], system)
    if outcome.type in ("column", "wall"):
        found["uplift"] = outcome.uplift
    return found


def member_json(outcome: Outcome, analysis: Analysis) -> dict[str, Any]:
    system = analysis.rules.basis.units
    found = outcome_json(outcome, system) | {"reactions": _reactions(analysis)}
    if required := required_strengths(analysis.loaded.member, outcome.envelopes):
        found["required"] = {
            method: {effect: shown(step.value, EFFECT_KINDS[effect], system) for effect, step in steps.items()}
            for method, steps in required.items()
        }
    if analysis.beam:
        found["along"] = _along(analysis)
    return found


def _along(analysis: Analysis) -> dict[str, Any]:
    def scaled(values: list[float], kind: Kind) -> list[float]:
        factor = shown(1, kind, analysis.rules.basis.units)
        return [value * factor + 0.0 for value in values]

    found: dict[str, Any] = {"x": scaled(analysis.response.stations.tolist(), Kind.LENGTH)}
    for method in METHODS:
        found[method] = {
            f"{effect}_{end}": scaled(values, EFFECT_KINDS[effect])
            for effect in analysis.response.effects
            for end, values in zip(("max", "min"), analysis.along(method, effect), strict=True)
        }
    return found


def _reactions(analysis: Analysis) -> list[dict[str, Any]]:
    loaded, system = analysis.loaded, analysis.rules.basis.units
    forces: dict[Support, dict[Channel, float]] = {support: defaultdict(float) for support in loaded.supports}
    for support, load in reactions_of(loaded.member, loaded.supports, list(loaded.loads), ()):
        forces[support][load.channel] += load.force
    return [
        {
            "on": support.carrier or None,
            "at": shown(support.at, Kind.LENGTH, system),
            **{
                case: shown(sum(by_channel[channel] for channel in chosen), Kind.FORCE, system)
                for case, chosen in _representative(by_channel).items()
            },
        }
        for support, by_channel in forces.items()
    ]


def _representative(forces: dict[Channel, float], preferred: set[Channel] | None = None) -> dict[str, list[Channel]]:
    """By case, the channels that make one figure: of each family of alternatives, the preferred or the largest."""
    families: dict[tuple[str, str, str], list[Channel]] = defaultdict(list)
    for channel in forces:
        if channel.case != "A" and channel != channels.PARTIAL_SNOW:
            families[channel.case, channel.family, channel.name if channel.case in PATTERNED else ""].append(channel)
    chosen: dict[str, list[Channel]] = defaultdict(list)
    for (case, _, _), family in families.items():
        chosen[case].append(max(family, key=lambda each: (each in (preferred or ()), round(abs(forces[each]), 6))))
    return chosen


def totals_json(balances: Sequence[Balance], rules: Rules) -> dict[str, Any]:
    def sums(chosen: Sequence[Channel]) -> dict[str, Any]:
        return {
            side: shown(sum(getattr(by_channel[channel], side) for channel in chosen), Kind.FORCE, rules.basis.units)
            for side in ("applied", "reactions")
        }

    by_channel = {balance.channel: balance for balance in balances}
    applied = {channel: balance.applied for channel, balance in by_channel.items()}
    totals = {case: sums(chosen) for case, chosen in _representative(applied, balanced_snow(rules)).items()}
    for channel in by_channel:
        if channel.name and channel.case not in ("A", *PATTERNED):
            totals[channel.case].setdefault("arrangements", {})[channel.name] = sums([channel])
    return totals
