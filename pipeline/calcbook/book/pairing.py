"""The design criteria and their like, set two to a line."""

from collections.abc import Iterator, Sequence

from calcbook.book.front.blocks import EntryRow
from calcbook.book.rich import Style

_SIZE = 8.0  # as in book.css
_HALF = 0.41  # of the text's width, beside the group's title
_MOST_LINES = 1.7


def paired(rows: Sequence[EntryRow], style: Style) -> Iterator[list[EntryRow]]:
    """In their order, across and then down. One that is too long for half a line has all of it."""
    waiting: list[EntryRow] = []
    for row in rows:
        if sum(style.measure(part or "", _SIZE)[0] for part in row) > _MOST_LINES * _HALF * style.width:
            yield from ([each] for each in (*waiting, row))
            waiting = []
        elif waiting:
            yield [waiting.pop(), row]
        else:
            waiting = [row]
    yield from [waiting] if waiting else ()
