"""What the tsunami step warns of, and what it leaves out."""

from collections.abc import Iterator

from shapely import Polygon

from calcbook.model import Building, Edition
from calcbook.model.buoyant import enclosed_levels
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import enclosed, footprint, slab
from calcbook.model.plan.regions import NOTICEABLE_AREA
from calcbook.model.plan.shapes import joined, less
from calcbook.model.plan.tolerance import BRACING_REACH
from calcbook.standards.asce7 import tsunami as provisions
from calcbook.steps.tsunami.calc.building import BuildingLoads
from calcbook.steps.tsunami.calc.drag import faced_levels
from calcbook.steps.tsunami.calc.parts import flooded_floors


def notices(edition: Edition, building: Building, loads: BuildingLoads | None) -> Notes:
    notes = Notes()
    if loads is None:
        notes.warn(
            "tsunami-objects-only",
            "Only the buoyancy of objects is calculated.",
            "Give tsunami.depth for the loads on the building.",
        )
    else:
        notes.include(_building_notices(building, loads))
    if older := provisions.EDITION[edition].borrows_from:
        notes.warn(
            "tsunami-earlier-edition",
            f"The tsunami loads and combinations are those of ASCE {older}.",
            f"Check them against Chapter 6 of ASCE {edition}.",
        )
    return notes


def _building_notices(building: Building, loads: BuildingLoads) -> Notes:
    notes, depth = Notes(), loads.site.depth.value
    walled = enclosed_levels(building)
    if not loads.drags:
        wanted = "tsunami.width, or enclosed levels with outlines" if loads.site.flows else "tsunami.speed"
        notes.warn("tsunami-drag-missing", "The overall tsunami drag is NOT calculated.", f"Give {wanted}.")
    elif walled and walled[-1].elevation - building.grade < depth:
        notes.warn(
            "tsunami-overtops",
            "The tsunami overtops the building. Drag is taken over the full depth; the top level takes the excess.",
        )
    if loads.drags:
        _note_drag_left_out(building, notes, depth)
    retaining = {floor.level for floor in loads.retained if floor.roof is None or _is_all_roof(building, floor.level)}
    retaining |= {level.name for level in building.levels if level.is_canopy}  # one with no parapet holds no water
    if draining := [level.name for level in flooded_floors(building, depth) if level.name not in retaining]:
        notes.warn(
            "tsunami-floor-drains",
            f"The tsunami floods level {', '.join(draining)}, which is taken to drain freely.",
            "If a solid perimeter holds water there, list it under [[tsunami.retained]].",
        )
    return notes


def _is_all_roof(building: Building, name: str) -> bool:
    level = building.level(name)
    return less(footprint(level), joined([Polygon(roof.outline) for roof in level.roofs])).area < NOTICEABLE_AREA


def _note_drag_left_out(building: Building, notes: Notes, depth: float) -> None:
    faced = faced_levels(building)
    for level in building.levels:
        height = level.elevation - building.grade
        if 0 < height < depth and less(footprint(level), enclosed(level)).area > NOTICEABLE_AREA:
            notes.warn(
                "tsunami-open-part",
                f'The tsunami covers an open deck or roof of level "{level.name}", which has no face in the overall '
                "drag. Uplift on it is NOT calculated.",
                "List its posts and edges under [[tsunami.components]].",
            )
        over = next((other for other in faced if other.elevation > level.elevation), None)
        if level.kind != "mezzanine" or level in faced or over is None or not (level.outline and over.outline):
            continue
        foot = max([building.grade, *(other.elevation for other in faced if other.elevation <= level.elevation)])
        is_wet = foot < level.elevation and (foot + level.elevation) / 2 - building.grade < depth
        if is_wet and slab(level).dwithin(enclosed(over).boundary, BRACING_REACH):
            notes.warn(
                "tsunami-mezzanine",
                f'The mezzanine "{level.name}" braces a wall that the tsunami reaches, but is given no share of the '
                "drag, which goes to the floors above and below it. It must be designed for the length that it braces.",
            )


def not_covered(building: Building, loads: BuildingLoads | None) -> Iterator[str]:
    if loads is None:
        return
    yield (
        "Tsunami: the inundation analysis, scour and foundations, impact of particular debris, and the earthquake "
        "before it. Drag, wall forces and impact are not carried to the frames or members."
    )
    if flooded := [level.name for level in flooded_floors(building, loads.site.depth.value)]:
        yield f"Tsunami uplift from trapped air or surge under the raised slab of level {', '.join(flooded)}."
