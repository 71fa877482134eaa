"""Drawings, charts and beam diagrams."""

from typing import Literal

from calcbook.document.text import Column, Record, Rich
from calcbook.model import Point
from calcbook.units import Kind

PlanPen = Literal["joist", "girder", "wall", "edge", "match", "frame"]
RatioPen = Literal["light use", "fair use", "full use", "failing", "unchecked"]
Pen = Literal["member", "heavy", "thin", "grid", "dashed", "ground", "load", "accent", "none", PlanPen, RatioPen]
Fill = Literal["none", "solid", "building", "load", "accent", "snow", "water", "soil", "zone", "opening"]
Side = Literal["center", "above", "below", "left", "right"]


class Path(Record, frozen=True):
    """A polyline, or a polygon if it has a fill or is closed."""

    points: tuple[Point, ...]
    pen: Pen = "member"
    fill: Fill = "none"
    closed: bool = False
    member: str = ""  # the key of the member that it draws, for the HTML book; several, one to a line
    faint: bool = False  # it is drawn lighter, and labels may lie over it


class Arrow(Record, frozen=True):
    tail: Point
    head: Point
    pen: Pen = "load"


class Marker(Record, frozen=True):
    """A sign of fixed printed size."""

    at: Point
    shape: Literal["dot", "column", "support", "mass", "rigidity", "tip", "over", "hanger", "footing", "uplift"] = "dot"
    member: str = ""
    pen: Pen = "member"  # of a column or hanger


class Label(Record, frozen=True):
    """Set on `side` of its point, and moved if it would touch another label. A newline starts a second line.

    With `along`, it turns to run with the line from `at` to that point, and may slide from the middle to either end.
    It takes the first of `spots` that is clear, if any. An `optional` label is left out where it has no room.
    Where `text` does not fit, it says `narrow`; and where not even a short leader finds room, `least`.
    """

    at: Point
    text: Rich
    side: Side = "above"
    along: Point | None = None
    small: bool = False
    bold: bool = False
    spots: tuple[Point, ...] = ()
    optional: bool = False
    narrow: Rich = ""
    least: Rich = ""


class Bubble(Record, frozen=True):
    """A grid's name in a circle, beyond the end of its line."""

    at: Point
    text: str
    side: Side = "above"


class Span(Record, frozen=True):
    """The sign for the way a deck spans, in degrees from x. It takes the first of `spots` that is clear."""

    spots: tuple[Point, ...]
    angles: tuple[float, ...]
    length: float


class Dimension(Record, frozen=True):
    """A dimension line; without text it shows its own length."""

    start: Point
    end: Point
    text: Rich = ""
    optional: bool = False


Shape = Path | Arrow | Marker | Label | Dimension | Bubble | Span


class Drawing(Record, frozen=True):
    """Shapes in any coordinates, y up, fitted into the text's width and `height` points.

    Unless `to_scale`, x and y stretch apart from each other. With a `width`, the layout is the same on any paper.
    """

    shapes: tuple[Shape, ...]
    caption: Rich = ""
    height: float = 200
    to_scale: bool = True
    width: float | None = None


class Series(Record, frozen=True):
    name: str
    points: tuple[Point, ...]
    style: Literal["line", "dashed", "bars"] = "line"  # bars run from x = 0 to each point


class Plot(Record, frozen=True):
    """A chart with numbered axes; `marks` are labeled points."""

    x: Column
    y: Column
    series: tuple[Series, ...]
    caption: Rich = ""
    marks: tuple[Label, ...] = ()
    height: float = 170


class BeamLoad(Record, frozen=True):
    """A line load from `start` to `end`, or a point load of `value` where the two are equal. Down is positive."""

    start: float
    end: float
    value: float
    end_value: float = 0


class Curve(Record, frozen=True):
    """An envelope along a member; a station appears twice where the value jumps."""

    title: Rich
    kind: Kind
    stations: tuple[float, ...]
    upper: tuple[float, ...]
    lower: tuple[float, ...]


class BeamDiagram(Record, frozen=True):
    """A member with its supports and loading, and its envelopes drawn under it."""

    length: float
    supports: tuple[float, ...]
    loads: tuple[BeamLoad, ...]
    loads_title: Rich
    curves: tuple[Curve, ...]
    fixed: tuple[float, ...] = ()  # those of the supports that hold it against turning
