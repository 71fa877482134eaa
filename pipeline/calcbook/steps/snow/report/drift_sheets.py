"""The drifts in the book: a plan and a schedule, then a worked sheet for each typical drift, or for the worst."""

from collections.abc import Iterable, Iterator

from calcbook.document import (
    Block,
    Cell,
    Column,
    Facts,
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
    run_in,
    without_idle_columns,
)
from calcbook.document.figures import named
from calcbook.formula import worked
from calcbook.standards.asce7.snow import SnowSite
from calcbook.standards.asce7.snow_drifts import EDITION, INTERSECTING, PROJECTION, Side, obstruction_clause
from calcbook.steps.snow.calc.drifts import PlacedDrift
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.report import figures
from calcbook.units import Kind

_OBSTRUCTIONS = {"step": "roof step", "parapet": "parapet", "unit": "rooftop unit"}
_MARKS_IN_TITLE = 4
_ACROSS_GAP = (" of gap, so the leeward ", Symbol("w"), " is the lesser of 6 ", Symbol("h_d"), " and 6h − s")
_CUT_WIDTH = (
    Symbol("w"),
    " is 4 times the unconfined height squared over ",
    Symbol("h_c"),
    ", at most 8 ",
    Symbol("h_c"),
)


def drift_sheets(snow: RoofSnow) -> Iterator[Sheet]:
    site = snow.scape.site
    if not snow.drifts or site is None:
        return
    alike: dict[tuple[object, ...], list[PlacedDrift]] = {}
    for placed in snow.formed_drifts:
        kind, *sizes = placed.at.obstruction
        figures_used = (round(size, 5) for size in (*sizes, placed.drift.depth.value))
        alike.setdefault((kind, *figures_used), []).append(placed)
    groups = {f"snow-drift-{number}": group for number, group in enumerate(alike.values(), start=1)}
    sheet_of = {placed.mark: sheet for sheet, group in groups.items() for placed in group}
    plans = in_full(*_plans(snow))
    blocks = (plans, *_schedule(site, snow, sheet_of), *worked(site.density), *_method(site, snow))
    yield Sheet("snow-drifts", "Snow and rain", "Snow drifts", blocks)
    worst = max(groups.values(), key=lambda group: group[0].drift.governing.peak.value, default=None)
    for sheet, group in groups.items():
        marks = ", ".join(placed.mark for placed in group[:_MARKS_IN_TITLE])
        more = " and others" if len(group) > _MARKS_IN_TITLE else ""
        title = f"Drift at a {_OBSTRUCTIONS[group[0].at.obstruction.kind]}: {marks}{more}"
        working = tuple(_worked_drift(site, group))
        yield Sheet(
            sheet, "Snow and rain", title, working if group is worst else (in_full(*working),), instead="snow-drifts"
        )


def _plans(snow: RoofSnow) -> Iterator[Block]:
    for level in reversed(snow.levels):
        here = [placed for placed in snow.drifts if placed.at.level == level]
        if surcharges := [(placed.mark, each) for placed in here for each in placed.surcharges()]:
            units = [unit.outline for unit in snow.units if unit.level is level]
            caption = f"Where drifts lie on level {level.name}, all winds together; north is up"
            yield figures.roof_plan(snow.scape, level, surcharges, caption=caption, units=units)


def _fetch_and_height(placed: PlacedDrift, side: Side) -> tuple[float, float]:
    """As the formula for the drift's height has them, before any reduction or limit."""
    figures = figures_in(placed.drift.triangles[side].free)
    if side == "leeward":
        return figures["l_u"], figures["h_d"]
    return next(figures[fetch] for fetch in ("l_u,l", "l_u", "l_l") if fetch in figures), figures["h_d,l"]


def _schedule(site: SnowSite, snow: RoofSnow, sheet_of: dict[str, str]) -> Iterator[Piece]:
    formed: list[tuple[Cell, ...]] = []
    spared: dict[tuple[Cell, ...], list[PlacedDrift]] = {}
    for placed in snow.drifts:
        mark, at, _, drift = placed
        level, depths = at.level.name if at.level else None, (round(drift.depth.value, 9), round(drift.clear.value, 9))
        for index, (side, triangle) in enumerate(drift.triangles.items()):
            where = (Link(sheet_of[mark], mark), mark, at.name, level, at.obstruction.height, *depths)
            sizes = (*_fetch_and_height(placed, side), triangle.height.value, triangle.peak.value, triangle.width.value)
            formed.append((*((None,) * len(where) if index else where), side, *sizes))
        if not drift.triangles:
            why = (f"{drift.reason.capitalize()} (", obstruction_clause(site, at.obstruction), ")")
            spared.setdefault((level, *depths, why), []).append(placed)
    h, h_b, h_c, h_d, w = (Column(Symbol(symbol), Kind.LENGTH) for symbol in ("h", "h_b", "h_c", "h_d", "w"))
    if formed:
        columns = (
            *(Column("Mark", when="full"), Column("Mark", when="brief"), Column("At"), Column("Level"), h, h_b, h_c),
            *(Column("Side"), Column("Fetch", Kind.LENGTH), h_d, Column("Height", Kind.LENGTH)),
            *(Column(Symbol("p_d"), Kind.PRESSURE), w),
        )
        yield without_idle_columns(Table(columns, tuple(formed), "Drift surcharges, added to the balanced snow"))
        yield in_brief(*_limits(site, snow.formed_drifts))
    if spared:
        rows = tuple(
            (", ".join(one.mark for one in group), _sides_text(one.at.name for one in group), *cells)
            for cells, group in spared.items()
        )
        heads = map(Column, ("Mark", "At", "Level"))
        yield without_idle_columns(Table((*heads, h_b, h_c, Column("Why")), rows, "Where no drift is required"))


