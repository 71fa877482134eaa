"""The directional procedure's four load cases, on the axes that there are."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from calcbook.formula import Step, var
from calcbook.model import Axis, Edition
from calcbook.standards.asce7.wind_directional import DESIGN_CASES, DesignCase, rigid_eccentricity
from calcbook.standards.asce7.wind_gust import flexible_eccentricity
from calcbook.steps.wind.calc.axes import AxisWorking
from calcbook.steps.wind.calc.patterns import FactoredLevel, Torsion, factored_levels, pushes_of
from calcbook.steps.wind.records import Push, WindPattern
from calcbook.steps.wind.settings import Wind
from calcbook.units import Kind

_TURNS = {0: "", 1: "counterclockwise", -1: "clockwise"}


class CaseForces(NamedTuple):
    """One load case, in each axis's sense with the greater base shear. Levels run from bottom to top."""

    case: DesignCase
    levels: dict[Axis, list[FactoredLevel]]

    @property
    def torsions(self) -> list[float]:
        """By level, from all axes at once."""
        return [sum(one.torsion for one in level) for level in zip(*self.levels.values(), strict=True)]


class Eccentricities(NamedTuple):
    """Along one axis: each eccentricity, with the levels that take it."""

    levels: dict[Step, list[str]]
    is_assumed: bool  # the building is flexible, but the distance between its centers is not stated


class DesignCases(NamedTuple):
    forces: list[CaseForces]
    eccentricities: dict[Axis, Eccentricities]
    patterns: list[WindPattern]


class _Cases:
    """Each eccentricity is worked once, however many loads take it."""

    def __init__(self, edition: Edition, wind: Wind, axes: dict[Axis, AxisWorking]) -> None:
        self.edition, self.wind, self.axes = edition, wind, axes
        self.eccentricity = cache(self._eccentricity)

    def _eccentricity(self, axis: Axis, breadth: float) -> Step:
        eQ = rigid_eccentricity(self.edition, var("B", breadth, Kind.LENGTH))
        gust, eR = self.axes[axis].gust, self.wind.along(axis).eccentricity
        if gust is None or gust.resonance is None or eR is None:
            return eQ
        return flexible_eccentricity(self.edition, gust.resonance, eQ, var("e_R", eR, Kind.LENGTH))

    def eccentricities(self, axis: Axis) -> Eccentricities:
        levels: dict[Step, list[str]] = {}
        for load in self.axes[axis].governing.arrangement.acting:
            if load.level is not None and load.breadth:
                levels.setdefault(self.eccentricity(axis, load.breadth), []).append(load.level)
        gust = self.axes[axis].gust
        return Eccentricities(levels, bool(gust and gust.resonance) and self.wind.along(axis).eccentricity is None)

    def torsion(self, axis: Axis, turn: int) -> Torsion:
        """`turn` is 1 for counterclockwise, -1 for clockwise and 0 for none. A force at a stated point takes none."""
        return lambda load: turn * (load.force * self.eccentricity(axis, load.breadth).value) if load.breadth else 0.0

    def forces(self, case: DesignCase) -> CaseForces:
        turn = 1 if case.torsional else 0
        levels = {
            axis: factored_levels(one.governing, case.factor, self.torsion(axis, turn))
            for axis, one in self.axes.items()
        }
        return CaseForces(case, levels)

    def patterns(self, case: DesignCase) -> Iterator[WindPattern]:
        by_axis = [one.winds for one in self.axes.values()]
        groups = product(*by_axis) if case.both_axes else ((one,) for winds in by_axis for one in winds)
        for winds, turn in product(groups, (1, -1) if case.torsional else (0,)):
            pushes: list[Push] = []
            for wind in winds:
                torsion = self.torsion(wind.arrangement.direction.axis, turn)
                pushes += pushes_of(wind, factor=case.factor, torsion=torsion)
            directions = " and ".join(str(wind.arrangement.direction) for wind in winds)
            yield WindPattern(
                f"Case {case.number}, {directions}", tuple(pushes), torsional=case.torsional, turning=_TURNS[turn]
            )


def design_cases(edition: Edition, wind: Wind, axes: dict[Axis, AxisWorking]) -> DesignCases:
    cases = _Cases(edition, wind, axes)
    used = [
        case
        for case in DESIGN_CASES
        if not (case.torsional and wind.torsion_exempt) and not (case.both_axes and len(axes) < 2)
    ]
    return DesignCases(
        [cases.forces(case) for case in used],
        {axis: cases.eccentricities(axis) for axis in axes},
        [pattern for case in used for pattern in cases.patterns(case)],
    )
