"""The limits of the snow calculation that this building runs into."""

from itertools import combinations

import shapely
from shapely import Polygon

from calcbook.mechanics.lines import dot
from calcbook.model import Basis
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import deck_areas, enclosed, footprint, surface_at
from calcbook.model.plan.facets import Facet, planes_of
from calcbook.model.plan.regions import NOTICEABLE_AREA
from calcbook.model.plan.shapes import common, joined, less, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import snow as provisions
from calcbook.standards.asce7 import snow_drifts
from calcbook.steps.snow.calc.areas import Roofscape, SnowArea
from calcbook.steps.snow.calc.ice_dams import IceDam
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.calc.roofs import RoofSurface
from calcbook.units import Kind, quantity_text

_SHORTEST_JOINT = 1.0  # ft


def limit_notes(basis: Basis, snow: RoofSnow) -> Notes:
    notes, scape = Notes(), snow.scape
    snowy = [area for area in scape.reported if area.loads and area.uniform.flat.value]
    if any(not snow_drifts.can_slide(area.uniform.slope.value, slippery=True) for area in snowy):
        notes.leave_out("Ponding of rain and meltwater on flat roofs.")
    for area in snowy:
        _note_open_air(basis, scape, area, notes)
        if area.is_terrace:
            notes.warn(
                "floor-on-sloped-roof",
                f'The load "{", ".join(area.loads)}" has no roof live load, but lies on the sloped roof '
                f"{area.roof.name}. It is taken as a flat deck that sheds no snow.",
                "Give it roof_live, or a flat roof of its own.",
            )
    for dam in snow.ice_dams:
        _note_ice_dam(basis, snow, dam, notes)
    for area in snow.unbalanced:
        plan = Polygon(area.roof.placed.outline if area.roof.placed else ())
        if plan.envelope.area - plan.area > NOTICEABLE_AREA:
            notes.warn(
                "unbalanced-snow-one-ridge",
                f"The sloped roof {area.roof.name} is not a rectangle along the axes. Unbalanced snow takes one "
                "ridge, down the middle of its extent.",
                "Give each wing its own entry in [[roofs]].",
            )
    for roof in dict.fromkeys(area.roof for area in snowy):
        _note_lost_overhang(scape, roof, notes)
    sloped = dict.fromkeys(area.roof for area in snowy if area.roof.form.shape != "flat")
    for first, second in combinations(sloped, 2):
        _note_joints(first, second, notes)
    return notes


def _note_open_air(basis: Basis, scape: Roofscape, area: SnowArea, notes: Notes) -> None:
    """No heat comes from below a canopy, a free roof or an open deck."""
    factors, level = area.uniform.factors, area.roof.level
    unheated = provisions.EDITION[basis.edition].thermal["unheated"]
    if factors is None or factors.thermal.value >= unheated:
        return
    outdoors = area.shape if area.roof.is_open else common(area.shape, less(footprint(level), enclosed(level)))
    lying = {
        deck.load.name
        for deck in deck_areas(scape.building, level)
        if common(deck.shape, outdoors).area > NOTICEABLE_AREA
    }
    for load in (scape.building.loads[name] for name in area.loads if area.roof.is_open or name in lying):
        if load.Ct is None and load.thermal is None:
            notes.warn(
                "open-roof-taken-as-heated",
                f'The load "{load.name}" on level {level.name} has open air under it, but takes the building\'s Ct = '
                f"{factors.thermal.value:.3g} in place of {unheated:g}.",
                'Give it, or a load of its own there, thermal = "unheated".',
            )


def _note_ice_dam(basis: Basis, snow: RoofSnow, dam: IceDam, notes: Notes) -> None:
    roof, ice = dam.area.roof, quantity_text(dam.pressure.value, Kind.PRESSURE, basis.units)
    if not dam.is_carried:
        notes.warn(
            "ice-dams-left-out",
            f"Ice dams may form on the overhanging eaves of the warm roof {roof.name}. Their load of {ice} "
            f"({provisions.ICE_DAMS.of(basis.edition)}, not confirmed) is NOT included.",
            "Give its level an outline.",
        )
        return
    if dam.area.table.roof_R is None:
        notes.warn(
            "ice-dams-assumed",
            f"The insulation of the warm roof {roof.name} is not stated, so its eave overhangs take ice dams of {ice}.",
            "Give snow.roof_R: there are none from 30, or from 20 with ventilation.",
        )
    if not roof.form.slope:
        notes.assume(f"The flat roof {roof.name} is taken to drain over its whole overhang, which takes ice dams.")
    if snow.stated_on(roof.level):
        notes.leave_out(f"Ice dams on the members of level {roof.level.name} that have no location.")


def _note_lost_overhang(scape: Roofscape, roof: RoofSurface, notes: Notes) -> None:
    if not (roof.placed and roof.overhang):
        return
    level = roof.level
    beside = less(footprint(level), joined([Polygon(ring) for ring in (roof.placed.outline, *level.abuts)]))
    for plane in planes_of(roof.placed):
        for part in polygons(common(plane.shape, beside)):
            at = part.representative_point()
            if plane.elevation((at.x, at.y)) > surface_at(scape.building, level, (at.x, at.y)) + COINCIDE:
                notes.assume(
                    f"Where {roof.name} overhangs another part of level {level.name}, only the deck below is loaded: "
                    "the overhang takes no weight or snow."
                )


def _note_joints(first: RoofSurface, second: RoofSurface, notes: Notes) -> None:
    both = f"{first.name} and {second.name}"
    for one, other in ((one, other) for one in first.facets for other in second.facets):
        if one.uphill == other.uphill or (joint := _joint(one, other)) is None:
            continue
        if not dot(one.uphill, other.uphill):
            notes.assume(
                f"Where {both} meet in a valley, each roof's balanced and unbalanced snow runs up to the valley line. "
                "No more is added for snow that slides or drifts into it."
            )
        elif dot(one.uphill, (one.shape.centroid.x - joint.x, one.shape.centroid.y - joint.y)) > 0:
            notes.warn(
                "snow-in-level-valley",
                f"{both} drain to one level valley, as a folded or sawtooth roof does. Snow cannot shed from it and "
                "gathers there, which is NOT included.",
                "Check the members along it.",
            )
        elif snow_drifts.can_be_unbalanced(one.slope) or snow_drifts.can_be_unbalanced(other.slope):
            notes.warn(
                "monoslopes-meet-at-ridge",
                f"{both} meet at a ridge, but unbalanced snow across it is NOT included.",
                "Describe them as one gable, or check it by hand.",
            )


def _joint(one: Facet, other: Facet) -> shapely.Point | None:
    """A point of a line on which two planes meet with no step."""
    for strip in polygons(common(one.shape.buffer(COINCIDE / 10, join_style="mitre"), other.shape)):
        at = strip.representative_point()
        if (
            strip.length > 2 * _SHORTEST_JOINT
            and abs(one.elevation((at.x, at.y)) - other.elevation((at.x, at.y))) < COINCIDE
        ):
            return at
    return None
