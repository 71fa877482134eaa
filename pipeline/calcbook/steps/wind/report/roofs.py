"""The sheet that lists the roof's load cases."""

from collections.abc import Collection, Iterator

from calcbook.document import (
    Block,
    Cell,
    Column,
    Heading,
    Link,
    Piece,
    Rich,
    Sheet,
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
    without_idle_columns,
)
from calcbook.formula import worked
from calcbook.steps.wind.calc.axes import AxisWorking
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directional import DirectionalPressures
from calcbook.steps.wind.calc.roof_cases import SHEET, RoofCase, RoofWorking
from calcbook.steps.wind.report.drawings import roof_plan
from calcbook.steps.wind.report.equipment import EQUIPMENT_SHEET
from calcbook.steps.wind.report.naming import worked_for
from calcbook.steps.wind.report.summary import on_first_sheet
from calcbook.units import Kind


def roof_sheet(conditions: Conditions, roofs: RoofWorking, axes: Collection[AxisWorking]) -> Sheet:
    printed = on_first_sheet(conditions)
    for wind in (wind for axis in axes for wind in axis.roofs):
        printed += [wind.internal, *(patch.pressure for patch in wind.patches)]
    soffits = {
        pressure: f"{', '.join(dict.fromkeys(titles))}, wind along {axis}" for pressure, axis, titles in roofs.soffits
    }
    blocks: list[Piece] = [
        Text(
            "Each arrangement is one alternative of load case W. Net pressure is the external pressure less the "
            "pressure under the roof, and is positive down. It acts normal to the roof, so its vertical part is the "
            "same pressure on plan.",
            "note",
        ),
        in_full(*worked_for(soffits, printed)),
    ]
    if soffits:
        worst = max(soffits, key=lambda one: one.value)
        gusts = (axis.computed.gust.G for axis in axes if isinstance(axis.computed, DirectionalPressures))
        blocks.append(in_brief(*last_worked(worked(worst, after=[*on_first_sheet(conditions), *gusts]))))
    if any(case.equipment for case in roofs.cases):
        blocks.append(Text(("Each also has ", Link(EQUIPMENT_SHEET, "the wind on the rooftop equipment"), "."), "note"))
    blocks.append(in_full(*_cases(roofs.cases)))
    floors = conditions.massing.floors
    levels = dict.fromkeys(
        [*(roof.floor.name for roof in conditions.massing.roofs), *(one.name for one in floors if one.level.is_canopy)]
    )
    columns = (Column("Level"), Column("Uplift", Kind.PRESSURE), Column("Downward", Kind.PRESSURE))
    rows = tuple((level, roofs.worst.uplift.get(level), roofs.worst.downward.get(level)) for level in levels)
    unlocated = without_idle_columns(Table(columns, rows, "Members with no location"))
    blocks += beside_if_short([in_brief(*_by_zone(roofs.cases))], [unlocated], 0.7)
    note = "A member with no location takes its roof's worst pressure all over."
    blocks += [in_full(Text(note, "note")), in_brief(Text(run_in([*_totals(roofs.cases), note], " "), "note"))]
    return Sheet(SHEET, "Wind", "Wind on the roof members", tuple(blocks))


def _by_zone(cases: list[RoofCase]) -> Iterator[Block]:
    """Every net pressure on the roofs with walls, each once, with the winds that give it."""
    winds: dict[tuple[bool, str, str, float], dict[str, None]] = {}
    unders: dict[tuple[bool, str, str, float], dict[bool, float]] = {}
    for case in cases:
        for piece in (piece for piece in case.pieces if not piece.is_open):
            zone = piece.zone.rpartition(", ")[0] if piece.overhang else piece.zone
            key = (not case.wind.uplift, piece.roof.name, zone, round(piece.external, 9))
            winds.setdefault(key, {}).update(
                dict.fromkeys(case.name.removeprefix("Wind ").split(", ")[0].split(" or "))
            )
            if piece.under:
                unders.setdefault(key, {})[piece.overhang] = piece.under
    zones: dict[tuple[Cell, ...], list[str]] = {}
    for key in sorted(winds, key=lambda key: key[0]):
        (is_down, roof, zone, external), under = key, unders.get(key, {})
        nets = (external - under[overhang] if overhang in under else None for overhang in (False, True))
        toward = ", ".join(_either_way(winds[key]))
        zones.setdefault((f"{toward}, {'down' if is_down else 'uplift'}", roof, external, *nets), []).append(zone)
    rows = tuple((*key[:2], ", ".join(names), *key[2:]) for key, names in zones.items())
    columns = (
        *map(Column, ("Wind", "Roof", "Zone")),
        *(Column(title, Kind.PRESSURE) for title in ("External", "Net", "Overhang")),
    )
    if rows:
        yield without_idle_columns(Table(columns, rows, "Net pressure by zone"))


