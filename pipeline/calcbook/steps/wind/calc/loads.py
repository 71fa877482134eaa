"""Pressures on faces become loads, and the loads of one wind an arrangement."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcbook.formula import Expr, Ref, Step, const, step, total, var
from calcbook.standards.asce7.wind_directional import MINIMUM_ON_ROOFS, MINIMUM_ON_WALLS
from calcbook.steps.wind.calc.faces import Face, Side, Surface, silhouette
from calcbook.steps.wind.calc.massing import Direction, Interval
from calcbook.units import Kind


class FaceLoad(NamedTuple):
    """A mean pressure, positive downwind, on an area projected across the wind. `level` None is the ground."""

    level: str | None
    surface: Surface
    side: Side
    zone: str
    span: Interval
    heights: Interval
    area: float
    pressure: float
    center: float
    breadth: float  # of its whole block, for torsion

    @property
    def force(self) -> float:
        return self.pressure * self.area


class Arrangement(NamedTuple):
    """One whole arrangement of the wind in one direction. `roof` works the push on a sloped roof."""

    direction: Direction
    loads: tuple[FaceLoad, ...]
    name: str = ""
    roof: Step | None = None
    torsional: bool = False

    @property
    def label(self) -> str:
        """A nameless one that needs a label is a stated profile: the directional ones go by their load cases."""
        return self.name or "Stated pressure"

    @property
    def shear(self) -> float:
        return sum(load.force for load in self.loads if load.level is not None)

    def on(self, level: str | None) -> list[FaceLoad]:
        return [load for load in self.loads if load.level == level]


def load_on(face: Face, pressure: float, zone: str = "") -> FaceLoad:
    return FaceLoad(
        level=face.level,
        surface=face.surface,
        side=face.side,
        zone=zone,
        span=face.span,
        heights=Interval(face.bottom, face.top),
        area=face.area,
        pressure=pressure,
        center=face.center,
        breadth=face.across.length,
    )


def _products(loads: Iterable[FaceLoad]) -> list[tuple[float, float]]:
    """Pressures and areas, with the areas under one pressure added."""
    areas: dict[float, float] = {}
    for load in loads:
        pressure = next((known for known in areas if abs(known - load.pressure) < 1e-12), load.pressure)
        areas[pressure] = areas.get(pressure, 0.0) + load.area
    return list(areas.items())


def _sum(loads: Iterable[FaceLoad]) -> Expr:
    terms = (
        var(f"p_{n}", pressure, Kind.PRESSURE) * var(f"A_{n}", area, Kind.AREA)
        for n, (pressure, area) in enumerate(_products(loads), 1)
    )
    return total(terms, Kind.FORCE)


def level_force(level: str, loads: Iterable[FaceLoad]) -> Step:
    return step("F", _sum(loads), Kind.FORCE, f"Force on level {level}")


def with_roof(arrangement: Arrangement, alternatives: Sequence[Sequence[FaceLoad]], clause: Ref) -> Arrangement:
    """Add the greatest of a sloped roof's pushes; one that would relieve the walls is left out."""
    roof = max(alternatives, key=lambda loads: sum(load.force for load in loads))
    if not roof:
        return arrangement
    formula = _sum(roof).at_least(const(0, Kind.FORCE), "the shear without the roof")
    push = step("F_r", formula, Kind.FORCE, "Horizontal push on the roof's vertical projection", clause)
    return arrangement._replace(
        loads=(*arrangement.loads, *roof) if push.value > 1e-6 else arrangement.loads, roof=push
    )


def minimum_arrangement(direction: Direction, faces: Sequence[Face]) -> Arrangement:
    loads = (
        load_on(face._replace(side="both"), MINIMUM_ON_ROOFS if face.surface == "roof" else MINIMUM_ON_WALLS)
        for face in silhouette(faces)
    )
    return Arrangement(direction, tuple(loads), "Minimum load")
