"""A plan put on paper with its grids, in as many parts as its labels need."""

import math
from collections.abc import Iterator
from itertools import compress, pairwise, product
from typing import NamedTuple

import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from calcbook.book.drawing.figure import is_legible
from calcbook.book.plans.grids import MARGIN, Window, grid_shapes, reach_text
from calcbook.document import Drawing, Fill, Label, Marker, Path, Pen, Rich, Shape, Span
from calcbook.model import Point
from calcbook.model.plan.shapes import common, polygons, ring_of
from calcbook.units import System

WIDTH, HEIGHT = 480.0, 520.0
_OVERLAP = 0.07  # of a part's size, shown beyond its match lines
_LARGEST_SCALE = 12.0  # points to a foot


class Area(NamedTuple):
    """Its label and its deck sign, which spans at `angles`, are repeated in each part that shows enough of it."""

    shape: BaseGeometry
    pen: Pen = "none"
    fill: Fill = "none"
    label: Rich = ""
    angles: tuple[float, ...] = ()


Plan = list[Area | Path | Marker | Label]


def extent(plan: Plan) -> Window:
    points: list[Point] = []
    for item in plan:
        if not isinstance(item, Area):
            points += item.points if isinstance(item, Path) else [item.at]
        elif not item.shape.is_empty:
            points += [item.shape.bounds[:2], item.shape.bounds[2:]]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return Window(min(xs), min(ys), max(xs), max(ys))


def _scale(width: float, height: float) -> float:
    return min((WIDTH - MARGIN) / max(width, 1), (HEIGHT - MARGIN) / max(height, 1), _LARGEST_SCALE)


