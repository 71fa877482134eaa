"""The tables of an axis's forces: what each level takes, and the story shears."""

from collections.abc import Iterable, Sequence

from calcbook.document import Cell, Column, Symbol, Table
from calcbook.document.condensed import without_idle_columns
from calcbook.model.axes import other
from calcbook.steps.wind.calc.axes import AxisWorking
from calcbook.steps.wind.calc.forces import WindForces
from calcbook.steps.wind.calc.loads import Arrangement, FaceLoad
from calcbook.units import Kind


def _title(arrangement: Arrangement) -> str:
    return ", ".join(filter(None, [f"wind toward {arrangement.direction}", arrangement.name]))


def _surface(load: FaceLoad) -> str:
    surface = load.surface if load.side == "both" else f"{load.side} {load.surface}"
    name = load.roof.name if load.roof and not load.roof.is_whole_level else ""
    return f"{name}: " * bool(name) + (f"{surface}, {load.zone}" if load.zone else surface)


def _merged(loads: Iterable[FaceLoad]) -> Iterable[Sequence[FaceLoad]]:
    """From the top down, strips with one surface, zone and pressure together."""
    strips: dict[tuple[str, float], list[FaceLoad]] = {}
    for load in sorted(loads, key=lambda load: -load.heights.start):
        strips.setdefault((_surface(load), round(load.pressure, 9)), []).append(load)
    surfaces = [surface for surface, _ in strips]
    return [strips[key] for key in sorted(strips, key=lambda key: surfaces.index(key[0]))]


def surfaces_table(wind: WindForces, *, with_ground: bool) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for loads in [*(level.loads for level in reversed(wind.levels)), wind.arrangement.on(None) * with_ground]:
        for strips in _merged(loads):
            first, area = strips[0], sum(one.area for one in strips)
            bottom, top = min(one.heights.start for one in strips), max(one.heights.end for one in strips)
            sizes = (bottom, top, area / (top - bottom), area)
            rows.append((first.level or "Ground", _surface(first), *sizes, first.pressure, first.pressure * area))
    columns = (
        Column("Level"),
        Column("Surface"),
        *(Column(title, Kind.LENGTH) for title in ("From", "To", "Mean width")),
        Column(Symbol("A"), Kind.AREA),
        Column(Symbol("p"), Kind.PRESSURE),
        Column(("Force, ", Symbol("p"), " ", Symbol("A")), Kind.FORCE),
    )
    return Table(columns, tuple(rows), f"What each level takes: {_title(wind.arrangement)}")


def stated_table(arrangement: Arrangement) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for number, load in {part.number: part.source for part in arrangement.stated}.items():
        parts = [part for part in arrangement.stated if part.number == number]
        at = sum(part.force * part.center for part in parts) / load.force if load.force else None
        rows.append((load.level, load.note, "at a point" if load.at else "with the level's wind", at, load.force))
    columns = (
        *(Column(title) for title in ("Level", "Unit or note", "Placed")),
        Column(f"Acts at {other(arrangement.direction.axis)}", Kind.LENGTH),
        Column(Symbol("F_s"), Kind.FORCE),
    )
    return Table(columns, tuple(rows), "Forces on equipment and stated forces, which act downwind in every arrangement")


def level_table(wind: WindForces, reverse: WindForces | None = None) -> Table:
    """A brief book has the `reverse` forces here, and no other table of them."""
    rows: list[tuple[Cell, ...]] = []
    for level in reversed(wind.levels):
        floor, force = level.floor, level.force.value
        center = level.center if force else None
        rows.append((floor.name, floor.height, level.width, center, force, level.shear, level.moment))
    rows.append(("Base", None, None, None, wind.shear, wind.shear, wind.overturning))
    columns = [
        Column("Level"),
        Column(Symbol("z"), Kind.LENGTH),
        Column("Width", Kind.LENGTH, "full"),
        Column(f"Acts at {other(wind.arrangement.direction.axis)}", Kind.LENGTH),
        Column(Symbol("F"), Kind.FORCE),
        Column("Shear", Kind.FORCE),
        Column("Moment", Kind.MOMENT),
    ]
    if reverse:
        columns.append(Column((Symbol("F"), f", {reverse.arrangement.direction}"), Kind.FORCE, "brief"))
        forces = [*(level.force.value for level in reversed(reverse.levels)), reverse.shear]
        rows = [(*row, force) for row, force in zip(rows, forces, strict=True)]
    return Table(tuple(columns), tuple(rows), f"Story forces: {_title(wind.arrangement)}", total_rows=1)


def minimum_table(axis: AxisWorking) -> Table:
    rows: list[tuple[Cell, ...]] = []
    marked = []
    for least, full in zip(reversed(axis.minimum.levels), reversed(axis.governing.levels), strict=True):
        marked += [(len(rows), 5)] * (least.shear > full.shear)
        parts = (least.wall_area, least.roof_area, least.stated_force)
        rows.append((least.floor.name, *parts, least.force.value, least.shear))
    has_open = any(load.surface == "open roof" for load in axis.minimum.arrangement.loads)
    columns = (
        Column("Level"),
        Column("Walls and open roofs" if has_open else "Walls", Kind.AREA),
        Column("Roof", Kind.AREA),
        Column("Stated", Kind.FORCE),
        Column(Symbol("F"), Kind.FORCE),
        Column("Shear", Kind.FORCE),
    )
    return without_idle_columns(Table(columns, tuple(rows), "Minimum load, marked where it governs", tuple(marked)))
