"""Components and cladding: pressures by zone and effective area, and where the zones lie."""

from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from calcbook.document import (
    Block,
    Cell,
    Column,
    Criterion,
    Dimension,
    Drawing,
    Heading,
    Label,
    Link,
    Path,
    Shape,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.formula import Step, var, worked
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_components as figure
from calcbook.standards.asce7.wind_components import Zone
from calcbook.standards.asce7.wind_velocity import over_60_ft, velocity_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.massing import Floor, extent
from calcbook.steps.wind.calc.notes import Notes
from calcbook.units import Kind, System, shown, unit_size

SHEET = "wind-components"
_AREAS = {"US": ((10, 20, 50, 100, 200, 500), "ft²"), "SI": ((0.9, 2, 5, 10, 20, 50), "m²")}


class Row(NamedTuple):
    """One zone in one sense, at each area."""

    zone: Zone
    inward: bool
    coefficients: list[Step]
    pressures: list[Step]


def low_roof(conditions: Conditions) -> Floor | None:
    """The highest roof within 60 ft, of a building that is over it. The taller building's figure may give it less."""
    floors = [facet.floor for facet in conditions.facets if not over_60_ft(facet.floor.height)]
    low = [floor for floor in floors if floor is not conditions.massing.top]
    return max(low, key=lambda floor: floor.height) if low and over_60_ft(conditions.massing.h.value) else None


class Components:
    """For the whole building, or as if it ended at the `lower` roof."""

    def __init__(self, conditions: Conditions, notes: Notes, lower: Floor | None = None) -> None:
        site, massing = conditions.site, conditions.massing
        h, theta = (var("h", lower.height, Kind.LENGTH), 0.0) if lower else (massing.h, massing.theta.value)
        self.conditions, self.lower, self.h = conditions, lower, h.value
        self.facets = [facet for facet in conditions.facets if not lower or facet.floor.height <= lower.height]
        self.id = f"{SHEET}-lower" if lower else SHEET
        self.title = "Components and cladding" + (f" up to level {lower.name}" if lower else "")
        sizes, label = _AREAS[notes.basis.units]
        self.areas = sorted(set(conditions.wind.effective_areas or (size * unit_size(label) for size in sizes)))
        self.qh = velocity_pressure(site, h, "components", "h", "for components and cladding").q
        self.a = figure.edge_width(site.edition, massing.least, h, theta)
        self.flat = figure.has_flat_roof(theta)
        by_height = self.flat and figure.has_zones_by_height(site.edition, self.h)
        self.widths = figure.roof_zone_widths(site.edition, h) if by_height else ()
        self.parapet = min(facet.floor.level.parapet for facet in self.facets)
        zones = figure.zones(site.edition, self.h, theta, self.parapet)
        self.rows = [self._row(zone, inward) for zone, inward in product(zones, (True, False))]
        others = (
            "overhangs, parapets and roofs beside a step" if self.flat else "the sloped roof, overhangs and parapets"
        )
        notes.not_covered.append(f"Components and cladding pressures on {others}")

    def _row(self, zone: Zone, inward: bool) -> Row:
        site, GCpi = self.conditions.site, self.conditions.GCpi
        coefficients = [figure.coefficient(zone, var("A", area, Kind.AREA), inward) for area in self.areas]
        pressures = [figure.net_pressure(site, self.h, self.qh, GCp, GCpi, inward) for GCp in coefficients]
        return Row(zone, inward, coefficients, pressures)

    def results(self, units: System) -> dict[str, Any]:
        zones: dict[str, dict[str, list[float]]] = {}
        for zone, inward, _, pressures in self.rows:
            values = [shown(pressure.value, Kind.PRESSURE, units) for pressure in pressures]
            zones.setdefault(zone.name, {})["positive" if inward else "negative"] = values
        areas = [shown(area, Kind.AREA, units) for area in self.areas]
        return {"a": shown(self.a.value, Kind.LENGTH, units), "areas": areas, "zones": zones}

    def criteria(self) -> Iterator[Criterion]:
        for surface in dict.fromkeys(row.zone.surface for row in self.rows):
            rows = [row for row in self.rows if row.zone.surface == surface]
            most, least = (Value(pick(row.pressures[0].value for row in rows), Kind.PRESSURE) for pick in (max, min))
            value = (most, " to ", least, " at ", Value(self.areas[0], Kind.AREA), "; ", Link(self.id, "by zone"))
            yield Criterion("Wind", f"{self.title}, {surface}s", value, rows[0].zone.clause)

    def sheet(self) -> Sheet:
        middle, worst = len(self.areas) // 2, {row.zone.surface: row for row in self.rows}
        examples = [row.pressures[middle] for row in (*worst.values(), self.rows[-2])]
        least = clauses.COMPONENT_MINIMUM.of(self.conditions.edition)
        blocks: list[Block] = [
            Text(
                "The effective area A is the span times the greater of the tributary width and a third of the span; "
                "for a fastener, it is the area that the fastener holds. Pressure toward the surface is positive."
            ),
            *worked(self.qh, self.a, *self.widths, after=self.conditions.printed),
            self._table(Kind.PRESSURE, ("Net design pressure by effective area, with the minimum of ", least)),
            *self._remarks(),
            self._plan(),
            Heading("Coefficients"),
            self._table(Kind.NUMBER, (Symbol("GC_p"), " by effective area")),
            Text(("The corner zones are worked at A = ", Value(self.areas[middle], Kind.AREA), ".")),
            *worked(*examples, after=[*self.conditions.printed, self.qh]),
        ]
        return Sheet(self.id, "Wind", self.title, tuple(blocks))

    def _table(self, kind: Kind, caption: tuple[Any, ...]) -> Table:
        rows: list[tuple[Cell, ...]] = []
        for zone, inward, coefficients, pressures in self.rows:
            values = pressures if kind is Kind.PRESSURE else coefficients
            name = f"{zone.surface.capitalize()} {zone.name}".replace("'", "′")
            rows.append((name, "Toward" if inward else "Away", *(one.value for one in values)))
        columns = (Column("Zone"), Column("Sense"), *(Column(Value(area, Kind.AREA), kind) for area in self.areas))
        return Table(columns, tuple(rows), caption)

    def _remarks(self) -> Iterator[Text]:
        if self.lower:
            whole = Link(SHEET, "the whole building's table")
            yield Text(("This takes the building as if it ended at this roof. Use the greater of it and ", whole, "."))
        elif lower := low_roof(self.conditions):
            own = Link(f"{SHEET}-lower", "its own table")
            yield Text((f"The roof at level {lower.name} has wider zones, and may have more suction, by ", own, "."))
        if not self.flat:
            yield Text("The roof is steeper than 7°. Its components are not covered.")
        elif figure.has_sheltering_parapet(self.h, self.parapet):
            yield Text(
                "With this parapet, zone 3 has the suction of zone 2, and both have the walls' pressure.", "note"
            )
        if over_60_ft(self.h):
            yield Text("Pressure toward a wall is given at roof height, which is safe for every storey.", "note")

    def _plan(self) -> Drawing:
        """The zones on the rectangle around the largest roof."""
        plan, a = max(self.facets, key=lambda facet: facet.shape.area).plan, self.a.value
        width, depth = extent(plan, "x").length, extent(plan, "y").length
        half = min(width, depth) / 2

        def ring(inset: float) -> tuple[tuple[float, float], ...]:
            return (inset, inset), (width - inset, inset), (width - inset, depth - inset), (inset, depth - inset)

        shapes: list[Shape] = [Path(ring(0), fill="building")]
        corners = [(x, y, 1 if x == 0 else -1, 1 if y == 0 else -1) for x, y in ring(0)]
        if self.flat:
            edge, leg, thick = (a, 2 * a, a) if over_60_ft(self.h) else (a, a, a)
            insets = [("2", 0.0), ("1", edge)]
            if self.widths:
                leg, inner, thick = (one.value for one in self.widths)
                insets = [("2", 0.0), ("1", leg), ("1′", inner)]
            insets, leg, thick = [pair for pair in insets if pair[1] < half], min(leg, half), min(thick, half)
            shapes += [Path(ring(inset), "dashed", closed=True) for _, inset in insets[1:]]
            ell = ((0, 0), (leg, 0), (leg, thick), (thick, thick), (thick, leg), (0, leg))
            shapes += [Path(tuple((x + i * u, y + j * v) for u, v in ell), "thin", "zone") for x, y, i, j in corners]
            ends = [*(inset for _, inset in insets[1:]), 2 * half - insets[-1][1]]
            for (name, inset), end in zip(insets, ends, strict=True):
                shapes.append(Label((width / 2, (inset + end) / 2), name, "center"))
            shapes.append(Label((thick / 2, depth - thick / 2), "3", "center"))
        a = min(a, half)
        shapes += [Path(((x + i * a, y), (x, y), (x, y + j * a)), "heavy") for x, y, i, j in corners]
        shapes += [Label((width, a / 2), "Wall 5", "right"), Label((width, depth / 2), "Wall 4", "right")]
        shapes.append(Dimension((0, -0.16 * half), (a, -0.16 * half)))
        return Drawing(tuple(shapes), "Zones on plan. Wall zone 5 runs a from each corner, for the full height.", 190)
