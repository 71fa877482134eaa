"""Each level's surface, as the roofs that snow lies on. Deck that is under no roof is one flat roof."""

from dataclasses import dataclass
from functools import cached_property

import shapely
from msgspec.structs import replace
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import Building, Level, PlacedRoof, Point, Roof
from calcbook.model.plan import decks
from calcbook.model.plan.facets import Facet, overhung, visible_facets
from calcbook.model.plan.parapets import Surface
from calcbook.model.plan.shapes import common, joined, less
from calcbook.model.plan.tolerance import COINCIDE


@dataclass(frozen=True, eq=False)
class RoofSurface:
    """`shape` is its visible part, overhang included. With no outline, it has only its `form`."""

    name: str
    level: Level
    form: Roof
    shape: BaseGeometry
    level_walls: BaseGeometry  # all of its level that has walls under it
    placed: PlacedRoof | None = None
    facets: tuple[Facet, ...] = ()

    @property
    def is_listed(self) -> bool:
        """Whether it is one of [[roofs]]."""
        return self.placed in self.level.roofs

    @property
    def label(self) -> str:
        """What its walls and parapets are named for."""
        return self.name if self.is_listed else self.level.name

    @property
    def eave(self) -> float:
        return self.placed.eave if self.placed else self.level.elevation

    @property
    def parapet(self) -> float:
        return (self.placed or self.level).parapet

    @property
    def overhang(self) -> float:
        return (self.placed or self.level).overhang

    @property
    def is_open(self) -> bool:
        return self.level.is_canopy or bool(self.placed and self.placed.open)

    @cached_property
    def top(self) -> float:
        corners = ((facet, x, y) for facet in self.facets for x, y in shapely.get_coordinates(facet.shape).tolist())
        return max((facet.elevation((x, y)) for facet, x, y in corners), default=self.eave)

    @cached_property
    def walls(self) -> BaseGeometry:
        """The part that has walls under it."""
        return common(self.level_walls, self.shape) if self.placed or self.level.roofs else self.level_walls

    @cached_property
    def planes(self) -> list[Surface]:
        outline = Polygon(self.placed.outline) if self.placed else decks.footprint(self.level)
        parts = [(facet.shape, facet.elevation) for facet in self.facets] or [(self.shape, self.elevation)]
        return [
            Surface(common(shape, outline), height, self.parapet, is_open=self.is_open, is_bare=not self.placed)
            for shape, height in parts
            if not common(shape, outline).is_empty
        ]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Of the whole roof, hidden parts too."""
        return (overhung(self.placed) if self.placed else self.shape).bounds

    @property
    def across(self) -> int:
        """The index of the coordinate that runs up its main slopes. A hip's ridge lies the long way."""
        west, south, east, north = self.bounds
        if self.form.shape == "hip" and abs(longer := (east - west) - (north - south)) > COINCIDE:
            return int(longer > 0)
        return int(self.form.ridge == "x")

    @cached_property
    def eave_to_ridge(self) -> float | None:
        """Of its widest visible slope, with the overhang."""
        if not (self.facets and self.form.slope):
            return None
        depths = []
        for facet in self.facets:
            axis = int(facet.uphill[0] == 0) if any(facet.uphill) else self.across
            depths.append((facet.shape.bounds[axis + 2] - facet.shape.bounds[axis]) / (1 if any(facet.uphill) else 2))
        return round(max(depths), 8)

    def facet_near(self, point: Point) -> Facet | None:
        return min(self.facets, key=lambda facet: facet.shape.distance(shapely.Point(point)), default=None)

    def elevation(self, point: Point) -> float:
        facet = self.facet_near(point)
        return facet.elevation(point) if facet else self.eave


def walled(level: Level) -> BaseGeometry:
    return less(decks.enclosed(level), decks.openings(level))


def walls_over(building: Building, level: Level) -> BaseGeometry:
    """Where the walls of higher levels stand. Snow blows in under a canopy, a free roof or an open deck."""
    return joined([walled(other) for other in decks.levels_over(building, level)])


def roof_surfaces(building: Building) -> list[RoofSurface]:
    """Bottom to top. With no level at all, [roof] still has its loads worked out."""
    levels = [level for level in building.levels if not level.is_ceiling]
    if not levels:
        return [RoofSurface("Roof", Level("Roof", 0), building.roof, Polygon(), Polygon())]
    named = {roof.name for level in levels for roof in decks.roofs_on(building, level)}
    return [roof for level in levels for roof in _surfaces_on(building, level, named)]


def _surfaces_on(building: Building, level: Level, named: set[str]) -> list[RoofSurface]:
    roofs, walls, found = decks.roofs_on(building, level), walled(level), []
    # A flat [roof] with a slope drains both ways from its middle.
    shaped = tuple(
        roof
        if roof in level.roofs or roof.form.shape != "flat"
        else replace(roof, form=replace(roof.form, shape="gable"))
        for roof in roofs
    )
    facets = visible_facets(shaped, level.outline, level.abuts) if roofs else []
    for roof, drained in zip(roofs, shaped, strict=True):
        if own := tuple(facet for facet in facets if facet.roof == drained):
            shape = joined([each.shape for each in own])
            found.append(RoofSurface(roof.name, level, roof.form, shape, walls, roof, own))
    bare = less(decks.slab(level), joined([roof.shape for roof in found])) if found else decks.slab(level)
    if found and bare.buffer(-COINCIDE / 2).is_empty:
        return found
    form = Roof() if level.outline else next(iter(decks.roof_forms(building, level)), Roof())
    return [*found, RoofSurface(f"{level.name} deck" if level.name in named else level.name, level, form, bare, walls)]


def main_roof(building: Building, roofs: list[RoofSurface]) -> RoofSurface:
    """The highest of the top level's, and of those the largest."""
    top = decks.top_level(building)
    on_top = (roof for roof in roofs if top is None or roof.level.name == top.name)
    return max(on_top, key=lambda roof: (round(roof.top, 6), round(roof.shape.area, 3)))
