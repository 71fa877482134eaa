"""The sheet that tabulates the load cases sent to the frames."""

from collections.abc import Iterator, Sequence

from calcbook.document import (
    Cell,
    Column,
    Piece,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.condensed import (
    run_in,
    without_idle_columns,
)
from calcbook.formula import worked
from calcbook.model import Axis
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.steps.wind.calc.design_cases import CaseForces, DesignCases
from calcbook.steps.wind.calc.loads import Arrangement
from calcbook.steps.wind.calc.working import WindWorking
from calcbook.steps.wind.report.naming import levels_text, worked_for
from calcbook.units import Kind

_LEVELS_ACROSS = 6  # as many as fit across a page


def cases_sheet(working: WindWorking) -> Sheet:
    blocks = _design_cases(working, working.design_cases) if working.design_cases else _arrangements(working)
    return Sheet("wind-cases", "Wind", "Wind load cases", tuple(blocks))


def _design_cases(working: WindWorking, cases: DesignCases) -> Iterator[Piece]:
    has_points = any(
        part.source.at is not None for axis in working.axes.values() for part in axis.governing.arrangement.stated
    )
    listed = (
        f"Case {number}: {100 * factor:g}%, {'both axes at once' if both else 'each axis alone'}"
        f"{', with torsion' * torsional}."
        for (number, factor, both, torsional), _ in cases.forces
    )
    yield Text(
        (
            "The cases of ",
            clauses.LOAD_CASES.of(working.edition),
            " act in both directions along each axis, with torsion either way. ",
            *run_in(listed, " "),
            " Torsion is each force times its story's eccentricity, about its own line of action.",
            " A force at a stated point takes the case's factor, and no eccentricity." * has_points,
        ),
        "note",
    )
    if reason := working.torsion_exempt:
        yield Text(("Cases 2 and 4 are left out (", clauses.TORSION_EXEMPTION.of(working.edition), f"): {reason}"))
    else:
        yield from _eccentricities(working, cases)
    yield _case_table([floor.name for floor in reversed(working.massing.floors)], cases.forces)


def _eccentricities(working: WindWorking, cases: DesignCases) -> Iterator[Piece]:
    places = {
        one: f"wind along {axis}, {levels_text(names)}"
        for axis, eccentricities in cases.eccentricities.items()
        for one, names in eccentricities.levels.items()
    }
    gusts = [axis.gust.G for axis in working.axes.values() if axis.gust]
    yield in_full(*worked_for(places, gusts))
    if places:
        by_size: dict[float, dict[Axis, list[str]]] = {}
        for axis, eccentricities in cases.eccentricities.items():
            for one, names in eccentricities.levels.items():
                by_size.setdefault(round(one.value, 6), {}).setdefault(axis, []).extend(names)
        listed = (
            (Value(size, Kind.LENGTH), f" for wind along {axis}, {levels_text(names)}")
            for size, axes in by_size.items()
            for axis, names in axes.items()
        )
        worst = max(places, key=lambda one: one.value)
        yield in_brief(*worked(worst, after=gusts), Text(("Eccentricities: ", *run_in(listed), "."), "note"))
    if assumed := [axis for axis, eccentricities in cases.eccentricities.items() if eccentricities.is_assumed]:
        text = (
            f"For wind along {' and '.join(assumed)}, the distance between the shear and mass centers is not stated. "
            "The eccentricity is conservative by "
        )
        yield Text((text, clauses.ECCENTRICITY.of(working.edition), " if that distance does not exceed it."), "note")


def _case_table(levels: Sequence[str], cases: Sequence[CaseForces]) -> Table:
    """Cases with one factor share their columns of force."""
    series: dict[tuple[str, Kind, float], tuple[list[str], list[float]]] = {}
    for forces in cases:
        case, by_axis = forces.case, forces.levels.items()
        own = [(f"F_{axis}", Kind.FORCE, [one.force for one in each]) for axis, each in by_axis]
        if case.torsional and case.both_axes:
            own.append(("M_T", Kind.MOMENT, forces.torsions))
        elif case.torsional:
            own += [(f"M_T{axis}", Kind.MOMENT, [one.torsion for one in each]) for axis, each in by_axis]
        for symbol, kind, upward in own:
            series.setdefault((symbol, kind, case.factor), ([], upward[::-1]))[0].append(str(case.number))
    columns = [
        Column((f"Case {', '.join(numbers)} ", Symbol(symbol)), kind)
        for (symbol, kind, _), (numbers, _) in series.items()
    ]
    values = [column for _, column in series.values()]
    rows: list[tuple[Cell, ...]] = [*zip(levels, *values, strict=True), ("Base", *(sum(column) for column in values))]
    caption = "Forces and torsion by case, in the direction with the greater base shear"
    return Table((Column("Level"), *columns), tuple(rows), caption, total_rows=1)


def _arrangements(working: WindWorking) -> Iterator[Piece]:
    """For the low-rise procedures, whose cases differ by corner, and for stated pressures."""
    yield Text("Each arrangement acts alone. A line of action is a plan coordinate, across the wind.", "note")
    if reason := working.torsion_exempt:
        yield Text(("The torsional cases are left out (", clauses.GCPF.of(working.edition), f"): {reason}"))
    winds = [wind for axis in working.axes.values() for wind in axis.winds]
    # Those with the same forces on the same lines share their figures.
    same: dict[tuple[str, tuple[float | None, ...]], list[Arrangement]] = {}
    for arrangement, levels in winds:
        pairs = ((one.force.value, one.center) if one.force.value else (None, None) for one in reversed(levels))
        figures = tuple(each and round(each, 6) for pair in pairs for each in pair)
        same.setdefault((arrangement.direction.axis, figures), []).append(arrangement)
    names = [floor.name for floor in reversed(working.massing.floors)]
    heads = [Column("Arrangement"), Column("Toward")]
    rows: list[tuple[Cell, ...]] = []
    is_wide = len(names) <= _LEVELS_ACROSS
    for (_, figures), group in same.items():
        head = (
            "; ".join(dict.fromkeys(one.label for one in group)),
            ", ".join(dict.fromkeys(str(one.direction) for one in group)),
        )
        by_level = zip(names, figures[::2], figures[1::2], strict=True)
        rows += [(*head, *figures)] if is_wide else [(*head, *level) for level in by_level if level[1]]
    if is_wide:
        columns = [each for name in names for each in (Column(f"Level {name}", Kind.FORCE), Column("at", Kind.LENGTH))]
    else:
        columns = [Column("Level"), Column("Force", Kind.FORCE), Column("At", Kind.LENGTH)]
    if rows:
        yield without_idle_columns(
            Table((*heads, *columns), tuple(rows), "Force on each level, and its line of action")
        )
