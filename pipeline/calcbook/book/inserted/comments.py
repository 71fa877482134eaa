"""Comments whose text a viewer shows only in a pop-up. Each gets a numbered tag, and a last page lists them."""

import html
import re

from pikepdf import Array, Dictionary, Name, Object, Page, Pdf

from calcbook.book.fonts import text_width
from calcbook.book.inserted.fields import type_of
from calcbook.book.inserted.lettering import LEADING, Lettering, line_at, lines_in
from calcbook.book.inserted.objects import PRINT, Loss, annotations, box_of, entries, integer, numbers, prints, text_of

_NOT_COMMENTS = (Name.Link, Name.Popup, Name.Widget)
_WIDTH, _HEIGHT, _MARGIN, _INDENT, _SIZE = 480.0, 640.0, 18.0, 22.0, 9.0  # of the list, in points


def draw_comments(pdf: Pdf, lettering: Lettering) -> None:
    remarks: list[str] = []
    for number, page in enumerate(pdf.pages, 1):
        marks, tags = annotations(page), []
        for mark in marks:
            kind, author = mark.get("/Subtype"), text_of(mark.get("/T"))
            if kind in _NOT_COMMENTS or author == "AutoCAD SHX Text":  # which repeats lettering that is on the page
                continue
            text, is_drawn = _text(mark), "/N" in entries(mark.get("/AP"))
            if prints(mark) and kind == Name.FreeText and (is_drawn or _draw_text(mark, page, lettering, number)):
                continue
            if not prints(mark) or not (is_drawn or kind == Name.Text):
                lettering.losses.add((Loss.COMMENT, number))
            if prints(mark) and text:
                remarks.append(f"Page {number}{f', {author}' if author else ''}: {text}")
                lettering.note_characters(remarks[-1], number)
                tags.append(_tag(str(len(remarks)), mark, page, lettering))
        if tags:
            page.obj.Annots = Array([*marks, *tags])
    _add_list(remarks, lettering)


def _text(mark: Object) -> str:
    rich = re.sub(r"</p>|<br\s*/?>", "\n", text_of(mark.get("/RC")))
    return text_of(mark.get("/Contents")).strip() or html.unescape(re.sub("<[^>]*>", "", rich)).strip()


def _draw_text(mark: Object, page: Page, lettering: Lettering, number: int) -> bool:
    """A text box that the file leaves to the viewer. Not one with a leader, which this would lose."""
    if "/CL" in mark or not (box := box_of(mark.get("/Rect"))):
        return False
    turn, (size, ink) = integer(page.obj.get("/Rotate")), type_of(text_of(mark.get("/DA")))
    width, height = (box[2] - box[0], box[3] - box[1])[:: -1 if turn % 180 else 1]
    align = integer(mark.get("/Q")) % 3
    letters = lettering.fitted(_text(mark), width, height, size or 12, align=align, wraps=True, number=number)
    mark.AP = lettering.appearance(f"{ink} {letters}", width, height, turn)
    return True


def _tag(label: str, mark: Object, page: Page, lettering: Lettering) -> Object:
    """Beside the comment's top right corner, upright, and about one size however much the page is shrunk."""
    left, bottom, right, top = numbers(page.cropbox)
    turn, scale = integer(page.obj.get("/Rotate")), max(right - left, top - bottom) / 792
    width, height = text_width(label, 10) + 7, 13.0
    across, up = (scale * width, scale * height)[:: -1 if turn % 180 else 1]
    corners = (numbers(mark.get("/Rect")) + [0.0] * 4)[:4]
    x = max(left, min(max(corners[::2]), right - across))
    y = max(bottom, min(max(corners[1::2]), top - up))
    operators = (
        f"1 0.95 0.6 rg 0 G 0.5 w 0.3 0.3 {width - 0.6:.2f} {height - 0.6} re B 0 g {line_at(label, 3.5, 3.2, 10)}"
    )
    look = lettering.appearance(operators, width, height, turn)
    return Dictionary(Type=Name.Annot, Subtype=Name.Stamp, F=PRINT, Rect=[x, y, x + across, y + up], AP=look)


def _add_list(remarks: list[str], lettering: Lettering) -> None:
    lines = [
        ("" if at else f"{label}.", line)
        for label, remark in enumerate(remarks, 1)
        for at, line in enumerate([*lines_in(remark, _WIDTH - 2 * _MARGIN - _INDENT, _SIZE), ""])
    ][:-1]
    step = LEADING * _SIZE
    to_a_page = int((_HEIGHT - 2 * _MARGIN) / step) - 3
    for start in range(0, len(lines), to_a_page):
        operators = [line_at("Comments on the preceding pages", _MARGIN, _HEIGHT - _MARGIN - step, 11)]
        for row, (label, line) in enumerate(lines[start : start + to_a_page], 3):
            y = _HEIGHT - _MARGIN - row * step
            operators += [line_at(text, _MARGIN + x, y, _SIZE) for text, x in ((label, 0), (line, _INDENT)) if text]
        page, content = lettering.pdf.add_blank_page(page_size=(_WIDTH, _HEIGHT)), "\n".join(operators)
        page.obj.Contents, page.obj.Resources = (
            lettering.pdf.make_stream(content.encode()),
            lettering.resources(content),
        )
