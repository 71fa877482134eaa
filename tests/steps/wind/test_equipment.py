"""Wind on rooftop units and screens."""

import pytest
import shapely
from pytest import approx

from builder import level, prism, rectangle
from calcbook.model import Equipment, LateralLoad, Zone
from samples.wind import along, blow, pattern, q, stated, twist, warned

HALL = prism(100, 60, 10, 20)
UNIT = Equipment("RTU-1", "2", 6000, rectangle(10, 10, 18, 20), height=6)


def on_hall(*units, loads=(), **keys):
    return blow(HALL, placed={"equipment": units, "lateral_loads": loads}, **keys)


def forces(result, name="RTU-1"):
    found = result.record.results.equipment[name]
    return found.wind["x"], found.wind["y"], found.uplift


@pytest.mark.parametrize(
    ("edition", "qh"),
    [
        ("7-10", q(20) * 0.9 / 0.85),
        ("7-16", q(20)),
        ("7-22", 0.00256 * 2.41 * (20 / 2460) ** (2 / 9.8) * 0.85 * 115**2),
    ],
)
def test_a_small_unit(edition, qh):
    assert forces(on_hall(UNIT, edition=edition)) == approx((1.9 * qh * 60, 1.9 * qh * 48, 1.5 * qh * 80))


def test_the_coefficients_fall_on_a_large_unit():
    large = Equipment("RTU-1", "2", 1, rectangle(0, 0, 60, 55), height=14, clearance=2)  # 0.55 of B h and of B L
    x, _, uplift = forces(on_hall(large))
    assert (x, uplift) == approx((1.45 * q(20) * 660, 1.25 * q(20) * 3300))


@pytest.mark.parametrize(("method", "name"), [("directional", "Case 1, +x"), ("simplified", None)])
def test_the_force_reaches_the_level_at_its_own_place(method, name):
    bare, result, force = on_hall(method=method), on_hall(UNIT, method=method), 1.9 * q(20) * 60
    assert along(result).forces["2"] - along(bare).forces["2"] == approx(force)
    assert along(result).minimum == along(bare).minimum
    first, second = (pattern(one, name or bare.record.patterns[0].name) for one in (bare, result))
    assert twist(second, (0, 0)) - twist(first, (0, 0)) == approx(-15 * force)
    assert not warned(result)


def test_uplift_and_overturning_reach_the_deck():
    outline = ((10, 10), (20, 10), (10, 16))
    cases = on_hall(Equipment("RTU-1", "2", 1, outline, height=4)).record.cases
    (load,) = (one for one in next(c for c in cases if c.name == "Wind −x, uplift").surfaces if "RTU" in one.label)
    assert shapely.Polygon(load.region).equals(shapely.Polygon(outline))
    # The middles of a triangle's sides integrate a quadratic exactly.
    middles, (x0, y0) = ((15, 10), (15, 13), (10, 13)), (40 / 3, 12)
    parts = [
        (x - x0, y - y0, 10 * (load.pressure + load.gradient[0] * (x - x0) + load.gradient[1] * (y - y0)))
        for x, y in middles
    ]
    assert sum(force for *_, force in parts) == approx(-1.5 * q(20) * 30)
    assert sum(x * force for x, _, force in parts) == approx(-1.9 * q(20) * 24 * 2)
    assert sum(y * force for _, y, force in parts) == approx(0, abs=1e-6)


def test_a_screen_has_no_uplift_and_its_overturning_is_warned_of():
    result = on_hall(Equipment("S", "2", 500, line=((5, 5), (5, 20)), height=8))
    assert forces(result, "S") == approx((1.9 * q(20) * 120, 0, 0))
    assert list(warned(result)) == ["wind-on-screen"]


def test_a_unit_indoors_or_with_no_height_takes_none():
    indoors, low = Equipment("A", "1", 1, UNIT.outline, height=6), Equipment("B", "2", 1, UNIT.outline)
    result = on_hall(indoors, low)
    assert result.record.results.equipment is None
    assert "Wind on B, which has no height." in result.notes.not_covered
    assert warned(result)["equipment-wind-needs-height"].startswith("B stands outdoors")
    assert not warned(on_hall(indoors, Equipment("B", "2", 1, UNIT.outline, states_height=True)))


def test_a_unit_whose_wind_cannot_be_carried_is_warned_of():
    holed = [HALL[0], level("2", 20, rectangle(0, 0, 100, 60), zones=(Zone(rectangle(12, 12, 16, 16), opening=True),))]
    assert "do NOT fully reach" in warned(blow(holed, placed={"equipment": (UNIT,)}))["wind-on-equipment"]
    assert "no wind speed" in warned(stated(HALL, placed={"equipment": (UNIT,)}))["wind-on-equipment"]


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        (LateralLoad("2", "W", "x", 3000), True),
        (LateralLoad("2", "W", "x", 50, note="Rooftop units"), True),
        (LateralLoad("2", "W", "x", 50, at=(14, 15)), True),
        (LateralLoad("2", "W", "x", 3000, note="Sign"), False),
        (LateralLoad("2", "W", "x", 3000, at=(80, 50)), False),
        (LateralLoad("1", "W", "x", 3000), False),
    ],
)
def test_a_stated_force_that_seems_to_repeat_it_is_warned_of(load, expected):
    assert ("wind-on-equipment-twice" in warned(on_hall(UNIT, loads=(load,)))) == expected
