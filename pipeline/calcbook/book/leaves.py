"""A sheet as planning handles it."""

from collections.abc import Callable
from typing import NamedTuple

from calcbook.book.manifest import Entry, digest


class Leaf(NamedTuple):
    """A sheet whose HTML is made only if it is needed. Another program's PDF has none."""

    entry: Entry
    digest: str = ""
    html: Callable[[], str] = str
    series: str = ""


def fixed(entry: Entry, html: str) -> Leaf:
    return Leaf(entry, digest(html.encode()), lambda: html)
