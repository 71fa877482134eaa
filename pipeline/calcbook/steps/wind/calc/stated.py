"""A profile of net pressure that the engineer states for one axis."""

from dataclasses import dataclass

import numpy as np

from calcbook.model import Axis, Point
from calcbook.model.notes import Notes
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.wind.calc.faces import Faces, silhouette
from calcbook.steps.wind.calc.loads import Arrangement, load_on
from calcbook.steps.wind.calc.massing import Direction
from calcbook.steps.wind.calc.pressures import AxisPressures
from calcbook.units import Kind, System, quantity_text


@dataclass(frozen=True, kw_only=True)
class StatedPressures(AxisPressures):
    profile: tuple[Point, ...]


def stated(profile: tuple[Point, ...], axis: Axis, faces: Faces, *, units: System, notes: Notes) -> StatedPressures:
    heights, pressures = [height for height, _ in profile], [pressure for _, pressure in profile]

    def at(z: float) -> float:
        return float(np.interp(z, heights, pressures))

    top = max(face.top for face in faces[Direction(axis, 1)])
    if len(profile) > 1 and heights[-1] < top - COINCIDE:
        last, reach = (quantity_text(height, Kind.LENGTH, units) for height in (heights[-1], top))
        notes.warn(
            "short-wind-profile",
            f"The wind profile along {axis} ends at {last}, but the building reaches {reach} above grade. "
            "The last pressure is held above it.",
        )
    arrangements = []
    for direction, exposed in faces.items():
        loads = (load_on(face._replace(side="both"), face.mean(at, heights)) for face in silhouette(exposed))
        arrangements.append(Arrangement(direction, tuple(loads)))
    curve = [(0.0, at(0)), *(point for point in profile if 0 < point[0] < top), (top, at(top - 1e-9))]
    return StatedPressures(arrangements=arrangements, windward_curve=curve, profile=profile)
