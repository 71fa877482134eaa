"""A number typed with a comma and no quotes, whose end has fallen into the next column: 1,250 read as 1."""

import re
from collections.abc import Sequence

from calcbook.parsing.unit_names import is_unit, units_differ
from calcbook.reading.cells import Cells
from calcbook.reading.findings import brief
from calcbook.reading.headers import Heading
from calcbook.reading.layouts import PLACES, Layout
from calcbook.reading.rows import Row

_WHOLE = re.compile(r"[-+−]?\d{1,4}")
_REST = re.compile(r"(\d{3}(?:\.\d+)?|\d{1,2})(?![\d.]) ?(.*)")
_FREE_TEXT = ("note", "section", "material")  # and any column that is ignored
_FOR_WORDS = re.compile(r"(?:(?:notes?|comments?|remarks?|desc(?:ription)?|material)(?: ?\(.*)?)?", re.IGNORECASE)
_FOR_NUMBERS = re.compile(
    r"[#(\[]|\b(?:id|no|num|number|count|qty|quantity|rev|revision|ref|room|sheet|page|phase|seq|sequence|item|row"
    r"|zone|group|studs|plies|bolts|fy|grade|weight|wt|depth|camber|cost|rating)\b",
    re.IGNORECASE,
)
_ENCLOSED = re.compile(r'"[^"]*"|\([^()]*\)')
_A_PATTERN = 3  # rows; so many, with no exception, may be a column of numbers


class SplitNumbers:
    """Only a comma-separated file can have them."""

    def __init__(self, cells: Cells, header_index: int, header: list[str], rows: list[Row]) -> None:
        self.cells, self.header, self.rows = cells, header, rows
        width = self._width(header_index + 1)
        self.overlong = {row.number for row in rows if cells.lines and self._width(row.number) > width}
        if len(self.overlong) == len(rows) > 1:  # a program that ends each row with a comma
            self.overlong = set()

    def check(self, used: Sequence[Heading], layout: Layout) -> None:
        read = {heading.position: heading.column for heading in used}
        for heading in used:
            if heading.column in layout.measures and heading.column not in (*PLACES, "kll"):
                if read.get(heading.position + 1, "note") in _FREE_TEXT:
                    self._check_free_text(heading)
                else:
                    self._check_overlong(heading)

    def _check_free_text(self, heading: Heading) -> None:
        split = {row: parts for row in self.rows if (parts := self._parts(row, heading))}
        beside = "".join(self.header[heading.position + 1 : heading.position + 2]).strip()
        filled = {row: cell for row in self.rows if (cell := self._beside(row, heading))}
        numbers = [row for row, cell in filled.items() if cell[0].isdigit()]
        in_every_row = len(numbers) == len(self.rows) >= _A_PATTERN
        # A number that follows one such as 2.5 is no part of it, and shows what the column is for.
        shown_numeric = in_every_row or any(row not in split for row in numbers)
        for_words = bool(_FOR_WORDS.fullmatch(beside))
        for_numbers = shown_numeric or (not for_words and bool(_FOR_NUMBERS.search(beside.replace("_", " "))))
        doubts_thousands = for_words or not for_numbers or len(numbers) < len(filled)
        for row, (whole, rest) in split.items():
            thousands = _is_thousands(whole, rest)
            if row.number in self.overlong or (thousands and for_words and not for_numbers and _size(whole) < 100):
                remedy = f'Write it with no comma. If {rest} does belong under "{brief(beside, 40)}", add a word to it.'
                row.refuse(heading.column, f"{whole},{rest} is split in two by its comma", remedy)
            elif doubts_thousands if thousands else (not for_numbers and row.source.decimal != "point"):
                _warn(row, heading)

    def _check_overlong(self, heading: Heading) -> None:
        """Two cells that are both read are ordinary, unless their row has a cell too many."""
        for row in self.rows:
            if row.number in self.overlong and (parts := self._parts(row, heading)) and _is_thousands(*parts):
                _warn(row, heading)

    def _parts(self, row: Row, heading: Heading) -> tuple[str, str] | None:
        """The cell and the next, if they could be one number."""
        whole, rest = row.text(heading.column), self._beside(row, heading)
        if not _WHOLE.fullmatch(whole) or not (end := _REST.fullmatch(rest)):
            return None
        if end[2] and (not is_unit(end[2]) or units_differ(end[2], heading.unit)):
            return None
        unquoted = not self.cells.lines or f"{whole},{rest}" in self.cells.lines[row.number - 1]
        return (whole, rest) if unquoted else None

    def _beside(self, row: Row, heading: Heading) -> str:
        return "".join(self.cells.rows[row.number - 1][heading.position + 1 : heading.position + 2]).strip()

    def _width(self, number: int) -> int:
        return _ENCLOSED.sub("", self.cells.lines[number - 1]).count(",") if self.cells.lines else 0


def _is_thousands(whole: str, rest: str) -> bool:
    return 0 < _size(whole) < 1000 and bool(re.match(r"\d{3}", rest))


def _size(whole: str) -> int:
    return int(whole.lstrip("-+−"))


def _warn(row: Row, heading: Heading) -> None:
    row.warn(
        "split-number",
        heading.column,
        "This and the next cell may be one number, split by its comma; they are read as two. "
        "If they are one, write it with no comma; if not, put quotes around the second.",
    )
