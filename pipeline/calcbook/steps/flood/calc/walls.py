"""A wall under flood or soil: its load, the profile of that pressure, and its factored loads."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calcbook.errors import CalculationError
from calcbook.model.flotation import WaterFactors
from calcbook.standards.asce7.soil import WallLoad
from calcbook.steps.flood.records import BasementWallResults


class Ordinate(NamedTuple):
    height: float  # above grade
    pressure: float


@dataclass(frozen=True)
class LoadedWall:
    load: WallLoad
    profile: list[Ordinate]  # from the top down; empty where nothing presses
    water_level: float | None  # above grade
    factored: dict[WaterFactors, BasementWallResults]


def loaded_wall(
    load: WallLoad, profile: list[Ordinate], *, water_level: float | None, factors: list[WaterFactors]
) -> LoadedWall:
    """The profile is worked apart from the formulas and printed beside them, so its area must be their force."""
    area = sum((top.pressure + foot.pressure) / 2 * (top.height - foot.height) for top, foot in pairwise(profile))
    if not math.isclose(area, load.force.value, rel_tol=1e-9, abs_tol=1e-6):
        raise CalculationError("The pressure diagram of a flood or soil wall disagrees with the force on that wall.")
    return LoadedWall(load, profile, water_level, {each: wall_results(load, factor=each.water) for each in factors})


def wall_results(load: WallLoad, *, factor: float = 1.0) -> BasementWallResults:
    return BasementWallResults(
        pressure=factor * load.pressure.value, force=factor * load.force.value, moment=factor * load.moment.value
    )
