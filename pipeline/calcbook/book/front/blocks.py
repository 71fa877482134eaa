"""Blocks that only the book's own opening and closing sheets use."""

from typing import Literal

from calcbook.document import Piece, Record, Rich


class Listing(Record, frozen=True):
    """Numbered sentences."""

    items: tuple[Rich, ...]
    style: Literal["body", "warning"] = "body"


EntryRow = tuple[Rich, Rich, Rich | None]


class Entries(Record, frozen=True):
    """Names with their values and clauses, under a title, with the same columns in every group."""

    title: Rich
    rows: tuple[EntryRow, ...]
    aside: Rich = ""


FrontBlock = Piece | Listing | Entries


class FrontSheet(Record, frozen=True):
    id: str
    section: str
    title: str
    pieces: tuple[FrontBlock, ...]
    aliases: tuple[str, ...] = ()
