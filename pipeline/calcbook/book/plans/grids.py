"""The rectangle that a plan shows, and the grid lines and dimensions round it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcbook.document import Arrow, Bubble, Dimension, Label, Path, Shape, Side
from calcbook.model import Point
from calcbook.model.plan.places import length_text
from calcbook.model.plan.shapes import between
from calcbook.units import INCH, System

# Points beyond the plan: the two rows of dimensions, the ends of the grid lines, and the compass.
_BAYS, _OVERALL, _GRID_END, _GRID_TAIL, _COMPASS, _NEEDLE = 25.0, 36.0, 44.0, 8.0, 44.0, 15.0
_PLAIN_GRID_END = 8.0
MARGINS = {True: 84.0, False: 42.0}  # all of that with the bubbles: with dimensions, and without
_SHORTEST_CUT = 70.0  # points: a cut bay with less in view has no room for its dimension
_SLACK = 1e-6


class Window(NamedTuple):
    left: float
    foot: float
    right: float
    top: float

    @classmethod
    def around(cls, windows: Sequence["Window"]) -> "Window":
        left, foot, right, top = zip(*windows, strict=True)
        return cls(min(left), min(foot), max(right), max(top))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.foot

    def holds(self, point: Sequence[float]) -> bool:
        x, y = point
        return self.left - _SLACK <= x <= self.right + _SLACK and self.foot - _SLACK <= y <= self.top + _SLACK

    def grown(self, by: float, limit: "Window | None" = None) -> "Window":
        left, foot, right, top = self.left - by, self.foot - by, self.right + by, self.top + by
        if limit is None:
            return Window(left, foot, right, top)
        return Window(max(left, limit.left), max(foot, limit.foot), min(right, limit.right), min(top, limit.top))

    def clipped(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        first, last = 0.0, 1.0
        for axis, low, high in ((0, self.left, self.right), (1, self.foot, self.top)):
            run = end[axis] - start[axis]
            if abs(run) > _SLACK:
                enters, leaves = sorted([(low - _SLACK - start[axis]) / run, (high + _SLACK - start[axis]) / run])
                first, last = max(first, enters), min(last, leaves)
            elif not low - _SLACK <= start[axis] <= high + _SLACK:
                return None
        return (between(start, end, first), between(start, end, last)) if first <= last else None


def rough_text(length: float, system: System) -> str:
    """A length that is computed, not built to: in US units, to the nearest inch."""
    return length_text(length if system == "SI" else round(length / INCH) * INCH, system)


def _crossing(grids: dict[str, float], low: float, high: float) -> list[tuple[float, str]]:
    return sorted((at, name) for name, at in grids.items() if low - 0.5 <= at <= high + 0.5)


def grid_shapes(
    view: Window,
    whole: Window,
    scale: float,
    grids_x: dict[str, float],
    grids_y: dict[str, float],
    system: System,
    *,
    dimensioned: bool = True,
) -> Iterator[Shape]:
    """Along the top and the left side of a view of the `whole` plan; `scale` is in points to a foot."""

    def one_side(every: dict[str, float], ends: Point, limits: Point, depth: float, side: Side) -> Iterator[Shape]:
        grids = _crossing(every, *ends)

        def at(along: float, out: float) -> Point:
            return (along, view.top + out / scale) if side == "above" else (view.left - out / scale, along)

        end_at = _GRID_END if dimensioned else _PLAIN_GRID_END
        for along, name in grids:
            yield Path((at(along, end_at), at(along, -depth * scale - _GRID_TAIL)), "grid")
            yield Bubble(at(along, end_at), name, side)
        if not dimensioned:
            return
        stops = sorted({along for along, _ in grids})
        # A bay that the view cuts is given whole, with the grid that it runs to.
        beyond = [grid for grid in _crossing(every, *limits) if grid not in grids]
        for last, edge in zip((*stops[:1], *stops[-1:]), ends, strict=False):
            if ahead := sorted((abs(far - last), name) for far, name in beyond if (far < last) == (edge == ends[0])):
                text = f"{length_text(ahead[0][0], system)} to {ahead[0][1]}"
                if abs(edge - last) * scale > _SHORTEST_CUT:
                    yield Dimension(at(min(last, edge), _BAYS), at(max(last, edge), _BAYS), text, optional=True)
        stops = stops if len(stops) > 1 or ends != limits else sorted(set(ends))
        rows = [(_BAYS, stops), *([(_OVERALL, [stops[0], stops[-1]])] if len(stops) > 2 else [])]
        for out, row in rows:
            for start, end in pairwise(row):
                yield Dimension(at(start, out), at(end, out), length_text(end - start, system), optional=True)

    yield from one_side(grids_x, (view.left, view.right), (whole.left, whole.right), view.height, "above")
    yield from one_side(grids_y, (view.foot, view.top), (whole.foot, whole.top), view.width, "left")


def compass(view: Window, scale: float, *, is_turned: bool) -> Iterator[Shape]:
    """In the corner between the two rows of bubbles. North is +y."""
    x, y = view.left - (_COMPASS - _NEEDLE * is_turned) / scale, view.top + (_COMPASS - _NEEDLE) / scale
    needles: dict[Side, Point] = {"above": (0, 1), "left": (-1, 0), "right": (1, 0)}
    sides: tuple[Side, Side] = ("left", "above") if is_turned else ("above", "right")
    for name, side in zip(("North", "x"), sides, strict=True):
        head = (x + needles[side][0] * _NEEDLE / scale, y + needles[side][1] * _NEEDLE / scale)
        yield from (Arrow((x, y), head, "member"), Label(head, name, "above", small=True))


def reach_text(window: Window, grids_x: dict[str, float], grids_y: dict[str, float], system: System) -> str:
    def along(axis: str, grids: dict[str, float], low: float, high: float) -> str:
        if (found := _crossing(grids, low, high)) and found[-1][0] - found[0][0] >= (high - low) / 2:
            return f"grids {found[0][1]} to {found[-1][1]}"
        return f"{axis} from {length_text(low, system)} to {length_text(high, system)}"

    return f"{along('x', grids_x, window.left, window.right)}, {along('y', grids_y, window.foot, window.top)}"
