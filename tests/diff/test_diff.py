"""Expected values are closed forms: wL²/8 and wL/2 under 1.2D + 1.6L and D + L."""

import math
from pathlib import Path

import pytest
from click.testing import CliRunner

from builder import write_project
from calcbook.cli import main
from calcbook.cli.starters import write_starter
from calcbook.diff.comparison import Shift, compare
from calcbook.diff.labels import description_of
from calcbook.diff.listing import as_text, listings
from calcbook.diff.revision import read_revision
from calcbook.diff.values import figures, is_number
from calcbook.units import Kind

SETTINGS = """
[project]
name = "Shed"
code = "ASCE 7-16"
units = "US"
risk_category = "II"
[options]
live_reduction = false
[loads.floor]
dead = "50 psf"
live = "50 psf"
[[levels]]
name = "2"
elevation = "10 ft"
load = "floor"
"""
HEADER = "mark,level,type,span,trib_width\n"
BEAMS = HEADER + "B1,2,beam,20 ft,10 ft\nB2,2,beam,20 ft,10 ft\nB3,2,beam,20 ft,10 ft\nB4,2,beam,20 ft,10 ft\n"


@pytest.fixture
def revise(tmp_path):
    def comparison(settings=SETTINGS, members=BEAMS, threshold=0, **schedules):
        for name in ("old", "new"):
            (tmp_path / name).mkdir()
        old = write_project(tmp_path / "old", SETTINGS, BEAMS)
        new = write_project(tmp_path / "new", settings, members, **schedules)
        return compare(read_revision(old), read_revision(new), threshold)

    return comparison


def words(comparison, most=None):
    return " ".join(as_text(listings(comparison, most)).split())


def test_members_are_listed_by_size_of_change_with_those_added_and_removed(revise):
    found = revise(
        members=HEADER + "B1,2,beam,20 ft,11 ft\nB2,2,beam,20 ft,5 ft\nB3,2,beam,20 ft,10 ft\nB5,2,beam,9 ft,1 ft\n"
    )
    assert found.inputs == [
        ("2/B1: tributary width", "10 ft", "11 ft"),
        ("2/B2: tributary width", "10 ft", "5 ft"),
        ("2/B5: added", "", "beam"),
        ("2/B4: removed", "beam", ""),
    ]
    assert [(item.key, item.went_up) for item in found.members.moved] == [("2/B2", False), ("2/B1", True)]
    assert (found.members.added, found.members.removed) == (["2/B5"], ["2/B4"])
    assert found.changed == ("2/B1", "2/B2", "2/B5")
    assert "2/B1 M max kip·ft 70 77 +7 (up 10.0%) 50 55 +5 (up 10.0%) 2/B1 V max kip 14 15.4 +1.4" in words(found)
    assert "And 1 more" in words(found, most=1)


def test_values_have_four_figures_unless_they_would_print_alike(revise):
    rows = "B1,2,beam,20 ft,10.0001 ft,\nB2,2,beam,20 ft,11.23456 ft,123.456 plf\n"
    found = revise(members=HEADER.replace("\n", ",self_weight\n") + rows)
    assert found.inputs[:3] == [
        ("2/B1: tributary width", "10 ft", "10.0001 ft"),
        ("2/B2: tributary width", "10 ft", "11.23 ft"),
        ("2/B2: self-weight", "", "0.1235 kip/ft"),
    ]
    assert "2/B1 M max kip·ft 70 70.001 " in words(found)


def test_naming_the_previous_archive_is_no_change(revise, tmp_path):
    revise()
    old = read_revision(tmp_path / "old")
    new = old._replace(settings=old.settings | {"book": {"previous": "rev-A.zip"}})
    assert words(compare(old, new)) == "No changes."


