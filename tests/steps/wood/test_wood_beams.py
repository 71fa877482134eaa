"""Stated beams, against closed forms."""

import pytest
from pytest import approx

from builder import heading
from calcbook.errors import InputError
from calcbook.units import INCH
from wood_beams import beam, moment, stability


@pytest.mark.parametrize("code", ["2018", "2024"])
@pytest.mark.parametrize(
    ("loads", "load", "duration", "name"),
    [
        ({"D": 100, "L": 100, "S": 50}, 200, 1.0, "2: D + L"),  # though D + 0.75L + 0.75S is greater
        ({"D": 200, "S": 20}, 200, 0.9, "1: D"),
        ({"D": 100, "S": 100, "Lr": 110}, 200, 1.15, "3: D + S"),
        ({"D": 20, "L": 20, "W": 300}, 200, 1.6, "5: D + 0.6W"),
    ],
)
def test_each_combination_has_its_own_duration(tmp_path, code, loads, load, duration, name):
    checks = beam(tmp_path, "4x12", 12, loads, code=code, brace_bottom="continuous").checks
    flexure, shear = checks["flexure"], checks["shear"]
    assert (flexure.demand, flexure.capacity) == approx((load * 18, moment(990 * duration, 3.5, 11.25)))
    assert (shear.demand, shear.capacity) == approx((load * 6, 2 / 3 * 180 * duration * 3.5 * 11.25))
    assert flexure.combination == name


def test_a_short_load_does_not_lend_its_duration_to_the_rest_of_a_combination(tmp_path):
    own = '[[combinations]]\nname = "Own"\nmethod = "asd"\nfactors = { D = 1.0, L = 1.5, W = 1.0 }\n'
    flexure = beam(tmp_path, "4x12", 12, {"D": 50, "L": 100, "W": 1}, wood=own).checks["flexure"]
    assert (flexure.demand, flexure.capacity) == approx((200 * 18, moment(990, 3.5, 11.25)))


def test_snow_may_take_the_normal_duration_and_7_22_scales_it(tmp_path):
    checks = beam(
        tmp_path, "4x12", 12, {"D": 60, "S": 200}, wood="snow_duration = 1.0", top=heading("7-22", "SI")
    ).checks
    assert (checks["flexure"].demand, checks["flexure"].capacity) == approx((200 * 18, moment(990, 3.5, 11.25)))
    assert checks["live_deflection"].demand / INCH == approx(5 * 140 / 12 * 144**4 / (384 * 1.6e6 * 415.283), 1e-4)


def test_an_unbraced_beam_under_a_center_load(tmp_path):
    flexure = beam(tmp_path, "4x16", 20, {"L": (2000, 10)}, material="DF-L SS", brace_top="ends").checks["flexure"]
    CL = stability(1500, 690e3, 1.37 * 240 + 3 * 15.25, 3.5, 15.25)
    assert flexure.capacity == approx(moment(1500 * CL, 3.5, 15.25))


def test_uplift_compresses_the_free_edge_and_stability_follows_the_duration(tmp_path):
    flexure = beam(tmp_path, "2x10", 14, {"D": 10, "W": 80}).checks["flexure"]
    CL = stability(990 * 1.6, 580e3, 1.63 * 168 + 3 * 9.25, 1.5, 9.25)
    assert (flexure.demand, flexure.capacity) == approx((42 * 24.5, moment(990 * 1.6 * CL, 1.5, 9.25)))


def test_too_slender_a_beam_fails_whatever_its_load(tmp_path):
    verdict = beam(tmp_path, "2x12", 28, {"D": 1}, brace_top="ends")
    assert (verdict.status, verdict.ratio < 1) == ("fail", True)
    assert "RB" in verdict.reason


