"""What sums many loads at once agrees with taking them one at a time."""

from itertools import pairwise

import numpy as np
import pytest

from calcbook.mechanics.lines import is_near
from calcbook.mechanics.pieces import Piece, intensities, merged, smoothed
from calcbook.mechanics.statics import Beam
from calcbook.model.loads import Channel, Load

BEAMS = {
    "simple": Beam(30, [0, 30]),
    "overhangs": Beam(30, [4, 25]),
    "continuous": Beam(30, [2, 9, 22, 30]),
    "propped": Beam(30, [0, 27], fixed=[0]),
    "fixed": Beam(30, [0, 30], fixed=[0, 30]),
    "cantilever": Beam(30, [0], fixed=[0]),
}


def _stations(beam, places):
    stations = np.repeat(np.unique([*beam.ends, *places]), 2)[1:-1]
    return stations, np.arange(len(stations)) % 2 == 0


def _pieces(count):
    random = np.random.default_rng(1)
    ends, values = np.sort(random.uniform(0, 30, (count, 2))).tolist(), random.uniform(-1, 3, (count, 2)).tolist()
    return [Piece(*places, *sizes) for places, sizes in zip(ends, values, strict=True)]


@pytest.mark.parametrize("beam", BEAMS.values(), ids=BEAMS)
def test_the_diagrams_of_many_loads_are_the_sum_of_each_ones(beam):
    pieces = [*_pieces(100), Piece(1, 1.00002, 0, 500)]
    pieces += [Piece(piece.to, piece.to, piece.value) for piece in pieces[:50]] + [Piece(0, 0, 2), Piece(30, 30, 2)]
    loads = [Load(Channel("D"), *piece) for piece in pieces]
    stations, past = _stations(beam, [place for piece in pieces for place in piece[:2]])
    each = np.array([beam.diagrams([[load]], stations, past)[0] for load in loads])
    summed = beam.diagrams([loads[:-10], loads[-10:]], stations, past)
    np.testing.assert_allclose(summed, [each[:-10].sum(axis=0), each[-10:].sum(axis=0)], rtol=0, atol=1e-9)


@pytest.mark.parametrize("beam", BEAMS.values(), ids=BEAMS)
def test_a_moving_load_finds_the_worst_of_many_stations(beam, monkeypatch):
    stations, past = _stations(beam, np.random.default_rng(2).uniform(0, 30, 200))
    found = beam.moving_load(stations, past)
    monkeypatch.setattr("calcbook.mechanics.statics._FEW_STATIONS", len(stations))
    np.testing.assert_allclose(found, beam.moving_load(stations, past), rtol=0, atol=1e-12)


@pytest.mark.parametrize("beam", BEAMS.values(), ids=BEAMS)
def test_unit_moments_are_those_of_a_point_load(beam):
    stations, past = _stations(beam, np.linspace(0, 30, 8))
    each = beam.diagrams([[Load(Channel("L"), at, at, 1.0)] for at in stations], stations, past)
    np.testing.assert_allclose(beam.unit_moments(stations, stations, past), each[:, : len(stations)], atol=1e-12)


def test_a_moving_load_on_a_simple_span_gives_ab_over_l():
    stations, past = _stations(BEAMS["simple"], np.linspace(0, 30, 500))
    greatest, _ = BEAMS["simple"].moving_load(stations, past)
    np.testing.assert_allclose(greatest[: len(stations)], stations * (30 - stations) / 30, rtol=0, atol=1e-12)


def test_many_overlapping_line_loads_add_and_leave_nothing_past_their_ends():
    pieces = _pieces(100)
    lengths = list(pairwise(sorted({31.0, *(place for piece in pieces for place in piece[:2])})))
    plain = [
        [sum(piece.intensity(at) for piece in pieces if piece.at < sum(ends) / 2 < piece.to) for at in ends]
        for ends in lengths
    ]
    np.testing.assert_allclose(intensities(pieces, lengths), plain, rtol=0, atol=1e-12)
    assert intensities(pieces, lengths)[-1] == [0, 0]
    assert sum(piece.force for piece in merged(pieces)) == pytest.approx(sum(piece.force for piece in pieces))


@pytest.mark.parametrize("stray", [1.0, -1.0])
def test_a_long_ripple_is_smoothed_up_to_the_first_piece_that_strays(stray):
    values = 10 + np.random.default_rng(3).uniform(-0.02, 0.02, (200, 2))
    values[150] += stray
    pieces = [Piece(at, at + 1, *ends) for at, ends in enumerate(values.tolist())]
    lines = smoothed(pieces, 0.01)
    assert [line[:2] for line in lines] == [(0, 150), (150, 151), (151, 200)]
    assert lines[0].force == pytest.approx(values[:150].sum() / 2)


def test_a_place_is_near_its_neighbor_on_either_side():
    assert [is_near([1, 2, 5], at, 0.5) for at in (0, 0.5, 2.5, 3, 4.5, 6)] == [False, True, True, False, True, False]
    assert not is_near([], 0)
