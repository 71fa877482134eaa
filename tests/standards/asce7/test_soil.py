"""Chapter 3's earth pressure, against closed forms in pounds and feet."""

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7 import soil
from calcbook.units import Kind

HEIGHT = var("H", 10, Kind.LENGTH)
DRAINED = soil.SoilPressures(drained=var("γ_e", 60, Kind.UNIT_WEIGHT), surcharge=var("p_q", 100, Kind.PRESSURE))


@pytest.mark.parametrize(("at_rest", "coefficient"), [(True, 1 / 2), (False, 1 / 3)])
def test_jaky_and_rankine_at_30_degrees(at_rest, coefficient):
    assert soil.earth_pressure_coefficient(var("φ", 30, Kind.ANGLE), at_rest=at_rest).value == approx(coefficient)


def test_drained_soil_and_surcharge_make_a_trapezoid():
    load = soil.wall_load("7-16", DRAINED, HEIGHT)
    assert [each.value for each in load] == approx([700, 1000 + 3000, 1000 * 5 + 3000 * 10 / 3])


def test_under_water_the_pressure_grows_at_its_own_rate():
    """100 psf at grade, 340 at the water table 4 ft down, and 880 at the foot: two rectangles and two triangles."""
    ground = DRAINED._replace(submerged=var("γ_w", 90, Kind.UNIT_WEIGHT), wet_height=var("H_w", 6, Kind.LENGTH))
    forces_and_arms = [(100 * 4, 8), (240 * 4 / 2, 6 + 4 / 3), (340 * 6, 3), (540 * 6 / 2, 2)]
    load = soil.wall_load("7-16", ground, HEIGHT)
    assert load.pressure.value == approx(880)
    assert load.force.value == approx(sum(force for force, _ in forces_and_arms))
    assert load.moment.value == approx(sum(force * arm for force, arm in forces_and_arms))
