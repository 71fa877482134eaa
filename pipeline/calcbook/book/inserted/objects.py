"""Reading a foreign PDF's objects, any of which may be missing or of the wrong type."""

from collections.abc import Iterator
from decimal import Decimal
from enum import Enum

from pikepdf import Array, Dictionary, Name, Object, Page, Pdf, Stream, String

Box = tuple[float, float, float, float]  # left, bottom, right and top
PRINT, _HIDDEN = 4, 2  # an annotation's flags


class Loss(Enum):
    """What the book cannot show as the file's own viewer does."""

    COMMENT = "comments that do not print"
    FIELD = "form values that do not print"
    SMALL = "text too long for its box, which is printed very small"
    CHARACTER = "characters that the book's fonts lack, which are printed as their codes"
    LAYER = "a layer that shows on screen but does not print"
    SHIFT = "a hidden layer within a line of text, so the rest of that line may be out of place"
    UNREAD_LAYERS = "layers that cannot be read, so a hidden one may be printed"
    DAMAGE = "damaged content, which may be missing"
    SCRIPTED = "a form that only Adobe's programs can draw"


def listed(item: object) -> list[Object]:
    return list(item.as_list()) if isinstance(item, Array) else []


def entries(item: object) -> Object:
    return item if isinstance(item, Dictionary | Stream) else Dictionary()


def numbers(item: object) -> list[float]:
    values: list[object] = [*listed(item)]
    return [float(each) for each in values if isinstance(each, int | float | Decimal)]


def integer(item: object) -> int:
    return int(item) if isinstance(item, int | float | Decimal) else 0


def text_of(item: object) -> str:
    if isinstance(item, Stream):
        item = String(item.read_bytes())
    return str(item).removeprefix("\ufeff") if isinstance(item, String | int | float | Decimal) else ""


def box_of(item: object) -> Box | None:
    """Whichever corners it gives. None if it has no area."""
    if len(sides := numbers(item)) != 4:
        return None
    (left, right), (bottom, top) = sorted(sides[::2]), sorted(sides[1::2])
    return (left, bottom, right, top) if left < right and bottom < top else None


def annotations(page: Page) -> list[Object]:
    """Those that are not hidden."""
    marks = (mark for mark in listed(page.obj.get("/Annots")) if isinstance(mark, Dictionary))
    return [mark for mark in marks if not integer(mark.get("/F")) & _HIDDEN]


def prints(mark: Object) -> bool:
    return bool(integer(mark.get("/F")) & PRINT)


def is_drawing(item: Object) -> bool:
    """Whether it holds operators, as a page does."""
    return isinstance(item, Stream) and (item.get("/Subtype") == Name.Form or item.get("/PatternType") == 1)


def reached(pdf: Pdf) -> Iterator[tuple[int, Object]]:
    """Each dictionary, stream and array that the pages draw with, and the first page that does."""
    seen: set[tuple[int, int]] = set()
    for number, page in enumerate(pdf.pages, 1):
        pending: list[object] = [page.obj.get("/Resources"), page.obj.get("/Group")]
        while pending:
            item = pending.pop()
            if not isinstance(item, Dictionary | Stream | Array) or (item.is_indirect and item.objgen in seen):
                continue
            seen.add(item.objgen)
            yield number, item
            pending += listed(item) or [value for key, value in entries(item).items() if key != "/Parent"]
