"""The bound book: its title block, links, front matter and file format."""

import hashlib
import re
import shutil
import subprocess

import pikepdf
import pytest

from calcbook.document import Column, Criterion, Facts, Link, Report, Sheet, Table, Text, Value
from calcbook.errors import CalcbookError
from calcbook.formula import Ref, step, var
from calcbook.model.notes import Caution, Notes, Override
from calcbook.units import Kind
from printed_pages import bookmarks_of, links_of, outside_margins, pages_of
from sample_book import make, project_of, sheet_of

HOSTILE = "<b>x</b> & <!--web--> </style> <svg></svg> {{ 7*7 }}"
TITLE = {
    "name": "Ñandú Ωμέγα Hall",
    "number": 2417,
    "firm": "Quay Engineers",
    "engineer": "A. Núñez",
    "license": "OR 12345",
    "checker": "RB",
    "date": "2031-03-01",
    "revision": "C",
}
REPORT = Report(
    criteria=(Criterion("Wind", "Basic speed", Value(115 * 22 / 15, Kind.WIND_SPEED), Ref("§26.5", False)),),
    headlines=(("Base shear", Value(123_400, Kind.FORCE)),),
)
NOTES = Notes(
    warnings=[Caution("net-uplift", "Footing C3 lifts.")] * 2,
    assumptions=["Diaphragms are rigid."],
    overrides=[Override("The height limit", "Agreed with the city")],
    not_covered=["Cladding pressures."],
)
SHEETS = [
    sheet_of(Text(("Goes to ", Link("member:2/G 1", "the girder"), ".")), id="member:2/B1", title="Beam B1"),
    sheet_of(
        Text(HOSTILE),
        Facts(((HOSTILE, "1"),)),
        Table((Column("From"),), ((Link("member:2/B1", "B1"),), (HOSTILE,))),
        step("x", var("a", 1) + 1, Kind.NUMBER, "Sum", note=HOSTILE).equation,
        id="member:1/G 1",
        title="Girder G1",
        aliases=("member:2/G 1",),
    ),
    sheet_of(Text("Pressures"), id="wind", section="Wind", title="Wind loads"),
]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    history = [{"revision": "A", "description": "For permit"}]
    return make(tmp_path_factory.mktemp("book"), SHEETS, project_of(title=TITLE, revisions=history), [REPORT], NOTES)


def sheet(book, title):
    (number,) = (number for _, name, number in bookmarks_of(book) if name == title)
    return pages_of(book)[number - 1].text


def test_sheets_are_in_the_order_of_their_sections(book):
    assert [(title, number) for _, title, number in bookmarks_of(book)] == [
        ("Cover", 1),
        ("Contents", 2),
        ("Summary of results", 3),
        ("Design criteria", 4),
        ("Assumptions, overrides and limits", 5),
        ("Wind loads", 6),
        ("Beam B1", 7),
        ("Girder G1", 8),
        ("Reference checklist", 9),
        ("Program and input files", 9),
    ]


def test_every_sheet_has_the_title_block(book):
    for number, page in enumerate(pages_of(book), 1):
        for text in ("Ñandú Ωμέγα Hall", "2417", "A. Núñez", "RB", "2031-03-01", "PRELIMINARY", f"{number} of 9"):
            assert text in page.text
        assert (page.width, page.height) == (612, 792)


def test_an_issued_book_on_a4_with_long_names_is_not_preliminary_and_fits(tmp_path):
    title = dict.fromkeys(TITLE, "A very long name " * 6) | {"issued": True}
    history = [{"revision": n, "description": "Changed " * 20} for n in range(8)]
    book = make(tmp_path, [sheet_of(title="Long " * 40)], project_of("SI", title, revisions=history))
    pages = pages_of(book)
    assert not any("preliminary" in page.text.lower() for page in pages)
    assert {(round(page.width), round(page.height)) for page in pages} == {(595, 842)}
    assert outside_margins(pages) == []
    assert sheet(book, "Revision history").count("Changed") == 160


def test_links_lead_to_their_sheets_and_print_the_number(book):
    assert {(here, there) for here, _, there in links_of(book) if here > 3} == {(7, 8), (8, 7), (9, 4)}
    assert [there for here, _, there in links_of(book) if here == 2] == [3, 4, 5, 6, 7, 8, 9, 9]
    assert "M-2" in sheet(book, "Beam B1")
    assert "M-1" in sheet(book, "Girder G1")


