"""Carries level forces down through the stories to a shear and a moment in every frame."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcbook.model import Axis
from calcbook.steps.frames.calc.diaphragms import Array, Flexible, Rigid, Spread
from calcbook.steps.frames.calc.layout import Line, Story

_TURNING = re.compile(", (anti)?clockwise$")


class Action(NamedTuple):
    """A force on a level along +`axis`, acting at `at` across it, with a further counterclockwise `torque`."""

    level: str
    axis: Axis
    force: float
    at: float
    spread: Spread
    torque: float = 0

    @property
    def resultant(self) -> Array:
        if self.axis == "x":
            return np.array([self.force, 0.0, self.torque - self.force * self.at])
        return np.array([0.0, self.force, self.torque + self.force * self.at])


@dataclass(frozen=True)
class Response:
    """Arrays by story, bottom to top, and by frame; a sum of responses is the response to the sum.

    `added` is the part of `shear` from torsion, under a rigid diaphragm, or from the level itself, under a flexible.
    `moment` is what the story adds to the overturning; `resultant` is (Fx, Fy, moment) on its attached frames.
    `forces` is (Fx, Fy) on the level itself, and `tributary` what of them lies in a frame's share of a flexible deck.
    `raised` is the part of `moment` by which a podium amplifies the overturning from above.
    """

    shear: Array
    added: Array
    moment: Array
    resultant: Array
    forces: Array
    tributary: Array
    raised: Array

    def plus(self, other: "Response", factor: float = 1) -> "Response":
        return Response(
            self.shear + factor * other.shear,
            self.added + factor * other.added,
            self.moment + factor * other.moment,
            self.resultant + factor * other.resultant,
            self.forces + factor * other.forces,
            self.tributary + factor * other.tributary,
            self.raised + factor * other.raised,
        )

    @property
    def overturning(self) -> Array:
        """At the foot of each story."""
        return np.cumsum(self.moment[::-1], axis=0)[::-1]


class Case(NamedTuple):
    name: str
    response: Response


class Bracing:
    """The stories above one datum. `feet` is the elevation where each frame starts; it has no height under that."""

    def __init__(self, lines: Sequence[Line], stories: Sequence[Story], feet: Sequence[float]) -> None:
        self.lines, self.stories = lines, stories
        self.diaphragms = [Rigid(story, lines) if story.is_rigid else Flexible(story, lines) for story in stories]
        elevations = [list(feet), *([max(story.level.elevation, foot) for foot in feet] for story in stories)]
        self.heights: Array = np.diff(np.array(elevations, dtype=float), axis=0)
        self._unit_resultants = np.array([(*line.direction, line.arm()) for line in lines])

    def respond(self, actions: Iterable[Action], podium: str | None = None, transfer: float = 1) -> Response:
        """All that comes from above the level `podium` passes below it multiplied by `transfer`."""
        by_level: dict[str, list[Action]] = {}
        for action in actions:
            by_level.setdefault(action.level, []).append(action)
        shear, added, moment, tributary, raised = (np.zeros(self.heights.shape) for _ in range(5))
        resultants, on_levels = np.zeros((len(self.stories), 3)), np.zeros((len(self.stories), 2))
        above, applied = np.zeros(len(self.lines)), np.zeros(3)
        for row in reversed(range(len(self.stories))):
            story, diaphragm = self.stories[row], self.diaphragms[row]
            own, attached, passing = by_level.get(story.level.name, []), list(story.attached), list(story.passing)
            if story.level.name == podium:
                above, applied = above * transfer, applied * transfer
                moment[row] = raised[row] = (transfer - 1) * moment.sum(axis=0)
            here = sum((action.resultant for action in own), np.zeros(3))
            applied, on_levels[row] = applied + here, here[:2]
            shear[row, passing] = above[passing]
            resultants[row] = applied - above[passing] @ self._unit_resultants[passing]
            if isinstance(diaphragm, Rigid):
                direct, added[row, attached] = diaphragm.shears(resultants[row])
            else:
                landing = [(line, above[n]) for n, line in enumerate(self.lines) if above[n] and n not in story.present]
                forces = [(action.axis, action.force, action.spread) for action in own if action.force]
                direct, added[row, attached] = above[attached], diaphragm.shears(forces, landing)
                tributary[row, attached] = sum(force * diaphragm.shares(axis, spread) for axis, force, spread in forces)
            shear[row, attached] = direct + added[row, attached]
            moment[row] += shear[row] * self.heights[row]
            above = shear[row]
        return Response(shear, added, moment, resultants, on_levels, tributary, raised)


@dataclass(frozen=True)
class Loading:
    """The cases of one hazard, which are alternatives. `hazard` is "wind" or "seismic"."""

    hazard: str
    bracing: Bracing
    cases: Sequence[Case]

    @cached_property
    def _shears(self) -> Array:
        return abs(np.array([case.response.shear for case in self.cases]))

    @cached_property
    def shear(self) -> Array:
        """The greatest, by story and frame."""
        greatest: Array = self._shears.max(axis=0)
        return np.where(greatest > 1e-6, greatest, 0.0)

    @cached_property
    def overturning(self) -> Array:
        greatest: Array = abs(np.array([case.response.overturning for case in self.cases])).max(axis=0)
        return greatest

    def governing(self, row: int, index: int) -> Case:
        """The first of those that tie, so that float noise does not choose."""
        shears = self._shears[:, row, index]
        return self.cases[int(np.argmax(shears >= shears.max() * (1 - 1e-9) - 1e-6))]

    def governing_name(self, row: int, index: int) -> str:
        """Without the sense of its torsion, where that makes no difference to this shear."""
        name = self.governing(row, index).name
        stem = _TURNING.sub("", name)
        twins = [n for n, case in enumerate(self.cases) if _TURNING.sub("", case.name) == stem]
        shears = self._shears[twins, row, index]
        return stem if len(twins) > 1 and np.allclose(shears, shears[0], rtol=1e-9) else name

    def stories_of(self, index: int) -> list[list[int]]:
        """The rows of each of a frame's own stories, rising: a level that it only passes starts no story."""
        runs: list[list[int]] = []
        for row in reversed(self.rows_of(index)):
            passes = index in self.bracing.stories[row].passing
            if passes and np.isclose(self.shear[row, index], self.shear[row + 1, index], rtol=1e-9):
                runs[0].insert(0, row)
            else:
                runs.insert(0, [row])
        return runs

    def rows_of(self, index: int) -> list[int]:
        """The stories that a frame stands in, bottom to top."""
        stories, heights = self.bracing.stories, self.bracing.heights
        return [row for row, story in enumerate(stories) if index in story.present and heights[row, index] > 0]
