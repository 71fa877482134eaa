"""What the seismic and the frames' sheets share."""

from collections.abc import Sequence

from calcbook.document import Text
from calcbook.model import Point
from calcbook.model.notes import Notes


def overrides_and_warnings(notes: Notes) -> list[Text]:
    """For the head of a sheet."""
    passed = [
        Text((f"Limit set aside. {each.what} (", each.clause or "", f"). Reason: {each.reason}"), "warning")
        for each in notes.overrides
    ]
    return passed + [Text(warning, "warning") for warning in notes.warning_texts]


def stepped(shears: Sequence[Point], base: float) -> tuple[Point, ...]:
    """A story shear diagram from (shear, elevation of the level above it), bottom to top."""
    feet = [base, *(elevation for _, elevation in shears)]
    sides = [((shear, foot), (shear, top)) for (shear, top), foot in zip(shears, feet, strict=False)]
    return (*(point for side in sides for point in side), (0.0, feet[-1]))
