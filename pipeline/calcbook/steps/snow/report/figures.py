"""Figures of the snow sheets: roof plans, and sections through drifts, slides and unbalanced roofs."""

import math
from collections.abc import Iterator, Sequence

import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from calcbook.document import Dimension, Drawing, Fill, Label, Path, Pen, Shape, Value
from calcbook.document.figures import box, named
from calcbook.model import Level, Point
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import common, polygons, ring_of
from calcbook.model.weather import loaded_deck
from calcbook.standards.asce7.snow_drifts import Drift, Obstruction, Unbalanced
from calcbook.steps.snow.calc.areas import Roofscape
from calcbook.steps.snow.calc.edges import open_roof
from calcbook.steps.snow.calc.roofs import walls_over
from calcbook.steps.snow.calc.sliding import SlidingSnow
from calcbook.steps.snow.calc.surcharges import Surcharge
from calcbook.units import Kind


def _areas(shape: BaseGeometry, pen: Pen, fill: Fill) -> Iterator[Path]:
    for polygon in polygons(shape):
        yield Path(ring_of(polygon), pen, fill, closed=True)
        for hole in polygon.interiors:
            yield Path(ring_of(shapely.Polygon(hole)), pen, "none" if fill == "none" else "opening", closed=True)


def roof_plan(
    scape: Roofscape,
    level: Level,
    surcharges: list[tuple[str, Surcharge]],
    *,
    caption: str,
    units: Sequence[BaseGeometry] = (),
) -> Drawing:
    """Each surcharge is drawn with its mark, which is printed once however many share it."""
    building = scape.building
    roof, whole = open_roof(building, level), slab(level)
    west, south, east, north = whole.bounds
    margin = 0.04 * max(east - west, north - south)
    shapes: list[Shape] = []
    for _, surcharge in surcharges:
        shapes += [Path(ring_of(p), "none", "snow", closed=True) for p in polygons(common(surcharge.outline, roof))]
    for name, x in building.grids_x.items():
        if west - margin <= x <= east + margin:
            shapes += [Path(((x, south - margin), (x, north + margin)), "grid"), Label((x, north + margin), name)]
    for name, y in building.grids_y.items():
        if south - margin <= y <= north + margin:
            line = ((west - margin, y), (east + margin, y))
            shapes += [Path(line, "grid"), Label(line[0], name, "left")]
    for _, surcharge in surcharges:
        shapes += _areas(common(surcharge.outline, roof), "thin", "none")
    shapes += _areas(whole, "member", "none")
    for surface in scape.roofs_on(level):
        for facet in surface.facets:
            shapes += _areas(facet.shape, "dashed", "none")
    shapes += [Path(tuple((x, y) for x, y in unit.coords), "heavy") for unit in units if unit.geom_type == "LineString"]
    for solid in (common(walls_over(building, level), whole.buffer(margin, join_style="mitre")), *units):
        shapes += _areas(solid, "member", "building")
    for mark, surcharge in dict(reversed(surcharges)).items():
        shapes.append(Path((surcharge.edge.start, surcharge.edge.end), "heavy"))
        shapes.append(Label(surcharge.edge.at(surcharge.edge.length / 2, surcharge.width / 2), mark, "center"))
    return Drawing(tuple(shapes), caption, height=min(220.0, 40 + 300 * (north - south) / (east - west)))


def areas_plan(scape: Roofscape, level: Level) -> Drawing:
    """Each area that takes snow is shaded, with its name and balanced load."""
    deck, shaded, labels = loaded_deck(scape.building, level, "snow"), [], []
    for area in scape.loaded_on(level):
        if parts := polygons(common(area.shape, deck)):
            shaded += [path for part in parts for path in _areas(part, "member", "snow")]
            planes = [plane for facet in area.roof.facets for plane in polygons(common(facet.shape, area.shape))]
            at = max(planes or parts, key=lambda part: part.area).representative_point()
            text = (f"{scape.name_of(area)}: ", Value(area.uniform.sloped.value, Kind.PRESSURE))
            labels.append(Label((at.x, at.y), text, "center"))
    caption = f"Balanced snow on level {level.name}; north is up"
    plan = roof_plan(scape, level, [], caption=caption)
    return replace(plan, shapes=(*shaded, *plan.shapes, *labels))


