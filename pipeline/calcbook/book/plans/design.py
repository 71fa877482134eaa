"""A level's design plan: each member's section, studs and camber, colored by its ratio."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from calcbook.book.plans.floors import FloorPlan, Piece
from calcbook.book.plans.key import fields_of, key_plan, label_on, openings, typical_of
from calcbook.book.plans.parts import Area, Paper, Plan, extent
from calcbook.document import Block, Label, Path, Pen, Text
from calcbook.model import Level
from calcbook.model.checks import Verdict, ratio_text
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import between

_BANDS: tuple[tuple[float, Pen], ...] = ((0.5, "light use"), (0.9, "fair use"), (math.inf, "full use"))
_SHORT, _LONGEST_SHORT = 0.15, 15.0  # of the plan's size, and in feet
_CAMBER, _BRIEF_CAMBER = re.compile(r" c = (\S+) (?:in|mm)$"), r" c=\1"
_LEGEND = (
    "Each label gives a section, with any studs in brackets and its camber c, and its greatest ratio. A field of "
    "joists shows its worst. Blue is a ratio up to 0.5, green to 0.9 and amber to 1. A heavy red line FAILS, and a "
    "gray dashed one is not checked or is by others. Columns and walls are those under the level. "
    "Short beams with no room for a label are in the design summary."
)


class Rating(NamedTuple):
    """The order is that of concern, so the greatest of several is the worst."""

    concern: int
    ratio: float
    words: str

    @classmethod
    def of(cls, verdict: Verdict) -> "Rating":
        ratio = ratio_text(verdict.ratio or 0)
        if verdict.status == "pass":
            return cls(0, float(ratio), ratio)
        if verdict.status == "fail":
            return cls(2, float(ratio), f"{ratio} FAILS" if float(ratio) > 1 else "FAILS")
        return cls(1, 0, verdict.in_words)

    @property
    def pen(self) -> Pen:
        if self.concern:
            return "failing" if self.concern == 2 else "unchecked"
        return next(pen for most, pen in _BANDS if self.ratio <= most)


Rated = Mapping[str, tuple[str, Rating]]  # by a member's name: its section and its rating


def design_blocks(floor: FloorPlan, rated: Rated, level: Level, paper: Paper, several: bool) -> list[Block]:
    pieces = [piece for piece in floor.pieces if piece.name in rated]
    plan: Plan = [Area(slab(level), "edge")] if level.outline else []
    plan += openings(floor)
    whole = extent([*plan, *(Path((piece.start, piece.end)) for piece in pieces)])
    size = max(whole.width, whole.height, 10)
    keys = floor.key_of()
    plan += (replace(_line(piece, rated[piece.name][1].pen, size / 170), member=keys[piece]) for piece in pieces)
    plan += _labels(pieces, rated, min(size * _SHORT, _LONGEST_SHORT))
    legend = _LEGEND + " Each ratio is the greatest on any of these levels." * several
    windows = paper.windows(plan, most=2 * len(paper.windows(key_plan(floor, level, paper.system))))
    return [Text(legend, "note"), *paper.drawings(plan, windows)]


def _line(piece: Piece, pen: Pen, half: float) -> Path:
    if piece.start != piece.end:
        gap = min(0.2, 1.5 * half / math.dist(piece.start, piece.end))
        return Path((between(piece.start, piece.end, gap), between(piece.start, piece.end, 1 - gap)), pen)
    x, y = piece.start
    return Path(
        tuple((x + dx * half, y + dy * half) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))), pen, closed=True
    )


def _labels(pieces: Sequence[Piece], rated: Rated, short: float) -> Iterator[Label]:
    """A short beam that passes is labeled only if there is room, or it would cut the plan into many parts."""

    def text(group: Sequence[Piece]) -> str:
        section, rating = max((rated[piece.name] for piece in group), key=lambda each: each[1])
        return f"{_CAMBER.sub(_BRIEF_CAMBER, section) or group[0].field or group[0].name}: {rating.words}"

    for piece in sorted(pieces, key=lambda piece: math.dist(piece.start, piece.end)):
        if not piece.field:
            is_minor = 0 < math.dist(piece.start, piece.end) < short and rated[piece.name][1].concern < 2
            words = text([piece])
            yield label_on(piece, words.replace(": ", "\n") if piece.start == piece.end else words, optional=is_minor)
    for joists in fields_of(pieces):
        yield label_on(typical_of(joists), text(joists))
