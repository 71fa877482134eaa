"""The sheets of uniform, unbalanced and sliding snow."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from calcbook.document import (
    Beside,
    Block,
    Cell,
    Column,
    Facts,
    Heading,
    Link,
    Piece,
    Rich,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.condensed import (
    results_only,
    without_idle_columns,
)
from calcbook.document.figures import value_of
from calcbook.formula import Step, worked
from calcbook.model import Basis
from calcbook.model.loads import LoadCase
from calcbook.model.notes import Notes
from calcbook.model.plan.regions import NOTICEABLE_AREA
from calcbook.model.weather import loaded_deck
from calcbook.standards.asce7 import snow as provisions
from calcbook.steps.snow.calc import SnowWorking
from calcbook.steps.snow.calc.areas import SnowArea
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.calc.sliding import SlidingSnow
from calcbook.steps.snow.report import figures
from calcbook.steps.snow.settings import Snow
from calcbook.units import Kind


def roof_sheet(working: SnowWorking, cases: Sequence[LoadCase], notes: Notes) -> Sheet:
    basis, table, snow = working.basis, working.table, working.snow
    blocks: list[Piece] = [*_given(basis, table, snow), *_uniform(basis, table, snow), *_roofs(snow)]
    blocks += [*_ice_dams(snow), *_arrangements(cases)]
    blocks += [Text(assumption, "note") for assumption in notes.assumptions]
    blocks += [Text(warning, "warning") for warning in notes.findings]
    return Sheet("snow", "Snow and rain", "Roof snow loads", tuple(blocks))


def _given(basis: Basis, table: Snow, snow: RoofSnow) -> Iterator[Block]:
    uniform = snow.scape.main.uniform
    facts: list[tuple[Rich, Rich]] = [("Risk Category", basis.risk_category)]
    if uniform.site:
        facts.append((("Ground snow, ", Symbol("p_g")), value_of(uniform.site.ground)))
        if uniform.site.winter_wind is not None:
            facts.append((("Winter wind, ", Symbol("W_2")), Value(uniform.site.winter_wind.value)))
    if table.roof_R is not None:
        facts.append((("Insulation, ", Symbol("R_roof")), (Value(table.roof_R), " h·ft²·°F/Btu")))
    yield Facts((*facts, *_roof_facts(snow.scape.main)))
    if provisions.EDITION[basis.edition].is_strength_level:
        yield Text(
            f"In ASCE {basis.edition} the ground snow load is a strength-level value for the Risk Category, and so is "
            "every snow load in this book.",
            "note",
        )


def _roof_facts(area: SnowArea) -> Iterator[tuple[Rich, Rich]]:
    uniform, table = area.uniform, area.table
    for title, symbol, stated in (("Exposure factor, ", "C_e", table.Ce), ("Thermal factor, ", "C_t", table.Ct)):
        if stated is not None and uniform.factors:
            yield (title, Symbol(symbol)), (Value(stated), ", stated")
    if uniform.slope.value:
        yield (f"{area.roof.form.shape.capitalize()} roof, ", Symbol("θ")), Value(uniform.slope.value, Kind.ANGLE)
        if uniform.eave_to_ridge is not None:
            yield ("Eave to ridge, ", Symbol("W")), Value(uniform.eave_to_ridge.value, Kind.LENGTH)


def _uniform(basis: Basis, table: Snow, snow: RoofSnow) -> Iterator[Block]:
    scape, uniform = snow.scape, snow.scape.main.uniform
    if _other_roofs(snow):
        yield Heading(f"Balanced snow on {scape.main_roof.name}")
    yield from worked(uniform.flat, uniform.sloped)
    if table.roof is not None:
        source = f" Source: {table.reason}" if table.reason else ""
        yield Text(f"It is used on every roof, with no slope factor, minimum load or rain-on-snow.{source}")
        return
    if snow.minimum is not None:
        yield from worked(snow.minimum, after=[uniform.flat])
        yield Text(
            "The minimum is a separate case, for roofs under 15°. It is not added to a drift or to other snow.",
            "note",
        )
    else:
        why = "no roof is under 15°" if uniform.flat.value else "there is no ground snow"
        yield Text((f"No minimum load applies: {why} (", provisions.MINIMUM.of(basis.edition), ")."), "note")
    if snow.rain is not None:
        yield from worked(snow.rain)
        wet = [scape.name_of(area) for area in scape.reported if area.uniform.rain is not None]
        where = "the balanced snow" + ("" if len(wet) == len(scape.reported) else f" of {', '.join(wet)}")
        yield Text(f"It is added to {where}, and to no other case.", "note")
    elif (light := uniform.light_snow) is not None:
        because: tuple[str | Value, ...] = ("the ground snow is over ", value_of(light.right))
        because = ("the roof is too steep for its width",) if light else because
        yield Text(
            ("No rain-on-snow applies: ", *because, " (", provisions.RAIN_ON_SNOW.of(basis.edition), ")."), "note"
        )


def _working_of(area: SnowArea) -> tuple[object, ...]:
    """Areas that are alike in this share one worked calculation."""
    uniform = area.uniform
    return uniform.flat.value, uniform.sloped.value, uniform.slope.value


def _other_roofs(snow: RoofSnow) -> list[list[SnowArea]]:
    """The areas whose balanced snow is not worked out with the main roof's, in sets that are alike."""
    main, alike = snow.scape.main, defaultdict(list)
    flat = main.uniform.flat.value
    for area in snow.scape.reported:
        if _working_of(area) not in (_working_of(main), (flat, flat, 0)) and area.uniform.factors:
            alike[_working_of(area)].append(area)
    return list(alike.values())


