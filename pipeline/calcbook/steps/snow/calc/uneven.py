"""The uneven snow of a project, placed on its roofs: drifts, sliding snow and unbalanced loads."""

from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.formula import Expr, var
from calcbook.model import Building, Edition, Level, Point
from calcbook.model.loads import SurfaceLoad
from calcbook.model.plan.regions import rings
from calcbook.model.plan.roof import Slopes, sloped_parts
from calcbook.model.plan.shapes import common, less
from calcbook.model.plan.tolerance import COINCIDE, SLIVER
from calcbook.model.weather import loaded_deck
from calcbook.standards.asce7 import snow_drifts as provisions
from calcbook.standards.asce7.snow import SnowSite
from calcbook.standards.asce7.snow_drifts import Drift, Obstruction, Unbalanced
from calcbook.steps.snow.calc import edges
from calcbook.steps.snow.calc.edges import ObstructionFace, RoofEdge, compass
from calcbook.steps.snow.calc.surcharges import Surcharge, WindSector
from calcbook.steps.snow.calc.uniform import UniformSnow
from calcbook.steps.snow.settings import Placed, RooftopUnit, Snow
from calcbook.units import Kind


class DriftLocation(NamedTuple):
    """An obstruction that may gather a drift, on its roof. A stated one may have no edge, or even no level."""

    name: str
    level: Level | None
    edge: RoofEdge | None
    obstruction: Obstruction
    upper: Level | None = None
    fetch_note: str = ""


class PlacedDrift(NamedTuple):
    mark: str
    at: DriftLocation
    drift: Drift

    def surcharges(self, wind: WindSector | None = None) -> Iterator[Surcharge]:
        """What this wind leaves here, or any wind. A projection gathers snow on all its sides at once."""
        edge, obstruction = self.at.edge, self.at.obstruction
        if edge is not None:
            for side, triangle in self.drift.triangles.items():
                toward = edge.normal if side == "leeward" else edge.flipped.normal
                is_projection = obstruction.kind == "unit" or (side == "windward" and obstruction.beyond)
                if wind is None or is_projection or wind.blows_along(toward):
                    yield Surcharge(
                        f"drift {self.mark}", edge, triangle.peak.value, triangle.width.value, drift=self.mark
                    )


class SlidingSnow(NamedTuple):
    name: str
    level: Level | None
    edge: RoofEdge | None
    eave_to_ridge: float
    gap: float
    pressure: Expr
    reach: Expr


def drift_locations(building: Building, levels: list[Level], table: Snow) -> list[DriftLocation]:
    """The stated obstructions, and then those of the model, each with a name of its own."""
    found = []
    for index, stated in enumerate(table.drifts):
        level, edge = _place(building, levels, stated, f"snow.drifts[{index + 1}]")
        kind: provisions.ObstructionKind = "step" if stated.upper_length else "parapet"
        obstruction = Obstruction(
            kind, height=stated.step, front=stated.lower_length, back=stated.upper_length, gap=stated.gap
        )
        found.append(DriftLocation(stated.name, level, edge, obstruction))
    for level in reversed(levels):
        deck = loaded_deck(building, level, "snow")
        for face in (*edges.steps(building, level), *edges.parapets(building, level)):
            if common(Polygon(face.edge.band(face.obstruction.front)), deck).area > SLIVER:
                found.append(DriftLocation(_face_name(level, face), level, *face))
    for index, unit in enumerate(table.units):
        level = _level(building, levels, unit.level, f"snow.units[{index + 1}]")
        roof = edges.open_roof(building, level)
        outline = unit_outline(unit)
        if not outline.is_valid or common(outline, roof).area <= SLIVER:
            message = f'The unit "{unit.name}" has no area on the open roof of level {level.name}'
            remedy = "Give two opposite corners, or a polygon that does not cross itself, within the level's outline."
            raise setting_error(f"snow.units[{index + 1}].outline", message, remedy)
        for side in edges.unit_sides(building, level, outline, height=unit.height, clearance=unit.clearance):
            if unit.fetch:
                obstruction = side.obstruction._replace(fetch=unit.fetch)
                side = side._replace(obstruction=obstruction, fetch_note="The fetch is stated.")
            found.append(DriftLocation(f"{unit.name} {compass(side.edge.normal)} side", level, *side))
    names = distinct([each.name for each in found])
    return [each._replace(name=name) for each, name in zip(found, names, strict=True)]


def unit_outline(unit: RooftopUnit) -> Polygon:
    return shapely.box(*unit.outline[0], *unit.outline[1]) if len(unit.outline) == 2 else Polygon(unit.outline)


def distinct(names: list[str]) -> list[str]:
    """Repeats are numbered."""
    taken: list[str] = []
    for name in names:
        free, count = name, 1
        while free in taken:
            count += 1
            free = f"{name} {count}"
        taken.append(free)
    return taken


def _face_name(level: Level, face: ObstructionFace) -> str:
    if face.upper:
        return f"{face.upper.name} {compass(face.edge.normal)} wall"
    return f"{level.name} {compass(face.edge.flipped.normal)} parapet"


def _level(building: Building, levels: list[Level], name: str, key: str) -> Level:
    if all(level.name != name for level in building.levels):
        known = ", ".join(level.name for level in building.levels) or "none"
        raise setting_error(f"{key}.level", f'There is no level "{name}"', f"The levels are: {known}.")
    if all(level.name != name for level in levels):
        remedy = "Give its area load roof_live or exposed = true, and no snow of its own."
        raise setting_error(f"{key}.level", f"Level {name} takes no computed snow", remedy)
    return building.level(name)


