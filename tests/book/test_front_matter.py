"""What the engineer types for the book itself: notes, the title block, the issue and a firm's fonts."""

import pytest

from calcbook.book.notes import note
from calcbook.book.rich import Style
from printed_pages import outside_margins, pages_of
from sample_book import make, plan, project_of, sheet_of

SEALED = {"issued": True, "engineer": "A. Núñez", "license": "OR 12345", "date": "2031-03-01"}


def printed(folder, text):
    (folder / "a.md").write_text(text, "utf-8")
    return str(note(folder, "a.md", "", Style("US", 504, 3))[1]).strip().removeprefix("<p>").removesuffix("</p>")


@pytest.mark.parametrize(
    "text", ["2*3*4 kN", "w*L*L/8", "2**3 + 4**2", "(a+b)*(c+d)*2", "γ*h²*b", "2*-3*.5", "5'*3'*2", "2 * 3 * 4"]
)
def test_an_asterisk_between_operands_is_printed(tmp_path, text):
    assert printed(tmp_path, text) == text


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("*one*, **two** and (*three*)", "<em>one</em>, <strong>two</strong> and (<em>three</em>)"),
        ("**2*3*4 kN**", "<strong>2*3*4 kN</strong>"),
        ("*w*L* is '*it*'", "<em>w*L</em> is '<em>it</em>'"),
    ],
)
def test_emphasis_at_word_boundaries_works(tmp_path, text, html):
    assert printed(tmp_path, text) == html


@pytest.mark.parametrize("key", ["engineer", "license", "date"])
def test_an_issued_book_needs_an_engineer_a_license_and_a_date(tmp_path, key):
    (warning,) = plan(tmp_path, [], project_of(title=SEALED | {key: " "})).warnings
    assert f"Give {key} under [project]" in warning.text
    assert plan(tmp_path, [], project_of(title=SEALED | {key: "", "issued": False})).warnings == ()


@pytest.mark.parametrize(
    ("current", "warned"), [("B", ["Revision B is not in"]), ("", ["The book has a revis"]), (1, [])]
)
def test_a_stated_history_has_the_current_revision(tmp_path, current, warned):
    project = project_of(title=SEALED | {"revision": current}, revisions=[{"revision": "A"}, {"revision": "1"}])
    assert [warning.text[:20] for warning in plan(tmp_path, [], project).warnings] == warned


@pytest.mark.parametrize("units", ["US", "SI"])
def test_long_names_are_whole_in_the_title_block(tmp_path, units):
    title = {
        "name": "Harbor Street Annex, Phase 2 Tenant Improvement and Mezzanine Addition for the Port Authority",
        "firm": "Quayside, Blackwood, Montgomery and Partners, Structural Engineering Consultants International",
        "engineer": "Alejandra Núñez Papadopoulos, PE, SE",
        "checker": "WILLIAM MACDOWELL",
    }
    subject = "Check of the existing canopy and its anchors for the drift from the new mezzanine roof"
    pages = pages_of(make(tmp_path, [sheet_of(title=subject)], project_of(units, title)))
    text = " ".join(pages[5].text.split())
    assert [name for name in (*title.values(), f"Members: {subject}") if name not in text] == []
    assert "…" not in text
    assert outside_margins(pages) == []


@pytest.mark.parametrize(
    ("css", "fonts"),
    [
        ("body{font-family:Arial}", ["Arial"]),
        ("h1 { FONT: italic 700 9pt / 1.2 'Times New Roman', serif !important }", ["Times New Roman", "serif"]),
        (":root { --face: Georgia } h1 { font-family: var(--face) }", ["Georgia"]),
        ("@font-face { font-family: Firm; src: local(Arial) } h1 { font-family: Firm }", ["Firm"]),
        ('@font-face { font-family: "Firm"; src: url(f.ttf) } h1 { font: 9pt firm, "Calcbook Sans", serif }', []),
        ("/* font-family: Arial */ h1 { font-size: 9pt; font-family: inherit }", []),
    ],
)
def test_a_font_of_the_machine_draws_a_warning(tmp_path, css, fonts):
    (tmp_path / "firm.css").write_text(css)
    (tmp_path / "f.ttf").write_bytes(b"")
    warnings = plan(tmp_path, [], project_of(css="firm.css")).warnings
    assert [warning.text.split('"')[1] for warning in warnings] == fonts
    assert all(warning.remedy.startswith("firm.css ") and "@font-face" in warning.remedy for warning in warnings)


def test_so_does_one_in_a_template(tmp_path):
    (tmp_path / "t").mkdir()
    (tmp_path / "t/title_block.html").write_text('<div style="font-family: Arial">Job</div>')
    (warning,) = plan(tmp_path, [], project_of(templates="t")).warnings
    assert warning.finding.startswith('The font "Arial"') and warning.remedy.startswith("t/title_block.html ")