@pytest.mark.parametrize("example", ["office", "irregular", "podium"])
def test_every_result_of_the_examples_has_words_and_a_kind(example):
    revision = read_revision(Path(__file__).parents[2] / "projects" / example)
    values = {key: value for key, value in figures(revision.results).items() if key != ("units",)}
    first = next(iter(revision.results["members"]))
    found = {key: description_of(key) for key in values if key[0] != "members" or key[1] == first}
    assert [key for key, each in found.items() if each is None] == []
    numbers = [key for key in found if is_number(values[key]) and key[0] != "effects"]
    of_its_check = [key for key in numbers if key[-3:-2] == ("checks",) and key[-1] in ("demand", "capacity")]
    assert [key for key in numbers if found[key].kind is None] == of_its_check  # each check has a kind of its own
    assert len({each.label for each in found.values()}) == len(found)


@pytest.mark.parametrize(
    ("key", "name", "kind"),
    [
        ("level", "top level", None),
        ("a", "zone width a", Kind.LENGTH),
        ("areas.0", "effective area 1", Kind.AREA),
        ("zones.2.negative.0", "zone 2, negative pressure on area 1", Kind.PRESSURE),
    ],
)
def test_the_cladding_under_a_penthouse_has_words_and_a_kind(key, name, kind):
    found = description_of(("wind", "components", "lower", *key.split(".")))
    assert found == (f"Cladding of the lower part: {name}", kind)


def test_row_order_and_spelling_of_units_are_no_change(revise):
    rows = "".join(f"B{n},2,Beam,240 in,3.048 m\n" for n in (4, 3, 2, 1))
    assert words(revise(members=HEADER + rows)) == "No changes."


def test_a_change_of_units_is_not_a_change_of_load(revise):
    found = revise(SETTINGS.replace('"US"', '"SI"'), BEAMS.replace("B1,2,beam,20 ft,10 ft", "B1,2,beam,20 ft,20 ft"))
    (moved,) = found.members.moved
    assert moved.lines[0].lrfd == pytest.approx((70 * 1.3558179, 140 * 1.3558179))
    assert "units differ" in words(found)


def test_a_new_uplift_is_named_though_it_ranks_low(revise):
    found = revise(loads="member,level,case,value\nB1,2,L,5 klf\nB2,2,W,-0.5 klf\n")
    assert [item.key for item in found.members.moved] == ["2/B1", "2/B2"]
    assert "new or has changed sign: 2/B2." in words(found, most=1)
    assert ("2/B1: loads", "", "L 5 kip/ft at 0 ft to 5 kip/ft at 20 ft") in found.inputs
    (least,) = [line for line in found.members.moved[1].lines if line.label == "M min"]
    assert least.lrfd.now == pytest.approx((0.9 * 0.5 - 0.5) * 20**2 / 8)


def test_effects_are_compared(revise):
    found = revise(effects="mark,effect,unit,D,L\nC1,P,kip,10,20\n")
    assert ("Effect C1/P: L", "", "20 kip") in found.inputs
    assert ("Effect C1/P, LRFD: maximum", "kip", None, pytest.approx(44)) in found.others


@pytest.mark.parametrize(
    ("was", "now", "growth"),
    [
        (10, 12, 0.2),
        (-10, -12, 0.2),
        (-10, -5, -0.5),
        (10, None, -1),
        (5, -5, math.inf),
        (1e-13, 1, math.inf),
        (0, 1e-13, 0),
    ],
)
def test_growth_is_of_magnitude(was, now, growth):
    assert Shift(was, now).growth == pytest.approx(growth)


