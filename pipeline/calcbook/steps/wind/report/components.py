"""The sheets of components and cladding, and their lines in the design criteria."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcbook.document import (
    Beside,
    Block,
    Cell,
    Column,
    Criterion,
    Heading,
    Link,
    Piece,
    Rich,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.condensed import (
    beside_if_short,
    last_worked,
    run_in,
)
from calcbook.document.figures import named
from calcbook.formula import Expr, worked
from calcbook.model.plan.shapes import common, joined
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.steps.wind.calc.components import Cladding, CladdingRow, Components, RoofCladding, Surface
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.zones import sheet_of
from calcbook.steps.wind.report.naming import primed, roofs_text
from calcbook.steps.wind.report.summary import on_first_sheet
from calcbook.steps.wind.report.zone_plans import zone_widths, zones_plan
from calcbook.units import Kind

_PARAPETS = (
    "Both faces together. Case A, windward, has a wall's pressure outside and the roof's edge or corner suction "
    "inside. Case B, leeward, has a wall's pressure inside and its suction outside. The internal pressure cancels. "
    "Neither the walls' 10% reduction nor the parapet's shelter of zone 3 is taken."
)


def _title(cladding: Cladding) -> str:
    return "Components and cladding" + ("" if cladding.up_to is None else f" up to level {cladding.up_to.floor.name}")


def component_criteria(components: Components) -> Iterator[Criterion]:
    for cladding in filter(None, components):
        area, link = Value(cladding.areas[0], Kind.AREA), Link(sheet_of(cladding), "by zone")
        surfaces = [*(one.surface for one in cladding.roofs), cladding.walls, *(p.surface for p in cladding.parapets)]
        every = [row for surface in surfaces if surface for row in surface.rows]
        for part in dict.fromkeys(row.zone.part for row in every):
            rows = [row for row in every if row.zone.part == part]
            most, least = (Value(pick(row.pressures[0].value for row in rows), Kind.PRESSURE) for pick in (max, min))
            value = (most, " to ", least, " at ", area, "; ", link)
            yield Criterion("Wind", f"{_title(cladding)}, {part}s", value, rows[0].zone.clause)


def component_sheets(conditions: Conditions, components: Components) -> list[Sheet]:
    whole, lower = components
    if lower is None or lower.up_to is None:
        return [_sheet(conditions, whole)]
    own, other = Link(sheet_of(lower), "its own table"), Link(sheet_of(whole), "the whole building's table")
    level = lower.up_to.floor.name
    down = Text((f"The roof at level {level} has wider zones, and may have more suction, by ", own, "."))
    up = Text(("This takes the building as if it ended at this roof. Use the greater of it and ", other, "."))
    return [_sheet(conditions, whole, down), _sheet(conditions, lower, up)]


class _Part(NamedTuple):
    """A surface as the sheet prints it. `name` is for its rows of the table."""

    name: str
    heading: str
    surface: Surface
    where: Rich
    remarks: Sequence[str]
    widths: Sequence[Expr] = ()


def _parts(cladding: Cladding) -> Iterator[_Part]:
    for roofs in _alike(cladding.roofs):
        figure, name = roofs[0].figure, roofs_text(roof.name for roof in roofs)
        yield _Part(name, _heading(roofs), roofs[0].surface, zone_widths(figure), figure.remarks, figure.widths)
    if cladding.walls:
        tall = ["Pressure toward a wall is taken at roof height, which is conservative below it."] * cladding.is_tall
        yield _Part("Walls", "Walls", cladding.walls, _corners(cladding.walls), tall)
    for number, (roof, _, surface) in enumerate(cladding.parapets):
        remarks = [] if number else [_PARAPETS]
        yield _Part(f"Parapet, {roof.name}", f"Parapet of {roof.title}", surface, _corners(surface), remarks)


def _sheet(conditions: Conditions, cladding: Cladding, *cross_references: Text) -> Sheet:
    parts, plans = list(_parts(cladding)), list(_plans(cladding.roofs))
    opening = (
        "The effective area A is the span times the greater of the tributary width and a third of the span; for a "
        "fastener, it is the area that it holds. Pressure toward the surface is positive. Each has the minimum of ",
        clauses.COMPONENT_MINIMUM.of(conditions.edition),
        ".",
    )
    pieces: list[Piece] = [
        Text(opening, "note"),
        *cross_references,
        *_table(cladding, parts),
        in_brief(*_worst(conditions, parts), *beside_if_short(list(_zone_notes(parts)), plans[:1], 0.62)),
        in_full(*(Beside(tuple(plans[at : at + 1]), tuple(plans[at + 1 : at + 2])) for at in range(0, len(plans), 2))),
    ]
    printed = on_first_sheet(conditions)
    for part in parts:
        pieces.append(in_full(Heading(part.heading), *_worked(cladding, part, printed)))
    return Sheet(sheet_of(cladding), "Wind", _title(cladding), tuple(pieces))


def _worst(conditions: Conditions, parts: Sequence[_Part]) -> list[Piece]:
    """The first zone width, and the maximum suction. The notes give each surface's q and widths."""
    if not parts:
        return []
    rows = [(row.pressures[0], part.surface) for part in parts for row in part.surface.rows]
    suction, surface = min(rows, key=lambda pair: pair[0].value)
    printed, width = [*on_first_sheet(conditions), surface.q], parts[0].surface.a
    return [*worked(width, after=printed), *last_worked(worked(suction, after=[*printed, surface.a]))]


