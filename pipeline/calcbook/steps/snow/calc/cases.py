"""Each whole arrangement of snow, as the takedown carries it."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from calcbook.model import Level, MemberLoad
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.standards.asce7.snow_drifts import Unbalanced
from calcbook.steps.snow.calc.edges import compass, open_roof
from calcbook.steps.snow.calc.spans import Stated, unbalanced_on
from calcbook.steps.snow.calc.surcharges import Heap, deepest, winds
from calcbook.steps.snow.calc.uneven import PlacedDrift, Slide, unbalanced_loads, unbalanced_winds
from calcbook.steps.snow.calc.uniform import UniformSnow


class RoofSnow(NamedTuple):
    """All the snow of a project. `levels` are those that take it, and `stated` their members with no location.

    `unbalanced` has the general load, that on rafters, or both in that order; `choice` says why.
    """

    levels: list[Level]
    uniform: UniformSnow
    stated: list[Stated]
    drifts: list[PlacedDrift]
    slides: list[Slide]
    unbalanced: tuple[Unbalanced, ...] = ()
    choice: str = ""

    def surcharge(self, level: Level) -> float:
        """The greatest that any drift or sliding snow adds on a level."""
        surcharges = [slide.pressure.value for slide in self.slides if slide.level == level]
        for placed in self.drifts:
            if placed.at.level == level:
                surcharges += [triangle.peak.value for triangle in placed.drift.triangles.values()]
        return max(surcharges, default=0.0)

    def stated_on(self, level: Level) -> list[Stated]:
        return [each for each in self.stated if each.member.level == level.name]


def arrangements(snow: RoofSnow, lie_clear: bool) -> list[LoadCase]:
    """Stated members share each case with the located ones, since a support takes one case and never a sum."""
    if not snow.levels:
        return []
    heaped = [*_sliding(snow), *_drifting(snow)]
    peaks = tuple(
        each.load(surcharge, "peak drift or sliding snow")
        for level in snow.levels
        if not lie_clear and (surcharge := snow.surcharge(level))
        for each in snow.stated_on(level)
    )
    if peaks and not heaped:
        heaped = [LoadCase("S", "peak on stated members", tuple(_everywhere(snow)), sheet="snow")]
    return [*_uniform(snow), *_unbalanced(snow, lie_clear), *(replace(case, member_loads=peaks) for case in heaped)]


def _balanced(snow: RoofSnow, level: Level) -> SurfaceLoad:
    return SurfaceLoad(level.name, snow.uniform.balanced(level).value, label="balanced snow")


def _everywhere(snow: RoofSnow) -> list[SurfaceLoad]:
    return [_balanced(snow, level) for level in snow.levels]


def _uniform(snow: RoofSnow) -> Iterator[LoadCase]:
    uniform, levels = snow.uniform, snow.levels
    yield LoadCase("S", "balanced", tuple(_everywhere(snow)), sheet="snow", balanced=True)
    if uniform.minimum is not None and any(map(uniform.takes_minimum, levels)):
        least = [
            SurfaceLoad(level.name, uniform.minimum.value, label="minimum snow")
            if uniform.takes_minimum(level)
            else _balanced(snow, level)
            for level in levels
        ]
        yield LoadCase("S", "minimum", tuple(least), sheet="snow")
    if uniform.rain is not None and (wet := [level for level in levels if uniform.takes_rain(level)]):
        rain = [SurfaceLoad(level.name, uniform.rain.value, label="rain-on-snow") for level in wet]
        yield LoadCase("S", "rain-on-snow", (*_everywhere(snow), *rain), sheet="snow")


def _unbalanced(snow: RoofSnow, lie_clear: bool) -> Iterator[LoadCase]:
    building = snow.uniform.building
    if (top := building.levels[-1]) not in snow.levels:
        return
    lower = [_balanced(snow, level) for level in snow.levels[:-1]]
    for load, title in zip(snow.unbalanced, ("unbalanced", "unbalanced on rafters"), strict=False):
        for wind, along_ridge in unbalanced_winds(building):
            surfaces = unbalanced_loads(building, load, wind)
            stated: list[MemberLoad] = []
            for each in snow.stated_on(top):
                if lie_clear and each.span == "other":
                    stated.append(each.load(snow.uniform.sloped.value, "balanced snow"))
                else:
                    stated += unbalanced_on(each, load, sum(wind) > 0, along_ridge)
            if surfaces or stated:
                name = f"{title}, wind from the {compass((-wind[0], -wind[1]))}"
                yield LoadCase("S", name, (*lower, *surfaces), tuple(stated), sheet="snow-unbalanced")


def slide_heaps(snow: RoofSnow, level: Level) -> list[Heap]:
    return [
        Heap("sliding snow", slide.edge, slide.pressure.value, slide.reach.value, uniform=True)
        for slide in snow.slides
        if slide.edge and slide.level == level
    ]


def _sliding(snow: RoofSnow) -> Iterator[LoadCase]:
    loads = [
        load
        for level in snow.levels
        if (heaps := slide_heaps(snow, level))
        for load in deepest(level.name, heaps, open_roof(snow.uniform.building, level))
    ]
    if loads:
        yield LoadCase("S", "sliding", (*_everywhere(snow), *loads), sheet="snow-sliding")


def _drifting(snow: RoofSnow) -> Iterator[LoadCase]:
    formed = [placed for placed in snow.drifts if placed.drift.triangles]
    roofs = {level.name: open_roof(snow.uniform.building, level) for level in snow.levels}
    seen: list[list[SurfaceLoad]] = [[]]
    for wind in winds([placed.at.edge for placed in formed if placed.at.edge]):
        loads = []
        for level in snow.levels:
            heaps = [heap for placed in formed if placed.at.level == level for heap in placed.heaps(wind)]
            loads += deepest(level.name, heaps, roofs[level.name])
        if loads not in seen:
            seen.append(loads)
            yield LoadCase("S", f"drifts, {wind.name}", (*_everywhere(snow), *loads), sheet="snow-drifts")
