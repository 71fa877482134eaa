"""The references to a standard that a sheet prints."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import astuple

from calcbook.document.drawings import Curve, Path
from calcbook.document.text import Symbol, Value
from calcbook.formula import Equation, Ref

_PLAIN = {str, float, int, bool, type(None), Path, Symbol, Value}  # most of a sheet, and they hold no reference


def references(content: object) -> Iterator[Ref]:
    """Of a sheet, a block or any part of one, however deep they lie."""
    waiting = [content]
    while waiting:
        item = waiting.pop()
        if type(item) in _PLAIN:
            continue
        if isinstance(item, (tuple, list)):
            waiting += item
        elif isinstance(item, Ref):
            yield item
        elif isinstance(item, Equation):  # the rest of it is a large tree of numbers
            waiting.append(item.clause)
        elif isinstance(item, Curve):
            waiting.append(item.title)
        elif isinstance(item, Struct):
            waiting += astuple(item)
