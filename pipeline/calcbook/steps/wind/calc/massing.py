"""The building as the wind sees it: solid blocks above grade, and the floors that brace their walls."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, step, tan, var
from calcbook.model import Axis, Building, Edition, Level, Roof
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.roof import roof_run
from calcbook.model.plan.shapes import joined, less, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7.wind_velocity import is_low_rise, mean_roof_height
from calcbook.units import Kind

FAR = 1e6  # ft, beyond any building


class Interval(NamedTuple):
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class Direction(NamedTuple):
    """Wind that blows toward `sense` × `axis`."""

    axis: Axis
    sense: int

    def __str__(self) -> str:
        return f"{'+' if self.sense > 0 else '−'}{self.axis}"


def extent(shape: BaseGeometry, axis: Axis) -> Interval:
    west, south, east, north = shape.bounds
    return Interval(west, east) if axis == "x" else Interval(south, north)


def strip(axis: Axis, start: float, end: float) -> Polygon:
    """All the plan between two coordinates on an axis."""
    low, high = sorted(min(max(value, -FAR), FAR) for value in (start, end))
    return shapely.box(low, -FAR, high, FAR) if axis == "x" else shapely.box(-FAR, low, FAR, high)


def from_edge(plan: BaseGeometry, direction: Direction, near: float, far: float) -> Polygon:
    """The strip between two distances from a plan's windward edge. One that starts at zero takes in the overhang."""
    span = extent(plan, direction.axis)
    edge = span.start if direction.sense > 0 else span.end
    return strip(direction.axis, edge + direction.sense * (near or -FAR), edge + direction.sense * far)


def grown(shape: BaseGeometry, by: float = COINCIDE) -> BaseGeometry:
    return shape.buffer(by, join_style="mitre") if by else shape


class ExposedLevel(NamedTuple):
    """A level above grade. `cover` is the plan of everything over it."""

    level: Level
    height: float
    plan: BaseGeometry
    cover: BaseGeometry

    @property
    def name(self) -> str:
        return self.level.name


class StoryBlock(NamedTuple):
    """One separate area of one story; heights are above grade."""

    plan: Polygon
    bottom: float
    top: float


@dataclass(frozen=True)
class Massing:
    floors: tuple[ExposedLevel, ...]  # bottom to top
    blocks: tuple[StoryBlock, ...]
    roof: Roof
    theta: Expr
    eave: Expr
    h: Step
    least: Expr

    @property
    def top(self) -> ExposedLevel:
        return self.floors[-1]

    @cached_property
    def slender(self) -> tuple[StoryBlock, float] | None:
        """The lowest block that the building rises further above than the block is wide, and that height."""
        for block in self.blocks:
            top = max(one.top for one in self.blocks if block.plan.contains(one.plan.representative_point()))
            height = (self.h.value if top == self.top.height else top) - block.bottom
            if height > least_width(block.plan) * (1 + 1e-9):
                return block, height
        return None

    @property
    def is_low_rise(self) -> bool:
        return is_low_rise(self.h.value, self.least.value) and self.slender is None

    def over(self, height: float) -> str:
        """The name of the first level at or above a height."""
        return next((floor for floor in self.floors if floor.height >= height - 1e-9), self.top).name

    def plan_at(self, height: float) -> Polygon:
        """The largest area of the story at a height."""
        height = min(height, self.top.height)
        return max((block.plan for block in self.blocks if block.bottom < height <= block.top), key=lambda p: p.area)


def least_width(plan: Polygon) -> float:
    return min(math.dist(*side) for side in pairwise(shapely.get_coordinates(plan.minimum_rotated_rectangle)))


def roof_rise(roof: Roof, plan: BaseGeometry) -> Step:
    run, theta = var("s", roof_run(roof, plan), Kind.LENGTH), var("θ", roof.slope, Kind.ANGLE)
    return step("r", run * tan(theta), Kind.LENGTH, "Rise of the roof, over its run from eave to ridge")


