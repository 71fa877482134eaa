"""From an .xlsx file to rows of cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from calcbook.errors import InputError, Place
from calcbook.parsing.hints import listed
from calcbook.parsing.names import folded
from calcbook.reading import limits
from calcbook.reading.cells import HEADER_WITHIN, Cells, HeaderScore, Rows, too_large
from calcbook.reading.files import tidy
from calcbook.reading.findings import Findings, brief, refusal
from calcbook.reading.number_formats import shown_number, shown_text

_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN_ROW = re.compile(rb'[<:]row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')


class StoredNumber(str):
    """A cell that the workbook holds as a number, so that its point is surely a decimal point."""


class Uncalculated(str):
    """A formula that has no stored value, as against text that starts with an equals sign."""


def read_workbook(data: bytes, name: str, score: HeaderScore, findings: Findings) -> Cells:
    import openpyxl

    with _opened(data, name) as (package, values):
        sheet = _choose_sheet(values, name, score, findings)
        xml = package.read(sheet._worksheet_path)
        formulas = None
        if re.search(rb"[<:]f[ >]", xml):
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)[sheet.title]
        rows = _rows(sheet, formulas, name)
        _fill_merged(rows, xml)
        return Cells(rows, hidden_rows=list(map(int, _HIDDEN_ROW.findall(xml))), struck_rows=_struck_rows(sheet))


def sheet_heads(data: bytes, name: str) -> list[Rows]:
    """The first rows of each visible sheet."""
    with _opened(data, name) as (_, values):
        return [_head(sheet) for sheet in values.worksheets if sheet.sheet_state == "visible"]


@contextmanager
def _opened(data: bytes, name: str) -> Iterator[tuple[zipfile.ZipFile, Any]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on every feature that it drops
            if sum(entry.file_size for entry in package.infolist()) > limits.WORKBOOK_BYTES:
                raise too_large(name, "bytes, unpacked,", limits.WORKBOOK_BYTES)
            yield package, openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    except InputError:
        raise
    except Exception:  # a damaged workbook fails anywhere in zipfile, the XML parser or openpyxl
        raise refusal(
            Place(name),
            "This workbook cannot be read: it is damaged, has a password, or is not .xlsx",
            "Open it in Excel and save it again as .xlsx or CSV.",
        ) from None


def _choose_sheet(book: Any, name: str, score: HeaderScore, findings: Findings) -> Any:
    def has_header(sheet: Any) -> bool:
        return score(_head(sheet)) >= 2

    stem = folded(name.rpartition(".")[0])
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    likely = (
        [sheet for sheet in sheets if folded(sheet.title) == stem] or list(filter(has_header, sheets)) or sheets[:1]
    )
    if len(likely) > 1:
        raise refusal(
            Place(name),
            f"Several sheets could be the schedule: {listed(brief(sheet.title) for sheet in likely)}",
            f'Put all the rows on one sheet, and name it "{stem}".',
        )
    if others := [brief(sheet.title) for sheet in book.worksheets if sheet is not likely[0]]:
        findings.warn(
            "unread-sheets", Place(name), f'Only the sheet "{brief(likely[0].title)}" is read, not: {listed(others)}.'
        )
    return likely[0]


def _head(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # some programs write a wrong size
    return [[_text(cell) for cell in row[: limits.COLUMNS]] for row in islice(sheet.iter_rows(), HEADER_WITHIN)]


def _struck_rows(sheet: Any) -> list[int]:
    if not any(font.strike for font in sheet.parent._fonts):  # spares most workbooks a second pass
        return []
    rows = enumerate(sheet.iter_rows(), 1)
    return [number for number, cells in rows if any(cell.value is not None and cell.font.strike for cell in cells)]


def _rows(sheet: Any, formulas: Any, name: str) -> list[list[str]]:
    sheet.reset_dimensions()
    if formulas is not None:
        formulas.reset_dimensions()
    typed = formulas.iter_rows() if formulas is not None else None
    rows: list[list[str]] = []
    count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells) + 1
        if count > limits.CELLS:
            raise too_large(name, "cells", limits.CELLS)
        row = [_text(cell) for cell in cells]
        for index, cell in enumerate(next(typed) if typed else ()):
            if cell.data_type == "f" and cells[index].value is None and cells[index].data_type == "n":
                row[index] = Uncalculated(cell.value if isinstance(cell.value, str) else "=")
        while row and not row[-1]:
            row.pop()
        if row and (number > limits.ROWS or len(row) > limits.COLUMNS):
            raise too_large(name, *(("rows", limits.ROWS) if number > limits.ROWS else ("columns", limits.COLUMNS)))
        if number <= limits.ROWS:
            rows.append(row)
    return rows


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    style = cell.number_format or "General"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return tidy(shown_text(str(value), style))
    return StoredNumber(shown_number(value, style))


def _fill_merged(rows: list[list[str]], xml: bytes) -> None:
    """A cell merged down over several rows belongs to each of them."""
    from openpyxl.utils.cell import range_boundaries

    filled = 0
    for merged in _MERGED.finditer(xml):
        column, top, _, bottom = (int(edge or 0) for edge in range_boundaries(merged[1].decode()))
        if top <= len(rows) and column <= len(rows[top - 1]):
            for row in filter(None, rows[top:bottom]):
                row.extend([""] * (column - len(row)))
                row[column - 1] = rows[top - 1][column - 1]
            filled += min(bottom, len(rows)) - top
        if filled > limits.CELLS:
            raise ValueError("merged ranges overlap")
