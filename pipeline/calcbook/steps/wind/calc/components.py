"""Components and cladding: pressures by zone and effective area, and where the zones lie."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from shapely import Polygon

from calcbook.formula import Step, var
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import wind_components as figure
from calcbook.standards.asce7.wind_components import ComponentZone, RoofLayout
from calcbook.standards.asce7.wind_velocity import over_60_ft, velocity_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.massing import ExposedLevel
from calcbook.units import Kind, unit_size

_AREAS = {"US": ((10, 20, 50, 100, 200, 500), "ft²"), "SI": ((0.9, 2, 5, 10, 20, 50), "m²")}


class CladdingRow(NamedTuple):
    """One zone in one sense, at each area."""

    zone: ComponentZone
    inward: bool
    coefficients: list[Step]
    pressures: list[Step]


@dataclass(frozen=True, kw_only=True)
class Cladding:
    """For the whole building, or as if it ended at the level `up_to`. `roof` is None where the roof is not flat."""

    up_to: str | None
    areas: list[float]
    qh: Step
    a: Step
    rows: list[CladdingRow]
    roof: RoofLayout | None
    plan: Polygon  # of the largest roof
    is_tall: bool
    has_sheltering_parapet: bool


class Components(NamedTuple):
    whole: Cladding
    lower: Cladding | None


def components_of(conditions: Conditions, notes: Notes) -> Components:
    whole, floor = _cladding(conditions, None, notes), _low_roof(conditions)
    return Components(whole, _cladding(conditions, floor, notes) if floor else None)


def _low_roof(conditions: Conditions) -> ExposedLevel | None:
    """The highest roof within 60 ft, of a building that is over it. The taller building's figure may give it less."""
    floors = [facet.floor for facet in conditions.facets if not over_60_ft(facet.floor.height)]
    low = [floor for floor in floors if floor is not conditions.massing.top]
    return max(low, key=lambda floor: floor.height) if low and over_60_ft(conditions.massing.h.value) else None


def _cladding(conditions: Conditions, lower: ExposedLevel | None, notes: Notes) -> Cladding:
    site, massing, edition = conditions.site, conditions.massing, conditions.edition
    h, theta = (var("h", lower.height, Kind.LENGTH), 0.0) if lower else (massing.h, massing.theta.value)
    facets = [facet for facet in conditions.facets if not lower or facet.floor.height <= lower.height]
    sizes, label = _AREAS[conditions.basis.units]
    areas = sorted(set(conditions.wind.effective_areas or (size * unit_size(label) for size in sizes)))
    qh = velocity_pressure(site, h, "components", at="h", where="for components and cladding").q
    a = figure.edge_width(edition, massing.least, h, theta)
    parapet = min(facet.floor.level.parapet for facet in facets)
    rows = []
    for zone, inward in product(figure.zones(edition, h=h.value, theta=theta, parapet=parapet), (True, False)):
        coefficients = [figure.coefficient(zone, var("A", area, Kind.AREA), inward=inward) for area in areas]
        pressures = [
            figure.net_pressure(site, h=h.value, qh=qh, GCp=GCp, GCpi=conditions.GCpi, inward=inward)
            for GCp in coefficients
        ]
        rows.append(CladdingRow(zone, inward, coefficients, pressures))
    flat = figure.has_flat_roof(theta)
    others = "overhangs, parapets and roofs beside a step" if flat else "the sloped roof, overhangs and parapets"
    notes.leave_out(f"Components and cladding pressures on {others}")
    return Cladding(
        up_to=lower.name if lower else None,
        areas=areas,
        qh=qh,
        a=a,
        rows=rows,
        roof=figure.roof_layout(edition, h, a.value) if flat else None,
        plan=max(facets, key=lambda facet: facet.shape.area).plan,
        is_tall=over_60_ft(h.value),
        has_sheltering_parapet=figure.has_sheltering_parapet(h.value, parapet),
    )
