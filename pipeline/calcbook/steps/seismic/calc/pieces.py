"""The weights other than deck, each with the level that it moves with and its place on plan."""

import math
from collections.abc import Iterator
from itertools import pairwise

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.model import Building, Framing, Level, Member, MemberLoad, Point
from calcbook.model.plan.cladding import cladding_lines
from calcbook.model.plan.decks import slab
from calcbook.model.plan.shapes import between
from calcbook.model.plan.tolerance import BRACING_REACH, COINCIDE
from calcbook.steps.seismic.records import Trace, WeightItem

Piece = tuple[str, WeightItem]


def weight_pieces(building: Building, framing: Framing) -> Iterator[Piece]:
    for member in framing.members:
        if member.weight:
            yield from _member(building, member)
    yield from _cladding(building)
    members = {member.key: member for member in framing.members}
    for load in framing.loads:
        if load.case == "D":
            yield from _dead_load(members[load.member], load)


def _along(member: Member, distance: float) -> Point | None:
    if member.start is None or member.end is None or not member.length:
        return member.start
    return between(member.start, member.end, distance / member.length)


def _trace(member: Member, at: float, to: float, *, first: float = 1, last: float = 1) -> Trace | None:
    start, end = _along(member, at), _along(member, to)
    return Trace(start, end, first, last) if start and end else None


def _member(building: Building, member: Member) -> Iterator[Piece]:
    plural = "trusses" if member.is_truss else f"{member.type}s"
    if member.is_beam:
        center, trace = _along(member, member.length / 2), _trace(member, 0, member.length)
        yield member.level, WeightItem("Framing", plural.capitalize(), member.weight, center, extent=1, trace=trace)
        return
    ends = [(end, _level_at(building, member, end)) for end in (member.foot, member.top)]
    for at, to, passed in _held_lengths(building, member):
        part = (to - at) / member.length if member.length else 1.0
        center, trace = _along(member, (at + to) / 2), _trace(member, at, to)
        for (foot, lower), (top, upper) in pairwise([ends[0], *((p.elevation, p.name) for p in passed), ends[1]]):
            half = part * member.weight * (top - foot) / member.height / 2
            for name, side in ((upper, "below"), (lower, "above")):
                if name is not None:
                    label = f"Half of the {plural} {side}"
                    yield name, WeightItem("Columns, walls", label, half, center, extent=part, trace=trace)


def _level_at(building: Building, member: Member, elevation: float) -> str | None:
    """The level that one end of a column, wall or hanger meets; None is the ground."""
    if math.isclose(building.level(member.level).elevation, elevation, abs_tol=COINCIDE):
        return member.level
    if elevation < building.levels[0].elevation - COINCIDE:
        return None
    return min(building.levels, key=lambda level: (abs(level.elevation - elevation), not level.in_ranges)).name


def _held_lengths(building: Building, member: Member) -> Iterator[tuple[float, float, list[Level]]]:
    """Each length of a member on plan, with the floors between its ends that reach it there."""
    passed = [
        level
        for level in building.levels
        if level.in_ranges and member.foot + COINCIDE < level.elevation < member.top - COINCIDE
    ]
    if not passed or member.start is None:
        yield 0, member.length, passed
        return
    near = {level.name: slab(level).buffer(BRACING_REACH, join_style="mitre") for level in passed if level.outline}
    for at, to in pairwise([0.0, *_crossings(member, list(near.values())), member.length]):
        middle = shapely.Point(_along(member, (at + to) / 2) or member.start)
        yield at, to, [level for level in passed if level.name not in near or near[level.name].covers(middle)]


def _crossings(member: Member, floors: list[BaseGeometry]) -> list[float]:
    """Where a wall enters or leaves them. One that only butts against a floor is not cut."""
    if member.start is None or member.end is None:
        return []
    line = LineString([member.start, member.end])
    points = shapely.get_coordinates([line.intersection(floor.boundary) for floor in floors]).tolist()
    distances = {round(math.dist(member.start, point), 6) for point in points}
    return sorted(at for at in distances if BRACING_REACH + COINCIDE < at < member.length - BRACING_REACH - COINCIDE)


def _cladding(building: Building) -> Iterator[Piece]:
    for line in cladding_lines(building):
        is_half = line.part in ("cladding below", "cladding above")
        name = f"Half of the {line.part}" if is_half else line.part.capitalize()
        area, trace = line.weight / line.pressure, Trace(line.start, line.end, *line.heights)
        item = WeightItem("Cladding", name, line.weight, line.center, extent=area, pressure=line.pressure, trace=trace)
        yield line.level, item


def _dead_load(member: Member, load: MemberLoad) -> Iterator[Piece]:
    """A line load is two triangles."""
    if load.to is None:
        parts = [(load.value, load.at, _trace(member, load.at, load.at))]
    else:
        length = load.to - load.at
        parts = [
            (load.value * length / 2, load.at + length / 3, _trace(member, load.at, load.to, last=0)),
            (load.end_value * length / 2, load.to - length / 3, _trace(member, load.at, load.to, first=0)),
        ]
    for force, at, trace in parts:
        yield member.level, WeightItem("Point, line", "Dead load in loads.csv", force, _along(member, at), trace=trace)
