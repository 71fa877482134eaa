"""Follows docs/tutorial.md: runs each command, makes each edit, and looks for each piece of output that it shows."""

import re
import shlex
from pathlib import Path

import pypdfium2
from click.testing import CliRunner

from calcbook.cli import main

TUTORIAL = (Path(__file__).parents[1] / "docs/tutorial.md").read_text(encoding="utf-8")


def edit(path, changes):
    text = path.read_text(encoding="utf-8")
    for old, new in re.findall(r"^-(.*)\n((?:\+.*\n)+)", changes, re.MULTILINE):
        assert text.count(old) == 1, old
        text = text.replace(old, "\n".join(line[1:] for line in new.splitlines()))
    path.write_text(text, encoding="utf-8")


def test_the_tutorial_works_as_typed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, output = [], ""
    for prose, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", TUTORIAL, re.DOTALL):
        named = re.findall(r"`(harbor/\w+\.(?:toml|csv))`", prose)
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
    assert [command for command, _ in failed] == ["check"], failed
    assert Path("harbor/build/calcbook.xlsx").exists()
    book = pypdfium2.PdfDocument(Path("harbor/build/calcbook.pdf").read_bytes())
    text = " ".join(page.get_textpage().get_text_bounded() for page in book)
    assert "Changes since revision A" in text
    assert "PRELIMINARY" not in text
    assert "is issued with no" not in text
