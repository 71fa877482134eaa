"""Sheets of blocks, and a step's share of the book."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from calcbook.document.checks import Checks
from calcbook.document.drawings import (
    BeamDiagram,
    Drawing,
    Plot,
)
from calcbook.document.text import Facts, Heading, Record, Rich, Table, Text
from calcbook.document.views import View, When
from calcbook.formula import Equation, Ref
from calcbook.model import Method

Block = Heading | Text | Facts | Equation | Table | Checks | Drawing | Plot | BeamDiagram
Section = Literal[
    "Changes",
    "Summary",
    "Design criteria",
    "Plans",
    "Snow and rain",
    "Wind",
    "Seismic",
    "Lateral distribution",
    "Tsunami",
    "Flood and soil",
    "Combinations",
    "Members",
    "Columns and walls",
    "Foundations",
    "Schedules",
    "Proof",
]


class Only(Record, frozen=True):
    """Pieces that only some views print: a brief or a full book, or one that shows this method."""

    when: When
    pieces: "tuple[Piece, ...]"


class Beside(Record, frozen=True):
    """Two short columns of figures, tables and text, never parted by a page. `share` is the left one's of the width."""

    left: "tuple[Piece, ...]"
    right: "tuple[Piece, ...]"
    share: float = 0.5


Piece = Block | Only | Beside


def in_full(*pieces: Piece) -> Only:
    """For a book whose detail is "typical" or "full"."""
    return Only("full", pieces)


def in_brief(*pieces: Piece) -> Only:
    return Only("brief", pieces)


def in_either(
    full: Callable[[], Iterable[Piece]], brief: Callable[[], Iterable[Piece]], is_brief: bool | None
) -> list[Only]:
    """Both, unless it is known which the book prints: a sheet that is built late need not work the other."""
    return [*([] if is_brief else [in_full(*full())]), *([] if is_brief is False else [in_brief(*brief())])]


def for_method(method: Method, *pieces: Piece) -> Only:
    return Only(method, pieces)


def printed(pieces: Sequence[Piece], view: View) -> Iterator[Block | Beside]:
    """Those that a view shows. A column that is left alone takes the whole width."""
    for piece in pieces:
        if isinstance(piece, Only):
            yield from printed(piece.pieces, view) if view.shows(piece.when) else ()
        elif isinstance(piece, Beside):
            left, right = tuple(printed(piece.left, view)), tuple(printed(piece.right, view))
            yield from [Beside(left, right, piece.share)] if left and right else (*left, *right)
        else:
            yield piece.in_view(view) if isinstance(piece, Table) else piece


def flattened(pieces: Sequence[Piece], view: View) -> Iterator[Block]:
    for piece in printed(pieces, view):
        yield from flattened((*piece.left, *piece.right), view) if isinstance(piece, Beside) else [piece]


class Sheet(Record, frozen=True):
    """One entry of the contents. In a view that prints none of it, it is left out, and its links go to `instead`."""

    id: str
    section: Section
    title: str
    pieces: tuple[Piece, ...]
    aliases: tuple[str, ...] = ()
    instead: str = ""

    @property
    def blocks(self) -> tuple[Block, ...]:
        """As a full book prints them."""
        return tuple(flattened(self.pieces, View()))


class Criterion(Record, frozen=True):
    """A line of the design criteria, under a group such as "Wind"."""

    group: str
    name: Rich
    value: Rich
    clause: Ref | None = None
    when: When | None = None


class Report(Record, frozen=True):
    """A step's share of the book."""

    sheets: tuple[Sheet, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    headlines: tuple[tuple[Rich, Rich], ...] = ()  # for the one-page summary
    failures: tuple[Block, ...] = ()  # which lead it
    method_headlines: tuple[tuple[Method, Rich, Rich], ...] = ()  # those that belong to one method


@dataclass(frozen=True)
class LazySheet:
    """A sheet that is built only if no page is cached under its `digest`, which covers all the data that it prints."""

    id: str
    section: Section
    title: str
    aliases: tuple[str, ...]
    digest: str
    build: Callable[[], Sheet]
    series: str = ""  # shared by neighbors that one edit tends to change together
    whole_page: bool = False  # it is drawn to fill a page, and so starts one
