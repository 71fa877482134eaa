"""The drifts and slides that are stated, put on their roofs."""

from itertools import compress

import shapely
from shapely import Polygon

from calcbook.errors import setting_error
from calcbook.formula import Expr
from calcbook.model import Level
from calcbook.model.plan.shapes import common
from calcbook.model.plan.tolerance import COINCIDE, SLIVER
from calcbook.model.weather import loaded_deck
from calcbook.steps.snow.calc.areas import Roofscape
from calcbook.steps.snow.calc.edges import RoofEdge, near_to, open_roof
from calcbook.steps.snow.settings import Placed

_FOOT = 1.0  # ft: the strip along an edge that tells which roof it is on


def distinct(names: list[str]) -> list[str]:
    """Repeats are numbered."""
    taken: dict[str, None] = {}
    counts: dict[str, int] = {}
    for name in names:
        free = name
        while free in taken:
            counts[name] = counts.get(name, 1) + 1
            free = f"{name} {counts[name]}"
        taken[free] = None
    return list(taken)


def balanced_at(scape: Roofscape, level: Level | None, edge: RoofEdge | None) -> Expr:
    """The least balanced snow along an edge, which leaves a drift the most room."""
    areas = scape.loaded_on(level) if level else []
    along = []
    if edge and len(areas) > 1:
        foot = Polygon(edge.band(_FOOT))
        near = compress(areas, shapely.intersects([area.shape for area in areas], foot))
        along = [area for area in near if common(foot, near_to(area.shape, foot)).area > COINCIDE]
    return min((area.uniform.sloped for area in along or areas), key=lambda load: load.value, default=scape.base.flat)


def level_named(scape: Roofscape, name: str, key: str) -> Level:
    building, levels = scape.building, scape.levels
    if all(level.name != name for level in building.levels):
        known = ", ".join(level.name for level in building.levels) or "none"
        raise setting_error(f"{key}.level", f'There is no level "{name}"', f"The levels are: {known}.")
    if all(level.name != name for level in levels):
        remedy = "Give its area load roof_live or exposed = true, and no snow of its own."
        raise setting_error(f"{key}.level", f"Level {name} takes no computed snow", remedy)
    return building.level(name)


def place(scape: Roofscape, stated: Placed, key: str) -> tuple[Level | None, RoofEdge | None]:
    level = None if stated.level is None else level_named(scape, stated.level, key)
    if level is None or stated.line is None:
        return level, None
    line = RoofEdge(*stated.line)
    if line.length <= COINCIDE:
        raise setting_error(f"{key}.line", "The line's two ends are the same point", "Give both ends of the edge.")

    def snowy_sides(*, by_its_load: bool) -> list[RoofEdge]:
        deck = loaded_deck(scape.building, level, "snow", by_its_load=by_its_load)
        roof = common(deck, open_roof(scape.building, level))
        return [side for side in (line, line.flipped) if common(Polygon(side.band(_FOOT)), roof).area > SLIVER]

    # With nothing to say which side, it is the roof's and not that of an open floor.
    sides = (stated.toward is None and snowy_sides(by_its_load=True)) or snowy_sides(by_its_load=False)
    if stated.toward is not None:
        sides = [side for side in sides if side.local(shapely.Point(stated.toward)).bounds[1] > COINCIDE]
    elif len(sides) == 2:
        remedy = "Give toward, any point on the side where the snow lies."
        raise setting_error(f"{key}.toward", f'There is roof on both sides of "{stated.name}"', remedy)
    if not sides:
        message = f'Level {level.name} has no open roof beside the line of "{stated.name}"'
        raise setting_error(f"{key}.line", message, "Put the line on the roof or its edge, and check toward.")
    return level, sides[0]
