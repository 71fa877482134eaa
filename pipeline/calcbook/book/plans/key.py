"""A level's key plan: its framing with every mark, and its deck, zones and openings."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import assert_never

import shapely
from shapely import Polygon

from calcbook.book.plans.floors import FloorPlan, Piece
from calcbook.book.plans.parts import Area, Paper, Plan
from calcbook.document import Block, Column, Label, Marker, Path, Pen, Table, Text
from calcbook.mechanics.lines import Line
from calcbook.model import Deck, Level
from calcbook.model.members import Action, action_of
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import between
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.units import Kind, System, quantity_text

_SETBACK = 1 / 230  # of the plan's size: the gap where a beam frames into another
_LONGEST_SETBACK = 0.8  # ft
_SIGNS_UNDER: dict[Action, str] = {
    "column": "A solid square with a bold mark is a column under this level.",
    "wall": "A grey band is a wall under this level.",
    "hanger": "A ring is a hanger.",
}
_SIGNS_OVER: dict[Action, str] = {
    "column": "An open square is a column that starts on a beam.",
    "wall": "A dashed line is a wall that stands on beams or joists.",
}


def key_plan(floor: FloorPlan, level: Level, system: System) -> Plan:
    plan: Plan = [Area(slab(level), "edge")] if level.outline else []
    plan += linework(floor)
    fields, keys = fields_of(floor.pieces), floor.key_of()
    # Columns first: a beam's label can slide along it, and theirs cannot.
    for piece in sorted(floor.pieces, key=lambda piece: math.dist(piece.start, piece.end)):
        if not piece.field:
            plan.append(label_on(piece, piece.name))
    for joists in fields:
        plan += _field_signs(joists, keys[typical_of(joists)], system)
    for piece in floor.transferred:
        is_post, key = piece.start == piece.end, keys[piece]
        plan.append(
            Marker(piece.start, "over", key) if is_post else Path((piece.start, piece.end), "dashed", member=key)
        )
        plan.append(label_on(piece, f"{piece.name} over", optional=True))
    for zone in level.zones:
        shape = Polygon(zone.outline)
        if not zone.opening:
            plan.append(Area(shape, "edge", "zone" if zone.load else "none", zone.name or zone.load or ""))
    plan += openings(floor)
    plan += equipment(floor)
    return plan + [Area(shapely.from_wkb(shape), angles=_angles(deck)) for shape, deck in floor.decks if floor.cells]


def _angles(deck: Deck | None) -> tuple[float, ...]:
    return () if deck is None or deck == "flat plate" else (0.0, 90.0) if isinstance(deck, str) else (deck,)


def openings(floor: FloorPlan) -> Iterator[Area | Path]:
    for zone in floor.zones:
        if zone.opening:
            shape, corners = Polygon(zone.outline), zone.outline
            if len(corners) == 4 and math.isclose(shape.area, shape.convex_hull.area):
                yield Area(shape, "edge", "opening", zone.name)
                yield from (Path((corners[index], corners[index + 2]), "joist") for index in (0, 1))
            else:
                yield Area(shape, "edge", "opening", f"{zone.name} (open)" if zone.name else "Open")


def equipment(floor: FloorPlan) -> Iterator[Area | Path | Label]:
    for name, corners in floor.equipment:
        if len(corners) > 2:
            yield Area(Polygon(corners), "accent", "accent", name)
        else:
            yield from (Path(corners, "accent"), Label(corners[0], name, along=corners[1], small=True))


def linework(floor: FloorPlan) -> Iterator[Path | Marker]:
    ends = [end for piece in floor.pieces for end in (piece.start, piece.end)]
    size = max((max(values) - min(values) for values in zip(*ends, strict=True)), default=0)
    setback = min(size * _SETBACK, _LONGEST_SETBACK)
    keys = floor.key_of()
    for piece in floor.pieces:
        match action_of(piece.type):
            case "column":
                yield Marker(piece.start, "column", keys[piece])
            case "hanger":
                yield Marker(piece.start, "hanger", keys[piece])
            case "beam" | "wall":
                gap = 0 if piece.field else min(0.15, setback / math.dist(piece.start, piece.end))
                shares = (gap * piece.hung[0], 1 - gap * piece.hung[1])
                yield Path(
                    tuple(between(piece.start, piece.end, share) for share in shares), _pen(piece), member=keys[piece]
                )
            case other:
                assert_never(other)


def _pen(piece: Piece) -> Pen:
    match piece.type:
        case "joist":
            return "joist" if piece.field else "thin"
        case "truss":
            return "joist" if piece.field else "girder"
        case "girder":
            return "girder"
        case "beam":
            return "member"
        case "wall" | "column" | "hanger":
            return "wall"
        case other:
            assert_never(other)


def label_on(piece: Piece, text: str, optional: bool = False) -> Label:
    if piece.start == piece.end:
        return Label(piece.start, text, "right", small=True, bold=not optional, optional=optional)
    return Label(piece.start, text, along=piece.end, small=True, optional=optional)


def fields_of(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """Each run of evenly spaced joists of one mark, in order across it. Trimmed joists differ in length."""
    rows: dict[str, list[Piece]] = {}
    for piece in pieces:
        if piece.field:
            rows.setdefault(piece.field, []).append(piece)
    runs: list[list[Piece]] = []
    for row in rows.values():
        line, own = Line.between(row[0].start, row[0].end), len(runs)
        sense = 1 if (line.point(0, 1) > line.start) else -1
        for piece in sorted(row, key=lambda piece: (round(sense * line.aside(piece.start), 3), piece.start)):
            if run := next((run for run in runs[own:] if _continues(run, piece)), None):
                run.append(piece)
            else:
                runs.append([piece])
    return runs


def _continues(run: list[Piece], piece: Piece) -> bool:
    last = Line.between(run[-1].start, run[-1].end)
    gap = abs(last.aside(piece.start))
    is_beside = gap > COINCIDE and last.overlap(Line.between(piece.start, piece.end), math.inf) is not None
    return is_beside and (len(run) < 2 or gap <= _spacing(run) + COINCIDE)


def typical_of(joists: list[Piece]) -> Piece:
    """Off the middle, where there is often a grid line."""
    return joists[2 * len(joists) // 5]


def _spacing(joists: list[Piece]) -> float:
    return max(abs(Line.between(a.start, a.end).aside(b.start)) for a, b in pairwise(joists[:3]))


def _sign_at(joists: list[Piece]) -> float:
    """Near whichever end the joists line up at."""
    line = Line.between(joists[0].start, joists[0].end)
    starts, ends = abs(line.along(joists[-1].start)), abs(line.along(joists[-1].end) - line.length)
    return 0.2 if starts <= ends + COINCIDE else 0.8


def _field_signs(joists: list[Piece], key: str, system: System) -> Iterator[Path | Label | Marker]:
    """One joist stands for the field, with a line to show how far that reaches."""
    typical = typical_of(joists)
    if len(joists) == 1:
        yield label_on(typical, typical.field)
        return
    ends = tuple(between(joist.start, joist.end, _sign_at(joists)) for joist in (joists[0], joists[-1]))
    spacing = _spacing(joists)
    yield Path((typical.start, typical.end), "member", member=key)
    yield Path(ends, "thin")
    yield from (Marker(end, "tip") for end in ends)
    kind = Kind.THICKNESS if spacing < 4.01 else Kind.LENGTH
    yield label_on(typical, f"{typical.field} at {quantity_text(spacing, kind, system)}")


def key_blocks(floor: FloorPlan, levels: list[Level], paper: Paper) -> list[Block]:
    plan = key_plan(floor, levels[0], paper.system)
    drawings = paper.drawings(plan, paper.windows(plan))
    blocks: list[Block] = [*drawings, Text(_legend(floor, len(drawings) > 1), "note")]
    if floor.unlocated:
        blocks.append(Text(f"Members with no location are not drawn: {', '.join(floor.unlocated)}.", "note"))
    columns = (Column("Level"), Column("Elevation", Kind.LENGTH), Column("Area load outside the zones"))
    rows = tuple((level.name, level.elevation, level.load or "none") for level in levels)
    blocks.append(Table(columns, rows, "Levels that this plan shows"))
    if named := dict.fromkeys((zone.name, zone.load) for zone in floor.zones if zone.name and zone.load):
        blocks.append(Table((Column("Zone"), Column("Area load")), tuple(named), "Zones"))
    return blocks


def _legend(floor: FloorPlan, is_split: bool) -> str:
    under = {action_of(piece.type) for piece in floor.pieces}
    over = {action_of(piece.type) for piece in floor.transferred}
    entries = [
        *((action in under, text) for action, text in _SIGNS_UNDER.items()),
        *((action in over, text) for action, text in _SIGNS_OVER.items()),
        (any(any(piece.hung) for piece in floor.pieces), "A beam stops short of the beam that carries it."),
        (any(piece.field for piece in floor.pieces), "A line between dots shows the extent of a joist field."),
        (floor.cells and any(_angles(deck) for _, deck in floor.decks), "Half arrows show the way the deck spans."),
        (any(zone.opening for zone in floor.zones), "A cross is an opening."),
        (any(zone.load for zone in floor.zones), "A shaded zone has its own load."),
        (any(deck == "flat plate" for _, deck in floor.decks), "Deck with no arrows is a flat plate."),
        (floor.equipment, "Equipment is outlined in color."),
        (is_split, "Parts meet at the long-dashed match lines."),
    ]
    return " ".join(["x runs to the right and y up the sheet.", *(text for applies, text in entries if applies)])
