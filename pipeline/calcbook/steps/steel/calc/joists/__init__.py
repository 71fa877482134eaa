"""Open-web joists and joist girders, by the Steel Joist Institute's tables and designations."""

import re
from functools import partial

import numpy as np

from calcbook.formula import Step
from calcbook.mechanics.design.demands import Demands
from calcbook.model import channels
from calcbook.model.combinations import Rules
from calcbook.model.sections import JoistGirder, SteelJoist
from calcbook.model.subjects import Subject
from calcbook.standards.asce7.live import partial_snow_patterns
from calcbook.standards.ibc import deflection as ibc
from calcbook.standards.sji.joists import LONGEST_UNBRACED, STEEPEST
from calcbook.standards.sji.tables import load_tables
from calcbook.steps.steel.calc.beams import wording
from calcbook.steps.steel.calc.findings import Finding, Findings
from calcbook.steps.steel.calc.joists import girders, standard
from calcbook.steps.steel.calc.joists.effects import SpanEffects
from calcbook.steps.steel.calc.joists.needs import Needs
from calcbook.steps.steel.records import Lateral, SteelBasis


def check_joist(subject: Subject, rules: Rules, steel: SteelBasis, lateral: Lateral) -> Findings:
    """A girder is checked by the method that the last letter of its designation names."""
    member, section, method = subject.member, subject.member.cross_section, steel.method
    assert isinstance(section, SteelJoist | JoistGirder)
    stations, spaces = standard.stations_of(member.length), 0
    if isinstance(section, JoistGirder):
        method, spaces = "lrfd" if section.is_factored else "asd", girders.spaces_of(subject.loaded, section)
        stations = girders.stations_of(member.length, spaces)
    demands = Demands(subject, rules, partial_snow_patterns, stations)
    effects = SpanEffects(demands, method)
    moment, shear = (
        effects.worst(np.maximum(bounds.most, -bounds.least), np.ones(len(effects.stations)))
        for bounds in (effects.moments, effects.shears)
    )
    needs = Needs(demands.effects, method, moment, shear, effects.uplift())
    name = section.designation if section.plies == 1 else member.section
    findings = Findings(name, working=needs, by_others=_is_made_for_its_loads(section), method=method)
    findings.gaps += (
        ["Its manufacturer designs it, for the loads shown."] if findings.by_others else _beyond(subject, demands)
    )

    rigidity = None
    if isinstance(section, JoistGirder):
        if demands.beam.is_simple and spaces > 1:
            rigidity = girders.check_girder(findings, needs, effects, section, spaces)
        elif not findings.gaps:
            findings.gaps.append("With one space it has no panel point to load.")
    elif not findings.gaps:
        rigidity = standard.check_against_table(findings, needs, effects, section, rules.basis.units)
    if rigidity is not None:
        _add_deflections(findings, subject, rules, demands, rigidity)
    if not findings.by_others:
        _add_conditions(findings, needs, subject, lateral)
    needs.is_special |= bool(findings.gaps)
    return findings


def _is_made_for_its_loads(section: SteelJoist | JoistGirder) -> bool:
    if isinstance(section, JoistGirder):
        return bool(re.search(r"SP\d*$", section.designation))
    return section.designation not in load_tables()


def _beyond(subject: Subject, demands: Demands) -> list[str]:
    """Why its loads cannot be set against those of a level simple span."""
    reasons = []
    if not demands.beam.is_simple:
        reasons.append("The joist tables are for simple spans, with no cantilever, continuity or fixed end.")
    if abs(subject.member.pitch) > STEEPEST * (1 + 1e-6):
        reasons.append("It slopes more than 1 in 24, which the joist tables do not cover.")
    if any(any(values.values()) for _, values in subject.loaded.effects):
        reasons.append("The joist tables do not cover the moments or forces that are given for it.")
    return reasons


def _add_deflections(findings: Findings, subject: Subject, rules: Rules, demands: Demands, rigidity: Step) -> None:
    limits, units = ibc.deflection_limits(subject, rules.basis.edition, demands.effects.rows), rules.basis.units
    for name, found in demands.deflections(limits, rigidity.value, camber=subject.member.design.camber or 0).items():
        where = f"The deflection is nearest its limit {wording.place(found.at, units)}."
        findings.found[name] = Finding(found.check, ibc.TABLE, partial(ibc.worked_deflection, found, rigidity), where)
    findings.assumed.append(wording.limits(subject, limits, units))


def _add_conditions(findings: Findings, needs: Needs, subject: Subject, lateral: Lateral) -> None:
    member, top = subject.member, subject.conditions.top
    if lateral.frame or lateral.drag:
        findings.gaps.append("It takes an axial force from the lateral system, which the joist tables do not cover.")
    if any(load.channel.family == channels.OVERTURNING for load in subject.loaded.loads):
        findings.gaps.append("It carries the overturning of a wall or frame, which the joist tables do not cover.")
    if isinstance(member.cross_section, SteelJoist):
        unbraced = max((to - at for at, to, is_held in top.lengths(member.length) if not is_held), default=0)
        if unbraced > LONGEST_UNBRACED * (1 + 1e-6):
            if top.is_stated or member.start is not None:
                findings.gaps.append("The joist tables need deck or close bracing all along the top chord.")
            else:
                findings.assumed.append("Deck is taken to brace its top chord.")
    if needs.uplift:
        findings.caveats.append("Its manufacturer must design it and its bridging for the net uplift.")
    if member.design.studs:
        findings.caveats.append("Its studs are not counted.")
