"""Pressure diagrams and roof plans."""

from collections.abc import Iterator, Sequence

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.document import Arrow, Dimension, Drawing, Label, Path, Rich, Shape, Value
from calcbook.document.drawings import Fill
from calcbook.model import Point
from calcbook.model.axes import other
from calcbook.model.plan.shapes import common, joined, polygons, ring_of
from calcbook.steps.wind.calc.directions import FAR, Direction, Interval, extent
from calcbook.steps.wind.calc.massing import Massing
from calcbook.steps.wind.calc.patches import RoofWind
from calcbook.steps.wind.calc.pressures import AxisPressures
from calcbook.steps.wind.calc.roofs import Facet
from calcbook.units import Kind


def _seen(shape: BaseGeometry, direction: Direction) -> Interval:
    """Where a shape lies in a section whose wind blows from left to right."""
    return Interval(*sorted(direction.sense * at for at in extent(shape, direction.axis)))


def _corners(facet: Facet, direction: Direction) -> list[Point]:
    """Of a facet, in a section whose wind blows from left to right."""
    points = ((x, y) for x, y in shapely.get_coordinates(facet.inside).tolist())
    return [(direction.sense * point["xy".index(direction.axis)], facet.height(point)) for point in points]


def _section(massing: Massing, direction: Direction) -> Iterator[Shape]:
    for plan, bottom, top in massing.blocks:
        left, right = _seen(plan, direction)
        yield Path(((left, bottom), (right, bottom), (right, top), (left, top)), "thin", "building")
    for floor in massing.walled_floors:
        for left, right in (_seen(plan, direction) for plan in floor.areas):
            yield Path(((left, floor.height), (right, floor.height)))
    for roof in massing.heights:
        corners = [at for facet in massing.surfaces if facet.roof is roof for at in _corners(facet, direction)]
        if not corners:
            continue
        feet = [] if roof.is_open else [(at, min(z, roof.floor.height)) for at, z in corners]
        hull = shapely.MultiPoint([*corners, *feet]).convex_hull
        points = tuple((at, z) for at, z in shapely.get_coordinates(hull).tolist())
        yield Path(points, fill="none" if roof.is_open or not hull.area else "building")
        for at, z in (min(corners), max(corners, key=lambda corner: (corner[0], -corner[1]))):
            if roof.parapet:
                yield Path(((at, z), (at, z + roof.parapet)))
            if roof.is_open and roof in massing.roofs:
                yield Path(((at, 0.0), (at, z)), "dashed")
        if roof in massing.roofs and not roof.is_whole_level:
            yield Label((hull.centroid.x, hull.centroid.y), roof.name, "center" if hull.area else "below", small=True)


def _wall(profile: Sequence[Point], base: float, scale: float) -> Iterator[Shape]:
    """Pressure stands off to the left of `base` and suction to the right, so that both point downwind."""
    curve = [(base - scale * pressure, z) for z, pressure in profile]
    yield Path(((base, curve[0][1]), *curve, (base, curve[-1][1])), "load", "load")
    line, top = LineString(curve), curve[-1][1]
    for n in range(5):
        z = top * (n + 0.5) / 5
        cut = line & LineString([(-FAR, z), (FAR, z)])
        if not cut.is_empty and abs(cut.bounds[0] - base) > 1e-6:
            left, right = sorted((cut.bounds[0], base))
            yield Arrow((left, z), (right, z))
    first, last = profile[0][1], profile[-1][1]
    ends = [(curve[-1], last)] if abs(first - last) < 1e-9 else [(curve[0], first), (curve[-1], last)]
    for (at, z), pressure in ends:
        place = (at, top / 2 if len(ends) == 1 else min(max(z, 0.06 * top), 0.96 * top))
        yield Label(place, Value(pressure, Kind.PRESSURE), "right" if pressure < 0 else "left")


