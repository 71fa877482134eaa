import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

from builder import results_of
from calcbook.book.plan import plan_book
from calcbook.cli import main
from calcbook.cli.starters import STARTERS, write_starter
from calcbook.reading import read_project
from calcbook.registry import calculate


def init(folder, options=""):
    return CliRunner().invoke(main, ["init", str(folder), *options.split()])


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def switch_on(folder, start, end=None):
    """Takes the # off every setting between those two texts."""
    settings = folder / "project.toml"
    text = settings.read_text(encoding="utf-8")
    rest = text[text.index(start) : end and text.index(end)]
    edit(settings, rest, re.sub(r"^# (?!previous)(\w+ = |\[)", r"\1", rest, flags=re.MULTILINE))


@pytest.mark.parametrize("shape", ["", "--bays 1x1 --stories 1", "--bays 1x3 --bay-x 17ft --bay-y 6.1m --stories 3"])
@pytest.mark.parametrize("starter", STARTERS)
def test_every_starter_calculates_as_it_is(tmp_path, starter, shape):
    assert init(tmp_path, f"--starter {starter} {shape}").exit_code == 0
    results = results_of(tmp_path)
    assert results["units"] == ("SI" if starter == "si" else "US")
    assert results["foundations"]
    assert all(results[load][axis]["V"] > 0 for load in ("wind", "seismic") for axis in "xy")
    assert shape or results["warnings"] == []


@pytest.mark.parametrize("starter", ["wood", "si"])  # the tutorial's test makes the steel starter's whole book
def test_every_sheet_of_a_starter_can_be_written(tmp_path, starter):
    project = read_project(write_starter(tmp_path, starter))
    assert plan_book(project, tmp_path, calculate(project), tmp_path / "cache").chunks


def test_a_regular_frame_has_the_bays_and_stories_asked_for(tmp_path):
    assert init(tmp_path, "--bays 3x2 --bay-x 25ft --bay-y 20ft --storeys 4 --storey-height 12ft").exit_code == 0
    project, results = read_project(tmp_path), results_of(tmp_path)
    assert [level.elevation for level in project.building.levels] == [12, 24, 36, 48]
    assert len(results["members"]) == 4 * (12 + 8 + 15)
    assert results["members"]["2/C-B2"]["tributary_area"] == pytest.approx(4 * 25 * 20)
    assert results["totals"]["L"]["applied"] == pytest.approx(3 * 75 * 40 * (50 + 15) / 1000)


@pytest.mark.parametrize("starter", STARTERS)
def test_the_settings_in_comments_work_when_switched_on(tmp_path, starter):
    switch_on(write_starter(tmp_path, starter), "format", "# To check the")
    assert read_project(tmp_path).building.levels[-1].zones
    assert results_of(tmp_path)["snow"]["pf"] > 0


@pytest.mark.parametrize("name", ["project.toml", "members.csv", "members.xlsx", "loads.csv"])
def test_init_never_writes_among_an_earlier_project(tmp_path, name):
    (tmp_path / name).write_text("mine")
    result = init(tmp_path)
    assert (result.exit_code, name in result.output) == (1, True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "mine")]


@pytest.mark.parametrize(
    "options", ["--bays 4", "--bays 0x2", "--bays 99x2", "--bay-x 30", "--bay-y 3psf", "--bay-x 1in"]
)
def test_a_bad_layout_is_refused_before_anything_is_written(tmp_path, options):
    result = init(tmp_path / "d", options)
    assert (result.exit_code, options.split()[0] in result.output) == (2, True)
    assert not (tmp_path / "d").exists()


def test_the_project_takes_its_name_from_the_folder(tmp_path):
    assert read_project(write_starter(tmp_path / "Café $5 #2 O'Neil")).title.name == "Café $5 #2 O'Neil"


def test_importing_the_package_and_its_commands_loads_nothing_heavy():
    modules = ", ".join(f"calcbook.cli.{name}" for name in ("init", "diff", "archive", "verify", "sign"))
    loaded = subprocess.check_output([sys.executable, "-c", f"import sys, {modules}; print(*sys.modules)"], text=True)
    assert not {"pandas", "numpy", "pydantic", "pint", "snakemake", "weasyprint", "pyhanko"} & set(loaded.split())


