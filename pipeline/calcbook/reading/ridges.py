"""Rafters that lean on each other, and the ridge boards between them.

Two opposite rafters and their tie are one truss, a rafter pair, which takes what the two bring to the ridge.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import shapely
from msgspec.structs import replace

from calcbook.mechanics.framing.bearings import answers_to, named_by
from calcbook.mechanics.framing.floors import Floor, floors_of, shape_of
from calcbook.mechanics.framing.joints import carriers_of
from calcbook.mechanics.framing.leaning import top_at, top_of
from calcbook.mechanics.lines import Line, claim, dot
from calcbook.model import Bearing, Building, Framing, Member, MemberLoad, Point
from calcbook.model.plan.decks import facet_at, surface_at
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.reading.findings import Findings

_STAGGER = 1.0 + COINCIDE  # ft along the ridge between two rafters that are opposite
_HEEL = 1.5  # ft from a rafter's surface at its wall to a tie that is at its heel
_TIE_REACH = 2.0 + COINCIDE  # ft from a pair to a joist that ties it, so that ties may be 4 ft apart
_LONGEST_STRETCH = 4.0 + COINCIDE  # ft that a ridge board spans or cantilevers as no more than a board


class _Leaner(NamedTuple):
    """A rafter with nothing under its top, and a wall or an eave beam under its `heel`."""

    rafter: Member
    heel: Point
    top: Point
    heel_elevation: float

    @property
    def line(self) -> Line:
        return Line.between(self.heel, self.top)

    @property
    def top_elevation(self) -> float:
        return self.heel_elevation + abs(self.rafter.pitch) * self.line.length


class _Pair(NamedTuple):
    member: Member
    apex: Point


def with_ridges(framing: Framing, building: Building, findings: Findings) -> Framing:
    roofed = {member.level for member in framing.members if member.start and member.pitch}
    if not roofed or findings.problems:
        return framing
    members, loads = {member.key: member for member in framing.members}, list(framing.loads)
    floors = floors_of(building.levels, framing.members)
    for floor in (floor for name, floor in floors.items() if name in roofed):
        pairs = []
        for first, second in _opposites(floor, list(_leaners(floor, building))):
            pair = _pair(first, second, floors, findings)
            pairs.append(_Pair(pair, first.top))
            members[pair.key] = pair
            for leaner in (first, second):
                members[leaner.rafter.key] = _renamed(leaner.rafter, _boards_at(floor, leaner.top), pair)
        for board in (each for each in floor.members if each.role == "ridge board" and floor.owns(each)):
            on_it = [each for each in pairs if shape_of(board).dwithin(shapely.Point(each.apex), COINCIDE)]
            stretches, weights = _stretches(board, on_it, floor) if on_it else ([board], [])
            del members[board.key]
            members |= {stretch.key: stretch for stretch in stretches}
            loads += weights
            for pair, apex in on_it:
                for beam in floor.near(shapely.Point(apex)):
                    if beam.pitch:
                        members[beam.key] = _renamed(members[beam.key], [board], pair)
            if on_it and any(load.member == board.key for load in framing.loads):
                message = f"Ridge board {board.name} carries nothing, but loads.csv has a load on it"
                findings.refuse(board.place, message, "Put the load on a rafter, or give it by location.")
            _check_stretches(board, stretches, findings)
    return replace(framing, members=tuple(members.values()), loads=tuple(loads))


def _boards_at(floor: Floor, point: Point) -> list[Member]:
    return [member for member in floor.near(shapely.Point(point)) if member.role == "ridge board"]


def _renamed(beam: Member, boards: Sequence[Member], pair: Member) -> Member:
    """Naming the board in bears_on is naming the pair that stands in for it."""
    names = (Bearing(pair.name) if any(answers_to(b, each.name) for b in boards) else each for each in beam.bears_on)
    return replace(beam, bears_on=tuple(names))


def _leaners(floor: Floor, building: Building) -> Iterator[_Leaner]:
    rafters = [each for each in floor.members if each.pitch and floor.owns(each) and not each.fixed]
    rafters = [rafter for rafter in rafters if not _is_held(floor, rafter)]
    joints = defaultdict(list)
    for point, present in floor.joints if rafters else ():
        for member in present:
            joints[member.key].append((point, present))
    for rafter in rafters:
        top = top_of(rafter)
        for point, present in sorted(joints[rafter.key], key=lambda joint: -math.dist(joint[0], top)):
            carriers = carriers_of(floor, rafter, point, present)
            if carriers and rafter not in carriers:
                facet = facet_at(building, floor.level, point)
                at_eave = not carriers[0].pitch and facet is not None and facet.from_eave(point) <= _TIE_REACH
                if math.dist(point, top) > COINCIDE and (at_eave or not carriers[0].is_beam):
                    heel = floor.lines[rafter.key].point(floor.position(rafter, point))
                    yield _Leaner(rafter, heel, top, surface_at(building, floor.level, heel))
                break


def _is_held(floor: Floor, rafter: Member) -> bool:
    """Whether something other than a ridge board or another rafter's top is under its top."""
    top, line = top_of(rafter), floor.lines[rafter.key]
    others = [other for other in floor.near(shapely.Point(top)) if other is not rafter]
    on_board = any(other.role == "ridge board" for other in others)

    def holds(other: Member) -> bool:
        if other.role == "ridge board":
            return False
        if other.is_post or named_by(rafter, [other]):
            return True
        if other.is_wall:
            goes_on = other.to_roof or other.top > floor.level.elevation + COINCIDE
            return goes_on or not on_board or line.overlap(floor.lines[other.key]) is not None
        if other.pitch and floor.position(other, top) == top_at(other):
            return bool(named_by(other, [rafter]))
        return not (on_board and other.is_joist)

    return any(map(holds, others))


