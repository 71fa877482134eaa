"""The sheet that works out the seismic forces along one axis, or along both where they are the same."""

from collections.abc import Iterator

from calcbook.document import (
    Block,
    Cell,
    Column,
    Facts,
    Heading,
    Link,
    Part,
    Piece,
    Plot,
    Rich,
    Series,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_full,
)
from calcbook.document.lateral import stepped, trimmed
from calcbook.formula import Expr, worked
from calcbook.model import Edition
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7.seismic_systems import NL, NP, PERIOD_COEFFICIENTS
from calcbook.steps.seismic.calc import SeismicWorking
from calcbook.steps.seismic.calc.axis import AxisWork
from calcbook.steps.seismic.calc.ground import GroundMotion
from calcbook.steps.seismic.calc.portion import LevelWorking, Portion
from calcbook.steps.seismic.calc.system import ResistingSystem
from calcbook.steps.seismic.records import SeismicLevel
from calcbook.steps.seismic.report.site_sheet import site_steps
from calcbook.units import Kind


def force_sheets(working: SeismicWorking, notes: Notes) -> Iterator[Sheet]:
    pieces = {axis: tuple(_forces(work, working.ground, working.basis.edition)) for axis, work in working.axes.items()}
    first, *others = pieces
    is_shared = all(pieces[axis] == pieces[first] for axis in others)
    for axes in [list(pieces)] if is_shared else [[axis] for axis in pieces]:
        same = "Both axes have the same system and forces, so they are worked once. " * (len(axes) > 1)
        sources = ("See the ", Link("seismic", "ground motion"), " and ", Link("seismic-weight", "weights"), ".")
        key = Text((f"{same}Forces are at strength level, before ρ. ", *sources), "note")
        remarks = _remarks([working.axes[axis] for axis in axes], notes)
        ids, title = [f"seismic-{axis}" for axis in axes], f"Seismic forces along {' and '.join(axes)}"
        yield Sheet(ids[0], "Seismic", title, (key, *remarks, *pieces[axes[0]]), tuple(ids[1:]))


def _remarks(works: list[AxisWork], notes: Notes) -> Iterator[Piece]:
    """A brief book does not repeat those that are among its assumptions."""
    systems = (portion.system for work in works for portion in work.portions if portion.Cs is not None)
    for remark in dict.fromkeys(system.remark for system in systems if system and system.remark):
        yield in_full(Text(remark, "note")) if remark in notes.assumptions else Text(remark, "note")


def _forces(work: AxisWork, ground: GroundMotion, edition: Edition) -> Iterator[Piece]:
    stories = {level.level: level for level in work.loads.levels}
    names = ("",) if work.transfer is None else ("Upper portion: ", "Podium: ")
    for portion, name in zip(work.portions, names, strict=True):
        if portion.system is None or portion.Cs is None:
            yield from _category_a(portion, stories, edition)
            continue
        is_podium = work.transfer is not None and portion is work.portions[-1]
        yield from _base_shear(portion, portion.system, name=name, ground=ground, edition=edition)
        if is_podium:
            yield from _transfer(work)
        yield from _distribution(portion, stories, name=name, ground=ground, edition=edition)
        if is_podium:
            yield _transfer_warning(str(work.loads.podium), edition)
    if len(stories) > 3:  # for fewer, the table shows as much
        yield in_full(_plot(work))


def _heading(portion_name: str, text: str) -> Heading:
    return Heading((portion_name + text).capitalize())


def _steps(portion: Portion) -> list[Expr]:
    return [value for value in (portion.Ta, portion.T, portion.Cs, portion.V, portion.k) if value is not None]


def _category_a(portion: Portion, stories: dict[str, SeismicLevel], edition: Edition) -> Iterator[Block]:
    yield Text("In category A each level takes 1% of its dead load, and Chapter 12 does not apply.")
    yield from worked(*_steps(portion))
    yield from _stated(portion)
    yield _force_table(portion, stories, edition)


