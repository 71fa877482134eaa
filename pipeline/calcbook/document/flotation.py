"""The check against flotation, as the tsunami, flood and soil sheets print it."""

from collections.abc import Iterator

from calcbook.document import Block, Heading, Text, Value
from calcbook.formula import worked
from calcbook.model.flotation import Flotation
from calcbook.units import Kind


def flotation_blocks(lift: Flotation) -> Iterator[Block]:
    """The water's unit weight and head are printed already."""
    steps = (*lift.pressures, lift.under_raised_floor, lift.force, *lift.net.values())
    yield Heading("Buoyancy of the building")
    yield from worked(*(each for each in steps if each is not None), after=[lift.water, lift.head])
    if lift.unweighed_slabs:
        thick = (", ", Value(lift.slab_thickness, Kind.THICKNESS), " thick,") if lift.slab_thickness else ()
        rest = " displaces water, but the model has no deck there, so its weight is NOT in D. State weight to count it."
        yield Text((f"The slab of {' and '.join(lift.unweighed_slabs)}", *thick, rest), "note")
    yield from _findings(lift)


def _findings(lift: Flotation) -> Iterator[Block]:
    if not lift.pressures:
        yield Text("The water does not reach the underside of the building.")
        return
    if lift.force is None:
        yield Text("Flotation is NOT checked: give plan_area, or levels with outlines.", "warning")
    elif not lift.net:
        yield Text("Flotation is NOT checked: give weight, or levels with dead loads.", "warning")
    elif lift.floats:
        yield Text("The uplift exceeds the dead load that holds it down: the building needs anchors.", "warning")
    else:
        yield Text("The dead load holds the building down as a whole.")
    if lift.stated_area_is_short:
        yield Text("The outlines displace more water than the stated area does, so the buoyancy may be low.", "warning")
    if levels := list(dict.fromkeys(load.level for load in lift.surfaces)):
        yield Text(f"The uplift is carried to any members under the deck of level {', '.join(levels)}.", "note")
    else:
        yield Text("The model has no deck at the underside, so no member carries this uplift.", "note")
