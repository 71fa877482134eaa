"""`calcbook watch` builds on every save that concerns the project, and on no other."""

import shutil
import subprocess
import sys
import time
from contextlib import closing
from unittest.mock import Mock

import pytest

import small_building as small
from calcbook.cli import watch
from calcbook.cli.viewer import Viewer, serving
from calcbook.errors import CalcbookError


def test_watch_rebuilds_on_save_outlives_a_mistake_and_ignores_its_own_log(book):
    log = book / "watch.log"

    def settles_after(builds, phrase):
        deadline = time.monotonic() + 120
        while log.read_text(encoding="utf-8").count("Watching") < builds and time.monotonic() < deadline:
            time.sleep(0.05)
        time.sleep(1)  # long enough for the log to set off another
        *_, last, rest = said = log.read_text(encoding="utf-8").split("Watching")
        assert (len(said) - 1, phrase in last, "\n" in rest.strip()) == (builds, True, False)

    command = [sys.executable, "-m", "calcbook", "watch", str(book), "--no-pdf", "--cores=1"]
    with log.open("wb") as output, subprocess.Popen(command, stdout=output, stderr=output) as process:
        try:
            settles_after(1, "up to date")
            small.edit(book / "members.csv", ",20,", ",twenty,")
            settles_after(2, "members.csv, row 2")
            small.edit(book / "members.csv", ",twenty,", ",30,")
            settles_after(3, "Wrote")
            assert small.dead_moment(book) == pytest.approx(0.3 * 30**2 / 8)
            assert "reading" in small.read(book, "run.json")["ran"]
        finally:
            process.terminate()


def test_only_a_file_that_the_project_names_sets_off_a_build(book, capsys):
    def builds_for(name, text):
        (book / name).write_text(text, encoding="utf-8")
        builds.answer({name}, first=False)
        return "Watching" in capsys.readouterr().out

    builds = watch._Builds(book, pdf=False, cores=1)
    assert builds_for("project.toml", small.ONE_BEAM.replace("detail", 'inserts = [{ file = "note.md" }]\ndetail'))
    assert builds_for("note.md", "![](x.svg)")
    assert not any(builds_for(name, "Wrote it") for name in ("project.log", "members.log", "log.txt", "other.md"))
    assert builds_for("x.svg", "<svg/>")
    assert builds_for("loads.csv", "member,level,case,value,at\nB1,2,D,2 kip,10 ft\n")


@pytest.mark.parametrize("lose", [shutil.rmtree, lambda folder: folder.rename(folder.with_name("renamed"))])
def test_watch_stops_when_its_folder_goes(tmp_path, monkeypatch, lose):
    folder = small.write(tmp_path / "project")
    monkeypatch.setattr(watch._Builds, "answer", lambda *_, first: lose(folder))
    with pytest.raises(CalcbookError, match="renamed, moved or deleted"):
        watch.watch(folder, pdf=False, cores=1)


def test_the_page_comes_before_the_pdf_says_so_and_is_the_page_that_is_published(book, monkeypatch):
    def show_early(html):
        Viewer.show_early(viewer, html)
        early.append((html, viewer.state(), (book / "build" / "calcbook.pdf").exists()))

    early = []
    with serving(0) as viewer, closing(watch._Builds(book, pdf=True, cores=1, viewer=viewer)) as builds:
        monkeypatch.setattr(viewer, "show_early", show_early)
        for before, after in ((",20,", ",30,"), (",30,", ",25,")):
            small.edit(book / "members.csv", before, after)
            builds.answer({"members.csv"}, first=not early)
            html, state, had_pdf = early[-1]
            assert (state["building"], state["pdfPending"], had_pdf) == (True, True, False)
            assert html == (book / "build" / "calcbook.html").read_bytes()
            assert viewer.state() == state | {"building": False, "pdfPending": False}

        monkeypatch.setattr("calcbook.book.bind.bind_book", Mock(side_effect=CalcbookError("It cannot be bound.")))
        small.edit(book / "members.csv", ",25,", ",30,")
        builds.answer({"members.csv"}, first=False)
        assert (len(early), b"It cannot be bound." in viewer.page.body, b"<main>" in viewer.page.body) == (
            3,
            True,
            False,
        )
