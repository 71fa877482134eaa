"""The sheets of uniform, unbalanced and sliding snow."""

from collections.abc import Iterator, Sequence

from calcbook.document import (
    Block,
    Cell,
    Column,
    Facts,
    Heading,
    Link,
    Rich,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.document.figures import value_of
from calcbook.formula import worked
from calcbook.model import Basis
from calcbook.model.loads import LoadCase
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import snow as provisions
from calcbook.steps.snow.calc import SnowWorking
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.calc.uneven import SlidingSnow
from calcbook.steps.snow.report import figures
from calcbook.steps.snow.settings import Snow
from calcbook.units import Kind


def roof_sheet(working: SnowWorking, cases: Sequence[LoadCase], notes: Notes) -> Sheet:
    basis, table, snow = working.basis, working.table, working.snow
    blocks = [*_given(basis, table, snow), *_uniform(basis, table, snow), *_arrangements(cases)]
    blocks += [Text(assumption, "note") for assumption in notes.assumptions]
    blocks += [Text(warning, "warning") for warning in notes.warning_texts]
    return Sheet("snow", "Snow and rain", "Roof snow loads", tuple(blocks))


def _given(basis: Basis, table: Snow, snow: RoofSnow) -> Iterator[Block]:
    uniform = snow.uniform
    facts: list[tuple[Rich, Rich]] = [("Risk Category", basis.risk_category)]
    if uniform.site:
        facts.append((("Ground snow, ", Symbol("p_g")), value_of(uniform.site.ground)))
        if uniform.site.winter_wind is not None:
            facts.append((("Winter wind, ", Symbol("W_2")), Value(uniform.site.winter_wind.value)))
    for title, symbol, stated in (("Exposure factor, ", "C_e", table.Ce), ("Thermal factor, ", "C_t", table.Ct)):
        if stated is not None and uniform.factors:
            facts.append(((title, Symbol(symbol)), (Value(stated), ", stated")))
    if table.roof_R is not None:
        facts.append((("Insulation, ", Symbol("R_roof")), (Value(table.roof_R), " h·ft²·°F/Btu")))
    if uniform.slope.value:
        shape = uniform.building.roof.shape.capitalize()
        facts.append(((f"{shape} roof, ", Symbol("θ")), Value(uniform.slope.value, Kind.ANGLE)))
        if uniform.eave_to_ridge is not None:
            facts.append((("Eave to ridge, ", Symbol("W")), Value(uniform.eave_to_ridge.value, Kind.LENGTH)))
    yield Facts(tuple(facts))
    if provisions.EDITION[basis.edition].is_strength_level:
        yield Text(
            f"In ASCE {basis.edition} the ground snow load is a strength-level value for the Risk Category, and so is "
            "every snow load in this book. A 50-year value from an earlier edition must not be used in its place."
        )


def _uniform(basis: Basis, table: Snow, snow: RoofSnow) -> Iterator[Block]:
    uniform = snow.uniform
    yield Heading("Balanced snow")
    yield from worked(uniform.flat, uniform.sloped)
    if table.roof is not None:
        source = f" Source: {table.reason}" if table.reason else ""
        yield Text(f"It is used on every roof, with no slope factor, minimum load or rain-on-snow.{source}")
        return
    yield Heading("Minimum load and rain-on-snow")
    if uniform.minimum is not None:
        yield from worked(uniform.minimum, after=[uniform.flat])
        yield Text(
            "The minimum is a case of its own, for roofs under 15°. It is never added to a drift or any other snow.",
            "note",
        )
    else:
        why = "no roof is under 15°" if uniform.flat.value else "there is no ground snow"
        yield Text((f"No minimum load applies: {why} (", provisions.MINIMUM.of(basis.edition), ")."))
    if uniform.rain is not None:
        yield from worked(uniform.rain)
        where = "the balanced snow" if uniform.rain_on_top else "the flat roofs' balanced snow"
        yield Text(f"It is added to {where}, and to no other case.", "note")
    elif (light := uniform.light_snow) is not None:
        because: tuple[str | Value, ...] = ("the ground snow is over ", value_of(light.right))
        because = ("the roof is too steep for its width",) if light else because
        yield Text(("No rain-on-snow applies: ", *because, " (", provisions.RAIN_ON_SNOW.of(basis.edition), ")."))


def _arrangements(cases: Sequence[LoadCase]) -> Iterator[Block]:
    if not cases:
        return
    rows: list[tuple[Cell, ...]] = []
    for case in cases:
        name: Rich = case.name if case.sheet == "snow" else Link(case.sheet, case.name)
        patches = dict.fromkeys(load.drift or load.label for load in case.surfaces if load.region)
        stated = ["stated members"] if case.member_loads else []
        rows.append((name, _spread(case), ", ".join([*patches, *stated])))
    yield Heading("Cases carried to the members")
    columns = Column("Case"), Column("Uniform, by level"), Column("On parts of the roof")
    yield Table(columns, tuple(rows), "Each case goes to the foundations by itself, and a member takes its worst")


def _spread(case: LoadCase) -> Rich:
    totals: dict[str, float] = {}
    for load in case.surfaces:
        if load.region is None:
            totals[load.level] = totals.get(load.level, 0.0) + load.pressure
    parts: list[str | Value] = []
    for pressure in dict.fromkeys(totals.values()):
        levels = ", ".join(level for level, total in totals.items() if total == pressure)
        parts += ["; ", Value(pressure, Kind.PRESSURE), f" on {levels}"]
    return tuple(parts[1:])


def unbalanced_sheets(snow: RoofSnow) -> Iterator[Sheet]:
    uniform = snow.uniform
    if not snow.unbalanced or uniform.eave_to_ridge is None:
        return
    note = "The wind is taken from each side of the ridge in turn."
    if uniform.building.roof.shape == "hip":
        note += " For those winds the hip roof is loaded as a gable; wind along the ridge loads its two ends likewise."
    blocks: list[Block] = [Text(f"{note} {snow.choice}".strip())]
    for load, title in zip(snow.unbalanced, ("General case", "Simple rafters"), strict=False):
        blocks += [Heading(title)] if len(snow.unbalanced) > 1 else []
        blocks.append(
            figures.roof_section(uniform.eave_to_ridge.value, uniform.slope.value, uniform.sloped.value, load)
        )
        blocks += worked(*load, after=[uniform.sloped])
    yield Sheet("snow-unbalanced", "Snow and rain", "Unbalanced snow", tuple(blocks))


def sliding_sheets(snow: RoofSnow) -> Iterator[Sheet]:
    if not snow.slides:
        return
    uniform = snow.uniform
    blocks: list[Block] = [Text("Sliding snow is added to the balanced snow, and not to a drift or rain-on-snow.")]
    alike: dict[tuple[float, ...], list[SlidingSnow]] = {}
    for slide in snow.slides:
        balanced = uniform.balanced(slide.level).value
        alike.setdefault((balanced, slide.eave_to_ridge, slide.pressure.value, slide.gap), []).append(slide)
    for (balanced, *_), group in alike.items():
        blocks += [Heading(", ".join(slide.name for slide in group)), figures.slide_section(group[0], balanced)]
        blocks += worked(group[0].pressure, group[0].reach, after=[uniform.flat])
        blocks += [
            Text(f'"{slide.name}" has no line, so no located member carries it.', "warning")
            for slide in group
            if slide.edge is None
        ]
    for level in snow.levels:
        if surcharges := snow.sliding_on(level):
            caption = f"Where sliding snow lies on level {level.name}"
            blocks.append(figures.roof_plan(uniform.building, level, list(surcharges.items()), caption=caption))
    yield Sheet("snow-sliding", "Snow and rain", "Sliding snow", tuple(blocks))