def test_base_shears_foundations_and_ranges_of_a_framed_building(tmp_path):
    old, new = write_starter(tmp_path / "a" / "job"), write_starter(tmp_path / "b" / "job")
    for name, was, now in [("project.toml", "115 mph", "126.5 mph"), ("members.csv", "B-2,,W10x49", "B-2,,W10x60")]:
        (new / name).write_text((new / name).read_text().replace(was, now))
    found = compare(read_revision(old), read_revision(new), 0)
    assert found.inputs[:2] == [
        ("Wind: speed", "115 mph", "126.5 mph"),
        ("C-B2 on 2, Roof: section", "W10x49 (0.049 kip/ft)", "W10x60 (0.06 kip/ft)"),
    ]
    assert not any("weight" in change.what for change in found.inputs)
    assert "Total dead load: applied kip" in words(found)
    assert "Seismic along x: diaphragm force at level Roof kip" in words(found)
    assert [(name, shift.growth) for name, shift in found.base_shears[:2]] == [
        ("Wind along x", pytest.approx(1.1**2 - 1)),
        ("Wind along y", pytest.approx(1.1**2 - 1)),
    ]
    assert "C-B2" in [item.key for item in found.foundations.moved]
    result = CliRunner().invoke(main, ["diff", str(old), str(new)])
    assert result.exit_code == 0
    order = [result.output.index(f"{title}") for title in ("Inputs", "Members:", "Foundations:", "Base shears")]
    assert order == sorted(order)
    assert not (new / "build").exists()


def test_a_mistake_says_which_project_it_is_in(tmp_path):
    old, new = write_starter(tmp_path / "old"), write_starter(tmp_path / "new")
    (new / "members.csv").write_text(HEADER + "B1,2,beam,20,10 ft\n")
    result = CliRunner().invoke(main, ["diff", str(old), str(new)])
    assert (result.exit_code, str(new) in result.output, "row 2" in result.output) == (1, True, True)


NUDGED = HEADER + "B1,2,beam,20 ft,10.09 ft\nB2,2,beam,20 ft,10.1 ft\nB3,2,beam,20 ft,10.3 ft\nB4,2,beam,20 ft,10 ft\n"


@pytest.mark.parametrize(
    ("book", "listed", "counted"),
    [
        ("", ["2/B3", "2/B2"], "Changes under 1% Not listed: 1 member."),
        ('[book]\nchange_threshold = "2.5 %"\n', ["2/B3"], "Changes under 2.5% Not listed: 2 members, "),
    ],
)
def test_a_change_under_the_threshold_is_counted_but_its_input_is_listed(revise, book, listed, counted):
    found = revise(SETTINGS + book, NUDGED, threshold=None)
    assert [item.key for item in found.members.moved] == listed
    assert counted in words(found)
    assert "2/B1: tributary width 10 ft 10.09 ft" in words(found)


def test_a_member_is_flagged_only_for_a_change_of_its_own_or_one_that_reaches_the_threshold(revise):
    settings = SETTINGS.replace('dead = "50 psf"', 'dead = "50.2 psf"')
    assert revise(settings, BEAMS.replace("B2,2,beam,20 ft", "B2,2,beam,20.01 ft"), threshold=None).changed == ("2/B2",)


def test_the_command_takes_a_threshold_and_all_lists_everything(revise, tmp_path):
    revise(members=NUDGED)
    for options, count in (([], 2), (["--threshold", "2%"], 1), (["--all"], 3)):
        result = CliRunner().invoke(main, ["diff", str(tmp_path / "old"), str(tmp_path / "new"), *options])
        assert f"Members: {count} changed" in result.output
    result = CliRunner().invoke(main, ["diff", str(tmp_path / "old"), str(tmp_path / "new"), "--threshold", "2"])
    assert result.exit_code == 2 and "with its sign" in result.output


def test_a_verdict_that_turns_comes_first_however_small_the_change(revise, tmp_path):
    revise(members=NUDGED)

    def judged(name, **verdicts):
        revision = read_revision(tmp_path / name)
        for mark, (status, ratio) in verdicts.items():
            revision.results["members"][f"2/{mark}"]["design"] = {"status": status, "ratio": ratio}
        return revision

    old = judged("old", B1=("pass", 0.5), B3=("pass", 0.5), B4=("pass", 0.999))
    found = compare(old, judged("new", B1=("pass", 0.504), B3=("pass", 0.9), B4=("fail", 1.001)))
    first, _, same_verdict, *_ = listings(found, None)
    assert [row[:2] for row in first.rows] == [("2/B4", "pass to fail")]
    assert [row[0] for row in same_verdict.rows] == ["2/B3"]
    assert "2/B4" in found.changed and found.slight["design ratio"] == 1
