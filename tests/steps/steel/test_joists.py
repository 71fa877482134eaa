"""Joists against their tables, and joist girders against their designations."""

import pytest

from builder import grids, heading, level_table, write_project
from calcbook.document import Drawing, Facts, Label, Value
from calcbook.reading import read_project
from calcbook.registry import calculate
from calcbook.steps.steel.report import check_parts
from calcbook.units import INCH, KIP, Kind

ROOF = '[loads.roof]\ndead = "10 psf"\nroof_live = "20 psf"\n'
# Each is a section, a span and loads. An 18K5 of 30 ft carries 276 plf, and deflects L/360 under 161 plf.
JOISTS = {
    "plain": ("18K5", 30, "D,120 plf", "L,137 plf"),
    "over": ("18K5", 30, "D,150 plf", "L,137 plf"),
    "long": ("18K5", 37, "D,10 plf"),
    "LH": ("24LH05", 40, "D,200 plf", "L,100 plf"),
    "center": ("18K5", 30, "D,50 plf", "D,1500 lb,15 ft"),
    "small": ("18K5", 30, "D,150 plf", "D,500 lb,15 ft"),
    "drift": ("18K5", 30, "D,150 plf", "S,500 plf,0 ft,8 ft,0 plf"),
    "heap": ("18K5", 30, "D,200 plf", "S,600 plf,0 ft,8 ft,0 plf"),
    "lift": ("18K5", 30, "D,60 plf", "W,-200 plf"),
    "gale": ("18K5", 30, "D,60 plf", "W,-200 plf", "D,-300 plf"),
    "SP": ("18K5SP", 30, "D,150 plf", "S,500 plf,0 ft,8 ft,0 plf"),
    "KCS": ("18KCS2", 30, "D,150 plf"),
    "G": ("36G4N10K", 32, *(f"D,9 kip,{at} ft" for at in (8, 16, 24))),
    "GF": ("36G4N12F", 32, *(f"D,9 kip,{at} ft" for at in (8, 16, 24))),
    "G5": ("36G5N10K", 32, *(f"D,9 kip,{at} ft" for at in (8, 16, 24))),
    "Goff": ("36G4N10K", 32, *(f"D,5 kip,{at} ft" for at in (8, 13, 24))),
    "Gone": ("36G4N10K", 32, "D,9 kip,8 ft"),
    "Gflat": ("20G4N10K", 44, *(f"D,1 kip,{at} ft" for at in (11, 22, 33))),
    "Gline": ("36G4N10K", 32, "D,1 klf"),
}


def judged(folder, toml, members, loads="", effects="", method="asd", units="US"):
    toml = heading(units=units) + f'[steel]\ncode = "AISC 360-22"\nmethod = "{method}"\n' + toml
    outputs = calculate(read_project(write_project(folder, toml, members, loads, effects)), "steel")
    parts = check_parts(outputs["steel"].record, outputs["combinations"].record)
    return {key.removeprefix("2/"): part for key, part in parts.items()}


def stated(folder, **more):
    members = "mark,level,type,section,self_weight,span\n" + "".join(
        f"{mark},2,{'girder' if 'G' in section else 'joist'},{section},0,{span} ft\n"
        for mark, (section, span, *_) in JOISTS.items()
    )
    rows = (f"{mark},{load}" for mark, (_, _, *loads) in JOISTS.items() for load in loads)
    loads = "member,case,value,at,to,end_value\n" + "".join(row + "," * (5 - row.count(",")) + "\n" for row in rows)
    return judged(folder, level_table("2", 12), members, loads, **more)


@pytest.fixture(scope="module")
def parts(tmp_path_factory):
    return stated(tmp_path_factory.mktemp("joists"))


def facts(part):
    return dict(item for block in part.blocks() if isinstance(block, Facts) for item in block.items)


def diagram(part):
    drawings = [block for block in part.blocks() if isinstance(block, Drawing)]
    return [shape.text for each in drawings for shape in each.shapes if isinstance(shape, Label)]


def test_a_uniform_load_is_set_against_the_table(parts):
    checks = parts["plain"].verdict.checks
    assert (checks["flexure"].demand, checks["flexure"].capacity) == pytest.approx((257 * 112.5, 276 * 112.5))
    assert (checks["shear"].demand, checks["shear"].capacity) == pytest.approx((257 * 15, 276 * 15))
    assert checks["live_deflection"].demand == pytest.approx(137 / 161 * INCH)
    assert parts["LH"].verdict.checks["flexure"].ratio == pytest.approx(300 / 363)
    assert parts["over"].verdict.status == "fail" and not diagram(parts["over"])


def test_lrfd_takes_half_as_much_again_in_any_units(tmp_path):
    flexure = stated(tmp_path, method="lrfd", units="SI")["plain"].verdict.checks["flexure"]
    assert flexure.ratio == pytest.approx((1.2 * 120 + 1.6 * 137) / 414)


def test_a_span_beyond_the_table_is_not_checked(parts):
    assert parts["long"].verdict.status == "not checked" and not parts["long"].verdict.checks


