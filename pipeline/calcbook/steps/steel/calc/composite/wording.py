"""The sentences that say what the check of a composite beam assumed."""

from collections.abc import Sequence

from calcbook.standards.aisc360.composite.camber import advised_wet_deflection
from calcbook.steps.steel.calc.beams import wording
from calcbook.steps.steel.calc.composite.beam import Acting
from calcbook.steps.steel.calc.composite.construction import Construction
from calcbook.steps.steel.calc.composite.floors import Floor
from calcbook.steps.steel.calc.composite.sagging import Sagging
from calcbook.units import Kind, System, quantity_text

_WET_BRACES = {
    "deck": "by the deck",
    "continuous": "continuously, as stated",
    "framing": "only where beams meet it",
    "ends": "only at its supports",
    "spacing": "at the stated spacing",
}


def _size(value: float, units: System) -> str:
    return quantity_text(value, Kind.THICKNESS, units, 3)


def slab(floor: Floor, units: System, *, has_plan: bool) -> str:
    slab = floor.slab
    concrete = f"{_size(slab.topping, units)} of {quantity_text(slab.fc, Kind.STRESS, units, 3)} concrete"
    ribs = f", on {_size(slab.ribs, units)} ribs that run {floor.ribs} it" if slab.ribs else ""
    return f"The slab is {concrete}{ribs}{'' if has_plan else ', and is taken to reach equally to both sides'}."


def studs(floor: Floor, counts: Sequence[int], acting: Acting, units: System) -> str:
    spread = "evenly spaced" if len(counts) == 1 else "evenly spaced from one point load to the next"
    if floor.slab.ribs and floor.ribs == "across":
        spread += ", on the weak side of the ribs, with any spare ones in the end ribs"
    placed = f"Its {_size(floor.slab.stud, units)} studs are {spread}."
    if acting.greatest and not acting.greatest.why_bare:
        placed += f" They give {acting.greatest.at_peak.action:.0%} of full action."
    stiffness = "Its deflections are those of the bare steel."
    if acting.inertia is not None:
        stiffness = f"Its lower-bound moment of inertia is {quantity_text(acting.inertia.value, Kind.INERTIA, units)}."
    return f"{placed} {stiffness}"


def construction(stage: Construction, floor: Floor, units: System) -> str:
    wet, live = (
        quantity_text(each, Kind.PRESSURE, units, 3) for each in (floor.slab.wet_weight, floor.slab.construction_live)
    )
    stated = ", and its stated dead point loads" if stage.stated_loads else ""
    return (
        f"It is not shored: the bare steel, braced {_WET_BRACES[stage.top.basis]}, carries the framing, {wet} of wet "
        f"slab and {live} of construction load{stated}. The dead part of that deflects it "
        f"{_size(stage.deflection, units)}."
    )


def wet_sag(stage: Construction, span: float, camber: float) -> list[str]:
    if stage.deflection - camber > advised_wet_deflection(span) * (1 + 1e-9):
        return [
            "It deflects more than is advised under the wet slab, and needs camber or an allowance for the added "
            "concrete."
        ]
    if camber > stage.deflection:
        return ["The wet slab does not take out all of its camber, so the slab may be thin at midspan."]
    return []


def sagging(found: Sagging, units: System) -> str:
    what = "its peak" if found.place.at == found.place.peak else "a concentrated load"
    return f"The moment is at {what}, {wording.place(found.place.at, units)}."
