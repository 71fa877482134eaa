"""The snow step: works out every snow load, and hands each arrangement to the takedown."""

from typing import Any

from calcbook.document import Hazard, Link, Report, Value
from calcbook.errors import setting_error
from calcbook.formula import Expr
from calcbook.model import Basis, Building, Framing, Level, weather
from calcbook.model.notes import Override
from calcbook.model.plan.decks import cover
from calcbook.model.plan.regions import NOTICEABLE_AREA
from calcbook.model.plan.roof import sloped_parts
from calcbook.model.plan.shapes import common
from calcbook.standards.asce7 import snow_drifts
from calcbook.standards.asce7.snow import FLAT_ROOF, Site
from calcbook.standards.asce7.snow_drifts import Unbalanced
from calcbook.steps.snow.calc import spans as snow_spans
from calcbook.steps.snow.calc import uneven as snow_uneven
from calcbook.steps.snow.calc.cases import RoofSnow, arrangements
from calcbook.steps.snow.calc.spans import Stated
from calcbook.steps.snow.calc.uniform import UniformSnow, computed_roof_load, uniform_snow
from calcbook.steps.snow.report.sheets import criteria, sheets
from calcbook.steps.snow.settings import Snow
from calcbook.units import Kind, System, quantity_text, shown

NOT_COVERED = (
    "Snow: curved, sawtooth and folded-plate roofs, valleys, ice dams and icicles at eaves, snow on open frames "
    "and solar panels, and ponding under snow.",
)


def run(basis: Basis, building: Building, framing: Framing, table: Snow) -> Hazard:
    warnings = list(weather.reach_notes(building, framing, "snow").warning_texts)
    snow = _roof_snow(basis, building, framing, table, warnings)
    lie_clear = table.stated_members == "balanced"
    cases = arrangements(snow, lie_clear)
    peaks = {level.name: peak for level in snow.levels if (peak := _stated_peak(snow, level))}
    warnings += [_stated_warning(name, peak, table, basis.units) for name, peak in peaks.items()]
    snow.uniform.assumptions.extend(_span_assumptions(snow))
    overrides = [
        Override(
            f'The fetch of "{unit.name}"', f"It is stated as {quantity_text(unit.fetch, Kind.LENGTH, basis.units)}."
        )
        for unit in table.units
        if unit.fetch
    ]
    if peaks and lie_clear:
        what = "Uneven snow on the stated members of " + ", ".join(peaks)
        overrides.append(Override(what, "They are stated to lie clear of it."))
    if table.roof is not None:
        reason = table.reason or "A fixed roof snow load is stated."
        overrides.append(Override("The computed roof snow load", reason, FLAT_ROOF.of(basis.edition)))
        warnings += _fixed_load_warnings(basis, building, table, table.roof)
    warnings += [
        *snow.uniform.warnings,
        *_unplaced_warnings(snow),
        *_outline_warnings(snow),
        *_plan_warnings(snow, basis.units),
    ]
    report = Report(
        results={"snow": _results(snow, basis.units)},
        sheets=sheets(basis, table, snow, cases, warnings),
        criteria=criteria(basis, table, snow),
        headlines=((Link("snow", "Flat roof snow load"), Value(snow.uniform.flat.value, Kind.PRESSURE)),),
        warnings=tuple(warnings),
        assumptions=tuple(snow.uniform.assumptions),
        overrides=tuple(overrides),
        not_covered=NOT_COVERED,
    )
    return Hazard(report, tuple(cases), flat_roof_snow=snow.uniform.flat.value)


