"""Components and cladding: pressures by zone and effective area, roof by roof, and where the zones lie."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from calcbook.formula import Expr, Step, var
from calcbook.model import Roof
from calcbook.model.notes import Notes
from calcbook.model.plan.shapes import common, joined, less
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import wind_components as chapter
from calcbook.standards.asce7 import wind_free_roofs as free
from calcbook.standards.asce7.wind_components import ComponentZone, Figure, Part
from calcbook.standards.asce7.wind_roof_figures import RoofSize, roof_figure
from calcbook.standards.asce7.wind_velocity import over_60_ft, velocity_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import grown
from calcbook.steps.wind.calc.floors import ExposedLevel
from calcbook.steps.wind.calc.free_roofs import FreeRoof, unplaced_canopies
from calcbook.steps.wind.calc.massing import least_width
from calcbook.steps.wind.calc.roofs import ExposedRoof
from calcbook.steps.wind.calc.zone_plans import ZonePlan
from calcbook.units import Kind, unit_size

_AREAS = {"US": ((10, 20, 50, 100, 200, 500), "ft²"), "SI": ((0.9, 2, 5, 10, 20, 50), "m²")}


class CladdingRow(NamedTuple):
    """One zone in one sense, at each area."""

    zone: ComponentZone
    inward: bool
    coefficients: list[Step]
    pressures: list[Step]


@dataclass(frozen=True, kw_only=True)
class Surface:
    """Zones that share one q: those of the walls, of one roof with its overhangs, or of one parapet."""

    q: Step
    GCpi: Expr | None
    a: Step
    rows: list[CladdingRow]

    @property
    def zones(self) -> list[ComponentZone]:
        return [row.zone for row in self.rows if row.inward]


@dataclass(frozen=True, kw_only=True)
class RoofCladding:
    """`regions` are by part and zone. A canopy with no outline has none."""

    name: str
    title: str
    level: str
    form: Roof
    figure: Figure
    surface: Surface
    regions: dict[tuple[Part, str], BaseGeometry]


class ParapetCladding(NamedTuple):
    roof: ExposedRoof
    top: float
    surface: Surface


@dataclass(frozen=True, kw_only=True)
class Cladding:
    """For the whole building, or as if it ended at the level `up_to`. One with no walls has none of theirs."""

    up_to: ExposedRoof | None
    areas: list[float]
    walls: Surface | None
    roofs: list[RoofCladding]
    parapets: list[ParapetCladding]
    main: Surface  # of the roof that sets h, sheltered only if every roof is
    flat_zones: list[str]  # those that a flat roof would have, if this one is no steeper than 7°
    is_tall: bool


class Components(NamedTuple):
    whole: Cladding
    lower: Cladding | None


class _Surfaces:
    """Each velocity pressure and width is worked once."""

    def __init__(self, conditions: Conditions, h: Expr) -> None:
        self.conditions, self.massing, self.edition, self.h = conditions, conditions.massing, conditions.edition, h
        sizes, label = _AREAS[conditions.basis.units]
        self.areas = sorted(set(conditions.wind.effective_areas or (size * unit_size(label) for size in sizes)))
        self.under = [roof for roof in self.massing.walled_roofs if self.massing.heights[roof].value <= h.value + 1e-6]
        self.steepest = max((roof.form.slope for roof in self.under), default=0.0)
        self.qh = velocity_pressure(conditions.site, h, "components", at="h", where="for components and cladding").q
        self.width = cache(self._width)

    def _width(self, least: float) -> Step:
        return chapter.edge_width(self.edition, var("B_min", least, Kind.LENGTH), self.h, self.steepest)

    def q_at(self, z: float, at: str, where: str) -> Step:
        if abs(z - self.h.value) < 1e-9:
            return self.qh
        return velocity_pressure(self.conditions.site, var("z", z, Kind.LENGTH), "components", at=at, where=where).q

    def size(self, roof: ExposedRoof, h: Expr | None = None) -> RoofSize:
        """A roof on another building than the main one goes by that building's width."""
        least, h = self.massing.least_under(roof), self.h if h is None else h
        return RoofSize(self.edition, roof.theta, h, var("B_min", least, Kind.LENGTH), self.width(least))

    def surface(self, zones: Sequence[ComponentZone], a: Step, q: Step | None = None) -> Surface:
        """With a `q` of its own it has no inside."""
        site, rows = self.conditions.site, []
        q, GCpi = (self.qh, self.conditions.GCpi) if q is None else (q, None)
        for zone, inward in product(zones, (True, False)):
            clause = chapter.pressure_clause(self.edition, zone.part, self.h.value)
            values = [chapter.coefficient(zone, var("A", area, Kind.AREA), inward=inward) for area in self.areas]
            pressures = [chapter.net_pressure(site, clause, q=q, GCp=one, GCpi=GCpi, inward=inward) for one in values]
            rows.append(CladdingRow(zone, inward, values, pressures))
        return Surface(q=q, GCpi=GCpi, a=a, rows=rows)

    def walls(self) -> Surface:
        """They are reduced only if every roof is gentle enough."""
        zones = chapter.wall_zones(self.edition, h=self.h.value, theta=self.steepest)
        return self.surface(zones, self.width(self.massing.least.value))

    def roof(self, roof: ExposedRoof, parapet: float) -> RoofCladding:
        size = self.size(roof)
        figure, outer = roof_figure(size, roof.form, parapet, steepest=self.steepest), grown(roof.whole, roof.overhang)
        shown = joined([facet.shape for facet in self.massing.facets if facet.roof is roof and not facet.is_open])
        parts: dict[Part, BaseGeometry] = {"roof": common(shown, roof.plan), "overhang": less(shown, roof.plan)}
        zones = (*figure.zones, *(() if parts["overhang"].is_empty else figure.overhangs))
        return RoofCladding(
            name=roof.name,
            title=roof.title,
            level=roof.floor.name,
            form=roof.form,
            figure=figure,
            surface=self.surface(zones, self.width(size.least.value)),
            regions=_cut(ZonePlan(outer, roof.form, roof.shaped_on).regions(figure), parts),
        )

    def _free_figure(self, theta: Expr, form: Roof, a: Step, G: Step, one: FreeRoof | None) -> Figure:
        flows, is_pitched = (one.flows, one.is_pitched) if one else (free.FLOWS, False)
        figure = free.component_figure(self.edition, is_pitched=is_pitched, theta=theta, a=a, G=G, flows=flows)
        if one and not one.is_attached:
            return figure
        return free.attached_figure(
            figure, roof_figure(RoofSize(self.edition, theta, self.h, self.massing.least, a), form)
        )

    def free_roof(self, one: FreeRoof, G: Step) -> RoofCladding:
        roof, least = one.roof, var("B_min", least_width(one.shape), Kind.LENGTH)
        a = free.edge_width(self.edition, least, var("h", one.h, Kind.LENGTH))
        figure = self._free_figure(roof.theta, roof.form, a, G, one)
        plan = ZonePlan(one.shape, roof.form, roof.shaped_on)
        return RoofCladding(
            name=one.name,
            title=one.title,
            level=roof.floor.name,
            form=roof.form,
            figure=figure,
            surface=self.surface(figure.zones, a, self.q_at(one.q_height, "h", f"for {one.title}")),
            regions=_cut(plan.regions(figure), {"free roof": one.shape}),
        )

    def unplaced(self, floor: ExposedLevel, G: Step) -> RoofCladding:
        """It may be as wide as the building."""
        title, h = f"level {floor.name}", var("h", floor.height, Kind.LENGTH)
        a = free.edge_width(self.edition, self.massing.least, h)
        figure = self._free_figure(var("θ", 0, Kind.ANGLE), Roof(), a, G, None)
        surface = self.surface(figure.zones, a, self.q_at(max(floor.height, self.h.value), "h", f"for {title}"))
        return RoofCladding(
            name=floor.name, title=title, level=floor.name, form=Roof(), figure=figure, surface=surface, regions={}
        )

    def parapets(self) -> Iterator[ParapetCladding]:
        """Each takes the figures of its own roof's height, and q at its highest point."""
        faces = [face for elevation in self.conditions.elevations.values() for face in elevation.parapets]
        for roof in dict.fromkeys(face.roof for face in faces if face.roof):
            top, size = (
                max(face.top for face in faces if face.roof is roof),
                self.size(roof, self.massing.heights[roof]),
            )
            zones = chapter.parapet_zones(self.edition, size.h.value, roof_figure(size, roof.form))
            q = self.q_at(top, "p", f"at the top of the parapet of {roof.title}")
            yield ParapetCladding(roof, top, self.surface(zones, self.width(size.least.value), q))


