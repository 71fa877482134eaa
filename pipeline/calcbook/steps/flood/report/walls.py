"""What the flood and soil sheets share: a wall's pressure diagram and its factored loads."""

from calcbook.document import (
    Arrow,
    Column,
    Dimension,
    Drawing,
    Fill,
    Label,
    Only,
    Path,
    Shape,
    Symbol,
    Table,
    Value,
    for_method,
)
from calcbook.document.figures import box
from calcbook.model import Building, Case
from calcbook.model.buoyant import enclosed_levels
from calcbook.steps.flood.calc.walls import LoadedWall
from calcbook.units import Kind


def pressure_diagram(building: Building, wall: LoadedWall, fill: Fill, caption: str) -> Drawing:
    profile, water = wall.profile, wall.water_level
    foot, top = profile[-1].height, max(profile[0].height, 0.0)
    height, peak = top - foot, max(pressure for _, pressure in profile)
    outline = [(-0.6 * height * pressure / peak, z) for z, pressure in profile]
    thick, far = 0.05 * height, -0.95 * height
    shapes: list[Shape] = [
        Path(((0, profile[0].height), *outline, (0, foot)), "load", fill, closed=True),
        box(0, foot, thick, top + 0.08 * height, "building", "member"),
        box(0, foot - thick, 0.5 * height, foot, "building", "member"),
        Path(((far, 0), (0, 0)), "ground"),
        Label((far, 0), "grade", "left"),
        Dimension((0.62 * height, foot), (0.62 * height, profile[0].height)),
    ]
    for (z, pressure), point in zip(profile, outline, strict=True):
        if pressure:
            shapes += [Arrow(point, (0, z)), Label(point, Value(pressure, Kind.PRESSURE), "left" if z else "above")]
    if water is not None:
        shapes += [Path(((0.6 * far, water), (0, water)), "dashed"), Label((0.15 * far, water), "water")]
    for level in enclosed_levels(building):
        if foot <= (z := level.elevation - building.grade) <= top:
            shapes += [Path(((thick, z), (0.5 * height, z)), "member"), Label((0.28 * height, z), level.name)]
    return Drawing(tuple(shapes), caption, height=110)


def factored_tables(case: Case, wall: LoadedWall) -> tuple[Only, ...]:
    columns = (
        Column("Combination"),
        Column(f"Factor on {case}", Kind.NUMBER),
        *(Column(Symbol(load.equation.symbol), load.equation.kind) for load in wall.load),
    )
    return tuple(
        for_method(
            factors.method,
            Table(
                columns,
                ((factors.clause, factors.water, load.pressure, load.force, load.moment),),
                f"Factored loads on the wall, {factors.method.upper()}",
            ),
        )
        for factors, load in wall.factored.items()
    )