def _either_way(directions: Collection[str]) -> list[str]:
    """Such as "±x" for "+x" and "−x"."""
    axes = [name[-1] for name in directions]
    return list(dict.fromkeys(f"±{name[-1]}" if axes.count(name[-1]) > 1 else name for name in directions))


def _totals(cases: list[RoofCase]) -> Iterator[Rich]:
    pieces = [piece for case in cases for piece in case.pieces]
    if walled := next((case for case in cases if not all(piece.is_open for piece in case.pieces)), None):
        inside = ("Net includes ±", Value(walled.wind.internal.value, Kind.PRESSURE), " of internal pressure.")
        eaves = " Overhang is the net on a windward one; the others take the external pressure alone."
        yield (*inside, eaves * any(piece.overhang for piece in pieces))
    if axes := dict.fromkeys(case.wind.direction.axis for case in cases if any(one.is_open for one in case.pieces)):
        links = run_in((Link(f"wind-{axis}", f"along {axis}") for axis in axes), " and ")
        yield ("The free roofs' net pressures are with the wind ", *links, ".")
    totals = {case.name: sum(zone.force for zone in case.zones) for case in cases}
    for sign, words in ((-1, "uplift"), (1, "downward force")):
        if names := [name for name, total in totals.items() if sign * total > 0]:
            name = max(names, key=lambda name: abs(totals[name]))
            yield (f"Maximum total {words}: ", Value(abs(totals[name]), Kind.FORCE), f" ({name}).")


def _cases(cases: list[RoofCase]) -> Iterator[Block]:
    """One whose roofs with walls are loaded as in an earlier one is a row or two of a last table."""
    drawn, others = set(), []
    tabled: dict[object, str] = {}
    for case in cases:
        walled = tuple((one.level, one.shape.wkb, round(one.net, 9)) for one in case.pieces if not one.is_open)
        is_drawn = bool(case.pieces) and case.wind.uplift and case.wind.direction.axis not in drawn
        if walled in tabled and not is_drawn:
            others.append((case, tabled[walled] if walled else "none"))
            continue
        tabled[walled] = case.name
        yield from (Heading(case.name), _table(case))
        if is_drawn:
            drawn.add(case.wind.direction.axis)
            zones = [(piece.shape, None if piece.overhang else piece.net) for piece in case.pieces]
            yield roof_plan(zones, case.wind.direction, f"Net pressure on plan: {case.name}")
    if others:
        rows = tuple((case.name, like, _free_roofs(case)) for case, like in others)
        yield Heading("The other arrangements")
        yield Table((Column("Arrangement"), Column("Roofs with walls, as in"), Column("Free roofs")), rows)


def _free_roofs(case: RoofCase) -> str:
    """Each by the name that its pressures have on the sheet of that axis."""
    names = (f"{one.roof.name}: {one.zone.rpartition(', ')[2]}" for one in case.pieces if one.is_open)
    return "; ".join(dict.fromkeys(names))


def _table(case: RoofCase) -> Table:
    zones = case.zones
    rows: list[tuple[Cell, ...]] = []
    for zone in zones:
        piece = zone.piece
        zone_name = piece.zone if piece.roof.is_whole_level else f"{piece.roof.name}: {piece.zone}"
        rows.append((piece.level, zone_name, piece.external, piece.under, piece.net, zone.area, zone.force))
    rows.append(("Total", "", None, None, None, sum(zone.area for zone in zones), sum(zone.force for zone in zones)))
    columns = (
        Column("Level"),
        Column("Zone"),
        *(Column(title, Kind.PRESSURE) for title in ("External", "Under", "Net")),
        Column("Plan area", Kind.AREA),
        Column("Force", Kind.FORCE),
    )
    return without_idle_columns(Table(columns, tuple(rows), total_rows=1))
