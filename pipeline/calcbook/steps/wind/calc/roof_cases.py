"""Roof pressures as load cases for the takedown, and the sheet that lists them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from calcbook.document import Block, Cell, Column, Heading, Sheet, Table, Text
from calcbook.formula import Step
from calcbook.model import Building
from calcbook.model.channels import takes_computed
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.model.plan.decks import cover, deck_areas
from calcbook.model.plan.shapes import common, less, polygons, ring_of
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.massing import FAR, Floor, grown, strip
from calcbook.steps.wind.calc.naming import levels_text, worked_for
from calcbook.steps.wind.calc.notes import Notes
from calcbook.steps.wind.calc.roofs import Patch, RoofWind
from calcbook.steps.wind.report.drawings import roof_plan
from calcbook.units import Kind

SHEET = "wind-roof"


class Piece(NamedTuple):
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


class RoofCase(NamedTuple):
    name: str
    wind: RoofWind
    pieces: list[Piece]


def roof_cases(winds: Sequence[RoofWind]) -> list[RoofCase]:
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


def _pieces(wind: RoofWind, patch: Patch) -> Iterator[Piece]:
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
            yield Piece(floor.name, zone, shapely.MultiPolygon(kept), external, under, outside)


def _without_holes(shape: BaseGeometry) -> Iterator[Polygon]:
    for polygon in polygons(shape):
        if not polygon.interiors:
            yield polygon
            continue
        through = Polygon(polygon.interiors[0]).representative_point().x
        for far in (-FAR, FAR):
            yield from _without_holes(common(polygon, strip("x", through, far)))


def load_cases(building: Building, cases: Sequence[RoofCase]) -> tuple[LoadCase, ...]:
    if not any(load.is_roof for load in building.loads.values()):
        return ()
    located = (
        LoadCase(
            "W",
            case.name,
            tuple(
                SurfaceLoad(piece.level, piece.net, ring_of(polygon), label=piece.zone)
                for piece in case.pieces
                for polygon in _without_holes(piece.shape)
            ),
            sheet=SHEET,
        )
        for case in cases
    )
    stated = (
        LoadCase("W", name, tuple(SurfaceLoad(*pair) for pair in pressures.items()), sheet=SHEET, stated_only=True)
        for name, pressures in _uniform(building, cases).items()
        if pressures
    )
    return (*located, *stated)


def _uniform(building: Building, cases: Sequence[RoofCase]) -> dict[str, dict[str, float]]:
    """By level, the worst pressure each way. A level with no roof of its own takes the worst of any."""
    inside = [piece for case in cases for piece in case.pieces if not piece.overhang]
    uplift, downward = {}, {}
    for level in building.levels:
        if level.elevation > building.grade:
            nets = [piece.net for piece in inside if piece.level == level.name] or [piece.net for piece in inside]
            if min(nets) < 0:
                uplift[level.name] = min(nets)
            if max(nets) > 0:
                downward[level.name] = max(nets)
    return {"Wind, worst uplift": uplift, "Wind, worst downward": downward}


def remark_on_roofs(building: Building, conditions: Conditions, notes: Notes) -> None:
    notes.assumptions.append(
        "Roof members take the main system's wind pressures, vertically. Check deck, purlins, joists and their "
        "fasteners for the components and cladding pressures too."
    )
    for facet in conditions.facets:
        open_to_sky = less(common(facet.shape, facet.plan), grown(facet.floor.cover))
        for area in deck_areas(building, facet.floor.level):
            if not area.load.is_roof and polygons(common(area.shape, open_to_sky)):
                notes.assumptions.append(
                    f'Load "{area.load.name}" is open to the sky on level {facet.floor.name} but has no roof_live, so '
                    "it takes no wind pressure."
                )
    for floor in conditions.massing.floors:
        for area in deck_areas(building, floor.level):
            if takes_computed(area.load, "W") and _is_in_courtyard(building, floor, area.shape):
                notes.warnings.append(
                    f'The roof "{area.load.name}" on level {floor.name} lies in a courtyard, where no wind pressure '
                    "is worked out. State its wind_up and wind_down, and give the courtyard's walls in loads.csv."
                )


def _is_in_courtyard(building: Building, floor: Floor, deck: BaseGeometry) -> bool:
    """Within the outlines above, yet open to the sky through their openings."""
    within = common(deck, floor.cover)
    return not within.is_empty and not less(within, grown(cover(building, floor.level))).is_empty


def _soffits(conditions: Conditions, cases: Sequence[RoofCase]) -> dict[Step, str]:
    """Each pressure under an overhang, with the levels and the axis that it is for."""
    found: dict[Step, tuple[str, list[str]]] = {}
    for case in cases:
        for floor in (facet.floor for facet in conditions.facets if facet.floor.level.overhang):
            found.setdefault(case.wind.soffit(floor), (case.wind.direction.axis, []))[1].append(floor.name)
    return {soffit: f"{levels_text(names)}, wind along {axis}" for soffit, (axis, names) in found.items()}


def roof_sheet(building: Building, conditions: Conditions, cases: Sequence[RoofCase], printed: list[Step]) -> Sheet:
    blocks: list[Block] = [
        Text(
            "Each arrangement below is one alternative of load case W on the roof members. The net pressure is the "
            "external pressure less what acts under the roof: the internal pressure, or the pressure under a windward "
            "overhang. Its vertical part is the same pressure on plan. Down is positive."
        ),
        *worked_for(_soffits(conditions, cases), [*conditions.printed, *printed]),
    ]
    drawn = set()
    for case in cases:
        blocks += [Heading(case.name), _table(case)]
        if case.wind.uplift and case.wind.direction.axis not in drawn:
            drawn.add(case.wind.direction.axis)
            zones = [(piece.shape, None if piece.overhang else piece.net) for piece in case.pieces]
            blocks.append(roof_plan(zones, case.wind.direction, f"Net pressure on plan: {case.name}"))
    uplift, downward = _uniform(building, cases).values()
    levels = dict.fromkeys(facet.floor.name for facet in conditions.facets)
    columns = (Column("Level"), Column("Uplift", Kind.PRESSURE), Column("Downward", Kind.PRESSURE))
    rows = tuple((level, uplift.get(level), downward.get(level)) for level in levels)
    caption = "A member with no location takes the worst pressure of its roof, all over"
    return Sheet(
        SHEET, "Wind", "Wind on the roof members", (*blocks, Heading("Stated members"), Table(columns, rows, caption))
    )


def _table(case: RoofCase) -> Table:
    areas: dict[tuple[str, str, float, float, float], float] = {}
    for piece in case.pieces:
        key = piece.level, piece.zone, piece.external, piece.under, piece.net
        areas[key] = areas.get(key, 0.0) + piece.shape.area
    rows: list[tuple[Cell, ...]] = [(*key, area, key[-1] * area) for key, area in areas.items()]
    force = sum(key[-1] * area for key, area in areas.items())
    columns = (
        Column("Level"),
        Column("Zone"),
        *(Column(title, Kind.PRESSURE) for title in ("External", "Under", "Net")),
        Column("Plan area", Kind.AREA),
        Column("Force", Kind.FORCE),
    )
    return Table(columns, (*rows, ("Total", "", None, None, None, sum(areas.values()), force)), total_rows=1)
