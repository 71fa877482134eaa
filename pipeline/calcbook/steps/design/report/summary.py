"""What fails, what is not checked, and then every section by level."""

from collections.abc import Iterator, Sequence

from calcbook.document import Block, Cell, Column, Heading, Link, Piece, Sheet, Table, Text, in_brief, in_full
from calcbook.document.folding import grouped
from calcbook.model.checks import check_title, ratio_text
from calcbook.parsing.hints import listed
from calcbook.steps.design.records import Design, Entry

SUMMARY = "design-summary"

_MOST_MARKS = 6
_MARKS_IN_A_ROW = 30
_MOST_ON_SUMMARY = 8
_PLURALS = {"footing": "Footings", "shear wall": "Shear walls", "story": "Story drift and stability"}


def summary_sheet(design: Design) -> Sheet:
    entries = design.entries
    by_level = grouped(entries, lambda entry: entry.judged.level if _is_member(entry) else (entry.judged.kind,))
    # What has neither a ratio nor a failure is listed above already.
    rated = [each for each in entries if each.verdict.checks or each.verdict.status == "fail"]
    pieces: list[Piece] = [
        *failure_blocks(entries),
        *_unchecked_blocks(entries),
        in_full(*(_section_table(group, _caption(group[0])) for group in by_level)),
        in_brief(*([_section_table(rated, "")] if rated else [])),
    ]
    caveats = grouped(((each, entry) for entry in entries for each in entry.verdict.caveats), lambda pair: pair[0])
    notes = [(_marks([entry for _, entry in group], with_level=True), group[0][0]) for group in caveats]
    note = (
        "A ratio is demand over capacity, for the worst of a row. "
        "A pass does not cover connections, or anything listed as not covered."
    )
    if notes:
        pieces.append(
            in_full(Table((Column("Applies to"), Column("Note")), tuple(notes), "Read the verdicts with these notes"))
        )
        pieces.append(in_brief(*(Text(f"{marks}: {text}", "note") for marks, text in notes)))
    return Sheet(SUMMARY, "Summary", "Design summary", (*pieces, Text(note, "note")))


def _caption(entry: Entry) -> str:
    return f"Level {entry.judged.level}" if _is_member(entry) else _PLURALS[entry.judged.kind]


def failure_blocks(entries: Sequence[Entry], *, brief: bool = False) -> Iterator[Block]:
    failed = [entry for entry in entries if entry.verdict.status == "fail"]
    failed.sort(key=lambda entry: (bool(entry.accepted), entry.rank))
    if not failed:
        return
    groups = grouped(failed, lambda entry: (entry.row, entry.accepted))
    shown = groups[:_MOST_ON_SUMMARY] if brief else groups
    rows = tuple(
        (
            (_link(worst), f" and {len(rest)} more" if rest else ""),
            worst.verdict.section,
            worst.verdict.reason + (f" Accepted: {worst.accepted}" if worst.accepted else ""),
        )
        for worst, *rest in shown
    )
    accepted = sum(bool(entry.accepted) for entry in failed)
    yield Heading(f"FAILURES: {len(failed):,}" + (f", of which the engineer accepts {accepted:,}" if accepted else ""))
    yield Table((Column("What fails"), Column("Section"), Column("Why")), rows)
    if len(shown) < len(groups):
        yield Text(("The rest are in the ", Link(SUMMARY, "design summary"), "."), "warning")


def _unchecked_blocks(entries: Sequence[Entry]) -> Iterator[Block]:
    for by_others, title in ((False, "Not checked"), (True, "By others")):
        found = [
            each for each in entries if each.verdict.status == "not checked" and each.verdict.by_others == by_others
        ]
        if found:
            groups = grouped(found, lambda entry: entry.verdict.reason)
            rows = tuple(row for group in groups for row in _unchecked_rows(group))
            yield Heading(f"{title}: {len(found):,}")
            yield Table((Column("Marks"), Column("Number"), Column("Why")), rows)


def _unchecked_rows(entries: Sequence[Entry]) -> Iterator[tuple[Cell, ...]]:
    """Every mark is named, since a brief book has no sheet for it; in several rows, so that each fits on a page."""
    marks = grouped(entries, lambda entry: entry.row)
    for at in range(0, len(marks), _MARKS_IN_A_ROW):
        some = marks[at : at + _MARKS_IN_A_ROW]
        yield ", ".join(each[0].row for each in some), str(sum(map(len, some))), entries[0].verdict.reason


def _section_table(entries: Sequence[Entry], caption: str) -> Table:
    """With no caption it is of every level."""
    groups = grouped(entries, lambda entry: (entry.noun, entry.verdict.section, entry.verdict.in_words))
    if not caption:
        groups = [group for kind in grouped(groups, lambda group: group[0].noun) for group in kind]
    rows = [_section_row(group, with_level=not caption) for group in groups]
    columns = (*map(Column, ("Type", "Marks", "Section", "Worst", "Governs")), Column("Combination", when="full"))
    columns += (Column("Ratio"), Column("Result"))
    marked = tuple((row, len(columns) - 1) for row, group in enumerate(groups) if group[0].verdict.status == "fail")
    return Table(columns, tuple(rows), caption, marked)


def _section_row(group: Sequence[Entry], *, with_level: bool) -> tuple[Cell, ...]:
    worst = min(group, key=lambda entry: entry.rank)
    verdict = worst.verdict
    name = worst.name if with_level and _is_member(worst) else _short(worst, worst.name)
    # Some joists of a field may fail while the rest pass.
    failed = (_short(each, each.name) for each in group)
    marks = listed(dict.fromkeys(failed), _MOST_MARKS) if verdict.status == "fail" else _marks(group)
    about = (worst.noun.capitalize(), marks, verdict.section, _link(worst, name))
    if verdict.governs is None or verdict.ratio is None:
        return *about, None, None, None, verdict.in_words
    combination = verdict.checks[verdict.governs].combination
    return *about, check_title(verdict.governs), combination, ratio_text(verdict.ratio), verdict.in_words


def _is_member(entry: Entry) -> bool:
    return entry.judged.kind == "member"


def _short(entry: Entry, name: str) -> str:
    """Without what its table's caption says."""
    return name.removeprefix(f"{entry.judged.level}/" if _is_member(entry) else f"{entry.judged.kind} ")


def _marks(entries: Sequence[Entry], *, with_level: bool = False) -> str:
    return listed(dict.fromkeys(each.row if with_level else _short(each, each.row) for each in entries), _MOST_MARKS)


def _link(entry: Entry, text: str = "") -> Link | str:
    return Link(entry.judged.sheet, text or entry.name) if entry.judged.sheet else text or entry.name
