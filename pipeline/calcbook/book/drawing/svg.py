"""A figure as an inline SVG element, for print and for browsers."""

from calcbook.book.drawing import beam, figure, plot
from calcbook.book.drawing.canvas import Canvas
from calcbook.document import BeamDiagram, Drawing, Plot
from calcbook.units import System


def lay_out(block: Drawing | Plot | BeamDiagram, system: System, width: float) -> Canvas:
    if isinstance(block, BeamDiagram):
        return beam.draw(block, system, width)
    if isinstance(block, Plot):
        return plot.draw(block, system, width)
    return figure.draw(block, system, width)


def render(block: Drawing | Plot | BeamDiagram, system: System, width: float) -> str:
    """Without its caption, and at most `width` points wide."""
    return lay_out(block, system, width).svg(width)
