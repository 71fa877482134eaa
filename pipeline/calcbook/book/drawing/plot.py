"""A chart with numbered axes."""

import math
from collections.abc import Callable, Sequence
from itertools import cycle, pairwise

from calcbook.book.drawing import labels, signs
from calcbook.book.drawing.canvas import Canvas
from calcbook.book.drawing.lettering import SMALL, letter
from calcbook.book.drawing.space import Box
from calcbook.document import Column, Marker, Pen, Plot, Rich, Series
from calcbook.model import Point
from calcbook.units import Kind, System, number_text, shown, unit_label

_WIDEST = 400.0


def ticks(values: Sequence[float], most: int) -> list[float]:
    """Round numbers that cover the values and zero."""
    low, high = min([0.0, *values]), max([0.0, *values])
    if high - low < 1e-9:
        return [0.0, 1.0]
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if (high - low) / (power * factor) <= most + 1e-9)
    return [index * step for index in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def titled(title: Rich, kind: Kind | None, system: System) -> Rich:
    unit = unit_label(kind, system) if kind else ""
    return (*(title if isinstance(title, tuple) else (title,)), f" ({unit})") if unit else title


def draw(plot: Plot, system: System, width: float) -> Canvas:
    def in_units(point: Point) -> Point:
        return shown(point[0], plot.x.kind or Kind.NUMBER, system), shown(point[1], plot.y.kind or Kind.NUMBER, system)

    points = [in_units(point) for series in plot.series for point in series.points]
    points += [in_units(mark.at) for mark in plot.marks]
    xs, ys = ticks([x for x, _ in points], 8), ticks([y for _, y in points], max(2, int(plot.height // 24)))
    left = max(48.0, (width - _WIDEST) / 2 + 16)
    right, foot = min(width - 16, left + _WIDEST), plot.height - 34

    def on_page(x: float, y: float) -> Point:
        return left + (right - left) * (x - xs[0]) / (xs[-1] - xs[0]), foot * (ys[-1] - y) / (ys[-1] - ys[0])

    canvas = Canvas(width)
    _axes(canvas, xs, ys, on_page, system)
    _axis_titles(canvas, plot.x, plot.y, (left, right, foot), system)
    pens = _pens(plot.series)
    for series, pen in zip(plot.series, pens, strict=True):
        _series(canvas, series, [on_page(*in_units(point)) for point in series.points], pen, on_page(0, 0)[0])
    if len(plot.series) > 1:
        _legend(canvas, plot.series, pens, left, system)
    spots = [on_page(*in_units(mark.at)) for mark in plot.marks]
    for at in spots:
        signs.marker(canvas, at, Marker(at))
    for mark, at in zip(plot.marks, spots, strict=True):
        lettering = letter(mark.text, system, limit=0.36 * width)
        labels.place(canvas, lettering, at, labels.around(at, lettering, mark.side))
    return canvas


def _axes(
    canvas: Canvas, xs: list[float], ys: list[float], on_page: Callable[[float, float], Point], system: System
) -> None:
    for x in xs:
        canvas.line([on_page(x, ys[0]), on_page(x, ys[-1])], "faint" if x else "member")
        number = letter(number_text(x), system, SMALL)
        labels.place_if_clear(canvas, number, [labels.box_beside(on_page(x, ys[0]), number, "below", 5)])
    for y in ys:
        canvas.line([on_page(xs[0], y), on_page(xs[-1], y)], "faint" if y else "member")
        number = letter(number_text(y), system, SMALL)
        labels.place_if_clear(canvas, number, [labels.box_beside(on_page(xs[0], y), number, "left", 3)])


def _axis_titles(canvas: Canvas, x: Column, y: Column, frame: tuple[float, float, float], system: System) -> None:
    left, right, foot = frame
    across = letter(titled(x.title, x.kind, system), system, limit=right - left)
    canvas.write(labels.box_beside(((left + right) / 2, foot), across, "below", 15), across)
    numbers = min((box.bounds()[0] for box, _ in canvas.lettered), default=left)
    upward = letter(titled(y.title, y.kind, system), system, limit=max(foot, 60))
    at = (numbers, foot / 2)
    labels.place(canvas, upward, at, [labels.box_beside(at, upward, "above", 4, -90)])


def _pens(every: Sequence[Series]) -> list[Pen]:
    solid: tuple[Pen, ...] = ("heavy", "accent", "load", "thin")
    pens = cycle(solid)
    return ["dashed" if one.style == "dashed" else "load" if one.style == "bars" else next(pens) for one in every]


def _series(canvas: Canvas, series: Series, points: list[Point], pen: Pen, zero: float) -> None:
    if series.style != "bars":
        canvas.line(points, pen)
        return
    heights = sorted({y for _, y in points})
    depth = min([5.0, *(0.7 * (lower - upper) for upper, lower in pairwise(heights))])
    for x, y in points:
        corners = Box((x + zero) / 2, y, abs(x - zero), depth).corners()
        canvas.area(corners, "load")
        canvas.line(corners, pen, closed=True)


def _legend(canvas: Canvas, every: Sequence[Series], pens: list[Pen], left: float, system: System) -> None:
    x, y = left, -11.0
    for series, pen in zip(every, pens, strict=True):
        name = letter(series.name, system, limit=canvas.width - left - 24)
        if not name.lines:
            continue
        if x + name.width + 22 > canvas.width or len(name.lines) > 1:
            x, y = left, y - name.height - 2
        _series(canvas, series, [(x + 16, y)] if series.style == "bars" else [(x, y), (x + 16, y)], pen, x)
        places = [labels.box_beside((x + 16, y), name, "right", 3)]
        labels.place(canvas, name, (x + 16, y), places, "left")
        x += name.width + 34
