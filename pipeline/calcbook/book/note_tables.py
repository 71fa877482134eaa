"""Tables in a note, set small enough that no number or word is broken over two lines."""

from collections import defaultdict
from itertools import pairwise

from markdown_it.token import Token

from calcbook.book.fonts import text_width
from calcbook.errors import InputError, Place, Problem

_SIZE, _SMALLEST = 8.4, 5.5  # points
_PADDING = 1.5  # em, both sides of a cell
_LONGEST_WORD = 14.0  # em; a longer one, such as an address, may break
_LEADING = 1.38  # as in book.css
_TALL = 150.0  # points; far less than a page, since a row's height is only estimated


def fit_tables(tokens: list[Token], name: str, width: float) -> None:
    start = 0
    for index, token in enumerate(tokens):
        if token.type == "table_open":
            start = index
        elif token.type == "table_close":
            _fit(tokens[start:index], name, width)


def _fit(table: list[Token], name: str, width: float) -> None:
    least: dict[int, float] = defaultdict(float)
    column = 0
    for token, following in pairwise(table):
        if token.type == "tr_open":
            column = 0
        elif token.type in ("th_open", "td_open"):
            words = "".join(child.content for child in following.children or ()).split()
            longest = max((text_width(word, 1, "bold") for word in words), default=0)
            if longest > _LONGEST_WORD:
                token.attrs["class"] = "prose"
            least[column] = max(least[column], min(longest, _LONGEST_WORD) + _PADDING)
            column += 1
    size = min(_SIZE, width / sum(least.values()))
    if size < _SMALLEST:
        line = table[0].map[0] + 1 if table[0].map else None
        remedy = "Split it into tables with fewer columns."
        raise InputError([Problem("This table is too wide for the page", Place(name, line), remedy=remedy)])
    table[0].attrs["style"] = f"font-size: {size:.2f}pt"
    _let_tall_rows_break(table, size, width)


def _let_tall_rows_break(table: list[Token], size: float, width: float) -> None:
    """WeasyPrint leaves out the header to make room for a row that may not break and does not fit under it."""
    rows: list[tuple[Token, list[list[Token]]]] = []
    for token in table:
        if token.type == "tr_open":
            rows.append((token, []))
        elif token.type == "inline":
            rows[-1][1].append(token.children or [])
    lengths = [[text_width("".join(part.content for part in cell), size) for cell in cells] for _, cells in rows]
    # Columns share the width as their longest cells do.
    longest = [max(column) or 1 for column in zip(*lengths, strict=True)]
    widths = [max(width * each / sum(longest), min(each, 4 * size)) for each in longest]
    for (row, cells), own in zip(rows[1:], lengths[1:], strict=True):
        height = max(length / room for length, room in zip(own, widths, strict=True)) * _LEADING * size
        if height > _TALL or any(part.type == "image" for cell in cells for part in cell):
            row.attrs["style"] = "break-inside: auto"
