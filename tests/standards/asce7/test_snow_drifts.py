"""The sizes of drifts by edition, against a published example and the formulas worked by hand."""

import math

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7 import snow, snow_drifts
from calcbook.standards.asce7.snow_drifts import Obstruction
from samples.snow import BALANCED, DENSITY, drift_height


def drift_at(edition, obstruction, risk="II", ground=30):
    site = snow.site_of(edition, risk, ground, winter_wind=0.5)
    return snow_drifts.drift(site, snow.flat_roof_load(site, var("C_e", 1), var("C_t", 1)), obstruction)


def size(edition, risk="II", step=20, upper=0, lower=100, gap=0):
    """The height and width of the governing drift at a step, or with no upper roof at a parapet."""
    obstruction = Obstruction("step" if upper else "parapet", height=step, front=lower, back=upper, gap=gap)
    drift = drift_at(edition, obstruction, risk)
    return (drift.governing.height.value, drift.governing.width.value) if drift.triangles else None


def test_a_published_parapet():
    """Web Joist Northwest's snow drift sheet, for 20 psf, a 4 ft wall and 35 ft of roof."""
    found = drift_at("7-10", Obstruction("parapet", height=4, front=35), ground=20).governing
    assert (found.height.value, found.peak.value, found.width.value) == approx((1.344, 22.308, 5.376), rel=1e-3)


def test_importance_enters_the_height_in_7_16_only():
    assert size("7-10", upper=100, risk="IV")[0] == approx(drift_height(100))
    assert size("7-16", upper=100, risk="IV")[0] == approx(drift_height(100) * math.sqrt(1.2))


def test_7_22_has_its_own_height_and_a_wider_windward_drift():
    free = 1.5 * math.sqrt(30**0.74 * 100**0.7 * 0.5**1.7 / DENSITY)
    assert size("7-22", upper=100) == approx((free, 4 * free))
    assert size("7-22") == approx((0.75 * free, 6 * free))


def test_short_fetch():
    assert size("7-10", lower=4)[0] == approx(0.75 * drift_height(20))
    assert size("7-16", lower=4)[0] == approx(0.75 * math.sqrt(30 * 4 / (4 * DENSITY)))


def test_a_low_wall_widens_the_drift_up_to_eight_times_its_clear_height():
    depth = BALANCED / DENSITY
    assert size("7-16", step=depth + 3, upper=100) == approx((3, 4 * drift_height(100) ** 2 / 3))
    assert size("7-16", step=depth + 1, upper=100) == approx((1, 8))
    assert size("7-16", step=1.19 * depth, upper=100) is None


def test_a_narrow_lower_roof():
    assert size("7-10", upper=300, lower=5) == approx((drift_height(300), 4 * drift_height(300)))
    assert size("7-16", upper=300, lower=5) == approx((3, 5))


def test_a_separate_structure():
    assert size("7-16", step=4, upper=100, lower=30, gap=12) == approx((2, 12))
    assert size("7-16", upper=100, gap=20) is None


@pytest.mark.parametrize(("edition", "drifts"), [("7-10", True), ("7-16", False), ("7-22", False)])
def test_wind_passes_under_a_raised_unit(edition, drifts):
    unit = Obstruction("unit", height=7, front=100, ahead=100, clearance=3.5)
    assert bool(drift_at(edition, unit).triangles) == drifts
