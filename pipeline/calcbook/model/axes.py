"""The two axes of the plan."""

from calcbook.model.basis import Axis, Point

AXES: tuple[Axis, ...] = ("x", "y")
UNIT: dict[Axis, Point] = {"x": (1.0, 0.0), "y": (0.0, 1.0)}


def other(axis: Axis) -> Axis:
    return "y" if axis == "x" else "x"


def across(axis: Axis) -> int:
    """The index of the coordinate that runs across a force along the axis."""
    return 1 if axis == "x" else 0
