"""Loads along a member as bare numbers, and their sum in the fewest pieces."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

_SAME_PLACE = 1e-5  # ft
_FEW_LENGTHS = 32  # up to which a line load is added to each length under it


class Piece(NamedTuple):
    """A line load, or a point load of `value` where `at` and `to` are equal."""

    at: float
    to: float
    value: float
    end_value: float = 0.0

    @property
    def force(self) -> float:
        return self.value if self.at == self.to else (self.value + self.end_value) / 2 * (self.to - self.at)

    def intensity(self, at: float) -> float:
        return self.value + (self.end_value - self.value) * (at - self.at) / (self.to - self.at)

    def times(self, factor: float) -> "Piece":
        return Piece(self.at, self.to, self.value * factor, self.end_value * factor)

    def moved(self, start: float, end: float) -> "Piece":
        """The same line load and force between two other places, which may be reversed or the same."""
        if abs(end - start) <= _SAME_PLACE:
            return Piece(start, start, self.force)
        values = (self.value, self.end_value) if start < end else (self.end_value, self.value)
        return Piece(min(start, end), max(start, end), *values).times((self.to - self.at) / abs(end - start))


def merged(pieces: Iterable[Piece]) -> list[Piece]:
    """Point loads summed by place, and line loads summed into lengths that do not overlap."""
    pieces = list(pieces)
    if len(pieces) == 1:
        return [_leveled(each, 1e-7 * abs(each.value)) if each.to > each.at else each for each in pieces]
    places: list[float] = []
    for place in sorted({place for piece in pieces for place in piece[:2]}):
        if not places or place - places[-1] > _SAME_PLACE:
            places.append(place)
    points: dict[int, float] = defaultdict(float)
    fitted = []
    for piece in pieces:
        first, last = (bisect_left(places, place - _SAME_PLACE) for place in piece[:2])
        if first == last:
            points[first] += piece.force
        else:
            fitted.append(piece.moved(places[first], places[last]))
    lines = intensities(fitted, list(pairwise(places)))
    noise = 1e-7 * max((abs(value) for values in lines for value in values), default=0)
    summed = (Piece(*ends, *values) for ends, values in zip(pairwise(places), lines, strict=True))
    least = 1e-7 * sum(abs(piece.force) for piece in pieces)
    return [
        *_joined([piece for piece in summed if abs(piece.value) + abs(piece.end_value) > noise], noise),
        *(Piece(places[index], places[index], force) for index, force in sorted(points.items()) if abs(force) > least),
    ]


def intensities(pieces: Iterable[Piece], lengths: Sequence[tuple[float, float]]) -> list[list[float]]:
    """At both ends of each of these rising lengths, the sum of the line loads that lie over its middle."""
    middles = [(start + end) / 2 for start, end in lengths]
    sums = [[0.0, 0.0] for _ in lengths]
    # Long loads go into a running sum, in fractions so that one leaves nothing behind where it ends.
    steps: dict[int, list[tuple[Fraction, Fraction]]] = defaultdict(list)
    for piece in pieces:
        first, last = bisect_right(middles, piece.at), bisect_left(middles, piece.to)
        if last - first <= _FEW_LENGTHS:
            for index in range(first, last):
                sums[index][0] += piece.intensity(lengths[index][0])
                sums[index][1] += piece.intensity(lengths[index][1])
        else:
            rise = Fraction((piece.end_value - piece.value) / (piece.to - piece.at))
            at_zero = Fraction(piece.value) - rise * Fraction(piece.at)
            steps[first].append((at_zero, rise))
            steps[last].append((-at_zero, -rise))
    if steps:
        value = slope = Fraction(0)
        for index, ends in enumerate(lengths):
            for at_zero, rise in steps.get(index, ()):
                value, slope = value + at_zero, slope + rise
            for side, place in enumerate(ends):
                sums[index][side] += float(value + slope * Fraction(place) if slope else value)
    return sums


def smoothed(lines: list[Piece], share: float) -> list[Piece]:
    """For print: neighbors that stray from one straight line by under a share of its value become that line.

    It has their force and centroid. Drifts that meet on a slant leave such ripples, each having been fitted alone.
    """
    runs: list[list[Piece]] = []
    trend = None
    for piece in lines:
        if trend and runs[-1][-1].to == piece.at < piece.to and trend.add(piece).is_straight(share):
            runs[-1].append(piece)
        else:
            runs.append([piece])
            trend = _Trend(piece.at).add(piece) if piece.at < piece.to else None
    return [run[0] if len(run) == 1 else _leveled(fit := _fitted(run), share * abs(fit.value) / 2) for run in runs]


def _fitted(run: list[Piece]) -> Piece:
    at, to = run[0].at, run[-1].to
    middle, length = (at + to) / 2, to - at
    moment = sum(
        each.force * ((each.at + each.to) / 2 - middle) + (each.end_value - each.value) * (each.to - each.at) ** 2 / 12
        for each in run
    )
    mean, half_rise = sum(each.force for each in run) / length, 6 * moment / length**2
    return Piece(at, to, mean - half_rise, mean + half_rise)


class _Trend:
    """The line that has the force and centroid of a growing run, and the hull of the run's corners."""

    def __init__(self, origin: float) -> None:
        self._origin = origin
        self._length = self._force = self._moment = 0.0
        self._hulls: dict[int, list[tuple[float, float]]] = {1: [], -1: []}  # the upper, and the lower turned over

    def add(self, piece: Piece) -> "_Trend":
        at, to = piece.at - self._origin, piece.to - self._origin
        self._length, self._force = to, self._force + piece.force
        self._moment += piece.force * (at + to) / 2 + (piece.end_value - piece.value) * (to - at) ** 2 / 12
        for sense, hull in self._hulls.items():
            for corner in ((at, sense * piece.value), (to, sense * piece.end_value)):
                if hull and hull[-1][0] == corner[0]:
                    corner = max(corner, hull.pop())
                while len(hull) > 1 and _slope(hull[-2], hull[-1]) <= _slope(hull[-1], corner):
                    hull.pop()
                hull.append(corner)
        return self

    def is_straight(self, share: float) -> bool:
        slope = 12 * (self._moment - self._force * self._length / 2) / self._length**3
        first = self._force / self._length - slope * self._length / 2
        allowed = share * max(abs(first), abs(first + slope * self._length))
        return all(_rise(hull, sense * slope) - sense * first <= allowed for sense, hull in self._hulls.items())


