"""The first wind sheet, and the wind's lines in the design criteria."""

from collections.abc import Iterator

from calcbook.document import (
    Block,
    Column,
    Criterion,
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
    figures_in,
    on_one_line,
    without_idle_columns,
)
from calcbook.formula import Expr, worked
from calcbook.model import Axis
from calcbook.model.axes import other
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.clauses import Clause
from calcbook.steps.wind.calc.axes import AxisWorking
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import Direction
from calcbook.steps.wind.calc.massing import Massing
from calcbook.steps.wind.calc.roofs import ExposedRoof
from calcbook.steps.wind.calc.working import WindWorking
from calcbook.steps.wind.report.drawings import roofs_plan
from calcbook.units import Kind

_PROCEDURES = {
    "directional": "Directional, Chapter 27",
    "envelope": "Envelope, Chapter 28",
    "simplified": "Simplified envelope, Chapter 28",
}


def on_first_sheet(conditions: Conditions) -> list[Expr]:
    """What it works, so that no other sheet repeats it."""
    return [conditions.massing.h, conditions.at_roof.q, conditions.GCpi]


def stated_procedure(working: WindWorking) -> str:
    return (
        "Stated pressures" if any(axis.pressures.windward_curve for axis in working.axes.values()) else "Stated forces"
    )


def _form_text(roof: ExposedRoof) -> Rich:
    form = roof.form
    if not form.slope:
        return "flat, open" if roof.is_open else "flat"
    way = (
        f"rises toward {Direction(other(form.ridge), form.rises)}"
        if form.shape == "monoslope"
        else f"ridge along {form.ridge}"
    )
    ridge = "" if form.shape == "hip" else f", {way}"
    return f"{form.shape}, ", Value(form.slope, Kind.ANGLE), ridge + (", open" if roof.is_open else "")


def _shape_facts(massing: Massing) -> list[tuple[Rich, Rich]]:
    main = massing.main
    facts: list[tuple[Rich, Rich]] = [] if main.is_whole_level else [("Roof that sets h", main.title)]
    return [
        *facts,
        ("Eave above grade", Value(main.eave, Kind.LENGTH)),
        ("Least plan dimension", Value(massing.least.value, Kind.LENGTH)),
        ("Roof", _form_text(main)),
        ("Low-rise", "yes" if massing.is_low_rise else "no"),
    ]


def _roofs(massing: Massing) -> Iterator[Piece]:
    if all(roof.is_whole_level for roof in massing.roofs):
        return
    columns = (
        *(Column(title) for title in ("Roof", "Level", "Form")),
        *(Column(title, Kind.LENGTH) for title in ("Eave", "Rise", "Mean height", "Overhang", "Parapet")),
    )
    rows = tuple(
        (
            one.name,
            one.floor.name,
            _form_text(one),
            one.eave,
            one.rise.value,
            massing.heights[one].value,
            one.overhang,
            one.parapet,
        )
        for one in massing.roofs
    )
    caption = "Roofs, with heights above grade. The highest sets h; an open roof does so only if all are open."
    yield without_idle_columns(Table(columns, rows, caption))
    yield in_full(roofs_plan(massing))


def first_sheet(working: WindWorking, grade: float, notes: Notes) -> Sheet:
    massing = working.massing
    conditions = working.from_speed.conditions if working.from_speed else None
    facts: list[tuple[Rich, Rich]] = [
        ("Procedure", _PROCEDURES[conditions.wind.method] if conditions else stated_procedure(working)),
        ("Grade", Value(grade, Kind.LENGTH)),
        *(_shape_facts(massing) if massing.surfaces else ()),
        *(_site_facts(conditions) if conditions else ()),
    ]
    columns = (
        Column("Direction"),
        Column("Base shear", Kind.FORCE),
        Column("Overturning at grade", Kind.MOMENT),
        Column("Base shear, minimum load", Kind.FORCE),
    )
    rows = tuple(
        (Link(f"wind-{name}", f"Along {name}"), axis.governing.shear, axis.governing.overturning, axis.minimum.shear)
        for name, axis in working.axes.items()
    )
    blocks: list[Piece] = [Facts(tuple(facts)), in_full(Table(columns, rows, "Wind on the whole building"))]
    for override in notes.overrides:
        cited = (" (", override.clause, ")") if override.clause else ()
        blocks.append(Text((override.what, *cited, f". The engineer's reason: {override.reason}"), "warning"))
    blocks += [Text(warning, "warning") for warning in notes.findings]
    blocks += _roofs(massing)
    if conditions:
        blocks += worked(massing.h, conditions.at_roof.q, conditions.allowable_speed)
        blocks += _enclosure(conditions)
        blocks += _parapets(conditions)
    strength = "Wind loads are at strength level."
    has_Kd = conditions and conditions.site.rules.has_Kd_in_pressures
    blocks.append(
        Text((strength, " This edition applies ", Symbol("K_d"), " in each pressure.") if has_Kd else strength, "note")
    )
    return Sheet("wind", "Wind", "Wind: site and building", tuple(blocks))


