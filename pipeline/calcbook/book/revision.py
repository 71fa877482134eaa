"""The sheets that differ from an earlier revision's, and the sheet that lists the changes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from calcbook.book.imprints import Imprint, imprint
from calcbook.book.leaves import Leaf
from calcbook.document import Heading, Link, Part, Piece, Sheet, Text
from calcbook.document.condensed import run_in
from calcbook.document.references import with_replaced
from calcbook.formula import Ref
from calcbook.model import Frozen

_MOST_LISTED = 300


class Earlier(Frozen, frozen=True):
    """The imprint of each of its sheets, by id. None if this program does not give that revision's results."""

    imprints: dict[str, Imprint] | None


class SheetChanges(NamedTuple):
    changed: list[Leaf]
    added: list[Leaf]
    removed: list[str]  # their titles
    slight: int  # how many differ only by less than the threshold

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(leaf.entry.id for leaf in (*self.changed, *self.added))


def imprint_of(leaf: Leaf) -> Imprint:
    return imprint(leaf.entry.title, leaf.digest, (leaf.entry.title, leaf.printed() or leaf.digest))


def sheet_changes(leaves: Sequence[Leaf], earlier: Mapping[str, Imprint], threshold: float) -> SheetChanges:
    """A sheet that is made from the same data is not built."""
    changed: list[Leaf] = []
    added: list[Leaf] = []
    slight = 0
    for leaf in leaves:
        was = earlier.get(leaf.entry.id)
        if was is None:
            added.append(leaf)
        elif was.source != leaf.digest:
            now = imprint_of(leaf)
            changed += [leaf] if now.differs(was, threshold) else []
            slight += now.differs(was, 0) and not now.differs(was, threshold)
    names = {leaf.entry.id for leaf in leaves}
    return SheetChanges(changed, added, [was.title for name, was in earlier.items() if name not in names], slight)


def with_links(sheet: Sheet, leaves: Sequence[Leaf]) -> Sheet:
    """A change names the sheets that might show it, a line each, or a section. It links to the first that is here."""
    sheets = {name: name for leaf in leaves for name in (leaf.entry.id, *leaf.entry.aliases)}
    sheets |= {f"section:{leaf.entry.section}": leaf.entry.id for leaf in reversed(leaves)}

    def linked(part: Ref | Link) -> Part:
        if isinstance(part, Ref):
            return part
        return next((Link(sheets[name], part.text) for name in part.target.split("\n") if name in sheets), part.text)

    return with_replaced(sheet, linked)


def with_changed_sheets(sheet: Sheet, changes: SheetChanges | None, threshold: float) -> Sheet:
    return replace(sheet, pieces=(*sheet.pieces, Heading("Sheets"), *_sheet_blocks(changes, threshold)))


def _sheet_blocks(changes: SheetChanges | None, threshold: float) -> list[Piece]:
    if changes is None:
        return [Text("Another version of the program made that revision, so every sheet is taken as changed.")]
    links = ([Link(leaf.entry.id, leaf.entry.title) for leaf in each] for each in (changes.changed, changes.added))
    lists: list[tuple[str, Sequence[Part]]] = [
        *zip(("Changed", "New"), links, strict=True),
        ("Removed", changes.removed),
    ]
    blocks: list[Piece] = [_listed(name, items) for name, items in lists if items]
    note = "A bar in the margin marks each changed or new sheet." if changes.ids else "No sheet has changed."
    if changes.slight:
        note += f" On {changes.slight:,} more, no figure has changed by {threshold * 100:g}%."
    return [*blocks, Text(note, "note")]


def _listed(name: str, items: Sequence[Part]) -> Text:
    parts = run_in(items[:_MOST_LISTED])
    rest = f"; and {len(items) - _MOST_LISTED:,} more." if len(items) > _MOST_LISTED else "."
    return Text((f"{name} ({len(items):,}): ", *parts, rest))