def _base_shear(
    portion: Portion, system: ResistingSystem, *, name: str, ground: GroundMotion, edition: Edition
) -> Iterator[Piece]:
    stack = portion.stack
    yield _heading(name, "system") if name else in_full(_heading(name, "system"))
    source = (" (", system.row.reference(edition), ")") if system.row else ()
    said: list[Part] = [system.title[0].upper() + system.title[1:], *source, "."]
    if system.row and (limit := system.row.height_limit(ground.category)) == NP:
        said.append(f" It is not permitted in category {ground.category}.")
    elif system.row:
        said += [
            f" Height limit in category {ground.category}: ",
            "none" if limit == NL else Value(limit, Kind.LENGTH),
            ".",
        ]
    said += [" The building's " if not name else " Its ", Symbol("h_n"), " = ", Value(stack.height, Kind.LENGTH)]
    said.append(f", with {stack.stories} {'story' if stack.stories == 1 else 'stories'}.")
    yield Text(tuple(said))
    coefficients = {"R": "R", "Ω_0": "Omega0", "C_d": "Cd", "C_t": "Ct", "x": "x", "ρ": "rho"}
    items: list[tuple[Rich, Rich]] = [
        (Symbol(symbol), (Value(value), ", stated" * (getattr(system.settings, key) == value)))
        for symbol, key in coefficients.items()
        if (value := getattr(system, key)) is not None
    ]
    for label, key in (("Stiffness ratio", "stiffness_ratio"), ("Period ratio", "period_ratio")):
        if (ratio := getattr(system.settings, key, None)) is not None:
            items.append((label, (Value(ratio), ", stated")))
    yield Facts(tuple(items))
    sources: list[Part] = [] if system.settings.Ct else ["Period coefficients: ", PERIOD_COEFFICIENTS.of(edition), ". "]
    if any(not level.is_story for level in stack.levels) or stack.summit.elevation != stack.levels[-1].elevation:
        others = [f"{level.name} ({level.kind})" for level in stack.levels if not level.is_story]
        uncounted = f" Not counted as stories: {', '.join(others)}." * bool(others)
        sources += [Symbol("h_n"), f" runs to {stack.summit.name}.{uncounted}"]
    if sources:
        yield Text(tuple(sources), "note")
    yield in_full(_heading(name, "period and base shear"))
    if stack.period is not None:
        model = "The frames' model, at nominal stiffness and with the seismic weight, has a period of "
        yield Text((model, Value(stack.period, Kind.TIME), " in the mode that moves the most mass along this axis."))
    yield from worked(*_steps(portion)[:-1], after=site_steps(ground))
    yield from _stated(portion)


def _stated(portion: Portion) -> Iterator[Block]:
    loads = [load for row in reversed(portion.rows) for load in row.stated]
    if loads:
        place = (Column(Symbol("x"), Kind.LENGTH), Column(Symbol("y"), Kind.LENGTH))
        rows: list[tuple[Cell, ...]] = [
            (load.level, load.note, load.force, *load.at)
            if load.at
            else (load.level, load.note, load.force, None, None)
            for load in loads
        ]
        caption = "Stated forces, which act both ways; one with no location acts at the center of mass"
        yield Table((Column("Level"), Column("Note"), Column(Symbol("F_s"), Kind.FORCE), *place), tuple(rows), caption)
        yield from worked(portion.shear, after=[portion.V])


def _transfer(work: AxisWork) -> Iterator[Block]:
    yield from worked(work.base_shear)
    yield Text("The podium's story shears and moments include the upper portion's amplified reactions.", "note")


def _transfer_warning(podium: str, edition: Edition) -> Text:
    return Text(
        (
            "These forces are from the podium's own weight only. The shear that the frames above transfer to level "
            f"{podium} is not in them. Its diaphragm takes that transfer as well, amplified (",
            forces.TWO_STAGE.of(edition),
            ").",
        ),
        "warning",
    )


