"""The members that can take load at one level, and where they touch."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple, assert_never

import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.mechanics.framing.bearings import named_by
from calcbook.mechanics.framing.sharing import lent_to
from calcbook.mechanics.lines import Interval, Line, claim
from calcbook.model import Level, Member, Point
from calcbook.model.plan.tolerance import COINCIDE

LONGEST_SEAT = 2.0  # ft that a beam may run onto the end of a wall in line with it


def rank(member: Member) -> int:
    """Where two members meet, the lower rank bears on the higher."""
    match member.type:
        case "joist":
            return 0
        case "beam":
            return 1
        case "girder" | "truss":
            return 2
        case "wall":
            return 3
        case "hanger":
            return 4
        case "column":
            return 5
        case other:
            assert_never(other)


class Edge(NamedTuple):
    """A length of a beam or wall that deck can rest on."""

    key: str
    line: Line
    first: float
    last: float

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.line.point(self.first), self.line.point(self.last)

    @property
    def shape(self) -> shapely.LineString:
        return self.line.shape(self.first, self.last)


class Floor:
    """A level's own located members, the columns and walls that pass through it, and what others lend it.

    Rafter pairs lie along their rafters, so they are kept apart from `members`.
    """

    def __init__(self, level: Level, members: Iterable[Member]) -> None:
        self.level = level
        located = sorted(members, key=lambda member: member.key)
        self.members = [member for member in located if member.role != "rafter pair"]
        self.pairs = [member for member in located if member.role == "rafter pair"]
        self.lines = {member.key: Line.of(member) for member in self.members if not member.is_post}
        self.is_framed = any(map(self.owns, self.members))

    def owns(self, member: Member) -> bool:
        return member.level == self.level.name

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([shape_of(member) for member in self.members])

    def near(self, shape: BaseGeometry, reach: float = COINCIDE) -> list[Member]:
        """Those that can take load."""
        return [member for member in self.all_near(shape, reach) if member.key not in self.non_bearing]

    def all_near(self, shape: BaseGeometry, reach: float = COINCIDE) -> list[Member]:
        return [self.members[i] for i in sorted(self._tree.query(shape, "dwithin", reach))]

    @cached_property
    def non_bearing(self) -> set[str]:
        """The walls that nothing bears on, and their headers."""
        walls = {member.key for member in self.members if not member.load_bearing}
        return walls | {beam.key for beam, wall in self.on_walls if wall.key in walls} if walls else walls

    @cached_property
    def touching(self) -> list[tuple[Member, Member]]:
        if not self.members:
            return []
        pairs = self._tree.query(self._tree.geometries, "dwithin", COINCIDE).T.tolist()
        return [(self.members[i], self.members[j]) for i, j in sorted(pairs) if i < j]

    @cached_property
    def joints(self) -> list[tuple[Point, list[Member]]]:
        """Each point where members touch, with all that are there."""
        points = [member.start for member in self.members if member.is_post and member.start]
        points += [end for member in self.members if member.start and member.end for end in (member.start, member.end)]
        for first, second in self.touching:
            if not (first.is_post or second.is_post):
                line, other = self.lines[first.key], self.lines[second.key]
                point = line.crossing(other)
                if point and not (line.is_end(point) or other.is_end(point)):
                    points.append(point)
        points = distinct(points)
        found: dict[int, list[Member]] = defaultdict(list)
        if points:
            for i, j in sorted(self._tree.query(shapely.points(points), "dwithin", COINCIDE).T.tolist()):
                found[i].append(self.members[j])
        return [(points[i], members) for i, members in found.items() if len(members) > 1]

    @cached_property
    def on_walls(self) -> list[tuple[Member, Member]]:
        """Each beam that lies along a wall, with that wall."""
        pairs = (sorted(pair, key=rank) for pair in self.touching)
        return [(beam, wall) for beam, wall in pairs if beam.is_beam and wall.is_wall and self._lies_on(beam, wall)]

    def _lies_on(self, beam: Member, wall: Member) -> bool:
        """A ridge board is far above a wall, and only a header touches a wall that is not load-bearing."""
        shared = self.lines[wall.key].overlap(self.lines[beam.key])
        if shared is None or beam.role == "ridge board":
            return False
        if wall.load_bearing:
            return True
        length = shared[1] - shared[0]
        if beam.is_joist or beam.is_truss or not beam.length - 2 * COINCIDE <= length < wall.length - 2 * COINCIDE:
            return False
        on_posts = any(member.is_post for member in self.all_near(shape_of(beam)))
        return beam.role == "header" or beam.head is not None or not on_posts

    def is_in_line(self, beam: Member, wall: str) -> bool:
        """Whether that is the key of a wall that the beam runs along, or on from."""
        line, other = self.lines[beam.key], self.lines.get(wall)
        return other is not None and wall in self._walls and line.is_parallel(other.direction)

    @cached_property
    def _walls(self) -> set[str]:
        return {member.key for member in self.members if member.is_wall}

    def is_seated(self, beam: Member, wall: Member) -> bool:
        """Whether one end of a beam laps a little way onto a wall in line with it."""
        line = self.lines[beam.key]
        first, last = line.overlap(self.lines[wall.key]) or (0, math.inf)
        return last - first <= LONGEST_SEAT and (first <= COINCIDE) != (last >= line.length - COINCIDE)

    @cached_property
    def resting(self) -> set[str]:
        """Beams that lie along a wall but are no header in it: joists, beams as long as the wall, and outriggers."""
        found = set()
        for beam, wall in self.on_walls:
            first, last = self.lines[wall.key].overlap(self.lines[beam.key]) or (0, 0)
            runs_past = last - first < beam.length - 2 * COINCIDE and not self.is_seated(beam, wall)
            is_outrigger = runs_past and named_by(beam, [wall])
            if beam.is_joist or last - first >= wall.length - 2 * COINCIDE or is_outrigger:
                found.add(beam.key)
        return found

    def precedence(self, member: Member) -> int:
        """Which of two members in line takes the load: a header, then a wall, then what rests on the wall."""
        return 2 if member.key in self.resting else 1 if member.is_wall else 0

    @cached_property
    def edges(self) -> list[Edge]:
        """What deck can rest on."""
        idle = self.non_bearing | {member.key for member in self.members if member.role == "ridge board"}
        return [edge for edge in self._lengths if edge.key not in idle]

    @cached_property
    def closed_edges(self) -> list[Edge]:
        """The edges, each run on to the center of a column that it stops within, so that deck finds no gap there."""
        if not (widest := max((member.half_width for member in self.members), default=0)):
            return self.edges
        return [
            edge._replace(first=self._run_on(edge, edge.first, widest), last=self._run_on(edge, edge.last, widest))
            for edge in self.edges
        ]

    @cached_property
    def _edge_tree(self) -> shapely.STRtree:
        return shapely.STRtree([edge.shape for edge in self.closed_edges])

    def edges_near(self, shape: BaseGeometry) -> list[Edge]:
        """The closed edges that touch it."""
        return [self.closed_edges[i] for i in sorted(self._edge_tree.query(shape, "dwithin", COINCIDE))]

    def _run_on(self, edge: Edge, at: float, widest: float) -> float:
        end = shapely.Point(edge.line.point(at))
        if at in (0, edge.line.length) and len(self.near(end)) == 1:
            for column in self.near(end, 1.5 * widest):
                if column.half_width and column.start:
                    center, miss = edge.line.along(column.start), abs(edge.line.aside(column.start))
                    if max(abs(center - at), miss) <= column.half_width + 1e-6:
                        return max(center, at) if at else min(center, at)
        return at

    @cached_property
    def _lengths(self) -> list[Edge]:
        """Each beam and wall, less the lengths where another in line with it takes the load."""
        free = {key: [(0.0, line.length)] for key, line in self.lines.items()}
        for pair in self.on_walls:
            winner, loser = sorted(pair, key=self.precedence)
            if shared := self.lines[loser.key].overlap(self.lines[winner.key]):
                _, free[loser.key] = claim(free[loser.key], shared)
        return [Edge(key, self.lines[key], *length) for key, lengths in free.items() for length in lengths]

    @cached_property
    def piers(self) -> dict[str, tuple[Interval, ...]]:
        """Of each of the level's own walls that has headers, the lengths between them."""
        walls = {wall.key for _, wall in self.on_walls if self.owns(wall)}
        return {key: tuple((e.first, e.last) for e in self._lengths if e.key == key) for key in sorted(walls)}

    def position(self, member: Member, point: Point) -> float:
        return 0.0 if member.is_post else self.lines[member.key].position(point)


