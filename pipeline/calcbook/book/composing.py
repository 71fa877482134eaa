"""A sheet that starts its own page, set as one SVG to a page, with the look that book.css gives its HTML.

A full book has thousands of such sheets, and WeasyPrint places one box many times faster than it sets their parts.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from calcbook.book.blocks import GUTTER, Laid, Tables
from calcbook.book.fonts import Face
from calcbook.book.lines import Line, line_svg, lines_of
from calcbook.book.palette import ACCENT, FAINT_RULE, GRAY, INK
from calcbook.book.rich import Style
from calcbook.document import Rich, Text
from calcbook.errors import CalcbookError

_SVG = re.compile(r'<svg(?: class="\w+")?([^>]*?) width="([\d.]+)pt" height="([\d.]+)pt" viewBox="0 0 ([\d.]+) [\d.]+"')
_LEADING = 1.32
_LINES = 4  # of a paragraph, between the places where a page may break
_WARNING_BAR, _WARNING_SHADE = "#b4690e", "#fcf6ec"
_LEAST_LAST_PAGE = 130.0  # points, so that no page holds just the last line or two


class Strip(NamedTuple):
    """What no page may part. The space `above` and `below` it is shared with its neighbors.

    Each mark is an x, a y, and an SVG group from after its name up to its end tag.
    """

    marks: tuple[tuple[float, float, str], ...]
    height: float
    above: float = 0
    below: float = 0
    leads: bool = False  # it stays with the next
    head: "Strip | None" = None  # of its table, repeated if this starts a page


def strips_of(title: str, blocks: Sequence[Laid], style: Style, title_size: float) -> list[Strip]:
    heading = _words(title, style, title_size, "bold", ACCENT, leading=1.15)._replace(below=5, leads=True)
    return [heading, *_strips(blocks, style)]


def _strips(blocks: Sequence[Laid], style: Style) -> Iterator[Strip]:
    after_heading = False
    for kind, content in blocks:
        match kind:
            case "heading":
                yield _words(content.text, style, 10, "bold", ACCENT)._replace(above=9, below=3, leads=True)
            case "text":
                yield from _paragraph(content, style)
            case "facts":
                yield _drawn(content[1], style)._replace(above=3 if after_heading else 6, below=6)
            case "tables":
                yield from _tables(content, style, after_heading)
            case "equations":
                yield from _equations(content, style)
            case "figure":
                yield _figure(content[0], content[2], style)
            case "beside":
                yield _beside(content, style)
            case _:
                raise CalcbookError(f"A sheet holds {kind}, which only the book's opening sheets may.")
        after_heading = kind == "heading"


def _lines(lines: Sequence[Line], size: float, ink: str, leading: float = _LEADING) -> Strip:
    step = leading * size
    svg = "".join(line_svg(line, 0, (index + 0.5) * step + 0.3 * size, size) for index, line in enumerate(lines))
    return Strip(((0, 0, f' fill="{ink}">{svg}'),), len(lines) * step)


def _words(content: Rich, style: Style, size: float, face: Face, ink: str, leading: float = _LEADING) -> Strip:
    return _lines(lines_of(content, style, size, face, style.width), size, ink, leading)


def _paragraph(text: Text, style: Style) -> Iterator[Strip]:
    """A long one is in several strips, so that a page may part it."""
    size, ink = (7.6, GRAY) if text.style == "note" else (8.8, INK)
    lines = lines_of(text.content, style, size, "regular", style.width - 13.5 * (text.style == "warning"))
    starts = range(0, max(1, len(lines) - _LINES + 1), _LINES)
    for start, end in pairwise([*starts, len(lines)]):
        strip = _lines(lines[start:end], size, ink)._replace(above=0 if start else 4, below=4 * (end == len(lines)))
        yield _as_warning(strip, style.width) if text.style == "warning" else strip


def _as_warning(words: Strip, width: float) -> Strip:
    top = 3.0 if words.above else 0.0
    height = top + words.height + (3 if words.below else 0)
    shades = ((width, _WARNING_SHADE), (1.5, _WARNING_BAR))
    box = "".join(f'<rect width="{across:g}" height="{height:.2f}" fill="{ink}"/>' for across, ink in shades)
    return words._replace(marks=((0, 0, f">{box}"), (7.5, top, words.marks[0][2])), height=height)


def _each_drawn(svgs: str, style: Style) -> Iterator[Strip]:
    for svg in str(svgs).split("</svg>")[:-1]:
        if not (tag := _SVG.match(svg)):
            raise CalcbookError(f"A figure has no size: {svg[:80]}")
        attributes, width, height, view = tag.groups()
        mark = attributes + svg[tag.end() :]
        if abs(float(width) - float(view)) > 0.1:  # it was too large, and is shown smaller
            mark = f'><g transform="scale({float(width) / float(view):.4f})"{mark}</g>'
        yield Strip((((style.width - float(width)) / 2, 0, mark),), float(height))


def _drawn(svg: str, style: Style) -> Strip:
    (strip,) = _each_drawn(svg, style)
    return strip


def _tables(tables: Tables, style: Style, after_heading: bool) -> Iterator[Strip]:
    if tables.strips is None:
        yield _drawn(tables.whole or "", style)._replace(above=3 if after_heading else 6, below=6)
        return
    caption, head = tables.grids[0].caption, _drawn(tables.strips.head, style)
    if caption:
        yield _words(caption, style, 8.4, "bold", INK)._replace(above=7, below=2, leads=True)
    yield head._replace(above=0 if caption else 6, leads=True)
    for svg in tables.strips.body:
        yield _drawn(svg, style)._replace(head=head, below=6 if svg is tables.strips.body[-1] else 0)


def _equations(svgs: Sequence[str], style: Style) -> list[Strip]:
    strips = [strip for svg in svgs for strip in _each_drawn(svg, style)]
    strips[0] = strips[0]._replace(above=3)
    rule = (0, strips[-1].height, f'><path d="M0 0.15H{style.width:g}" stroke="{FAINT_RULE}" stroke-width="0.3"/>')
    strips[-1] = strips[-1]._replace(marks=(*strips[-1].marks, rule), below=5)
    return strips


def _figure(svg: str, caption: Rich, style: Style) -> Strip:
    figure = _drawn(svg, style)._replace(above=5, below=7)
    if not caption:
        return figure
    words = _words(caption, style, 7.6, "regular", GRAY)
    left = max(0.0, style.width - style.measure(caption, 7.6)[0]) / 2
    marks = (*figure.marks, (left, figure.height + 3, words.marks[0][2]))
    return figure._replace(marks=marks, height=figure.height + 3 + words.height)


def _beside(columns: Sequence[tuple[float, Sequence[Laid]]], style: Style) -> Strip:
    marks: list[tuple[float, float, str]] = []
    left = height = 0.0
    for width, blocks in columns:
        column = _stacked(list(_strips(blocks, replace(style, width=width))))
        marks += [(left + x, y, svg) for x, y, svg in column.marks]
        left, height = left + width + GUTTER, max(height, column.height)
    return Strip(tuple(marks), height, 6, 6)


def _stacked(strips: Sequence[Strip]) -> Strip:
    marks: list[tuple[float, float, str]] = []
    top = 0.0
    for before, strip in zip([None, *strips], strips, strict=False):
        top += max(before.below, strip.above) if before else 0
        marks += [(x, top + y, svg) for x, y, svg in strip.marks]
        top += strip.height
    return Strip(tuple(marks), top)


def height_of(strips: Sequence[Strip]) -> float:
    gaps = (max(before.below, strip.above) for before, strip in pairwise(strips))
    return sum(strip.height for strip in strips) + sum(gaps)


def _on_a_page(strips: Sequence[Strip]) -> list[Strip]:
    return [strips[0].head, *strips] if strips[0].head else list(strips)


def _break_before(strips: Sequence[Strip], start: int, end: int) -> int:
    """The last place up to `end` at which a page may break; `end` itself if all before it must stay together."""
    return next((at for at in range(end, start, -1) if not strips[at - 1].leads), end)


def _page_starts(strips: Sequence[Strip], room: float) -> list[int]:
    starts, used = [0], 0.0
    for at, strip in enumerate(strips):
        used += strip.height + (max(strips[at - 1].below, strip.above) if at else 0)
        while used > room:
            if at == starts[-1]:
                raise CalcbookError("An equation, a figure or a row of a table is hidden, or is too tall for a page.")
            starts.append(_break_before(strips, starts[-1], at))
            used = height_of(_on_a_page(strips[starts[-1] : at + 1]))
    while len(starts) > 1 and height_of(strips[starts[-1] :]) < _LEAST_LAST_PAGE:
        earlier = _break_before(strips, starts[-2], starts[-1] - 1)
        if earlier <= starts[-2] + 1 or height_of(_on_a_page(strips[earlier:])) > room:
            break
        starts[-1] = earlier
    return starts


def pages_of(strips: Sequence[Strip], width: float, room: float) -> Markup:
    starts, pages = _page_starts(strips, room), []
    for start, end in zip(starts, [*starts[1:], len(strips)], strict=True):
        marks, height, *_ = _stacked(_on_a_page(strips[start:end]))
        groups = "".join(f'<g transform="translate({x:.2f} {y:.2f})"{svg}</g>' for x, y, svg in marks)
        size = f'width="{width:g}pt" height="{height:.2f}pt" viewBox="0 0 {width:g} {height:.2f}"'
        pages.append(f'<svg class="page" {size}>{groups}</svg>')
    return Markup("".join(pages))
