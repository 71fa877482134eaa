"""What the book must say of the analyzed frames' models."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from calcbook.model import Framing
from calcbook.model.frames import FrameModel
from calcbook.model.notes import Notes
from calcbook.standards.aisc360.shapes import shape_of


def note_models(models: Sequence[FrameModel], notes: Notes) -> None:
    if not models:
        return
    notes.assume(
        "An analyzed frame is bare steel on its center lines, bending about its strong axes, with axial and shear "
        "deformation and no panel zones. Its columns are continuous, on rigid supports or on simple-span girders."
    )
    if any(model.kind == "braced" for model in models):
        notes.assume("A braced frame's beams and braces are pinned at their ends. Crossing braces are not joined.")
    notes.leave_out("The analysis of concrete, masonry and wood frames, and of frames with sloping beams.")


def with_crossings(models: Mapping[str, FrameModel], framing: Framing, notes: Notes) -> dict[str, FrameModel]:
    """Marks the columns that cannot be as stiff as two moment frames take them to be."""
    frames: dict[str, dict[str, None]] = {}
    for model in (model for model in models.values() if model.kind == "moment"):
        for bar in (bar for bar in model.bars if bar.role == "column"):
            frames.setdefault(bar.key, {})[f'"{model.name}"'] = None
    shared: dict[tuple[str, ...], list[str]] = {}
    for member in framing.members:
        shape = shape_of(member.cross_section) if len(frames.get(member.key, ())) > 1 else None
        if shape and shape.Iy < 0.95 * shape.Ix:
            shared.setdefault(tuple(frames[member.key]), []).append(member.key)
    for names, keys in shared.items():
        notes.warn(
            "column-strong-both-ways",
            f"Moment frames {' and '.join(names)} share {', '.join(keys)}, and each takes the strong axis to lie in "
            "its own plane. One of them is softer than its model, so neither their members nor their stories can pass.",
            "Use a square section there, or end one frame a bay short.",
        )
    crossed = [key for keys in shared.values() for key in keys]
    return {
        name: replace(model, crossed=tuple(key for key in crossed if f'"{name}"' in frames[key]))
        for name, model in models.items()
    }