def test_the_beam_starter_is_a_simple_span_on_two_posts(tmp_path):
    assert init(tmp_path, "--starter beam").exit_code == 0
    results = results_of(tmp_path)
    floor = 13 * 40 * (0.25 + 15 / (2 * 13 * 16) ** 0.5)
    assert results["members"]["2/B1"]["service"]["L"]["M"] == pytest.approx((floor + 13 * 20) * 16**2 / 8 / 1000)
    assert (set(results["foundations"]), results["warnings"]) == ({"P1", "P2"}, [])


def test_the_beam_starter_checks_its_beam_posts_and_footings(tmp_path):
    results = results_of(write_starter(tmp_path, "beam"))
    assert results["design"] == {"status": "pass", "passed": 5, "failed": 0, "not_checked": 0, "by_others": 0}


def test_the_beam_starter_fails_on_a_longer_span_until_it_is_sized(tmp_path):
    edit(write_starter(tmp_path, "beam") / "members.csv", "16 ft", "19 ft")
    assert results_of(tmp_path)["members"]["2/B1"]["design"]["status"] == "fail"
    assert CliRunner().invoke(main, ["size", str(tmp_path), "--write"]).exit_code == 0
    assert results_of(tmp_path)["design"]["status"] == "pass"


@pytest.mark.parametrize("post", ["6x6,DF-L No.2", "HSS4x4x1/4,"])
def test_the_beam_starter_switches_to_steel_as_its_comments_say(tmp_path, post):
    switch_on(write_starter(tmp_path, "beam"), "# For steel")
    edit(tmp_path / "members.csv", "5-1/4x14 PSL", "W10x22")
    edit(tmp_path / "members.csv", "6x6,DF-L No.2", post)
    results = results_of(tmp_path)
    assert (results["design"]["status"], results["design"]["passed"], results["warnings"]) == ("pass", 5, [])
    assert results["members"]["2/B1"]["design"]["section"] == "W10x22"


@pytest.mark.parametrize("starter", STARTERS)
def test_a_regular_frame_passes_once_design_is_switched_on_and_it_is_sized(tmp_path, starter):
    assert init(tmp_path, f"--starter {starter} --bays 1x2 --stories 1").exit_code == 0
    switch_on(tmp_path, "# To check the")
    assert CliRunner().invoke(main, ["size", str(tmp_path), "--write"]).exit_code == 0
    results = results_of(tmp_path)
    shear_walls = 4 if starter == "wood" else 0
    assert results["design"]["passed"] == len(results["members"]) + len(results["foundations"]) + shear_walls
    assert [warning[:9] for warning in results["warnings"]] == ([] if shear_walls else ["No frames"])


def test_the_house_starter_has_every_sheet_and_passes_with_no_warning(tmp_path):
    assert init(tmp_path, "--starter house").exit_code == 0
    project = read_project(tmp_path)
    outputs = calculate(project)
    notes = [project.notes, *(output.notes for output in outputs.values() if output)]
    assert [warning.name for each in notes for warning in each.warnings] == []
    design = outputs["design"].record
    assert design.results.design.status == "pass"
    assert {entry.judged.kind for entry in design.entries} == {"member", "shear wall", "footing"}
    assert plan_book(project, tmp_path, outputs, tmp_path / "cache").chunks


def test_a_starter_with_no_bays_refuses_them(tmp_path):
    result = init(tmp_path / "d", "--starter house --bays 2x2")
    assert (result.exit_code, (tmp_path / "d").exists()) == (2, False)


def test_the_first_spellings_still_work_but_are_not_shown(tmp_path):
    old, new = tmp_path / "old" / "job", tmp_path / "new" / "job"
    assert init(old, "--starter timber --storeys 3 --storey-height 9ft").exit_code == 0
    assert init(new, "--starter wood --stories 3 --story-height 9ft").exit_code == 0
    for name in ("project.toml", "members.csv"):
        assert (old / name).read_bytes() == (new / name).read_bytes()
    shown = init(tmp_path, "--help").output
    assert "--stories" in shown and "storey" not in shown and "timber" not in shown
