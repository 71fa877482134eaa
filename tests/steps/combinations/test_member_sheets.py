"""Each sheet's working is checked against the analysis as it is built, so building one is a test of both."""

import pytest

from calcbook.cli.explain import explain
from calcbook.document import Link, Table
from calcbook.errors import CalcbookError
from calcbook.formula import Equation
from calcbook.reading import read_project
from framings import FLOOR, RandomBuilding, bay, level, row, write
from samples.combinations import sheets_of
from worked_problems import CASES

FULL = '[book]\ndetail = "full"\n'


def links(content):
    if isinstance(content, Link):
        yield content.target
    elif isinstance(content, tuple | Table):
        for part in content.rows if isinstance(content, Table) else content:
            yield from links(part)


def check_sheets(folder):
    project, lazy = read_project(folder), sheets_of(folder)
    ids = [name for sheet in lazy for name in (sheet.id, *sheet.aliases)]
    assert len(ids) == len(set(ids))
    assert {f"member:{member.key}" for member in project.framing.members} <= set(ids)
    assert {target for sheet in lazy for target in links(sheet.build().blocks)} <= set(ids)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_worked_problems_have_a_sheet_for_every_member(case):
    check_sheets(case)


@pytest.mark.parametrize("seed", range(8))
def test_random_framing_has_a_sheet_for_every_member(tmp_path, seed):
    check_sheets(RandomBuilding(seed).write(tmp_path))


@pytest.mark.parametrize(("detail", "worked"), [("typical", 3), ("full", 8), ("summary", 0)])
def test_detail_decides_how_many_members_are_worked(tmp_path, detail, worked):
    folder = write(tmp_path, f'[book]\ndetail = "{detail}"\n' + FLOOR + level(), bay())
    check_sheets(folder)
    assert sum(sheet.id.startswith("member:") for sheet in sheets_of(folder)) == worked


def test_a_uniform_beam_is_worked_as_by_hand(tmp_path):
    lazy = sheets_of(write(tmp_path, FLOOR + level(), bay(20, 10)))
    blocks = next(sheet for sheet in lazy if sheet.id == "member:2/S").build().blocks
    found = {block.symbol: block.formula.value for block in blocks if isinstance(block, Equation)}
    expected = {"K_LL": 2, "f_L": 1, "w_D": 500, "w_L": 250, "w_u": 1000, "M_u": 50_000, "V_u": 10_000}
    assert found == pytest.approx(expected | {"w_a": 750, "M_a": 37_500, "V_a": 7500})


def test_an_edit_changes_only_the_sheets_that_it_reaches(tmp_path):
    toml, rows = '[book]\ndetail = "full"\n' + FLOOR + level(), bay()
    before = {sheet.id: sheet.digest for sheet in sheets_of(write(tmp_path, toml, rows))}
    rows[4] |= {"section": "W16x26"}
    after = {sheet.id: sheet.digest for sheet in sheets_of(write(tmp_path, toml, rows[::-1]))}
    changed = {name for name in before if name.startswith("member:") and before[name] != after[name]}
    assert changed == {"member:2/S", "member:2/SW", "member:2/SE"}


def test_a_full_book_follows_each_stack_of_columns_down(tmp_path):
    toml = '[book]\ndetail = "full"\n' + FLOOR + level() + level("3", 24)
    lazy = sheets_of(write(tmp_path, toml, bay(on="2..3")))
    columns = [sheet.id for sheet in lazy if sheet.title.startswith("Column ") and sheet.id.startswith("member:")]
    assert len(columns) == 8
    assert all(name.startswith("member:3/") for name in columns[::2])
    assert columns[1::2] == [name.replace(":3/", ":2/") for name in columns[::2]]


@pytest.mark.parametrize(("detail", "of", "beams", "columns"), [("full", ", level 2", 4, 4), ("summary", "", 2, 1)])
def test_a_long_schedule_parts_beams_from_columns_and_loses_none(tmp_path, monkeypatch, detail, of, beams, columns):
    monkeypatch.setattr("calcbook.steps.combinations.report.members._LONG_SCHEDULE", 7)
    folder = write(tmp_path, f'[book]\ndetail = "{detail}"\n' + FLOOR + level(), bay())
    check_sheets(folder)
    schedules = [sheet.build() for sheet in sheets_of(folder) if sheet.section == "Schedules"]
    assert {
        sheet.title: [(table.caption.split()[0], len(table.rows)) for table in sheet.blocks if isinstance(table, Table)]
        for sheet in schedules
    } == {
        f"Beam schedule{of}": [("Beams", beams), ("Factored", 2)],
        f"Column and wall schedule{of}": [("Columns", columns)],
    }


def test_explain_traces_a_load_up_and_down(tmp_path):
    project = read_project(write(tmp_path, FLOOR + level() + level("3", 24), bay(on="2..3")))
    text = explain(project, "3/s")
    assert "Deck, floor, from 0'-0\" to 30'-0\": area 300 ft², D 30 kip, L 15 kip" in text
    assert "3/SW: area 150 ft², D 15 kip, L 7.5 kip" in text
    assert "3/SE -> 2/SE -> foundation" in text
    with pytest.raises(CalcbookError, match="2/S or 3/S"):
        explain(project, "S")


def test_a_wall_above_is_listed_once_for_each_length(tmp_path):
    rows = [row("W", "wall", (0, 0), (20, 0), "2..3")]
    loads = "member,level,case,value,at,to\nW,3,D,1 klf,0 ft,20 ft\nW,3,L,2 klf,0 ft,8 ft\n"
    lazy = sheets_of(write(tmp_path, FULL + level(load="") + level("3", 24, load=""), rows, loads))
    blocks = next(sheet for sheet in lazy if "member:2/W" in (sheet.id, *sheet.aliases)).build().blocks
    table = next(block for block in blocks if isinstance(block, Table))
    assert [each[1:] for each in table.rows] == [("0'-0\" to 8'-0\"", 1000, 2000), ("8'-0\" to 20'-0\"", 1000, None)]


def test_a_girder_with_many_loads_is_still_worked_by_statics(tmp_path):
    rows = [row("G", "girder", (0, 0), (40, 0)), row("A", "column", (0, 0)), row("B", "column", (40, 0))]
    loads = "member,case,value,at\n" + "".join(f"G,D,1 kip,{at} ft\n" for at in range(4, 40, 4))
    lazy = sheets_of(write(tmp_path, level(load=""), rows, loads))
    blocks = next(sheet for sheet in lazy if sheet.id == "member:2/G").build().blocks
    found = {block.symbol: block.formula.value for block in blocks if isinstance(block, Equation)}
    assert (found["V_A"], found["M_u"]) == pytest.approx((1400 * 4.5, 1400 * (4.5 * 20 - 16 - 12 - 8 - 4)))
