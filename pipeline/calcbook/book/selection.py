"""Which sheets a book has: those that its view prints, less those that the engineer omits."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from msgspec import structs

from calcbook.document import LazySheet, Sheet
from calcbook.document.sheets import printed
from calcbook.model.notes import Notes
from calcbook.reading.settings.book import OMISSIBLE, BookSettings


class Selection(NamedTuple):
    sheets: list[Sheet | LazySheet]
    absent: frozenset[str]  # ids and aliases of the sheets left out, so that links to them are plain text


def selected(sheets: Sequence[Sheet | LazySheet], book: BookSettings, notes: Notes) -> Selection:
    kept: list[Sheet | LazySheet] = []
    absent: set[str] = set()
    adopted: dict[str, list[str]] = defaultdict(list)
    for sheet in sheets:
        if omitted := [name for name in book.omit if _is_named(sheet, name)]:
            notes.leave_out(*(f"The {name}: those sheets are left out of this book." for name in omitted))
            absent |= {sheet.id, *sheet.aliases}
        elif isinstance(sheet, Sheet) and sheet.pieces and not any(True for _ in printed(sheet.pieces, book.view)):
            adopted[sheet.instead] += [sheet.id, *sheet.aliases]
        else:
            kept.append(sheet)
    kept = [_with_aliases(sheet, adopted) for sheet in kept]
    return Selection(kept, frozenset(absent.union(*adopted.values())))


def _is_named(sheet: Sheet | LazySheet, name: str) -> bool:
    return sheet.section.lower() == name or sheet.id.partition(":")[0] in OMISSIBLE[name]


def _with_aliases(sheet: Sheet | LazySheet, adopted: dict[str, list[str]]) -> Sheet | LazySheet:
    """It takes out of `adopted` the names of the sheets that it stands in for."""
    more = [name for own in (sheet.id, *sheet.aliases) for name in adopted.pop(own, ())]
    if not more:
        return sheet
    aliases = (*sheet.aliases, *more)
    return structs.replace(sheet, aliases=aliases) if isinstance(sheet, Sheet) else replace(sheet, aliases=aliases)
