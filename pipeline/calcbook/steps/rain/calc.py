"""The depth of water on a roof whose primary drains are blocked, and its load."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, var
from calcbook.model import Basis, Building, Edition, Framing, Level, MemberLoad, channels, weather
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import deck_areas, facets_on, roofs_on
from calcbook.model.plan.regions import NOTICEABLE_AREA, rings
from calcbook.model.plan.shapes import common, joined, less
from calcbook.model.step import Worked
from calcbook.parsing.hints import suggestion
from calcbook.standards.asce7 import rain as provisions
from calcbook.steps.rain.records import RainLoad, RainLoads, RainRecord, RainResults
from calcbook.steps.rain.settings import Rain
from calcbook.units import Kind, quantity_text


@dataclass(frozen=True)
class Drain:
    """One secondary drain: its hydraulic head, and as much as is known of what makes it."""

    head: Expr
    intensity: Expr | None
    area: Expr | None
    flow: Step | None
    scupper_width: Expr | None = None
    head_is_stated: bool = False


@dataclass(frozen=True)
class Pond:
    """The water that one set of drains holds back."""

    static_head: Expr
    drain: Drain
    ponding_head: Expr | None
    load: Step


@dataclass(frozen=True)
class RainWorking:
    """`pond` lies on `levels`, but for the `roofs` that have their own; one that drains freely has None."""

    basis: Basis
    levels: list[str]
    pond: Pond
    roofs: dict[str, Pond | None]


class _Catchment(NamedTuple):
    """The part of a level that one entry of [[rain.roofs]] drains; or [rain] itself, where `entry` is None."""

    level: Level
    entry: str | None
    shape: BaseGeometry


def run(basis: Basis, building: Building, framing: Framing, table: Rain) -> Worked[RainRecord, RainWorking]:
    notes = weather.reach_notes(building, framing, "rain", basis.units)
    pond = _pond(basis, table, "rain", notes)
    roofs = {
        roof.name: None if roof.free_draining else _pond(basis, table.on(roof), f"rain.roofs[{number}]", notes)
        for number, roof in enumerate(table.roofs, start=1)
    }
    own = {name: _result(each) for name, each in roofs.items()}
    pressures = {None: pond.load.value} | {name: load.R for name, load in own.items()}
    levels = weather.loaded_levels(building, framing, "rain")
    _check_names(building, table)
    caught = [each for level in levels for each in _catchments(building, level, roofs.keys())]
    surfaces: list[SurfaceLoad] = []
    stated: list[MemberLoad] = []
    for level in levels:
        here = [(each.shape, pressures[each.entry]) for each in caught if each.level is level]
        if len({pressure for _, pressure in here}) == 1:
            surfaces.append(SurfaceLoad(level.name, here[0][1], label="rain"))
        else:
            surfaces += [
                SurfaceLoad(level.name, p, ring, label="rain") for shape, p in here if p for ring in rings(shape)
            ]
            stated += _on_stated_members(building, framing, level, here)
    case = LoadCase(
        "R", "rain", family=channels.ROOF, surfaces=tuple(surfaces), member_loads=tuple(stated), sheet="rain"
    )
    record = RainRecord(
        cases=(case,) if surfaces else (),
        results=RainResults(RainLoads(R=pond.load.value, hydraulic_head=pond.drain.head.value, roofs=own or None)),
    )
    _note_reach(building, caught, roofs, notes)
    general = [each.level.name for each in caught if each.entry is None]
    return Worked(record, RainWorking(basis, general, pond, roofs), notes)


def _result(pond: Pond | None) -> RainLoad:
    return RainLoad(R=pond.load.value, hydraulic_head=pond.drain.head.value) if pond else RainLoad(0.0, 0.0)


def _check_names(building: Building, table: Rain) -> None:
    names = [
        name
        for level in building.levels
        for name in (level.name, *(each.name for each in roofs_on(building, level)), *(z.name for z in level.zones))
        if name
    ]
    for number, roof in enumerate(table.roofs, start=1):
        if roof.name not in names:
            message = f'There is no roof, zone or level "{roof.name}"'
            raise setting_error(f"rain.roofs[{number}].name", message, suggestion(roof.name, dict.fromkeys(names)))


def _catchments(building: Building, level: Level, entries: Collection[str]) -> list[_Catchment]:
    """A zone's entry stands over its roof's, and a roof's over its level's."""
    parts: list[tuple[str, BaseGeometry]] = [(zone.name, Polygon(zone.outline)) for zone in level.zones]
    parts += [(facet.roof.name, facet.shape) for facet in facets_on(building, level)]
    rest, found = weather.loaded_deck(building, level, "rain"), []
    for name in dict.fromkeys(name for name, _ in parts if name in entries):
        shape = common(rest, joined([shape for other, shape in parts if other == name]))
        if not shape.is_empty:
            found.append(_Catchment(level, name, shape))
            rest = less(rest, shape)
    if found and rest.area < NOTICEABLE_AREA:
        return found
    has_namesake = any(roof.name == level.name for roof in level.roofs)
    return [*found, _Catchment(level, level.name if level.name in entries and not has_namesake else None, rest)]


def _on_stated_members(
    building: Building, framing: Framing, level: Level, depths: list[tuple[BaseGeometry, float]]
) -> Iterator[MemberLoad]:
    """A member with no location takes the deepest water that lies on its area load, or else on its level."""
    areas = deck_areas(building, level)
    for member, load in weather.stated_loads(building, framing, level):
        deck = joined([area.shape for area in areas if area.load.name == load.name])
        over = [pressure for shape, pressure in depths if common(shape, deck).area > NOTICEABLE_AREA]
        if weather.takes(load, "rain") and (most := max(over or [pressure for _, pressure in depths])):
            yield weather.over_tributary(member, "R", most, "rain")


def _note_reach(building: Building, caught: list[_Catchment], roofs: dict[str, Pond | None], notes: Notes) -> None:
    if any(each.entry is None or roofs[each.entry] for each in caught):
        notes.leave_out("Rain: ponding instability, the deflection behind a ponding head, and the sizing of drains.")
    for name, pond in roofs.items():
        if all(each.entry != name for each in caught):
            notes.warn("rain-roof-unused", f'No deck of "{name}" takes the computed rain.', "Its entry does nothing.")
        elif pond is None:
            notes.assume(f"{name} is stated to drain freely, and takes no rain load.")
    shedding = [name for each in caught if each.entry is None for name in _may_drain_freely(building, each)]
    if shedding:
        notes.assume(
            f"The whole depth of rain is carried on {', '.join(dict.fromkeys(shedding))}.",
            remedy="Where water runs off the edge, give that roof free_draining = true under [[rain.roofs]].",
        )


def _may_drain_freely(building: Building, catchment: _Catchment) -> Iterator[str]:
    level = catchment.level
    parts = [(f.roof.name, f.shape) for f in facets_on(building, level) if any(f.uphill) and not f.roof.parapet]
    parts += [
        (z.name or f"the open deck of level {level.name}", Polygon(z.outline)) for z in level.zones if not z.enclosed
    ]
    yield from (name for name, shape in parts if common(shape, catchment.shape).area > NOTICEABLE_AREA)
    if level.is_canopy and not (level.parapet or level.roofs):
        yield level.name


def _pond(basis: Basis, table: Rain, key: str, notes: Notes) -> Pond:
    static_head, drain = var("d_s", table.static_head, Kind.THICKNESS), _drain(basis, table, key)
    ponding_head = _ponding_head(basis.edition, table, key, notes)
    load = provisions.rain_load(basis.edition, static_head, drain.head, ponding_head)
    return Pond(static_head=static_head, drain=drain, ponding_head=ponding_head, load=load)


def _drain(basis: Basis, table: Rain, key: str) -> Drain:
    intensity = area = flow = None
    if table.intensity is not None:
        intensity = var("i", table.intensity, Kind.RAINFALL)
        if table.area is not None:
            area = var("A", table.area, Kind.AREA)
            flow = provisions.flow(basis.edition, area, intensity)
    if table.hydraulic_head is not None:
        return Drain(var("d_h", table.hydraulic_head, Kind.THICKNESS), intensity, area, flow, head_is_stated=True)
    assert flow is not None, "the settings ask for intensity and area where no head is stated"
    if table.scupper_width is not None:
        width = var("b", table.scupper_width, Kind.THICKNESS)
        return Drain(provisions.scupper_head(flow, width), intensity, area, flow, scupper_width=width)
    head = provisions.rated_head(flow, table.rating)
    if head is None:
        message = f"The flow of {quantity_text(flow.value, Kind.FLOW, basis.units)} is beyond the drain's rating"
        raise setting_error(f"{key}.rating", message, "Extend the rating, or drain a smaller area.")
    return Drain(head, intensity, area, flow)


def _ponding_head(edition: Edition, table: Rain, key: str, notes: Notes) -> Expr | None:
    if not provisions.EDITION[edition].has_ponding_head:
        if table.ponding_head:
            notes.warn(
                "ponding-head-left-out",
                f"The rain load of ASCE {edition} has no ponding head, so the stated one is NOT included.",
                f"Add {key}.ponding_head to static_head to carry it.",
            )
        return None
    if table.ponding_head is None:
        remedy = 'Give the depth from the roof\'s deflection under dead and rain load, such as ponding_head = "1 in".'
        raise setting_error(f"{key}.ponding_head", f"ASCE {edition} includes a ponding head in the rain load", remedy)
    return var("d_p", table.ponding_head, Kind.THICKNESS)