def _roof(massing: Massing, wind: RoofWind, second: RoofWind, length: float) -> Iterator[Shape]:
    """Arrows on the roof that sets h, along a line through its middle."""
    middle = extent(massing.main.plan, other(wind.direction.axis)).middle + 0.01
    ends = [(far, middle) if wind.direction.axis == "x" else (middle, far) for far in (-FAR, FAR)]
    for patch in (patch for patch in wind.patches if patch.facet.roof is massing.main):
        crossed = common(patch.shape, massing.main.plan) & LineString(ends)
        if crossed.length > 0.01:
            at, pressure = _seen(crossed, wind.direction).middle, patch.pressure.value
            z = patch.facet.height((crossed.centroid.x, crossed.centroid.y))
            near, far = (at, z + 0.15 * length), (at, z + length)
            yield Arrow(near, far) if pressure < 0 else Arrow(far, near)
            cases = [
                one.pressure.value for one in second.patches if one.facet is patch.facet and one.zone == patch.zone
            ]
            besides = (" or ", Value(cases[0], Kind.PRESSURE)) if cases and cases[0] != pressure else ()
            yield Label(far, (Value(pressure, Kind.PRESSURE), *besides))


def pressure_diagram(massing: Massing, pressures: AxisPressures, direction: Direction, caption: Rich) -> Drawing:
    windward, leeward = pressures.windward_curve, pressures.leeward_curve
    plans = [*(block.plan for block in massing.blocks), *(roof.plan for roof in massing.heights)]
    left, right = _seen(joined(plans), direction)
    width, height = right - left, massing.wall_height
    scale = 0.25 * width / (max((abs(pressure) for _, pressure in (*windward, *leeward)), default=0.0) or 1.0)
    shapes = list(_section(massing, direction))
    if windward and massing.blocks:
        shapes += _wall(windward, left - 0.03 * width, scale)
    if leeward:
        shapes += _wall(sorted(leeward, key=lambda point: point[0]), right + 0.03 * width, scale)
    if winds := [wind for wind in pressures.roofs if wind.direction == direction]:
        second = next((wind for wind in winds if not wind.uplift), winds[0])
        shapes += _roof(massing, winds[0], second, 0.2 * massing.h.value)
    shapes.append(Path(((left - 0.45 * width, 0), (right + 0.45 * width, 0)), "ground"))
    shapes.append(Dimension((left, -0.12 * height), (right, -0.12 * height)))
    return Drawing(tuple(shapes), caption, height=130 if height > 0.6 * width else 95, to_scale=False)


def roofs_plan(massing: Massing) -> Drawing:
    shapes: list[Shape] = []
    for facet in sorted(massing.facets, key=lambda facet: facet.floor.height):
        fill: Fill = "zone" if facet.is_open else "building"
        shapes += [Path(ring_of(polygon), "thin", fill) for polygon in polygons(facet.shape)]
    for roof in massing.roofs:
        largest = max((facet.shape for facet in massing.facets if facet.roof is roof), key=lambda shape: shape.area)
        point = largest.representative_point()
        shapes.append(Label((point.x, point.y), roof.name, "center"))
    return Drawing(tuple(shapes), "The roofs on plan, with x to the right and y up", height=150)


def roof_plan(zones: Sequence[tuple[BaseGeometry, float | None]], direction: Direction, caption: Rich) -> Drawing:
    """Zones with their pressures; one with None is drawn but not labeled."""
    shapes: list[Shape] = []
    parts = [(polygon, pressure) for shape, pressure in zones for polygon in polygons(shape)]
    for polygon, pressure in sorted(parts, key=lambda part: -shapely.Polygon(part[0].exterior).area):
        shapes.append(Path(ring_of(polygon), "thin", "zone" if pressure is None else "building"))
    for polygon, pressure in parts:
        if pressure is not None:
            point = polygon.representative_point()
            shapes.append(Label((point.x, point.y), Value(pressure, Kind.PRESSURE), "center"))
    whole = joined([polygon for polygon, _ in parts])
    size = max(extent(whole, "x").length, extent(whole, "y").length)
    edge, middle = _seen(whole, direction).start, extent(whole, other(direction.axis)).middle
    ends = [direction.sense * (edge - share * size) for share in (0.2, 0.04)]
    tail, head = ((at, middle) if direction.axis == "x" else (middle, at) for at in ends)
    shapes += [Arrow(tail, head), Label(tail, "Wind", "above" if direction.axis == "x" else "right")]
    return Drawing(tuple(shapes), caption, height=190)