def _sides_text(names: Iterable[str]) -> str:
    """Such as "RTU-1 south, north sides"."""
    sides: dict[str, list[str]] = {}
    for name in names:
        unit, _, side = name.removesuffix(" side").rpartition(" ") if name.endswith(" side") else ("", "", "")
        sides.setdefault(unit or name, []).extend([side] * bool(unit))
    return "; ".join(
        f"{unit} {', '.join(own)} side{'s' * (len(own) > 1)}" if own else unit for unit, own in sides.items()
    )


def _limits(site: SnowSite, drifts: list[PlacedDrift]) -> Iterator[Text]:
    """What a reader needs to follow the rows that are not worked: the rules, and each limit or note that applies."""
    wide = " (8 times the unconfined height if windward)" * EDITION[site.edition].has_wide_windward_drifts
    height = (
        "The height is ",
        Symbol("h_d"),
        " leeward and 0.75 ",
        Symbol("h_d"),
        " windward, at most ",
        Symbol("h_c"),
    )
    rest = (". ", Symbol("p_d"), " is γ times the height, and ", Symbol("w"), f" is 4 times the height{wide}.")
    marks: dict[Rich, dict[str, None]] = {}
    for mark, at, balanced, drift in drifts:
        gap = at.obstruction.gap
        results = (each for triangle in drift.triangles.values() for each in (triangle.peak, triangle.width))
        remarks: list[Rich] = [run_in([named("s", gap), _ACROSS_GAP], "")] if gap else []
        for one in worked(*results, after=[balanced, site.density]):
            cited = (" (", one.clause, ")") if one.clause else ()
            if one.governs:
                remarks.append((f"{one.title.lower()} is limited by {one.governs}", *cited))
            if one.note:
                remarks.append(f"{one.title.lower()}: {one.note[0].lower()}{one.note[1:]}")
            if "′" in one.symbol and one.kind is Kind.LENGTH:
                remarks.append((f"{one.title.lower()}, ", Value(one.formula.value, one.kind), *cited))
        cut = [side for side, each in drift.triangles.items() if each.free.value > drift.clear.value]
        if any(not (gap if side == "leeward" else wide) for side in cut):
            remarks.append(_CUT_WIDTH)
        for remark in remarks:
            marks.setdefault(remark, {})[mark] = None
    notes = (run_in([f" {', '.join(names)}: ", remark, "."], "") for remark, names in marks.items())
    yield Text((*height, *rest, *run_in(notes, "")), "note")


def _method(site: SnowSite, snow: RoofSnow) -> Iterator[Block]:
    formed = snow.formed_drifts
    if any(placed.at.edge for placed in formed):
        clause = (" (", INTERSECTING.of(site.edition), ")") if INTERSECTING.reference(site.edition) else ()
        method = (
            "Each wind forms all its drifts at once: leeward ones behind steps, and windward ones before steps and "
            "parapets. Where two drifts cross, the deeper governs"
        )
        yield Text((method, *clause, "."), "note")
    if any(placed.at.obstruction.kind == "unit" for placed in formed):
        why = "The drifts on both sides of a rooftop unit act in every wind. Both are sized from the longer fetch ("
        yield Text((why, PROJECTION.of(site.edition), ")."), "note")
    if ledged := dict.fromkeys(roof.level.name for roof in snow.scape.roofs if roof.parapet and roof.overhang):
        yield Text(
            f"On level {', '.join(ledged)} the parapet stands on the outline, not at the slab's edge. Its drifts lie "
            "inside it, and fetches stop at it.",
            "note",
        )
    yield from _unplaced(formed)


def _unplaced(drifts: list[PlacedDrift]) -> Iterator[Block]:
    for mark, at, *_ in drifts:
        if at.edge is None:
            carriers = "no located member" if at.level else "no member"
            yield Text(
                f'{mark}, "{at.name}", is not placed on the roof: {carriers} in this book carries it.', "warning"
            )


def _worked_drift(site: SnowSite, group: list[PlacedDrift]) -> Iterator[Piece]:
    _, at, balanced, drift = group[0]
    obstruction = at.obstruction
    for note in dict.fromkeys(placed.at.fetch_note for placed in group):
        names = "; ".join(f"{placed.mark}: {placed.at.name}" for placed in group if placed.at.fetch_note == note)
        yield Text(f"{names}. {note}".strip(), "note")
    sizes = [("Height, ", "h", obstruction.height), ("Length of this roof, ", "l_l", obstruction.front)]
    if obstruction.kind == "step":
        sizes.append(("Upper roof, ", "l_u", obstruction.back))
    elif obstruction.kind == "unit":
        sizes += [("Fetch before the unit, ", "l_a", obstruction.ahead), ("Fetch behind it, ", "l_b", obstruction.back)]
    if obstruction.beyond:
        sizes.append(("Roof beyond it, ", "l_b", obstruction.beyond))
    if obstruction.gap:
        sizes.append(("Gap, ", "s", obstruction.gap))
    facts: list[tuple[Rich, Rich]] = [
        ((name, Symbol(symbol)), Value(size, Kind.LENGTH)) for name, symbol, size in sizes
    ]
    yield Facts((*facts, (Link("snow", "Balanced snow"), Value(balanced.value, Kind.PRESSURE))))
    yield from _unplaced(group)
    yield figures.drift_section(obstruction, drift)
    printed = [balanced, site.density]
    yield from worked(drift.clear, after=printed)
    printed.append(drift.clear)
    for side, triangle in drift.triangles.items():
        working = worked(triangle.height, triangle.peak, triangle.width, after=printed)
        yield from working if side == drift.higher else [in_full(*working)]