def _place(building: Building, levels: list[Level], stated: Placed, key: str) -> tuple[Level | None, RoofEdge | None]:
    level = None if stated.level is None else _level(building, levels, stated.level, key)
    if level is None or stated.line is None:
        return level, None
    line = RoofEdge(*stated.line)
    if line.length <= COINCIDE:
        raise setting_error(f"{key}.line", "The line's two ends are the same point", "Give both ends of the edge.")
    roof = common(loaded_deck(building, level, "snow"), edges.open_roof(building, level))
    sides = [side for side in (line, line.flipped) if common(Polygon(side.band(1.0)), roof).area > SLIVER]
    if stated.toward is not None:
        sides = [side for side in sides if side.local(shapely.Point(stated.toward)).bounds[1] > COINCIDE]
    elif len(sides) == 2:
        remedy = "Give toward, any point on the side where the snow lies."
        raise setting_error(f"{key}.toward", f'There is roof on both sides of "{stated.name}"', remedy)
    if not sides:
        message = f'Level {level.name} has no open roof beside the line of "{stated.name}"'
        raise setting_error(f"{key}.line", message, "Put the line on the roof or its edge, and check toward.")
    return level, sides[0]


def drifts(site: SnowSite, snow: UniformSnow, locations: list[DriftLocation]) -> list[PlacedDrift]:
    placed = []
    for number, at in enumerate(locations, start=1):
        balanced = snow.balanced(at.level)
        if at.obstruction.kind == "unit" and at.edge and provisions.is_short_side(at.edge.length):
            drift = provisions.no_drift(site, balanced, at.obstruction, "the side is too short")
        else:
            drift = provisions.drift(site, balanced, at.obstruction)
        placed.append(PlacedDrift(f"D{number}", at, drift))
    return placed


def slides(
    edition: Edition, snow: UniformSnow, table: Snow, *, levels: list[Level], locations: list[DriftLocation]
) -> list[SlidingSnow]:
    building = snow.building

    def slide(
        name: str, level: Level | None, edge: RoofEdge | None, *, flat: Expr, width: float, gap: float
    ) -> SlidingSnow:
        pressure, reach = provisions.sliding(edition, flat, var("W", width, Kind.LENGTH), var("s", gap, Kind.LENGTH))
        return SlidingSnow(name, level, edge, eave_to_ridge=width, gap=gap, pressure=pressure, reach=reach)

    found = []
    for index, stated in enumerate(table.sliding):
        flat = var("p_f,upper", stated.upper_snow, Kind.PRESSURE) if stated.upper_snow else snow.flat
        place = _place(building, levels, stated, f"snow.sliding[{index + 1}]")
        found.append(slide(stated.name, *place, flat=flat, width=stated.eave_to_ridge, gap=0))
    for at in locations:
        if at.upper and at.edge and provisions.can_slide(building.slope_at(at.upper), slippery=table.slippery):
            # Snow lands beyond the eave, which an overhang carries out over the gap or the lower roof.
            gap = max(at.obstruction.gap - at.upper.overhang, 0.0)
            edge = at.edge.part(0, at.edge.length, max(at.upper.overhang - at.obstruction.gap, 0.0))
            if edges.is_eave(building, at.edge) and gap < min(provisions.SLIDE_REACH, at.obstruction.height):
                width = table.eave_to_ridge or edges.slopes_over(building, edge).eave_to_ridge
                found.append(slide(at.name, at.level, edge, flat=snow.flat, width=width, gap=gap))
    names = distinct([each.name for each in found])
    return [each._replace(name=name) for each, name in zip(found, names, strict=True)]


class UnbalancingWind(NamedTuple):
    toward: Point
    along_ridge: bool


def unbalanced_winds(building: Building) -> Iterator[UnbalancingWind]:
    across = 0 if building.roof.ridge == "y" else 1
    for axis in (across, 1 - across) if building.roof.shape == "hip" else (across,):
        for sense in (1.0, -1.0):
            yield UnbalancingWind((sense, 0.0) if axis == 0 else (0.0, sense), along_ridge=axis != across)


def unbalanced_loads(building: Building, load: Unbalanced, wind: Point) -> list[SurfaceLoad]:
    top, loads = building.levels[-1].name, []
    for part in sloped_parts(building):
        for label, pressure, shape in _slopes(part, load, wind):
            if pressure:
                loads += [SurfaceLoad(top, pressure, ring, label=label) for ring in rings(common(shape, part.shape))]
    return loads


def _slopes(part: Slopes, load: Unbalanced, wind: Point) -> list[tuple[str, float, BaseGeometry]]:
    """Across the ridge a hip roof is taken as a gable; along it, its two ends are the windward and leeward slopes."""
    west, south, east, north = part.shape.bounds
    center, half = ((west + east) / 2, (south + north) / 2), ((east - west) / 2, (north - south) / 2)
    axis = 0 if wind[0] else 1
    long, wide = half[axis], half[1 - axis]

    def face(sense: float) -> Polygon:
        apex = [(0.0, wide), (0.0, -wide)] if axis == part.across else [(max(long - wide, 0.0), 0.0)]
        (x, y), (dx, dy) = center, (sense * wind[0], sense * wind[1])
        return Polygon([(x + u * dx - v * dy, y + u * dy + v * dx) for u, v in [(long, -wide), (long, wide), *apex]])

    leeward, windward, extent = face(1), face(-1), load.extent.value
    near_ridge = less(leeward, translate(leeward, wind[0] * extent, wind[1] * extent))
    return [
        ("windward snow", load.windward.value, windward),
        ("leeward snow", load.leeward.value, less(part.shape, windward)),
        ("unbalanced surcharge", load.surcharge.value, near_ridge),
    ]
