"""Which members a book works, and how its tables fold the rest."""

import pytest
from pytest import approx

from builder import heading, write_project
from calcbook.document import Column, Link, Table, Text, View
from calcbook.document.folding import Bounded, folded_rows
from calcbook.document.marks import levels_text, marks_text
from calcbook.document.sheets import flattened
from calcbook.document.working import worked_briefly
from calcbook.formula import minimum, step, var
from calcbook.reading import read_project
from calcbook.registry import calculate
from calcbook.steps.combinations.report import lazy_sheets, unmatched_patterns
from calcbook.steps.steel.report import check_parts
from calcbook.units import Kind
from framings import FLOOR, bay, level, ring, row, write

GOVERNING = View("governing")
LEVEL = '[[levels]]\nname = "2"\nelevation = "12 ft"\n'


class Book:
    def __init__(self, folder):
        self.project = read_project(folder)
        self.outputs = calculate(self.project)

    def sheets(self, view=GOVERNING, **more):
        combined, steel = self.outputs["combinations"].record, self.outputs["steel"]
        checks = check_parts(steel.record, combined) if steel else {}
        sheets = lazy_sheets(combined, self.project.building, view=view, checks=checks, **more)
        ids = [name for sheet in sheets for name in (sheet.id, *sheet.aliases) if name.startswith("member:")]
        assert sorted(ids) == sorted(f"member:{key}" for key in combined.loaded)
        return sheets

    def titles(self, view=GOVERNING):
        return [each.title for each in self.sheets(view) if each.section in ("Members", "Columns and walls")]

    def blocks(self, name, view=GOVERNING, **more):
        sheet = next(each for each in self.sheets(view, **more) if each.id == name)
        return list(flattened(sheet.build().pieces, view))

    def table(self, name, caption, view=GOVERNING, **more):
        """Its rows, each by the titles of the columns."""
        tables = (each for each in self.blocks(name, view, **more) if isinstance(each, Table))
        table = next(each for each in tables if str(each.caption).startswith(caption))
        titles = [getattr(column.title, "name", column.title) for column in table.columns]
        return [dict(zip(titles, cells, strict=True)) for cells in table.rows]


def beams(folder, klf, toml="", kind="beam", section=""):
    """Simple spans of 20 ft, with a live load on each by its mark."""
    members = "mark,level,type,section,span,brace_top,self_weight,live_limit,total_limit\n"
    members += "".join(f"{mark},2,{kind},{section},20 ft,continuous,0,L/10,L/10\n" for mark in klf)
    loads = "member,case,value\n" + "".join(f"{mark},L,{load} klf\n" for mark, load in klf.items())
    return Book(write_project(folder, heading() + LEVEL + toml, members, loads))


def test_the_worst_of_a_series_is_worked_and_a_folded_row_is_never_less(tmp_path):
    book = beams(tmp_path, {"G2A": 1, "G2B": 1.004, "G3E": 3, "G4": 2, "H1": 0.5, "H2": 0.5})
    assert book.titles() == ["Beam 2/G3E, the worst of 4", "Beam 2/H1, typ."]
    rest = book.table("member:2/G3E", "The others")
    assert [(each["Members"], each["M_a"], each["R_u"]) for each in rest] == [
        ("G2A, G2B", approx(1004 * 20**2 / 8), approx(1.6 * 1004 * 10)),
        ("G4", approx(2000 * 20**2 / 8), approx(1.6 * 2000 * 10)),
    ]
    assert book.titles(View("typical")) == ["Beam 2/G2B, typ.", "Beam 2/G3E", "Beam 2/G4", "Beam 2/H1, typ."]


def test_a_failure_does_not_hide_behind_a_pass_that_is_within_one_percent(tmp_path):
    # A W12x26 has φMp = 139.5 kip·ft (AISC Manual, Table 3-2), which 1.6 w 20² / 8 reaches at w = 1.744 klf.
    toml = '[steel]\ncode = "AISC 360-22"\nmethod = "lrfd"\n'
    book = beams(tmp_path, {"B1": 1.74, "B2": 1.748}, toml, section="W12x26")
    for view in (GOVERNING, View("typical")):
        assert book.titles(view) == ["Beam 2/B1", "Beam 2/B2: FAILS"]


