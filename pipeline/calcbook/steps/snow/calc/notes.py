"""What the engineer must be told about the snow loads, once they are worked out."""

from calcbook.model import Basis, Level, weather
from calcbook.model.notes import Notes
from calcbook.model.plan.regions import NOTICEABLE_AREA
from calcbook.model.plan.shapes import common
from calcbook.standards.asce7 import snow as provisions
from calcbook.steps.snow.calc.limits import limit_notes
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.calc.roofs import walls_over
from calcbook.steps.snow.calc.uniform import computed_roof_load
from calcbook.steps.snow.settings import Snow
from calcbook.units import Kind, System, quantity_text


def closing_notes(basis: Basis, table: Snow, snow: RoofSnow) -> Notes:
    notes = Notes()
    for unit in table.units:
        if unit.fetch:
            fetch = quantity_text(unit.fetch, Kind.LENGTH, basis.units)
            notes.override(f'The fetch of "{unit.name}"', f"It is stated as {fetch}.")
    _note_stated_peaks(snow, basis.units, notes)
    _note_fixed_load(basis, table, snow, notes)
    notes.include(*(area.uniform.notes for area in snow.scape.reported))
    _note_spans(snow, notes)
    _note_unplaced(snow, notes)
    _note_outlines(snow, notes)
    _note_sheltered_roof(snow, basis.units, notes)
    notes.include(limit_notes(basis, snow))
    return notes


def _stated_peak(snow: RoofSnow, level: Level) -> float:
    """The greatest pressure that stands in for uneven snow on a level's stated members, if any does."""
    peaks = []
    for each in snow.stated_on(level):
        balanced = max(area.uniform.sloped.value for area in each.areas)
        blown = (snow.unbalanced[area].loads for area in each.areas if area in snow.unbalanced and each.span == "other")
        own = [load.leeward.value + load.surcharge.value for loads in blown for load in loads]
        peaks += [peak for peak in (balanced + snow.peak_surcharge(level), *own) if peak > balanced]
    return max(peaks, default=0.0)


def _note_stated_peaks(snow: RoofSnow, system: System, notes: Notes) -> None:
    peaks = {level.name: peak for level in snow.levels if (peak := _stated_peak(snow, level))}
    for level, peak in peaks.items():
        pressure = quantity_text(peak, Kind.PRESSURE, system)
        start = f"Level {level} has uneven snow, up to {pressure}, and stated members that cannot be placed in it"
        if snow.stated_lie_clear:
            notes.warn("stated-members-clear-of-uneven-snow", f"{start}, which take none of it.")
        else:
            notes.warn(
                "stated-members-take-peak-snow",
                f"{start}, which take that peak all over.",
                'Locate them, or set snow.stated_members = "balanced" if they lie clear of it.',
            )
    if peaks and snow.stated_lie_clear:
        notes.override(
            "Uneven snow on the stated members of " + ", ".join(peaks), "They are stated to lie clear of it."
        )


def _note_fixed_load(basis: Basis, table: Snow, snow: RoofSnow, notes: Notes) -> None:
    if table.roof is None:
        return
    reason = table.reason or "A fixed roof snow load is stated."
    notes.override("The computed roof snow load", reason, provisions.FLAT_ROOF.of(basis.edition))
    computed = max(computed_roof_load(basis, area.table, area.uniform) for area in snow.scape.reported)
    if computed > table.roof * (1 + 1e-9):
        standard = quantity_text(computed, Kind.PRESSURE, basis.units)
        notes.warn(
            "fixed-snow-below-standard",
            f"The fixed roof snow load is less than the standard's uniform load of {standard}.",
        )
    if provisions.EDITION[basis.edition].is_strength_level:
        notes.warn(
            "fixed-snow-strength-level",
            f"ASCE {basis.edition} factors snow as a strength-level load, and the fixed roof snow load is taken as "
            "one.",
            "Check that it is: a value written for an older edition is too small.",
        )


def _note_spans(snow: RoofSnow, notes: Notes) -> None:
    hipped = any(each.span == "both slopes" and each.widest.roof.form.shape == "hip" for each in snow.stated)
    hip = ", clear of the hips" if hipped else ""
    for span, where in (("both slopes", f"from eave to eave{hip}"), ("one slope", "from ridge to eave")):
        if names := ", ".join(each.member.name for each in snow.stated if each.span == span):
            notes.assume(
                f"By their spans, these stated members are taken to run {where}, and carry the unbalanced snow as "
                f"it lies, each way: {names}.",
                remedy='If any runs along the ridge instead, locate it or set snow.stated_members = "peak".',
            )


def _note_unplaced(snow: RoofSnow, notes: Notes) -> None:
    if not snow.levels:
        return
    loose = [("drift", each.at.name, each.at.level) for each in snow.formed_drifts if each.at.edge is None]
    loose += [("sliding snow", slide.name, slide.level) for slide in snow.slides if slide.edge is None]
    for what, name, level in loose:
        notes.warn(
            "snow-surcharge-not-placed",
            f'The {what} "{name}" reaches no {"located " if level else ""}member.',
            "Give it a level and a line.",
        )


def _note_outlines(snow: RoofSnow, notes: Notes) -> None:
    """Where the levels do not say enough for drifts to be found."""
    for level in snow.levels:
        higher = [
            other
            for other in snow.scape.building.levels
            if other.elevation > level.elevation and not (other.is_ceiling or other.is_canopy)
        ]
        if not level.outline and (level.parapet or higher):
            notes.warn(
                "drifts-need-roof-outline",
                f"Level {level.name} has no outline, so no drift is found on it.",
                "State any that it has.",
            )
        elif undrawn := ", ".join(other.name for other in higher if not other.outline):
            notes.warn(
                "drifts-need-upper-outline",
                f"Level {undrawn} has no outline, so no drift is found against it on level {level.name}.",
            )
    for upper in dict.fromkeys(placed.at.upper.level for placed in snow.drifts if placed.at.upper):
        if not (upper.load or upper.zones or upper.roofs or upper.cladding):
            notes.warn(
                "drift-against-open-level",
                f"Level {upper.name} has no deck, yet is taken as solid: drifts lie around it, not under it.",
            )


def _note_sheltered_roof(snow: RoofSnow, system: System, notes: Notes) -> None:
    building = snow.scape.building
    for level in snow.levels:
        hidden = common(weather.loaded_deck(building, level, "snow"), walls_over(building, level)).area
        if hidden > NOTICEABLE_AREA:
            notes.warn(
                "snow-under-higher-level",
                f"{quantity_text(hidden, Kind.AREA, system)} of the roof of level {level.name} lies under a higher "
                "level, and takes snow as well.",
                "If it is indoors, give it a zone with a floor load.",
            )