def _distribution(
    portion: Portion, stories: dict[str, SeismicLevel], *, name: str, ground: GroundMotion, edition: Edition
) -> Iterator[Piece]:
    printed = [*site_steps(ground), *_steps(portion)[:-1]]
    sample = max(portion.rows, key=lambda row: row.Fx.value)
    yield Heading(f"{_heading(name, 'level and diaphragm forces').text}, worked for level {sample.level.name}")
    yield from worked(sample.Fx, *([] if sample.Fpx is None else [sample.Fpx]), after=printed)
    yield _force_table(portion, stories, edition)
    for row in reversed(portion.rows):
        if row.stated:
            added = (Value(row.stated_force, Kind.FORCE), " adds to both, so ", Symbol("F_px"), " becomes ")
            yield Text((f"At level {row.level.name} the stated ", *added, Value(row.diaphragm_force, Kind.FORCE), "."))


def _force_table(portion: Portion, stories: dict[str, SeismicLevel], edition: Edition) -> Table:
    kinds = {"h_x": Kind.LENGTH, "w_x": Kind.FORCE, "m_x": Kind.FORCE, "C_vx": Kind.NUMBER}
    kinds |= {"F_x": Kind.FORCE, "F_s": Kind.FORCE, "V_x": Kind.FORCE, "M_x": Kind.MOMENT}
    kinds |= {"ΣF_i": Kind.FORCE, "Σw_i": Kind.FORCE, "F_px": Kind.FORCE}
    levels = portion.rows[::-1]

    def values(row: LevelWorking) -> dict[str, float]:
        story = stories[row.level.name]
        steps = {"m_x": row.scaled, "C_vx": row.Cvx, "F_x": row.Fx, "F_px": row.Fpx}
        own = {symbol: found.value for symbol, found in steps.items() if found is not None}
        own |= {"F_s": row.stated_force} if row.stated else {}
        own |= {} if row.Fpx is None else {"ΣF_i": row.force_above, "Σw_i": row.weight_above}
        return own | {"h_x": row.height, "w_x": float(row.weight), "V_x": story.shear, "M_x": story.moment}

    def limit(row: LevelWorking) -> Cell:
        return None if row.Fpx is None else row.Fpx.equation.governs.removeprefix("the ").removesuffix(" limit")

    lines = [values(row) for row in levels]
    sums = {symbol: sum(line.get(symbol, 0.0) for line in lines) for symbol in ("w_x", "m_x", "C_vx", "F_x", "F_s")}
    rows = [(row.level.name, *map(line.get, kinds), limit(row)) for row, line in zip(levels, lines, strict=True)]
    caption: list[Part] = ["Level forces, story shears, and overturning at the base of each story"]
    marked = []
    if portion.Cs is not None:
        caption += [" (", forces.STORY_SHEAR.of(edition), ", ", forces.OVERTURNING.of(edition), ")"]
        caption.append(". The shaded force is the diaphragm's")
        larger = ("F_px" if line.get("F_px", 0) >= line["F_x"] * (1 - 1e-9) else "F_x" for line in lines)
        marked = [(row, 1 + list(kinds).index(symbol)) for row, symbol in enumerate(larger)]
    if len({row.height for row in levels}) < len(levels):
        caption.append(". Levels at one height share a story")
    columns = (Column("Level"), *(Column(Symbol(symbol), kind) for symbol, kind in kinds.items()), Column("Limit"))
    total = [("Sum", *map(sums.get, kinds), None)] * (len(rows) > 1)
    return trimmed(columns, (*rows, *total), tuple(caption), marked, total_rows=len(total))


def _plot(work: AxisWork) -> Plot:
    elevations = {row.level.name: row.level.elevation for portion in work.portions for row in portion.rows}
    levels, base = work.loads.levels, work.portions[-1].stack.base
    shears = {elevations[level.level]: level.shear for level in levels}
    bars = tuple((sum(level.force for level in levels if elevations[level.level] == at), at) for at in shears)
    series = (
        Series("Level force", bars, "bars"),
        Series("Story shear", stepped([(shear, at) for at, shear in shears.items()], base)),
    )
    height = min(90 + 8 * len(shears), 170)
    return Plot(
        Column("Force", Kind.FORCE),
        Column("Elevation", Kind.LENGTH),
        series,
        "Level forces and story shears",
        height=height,
    )