def _opposites(floor: Floor, leaners: Sequence[_Leaner]) -> Iterator[tuple[_Leaner, _Leaner]]:
    """The best aligned first."""
    offers = []
    for first, second in combinations(leaners, 2):
        gap = math.dist(first.top, second.top)
        if gap > _STAGGER or dot(first.line.direction, second.line.direction) > -0.999:
            continue
        on_one_board = any(board in _boards_at(floor, second.top) for board in _boards_at(floor, first.top))
        if (gap <= COINCIDE or on_one_board) and abs(first.top_elevation - second.top_elevation) <= _HEEL:
            offers.append((round(gap, 3), first.top, first, second))
    taken: set[str] = set()
    for *_, first, second in sorted(offers, key=lambda offer: offer[:2]):
        if taken.isdisjoint(keys := (first.rafter.key, second.rafter.key)):
            taken.update(keys)
            yield first, second


def _pair(first: _Leaner, second: _Leaner, floors: dict[str, Floor], findings: Findings) -> Member:
    one, two, line = first.rafter, second.rafter, Line.between(first.heel, second.heel)
    ridge = min(first.top_elevation, second.top_elevation)
    chord = first.heel_elevation + (second.heel_elevation - first.heel_elevation) * line.along(first.top) / line.length
    heels = sorted((first.heel_elevation, second.heel_elevation))
    ties = [
        floor.level.elevation
        for floor in floors.values()
        if floor.level.is_ceiling and heels[0] - _HEEL <= floor.level.elevation < ridge - _HEEL
        if _is_tied(first, second, floor)
    ]
    rafters = f"{one.field or one.name} and {two.field or two.name}"
    if not ties:
        findings.warn(
            "untied-rafters",
            one.place,
            f"Rafters {rafters} lean on each other with no ceiling joists along them at their heels, so the walls "
            "must take the thrust that is reported as the tie force. Add a ceiling level with joists, or a ridge beam.",
            rafters,
        )
    elif ties[0] > heels[0] + _HEEL:
        findings.warn(
            "raised-tie",
            one.place,
            f"The tie of rafters {rafters} is above their heels. Its force allows for that, but the bending that it "
            "adds to each rafter, up to the tie force times its height above the heel, is not calculated.",
            rafters,
        )
    return Member(
        f"{one.name}+{two.name}",
        mark=f"{one.mark}+{two.mark}",
        level=one.level,
        type="truss",
        place=one.place,
        start=first.heel,
        end=second.heel,
        foot=one.foot,
        top=one.top,
        bears_on=(Bearing(one.name), Bearing(two.name)),
        weight_is_stated=True,
        role="rafter pair",
        tie_depth=max(ridge - max([chord, *ties[:1]]), COINCIDE),
    )


