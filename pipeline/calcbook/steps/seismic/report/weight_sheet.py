"""The sheet that itemizes the seismic weight."""

from collections.abc import Iterator
from itertools import groupby

from calcbook.document import (
    Cell,
    Column,
    Heading,
    Part,
    Piece,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.lateral import trimmed
from calcbook.mechanics.weights.holding import moves_with
from calcbook.mechanics.weights.items import LevelWeight, WeightItem
from calcbook.mechanics.weights.levels import GROUPS
from calcbook.model import Point
from calcbook.model.plan.places import length_text
from calcbook.standards.asce7.seismic_forces import CATEGORY_A, LEAST_PARTITIONS, WEIGHT
from calcbook.steps.seismic.calc.structure import Structure
from calcbook.steps.seismic.calc.weight import WeightRules
from calcbook.units import Kind, System

_CENTER = (Column(Symbol("x_m"), Kind.LENGTH), Column(Symbol("y_m"), Kind.LENGTH))


def weight_sheet(structure: Structure, rules: WeightRules, units: System) -> Sheet:
    edition, weights = rules.edition, list(reversed(structure.weights.values()))
    scope: tuple[Part, ...] = ("In category A the weight is the dead load alone (", CATEGORY_A.of(edition))
    if not rules.dead_only:
        scope = (
            *("The weight is the dead and collateral load, any partitions at ", Value(LEAST_PARTITIONS, Kind.PRESSURE)),
            *(" minimum, and the required shares of storage and heavy snow (", WEIGHT.of(edition)),
        )
    halves = (
        "). Each level takes half of the columns, walls and cladding above and below it. Weight at or below the base, "
        f"elevation {length_text(structure.base, units)}, is left out."
    )
    key = Text((*scope, " ".join((halves, *_remarks(structure)))), "note")
    runs = [list(run) for _, run in groupby(weights, key=_printed)]
    pieces: tuple[Piece, ...] = (
        key,
        _summary(weights),
        in_brief(*(text for run in runs for text in _by_area(run[0], _names(run)))),
        in_full(Heading("Level by level"), *(_itemized(run[0], _names(run)) for run in runs)),
    )
    return Sheet("seismic-weight", "Seismic", "Seismic weight", pieces)


def _names(run: list[LevelWeight]) -> str:
    return f"Level {run[0].level}" if len(run) == 1 else f"Each of levels {run[-1].level} to {run[0].level}"


def _by_area(level: LevelWeight, names: str) -> Iterator[Text]:
    """The areas and unit weights behind a row of the summary, net of openings."""
    parts: list[Part] = []
    for group in GROUPS:
        items = [item for item in level.items if item.group == group]
        areas: dict[float, float] = {}
        for item in items:
            if item.pressure and item.extent:
                pressure = round(item.pressure, 6)
                areas[pressure] = areas.get(pressure, 0.0) + item.weight / item.pressure
        terms: list[Part] = []
        for pressure, area in areas.items():
            terms += [" + ", Value(area, Kind.AREA), " × ", Value(pressure, Kind.PRESSURE)]
        if terms and (rest := sum(item.weight for item in items if not (item.pressure and item.extent))):
            terms += [" + ", Value(rest, Kind.FORCE)]
        if terms:
            parts += ["; " * bool(parts), f"{group.lower().replace(', ', ' and ')} ", *terms[1:]]
    if parts:
        yield Text((f"{names}: ", *parts, "."), "note")


def _remarks(structure: Structure) -> Iterator[str]:
    building = structure.building
    for level in building.levels:
        if level.is_ceiling and (host := moves_with(building, level).name) in structure.weights:
            yield f"The ceiling {level.name} has no diaphragm, so its weight is in that of level {host}."
    for level in structure.levels:
        groups = {item.group for item in structure.weights[level.name].items}
        if level.kind == "mezzanine" and groups & {"Columns, walls", "Cladding"}:
            yield f"The mezzanine {level.name} takes wall weight only where it braces the wall."


def _printed(weight: LevelWeight) -> list[tuple[str, list[float]]]:
    return [(item.name, [round(value, 3) for value in (item.weight, *(item.center or ()))]) for item in weight.items]


def _place(center: Point | None) -> tuple[Cell, Cell]:
    return center or (None, None)


def _summary(weights: list[LevelWeight]) -> Table:
    groups = [group for group in GROUPS if any(item.group == group for level in weights for item in level.items)]

    def sums(levels: list[LevelWeight]) -> list[Cell]:
        items = [item for level in levels for item in level.items]
        parts = [float(sum(item.weight for item in items if item.group == group)) or None for group in groups]
        return [*parts, float(sum(level.weight for level in levels))]

    columns = (Column("Level"), *(Column(group, Kind.FORCE) for group in groups), Column(Symbol("w_x"), Kind.FORCE))
    rows = [(level.level, *sums([level]), *_place(level.center)) for level in weights]
    total = ("Total", *sums(weights), None, None)
    return Table((*columns, *_CENTER), (*rows, total), "Seismic weight and center of mass", total_rows=1)


def _itemized(level: LevelWeight, caption: str) -> Table:
    def row(item: WeightItem) -> tuple[Cell, ...]:
        if item.pressure is None:
            count = f" ({item.extent:.0f})" if item.extent else ""
            return (item.name + count, None, None, item.weight, *_place(item.center))
        return (item.name, item.extent, item.pressure, item.weight, *_place(item.center))

    columns = (Column("Item"), Column("Area", Kind.AREA), Column("Load", Kind.PRESSURE), Column("Weight", Kind.FORCE))
    total = ("Total", None, None, float(level.weight), *_place(level.center))
    return trimmed((*columns, *_CENTER), (*map(row, level.items), total), caption, total_rows=1)
