"""Each whole arrangement of snow, as the takedown carries it."""

from collections.abc import Iterator

from msgspec.structs import replace

from calcbook.model import Level, MemberLoad, channels
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.steps.snow.calc.edges import compass, open_roof
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.calc.spans import unbalanced_on
from calcbook.steps.snow.calc.surcharges import deepest, winds
from calcbook.steps.snow.calc.uneven import unbalanced_loads, unbalanced_winds


def arrangements(snow: RoofSnow) -> list[LoadCase]:
    """Stated members share each case with the located ones, since a support takes one case and never a sum."""
    if not snow.levels:
        return []
    surcharged = [*_sliding(snow), *_drifting(snow)]
    peaks = tuple(
        each.load(surcharge, "peak drift or sliding snow")
        for level in snow.levels
        if not snow.stated_lie_clear and (surcharge := snow.peak_surcharge(level))
        for each in snow.stated_on(level)
    )
    if peaks and not surcharged:
        surcharged = [
            LoadCase(
                "S", "peak on stated members", family=channels.ROOF, surfaces=tuple(_everywhere(snow)), sheet="snow"
            )
        ]
    return [*_uniform(snow), *_unbalanced(snow), *(replace(case, member_loads=peaks) for case in surcharged)]


def _balanced(snow: RoofSnow, level: Level) -> SurfaceLoad:
    return SurfaceLoad(level.name, snow.uniform.balanced(level).value, label="balanced snow")


def _everywhere(snow: RoofSnow) -> list[SurfaceLoad]:
    return [_balanced(snow, level) for level in snow.levels]


def _uniform(snow: RoofSnow) -> Iterator[LoadCase]:
    uniform, levels = snow.uniform, snow.levels
    yield LoadCase(
        "S", "balanced", family=channels.ROOF, surfaces=tuple(_everywhere(snow)), sheet="snow", balanced=True
    )
    if uniform.minimum is not None and any(map(uniform.takes_minimum, levels)):
        least = [
            SurfaceLoad(level.name, uniform.minimum.value, label="minimum snow")
            if uniform.takes_minimum(level)
            else _balanced(snow, level)
            for level in levels
        ]
        yield LoadCase("S", "minimum", family=channels.ROOF, surfaces=tuple(least), sheet="snow")
    if uniform.rain is not None and (wet := [level for level in levels if uniform.takes_rain(level)]):
        rain = [SurfaceLoad(level.name, uniform.rain.value, label="rain-on-snow") for level in wet]
        yield LoadCase("S", "rain-on-snow", family=channels.ROOF, surfaces=(*_everywhere(snow), *rain), sheet="snow")


def _unbalanced(snow: RoofSnow) -> Iterator[LoadCase]:
    building = snow.uniform.building
    if (top := building.levels[-1]) not in snow.levels:
        return
    lower = [_balanced(snow, level) for level in snow.levels[:-1]]
    for load, title in zip(snow.unbalanced, ("unbalanced", "unbalanced on rafters"), strict=False):
        for wind, along_ridge in unbalanced_winds(building):
            surfaces = unbalanced_loads(building, load, wind)
            stated: list[MemberLoad] = []
            for each in snow.stated_on(top):
                if snow.stated_lie_clear and each.span == "other":
                    stated.append(each.load(snow.uniform.sloped.value, "balanced snow"))
                else:
                    stated += unbalanced_on(each, load, forward=sum(wind) > 0, along_ridge=along_ridge)
            if surfaces or stated:
                name = f"{title}, wind from the {compass((-wind[0], -wind[1]))}"
                yield LoadCase(
                    "S",
                    name,
                    family=channels.ROOF,
                    surfaces=(*lower, *surfaces),
                    member_loads=tuple(stated),
                    sheet="snow-unbalanced",
                )


def _sliding(snow: RoofSnow) -> Iterator[LoadCase]:
    loads: list[SurfaceLoad] = []
    for level in snow.levels:
        if surcharges := list(snow.sliding_on(level).values()):
            loads += deepest(level.name, surcharges, open_roof(snow.uniform.building, level))
    if loads:
        yield LoadCase(
            "S", "sliding", family=channels.ROOF, surfaces=(*_everywhere(snow), *loads), sheet="snow-sliding"
        )


def _drifting(snow: RoofSnow) -> Iterator[LoadCase]:
    formed = snow.formed_drifts
    roofs = {level.name: open_roof(snow.uniform.building, level) for level in snow.levels}
    seen: list[list[SurfaceLoad]] = [[]]
    for wind in winds([placed.at.edge for placed in formed if placed.at.edge]):
        loads = []
        for level in snow.levels:
            surcharges = [each for placed in formed if placed.at.level == level for each in placed.surcharges(wind)]
            loads += deepest(level.name, surcharges, roofs[level.name])
        if loads not in seen:
            seen.append(loads)
            yield LoadCase(
                "S",
                f"drifts, {wind.name}",
                family=channels.ROOF,
                surfaces=(*_everywhere(snow), *loads),
                sheet="snow-drifts",
            )
