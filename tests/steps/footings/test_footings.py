"""Footings against closed forms. Figures are in kips and feet, and pressures in psf."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from builder import heading, write_project
from calcbook.errors import InputError
from calcbook.reading import read_project
from calcbook.registry import calculate, collect_results
from calcbook.steps.footings.calc.contact import Contact

ROOT = math.sqrt(3000)
COLUMN = "C,2,column,,,12x12 concrete,0,,"
WALL = 'W,2,wall,"(0 ft, 0 ft)","(40 ft, 0 ft)",8 in concrete,0,,'
STUDS = 'W,2,wall,"(0 ft, 0 ft)","(40 ft, 0 ft)",2x6 exterior stud wall,0,,'
HEAD = "mark,level,type,start,end,section,self_weight,base_plate,fixed,bears_on,base\n"


def column(mark, x, y=0, section="12x12 concrete"):
    return f'{mark},2,column,"({x} ft, {y} ft)",,{section},0,,'


def pad(side=6, thickness=18, bars="7 #6", under="C", name="F1", more=""):
    sides = side if isinstance(side, tuple) else (side, side)
    size = ", ".join(f'"{each} ft"' for each in sides)
    return _type(name, under, f"size = [{size}]", thickness, bars, more)


def strip(width=2, thickness=12, bars="none", under="W", more=""):
    return _type("S1", under, f'width = "{width} ft"', thickness, bars, more)


def _type(name, under, sides, thickness, bars, more):
    keys = f'name = "{name}"\nunder = "{under}"\n{sides}\nthickness = "{thickness} in"\nbars = "{bars}"'
    return f"[[footings.types]]\n{keys}\n{more}\n"


@pytest.fixture
def build(tmp_path):
    def run(
        members, loads, types="", *, soil='bearing = "3000 psf"', footings="", more="", effects="", units="US", below=""
    ):
        toml = (
            f'{heading(units=units)}\n[soil]\n{soil}\n[footings]\nfc = "3000 psi"\n{footings}\n{types}\n{below}'
            f'[[levels]]\nname = "2"\nelevation = "10 ft"\n{more}'
        )
        rows = HEAD + "\n".join([members] if isinstance(members, str) else members)
        write_project(tmp_path, toml, rows, "member,case,value,at\n" + loads.replace("; ", "\n"), effects)
        project = read_project(tmp_path)
        results = collect_results(project, calculate(project))
        run.results = results
        return {key: each["design"] for key, each in results["foundations"].items()}

    return run


def demand(design, name):
    return design["checks"][name]["demand"]


def capacity(design, name):
    return design["checks"][name]["capacity"]


def test_soil_takes_asd_loads_and_the_footings_weight_and_concrete_takes_lrfd(build):
    design = build(COLUMN, "C,D,80 kip,; C,L,4 kip,", pad(), footings='soil_over = "2 ft"')["C"]
    assert demand(design, "soil") == approx(84_000 / 36 + 225 + 220)
    assert demand(design, "flexure") == approx(112 / 6 * 2.5**2 / 2)
    assert design["checks"]["flexure"]["combination"] == "1: 1.4D"
    assert demand(design, "one_way_shear") == approx(112 / 6 * (2.5 - 14.25 / 12))
    assert demand(design, "two_way_shear") == approx(112 * (1 - (26.25 / 72) ** 2))
    assert design["status"] == "pass"


def test_a_net_pressure_counts_only_what_is_added_to_the_overburden(build):
    more = 'soil_over = "2 ft"\nsurcharge = "100 psf"'
    design = build(COLUMN, "C,D,72 kip,", pad(), soil='bearing = "3000 psf"\nnet = true', footings=more)["C"]
    assert demand(design, "soil") == approx(2000 + 100 + 1.5 * (150 - 110))


@pytest.mark.parametrize(
    ("section", "plate", "face"),
    [
        ("12x12 concrete", "", 12),
        ("6x6 douglas fir", "", 5.5),
        ("W12x65", "", 12),
        ("HSS8x8x1/2", "16x16x1 in", 12),
        ("HSS8x8x1/2", "", 8),
    ],
)
def test_the_critical_section_follows_what_stands_on_the_pad(build, section, plate, face):
    design = build(f"C,2,column,,,{section},0,{plate},", "C,D,30 kip,", pad())["C"]
    assert demand(design, "flexure") == approx(42 / 6 * (3 - face / 24) ** 2 / 2)


@pytest.mark.parametrize(
    ("section", "between"), [("8 in concrete", 8), ("8 in grouted cmu", 7.625 / 2), ("2x6 exterior stud wall", 5.5)]
)
def test_the_critical_section_follows_the_wall(build, section, between):
    design = build(WALL.replace("8 in concrete", section), "W,D,3 klf,", strip())["W"]
    assert demand(design, "flexure") == approx(4.2 / 2 * (1 - between / 24) ** 2 / 2)
    assert capacity(design, "flexure") == approx(0.6 * 5 * ROOT * 200 / 12_000)


def test_a_rectangle_bends_most_the_long_way(build):
    design = build(COLUMN, "C,D,60 kip,", pad((8, 4), bars="8 #6"))["C"]
    assert demand(design, "flexure") == approx(84 / 8 * 3.5**2 / 2)


def test_a_small_pad_has_no_negative_shear_and_its_short_bars_do_not_count(build):
    design = build(COLUMN, "C,D,6 kip,", pad(2, 18, "3 #6"))["C"]
    assert demand(design, "one_way_shear") == 0
    assert "two_way_shear" not in design["checks"]
    assert capacity(design, "flexure") == approx(0.6 * 5 * ROOT * 24 * 16**2 / 6 / 12_000)
    assert design["status"] == "pass"


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        (pad(5, 8, "9 #4"), "less than 6 in"),
        (pad(3, 6, "none"), "at least 8 in"),
        (pad(7, 14, "6 #4"), "Minimum steel"),
        (pad(7, 14, "3 #9"), "Spacing"),
        (pad((0.9, 3), 14, "none"), "at least 12 in wide"),
        (pad(0.75, 14, "none"), "smaller than what stands"),
    ],
)
def test_detailing_fails_a_pad_that_cannot_stand_as_plain(build, typed, words):
    design = build(COLUMN, "C,D,70 kip,", typed)["C"]
    assert design["status"] == "fail"
    assert words in design["reason"]


def test_hooks_develop_bars_that_take_earthquake_and_are_too_short_straight(build):
    given = {"soil": 'bearing = "20000 psf"', "footings": 'code = "ACI 318-14"'}
    straight, hooked = (
        build(COLUMN, "C,D,200 kip,; C,E,1 kip,", pad(4.5, 20, "5 #6", more=more), **given)["C"]
        for more in ("", "hooks = true")
    )
    assert capacity(straight, "development") == approx(18)
    assert (straight["status"], hooked["status"]) == ("fail", "pass")


@pytest.mark.parametrize(
    ("water", "lost"), [("", 0), ('water_table = "2 ft"', 62.4 / 2), ('water_table = "0 ft"', 156)]
)
def test_uplift_is_held_by_a_share_of_the_buoyant_weight(build, water, lost):
    soil = f'bearing = "3000 psf"\n{water}'
    design = build(COLUMN, "C,D,5 kip,; C,W,10 kip,", pad(), soil=soil, footings='soil_over = "1 ft"')["C"]
    assert demand(design, "uplift") == approx(6)
    assert capacity(design, "uplift") == approx(0.6 * (5 + 36 * (335 - lost) / 1000))
    assert demand(design, "top_flexure") == approx((10 - 4.5) / 6 * 2.5**2 / 2)


SEISMIC = """[seismic]
SDS = 1.0
SD1 = 0.6
S1 = 0.5
TL = "8 s"
x = { system = "wood shear wall" }
y = { system = "wood shear wall" }
"""
SHAKEN = 'seismic_weight = "10 kip"\n' + SEISMIC


def test_vertical_earthquake_lightens_the_footing_too(build):
    design = build(COLUMN, "C,D,5 kip,; C,E,10 kip,", pad(), more=SHAKEN)["C"]
    assert capacity(design, "uplift") == approx((0.6 - 0.14) * (5 + 36 * 0.225))


def test_plain_footings_are_limited_in_high_seismic_categories(build):
    assert build(COLUMN, "C,D,5 kip,", pad(4, 12, "none"), more=SHAKEN)["C"]["status"] == "not checked"
    assert build(COLUMN, "C,D,5 kip,", pad(3, 12, "none"), more=SHAKEN)["C"]["status"] == "pass"
    assert build(WALL, "W,D,1 klf,", strip(1.5, 10), more=SHAKEN)["W"]["status"] == "not checked"
    assert build(WALL, "W,D,1 klf,", strip(1.5, 10, "2 #4"), more=SHAKEN)["W"]["status"] == "pass"


def test_collateral_holds_nothing_down(tmp_path):
    toml = (
        f'{heading()}\n[soil]\nbearing = "3000 psf"\n[footings]\n{pad()}\n[loads.a]\ndead = "10 psf"\n'
        'collateral = "20 psf"\nlive = "0 psf"\n[[levels]]\nname = "2"\nelevation = "10 ft"\nload = "a"\n'
    )
    members = "mark,level,type,section,self_weight,trib_area\nC,2,column,12x12 concrete,0,100 ft2"
    project = read_project(write_project(tmp_path, toml, members, "member,case,value\nC,W,5 kip"))
    design = collect_results(project, calculate(project))["foundations"]["C"]["design"]
    assert capacity(design, "uplift") == approx(0.6 * (1 + 8.1))


@pytest.mark.parametrize("bears_on", ["", "foundation"])
def test_a_stated_wall_that_gets_no_footing_is_named(tmp_path, bears_on):
    toml = f'{heading()}\n[soil]\nbearing = "3000 psf"\n[footings]\n[[levels]]\nname = "2"\nelevation = "10 ft"\n'
    members = f"mark,level,type,span,section,bears_on\nW,2,wall,8 ft,8 in concrete,{bears_on}"
    project = read_project(write_project(tmp_path, toml, members, "member,case,value\nW,D,1 klf"))
    warnings = collect_results(project, calculate(project))["warnings"]
    assert any("No footing is checked under wall 2/W" in text for text in warnings) == (not bears_on)


def test_net_uplift_warns_only_where_the_footing_does_not_hold(build):
    for wind, warns in ((10, False), (20, True)):
        build(COLUMN, f"C,D,5 kip,; C,W,{wind} kip,", pad())
        assert any("Net uplift" in text for text in build.results["warnings"]) == warns


@pytest.mark.parametrize("moment", [20, 80])
def test_a_moment_tilts_the_pressure_and_then_lifts_an_edge(build, moment):
    design = build(COLUMN, "C,D,40 kip,", pad(), effects=f"mark,effect,unit,D\nC,M,kip-ft,{moment}")["C"]
    force = 48.1
    offset = moment / force
    peak = force / 36 * (1 + offset) if offset <= 1 else 2 * force / (3 * 6 * (3 - offset))
    assert demand(design, "soil") == approx(1000 * peak)
    assert design["checks"]["overturning"]["ratio"] == approx(offset / 3)
    if offset <= 1:
        assert demand(design, "flexure") == approx(
            1.4 * (40 / 6 * 2.5**2 / 2 + moment / 18 * (3 * 2.5**2 / 2 - 2.5**3 / 6))
        )


def test_a_stated_shear_tips_and_slides_a_pad(build):
    given = {
        "soil": 'bearing = "3000 psf"\nfriction = 0.3\npassive = "200 pcf"',
        "effects": "mark,effect,unit,W\nC,V,kip,20",
    }
    design = build(COLUMN, "C,D,40 kip,", pad(), **given)["C"]
    assert (demand(design, "sliding"), capacity(design, "sliding")) == approx((12, 0.3 * 0.6 * 48.1 + 0.2 * 1.125 * 6))
    assert demand(design, "overturning") == approx(12 * 1.5)
    assert design["status"] == "fail"
    assert build(COLUMN, "C,D,40 kip,", pad(), effects=given["effects"])["C"]["status"] == "not checked"
    assert build(COLUMN, "C,D,40 kip,", pad(), footings="restrained = true", **given)["C"]["status"] == "pass"


def test_a_fixed_beam_end_is_not_concentric(build):
    beam = 'B,2,beam,"(0 ft, 0 ft)","(5 ft, 0 ft)",W12x26,0,,start,foundation'
    design = build(beam, "B,D,2 kip,5 ft", pad(under="B"))["B@start"]
    assert design["checks"]["overturning"]["ratio"] == approx(10 / (10.1 * 3))


def test_a_tsunami_is_not_passed_on_the_strength_of_the_concrete_alone(build):
    assert build(COLUMN, "C,D,5 kip,; C,Tsu,2 kip,", pad())["C"]["status"] == "not checked"


def test_a_moment_on_a_wall_is_not_passed(build):
    design = build(WALL, "W,D,1 klf,", strip(), effects="mark,effect,unit,W\nW,M,kip-ft,20")["W"]
    assert design["status"] == "not checked"


def test_contact_is_in_equilibrium_and_never_pulls():
    draw = np.random.default_rng(1)
    force = draw.uniform(1, 100, 200)
    moment = force * draw.uniform(-4.9, 4.9, 200)
    contact = Contact.under(force, moment, 10)
    total, about_end = (each[:, 0] for each in contact.before(np.array(5.0)))
    assert total == approx(force)
    assert about_end == approx(5 * force - moment)
    assert min(contact.first.min(), contact.last.min()) > -1e-9


def test_stated_pads_that_overlap_are_checked_as_one(build):
    designs = build([column("C1", 0), column("C2", 4)], "C1,D,85 kip,; C2,D,85 kip,", pad(under="C?"))
    assert demand(designs["C1"], "soil") == approx(170_000 / 60 + 225)
    assert designs["C2"]["status"] == "fail"
    designs = build([column("C1", 0), column("C2", 4, 4)], "C1,D,20 kip,; C2,D,20 kip,", pad(under="C?"))
    assert designs["C1"]["status"] == "not checked"


def test_unequal_posts_tilt_the_pad_that_they_share(build):
    designs = build([column("C1", 0), column("C2", 5.5)], "C1,D,40 kip,; C2,D,1 kip,", pad(under="C?"))
    force, length = 41 + 0.225 * 69, 11.5
    assert demand(designs["C1"], "soil") == approx(1000 * force / 69 * (1 + 6 * 39 * 2.75 / force / length))
    assert "top_flexure" in designs["C1"]["checks"]


def test_sized_pads_that_would_overlap_become_one(build):
    designs = build([column("C1", 0), column("C2", 3, 4)], "C1,D,120 kip,; C2,D,60 kip,")
    (length, width), thickness = designs["C1"]["size"], designs["C1"]["thickness"]
    assert designs["C1"] == designs["C2"]
    assert designs["C1"]["status"] == "pass"
    assert demand(designs["C1"], "soil") == approx(180_000 / (length * width) + 150 * thickness)
    assert build.results["footings"]["volume"] == approx(length * width * thickness)


@pytest.mark.parametrize("units", ["US", "SI"])
def test_sized_pads_pass_on_a_few_types_and_again_when_stated(build, units):
    draw = random.Random(2)
    loads = {f"C{number}": draw.uniform(10, 330) for number in range(12)}
    members = [column(mark, 30 * number) for number, mark in enumerate(loads)]
    typed = "; ".join(f"{mark},D,{load} kip," for mark, load in loads.items())
    designs = build(members, typed, units=units)
    assert {each["status"] for each in designs.values()} == {"pass"}
    assert len({each["type"] for each in designs.values()}) <= 6
    foot, psf = (1, 1) if units == "US" else (0.3048, 0.04788026)
    for mark, each in designs.items():
        side, thickness = each["size"][0] / foot, each["thickness"] / foot
        assert demand(each, "soil") / psf == approx(1000 * loads[mark] / side**2 + 150 * thickness)
    mark = max(loads, key=loads.get)
    largest = designs[mark]
    side, thickness = largest["size"][0] / foot, largest["thickness"] / foot
    assert 1000 * loads[mark] / (side - 0.5) ** 2 + 150 * thickness > 3000
    again = build(members, typed, pad(side, 12 * thickness, largest["bars"], mark), units=units)[mark]
    assert again["ratio"] == approx(largest["ratio"])


def test_dowels_are_left_to_carry_what_the_concrete_cannot_bear(build):
    design = build(COLUMN, "C,D,400 kip,")["C"]
    assert (design["status"], design["ratio"] <= 1) == ("not checked", True)
    assert "Dowels" in design["reason"]


def test_a_footing_that_no_size_can_serve_fails(build):
    design = build(COLUMN, "C,D,50 kip,", soil='bearing = "300 psf"', footings='soil_over = "3 ft"')["C"]
    assert design["status"] == "fail"
    assert "No footing of a practical size" in design["reason"]


@pytest.mark.parametrize(("wall", "spread"), [(STUDS, 2), (WALL, 12)])
def test_a_point_load_on_a_stated_strip_is_spread_no_farther_than_it_can_go(build, wall, spread):
    design = build(wall, "W,D,1 klf,; W,D,24 kip,20 ft", strip())["W"]
    assert demand(design, "soil") == approx((1000 + 24_000 / spread) / 2 + 150)


def test_a_sized_strip_suits_its_line_load_and_gets_a_pad_under_a_heavy_point(build):
    design = build(STUDS, "W,D,1 klf,; W,D,30 kip,20 ft; W,D,0.5 kip,5 ft")["W"]
    (under,) = build.results["foundations"]["W"]["pads"]
    side, thickness = under["design"]["size"][0], under["design"]["thickness"]
    assert (design["width"], design["status"], under["at"]) == (1, "pass", 20)
    assert demand(design, "soil") == approx(1250 + 100)
    assert demand(under["design"], "soil") == approx((30_000 + 1000 * side) / side**2 + 150 * thickness)


def test_a_post_in_a_wall_shares_its_strip_unless_it_needs_a_pad(build):
    members = [STUDS, column("P1", 10, section="6x6 douglas fir"), column("P2", 30, section="6x6 douglas fir")]
    designs = build(members, "W,D,1 klf,; P1,D,4 kip,; P2,D,30 kip,", strip())
    assert designs["P1"] == designs["W"]
    assert demand(designs["W"], "soil") == approx((1000 + 4000 / 2) / 2 + 150)
    assert designs["P2"]["size"]


def test_a_pad_beside_a_wall_carries_the_wall_off_center(build):
    design = build([STUDS, column("C", 20, 1)], "W,D,2 klf,; C,D,20 kip,", pad() + strip())["C"]
    force = 20 + 12 + 8.1
    assert demand(design, "soil") == approx(1000 * force / 36 * (1 + 12 / force))


def test_strips_side_by_side_are_not_passed(build):
    other = 'V,2,wall,"(0 ft, 1 ft)","(40 ft, 1 ft)",8 in concrete,0,,'
    assert build([WALL, other], "W,D,3 klf,; V,D,3 klf,", strip(under="*"))["W"]["status"] == "not checked"


def test_a_point_that_pulls_lifts_only_what_the_strip_can_cantilever(build):
    design = build(STUDS, "W,W,5 kip,20 ft", strip())["W"]
    reach = math.sqrt(2 * 0.6 * 5 * ROOT * 24 * 100 / 6 / 12 / 300)
    assert (demand(design, "hold_down"), capacity(design, "hold_down")) == approx((3, 0.6 * 0.3 * 2 * reach))
    assert design["status"] == "fail"


def shear_wall(build, section, force, types, dead=2):
    """A wall 10 ft long and high, which takes all of a wind force at its top."""
    frames = "".join(
        f'[[frames]]\nname = "{name}"\nstart = "{start}"\nend = "{end}"\nstiffness = 1\n'
        for name, start, end in (
            ("X", "(0 ft, 0 ft)", "(10 ft, 0 ft)"),
            ("A", "(0 ft, -5 ft)", "(0 ft, 5 ft)"),
            ("B", "(10 ft, -5 ft)", "(10 ft, 5 ft)"),
        )
    )
    more = f'outline = ["(0 ft, -5 ft)", "(10 ft, 5 ft)"]\nseismic_weight = "{force * 5} kip"\n{SEISMIC}{frames}'
    wall = f'W,2,wall,"(0 ft, 0 ft)","(10 ft, 0 ft)",{section},0,,'
    design = build(wall, f"W,D,{dead} klf,", types, more=more, soil='bearing = "3000 psf"\nfriction = 0.5')["W"]
    base = build.results["frames"]["X"]["base"]
    return design, 0.7 * base["rho"] * base["seismic"]


def test_a_strip_under_a_shear_wall_rocks_as_a_rigid_body(build):
    design, shear = shear_wall(build, "8 in concrete", 6, strip(3, 12, "#4 @ 8 in"))
    moment, weight = shear * 11, 20 + 4.5
    assert (demand(design, "overturning"), capacity(design, "overturning")) == approx(
        (moment, 0.46 * weight * 5), rel=0.02
    )
    assert (demand(design, "sliding"), capacity(design, "sliding")) == approx((shear, 0.5 * 0.46 * weight))
    assert demand(design, "soil") == approx(2000 * 0.46 * weight / (9 * (5 - moment / (0.46 * weight))), rel=0.1)


def test_a_framed_pier_pulls_at_its_end(build):
    design, shear = shear_wall(build, "2x6 exterior stud wall", 2, strip(2, 12, "3 #4"), dead=0.2)
    reach = math.sqrt(2 * 0.6 * 5 * ROOT * 24 * 100 / 6 / 12 / 300)
    assert demand(design, "hold_down") == approx(shear * 10 / 9.5 - 0.46)
    assert capacity(design, "hold_down") == approx(0.46 * 0.3 * reach)
    assert any("end post" in text for text in design["caveats"])
    assert design["status"] == "fail"
    assert any("Net uplift" in text for text in build.results["warnings"])
    assert shear_wall(build, "2x6 exterior stud wall", 2, "", dead=0.2)[0]["status"] == "pass"


def test_a_load_near_the_free_end_of_a_short_wall_tips_it(build):
    wall, loads = WALL.replace("40 ft", "6 ft"), "W,D,1 klf,; W,D,20 kip,0.5 ft"
    force = 20 + 6 + 1.8
    assert demand(build(wall, loads, strip())["W"], "soil") == approx(2000 * force / (3 * 2 * (3 - 50 / force)))
    corner = 'V,2,wall,"(0 ft, 0 ft)","(0 ft, 20 ft)",8 in concrete,0,,'
    assert demand(build([wall, corner], loads, strip())["W"], "soil") == approx(1000 * force / 12)
    assert build(wall, loads)["W"]["status"] == "pass"


@pytest.mark.parametrize("at", [0, 1, 5, 6])
def test_a_pull_turns_a_short_strip_about_its_far_end(build, at):
    design = build(STUDS.replace("40 ft", "6 ft"), f"W,W,1.5 kip,{at} ft", strip())["W"]
    assert capacity(design, "hold_down") == approx(0.6 * 1.8 * 3 / max(at, 6 - at))
    assert design["status"] == "fail"


def test_a_corner_lends_only_the_weight_that_its_own_wall_does_not_need(build):
    walls = [STUDS, 'V,2,wall,"(0 ft, 0 ft)","(0 ft, 40 ft)",2x6 exterior stud wall,0,,']
    design = build(walls, "W,W,2 kip,0 ft; V,W,0.2 klf,", strip(under="*"))["W"]
    reach = math.sqrt(2 * 0.6 * 5 * ROOT * 24 * 100 / 6 / 12 / 300)
    assert capacity(design, "hold_down") == approx(0.6 * (0.3 + 0.1) * reach)


def test_a_thin_strip_must_be_strong_enough_to_spread_a_point_load(build):
    given = {"soil": 'bearing = "4000 psf"'}
    design = build(STUDS, "W,L,10 kip,20 ft", strip(1.5, 8), **given)["W"]
    assert demand(design, "flexure_along") == approx(16 / 2 * (1 - 3.5 / 24) ** 2 / 2)
    assert (design["status"], design["governs"]) == ("fail", "flexure_along")
    assert build(STUDS, "W,L,10 kip,20 ft", **given)["W"]["status"] == "pass"


def framed(build, members, loads, types, *, force=1, keys="", length=40, more="", **given):
    """A frame along x from the origin, which takes all of a wind force at its top."""
    frame = f'[[frames]]\nname = "X"\nstart = "(0 ft, 0 ft)"\nend = "({length} ft, 0 ft)"\n{keys}\n'
    level = f'outline = ["(0 ft, -5 ft)", "({length} ft, 5 ft)"]\ndiaphragm = "flexible"\n'
    wind = f'[wind]\n[[lateral_loads]]\nlevel = "2"\ncase = "W"\naxis = "x"\nforce = "{force} kip"\n'
    given = {"soil": 'bearing = "3000 psf"\nfriction = 0.3'} | given
    return build(members, loads, types, more=level + (more or wind) + frame, **given)


def portal(*places):
    beams = [f'B{a},2,beam,"({a} ft, 0 ft)","({b} ft, 0 ft)",W14x90,0,,' for a, b in pairwise(places)]
    return [*(column(f"C{x}", x, section="W14x90") for x in places), *beams]


def test_a_portals_thrust_slides_its_pads(build):
    given = {"force": 0.1, "keys": 'kind = "moment"'}
    design = framed(build, portal(0, 40), "B0,D,1 klf,", pad(under="C*"), **given)["C0"]
    thrust = 40**2 / (4 * 10 * (2 * 10 / 40 + 3))
    assert design["checks"]["sliding"]["ratio"] == approx(thrust / (0.3 * 28.1), rel=0.04)
    assert design["status"] == "fail"
    assert framed(build, portal(0, 40), "B0,D,1 klf,", "", **given)["C0"]["status"] == "pass"
    assert any("Sliding is near its limit" in text for text in build.results["warnings"])


def test_a_footing_that_would_have_to_be_a_block_of_ballast_is_left_to_be_tied(build):
    soil, effects = 'bearing = "3000 psf"\nfriction = 0.3', "mark,effect,unit,W\nC,V,kip,150"
    design = build(COLUMN, "C,D,40 kip,", soil=soil, effects=effects)["C"]
    assert (design["status"], "needs a tie" in design["reason"]) == ("fail", True)


def test_a_pad_in_a_strip_keeps_the_load_that_continuity_brings_it(build):
    members, loads = portal(0, 20, 40), "B0,D,2 klf,; B20,D,2 klf,"
    wall = 'W,2,wall,"(20 ft, 1 ft)","(20 ft, 5 ft)",2x6 exterior stud wall,0,,'
    given = {"force": 0.1, "keys": 'kind = "moment"', "footings": "restrained = true"}
    alone, crossed = (
        demand(framed(build, each, loads, pad(under="C*"), **given)["C20"], "soil")
        for each in (members, [*members, wall])
    )
    assert alone > 1.05 * (40_000 / 36 + 225)
    assert crossed == approx(alone, rel=1e-3)


def test_a_strips_weight_resists_sliding_once_however_many_posts_stand_in_it(build):
    members = [STUDS, column("P1", 0), column("P2", 40)]
    design = framed(build, members, "W,D,0.5 klf,; P1,D,2 kip,; P2,D,2 kip,", strip(), force=4)["W"]
    assert design["checks"]["sliding"]["ratio"] == approx(4 / (0.3 * (24 + 12)))


def test_cantilever_columns_are_not_passed_as_pinned(build):
    seismic = SHAKEN.replace("wood shear wall", "steel special cantilever column")
    design = framed(build, portal(0, 40), "B0,D,0.5 klf,", pad(under="C*"), more=seismic)["C0"]
    assert (design["status"], "cantilever column" in design["reason"]) == ("not checked", True)


def test_piers_act_as_one_only_if_the_strip_can_join_them(build):
    members = [WALL.replace("40 ft", "12 ft"), 'H,2,header,"(4 ft, 0 ft)","(8 ft, 0 ft)",W8x10,0,,']
    given = {"force": 6, "length": 12, "footings": "restrained = true", "soil": 'bearing = "6000 psf"'}
    barred, bare = (framed(build, members, "W,D,1 klf,", strip(2, 18, bars), **given)["W"] for bars in ("4 #6", "none"))
    assert (demand(barred, "overturning"), capacity(barred, "overturning")) == approx((36, 0.6 * 17.4 * 6))
    # It hogs at the second pier, under the first one's moment, all the weight before it, and a triangle of soil.
    weight = 1.2 * 17.4
    touching = 3 * (6 - 60 / weight)
    soil = 2 * weight / touching**2 * (touching - 4) ** 3 / 6
    assert demand(barred, "flexure_along") == approx(weight / 12 * 8**2 / 2 - 30 - soil, rel=0.01)
    assert (barred["status"], bare["status"]) == ("pass", "fail")


def test_a_combined_pad_hogs_between_its_posts(build):
    members = [column(f"C{number}", 5.5 * number) for number in range(3)]
    designs = build(members, "C0,D,60 kip,; C2,D,60 kip,", pad(under="C?"))
    assert demand(designs["C1"], "top_flexure") == approx(84 * 5.5 - 168 / 17 * 8.5**2 / 2, rel=0.05)


@pytest.mark.parametrize(("base", "arm"), [("grade", 5.5), ("-3 ft", 2.5), ("-4 ft", 1.5), ("-12 ft", 5.5)])
def test_a_shear_acts_at_the_columns_foot_above_the_soil_on_its_pad(build, base, arm):
    given = {"footings": 'soil_over = "4 ft"', "effects": "mark,effect,unit,W\nC,V,kip,30"}
    assert demand(build(f"{COLUMN},,{base}", "C,D,40 kip,", pad(), **given)["C"], "overturning") == approx(18 * arm)


def test_a_walls_shear_acts_above_the_soil_on_its_strip(build):
    members, types = [WALL.replace("40 ft", "12 ft")], strip(2, 18, "4 #6")
    design = framed(build, members, "W,D,1 klf,", types, force=5, length=12, footings='soil_over = "3 ft"')["W"]
    assert demand(design, "overturning") == approx(0.6 * 5 * (10 + 3 + 1.5))


@pytest.mark.parametrize(
    ("water", "loads", "status"),
    [(1, "", "not checked"), (13, "", "pass"), (1, "; C,H,-5 kip,", "pass"), (1, "; C,H,-50 kip,", "fail")],
)
def test_a_wet_basement_floor_is_not_passed_without_its_uplift(build, water, loads, status):
    soil = f'bearing = "3000 psf"\nwater_table = "{water} ft"\nplan_area = "400 ft2"'
    assert build(f"{COLUMN},,-12 ft", f"C,D,20 kip,{loads}", pad(), soil=soil)["C"]["status"] == status


def test_a_deep_pad_with_no_basement_is_only_buoyant(build):
    soil = 'bearing = "3000 psf"\nwater_table = "1 ft"\nbasement = "0 ft"'
    assert build(f"{COLUMN},,-12 ft", "C,D,20 kip,", pad(), soil=soil)["C"]["status"] == "pass"


def test_a_pad_lies_under_its_basement_floor_and_so_does_a_beams_seat(build):
    members = [f"{COLUMN},,-10 ft", 'B,B1,beam,"(0 ft, 0 ft)","(20 ft, 0 ft)",W12x26,0,,,foundation']
    designs = build(
        members,
        "C,W,5 kip,; B,W,10 kip,10 ft",
        pad(under="*"),
        soil='bearing = "3000 psf"\nwater_table = "11 ft"',
        footings='soil_over = "2 ft"',
        below='[[levels]]\nname = "B1"\nelevation = "-10 ft"\n',
    )
    weight = 0.6 * 36 * (225 + 220 - 62.4 * 2.5) / 1000
    assert [capacity(each, "uplift") for each in designs.values()] == approx([weight] * 3)


def test_a_buoyant_pad_lifts_off_sooner_and_bends_its_toe_more(build):
    given = {"soil": 'bearing = "6000 psf"\nwater_table = "0 ft"', "effects": "mark,effect,unit,W\nC,M,kip-ft,30"}
    design = build(COLUMN, "C,D,8 kip,", pad(), **given)["C"]
    weight = 0.9 * 36 * 1.5 * (150 - 62.4) / 1000
    # All the soil's push is on the toe.
    assert demand(design, "flexure") == approx(30 - (7.2 + weight) * 0.5 - weight / 6 * 2.5**2 / 2)


def test_a_buoyant_strip_presses_harder_at_its_toe(build):
    given = {"force": 7, "length": 12, "footings": "restrained = true"}
    soil = 'bearing = "9000 psf"\nwater_table = "0 ft"'
    design = framed(build, [WALL.replace("40 ft", "12 ft")], "W,D,1 klf,", strip(4, 12), soil=soil, **given)["W"]
    own = 0.9 * 4 * (150 - 62.4) / 1000
    weight = 12 * (0.9 + own)
    peak = 2 * weight / (3 * (6 - 70 / weight)) - own
    assert demand(design, "flexure") == approx(peak / 4 * (2 - 1 / 3) ** 2 / 2)


def test_a_footing_steeply_above_another_says_so(build):
    members = [column("C1", 0) + ",,-10 ft", column("C2", 20), column("C3", -25)]
    designs = build(members, "C1,D,9 kip,", pad(under="C?"))
    assert [key for key, each in designs.items() if any("30°" in text for text in each["caveats"])] == ["C2"]


def test_a_cantilever_columns_stated_moment_is_not_passed_without_overstrength(build):
    seismic = SHAKEN.replace("wood shear wall", "steel special cantilever column")
    design = build(COLUMN, "C,D,40 kip,", pad(), more=seismic, effects="mark,effect,unit,E\nC,M,kip-ft,50")["C"]
    assert (design["status"], "overstrength" in design["reason"]) == ("not checked", True)


def test_bars_that_take_only_a_moment_from_earthquake_need_their_whole_length(build):
    given = {"footings": 'code = "ACI 318-14"', "effects": "mark,effect,unit,E\nC,M,kip-ft,10"}
    design = build(COLUMN, "C,D,200 kip,", pad(4.5, 20, "5 #6"), soil='bearing = "20000 psf"', **given)["C"]
    assert demand(design, "development") == approx(3 / 40 * 60_000 / ROOT * 0.8 * 0.75 / 2.5)


@pytest.mark.parametrize("bars", ["10 #6", "#6 @ 14.4 in"])
def test_short_bars_that_are_not_banded_count_for_less_but_are_still_the_least_steel(build, bars):
    design = build(COLUMN, "C,D,60 kip,", pad((12, 6), 16).replace('"7 #6"', f'["16 #8", "{bars}"]'))["C"]
    pull = 0.75 * 4.4 * 60
    assert capacity(design, "flexure") == approx(0.9 * pull * (12 - pull / (0.85 * 3 * 144) / 2) / 12)
    assert design["status"] == "pass"


@pytest.mark.parametrize(
    ("method", "name", "expected"), [("asd", "soil", 100_000 / 36 + 450), ("lrfd", "bearing", 100)]
)
def test_the_engineers_own_combinations_count(build, method, name, expected):
    more = f'[[combinations]]\nname = "U"\nmethod = "{method}"\nfactors = {{ D = 2, L = 2 }}\n'
    assert demand(build(COLUMN, "C,D,40 kip,; C,L,10 kip,", pad(), more=more)["C"], name) == approx(expected)


def test_punching_near_the_end_of_a_shared_pad_takes_the_shorter_perimeter(build):
    members, types = [column("C1", 0), column("C2", 2.9)], pad((3, 6), 14, "6 #4", "C?", more="hooks = true")
    design = build(members, "C1,D,20 kip,; C2,D,20 kip,", types)["C1"]
    perimeter = 2 * (18 + 6 + 10.5 / 2) + 22.5
    assert capacity(design, "two_way_shear") == approx(0.75 * 4 * ROOT * perimeter * 10.5 / 1000)


def test_pads_that_differ_only_in_their_bars_share_the_type_with_most(build):
    members = [column(f"C{number}", 30 * number, section="24x24 concrete") for number in range(2)]
    designs = build(
        members, "C0,D,435 kip,; C0,L,100 kip,; C1,D,335 kip,; C1,L,200 kip,", footings='code = "ACI 318-14"'
    )
    assert len({each["type"] for each in designs.values()}) == 1


def test_the_strongest_bars_may_be_stated_in_psi(build):
    assert build(COLUMN, "C,D,40 kip,", pad(), footings='fy = "80000 psi"')["C"]["status"] == "pass"


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"soil": 'water_table = "3 ft"'}, "soil.bearing"),
        ({"types": pad(under="X*")}, "No foundation has this mark"),
        ({"types": pad() + pad(under="*", name="F2")}, "under two types, F1 and F2"),
        ({"types": pad(under="W")}, "A pad cannot go under a wall"),
        ({"types": strip(under="C")}, "only under a wall"),
        ({"types": pad(bars="9 #15")}, "There is no bar #15"),
        ({"types": pad(bars="lots")}, "Give bars by count"),
        ({"types": pad(more='width = "2 ft"')}, "size for a pad, or width for a strip"),
        ({"footings": 'fy = "60 psi"'}, "fy must be"),
        ({"footings": 'code = "ACI 318-11"'}, "The code must be"),
    ],
)
def test_bad_input_is_refused(build, given, words):
    with pytest.raises(InputError, match=words):
        build([COLUMN, WALL], "C,D,5 kip,", **given)
