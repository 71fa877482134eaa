"""Plain SVG as PDF operators.

WeasyPrint spends most of a sheet's time on the many small texts of equations and figures. So it only places an empty
box for each, and they are drawn here. An SVG that uses anything not known here is left to WeasyPrint.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, cast
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, fromstring

from calcbook.book.fonts import MATH, NAMES, Face, text_width
from calcbook.book.pdf_text import show

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_NUMBERS = re.compile(_NUMBER)
_COMMANDS = re.compile(r"([A-DF-Za-df-z])([^A-DF-Za-df-z]*)")
_TRANSFORMS = re.compile(r"(\w+)\(([^)]*)\)")
_INHERITED = {
    "fill": "#000000",
    "fill-rule": "nonzero",
    "stroke": "none",
    "stroke-width": "1",
    "stroke-dasharray": "none",
    "stroke-linecap": "butt",
    "stroke-linejoin": "miter",
    "font-family": "",
    "font-size": "9",
    "font-weight": "normal",
    "font-style": "normal",
    "text-anchor": "start",
}
_OWN = {"x", "y", "dy", "d", "points", "width", "height", "cx", "cy", "r", "x1", "y1", "x2", "y2", "viewBox"}
_KNOWN = {
    *_INHERITED,
    *_OWN,
    "transform",
    "class",
    "data-part",
    "data-link",
    "data-slot",
    "data-plan",
    "role",
    "aria-label",
}
_PLAIN_TEXT = {"x", "y", "class", "font-size"}  # the attributes of nearly every element of a book
_CAPS = {"butt": 0, "round": 1, "square": 2}
_JOINS = {"miter": 0, "round": 1, "bevel": 2}
_NAMED = {"black": "#000000", "white": "#ffffff"}

State = dict[str, str]


class Area(NamedTuple):
    """Of a link to a sheet. `slot` is the end of it that is kept for the sheet's number."""

    target: str
    x: float
    y: float
    width: float
    height: float
    slot: float


class Painting(NamedTuple):
    """`operators` draw in points from the top left corner, y down."""

    width: float
    height: float
    css_class: str
    operators: str
    links: tuple[Area, ...]


def painting(svg: str) -> Painting | None:
    try:
        root = fromstring(svg)
        width, height = (float(root.attrib[side].removesuffix("pt")) for side in ("width", "height"))
        view = _numbers(root.attrib["viewBox"])
        if not root.attrib["width"].endswith("pt") or math.dist(view, (0, 0, width, height)) > 0.1:
            return None
        css_class = root.attrib.pop("class", "")
        links = tuple(_links(root)) if "data-link" in svg else ()
        return Painting(width, height, css_class, "\n".join(_element(root, _INHERITED)), links)
    except (ParseError, LookupError, ValueError):
        return None


def _links(element: Element, x: float = 0, y: float = 0) -> Iterator[Area]:
    """A link is moved by its groups, but is never turned or scaled."""
    for child in element:
        own = child.attrib
        if "data-link" in own:
            sizes = (float(own[name]) for name in ("width", "height", "data-slot"))
            yield Area(unquote(own["data-link"]), x + float(own["x"]), y + float(own["y"]), *sizes)
        elif len(child):
            across, down = (*_numbers(own.get("transform", "")), 0, 0)[:2]
            yield from _links(child, x + across, y + down)


def _numbers(text: str) -> list[float]:
    return [float(number) for number in _NUMBERS.findall(text)]


@lru_cache
def color(name: str) -> str:
    digits = _NAMED.get(name, name).removeprefix("#")
    red, green, blue = bytes.fromhex("".join(2 * each for each in digits) if len(digits) == 3 else digits)
    return f"{red / 255:.3f} {green / 255:.3f} {blue / 255:.3f}"


def _inherit(element: Element, state: State) -> State:
    own = element.attrib
    if not _KNOWN.issuperset(own) or own.get("class", "math") not in NAMES:
        raise ValueError("an attribute that only WeasyPrint knows")
    return state | own


def _element(element: Element, inherited: State) -> Iterator[str]:
    state, tag = _inherit(element, inherited), element.tag.rpartition("}")[2]
    transform, part = element.get("transform"), element.get("data-part")
    if transform:
        yield "q " + " ".join(_matrix(name, _numbers(values)) for name, values in _TRANSFORMS.findall(transform))
    if part:
        yield f"/{re.sub('[^a-z]', '', part)} BMC"
    if tag in ("svg", "g"):
        for child in element:
            is_plain = child.attrib.keys() == _PLAIN_TEXT and child.attrib["class"] in NAMES and not len(child)
            if is_plain and state["text-anchor"] == "start":
                yield _plain_text(child, state["fill"])
            else:
                yield from _element(child, state)
    elif tag == "text":
        yield _text(element, state)
    elif tag not in ("title", "desc"):
        yield _shape(_outline(tag, element.attrib), state)
    if part:
        yield "EMC"
    if transform:
        yield "Q"


