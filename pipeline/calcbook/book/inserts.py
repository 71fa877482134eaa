"""Other programs' PDFs, as pictures of their pages under the book's title block."""

import re
import warnings
from collections.abc import Iterator
from io import BytesIO

import pikepdf
from pikepdf import Array, Object, Page, Pdf

from calcbook.book.inserted.archival import archival_faults
from calcbook.book.inserted.comments import draw_comments
from calcbook.book.inserted.fields import draw_fields
from calcbook.book.inserted.layers import Layers
from calcbook.book.inserted.lettering import Lettering
from calcbook.book.inserted.objects import Box, Loss, box_of, entries, reached
from calcbook.book.manifest import Rectangle
from calcbook.reading.book_files import refusal

__all__ = ["archival_faults", "flattened", "open_pdf", "placed_pages"]

_AGAIN = "Export or print it again."
_CUT_OFF = re.compile("decoding|output may still be valid|EOF")


def open_pdf(name: str, data: bytes) -> Pdf:
    return flattened(name, data)[0]


def flattened(name: str, data: bytes) -> tuple[Pdf, set[tuple[Loss, int]]]:
    """Its pages as they would print, with comments and form values drawn in; and what is lost, on which page."""
    try:
        pdf = Pdf.open(BytesIO(data), inherit_page_attributes=True)
        if not pdf.pages:
            raise pikepdf.PdfError("it has no pages")
        damaged = set()
        for number, page in enumerate(pdf.pages, 1):
            _set_box(page, name, number)
            if not _is_whole(pdf, page, name, number):
                damaged.add((Loss.DAMAGE, number))
        has_extras = "/OCProperties" in pdf.Root or "/AcroForm" in pdf.Root
        layers, lettering = Layers(pdf), Lettering(pdf)
        layers.drop_annotations()
        draw_fields(pdf, lettering)
        draw_comments(pdf, lettering)
        pdf.flatten_annotations("print")
        layers.drop_content()
        if has_extras:  # hidden images, and the fonts of fields that were drawn again
            pdf.remove_unreferenced_resources()
    except pikepdf.PasswordError as error:
        raise refusal(name, "This PDF has a password", "Save a copy without one.") from error
    except pikepdf.PdfError as error:
        raise refusal(name, "This is not a PDF that can be read", _AGAIN) from error
    return pdf, damaged | layers.losses | lettering.losses


def _set_box(page: Page, name: str, number: int) -> None:
    """A viewer shows the part of the crop box that is on the paper, and the page's form is cut to the trim box."""
    media, crop = box_of(page.obj.get("/MediaBox")), box_of(page.obj.get("/CropBox"))
    shown = (media and crop and _overlap(media, crop)) or media or crop
    if shown is None or page.obj.get("/UserUnit") == 0:
        raise refusal(name, f"Page {number} has no size", f"Delete that page. Or {_AGAIN.lower()}")
    page.obj.MediaBox = page.obj.CropBox = page.obj.TrimBox = Array(shown)


def _is_whole(pdf: Pdf, page: Page, name: str, number: int) -> bool:
    """qpdf reads what it can of a page that is cut off, and only warns."""
    pdf.get_warnings()
    try:
        with warnings.catch_warnings(action="ignore"):
            pikepdf.parse_content_stream(page, "BT")
    except (pikepdf.PdfError, TypeError) as error:
        raise refusal(name, f"Page {number} is damaged", _AGAIN) from error
    return not any(_CUT_OFF.search(str(warning)) for warning in pdf.get_warnings())


def _overlap(one: Box, other: Box) -> Box | None:
    left, bottom, right, top = *map(max, one[:2], other[:2]), *map(min, one[2:], other[2:])
    return (left, bottom, right, top) if left < right and bottom < top else None


def placed_pages(source: Pdf, book: Pdf, area: Rectangle) -> Iterator[tuple[Object, str]]:
    """Each page as a form, with the operators that fit it into `area`. A wide page is turned to read from the right."""
    for _, item in reached(source):
        if "/Interpolate" in entries(item):
            item.Interpolate = False  # PDF/A forbids it
    left, bottom, right, top = area
    for page in source.pages:
        form = page.as_form_xobject()
        matrix = pikepdf.Matrix(form.Matrix) if "/Matrix" in form else pikepdf.Matrix()
        bounds = matrix.transform(pikepdf.Rectangle(*(float(side) for side in form.BBox.as_list())))
        turn = pikepdf.Matrix(0, 1, -1, 0, 0, 0) if bounds.width > bounds.height else pikepdf.Matrix()
        bounds = turn.transform(bounds)
        scale = min(1.0, (right - left) / bounds.width, (top - bottom) / bounds.height)
        width, height = scale * bounds.width, scale * bounds.height
        x, y = (left + right - width) / 2, top - height
        fit = f"{scale:.5f} 0 0 {scale:.5f} {x - scale * bounds.llx:.2f} {y - scale * bounds.lly:.2f} cm"
        border = f"q 0.7 G 0.3 w {x:.2f} {y:.2f} {width:.2f} {height:.2f} re S Q"
        yield book.copy_foreign(form), f"q {fit} {turn.encode().decode()} cm /Insert Do Q {border}"
