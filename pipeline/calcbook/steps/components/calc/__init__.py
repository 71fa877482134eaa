"""The `components` step. It sees the framing without its sizes, so a change of section leaves it alone."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from calcbook.model import Basis, Building, Edition, Framing, Member
from calcbook.model.components import ComponentWind, ZonePressure
from calcbook.model.loads import SurfaceLoad
from calcbook.model.notes import Notes
from calcbook.model.review import MOST_NAMED
from calcbook.model.step import Worked
from calcbook.parsing.hints import listed
from calcbook.standards.asce7.component_areas import LARGEST_COMPONENT
from calcbook.steps.components.calc.anchorage import Anchors, wall_anchors
from calcbook.steps.components.calc.beams import beam_winds
from calcbook.steps.components.calc.uplift import uplift_plans
from calcbook.steps.components.calc.walls import Strip, Walls, WallWind
from calcbook.steps.components.records import (
    ComponentFigures,
    ComponentResults,
    Components,
    OutOfPlane,
    Pressures,
    ZoneFigures,
)
from calcbook.steps.load_path.records import LoadPath
from calcbook.steps.wind.records import ComponentZones
from calcbook.units import Kind, quantity_text


class Working(NamedTuple):
    edition: Edition
    walls: Sequence[WallWind]
    anchors: Mapping[str, Anchors]


def run(
    *,
    basis: Basis,
    building: Building,
    framing: Framing,
    path: LoadPath,
    zones: ComponentZones,
    on_equipment: Sequence[SurfaceLoad],
) -> Worked[Components, Working]:
    beams = beam_winds(basis, building, framing, path, roofs=zones.roofs, on_equipment=on_equipment)
    every = Walls(basis.edition, building, framing, zones)
    walls = every.winds()
    anchors = wall_anchors(every.upright, walls)
    figures = {key: ComponentFigures(_of_beam(wind)) for key, wind in beams.items()}
    figures |= {each.wall.key: _of_wall(each, anchors[each.wall.key]) for each in walls}
    plans = uplift_plans(building, framing, zones.roofs, beams)
    record = Components(beams, plans, ComponentResults(figures))
    return Worked(record, Working(basis.edition, walls, anchors), _notes(basis, framing, beams, every.free_standing()))


def _figures(area: float, pairs: Iterable[tuple[ZonePressure, ZonePressure]]) -> ZoneFigures:
    zones: dict[str, Pressures] = {}
    for toward, away in pairs:
        name = away.zone.replace("Zone ", "").replace(" zone", "").replace("′", "'").lower()
        known = zones.get(name, Pressures(0.0, 0.0))
        zones[name] = Pressures(max(known.positive, toward.pressure), min(known.negative, away.pressure))
    return ZoneFigures(area, zones)


def _of_beam(wind: ComponentWind) -> ZoneFigures:
    return _figures(min(bay.area for bay in wind.bays), ((each.down, each.up) for each in wind.reaches))


def _of_strip(strip: Strip) -> ZoneFigures:
    return _figures(strip.area, strip.zones.values())


def _of_wall(wind: WallWind, anchors: Anchors) -> ComponentFigures:
    return ComponentFigures(
        _of_strip(wind.strip),
        OutOfPlane(
            abs(wind.strip.worst.pressure),
            wind.strip.span,
            on_longest=abs((wind.tallest or wind.strip).worst.pressure),
            on_least_area=wind.on_least_area,
        ),
        wind.parapet and _of_strip(wind.parapet),
        wind_anchorage={name: each.force.value for name, each in anchors.items() if name is not None} or None,
        foot_wind_anchorage=anchors[None].force.value if None in anchors else None,
    )


def _notes(basis: Basis, framing: Framing, beams: Mapping[str, ComponentWind], free: Sequence[Member]) -> Notes:
    notes = Notes()
    if free:
        notes.warn(
            "free-standing-wall",
            f"All or part of {listed([wall.key for wall in free], most=MOST_NAMED)} stands outside what is enclosed. "
            "Wind on a free-standing wall is not calculated.",
            "Design that length and its supports for it, and give its force on the building in [[lateral_loads]].",
        )
    if beams:
        notes.assume(
            "Roof members that carry deck directly, with up to "
            f"{quantity_text(LARGEST_COMPONENT, Kind.AREA, basis.units)} on a span, take the worse of C&C and MWFRS "
            "wind. All others take MWFRS wind."
        )
        notes.leave_out("Wind on the roof deck and its fasteners.")
    if stated := [member.key for member in framing.members if member.start is None and member.key in beams]:
        notes.assume(
            f"With no location, {listed(stated, most=MOST_NAMED)} may be anywhere on the roof, so the worst "
            "component wind zone is taken all along each.",
            remedy="Give a location, or state wind_up and wind_down.",
        )
    return notes
