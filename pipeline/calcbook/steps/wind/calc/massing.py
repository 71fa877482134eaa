"""The building as the wind sees it: solid blocks above grade, the floors that brace their walls, and its roofs."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, var
from calcbook.model import Building, Edition
from calcbook.model.axes import other
from calcbook.model.notes import Notes
from calcbook.model.plan.shapes import common, joined, less, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7.wind_velocity import is_low_rise
from calcbook.steps.wind.calc.directions import extent, grown
from calcbook.steps.wind.calc.floors import ExposedLevel, StoryBlock, stack
from calcbook.steps.wind.calc.roofs import ExposedRoof, Facet, facets_of, is_loaded
from calcbook.units import Kind


@dataclass(frozen=True)
class Massing:
    edition: Edition
    floors: tuple[ExposedLevel, ...]  # bottom to top
    blocks: tuple[StoryBlock, ...]
    surfaces: tuple[Facet, ...]  # all that is open to the sky
    facets: tuple[Facet, ...]  # those that take pressure

    @cached_property
    def roofs(self) -> list[ExposedRoof]:
        return list(dict.fromkeys(facet.roof for facet in self.facets))

    @cached_property
    def walled_roofs(self) -> list[ExposedRoof]:
        """Those of the enclosed building."""
        return [roof for roof in self.roofs if not roof.is_open and roof in self._over_walls]

    @cached_property
    def _over_walls(self) -> set[ExposedRoof]:
        return {facet.roof for facet in self.facets if not facet.is_open}

    @cached_property
    def walled_floors(self) -> list[ExposedLevel]:
        return [floor for floor in self.floors if not floor.level.is_canopy] if self.blocks else []

    @cached_property
    def heights(self) -> dict[ExposedRoof, Step]:
        """The mean height of each roof."""
        return {facet.roof: facet.roof.mean_height(self.edition) for facet in self.surfaces}

    @cached_property
    def main(self) -> ExposedRoof:
        """The roof that sets h: the highest, and of those the widest. An open one does so only if there is no other."""

        def rank(roof: ExposedRoof) -> tuple[float, ...]:
            width = extent(roof.plan, other(roof.form.ridge)).length
            return round(self.heights[roof].value, 6), roof.run, width, roof.plan.area

        return max(self.walled_roofs or self.roofs or self.heights, key=rank)

    @property
    def h(self) -> Step:
        return self.heights[self.main]

    @cached_property
    def least(self) -> Expr:
        return var("B_min", self.least_under(self.main), Kind.LENGTH)

    def least_under(self, roof: ExposedRoof) -> float:
        return least_width(self.base_under(roof.plan.representative_point(), roof.plan))

    def base_under(self, point: shapely.Point, otherwise: Polygon | None = None) -> Polygon:
        """The lowest story that is under a point."""
        under = (block.plan for block in self.blocks if block.plan.contains(point))
        return next(under, self.main.plan if otherwise is None else otherwise)

    @property
    def wall_height(self) -> float:
        """Of the highest story, or of the main roof's eave if that is higher."""
        return max([self.main.eave, *(block.top for block in self.blocks)])

    @cached_property
    def slender(self) -> tuple[StoryBlock, float] | None:
        """The lowest block that the building rises further above than the block is wide, and that height."""
        for block in self.blocks:
            top = max(one.top for one in self.blocks if block.plan.contains(one.plan.representative_point()))
            height = (self.h.value if top == self.main.floor.height else top) - block.bottom
            if height > least_width(block.plan) * (1 + 1e-9):
                return block, height
        return None

    @property
    def is_low_rise(self) -> bool:
        return is_low_rise(self.h.value, self.least.value) and self.slender is None

    def over(self, height: float) -> str:
        """The name of the first level with walls at or above a height."""
        floors = self.walled_floors
        return next((floor for floor in floors if floor.height >= height - 1e-9), floors[-1]).name

    def plan_at(self, height: float) -> Polygon:
        """The largest area of the story at a height."""
        height = min(height, max((block.top for block in self.blocks), default=0.0))
        plans = (block.plan for block in self.blocks if block.bottom < height <= block.top)
        return max(plans, key=lambda plan: plan.area, default=self.main.plan)

    @cached_property
    def plans_under(self) -> dict[ExposedRoof, Polygon]:
        """The story that each roof is on, whose width and depth its gables and parapets go by."""
        plans = {}
        for roof in self.heights:
            blocks = self.blocks if roof.placed and not roof.is_open else ()
            under = (one.plan for one in blocks if one.top == roof.floor.height and one.plan.intersects(roof.plan))
            plans[roof] = max(under, key=lambda plan: common(plan, roof.plan).area, default=roof.plan)
        return plans


def least_width(plan: BaseGeometry) -> float:
    return min(math.dist(*side) for side in pairwise(shapely.get_coordinates(plan.minimum_rotated_rectangle)))


def massing_of(edition: Edition, building: Building, notes: Notes, *, needs_plan: bool) -> Massing:
    floors, blocks = stack(building, notes)
    surfaces = facets_of(building, floors)
    if needs_plan and not surfaces:
        remedy = 'Give a level an outline, such as outline = ["A-1", "B-2"], or locate its members.'
        raise setting_error("wind", "Wind needs the building's plan, and no level above grade has one", remedy)
    facets = tuple(facet for facet in surfaces if is_loaded(building, facet))
    massing = Massing(edition, floors, blocks, surfaces, facets)
    if needs_plan:
        _remark_on_stories(massing, notes)
        _remark_on_roofs(building, massing, notes)
    return massing


def _remark_on_stories(massing: Massing, notes: Notes) -> None:
    floors = massing.walled_floors
    if any(polygons(less(floor.plan, grown(floor.cover))) for floor in floors[:-1]):
        notes.assume("Each story takes wind on its own width, and the highest roof sets h for all.")
    if any(polygons(less(floor.cover, grown(floor.diaphragm))) for floor in floors if floor.level.in_ranges):
        notes.assume("For wind, walls run down from each level's outline to a floor under it, or to grade.")
    if any(not floor.level.in_ranges for floor in floors[:-1]):
        notes.assume("A mezzanine takes wind only from the lengths of wall that it reaches.")
    if len({block.top for block in massing.blocks}) < len(massing.blocks):
        notes.assume("Separate areas of a level do not shield each other from the wind.")
    for floor in floors:
        if not all(zone.enclosed for zone in floor.level.zones):
            notes.assume(f"The open zones of level {floor.name} have no walls under them, and add no face to the wind.")


def _remark_on_roofs(building: Building, massing: Massing, notes: Notes) -> None:
    for roof in massing.roofs:
        others = [one.plan for one in massing.roofs if one.floor is roof.floor and one.placed]
        missing = less(roof.plan.envelope, joined([roof.plan, roof.floor.cover, *others]))
        if roof.form.slope and missing.area > 0.01 * roof.plan.envelope.area:
            notes.warn(
                "wind-roof-not-rectangular",
                f"{roof.title[0].upper()}{roof.title[1:]} is not a rectangle along x and y. For wind, its slopes are "
                "shaped as if they covered the rectangle around it.",
                "If it has wings, give each its own [[roofs]].",
            )
    for level in building.levels:
        for placed in level.roofs if level.elevation <= building.grade + COINCIDE else ():
            if placed.form.slope or placed.eave > building.grade + COINCIDE:
                notes.warn(
                    "wind-roof-at-grade",
                    f"Roof {placed.name} is on level {level.name}, which is not above grade, so neither it nor its "
                    "walls take any wind.",
                    "Put it on a level at its eave.",
                )
