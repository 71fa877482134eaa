"""Loads on a wall: joists' reactions as a line load, point loads spread to its foot, and what it passes on."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from statistics import median_high

from calcbook.mechanics.grouping import by_channel, floors_in
from calcbook.mechanics.lines import Interval, Line, beside, is_near
from calcbook.mechanics.pieces import Piece, merged
from calcbook.mechanics.statics import cut, moment_about
from calcbook.model import Member
from calcbook.model.load_path import Support
from calcbook.model.loads import Load
from calcbook.model.plan.tolerance import COINCIDE

_RIVAL = 0.25  # of a point load: a neighbor this large bounds its spread
_LEAST_REACH = 1.0  # ft each side of a point load
_HAIR = 1e-6  # ft


def piece_of(load: Load) -> Piece:
    return Piece(load.at, load.to, load.value, load.end_value)


def _reach(wall: Member) -> float:
    """A load spreads one across for two down."""
    return max(wall.height / 2, _LEAST_REACH)


def pier_at(wall: Member, piers: Sequence[Interval], place: float) -> Interval:
    """The length of wall, between headers, that a load at this place can spread along."""
    index = bisect_left(piers, place, key=lambda pier: pier[1] + COINCIDE)
    return piers[index] if index < len(piers) and piers[index][0] - COINCIDE <= place else (0.0, wall.length)


def with_joists_spread(
    wall: Member, piers: Sequence[Interval], loads: list[Load], joists: dict[str, dict[str, Line]]
) -> list[Load]:
    """Each joist's reaction is spread halfway to its neighbors on the same side of the wall.

    `joists` are the lines of the joists by level and key.
    """
    if wall.start is None:
        return loads
    line = Line.of(wall)
    kept, rows = [], defaultdict(list)
    for load in loads:
        level = next((level for level, lines in joists.items() if load.source in lines), None)
        if level is None:
            kept.append(load)
        else:
            rows[level, _sides(line, joists[level][load.source])].append(load)
    for (level, sides), reactions in rows.items():
        places = sorted({load.at for load in reactions})
        # The row goes on over headers and past the wall's ends, and so gives the spacing there.
        row = [at for each in joists[level].values() if _sides(line, each) == sides for at in _meets(line, each)]
        row = sorted([*places, *(at for at in row if not is_near(places, at))])
        if len(row) < 2:
            kept += reactions
            continue
        windows = _windows(places, row, _reach(wall))
        bounds = {place: pier_at(wall, piers, place) for place in places}
        # One joist stands for the row: the middle one, as the likeliest to be typical.
        typical = next(load.source for load in reactions if load.at == places[len(places) // 2])
        label = f"Row of {len(places)} joists"
        for (channel, relieving), group in by_channel(reactions).items():
            floors = floors_in(group)
            kept += [
                Load(channel, *piece, source=typical, label=label, floors=floors, relieving=relieving)
                for piece in merged(_spread_joists(group, windows, bounds))
            ]
    return kept


def _sides(wall: Line, joist: Line) -> tuple[bool, bool]:
    asides = [wall.aside(joist.point(end)) for end in (0, joist.length)]
    return min(asides) < -0.5, max(asides) > 0.5


def _meets(wall: Line, joist: Line) -> list[float]:
    point = wall.crossing(joist)
    return [wall.along(point)] if point and -COINCIDE <= joist.along(point) <= joist.length + COINCIDE else []


def _windows(places: list[float], row: list[float], reach: float) -> dict[float, Interval]:
    """At the end of a row, or beside a gap in it, the row's usual spacing stands in."""
    halves = [(second - first) / 2 for first, second in pairwise(row)]
    usual = min(median_high(halves), reach)
    widths = [usual, *(half if half <= reach else usual for half in halves), usual]
    wanted = set(places)
    return {
        place: (place - before, place + after)
        for place, (before, after) in zip(row, pairwise(widths), strict=True)
        if place in wanted
    }


def _spread_joists(
    reactions: list[Load], windows: dict[float, Interval], bounds: dict[float, Interval]
) -> Iterator[Piece]:
    forces: dict[float, float] = defaultdict(float)
    for reaction in reactions:
        forces[reaction.at] += reaction.value
    reached = {at: (max(windows[at][0], bounds[at][0]), min(windows[at][1], bounds[at][1])) for at in forces}
    order = {at: index for index, at in enumerate(forces) if math.dist(reached[at], windows[at]) < 1e-6}
    whole = sorted(order)
    for place, force in forces.items():
        start, end = reached[place]
        if end - start < COINCIDE:
            yield Piece(place, place, force)
            continue
        load = force / (end - start)
        if whole and place not in order:
            # A joist at the end of a wall or pier may bring load from beyond it; that stays a point load.
            neighbor = min(beside(whole, place), key=lambda other: (abs(other - place), order[other]))
            usual = forces[neighbor] / (windows[neighbor][1] - windows[neighbor][0])
            if abs(load) > abs(usual) * (1 + 1e-9):
                load = usual
                yield Piece(place, place, force - load * (end - start))
        yield Piece(start, end, load, load)


