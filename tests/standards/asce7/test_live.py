"""Live-load reduction, worked by hand from Eq. 4.7-1 and Eq. 4.8-1."""

import math

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7 import live
from calcbook.units import Kind


@pytest.mark.parametrize(
    ("live_class", "area", "floors", "factor"),
    [
        ("ordinary", 99, 1, 1),
        ("ordinary", 225, 1, 0.25 + 15 / 30),
        ("ordinary", 5000, 1, 0.5),
        ("ordinary", 5000, 2, 0.4),
        ("heavy", 5000, 1, 1),
        ("garage", 5000, 2, 0.8),
    ],
)
def test_floor_factor(live_class, area, floors, factor):
    area, kll = var("A_T", area, Kind.AREA), var("K_LL", 4)
    assert live.floor_factor("7-16", live_class, area=area, kll=kll, floors=floors, symbol="f").value == approx(factor)


@pytest.mark.parametrize(
    ("area", "rise", "factor"), [(200, 4, 1), (400, 0, 0.8), (400, 6, 0.8 * 0.9), (200, 14, 0.6), (600, 12, 12 / 20)]
)
def test_roof_factor(area, rise, factor):
    area, slope = var("A_T", area, Kind.AREA), math.degrees(math.atan(rise / 12))
    assert live.roof_factor("7-16", 20, area=area, slope=slope, symbol="f").value == approx(factor)


def test_partial_snow_loads_each_end_span_all_but_it_and_each_pair():
    assert sorted(map(sorted, live.partial_snow_patterns(4))) == [
        [0],
        [0, 1],
        [0, 1, 2],
        [1, 2],
        [1, 2, 3],
        [2, 3],
        [3],
    ]
    assert live.partial_snow_patterns(1) == []
