"""Canopies, porches and carports, against the free-roof figures."""

import pytest
from msgspec.structs import replace
from pytest import approx

from builder import LOADS, level, prism, rectangle
from calcbook.model import LateralLoad, Roof, Zone
from samples.wind import along, blow, cladding, pressure_at, q, roof, warned

METHODS = ["directional", "envelope", "simplified"]
FRONT, HALL = rectangle(30, -10, 70, 0), level("R", 22, rectangle(0, 0, 100, 40))
PORT = rectangle(0, 0, 40, 20)
QG = 0.85 * q(15)


def canopy(elevation, *rings, **more):
    return level("C", elevation, *rings, kind="canopy", **more)


def carport(shape="flat", slope=0, ring=PORT, **keys):
    one = replace(roof("Port", "C", ring, 8), form=Roof(shape, slope, "x"))
    return blow([canopy(8, ring, roofs=(one,))], enclosure=None, **keys)


def coefficients(result, wind, *points):
    """CN at these points, in each arrangement of one wind."""
    names = [case.name for case in result.record.cases if wind in case.name]
    return {tuple(round(pressure_at(result, name, "C", *at) / QG, 3) for at in points) for name in names}


def test_a_pitched_roof_takes_cases_a_and_b_in_both_flows():
    result = carport("gable", 15)
    assert coefficients(result, "+y", (5, 5), (5, 15)) == {(1.1, -0.4), (0.1, -1.1), (-1.2, -1.0), (-0.6, -1.6)}
    assert coefficients(result, "+x", (5, 5), (12, 5), (30, 5)) == {(-1.2, -0.9, -0.6), (0.8, 0.5, 0.3)}


def test_a_monoslope_is_lifted_by_wind_on_its_high_edge_and_pressed_by_wind_on_its_low_one():
    result = carport("monoslope", 18.75, flow="clear")
    assert coefficients(result, "−y", (5, 15), (5, 5)) == {(-1.2, -1.45), (-2.15, -0.15)}
    assert coefficients(result, "+y", (5, 5), (5, 15)) == {(1.5, 1.7), (2.0, 0.65)}
    assert approx(QG * 1.6 * 40 * 20 * 0.339454) == along(result, "y").V


@pytest.mark.parametrize("method", METHODS)
def test_a_carport_is_pushed_on_its_slopes_and_warned_of_its_frame(method):
    flat, sloped = carport(method=method), carport("gable", 45, method=method)
    assert (along(flat, "x").V, along(flat, "y").V, along(sloped, "x").V) == (0, 0, 0)
    assert approx((0.7 - 0.3) * QG * 40 * 10) == along(sloped, "y").V
    assert approx(16 * 40 * 10) == along(sloped, "y").minimum.V
    assert list(warned(flat)) == ["wind-on-open-frame"]


def test_stated_forces_end_the_warning_of_the_frame():
    assert not warned(carport(placed={"lateral_loads": tuple(LateralLoad("C", "W", axis, 500) for axis in "xy")}))


@pytest.mark.parametrize(("slope", "ring", "why"), [(50, PORT, "steeper"), (10, rectangle(0, 0, 40, 80), "0.10")])
def test_a_roof_outside_the_figures_is_warned_of(slope, ring, why):
    assert why in warned(carport("gable", slope, ring))["wind-open-roof"]


def test_components_step_down_with_area():
    areas = ["9 ft^2", "36 ft^2", "37 ft^2"]  # a is 3 ft
    zones = cladding(carport("gable", 15, effective_areas=areas)).whole.zones
    assert zones["3"]["negative"] == approx([QG * CN for CN in (-3.2, -2.4, -1.6)])
    assert zones["2"]["positive"] == approx([QG * CN for CN in (1.7, 1.7, 1.1)])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("elevation", "z"), [(12, 22), (30, 30)])
def test_an_attached_canopy_lifts_as_an_overhang_and_presses_as_a_free_roof(method, elevation, z):
    levels = sorted([HALL, canopy(elevation, FRONT)], key=lambda one: one.elevation)
    found = along(blow(levels, method=method), "y").roofs["C"]
    assert (found.uplift, found.downward) == approx((-2.1 * 0.85 * q(z), 1.2 * 0.85 * q(z)))


def test_an_attached_canopys_components_take_the_worse_of_both_and_the_book_says_so():
    result = blow([canopy(12, FRONT), HALL], effective_areas=["9 ft^2", "500 ft^2"], flow="clear")
    zones = cladding(result).whole.roofs["C"].zones
    assert zones["3"]["negative"] == approx([-3.2 * q(22), -1.1 * q(22)])
    assert zones["1"]["positive"] == approx([1.2 * 0.85 * q(22)] * 2)
    assert any("worse of free-roof and overhang wind" in text for text in result.notes.assumptions)
    assert list(warned(result)) == ["wind-keys-unused"]


def test_a_canopy_with_no_outline_takes_the_greatest_pressures():
    record = blow([canopy(12), HALL]).record
    found = [one.pressure for case in record.cases if case.stated_only for one in case.surfaces if one.level == "C"]
    assert found == approx([-2.1 * 0.85 * q(22), 1.2 * 0.85 * q(22)])
    assert [zone.name for one in record.components.roofs if one.level == "C" for zone in one.zones] == list("123")


def test_a_canopy_that_takes_no_wind_says_so():
    assert "NO wind" in warned(blow([canopy(12, FRONT, load="floor"), HALL]))["wind-open-roof"]
    loads = LOADS | {"own": replace(LOADS["floor"], name="own", wind_up=40, wind_down=30)}
    assert not warned(blow([canopy(12, FRONT, load="own"), HALL], placed={"loads": loads}))


def test_an_open_porch_has_no_walls():
    one = roof("Porch", "1", rectangle(0, -8, 40, 0), 10, "monoslope", 3, open=True)
    result = blow([level("1", 10, rectangle(0, -8, 40, 30), roofs=(one,)), level("2", 20, rectangle(0, 0, 40, 30))])
    assert along(result).forces == approx(along(blow(prism(40, 30, 10, 20))).forces)
    assert pressure_at(result, "Wind +y, uplift", "1", 20, -4) == approx(-2.1 * 0.85 * q(20))
    assert not warned(result)


def test_porches_under_each_slope_of_a_gable_are_two_monoslopes():
    porches = tuple(Zone(rectangle(0, y, 40, y + 8), enclosed=False) for y in (0, 32))
    result = blow([level("1", 10, rectangle(0, 0, 40, 40), zones=porches)], roof=("gable", 15, "x"))
    assert list(cladding(result).whole.roofs) == ["1", "1, open", "1, open (2)"]
    assert along(result, "y").roofs["1"].downward == approx(1.8 * 0.85 * q(15))
