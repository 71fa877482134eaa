"""A plan put on paper with its grids: as large as its room allows, and in as many parts as its labels need."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from msgspec.structs import replace

from calcbook.book.drawing.figure import is_legible
from calcbook.book.drawing.lettering import letter
from calcbook.book.plans.grids import MARGINS, Window, compass, grid_shapes, reach_text
from calcbook.book.plans.parts import Plan, extent, shapes_in, shows_any, tiles, turned
from calcbook.document import Block, Drawing, Label, Shape, Span, Text
from calcbook.units import System

Share = Literal["whole", "half", "small"]  # of a page. A small plan has grids but no dimensions.

_OVERLAP = 0.07  # of a part's size, shown beyond its match lines
_LARGEST_SCALES: dict[Share, float] = {"whole": 18.0, "half": 8.0, "small": 5.5}  # points to a foot
_WORTH_TURNING = 1.15
# Points, as in book.css. The slack is for the figure's margins, and for labels that stand beyond the plan.
_TITLE, _NOTE_SIZE, _NOTE_LINE, _NOTE_GAP, _CAPTION, _SLACK, _GUTTER = 21.0, 7.6, 10.1, 4.0, 14.0, 12.0, 18.0
_LOWEST = 170.0


class Paper(NamedTuple):
    """`width` and `height` are the room for a whole sheet, in points."""

    grids_x: dict[str, float]
    grids_y: dict[str, float]
    system: System
    width: float
    height: float
    share: Share = "whole"
    may_turn: bool = False
    is_turned: bool = False

    def half(self) -> "Paper":
        return self._replace(height=self.height / 2 - _GUTTER / 2, share="half", may_turn=False)

    def column(self, part: float = 0.5) -> "Paper":
        """For a small plan that stands beside something else."""
        return self.half()._replace(width=float(int(part * (self.width - _GUTTER))), share="small")

    def less(self, height: float) -> "Paper":
        return self._replace(height=self.height - height)

    def gains_by_turning(self, whole: Window, worth: float = _WORTH_TURNING) -> bool:
        return self._scale(whole.height, whole.width) > worth * self._scale(whole.width, whole.height)

    def height_of(self, notes: Sequence[Text]) -> float:
        lines = sum(len(letter(note.content, self.system, _NOTE_SIZE, 0.96 * self.width).lines) for note in notes)
        boxed = sum(note.style != "note" for note in notes)
        return (lines + 2 * boxed) * _NOTE_LINE + len(notes) * _NOTE_GAP

    def blocks(self, plan: Plan, notes: Sequence[Text]) -> list[Block]:
        """The notes stay on the page of the first part."""
        paper = self.less(self.height_of(notes))
        if paper.may_turn and paper.gains_by_turning(extent(plan), 1):
            ys = {name: -at for name, at in self.grids_y.items()}
            plan, paper = turned(plan), paper._replace(grids_x=ys, grids_y=self.grids_x, is_turned=True)
        first, *others = paper._drawings(plan)
        return [first, *notes, *others]

    def drawing(self, plan: Plan) -> Drawing:
        return self._drawing(plan, extent(plan), extent(plan))

    @property
    def _margin(self) -> float:
        return MARGINS[self.share != "small"]

    @property
    def _room(self) -> float:
        return max(self.height - _TITLE - _SLACK, _LOWEST)

    def _scale(self, width: float, height: float) -> float:
        across, up = self.width - self._margin, self._room - self._margin
        return min(across / max(width, 1), up / max(height, 1), _LARGEST_SCALES[self.share])

    def _drawings(self, plan: Plan) -> list[Drawing]:
        whole = extent(plan)
        windows = self._windows(plan, whole)
        if len(windows) == 1:
            return [self._drawing(plan, windows[0], whole)]
        return [
            replace(
                self.less(_CAPTION)._drawing(plan, window, whole),
                caption=f"Part {number} of {len(windows)}: {self._reach(window)}. Parts meet at the blue match lines.",
            )
            for number, window in enumerate(windows, 1)
        ]

    def _reach(self, window: Window) -> str:
        if not self.is_turned:
            return reach_text(window, self.grids_x, self.grids_y, self.system)
        ys = {name: -at for name, at in self.grids_x.items()}
        return reach_text(Window(window.foot, -window.right, window.top, -window.left), self.grids_y, ys, self.system)

    def _windows(self, plan: Plan, whole: Window) -> list[Window]:
        """The fewest equal parts in which nearly every label has a clear place."""
        across, up = 1, 1
        # Where marks crowd on one spot, more parts would not help; leaders separate them.
        needed = sum(isinstance(item, Label) and not item.optional for item in plan)
        most = 1 + needed // 40 if self.share == "whole" else 1
        while True:
            windows = [window for window in tiles(whole, across, up) if shows_any(plan, window)] or [whole]
            is_last = (
                across * up >= most or self._scale(windows[0].width, windows[0].height) >= _LARGEST_SCALES["whole"]
            )
            if is_last or all(self._is_legible(plan, window, whole) for window in windows):
                return windows
            if windows[0].width / self.width >= windows[0].height / self._room:
                across += 1
            else:
                up += 1

    def _is_legible(self, plan: Plan, window: Window, whole: Window) -> bool:
        drawing = self._drawing(plan, window, whole)
        needed = tuple(shape for shape in drawing.shapes if not _is_spare(shape))
        labels = sum(isinstance(shape, Label) for shape in needed)
        return is_legible(replace(drawing, shapes=needed), self.system, 6 + labels // 6)

    def _drawing(self, plan: Plan, window: Window, whole: Window) -> Drawing:
        view = window.grown(_OVERLAP * max(window.width, window.height), whole)
        scale = self._scale(view.width, view.height)
        shapes = (*shapes_in(plan, window, view, whole), *self._surround(view, whole, scale))
        return Drawing(shapes, height=min(self._room, view.height * scale + self._margin + 20), width=self.width)

    def _surround(self, view: Window, whole: Window, scale: float) -> Iterator[Shape]:
        is_small = self.share == "small"
        yield from grid_shapes(view, whole, scale, self.grids_x, self.grids_y, self.system, dimensioned=not is_small)
        yield from () if is_small else compass(view, scale, is_turned=self.is_turned)


def _is_spare(shape: Shape) -> bool:
    return isinstance(shape, Span) or (isinstance(shape, Label) and shape.optional)
