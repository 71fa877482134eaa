"""The directional procedure along one axis."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from calcbook.formula import Expr, Step, step, var
from calcbook.model import Axis
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_directional as figure
from calcbook.standards.asce7.wind_directional import Band, Extreme
from calcbook.standards.asce7.wind_gust import Gust
from calcbook.standards.asce7.wind_velocity import LOWEST_HEIGHT, Velocity
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import Direction, extent, from_edge
from calcbook.steps.wind.calc.elevations import Elevations
from calcbook.steps.wind.calc.faces import Face
from calcbook.steps.wind.calc.floors import ExposedLevel
from calcbook.steps.wind.calc.gusts import gust_of
from calcbook.steps.wind.calc.loads import Arrangement, load_on, with_slopes
from calcbook.steps.wind.calc.open_roofs import OpenRoofs
from calcbook.steps.wind.calc.patches import Patch, RoofWind, patch, slope_loads
from calcbook.steps.wind.calc.pressures import NetPressure, ProcedurePressures, net_pressure, parapet_loads
from calcbook.steps.wind.calc.roofs import ExposedRoof, Facet
from calcbook.units import Kind

_EXTREMES: tuple[Extreme, Extreme] = ("min", "max")


class WindwardWall(NamedTuple):
    floor: ExposedLevel
    velocity: Velocity
    pressure: Step


class RoofPressures(NamedTuple):
    """External pressures on one roof: on its slopes, or else on its first and last bands."""

    least_windward: float
    greatest_windward: float
    leeward: float


@dataclass(frozen=True, kw_only=True)
class DirectionalPressures(ProcedurePressures):
    """`windward` runs from bottom to top. Each `leeward` pressure has the levels over the stories that take it."""

    gust: Gust
    windward: list[WindwardWall]
    leeward: dict[Step, list[str]]
    side: Step
    by_roof: dict[ExposedRoof, RoofPressures]

    @property
    def worst_leeward(self) -> float | None:
        return min((one.value for one in self.leeward), default=None)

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

    def _ratio(self, depth: float, h: Expr) -> Step:
        return figure.height_ratio(h, var("L", depth, Kind.LENGTH))

    def _slope(self, roof: ExposedRoof, extreme: Extreme | None) -> Step:
        """The windward slope's lower or upper pressure, or with None the leeward slope's.

        A greater h/L gives more suction and less pressure, so a lower roof takes the building's h for the one and its
        own for the other.
        """
        edition, theta, h = self.site.edition, roof.theta, self.massing.h
        if extreme == "max" and (own := self.massing.heights[roof].value) < h.value - 1e-9:
            h = step("h_r", own, Kind.LENGTH, f"Mean height of {roof.title}")
        ratio = self.ratio(extent(roof.plan, self.axis).length, h)
        if extreme is None:
            return self._at_roof("p_lr", "Leeward roof", figure.leeward_roof(edition, theta, ratio))
        title = f"Windward roof, {'first' if extreme == 'min' else 'second'} case"
        return self._at_roof("p_wr", title, figure.windward_roof(edition, theta, ratio, extreme))

    def _band(self, depth: float, band: Band) -> Step:
        Cp = figure.roof_band(self.site.edition, band, self.ratio(depth, self.massing.h))
        return self._at_roof("p_r", f"Roof, {band.name} from the windward edge", Cp)

    def _soffit(self, eave: float) -> Step:
        return figure.soffit_pressure(self.site, self.conditions.at(eave).q, self.gust)

    def behind(self, face: Face) -> Step:
        return self.leeward(face.depth, face.across.length)

    def under(self, roof: ExposedRoof) -> Step:
        return self.soffit(roof.eave)

    def on_wall(self, face: Face) -> float:
        kinks = (LOWEST_HEIGHT, self.site.terrain.z_g)
        push = 0.0 if face.side == "leeward" else face.mean(lambda z: self.windward(z).value, kinks)
        return push - (0.0 if face.side == "windward" else self.behind(face).value)

    def slope_facing(self, facet: Facet, direction: Direction) -> int:
        """As `Facet.facing`, but 0 too for a slope so gentle that it is loaded in bands."""
        return facet.facing(direction) if figure.is_pitched(facet.roof.form.slope) else 0

    def patches(self, facet: Facet, direction: Direction, extreme: Extreme) -> Iterator[Patch]:
        depth, h = extent(facet.roof.whole, self.axis).length, self.massing.h.value
        if facing := self.slope_facing(facet, direction):
            zone = "windward slope" if facing > 0 else "leeward slope"
            yield Patch(facet, facet.shape, zone, self.slope(facet.roof, extreme if facing > 0 else None))
        elif extreme == "max":
            yield Patch(facet, facet.shape, "minimum suction", self.least_suction)
        else:
            for band in figure.BANDS:
                region = from_edge(facet.roof.whole, direction, band.start * h, band.end * h)
                yield from patch(facet, region, band.name, partial(self.band, depth, band))


def directional(conditions: Conditions, axis: Axis, faces: Elevations, notes: Notes) -> DirectionalPressures:
    pressures, massing = _Pressures(conditions, axis, notes), conditions.massing
    open_roofs, facets = OpenRoofs(conditions, axis, pressures.gust), [one for one in massing.facets if not one.is_open]
    arrangements, roofs = [], []
    for direction, exposed in faces.items():
        walls = [load_on(face, pressures.on_wall(face)) for face in exposed.walls]
        pushing = []
        for extreme in _EXTREMES:
            patches = [one for facet in facets for one in pressures.patches(facet, direction, extreme)]
            roofs.append(RoofWind(direction, "", tuple(patches), extreme == "min", pressures.internal, pressures.under))
            pushing.append(open_roofs.pushing(direction, patches))
        arrangement = Arrangement(direction, (*walls, *parapet_loads(conditions, exposed.parapets)))
        slopes = slope_loads(exposed.skyline, pushing, pressures.on_wall)
        arrangements.append(with_slopes(arrangement, slopes, clauses.CP.of(conditions.edition)))
    stories = [face for face in faces[Direction(axis, 1)].walls if face.surface == "wall"]
    leeward: dict[Step, list[str]] = {}
    for face in stories:
        leeward.setdefault(pressures.behind(face), []).append(massing.over(face.top))
    heights = [massing.wall_height * n / 24 for n in range(25)] if stories else []
    return DirectionalPressures(
        arrangements=arrangements,
        roofs=[one for wind in roofs for one in open_roofs.beside(wind)],
        windward_curve=[(z, pressures.windward(z).value) for z in heights],
        leeward_curve=[(z, pressures.behind(face).value) for face in stories for z in (face.bottom, face.top)],
        gust=pressures.gust,
        windward=[
            WindwardWall(one, conditions.at(one.height), pressures.windward(one.height))
            for one in massing.walled_floors
        ],
        leeward=leeward,
        side=pressures.side,
        internal=pressures.internal,
        open_roofs=open_roofs,
        by_roof={roof: _on_roof(pressures, roofs, roof) for roof in massing.walled_roofs},
    )


def _on_roof(pressures: _Pressures, winds: list[RoofWind], roof: ExposedRoof) -> RoofPressures:
    own = [(wind, one) for wind in winds for one in wind.patches if one.facet.roof is roof]
    windward = [one.pressure.value for wind, one in own if pressures.slope_facing(one.facet, wind.direction) > 0]
    leeward = [one.pressure.value for wind, one in own if pressures.slope_facing(one.facet, wind.direction) < 0]
    if not windward:
        order = [band.name for band in figure.BANDS]
        bands = sorted((one for wind, one in own if wind.uplift), key=lambda one: order.index(one.zone))
        windward, leeward = [bands[0].pressure.value, pressures.least_suction.value], [bands[-1].pressure.value]
    return RoofPressures(min(windward), max(windward), min(leeward))
