"""Text with values, symbols and links in it, and the tables and facts that are made of it."""

from typing import Literal

from msgspec import Struct

from calcbook.document.views import View, When
from calcbook.formula import Ref
from calcbook.units import Kind


class Record(Struct, frozen=True, omit_defaults=True, tag=True):
    """Tagged, so that it can be one of a union."""


class Value(Record, frozen=True):
    """A number that is printed with its unit."""

    value: float
    kind: Kind = Kind.NUMBER


class Symbol(Record, frozen=True):
    """Spelled as in a formula: `S_DS`."""

    name: str


class Link(Record, frozen=True):
    """Text that leads to a sheet, by its id or one of its aliases. The sheet's number is printed after it."""

    target: str
    text: str


Part = str | Value | Symbol | Link | Ref
Rich = Part | tuple[Part, ...]  # parts are joined with nothing between them


class Heading(Record, frozen=True):
    text: str


class Text(Record, frozen=True):
    content: Rich
    style: Literal["body", "note", "warning"] = "body"


class Facts(Record, frozen=True):
    """Short labeled values, set several to a line."""

    items: tuple[tuple[Rich, Rich], ...]


class Column(Record, frozen=True):
    """A float in a column with a kind is shown in that kind's unit, which the heading names."""

    title: Rich
    kind: Kind | None = None
    when: When | None = None  # only such a view prints it


Cell = Rich | float | None


class Table(Record, frozen=True):
    """`marked` holds the (row, column) of each cell that governs; the last `total_rows` rows are sums."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    caption: Rich = ""
    marked: tuple[tuple[int, int], ...] = ()
    total_rows: int = 0

    def in_view(self, view: View) -> "Table":
        return self.with_columns([at for at, column in enumerate(self.columns) if view.shows(column.when)])

    def with_columns(self, kept: list[int]) -> "Table":
        """Only these, which are in their order."""
        if len(kept) == len(self.columns):
            return self
        return Table(
            tuple(self.columns[at] for at in kept),
            tuple(tuple(row[at] for at in kept) for row in self.rows),
            self.caption,
            tuple((row, kept.index(at)) for row, at in self.marked if at in kept),
            self.total_rows,
        )
