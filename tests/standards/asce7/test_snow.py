"""Chapter 7's uniform loads and factors, against its tables and its formulas worked by hand."""

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7 import snow
from calcbook.units import Kind, unit_size


def site(edition, ground, risk="II"):
    return snow.site_of(edition, risk, ground, winter_wind=None)


@pytest.mark.parametrize(
    ("edition", "risk", "flat", "least"),
    [
        ("7-10", "IV", 42, 24),
        ("7-16", "I", 28, 16),
        ("7-16", "III", 38.5, 22),
        ("7-22", "IV", 35, 40),
        ("7-22", "I", 35, 25),
    ],
)
def test_importance_and_minimum_by_edition(edition, risk, flat, least):
    here = site(edition, ground=50, risk=risk)
    assert snow.flat_roof_load(here, var("C_e", 1), var("C_t", 1)).value == approx(flat)
    assert snow.minimum_load(here, risk).value == approx(least)


@pytest.mark.parametrize(
    ("terrain", "exposure", "factor"),
    [
        ("B", "sheltered", 1.2),
        ("C", "sheltered", 1.1),
        ("D", "fully exposed", 0.8),
        ("above tree line", "fully exposed", 0.7),
    ],
)
def test_exposure_table(terrain, exposure, factor):
    assert snow.exposure_factor("7-16", terrain, exposure).value == factor


@pytest.mark.parametrize(
    ("edition", "condition", "factor"),
    [
        ("7-10", "heated", 1.0),
        ("7-16", "cold ventilated", 1.1),
        ("7-22", "cold ventilated", 1.2),
        ("7-22", "freezer", 1.3),
    ],
)
def test_thermal_table(edition, condition, factor):
    assert snow.thermal_factor(edition, condition).value == factor


@pytest.mark.parametrize(
    ("resistance", "ground", "factor"),
    [(30, 30, 1.14), (10, 90, 1.0), (50, 70, 1.18), (51, 70, 1.2), (25, 25, (1.11 + 1.05 + 1.17 + 1.14) / 4)],
)
def test_thermal_factor_of_a_heated_roof(resistance, ground, factor):
    found = snow.heated_roof_factor("7-22", var("R_roof", resistance), var("p_g", ground, Kind.PRESSURE))
    assert found.value == approx(factor)


@pytest.mark.parametrize(
    ("edition", "thermal", "slippery", "start"),
    [
        ("7-10", 1.0, True, 5),
        ("7-22", 1.0, True, 30),
        ("7-16", 1.1, False, 37.5),
        ("7-22", 1.1, False, 30),
        ("7-22", 1.15, True, 10),
        ("7-16", 1.2, True, 15),
        ("7-22", 1.2, False, 45),
    ],
)
def test_slope_factor(edition, thermal, slippery, start):
    found = snow.slope_factor(edition, var("θ", 50, Kind.ANGLE), var("C_t", thermal), slippery=slippery)
    assert found.value == approx(20 / (70 - start))


@pytest.mark.parametrize(
    ("edition", "ground", "light"),
    [
        ("7-10", 20, True),
        ("7-16", 0.96 * unit_size("kPa"), True),
        ("7-16", 21, False),
        ("7-22", 30, True),
        ("7-22", 31, False),
    ],
)
def test_ground_snow_that_is_light_enough_for_rain(edition, ground, light):
    assert bool(snow.has_light_snow(site(edition, ground), "II")) == light


def test_a_ground_load_cannot_cross_the_change_to_strength_level():
    assert snow.ground_load_suits("7-16", "ASCE 7-10")
    assert snow.ground_load_suits("7-22", "ASCE 7-22")
    assert not snow.ground_load_suits("7-22", "ASCE 7-16")
    assert not snow.ground_load_suits("7-10", "ASCE 7-22")
