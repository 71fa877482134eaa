"""Joist fields on plan: their runs, their spacing and their numbers."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcbook.book.plans.floors import Piece
from calcbook.document import Label, Marker, Path
from calcbook.mechanics.lines import Line
from calcbook.model.plan.places import length_text
from calcbook.model.plan.shapes import between
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.units import Kind, System, quantity_text

_CLOSE = 4.01  # ft; a spacing under this is given in inches or millimeters
_EVERY, _FEW = 5, 10  # every fifth joist is numbered, or each of a few


class Run(NamedTuple):
    """Joists of one field that lie side by side, in order. `spacing` is the whole field's."""

    joists: list[Piece]
    spacing: float

    @property
    def typical(self) -> Piece:
        """Off the middle, where there is often a grid line, and not one that is cut short."""
        spot = 4 * len(self.joists) // 9
        return max(self.joists[spot : spot + 3], key=lambda joist: round(joist.length))


def _number(joist: Piece) -> int:
    return int(re.findall(r"#(\d+)", joist.name)[-1])


def _line(joist: Piece) -> Line:
    return Line.between(joist.start, joist.end)


def runs_of(pieces: Sequence[Piece]) -> list[Run]:
    """Trimming and splitting leave gaps and pieces, so neighbors are known by their numbers, not by distance."""
    fields: dict[str, list[Piece]] = defaultdict(list)
    for piece in pieces:
        if piece.field:
            fields[piece.field].append(piece)
    runs: list[Run] = []
    for field in fields.values():
        field.sort(key=_number)
        spacing, line = _spacing(field), _line(field[0])
        placed: dict[int, list[tuple[Piece, Run]]] = defaultdict(list)
        for joist in sorted(field, key=lambda joist: (_number(joist), line.along(joist.start))):
            beside = (run for last, run in placed[_number(joist) - 1] if _line(last).overlap(_line(joist), math.inf))
            if (run := next(beside, None)) is None:
                runs.append(run := Run([], spacing))
            run.joists.append(joist)
            placed[_number(joist)].append((joist, run))
    return runs


def _spacing(field: list[Piece]) -> float:
    """From the first two, since only the last space may be short."""
    first = field[0]
    second = next((joist for joist in field if _number(joist) > _number(first)), None)
    return abs(_line(first).aside(second.start)) / (_number(second) - _number(first)) if second else 0


def spacing_text(spacing: float, system: System) -> str:
    if spacing > _CLOSE:
        return f"{length_text(spacing, system)} o.c."
    return f"{quantity_text(spacing, Kind.THICKNESS, system).replace(' in', chr(34))} o.c."


def _sign_at(joists: list[Piece]) -> float:
    """Near whichever end the joists line up at."""
    line = _line(joists[0])
    starts, ends = abs(line.along(joists[-1].start)), abs(line.along(joists[-1].end) - line.length)
    return 0.12 if starts <= ends + COINCIDE else 0.88


def extent_line(run: Run) -> Iterator[Path | Marker]:
    if _number(run.joists[0]) != _number(run.joists[-1]):
        ends = tuple(between(each.start, each.end, _sign_at(run.joists)) for each in (run.joists[0], run.joists[-1]))
        yield Path(ends, "edge")
        yield from (Marker(end, "tip") for end in ends)


def numbers(run: Run) -> Iterator[Label]:
    """Each on its own joist: the first, the last, and then others where there is room."""
    joists = list({_number(joist): joist for joist in reversed(run.joists)}.values())[::-1]
    first, last = _number(joists[0]), _number(joists[-1])
    inner = [
        joist
        for joist in joists[1:-1]
        if len(joists) <= _FEW or (_number(joist) % _EVERY == 0 and first + 1 < _number(joist) < last - 1)
    ]
    near = _sign_at(run.joists)
    shares = [near + math.copysign(step, 0.5 - near) for step in (0.1, 0.2, 0.3, 0.7)]
    for joist in dict.fromkeys([joists[0], joists[-1], *inner]):
        spots = tuple(between(joist.start, joist.end, share) for share in shares)
        text, is_needed = joist.name.removeprefix(joist.field), len(joists) > 2 and joist not in inner
        yield Label(spots[0], text, "center", small=True, spots=spots, optional=not is_needed)
