"""The sheet that tabulates the load cases sent to the frames."""

from collections.abc import Iterator, Sequence

from calcbook.document import Block, Cell, Column, Heading, Sheet, Symbol, Table, Text
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.steps.wind.calc.gusts import settings_of
from calcbook.steps.wind.calc.loads import Loading, level_force
from calcbook.steps.wind.calc.massing import Massing
from calcbook.steps.wind.calc.naming import levels_text, worked_for
from calcbook.steps.wind.calc.patterns import DesignCases
from calcbook.units import Kind

SHEET = "wind-cases"


def design_cases_sheet(massing: Massing, cases: DesignCases) -> Sheet:
    clause = clauses.LOAD_CASES.of(cases.edition)
    blocks: list[Block] = [
        Text(
            (
                "The load cases of ",
                clause,
                " act in both senses of each axis, and their torsion both ways. Torsion is each force times the "
                "eccentricity of its storey, about the force's own line of action.",
            )
        ),
        Table(
            (Column("Case"), Column("Share of the full forces", Kind.NUMBER), Column("Axes"), Column("Torsion")),
            tuple(
                (str(number), factor, "Both at once" if both else "Each alone", "Yes" if torsional else "No")
                for number, factor, both, torsional in cases.cases
            ),
        ),
    ]
    if reason := cases.wind.torsion_exempt:
        blocks.append(
            Text(("Cases 2 and 4 are left out (", clauses.TORSION_EXEMPTION.of(cases.edition), f"): {reason}"))
        )
    else:
        blocks += _eccentricities(cases)
    blocks += [Heading("Forces and torsion by level"), *(_case_table(massing, cases, both) for both in _groups(cases))]
    return Sheet(SHEET, "Wind", "Wind load cases", tuple(blocks))


def _groups(cases: DesignCases) -> list[bool]:
    return list(dict.fromkeys(case.both_axes for case in cases.cases))


def _eccentricities(cases: DesignCases) -> Iterator[Block]:
    for axis, work in cases.works.items():
        yield Heading(f"Eccentricity, wind along {axis}")
        levels: dict[float, list[str]] = {}
        for load in work.governing.loads:
            if load.level is not None:
                levels.setdefault(load.breadth, []).append(load.level)
        places = {cases.eccentricity(axis, breadth): levels_text(names) for breadth, names in levels.items()}
        yield from worked_for(places, [work.gust.G] if work.gust else [])
        if work.gust and work.gust.resonance and settings_of(cases.wind, axis).eccentricity is None:
            clause = clauses.ECCENTRICITY.of(cases.edition)
            text = "The distance between the shear and mass centres is not stated. This value is safe by "
            yield Text((text, clause, " while that distance is no greater."), "note")


def _case_table(massing: Massing, cases: DesignCases, both_axes: bool) -> Table:
    chosen = [case for case in cases.cases if case.both_axes == both_axes]
    columns, values = [Column("Level")], []
    loadings = {axis: work.governing for axis, work in cases.works.items()}
    levels = [floor.name for floor in reversed(massing.floors)]
    forces = {axis: [level_force(level, one.on(level)).value for level in levels] for axis, one in loadings.items()}
    torsions = {
        axis: [sum(cases.torsion(axis, load) for load in one.on(level)) for level in levels]
        for axis, one in loadings.items()
    }
    for case in chosen:
        series = [(f"F_{axis}", Kind.FORCE, forces[axis]) for axis in loadings]
        if case.torsional and both_axes:
            series.append(("M_T", Kind.MOMENT, [sum(pair) for pair in zip(*torsions.values(), strict=True)]))
        elif case.torsional:
            series += [(f"M_T{axis}", Kind.MOMENT, torsions[axis]) for axis in loadings]
        for symbol, kind, full in series:
            columns.append(Column((f"Case {case.number} ", Symbol(symbol)), kind))
            values.append([case.factor * value for value in full])
    rows: list[tuple[Cell, ...]] = [*zip(levels, *values, strict=True), ("Base", *(sum(column) for column in values))]
    caption = f"{'Both axes at once' if both_axes else 'Each axis alone'}, in the sense with the greater base shear"
    return Table(tuple(columns), tuple(rows), caption, total_rows=1)


def arrangements_sheet(edition: Edition, massing: Massing, loadings: Sequence[Loading], exempt: str | None) -> Sheet:
    """For the low-rise procedures, whose cases differ by corner."""
    blocks: list[Block] = [
        Text("Each arrangement acts alone. The line of action is a coordinate on plan, across the wind.")
    ]
    if exempt:
        blocks.append(Text(("The torsional cases are left out (", clauses.GCPF.of(edition), f"): {exempt}")))
    rows: list[tuple[Cell, ...]] = []
    for loading in loadings:
        for floor in reversed(massing.floors):
            loads = loading.on(floor.name)
            if force := level_force(floor.name, loads).value:
                center = sum(load.force * load.center for load in loads) / force
                rows.append((loading.name or "Stated pressure", str(loading.direction), floor.name, force, center))
    columns = (
        *(Column(title) for title in ("Arrangement", "Toward", "Level")),
        Column("Force", Kind.FORCE),
        Column("Line of action", Kind.LENGTH),
    )
    return Sheet(SHEET, "Wind", "Wind load cases", (*blocks, Table(columns, tuple(rows))))
