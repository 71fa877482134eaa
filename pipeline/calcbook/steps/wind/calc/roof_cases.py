"""Roof pressures as load cases for the takedown."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from calcbook.formula import Step
from calcbook.model import Axis, Building, channels
from calcbook.model.channels import takes_computed
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import cover, deck_areas
from calcbook.model.plan.shapes import common, less, polygons, ring_of
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import FAR, grown, strip
from calcbook.steps.wind.calc.equipment import UnitWind
from calcbook.steps.wind.calc.floors import ExposedLevel
from calcbook.steps.wind.calc.open_roofs import OpenRoofs
from calcbook.steps.wind.calc.patches import Patch, RoofWind
from calcbook.steps.wind.calc.roofs import ExposedRoof

SHEET = "wind-roof"


class RoofPiece(NamedTuple):
    """A patch, or its overhang. `under` is what pushes it up from beneath."""

    roof: ExposedRoof
    zone: str
    shape: BaseGeometry
    external: float
    under: float
    overhang: bool = False
    is_open: bool = False

    @property
    def level(self) -> str:
        return self.roof.floor.name

    @property
    def net(self) -> float:
        return self.external - self.under


class ZoneForce(NamedTuple):
    """The whole plan area of a zone that is loaded as `piece` is."""

    piece: RoofPiece
    area: float

    @property
    def force(self) -> float:
        return self.piece.net * self.area


class RoofCase(NamedTuple):
    name: str
    wind: RoofWind
    pieces: list[RoofPiece]
    equipment: tuple[SurfaceLoad, ...]

    @property
    def zones(self) -> list[ZoneForce]:
        """Its pieces, with those that are alike put together."""
        alike: dict[tuple[str, str, float, float], list[RoofPiece]] = {}
        for piece in self.pieces:
            alike.setdefault((piece.roof.title, piece.zone, piece.external, piece.under), []).append(piece)
        return [ZoneForce(pieces[0], sum(piece.shape.area for piece in pieces)) for pieces in alike.values()]


class Soffit(NamedTuple):
    """A pressure under windward overhangs, with the axis and the roofs that it is for."""

    pressure: Step
    axis: Axis
    roofs: list[str]


class WorstPressures(NamedTuple):
    """By level, for members with no location. A level is absent where no pressure acts that way."""

    uplift: dict[str, float]
    downward: dict[str, float]


class RoofWorking(NamedTuple):
    cases: list[RoofCase]
    soffits: list[Soffit]
    worst: WorstPressures


def work_roofs(
    building: Building,
    conditions: Conditions,
    winds: Sequence[RoofWind],
    *,
    open_roofs: Sequence[OpenRoofs],
    equipment: Sequence[UnitWind],
    notes: Notes,
) -> RoofWorking:
    cases = _distinct_cases(winds, equipment)
    _remark_on_roofs(building, conditions, notes)
    return RoofWorking(cases, _soffits(conditions, cases), _worst_pressures(conditions, cases, open_roofs))


def _distinct_cases(winds: Sequence[RoofWind], equipment: Sequence[UnitWind]) -> list[RoofCase]:
    """Those that can govern: a downward case that presses nowhere is left out, and so is a repeat."""
    distinct: dict[object, list[RoofCase]] = {}
    for wind in winds:
        pieces = [piece for patch in wind.patches for piece in _pieces(wind, patch)]
        units = tuple(load for unit in equipment for load in unit.on_deck(wind.direction, uplift=wind.uplift))
        if units or any(wind.uplift or piece.net > 0 for piece in pieces):
            key = tuple((piece.level, piece.shape.wkb, round(piece.net, 9)) for piece in pieces)
            distinct.setdefault((key, units), []).append(RoofCase("", wind, pieces, units))
    cases = []
    for alike in distinct.values():
        wind = alike[0].wind
        directions = " or ".join(dict.fromkeys(str(case.wind.direction) for case in alike))
        sense = ("uplift" if wind.uplift else "downward") + f" {wind.variant}" * (wind.variant > 1)
        cases.append(alike[0]._replace(name=", ".join(filter(None, (f"Wind {directions}", wind.name, sense)))))
    return cases


def _pieces(wind: RoofWind, patch: Patch) -> Iterator[RoofPiece]:
    roof, plan, external = patch.facet.roof, patch.facet.roof.plan, patch.pressure.value
    if patch.facet.is_open:
        yield RoofPiece(roof, patch.zone, patch.shape, external=external, under=0.0, is_open=True)
        return
    parts = [(patch.zone, common(patch.shape, plan), wind.internal.value * (1 if wind.uplift else -1), False)]
    if overhang := roof.overhang:
        eaves, shift = less(patch.shape, plan), wind.direction.sense * overhang
        sheltered = affinity.translate(
            grown(roof.whole, overhang), *((shift, 0) if wind.direction.axis == "x" else (0, shift))
        )
        parts.append((f"{patch.zone}, windward overhang", less(eaves, sheltered), wind.soffit(roof).value, True))
        parts.append((f"{patch.zone}, overhang", common(eaves, sheltered), 0.0, True))
    for zone, shape, under, outside in parts:
        if kept := polygons(shape):
            yield RoofPiece(roof, zone, shapely.MultiPolygon(kept), external=external, under=under, overhang=outside)


def net_pressures(wind: RoofWind, roof: ExposedRoof) -> list[float]:
    """On one roof, overhangs aside."""
    pieces = (piece for patch in wind.patches if patch.facet.roof is roof for piece in _pieces(wind, patch))
    return [piece.net for piece in pieces if not piece.overhang]


def without_holes(shape: BaseGeometry) -> Iterator[Polygon]:
    for polygon in polygons(shape):
        if not polygon.interiors:
            yield polygon
            continue
        through = Polygon(polygon.interiors[0]).representative_point().x
        for far in (-FAR, FAR):
            yield from without_holes(common(polygon, strip("x", through, far)))


def load_cases(building: Building, roofs: RoofWorking) -> tuple[LoadCase, ...]:
    if not any(load.is_roof for load in building.loads.values()):
        return ()
    located = (
        LoadCase(
            "W",
            case.name,
            family=channels.ROOF,
            surfaces=tuple(
                SurfaceLoad(piece.level, piece.net, ring_of(polygon), label=piece.zone)
                for piece in case.pieces
                for polygon in without_holes(piece.shape)
            )
            + case.equipment,
            sheet=SHEET,
        )
        for case in roofs.cases
    )
    worst = {"Wind, worst uplift": roofs.worst.uplift, "Wind, worst downward": roofs.worst.downward}
    stated = (
        LoadCase(
            "W",
            name,
            family=channels.ROOF,
            surfaces=tuple(SurfaceLoad(*pair) for pair in pressures.items()),
            sheet=SHEET,
            stated_only=True,
        )
        for name, pressures in worst.items()
        if pressures
    )
    return (*located, *stated)


def _worst_pressures(
    conditions: Conditions, cases: Sequence[RoofCase], open_roofs: Sequence[OpenRoofs]
) -> WorstPressures:
    """A level with no roof of its own takes the worst of any that is of its kind, walled or open."""
    inside = [piece for case in cases for piece in case.pieces if not piece.overhang]
    walled = [piece for piece in inside if not piece.is_open]
    uplift, downward = {}, {}
    for floor in conditions.massing.floors:
        nets = [piece.net for piece in inside if piece.level == floor.name]
        nets += [pressure.value for axis in open_roofs for pressure in axis.unplaced.get(floor, ())]
        nets = nets or [piece.net for piece in walled or inside] or [0.0]
        if min(nets) < 0:
            uplift[floor.name] = min(nets)
        if max(nets) > 0:
            downward[floor.name] = max(nets)
    return WorstPressures(uplift, downward)


def _remark_on_roofs(building: Building, conditions: Conditions, notes: Notes) -> None:
    for facet in conditions.massing.facets:
        open_to_sky = less(facet.inside, grown(cover(building, facet.floor.level)))
        for area in deck_areas(building, facet.floor.level):
            if not area.load.is_roof and polygons(common(area.shape, open_to_sky)):
                notes.assume(
                    f'The open deck "{area.load.name}" on level {facet.floor.name} is not a roof, and takes no '
                    "wind pressure.",
                    remedy="Give its load roof_live if it should.",
                )
    for floor in conditions.massing.floors:
        for area in deck_areas(building, floor.level):
            if takes_computed(area.load, "W") and _is_in_courtyard(building, floor, area.shape):
                notes.warn(
                    "roof-in-courtyard",
                    f'The roof "{area.load.name}" on level {floor.name} lies in a courtyard, where no wind pressure '
                    "is calculated.",
                    "State its wind_up and wind_down, and give the courtyard's walls in loads.csv.",
                )


def _is_in_courtyard(building: Building, floor: ExposedLevel, deck: BaseGeometry) -> bool:
    """Within the outlines above, yet open to the sky through their openings."""
    within = common(deck, floor.cover)
    return not within.is_empty and not less(within, grown(cover(building, floor.level))).is_empty


def _soffits(conditions: Conditions, cases: Sequence[RoofCase]) -> list[Soffit]:
    found: dict[Step, Soffit] = {}
    for case in cases:
        walled = {piece.roof for piece in case.pieces if not piece.is_open}
        for roof in (roof for roof in conditions.massing.walled_roofs if roof.overhang and roof in walled):
            pressure = case.wind.soffit(roof)
            found.setdefault(pressure, Soffit(pressure, case.wind.direction.axis, [])).roofs.append(roof.title)
    return list(found.values())