def test_a_spacing_in_sixteenths_makes_no_longer_a_book(tmp_path):
    def shape(name, spacing):
        rows = [row(f"W{y}", "wall", (0, y), (40, y)) for y in (0, 30)]
        rows += [row(f"J{x}", "joist", (x, 0), (x, 30)) for x in (0, 40)]
        rows += [row(f"J{n}a", "joist", (n * spacing, 0), (n * spacing, 30)) for n in range(1, 7)]
        book = Book(write(tmp_path / name, FLOOR + level(deck="x", more=f"outline = {ring((0, 0), (40, 30))}"), rows))
        views = (View("typical"), View("summary"))
        return [len(book.titles(view)) for view in (GOVERNING, *views)], [
            len(book.table("schedule", "Beams", view)) for view in views
        ]

    assert shape("sixteenths", 5 + (8 + 9 / 16) / 12) == shape("sevenths", 40 / 7) == ([2, 3, 0], [2, 2])


@pytest.mark.parametrize("detail", ["governing", "typical", "summary"])
def test_members_that_are_asked_for_are_worked_as_well(tmp_path, detail):
    book = beams(tmp_path, {"B[1]": 1, "B1": 1, "B#2": 2, "B3": 3, "B4": 3})
    view = View(detail, members=("2/b[1]", "B#?", "B4"))
    assert {"member:2/B[1]", "member:2/B#2", "member:2/B4"} <= {each.id for each in book.sheets(view)}
    assert "member:2/B1" not in {each.id for each in book.sheets(view)}
    assert unmatched_patterns(["2/B*", "B[1]", "3/B1", "B[13]"], book.project.framing.members) == ["3/B1", "B[13]"]


def test_a_story_of_a_stack_can_be_asked_for_and_the_schedule_folds_across_levels(tmp_path):
    book = Book(write(tmp_path, FLOOR + level() + level("3", 24), bay(on="2..3")))
    for key in ("2/SW", "3/SW"):
        assert f"Column {key}" in book.titles(View("governing", members=(key,)))
    rows = book.table("schedule", "Beams")
    assert [each["Level"] for each in rows] == ["2, 3", "2, 3"]
    assert levels_text(["Roof", "4", "2", "3"], ["2", "3", "4", "5", "Roof"]) == "2 to 4, Roof"
    changed = book.table("schedule", "Beams", changed=frozenset({"3/S"}))
    assert [each["Mark"] for each in changed if isinstance(each["Mark"], tuple)] == [("Δ ", Link("member:3/S", "S"))]
    by_asd = book.table("schedule", "Beams", View("governing", "asd"))[0]
    assert "M_a" in by_asd
    assert "M_u" not in by_asd


def test_a_sheet_is_built_again_when_one_in_its_table_changes(tmp_path):
    def digests(name, klf):
        return [each.digest for each in beams(tmp_path / name, {"T1": 3, "T2": klf}, kind="truss").sheets()]

    assert not set(digests("before", 1)) & set(digests("after", 2))


def test_the_manufacturer_has_the_loads_of_each_truss(tmp_path):
    book = beams(tmp_path, {"T1": 0.3, "T2": 0.1, "T3": 0.1005}, kind="truss")
    table, note = book.blocks("maker:2/T1")
    assert [each[1:] for each in table.rows] == [("T1", "300"), ("T2, T3", "101")]
    assert isinstance(note, Text)


def test_a_folded_row_keeps_the_least_of_a_minimum_and_never_loses_an_uplift():
    columns = [Bounded(Column("Max", Kind.FORCE), max), Bounded(Column("Min", Kind.FORCE), min)]
    rows = [("A", (1000.0, 0.5)), ("B", (1005.0, -0.2)), ("C", (1020.0, 0.5))]
    assert folded_rows(columns, rows) == [(["A", "B"], (1005.0, -0.2)), (["C"], (1020.0, 0.5))]


def test_only_an_unbroken_run_of_marks_is_given_by_its_ends():
    marks = [*(f"B{number:02}" for number in (7, 8, 9, 10, 11, 13)), "B", "G1", "G2", "#1", "#2"]
    assert marks_text(marks) == "B07 to B11, B13, B, G1, G2, #1, #2"


def test_a_brief_working_leaves_out_only_what_does_not_govern():
    renamed = step("E", var("E_0", 4), Kind.NUMBER, "Renamed")
    low, high = (step(name, renamed * times, Kind.NUMBER, name) for name, times in (("a", 2), ("b", 3)))
    assert [each.symbol for each in worked_briefly(step("c", minimum(high, low), Kind.NUMBER, "c"))] == ["a", "c"]
    both = step("c", minimum(high, low) + high, Kind.NUMBER, "c")
    assert {each.symbol for each in worked_briefly(both)} == {"a", "b", "c"}