def _matrix(name: str, values: list[float]) -> str:
    if name == "rotate":
        angle, x, y = (*values, 0.0, 0.0)[:3]
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        values = [cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos]
    elif name == "translate":
        values = [1, 0, 0, 1, *(*values, 0.0)[:2]]
    elif name == "scale":
        values = [values[0], 0, 0, values[-1], 0, 0]
    elif name != "matrix":
        raise ValueError(name)
    return " ".join(f"{value:.4f}" for value in values) + " cm"


def _face(state: State) -> Face:
    if "class" in state:
        return cast(Face, state["class"])
    italic = state["font-style"] == "italic"
    if state["font-family"].strip("'\"").startswith(MATH):
        return "symbol" if italic else "math"
    return "bold" if state["font-weight"] in ("bold", "600", "700") else "italic" if italic else "regular"


def _spans(element: Element, state: State) -> Iterator[tuple[str, State, float]]:
    """Each run of text with its state, and how far down it moves the baseline."""
    yield element.text or "", state, float(element.get("dy", 0))
    for child in element:
        if "x" in child.attrib or "y" in child.attrib:
            raise ValueError("a span with a place of its own")
        yield from _spans(child, _inherit(child, state))
        yield child.tail or "", state, 0.0


def _plain_text(element: Element, fill: str) -> str:
    own = element.attrib
    words = show(element.text or "", cast(Face, own["class"]), float(own["font-size"]))
    return f"BT 1 0 0 -1 {float(own['x']):.2f} {float(own['y']):.2f} Tm {color(fill)} rg {words} ET"


def _text(element: Element, state: State) -> str:
    x, y, drop, width = float(element.get("x", 0)), float(element.get("y", 0)), 0.0, 0.0
    anchor, operators = state["text-anchor"], []
    for text, own, dy in _spans(element, state):
        drop += dy
        if text:
            face, size = _face(own), float(own["font-size"])
            rise = f"{-drop:.2f} Ts " if drop else ""
            operators.append(f"{color(own['fill'])} rg {rise}{show(text, face, size)}{' 0 Ts' if drop else ''}")
            width += 0 if anchor == "start" else text_width(text, size, face)
    x -= width / 2 if anchor == "middle" else width
    return f"BT 1 0 0 -1 {x:.2f} {y:.2f} Tm {' '.join(operators)} ET"


def _outline(tag: str, own: dict[str, str]) -> str:
    if tag == "path":
        return _path(own["d"])
    if tag in ("polyline", "polygon"):
        return _path(f"M{own['points']}{'Z' if tag == 'polygon' else ''}")
    names = {"rect": "x y width height", "line": "x1 y1 x2 y2", "circle": "cx cy r r"}[tag]
    a, b, c, d = (float(own.get(name, 0)) for name in names.split())
    if tag == "rect":
        return f"{a:.2f} {b:.2f} {c:.2f} {d:.2f} re"
    if tag == "line":
        return _path(f"M{a} {b}L{c} {d}")
    k = 0.5523 * c  # four cubic arcs make a circle
    arcs = (0, k, k - c, c, -c, c), (-k, 0, -c, k - c, -c, -c), (0, -k, c - k, -c, c, -c), (k, 0, c, c - k, c, c)
    return _path(f"M{a + c} {b}c{' '.join(str(value) for arc in arcs for value in arc)}Z")


def _path(data: str) -> str:
    operators = []
    x = y = start_x = start_y = 0.0
    for letter, text in _COMMANDS.findall(data):
        command, relative, values = letter.upper(), letter.islower(), _numbers(text)
        if command == "Z":
            operators.append("h")
            x, y = start_x, start_y
            continue
        count = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6}[command]
        for at in range(0, len(values), count):
            from_x, from_y = (x, y) if relative else (0.0, 0.0)
            if command == "H":
                x = from_x + values[at]
            elif command == "V":
                y = from_y + values[at]
            else:
                for pair in range(at, at + count - 2, 2):
                    operators.append(f"{from_x + values[pair]:.2f} {from_y + values[pair + 1]:.2f}")
                x, y = from_x + values[at + count - 2], from_y + values[at + count - 1]
            moves = command == "M" and at == 0
            if moves:
                start_x, start_y = x, y
            operators.append(f"{x:.2f} {y:.2f} {'m' if moves else 'c' if command == 'C' else 'l'}")
    return " ".join(operators)


def _shape(outline: str, state: State) -> str:
    filled, stroked = state["fill"] != "none", state["stroke"] != "none"
    if not outline or not (filled or stroked):
        return ""
    setup = f"{color(state['fill'])} rg " if filled else ""
    if stroked:
        dashes = " ".join(f"{dash:g}" for dash in _numbers(state["stroke-dasharray"]))
        setup += f"{color(state['stroke'])} RG {float(state['stroke-width']):g} w [{dashes}] 0 d "
        setup += f"{_CAPS[state['stroke-linecap']]} J {_JOINS[state['stroke-linejoin']]} j "
    rule = "*" if filled and state["fill-rule"] == "evenodd" else ""
    return f"{setup}{outline} {'B' if filled and stroked else 'f' if filled else 'S'}{rule}"
