"""The axial force in a beam that is in no frame: from its slope, from a sloping hanger, or as a collector."""

from collections.abc import Iterator, Sequence

from calcbook.mechanics.envelopes.concurrent import CombinationEffects
from calcbook.mechanics.envelopes.factors import factors_for
from calcbook.model.combinations import combination_name
from calcbook.steps.steel.calc.beams import wording
from calcbook.steps.steel.calc.beams.bare import BareBeam
from calcbook.steps.steel.calc.columns.axial import add_axial, lengths_text
from calcbook.steps.steel.calc.columns.beam_column import NOISE, BeamColumn, Bending, Forces
from calcbook.steps.steel.calc.findings import Findings
from calcbook.steps.steel.calc.frame_members import beam_lengths
from calcbook.steps.steel.records import Drag, Tie
from calcbook.units import Kind, quantity_text


def add_axial_force(findings: Findings, beam: BareBeam, drag: Drag | None, ties: Sequence[Tie] = ()) -> None:
    """Each combination's greatest axial force, acting either way, goes with that combination's worst bending."""
    findings.has_ties = bool(ties)
    thrust = sum(tie.lean * beam.greatest_reaction(tie.at) for tie in ties if tie.is_along)
    if not (sets := list(force_sets(beam, drag, thrust))):
        return
    lengths = beam_lengths(beam.subject, beam.section)
    member = BeamColumn(beam.steel.edition, beam.steel.method, beam.section, lengths)
    add_axial(findings, member, sets)
    findings.assumed.append(lengths_text(member, beam.units))
    findings.assumed.append("The maximum axial force is taken with the worst bending of the same combination.")
    if drag:
        sizes = wording.axial_forces(drag, beam.units)
        findings.assumed.append(f"As a collector it takes the maximum force on its line, which is {sizes}.")
    if thrust:
        size = quantity_text(thrust, Kind.FORCE, beam.units, 3)
        findings.assumed.append(f"The maximum thrust of its sloping hangers, {size}, is taken in every combination.")


def force_sets(beam: BareBeam, drag: Drag | None, thrust: float = 0) -> Iterator[Forces]:
    own = [(each.name, each, 0.0) for each in beam.combinations] if beam.subject.member.pitch or thrust else []
    for name, effects, dragged in (*own, *(_dragged(beam, drag) if drag else ())):
        sloped = max(effects.greatest["P"].max(), -effects.least["P"].min()) if "P" in effects.greatest else 0.0
        if (P := float(sloped) + dragged + thrust) <= NOISE:
            continue
        forces = Forces(name, P)
        if worst := beam.bending([effects]):
            moment, case = Bending(worst.check.demand), f"the {worst.length.flange} flange is in compression"
            forces = Forces(name, P, moment, Lb=worst.length.Lb, diagram=worst.gradient or None, case=case)
        yield from (forces, forces._replace(P=-P))


def _dragged(beam: BareBeam, drag: Drag) -> Iterator[tuple[str, CombinationEffects, float]]:
    """The combinations with wind or earthquake, each with the beam's own effects in it and the collector force."""
    effects, rules = beam.demands.effects, beam.rules
    forces = {load: force for load, force in (("W", drag.wind), ("Eh", drag.seismic)) if force}
    loads = tuple(dict.fromkeys((*effects.rows, *forces)))
    factors = factors_for(rules.combinations[beam.steel.method], loads, effects.loading.halving, rules.half_live_factor)
    own = {each.combination.factors: each for each in beam.combinations}
    for combination in factors.combinations:
        if dragged := sum(abs(factor) * forces.get(load, 0.0) for load, factor in combination.factors):
            present = tuple((load, factor) for load, factor in combination.factors if load in effects.rows)
            yield combination_name(combination.number, combination.factors), own[present], dragged
