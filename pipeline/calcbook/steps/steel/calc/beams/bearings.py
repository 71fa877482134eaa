"""A beam's web where something presses on a flange: under what it carries, and over what it rests on."""

from bisect import insort
from collections.abc import Iterator, Sequence
from typing import NamedTuple, assert_never

import numpy as np

from calcbook.mechanics.envelopes.concurrent import CombinationEffects
from calcbook.mechanics.lines import is_near
from calcbook.model.checks import Check
from calcbook.model.load_path import ENDS_HERE
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.sections import JoistGirder, Rectangle, Round, SteelJoist, SteelShape, WallThickness
from calcbook.model.subjects import Neighbor, Subject
from calcbook.standards.aisc360 import webs
from calcbook.standards.aisc360.grades import Section
from calcbook.standards.aisc360.shapes import shape_of
from calcbook.steps.steel.calc.beams.bending import Length
from calcbook.steps.steel.calc.beams.forces import PointForce
from calcbook.steps.steel.records import Stack, SteelBasis
from calcbook.units import INCH, Kind

_SEAT = 3.5 * INCH  # on a wall, a foundation, or a member of unknown width
_JOIST_SEAT = 2.5 * INCH


class Contact(NamedTuple):
    """`length` of it presses on the flange. `other` is what does so, in a word; or nothing, for a stated load."""

    at: float
    length: float
    other: str
    is_support: bool
    holds_flange: bool = False  # against turning


class WebCheck(NamedTuple):
    check: Check
    contact: Contact
    strength: webs.WebStrength


class _Meeting(NamedTuple):
    """How another member meets the beam: whether it presses on a flange, lies across it, and gives its end a seat."""

    presses: bool = True
    crosses: bool = False
    seats: bool = False


def _meeting(other: Neighbor) -> _Meeting:
    is_solid = isinstance(other.cross_section, Rectangle | Round)
    match other.action:
        case "beam":
            return _Meeting(crosses=True, seats=is_solid)
        case "column":
            return _Meeting(seats=is_solid)
        case "wall":
            return _Meeting(seats=True)
        case "hanger":
            return _Meeting(presses=False)
        case unknown:
            assert_never(unknown)


def _width(other: Neighbor) -> float | None:
    """The least that it can be along the beam, whichever way it is turned."""
    match other.cross_section:
        case SteelShape() if shape := shape_of(other.cross_section):
            return shape.bf if _meeting(other).crosses else min(shape.bf, shape.d)
        case Rectangle() as solid:
            return min(solid.plies * solid.width, solid.depth)
        case Round() as solid:
            return solid.diameter / 2
        case WallThickness() as wall:
            return wall.thickness
        case SteelJoist() | JoistGirder():
            return _JOIST_SEAT
        case _:
            return None


def loaded_places(subject: Subject) -> list[Contact]:
    """The model does not say whether a beam sits on this one or frames into it, so it is taken to sit."""
    carried = {each.key: each for each in subject.conditions.carries if _meeting(each).presses}
    has_slab = any(load.slab for load in subject.conditions.deck)
    ends = [each.at for each in subject.loaded.supports if each.at in (0, subject.member.length)]
    places: dict[float, Contact] = {}
    for key, at in dict.fromkeys((load.source, load.at) for load in subject.loaded.loads if load.is_point):
        if (other := carried.get(key)) is None:
            continue
        is_beam = _meeting(other).crosses
        if is_beam and any(abs(at - end) <= COINCIDE for end in ends):
            continue
        holds = subject.conditions.top.holds(at) and (is_beam or has_slab)
        contact = Contact(at, _width(other) or 0.0, other.type, is_support=False, holds_flange=holds)
        places[at] = min(contact, places.get(at, contact), key=lambda each: each.length)
    taken = sorted([*ends, *places])
    for load in subject.loaded.loads:
        is_stated = load.is_point and not load.source and not load.channel.is_area
        if is_stated and not is_near(taken, load.at):
            insort(taken, load.at)
            holds = has_slab and subject.conditions.top.holds(load.at)
            places[load.at] = Contact(load.at, 0.0, "", is_support=False, holds_flange=holds)
    return list(places.values())


def seats(subject: Subject) -> Iterator[Contact]:
    """An end on a steel member is connected by its web, unless a length of bearing is stated."""
    stated, carriers = subject.member.design.bearing_length, {each.key: each for each in subject.conditions.bears_on}
    for support in subject.loaded.supports:
        other, is_end = carriers.get(support.carrier), support.at in (0, subject.member.length)
        if support.fixed or (other and not _meeting(other).presses):
            continue
        word = other.type if other else "support"
        if stated:
            yield Contact(support.at, stated, word, is_support=True)
        elif other is None:
            if support.carrier != ENDS_HERE:
                yield Contact(support.at, _SEAT, word, is_support=True)
        elif not is_end:
            yield Contact(support.at, _width(other) or _SEAT, word, is_support=True)
        elif _meeting(other).seats:
            yield Contact(support.at, min(_width(other) or _SEAT, _SEAT), word, is_support=True)


def with_stacks(pressed: list[tuple[Contact, PointForce]], stacks: Sequence[Stack]) -> list[tuple[Contact, PointForce]]:
    """An upper column presses on the top flange, and its greatest load adds to the greatest reaction under it."""
    for column, load, combination in ((each.column, each.force, each.combination) for each in stacks):
        for index, (contact, force) in enumerate(pressed):
            if contact.is_support and abs(contact.at - column.at) <= COINCIDE and load > 0:
                name = combination if load > force.greatest else force.combination
                pressed[index] = contact, force._replace(greatest=max(force.greatest, 0) + load, combination=name)
        contact = Contact(column.at, _width(column) or 0.0, column.type, is_support=False)
        pressed.append((contact, PointForce(column.at, load, 0.0, combination)))
    return pressed


def worst_web(
    subject: Subject,
    steel: SteelBasis,
    section: Section,
    pressed: Sequence[tuple[Contact, PointForce]],
    lengths: Sequence[Length],
    combinations: Sequence[CombinationEffects],
) -> WebCheck | None:
    shape, conditions, beam = section.shape, subject.conditions, (steel.edition, steel.method, section)
    worst, seen = None, set()
    supports = sorted(contact.at for contact, _ in pressed if contact.is_support)
    for contact, force in sorted(pressed, key=lambda each: -round(each[1].greatest, 3)):
        at, from_end = contact.at, min(contact.at, subject.member.length - contact.at)
        strengths: list[webs.WebStrength | None] = []
        if (kind := (contact.length, from_end > shape.d, from_end >= shape.d / 2)) not in seen:
            seen.add(kind)
            strengths += [limit(*beam, contact.length, from_end) for limit in (webs.web_yielding, webs.web_crippling)]
        if not contact.is_support and is_near(supports, at):
            strengths.append(webs.web_buckling(*beam, from_end))
        if not (conditions.top.holds(at) and conditions.bottom.holds(at)):
            unbraced = max(each.Lb for each in lengths if each.at - COINCIDE <= at <= each.to + COINCIDE)
            sides = [(each.stations, side["M"]) for each in combinations for side in (each.greatest, each.least)]
            moment = max(abs(float(np.interp(at, *side))) for side in sides)
            strengths.append(webs.web_sidesway(*beam, unbraced, moment, is_held=contact.holds_flange))
        for strength in filter(None, strengths):
            capacity = strength.available.value
            check = Check.of(demand=force.greatest, capacity=capacity, kind=Kind.FORCE, combination=force.combination)
            if worst is None or check.ratio > worst.check.ratio * (1 + 1e-9):
                worst = WebCheck(check, contact, strength)
    return worst
