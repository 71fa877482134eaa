"""Finds the beams that an analysis program has cut into pieces at its nodes.

Only a joint that the load path would refuse is touched: one where nothing holds the ends that meet there.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import combinations
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.framing.bearings import named_by, says_foundation
from calcbook.mechanics.framing.floors import Floor, rank, shape_of
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import dot
from calcbook.model import Member, Point
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.sections import JoistGirder, SteelJoist, WoodIJoist

_LONGEST_STUB = 10.0  # ft: a longer piece with a free end has more likely lost its column
_STIFF_STUB = 0.25  # of the span that it meets: a cantilever up to this long is the stiffer of the two


class Splice(NamedTuple):
    """`over_support` where `first` is a cantilever and `second` its back span."""

    first: Member
    second: Member
    point: Point
    over_support: bool = False


class Pieces:
    """Of one floor. `riders` has, by key, the cantilevers whose tips a beam bears on."""

    def __init__(self, floor: Floor, repeated: Collection[str]) -> None:
        self.floor = floor
        self.splices: list[Splice] = []
        self.riders: dict[str, list[Member]] = defaultdict(list)
        self._pieces = {m.key for m in floor.members if floor.owns(m) and m.key not in repeated and _may_be_piece(m)}
        self._pieces -= floor.non_bearing if self._pieces else set()
        self._widest = 1.5 * max((member.half_width for member in floor.members), default=0)
        self._loose = dict(self._loose_joints())
        for point, ends in self._loose.items():
            self._settle(point, ends)

    def _loose_joints(self) -> Iterator[tuple[Point, list[Member]]]:
        """Each with the beams that end there, any of which might carry the others."""
        floor = self.floor
        posts = {member.start for member in floor.members if member.is_post}
        points = sorted({end for m in floor.members if m.key in self._pieces for end in _ends(m)} - posts)
        if not points:
            return
        tree, places = shapely.STRtree([shape_of(member) for member in floor.members]), shapely.points(points)
        present: dict[int, list[Member]] = defaultdict(list)
        for at, index in sorted(tree.query(places, "dwithin", COINCIDE).T.tolist()):
            present[at].append(floor.members[index])
        for at, there in present.items():
            there = [member for member in there if member.load_bearing]
            if all(member.is_beam and floor.owns(member) for member in there):
                ends = carriers_at(floor, points[at], there)
                is_loose = all(end.key in self._pieces and points[at] in _ends(end) for end in ends)
                # A lone end may be a cantilever that holds the others, or bear on the one that it names.
                is_free = not any(rank(other) >= rank(ends[0]) for other in there if other is not ends[0])
                if (
                    is_loose
                    and (len(ends) > 1 or (is_free and not named_by(ends[0], there)))
                    and not self._columns_at(places[at])
                ):
                    yield points[at], ends

    def _columns_at(self, shape: BaseGeometry) -> list[Member]:
        near = self.floor.all_near(shape, self._widest + COINCIDE)
        return [m for m in near if m.is_post and shape_of(m).dwithin(shape, 1.5 * m.half_width + COINCIDE)]

    def _settle(self, point: Point, ends: list[Member]) -> None:
        pairs = [pair for pair in combinations(ends, 2) if self._runs_on(*pair, point)]
        paired = [member for pair in pairs for member in pair]
        stubs = [splice for end in ends if end not in paired and (splice := self._cantilever(end, point))]
        if len(stubs) == 1 and self._carries(stubs[0].first, point, ends, is_paired=bool(pairs)):
            self.splices += stubs
            for rider in (end for end in ends if end is not stubs[0].first):
                self.riders[rider.key].append(stubs[0].first)
        elif len(pairs) == 1 and _are_alike(*pairs[0]):
            self.splices.append(Splice(*pairs[0], point))

    def _cantilever(self, stub: Member, tip: Point) -> Splice | None:
        """A short piece from a support, with its back span in line beyond that."""
        root = _other_end(stub, tip)
        if stub.length > _LONGEST_STUB or root in self._loose or stub.bears_on or self.holders(stub):
            return None
        there = self.floor.near(shapely.Point(root))
        backs = [each for each in there if each.key in self._pieces and self._runs_on(stub, each, root)]
        if len(backs) != 1 or not _are_alike(stub, backs[0]) or stub.length > backs[0].length:
            return None
        held = any(member.stands or rank(member) > rank(stub) for member in carriers_at(self.floor, root, there))
        return Splice(stub, backs[0], root, over_support=True) if held else None

    def _carries(self, stub: Member, tip: Point, ends: list[Member], *, is_paired: bool) -> bool:
        """Beams that could run on past its tip rest on it only in concrete, which is continuous at every joint."""
        others = [end for end in ends if end is not stub]
        if is_paired and not (stub.material and stub.material.kind == "concrete"):
            return False
        if any(self.holders(other) for other in others):  # then it may be a cantilever itself
            return False
        return not others or stub.length <= _STIFF_STUB * sum(self._run(other, tip) for other in others)

    def _run(self, piece: Member, start: Point) -> float:
        """From one end of it, along the pieces in line, to the first support."""
        length = 0.0
        while True:
            length, start = length + piece.length, _other_end(piece, start)
            onward = [other for other in self._loose.get(start, ()) if self._runs_on(piece, other, start)]
            if not onward:
                return length
            piece = onward[0]

    def holders(self, piece: Member) -> list[Member]:
        """What it may bear on between its ends."""
        line = self.floor.lines[piece.key]
        if line.length <= 3 * COINCIDE:
            return []
        middle = line.shape(1.5 * COINCIDE, line.length - 1.5 * COINCIDE)
        posts = [m for m in self._columns_at(middle) if m.start and not line.is_end(m.start)]
        others = [m for m in self.floor.near(middle) if m is not piece and not m.is_post]
        return posts + [
            other
            for other in others
            if named_by(piece, [other])
            or not self.floor.owns(other)
            or (rank(other) > rank(piece) and not named_by(other, [piece]))
        ]

    def _runs_on(self, first: Member, second: Member, point: Point) -> bool:
        if first is second or point not in _ends(first) or point not in _ends(second):
            return False
        one, other = (self.floor.lines[member.key] for member in (first, second))
        same_way = dot(one.direction, other.direction) > 0
        return one.is_parallel(other.direction) and same_way == ((first.end == point) == (second.start == point))


def _may_be_piece(member: Member) -> bool:
    """A truss or a made-to-length joist that ends on nothing has lost its support."""
    is_whole = member.is_truss or isinstance(member.cross_section, SteelJoist | JoistGirder | WoodIJoist)
    return member.is_beam and not (
        is_whole or member.role not in ("", "purlin") or member.fixed or says_foundation(member)
    )


def _are_alike(first: Member, second: Member) -> bool:
    shared = ("type", "self_weight", "cross_section", "material", "kll", "phi", "omega", "head", "sill")
    return all(getattr(first, name) == getattr(second, name) for name in shared)


def _ends(member: Member) -> tuple[Point, Point]:
    assert member.start is not None and member.end is not None
    return member.start, member.end


def _other_end(member: Member, end: Point) -> Point:
    start, far = _ends(member)
    return far if end == start else start
