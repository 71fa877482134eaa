"""The combinations, with expected values worked from the standard's factors."""

import pytest
from pytest import approx

from calcbook.errors import InputError
from framings import NO_REDUCTION, level, row, solve
from samples.combinations import A_LEVEL, SEISMIC

STATED_BEAM = "mark,level,type,span,trib_width\nB,2,beam,20 ft,10 ft\n"


def combine(tmp_path, code="7-16", toml="", **loads):
    effects = f"mark,effect,unit,{','.join(loads)}\nC,P,kip,{','.join(map(str, loads.values()))}\n"
    return solve(tmp_path, toml, effects=effects, code=code)["effects"]["C/P"]


@pytest.mark.parametrize(
    ("code", "loads", "lrfd", "asd"),
    [
        ("7-16", {"D": 100}, 140, 100),
        ("7-16", {"D": 100, "L": 100, "R": 20}, 120 + 160 + 10, 200),
        ("7-16", {"D": 100, "L": 100, "S": 60}, 120 + 96 + 100, 100 + 75 + 45),
        ("7-22", {"D": 100, "L": 100, "S": 60}, 120 + 160 + 18, 100 + 75 + 0.75 * 42),
        ("7-22", {"D": 100, "S": 200, "W": 20}, 120 + 200 + 10, 100 + 140),
        ("7-10", {"D": 100, "L": 50, "Lr": 10, "W": -200}, 120 + 200 + 50 + 5, 100 + 37.5 + 90 + 7.5),
        ("7-16", {"D": 100, "L": 100, "S": 40, "E": 200}, 120 + 200 + 100 + 8, 100 + 105 + 75 + 30),
        ("7-22", {"D": 100, "L": 100, "S": 40, "E": 200}, 120 + 200 + 100 + 6, 100 + 105 + 75 + 4),
        ("7-16", {"D": 100, "F": 50, "H": 10}, 1.4 * 150 + 16, 160),
        ("7-16", {"D": 100, "L": 20, "S": 10, "Tsu": 200, "Htsu": 5}, 120 + 200 + 10 + 2 + 5, 100 + 15 + 7.5),
    ],
)
def test_maxima(tmp_path, code, loads, lrfd, asd):
    found = combine(tmp_path, code, **loads)
    assert (found["lrfd"]["max"], found["asd"]["max"]) == approx((lrfd, asd))


@pytest.mark.parametrize(("code", "number"), [("7-10", "6"), ("7-16", "5"), ("7-22", "5a")])
def test_wind_reverses_and_the_governing_combination_has_its_editions_number(tmp_path, code, number):
    found = combine(tmp_path, code, D=100, L=50, W=120)
    assert (found["lrfd"]["min"], found["asd"]["min"]) == approx((-30, -12))
    assert found["lrfd"]["min_combination"] == f"{number}: 0.9D + W"


def test_a_relieving_variable_load_is_left_off(tmp_path):
    found = combine(tmp_path, D=100, L=-50, S=40, H=-30)
    assert (found["lrfd"]["max"], found["lrfd"]["min"]) == approx((120 + 64, 120 - 80 - 48))


def test_e_takes_rho_ev_and_overstrength_from_the_seismic_table(tmp_path):
    found = combine(tmp_path, toml=A_LEVEL + SEISMIC, D=100, L=10, E=50)
    assert (found["lrfd"]["max"], found["lrfd"]["min"]) == approx((140 + 65 + 10, 70 - 65))
    assert (found["asd"]["max"], found["asd"]["min"]) == approx((114 + 45.5, 46 - 45.5))
    assert found["overstrength"]["lrfd"]["max"] == approx(140 + 150 + 10)


@pytest.mark.parametrize(
    ("zone", "lrfd", "asd"), [("V", 90 - 20 - 200, 60 - 12 - 150), ("A", 90 - 10 - 100, 60 - 12 - 75)]
)
def test_flood_factors_follow_the_zone(tmp_path, zone, lrfd, asd):
    found = combine(tmp_path, toml=f'[flood]\ndepth = "3 ft"\nzone = "{zone}"\n', D=100, W=20, Fa=-100)
    assert (found["lrfd"]["min"], found["asd"]["min"]) == approx((lrfd, asd))