class Paper(NamedTuple):
    grids_x: dict[str, float]
    grids_y: dict[str, float]
    system: System

    def windows(self, plan: Plan, most: float = math.inf) -> list[Window]:
        """The fewest equal parts in which nearly every label has a clear place; or about `most`."""
        whole, across, up = extent(plan), 1, 1
        # Where marks crowd on one spot, more parts would not help; leaders separate them.
        most = min(most, 2 + sum(isinstance(item, Label) for item in plan) // 10)
        while True:
            windows = [window for window in _tiles(whole, across, up) if _shows_any(plan, window)] or [whole]
            is_last = across * up >= most or _scale(windows[0].width, windows[0].height) >= _LARGEST_SCALE
            if is_last or all(self._is_legible(plan, window, whole) for window in windows):
                return windows
            if windows[0].width / WIDTH >= windows[0].height / HEIGHT:
                across += 1
            else:
                up += 1

    def drawings(self, plan: Plan, windows: list[Window]) -> list[Drawing]:
        whole = Window.around(windows)
        drawings = [self._drawing(plan, window, whole) for window in windows]
        if len(drawings) == 1:
            return drawings
        return [
            replace(drawing, caption=f"Part {number} of {len(windows)}: {reach_text(window, *self)}.")
            for number, (drawing, window) in enumerate(zip(drawings, windows, strict=True), 1)
        ]

    def _is_legible(self, plan: Plan, window: Window, whole: Window) -> bool:
        drawing = self._drawing(plan, window, whole)
        needed = tuple(shape for shape in drawing.shapes if not _is_spare(shape))
        labels = sum(isinstance(shape, Label) for shape in needed)
        return is_legible(replace(drawing, shapes=needed), self.system, 3 + labels // 15)

    def _drawing(self, plan: Plan, window: Window, whole: Window) -> Drawing:
        view = window.grown(_OVERLAP * max(window.width, window.height), whole)
        shapes: list[Shape] = []
        for item in plan:
            if isinstance(item, Area):
                shapes += _area_shapes(item, view)
            else:
                shapes += [item] if window == whole else _within(item, window, view)
        shapes += _match_lines(window, view)
        scale = _scale(view.width, view.height)
        shapes += grid_shapes(view, whole, scale, *self)
        return Drawing(tuple(shapes), height=min(HEIGHT, view.height * scale + MARGIN + 30), width=WIDTH)


def _is_spare(shape: Shape) -> bool:
    return isinstance(shape, Span) or (isinstance(shape, Label) and shape.optional)


def _tiles(whole: Window, across: int, up: int) -> Iterator[Window]:
    """In reading order."""
    xs = [*(whole.left + whole.width * index / across for index in range(across)), whole.right]
    ys = [*(whole.foot + whole.height * index / up for index in range(up)), whole.top]
    for (foot, top), (left, right) in product(reversed(list(pairwise(ys))), pairwise(xs)):
        yield Window(left, foot, right, top)


def _middle(label: Label) -> Point:
    end = label.along or label.at
    return (label.at[0] + end[0]) / 2, (label.at[1] + end[1]) / 2


def _shows_any(plan: Plan, window: Window) -> bool:
    return any(
        (isinstance(item, Label) and window.holds(_middle(item)))
        or (isinstance(item, Area) and item.shape.intersects(shapely.box(*window)))
        for item in plan
    )


def _within(item: Path | Marker | Label, window: Window, view: Window) -> Iterator[Shape]:
    """A label is needed in the part that holds its middle, and welcome in any other that shows its member."""
    if isinstance(item, Path):
        yield from (
            Path(ends, item.pen, member=item.member) for line in pairwise(item.points) if (ends := view.clipped(*line))
        )
    elif isinstance(item, Marker):
        yield from [item] if view.holds(item.at) else []
    elif ends := view.clipped(item.at, item.along or item.at):
        optional = item.optional or not window.holds(_middle(item))
        yield replace(item, at=ends[0], along=item.along and ends[1], optional=optional)


def _area_shapes(area: Area, view: Window) -> Iterator[Shape]:
    box = shapely.box(*view.grown(1e-3))
    is_whole = area.shape.is_empty or (view.holds(area.shape.bounds[:2]) and view.holds(area.shape.bounds[2:]))
    for polygon in polygons(area.shape if is_whole else common(area.shape, box)):
        if area.fill != "none":
            yield Path(ring_of(polygon), "none", area.fill)
        if area.label or area.angles:
            radius, spots = _spots(polygon)
            if area.label and (is_whole or polygon.area > 0.1 * area.shape.area):
                yield Label(spots[0], area.label, "center", small=True, spots=spots)
            if area.angles:
                yield Span(spots, area.angles, 1.4 * radius)
    if area.pen != "none" and not area.shape.is_empty:
        for line in shapely.get_parts(area.shape.boundary if is_whole else area.shape.boundary.intersection(box)):
            yield Path(tuple((x, y) for x, y in line.coords), area.pen)


def _spots(polygon: shapely.Polygon) -> tuple[float, tuple[Point, ...]]:
    """The radius of the largest circle in a polygon, and points well inside it, the most central first."""
    center, edge = shapely.maximum_inscribed_circle(polygon, math.sqrt(polygon.area) / 50).coords
    radius = math.dist(center, edge)
    core = polygon.buffer(-0.55 * radius)
    left, foot, right, top = core.bounds if core.area else (*center, *center)
    lattice = [(left + (right - left) * i / 14, foot + (top - foot) * j / 14) for i in range(15) for j in range(15)]
    inside = [*compress(lattice, shapely.intersects_xy(core, lattice)), (center[0], center[1])]
    middle = polygon.centroid.coords[0]
    return radius, tuple(sorted(inside, key=lambda spot: math.dist(spot, middle))[:120])


def _match_lines(window: Window, view: Window) -> Iterator[Path]:
    for x in {window.left, window.right} - {view.left, view.right}:
        yield Path(((x, view.foot), (x, view.top)), "match")
    for y in {window.foot, window.top} - {view.foot, view.top}:
        yield Path(((view.left, y), (view.right, y)), "match")
