"""Chapter 26: the approximate natural frequency."""

import pytest
from pytest import approx

from calcbook.standards.asce7.wind_gust import approximate_frequency, may_approximate_frequency
from samples.wind import feet


@pytest.mark.parametrize(
    ("structure", "n1"),
    [("steel moment frame", 22.2 / 120**0.8), ("concrete moment frame", 43.5 / 120**0.9), ("other", 75 / 120)],
)
def test_approximate_frequency(structure, n1):
    assert approximate_frequency("7-16", structure, feet(120)).value == approx(n1)


@pytest.mark.parametrize(("h", "length", "allowed"), [(300, 100, True), (301, 100, False), (200, 50, False)])
def test_its_limits_of_height_and_slenderness(h, length, allowed):
    assert may_approximate_frequency(h, length) == allowed
