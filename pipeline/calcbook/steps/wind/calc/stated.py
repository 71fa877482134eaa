"""A profile of net pressure that the engineer states for one axis."""

from dataclasses import dataclass

import numpy as np

from calcbook.model import Axis, Point
from calcbook.model.notes import Notes
from calcbook.model.plan.places import length_text
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.wind.calc.directions import Direction
from calcbook.steps.wind.calc.elevations import Elevations
from calcbook.steps.wind.calc.loads import Arrangement, load_on
from calcbook.steps.wind.calc.pressures import AxisPressures
from calcbook.units import System


@dataclass(frozen=True, kw_only=True)
class StatedPressures(AxisPressures):
    profile: tuple[Point, ...]  # empty where the axis has only stated forces


def stated(
    profile: tuple[Point, ...], axis: Axis, faces: Elevations, *, units: System, notes: Notes
) -> StatedPressures:
    heights, pressures = [height for height, _ in profile], [pressure for _, pressure in profile]

    def at(z: float) -> float:
        return float(np.interp(z, heights, pressures))

    if not profile:
        return StatedPressures(arrangements=[Arrangement(way, ()) for way in faces], windward_curve=[], profile=())
    top = max((face.top for face in faces[Direction(axis, 1)].silhouette), default=0.0)
    if len(profile) > 1 and heights[-1] < top - COINCIDE:
        last, reach = (length_text(height, units) for height in (heights[-1], top))
        notes.warn(
            "short-wind-profile",
            f"The wind profile along {axis} ends at {last}, but the building reaches {reach} above grade. "
            "The last pressure is held above it.",
        )
    arrangements = []
    for direction, exposed in faces.items():
        loads = (load_on(face, face.mean(at, heights)) for face in exposed.silhouette)
        arrangements.append(Arrangement(direction, tuple(loads)))
    curve = [(0.0, at(0)), *(point for point in profile if 0 < point[0] < top), (top, at(top - 1e-9))]
    return StatedPressures(arrangements=arrangements, windward_curve=curve, profile=profile)