def _roofs(snow: RoofSnow) -> Iterator[Piece]:
    scape = snow.scape
    elsewhere = {area for areas in _other_roofs(snow) for area in areas}
    rows: list[tuple[Cell, ...]] = []
    for area in (area for area in scape.reported if area.loads):
        uniform, name = area.uniform, scape.name_of(area)
        exposure, thermal = (uniform.factors.exposure, uniform.factors.thermal) if uniform.factors else (None, None)
        loads = (exposure, thermal, uniform.flat, uniform.slope, uniform.sloped, uniform.minimum, uniform.rain)
        values = [None if load is None else load.value for load in loads]
        title = Link("snow-roofs", name) if area in elsewhere else name
        condition = thermal.equation.note if elsewhere and isinstance(thermal, Step) else ""
        head = (title, name, area.roof.level.name, ", ".join(area.loads), condition)
        rows.append((*head, *values[:4], uniform.slope_factor, *values[4:]))
    if len(rows) > 1 or elsewhere:
        kinds = {"C_e": Kind.NUMBER, "C_t": Kind.NUMBER, "p_f": Kind.PRESSURE, "θ": Kind.ANGLE, "C_s": Kind.NUMBER}
        kinds |= dict.fromkeys(("p_s", "p_m", "p_r"), Kind.PRESSURE)
        columns = (
            *(Column("Roof", when="full"), Column("Roof", when="brief")),
            *map(Column, ("Level", "Area load", "Thermal condition")),
            *(Column(Symbol(symbol), kind) for symbol, kind in kinds.items()),
        )
        yield without_idle_columns(Table(columns, tuple(rows), "Uniform snow on each roof"))
    for level in reversed(snow.levels):
        areas = [area for area in scape.loaded_on(level) if area.size]
        by_its_load = loaded_deck(scape.building, level, "snow", by_its_load=True).area
        if len(areas) > 1 or sum(area.size for area in areas) > by_its_load + NOTICEABLE_AREA:
            yield in_full(figures.areas_plan(scape, level))


def _ice_dams(snow: RoofSnow) -> Iterator[Block]:
    if not (dams := snow.carried_dams):
        return
    yield Heading("Ice dams")
    yield Text(
        "A warm roof under R-30, or under R-20 if it is ventilated, carries ice on the overhangs that it drains over. "
        "It is a separate case, with no other snow on the roofs."
    )
    yield from worked(dams[0].pressure, after=[dams[0].area.uniform.flat])
    columns = (
        Column("Roof"),
        Column(Symbol("R_roof"), Kind.NUMBER),
        Column("Ventilated"),
        Column("Overhang", Kind.LENGTH),
        Column("Area", Kind.AREA),
        Column(Symbol("p_f"), Kind.PRESSURE),
        Column(Symbol("p_ice"), Kind.PRESSURE),
    )
    rows = tuple(
        (
            snow.scape.name_of(area),
            area.table.roof_R,
            "yes" if area.table.ventilated else "no",
            float(area.roof.overhang),
            shape.area,
            area.uniform.flat.value,
            pressure.value,
        )
        for area, pressure, shape in dams
    )
    yield Table(columns, rows, "Ice on the eaves; rakes and high edges take none")


def other_roof_sheets(snow: RoofSnow) -> Iterator[Sheet]:
    blocks: list[Piece] = []
    for areas in _other_roofs(snow):
        uniform, facts = areas[0].uniform, tuple(_roof_facts(areas[0]))
        blocks += [Heading(", ".join(map(snow.scape.name_of, areas))), *([Facts(facts)] if facts else [])]
        blocks += worked(uniform.flat, uniform.sloped)
    if blocks:
        rest = "The site's values, the minimum load and rain-on-snow are with the "
        blocks.append(Text((rest, Link("snow", "roof snow loads"), "."), "note"))
        yield Sheet(
            "snow-roofs", "Snow and rain", "Balanced snow on the other roofs", (in_full(*blocks),), instead="snow"
        )


