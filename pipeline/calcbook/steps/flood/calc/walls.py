"""What the flood and soil sheets share: a wall's pressure diagram, its factored loads, and their results."""

from calcbook.document import Arrow, Cell, Column, Dimension, Drawing, Fill, Label, Path, Shape, Symbol, Table, Value
from calcbook.document.figures import box
from calcbook.formula import Step
from calcbook.model import Building, Point
from calcbook.steps.flood.calc.flotation import Factors
from calcbook.units import Kind, System, shown


def pressure_diagram(
    building: Building, profile: list[Point], fill: Fill, water: float | None, caption: str
) -> Drawing:
    """`profile` is the pressure at each height above grade, from the top down; `water` is the height of its surface."""
    foot, top = profile[-1][0], max(profile[0][0], 0.0)
    height, peak = top - foot, max(pressure for _, pressure in profile)
    outline = [(-0.6 * height * pressure / peak, z) for z, pressure in profile]
    thick, far = 0.05 * height, -0.95 * height
    shapes: list[Shape] = [
        Path(((0, profile[0][0]), *outline, (0, foot)), "load", fill, closed=True),
        box(0, foot, thick, top + 0.08 * height, "building", "member"),
        box(0, foot - thick, 0.5 * height, foot, "building", "member"),
        Path(((far, 0), (0, 0)), "ground"),
        Label((far, 0), "grade", "left"),
        Dimension((0.62 * height, foot), (0.62 * height, profile[0][0])),
    ]
    for (z, pressure), point in zip(profile, outline, strict=True):
        if pressure:
            shapes += [Arrow(point, (0, z)), Label(point, Value(pressure, Kind.PRESSURE), "left" if z else "above")]
    if water is not None:
        shapes += [Path(((0.6 * far, water), (0, water)), "dashed"), Label((0.15 * far, water), "water")]
    for level in building.levels:
        if foot <= (z := level.elevation - building.grade) <= top:
            shapes += [Path(((thick, z), (0.5 * height, z)), "member"), Label((0.28 * height, z), level.name)]
    return Drawing(tuple(shapes), caption, 130)


def factored_table(case: str, wall: tuple[Step, Step, Step], factors: list[Factors]) -> Table:
    columns = (
        Column("Combination"),
        Column(f"Factor on {case}", Kind.NUMBER),
        *(Column(Symbol(load.equation.symbol), load.equation.kind) for load in wall),
    )
    rows: list[tuple[Cell, ...]] = [
        ((f"{each.name}, ", each.clause), each.water, *(each.water * load.value for load in wall)) for each in factors
    ]
    return Table(columns, tuple(rows), "Factored loads on the wall")


def wall_results(wall: tuple[Step, Step, Step], system: System) -> dict[str, float]:
    names = ("pressure", "force", "moment")
    return {name: shown(load.value, load.equation.kind, system) for name, load in zip(names, wall, strict=True)}
