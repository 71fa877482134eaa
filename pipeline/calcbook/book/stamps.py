"""What the binder writes on a page once the sheets have their numbers."""

from functools import lru_cache

from calcbook.book.fonts import Face, text_width
from calcbook.book.manifest import Spot
from calcbook.book.paint import color
from calcbook.book.palette import ACCENT, INK, TAB
from calcbook.book.paper import MARGINS
from calcbook.book.pdf_text import show
from calcbook.book.wrapping import ON_TWO_LINES, SMALLEST_ON_ONE_LINE, fitting_size, shortened, wrapped

_INK, _ACCENT, _TINT = color(INK), color(ACCENT), color(TAB)


def _baseline(spot: Spot) -> float:
    """Of a single line: the shipped fonts reach 0.9 of their size above it and 0.3 below."""
    return (spot.rectangle[1] + spot.rectangle[3]) / 2 - 0.3 * spot.size


def _text(text: str, x: float, y: float, face: Face, size: float, ink: str) -> str:
    return f"BT {ink} rg {x:.2f} {y:.2f} Td {show(text, face, round(size, 2))} ET"


@lru_cache(maxsize=256)
def field(spot: Spot, text: str) -> str:
    """A field of the title block. If it is too long it is set smaller, then on two lines, and only then cut short."""
    left, _, right, _ = spot.rectangle
    room, middle = right - left, _baseline(spot)
    size = fitting_size(text, room, spot.size, spot.face)
    lines = [(text, middle)]
    if size < min(spot.size, SMALLEST_ON_ONE_LINE):
        size = min(spot.size, ON_TWO_LINES)
        first, *rest = wrapped(text, room, size, spot.face)
        if rest:
            lines = [(first, middle + 0.7 * size), (" ".join(rest), middle - 0.35 * size)]
    operators = []
    for line, y in lines:
        shown = shortened(line, room, size, spot.face)
        spare = room - text_width(shown, size, spot.face)
        x = left + {"right": spare, "end": spare, "center": spare / 2}.get(spot.align, 0)
        operators.append(_text(shown, x, y, spot.face, size, _INK))
    return "\n".join(operators)


def entry_number(spot: Spot, number: str) -> str:
    """At the right of the last line of an entry of the contents."""
    x = spot.rectangle[2] - text_width(number, spot.size, spot.face)
    return _text(number, x, spot.rectangle[1] + 0.5 * spot.size, spot.face, spot.size, _INK)


def link_number(spot: Spot, number: str) -> str:
    """A small tab after a link's text."""
    y = _baseline(spot)
    width = spot.slot - 0.28 * spot.size
    left = spot.rectangle[2] - width
    size = min(0.84 * spot.size, (width - 1) / text_width(number, 1))
    tab = f"{_TINT} rg {left:.2f} {y - 0.2 * spot.size:.2f} {width:.2f} {0.98 * spot.size:.2f} re f "
    return tab + _text(number, left + (width - text_width(number, size)) / 2, y, "regular", size, _ACCENT)


def change_bar(top: float, bottom: float) -> str:
    """In the left margin, beside a sheet that has changed."""
    return f"{_ACCENT} rg {MARGINS[3] - 10} {bottom:.2f} 2 {top - bottom:.2f} re f"
