"""From project.toml to what the book is given."""

import re
from pathlib import Path

import pytest
from pytest import approx

from builder import level, output_of, prism, rectangle, write_project
from calcbook.document import Drawing, Plot, Value
from calcbook.errors import InputError
from samples.wind import along, blow, sheet, stated, tables

DOCS = Path(__file__).parents[3] / "docs"
MANUAL = "".join((DOCS / page).read_text(encoding="utf-8") for page in ("wind.md", "methods/wind.md"))
BUILDING = """
format = 1
[project]
name = "Tower"
code = "ASCE 7-22"
risk_category = "II"
[[levels]]
name = "Roof"
elevation = "200 ft"
outline = ["(0 ft, 0 ft)", "(100 ft, 80 ft)"]
"""


def wind_of(tmp_path, tables):
    return output_of(write_project(tmp_path, BUILDING + tables), "wind")


def test_the_manuals_examples_run(tmp_path):
    examples = re.findall(r"```toml\n(\[wind.*?)```", MANUAL, flags=re.DOTALL)
    assert len(examples) == 3
    for example in examples:
        assert wind_of(tmp_path, example).record.axes["x"].shear > 0


def test_a_bad_key_is_reported_at_its_place(tmp_path):
    with pytest.raises(InputError, match=r"wind\.G"):
        wind_of(tmp_path, '[wind]\nspeed = "115 mph"\nexposure = "C"\nG = "big"')


@pytest.mark.parametrize("method", ["directional", "envelope", "simplified"])
def test_each_axis_sheet_has_its_figures_and_its_parts_add_up(method):
    levels = [level("1", 15, rectangle(0, 0, 120, 90), parapet=3), level("2", 30, rectangle(0, 0, 60, 50))]
    result = blow(levels, roof=("gable", 30, "x"), method=method)
    ids = ["wind", "wind-x", "wind-y", "wind-cases", "wind-roof", "wind-components"]
    assert [one.id for one in result.report.sheets] == ids
    for axis in "xy":
        assert {Drawing, Plot} <= {type(block) for block in sheet(result, f"wind-{axis}").blocks}
        parts = next(table for table in tables(result, f"wind-{axis}") if "each level takes" in table.caption)
        assert sum(row[-1] for row in parts.rows if row[0] != "Ground") == approx(along(result, axis).V)


def test_stated_profiles_alone_give_no_roof_loads_and_say_so():
    result = stated(prism(50, 50, 20))
    assert result.record.cases == ()
    assert "Wind on roofs" in result.notes.not_covered[0]


def test_the_criteria_hold_what_the_building_code_asks_for():
    lines = blow(prism(100, 100, 30)).report.criteria
    found = {line.name if isinstance(line.name, str) else line.name[0]: line.value for line in lines}
    assert found["Allowable stress speed, "].value / found["Basic wind speed, "].value == approx(0.6**0.5)
    assert (found["Risk category"], found["Exposure, all directions"]) == ("II", "C")
    assert found["Internal pressure coefficient, "] == ("±", Value(0.18))
    assert {"Components and cladding, roofs", "Components and cladding, walls"} <= set(found)
