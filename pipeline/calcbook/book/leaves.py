"""A sheet as planning handles it."""

from collections.abc import Callable
from typing import NamedTuple

from calcbook.book.front.blocks import FrontSheet
from calcbook.book.manifest import Entry, digest
from calcbook.document import LazySheet, Sheet

AnySheet = Sheet | FrontSheet | LazySheet


class Leaf(NamedTuple):
    """A sheet whose HTML is made only if it is needed. Another program's PDF has none."""

    entry: Entry
    digest: str = ""
    html: Callable[[], str] = str
    series: str = ""
    starts_page: bool = False  # even where sheets run on
    printed: Callable[[], object] = tuple  # its content, to compare with another revision's; else its digest serves


def fixed(entry: Entry, html: str, starts_page: bool = False) -> Leaf:
    return Leaf(entry, digest(html.encode()), lambda: html, starts_page=starts_page)


def entry_of(sheet: AnySheet) -> Entry:
    return Entry(sheet.id, sheet.section, sheet.title, tuple(sheet.aliases))