def _arrangements(cases: Sequence[LoadCase]) -> Iterator[Block]:
    if not cases:
        return
    rows: list[tuple[Cell, ...]] = []
    for case in cases:
        name: Rich = case.name if case.sheet == "snow" else Link(case.sheet, case.name)
        patches = dict.fromkeys(load.drift or load.label for load in case.surfaces if load.region)
        stated = ["stated members"] if case.member_loads else []
        rows.append((name, _spread(case), ", ".join([*patches, *stated])))
    columns = Column("Case"), Column("Uniform, by level"), Column("On parts of the roof")
    yield without_idle_columns(
        Table(columns, tuple(rows), "Snow cases: each is carried down separately, and a member takes its worst")
    )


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
    if not snow.unbalanced:
        return
    roofs = [area.roof for area in snow.unbalanced]
    note = "The wind is taken from each side of the ridge in turn."
    if any(roof.form.shape == "hip" for roof in roofs):
        note += " For those winds a hip roof is loaded as a gable; wind along the ridge loads its two ends likewise."
    if len(roofs) > 1:
        note += " One wind unbalances every roof whose ridge it crosses, each over its own visible part."
    if len({roof.across for roof in roofs}) > 1:
        note += " The ridges run both ways, so the winds are quartering."
    blocks: list[Piece] = [Text(note, "note")]
    alike: dict[tuple[object, ...], list[SnowArea]] = defaultdict(list)
    for area, (_, choice) in snow.unbalanced.items():
        alike[(*_working_of(area), area.table.eave_to_ridge or area.roof.eave_to_ridge, choice)].append(area)
    worst = max(alike.values(), key=lambda areas: snow.unbalanced[areas[0]][0][0].surcharge.value)
    for areas in alike.values():
        blocks += _unbalanced(snow, areas) if areas is worst else results_only(_unbalanced(snow, areas))
    yield Sheet("snow-unbalanced", "Snow and rain", "Unbalanced snow", tuple(blocks))


def _unbalanced(snow: RoofSnow, areas: list[SnowArea]) -> Iterator[Piece]:
    uniform, (loads, choice) = areas[0].uniform, snow.unbalanced[areas[0]]
    assert uniform.eave_to_ridge is not None
    names = ", ".join(map(snow.scape.name_of, areas)) if len(snow.scape.reported) > 1 else ""
    if names:
        yield Heading(names)
    if choice:
        yield Text(choice, "note")
    width, slope = uniform.eave_to_ridge.value, uniform.slope.value
    titles = ("General case", "Simple rafters") if len(loads) > 1 else ("Unbalanced snow",)
    sections = [
        figures.roof_section(width, slope, uniform.sloped.value, load, title)
        for load, title in zip(loads, titles, strict=False)
    ]
    yield Beside(tuple(sections[:1]), tuple(sections[1:]))
    for load, title in zip(loads, titles, strict=False):
        equations = worked(*load, after=[uniform.sloped])
        yield from (
            replace(one, title=f"{one.title}, {title.lower()}") if load is not loads[0] else one for one in equations
        )


def _slide_facts(slide: SlidingSnow) -> Facts:
    sizes = {"Eave to ridge": slide.eave_to_ridge, "Gap": slide.gap}
    lengths = ((title, Value(size, Kind.LENGTH)) for title, size in sizes.items() if size)
    return Facts((("Upper roof's snow", value_of(slide.flat)), *lengths, ("Balanced snow", value_of(slide.balanced))))


def sliding_sheets(snow: RoofSnow) -> Iterator[Sheet]:
    if not snow.slides:
        return
    blocks: list[Piece] = [
        Text("Sliding snow is added to the balanced snow, and not to a drift or rain-on-snow.", "note")
    ]
    alike: dict[tuple[float, ...], list[SlidingSnow]] = {}
    for slide in snow.slides:
        balanced = slide.balanced.value
        alike.setdefault((balanced, slide.eave_to_ridge, slide.pressure.value, slide.gap), []).append(slide)
    worst = max(alike.values(), key=lambda group: group[0].pressure.value)
    for (balanced, *_), group in alike.items():
        section = figures.slide_section(group[0], balanced)
        working = worked(group[0].pressure, group[0].reach, after=[group[0].flat])
        blocks.append(Heading(", ".join(slide.name for slide in group)))
        blocks += (
            [section, *working]
            if group is worst
            else [in_full(section), in_brief(_slide_facts(group[0])), *results_only(working)]
        )
        blocks += [
            Text(f'"{slide.name}" is not placed on the roof, so no located member carries it.', "warning")
            for slide in group
            if slide.edge is None
        ]
    for level in snow.levels:
        if surcharges := snow.sliding_on(level):
            caption = f"Where sliding snow lies on level {level.name}"
            blocks.append(in_full(figures.roof_plan(snow.scape, level, list(surcharges.items()), caption=caption)))
    yield Sheet("snow-sliding", "Snow and rain", "Sliding snow", tuple(blocks))
