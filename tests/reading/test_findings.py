from calcbook.errors import Place
from calcbook.reading.findings import Findings
from calcbook.reading.limits import WARNINGS_OF_A_COLUMN


def test_one_doubt_about_several_rows_is_one_named_warning():
    findings = Findings()
    for row in (5, 2, 5):
        findings.warn("ignored-span", Place("members.csv", row, "span"), "Ignored.")
    (warning,) = findings.notes().warnings
    assert (warning.name, warning.text) == ("ignored-span", "members.csv, rows 2, 5, column span: Ignored.")


def test_the_book_hears_of_marks_where_the_typist_hears_of_rows(read):
    rows = "mark,level,type,span,thickness\nB1,2,beam,9 ft,8 in\nB2,2,header,9 ft,8 in"
    notes = read(rows).notes
    assert notes.findings == ("The thickness scheduled for B1, B2 is not used.",)
    assert notes.warning_texts[0].startswith("members.csv, rows 2, 3, column thickness: This is ignored")


def test_the_warnings_past_a_columns_limit_have_a_name_of_their_own():
    findings = Findings()
    for row in range(2, WARNINGS_OF_A_COLUMN + 5):
        findings.warn("unusual-value", Place("members.csv", row, "span"), f"It is {row}.")
    names = [warning.name for warning in findings.notes().warnings]
    assert names == ["unusual-value"] * WARNINGS_OF_A_COLUMN + ["more-warnings"]


def test_the_readers_notes_are_apart_from_its_report(read):
    project = read("", toml='[project]\ncode = "ASCE 7-16"\n')
    assert [warning.name for warning in project.notes.warnings] == ["empty-schedule"]
    assert project.notes.assumptions == ["Risk Category II is assumed."]
