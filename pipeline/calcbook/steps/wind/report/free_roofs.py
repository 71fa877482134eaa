"""The main system's pressures on free roofs, for the sheet of one axis."""

from collections.abc import Iterator, Sequence

from calcbook.document import (
    Cell,
    Column,
    Heading,
    Piece,
    Rich,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.document.condensed import (
    last_worked,
    results_only,
    run_in,
)
from calcbook.formula import Expr, Step, worked
from calcbook.standards.asce7.wind_free_roofs import ALONG_RIDGE
from calcbook.steps.wind.calc.directions import extent
from calcbook.steps.wind.calc.free_roofs import FreeRoof
from calcbook.steps.wind.calc.open_roofs import OpenRoofs
from calcbook.steps.wind.report.naming import worked_for
from calcbook.units import Kind

_ORDER = ("all over", "windward half", "leeward half", *(band.name for band in ALONG_RIDGE))
_ATTACHED = (
    " It adjoins the building, so it is also lifted as a windward overhang is, at the building's h if that is "
    "greater. An arrangement that lifts it less everywhere is left out."
)


def free_roof_blocks(open_roofs: OpenRoofs, after: Sequence[Expr]) -> Iterator[Piece]:
    printed = list(after)
    for roof in open_roofs.roofs:
        table, examples = _table(open_roofs, roof)
        yield Heading(f"Free roof: {roof.title.removeprefix('roof ')}")
        yield Text(_about(open_roofs, roof), "note")
        uplift, downward = examples
        yield from last_worked(worked(uplift, after=printed))
        yield from results_only(worked(downward, after=[*printed, uplift]))
        yield table
        printed += examples
    for floor, pressures in open_roofs.unplaced.items():
        yield Heading(f"Free roof: level {floor.name}")
        yield Text("With no outline, it takes an overhang's maximum uplift and a flat free roof's maximum pressure.")
        yield from worked_for(dict(zip(pressures, ("upward", "downward"), strict=True)), printed)


def _about(open_roofs: OpenRoofs, roof: FreeRoof) -> Rich:
    slope, L = roof.roof.form.slope, extent(roof.shape, open_roofs.axis).length
    shape = ("Pitched, at " if roof.is_pitched else "Monoslope, at ", Value(slope, Kind.ANGLE)) if slope else ("Flat",)
    return (
        *shape,
        "; h = ",
        Value(roof.h, Kind.LENGTH),
        " and L = ",
        Value(L, Kind.LENGTH),
        f". Cases A and B are taken with {' and with '.join(roof.flows)} flow beneath." + _ATTACHED * roof.is_attached,
    )


def _table(open_roofs: OpenRoofs, roof: FreeRoof) -> tuple[Table, list[Step]]:
    """With the pressures to work: the greatest each way."""
    winds: dict[tuple[str, tuple[tuple[str, Step], ...]], list[str]] = {}
    for (one, direction), cases in open_roofs.cases.items():
        for case in cases if one is roof else ():
            zones = {patch.zone: patch.pressure for patch in case.patches}
            ordered = tuple(sorted(zones.items(), key=lambda zone: _ORDER.index(zone[0])))
            same = (key for key in winds if key[0] == case.name and _values(key[1]) == _values(ordered))
            winds.setdefault(next(same, (case.name, ordered)), []).append(str(direction))
    rows: list[tuple[Cell, ...]] = []
    for (name, pressures), directions in winds.items():
        values = (", ".join(zone for zone, _ in pressures), _listed([open_roofs.coefficients[p] for _, p in pressures]))
        rows.append((" or ".join(directions), name, *values, _listed([p for _, p in pressures], Kind.PRESSURE)))
    columns = (*map(Column, ("Wind", "Arrangement", "Zones")), Column(Symbol("C_N")), Column(Symbol("p")))
    every = sorted((p for _, pressures in winds for _, p in pressures), key=lambda p: p.value)
    caption = "Net pressures, down positive. Bands are measured from the windward edge."
    return Table(columns, tuple(rows), caption), [every[0], every[-1]]


def _values(pressures: tuple[tuple[str, Step], ...]) -> list[tuple[str, float]]:
    return [(zone, pressure.value) for zone, pressure in pressures]


def _listed(steps: list[Step], kind: Kind = Kind.NUMBER) -> Rich:
    return run_in((Value(one.value, kind) for one in steps), ", ")
