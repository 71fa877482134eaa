"""Loads along a member as bare numbers."""

import pytest

from calcbook.mechanics.pieces import Piece, smoothed


def test_smoothing_takes_out_ripples_and_keeps_steps_force_and_centroid():
    rippled = [Piece(0, 1, 100.2, 99.8), Piece(1, 3, 99.8, 100.2), Piece(3, 5, 140, 140), Piece(5, 6, 140, 0)]
    assert smoothed(rippled, 0.005) == [pytest.approx((0, 3, 100, 100)), *rippled[2:]]
    ramp = [Piece(0, 2, 0, 20), Piece(2, 5, 20, 50)]
    assert smoothed(ramp, 0.005) == [pytest.approx((0, 5, 0, 50))]
