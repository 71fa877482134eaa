"""The schedule of types, and every foundation's ratios."""

from collections.abc import Collection, Iterator, Sequence

from calcbook.document import Cell, CheckLine, Checks, Column, Link, Piece, Table, Text, Value, in_brief, in_full
from calcbook.document.folding import Bounded, folded_rows
from calcbook.document.marks import marks_text
from calcbook.model.checks import check_title, ratio_text
from calcbook.model.notes import Notes
from calcbook.steps.footings.calc import Working
from calcbook.steps.footings.calc.layout import Footing
from calcbook.steps.footings.records import FootingResults
from calcbook.steps.footings.report.worked import finding_title, under_text, worst_of
from calcbook.units import Kind


def schedule_blocks(
    results: FootingResults, working: Working, notes: Notes, worked: Collection[str]
) -> tuple[Piece, ...]:
    """`worked` are the types that have a sheet in a brief book."""
    ratios = _ratios(working)
    pieces = tuple(_pieces(results, working, notes, worked, ratios))
    # One pad, however often it is used, is all on its own sheet.
    is_one_pad = len(ratios.rows) == 1 and all(each.size.length for each in working.verdicts)
    return (in_full(*pieces),) if is_one_pad else pieces


def _pieces(
    results: FootingResults, working: Working, notes: Notes, worked: Collection[str], ratios: Table
) -> Iterator[Piece]:
    yield _types(results, working)
    yield ratios if len(ratios.rows) > len(worked) else in_full(ratios)
    if rest := [worst_of(alike, working) for name, alike in working.types.items() if name not in worked]:
        yield in_brief(_governing(rest, working))
    shared = ["Concrete that two footings share is counted in both."] * (len(working.verdicts) > 1)
    if said := " ".join([*notes.assumptions, *shared]):
        yield Text(said, "note")
    yield from (Text(warning, "warning") for warning in notes.findings)


def _governing(footings: Sequence[Footing], working: Working) -> Checks:
    lines = []
    for each in footings:
        which = f"{each.type} under {' + '.join(under_text(each, working.ground.system))}"
        lines += [
            CheckLine(f"{which}: {finding_title(name, found, working.ground).lower()}", found.check, found.clause)
            for name, found in each.findings.found.items()
            if name in ("soil", working.verdicts[each].governs)
        ]
    return Checks(tuple(lines), "The worst footing of each type that is not worked: soil, and the governing check")


def _types(results: FootingResults, working: Working) -> Table:
    system, rows = working.ground.system, list[tuple[Cell, ...]]()
    for name, alike in working.types.items():
        size, figures = alike[0].size, results.footings.types[name]
        beyond = (", ", Value(size.beyond, Kind.LENGTH), " past each end") if size.beyond else ()
        rows.append(
            (
                Link(f"footing:{name}", name),
                (size.sides_text(system), *beyond),
                size.steel_text(system),
                marks_text(text for each in alike for text in under_text(each, system)),
                "stated" if alike[0].is_stated else "sized",
                f"{figures.count:g}" if figures.length is None else Value(figures.length, Kind.LENGTH),
                figures.volume,
            )
        )
    totals = [("All", None, None, None, None, None, results.footings.volume)] * (len(rows) > 1)
    titles = ("Type", "Size", "Bars", "Under", "Basis", "Number or length")
    return Table((*map(Column, titles), Column("Concrete", Kind.YARDAGE)), (*rows, *totals), total_rows=len(totals))


def _ratios(working: Working) -> Table:
    """Footings with one type and nearly the same ratios share a row."""
    groups = {
        "Soil": ("soil",),
        "Shear": ("one_way_shear", "two_way_shear", "shear_along"),
        "Flexure": ("flexure", "top_flexure", "flexure_along"),
        "Uplift": ("uplift", "hold_down"),
        "Overturning": ("overturning",),
        "Sliding": ("sliding",),
    }
    footings = [each for alike in working.types.values() for each in alike]
    groups = {title: names for title, names in groups.items() if any(each.findings.ratio(*names) for each in footings)}
    figures = [Bounded(Column(title, Kind.NUMBER), max) for title in groups]
    given = ((each, [float(each.findings.ratio(*names)) or None for names in groups.values()]) for each in footings)

    def words(footing: Footing) -> tuple[str, str, str]:
        verdict = working.verdicts[footing]
        return footing.type, check_title(verdict.governs or ""), verdict.in_words

    rows: list[tuple[Cell, ...]] = []
    for found, ratios in folded_rows(figures, given, words):
        name, governs, result = words(found[0])
        under = marks_text(" + ".join(under_text(each, working.ground.system)) for each in found)
        texts = (ratio_text(each) if isinstance(each, float) else None for each in ratios)
        rows.append((under, name, *texts, governs, result))
    marked = tuple((number, len(row) - 1) for number, row in enumerate(rows) if row[-1] != "OK")
    columns = tuple(map(Column, ("Under", "Type", *groups, "Governs", "Result")))
    return Table(columns, tuple(rows), "Ratios of demand to capacity, each footing on its own type", marked)