def _cut(zones: dict[str, BaseGeometry], parts: dict[Part, BaseGeometry]) -> dict[tuple[Part, str], BaseGeometry]:
    cut = {(part, name): common(shape, region) for part, shape in parts.items() for name, region in zones.items()}
    return {key: shape for key, shape in cut.items() if not shape.is_empty}


def components_of(conditions: Conditions, free_roofs: list[FreeRoof], G: Step, notes: Notes) -> Components | None:
    """`G` is for the free roofs."""
    massing = conditions.massing
    if not massing.roofs:
        return None
    whole, low = _cladding(conditions, None, free_roofs, G), _low_roof(conditions)
    _remark(conditions, whole, notes)
    return Components(whole, _cladding(conditions, low, [], G) if low else None)


def _remark(conditions: Conditions, cladding: Cladding, notes: Notes) -> None:
    walled = [] if conditions.enclosure == "open" else conditions.massing.walled_roofs
    top = max((roof.eave for roof in walled), default=0.0)
    if stepped := dict.fromkeys(roof.title for roof in walled if roof.eave < top - COINCIDE):
        notes.leave_out(f"The greater downward pressure on components of {' and '.join(stepped)} beside a step.")
    for roof in (roof for roof in cladding.roofs if roof.figure.is_beyond):
        notes.warn(
            "wind-roof-beyond-figures",
            f"At {conditions.text(roof.form.slope, Kind.ANGLE)}, the {roof.form.shape} of {roof.title} is steeper than "
            "any figure for components and cladding. It takes the steepest one's suctions, and a wall's pressure.",
        )