@pytest.mark.parametrize(("braces", "le"), [("ends", 1.63 * 480 + 3 * 30), ("4 ft", 2.06 * 48)])
def test_glulam_takes_the_less_of_its_volume_and_stability_factors(tmp_path, braces, le):
    flexure = beam(tmp_path, "6.75x30", 40, {"L": 500}, material="24F-V4", brace_top=braces).checks["flexure"]
    CV, CL = (21 / 40 * 12 / 30 * 5.125 / 6.75) ** 0.1, stability(2400, 850e3, le, 6.75, 30)
    assert (CL < CV) == (braces == "ends")
    assert flexure.capacity == approx(moment(2400 * min(CV, CL), 6.75, 30))


@pytest.mark.parametrize(
    ("section", "cells", "Fb", "b", "d"),
    [
        ("(2) 2x10", {}, 990, 3, 9.25),
        ("(3) 2x10", {}, 990 * 1.15, 4.5, 9.25),
        ("(3) 2x10", {"repetitive": "no"}, 990, 4.5, 9.25),
        ("6x2", {}, 900 * 1.3 * 1.15, 5.5, 1.5),
        ("10x6", {"material": "DF-L No.1"}, 1350 * 0.74, 9.5, 5.5),
        ("2x6", {"material": "DF No.2 PT"}, 1170 * 0.85 * 0.8, 1.5, 5.5),
        ("2x6", {"material": "DF No.2 PT", "wet": "no", "incised": "no"}, 1170, 1.5, 5.5),
        ("2x10", {"material": "SP No.2 PT"}, 800, 1.5, 9.25),
        ("38 x 235 mm", {}, 990, 38 / 25.4, 235 / 25.4),
        ("6x12", {"material": "24F-V4"}, 2400, 5.125, 11.25),
        ("6 in x 12 in", {"material": "24F-V4"}, 2400, 6, 12),
        ("12x5.125", {"material": "24F-V4"}, 1450, 12, 5.125),
        ("2x12 LVL", {"material": ""}, 2600 * (12 / 11.25) ** 0.136, 1.5, 11.25),
        ("(3) 1.75x16 LVL", {"material": ""}, 2600 * (12 / 16) ** 0.136, 5.25, 16),
    ],
)
def test_plies_service_and_sizes(tmp_path, section, cells, Fb, b, d):
    assert beam(tmp_path, section, 8, {"L": 50}, **cells).checks["flexure"].capacity == approx(moment(Fb, b, d))


def test_one_ply_stands_for_all_in_stability(tmp_path):
    flexure = beam(tmp_path, "(2) 2x12", 10, {"L": 50}, brace_top="ends").checks["flexure"]
    CL = stability(900, 580e3, 1.63 * 120 + 3 * 11.25, 1.5, 11.25)
    assert flexure.capacity == approx(moment(900 * CL, 3, 11.25))


def test_composite_lumber_deflects_in_shear_too(tmp_path):
    found = beam(tmp_path, "1.75x14 LVL", 12, {"L": 300}, material="").checks["live_deflection"].demand
    # The makers' formula, in plf, feet and inches.
    assert found / INCH == approx(270 * 300 * 12**4 / (2e6 * 1.75 * 14**3) + 28.8 * 300 * 144 / (2e6 * 1.75 * 14))


def test_only_a_beam_on_bearings_is_relieved_of_shear(tmp_path):
    seated = beam(tmp_path, "4x12", 8, {"L": 400, "D": (500, 0.5)}, bearing_length="3 in").checks["shear"]
    assert seated.demand == approx(400 * (4 - 11.25 / 12) + 500 * 7.5 / 8)
    assert beam(tmp_path, "4x12", 8, {"L": 400}).checks["shear"].demand == approx(1600)


def test_bearing_takes_no_duration_and_no_area_factor_at_an_end(tmp_path):
    verdict = beam(tmp_path, "4x12", 4, {"D": 200, "S": 1600, "W": 700}, bearing_length="1.5 in")
    assert (verdict.checks["bearing"].demand, verdict.checks["bearing"].capacity) == approx((3600, 625 * 3.5 * 1.5))
    assert (verdict.status, verdict.governs) == ("fail", "bearing")
    seat = verdict.bearings[0]
    assert (seat.down, seat.up, seat.length / INCH) == approx((3600, 600, 3600 / 625 / 3.5))


