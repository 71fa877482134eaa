"""Notes, other programs' PDFs, and a firm's own logo, CSS and templates."""

import pikepdf
import pytest
from PIL import Image
from pydantic import ValidationError

from calcbook.book.paint import painting
from calcbook.errors import CalcbookError
from calcbook.reading.settings.book import BookSettings
from printed_pages import bookmarks_of, links_of, outside_margins, pages_of
from sample_book import make, plan, project_of, sheet_of

NOTE = """# Canopy *check*

See [the beam](sheet:sample), [a file](other.md) and <script>alert(1)</script>.

![Sketch](images/sketch%201.jpg)

| Item | Load |
|---|--:|
| Glass | 12 psf |
"""


def write(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Image.Image):
            content.save(path)
        else:
            path.write_text(content, "utf-8")


def foreign_pdf(path, **options):
    """A portrait page and a rotated one, in a font that is not embedded."""
    pdf = pikepdf.new()
    font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica)
    for text, rotation in (("Frame run", 0), ("Drift plot", 90)):
        page = pdf.add_blank_page(page_size=(792, 1224))
        page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(F=font))
        page.Contents = pdf.make_stream(f"BT /F 12 Tf 5 1210 Td ({text}) Tj ET".encode())
        page.Rotate = rotation
    pdf.save(path, **options)


def test_a_note_is_numbered_with_the_rest_and_its_image_is_an_input(tmp_path):
    write(tmp_path, {"notes/canopy.md": NOTE, "notes/images/sketch 1.jpg": Image.new("CMYK", (3000, 200))})
    project = project_of(inserts=[{"file": "notes\\canopy.md", "section": "Wind"}])
    assert project.book.files(tmp_path) == ("notes/canopy.md", "notes/images/sketch 1.jpg")
    book = make(tmp_path, [sheet_of()], project)
    assert ("Wind", "Canopy check", 6) in bookmarks_of(book)
    text = pages_of(book)[5].text
    assert all(part in text for part in ("a file and <script>alert(1)</script>", "Glass 12 psf", "M-1", "W-1 · 6 of 8"))
    assert [there for here, _, there in links_of(book) if here == 6] == [7]
    assert outside_margins(pages_of(book)) == []
    with pikepdf.open(book) as pdf:
        (image,) = (item for item in pdf.pages[5].Resources.XObject.as_dict().values() if item.Subtype == "/Image")
        assert (image.ColorSpace, image.Interpolate) == ("/DeviceRGB", False)
        assert "notes/images/sketch 1.jpg" in pdf.attachments


def test_another_programs_pdf_is_numbered_with_the_rest(tmp_path):
    foreign_pdf(tmp_path / "frame.pdf")
    book = make(tmp_path, [], project_of(inserts=[{"file": "frame.pdf", "title": "Frame analysis"}]))
    assert ("Appendix", "Frame analysis", 6) in bookmarks_of(book)
    pages = pages_of(book)
    assert "Frame run" in pages[5].text
    assert all(part in pages[6].text for part in ("Drift plot", "7 of 8", "PRELIMINARY"))
    assert any("“Frame analysis” has fonts that are not embedded" in page.text for page in pages)
    with pikepdf.open(book) as pdf:
        assert pdf.open_metadata().pdfa_status == ""


def test_a_pdf_with_a_password_is_refused(tmp_path):
    foreign_pdf(tmp_path / "frame.pdf", encryption=pikepdf.Encryption(user="secret", owner="secret"))
    with pytest.raises(CalcbookError, match=r"frame\.pdf: This PDF has a password"):
        plan(tmp_path, [], project_of(inserts=[{"file": "frame.pdf"}]))


def test_a_firm_has_its_own_logo_css_and_templates(tmp_path):
    files = {
        "firm/logo.png": Image.new("RGBA", (900, 100)),
        "firm/paper.png": Image.new("RGB", (2, 2), "white"),
        "firm/style.css": 'h1 { text-transform: uppercase; background: url("paper.png") } /* </style> */',
        "firm/pages/title_block.html": '<div class="frame">Job {{ project.name }}<a style="display:block" '
        'href="field:number">-</a></div>',
    }
    write(tmp_path, files)
    project = project_of(logo="firm/logo.png", css="firm/style.css", templates="firm/pages")
    assert set(project.book.files(tmp_path)) == set(files)
    text = pages_of(make(tmp_path, [sheet_of()], project))[5].text
    assert all(part in text for part in ("SAMPLE SHEET", "Job Sample", "6 of 7"))


