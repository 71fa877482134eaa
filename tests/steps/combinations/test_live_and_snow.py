"""Reduction by class, the concentrated load, and snow's cases at a member."""

import math

import pytest
from pytest import approx

from framings import NO_REDUCTION, bay, level, ring, row, solve


def factor(influence_area):
    return 0.25 + 15 / math.sqrt(influence_area)


def column(tmp_path, load, area, floors=1):
    toml = f"[loads.floor]\n{load}\n" + "".join(level(str(n + 1), 12 * n) for n in range(1, floors + 1))
    members = f"mark,level,type,trib_area\nC,2..{floors + 1},column,{area} ft^2\n"
    return solve(tmp_path, toml, members)["foundations"]["C"]["service"]


@pytest.mark.parametrize(
    ("load", "area", "floors", "psf"),
    [
        ('live = "50 psf"', 99, 1, 50),
        ('live = "50 psf"', 400, 1, 50 * factor(1600)),
        ('live = "50 psf"', 5000, 1, 25),
        ('live = "50 psf"', 5000, 2, 20),
        ('live = "100 psf"', 400, 1, 100 * factor(1600)),
        ('live = "4.79 kPa"', 400, 1, 100.041 * factor(1600)),
        ('live = "125 psf"', 5000, 1, 125),
        ('live = "125 psf"', 5000, 2, 100),
        ('live = "125 psf"', 60, 2, 125 * factor(480)),
        ('live = "40 psf"\nlive_class = "garage"', 5000, 3, 32),
        ('live = "100 psf"\nlive_class = "assembly"', 5000, 3, 100),
        ('live = "50 psf"\npartitions = "15 psf"', 5000, 1, 25 + 15),
    ],
)
def test_floor_reduction(tmp_path, load, area, floors, psf):
    assert column(tmp_path, load, area, floors)["L"]["P"] == approx(psf * area * floors / 1000, rel=1e-5)


@pytest.mark.parametrize(
    ("stated", "area", "psf"), [(20, 150, 20), (20, 400, 16), (20, 900, 12), (30, 900, 30), (16, 900, 12), (5, 900, 5)]
)
def test_roof_reduction(tmp_path, stated, area, psf):
    assert column(tmp_path, f'roof_live = "{stated} psf"', area)["Lr"]["P"] == approx(psf * area / 1000)


def test_each_class_and_the_roof_reduce_on_their_own_areas(tmp_path):
    toml = '[loads.floor]\nlive = "50 psf"\n[loads.store]\nlive = "125 psf"\n[loads.roof]\nroof_live = "20 psf"\n'
    toml += level() + level("3", 24, load="store") + level("4", 36, load="roof")
    found = solve(tmp_path, toml, "mark,level,type,trib_area\nC,2..4,column,400 ft^2\n")["foundations"]["C"]
    assert found["tributary_area"] == approx(1200)
    assert (found["service"]["L"]["P"], found["service"]["Lr"]["P"]) == approx((20 * factor(1600) + 50, 6.4))


def test_a_cantilever_and_its_back_span_reduce_apart(tmp_path):
    rows = [row(f"G{y}", "girder", (0, y), (50, y)) for y in (0, 60)]
    rows += [row(f"C{x}{y}", "column", (x, y)) for x in (0, 30) for y in (0, 60)]
    toml = '[loads.floor]\nlive = "50 psf"\n' + level(more=f"outline = {ring((0, 0), (50, 60))}")
    moment = solve(tmp_path, toml, rows)["members"]["2/G0"]["asd"]["M"]
    assert moment["max"] == approx(1.5 * factor(2 * 900) * 30**2 / 8)
    assert moment["min"] == approx(-1.5 * factor(1 * 600) * 20**2 / 2)


@pytest.mark.parametrize(("width", "moment", "shear"), [(2, 2 * 10 / 4, 2), (6, 5, 2), (10, 0.5 * 100 / 8, 2.5)])
def test_the_concentrated_load_is_an_alternative_to_the_uniform_one(tmp_path, width, moment, shear):
    members = f"mark,level,type,span,trib_width\nB,2,beam,10 ft,{width} ft\n"
    live = solve(tmp_path, '[loads.floor]\noccupancy = "office"\n' + level(), members)["members"]["2/B"]["service"]["L"]
    assert (live["M"], live["V"]) == approx((moment, shear))


