"""Chapter 5, against its closed forms in pounds and feet."""

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7 import flood
from calcbook.units import Kind


@pytest.mark.parametrize(("depth", "head"), [(3, 4), (0, 1), (-2, -2)])
def test_a_foot_is_added_to_free_water_only(depth, head):
    assert flood.design_depth("7-16", var("d", depth, Kind.LENGTH)).value == head


def test_slow_flow_ends_at_10_ft_per_s_or_its_metric_twin():
    assert [flood.is_slow(speed) for speed in (10, 3.05 / 0.3048, 10.1)] == [True, True, False]


def test_flow_adds_its_velocity_head():
    added = flood.flow_surcharge("7-16", var("a", 1.25), var("V", 8, Kind.SPEED))
    assert added.value == approx(1.25 * 64 / (2 * 32.174), rel=1e-5)


@pytest.mark.parametrize(("head", "wet"), [(9, 9), (-1, 0)])
def test_a_triangle_of_water_on_a_wall(head, wet):
    load = flood.wall_load("7-16", var("γ", 64, Kind.UNIT_WEIGHT), var("h", head, Kind.LENGTH))
    assert [each.value for each in load] == approx([64 * wet, 64 * wet**2 / 2, 64 * wet**3 / 6])