def massing_of(edition: Edition, building: Building, notes: Notes) -> Massing:
    floors = _floors(building, notes)
    heights = [0.0, *(floor.height for floor in floors)]
    blocks = tuple(
        StoryBlock(plan, bottom, top)
        for (bottom, top), floor in zip(pairwise(heights), floors, strict=True)
        if top > bottom
        for plan in polygons(joined([floor.plan, floor.cover]))
    )
    roof = building.roof if building.roof.shape != "flat" and building.roof.slope else Roof()
    theta, eave = var("θ", roof.slope, Kind.ANGLE), var("h_e", floors[-1].height, Kind.LENGTH)
    widest = max(polygons(floors[-1].plan), key=lambda plan: (roof_run(roof, plan), plan.area))
    h = mean_roof_height(edition, eave, roof_rise(roof, widest), theta)
    base = next(block.plan for block in blocks if block.plan.contains(widest.representative_point()))
    least = var("B_min", least_width(base), Kind.LENGTH)
    massing = Massing(floors=floors, blocks=blocks, roof=roof, theta=theta, eave=eave, h=h, least=least)
    _remark_on_shape(massing, notes)
    return massing


def _floors(building: Building, notes: Notes) -> tuple[ExposedLevel, ...]:
    levels = [level for level in building.levels if level.elevation > building.grade + COINCIDE]
    if not levels:
        remedy = "Add [[levels]], or lower grade under [project]."
        raise setting_error("wind", "Wind needs a level above grade, and there is none", remedy)
    if not any(level.outline for level in levels):
        remedy = 'Give a level an outline, such as outline = ["A-1", "B-2"], or locate its members.'
        raise setting_error("wind", "Wind needs the building's plan, and no level above grade has one", remedy)
    floors: list[ExposedLevel] = []
    cover: BaseGeometry = Polygon()
    for index, level in reversed(list(enumerate(levels))):
        plan = footprint(level) if level.outline else _borrowed_plan(levels, index, notes)
        floors.append(ExposedLevel(level, level.elevation - building.grade, plan, cover))
        cover = joined([cover, plan])
    return tuple(reversed(floors))


def _borrowed_plan(levels: list[Level], index: int, notes: Notes) -> BaseGeometry:
    level = levels[index]
    if not level.in_ranges and index + 1 < len(levels):
        return Polygon()
    nearest = [next((near for near in side if near.outline), None) for side in (levels[index:], levels[index::-1])]
    lender, *second = [near for near in nearest if near is not None]
    text = f"Level {level.name} has no outline, so for wind it has that of level {lender.name}."
    if any(not footprint(lender).equals(footprint(near)) for near in second):
        notes.warn("wind-borrowed-outline", text)
    else:
        notes.assume(text)
    return footprint(lender)


def _remark_on_shape(massing: Massing, notes: Notes) -> None:
    floors = massing.floors
    if any(polygons(less(floor.plan, grown(floor.cover))) for floor in floors[:-1]):
        notes.assume(
            "The building steps back. Each storey is loaded on its own width, and the highest roof sets h for all."
        )
    if any(polygons(less(floor.cover, grown(floor.plan))) for floor in floors if floor.level.in_ranges):
        notes.assume("For wind, walls run down from each level's outline to a floor under it, or to grade.")
    if any(not floor.level.in_ranges for floor in floors[:-1]):
        notes.assume("A mezzanine takes wind only from the lengths of wall that it reaches.")
    if len({block.top for block in massing.blocks}) < len(massing.blocks):
        notes.assume("Separate areas of a level do not shield each other from the wind.")
    if massing.roof.slope and any(plan.area < 0.99 * plan.envelope.area for plan in polygons(massing.top.plan)):
        notes.warn(
            "wind-roof-not-rectangular",
            f"Level {massing.top.name} is not a rectangle along x and y. For wind, its sloped roof is shaped as if it "
            "covered the rectangle around it.",
        )
