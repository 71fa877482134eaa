"""The arrangements of level forces that the frames must resist."""

from collections.abc import Iterator
from functools import cache
from itertools import product

from calcbook.formula import Step, var
from calcbook.model import Axis, Edition
from calcbook.standards.asce7.wind_directional import DESIGN_CASES, DesignCase, rigid_eccentricity
from calcbook.standards.asce7.wind_gust import flexible_eccentricity
from calcbook.steps.wind.calc.gusts import settings_of
from calcbook.steps.wind.calc.loads import Load, Loading
from calcbook.steps.wind.calc.work import AxisWork
from calcbook.steps.wind.records import Push, WindPattern
from calcbook.steps.wind.settings import Wind
from calcbook.units import Kind


class DesignCases:
    """The directional procedure's four load cases, on the axes that there are."""

    def __init__(self, edition: Edition, wind: Wind, works: dict[Axis, AxisWork]) -> None:
        self.edition, self.wind, self.works = edition, wind, works
        self.eccentricity = cache(self._eccentricity)
        self.cases = [
            case
            for case in DESIGN_CASES
            if not (case.torsional and wind.torsion_exempt) and not (case.both_axes and len(works) < 2)
        ]

    def _eccentricity(self, axis: Axis, breadth: float) -> Step:
        eQ = rigid_eccentricity(self.edition, var("B", breadth, Kind.LENGTH))
        gust, eR = self.works[axis].gust, settings_of(self.wind, axis).eccentricity
        if gust is None or gust.resonance is None or eR is None:
            return eQ
        return flexible_eccentricity(self.edition, gust.resonance, eQ, var("e_R", eR, Kind.LENGTH))

    def torsion(self, axis: Axis, load: Load) -> float:
        """Under the full pressure."""
        return load.force * self.eccentricity(axis, load.breadth).value

    def patterns(self) -> Iterator[WindPattern]:
        by_axis = [work.loadings for work in self.works.values()]
        for case in self.cases:
            groups = product(*by_axis) if case.both_axes else ((one,) for loadings in by_axis for one in loadings)
            for loadings, turn in product(groups, (1, -1) if case.torsional else (0,)):
                yield self._pattern(case, loadings, turn)

    def _pattern(self, case: DesignCase, loadings: tuple[Loading, ...], turn: int) -> WindPattern:
        directions = " and ".join(str(loading.direction) for loading in loadings)
        name = f"Case {case.number}, {directions}" + {0: "", 1: ", anticlockwise", -1: ", clockwise"}[turn]
        pushes = (
            push
            for loading in loadings
            for push in _pushes(
                loading, case.factor, [turn * self.torsion(loading.direction.axis, load) for load in loading.loads]
            )
        )
        return WindPattern(name, tuple(pushes), torsional=case.torsional)


def pattern_of(loading: Loading, minimum: bool = False) -> WindPattern:
    name = f"{loading.name or 'Stated pressure'}, {loading.direction}"
    return WindPattern(name, tuple(_pushes(loading, 1.0, [0.0] * len(loading.loads))), loading.torsional, minimum)


def _pushes(loading: Loading, factor: float, torsions: list[float]) -> list[Push]:
    """One push for each level and stretch of wall."""
    sums: dict[tuple[str, float, float], tuple[float, float]] = {}
    for load, torsion in zip(loading.loads, torsions, strict=True):
        if load.level is not None:
            key = (load.level, *_spread(load))
            force, moment = sums.get(key, (0.0, 0.0))
            sums[key] = force + load.force, moment + torsion
    axis, sense = loading.direction
    return [
        Push(level, axis, sense * factor * force, start, end, factor * moment + 0.0)
        for (level, start, end), (force, moment) in sums.items()
    ]


def _spread(load: Load) -> tuple[float, float]:
    """A push is even, so that of a tapering face is shortened until its middle is the face's centroid."""
    start, end = load.span
    if abs(load.center - load.span.middle) < 1e-9:
        return start, end
    return (start, 2 * load.center - start) if load.center < load.span.middle else (2 * load.center - end, end)
