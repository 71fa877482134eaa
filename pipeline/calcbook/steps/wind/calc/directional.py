"""The directional procedure along one axis."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from calcbook.formula import Expr, Step, var
from calcbook.model import Axis
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_directional as figure
from calcbook.standards.asce7.wind_directional import Band, Extreme
from calcbook.standards.asce7.wind_gust import Gust
from calcbook.standards.asce7.wind_velocity import LOWEST_HEIGHT, Velocity
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.faces import Face, Faces
from calcbook.steps.wind.calc.gusts import gust_of
from calcbook.steps.wind.calc.loads import Arrangement, FaceLoad, load_on, with_roof
from calcbook.steps.wind.calc.massing import Direction, ExposedLevel, extent, from_edge
from calcbook.steps.wind.calc.pressures import AxisPressures, NetPressure, net_pressure, parapet_loads
from calcbook.steps.wind.calc.roofs import Facet, Patch, RoofWind, patch, roof_loads
from calcbook.units import Kind

_EXTREMES: tuple[Extreme, Extreme] = ("min", "max")


class WindwardWall(NamedTuple):
    floor: ExposedLevel
    velocity: Velocity
    pressure: Step


class TopRoof(NamedTuple):
    """External pressures on the highest roof: on its slopes, or else on its first and last bands."""

    least_windward: float
    greatest_windward: float
    leeward: float


@dataclass(frozen=True, kw_only=True)
class DirectionalPressures(AxisPressures):
    """`windward` runs from bottom to top. Each `leeward` pressure has the levels over the stories that take it."""

    gust: Gust
    windward: list[WindwardWall]
    leeward: dict[Step, list[str]]
    side: Step
    internal: Step
    top_roof: TopRoof

    @property
    def worst_leeward(self) -> float:
        return min(one.value for one in self.leeward)

    def net(self, external: float) -> NetPressure:
        return net_pressure(external, self.internal)


class _Pressures:
    """Each pressure is worked once, however many faces and patches take it."""

    def __init__(self, conditions: Conditions, axis: Axis, notes: Notes) -> None:
        self.conditions, self.site, self.massing, self.axis = conditions, conditions.site, conditions.massing, axis
        self.gust, self.qh = gust_of(conditions, axis, notes), conditions.at_roof.q
        clause = clauses.DIRECTIONAL_PRESSURE.of(self.site.edition)
        self.internal = figure.internal_pressure(self.site, self.qh, conditions.GCpi, clause)
        self.side = self._at_roof("p_s", "Side walls", figure.SIDE_WALL)
        self.least_suction = self._at_roof("p_r", "Roof, second case", figure.LEAST_SUCTION)
        self.windward, self.leeward, self.ratio = cache(self._windward), cache(self._leeward), cache(self._ratio)
        self.slope, self.band, self.soffit = cache(self._slope), cache(self._band), cache(self._soffit)

    def _at_roof(self, symbol: str, title: str, Cp: Expr) -> Step:
        return figure.external_pressure(self.site, symbol, title, q=self.qh, gust=self.gust, Cp=Cp)

    def _windward(self, z: float) -> Step:
        q = self.conditions.at(z).q
        return figure.external_pressure(self.site, "p_w", "Windward wall", q=q, gust=self.gust, Cp=figure.WINDWARD_WALL)

    def _leeward(self, depth: float, width: float) -> Step:
        Cp = figure.leeward_wall(self.site.edition, var("L", depth, Kind.LENGTH), var("B", width, Kind.LENGTH))
        return self._at_roof("p_l", "Leeward wall", Cp)

    def _ratio(self, depth: float) -> Step:
        return figure.height_ratio(self.massing.h, var("L", depth, Kind.LENGTH))

    def _slope(self, depth: float, extreme: Extreme | None) -> Step:
        """The windward slope's lower or upper pressure, or with None the leeward slope's."""
        edition, theta, ratio = self.site.edition, self.massing.theta, self.ratio(depth)
        if extreme is None:
            return self._at_roof("p_lr", "Leeward roof", figure.leeward_roof(edition, theta, ratio))
        title = f"Windward roof, {'first' if extreme == 'min' else 'second'} case"
        return self._at_roof("p_wr", title, figure.windward_roof(edition, theta, ratio, extreme))

    def _band(self, depth: float, band: Band) -> Step:
        Cp = figure.roof_band(self.site.edition, band, self.ratio(depth))
        return self._at_roof("p_r", f"Roof, {band.name} from the windward edge", Cp)

    def _soffit(self, floor: ExposedLevel) -> Step:
        return figure.soffit_pressure(self.site, self.conditions.at(floor.height).q, self.gust)

    def behind(self, face: Face) -> Step:
        return self.leeward(face.depth, face.across.length)

    def wall_load(self, face: Face) -> FaceLoad:
        kinks = (LOWEST_HEIGHT, self.site.terrain.z_g)
        push = 0.0 if face.side == "leeward" else face.mean(lambda z: self.windward(z).value, kinks)
        return load_on(face, push - (0.0 if face.side == "windward" else self.behind(face).value))

    def slope_facing(self, facet: Facet, direction: Direction) -> int:
        """As `Facet.facing`, but 0 too for a slope so gentle that it is loaded in bands."""
        return facet.facing(direction) if figure.is_pitched(self.massing.theta.value) else 0

    def patches(self, facet: Facet, direction: Direction, extreme: Extreme) -> Iterator[Patch]:
        depth, h = extent(facet.plan, self.axis).length, self.massing.h.value
        if facing := self.slope_facing(facet, direction):
            zone = "windward slope" if facing > 0 else "leeward slope"
            yield Patch(facet, facet.shape, zone, self.slope(depth, extreme if facing > 0 else None))
        elif extreme == "max":
            yield Patch(facet, facet.shape, "least suction", self.least_suction)
        else:
            for band in figure.BANDS:
                region = from_edge(facet.plan, direction, band.start * h, band.end * h)
                yield from patch(facet, region, band.name, partial(self.band, depth, band))


def directional(conditions: Conditions, axis: Axis, faces: Faces, notes: Notes) -> DirectionalPressures:
    pressures, massing = _Pressures(conditions, axis, notes), conditions.massing
    arrangements, roofs = [], []
    for direction, exposed in faces.items():
        walls = [pressures.wall_load(face) for face in exposed if face.is_wall]
        pushes = []
        for extreme in _EXTREMES:
            patches = tuple(one for facet in conditions.facets for one in pressures.patches(facet, direction, extreme))
            uplift = extreme == "min"
            roofs.append(
                RoofWind(direction, "", patches, uplift=uplift, internal=pressures.internal, soffit=pressures.soffit)
            )
            pushes.append(roof_loads(massing, direction, patches))
        arrangement = Arrangement(direction, (*walls, *parapet_loads(conditions, exposed)))
        arrangements.append(with_roof(arrangement, pushes, clauses.CP.of(conditions.edition)))
    stories = [face for face in faces[Direction(axis, 1)] if face.surface == "wall"]
    leeward: dict[Step, list[str]] = {}
    for face in stories:
        leeward.setdefault(pressures.behind(face), []).append(massing.over(face.top))
    heights = sorted({0.0, *(massing.top.height * n / 24 for n in range(1, 25))})
    return DirectionalPressures(
        arrangements=arrangements,
        roofs=roofs,
        windward_curve=[(z, pressures.windward(z).value) for z in heights],
        leeward_curve=[(z, pressures.behind(face).value) for face in stories for z in (face.bottom, face.top)],
        gust=pressures.gust,
        windward=[
            WindwardWall(one, conditions.at(one.height), pressures.windward(one.height)) for one in massing.floors
        ],
        leeward=leeward,
        side=pressures.side,
        internal=pressures.internal,
        top_roof=_top_roof(pressures, roofs),
    )


def _top_roof(pressures: _Pressures, roofs: list[RoofWind]) -> TopRoof:
    top = [(roof, one) for roof in roofs for one in roof.patches if one.facet.floor is pressures.massing.top]
    windward = [one.pressure.value for roof, one in top if pressures.slope_facing(one.facet, roof.direction) > 0]
    leeward = [one.pressure.value for roof, one in top if pressures.slope_facing(one.facet, roof.direction) < 0]
    if not windward:
        order = [band.name for band in figure.BANDS]
        bands = sorted((one for roof, one in top if roof.uplift), key=lambda one: order.index(one.zone))
        windward, leeward = [bands[0].pressure.value, pressures.least_suction.value], [bands[-1].pressure.value]
    return TopRoof(min(windward), max(windward), min(leeward))