def drift_section(obstruction: Obstruction, drift: Drift) -> Drawing:
    """The higher drift is filled, and the other dashed. A tall wall is drawn cut short."""
    depth, main = drift.depth.value, drift.governing
    crest, width = depth + main.height.value, main.width.value
    widest = max(triangle.width.value for triangle in drift.triangles.values())
    end = min(1.3 * widest, obstruction.front)
    top = min(obstruction.height, 1.8 * crest)
    thick = widest * (0.04 if obstruction.kind == "parapet" else 0.3)
    face, under = -min(obstruction.gap, 0.3 * widest), -0.12 * top
    shapes: list[Shape] = [box(0, 0, end, depth, fill="snow")]
    for side in sorted(drift.triangles, key=lambda side: side != drift.higher):
        height, reach = drift.triangles[side].height, drift.triangles[side].width
        toe = min(reach.value, end)
        slope = ((0.0, depth + height.value), (toe, depth + height.value * (1 - toe / reach.value)))
        if side == drift.higher:
            shapes.append(Path((*slope, (toe, depth), (0.0, depth)), "member", "snow", closed=True))
        else:
            shapes.append(Path(slope, "dashed"))
    shapes += [
        box(face - thick, under, face, top, fill="building", pen="member"),
        box(0, under, end, 0, fill="building", pen="member"),
        Label((face - thick / 2, top), named("h", obstruction.height)),
        Label((0.12 * width, crest), named("p_d", main.peak.value, Kind.PRESSURE), "right"),
        Dimension(
            (0, 2.6 * under), (min(width, end), 2.6 * under), named("w" if width <= end else "l_l", min(width, end))
        ),
        Label((end, depth / 2), named("h_b", depth), "right"),
        Label((face - thick, (depth + crest) / 2), ("drift height ", Value(main.height.value, Kind.LENGTH)), "left"),
    ]
    other = "".join(f"; the {side} drift is dashed" for side in drift.triangles if side != drift.higher)
    caption = f"Section through the {drift.higher} drift, not to scale{other}"
    return Drawing(tuple(shapes), caption, height=95, to_scale=False)


def _block(left: float, right: float, *, base: float, pressure: float, scale: float) -> list[Shape]:
    """A uniform load, with its value inside."""
    if not pressure:
        return []
    top = base + pressure * scale
    label = Label(((left + right) / 2, (base + top) / 2), Value(pressure, Kind.PRESSURE), "center")
    return [box(left, base, right, top, fill="snow"), label]


def roof_section(width: float, slope: float, balanced: float, load: Unbalanced, title: str) -> Drawing:
    rise = width * math.tan(math.radians(slope))
    leeward, surcharge = load.leeward.value, load.surcharge.value
    scale = 0.45 * width / (leeward + surcharge or 1)
    base, extent = rise + 0.06 * width, min(load.extent.value, width)
    roof: tuple[Point, ...] = ((-width, 0), (0, rise), (width, 0))
    shapes: list[Shape] = [
        Path(roof, "heavy", "building", closed=True),
        *_block(-width, 0, base=base, pressure=load.windward.value, scale=scale),
        *_block(0, width, base=base, pressure=leeward, scale=scale),
        *_block(0, extent, base=base + leeward * scale, pressure=surcharge, scale=scale),
        Dimension((-width, -0.1 * width), (0, -0.1 * width), named("W", width)),
        Label((-width, base + 0.3 * width), "wind →", "right"),
    ]
    if surcharge:
        shapes.append(Dimension((0, base + 0.53 * width), (extent, base + 0.53 * width)))
    caption = (f"{title}, in place of the balanced ", Value(balanced, Kind.PRESSURE))
    return Drawing(tuple(shapes), caption, height=125)


def slide_section(slide: SlidingSnow, balanced: float) -> Drawing:
    reach, surcharge = slide.reach.value, slide.pressure.value
    scale, face = 5 / (balanced + surcharge or 1), -min(slide.gap, 4.0)
    upper: tuple[Point, ...] = ((face, -0.6), (face, 7), (face - 9, 10), (face - 9, -0.6))
    shapes: list[Shape] = [
        *_block(0, reach + 6, base=0, pressure=balanced, scale=scale),
        *_block(0, reach, base=balanced * scale, pressure=surcharge, scale=scale),
        Path(upper, "member", "building", closed=True),
        box(0, -0.6, reach + 6, 0, fill="building", pen="member"),
        Dimension((0, -2), (reach, -2), named("w_sl", reach)),
    ]
    return Drawing(tuple(shapes), "Sliding snow on the balanced snow, not to scale", height=80, to_scale=False)