def foot_windows(wall: Member, piers: Sequence[Interval], loads: Iterable[Load]) -> dict[float, Interval]:
    """The length of the wall's foot that each point load reaches: within its pier, and halfway to the next one.

    A much smaller load is no bound on it; their spreads overlap, and add.
    """
    sizes: dict[float, float] = defaultdict(float)
    for load in loads:
        if load.is_point:
            sizes[round(load.at, 4)] = max(sizes[round(load.at, 4)], abs(load.value))
    places, reach, windows = sorted(sizes), _reach(wall), {}
    for index, place in enumerate(places):
        spreads = []
        for onward in (range(index - 1, -1, -1), range(index + 1, len(places))):
            rivals = (places[other] for other in onward if sizes[places[other]] >= _RIVAL * sizes[place])
            spreads.append(max(min(reach, abs(next(rivals, math.inf) - place) / 2), _LEAST_REACH))
        before, after = spreads
        first, last = pier_at(wall, piers, place)
        windows[place] = max(place - before, first), min(place + after, last)
    return windows


def at_foot(load: Load, windows: dict[float, Interval]) -> Load:
    if not load.is_point:
        return load
    start, end = windows[round(load.at, 4)]
    line_load = load.value / (end - start)
    return Load(load.channel, at=start, to=end, value=line_load, end_value=line_load)


def wall_reactions(wall: Member, supports: Sequence[Support], loads: list[Load]) -> Iterator[tuple[Support, Load]]:
    below = _Below(supports)
    for (channel, relieving), group in by_channel(loads).items():
        passed: dict[Support, list[Piece]] = defaultdict(list)
        for piece in merged(map(piece_of, group)):
            for part in cut(Load(channel, *piece), below.edges_within(piece)):
                for support, landed in _land(part, below):
                    passed[support].append(landed)
        floors = floors_in(group)
        for support, pieces in passed.items():
            for piece in merged(pieces):
                yield support, Load(channel, *piece, source=wall.key, floors=floors, relieving=relieving)


class _Below:
    """A wall's supports, found by their place along it."""

    def __init__(self, supports: Sequence[Support]) -> None:
        self.supports = supports
        self.starts, self.ends = sorted(each.at for each in supports), sorted(each.to for each in supports)
        self._edges = sorted({*self.starts, *self.ends})
        self._up_to: dict[int, list[int]] = defaultdict(list)  # by edge, those that reach the length before it
        for number, support in enumerate(supports):
            first, last = (bisect_left(self._edges, at) for at in (support.at - _HAIR, support.to + _HAIR))
            for index in range(first, last + 1):
                self._up_to[index].append(number)

    def edges_within(self, piece: Piece) -> list[float]:
        return self._edges[bisect_left(self._edges, piece.at) : bisect_right(self._edges, piece.to)]

    def around(self, *places: float) -> list[Support]:
        """In their order, all that are at these places, and perhaps their neighbors."""
        numbers = {number for at in places for number in self._up_to.get(bisect_left(self._edges, at), ())}
        return [self.supports[number] for number in sorted(numbers)]


def _land(load: Load, below: _Below) -> Iterator[tuple[Support, Piece]]:
    """Straight down onto the supports under it, by their shares; otherwise by the lever rule to the two either side."""
    middle = (load.at + load.to) / 2
    under = [s for s in below.around(middle) if s.at < s.to and s.at - _HAIR <= middle <= s.to + _HAIR]
    for support in under:
        start, end = support.on_carrier(load.at), support.on_carrier(load.to)
        piece = Piece(start, start, load.value) if load.is_point else piece_of(load).moved(start, end)
        yield support, piece.times(support.share / sum(each.share for each in under))
    if under:
        return
    behind, ahead = bisect_right(below.ends, middle), bisect_right(below.starts, middle)
    either_side = [*below.ends[max(behind - 1, 0) : behind], *below.starts[ahead : ahead + 1]]
    if len(either_side) < 2:
        forces = dict.fromkeys(either_side, load.force)
    else:
        before, after = either_side
        far = moment_about(load, before) / (after - before)
        forces = {before: load.force - far, after: far}
    for support in below.around(*forces):
        for end in {support.at, support.to} & forces.keys():
            there = support.on_carrier(end)
            yield support, Piece(there, there, forces[end] * support.share)
