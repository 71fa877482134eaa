"""The envelope and simplified procedures."""

import math

import pytest
from pytest import approx

from builder import prism
from calcbook.errors import InputError
from samples.wind import along, blow, cladding, pattern, q, shear, tables, twist

HALL = prism(60, 200, 20)  # a = 6 ft


def test_flat_roof_forces_have_one_end_zone_at_either_corner():
    result = blow(HALL, method="envelope")
    coefficients = {"1": 0.40, "2": -0.69, "3": -0.37, "4": -0.29, "1E": 0.61, "2E": -1.07, "3E": -0.53, "4E": -0.43}
    assert along(result).zones == approx({zone: q(20) * value for zone, value in coefficients.items()})
    assert approx(q(20) * 10 * (0.69 * 188 + 1.04 * 12)) == along(result).V
    assert along(result).G is None
    for side, sign in (("south", 1), ("north", -1)):
        one = pattern(result, f"Load Case A, end zone {side}, +x")
        assert twist(one, (30, 100)) == approx(sign * q(20) * 10 * 0.35 * 12 * 94)


def test_a_steep_gable_across_and_along_its_ridge():
    result = blow(prism(60, 200, 20), roof=("gable", 45, "y"), method="envelope")  # h = 35
    across = 10 * (0.93 * 188 + 1.17 * 12) + 30 * (0.64 * 188 + 0.80 * 12)
    assert approx(q(35) * across) == along(result).V
    assert approx(q(35) * (0.69 * (600 + 900) + 0.35 * (60 + 18))) == along(result, "y").V
    assert along(result, "y").zones["5E"] == approx(0.61 * q(35))


def test_a_roof_under_suction_does_not_relieve_the_walls():
    h = 20 + 15 * math.tan(math.radians(12.5))
    found = along(blow(HALL, roof=("gable", 12.5, "y"), method="envelope"))
    assert found.zones["1"] == approx(0.465 * q(h))
    assert approx(q(h) * 10 * (0.825 * 188 + 1.24 * 12)) == found.V


@pytest.mark.parametrize(
    ("edition", "name", "far_half"), [("7-16", "Load Case A torsion", 0.25 * 0.69), ("7-22", "Load Case 3", 0.17)]
)
def test_torsional_cases_by_edition(edition, name, far_half):
    result = blow(HALL, edition, method="envelope")
    qh = along(result).qh * (0.85 if edition == "7-22" else 1)
    one = pattern(result, f"{name}, end zone south, +x")
    assert one.torsional
    assert shear(one) == approx(qh * 10 * (1.04 * 12 + 0.69 * 88 + far_half * 100))


@pytest.mark.parametrize(("edition", "a"), [("7-10", 24), ("7-16", 16), ("7-22", 16)])
def test_zone_width_of_a_very_wide_building_is_capped_from_7_16(edition, a):
    assert cladding(blow(prism(600, 600, 20), edition)).whole.a == approx(a)


def test_exposure_b_has_a_floor_in_the_envelope_procedure_only():
    unit = 0.00256 * 0.85 * 115**2
    assert along(blow(HALL, exposure="B", method="envelope")).qh == approx(0.70 * unit)
    assert along(blow(HALL, exposure="B")).qh == approx(0.62 * unit, rel=0.01)


def test_simplified_pressures_match_the_published_row():
    found = along(blow(prism(100, 100, 30), speed="90 mph", exposure="B", method="simplified"))
    row = {"A": 12.8, "B": -6.7, "C": 8.5, "D": -4.0, "E": -15.4, "F": -8.8, "G": -10.7, "H": -6.8}
    assert found.zones == approx(row | {"EOH": -21.6, "GOH": -16.9}, abs=0.1)


@pytest.mark.parametrize(
    ("exposure", "h", "tabulated"), [("B", 15, 1.0), ("B", 50, 1.16), ("C", 35, 1.45), ("D", 60, 1.87)]
)
def test_simplified_adjustment_matches_the_table(exposure, h, tabulated):
    found = along(blow(prism(100, 100, h), "7-10", speed="90 mph", exposure=exposure, method="simplified", Kzt=1.2))
    assert found.zones["C"] / (1.2 * 0.00256 * 0.7 * 0.85 * 8100 * 0.69) == approx(tabulated, abs=0.006)


def test_simplified_gable_adds_its_roof_and_takes_no_slope_along_the_ridge():
    result = blow(HALL, roof=("gable", 45, "y"), method="simplified")
    x, y = along(result).zones, along(result, "y").zones
    assert approx(10 * (12 * x["A"] + 188 * x["C"]) + 30 * (12 * x["B"] + 188 * x["D"])) == along(result).V
    assert y["C"] == approx(0.69 * q(35))
    assert approx(y["A"] * (120 + 72) + y["C"] * (1500 - 192)) == along(result, "y").V
    assert sum("load case 2" in row[1] for row in tables(result, "wind-x")[0].rows) == 4


@pytest.mark.parametrize(
    ("levels", "keys", "override", "clause"),
    [
        (prism(100, 100, 61), {"method": "envelope"}, "low_rise", "§28.1"),
        (prism(30, 100, 40), {"method": "simplified"}, "low_rise", "§28.5"),
        (HALL, {"method": "envelope", "x": {"frequency": "0.8 Hz"}}, "low_rise", "§28.1"),
        (HALL, {"method": "simplified", "enclosure": "partially enclosed", "edition": "7-10"}, "simplified", "§28.6"),
        (HALL, {"method": "simplified", "roof": ("gable", 50, "y")}, "simplified", "§28.5"),
        (HALL, {"method": "simplified", "roof": ("monoslope", 15, "y")}, "simplified", "§28.5"),
    ],
)
def test_a_limit_stops_with_its_clause_unless_a_reason_is_given(levels, keys, override, clause):
    with pytest.raises(InputError, match=f"{clause}.*{override} = "):
        blow(levels, **keys)
    (printed,) = blow(levels, **keys, override={override: "Agreed with the official"}).notes.overrides
    assert (printed.reason, printed.clause.text) == ("Agreed with the official", clause)


def test_7_22_has_no_simplified_procedure_whatever_the_reason():
    with pytest.raises(InputError, match="7-22 dropped"):
        blow(HALL, "7-22", method="simplified", override={"simplified": "Habit"})


def test_an_overridden_simplified_procedure_keeps_the_true_internal_pressure():
    result = blow(HALL, method="simplified", enclosure="partially enclosed", override={"simplified": "Agreed"})
    (worst,) = next(one for one in result.record.cases if one.stated_only).surfaces
    assert along(result).zones["E"] == approx(q(20) * (-1.07 - 0.55)) == worst.pressure
