"""What a calculation hands to the book: sheets of blocks, with numbers still in internal units.

A plain string is always plain text. Nothing here knows HTML, pages or the unit system.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from msgspec import Struct

from calcbook.formula import Equation, Ref
from calcbook.model import Frozen, Point
from calcbook.model.loads import FloodZone, LoadCase, SeismicFactors
from calcbook.model.notes import Override
from calcbook.units import Kind


class Record(Struct, frozen=True, omit_defaults=True, tag=True):
    """Tagged, so that it can be one of a union."""


class Value(Record, frozen=True):
    """A number that is printed with its unit."""

    value: float
    kind: Kind = Kind.NUMBER


class Symbol(Record, frozen=True):
    """Spelled as in a formula: `S_DS`."""

    name: str


class Link(Record, frozen=True):
    """Text that leads to a sheet, by its id or one of its aliases. The sheet's number is printed after it."""

    target: str
    text: str


Part = str | Value | Symbol | Link | Ref
Rich = Part | tuple[Part, ...]  # parts are joined with nothing between them


class Heading(Record, frozen=True):
    text: str


class Text(Record, frozen=True):
    content: Rich
    style: Literal["body", "note", "warning"] = "body"


class Facts(Record, frozen=True):
    """Short labeled values, set several to a line."""

    items: tuple[tuple[Rich, Rich], ...]


class Column(Record, frozen=True):
    """A float in a column with a kind is shown in that kind's unit, which the heading names."""

    title: Rich
    kind: Kind | None = None


Cell = Rich | float | None


class Table(Record, frozen=True):
    """`marked` holds the (row, column) of each cell that governs; the last `total_rows` rows are sums."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    caption: Rich = ""
    marked: tuple[tuple[int, int], ...] = ()
    total_rows: int = 0


PlanPen = Literal["joist", "girder", "wall", "edge", "match"]
Pen = Literal["member", "heavy", "thin", "grid", "dashed", "ground", "load", "accent", "none", PlanPen]
Fill = Literal["none", "solid", "building", "load", "accent", "snow", "water", "soil", "zone", "opening"]
Side = Literal["center", "above", "below", "left", "right"]


class Path(Record, frozen=True):
    """A polyline, or a polygon if it has a fill or is closed."""

    points: tuple[Point, ...]
    pen: Pen = "member"
    fill: Fill = "none"
    closed: bool = False


class Arrow(Record, frozen=True):
    tail: Point
    head: Point
    pen: Pen = "load"


class Marker(Record, frozen=True):
    """A sign of fixed printed size."""

    at: Point
    shape: Literal["dot", "column", "support", "mass", "rigidity", "tip", "over", "hanger", "footing", "uplift"] = "dot"


class Label(Record, frozen=True):
    """Set on `side` of its point, and moved if it would touch another label. A newline starts a second line.

    With `along`, it turns to run with the line from `at` to that point, and may slide from the middle to either end.
    It takes the first of `spots` that is clear, if any. An `optional` label is left out where it has no room.
    """

    at: Point
    text: Rich
    side: Side = "above"
    along: Point | None = None
    small: bool = False
    bold: bool = False
    spots: tuple[Point, ...] = ()
    optional: bool = False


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


Block = Heading | Text | Facts | Equation | Table | Drawing | Plot | BeamDiagram

Section = Literal[
    "Summary",
    "Design criteria",
    "Plans",
    "Snow and rain",
    "Wind",
    "Seismic",
    "Lateral distribution",
    "Tsunami",
    "Flood and soil",
    "Combinations",
    "Members",
    "Columns and walls",
    "Foundations",
    "Schedules",
    "Proof",
]


class Sheet(Record, frozen=True):
    """One entry of the contents. It starts a page and may run over several."""

    id: str
    section: Section
    title: str
    blocks: tuple[Block, ...]
    aliases: tuple[str, ...] = ()


class Criterion(Record, frozen=True):
    """A line of the design criteria, under a group such as "Wind"."""

    group: str
    name: Rich
    value: Rich
    clause: Ref | None = None


class Report(Record, frozen=True):
    """A step's share of the outputs. `results` is merged into results.json, so it alone is in the project's units."""

    results: dict[str, Any] = {}
    sheets: tuple[Sheet, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    headlines: tuple[tuple[Rich, Rich], ...] = ()  # for the one-page summary
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    overrides: tuple[Override, ...] = ()
    not_covered: tuple[str, ...] = ()


@dataclass(frozen=True)
class LazySheet:
    """A sheet that is built only if no page is cached under its `digest`, which covers all the data that it prints."""

    id: str
    section: Section
    title: str
    aliases: tuple[str, ...]
    digest: str
    build: Callable[[], Sheet]
    series: str = ""  # shared by neighbors that one edit tends to change together


class Hazard(Frozen, frozen=True):
    """What every hazard step returns; a step with more to pass on adds fields in a subclass."""

    report: Report
    cases: tuple[LoadCase, ...] = ()
    seismic_factors: SeismicFactors | None = None
    flood_zone: FloodZone | None = None
    flat_roof_snow: float = 0  # pf, for the seismic weight
