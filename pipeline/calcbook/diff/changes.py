"""The book's list of changes since the archive that `[book] previous` names."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from calcbook.diff.comparison import compare
from calcbook.diff.listing import Listing, listings
from calcbook.diff.revision import archived_revision, current_revision
from calcbook.document import Block, Column, Heading, Report, Sheet, Table, Text
from calcbook.errors import CalcbookError, setting_error
from calcbook.model import Frozen
from calcbook.reading.archives.container import open_archive
from calcbook.reading.project import Project

_MOST_LISTED = 200


class Changes(Frozen, frozen=True):
    """`changed` has the key of each member that is new, or whose row, loads or results differ."""

    report: Report = Report()
    changed: tuple[str, ...] = ()


def list_changes(project: Project, folder: Path, results: dict[str, Any]) -> Changes:
    """Uses only what an abridged copy of the earlier archive keeps, so an archived book can be rebuilt exactly."""
    if not project.book.previous:
        return Changes()
    try:
        with open_archive(folder / project.book.previous) as archive:
            earlier, fingerprint = archived_revision(archive), archive.fingerprint
    except CalcbookError as error:
        remedy = "Name a file that `calcbook archive` wrote, or remove the key."
        raise setting_error("book.previous", str(error), remedy) from None
    comparison = compare(earlier, current_revision(project, folder, results))
    title = earlier.project.title
    since = f"revision {title.revision}" if title.revision else "the previous revision"
    blocks: list[Block] = [
        Text(
            f"Compared with {since} of {title.name}{f', dated {title.date}' if title.date else ''}, as archived in "
            f"{project.book.previous} (fingerprint {fingerprint[:16]}). The largest relative change comes first. "
            "“Up” and “down” are of magnitude, so a greater uplift is up."
        )
    ]
    found = listings(comparison, _MOST_LISTED)
    blocks += [block for listing in found for block in _blocks(listing)] or [Text("No input or result has changed.")]
    sheet = Sheet("changes", "Summary", f"Changes since {since}", tuple(blocks))
    return Changes(Report(sheets=(sheet,)), comparison.changed)


def _blocks(listing: Listing) -> Iterator[Block]:
    yield Heading(listing.title)
    if listing.rows:
        # As text: columns of numbers each choose their own decimals, and an unchanged value must read the same twice.
        rows = tuple(tuple(map(str, row)) for row in listing.rows)
        yield Table(tuple(map(Column, listing.columns)), rows)
    if listing.note:
        yield Text(listing.note)