def shape_of(member: Member) -> BaseGeometry:
    assert member.start is not None
    return shapely.Point(member.start) if member.end is None else shapely.LineString([member.start, member.end])


def distinct(points: Sequence[Point]) -> list[Point]:
    """The first of each set of points that coincide."""
    kept: list[Point] = []
    by_foot: dict[tuple[int, int], list[Point]] = defaultdict(list)
    for point in dict.fromkeys(points):
        x, y = math.floor(point[0]), math.floor(point[1])
        around = (other for i in (x - 1, x, x + 1) for j in (y - 1, y, y + 1) for other in by_foot.get((i, j), ()))
        if all(math.dist(point, other) > COINCIDE for other in around):
            by_foot[x, y].append(point)
            kept.append(point)
    return kept


def floors_of(levels: Sequence[Level], members: Iterable[Member], aloft: Collection[str] = ()) -> dict[str, Floor]:
    """`aloft` are the keys of beams that are up in a roof, far above their level's elevation."""
    own: dict[str, list[Member]] = defaultdict(list)
    passing: dict[str, list[Member]] = defaultdict(list)
    for member in members:
        if member.start is None:
            continue
        own[member.level].append(member)
        if member.stands:
            for level in levels:
                if member.foot + COINCIDE < level.elevation < member.top - COINCIDE:
                    passing[level.name].append(member)
    return {
        level.name: Floor(level, [*own[level.name], *passing[level.name], *lent_to(level, levels, own, aloft)])
        for level in levels
    }