def _low_roof(conditions: Conditions) -> ExposedRoof | None:
    """The highest roof within 60 ft, of a building that is over it. The taller building's figure may give it less."""
    massing = conditions.massing
    low = [roof for roof in massing.walled_roofs if not over_60_ft(massing.heights[roof].value)]
    return max(low, key=lambda roof: massing.heights[roof].value) if low and over_60_ft(massing.h.value) else None


def _least_parapet(roof: ExposedRoof, roofs: Iterable[ExposedRoof]) -> float:
    """A parapet shelters a roof only if it is high enough all around."""
    return min(other.parapet for other in roofs if other.whole is roof.whole)


def _cladding(conditions: Conditions, lower: ExposedRoof | None, free_roofs: list[FreeRoof], G: Step) -> Cladding:
    massing = conditions.massing
    surfaces = _Surfaces(conditions, var("h", massing.heights[lower].value, Kind.LENGTH) if lower else massing.h)
    main, under, is_open = lower or massing.main, surfaces.under, conditions.enclosure == "open"
    # An open roof that runs on over walls is no free roof there.
    clad = under if lower else dict.fromkeys(facet.roof for facet in massing.facets if not facet.is_open)
    roofs = [] if is_open else [surfaces.roof(roof, _least_parapet(roof, clad)) for roof in clad]
    roofs += [surfaces.free_roof(one, G) for one in free_roofs]
    roofs += [] if lower else [surfaces.unplaced(floor, G) for floor in unplaced_canopies(conditions)]
    names = [main.name] if under and not is_open else [one.name for one in free_roofs if one.roof is main]
    first = next((roof for roof in roofs if roof.name in names), None)
    parapet = min((roof.parapet for roof in under), default=main.parapet)
    if first is None or (parapet < main.parapet and not is_open):
        first = surfaces.roof(main, parapet)
    is_gentle = bool(under) and chapter.up_to(main.form.slope, 7)
    return Cladding(
        up_to=lower,
        areas=surfaces.areas,
        walls=surfaces.walls() if under else None,
        roofs=roofs,
        parapets=[] if lower else list(surfaces.parapets()),
        main=first.surface,
        flat_zones=[zone.name for zone in roof_figure(surfaces.size(main), Roof()).zones] if is_gentle else [],
        is_tall=over_60_ft(surfaces.h.value),
    )
