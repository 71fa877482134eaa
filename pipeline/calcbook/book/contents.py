"""The contents, and an index for sections too long to list there. The binder prints the numbers."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from calcbook.book.manifest import Entry
from calcbook.book.wrapping import shortened

_CONTENTS_LINES = 100  # two columns of one page
_ALWAYS_LISTED = 12
_INDEX_COLUMNS, _INDEX_ROWS, _INDEX_SIZE = 3, 54, 7.5


class Line(NamedTuple):
    id: str
    title: str
    heading: bool = False


class Contents(NamedTuple):
    sections: list[list[Line]]  # each opens with its heading
    index_pages: list[list[list[Line]]]  # each in columns


def contents_of(entries: Sequence[Entry], width: float) -> Contents:
    sections = [
        [Line(sheets[0].id, section, True), *(Line(sheet.id, sheet.title) for sheet in sheets)]
        for section, sheets in ((name, list(group)) for name, group in groupby(entries, lambda entry: entry.section))
    ]
    indexed: set[str] = set()
    length = sum(map(len, sections))
    for section in sorted(sections, key=len, reverse=True):
        if length > _CONTENTS_LINES and len(section) > _ALWAYS_LISTED:
            indexed.add(section[0].title)
            length -= len(section) - 3

    room = width / _INDEX_COLUMNS - 36
    lines: list[Line] = []
    for position, (heading, *sheets) in enumerate(sections):
        if heading.title in indexed:
            page = len(lines) // (_INDEX_COLUMNS * _INDEX_ROWS)
            sections[position] = [
                heading,
                Line(heading.id, f"{len(sheets):,} calculations"),
                Line(index_id(page), "Their index"),
            ]
            lines += [heading, *(Line(sheet.id, shortened(sheet.title, room, _INDEX_SIZE)) for sheet in sheets)]
    pages = [lines[at : at + _INDEX_COLUMNS * _INDEX_ROWS] for at in range(0, len(lines), _INDEX_COLUMNS * _INDEX_ROWS)]
    return Contents(sections, [_columns(page) for page in pages])


def _columns(lines: list[Line]) -> list[list[Line]]:
    rows = -(-len(lines) // _INDEX_COLUMNS)
    return [lines[column * rows : (column + 1) * rows] for column in range(_INDEX_COLUMNS)]


def index_id(page: int) -> str:
    return f"index:{page + 1}"
