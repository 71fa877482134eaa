import pytest

from calcbook.document import CheckLine, Checks, Column, Drawing, Facts, Label, Table, Text
from calcbook.document.references import references
from calcbook.formula import Ref, step
from calcbook.model.checks import Check
from calcbook.units import Kind
from sample_book import plan, sheet_of

UNSURE = Ref("§F2", confirmed=False)


def line(title, demand, clause=None):
    return CheckLine(title, Check.of(demand=demand, capacity=1000, kind=Kind.FORCE, combination="1: 1.4D"), clause)


def test_checks_print_their_verdicts_and_mark_the_greatest_ratio():
    table = Checks((line("Shear", 500), line("Bearing", 1000.1), line("Tension", 999.9))).as_table()
    assert [row[4:6] for row in table.rows] == [("0.500", "OK"), ("1.001", "FAILS"), ("1.000", "OK")]
    assert table.marked == ((1, 4),)


def test_checks_reach_the_page(tmp_path):
    manifest = plan(tmp_path, [sheet_of(Checks((line("Shear", 1250, UNSURE),)))])
    (entry,) = (entry for entry in manifest.entries if entry.id == "sample")
    (path,) = tmp_path.rglob(f"{entry.chunk}.html")
    page = path.read_text(encoding="utf-8")
    assert all(words in page for words in ("1.250", "FAILS", "†"))


@pytest.mark.parametrize(
    "block",
    [
        Text(("See ", UNSURE)),
        Facts((("Clause", UNSURE),)),
        Table((Column("A"),), ((("See ", UNSURE),),)),
        Table((Column(UNSURE),), ()),
        Drawing((Label((0, 0), UNSURE),)),
        step("a", 1, Kind.NUMBER, "A value", UNSURE).equation,
        Checks((line("Shear", 1, UNSURE),)),
    ],
)
def test_a_reference_is_found_in_any_block(block):
    assert list(references(sheet_of(block))) == [UNSURE]
