"""Roofs on plan: their slopes, their zones of pressure, and the push of a sloped one."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.formula import Step
from calcbook.model.axes import other
from calcbook.model.plan.roof import roof_run
from calcbook.model.plan.shapes import common, less, polygons
from calcbook.steps.wind.calc.loads import FaceLoad
from calcbook.steps.wind.calc.massing import (
    FAR,
    Direction,
    ExposedLevel,
    Interval,
    Massing,
    extent,
    grown,
    roof_rise,
    strip,
)


class Facet(NamedTuple):
    """A plane of roof over one separate area, `plan`, with its overhang. It rises toward `uphill`, if anywhere."""

    floor: ExposedLevel
    plan: Polygon
    shape: BaseGeometry
    uphill: Direction | None = None

    def facing(self, direction: Direction) -> int:
        """1 for a windward slope, -1 for a leeward one, and 0 for one that the wind runs along."""
        if self.uphill is None or self.uphill.axis != direction.axis:
            return 0
        return self.uphill.sense * direction.sense


class Patch(NamedTuple):
    """The part of a facet that has one external pressure."""

    facet: Facet
    shape: BaseGeometry
    zone: str
    pressure: Step


class RoofWind(NamedTuple):
    """One arrangement on all the roofs. With `uplift` the internal pressure pushes out, else it pulls in."""

    direction: Direction
    name: str
    patches: tuple[Patch, ...]
    uplift: bool
    internal: Step
    soffit: Callable[[ExposedLevel], Step]


def both_ways(
    direction: Direction, name: str, patches: tuple[Patch, ...], *, internal: Step, soffit: Step
) -> list[RoofWind]:
    """The same external pressures with each sign of the internal pressure, and one pressure under every overhang."""
    uplift = RoofWind(direction, name, patches, uplift=True, internal=internal, soffit=lambda _: soffit)
    return [uplift, uplift._replace(uplift=False)]


def facets_of(massing: Massing) -> list[Facet]:
    """Every roof open to the sky, the highest first."""
    facets = []
    for floor in reversed(massing.floors):
        for plan in polygons(floor.plan):
            if not polygons(less(plan, grown(floor.cover))):
                continue
            shape = less(grown(plan, floor.level.overhang), floor.cover)
            if floor is massing.top and massing.roof.slope:
                slopes = _slopes(massing, plan)
                facets += [Facet(floor, plan, common(shape, part), uphill) for part, uphill in slopes]
            else:
                facets.append(Facet(floor, plan, shape))
    return [facet for facet in facets if polygons(facet.shape)]


def _slopes(massing: Massing, plan: Polygon) -> list[tuple[BaseGeometry, Direction]]:
    roof, axis = massing.roof, other(massing.roof.ridge)
    if roof.shape == "monoslope":
        return [(strip(axis, -FAR, FAR), Direction(axis, 1))]
    if roof.shape == "gable":
        return [(strip(axis, -sense * FAR, extent(plan, axis).middle), Direction(axis, sense)) for sense in (1, -1)]
    west, south, east, north = grown(plan.envelope, massing.top.level.overhang).bounds
    run = roof_run(roof, plan) + massing.top.level.overhang
    eaves = [(west, north), (west, south), (east, south), (east, north)]
    ridges = [
        (west + run, north - run),
        (west + run, south + run),
        (east - run, south + run),
        (east - run, north - run),
    ]
    uphills = [Direction("x", 1), Direction("y", 1), Direction("x", -1), Direction("y", -1)]
    return [
        (shapely.MultiPoint([eaves[n], eaves[(n + 1) % 4], ridges[(n + 1) % 4], ridges[n]]).convex_hull, uphill)
        for n, uphill in enumerate(uphills)
    ]


def patch(facet: Facet, region: BaseGeometry, zone: str, pressure: Callable[[], Step]) -> Iterator[Patch]:
    """The facet's part in a region, if it has one; only then is the pressure worked."""
    shape = common(facet.shape, region)
    if not shape.is_empty:
        yield Patch(facet, shape, zone, pressure())


def roof_loads(massing: Massing, direction: Direction, patches: Iterable[Patch]) -> list[FaceLoad]:
    """The horizontal part of the pressures on the slopes that face the wind, inside the walls."""
    loads, crosswise = [], other(direction.axis)
    for facet, shape, zone, pressure in patches:
        inside = common(shape, facet.plan)
        if facet.facing(direction) and not inside.is_empty:
            rise = roof_rise(massing.roof, facet.plan).value
            loads.append(
                FaceLoad(
                    level=facet.floor.name,
                    surface="roof",
                    side="both",
                    zone=zone,
                    span=extent(inside, crosswise),
                    heights=Interval(facet.floor.height, facet.floor.height + rise),
                    area=inside.area * rise / roof_run(massing.roof, facet.plan),
                    pressure=pressure.value * facet.facing(direction),
                    center=extent(inside.centroid, crosswise).start,
                    breadth=extent(facet.plan, crosswise).length,
                )
            )
    return loads
