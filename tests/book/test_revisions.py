"""A revised book: its list of changes, its changed sheets, and the PDF of those alone."""

import re
import shutil

import pikepdf
import pytest
from click.testing import CliRunner

from builder import write_project
from calcbook.book.imprints import imprint
from calcbook.book.plan import imprints_of, plan_book
from calcbook.book.revision import Earlier
from calcbook.cli import main
from calcbook.diff.changes import _folded
from calcbook.document import CheckLine, Checks, Path, Report, Sheet, Text, Value
from calcbook.formula import Ref
from calcbook.model.checks import Check
from calcbook.reading import read_project
from calcbook.registry import STEPS, Output, calculate
from calcbook.storage import decode, encode
from calcbook.units import Kind
from printed_pages import bookmarks_of, links_of, pages_of
from worked_problems import CASES

SETTINGS = """
[project]
name = "Shed"
code = "ASCE 7-16"
revision = "A"
[loads.floor]
dead = "50 psf"
live = "50 psf"
[[levels]]
name = "2"
elevation = "10 ft"
load = "floor"
[book]
detail = "full"
method = "asd"
force_unit = "lb"
"""
HEADER = "mark,level,type,span,trib_width\n"
OLD = HEADER + "B1,2,beam,20 ft,10 ft\nB2,2,beam,20 ft,9 ft\nB3,2,beam,20 ft,8 ft\nB4,2,beam,20 ft,7 ft\n"
NEW = HEADER + "B1,2,beam,20 ft,10 ft\nB2,2,beam,20 ft,9.9 ft\nB3,2,beam,20 ft,8.02 ft\nB5,2,beam,9 ft,1 ft\n"


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    folder = write_project(tmp_path_factory.mktemp("shed"), SETTINGS, OLD)
    assert CliRunner().invoke(main, ["archive", str(folder), "--no-pdf", "-o", str(folder / "A.zip")]).exit_code == 0
    write_project(folder, SETTINGS.replace('"A"', '"B"') + 'previous = "A.zip"\n', NEW)
    assert CliRunner().invoke(main, ["build", str(folder)]).exit_code == 0
    return folder / "build"


def starts(book):
    return {title: number for _, title, number in bookmarks_of(book)}


def test_the_list_has_the_books_method_and_units_and_each_change_leads_to_its_sheet(build):
    book = build / "calcbook.pdf"
    place = starts(book)["Changes since revision A"]
    text = " ".join(pages_of(book)[place - 1].text.split())
    assert "M max lb·ft 45,000 49,500 +4,500 (up 10.0%)" in text  # wL²/8 at 100 psf
    assert "LRFD" not in text and "A.zip" not in text and "Not listed: 1 member" in text
    reached = {there for here, _, there in links_of(book) if here == place}
    assert {starts(book)[f"Beam 2/{mark}"] for mark in ("B2", "B5")} <= reached
    assert starts(book)["Beam 2/B1"] not in reached
    changed, new, removed = re.search(r"Changed \(\d+\): (.*)New \(1\): (.*)Removed \(1\): (.*)", text).groups()
    assert re.findall(r"Beam 2/B\d", changed) == ["Beam 2/B2"]
    assert new.startswith("Beam 2/B5") and removed.startswith("Beam 2/B4")


def test_the_changed_sheets_are_pages_of_the_book_with_their_own_numbers(build):
    book, part = build / "calcbook.pdf", build / "changed-sheets.pdf"
    assert [title for title in starts(part) if title.startswith("Beam 2/")] == ["Beam 2/B2", "Beam 2/B5"]
    with pikepdf.open(book) as whole, pikepdf.open(part) as pdf:
        assert pdf.check_pdf_syntax() == [] and pdf.open_metadata().pdfa_status == "3B"
        texts = {page.label: printed.text for page, printed in zip(whole.pages, pages_of(book), strict=True)}
        assert [texts[page.label] for page in pdf.pages] == [page.text for page in pages_of(part)]
        assert sum(each.get("/Type") == "/Page" for each in pdf.objects if isinstance(each, pikepdf.Dictionary)) == len(
            pdf.pages
        )
    assert all(there for _, _, there in links_of(part))


def test_without_a_previous_revision_the_file_is_withdrawn(build, tmp_path):
    folder = shutil.copytree(build.parent, tmp_path / "copy")
    write_project(folder, SETTINGS, NEW)
    assert CliRunner().invoke(main, ["build", str(folder), "--no-pdf"]).exit_code == 0
    assert not (folder / "build" / "changed-sheets.pdf").exists()


def test_no_sheet_of_an_unchanged_project_is_changed_though_its_steps_were_stored(tmp_path):
    folder = next(case for case in CASES if "[wind]" in (case / "project.toml").read_text("utf-8"))
    project = read_project(folder)
    outputs = calculate(project)
    stored = {
        name: each
        and Output(
            decode(encode(each.record), STEPS[name].record_type), each.notes, decode(encode(each.report), Report)
        )
        for name, each in outputs.items()
    }
    changes = Report(sheets=(Sheet("changes", "Changes", "Changes", ()),))
    earlier = Earlier(imprints_of(project, folder, outputs))
    assert plan_book(project, folder, stored, tmp_path, changes=changes, earlier=earlier).revised == ()
    unknown = plan_book(project, folder, stored, tmp_path, changes=changes, earlier=Earlier(None))
    assert set(unknown.revised) == set(earlier.imprints)


def checked(demand):
    return Checks((CheckLine("Flexure", Check.of(demand=demand, capacity=100, kind=Kind.MOMENT, combination="D")),))


@pytest.mark.parametrize(
    ("was", "now", "differs"),
    [
        (Value(100), Value(100.9), False),
        (Value(100), Value(101.1), True),
        (Value(0), Value(0.001), True),
        (Text("at 1,200.5 ft"), Text("at 1,201.5 ft"), False),
        (Text("J1#100"), Text("J1#101"), True),
        (Ref("§12.81"), Ref("§12.82"), True),
        (Path(((0, 0), (200, 0))), Path(((0, 0), (201, 0))), True),
        (checked(99.9), checked(100.1), True),
        (checked(90), checked(90.2), False),
    ],
)
def test_only_figures_may_differ_a_little(was, now, differs):
    assert imprint("", "", now).differs(imprint("", "", was), 0.01) == differs


def test_joists_of_a_field_that_changed_alike_share_their_rows():
    moment, shear = ("M max", "9", "10"), ("V max", "3", "4")
    rows = [(f"2/J#{number}", *line) for number in (1, 2, 3) for line in (moment, shear)]
    rows += [("2/J#4", *moment), ("2/B1", *moment), ("2/B2", *moment)]
    assert [row[0] for row in _folded(rows)] == ["2/J#1 to #3", "2/J#1 to #3", "2/J#4", "2/B1", "2/B2"]
