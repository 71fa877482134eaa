"""Roofs, equipment and stated forces that follow the rules, but may not be what was meant."""

from collections import defaultdict

import shapely

from calcbook.model import Axis, Building, Framing, Level, Member, PlacedRoof, Point
from calcbook.model.plan.decks import facets_on, slab
from calcbook.model.plan.shapes import between
from calcbook.model.plan.tolerance import PARALLEL
from calcbook.reading.findings import Findings
from calcbook.reading.plausible import doubt, doubt_equipment, doubt_roof
from calcbook.reading.roofs import TypedRoof
from calcbook.reading.settings.placed import LateralLoadTable
from calcbook.reading.tables import Tables
from calcbook.units import System

_STEEP = 10.0  # degrees: under a flatter roof, trusses may be level and span either way
_FARTHEST_FORCE = 10.0  # ft outside its level


def doubt_placed(tables: Tables, building: Building, framing: Framing, roofs: list[TypedRoof], system: System) -> None:
    """There is no mistake, so each roof and each unit is the entry of its own number."""
    findings = tables.findings
    for index, typed in enumerate(roofs):
        level = building.level(typed.roof.level)
        doubt_roof(findings, index, typed.roof, level, system)
        if (name := typed.roof.load or level.load) and not (load := building.loads[name]).takes_weather:
            findings.warn(
                "roof-without-roof-load",
                typed.place,
                f'The load of this roof, "{load.name}", has no roof_live, so its members take no roof live load and '
                "no wind. Give the roof its own load; for a terrace, say exposed = true.",
                typed.roof.name,
            )
    for index, unit in enumerate(building.equipment):
        doubt_equipment(findings, index, unit, system)
    for index, table in tables.each("lateral_loads", LateralLoadTable):
        doubt(findings, findings.key("lateral_loads", index, "force"), "lateral force", table.force, system)
        levels = (building.level(each.level) for each in building.lateral_loads if each.at and each.at == table.at)
        if table.at and any(_passes_by(level, table.at, table.axis) for level in levels if level.outline):
            message = "This force's line of action is well outside its level, so it twists the building. Check it."
            findings.warn("force-outside-level", findings.key("lateral_loads", index, "at"), message)
    _doubt_ridges(building, framing, findings)


def _passes_by(level: Level, point: Point, axis: Axis) -> bool:
    across, bounds = int(axis == "x"), slab(level).bounds
    return not bounds[across] - _FARTHEST_FORCE <= point[across] <= bounds[across + 2] + _FARTHEST_FORCE


def _doubt_ridges(building: Building, framing: Framing, findings: Findings) -> None:
    """Rafters and trusses run up a slope. Where none of a roof's do, its ridge is likely typed the wrong way."""
    spanning: dict[str, list[Member]] = defaultdict(list)
    for member in framing.members:
        if member.field and (member.role == "rafter" or member.is_truss):
            spanning[member.level].append(member)
    for name, members in spanning.items():
        level_with: dict[PlacedRoof, list[tuple[Member, bool]]] = defaultdict(list)
        for facet in (each for each in facets_on(building, building.level(name)) if each.roof.form.shape != "hip"):
            for member in members if any(facet.uphill) and facet.slope > _STEEP else ():
                if (
                    member.start
                    and member.end
                    and facet.shape.intersects(shapely.Point(between(member.start, member.end, 0.4)))
                ):
                    climb = abs(facet.from_eave(member.end) - facet.from_eave(member.start))
                    level_with[facet.roof].append((member, climb <= PARALLEL * member.length))
        for roof, found in level_with.items():
            if all(is_level for _, is_level in found):
                message = f'These run along the ridge of roof "{roof.name}", and none up its slope. Check its ridge.'
                findings.warn("framing-along-ridge", found[0][0].place, message, roof.name)
