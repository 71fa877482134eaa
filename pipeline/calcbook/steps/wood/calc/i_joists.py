"""The check of a wood I-joist, on its maker's values."""

from collections.abc import Iterator, Sequence
from functools import partial

from calcbook.formula import Step, var
from calcbook.model.checks import Check
from calcbook.model.combinations import Rules
from calcbook.model.sections import WoodIJoist
from calcbook.standards.nds import i_joists
from calcbook.standards.nds.editions import NotCovered
from calcbook.steps.wood.calc.beams import NEARLY_LEVEL, bracing, concluded
from calcbook.steps.wood.calc.bearing import safe_duration
from calcbook.steps.wood.calc.checked import Checked, WoodCase, plain_seats
from calcbook.steps.wood.calc.deflection import deflections
from calcbook.steps.wood.calc.forces import Effect, Finding, Forces
from calcbook.steps.wood.records import WoodOptions
from calcbook.units import Kind

_PAST_A_BEARING = 1.0  # ft of joist, with which the bearing is an inner one


def check_i_joist(case: WoodCase, rules: Rules, options: WoodOptions) -> Checked:
    member, edition = case.subject.member, options.edition
    stated, section = member.material and member.material.stated, member.cross_section
    if not (stated and stated.moment and stated.shear and stated.reaction and stated.EI):
        raise NotCovered(
            "An I-joist needs its manufacturer's moment, shear, reaction and stiffness, and none are stated."
        )
    if member.design.wet or options.temperature != "normal":
        raise NotCovered("The values of an I-joist hold for dry service at normal temperature only.")
    if not isinstance(section, WoodIJoist) and stated.K is None:
        raise NotCovered("Its shear deflection is not known: neither its depth nor its coefficient K is given.")
    forces, plies = Forces(case, rules, options.snow_duration), i_joists.plies_of(section, member.section)

    def allowed(symbol: str, reference: float, kind: Kind, duration: float) -> tuple[Step]:
        return (i_joists.allowable(edition, var(symbol, reference, kind), duration, plies),)

    def against(symbol: str, reference: float, kind: Kind, effects: Sequence[Effect]) -> Finding | None:
        found = forces.worst(effects, plies * reference, kind)
        return found and Finding(
            found[0], i_joists.FACTORS.of(edition), partial(allowed, symbol, reference, kind, found[1])
        )

    seated = []
    for reaction in forces.surroundings.reactions:
        is_inner = min(reaction.at, member.length - reaction.at) >= _PAST_A_BEARING
        reference = stated.interior_reaction if is_inner and stated.interior_reaction else stated.reaction
        working = partial(allowed, "R", reference, Kind.FORCE, safe_duration(forces, reaction))
        check = Check.of(
            demand=reaction.down, capacity=working()[0].value, kind=Kind.FORCE, combination=reaction.combination
        )
        seated.append(Finding(check, i_joists.FACTORS.of(edition), working))
    assumed = ["Its values are as stated.", *bracing(case.subject, hogs=bool(forces.hogging.sizes.any()))]
    if (K := stated.K) is None:
        assert isinstance(section, WoodIJoist)
        K = i_joists.usual_shear_coefficient(section.depth)
        assumed.append("Its shear deflection is taken as a TJI's of its depth.")
    rigidity = var("EI", plies * stated.EI, Kind.RIGIDITY)
    sags, gaps, limits = deflections(forces, rules, rigidity.value, plies * K / 8, lambda: rigidity)
    findings = {
        "flexure": against("M", stated.moment, Kind.MOMENT, (forces.sagging, forces.hogging)),
        "shear": against("V", stated.shear, Kind.FORCE, forces.senses(*forces.by_load("V"))),
        "bearing": max(seated, key=lambda each: each.check.ratio, default=None),
    }
    return concluded(
        forces,
        member.section,
        findings | sags,
        seats=plain_seats(forces.surroundings) or (),
        gaps=[*gaps, *_gaps(forces)],
        caveats=list(_caveats(forces)),
        assumed=[*assumed, *limits],
    )


def _unheld(forces: Forces) -> Iterator[tuple[str, bool]]:
    """Each flange that is in compression where it is not held, with whether a spacing of braces is stated."""
    conditions, stations = forces.subject.conditions, forces.stations
    for name, edge, moments in (("top", conditions.top, forces.sagging), ("bottom", conditions.bottom, forces.hogging)):
        bent = stations[moments.sizes.any(axis=0)]
        free = ((at, to) for at, to, is_held in edge.lengths(forces.member.length) if not is_held)
        if any(((at < bent) & (bent < to)).any() for at, to in free):
            yield name, edge.basis == "spacing"


def _gaps(forces: Forces) -> Iterator[str]:
    for flange, is_spaced in _unheld(forces):
        if not is_spaced:
            yield f"Its {flange} flange is in compression where nothing is known to brace it."
    if forces.surroundings.thrust:
        yield "The axial force in an I-joist is not checked."


def _caveats(forces: Forces) -> Iterator[str]:
    yield "Bearing lengths, web stiffeners, holes and blocking must be as its manufacturer requires."
    if any(is_spaced for _, is_spaced in _unheld(forces)):
        yield "Its manufacturer must allow the stated spacing of braces."
    if abs(forces.member.pitch) > NEARLY_LEVEL and not forces.surroundings.thrust:
        yield "The axial force from its slope is not checked."
    if forces.surroundings.is_outdoors:
        yield "It is under an open deck, and must be kept dry."
