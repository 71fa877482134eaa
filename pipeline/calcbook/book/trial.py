"""A trial of a planned book that finds what would stop it, for a small part of the cost of making it."""

import re
from pathlib import Path

from msgspec.structs import replace

from calcbook.book.bind import bind_book
from calcbook.book.manifest import Manifest
from calcbook.book.render import render_chunk
from calcbook.reading.settings.book import BookSettings

_HEIGHT = re.compile(rb'<svg (?!class="page")[^>]*?height="([\d.]+)pt"')
_TALL = 650.0  # points: a row of a table that holds this much of someone's text may not fit a page


def sample_of(manifest: Manifest, settings: BookSettings, cache: Path) -> Manifest | None:
    """The sheets that the project's own files and text could spoil, if there are any.

    The first sheet answers to the names of those that are left out, so that a link to one of them is not dead.
    """
    chunks = {entry.chunk for entry in manifest.entries if entry.id.startswith("insert:")}
    chunks |= {name for name in manifest.chunks if _has_tall_part(cache / f"{name}.html")}
    if settings.css or settings.templates:  # each opening sheet has its own template
        opening = manifest.entries[0].section
        chunks |= {entry.chunk for entry in manifest.entries if entry.section == opening}
        chunks |= set({entry.section: entry.chunk for entry in reversed(manifest.entries)}.values())
    if not (chunks or settings.logo):
        return None
    chunks.add(manifest.entries[0].chunk)
    first, *others = (entry for entry in manifest.entries if entry.chunk in chunks)
    absent = (name for entry in manifest.entries if entry.chunk not in chunks for name in (entry.id, *entry.aliases))
    return replace(
        manifest,
        entries=(replace(first, aliases=(*first.aliases, *absent)), *others),
        chunks=tuple(name for name in manifest.chunks if name in chunks or name == manifest.frame),
    )


def _has_tall_part(html: Path) -> bool:
    return any(float(height) > _TALL for height in _HEIGHT.findall(html.read_bytes()))


def typeset(sample: Manifest, cache: Path) -> None:
    for name in sample.chunks:
        render_chunk(cache / f"{name}.html")


def bind(sample: Manifest, folder: Path, cache: Path) -> None:
    bind_book(sample, folder, cache, cache / "trial.pdf")