def _is_tied(first: _Leaner, second: _Leaner, ceiling: Floor) -> bool:
    """Whether joists, lapped or not, run from one rafter to the other at the ceiling's elevation."""
    line = first.line._replace(length=first.line.along(second.heel))
    start, end = (max(ceiling.level.elevation - it.heel_elevation, 0) / abs(it.rafter.pitch) for it in (first, second))
    free = [(start, line.length - end)]
    for joist in ceiling.near(line.shape(), _TIE_REACH):
        if joist.is_beam and ceiling.owns(joist) and (shared := line.overlap(ceiling.lines[joist.key], _TIE_REACH)):
            _, free = claim(free, shared)
    return sum(last - at for at, last in free) <= _HEEL


def _stretches(board: Member, pairs: Sequence[_Pair], floor: Floor) -> tuple[list[Member], list[MemberLoad]]:
    """A board is cut at its pairs. A stretch that something lands on is a beam; any other is only weight on them."""
    line = Line.of(board)
    cuts = {line.position(pair.apex): pair for pair in sorted(pairs, key=lambda pair: -pair.member.length)}
    leaning = {bearing.name for pair in pairs for bearing in pair.member.bears_on}
    landings, props = _met_by(board, leaning, floor)
    places = sorted({0.0, *cuts, line.length})

    def is_loaded(first: float, last: float) -> bool:
        return any(first <= at <= last and all(abs(at - cut) > COINCIDE for cut in cuts) for at in landings)

    for end, inner in ((0, 1), (-1, -2)):  # a short loaded end with nothing under it cantilevers from the next stretch
        first, last = sorted((places[end], places[inner]))
        is_free = places[end] not in cuts and not any(first <= at <= last for at in props)
        if len(places) > 2 and is_free and is_loaded(first, last) and last - first <= _LONGEST_STRETCH:
            del places[inner]
    stretches: list[Member] = []
    weights: dict[float, float] = defaultdict(float)
    for first, last in pairwise(places):
        if is_loaded(first, last):
            name = f"{board.name}#{len(stretches) + 1}"
            stretches.append(replace(board, name=name, start=line.point(first), end=line.point(last)))
        else:
            ends = [at for at in (first, last) if at in cuts]
            for at in ends:
                weights[at] += board.self_weight * (last - first) / len(ends)
    stretches = [replace(each, bears_on=_touched(each, floor)) for each in stretches]
    loads = [
        MemberLoad(pair.key, "D", weight, at=Line.of(pair).along(cuts[at].apex), note=f"Ridge board {board.name}")
        for at, weight in weights.items()
        if weight and (pair := cuts[at].member)
    ]
    return stretches, loads


def _touched(stretch: Member, floor: Floor) -> tuple[Bearing, ...]:
    near = floor.near(shape_of(stretch))
    return tuple(each for each in stretch.bears_on if any(answers_to(other, each.name) for other in near))


def _met_by(board: Member, leaning: set[str], floor: Floor) -> tuple[list[float], list[float]]:
    """The distances along it of what lands on it, and of what could hold it up."""
    line = Line.of(board)
    landings, props = [], []
    for point, present in (joint for joint in floor.joints if board in joint[1]):
        carriers = carriers_of(floor, board, point, present)
        if carriers and board not in carriers:
            props.append(line.position(point))
        loose = [each for each in present if each.is_beam and each is not board and each.name not in leaning]
        if any(board in carriers_of(floor, each, point, present) for each in loose):
            landings.append(line.position(point))
    return landings, props


def _check_stretches(board: Member, stretches: Sequence[Member], findings: Findings) -> None:
    if long := [stretch.name for stretch in stretches if stretch.length > _LONGEST_STRETCH]:
        findings.warn(
            "ridge-board-as-beam",
            board.place,
            f"Ridge board {board.name} carries rafters, hips or valleys that have no opposite standing on a wall. It "
            f"is taken as a beam there ({', '.join(long)}), and must be designed as one.",
        )
