"""The plans of the component zones."""

from collections.abc import Iterator, Sequence

import shapely

from calcbook.document import Dimension, Drawing, Label, Path, Rich, Shape, Value
from calcbook.document.drawings import Fill
from calcbook.model import Point
from calcbook.model.plan.shapes import joined, polygons, ring_of
from calcbook.standards.asce7.wind_components import Figure, Strip
from calcbook.steps.wind.calc.components import RoofCladding
from calcbook.steps.wind.report.naming import primed
from calcbook.units import Kind

_FILLS: dict[str, Fill] = {"1": "building", "2": "zone", "3": "load"}


def zone_widths(figure: Figure) -> Rich:
    """In words, as the plan has them."""
    parts: list[str | Value] = []
    for place in figure.places:
        parts += [f"Zone {primed(place.zone)}: "]
        width = Value(place.width.value, Kind.LENGTH)
        if isinstance(place, Strip):
            parts += [
                "within ",
                width,
                f" of {place.along if place.along.startswith('the') else 'the ' + place.along}. ",
            ]
        elif place.length.value == place.width.value:
            parts += [width, f" square at {place.at}. "]
        else:
            parts += [
                "an L ",
                width,
                " wide with legs of ",
                Value(place.length.value, Kind.LENGTH),
                f" at {place.at}. ",
            ]
    return (*parts, f"Zone {primed(figure.rest)} is the rest. Where two overlap, the first listed applies.")


def zones_plan(roofs: Sequence[RoofCladding], caption: Rich) -> Drawing:
    """Roofs that do not overlap, with the dashed line of the walls under an overhang."""
    parts, largest = [], []
    for roof in roofs:
        for name in dict.fromkeys(name for _, name in roof.regions):
            whole = joined([shape for (_, own), shape in roof.regions.items() if own == name])
            pieces = [polygon for polygon in polygons(whole.simplify(1e-3)) if polygon.area > 0.01]
            parts += [(name, polygon) for polygon in pieces]
            largest += sorted(pieces, key=lambda polygon: polygon.area)[-1:]
    shapes: list[Shape] = []
    for name, polygon in sorted(parts, key=lambda part: -shapely.Polygon(part[1].exterior).area):
        shapes.append(Path(ring_of(polygon), "thin", _FILLS[name[0]]))
        shapes += [Path(ring_of(shapely.Polygon(hole)), "thin", "building") for hole in polygon.interiors]
    for roof in roofs:
        shapes += _outlines(roof)
    for name, polygon in parts:
        at = _middle(polygon)
        shapes.append(Label(at, primed(name), "center", small=True, spots=(at,), optional=polygon not in largest))
    shapes += _dimensions(roofs)
    return Drawing(tuple(shapes), caption, height=150)


def _middle(polygon: shapely.Polygon) -> Point:
    """Its centroid; or, of a ring or an L, a point inside it at mid-height."""
    point = polygon.centroid if polygon.contains(polygon.centroid) else polygon.representative_point()
    return point.x, point.y


def _dimensions(roofs: Sequence[RoofCladding]) -> Iterator[Shape]:
    """The largest roof's length, and over it each width of its zones, from its west edge."""
    plans = [joined(roof.regions.values()) for roof in roofs]
    roof, plan = max(zip(roofs, plans, strict=True), key=lambda pair: pair[1].area)
    (west, _, east, _), (left, south, right, north) = plan.bounds, joined(plans).bounds
    gap = max(0.04 * (right - left), 0.08 * (north - south))
    yield Dimension((west, south - gap), (east, south - gap))
    widths = sorted({round(one.value, 6) for one in roof.figure.widths if one.value < east - west})
    for row, width in enumerate(widths, 1):
        yield Dimension((west, north + row * gap), (west + width, north + row * gap))


def _outlines(roof: RoofCladding) -> Iterator[Shape]:
    for polygon in polygons(joined(roof.regions.values())):
        yield Path(ring_of(polygon), closed=True)
    if any(part == "overhang" for part, _ in roof.regions):
        for polygon in polygons(joined([shape for (part, _), shape in roof.regions.items() if part == "roof"])):
            yield Path(ring_of(polygon), "dashed", closed=True)
