"""Every file that the book may open is watched, whether or not it is there yet."""

import base64
import io
import zipfile

import pikepdf
import pytest
from click.testing import CliRunner
from PIL import Image

import calcbook
from calcbook.book.plan import plan_sheets
from calcbook.cli import main
from calcbook.errors import CalcbookError
from calcbook.reading import read_project
from calcbook.reading.project import input_files, watched

HEADING = '[project]\ncode = "ASCE 7-16"\n[book]\n'
NOTE = 'inserts = [{ file = "note.md" }]\n'
CSS = 'css = "firm.css"\n'


def png(width):
    data = io.BytesIO()
    Image.new("RGB", (width, 5), "red").save(data, "PNG")
    return data.getvalue()


@pytest.fixture
def project_with(write):
    def project_with(settings, files):
        folder = write(toml=HEADING, more=settings)
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return folder

    return project_with


@pytest.mark.parametrize(
    ("settings", "files", "absent"),
    [
        (NOTE, {"note.md": "![](a.png) ![](data:image/png;base64,AA==)"}, ["a.png"]),
        (NOTE, {"note.md": "| a |\n|---|\n| ![][x] |\n\n[x]: <art/b 1.png>"}, ["art/b 1.png"]),
        (NOTE, {"note.md": "![](../outside.png) ![](a%00.png) ![](a.png)"}, ["a.png"]),
        (NOTE, {"note.md": f"![]({'a' * 5000}.png) `![](code.png)`"}, []),
        ('inserts = [{ file = "notes/n.md" }]', {"notes/n.md": "![](../a.png)"}, ["a.png"]),
        (CSS, {"firm.css": "a { background: url(/x.png), URL( 'a.png' ) } /* url(b.png) */"}, ["a.png"]),
        (CSS, {"firm.css": '@font-face { src: url("fonts/F.ttf") }'}, ["fonts/F.ttf"]),
        (CSS, {"firm.css": "@import 'more.css';"}, []),  # refused, so nothing but an edit of firm.css mends it
        ('templates = "pages"', {"pages/cover.html": ""}, ["pages/"]),
    ],
)
def test_absent_files_are_watched_but_are_no_inputs(project_with, settings, files, absent):
    folder = project_with(settings, files)
    project = read_project(folder)
    assert project.files == input_files(project, folder) == ("project.toml", *files)
    assert watched(project, folder) == (*project.files, *absent)


def test_the_book_opens_just_the_files_that_are_listed(project_with, tmp_path, monkeypatch):
    files = {
        "logo.png": png(1),
        "note.md": "![](art/a.png)",
        "art/a.png": png(2),
        "firm.css": "h1 { background: url(art/b.png) }",
        "art/b.png": png(3),
        "pages/note.html": '{% extends "page.html" %}',
    }
    folder = project_with(f'{NOTE}{CSS}logo = "logo.png"\ntemplates = "pages"', files | {"unused.png": png(4)})
    project, opened, real_open = read_project(folder), set(), type(folder).open

    def noting(path, *args, **kwargs):
        opened.add(path)
        return real_open(path, *args, **kwargs)

    with monkeypatch.context() as patch:
        patch.setattr(type(folder), "open", noting)
        plan_sheets(project, folder, [], [], tmp_path / "chunks")
    inside = {path.relative_to(folder).as_posix() for path in opened if path.is_relative_to(folder)}
    assert inside == set(watched(project, folder)) - {"pages/"} == {"project.toml", *files}


def test_a_name_that_no_file_could_have_is_refused(project_with, tmp_path):
    folder = project_with(NOTE, {"note.md": "![](a%00.png)"})
    with pytest.raises(CalcbookError, match=r"note\.md: This is not a file's name"):
        plan_sheets(read_project(folder), folder, [], [], tmp_path / "chunks")


def image_widths(book):
    with pikepdf.open(io.BytesIO(book)) as pdf:
        streams = (item for item in pdf.objects if isinstance(item, pikepdf.Stream))
        return {int(stream.Width) for stream in streams if stream.get("/Subtype") == "/Image"}


@pytest.mark.parametrize(
    ("settings", "files"),
    [(NOTE, {"note.md": "# Sketch\n\n![](x.png)"}), (CSS, {"firm.css": "h1 { background: url(x.png) }"})],
    ids=["note", "css"],
)
def test_an_image_that_was_named_before_it_existed_never_goes_stale(project_with, tmp_path, settings, files):
    folder = project_with(settings, files)
    with pytest.raises(CalcbookError, match="no such file"):
        calcbook.build(folder, cores=1)

    (folder / "x.png").write_bytes(png(11))
    assert image_widths(calcbook.build(folder, cores=1).pdf.read_bytes()) == {11}

    (folder / "x.png").write_bytes(png(22))
    result = CliRunner().invoke(main, ["archive", str(folder), "-o", str(tmp_path / "issued.zip")])
    assert result.exit_code == 0, result.output
    with zipfile.ZipFile(tmp_path / "issued.zip") as archive:
        assert archive.read("inputs/x.png") == png(22)
        assert image_widths(archive.read("calcbook.pdf")) == {22}
    assert base64.b64encode(png(22)) in (folder / "build" / "calcbook.html").read_bytes()

    (folder / "x.png").unlink()
    with pytest.raises(CalcbookError, match="no such file"):
        calcbook.build(folder, cores=1)