def _roof_snow(basis: Basis, building: Building, framing: Framing, table: Snow, warnings: list[str]) -> RoofSnow:
    levels = weather.loaded_levels(building, framing, "snow")
    uniform = uniform_snow(basis, building, table, any(not building.slope_at(level) for level in levels))
    _refuse_sloped_terrace(building, framing, uniform)
    site, roof = uniform.site, building.roof
    walls = snow_uneven.obstructions(building, levels, table)
    slides = snow_uneven.slides(basis, uniform, levels, table, walls) if uniform.flat.value or table.sliding else []
    lopsided = roof.shape in ("gable", "hip") and snow_drifts.can_be_unbalanced(roof.slope)
    if site is None:
        if table.drifts or table.units:
            raise setting_error("snow.ground", "Drifts need the ground snow load", "Give ground as well as roof.")
        if walls or lopsided:
            warnings.append(
                "This roof gathers drifts or unbalanced snow, but they are NOT included: give snow.ground for them."
            )
    stated = [Stated(member) for level in levels for member in weather.stated_members(building, framing, level)]
    if site is None or not site.ground.value:
        return RoofSnow(levels, uniform, stated, [], slides)
    drifts, width = snow_uneven.drifts(site, uniform, walls), uniform.eave_to_ridge
    if lopsided and width is None:
        warnings.append(
            "This roof needs unbalanced snow, but it is NOT included: "
            "give the top level an outline, or state snow.eave_to_ridge."
        )
    if not lopsided or width is None:
        return RoofSnow(levels, uniform, stated, drifts, slides)
    spanned = [
        Stated(member, snow_spans.span_of(member, width.value, top.overhang) if member.level == top.name else "other")
        for top in building.levels[-1:]
        for member, _ in stated
    ]
    loads, choice = _unbalanced(site, uniform, width, table, snow_spans.roof_system(building, framing, spanned))
    return RoofSnow(
        levels, uniform, stated if table.stated_members == "peak" else spanned, drifts, slides, loads, choice
    )


def _refuse_sloped_terrace(building: Building, framing: Framing, uniform: UniformSnow) -> None:
    """A terrace is flat, so it must not shed snow as the roof beside it does."""
    if uniform.sloped.value >= uniform.flat.value or not building.levels:
        return
    top = building.levels[-1]
    for load in weather.loads_taking(building, framing, top, "snow"):
        if not load.is_roof:
            raise setting_error(
                f"loads.{load.name}.exposed",
                f'The exposed deck "{load.name}" is on level {top.name}, all of which slopes and sheds snow',
                "Put a flat deck on a level of its own, under the eave, or state its snow.",
            )


def _unbalanced(
    site: Site, uniform: UniformSnow, width: Expr, table: Snow, system: snow_spans.System
) -> tuple[tuple[Unbalanced, ...], str]:
    """The loads that apply, and on a narrow roof why."""
    narrow = snow_drifts.is_narrow(width.value)
    if narrow and (table.rafters or (table.rafters is None and system == "rafters")):
        source = "are stated to" if table.rafters else "in the schedule"
        return (snow_drifts.unbalanced_on_rafters(site),), f"Simple rafters {source} span from ridge to eave."
    general = snow_drifts.unbalanced(site, uniform.sloped, uniform.slope, width)
    if not narrow:
        return (general,), ""
    if table.rafters is None and system == "unknown":
        return (general, snow_drifts.unbalanced_on_rafters(site)), (
            "The members do not show whether this narrow roof is one of simple rafters from ridge to eave, "
            "so both loads are carried. State snow.rafters to take only one."
        )
    why = "trusses span the whole roof" if table.rafters is None else "the roof is stated to have none"
    return (general,), f"The load for simple rafters on a narrow roof does not apply: {why}."


def _stated_peak(snow: RoofSnow, level: Level) -> float:
    """The greatest pressure that stands in for uneven snow on a level's stated members, if any does."""
    stated, balanced = snow.stated_on(level), snow.uniform.balanced(level).value
    peaks = [balanced + snow.surcharge(level)] if stated else []
    if snow.uniform.building.slope_at(level) and any(each.span == "other" for each in stated):
        peaks += [load.leeward.value + load.surcharge.value for load in snow.unbalanced]
    return max((peak for peak in peaks if peak > balanced), default=0.0)


def _span_assumptions(snow: RoofSnow) -> list[str]:
    hip = ", clear of the hips" if snow.uniform.building.roof.shape == "hip" else ""
    return [
        f"By their spans, these stated members are taken to run {where}, and carry the unbalanced snow as it lies, "
        f'each way: {names}. If any runs along the ridge instead, locate it or set snow.stated_members = "peak".'
        for span, where in (("both slopes", f"from eave to eave{hip}"), ("one slope", "from ridge to eave"))
        if (names := ", ".join(each.member.name for each in snow.stated if each.span == span))
    ]


def _stated_warning(level: str, peak: float, table: Snow, system: System) -> str:
    pressure = quantity_text(peak, Kind.PRESSURE, system)
    start = f"Level {level} has uneven snow, up to {pressure}, and stated members that cannot be placed in it"
    if table.stated_members == "balanced":
        return f"{start}, which take none of it."
    return (
        f"{start}, which take that peak all over. "
        'Locate them, or set snow.stated_members = "balanced" if they lie clear of it.'
    )


