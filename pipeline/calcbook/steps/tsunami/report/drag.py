"""The drag on the whole building: its working, its share at each level, and its pressure diagram."""

from collections.abc import Iterator

from calcbook.document import (
    Arrow,
    Cell,
    Column,
    Drawing,
    Facts,
    Heading,
    Label,
    Path,
    Piece,
    Shape,
    Table,
    Text,
    Value,
)
from calcbook.document.condensed import (
    results_only,
)
from calcbook.document.figures import box, fact, value_of
from calcbook.formula import Expr, worked
from calcbook.steps.tsunami.calc.drag import OverallDrag
from calcbook.units import Kind


def drag_blocks(drag: OverallDrag, printed: list[Expr], *, is_worked: bool) -> Iterator[Piece]:
    yield Heading(f"Overall drag, flow along {drag.axis}" if drag.axis else "Overall drag")
    stated = [] if drag.stated_coefficient is None else [fact("Stated drag coefficient", drag.stated_coefficient)]
    yield Facts((fact("Width normal to the flow", drag.width), *stated))
    worst, earlier = max(drag.cases, key=lambda case: case.force.value), list(printed)
    for case in drag.cases:
        working = worked(case.force, after=earlier)
        yield from working if is_worked and case is worst else results_only(working)
        earlier.append(case.force)
    if any(force for case in drag.cases for force in case.by_level.values()):
        yield _by_level(drag)
    elif drag.heights:
        yield Text("No level takes any of it: the drag goes directly to grade.", "note")


def _by_level(drag: OverallDrag) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (level, height, *(case.by_level[level] for case in drag.cases))
        for level, height in reversed(drag.heights.items())
        if any(case.by_level[level] for case in drag.cases)
    ]
    rows.append(("Directly to grade", 0.0, *(case.to_grade for case in drag.cases)))
    rows.append(("Total", None, *(case.force.value for case in drag.cases)))
    cases = [Column(f"Load Case {case.flow.number}", Kind.FORCE) for case in drag.cases]
    columns = Column("Level"), Column("Above grade", Kind.LENGTH), *cases
    return Table(columns, tuple(rows), "Drag by level, on the wet height from mid-story to mid-story", total_rows=1)


def pressure_diagram(drag: OverallDrag, depth: float) -> Drawing:
    """The drag pressure of Load Cases 2 and 3, each beside the building."""
    top = min(max(drag.heights.values(), default=1.15 * depth), 1.5 * depth)
    size = max(top, depth)
    cases = drag.cases[1:]
    peak = max(case.pressure for case in cases)
    shapes: list[Shape] = []
    for index, case in enumerate(cases):
        x, wet, pressure = 2.1 * size * index, case.flow.depth.value, case.pressure
        left = x - 0.5 * size * pressure / peak
        shapes += [
            box(x - 0.9 * size, 0, x, wet, "water", "none"),
            box(left, 0, x, wet, "load", "load"),
            box(x, 0, x + 0.6 * size, top, "building", "member"),
            Path(((x - 0.9 * size, 0), (x + 0.75 * size, 0)), "ground"),
            Arrow((left - 0.2 * size, wet / 2), (x, wet / 2)),
            Label((x - 0.45 * size, wet), (Value(pressure, Kind.PRESSURE), " over ", Value(wet, Kind.LENGTH))),
            Label((x - 0.1 * size, -0.06 * size), (f"Load Case {case.flow.number}: ", value_of(case.force)), "below"),
        ]
        for name, z in drag.heights.items():
            if z <= top:
                shapes += [Path(((x, z), (x + 0.6 * size, z)), "thin"), Label((x + 0.6 * size, z), name, "right")]
    return Drawing(tuple(shapes), "Drag pressure on the building's full width", height=110)
