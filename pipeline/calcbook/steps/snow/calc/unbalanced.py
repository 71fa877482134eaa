"""Unbalanced snow on gable and hip roofs: the loads of each, and where each wind lays them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shapely import Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from calcbook.formula import Expr
from calcbook.model import Point
from calcbook.model.loads import SurfaceLoad
from calcbook.model.plan.regions import rings
from calcbook.model.plan.shapes import common, less
from calcbook.standards.asce7 import snow_drifts as provisions
from calcbook.standards.asce7.snow import SnowSite
from calcbook.standards.asce7.snow_drifts import Unbalanced
from calcbook.steps.snow.calc.areas import SnowArea
from calcbook.steps.snow.calc.roofs import RoofSurface
from calcbook.steps.snow.calc.spans import RoofSystem


class UnbalancedSnow(NamedTuple):
    """`loads` has the general load, that on rafters, or both in that order; on a narrow roof `choice` says why."""

    loads: tuple[Unbalanced, ...]
    choice: str = ""


def can_be_unbalanced(area: SnowArea) -> bool:
    return area.roof.form.shape in ("gable", "hip") and provisions.can_be_unbalanced(area.uniform.slope.value)


def unbalanced_snow(site: SnowSite, area: SnowArea, width: Expr, system: RoofSystem) -> UnbalancedSnow:
    """`system` is what the members show, which counts unless `rafters` is stated."""
    narrow, rafters = provisions.is_narrow(width.value), area.table.rafters
    if narrow and (rafters or (rafters is None and system == "rafters")):
        source = "are stated to" if rafters else "in the schedule"
        return UnbalancedSnow(
            (provisions.unbalanced_on_rafters(site),), f"Simple rafters {source} span from ridge to eave."
        )
    general = provisions.unbalanced(site, area.uniform.sloped, area.uniform.slope, width)
    if not narrow:
        return UnbalancedSnow((general,))
    if rafters is None and system == "unknown":
        return UnbalancedSnow(
            (general, provisions.unbalanced_on_rafters(site)),
            "The members do not show whether this narrow roof is one of simple rafters from ridge to eave, so both "
            "loads are carried.",
        )
    why = "trusses span the whole roof" if rafters is None else "the roof is stated to have none"
    return UnbalancedSnow((general,), f"The load for simple rafters on a narrow roof does not apply: {why}.")


def _along(axis: int, sense: float) -> Point:
    return (sense, 0.0) if axis == 0 else (0.0, sense)


def unbalancing_winds(roofs: Sequence[RoofSurface]) -> list[Point]:
    """Where each blows to. Where ridges cross, a quartering wind unbalances them all at once."""
    axes = list(dict.fromkeys(roof.across for roof in roofs))
    quartering = [(x, y) for x in (1.0, -1.0) for y in (1.0, -1.0)] if len(axes) > 1 else []
    ends = [1 - roof.across for roof in roofs if roof.form.shape == "hip"]
    square = dict.fromkeys([*([] if quartering else axes), *ends])
    return [*quartering, *(_along(axis, sense) for axis in square for sense in (1.0, -1.0))]


def wind_on(roof: RoofSurface, wind: Point) -> Point | None:
    """The part of a wind that unbalances a roof; None along a gable's ridge."""
    if wind[roof.across]:
        return _along(roof.across, wind[roof.across])
    return wind if roof.form.shape == "hip" else None


def unbalanced_loads(area: SnowArea, load: Unbalanced, wind: Point) -> Iterator[SurfaceLoad]:
    for label, pressure, shape in () if area.shape.is_empty else _slopes(area.roof, load, wind):
        for ring in rings(common(shape, area.shape)) if pressure else ():
            yield SurfaceLoad(area.roof.level.name, pressure, ring, label=label)


def _slopes(roof: RoofSurface, load: Unbalanced, wind: Point) -> list[tuple[str, float, BaseGeometry]]:
    """Across the ridge a hip roof is taken as a gable; along it, its two ends are the windward and leeward slopes."""
    west, south, east, north = roof.bounds
    center, half = ((west + east) / 2, (south + north) / 2), ((east - west) / 2, (north - south) / 2)
    axis = 0 if wind[0] else 1
    long, wide = half[axis], half[1 - axis]

    def face(sense: float) -> Polygon:
        apex = [(0.0, wide), (0.0, -wide)] if axis == roof.across else [(max(long - wide, 0.0), 0.0)]
        (x, y), (dx, dy) = center, (sense * wind[0], sense * wind[1])
        return Polygon([(x + u * dx - v * dy, y + u * dy + v * dx) for u, v in [(long, -wide), (long, wide), *apex]])

    leeward, windward, extent = face(1), face(-1), load.extent.value
    near_ridge = less(leeward, translate(leeward, wind[0] * extent, wind[1] * extent))
    return [
        ("windward snow", load.windward.value, windward),
        ("leeward snow", load.leeward.value, less(roof.shape, windward)),
        ("unbalanced surcharge", load.surcharge.value, near_ridge),
    ]
