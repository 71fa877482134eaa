import re
from pathlib import Path

import pytest

import calcbook
from calcbook.cli.starters import write_starter

EXAMPLES = re.findall(r"```python\n(.*?)```", (Path(__file__).parents[1] / "docs/api.md").read_text("utf-8"), re.DOTALL)


@pytest.fixture
def harbor(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_starter(Path("harbor"))


def test_results_come_as_data_frames(harbor, capsys):
    results = calcbook.build(harbor, pdf=False)
    assert capsys.readouterr().out == ""
    assert (results.pdf, results.units, results.warnings) == (None, "US", [])
    assert results.members.member.nunique() == 34
    assert results.foundations.foundation.nunique() == 6
    dead, live = results.service.set_index(["member", "effect", "case"]).sort_index().value["2/B-A1-1", "M"][["D", "L"]]
    assert dead == pytest.approx(((4.5 / 12 * 145 + 16) * 8 + 35) * 30**2 / 8 / 1000)
    beam = results.members.set_index(["member", "method", "effect"]).loc["2/B-A1-1", "lrfd", "M"]
    assert (beam["max"], beam["unit"]) == (pytest.approx(1.2 * dead + 1.6 * live), "kip·ft")
    shears = results.level_forces.groupby(["load", "axis"]).force.sum()
    assert shears["seismic", "x"] == pytest.approx(results.data["seismic"]["x"]["V"])
    exec(EXAMPLES[0], {})
    assert "C-B1" in capsys.readouterr().out


def test_a_mistake_is_an_input_error_with_its_place(harbor, capsys):
    (harbor / "members.csv").write_text("mark,level,type,span,trib_width\nB1,2,beam,20,10 ft\n")
    with pytest.raises(calcbook.InputError) as caught:
        calcbook.build(harbor, pdf=False)
    place = caught.value.problems[0].place
    assert (place.file, place.row, place.column) == ("members.csv", 2, "span")
    exec(EXAMPLES[1], {"calcbook": calcbook})
    assert "members.csv, row 2" in capsys.readouterr().out


def test_an_empty_table_keeps_its_columns():
    results = calcbook.Results({"units": "SI"}, None)
    assert results.members.query("method == 'lrfd'").empty
    assert results.level_forces.force.sum() == 0


def test_every_public_name_exists():
    assert all(callable(getattr(calcbook, name)) for name in calcbook.__all__)
    assert not hasattr(calcbook, "biuld")
