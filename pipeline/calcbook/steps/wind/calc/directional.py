"""The directional procedure along one axis."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

from calcbook.document import Block, Column, Heading, Symbol, Table, Text
from calcbook.formula import Expr, Step, var, worked
from calcbook.model import Axis
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_directional as figure
from calcbook.standards.asce7.wind_directional import Band, Extreme
from calcbook.standards.asce7.wind_velocity import LOWEST_HEIGHT
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.faces import Face
from calcbook.steps.wind.calc.gusts import gust_of
from calcbook.steps.wind.calc.loads import Load, Loading, load_on, with_roof
from calcbook.steps.wind.calc.massing import Direction, Floor, extent, from_edge
from calcbook.steps.wind.calc.naming import levels_text, worked_for
from calcbook.steps.wind.calc.notes import Notes
from calcbook.steps.wind.calc.roofs import Facet, Patch, RoofWind, patch, roof_loads
from calcbook.steps.wind.calc.work import AxisWork, Faces, Parapets
from calcbook.units import Kind

_EXTREMES: tuple[Extreme, Extreme] = ("min", "max")
_LENGTH, _PRESSURE = Kind.LENGTH, Kind.PRESSURE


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
        return figure.external_pressure(self.site, symbol, title, self.qh, self.gust, Cp)

    def _windward(self, z: float) -> Step:
        q = self.conditions.at(z).q
        return figure.external_pressure(self.site, "p_w", "Windward wall", q, self.gust, figure.WINDWARD_WALL)

    def _leeward(self, depth: float, width: float) -> Step:
        Cp = figure.leeward_wall(self.site.edition, var("L", depth, _LENGTH), var("B", width, _LENGTH))
        return self._at_roof("p_l", "Leeward wall", Cp)

    def _ratio(self, depth: float) -> Step:
        return figure.height_ratio(self.massing.h, var("L", depth, _LENGTH))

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

    def _soffit(self, floor: Floor) -> Step:
        return figure.soffit_pressure(self.site, self.conditions.at(floor.height).q, self.gust)

    def behind(self, face: Face) -> Step:
        return self.leeward(face.depth, face.across.length)

    def wall_load(self, face: Face) -> Load:
        kinks = (LOWEST_HEIGHT, self.site.terrain.z_g)
        push = 0.0 if face.side == "leeward" else face.mean(lambda z: self.windward(z).value, kinks)
        return load_on(face, push - (0.0 if face.side == "windward" else self.behind(face).value))

    def patches(self, facet: Facet, direction: Direction, extreme: Extreme) -> Iterator[Patch]:
        depth, h, facing = extent(facet.plan, self.axis).length, self.massing.h.value, facet.facing(direction)
        if facing and figure.is_pitched(self.massing.theta.value):
            zone = "windward slope" if facing > 0 else "leeward slope"
            yield Patch(facet, facet.shape, zone, self.slope(depth, extreme if facing > 0 else None))
        elif extreme == "max":
            yield Patch(facet, facet.shape, "least suction", self.least_suction)
        else:
            for band in figure.BANDS:
                region = from_edge(facet.plan, direction, band.start * h, band.end * h)
                yield from patch(facet, region, band.name, partial(self.band, depth, band))


def directional(conditions: Conditions, axis: Axis, faces: Faces, notes: Notes) -> AxisWork:
    pressures, massing, parapets = _Pressures(conditions, axis, notes), conditions.massing, Parapets(conditions)
    loadings, roofs = [], []
    for direction, exposed in faces.items():
        walls = [pressures.wall_load(face) for face in exposed if face.surface.startswith("wall")]
        pushes = []
        for extreme in _EXTREMES:
            patches = tuple(one for facet in conditions.facets for one in pressures.patches(facet, direction, extreme))
            roofs.append(RoofWind(direction, "", patches, extreme == "min", pressures.internal, pressures.soffit))
            pushes.append(roof_loads(massing, direction, patches))
        loading = Loading(direction, (*walls, *parapets.loads(exposed)))
        loadings.append(with_roof(loading, pushes, clauses.CP.of(conditions.edition)))
    stories = [face for face in faces[Direction(axis, 1)] if face.surface == "wall"]
    roof_blocks = list(_roof_blocks(pressures, roofs))
    heights = sorted({0.0, *(massing.top.height * n / 24 for n in range(1, 25))})
    return AxisWork(
        loadings,
        [*_wall_blocks(pressures, stories), *roof_blocks],
        [(z, pressures.windward(z).value) for z in heights],
        [(z, pressures.behind(face).value) for face in stories for z in (face.bottom, face.top)],
        roofs,
        _results(pressures, stories, roofs),
        pressures.gust,
        roof_blocks=[*worked(pressures.gust.G, after=conditions.printed), *roof_blocks],
    )


def _results(pressures: _Pressures, stories: list[Face], roofs: list[RoofWind]) -> dict[str, Any]:
    top = [(roof, one) for roof in roofs for one in roof.patches if one.facet.floor is pressures.massing.top]
    windward = [one.pressure.value for _, one in top if one.zone == "windward slope"]
    leeward = [one.pressure.value for _, one in top if one.zone == "leeward slope"]
    if not windward:
        order = [band.name for band in figure.BANDS]
        bands = sorted((one for roof, one in top if roof.uplift), key=lambda one: order.index(one.zone))
        windward, leeward = [bands[0].pressure.value, pressures.least_suction.value], [bands[-1].pressure.value]
    return {
        "windward": {floor.name: pressures.windward(floor.height).value for floor in pressures.massing.floors},
        "leeward": min(pressures.behind(face).value for face in stories),
        "side": pressures.side.value,
        "roof_windward": {"min": min(windward), "max": max(windward)},
        "roof_leeward": min(leeward),
    }


def _wall_blocks(pressures: _Pressures, stories: list[Face]) -> list[Block]:
    conditions, top = pressures.conditions, pressures.massing.top
    leeward = list(dict.fromkeys(pressures.behind(face) for face in stories))
    places = {
        one: "under "
        + levels_text(pressures.massing.over(face.top) for face in stories if pressures.behind(face) is one)
        for one in leeward
    }
    windward, printed = pressures.windward(top.height), [*conditions.printed, pressures.gust.G]
    return [
        Heading("Gust effect"),
        *worked(pressures.gust.G, after=conditions.printed),
        Heading("Wall pressures, external"),
        Text(
            f"The windward wall is worked at level {top.name}; the table gives every level."
            + (" The leeward wall is worked for each size of storey, from the ground up." if len(leeward) > 1 else "")
        ),
        *worked(windward, after=printed),
        *(worked_for(places, printed) if len(leeward) > 1 else worked(*leeward, after=printed)),
        *worked(pressures.side, pressures.internal, after=printed),
        _windward_table(pressures),
        _design_table(pressures, leeward),
    ]


def _roof_blocks(pressures: _Pressures, roofs: list[RoofWind]) -> Iterator[Block]:
    printed = [*pressures.conditions.printed, pressures.gust.G]
    for level in dict.fromkeys(facet.floor.name for facet in pressures.conditions.facets):
        patches = (one for roof in roofs for one in roof.patches if one.facet.floor.name == level)
        steps = list(dict.fromkeys(one.pressure for one in patches))
        if equations := worked(*steps, after=printed):
            yield Heading(f"Roof pressures on level {level}, external")
            yield from equations
            printed += steps


def _windward_table(pressures: _Pressures) -> Table:
    rows = []
    for floor in reversed(pressures.massing.floors):
        Kz, Kzt, q = pressures.conditions.at(floor.height)
        rows.append((floor.name, floor.height, Kz.value, Kzt.value, q.value, pressures.windward(floor.height).value))
    columns = (
        Column("Level"),
        Column(Symbol("z"), _LENGTH),
        Column(Symbol("K_z"), Kind.NUMBER),
        Column(Symbol("K_zt"), Kind.NUMBER),
        Column(Symbol("q_z"), _PRESSURE),
        Column(Symbol("p_w"), _PRESSURE),
    )
    return Table(columns, tuple(rows), "Windward wall, by height above grade")


def _design_table(pressures: _Pressures, leeward: list[Step]) -> Table:
    top, inside = pressures.massing.top, pressures.internal.value
    walls = [
        (f"Windward, at level {top.name}", pressures.windward(top.height).value),
        ("Leeward, greatest", min(one.value for one in leeward)),
        ("Side", pressures.side.value),
    ]
    columns = (
        Column("Wall"),
        Column("External", _PRESSURE),
        Column(("With +", Symbol("GC_pi")), _PRESSURE),
        Column(("With −", Symbol("GC_pi")), _PRESSURE),
    )
    rows = tuple((name, outside, outside - inside, outside + inside) for name, outside in walls)
    return Table(columns, rows, "Net wall pressures. Internal pressure cancels in the level forces.")
