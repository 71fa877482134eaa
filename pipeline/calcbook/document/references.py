"""The references and links that a sheet prints."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import astuple, replace

from calcbook.document.drawings import Curve, Path
from calcbook.document.text import Link, Part, Symbol, Value
from calcbook.formula import Equation, Ref

T = TypeVar("T")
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


def with_replaced(content: T, change: Callable[[Ref | Link], Part]) -> T:
    """A copy in which each reference and each link is what `change` makes of it."""

    def changed(item: Any) -> Any:
        if type(item) in _PLAIN:
            return item
        if isinstance(item, Ref | Link):
            return change(item)
        if isinstance(item, Equation):
            return replace(item, clause=changed(item.clause))
        if isinstance(item, Struct):
            return type(item)(*map(changed, astuple(item)))
        return tuple(map(changed, item)) if isinstance(item, tuple | list) else item

    copy: T = changed(content)
    return copy
