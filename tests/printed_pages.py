"""What a viewer finds on a PDF's pages, read with PDFium."""

import ctypes
import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import pikepdf
import pypdfium2
from pypdfium2 import raw


class Text(NamedTuple):
    """`box` is left, bottom, right and top of its ink; `stretch` is above 1 for a tall bracket."""

    text: str
    font: str
    size: float
    x: float
    y: float
    box: tuple
    stretch: float
    working: bool  # part of an equation's working


class Stroke(NamedTuple):
    points: list
    working: bool


class Page(NamedTuple):
    width: float
    height: float
    text: str
    items: list  # in the order drawn, without the title block's fixed part


def _matrix(item):
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, matrix)
    return matrix


def _is_working(item):
    name, length = (ctypes.c_ushort * 16)(), ctypes.c_ulong()
    for index in range(raw.FPDFPageObj_CountMarks(item)):
        raw.FPDFPageObjMark_GetName(raw.FPDFPageObj_GetMark(item, index), name, 32, length)
        if bytes(name).decode("utf-16-le").startswith("working"):
            return True
    return False


def _text(item, text_page):
    letters, font, size = (ctypes.c_ushort * 400)(), ctypes.create_string_buffer(64), ctypes.c_float()
    length = raw.FPDFTextObj_GetText(item, text_page, letters, 800)
    raw.FPDFFont_GetBaseFontName(raw.FPDFTextObj_GetFont(item), font, 64)
    raw.FPDFTextObj_GetFontSize(item, size)
    box, matrix = [ctypes.c_float() for _ in range(4)], _matrix(item)
    raw.FPDFPageObj_GetBounds(item, *box)
    text = bytes(letters)[: max(0, length - 2)].decode("utf-16-le")
    corners = tuple(side.value for side in box)
    scale = math.hypot(matrix.a, matrix.b)
    place = (matrix.e, matrix.f, corners, abs(matrix.d) / scale)
    return Text(text, font.value.decode(), size.value * scale, *place, _is_working(item))


def _strokes(item):
    matrix, x, y, strokes = _matrix(item), ctypes.c_float(), ctypes.c_float(), []
    for index in range(raw.FPDFPath_CountSegments(item)):
        segment = raw.FPDFPath_GetPathSegment(item, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            strokes.append(Stroke([], True))
        strokes[-1].points.append((matrix.a * x.value + matrix.e, matrix.d * y.value + matrix.f))
    return strokes


def _page(page):
    text_page, items = page.get_textpage(), []
    for index in range(raw.FPDFPage_CountObjects(page)):
        item = raw.FPDFPage_GetObject(page, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            items.append(_text(item, text_page))
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            items += _strokes(item) if _is_working(item) else [Stroke([], False)]
    return Page(*page.get_size(), " ".join(text_page.get_text_range().split()), items)


@cache
def _pages(data):
    document = pypdfium2.PdfDocument(data)
    try:
        return [_page(page) for page in document]
    finally:
        document.close()


def pages_of(path):
    return _pages(path.read_bytes())


def texts_on(page):
    return [item for item in page.items if isinstance(item, Text) and item.text.strip()]


def outside_margins(pages):
    """Text beyond the side margins, or in the title block or the footer other than their own three fields."""
    found = []
    for number, page in enumerate(pages, 1):
        texts = texts_on(page)
        found += [(number, text.text) for text in texts if text.box[0] < 58.5 or text.box[2] > page.width - 46.5]
        framed = [text for text in texts if text.box[1] < 43 or text.box[3] > page.height - 79]
        second_lines = sum(abs(a.box[0] - b.box[0]) < 1 and 0 < a.box[1] - b.box[1] < 8 for a, b in pairwise(framed))
        found += [(number, [text.text for text in framed])] if len(framed) - second_lines != 3 else []
    return found


def links_of(path):
    """Each link within the book: its sheet's number, its rectangle and the number of the sheet that it leads to."""
    with pikepdf.open(path) as pdf:
        numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
        return [
            (number, [float(side) for side in link.Rect], numbers.get(link.Dest[0].objgen))
            for number, page in enumerate(pdf.pages, 1)
            for link in page.get("/Annots", ())
            if "/Dest" in link
        ]


def bookmarks_of(path):
    """Each sheet's section, title and number."""
    with pikepdf.open(path) as pdf:
        numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
        sections = pdf.open_outline().root
        return [
            (top.title, item.title, numbers[item.destination[0].objgen]) for top in sections for item in top.children
        ]


def labels_of(path):
    """Each page's sheet number, such as "W-3"."""
    with pikepdf.open(path) as pdf:
        return [page.label for page in pdf.pages]
