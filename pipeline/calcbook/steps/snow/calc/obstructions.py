"""What snow drifts against: the walls of higher levels and roofs, parapets, and units on the roof."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import compress, groupby
from typing import NamedTuple

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.model import Level
from calcbook.model.plan.decks import footprint, levels_over, slab, solid
from calcbook.model.plan.parapets import parapet_runs
from calcbook.model.plan.shapes import common, joined, less, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7.snow_drifts import SHELTERED_GAP, Obstruction
from calcbook.steps.snow.calc.areas import Roofscape
from calcbook.steps.snow.calc.edges import (
    FAR,
    Frontage,
    RoofEdge,
    compass,
    frontages,
    inward_edges,
    open_roof,
    stations,
)
from calcbook.steps.snow.calc.roofs import RoofSurface, walled, walls_over

_STORY = 7.0  # ft; roofs nearer in height than this feed a drift as one


class ObstructionFace(NamedTuple):
    """One side of an obstruction. `edge` is where the roof meets it, or faces it across a gap.

    `upper` is the roof on top of a step, and `fetch_note` says what ended each fetch.
    """

    name: str
    edge: RoofEdge
    obstruction: Obstruction
    upper: RoofSurface | None = None
    fetch_note: str = ""


class Surroundings:
    """What stands on and around one level."""

    def __init__(self, scape: Roofscape, level: Level) -> None:
        self.scape, self.level, self.roofs = scape, level, scape.roofs_on(level)
        self.higher = levels_over(scape.building, level)
        self.covered, self.open = walls_over(scape.building, level), open_roof(scape.building, level)
        self._tree = shapely.STRtree([roof.shape for roof in self.roofs])

    def parapets(self) -> Iterator[ObstructionFace]:
        """A parapet also stops where a higher level stands on it or against it."""
        for roof in self.roofs if self.level.roofs else self.roofs[:1]:
            if roof.parapet:
                yield from self._parapet(roof)

    def _parapet_edges(self, roof: RoofSurface) -> Iterator[RoofEdge]:
        outline = footprint(self.level)
        if not self.level.roofs:
            yield from inward_edges(outline)
            return
        near = (self.roofs[index] for index in sorted(self._tree.query(roof.shape, "dwithin", 2 * COINCIDE)))
        beside = [plane for other in near if other is not roof for plane in other.planes]
        for edge in inward_edges(common(outline, roof.shape)):
            # A rake is one edge, though it is under two planes.
            spans = stations(edge, [edge.local(plane.shape) for plane in roof.planes])
            runs: list[RoofEdge] = []
            for part in (edge.part(*span) for span in spans):
                middle = shapely.Point(part.at(part.length / 2, COINCIDE))
                own = min(roof.planes, key=lambda plane: plane.shape.distance(middle))
                for start, end in parapet_runs((part.start, part.end), own, beside):
                    goes_on = runs and math.dist(runs[-1].end, start) < COINCIDE
                    runs.append(RoofEdge(runs.pop().start if goes_on else start, end))
            yield from runs

    def _parapet(self, roof: RoofSurface) -> Iterator[ObstructionFace]:
        swept = less(footprint(self.level), self._standing_over(roof))
        for edge in self._parapet_edges(roof):
            near = common(edge.local(self.covered), shapely.box(0, -COINCIDE, edge.length, COINCIDE))
            for hidden, run in groupby(stations(edge, [near]), key=partial(_is_within, polygons(near))):
                stretch = list(run)
                part = edge.part(stretch[0][0], stretch[-1][1])
                if not hidden and (fetch := part.reach(swept)) > COINCIDE:
                    yield ObstructionFace(
                        f"{roof.label} {compass(part.flipped.normal)} parapet",
                        part,
                        Obstruction("parapet", height=roof.parapet, front=fetch),
                        fetch_note=f"The fetch {self._end(part, fetch)}.",
                    )

    def steps(self) -> Iterator[ObstructionFace]:
        """Each length of a wall that this level's roof touches, or lies near."""
        swept_over = {}
        for front in (*self._before_higher_levels(), *self._before_other_roofs()):
            upper, lower, edge = front.upper, front.lower.roof, front.edge
            if front.rise(0 if upper.level is self.level else upper.parapet) <= COINCIDE:
                continue
            is_higher = upper.level in self.higher
            # A roof with a higher eave is among those that stand over the lower one, so all such share one shape.
            is_among = is_higher or (upper.level is self.level and upper.eave > lower.eave + COINCIDE)
            if (pair := (lower, None if is_among else upper)) not in swept_over:
                standing = joined([self._standing_over(lower), *([] if is_among else [upper.walls])])
                swept_over[pair] = less(self._swept([lower]), standing)
            swept = swept_over[pair]
            inside = edge.reach(swept)
            if (length := inside if inside > COINCIDE else edge.reach(self.open)) <= COINCIDE:
                continue
            back, source = (self._level_fetch if is_higher else self._roof_fetch)(front.side.flipped, upper)
            note = f"The windward fetch {self._end(edge, length)}; the leeward one is {source}."
            step = Obstruction("step", height=front.rise(upper.parapet), front=length, back=back, gap=front.gap)
            stories = [walled(other) for other in self.higher if not other.is_canopy] if is_higher else [upper.walls]
            if not front.gap and (beyond := _beyond_penthouse(front.side, stories, swept)) > length + COINCIDE:
                step = step._replace(beyond=beyond)
                note += " The roof beyond is longer, and feeds the windward drift in any wind, as at a projection."
            if upper.form.slope or lower.form.slope:
                note += " The height is the maximum between the two roofs along this wall."
            yield ObstructionFace(f"{upper.label} {compass(edge.normal)} wall", edge, step, upper, note)

    def _before_higher_levels(self) -> Iterator[Frontage]:
        uppers = [(roof, roof.walls) for other in self.higher for roof in self.scape.roofs_on(other)]
        lowers = self.scape.areas_on(self.level)
        for inner in inward_edges(self.covered):
            yield from frontages(inner.flipped, self.open, screens=self.covered, uppers=uppers, lowers=lowers)

    def _before_other_roofs(self) -> Iterator[Frontage]:
        """A roof of this level, or of one no higher, may still rise over this one, as a gable does."""
        lowest = min(roof.eave for roof in self.roofs)
        outline, areas = footprint(self.level), self.scape.areas_on(self.level)
        unwalled, within = less(outline, walled(self.level)), common(self.open, outline)
        for upper in self.scape.roofs:
            lowers = [area for area in areas if area.roof is not upper]
            rises = max(upper.top, upper.eave + upper.parapet) > lowest + COINCIDE
            if not (lowers and rises) or upper.level in self.higher or upper.walls.is_empty:
                continue
            # On one level the overhangs are kept, so that a valley runs out to its end with no step.
            shape, roof = upper.walls, self.open
            if upper.level is self.level:
                shape, roof = less(upper.shape, unwalled), within
            roof, screens = less(roof, shape), joined([self.covered, shape])
            for inner in inward_edges(less(shape, self.covered)):
                found = frontages(inner.flipped, roof, screens=screens, uppers=[(upper, shape)], lowers=lowers)
                # The end of an overhang is no wall.
                yield from (front for front in found if front.side.length > upper.overhang + COINCIDE)

    def _level_fetch(self, wall: RoofEdge, upper: RoofSurface) -> tuple[float, str]:
        """The upper roof's own length, unless it is only a band or a penthouse at the end of a longer roof."""
        level = upper.level
        alike = [other for other in self.higher if other.elevation > level.elevation - _STORY]
        own, whole = (wall.reach(joined([solid(each) for each in group])) for group in (alike, self.higher))
        eaves = 0.0 if upper.parapet else 2 * upper.overhang
        if whole > 2 * own + COINCIDE:
            return whole + eaves, f"the roof of level {level.name} with the longer, lower roof beyond it"
        return own + eaves, f"the length of the roof at level {level.name}{', with its overhangs' if eaves else ''}"

    def _roof_fetch(self, wall: RoofEdge, upper: RoofSurface) -> tuple[float, str]:
        behind = Polygon(wall.band(FAR))
        alike = [roof.shape for roof in self.scape.roofs_on(upper.level) if roof.top > upper.eave - _STORY]
        alike = list(compress(alike, shapely.dwithin(alike, behind, COINCIDE)))
        own, whole = wall.reach(upper.shape), wall.reach(less(joined(alike), self.covered))
        return max(
            own, whole
        ), f"the length of {upper.name}{', with the roof behind it' if whole > own + COINCIDE else ''}"

    def unit_sides(
        self, name: str, outline: Polygon | LineString, *, height: float, clearance: float
    ) -> Iterator[ObstructionFace]:
        """A line is a screen wall, which has two."""
        level = self.level
        whole = less(joined([self._swept(self.roofs), outline]), less(footprint(level), solid(level)))
        roof = less(whole, self.covered)

        def fetch(side: RoofEdge, depth: float) -> tuple[float, str]:
            """Beyond `depth` in front of a side; the unit itself is `size` deep."""
            stopped, size = side.reach(roof), max(side.reach(outline), side.flipped.reach(outline))
            met = self._met(side, stopped)
            if not met:
                return max(stopped - depth, 0.0), self._end(side, stopped)
            rise = met[-1].elevation - level.elevation
            if rise >= height and stopped - depth + size < min(SHELTERED_GAP, 6 * rise) - COINCIDE:
                return max(stopped - depth, 0.0), f"ends at level {met[-1].name}, which shelters the whole unit"
            passed = f"passes level {met[-1].name}, which does not shelter the whole unit, to the far side of the roof"
            return side.reach(whole) - depth, passed

        inners = inward_edges(outline)
        if isinstance(outline, LineString):
            line = RoofEdge(*((x, y) for x, y in outline.coords))
            inners = [line, line.flipped]
        for inner in inners:
            side = inner.flipped
            if (front := side.reach(roof)) > COINCIDE:
                (ahead, before), (back, behind) = fetch(side, depth=0), fetch(inner, depth=inner.reach(outline))
                unit = Obstruction("unit", height=height, front=front, back=back, clearance=clearance, ahead=ahead)
                note = f"The fetch before it {before}; the one behind it {behind}."
                yield ObstructionFace(f"{name} {compass(side.normal)} side", side, unit, fetch_note=note)

    def _swept(self, overhanging: Sequence[RoofSurface]) -> BaseGeometry:
        """The roof that wind sweeps. A parapet stands on the outline, and shuts out the overhang."""
        level = self.level
        if not level.roofs:
            return footprint(level) if level.parapet else slab(level)
        return joined([footprint(level), *(roof.shape for roof in overhanging if not roof.parapet)])

    def _higher_roofs(self, roof: RoofSurface) -> list[RoofSurface]:
        return [other for other in self.roofs if other.eave > roof.eave + COINCIDE]

    def _standing_over(self, roof: RoofSurface) -> BaseGeometry:
        return joined([self.covered, *(other.walls for other in self._higher_roofs(roof))])

    def _met(self, edge: RoofEdge, distance: float) -> list[Level]:
        """The higher levels whose wall ends a fetch of this length."""
        return [other for other in self.higher if _meets(edge, distance, walled(other))]

    def _end(self, edge: RoofEdge, distance: float) -> str:
        if met := self._met(edge, distance):
            return f"ends at the wall of level {met[-1].name}"
        end = Polygon(edge.part(0, edge.length, distance).band(2 * COINCIDE))
        near = [self.roofs[index] for index in sorted(self._tree.query(end, "dwithin", 3 * COINCIDE))]
        last = next((roof for roof in near if _meets(edge, distance - 2 * COINCIDE, roof.shape)), self.roofs[0])
        higher = (roof for roof in near if roof.eave > last.eave + COINCIDE)
        if beyond := [roof for roof in higher if _meets(edge, distance, roof.walls)]:
            return f"ends at the wall of {beyond[-1].name}"
        return "ends at the parapet" if last.parapet else "ends at the roof's edge"


def _meets(edge: RoofEdge, distance: float, shape: BaseGeometry) -> bool:
    return common(shape, Polygon(edge.part(0, edge.length, distance).band(2 * COINCIDE))).area > COINCIDE**2


def _is_within(shapes: list[Polygon], span: tuple[float, float]) -> bool:
    return any(shape.bounds[0] < sum(span) / 2 < shape.bounds[2] for shape in shapes)


def _beyond_penthouse(wall: RoofEdge, stories: Sequence[BaseGeometry], swept: BaseGeometry) -> float:
    """The length of roof on the far side of a single story that this roof runs round; else zero."""
    behind = wall.flipped
    depth = behind.reach(stories[0])
    if not depth or any(behind.reach(other) for other in stories[1:]):
        return 0.0
    around = [part for part in polygons(swept) if wall.reach(part)]
    return behind.part(0, behind.length, depth).reach(shapely.MultiPolygon(around))
