"""The lines under a framing plan: its levels and loads, and what its signs and colors mean."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from calcbook.book.plans.callouts import VARIES, Callout
from calcbook.book.plans.floors import FloorPlan
from calcbook.book.plans.framing import deck_angles
from calcbook.document import Text
from calcbook.model import Level
from calcbook.model.members import Action, action_of
from calcbook.model.plan.places import length_text
from calcbook.units import System

_SIGNS_UNDER: dict[Action, str] = {
    "column": "Solid square: column below.",
    "wall": "Gray band: wall below.",
    "hanger": "Ring: hanger.",
}
_SIGNS_OVER: dict[Action, str] = {
    "column": "Open square: column above, on a beam.",
    "wall": "Dashed line: wall above, on beams or joists.",
}
_COMPOSITE = re.compile(r" \(\d+\)| c=")
_COLORS = "Maximum ratio: blue to 0.5, green to 0.9, amber to 1.0. Heavy red FAILS. Gray is by others, unless marked."


def legend(floors: Sequence[FloorPlan]) -> Text:
    pieces = [piece for floor in floors for piece in floor.pieces]
    zones = [zone for floor in floors for zone in floor.zones]
    decks = [deck for floor in floors for _, deck in floor.decks]
    under = {action_of(piece.type) for piece in pieces}
    over = {action_of(piece.type) for floor in floors for piece in floor.transferred}
    entries = [
        *((action in under, text) for action, text in _SIGNS_UNDER.items()),
        *((action in over, text) for action, text in _SIGNS_OVER.items()),
        (any(floor.frames for floor in floors), "Violet band: line of a frame or shear wall."),
        (any(piece.field for piece in pieces), "Line between dots: extent of a joist field, with joist numbers (#)."),
        (any(map(deck_angles, decks)), "Half arrows: deck span."),
        ("flat plate" in decks, "Deck with no arrows is a flat plate."),
        (any(zone.opening for zone in zones), "Cross: opening."),
        (any(zone.load for zone in zones), "Shading: zone with its own load."),
        (any(any(piece.hung) for piece in pieces), "A beam stops short of the beam that carries it."),
    ]
    return Text(
        " ".join([*(text for applies, text in entries if applies), "See the schedules for any size not shown."]), "note"
    )


def level_notes(floor: FloorPlan, levels: Sequence[Level], system: System) -> Iterator[Text]:
    said = []
    for load, group in groupby(levels, lambda level: level.load or "none"):
        heights = (length_text(level.elevation, system) + f" ({level.name})" * (len(levels) > 1) for level in group)
        said.append(f"Elevation {', '.join(heights)}. Area load: {load}.")
    zones = dict.fromkeys(f"Zone {zone.name}: {zone.load}." for zone in floor.zones if zone.name and zone.load)
    yield Text(" ".join([*said, *zones]), "note")
    if floor.unlocated:
        yield Text(f"Members with no location are not drawn: {', '.join(floor.unlocated)}.", "note")


def size_notes(callouts: Sequence[Callout], *, several: bool) -> Iterator[Text]:
    entries = [
        (any(each.pen for each in callouts), _COLORS),
        (
            any(each.ratio and not each.verdict for each in callouts),
            "Ratios are in brackets; a joist field has its worst.",
        ),
        (several and any(each.pen for each in callouts), "Each member shows its worst of these levels."),
        (any(_COMPOSITE.search(each.size) for each in callouts), "Studs are in parentheses; c is camber."),
        (any(each.size == VARIES for each in callouts), "A size that varies by level is in the schedules."),
    ]
    if said := [text for applies, text in entries if applies]:
        yield Text(" ".join(said), "note")
