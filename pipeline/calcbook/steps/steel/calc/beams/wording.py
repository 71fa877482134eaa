"""The sentences that say what a beam's check assumed, and where each row of it governs."""

from collections.abc import Sequence

from calcbook.model import Method
from calcbook.model.deflections import DeflectionLimits
from calcbook.model.design_input import Limit
from calcbook.model.plan.places import length_text
from calcbook.model.subjects import Restraint, Subject
from calcbook.standards.aisc360.grades import Section
from calcbook.steps.steel.calc.beams.bearings import WebCheck
from calcbook.steps.steel.calc.beams.bending import Bending, Flange, Length
from calcbook.steps.steel.calc.beams.forces import PointForce
from calcbook.steps.steel.records import Drag
from calcbook.units import Kind, System, number_text, quantity_text

_BRACES = {
    "deck": "by the deck",
    "continuous": "continuously",
    "framing": "where members meet it",
    "ends": "only at the supports",
    "spacing": "at even spaces",
}


def _length(value: float, units: System) -> str:
    return quantity_text(value, Kind.LENGTH, units)


def place(at: float, units: System) -> str:
    return f"at {length_text(at, units)}" if at else "at its start"


def places(several: Sequence[float], units: System) -> str:
    return "at " + ", ".join(length_text(at, units) for at in several)


def axial_forces(drag: Drag, units: System) -> str:
    forces = (("wind", drag.wind), ("earthquake", drag.seismic))
    return " and ".join(f"{quantity_text(P, Kind.FORCE, units, 3)} in {name}" for name, P in forces if P)


def frame_collector(drag: Drag, held: Drag, units: System) -> str:
    text = f"As a collector it takes at least the maximum force on its line, which is {axial_forces(drag, units)}."
    if rest := axial_forces(Drag(drag.wind - held.wind, drag.seismic - held.seismic), units):
        text += f" The analysis lacks {rest} of that, which is added to its force in the frame."
    return text


def grade(section: Section, units: System) -> str:
    stress = quantity_text(section.grade.Fy, Kind.STRESS, units, 3)
    return f"The steel is {'taken as ' * section.grade.is_assumed}{section.grade.name}, which yields at {stress}."


def bracing(subject: Subject, lengths: Sequence[Length], units: System) -> str:
    def braced(flange: Flange, restraint: Restraint) -> str:
        longest = max((each.Lb for each in lengths if each.flange == flange), default=0)
        remarks = ["as stated"] * restraint.is_stated + [f"{_length(longest, units)} unbraced"] * bool(longest)
        return _BRACES[restraint.basis] + (f" ({'; '.join(remarks)})" if remarks else "")

    top, bottom = braced("top", subject.conditions.top), braced("bottom", subject.conditions.bottom)
    return f"The top flange is braced {top}, and the bottom flange {bottom}."


def unbraced_length(worst: Bending, units: System) -> str:
    length = worst.length
    peak = f"The moment is {place(worst.at, units)}, with the {length.flange} flange in compression"
    if not length.Lb:
        return f"{peak} and braced throughout."
    return f"{peak} and unbraced from {_length(length.at, units)} to {_length(length.to, units)}."


def contact(worst: WebCheck, units: System) -> str:
    pressed = worst.contact
    side, size = "over" if pressed.is_support else "under", quantity_text(pressed.length, Kind.THICKNESS, units)
    bearing = f"a bearing {size} long" if pressed.length else "no length of bearing, since its size is not known"
    where = f"{side} the {pressed.other} {place(pressed.at, units)}"
    return f"The web has no stiffeners, and is nearest its limit {where}, with {bearing}."


def weak_web(worst: WebCheck, units: System) -> str:
    strength = quantity_text(worst.check.capacity, Kind.FORCE, units, 3)
    return (
        f"Its web takes only {strength} with no length of bearing, which is less than the point load "
        f"{place(worst.contact.at, units)}. If that presses on a flange, it needs a length of bearing or stiffeners, "
        "which are not checked."
    )


def reactions(forces: Sequence[PointForce], method: Method, units: System) -> str:
    def reaction(force: PointForce) -> str:
        down, up = (quantity_text(abs(each), Kind.FORCE, units, 3) for each in (max(force.greatest, 0), force.least))
        return f"{down}{f' or {up} of uplift' * (force.least < -1e-3)} {place(force.at, units)}"

    return f"For its connections, the {method.upper()} reactions are {'; '.join(map(reaction, forces))}."


def _limit(limit: Limit, units: System) -> str:
    parts = [f"L/{number_text(limit.divisor).replace(',', '')}"] if limit.divisor else []
    parts += [quantity_text(limit.length, Kind.THICKNESS, units)] if limit.length else []
    return " and ".join(parts) or "none"


def limits(subject: Subject, found: DeflectionLimits, units: System) -> str:
    stated = subject.member.design
    live, whole = _limit(found.live, units), _limit(found.total, units)
    if stated.live_limit and stated.total_limit:
        return f"The limits on deflection are as stated: {live} under live load, and {whole} in all."
    live, whole = live + " (as stated)" * bool(stated.live_limit), whole + " (as stated)" * bool(stated.total_limit)
    return f"The limits on deflection, for {found.basis}, are {live} under live load and {whole} in all."


def spare_camber(dead: float, units: System) -> str:
    return f"Dead load takes only {quantity_text(dead, Kind.THICKNESS, units, 3)} of its camber out."
