"""What a sheet prints, reduced to what tells it from the same sheet of another revision."""

import re
from collections.abc import Iterator
from numbers import Real
from typing import Any

import msgspec

from calcbook.book.manifest import digest
from calcbook.document import Arrow, Checks, Marker, Path
from calcbook.formula import Ref
from calcbook.model import Frozen
from calcbook.storage import encode

_DECIMAL = re.compile(r"(\d[\d,]*\.\d+)")  # a whole number in text may be a mark or a size, and must match
_PLACES = 3  # of a point in a drawing


class Imprint(Frozen, frozen=True):
    """`source` is the digest of what it was made from, and `words` of all that it prints but its `figures`."""

    title: str
    source: str
    words: str = ""
    figures: tuple[float, ...] = ()

    def differs(self, earlier: "Imprint", threshold: float) -> bool:
        if self.words != earlier.words or len(self.figures) != len(earlier.figures):
            return True
        pairs = zip(self.figures, earlier.figures, strict=True)
        return any(abs(now - was) > max(threshold, 1e-9) * abs(was) + 1e-6 for now, was in pairs)


def imprint(title: str, source: str, content: object) -> Imprint:
    words: list[object] = []
    figures: list[float] = []
    for item in _items(content):
        (figures if isinstance(item, float) else words).append(item)
    return Imprint(title, source, digest(encode(words)), tuple(figures))


def _items(item: Any) -> Iterator[Any]:
    if isinstance(item, str):
        for place, part in enumerate(_DECIMAL.split(item)):
            yield float(part.replace(",", "")) if place % 2 else part
    elif isinstance(item, tuple | list):
        yield f"{len(item)} items"
        for each in item:
            yield from _items(each)
    elif isinstance(item, Ref):  # "§12.8" is no figure
        yield from (item.text, item.confirmed)
    elif isinstance(item, Path | Arrow | Marker):  # nor is a place: a share of a coordinate means nothing
        yield repr(_rounded(msgspec.structs.astuple(item)))
    elif isinstance(item, Checks):  # with the verdicts that it prints
        yield from _items(item.as_table())
    elif isinstance(item, msgspec.Struct):
        yield from _items(msgspec.structs.astuple(item))
    else:  # a stored report has 1.0 where one in memory has 1
        yield float(item) if isinstance(item, Real) else item


def _rounded(item: Any) -> Any:
    if isinstance(item, tuple):
        return tuple(map(_rounded, item))
    return round(float(item), _PLACES) + 0.0 if isinstance(item, Real) else item