def test_a_long_section_goes_to_an_index(tmp_path):
    book = make(tmp_path, [sheet_of(id=f"member:{n}", title=f"Beam {n}") for n in range(170)])
    assert [title for _, title, _ in bookmarks_of(book)][1:4] == ["Contents", "Index", "Index, continued"]
    beams = {number for _, title, number in bookmarks_of(book) if title.startswith("Beam")}
    assert {there for here, _, there in links_of(book) if here in (3, 4)} == beams
    assert outside_margins(pages_of(book)) == []


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ([sheet_of(Text(Link("nowhere", "there")))], 'links to "nowhere"'),
        ([sheet_of(Table((Column("To"),), ((Link("nowhere", "there"),),)))], 'links to "nowhere"'),
        ([sheet_of(), sheet_of(id="other", aliases=("sample",))], 'both named "sample"'),
    ],
)
def test_a_link_that_is_dead_or_ambiguous_stops_the_build(tmp_path, sheets, message):
    with pytest.raises(CalcbookError, match=message):
        make(tmp_path, sheets)
    assert not (tmp_path / "build" / "calcbook.pdf").exists()


def test_the_front_matter_gathers_the_reports(book):
    assert all(text in sheet(book, "Cover") for text in ("Quay Engineers", "OR 12345", "Seal", "For permit"))
    summary, criteria = sheet(book, "Summary of results"), sheet(book, "Design criteria")
    assert "Base shear 123.4 kip" in summary
    assert summary.count("Footing C3 lifts.") == 1
    assert "Basic speed 115 mph §26.5†" in criteria
    assert "not confirmed" in sheet(book, "Reference checklist")
    assert re.search(r"does not determine: .*seismic \(1603.1.5\)", criteria)
    limits = sheet(book, "Assumptions, overrides and limits")
    assert all(text in limits for text in ("Diaphragms are rigid.", "Agreed with the city", "Cladding pressures."))
    assert hashlib.sha256(b"format = 1\n").hexdigest() in sheet(book, "Program and input files")


def test_text_stays_text(book):
    assert sheet(book, "Girder G1").count(HOSTILE) == 4
    html = book.with_suffix(".html").read_text("utf-8")
    assert html.count("&lt;b&gt;x&lt;/b&gt;") == 4
    assert "<b>x" not in html


def test_a_character_that_the_fonts_lack_is_spelled_out_with_a_warning(tmp_path):
    book = make(tmp_path, [sheet_of(Table((Column("東"),), (("e\u0301",),)))], project_of(title={"name": "東 Hall"}))
    assert "[U+6771] Hall" in sheet(book, "Cover")
    assert "[U+6771] é" in sheet(book, "Sample sheet")
    assert "fonts lack some characters of the input (U+6771)" in sheet(book, "Summary of results")


def test_the_web_page_needs_no_other_file(book):
    html = book.with_suffix(".html").read_text("utf-8")
    addresses = re.findall(r'(?:href="|src="|url\(")([^"]*)', html)
    assert all(address.startswith(("#", "data:")) for address in addresses)
    targets = {address[1:] for address in addresses if address.startswith("#")}
    assert len(targets) > 7
    assert targets == set(re.findall(r' id="(sheet-[^"]*)"', html))


def test_the_file_has_what_pdfa_asks_for(book):
    with pikepdf.open(book) as pdf:
        assert pdf.check_pdf_syntax() == []
        assert pdf.open_metadata().pdfa_status == "3B"
        assert pdf.attachments["project.toml"].get_file().read_bytes() == b"format = 1\n"
        assert pdf.Root.AF[0].AFRelationship == "/Source"
        assert pdf.Root.OutputIntents[0].DestOutputProfile.N == 3
        fonts = [item for item in pdf.objects if isinstance(item, pikepdf.Dictionary) and "/FontName" in item]
        assert ["/FontFile2" in font for font in fonts] == [True] * 5


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not installed")
def test_verapdf_passes_it(book):
    run = subprocess.run(["verapdf", "--flavour", "3b", "--format", "text", book], capture_output=True, text=True)
    assert run.stdout.startswith("PASS")


def test_a_table_may_link_to_a_sheet_whose_name_the_fonts_lack(tmp_path):
    target = Sheet("member:東/C1", "Members", "Column 東/C1", (Text("A column."),))
    book = make(tmp_path, [sheet_of(Table((Column("On"),), ((Link(target.id, "東/C1"),),))), target])
    assert "[U+6771]/C1" in sheet(book, "Sample sheet")