@pytest.mark.parametrize(
    ("files", "settings", "message"),
    [
        ({}, {"logo": "logo.png"}, "no such file"),
        ({"logo.png": "text"}, {"logo": "logo.png"}, "not an image"),
        ({"a.pdf": "text"}, {"inserts": [{"file": "a.pdf"}]}, "not a PDF"),
        ({"a.md": "![](../secret.png)"}, {"inserts": [{"file": "a.md"}]}, "a.md: .* nothing from outside"),
        ({"a.md": "![](https://example.invalid/a.png)"}, {"inserts": [{"file": "a.md"}]}, "nothing from outside"),
        ({"a.md": "[x](sheet:gone)"}, {"inserts": [{"file": "a.md"}]}, 'links to "gone"'),
        ({"a.css": "h1 { background: url(/secret.png) }"}, {"css": "a.css"}, "a.css: .* nothing from outside"),
        ({"a.css": "@import 'b.css';"}, {"css": "a.css"}, "may not import"),
        ({"a.css": "h1 { colour: red }"}, {"css": "a.css"}, "colour"),
        ({"t/covr.html": ""}, {"templates": "t"}, "covr.html replaces no template"),
        ({"t/cover.html": "{{ nothing }}"}, {"templates": "t"}, "t/cover.html: .*'nothing' is undefined"),
        ({"t/cover.html": "\n{% if %}"}, {"templates": "t"}, "t/cover.html: .* line 2"),
        ({"t/cover.html": "{{ basis.__class__ }}"}, {"templates": "t"}, "unsafe"),
        ({"t/cover.html": "No sheet"}, {"templates": "t"}, "must belong to one sheet"),
    ],
)
def test_a_fault_in_the_projects_own_files_is_named(tmp_path, files, settings, message):
    write(tmp_path, files)
    with pytest.raises(CalcbookError, match=message):
        make(tmp_path, [], project_of(**settings))


def test_nothing_is_read_from_outside_the_project(tmp_path):
    write(tmp_path, {"secret.png": Image.new("RGB", (2, 2))})
    folder, url = tmp_path / "project", (tmp_path / "secret.png").as_uri()
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{url}" width="9" height="9"/></svg>'
    )
    write(folder, {"logo.svg": svg, "t/title_block.html": f'<img src="{url}">'})
    (folder / "link.png").symlink_to(tmp_path / "secret.png")
    for settings in ({"logo": "logo.svg"}, {"templates": "t"}, {"logo": "link.png"}):
        with pytest.raises(CalcbookError, match="outside the project"):
            make(folder, [], project_of(**settings))


@pytest.mark.parametrize("name", ["../logo.png", "/logo.png", "C:\\logo.png", "build/logo.png", ""])
def test_a_path_must_lie_in_the_project(name):
    with pytest.raises(ValidationError):
        BookSettings(logo=name)


def test_svg_that_the_painter_does_not_know_is_left_to_weasyprint():
    svg = '<svg width="9pt" height="9pt" viewBox="0 0 9 9"><path d="{}" {}/></svg>'
    assert painting(svg.format("M1 1h2v3l-2 0Z", "")).operators.endswith(
        "1.00 1.00 m 3.00 1.00 l 3.00 4.00 l 1.00 4.00 l h f"
    )
    assert painting(svg.format("M1 1A2 2 0 0 0 3 3", "")) is None
    assert painting(svg.format("M1 1h2", 'opacity="0.5"')) is None


def test_a_notes_table_breaks_no_number_and_its_lists_keep_their_numbers(tmp_path):
    prose = "The canopy's hangers take all of this load, and the facade takes none of it. " * 2
    table = "|" + " Case |" * 9 + "\n|" + "---|" * 9 + f"\n| {prose} |" + " -2345.678 |" * 8 + "\n"
    write(tmp_path, {"note.md": f"1. First\n\n{table}\n2. Second\n3. Third\n"})
    pages = pages_of(make(tmp_path, [], project_of(inserts=[{"file": "note.md"}])))
    text = next(page.text for page in pages if "Third" in page.text)
    assert text.count("-2345.678") == 8 and "2." in text and "3." in text
    assert outside_margins(pages) == []
    write(tmp_path, {"note.md": "\n\n|" + " 12345.678 |" * 30 + "\n|" + "---|" * 30})
    with pytest.raises(CalcbookError, match=r"note\.md.*3.*too wide"):
        plan(tmp_path, [], project_of(inserts=[{"file": "note.md"}]))


def test_a_comment_that_will_not_print_is_warned_of(tmp_path):
    with pikepdf.new() as pdf:
        remark = pikepdf.Dictionary(Subtype=pikepdf.Name.FreeText, Rect=[0, 0, 90, 20], Contents="Use W24x76")
        pdf.add_blank_page().Annots = [pdf.make_indirect(remark)]
        pdf.save(tmp_path / "run.pdf")
    (warning,) = plan(tmp_path, [], project_of(inserts=[{"file": "run.pdf"}])).warnings
    assert "comments that do not print (its page 1)" in warning.text