@pytest.mark.parametrize(("code", "case", "words"), [("7-16", "Fa", "flood zone"), ("7-10", "Tsu", "no tsunami")])
def test_a_load_that_no_combination_would_use_is_refused(tmp_path, code, case, words):
    with pytest.raises(InputError, match=words):
        combine(tmp_path, code, D=1, **{case: 1})


def test_a_local_amendment_joins_the_envelope(tmp_path):
    toml = '[[combinations]]\nname = "City"\nmethod = "asd"\nfactors = { D = 1, L = 1, S = 1 }\nreason = "Ordinance"\n'
    found = combine(tmp_path, toml=toml, D=100, L=50, S=50)
    assert (found["asd"]["max"], found["asd"]["max_combination"]) == (approx(200), "City: D + L + S")


@pytest.mark.parametrize(
    ("live", "loads", "factored_live"),
    [
        ('live = "50 psf"\npartitions = "10 psf"', "", 0.5 * 0.6),
        ('live = "50 psf"', "member,level,case,value\nB,2,L,100 plf\n", 0.5 * 0.5 + 0.1),
        ('live = "50 psf"\nlive_class = "garage"', "", 0.5),
        ('live = "50 psf"\nlive_class = "assembly"', "", 0.5),
        ('live = "101 psf"', "", 1.01),
    ],
)
def test_only_qualifying_live_load_is_halved(tmp_path, live, loads, factored_live):
    toml = f'{NO_REDUCTION}half_live = true\n[loads.floor]\n{live}\nsnow = "200 psf"\nexposed = true\n' + level()
    beam = solve(tmp_path, toml, STATED_BEAM, loads)["members"]["2/B"]
    assert beam["lrfd"]["M"]["max"] == approx((1.6 * 2 + factored_live) * 50)


def test_frame_forces_join_a_modelled_member(tmp_path):
    effects = "mark,effect,unit,L,W\n2/C,P,kip,5,30\n"
    results = solve(
        tmp_path, level(load=None), [row("C", "column", (0, 0))], "member,level,case,value\nC,2,D,20 kip\n", effects
    )
    footing = results["foundations"]["C"]
    assert (footing["lrfd"]["P"]["max"], footing["lrfd"]["P"]["min"]) == approx((24 + 30 + 5, 18 - 30))
    assert (footing["service"]["W"]["P_min"], footing["service"]["W"]["P_max"]) == approx((-30, 30))


def test_a_given_shear_adds_to_the_larger_end_whichever_it_is(tmp_path):
    loads, effects = "member,level,case,value,at\nB,2,D,20 kip,15 ft\n", "mark,effect,unit,D\n2/B,V,kip,4\n"
    beam = [row("B", "beam", (0, 0), (20, 0), bears_on="foundation")]
    assert solve(tmp_path, level(load=None), beam, loads, effects)["members"]["2/B"]["asd"]["V"]["max"] == approx(19)


def test_required_nominal_strength(tmp_path):
    members = "mark,level,type,span,trib_width,phi,omega\nB,2,beam,20 ft,10 ft,0.9,1.67\n"
    required = solve(tmp_path, '[loads.floor]\ndead = "100 psf"\n' + level(), members)["members"]["2/B"]["required"]
    assert (required["lrfd"]["M"], required["asd"]["V"]) == approx((70 / 0.9, 16.7))


def test_the_envelope_along_a_beam(tmp_path):
    along = solve(tmp_path, '[loads.floor]\ndead = "100 psf"\n' + level(), STATED_BEAM)["members"]["2/B"]["along"]
    assert along["lrfd"]["M_max"] == approx([1.4 * x * (20 - x) / 2 for x in along["x"]])
    assert along["asd"]["V_max"] == approx([max(10 - x, 0.6 * (10 - x)) for x in along["x"]])
