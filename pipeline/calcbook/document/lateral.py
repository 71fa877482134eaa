"""What the seismic and the frames' sheets share."""

from collections.abc import Iterable, Iterator, Sequence

from calcbook.document import Beside, Cell, Column, Piece, Rich, Table, Text
from calcbook.model import Point
from calcbook.model.notes import Notes

_MOST_ROWS_BESIDE = 20


def overrides_and_warnings(notes: Notes) -> list[Text]:
    """For the head of a sheet."""
    passed = [
        Text((f"Limit set aside. {each.what} (", each.clause or "", f"). Reason: {each.reason}"), "warning")
        for each in notes.overrides
    ]
    return passed + [Text(warning, "warning") for warning in notes.findings]


def stepped(shears: Sequence[Point], base: float) -> tuple[Point, ...]:
    """A story shear diagram from (shear, elevation of the level above it), bottom to top."""
    feet = [base, *(elevation for _, elevation in shears)]
    sides = [((shear, foot), (shear, top)) for (shear, top), foot in zip(shears, feet, strict=False)]
    return (*(point for side in sides for point in side), (0.0, feet[-1]))


def trimmed(
    columns: Sequence[Column],
    rows: Iterable[Sequence[Cell]],
    caption: Rich = "",
    marked: Iterable[tuple[int, int]] = (),
    total_rows: int = 0,
) -> Table:
    """A table without the columns that hold only blanks and zeros."""
    rows = list(rows)
    kept = [at for at in range(len(columns)) if not at or any(_says_something(row[at]) for row in rows)]
    return Table(
        tuple(columns[at] for at in kept),
        tuple(tuple(row[at] for at in kept) for row in rows),
        caption,
        tuple((row, kept.index(at)) for row, at in marked if at in kept),
        total_rows,
    )


def _says_something(cell: Cell) -> bool:
    return abs(cell) > 1e-6 if isinstance(cell, float | int) else bool(cell)


def as_printed(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    """To four figures, so that rows which read the same compare equal."""
    return tuple(float(f"{cell:.4g}") if isinstance(cell, float) else cell for cell in cells)


def beside(left: Sequence[Piece], right: Sequence[Piece], share: float) -> tuple[Piece, ...]:
    """Side by side; or one under the other, if a table is so long that it may need to cross a page."""
    pieces = (*left, *right)
    is_long = any(isinstance(each, Table) and len(each.rows) > _MOST_ROWS_BESIDE for each in pieces)
    return pieces if is_long else (Beside(tuple(left), tuple(right), share),)


def in_pairs(figures: Sequence[Piece]) -> Iterator[Piece]:
    for at in range(0, len(figures), 2):
        yield Beside((figures[at],), tuple(figures[at + 1 : at + 2]))
