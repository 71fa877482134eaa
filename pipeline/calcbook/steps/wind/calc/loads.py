"""Pressures on faces become loads, and loads become level forces."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from calcbook.formula import Expr, Ref, Step, const, step, total, var
from calcbook.standards.asce7.wind_directional import MINIMUM_ON_ROOFS, MINIMUM_ON_WALLS
from calcbook.steps.wind.calc.faces import Face, silhouette
from calcbook.steps.wind.calc.massing import Direction, Span
from calcbook.units import Kind


class Load(NamedTuple):
    """A mean pressure, positive downwind, on an area projected across the wind. `level` None is the ground."""

    level: str | None
    label: str
    span: Span
    heights: Span
    area: float
    pressure: float
    center: float
    breadth: float  # of its whole block, for torsion

    @property
    def force(self) -> float:
        return self.pressure * self.area


class Loading(NamedTuple):
    """One whole arrangement of the wind in one direction. `roof` works the push on a sloped roof."""

    direction: Direction
    loads: tuple[Load, ...]
    name: str = ""
    roof: Step | None = None
    torsional: bool = False

    @property
    def shear(self) -> float:
        return sum(load.force for load in self.loads if load.level is not None)

    def on(self, level: str | None) -> list[Load]:
        return [load for load in self.loads if load.level == level]


def load_on(face: Face, pressure: float, zone: str = "") -> Load:
    label = face.surface if face.side == "both" else f"{face.side} {face.surface}"
    heights = Span(face.bottom, face.top)
    label = f"{label}, {zone}" if zone else label
    return Load(face.level, label, face.span, heights, face.area, pressure, face.center, face.across.length)


def _products(loads: Iterable[Load]) -> list[tuple[float, float]]:
    """Pressures and areas, with the areas under one pressure added."""
    areas: dict[float, float] = {}
    for load in loads:
        pressure = next((known for known in areas if abs(known - load.pressure) < 1e-12), load.pressure)
        areas[pressure] = areas.get(pressure, 0.0) + load.area
    return list(areas.items())


def _sum(loads: Iterable[Load]) -> Expr:
    terms = (
        var(f"p_{n}", pressure, Kind.PRESSURE) * var(f"A_{n}", area, Kind.AREA)
        for n, (pressure, area) in enumerate(_products(loads), 1)
    )
    return total(terms, Kind.FORCE)


def level_force(level: str, loads: Iterable[Load]) -> Step:
    return step("F", _sum(loads), Kind.FORCE, f"Force on level {level}")


def with_roof(loading: Loading, alternatives: Sequence[Sequence[Load]], clause: Ref) -> Loading:
    """Add the greatest of a sloped roof's pushes; one that would relieve the walls is left out."""
    roof = max(alternatives, key=lambda loads: sum(load.force for load in loads))
    if not roof:
        return loading
    formula = _sum(roof).at_least(const(0, Kind.FORCE), "the shear without the roof")
    push = step("F_r", formula, Kind.FORCE, "Horizontal push on the roof's vertical projection", clause)
    return loading._replace(loads=(*loading.loads, *roof) if push.value > 1e-6 else loading.loads, roof=push)


def minimum_loading(direction: Direction, faces: Sequence[Face]) -> Loading:
    loads = (
        load_on(face._replace(side="both"), MINIMUM_ON_ROOFS if face.surface == "roof" else MINIMUM_ON_WALLS)
        for face in silhouette(faces)
    )
    return Loading(direction, tuple(loads), "Minimum load")


def stated_pressure(profile: Sequence[tuple[float, float]], z: float) -> float:
    return float(np.interp(z, [height for height, _ in profile], [pressure for _, pressure in profile]))


def stated_loading(direction: Direction, faces: Sequence[Face], profile: Sequence[tuple[float, float]]) -> Loading:
    kinks = [height for height, _ in profile]
    loads = (
        load_on(face._replace(side="both"), face.mean(lambda z: stated_pressure(profile, z), kinks))
        for face in silhouette(faces)
    )
    return Loading(direction, tuple(loads))