def _site_facts(conditions: Conditions) -> list[tuple[Rich, Rich]]:
    site, edition = conditions.site, conditions.edition
    facts: list[tuple[Rich, Rich]] = [
        (Symbol("V"), Value(site.V.value, Kind.WIND_SPEED)),
        ("Exposure", site.exposure),
        (
            Symbol("K_d"),
            (Value(site.Kd.value), ", ", "stated" if conditions.wind.Kd else clauses.DIRECTIONALITY.of(edition)),
        ),
        (Symbol("α"), (Value(site.terrain.alpha), ", ", clauses.TERRAIN.of(edition))),
        (Symbol("z_g"), Value(site.terrain.z_g, Kind.LENGTH)),
    ]
    if site.importance is not None:
        facts.append((Symbol("I_w"), (Value(site.importance.value), ", stated")))
    return facts


def _parapets(conditions: Conditions) -> Iterator[Piece]:
    if not (pressures := conditions.parapets):
        return
    printed = on_first_sheet(conditions)
    yield in_full(Heading("Parapets"), *worked(*pressures.values(), after=printed))
    GCpn = {side: figures_in(one)["GC_pn"] for (*_, side), one in pressures.items()}
    rows = []
    for title, top in dict.fromkeys((title, top) for title, top, _ in pressures):
        sides = {side: one for (*at, side), one in pressures.items() if at == [title, top]}
        figures = figures_in(next(iter(sides.values())))
        nets = (sides[side].value if side in sides else None for side in GCpn)
        rows.append((title, top, figures["K_p"], figures["q_p"], *nets))
    columns = (
        Column("Parapet of"),
        Column("Top above grade", Kind.LENGTH),
        Column(Symbol("K_z"), Kind.NUMBER),
        Column(Symbol("q_p"), Kind.PRESSURE),
        *(
            Column((f"{side.capitalize()}, ", Symbol("GC_pn"), " = ", Value(one)), Kind.PRESSURE)
            for side, one in GCpn.items()
        ),
    )
    worst = max(pressures.values(), key=lambda one: one.value)
    yield in_brief(worst.equation, without_idle_columns(Table(columns, tuple(rows))))


def _enclosure(conditions: Conditions) -> Iterator[Block]:
    if conditions.walls:
        columns = (
            Column("Windward wall"),
            *(Column(Symbol(name), Kind.AREA) for name in ("A_o", "A_g", "A_oi", "A_gi")),
            *(Column(title) for title in ("80% open", "Dominant opening", "Nearly closed")),
        )
        rows = tuple(
            (
                wall.name.capitalize(),
                *wall[1:],
                *("yes" if holds else "no" for holds in (wall.is_open, wall.is_dominant, wall.is_tight)),
            )
            for wall in conditions.walls
        )
        clause = clauses.ENCLOSURE.of(conditions.edition)
        yield Table(columns, rows, ("By ", clause, f", the building is {conditions.enclosure}"))
        yield Text(
            (
                "A wall is nearly closed if its openings are within both 1% of it and ",
                Value(4, Kind.AREA),
                ". Otherwise they are dominant if they exceed 1.10 times all the others, and the rest of the envelope "
                "is at most 20% open.",
            ),
            "note",
        )
    yield from worked(conditions.GCpi)


def site_criteria(conditions: Conditions, axes: dict[Axis, AxisWorking]) -> Iterator[Criterion]:
    """What IBC 1603.1.4 asks the drawings to show, and the factors behind the pressures."""
    site, edition, at_roof = conditions.site, conditions.edition, conditions.at_roof

    def line(name: str, symbol: str, value: Rich, clause: Clause | None = None) -> Criterion:
        title = (f"{name}, ", Symbol(symbol)) if symbol else name
        return Criterion("Wind", title, value, clause.of(edition) if clause else None)

    speeds = [
        line("Basic wind speed", "V", Value(site.V.value, Kind.WIND_SPEED), clauses.SPEED),
        line("Allowable stress speed", "V_asd", Value(conditions.allowable_speed.value, Kind.WIND_SPEED)),
    ]
    classes = [
        line("Risk category", "", conditions.basis.risk_category),
        line("Exposure, all directions", "", site.exposure, clauses.EXPOSURE),
    ]
    enclosure = [
        line("Enclosure", "", conditions.enclosure.capitalize(), clauses.ENCLOSURE),
        line("Internal pressure coefficient", "GC_pi", ("±", Value(conditions.GCpi.value)), clauses.INTERNAL),
    ]
    factors = [
        line("Directionality factor", "K_d", Value(site.Kd.value), clauses.DIRECTIONALITY),
        line("Topographic factor at h", "K_zt", Value(at_roof.Kzt.value), clauses.TOPOGRAPHY),
    ]
    if site.Ke is not None:
        factors.append(line("Ground elevation factor", "K_e", Value(site.Ke.value), clauses.GROUND_ELEVATION))
    if site.importance is not None:
        factors.append(line("Stated multiplier", "I_w", Value(site.importance.value)))
    factors += [
        line(f"Gust-effect factor along {axis}", f"G_{axis}", Value(work.gust.G.value), clauses.GUST)
        for axis, work in axes.items()
        if work.gust
    ]
    at_height = [
        line("Mean roof height", "h", Value(conditions.massing.h.value, Kind.LENGTH)),
        line("Velocity pressure", "q_h", Value(at_roof.q.value, Kind.PRESSURE)),
    ]
    yield from on_one_line("Wind speeds", speeds)
    yield from classes
    yield from on_one_line("Enclosure class", enclosure)
    yield line("Procedure", "", _PROCEDURES[conditions.wind.method])
    yield from on_one_line("Factors", factors)
    yield from on_one_line("At mean roof height", at_height)
