"""A level's framing plan: its members with their marks and sizes, and its deck, zones, equipment and frames."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import assert_never

import shapely
from shapely import Polygon

from calcbook.book.plans.callouts import Callout
from calcbook.book.plans.floors import FloorPlan, Piece, Unit
from calcbook.book.plans.joists import Run, extent_line, numbers, runs_of, spacing_text
from calcbook.book.plans.paper import Paper
from calcbook.book.plans.parts import Area, Plan, cropped, extent
from calcbook.document import Block, Label, Marker, Path, Pen, Text, Value
from calcbook.model import Deck
from calcbook.model.members import action_of
from calcbook.model.plan.shapes import between
from calcbook.units import Kind, System

_SETBACK = 1 / 230  # of the plan's size: the gap where a beam frames into another
_LONGEST_SETBACK = 0.8  # ft


def framing_blocks(floor: FloorPlan, callouts: Sequence[Callout], notes: list[Text], paper: Paper) -> list[Block]:
    """`callouts` are those of the floor's pieces."""
    return paper.blocks(_plan(floor, dict(zip(floor.pieces, callouts, strict=True)), paper.system), notes)


def _plan(floor: FloorPlan, callouts: Mapping[Piece, Callout], system: System) -> Plan:
    plan: Plan = [Area(shapely.from_wkb(floor.slab), "edge")] if floor.slab else []
    plan += linework(floor, {piece: callout.pen for piece, callout in callouts.items() if callout.pen})
    runs, keys = runs_of(floor.pieces), floor.key_of()
    # Columns first: a beam's label can slide along it, and theirs cannot.
    for piece in sorted(floor.pieces, key=lambda piece: piece.length):
        if not piece.field:
            plan.append(_called_out(_solid_part(piece), piece.name, callouts[piece]))
    for run in runs:
        plan += [*extent_line(run), _field_label(run, callouts, system)]
    for name, start, end in floor.frames:
        plan.append(Path((start, end), "frame"))
        if not any((piece.name, piece.start, piece.end) == (name, start, end) for piece in floor.pieces):
            plan.append(Label(start, name, "below", along=end, small=True, bold=True))
    for zone in floor.zones:
        if not zone.opening:
            plan.append(
                Area(Polygon(zone.outline), "edge", "zone" if zone.load else "none", zone.name or zone.load or "")
            )
    plan += [*openings(floor), *equipment(floor.equipment)]
    plan += (label for run in runs for label in numbers(run))
    for piece in floor.transferred:
        ends, key = (piece.start, piece.end), keys[piece]
        plan.append(Path(ends, "dashed", member=key) if piece.length else Marker(piece.start, "over", key))
        plan.append(label_on(piece, f"{piece.name} over", optional=True))
    plan += (Area(shapely.from_wkb(shape), angles=deck_angles(deck)) for shape, deck in floor.decks)
    return cropped(plan, floor.crop)


def _called_out(piece: Piece, mark: str, callout: Callout, spacing: str = "") -> Label:
    """On one line or two. With no room for either, the size is left to the schedule, but never a failure."""
    least = " ".join(filter(None, [mark, spacing, callout.rating if callout.verdict else ""]))
    if not (callout.size or callout.rating):
        return label_on(piece, least)
    details = " ".join(filter(None, [callout.size, spacing, callout.rating]))
    after = " ".join(filter(None, [spacing, callout.rating]))
    wordings = [f"{mark}: {details}", f"{mark}: {callout.size}\n{after}" if after else f"{mark}\n{details}"]
    if not piece.length:
        return Label(piece.start, f"{mark}\n{details}", "right", small=True, bold=True, least=least)
    return Label(piece.start, wordings[0], along=piece.end, small=True, narrow=wordings[1], least=least)


def _field_label(run: Run, callouts: Mapping[Piece, Callout], system: System) -> Label:
    spacing = f"at {spacing_text(run.spacing, system)}" if len(run.joists) > 1 and run.spacing else ""
    return _called_out(run.typical, run.typical.field, Callout.worst([callouts[each] for each in run.joists]), spacing)


def label_on(piece: Piece, text: str, optional: bool = False) -> Label:
    if not piece.length:
        return Label(piece.start, text, "right", small=True, bold=not optional, optional=optional)
    return Label(piece.start, text, along=piece.end, small=True, optional=optional)


def deck_angles(deck: Deck | None) -> tuple[float, ...]:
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


def equipment(units: Sequence[Unit]) -> Iterator[Area | Path | Label]:
    for name, weight, corners in units:
        if len(corners) > 2:
            shape = Polygon(corners)
            yield Area(shape, "accent", "accent")
            corner = max(corners, key=lambda point: (point[0], -point[1]))
            yield Label(corner, (f"{name}\n", Value(weight, Kind.FORCE)), "right", small=True)
        else:
            yield Path(corners, "accent")
            yield Label(corners[0], (f"{name}, ", Value(weight, Kind.FORCE)), along=corners[1], small=True)


def linework(floor: FloorPlan, pens: Mapping[Piece, Pen]) -> Iterator[Path | Marker]:
    """`pens` color the members that are designed."""
    if not floor.pieces:
        return
    whole, keys = floor.crop or extent([Path((piece.start, piece.end)) for piece in floor.pieces]), floor.key_of()
    setback = min(max(whole.width, whole.height) * _SETBACK, _LONGEST_SETBACK)
    for piece in floor.pieces:
        key, pen = keys.get(piece, ""), pens.get(piece)
        match action_of(piece.type):
            case "column":
                yield Marker(piece.start, "column", key, pen or "member")
            case "hanger":
                yield Marker(piece.start, "hanger", key, pen or "member")
            case "wall":
                for ends in _between_openings(piece):
                    yield from (Path(ends, each, member=key) for each in ("wall", pen) if each)
            case "beam":
                gap = 0 if piece.field else min(0.15, setback / piece.length)
                shares = (gap * piece.hung[0], 1 - gap * piece.hung[1])
                points = tuple(between(piece.start, piece.end, share) for share in shares)
                yield Path(points, pen or _pen(piece), member=key, faint=bool(piece.field) and pen != "failing")
            case other:
                assert_never(other)


def _between_openings(wall: Piece) -> list[tuple[tuple[float, float], ...]]:
    stops = [0.0, *(at for opening in wall.openings for at in opening), wall.length]
    solid = [(at, to) for at, to in zip(stops[::2], stops[1::2], strict=True) if to > at] or [(0.0, wall.length)]
    return [tuple(between(wall.start, wall.end, at / wall.length) for at in ends) for ends in solid]


def _solid_part(piece: Piece) -> Piece:
    """A wall's label keeps away from its headers, if it has a long enough stretch without one."""
    if not piece.openings:
        return piece
    start, end = max(_between_openings(piece), key=lambda ends: math.dist(*ends))
    return piece._replace(start=start, end=end) if math.dist(start, end) > piece.length / 3 else piece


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
