"""What a step's report hands to the book: sheets of blocks, with numbers still in internal units.

A plain string is always plain text. Nothing here knows HTML, pages or the unit system.
"""

from calcbook.document.checks import CheckLine, Checks
from calcbook.document.drawings import (
    Arrow,
    BeamDiagram,
    BeamLoad,
    Bubble,
    Curve,
    Dimension,
    Drawing,
    Fill,
    Label,
    Marker,
    Path,
    Pen,
    PlanPen,
    Plot,
    Series,
    Shape,
    Side,
    Span,
)
from calcbook.document.sheets import Block, Criterion, LazySheet, Report, Section, Sheet
from calcbook.document.text import Cell, Column, Facts, Heading, Link, Part, Record, Rich, Symbol, Table, Text, Value

__all__ = [
    "Arrow",
    "BeamDiagram",
    "BeamLoad",
    "Block",
    "Bubble",
    "Cell",
    "CheckLine",
    "Checks",
    "Column",
    "Criterion",
    "Curve",
    "Dimension",
    "Drawing",
    "Facts",
    "Fill",
    "Heading",
    "Label",
    "LazySheet",
    "Link",
    "Marker",
    "Part",
    "Path",
    "Pen",
    "PlanPen",
    "Plot",
    "Record",
    "Report",
    "Rich",
    "Section",
    "Series",
    "Shape",
    "Sheet",
    "Side",
    "Span",
    "Symbol",
    "Table",
    "Text",
    "Value",
]
