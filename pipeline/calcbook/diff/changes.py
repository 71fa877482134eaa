"""The book's list of changes since the archive that `[book] previous` names."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from calcbook.diff.comparison import compare
from calcbook.diff.listing import BY_METHOD, Listing, listings
from calcbook.diff.places import Placed
from calcbook.diff.revision import archived_revision, current_revision
from calcbook.document import Block, Column, Heading, Link, Part, Report, Sheet, Table, Text
from calcbook.document.condensed import run_in
from calcbook.document.folding import grouped
from calcbook.document.marks import marks_text
from calcbook.errors import CalcbookError, setting_error
from calcbook.model import Frozen, Method
from calcbook.model.combinations import METHODS
from calcbook.reading.archives.container import Archive, open_archive
from calcbook.reading.project import Project

_MOST_LISTED = 200


class Changes(Frozen, frozen=True):
    """`changed` has the key of each member that is new, or whose row, loads or results differ by the threshold."""

    report: Report = Report()
    changed: tuple[str, ...] = ()


@contextmanager
def previous_archive(project: Project, folder: Path) -> Iterator[Archive]:
    try:
        with open_archive(folder / (project.book.previous or "")) as archive:
            yield archive
    except CalcbookError as error:
        remedy = "Name a file that `calcbook archive` wrote, or remove the key."
        raise setting_error("book.previous", str(error), remedy) from None


def list_changes(project: Project, folder: Path, results: dict[str, Any]) -> Changes:
    """Uses only what an abridged copy of the earlier archive keeps, so an archived book can be rebuilt exactly."""
    if not project.book.previous:
        return Changes()
    with previous_archive(project, folder) as archive:
        earlier, fingerprint = archived_revision(archive), archive.fingerprint
    comparison = compare(earlier, current_revision(project, folder, results))
    title = earlier.project.title
    since = f"revision {title.revision}" if title.revision else "the previous revision"
    blocks: list[Block] = [
        Text(
            f"Compared with {since} of {title.name}{f', dated {title.date}' if title.date else ''} (archive "
            f"fingerprint {fingerprint[:16]}). The largest relative change comes first. "
            "“Up” and “down” are of magnitude, so more uplift is up.",
            "note",
        )
    ]
    found = listings(comparison, _MOST_LISTED, in_pounds=project.book.force_unit == "lb")
    blocks += [block for listing in found for block in _blocks(listing)] or [Text("No input or result has changed.")]
    sheet = Sheet("changes", "Changes", f"Changes since {since}", tuple(blocks))
    return Changes(Report(sheets=(sheet,)), comparison.changed)


def _blocks(listing: Listing) -> Iterator[Block]:
    yield Heading(listing.title)
    if listing.rows:
        methods: list[Method | None] = [None] * len(listing.columns)
        if listing.columns[-len(BY_METHOD) :] == BY_METHOD:
            methods[-len(BY_METHOD) :] = [method for method in METHODS for _ in range(3)]
        columns = tuple(Column(title, when=method) for title, method in zip(listing.columns, methods, strict=True))
        # As text: columns of numbers each choose their own decimals, and an unchanged value must read the same twice.
        yield Table(columns, tuple(tuple(map(_linked, row)) for row in _folded(listing.rows)))
    if listing.more:
        yield Text(f"And {listing.more:,} more.")
    if listing.note:
        yield Text(listing.note)
    for opening, names in listing.names:
        yield Text((opening, *run_in(map(_linked, names), ", "), "."))


def _folded(rows: Sequence[tuple[str, ...]]) -> Iterator[tuple[str, ...]]:
    """Joists of one field whose rows read the same share them."""
    items = [(own[0][0], tuple(row[1:] for row in own)) for own in grouped(rows, lambda row: row[0])]
    for alike in grouped(items, lambda item: (re.sub(r"(/.*#)\d+$", r"\1", item[0]), item[1])):
        name, lines = alike[0]
        if len(alike) > 1:
            name = Placed(marks_text(each for each, _ in alike), ("members", name))
        yield from ((name, *line) for line in lines)


def _linked(text: str) -> Part:
    return Link("\n".join(text.sheets), str(text)) if isinstance(text, Placed) else str(text)