@pytest.mark.parametrize(
    ("width", "stated", "moment", "warned"),
    [
        (2, "", 0.04 * 100 / 8, True),
        (3.1, "", 0.062 * 100 / 8, False),
        (2, 'concentrated = "0 lb"', 0.04 * 100 / 8, False),
        (2, 'concentrated = "300 lb"', 0.3 * 10 / 4, False),
    ],
)
def test_a_rafter_that_a_worker_would_govern_takes_that_load_or_warns(tmp_path, width, stated, moment, warned):
    members = f"mark,level,type,span,trib_width\nB,2,beam,10 ft,{width} ft\n"
    found = solve(tmp_path, f'[loads.floor]\nroof_live = "20 psf"\n{stated}\n' + level(), members)
    assert found["members"]["2/B"]["service"]["Lr"]["M"] == approx(moment)
    assert any("worker" in warning and "2/B" in warning for warning in found["warnings"]) == warned


def test_the_concentrated_load_on_a_cantilever_reaches_the_supports_with_its_leverage(tmp_path):
    rows = [row(f"G{y}", "girder", (0, y), (15, y)) for y in (0, 2)]
    rows += [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 10) for y in (0, 2)]
    toml = '[loads.floor]\noccupancy = "office"\n' + level(more=f"outline = {ring((0, 0), (15, 2))}")
    found = solve(tmp_path, toml, rows)["foundations"]
    assert (found["C10-0"]["asd"]["P"]["max"], found["C0-0"]["asd"]["P"]["min"]) == approx((3, -1))


def test_every_case_keeps_its_own_peak_when_they_lie_apart(tmp_path):
    loads = "member,level,case,value,at\nB,2,D,1 kip,3 ft\nB,2,D,1 klf,\nB,2,S,1 klf,\n"
    found = solve(tmp_path, level(load=None), [row("B", "beam", (0, 0), (15, 0), bears_on="foundation")], loads)
    service = found["members"]["2/B"]["service"]
    assert (service["S"]["M"], service["D"]["M"]) == approx((15**2 / 8, 7.7**2 / 2))


SNOW = '[snow]\nground = "{} psf"\nCe = 1.0\nCt = 1.0\n[loads.floor]\nroof_live = "1 psf"\n'


def test_the_minimum_snow_is_a_principal_load_but_no_companion(tmp_path):
    # pf = 10.5 psf and pm = 15 psf; the roof's slope of 1 in 12 rules out rain-on-snow.
    toml = '[roof]\nshape = "monoslope"\nslope = "1:12"\nridge = "x"\n' + SNOW.format(15) + level()
    beam = solve(tmp_path, toml, bay(), "member,level,case,value\nS,2,L,1 klf\n")["members"]["2/S"]
    assert beam["service"]["S"]["V"] == approx(0.15 * 15)
    assert beam["lrfd"]["V"]["max"] == approx((1.6 + 0.5 * 0.105) * 15)


def test_partial_snow_on_a_continuous_beam_reaches_its_supports(tmp_path):
    rows = [row(f"G{y}", "girder", (0, y), (40, y)) for y in (0, 20)]
    rows += [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 20, 40) for y in (0, 20)]
    results = solve(tmp_path, NO_REDUCTION + SNOW.format(100) + level(more=f"outline = {ring((0, 0), (40, 20))}"), rows)
    # 0.7 kip/ft on one span and half on the other: R = wL(7/16 − 1/32) at the loaded end.
    reaction = 0.7 * 20 * 13 / 32
    assert results["members"]["2/G0"]["asd"]["M"]["max"] == approx(reaction**2 / 1.4)
    assert results["foundations"]["C0-0"]["service"]["S"]["P"] == approx(reaction)
    assert results["foundations"]["C20-0"]["service"]["S"]["P"] == approx(1.25 * 0.7 * 20)
    assert results["totals"]["S"]["reactions"] == approx(0.07 * 800)
