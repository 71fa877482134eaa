"""Pressure diagrams and roof plans."""

from collections.abc import Iterator, Sequence

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.document import Arrow, Dimension, Drawing, Label, Path, Rich, Shape, Value
from calcbook.model import Point
from calcbook.model.axes import other
from calcbook.model.plan.roof import roof_run
from calcbook.model.plan.shapes import joined, polygons, ring_of
from calcbook.steps.wind.calc.components import Cladding
from calcbook.steps.wind.calc.massing import FAR, Direction, Interval, Massing, extent, roof_rise
from calcbook.steps.wind.calc.pressures import AxisPressures
from calcbook.steps.wind.calc.roofs import RoofWind
from calcbook.steps.wind.report.naming import primed
from calcbook.units import Kind


def _seen(shape: BaseGeometry, direction: Direction) -> Interval:
    """Where a shape lies in a section whose wind blows from left to right."""
    return Interval(*sorted(direction.sense * at for at in extent(shape, direction.axis)))


def _roof_line(massing: Massing, plan: BaseGeometry, direction: Direction) -> list[Point]:
    roof, eave, (left, right) = massing.roof, massing.top.height, _seen(plan, direction)
    ridge, run = eave + roof_rise(roof, plan).value, roof_run(roof, plan)
    if roof.shape != "hip" and direction.axis == roof.ridge:
        return [(left, ridge), (right, ridge)]
    if roof.shape == "monoslope":
        return [(left, eave), (right, ridge)] if direction.sense > 0 else [(left, ridge), (right, eave)]
    return [(left, eave), (left + run, ridge), (right - run, ridge), (right, eave)]


def _section(massing: Massing, direction: Direction) -> Iterator[Shape]:
    for plan, bottom, top in massing.blocks:
        left, right = _seen(plan, direction)
        yield Path(((left, bottom), (right, bottom), (right, top), (left, top)), "thin", "building")
    for floor in massing.floors:
        for plan in polygons(floor.plan):
            left, right = _seen(plan, direction)
            top = floor.height + floor.level.parapet
            yield Path(((left, top), (left, floor.height), (right, floor.height), (right, top)))
            if floor is massing.top and massing.roof.slope:
                line = _roof_line(massing, plan, direction)
                yield Path(((left, floor.height), *line, (right, floor.height)), fill="building")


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
    """Arrows on the highest roof, along a line through its middle."""
    plan = max(polygons(massing.top.plan), key=lambda polygon: polygon.area)
    middle = extent(plan, other(wind.direction.axis)).middle + 0.01
    ends = [(far, middle) if wind.direction.axis == "x" else (middle, far) for far in (-FAR, FAR)]
    line = LineString(_roof_line(massing, plan, wind.direction))
    for patch in wind.patches:
        crossed = patch.shape & plan & LineString(ends)
        if patch.facet.floor is massing.top and crossed.length > 0.01:
            at, pressure = _seen(crossed, wind.direction).middle, patch.pressure.value
            z = (line & LineString([(at, -FAR), (at, FAR)])).bounds[1]
            near, far = (at, z + 0.15 * length), (at, z + length)
            yield Arrow(near, far) if pressure < 0 else Arrow(far, near)
            cases = [
                one.pressure.value for one in second.patches if one.facet is patch.facet and one.zone == patch.zone
            ]
            besides = (" or ", Value(cases[0], Kind.PRESSURE)) if cases and cases[0] != pressure else ()
            yield Label(far, (Value(pressure, Kind.PRESSURE), *besides))


def pressure_diagram(massing: Massing, pressures: AxisPressures, direction: Direction, caption: Rich) -> Drawing:
    windward, leeward = pressures.windward_curve, pressures.leeward_curve
    left, right = _seen(joined([block.plan for block in massing.blocks]), direction)
    width, height = right - left, massing.top.height
    scale = 0.25 * width / (max(abs(pressure) for _, pressure in (*windward, *leeward)) or 1.0)
    shapes = [*_section(massing, direction), *_wall(windward, left - 0.03 * width, scale)]
    if leeward:
        shapes += _wall(sorted(leeward, key=lambda point: point[0]), right + 0.03 * width, scale)
    if winds := [wind for wind in pressures.roofs if wind.direction == direction]:
        shapes += _roof(massing, winds[0], winds[1], 0.2 * massing.h.value)
    shapes.append(Path(((left - 0.45 * width, 0), (right + 0.45 * width, 0)), "ground"))
    shapes.append(Dimension((left, -0.12 * height), (right, -0.12 * height)))
    return Drawing(tuple(shapes), caption, height=230 if height > 0.6 * width else 170, to_scale=False)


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
    return Drawing(tuple(shapes), caption, height=240)


def cladding_plan(cladding: Cladding) -> Drawing:
    """The zones on the rectangle around the largest roof."""
    width, depth = extent(cladding.plan, "x").length, extent(cladding.plan, "y").length
    half = min(width, depth) / 2

    def ring(inset: float) -> tuple[Point, ...]:
        return (inset, inset), (width - inset, inset), (width - inset, depth - inset), (inset, depth - inset)

    shapes: list[Shape] = [Path(ring(0), fill="building")]
    corners = [(x, y, 1 if x == 0 else -1, 1 if y == 0 else -1) for x, y in ring(0)]
    if roof := cladding.roof:
        insets = [(name, inset) for name, inset in roof.starts.items() if inset < half]
        leg, thick = min(roof.corner_length, half), min(roof.corner_depth, half)
        shapes += [Path(ring(inset), "dashed", closed=True) for _, inset in insets[1:]]
        ell = ((0, 0), (leg, 0), (leg, thick), (thick, thick), (thick, leg), (0, leg))
        shapes += [Path(tuple((x + i * u, y + j * v) for u, v in ell), "thin", "zone") for x, y, i, j in corners]
        ends = [*(inset for _, inset in insets[1:]), 2 * half - insets[-1][1]]
        for (name, inset), end in zip(insets, ends, strict=True):
            shapes.append(Label((width / 2, (inset + end) / 2), primed(name), "center"))
        shapes.append(Label((thick / 2, depth - thick / 2), "3", "center"))
    a = min(cladding.a.value, half)
    shapes += [Path(((x + i * a, y), (x, y), (x, y + j * a)), "heavy") for x, y, i, j in corners]
    shapes += [Label((width, a / 2), "Wall 5", "right"), Label((width, depth / 2), "Wall 4", "right")]
    shapes.append(Dimension((0, -0.16 * half), (a, -0.16 * half)))
    caption = "Zones on plan. Wall zone 5 runs a from each corner, for the full height."
    return Drawing(tuple(shapes), caption, height=190)
