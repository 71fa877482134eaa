"""One hazard's cases on the frames, and the greatest shear and overturning that they give each."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcbook.mechanics.lateral.bracing import Bracing, FrameResponse
from calcbook.mechanics.lateral.diaphragms import Array
from calcbook.steps.frames.records import LateralHazard


class LateralCase(NamedTuple):
    """Cases with one `stem` differ only in `turning`, the words for the sense of their torsion."""

    stem: str
    turning: str
    response: FrameResponse

    @property
    def name(self) -> str:
        return f"{self.stem}, {self.turning}" if self.turning else self.stem


@dataclass(frozen=True)
class FrameForces:
    """The cases of one hazard, which are alternatives."""

    hazard: LateralHazard
    bracing: Bracing
    cases: Sequence[LateralCase]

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

    def governing(self, row: int, index: int) -> LateralCase:
        """The first of those that tie, so that float noise does not choose."""
        shears = self._shears[:, row, index]
        return self.cases[int(np.argmax(shears >= shears.max() * (1 - 1e-9) - 1e-6))]

    def governing_name(self, row: int, index: int) -> str:
        """Without the sense of its torsion, where that makes no difference to this shear."""
        governing = self.governing(row, index)
        twins = [n for n, case in enumerate(self.cases) if case.stem == governing.stem]
        shears = self._shears[twins, row, index]
        return governing.stem if len(twins) > 1 and np.allclose(shears, shears[0], rtol=1e-9) else governing.name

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
