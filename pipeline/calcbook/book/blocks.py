"""A sheet's blocks, laid out as far as they can be before WeasyPrint sees them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from markupsafe import Markup

from calcbook.book import table_svg, tables
from calcbook.book.equations import equation_svg
from calcbook.book.front.blocks import FrontBlock
from calcbook.book.rich import Style
from calcbook.document import BeamDiagram, Beside, Checks, Drawing, Facts, Plot, Table
from calcbook.formula import Equation

GUTTER = 14.0  # between columns, as in book.css


class Laid(NamedTuple):
    """`content` is what its part of sheet.html needs."""

    kind: str
    content: Any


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
            yield Laid("equations", [equation_svg(each, style.system, style.width, compact) for each in alike])
        elif kind is Table:
            yield from (_tables(row, style, drawn) for row in tables.arranged(alike, style, compact))
        elif kind is Facts:
            yield from (_facts(each, style, drawn) for each in alike if each.items)
        elif kind in (Drawing, Plot, BeamDiagram):
            yield from (_figure(each, style) for each in alike)
        elif kind is Beside:
            yield from (_beside(each, style, compact, drawn) for each in alike)
        else:
            yield from (Laid(kind.__name__.lower(), each) for each in alike)


def undrawn(blocks: Sequence[Laid]) -> Iterator[Laid]:
    """With only the HTML form of each table, for the web page."""
    for kind, content in blocks:
        match kind:
            case "tables":
                yield Laid(kind, Tables(content.grids))
            case "facts":
                yield Laid(kind, (content[0], None))
            case "beside":
                yield Laid(kind, [(width, list(undrawn(column))) for width, column in content])
            case _:
                yield Laid(kind, content)


def _beside(block: Beside, style: Style, compact: bool, drawn: bool) -> Laid:
    left = float(int(block.share * (style.width - GUTTER)))
    columns = [
        (width, list(laid_out(pieces, replace(style, width=width), compact, drawn)))
        for width, pieces in ((left, block.left), (style.width - GUTTER - left, block.right))
    ]
    return Laid("beside", columns)


def _tables(grids: list[tables.Grid], style: Style, drawn: bool) -> Laid:
    if not drawn:
        return Laid("tables", Tables(grids))
    if grids[0].short:
        return Laid("tables", Tables(grids, whole=table_svg.short_tables(grids, style)))
    return Laid("tables", Tables(grids, strips=table_svg.long_table(grids[0], style)))


def _facts(facts: Facts, style: Style, drawn: bool) -> Laid:
    spanned = table_svg.spanned(facts, style)
    return Laid("facts", (spanned, table_svg.facts_svg(spanned, style) if drawn else None))


def _figure(block: Drawing | Plot | BeamDiagram, style: Style) -> Laid:
    from calcbook.book.drawing.svg import render

    caption = "" if isinstance(block, BeamDiagram) else block.caption
    return Laid("figure", (Markup(render(block, style.system, style.width)), style.html(caption), caption))