def _fixed_load_warnings(basis: Basis, building: Building, table: Snow, fixed: float) -> list[str]:
    warnings = []
    computed = computed_roof_load(basis, building, table)
    if computed is not None and computed > fixed * (1 + 1e-9):
        standard = quantity_text(computed, Kind.PRESSURE, basis.units)
        warnings.append(f"The fixed roof snow load is less than the standard's uniform load of {standard}.")
    if basis.edition == "7-22":
        warnings.append(
            "ASCE 7-22 factors snow as a strength-level load. Check that the fixed roof snow load is one: "
            "a value written for an older edition is too small."
        )
    return warnings


def _unplaced_warnings(snow: RoofSnow) -> list[str]:
    if not snow.levels:
        return []
    loose = [("drift", d.at.name, d.at.level) for d in snow.drifts if d.at.edge is None and d.drift.triangles]
    loose += [("sliding snow", slide.name, slide.level) for slide in snow.slides if slide.edge is None]
    return [
        f'The {what} "{name}" reaches no {"located " if level else ""}member: give it a level and a line.'
        for what, name, level in loose
    ]


def _outline_warnings(snow: RoofSnow) -> list[str]:
    """Where the levels do not say enough for drifts to be found."""
    warnings = []
    for level in snow.levels:
        higher = [other for other in snow.uniform.building.levels if other.elevation > level.elevation]
        if not level.outline and (level.parapet or higher):
            warnings.append(f"Level {level.name} has no outline, so no drift is found on it: state any that it has.")
        elif undrawn := ", ".join(other.name for other in higher if not other.outline):
            warnings.append(f"Level {undrawn} has no outline, so no drift is found against it on level {level.name}.")
    for upper in dict.fromkeys(placed.at.upper for placed in snow.drifts):
        if upper and not (upper.load or upper.zones or upper.cladding):
            warnings.append(
                f"Level {upper.name} has no deck, yet is taken as solid: drifts lie around it, not under it."
            )
    return warnings


def _plan_warnings(snow: RoofSnow, system: System) -> list[str]:
    building, warnings = snow.uniform.building, []
    for level in snow.levels:
        hidden = common(weather.loaded_deck(building, level, "snow"), cover(building, level)).area
        if hidden > NOTICEABLE_AREA:
            warnings.append(
                f"{quantity_text(hidden, Kind.AREA, system)} of the roof of level {level.name} lies under a higher "
                "level, and takes snow as well. If it is indoors, give it a zone with a floor load."
            )
    if snow.unbalanced and any(p.shape.envelope.area - p.shape.area > NOTICEABLE_AREA for p in sloped_parts(building)):
        warnings.append(
            "The sloped roof is not a rectangle along the axes. Unbalanced snow takes one ridge, down the middle of "
            "its extent; wings and valleys need their own check."
        )
    return warnings


def _results(snow: RoofSnow, system: System) -> dict[str, Any]:
    def pressure(value: float) -> float:
        return shown(value, Kind.PRESSURE, system)

    def length(value: float) -> float:
        return shown(value, Kind.LENGTH, system)

    uniform = snow.uniform
    results: dict[str, Any] = {
        "pf": pressure(uniform.flat.value),
        "ps": pressure(uniform.sloped.value),
        "pm": pressure(0 if uniform.minimum is None else uniform.minimum.value),
        "rain_on_snow": pressure(0 if uniform.rain is None else uniform.rain.value),
        "Cs": 1.0,
        **{name: factor.value for name, factor in uniform.factors.items()},
    }
    for load in snow.unbalanced[:1]:
        results["unbalanced"] = {
            "windward": pressure(load.windward.value),
            "leeward": pressure(load.leeward.value),
            "surcharge": pressure(load.surcharge.value),
            "extent": length(load.extent.value),
        }
    for placed in snow.drifts:
        drift, figures = placed.drift, {"height": 0.0, "pd": 0.0, "width": 0.0}
        if drift.triangles:
            _, height, peak, width = drift.triangles[drift.higher]
            figures = {"height": length(height.value), "pd": pressure(peak.value), "width": length(width.value)}
        results.setdefault("drifts", {})[placed.at.name] = figures
    for slide in snow.slides:
        figures = {"surcharge": pressure(slide.pressure.value), "width": length(slide.reach.value)}
        results.setdefault("sliding", {})[slide.name] = figures
    return results