def test_a_point_load_is_held_to_the_least_shear_of_the_web(parts):
    floor = 0.25 * 276 * 15
    assert parts["small"].verdict.status == "pass"
    shear = parts["center"].verdict.checks["shear"]
    assert (shear.demand, shear.capacity) == pytest.approx((750 + 50 * 30 / 8, floor))


def test_a_drift_that_reverses_the_shear_is_no_pass_though_its_ratios_are(parts):
    verdict = parts["drift"].verdict
    assert verdict.ratio < 1 and verdict.status == "not checked" and "reverse the shear" in verdict.reason
    labels = diagram(parts["drift"])
    assert {"D", "S", Value(150, Kind.SMALL_LINE_LOAD), Value(8, Kind.LENGTH)} <= set(labels)


def test_a_lower_peak_moment_proves_nothing(parts):
    assert facts(parts["heap"])["Required moment, ASD"][0].value < 276 * 112.5
    assert parts["heap"].verdict.status == "fail"
    assert parts["heap"].verdict.checks["shear"].ratio == pytest.approx((3000 + 2400 * (1 - 8 / 90)) / (276 * 15))


def test_net_uplift_goes_to_the_maker(parts):
    assert parts["lift"].verdict.status == "pass" and "net uplift" in " ".join(parts["lift"].verdict.caveats)
    assert facts(parts["lift"])["Maximum net uplift, ASD"][0].value == pytest.approx(0.6 * (200 - 60))
    assert parts["gale"].verdict.status == "not checked"


@pytest.mark.parametrize("mark", ["SP", "KCS"])
def test_a_special_joist_is_by_its_maker(parts, mark):
    assert parts[mark].verdict.by_others and "D" in diagram(parts[mark])
    shear = 150 * 15 + (2000 * (1 - 8 / 90) if mark == "SP" else 0)
    assert facts(parts[mark])["Required shear, ASD"][0].value == pytest.approx(shear)


def test_a_girder_is_checked_by_the_method_of_its_name(parts):
    checks = parts["G"].verdict.checks
    assert [checks[name].ratio for name in ("panel_load", "flexure", "shear")] == pytest.approx([0.9] * 3)
    assert checks["flexure"].capacity == pytest.approx(160 * KIP) and parts["G"].verdict.status == "pass"
    assert parts["GF"].verdict.status == "fail" and facts(parts["GF"])["Designation needed"] == "36G4N12.6F"


@pytest.mark.parametrize(
    ("mark", "status", "words"),
    [
        ("G5", "fail", "its loads make 4"),
        ("Goff", "not checked", "off its panel points"),
        ("Gone", "not checked", "reverse the shear"),
        ("Gflat", "fail", "24 times its depth"),
    ],
)
def test_a_girder_that_its_name_does_not_fit(parts, mark, status, words):
    assert parts[mark].verdict.status == status and words in parts[mark].verdict.reason


def test_a_stated_girders_line_load_comes_by_its_joists(parts):
    assert parts["Gline"].verdict.checks["panel_load"].demand == pytest.approx(8 * KIP)


@pytest.mark.parametrize(("force", "status"), [("300 lb", "pass"), ("1500 lb", "not checked")])
def test_the_moving_load_may_reverse_the_shear_only_slightly(tmp_path, force, status):
    members = "mark,level,type,section,span,trib_width,load\nJ,2,joist,22K7,30 ft,5 ft,roof\n"
    verdict = judged(tmp_path, f'{ROOF}concentrated = "{force}"\n' + level_table("2", 12), members)["J"].verdict
    assert verdict.status == status and "concentrated live load reverses" in verdict.reason + " ".join(verdict.caveats)


def test_a_given_moment_or_an_unbraced_chord_is_not_checked(tmp_path):
    members = "mark,level,type,section,span,trib_width,load,brace_top\n"
    members += "M,2,joist,22K7,30 ft,5 ft,roof,\nU,2,joist,22K7,30 ft,5 ft,roof,10 ft\n"
    found = judged(tmp_path, ROOF + level_table("2", 12), members, effects="mark,effect,W\nM,M,5 kip-ft\n")
    assert "given for it" in found["M"].verdict.reason and "top chord" in found["U"].verdict.reason


def test_a_framed_roof(tmp_path):
    toml = grids([0, 30], [0, 30]) + ROOF
    members = """mark,level,type,start,end,spacing,until,section,self_weight
C,2,column,A..B-1..2,,,,HSS6x6x1/4,
G1,2,girder,A-1,B-1,,,30G6N3K,40 plf
G2,2,girder,A-2,B-2,,,30G6N3K,40 plf
J,2,joist,A-1,A-2,5 ft,B-1,18K5,
"""
    level = level_table("2", 12, 'load = "roof"', 'deck = "x"')
    found = judged(tmp_path / "plain", toml + level, members)
    assert found["G1"].verdict.checks["panel_load"].demand == pytest.approx(
        (10 * 5 + 20 * 5 * 0.825 + 7.7) * 15 + 40 * 5
    )
    assert {part.verdict.status for part in found.values()} == {"pass"}
    overhung = judged(tmp_path / "overhung", toml + level, members.replace("J,2,joist,A-1,", "J,2,joist,A-1(-3 ft),"))
    assert "simple spans" in overhung["J#2"].verdict.reason
