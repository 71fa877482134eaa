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
from calcbook.steps.wind.calc.massing import FAR, ExposedLevel, grown, strip
from calcbook.steps.wind.calc.roofs import Patch, RoofWind

SHEET = "wind-roof"


class RoofPiece(NamedTuple):
    """A patch, or its overhang. `under` is what pushes it up from beneath."""

    level: str
    zone: str
    shape: BaseGeometry
    external: float
    under: float
    overhang: bool = False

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

    @property
    def zones(self) -> list[ZoneForce]:
        """Its pieces, with those that are alike put together."""
        alike: dict[tuple[str, str, float, float], list[RoofPiece]] = {}
        for piece in self.pieces:
            alike.setdefault((piece.level, piece.zone, piece.external, piece.under), []).append(piece)
        return [ZoneForce(pieces[0], sum(piece.shape.area for piece in pieces)) for pieces in alike.values()]


class Soffit(NamedTuple):
    """A pressure under windward overhangs, with the axis and the levels that it is for."""

    pressure: Step
    axis: Axis
    levels: list[str]


class WorstPressures(NamedTuple):
    """By level, for members with no location. A level is absent where no pressure acts that way."""

    uplift: dict[str, float]
    downward: dict[str, float]


class RoofWorking(NamedTuple):
    cases: list[RoofCase]
    soffits: list[Soffit]
    worst: WorstPressures


def work_roofs(building: Building, conditions: Conditions, winds: Sequence[RoofWind], notes: Notes) -> RoofWorking:
    cases = _distinct_cases(winds)
    _remark_on_roofs(building, conditions, notes)
    return RoofWorking(cases, _soffits(conditions, cases), _worst_pressures(building, cases))


def _distinct_cases(winds: Sequence[RoofWind]) -> list[RoofCase]:
    """Those that can govern: a downward case that presses nowhere is left out, and so is a repeat."""
    distinct: dict[object, list[RoofCase]] = {}
    for wind in winds:
        pieces = [piece for patch in wind.patches for piece in _pieces(wind, patch)]
        if wind.uplift or any(piece.net > 0 for piece in pieces):
            key = tuple((piece.level, piece.shape.wkb, round(piece.net, 9)) for piece in pieces)
            distinct.setdefault(key, []).append(RoofCase("", wind, pieces))
    cases = []
    for alike in distinct.values():
        directions, wind = " or ".join(dict.fromkeys(str(case.wind.direction) for case in alike)), alike[0].wind
        parts = (f"Wind {directions}", wind.name, "uplift" if wind.uplift else "downward")
        cases.append(alike[0]._replace(name=", ".join(filter(None, parts))))
    return cases


def _pieces(wind: RoofWind, patch: Patch) -> Iterator[RoofPiece]:
    floor, plan, external = patch.facet.floor, patch.facet.plan, patch.pressure.value
    parts = [(patch.zone, common(patch.shape, plan), wind.internal.value * (1 if wind.uplift else -1), False)]
    if overhang := floor.level.overhang:
        eaves, shift = less(patch.shape, plan), wind.direction.sense * overhang
        sheltered = affinity.translate(
            grown(plan, overhang), *((shift, 0) if wind.direction.axis == "x" else (0, shift))
        )
        parts.append((f"{patch.zone}, windward overhang", less(eaves, sheltered), wind.soffit(floor).value, True))
        parts.append((f"{patch.zone}, overhang", common(eaves, sheltered), 0.0, True))
    for zone, shape, under, outside in parts:
        if kept := polygons(shape):
            yield RoofPiece(
                floor.name, zone, shapely.MultiPolygon(kept), external=external, under=under, overhang=outside
            )


def _without_holes(shape: BaseGeometry) -> Iterator[Polygon]:
    for polygon in polygons(shape):
        if not polygon.interiors:
            yield polygon
            continue
        through = Polygon(polygon.interiors[0]).representative_point().x
        for far in (-FAR, FAR):
            yield from _without_holes(common(polygon, strip("x", through, far)))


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
                for polygon in _without_holes(piece.shape)
            ),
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


def _worst_pressures(building: Building, cases: Sequence[RoofCase]) -> WorstPressures:
    """A level with no roof of its own takes the worst of any."""
    inside = [piece for case in cases for piece in case.pieces if not piece.overhang]
    uplift, downward = {}, {}
    for level in building.levels:
        if level.elevation > building.grade:
            nets = [piece.net for piece in inside if piece.level == level.name] or [piece.net for piece in inside]
            if min(nets) < 0:
                uplift[level.name] = min(nets)
            if max(nets) > 0:
                downward[level.name] = max(nets)
    return WorstPressures(uplift, downward)


def _remark_on_roofs(building: Building, conditions: Conditions, notes: Notes) -> None:
    notes.assume(
        "Roof members take the main system's wind pressures, vertically. Check deck, purlins, joists and their "
        "fasteners for the components and cladding pressures too."
    )
    for facet in conditions.facets:
        open_to_sky = less(common(facet.shape, facet.plan), grown(facet.floor.cover))
        for area in deck_areas(building, facet.floor.level):
            if not area.load.is_roof and polygons(common(area.shape, open_to_sky)):
                notes.assume(
                    f'Load "{area.load.name}" is open to the sky on level {facet.floor.name} but has no roof_live, so '
                    "it takes no wind pressure."
                )
    for floor in conditions.massing.floors:
        for area in deck_areas(building, floor.level):
            if takes_computed(area.load, "W") and _is_in_courtyard(building, floor, area.shape):
                notes.warn(
                    "roof-in-courtyard",
                    f'The roof "{area.load.name}" on level {floor.name} lies in a courtyard, where no wind pressure '
                    "is worked out. State its wind_up and wind_down, and give the courtyard's walls in loads.csv.",
                )


def _is_in_courtyard(building: Building, floor: ExposedLevel, deck: BaseGeometry) -> bool:
    """Within the outlines above, yet open to the sky through their openings."""
    within = common(deck, floor.cover)
    return not within.is_empty and not less(within, grown(cover(building, floor.level))).is_empty


def _soffits(conditions: Conditions, cases: Sequence[RoofCase]) -> list[Soffit]:
    found: dict[Step, Soffit] = {}
    for case in cases:
        for floor in (facet.floor for facet in conditions.facets if facet.floor.level.overhang):
            pressure = case.wind.soffit(floor)
            found.setdefault(pressure, Soffit(pressure, case.wind.direction.axis, [])).levels.append(floor.name)
    return list(found.values())
