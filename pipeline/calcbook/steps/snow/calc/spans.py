"""How members span a gable or hip roof, and the uneven snow on those that have no location."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, assert_never

import shapely

from calcbook.model import Building, Framing, Member, MemberLoad
from calcbook.model.plan.roof import Slopes, sloped_parts
from calcbook.standards.asce7.snow_drifts import Unbalanced

SlopeSpan = Literal["both slopes", "one slope", "other"]
RoofSystem = Literal["rafters", "trusses", "unknown"]

_ABOUT = 0.05  # of a length


class StatedMember(NamedTuple):
    """A member with no location, and what its span is taken to cross."""

    member: Member
    span: SlopeSpan = "other"

    def load(self, pressure: float, note: str, start: float = 0, end: float | None = None) -> MemberLoad:
        member, length = self.member, self.member.length
        force = pressure * (member.trib_area or (member.trib_width or 0) * length)
        if not length:
            return MemberLoad(member.key, "S", force, note=note)
        end = length if end is None else end
        return MemberLoad(member.key, "S", force / length, at=start, to=end, end_value=force / length, note=note)


def with_spans(building: Building, stated: list[StatedMember], eave_to_ridge: float) -> list[StatedMember]:
    """Only the top level slopes."""
    return [
        StatedMember(member, _span_of(member, eave_to_ridge, top.overhang) if member.level == top.name else "other")
        for top in building.levels[-1:]
        for member, _ in stated
    ]


def _span_of(member: Member, eave_to_ridge: float, overhang: float) -> SlopeSpan:
    """By its length alone, which may or may not take in the overhang."""
    spans: tuple[tuple[int, SlopeSpan], ...] = ((2, "both slopes"), (1, "one slope"))
    for slopes, span in spans if member.is_beam else ():
        if (eave_to_ridge - overhang) * (1 - _ABOUT) <= member.length / slopes <= eave_to_ridge * (1 + _ABOUT):
            return span
    return "other"


def unbalanced_on(stated: StatedMember, load: Unbalanced, *, forward: bool, along_ridge: bool) -> Iterator[MemberLoad]:
    """A member on one slope may be on either, so it is always the leeward one, with the ridge at each end in turn."""
    length, bearings = stated.member.length, stated.member.bears_on
    if stated.span == "other":
        yield stated.load(load.leeward.value + load.surcharge.value, "peak unbalanced snow")
        return
    if stated.span == "both slopes" and along_ridge:
        yield stated.load(load.leeward.value, "leeward snow")
        return
    # Members between the same two supports lean the same way, in whichever order they name them.
    forward = forward != (len(bearings) == 2 and bearings[0].name > bearings[1].name)
    ridge = length / 2 if stated.span == "both slopes" else 0.0
    for note, pressure, start, end in (
        ("windward snow", load.windward.value, 0.0, ridge),
        ("leeward snow", load.leeward.value, ridge, length),
        ("unbalanced surcharge", load.surcharge.value, ridge, min(ridge + load.extent.value, length)),
    ):
        if pressure and end > start:
            yield stated.load(pressure, note, *((start, end) if forward else (length - end, length - start)))


def roof_system(building: Building, framing: Framing, stated: list[StatedMember]) -> RoofSystem:
    """What all the top level's members that run up its slopes are, if they agree."""
    found: set[RoofSystem] = {
        "trusses" if each.span == "both slopes" and each.member.is_truss else "unknown"
        for each in stated
        if each.span != "other"
    }
    if parts := sloped_parts(building):
        top = building.levels[-1]
        located = [member for member in framing.members if member.level == top.name and member.start is not None]
        tree = shapely.STRtree([_on_plan(member) for member in located])
        for member, line in zip(located, tree.geometries, strict=True):
            part = min(parts, key=lambda each: each.shape.distance(line.centroid))
            if member.is_beam and line.bounds[part.across + 2] - line.bounds[part.across] > _ABOUT * member.length:
                found.add(_system_of(member, part, top.overhang, tree))
    return found.pop() if len(found) == 1 else "unknown"


def _on_plan(member: Member) -> shapely.Geometry:
    return shapely.MultiPoint([end for end in (member.start, member.end) if end is not None]).convex_hull


def _system_of(member: Member, part: Slopes, overhang: float, members: shapely.STRtree) -> RoofSystem:
    assert member.start is not None and member.end is not None
    top, foot = sorted((member.start, member.end), key=lambda end: abs(end[part.across] - part.ridge))
    near, far = (abs(end[part.across] - part.ridge) for end in (top, foot))
    slack = _ABOUT * part.eave_to_ridge
    wall = part.eave_to_ridge - overhang - slack
    match member.type:
        case "truss":
            return "trusses" if near >= wall else "unknown"
        case "joist" | "beam" | "girder":
            if near > slack or far < wall or wall <= slack:
                return "unknown"
        case "column" | "hanger" | "wall":
            return "unknown"
        case other:
            assert_never(other)
    line = shapely.LineString([top, foot])
    clear = shapely.LineString([line.interpolate(share / far, normalized=True) for share in (slack, wall - slack)])
    # Anything else that meets it between the ridge and the wall may prop it.
    return "rafters" if len(members.query(clear, "dwithin", 0.01)) == 1 else "unknown"
