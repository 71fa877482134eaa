"""Links between the sheets of a planned book."""

import re
from pathlib import Path
from urllib.parse import unquote

from calcbook.book.manifest import Manifest
from calcbook.errors import CalcbookError

_SHEET_OR_LINK = re.compile(r'<section [^<>]*?id="sheet-([^"]+)"|<a [^<>]*?href="(?:sheet|entry):([^"]*)"')


def refuse_dead_links(manifest: Manifest, cache: Path) -> None:
    entries = {name: entry for entry in manifest.entries for name in (entry.id, *entry.aliases)}
    for chunk in manifest.chunks:
        source = manifest.entries[0]
        for sheet, target in _SHEET_OR_LINK.findall((cache / f"{chunk}.html").read_text("utf-8")):
            source = entries.get(unquote(sheet), source)
            if not sheet and unquote(target) not in entries:
                raise CalcbookError(
                    f'The sheet "{source.title}" links to "{unquote(target)}", but the book has no such sheet.'
                )


def dead_link(target: str, manifest: Manifest, cache: Path) -> CalcbookError:
    """For one that was met in making the book. Several sheets share a page, so its own is searched for."""
    try:
        refuse_dead_links(manifest, cache)
    except CalcbookError as error:
        return error
    return CalcbookError(f'A sheet links to "{target}", but the book has no such sheet.')
