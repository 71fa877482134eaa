"""Follows the tutorials: runs each command, makes each edit, and looks for each piece of output that they show."""

import re
import shlex
from pathlib import Path

import pypdfium2
from click.testing import CliRunner

from calcbook.cli import main

DOCS = Path(__file__).parents[1] / "docs"


def edit(path, changes):
    text = path.read_text(encoding="utf-8")
    for old, new in re.findall(r"^-(.*)\n((?:\+.*\n)+)", changes, re.MULTILINE):
        assert old in text
        text = text.replace(old, "\n".join(line[1:] for line in new.splitlines()))
    path.write_text(text, encoding="utf-8")


def follow(tutorial):
    """The commands that failed, and the text of the last book."""
    failed, output = [], ""
    for prose, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", (DOCS / tutorial).read_text("utf-8"), re.DOTALL):
        named = re.findall(r"`(\w+/\w+\.(?:toml|csv))`", prose)
        if kind == "sh":
            program, *words = shlex.split(block)
            assert program == "calcbook"
            result = CliRunner().invoke(main, words)
            output = " ".join(result.output.split())
            failed += [(words[0], output)] if result.exit_code else []
        elif kind == "text":
            for line in block.splitlines():
                assert " ".join(line.split()) in output
        elif kind == "diff":
            edit(Path(named[-1]), block)
        else:
            Path(named[-1]).write_text(block, encoding="utf-8")
    (book,) = Path().glob("*/build/calcbook.pdf")
    pages = pypdfium2.PdfDocument(book.read_bytes())
    return failed, " ".join(page.get_textpage().get_text_bounded() for page in pages)


def test_the_house_tutorial_works_as_typed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, text = follow("tutorial-house.md")
    assert [command for command, _ in failed] == ["check"], failed
    assert "Changes since revision A" in text and "Header 2/H1" in text
    assert Path("maple/build/changed-sheets.pdf").exists()


def test_the_steel_tutorial_works_as_typed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, text = follow("tutorial-steel.md")
    assert failed == []
    assert "PRELIMINARY" not in text and "There are no warnings" in text
