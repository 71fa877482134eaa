"""Unbalanced and sliding snow."""

import math

import pytest
from msgspec.structs import asdict
from pytest import approx

from builder import building, level, rectangle
from samples.snow import DENSITY, case, drift_height, loads, pressure, snow_on, warning


def pitch(rise):
    return math.degrees(math.atan(rise / 12))


def roof(rise, *lower, width=60, shape="gable", ridge="y", **more):
    plan = rectangle(0, 0, width, 100) if ridge == "y" else rectangle(0, 0, 100, width)
    return building(*lower, level("Roof", 25, plan, **more), shape=shape, slope=pitch(rise), ridge=ridge)


HEIGHT = drift_height(30)
SURCHARGE, EXTENT = HEIGHT * DENSITY / math.sqrt(3), 8 * HEIGHT * math.sqrt(3) / 3


@pytest.mark.parametrize(("ridge", "winds"), [("y", ("west", "east")), ("x", ("south", "north"))])
def test_unbalanced_each_way(ridge, winds):
    output = snow_on(roof(4, ridge=ridge))
    expected = {"windward": 6.3, "leeward": 21, "surcharge": SURCHARGE, "extent": EXTENT}
    assert asdict(loads(output).unbalanced) == approx(expected)
    for source, sense in zip(winds, (1, -1), strict=True):
        wind = case(output, f"unbalanced, wind from the {source}")
        points = [(30 + sense * past, 50) for past in (-1, EXTENT - 0.01, EXTENT + 0.01)]
        found = [pressure(wind, "Roof", *(point if ridge == "y" else point[::-1])) for point in points]
        assert found == approx([6.3, 21 + SURCHARGE, 21])


@pytest.mark.parametrize(("rise", "needed"), [(0.45, False), (0.5, True), (7, True), (7.1, False)])
def test_the_range_of_pitches_includes_its_ends(rise, needed):
    assert (loads(snow_on(roof(rise))).unbalanced is not None) == needed


@pytest.mark.parametrize(("edition", "leeward"), [("7-10", 36), ("7-16", 36), ("7-22", 30)])
def test_narrow_rafters(edition, leeward):
    wind = case(snow_on(roof(4, width=40), edition, "IV", rafters=True), "unbalanced, wind from the west")
    assert [pressure(wind, "Roof", x, 5) for x in (19, 21, 39)] == approx([0, leeward, leeward])


def test_a_hip_roof_is_also_loaded_along_its_ridge():
    wind = case(snow_on(roof(4, shape="hip")), "unbalanced, wind from the south")
    assert [pressure(wind, "Roof", 30, y) for y in (10, 50, 71, 95)] == approx([6.3, 21, 21 + SURCHARGE, 21])


def test_unbalanced_snow_with_no_width_is_reported():
    model = building(level("Roof", 25), shape="gable", slope=pitch(4))
    assert "NOT included" in warning(snow_on(model), "unbalanced-snow-needs-width")
    assert loads(snow_on(model, eave_to_ridge=30)).unbalanced.extent == approx(EXTENT)


def sliding(model, **keys):
    return {name: asdict(load) for name, load in (loads(snow_on(model, **keys)).sliding or {}).items()}


EAST, NORTH = level("Low", 10, rectangle(60, 0, 90, 100)), level("Low", 10, rectangle(0, 100, 60, 130))


def test_snow_slides_off_an_eave_onto_the_balanced_load():
    slid = case(snow_on(roof(4, EAST)), "sliding")
    assert [pressure(slid, "Low", x, 50) for x in (74, 76)] == approx([21 + 0.4 * 21 * 30 / 15, 21])


def test_what_does_not_slide():
    assert not sliding(roof(4, NORTH))
    assert sliding(roof(4, NORTH, shape="hip"))
    assert not sliding(roof(2, EAST))
    assert sliding(roof(2, EAST), slippery=True)


def test_a_monoslope_sheds_its_whole_width_toward_its_low_side():
    assert not sliding(roof(4, EAST, shape="monoslope"))
    west = level("Low", 10, rectangle(-30, 0, -5, 100))
    assert sliding(roof(4, west, shape="monoslope")) == {"Roof west wall": approx({"surcharge": 33.6, "width": 10})}


def test_stated_sliding():
    slide = {"name": "barn", "eave_to_ridge": 25, "upper_snow": 30, "level": "Low", "line": [(60, 0), (60, 100)]}
    assert pressure(case(snow_on(building(EAST), sliding=[slide]), "sliding"), "Low", 70, 5) == approx(21 + 20)
