"""Which of the uniform and uneven snow loads a building's roofs take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcbook.errors import setting_error
from calcbook.formula import Step
from calcbook.model import Basis, Building, Framing, Level
from calcbook.model.notes import Notes
from calcbook.standards.asce7.snow import SnowSite
from calcbook.standards.asce7.snow_drifts import with_winter_wind
from calcbook.steps.snow.calc import drifts, spans
from calcbook.steps.snow.calc.areas import Roofscape, SnowArea, roofscape
from calcbook.steps.snow.calc.drifts import PlacedDrift, Projection
from calcbook.steps.snow.calc.ice_dams import IceDam, ice_dams
from calcbook.steps.snow.calc.sliding import SlidingSnow, slides
from calcbook.steps.snow.calc.spans import StatedMember
from calcbook.steps.snow.calc.surcharges import Surcharge
from calcbook.steps.snow.calc.unbalanced import UnbalancedSnow, can_be_unbalanced, unbalanced_snow
from calcbook.steps.snow.settings import Snow


@dataclass(frozen=True, kw_only=True)
class RoofSnow:
    """All the snow of a project. `stated` are the members that take it and have no location."""

    scape: Roofscape
    stated: Sequence[StatedMember]
    stated_lie_clear: bool  # of any uneven snow that they cannot be placed in
    slides: Sequence[SlidingSnow]
    units: Sequence[Projection]
    ice_dams: Sequence[IceDam]
    drifts: Sequence[PlacedDrift] = ()
    unbalanced: Mapping[SnowArea, UnbalancedSnow] = field(default_factory=dict)

    @property
    def levels(self) -> Sequence[Level]:
        return self.scape.levels

    @property
    def minimum(self) -> Step | None:
        """It is the same on every roof that has it, as is `rain`."""
        return next((area.uniform.minimum for area in self.scape.reported if area.uniform.minimum is not None), None)

    @property
    def rain(self) -> Step | None:
        return next((area.uniform.rain for area in self.scape.reported if area.uniform.rain is not None), None)

    @property
    def formed_drifts(self) -> list[PlacedDrift]:
        return [placed for placed in self.drifts if placed.drift.triangles]

    @property
    def carried_dams(self) -> list[IceDam]:
        return [dam for dam in self.ice_dams if dam.is_carried]

    def peak_surcharge(self, level: Level) -> float:
        """The greatest that any drift or sliding snow adds on a level."""
        surcharges = [slide.pressure.value for slide in self.slides if slide.level == level]
        for placed in self.drifts:
            if placed.at.level == level:
                surcharges += [triangle.peak.value for triangle in placed.drift.triangles.values()]
        return max(surcharges, default=0.0)

    def sliding_on(self, level: Level) -> dict[str, Surcharge]:
        """By name."""
        return {
            slide.name: Surcharge("sliding snow", slide.edge, slide.pressure.value, slide.reach.value, uniform=True)
            for slide in self.slides
            if slide.edge and slide.level == level
        }

    def stated_on(self, level: Level) -> list[StatedMember]:
        return [each for each in self.stated if each.member.level == level.name]


def roof_snow(basis: Basis, building: Building, framing: Framing, table: Snow, *, notes: Notes) -> RoofSnow:
    scape = roofscape(basis, building, framing, table)
    site, units = scape.site, drifts.projections(scape, table, notes)
    locations = drifts.drift_locations(scape, table, units)
    snow = RoofSnow(
        scape=scape,
        stated=spans.stated_members(scape, framing),
        stated_lie_clear=table.stated_members == "balanced",
        slides=slides(basis.edition, scape, table),
        units=units,
        ice_dams=ice_dams(basis.edition, scape),
    )
    if site is None:
        if table.drifts or table.units:
            raise setting_error("snow.ground", "Drifts need the ground snow load", "Give ground as well as roof.")
        if locations or any(map(can_be_unbalanced, scape.reported)):
            notes.warn(
                "uneven-snow-needs-ground-load",
                "This roof gathers drifts or unbalanced snow, but they are NOT included.",
                "Give snow.ground for them.",
            )
    if site is None or not site.ground.value:
        return snow
    snow = replace(snow, drifts=drifts.drifts(site, scape, locations, notes))
    spanned = [spans.with_span(each) if can_be_unbalanced(each.widest) else each for each in snow.stated]
    return replace(
        snow,
        stated=snow.stated if table.stated_members == "peak" else spanned,
        unbalanced=_unbalanced(site, scape, framing, spanned, notes),
    )


def _unbalanced(
    site: SnowSite, scape: Roofscape, framing: Framing, stated: list[StatedMember], notes: Notes
) -> dict[SnowArea, UnbalancedSnow]:
    found = {}
    for area in filter(can_be_unbalanced, scape.reported):
        if (width := area.uniform.eave_to_ridge) is None:
            notes.warn(
                "unbalanced-snow-needs-width",
                "This roof needs unbalanced snow, but it is NOT included.",
                "Give the top level an outline, or state snow.eave_to_ridge.",
            )
            continue
        windy = site if area.roof is scape.main_roof else with_winter_wind(site)
        found[area] = unbalanced_snow(windy, area, width, spans.roof_system(scape, area.roof, framing, stated))
        if len(found[area].loads) > 1:
            notes.assume(
                "A narrow roof of unknown framing takes both forms of unbalanced snow.",
                remedy="State snow.rafters to take only one.",
            )
        if windy is not site and found[area].loads[0].surcharge.value:
            drifts.warn_of_winter_wind(f"the unbalanced snow of {area.roof.name}", notes)
    return found
