"""The drifts of a project, each on its roof."""

from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely import LineString, Polygon

from calcbook.errors import setting_error
from calcbook.formula import Expr
from calcbook.model import Level
from calcbook.model.notes import Notes
from calcbook.model.plan.shapes import common
from calcbook.model.plan.tolerance import COINCIDE, SLIVER
from calcbook.model.weather import loaded_deck
from calcbook.standards.asce7 import snow_drifts as provisions
from calcbook.standards.asce7.snow import SnowSite
from calcbook.standards.asce7.snow_drifts import Drift, Obstruction
from calcbook.steps.snow.calc.areas import Roofscape
from calcbook.steps.snow.calc.edges import RoofEdge, inward_edges, open_roof
from calcbook.steps.snow.calc.obstructions import Surroundings
from calcbook.steps.snow.calc.placing import balanced_at, distinct, level_named, place
from calcbook.steps.snow.calc.roofs import RoofSurface
from calcbook.steps.snow.calc.surcharges import Surcharge, WindSector
from calcbook.steps.snow.settings import Snow


class DriftLocation(NamedTuple):
    """An obstruction that may gather a drift, on its roof. A stated one may have no edge, or even no level.

    An `incidental` one is on an open floor, or beside a roof of no higher level: it is no reason to refuse a project.
    """

    level: Level | None
    name: str
    edge: RoofEdge | None
    obstruction: Obstruction
    upper: RoofSurface | None = None
    fetch_note: str = ""
    incidental: bool = False


class PlacedDrift(NamedTuple):
    mark: str
    at: DriftLocation
    balanced: Expr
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


class Projection(NamedTuple):
    """A unit or a screen wall, from [[snow.units]] or [[equipment]]."""

    name: str
    level: Level
    outline: Polygon | LineString
    height: float
    clearance: float
    fetch: float | None = None


def projections(scape: Roofscape, table: Snow, notes: Notes) -> list[Projection]:
    found = list(_listed_units(scape, table))
    listed = len(found)
    measured = {unit.name for unit in scape.building.equipment if unit.states_height}
    for level in scape.levels:
        for unit in _equipment_in_snow(scape, level):
            twin = next((index for index in range(listed) if _is_same(found[index], unit)), None)
            if twin is not None:
                found[twin] = found[twin]._replace(height=max(found[twin].height, unit.height))
                notes.assume(
                    f'The equipment "{unit.name}" and the snow unit "{found[twin].name}" are in one place. '
                    "They gather one set of drifts, at the greater height."
                )
            elif unit.height:
                found.append(unit)
            elif unit.name not in measured and not provisions.is_short_side(_longest_side(unit.outline)):
                notes.warn(
                    "equipment-drift-needs-height",
                    f'The equipment "{unit.name}" is long enough to gather a drift, but has no height, so NONE is '
                    "included.",
                    "Give its height.",
                )
    return found


def _listed_units(scape: Roofscape, table: Snow) -> Iterator[Projection]:
    for index, unit in enumerate(table.units):
        level = level_named(scape, unit.level, f"snow.units[{index + 1}]")
        outline = shapely.box(*unit.outline[0], *unit.outline[1]) if len(unit.outline) == 2 else Polygon(unit.outline)
        if not outline.is_valid or common(outline, open_roof(scape.building, level)).area <= SLIVER:
            message = f'The unit "{unit.name}" has no area on the open roof of level {level.name}'
            remedy = "Give two opposite corners, or a polygon that does not cross itself, within the level's outline."
            raise setting_error(f"snow.units[{index + 1}].outline", message, remedy)
        yield Projection(unit.name, level, outline, unit.height, unit.clearance, unit.fetch)


def _equipment_in_snow(scape: Roofscape, level: Level) -> Iterator[Projection]:
    building = scape.building
    if here := [unit for unit in building.equipment if unit.level == level.name]:
        roof = common(loaded_deck(building, level, "snow"), open_roof(building, level))
        for unit in here:
            outline = LineString(unit.line) if unit.line else Polygon(unit.outline)
            if common(outline.buffer(COINCIDE), roof).area > SLIVER:
                yield Projection(unit.name, level, outline, unit.height, unit.clearance)


def _is_same(first: Projection, second: Projection) -> bool:
    one, two = (unit.outline.buffer(COINCIDE) for unit in (first, second))
    return first.level is second.level and common(one, two).area > max(one.area, two.area) / 2


def _longest_side(outline: Polygon | LineString) -> float:
    return max((edge.length for edge in inward_edges(outline)), default=outline.length)


def drift_locations(scape: Roofscape, table: Snow, units: list[Projection]) -> list[DriftLocation]:
    """The stated obstructions, and then those of the model, each with a name of its own."""
    found = []
    for index, stated in enumerate(table.drifts):
        on, edge = place(scape, stated, f"snow.drifts[{index + 1}]")
        kind: provisions.ObstructionKind = "step" if stated.upper_length else "parapet"
        obstruction = Obstruction(
            kind, height=stated.step, front=stated.lower_length, back=stated.upper_length, gap=stated.gap
        )
        found.append(DriftLocation(on, stated.name, edge, obstruction))
    around = {level.name: Surroundings(scape, level) for level in scape.levels}
    for level in reversed(scape.levels):
        deck, roof = (loaded_deck(scape.building, level, "snow", by_its_load=only) for only in (False, True))
        for face in (*around[level.name].steps(), *around[level.name].parapets()):
            band = Polygon(face.edge.band(face.obstruction.front))
            if common(band, deck).area > SLIVER:
                beside = face.upper is not None and face.upper.level.elevation <= level.elevation
                found.append(DriftLocation(level, *face, incidental=beside or common(band, roof).area <= SLIVER))
    for name, level, outline, height, clearance, fetch in units:
        for side in around[level.name].unit_sides(name, outline, height=height, clearance=clearance):
            if fetch:
                side = side._replace(
                    obstruction=side.obstruction._replace(fetch=fetch), fetch_note="The fetch is stated."
                )
            found.append(DriftLocation(level, *side))
    # The drifts of roofs keep their names, whatever is found beside them.
    order = sorted(range(len(found)), key=lambda index: found[index].incidental)
    names = dict(zip(order, distinct([found[index].name for index in order]), strict=True))
    return [each._replace(name=names[index]) for index, each in enumerate(found)]


def drifts(site: SnowSite, scape: Roofscape, locations: list[DriftLocation], notes: Notes) -> list[PlacedDrift]:
    placed, assumed = [], []
    for number, at in enumerate(locations, start=1):
        balanced = balanced_at(scape, at.level, at.edge)
        windy = provisions.with_winter_wind(site) if at.incidental else site
        if at.obstruction.kind == "unit" and at.edge and provisions.is_short_side(at.edge.length):
            drift = provisions.no_drift(site, balanced, at.obstruction, "the side is too short")
        else:
            drift = provisions.drift(windy, balanced, at.obstruction)
        placed.append(PlacedDrift(f"D{number}", at, balanced, drift))
        assumed += [at.name] if drift.triangles and windy is not site else []
    if assumed:
        warn_of_winter_wind(f"the drifts at {', '.join(assumed)}", notes)
    return placed


def warn_of_winter_wind(what: str, notes: Notes) -> None:
    notes.warn(
        "winter-wind-assumed",
        f"The winter wind parameter is not given, so W2 = {provisions.SEVERE_WINTER_WIND}, about the highest mapped, "
        f"is taken for {what}.",
        "Give the site's value as snow.W2.",
    )
