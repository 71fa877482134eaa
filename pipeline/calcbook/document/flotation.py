"""The check against flotation, as the tsunami, flood and soil sheets print it."""

from collections.abc import Iterator

from calcbook.document import (
    Block,
    Heading,
    Piece,
    Text,
    Value,
)
from calcbook.document.condensed import worked_by_method
from calcbook.formula import worked
from calcbook.model.flotation import Flotation
from calcbook.units import Kind


def flotation_blocks(lift: Flotation) -> Iterator[Piece]:
    """The water's unit weight and head are printed already."""
    steps = [each for each in (*lift.pressures, lift.under_raised_floor, lift.force) if each is not None]
    printed = [lift.water, lift.head]
    yield Heading("Buoyancy of the building")
    yield from worked(*steps, after=printed)
    yield from worked_by_method({method: [net] for method, net in lift.net.items()}, after=[*printed, *steps])
    if lift.unweighed_slabs:
        thick = (", ", Value(lift.slab_thickness, Kind.THICKNESS), " thick,") if lift.slab_thickness else ()
        rest = " displaces water, but the model has no deck there, so its weight is NOT in D."
        yield Text((f"The slab of {' and '.join(lift.unweighed_slabs)}", *thick, rest), "note")
    yield from _findings(lift)


def _findings(lift: Flotation) -> Iterator[Block]:
    if not lift.pressures:
        yield Text("The water does not reach the underside of the building.")
        return
    if lift.force is None:
        yield Text("Flotation is NOT checked: the building's plan area is not known.", "warning")
    elif not lift.net:
        yield Text("Flotation is NOT checked: the building's weight is not known.", "warning")
    elif lift.floats:
        methods = [method.upper() for method, net in lift.net.items() if net.value > 0]
        by = f", by {' and '.join(methods)}" * (len(methods) < len(lift.net))
        yield Text(f"The uplift exceeds the dead load that holds it down{by}: the building needs anchors.", "warning")
    else:
        yield Text("The dead load holds the building down as a whole.")
    if lift.stated_area_is_short:
        yield Text("The outlines displace more water than the stated area does, so the buoyancy may be low.", "warning")
    if levels := list(dict.fromkeys(load.level for load in lift.surfaces)):
        yield Text(f"The uplift is carried to any members under the deck of level {', '.join(levels)}.", "note")
    else:
        yield Text("The model has no deck at the underside, so no member carries this uplift.", "note")
