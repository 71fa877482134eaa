"""Level forces along one axis, and that axis's sheet."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from calcbook.document import Block, Cell, Column, Heading, Plot, Series, Sheet, Symbol, Table, Text, Value
from calcbook.formula import Ref, worked
from calcbook.model import Point
from calcbook.standards.asce7.wind_directional import MINIMUM_ON_ROOFS, MINIMUM_ON_WALLS
from calcbook.steps.wind.calc.loads import Loading, level_force
from calcbook.steps.wind.calc.massing import Massing
from calcbook.steps.wind.calc.work import AxisWork
from calcbook.steps.wind.records import AxisForces, LevelForce
from calcbook.steps.wind.report.drawings import pressure_diagram
from calcbook.units import Kind

_HEIGHT = Column("Height above grade", Kind.LENGTH)


def forces_of(massing: Massing, loading: Loading, minimum: Loading) -> AxisForces:
    levels = []
    for floor in massing.floors:
        loads = loading.on(floor.name)
        force, least = (level_force(floor.name, part).value for part in (loads, minimum.on(floor.name)))
        spans = [load.span for load in loads or loading.loads]
        start, end = min(span.start for span in spans), max(span.end for span in spans)
        center = sum(load.force * load.center for load in loads) / force if force else (start + end) / 2
        levels.append(LevelForce(floor.name, force, end - start if loads else 0.0, center, least))
    overturning = sum(level.force * floor.height for level, floor in zip(levels, massing.floors, strict=True))
    return AxisForces(tuple(levels), sum(level.force for level in levels), overturning)


def axis_sheet(massing: Massing, work: AxisWork, forces: AxisForces, minimum: Loading, clause: Ref) -> Sheet:
    loading = work.governing
    computed = "External pressures" if work.leeward else "Net pressure of wall zone C, and external roof pressures"
    pressures = "Stated net pressure" if work.stated else computed
    caption = f"{pressures}, wind toward {loading.direction}. Not to scale."
    blocks: list[Block] = [
        pressure_diagram(massing, work, caption),
        *work.blocks,
        Heading("Level forces"),
        Text(
            "Each level takes the net pressure between the mid-heights of the storeys below and above it, with its "
            "parapets and any push on its roof. The lowest half storey goes straight to the ground. The net pressure "
            "is the mean over each area, and is positive downwind."
        ),
        *_working(massing, loading),
        _level_table(massing, forces, loading),
        *_plots(massing, forces),
        *_other_sense(massing, work, minimum),
        Heading("Minimum load"),
        Text(
            (
                "A separate load case (",
                clause,
                "): ",
                Value(MINIMUM_ON_WALLS, Kind.PRESSURE),
                " on the walls and ",
                Value(MINIMUM_ON_ROOFS, Kind.PRESSURE),
                " on the roof, projected on a vertical plane. It is not added to the forces above.",
            )
        ),
        _minimum_table(forces, minimum),
    ]
    axis = loading.direction.axis
    return Sheet(f"wind-{axis}", "Wind", f"Wind along {axis}", tuple(blocks))


def _title(loading: Loading) -> str:
    return ", ".join(filter(None, [f"wind toward {loading.direction}", loading.name]))


def _working(massing: Massing, loading: Loading) -> Iterator[Block]:
    rows: list[tuple[Cell, ...]] = [
        (level or "Ground", load.label, *load.heights, load.span.length, load.area, load.pressure, load.force)
        for level in [*(floor.name for floor in reversed(massing.floors)), None]
        for load in sorted(loading.on(level), key=lambda load: -load.heights.start)
    ]
    columns = (
        Column("Level"),
        Column("Surface"),
        *(Column(title, Kind.LENGTH) for title in ("From", "To", "Width")),
        Column(Symbol("A"), Kind.AREA),
        Column(Symbol("p"), Kind.PRESSURE),
        Column("Force", Kind.FORCE),
    )
    if loading.roof is not None:
        yield from worked(loading.roof)
    yield Table(columns, tuple(rows), f"What each level takes: {_title(loading)}")
    yield Text(
        "p is averaged over the heights shown. A wall whose side is not named is windward and leeward together.", "note"
    )
    yield from worked(level_force(massing.top.name, loading.on(massing.top.name)))


def _from_top(values: list[float]) -> list[float]:
    """Each level's value added to all those above it."""
    return list(accumulate(reversed(values)))[::-1]


