"""A sheet's blocks, laid out as far as they can be before WeasyPrint sees them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from markupsafe import Markup

from calcbook.book import table_svg, tables
from calcbook.book.equations import equation_svg
from calcbook.book.front.blocks import FrontBlock
from calcbook.book.rich import Style
from calcbook.document import BeamDiagram, Beside, Checks, Drawing, Facts, Plot, Table, Text
from calcbook.formula import Equation

_HEIGHT = re.compile(r'height="([\d.]+)pt"')
_HEADING_HEIGHT, _CAPTION_HEIGHT = 19.0, 14.0
_GUTTER = 14.0  # as in book.css


class Laid(NamedTuple):
    """`content` is what its part of sheet.html needs. `height` is an estimate, with the space under it."""

    kind: str
    content: Any
    height: float


class Tables(NamedTuple):
    """Tables that stand side by side; for the PDF they are also drawn, `whole` or in `strips`."""

    grids: list[tables.Grid]
    whole: Markup | None = None
    strips: table_svg.Strips | None = None


def laid_out(blocks: Sequence[FrontBlock], style: Style, compact: bool, drawn: bool) -> Iterator[Laid]:
    plain = (block.as_table() if isinstance(block, Checks) else block for block in blocks)
    for kind, run in groupby(plain, type):
        alike: list[Any] = list(run)
        if kind is Equation:
            strips = [equation_svg(each, style.system, style.width, compact) for each in alike]
            yield Laid("equations", strips, _height(*strips) + 6)
        elif kind is Table:
            yield from (_tables(row, style, drawn) for row in tables.arranged(alike, style, compact))
        elif kind is Facts:
            yield from (_facts(each, style, drawn) for each in alike if each.items)
        elif kind in (Drawing, Plot, BeamDiagram):
            yield from (_figure(each, style) for each in alike)
        elif kind is Beside:
            yield from (_beside(each, style, compact, drawn) for each in alike)
        elif kind is Text:
            yield from (Laid("text", each, _text_height(each, style)) for each in alike)
        else:
            yield from (Laid(kind.__name__.lower(), each, _HEADING_HEIGHT) for each in alike)


def _beside(block: Beside, style: Style, compact: bool, drawn: bool) -> Laid:
    left = float(int(block.share * (style.width - _GUTTER)))
    columns = [
        (width, list(laid_out(pieces, replace(style, width=width), compact, drawn)))
        for width, pieces in ((left, block.left), (style.width - _GUTTER - left, block.right))
    ]
    content = [(width, [each[:2] for each in laid]) for width, laid in columns]
    return Laid("beside", content, max(sum(each.height for each in laid) for _, laid in columns))


def _height(*svgs: str | None) -> float:
    return sum(float(height) for svg in svgs if svg for height in _HEIGHT.findall(svg))


def _text_height(text: Text, style: Style) -> float:
    size = 7.6 if text.style == "note" else 8.8
    lines = style.measure(text.content, size)[0] // (0.98 * style.width) + 1
    return 1.32 * size * lines + (10 if text.style == "warning" else 4)


def _tables(grids: list[tables.Grid], style: Style, drawn: bool) -> Laid:
    if not drawn:
        return Laid("tables", Tables(grids), 0)
    if grids[0].short:
        whole = table_svg.short_tables(grids, style)
        return Laid("tables", Tables(grids, whole=whole), _height(whole) + 6)
    strips = table_svg.long_table(grids[0], style)
    caption = _CAPTION_HEIGHT if grids[0].caption else 0
    return Laid("tables", Tables(grids, strips=strips), _height(strips.head, *strips.body) + caption + 6)


def _facts(facts: Facts, style: Style, drawn: bool) -> Laid:
    spanned = table_svg.spanned(facts, style)
    svg = table_svg.facts_svg(spanned, style) if drawn else None
    return Laid("facts", (spanned, svg), _height(svg) + 6)


def _figure(block: Drawing | Plot | BeamDiagram, style: Style) -> Laid:
    from calcbook.book.drawing.svg import render

    svg = Markup(render(block, style.system, style.width))
    caption = style.html("" if isinstance(block, BeamDiagram) else block.caption)
    return Laid("figure", (svg, caption), _height(svg) + (_CAPTION_HEIGHT if caption else 0) + 7)