def _slope(first: tuple[float, float], second: tuple[float, float]) -> float:
    return (second[1] - first[1]) / (second[0] - first[0])


def _rise(hull: list[tuple[float, float]], slope: float) -> float:
    """How far an upper hull rises over a line of this slope through the origin."""
    at, value = hull[bisect_left(range(len(hull) - 1), -slope, key=lambda index: -_slope(*hull[index : index + 2]))]
    return value - slope * at


def _joined(lines: list[Piece], noise: float) -> list[Piece]:
    joined: list[Piece] = []
    for piece in lines:
        if joined and joined[-1].to == piece.at:
            whole = Piece(joined[-1].at, piece.to, joined[-1].value, piece.end_value)
            between = whole.intensity(piece.at)
            if abs(between - piece.value) <= noise and abs(between - joined[-1].end_value) <= noise:
                joined[-1] = whole
                continue
        joined.append(piece)
    return [_leveled(piece, noise) for piece in joined]


def _leveled(piece: Piece, noise: float) -> Piece:
    """Clears float noise, so that a uniform load is seen to be one and a triangle ends at zero."""
    if math.isclose(piece.value, piece.end_value, abs_tol=noise):
        mean = (piece.value + piece.end_value) / 2
        return Piece(piece.at, piece.to, mean, mean)
    return Piece(piece.at, piece.to, *(value if abs(value) > noise else 0.0 for value in piece[2:]))
