"""Carries level forces down through the stories to a shear and a moment in every frame."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcbook.mechanics.lateral.diaphragms import Array, FlexibleDiaphragm, RigidDiaphragm, Spread
from calcbook.mechanics.lateral.lines import FrameLine, Story
from calcbook.model import Axis


class LevelLoad(NamedTuple):
    """A force on a level along +`axis`, acting at `at` across it, with a further counterclockwise `torque`."""

    level: str
    axis: Axis
    force: float
    at: float
    spread: Spread
    torque: float = 0

    def times(self, factor: float) -> "LevelLoad":
        return self._replace(force=factor * self.force, torque=factor * self.torque)

    @property
    def resultant(self) -> Array:
        if self.axis == "x":
            return np.array([self.force, 0.0, self.torque - self.force * self.at])
        return np.array([0.0, self.force, self.torque + self.force * self.at])


@dataclass(frozen=True)
class FrameResponse:
    """Arrays by story, bottom to top, and by frame; a sum of responses is the response to the sum.

    `added` is the part of `shear` from torsion, under a rigid diaphragm, or from the level itself, under a flexible.
    `moment` is what the story adds to the overturning; `resultant` is (Fx, Fy, moment) on its attached frames.
    `above` is the shear that reaches the story's level from above, and `loads` are all that cause the response.
    `raised` is the part of `moment` by which a podium amplifies the overturning from above.
    """

    shear: Array
    added: Array
    moment: Array
    resultant: Array
    above: Array
    raised: Array
    loads: tuple[LevelLoad, ...]

    def plus(self, other: "FrameResponse", factor: float = 1) -> "FrameResponse":
        return FrameResponse(
            shear=self.shear + factor * other.shear,
            added=self.added + factor * other.added,
            moment=self.moment + factor * other.moment,
            resultant=self.resultant + factor * other.resultant,
            above=self.above + factor * other.above,
            raised=self.raised + factor * other.raised,
            loads=(*self.loads, *(load.times(factor) for load in other.loads)),
        )

    @property
    def overturning(self) -> Array:
        """At the foot of each story."""
        return np.cumsum(self.moment[::-1], axis=0)[::-1]


class Bracing:
    """The stories above one datum. `feet` is the elevation where each frame starts; it has no height under that."""

    def __init__(self, lines: Sequence[FrameLine], stories: Sequence[Story], feet: Sequence[float]) -> None:
        self.lines, self.stories = lines, stories
        self.diaphragms = [
            RigidDiaphragm(story, lines) if story.is_rigid else FlexibleDiaphragm(story, lines) for story in stories
        ]
        elevations = [list(feet), *([max(story.level.elevation, foot) for foot in feet] for story in stories)]
        self.heights: Array = np.diff(np.array(elevations, dtype=float), axis=0)
        self._unit_resultants = np.array([(*line.direction, line.arm()) for line in lines])

    def respond(self, loads: Sequence[LevelLoad], podium: str | None = None, transfer: float = 1) -> FrameResponse:
        """All that comes from above the level `podium` passes below it multiplied by `transfer`."""
        by_level: dict[str, list[LevelLoad]] = {}
        for load in loads:
            by_level.setdefault(load.level, []).append(load)
        shear, added, moment, from_above, raised = (np.zeros(self.heights.shape) for _ in range(5))
        resultants = np.zeros((len(self.stories), 3))
        above, applied = np.zeros(len(self.lines)), np.zeros(3)
        for row in reversed(range(len(self.stories))):
            story, diaphragm = self.stories[row], self.diaphragms[row]
            own, attached, passing = by_level.get(story.level.name, []), list(story.attached), list(story.passing)
            if story.level.name == podium:
                above, applied = above * transfer, applied * transfer
                moment[row] = raised[row] = (transfer - 1) * moment.sum(axis=0)
            here = sum((load.resultant for load in own), np.zeros(3))
            applied, from_above[row] = applied + here, above
            shear[row, passing] = above[passing]
            resultants[row] = applied - above[passing] @ self._unit_resultants[passing]
            if isinstance(diaphragm, RigidDiaphragm):
                direct, added[row, attached] = diaphragm.shears(resultants[row])
            else:
                landing = [(line, above[n]) for n, line in enumerate(self.lines) if above[n] and n not in story.present]
                forces = [(load.axis, load.force, load.spread) for load in own if load.force]
                direct, added[row, attached] = above[attached], diaphragm.shears(forces, landing)
            shear[row, attached] = direct + added[row, attached]
            moment[row] += shear[row] * self.heights[row]
            above = shear[row]
        return FrameResponse(
            shear=shear,
            added=added,
            moment=moment,
            resultant=resultants,
            above=from_above,
            raised=raised,
            loads=tuple(loads),
        )