def test_an_i_joist(tmp_path):
    verdict = beam(tmp_path, "11-7/8 TJI 210", 18, {"D": 20, "S": 60}, material="", type="joist")
    found = [(each.demand, each.capacity) for each in map(verdict.checks.get, ("flexure", "shear", "bearing"))]
    assert found == [approx((3240, 3795 * 1.15)), approx((720, 1655 * 1.15)), approx((720, 1005))]
    makers = 22.5 * 60 * 18**4 / 315e6 + 2.67 * 60 * 18**2 / 11.875e5
    assert (verdict.checks["live_deflection"].demand / INCH, verdict.status) == (approx(makers), "pass")


@pytest.mark.parametrize(
    ("section", "cells", "reason"),
    [
        ("2x10", {"material": "DF-L (North) No.2"}, "not built in"),
        ("2x10", {"material": "SPF"}, "grade is not given"),
        ("6x10", {"material": "DF-L No.3"}, "not a grade of timbers"),
        ("6.75x24", {"material": "douglas fir"}, "layup"),
        ("3.5x12 PSL", {"material": ""}, "manufacturer's design values"),
        ("1.75x14 LVL", {"material": "", "wet": "yes"}, "dry service"),
        ("14x3.5 LVL", {"material": ""}, "on edge"),
        ("10 in dia", {}, "Round"),
        ("14 TJI 560", {"material": ""}, "manufacturer's moment"),
        ("14 TJI 210", {"material": "", "brace_top": "ends"}, "top flange"),
        ("16 in floor truss", {"material": ""}, "manufacturer designs"),
    ],
)
def test_what_cannot_be_checked_says_why_and_keeps_its_reactions(tmp_path, section, cells, reason):
    verdict = beam(tmp_path, section, 8, {"L": 10}, wood='material = "DF-L No.2"', **cells)
    assert (verdict.status, verdict.bearings[0].down) == ("not checked", approx(40))
    assert reason in verdict.reason


@pytest.mark.parametrize(("key", "Fb"), [("", 850), ("size_factor = true", 850 * 1.3)])
def test_stated_sawn_values_gain_by_size_only_if_told(tmp_path, key, Fb):
    own = f'[materials.own]\nkind = "sawn"\nFb = "850 psi"\nFv = "180 psi"\nFc_perp = "625 psi"\nE = "1600 ksi"\n{key}'
    verdict = beam(tmp_path, "2x6", 8, {"L": 50}, wood=own, material="own")
    assert verdict.checks["flexure"].capacity == approx(moment(Fb, 1.5, 5.5))
    assert "Emin is not stated" in beam(tmp_path, "2x6", 8, {"L": 5}, wood=own, material="own", brace_top="ends").reason


@pytest.mark.parametrize("key", ['studs = "2x6"', 'studs = "2x6 @ 16"', 'plates = "oak"', "snow_duration = 1.6"])
def test_bad_settings_are_refused_by_name(tmp_path, key):
    with pytest.raises(InputError, match="wood." + key.split()[0]):
        beam(tmp_path, "2x10", 8, {"L": 10}, wood=key)


@pytest.mark.parametrize(
    ("section", "material", "credit"),
    [("4x12", "DF-L No.2", 0), ("1.75x14 LVL", "", 0), ("11-7/8 TJI 210", "", 0), ("3.125x12", "24F-V4", 0.1)],
)
def test_only_glulam_has_a_camber(tmp_path, section, material, credit):
    plain, cambered = (
        beam(tmp_path, section, 18, {"D": 60}, material=material, camber=camber).checks["total_deflection"].demand
        for camber in ("", "0.1 in")
    )
    assert 12 * (plain - cambered) == approx(credit)
