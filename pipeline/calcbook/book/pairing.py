"""The design criteria and their like, set two to a line."""

from collections.abc import Sequence

from calcbook.book.front.blocks import EntryRow
from calcbook.book.rich import Style

# As in book.css
_SIZE, _CLAUSE_SIZE = 8.0, 7.0
_HALF = 0.435  # of the text's width, beside the group's title
_NAME, _PADDING = 92.0, 20.0


def paired(rows: Sequence[EntryRow], style: Style) -> list[list[EntryRow]]:
    """Across and then down. One that is too long for half a line has all of it, and the next may move up past it."""
    lines: list[list[EntryRow]] = []
    unfilled: list[EntryRow] = []
    for row in rows:
        if not _fits_half(row, style):
            lines.append([row])
        elif len(unfilled) == 1:
            unfilled.append(row)
        else:
            lines.append(unfilled := [row])
    return lines


def _fits_half(row: EntryRow, style: Style) -> bool:
    name, value = (style.measure(part, _SIZE)[0] for part in row[:2])
    return max(name, _NAME) + value + style.measure(row[2] or "", _CLAUSE_SIZE)[0] + _PADDING <= _HALF * style.width