def _level_table(massing: Massing, forces: AxisForces, loading: Loading) -> Table:
    heights, shears = [floor.height for floor in massing.floors], _from_top([level.force for level in forces.levels])
    moments = _from_top(
        [shear * (top - foot) for shear, (foot, top) in zip(shears, pairwise([0, *heights]), strict=True)]
    )
    rows: list[tuple[Cell, ...]] = [
        (level.level, height, level.width, level.center if level.force else None, level.force, shear, moment)
        for level, height, shear, moment in zip(forces.levels, heights, shears, moments, strict=True)
    ]
    columns = (
        Column("Level"),
        Column(Symbol("z"), Kind.LENGTH),
        Column("Width", Kind.LENGTH),
        Column(f"Acts at {'y' if loading.direction.axis == 'x' else 'x'}", Kind.LENGTH),
        Column(Symbol("F"), Kind.FORCE),
        Column("Storey shear", Kind.FORCE),
        Column("Moment at its foot", Kind.MOMENT),
    )
    base = ("Base", None, None, None, forces.shear, forces.shear, forces.overturning)
    return Table(columns, (*reversed(rows), base), f"Forces, shears and overturning: {_title(loading)}", total_rows=1)


def _plots(massing: Massing, forces: AxisForces) -> Iterator[Plot]:
    heights = [floor.height for floor in massing.floors]

    def stepped(values: list[float]) -> tuple[Point, ...]:
        stories = zip(_from_top(values), pairwise([0.0, *heights]), strict=True)
        return (*((shear, z) for shear, story in stories for z in story), (0.0, heights[-1]))

    full, least = [level.force for level in forces.levels], [level.minimum for level in forces.levels]
    bars = Series("Level force", tuple(zip(full, heights, strict=True)), "bars")
    shears = Series("Storey shear", stepped(full)), Series("Storey shear, minimum load", stepped(least), "dashed")
    yield Plot(Column("Force", Kind.FORCE), _HEIGHT, (bars, *shears), "Level forces and storey shears", height=190)


def _other_sense(massing: Massing, work: AxisWork, minimum: Loading) -> Iterator[Block]:
    first = work.governing
    others = (one for one in work.loadings if one.direction != first.direction and not one.torsional)
    second = max(others, key=lambda one: round(one.shear, 6))
    forces = [forces_of(massing, one, minimum) for one in (first, second)]
    if all(abs(a.force - b.force) < 1e-6 for a, b in zip(forces[0].levels, forces[1].levels, strict=True)):
        yield Text(f"Wind toward {second.direction} gives the same forces, reversed.")
        return
    yield Heading(f"Wind toward {second.direction}")
    yield from _working(massing, second)
    yield _level_table(massing, forces[1], second)


def _minimum_table(forces: AxisForces, minimum: Loading) -> Table:
    full, least = (_from_top([getattr(level, name) for level in forces.levels]) for name in ("force", "minimum"))
    rows: list[tuple[Cell, ...]] = []
    marked = []
    for level, shear, lowest in reversed(list(zip(forces.levels, full, least, strict=True))):
        loads = minimum.on(level.level)
        walls, roof = (sum((load.area for load in loads if (load.label == "roof") == on), 0.0) for on in (False, True))
        marked.append((len(rows), 4 if lowest > shear else 5))
        rows.append((level.level, walls, roof, level.minimum, lowest, shear))
    columns = (
        Column("Level"),
        Column("Wall area", Kind.AREA),
        Column("Roof area", Kind.AREA),
        *(Column(title, Kind.FORCE) for title in ("Minimum force", "Minimum shear", "Wind shear")),
    )
    return Table(columns, tuple(rows), "The greater storey shear is marked", tuple(marked))
