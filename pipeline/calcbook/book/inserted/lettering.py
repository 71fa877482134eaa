"""Text that the book itself sets on another program's pages, in its own fonts."""

from pikepdf import Dictionary, Name, Object, Pdf

from calcbook.book.fonts import Face, missing_characters, text_width
from calcbook.book.inserted.objects import Loss
from calcbook.book.pdf_text import resource_name, show
from calcbook.book.pdfa import embed_font
from calcbook.book.wrapping import wrapped

LEADING = 1.2
_LEGIBLE = 4.0  # points
_FACES: tuple[Face, ...] = ("regular", "math")
_TURNS = {90: [0, 1, -1, 0, 0, 0], 180: [-1, 0, 0, -1, 0, 0], 270: [0, -1, 1, 0, 0, 0]}


def lines_in(text: str, width: float, size: float) -> list[str]:
    return [line for typed in text.expandtabs(1).splitlines() for line in wrapped(typed, width, size) or [""]]


def line_at(text: str, x: float, y: float, size: float) -> str:
    return f"BT {x:.2f} {y:.2f} Td {show(text, 'regular', round(size, 2))} ET"


class Lettering:
    def __init__(self, pdf: Pdf) -> None:
        self.pdf = pdf
        self.losses: set[tuple[Loss, int]] = set()
        self._fonts: dict[Face, Object] = {}

    def note_characters(self, text: str, number: int) -> None:
        if missing_characters(text):
            self.losses.add((Loss.CHARACTER, number))

    def resources(self, operators: str) -> Dictionary:
        used = [face for face in _FACES if resource_name(face) in operators]
        self._fonts |= {face: embed_font(self.pdf, face) for face in used if face not in self._fonts}
        return Dictionary(Font=Dictionary({resource_name(face): self._fonts[face] for face in used}))

    def appearance(self, operators: str, width: float, height: float, turn: int = 0) -> Dictionary:
        """An annotation's. `turn` is counterclockwise, in degrees."""
        form = self.pdf.make_stream(operators.encode(), Type=Name.XObject, Subtype=Name.Form)
        form.BBox, form.Resources = [0, 0, width, height], self.resources(operators)
        form.Matrix = _TURNS.get(turn % 360, [1, 0, 0, 1, 0, 0])
        return Dictionary(N=form)

    def fitted(
        self, text: str, width: float, height: float, size: float, *, align: int, wraps: bool, number: int
    ) -> str:
        """All of the text, as much smaller than `size` as its box needs. `align` is 0, 1 or 2, from left to right."""
        self.note_characters(text, number)
        margin = min(2.0, width / 10)
        room, asked = width - 2 * margin, size
        while True:
            lines = lines_in(text, room, size)
            if len(lines) * LEADING * size <= height and (wraps or len(lines) == 1 or size < 6):
                break
            size *= 0.95
        if size < min(_LEGIBLE, 0.8 * asked):
            self.losses.add((Loss.SMALL, number))
        spare = height - len(lines) * LEADING * size
        top = height - (min(margin, spare / 2) if wraps else spare / 2)
        return "\n".join(
            line_at(line, margin + align * (room - text_width(line, size)) / 2, top - (at * LEADING + 0.9) * size, size)
            for at, line in enumerate(lines)
        )
