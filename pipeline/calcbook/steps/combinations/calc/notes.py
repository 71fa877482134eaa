"""What the combinations have to tell the engineer."""

from collections.abc import Sequence

from calcbook.model import Options, UserCombination
from calcbook.model.notes import Notes
from calcbook.parsing.hints import listed
from calcbook.steps.combinations.records import MemberFigures

_MOST_NAMED = 8


def notes_on(
    options: Options, user: Sequence[UserCombination], foundations: Sequence[MemberFigures], *, carries_load: bool
) -> Notes:
    notes = Notes()
    if lifted := sorted(each.key for each in foundations if each.uplift):
        names = listed(lifted, most=_MOST_NAMED)
        notes.warn("net-uplift", f"Net uplift at foundation {names}, before the footing's own weight.")
    if carries_load:
        notes.assume(*_assumptions(options))
    for each in user:
        notes.override(f"Added load combination {each.name}", each.reason or "No reason was given.")
    notes.leave_out(
        "The design of members, connections and foundations; deflection and vibration.",
        "Moments in columns and walls, and frame action: beams are pinned to their supports, which do not settle.",
        "Self-straining, ice and tornado loads.",
    )
    return notes


def _assumptions(options: Options) -> tuple[str, ...]:
    return (
        "Deck spans simply between the members that cross it. A beam on three or more supports is continuous, "
        "with constant stiffness.",
        "Reactions are passed on unreduced, and each member reduces live load for its own area.",
        "A wall's live load is reduced on the area that its whole length carries. Single studs have less.",
        "Deck past its last support is a cantilever, with its leverage."
        if options.slab_edge == "statics"
        else "Deck past its last support goes wholly to the edge member.",
        "A girder's tributary area is the area whose load it carries."
        if options.girder_area == "carried"
        else "A girder's tributary area is its span times half the bays beside it.",
    )
