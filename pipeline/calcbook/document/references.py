"""The references to a standard that a sheet prints."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import astuple

from calcbook.document.drawings import Curve, Path
from calcbook.formula import Equation, Ref


def references(content: object) -> Iterator[Ref]:
    """Of a sheet, a block or any part of one, however deep they lie."""
    waiting = [content]
    while waiting:
        item = waiting.pop()
        if isinstance(item, tuple | list):
            waiting += item
        elif isinstance(item, Ref):
            yield item
        elif isinstance(item, Equation):  # the rest of it is a large tree of numbers
            waiting.append(item.clause)
        elif isinstance(item, Curve):
            waiting.append(item.title)
        elif isinstance(item, Struct) and not isinstance(item, Path):
            waiting += astuple(item)
