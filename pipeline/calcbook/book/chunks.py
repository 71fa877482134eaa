"""Sheets in chunks, which are rendered apart and named by their content. Each chunk starts a page."""

import gc
import zlib
from collections.abc import Iterator, Sequence
from functools import cache as cached
from importlib.metadata import version
from pathlib import Path

from calcbook.book import fonts
from calcbook.book.leaves import Leaf
from calcbook.book.manifest import digest, is_rendered, write_whole
from calcbook.book.numbering import CLOSING, PREFIXES
from calcbook.book.pages import Flow, Pages
from calcbook.storage.resources import PACKAGE

# The usual length of a chunk. One edit reaches supports in every story, so theirs are shorter.
_CHUNK_LENGTHS = {"Members": 4, "Columns and walls": 2}
_LONGEST_SERIES = 8
_USUAL_RUN, _LONGEST_RUN = 16, 32  # sheets that run on; each break between chunks wastes half a page


def grouped(leaves: Sequence[Leaf], flow: Flow) -> Iterator[list[Leaf]]:
    """A chunk ends where a sheet's id says so, not after a count, so adding a member moves no other boundary."""
    for run in _runs(leaves, flow):
        if runs_on(run, flow) and len(run) <= _LONGEST_RUN:
            yield run
            continue
        group: list[Leaf] = []
        for leaf in run:
            group.append(leaf)
            if leaf is run[-1] or _is_complete(group, flow):
                yield group
                group = []


def runs_on(group: Sequence[Leaf], flow: Flow) -> bool:
    return flow != "pages" or group[0].entry.section == CLOSING


def _runs(leaves: Sequence[Leaf], flow: Flow) -> list[list[Leaf]]:
    runs: list[list[Leaf]] = []
    for leaf in leaves:
        if runs and _joins(runs[-1][-1], leaf, flow):
            runs[-1].append(leaf)
        else:
            runs.append([leaf])
    return runs


def _joins(leaf: Leaf, following: Leaf, flow: Flow) -> bool:
    if leaf.entry.file or following.entry.file or following.starts_page:
        return False
    match flow:
        case "book":
            return True
        case "sections":
            return PREFIXES[leaf.entry.section] == PREFIXES[following.entry.section]
        case "pages":  # a series, such as a stack of columns, shares no chunk with others
            return (leaf.entry.section, leaf.series) == (following.entry.section, following.series)


def _is_complete(group: list[Leaf], flow: Flow) -> bool:
    last = group[-1]
    if flow == "pages" and last.series:
        return len(group) == _LONGEST_SERIES
    usual = _CHUNK_LENGTHS.get(last.entry.section, 1) if flow == "pages" else _USUAL_RUN
    return zlib.crc32(last.entry.id.encode()) % usual == 0 or len(group) == 2 * usual


@cached
def _program_digest() -> str:
    """Of all that turns a sheet into pages, apart from the templates."""
    files = sorted([*PACKAGE.rglob("*.py"), *map(fonts.font_file, fonts.NAMES)], key=Path.as_posix)
    return digest(version("weasyprint").encode(), *(path.read_bytes() for path in files))


def write_chunk(group: Sequence[Leaf], pages: Pages, cache: Path, run_on: bool = False) -> str:
    """Gives its name. It is not written if it has been rendered."""
    name = digest(*(part.encode() for part in (_program_digest(), pages.digest, *(leaf.digest for leaf in group))))
    if not is_rendered(cache, name):
        for suffix in ("pdf", "json"):
            (cache / f"{name}.{suffix}").unlink(missing_ok=True)
        write_whole(cache / f"{name}.html", pages.document([leaf.html() for leaf in group], run_on))
        gc.collect(0)  # collection is paused while planning, and a long book's garbage would add up
    return name