def _zone_notes(parts: Sequence[_Part]) -> Iterator[Text]:
    said: dict[Rich, str] = {}
    for part in parts:
        surface = part.surface
        figures = run_in(dict.fromkeys(row.zone.clause for row in surface.rows), ", ")
        q = named(surface.q.equation.symbol, surface.q.value, Kind.PRESSURE)
        notes = dict.fromkeys(one.note for row in surface.rows for one in worked(*row.coefficients) if one.note)
        where = [said.get(part.where, part.where), *part.remarks, *(f"{note.rstrip('.')}." for note in notes)]
        said.setdefault(part.where, f"Zones as for {part.name}.")
        yield Text(run_in([(f"{part.heading} (", *figures, "):"), run_in([q, "."], ""), *where], " "), "note")


def _corners(surface: Surface) -> Rich:
    return "Zone 5 runs ", Value(surface.a.value, Kind.LENGTH), " from each corner, for the full height; 4 is the rest."


def _values(row: CladdingRow) -> tuple[float, ...]:
    return tuple(round(one.value, 9) for one in (*row.coefficients, *row.pressures))


def _alike(roofs: Sequence[RoofCladding]) -> list[list[RoofCladding]]:
    """The first of each group has an overhang, if any has."""
    groups: dict[object, list[RoofCladding]] = {}
    for roof in roofs:
        rows = tuple((row.zone.name, _values(row)) for row in roof.surface.rows if row.zone.part != "overhang")
        groups.setdefault((rows, zone_widths(roof.figure), roof.form.shape, roof.form.slope), []).append(roof)
    return [sorted(group, key=lambda roof: -len(roof.surface.rows)) for group in groups.values()]


def _heading(roofs: Sequence[RoofCladding]) -> str:
    form, kind = roofs[0].form, "free roof" if roofs[0].surface.GCpi is None else "roof"
    words = f"{form.shape} {kind} at {form.slope:.1f}°" if form.slope else f"flat {kind}"
    return f"{words.capitalize()}: {', '.join(roof.title for roof in roofs)}"


def _worked(cladding: Cladding, part: _Part, printed: list[Expr]) -> list[Block]:
    """The worst zone of each kind, at the middle area. What it works is added to `printed`."""
    surface, middle, examples = part.surface, len(cladding.areas) // 2, []
    for kind in dict.fromkeys(row.zone.part for row in surface.rows):
        pressures = [row.pressures[middle] for row in surface.rows if row.zone.part == kind]
        examples.append(min(pressures, key=lambda one: one.value))
        examples += [max(pressures, key=lambda one: one.value)] if kind in ("wall", "parapet") else []
    basis = [surface.q, surface.a, *part.widths]
    blocks: list[Block] = [
        *worked(*basis, after=printed),
        Text(part.where),
        *(Text(remark, "note") for remark in part.remarks),
        Text(("The worst zone of each kind is worked at A = ", Value(cladding.areas[middle], Kind.AREA), "."), "note"),
        *worked(*examples, after=[*printed, *basis]),
    ]
    printed += [*basis, *examples]
    return blocks


def _table(cladding: Cladding, parts: Sequence[_Part]) -> Iterator[Table]:
    rows = [(part.name, *row) for part in parts for row in _rows(part.surface)]
    kinds = (("GC_N" if row.zone.part == "free roof" else "GC_p") for part in parts for row in part.surface.rows)
    symbol = run_in(map(Symbol, dict.fromkeys(kinds)), " or ")
    areas = (Column(Value(area, Kind.AREA), Kind.PRESSURE) for area in cladding.areas)
    caption = ("Net design pressure by effective area, with ", *symbol, " at the first area and the last")
    if rows:
        yield Table((Column("Surface"), Column("Zone"), Column(symbol), *areas), tuple(rows), caption)


def _rows(surface: Surface) -> Iterator[tuple[Cell, ...]]:
    """Zones with the same values share a row."""
    same: dict[tuple[str, bool, tuple[float, ...]], list[CladdingRow]] = {}
    for row in sorted(surface.rows, key=lambda row: (row.zone.part == "overhang", not row.inward)):
        same.setdefault((row.zone.part, row.inward, _values(row)), []).append(row)
    for (part, inward, _), rows in same.items():
        zones = ", ".join(primed(row.zone.name) for row in rows)
        name = {"overhang": f"Overhang {zones}", "parapet": f"{zones}, Case {'A' if inward else 'B'}"}.get(part, zones)
        coefficients, pressures = rows[0].coefficients, rows[0].pressures
        ends = dict.fromkeys(Value(round(one.value, 9)) for one in (coefficients[0], coefficients[-1]))
        yield name, run_in(ends, " to "), *(one.value for one in pressures)


def _plans(roofs: Sequence[RoofCladding]) -> Iterator[Block]:
    """As few as will show every roof whole."""
    plans: list[list[RoofCladding]] = []
    for roof in (roof for roof in roofs if roof.regions):
        shape = joined(roof.regions.values())
        for plan in plans:
            if all(common(shape, joined(one.regions.values())).area < 0.02 * shape.area for one in plan):
                plan.append(roof)
                break
        else:
            plans.append([roof])
    for plan in plans:
        has_overhang = any(part == "overhang" for roof in plan for part, _ in roof.regions)
        caption = f"Zones of {', '.join(roof.title for roof in plan)}; y is up."
        yield zones_plan(plan, caption + " Overhangs are outside the dashed line." * has_overhang)
