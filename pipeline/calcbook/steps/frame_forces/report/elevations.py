"""A frame's elevation with its sections; and in one case, its deflected shape beside its forces."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from calcbook.document import Beside, Dimension, Drawing, Label, Marker, Path, Pen, Piece, Shape, Value
from calcbook.model import Point
from calcbook.model.frame_forces import FrameMember
from calcbook.model.frames import FrameBar, FrameModel
from calcbook.steps.frame_forces.calc.shown import Shown
from calcbook.units import Kind

_POINTS_A_STORY, _LEAST_HEIGHT, _MOST_HEIGHT = 44, 110, 440


def _height(model: FrameModel) -> float:
    return min(max(_POINTS_A_STORY * len(model.floors) + 40, _LEAST_HEIGHT), _MOST_HEIGHT)


def figures(shown: Shown, sections: Mapping[str, str], members: Mapping[str, FrameMember]) -> Iterator[Piece]:
    """Side by side, unless the frame is wider than it is tall."""
    model = shown.model
    xs = [x for x, _ in model.nodes]
    pair = elevation(model, sections), response(shown, members)
    is_tall = max(xs) - min(xs) <= model.floors[-1].elevation - model.foot
    yield from [Beside(pair[:1], pair[1:], 0.4)] if is_tall else pair


def _drawn(model: FrameModel) -> Iterator[tuple[int, FrameBar]]:
    return ((number, bar) for number, bar in enumerate(model.bars) if bar.role != "seat")


def _outline(model: FrameModel, pen: Pen, shift: float = 0) -> Iterator[Shape]:
    nodes = [(x + shift, y) for x, y in model.nodes]
    yield from (Path((nodes[bar.start], nodes[bar.end]), pen) for _, bar in _drawn(model))
    for support in model.supports:
        x, y = nodes[support.node]
        yield Path(((x - 1.5, y), (x + 1.5, y)), "heavy") if support.is_fixed else Marker((x, y), "support")


def elevation(model: FrameModel, sections: Mapping[str, str]) -> Drawing:
    shapes = list(_outline(model, "member"))
    lines = sorted({model.nodes[bar.start][0] for bar in model.bars if bar.role == "column"})
    longest: dict[str, FrameBar] = {}
    for _, bar in sorted(_drawn(model), key=lambda each: -round(abs(each[1].to - each[1].at), 6)):
        longest.setdefault(bar.key, bar)
    for key, bar in longest.items():
        shapes.append(
            Label(model.nodes[bar.start], sections[key], along=model.nodes[bar.end], small=True, optional=True)
        )
    gap = 0.06 * max(lines[-1] - lines[0], model.floors[-1].elevation - model.foot)
    shapes += [Label((lines[-1] + gap, floor.elevation), floor.level, "right", bold=True) for floor in model.floors]
    shapes += [Dimension((a, model.foot - gap), (b, model.foot - gap), optional=True) for a, b in pairwise(lines)]
    heights = [model.foot, *(floor.elevation for floor in model.floors)]
    left = lines[0] - 2.5 * gap  # past the first column's label
    shapes += [Dimension((left, a), (left, b), optional=True) for a, b in pairwise(heights)]
    caption = f"Centerline elevation of {model.name}, with its start at the left"
    return Drawing(tuple(shapes), caption, _height(model), to_scale=len(model.floors) <= 8)


def response(shown: Shown, members: Mapping[str, FrameMember]) -> Drawing:
    model = shown.model
    xs = [x for x, _ in model.nodes]
    width, story = max(max(xs) - min(xs), 10.0), (model.floors[-1].elevation - model.foot) / len(model.floors)
    shift = 1.35 * width
    shapes = [*_outline(model, "grid"), *_deflected(shown, 0.15 * min(width, story * len(model.floors)))]
    shapes += _outline(model, "thin", shift)
    if model.kind == "moment":
        shapes += _moments(shown, members, shift, 0.3 * story)
        words = "Right: moments, drawn on the side in tension."
    else:
        shapes += _axial(shown, shift)
        words = "Right: axial forces, with compression positive."
    caption = f"The case below. Left: the deflected shape, exaggerated, at reduced stiffness. {words}"
    return Drawing(tuple(shapes), caption, _height(model), to_scale=len(model.floors) <= 8)


def _points(points: np.ndarray) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in points.tolist())


def _deflected(shown: Shown, size: float) -> Iterator[Shape]:
    model, moved = shown.model, shown.displacements
    nodes, scale = np.array(model.nodes), size / (np.abs(moved[:, :2]).max() or 1)
    t = np.linspace(0, 1, 9)[:, None]
    for _, bar in _drawn(model):
        ends = [bar.start, bar.end]
        (start, end), run = nodes[ends] + scale * moved[ends, :2], nodes[bar.end] - nodes[bar.start]
        left = np.array([-run[1], run[0]])
        chord = (moved[bar.end, :2] - moved[bar.start, :2]) @ left / (run @ run)
        first, last = (moved[ends, 2] - chord) * np.logical_not(bar.pinned)
        first, last = -last / 2 if bar.pinned[0] else first, -first / 2 if bar.pinned[1] else last
        bow = scale * t * (1 - t) * (first * (1 - t) - last * t)
        yield Path(_points(start + t * (end - start) + bow * left), "accent")
    top = max(model.floors[-1].nodes, key=lambda node: model.nodes[node][0])
    at = nodes[top] + scale * moved[top, :2]
    yield Label((float(at[0]), float(at[1])), Value(abs(float(moved[top, 0])), Kind.THICKNESS), small=True)


def _moments(shown: Shown, members: Mapping[str, FrameMember], shift: float, size: float) -> Iterator[Shape]:
    model = shown.model
    nodes, scale = (
        np.add(model.nodes, [shift, 0]),
        size / (max(np.abs(each).max() for _, each in shown.diagrams.values()) or 1),
    )
    greatest: dict[tuple[str, str], tuple[float, Point]] = {}
    for number, (places, moments) in shown.diagrams.items():
        bar = model.bars[number]
        start, run = nodes[bar.start], nodes[bar.end] - nodes[bar.start]
        right = np.array([run[1], -run[0]]) / math.hypot(*run)
        curve = start + np.outer(places, run) + scale * np.outer(moments, right)
        yield Path(_points(np.vstack([start, curve, start + run])), "load", "load")
        peak, group = int(np.abs(moments).argmax()), (members[bar.key].level, bar.role)
        greatest[group] = max(greatest.get(group, (0.0, (0.0, 0.0))), (abs(float(moments[peak])), _points(curve)[peak]))
    for moment, at in greatest.values():
        if moment >= 1:
            yield Label(at, Value(moment, Kind.MOMENT), "right", small=True, optional=True)


def _axial(shown: Shown, shift: float) -> Iterator[Shape]:
    nodes = [(x + shift, y) for x, y in shown.model.nodes]
    for number, bar in _drawn(shown.model):
        if bar.role != "beam" and abs(axial := float(shown.axial[number])) >= 1:
            yield Label(nodes[bar.start], Value(axial, Kind.FORCE), along=nodes[bar.end], small=True, optional=True)
