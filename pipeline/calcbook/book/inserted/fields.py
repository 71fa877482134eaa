"""Draws the values of a filled form where the file leaves that to the viewer, or cuts them off."""

import re

import pikepdf
from pikepdf import Dictionary, Name, Object, Pdf, Stream

from calcbook.book.fonts import missing_characters, text_width
from calcbook.book.inserted.lettering import LEADING, Lettering, lines_in
from calcbook.book.inserted.objects import Loss, annotations, box_of, entries, integer, listed, numbers, prints, text_of

_MULTILINE, _PASSWORD, _PUSH_BUTTON, _COMB = 1 << 12, 1 << 13, 1 << 16, 1 << 24
_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_SIZE = re.compile(rf"({_NUMBER})\s+Tf")
_INK = re.compile(rf"(?:{_NUMBER}\s+){{3}}rg\b|{_NUMBER}\s+g\b")
_WIDER_FONT = 1.1  # Helvetica, the usual font of a form, over the book's
_DEEPEST = 32  # of a field's ancestors, which in a damaged file may form a ring


def type_of(style: str) -> tuple[float, str]:
    """The size, or 0 for whatever fits, and the operator for the color."""
    size, ink = _SIZE.search(style), _INK.search(style)
    return float(size[1]) if size else 0.0, ink[0] if ink else "0 g"


def draw_fields(pdf: Pdf, lettering: Lettering) -> None:
    form = entries(pdf.Root.get("/AcroForm"))
    if pdf.Root.get("/NeedsRendering"):
        lettering.losses.add((Loss.SCRIPTED, 1))
    for number, page in enumerate(pdf.pages, 1):
        for widget in annotations(page):
            if widget.get("/Subtype") == Name.Widget and (box := box_of(widget.get("/Rect"))):
                _Field(widget, form, box[2] - box[0], box[3] - box[1]).draw(lettering, number)
    form.NeedAppearances = False  # or the fields would not be drawn into the pages


class _Field:
    def __init__(self, widget: Object, form: Object, width: float, height: float) -> None:
        self.widget, self.look = widget, entries(widget.get("/MK"))
        self.family = [widget]
        while "/Parent" in self.family[-1] and len(self.family) < _DEEPEST:
            self.family.append(entries(self.family[-1].Parent))
        self.family.append(form)
        self.stale = bool(form.get("/NeedAppearances"))
        self.flags, self.turn = integer(self.get("/Ff")), integer(self.look.get("/R"))
        self.width, self.height = (height, width) if self.turn % 180 else (width, height)
        self.drawn = entries(widget.get("/AP")).get("/N")
        self.size, self.ink = type_of(text_of(self.get("/DA")))

    def get(self, key: str) -> object:
        return next((each[key] for each in self.family if key in each), None)

    def draw(self, lettering: Lettering, number: int) -> None:
        is_button = self.get("/FT") == Name.Btn
        text = self._choose_state() if is_button else self._value()
        if not prints(self.widget):
            if text:
                lettering.losses.add((Loss.FIELD, number))
        elif is_button:
            if text and not isinstance(self.drawn, Stream) and self.widget.AS not in entries(self.drawn):
                self._set(lettering, lettering.fitted(text, *self._room(), 24, align=1, wraps=False, number=number))
        elif self.get("/FT") != Name.Sig and not self._is_shown(text):
            self._set(lettering, self._letters(text, lettering, number))

    def _choose_state(self) -> str:
        """Gives a cross for a box that is checked."""
        if self.flags & _PUSH_BUTTON:
            return ""
        value, state = self.get("/V"), self.widget.get("/AS")
        if isinstance(self.drawn, Dictionary) and isinstance(value, Name) and (self.stale or state is None):
            state = value if value in self.drawn else Name.Off
        elif state is None and "/V" in self.widget:
            state = self.widget.V
        self.widget.AS = state if isinstance(state, Name) else Name.Off
        return "" if self.widget.get("/AS") == Name.Off else "X"

    def _value(self) -> str:
        value = self.get("/V")
        labels = {text_of(pair[0]): text_of(pair[1]) for pair in map(listed, listed(self.get("/Opt"))) if pair[1:]}
        chosen = [text_of(each) for each in listed(value)] or [text_of(value)]
        text = ", ".join(labels.get(each, each) for each in chosen).rstrip()
        return "*" * len(text) if self.flags & _PASSWORD else text

    def _is_shown(self, text: str) -> bool:
        """Whether the file's own drawing of the value will do."""
        if not isinstance(self.drawn, Stream):
            return False
        if not text:
            return not (self.stale and self.get("/V") is not None)
        try:
            if self.stale or not pikepdf.parse_content_stream(self.drawn, "Tj TJ ' \" Do"):
                return False
        except pikepdf.PdfError:
            return False
        # A script may have rounded the value, and only the file has a font for some characters.
        if "/F" in entries(self.get("/AA")) or missing_characters(text) or not self.size:
            return True
        lines = len(lines_in(text, (self.width - 2) / _WIDER_FONT, self.size))
        return lines == 1 or (bool(self.flags & _MULTILINE) and lines * LEADING * self.size <= self.height)

    def _room(self) -> tuple[float, float]:
        return self.width, self.height

    def _letters(self, text: str, lettering: Lettering, number: int) -> str:
        size, cells = self.size or 12, integer(self.get("/MaxLen")) if self.flags & _COMB else 0
        if 0 < len(text) <= cells:
            cell = self.width / cells
            size = min(size, 0.8 * cell / (max(text_width(each, 1) for each in text) or 1))
            letters = (
                lettering.fitted(each, cell, self.height, size, align=1, wraps=False, number=number) for each in text
            )
            return f" 1 0 0 1 {cell:.3f} 0 cm ".join(letters)
        align, wraps = integer(self.get("/Q")) % 3, bool(self.flags & _MULTILINE) or len(text.splitlines()) > 1
        return lettering.fitted(text, *self._room(), size, align=align, wraps=wraps, number=number) if text else ""

    def _set(self, lettering: Lettering, letters: str) -> None:
        operators = []
        for key, color, paint in (("/BG", "rg", "f"), ("/BC", "RG", "S")):
            if rgb := _rgb(numbers(self.look.get(key))):
                operators.append(f"{rgb} {color} 0.5 0.5 {self.width - 1:.2f} {self.height - 1:.2f} re {paint}")
        self.widget.AP = lettering.appearance("\n".join([*operators, self.ink, letters]), *self._room(), self.turn)


def _rgb(color: list[float]) -> str:
    if len(color) == 4:
        color = [(1 - each) * (1 - color[3]) for each in color[:3]]
    return " ".join(f"{each:.3f}" for each in (color * 3)[:3])
