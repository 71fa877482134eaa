"""Chapter 8's formulas, against hand arithmetic and the Francis weir."""

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7 import rain
from calcbook.units import Kind

INCH = 1 / 12
GPM = 231 / 1728 / 60
FLOW = var("Q", 97.5 * GPM, Kind.FLOW)


def depth(inches):
    return var("d", inches * INCH, Kind.THICKNESS)


def test_an_inch_of_water_weighs_5_2_psf():
    assert rain.rain_load("7-16", depth(2), depth(1.5), None).value == approx(18.2)
    assert rain.rain_load("7-22", depth(2), depth(1.5), depth(1)).value == approx(23.4)


def test_flow_to_a_drain():
    intensity = var("i", 3.75 * INCH / 3600, Kind.RAINFALL)
    assert rain.flow("7-16", var("A", 2500, Kind.AREA), intensity).value == approx(97.5 * GPM)


def test_head_at_a_scupper_is_a_little_above_that_of_the_francis_weir():
    francis = (FLOW.value / (3.33 * 0.5)) ** (2 / 3)
    assert francis < rain.scupper_head(FLOW, depth(6)).value < 1.03 * francis


def test_a_rating_is_interpolated_but_never_extended():
    def head(*rating):
        return rain.rated_head(FLOW, [(flow * GPM, inches * INCH) for flow, inches in rating])

    assert head((80, 1), (170, 2)).value == approx((1 + 17.5 / 90) * INCH)
    assert head((170, 2)).value == approx(2 * INCH)
    assert head((80, 1)) is None


@pytest.mark.parametrize(("edition", "years"), [("7-16", (100, 100, 100, 100)), ("7-22", (100, 100, 200, 500))])
def test_the_design_storm_by_risk_category(edition, years):
    storms = rain.EDITION[edition].design_storm
    assert [storms[risk] for risk in ("I", "II", "III", "IV")] == [f"{each}-year, 15-minute" for each in years]
