"""What the command line says, and what it loads to say it."""

import asyncio
import importlib
import os
import queue
import subprocess
import sys
import threading

import pytest
from click.testing import CliRunner

import small_building as small
from calcbook import cli
from calcbook.document import Hazard, Report
from calcbook.errors import CalculationError
from calcbook.model import Basis
from calcbook.registry import collect_results
from calcbook.workflow import pango
from calcbook.workflow.build import build

HEAVY = {"numpy", "pandas", "pint", "pydantic", "shapely", "snakemake", "weasyprint", "pikepdf", "jinja2", "rich"}


def calcbook(*arguments):
    return CliRunner().invoke(cli.main, list(map(str, arguments)))


def imported_by(*arguments):
    done = small.python("-X", "importtime", "-m", "calcbook", *arguments)
    lines = [line for line in done.stderr.splitlines() if line.startswith("import time:")]
    return done, {line.rpartition("|")[2].strip() for line in lines}


def test_help_lists_every_command_and_loads_none():
    done, modules = imported_by("--help")
    for name in ("init", "build", "check", "explain", "watch", "diff", "archive", "verify", "sign"):
        assert f"\n  {name} " in done.stdout
        assert calcbook(name, "--help").exit_code == 0
    assert "click" in modules
    assert not modules & {*HEAVY, "msgspec"}


def test_a_cached_build_loads_nothing_heavy_and_still_warns(book):
    done, modules = imported_by("build", book)
    assert "is up to date" in done.stdout
    assert not modules & HEAVY
    warnings = small.read(book)["warnings"]
    assert warnings
    assert all(f"Warning: {warning}" in done.stderr for warning in warnings)


def test_an_input_error_is_a_message_and_starts_no_workflow(book):
    small.edit(book / "members.csv", ",20,", ",twenty,")
    done, modules = imported_by("build", book)
    assert done.returncode == 1
    assert "Error: members.csv, row 2" in done.stderr
    assert "Traceback" not in done.stderr
    assert not modules & {"snakemake", "weasyprint"}


def test_without_pango_the_build_names_the_remedy_and_no_pdf_still_works(book, tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('a banner')\nraise OSError('cannot load library libpango-1.0-0')")
    small.edit(book / "members.csv", ",20,", ",30,")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    done = small.python("-m", "calcbook", "build", book, PYTHONPATH=path)
    assert done.returncode == 1
    assert done.stderr.count(pango.install_command()) == 1
    assert done.stdout == ""
    assert small.outputs(book) == {}
    small.edit(book / "members.csv", ",30,", ",40,")
    done = small.python("-m", "calcbook", "build", book, "--no-pdf", PYTHONPATH=path)
    assert done.returncode == 0
    assert "  ran      reading (members.csv changed)" in done.stdout
    assert all(line.startswith("Warning: ") for line in done.stderr.splitlines())


@pytest.mark.parametrize(
    ("system", "release", "tool"),
    [
        ("darwin", {}, "brew"),
        ("win32", {}, "winget"),
        ("linux", {"ID": "linuxmint", "ID_LIKE": "ubuntu debian"}, "apt-get"),
        ("linux", {"ID": "rocky", "ID_LIKE": "rhel centos fedora"}, "dnf"),
    ],
)
def test_each_system_is_told_its_own_way_to_install_pango(monkeypatch, system, release, tool):
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr("platform.freedesktop_os_release", lambda: release)
    assert tool in pango.install_command().split()


def test_a_fault_of_our_own_is_a_message_too(frame, monkeypatch):
    monkeypatch.setattr(importlib.import_module("calcbook.lateral.wind"), "run", lambda *arguments: 1 / 0)
    small.edit(frame / "project.toml", "115 mph", "130 mph")
    done = calcbook("build", frame, "--no-pdf")
    assert done.exit_code == 1
    assert "ZeroDivisionError" in done.stderr
    assert "Traceback" not in done.output
    assert small.outputs(frame) == {}


@pytest.mark.parametrize("command", [["check"], ["build", "--no-pdf"]])
def test_errors_of_independent_steps_come_together(tmp_path, command):
    floating = "X1,2,beam,A(3 ft)-1(3 ft),A(9 ft)-1(3 ft),19,\n"
    too_tall = small.PROJECT.replace('"24 ft"', '"90 ft"').replace("[wind]", '[wind]\nmethod = "envelope"')
    done = calcbook(*command, small.write(tmp_path, too_tall, small.MEMBERS + floating))
    assert done.exit_code == 1
    assert "X1" in done.stderr
    assert "project.toml, wind" in done.stderr


def test_check_gives_the_builds_warnings_and_writes_nothing(first_frame, tmp_path):
    done = calcbook("check", small.write(tmp_path))
    assert done.exit_code == 0
    assert done.stderr.splitlines() == [f"Warning: {warning}" for warning in small.read(first_frame)["warnings"]]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["members.csv", "project.toml"]


def test_explain_names_the_members_supports(frame):
    assert "C1" in calcbook("explain", frame, "2/B1").stdout
    assert calcbook("explain", frame, "2/B9").exit_code == 1


def test_a_build_inside_a_notebooks_event_loop(book):
    async def cell():
        build([book], pdf=False)

    small.edit(book / "members.csv", ",20,", ",30,")
    asyncio.run(cell())
    assert small.dead_moment(book) == pytest.approx(0.3 * 30**2 / 8)


def test_watch_rebuilds_on_save_and_outlives_a_mistake(book):
    command = [sys.executable, "-m", "calcbook", "watch", str(book), "--no-pdf"]
    lines = queue.SimpleQueue()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        threading.Thread(target=lambda: [lines.put(line) for line in process.stdout], daemon=True).start()

        def wait_for(*phrases):
            for phrase in phrases:
                while phrase not in lines.get(timeout=120):
                    pass

        try:
            wait_for("up to date", "Watching")
            small.edit(book / "members.csv", ",20,", ",twenty,")
            wait_for("members.csv, row 2", "Watching")
            small.edit(book / "members.csv", ",twenty,", ",30,")
            wait_for("Wrote", "Watching")
            assert small.dead_moment(book) == pytest.approx(0.3 * 30**2 / 8)
        finally:
            process.terminate()


def merged(*results):
    return collect_results(Basis("7-16", "US", "II"), {str(n): Hazard(Report(each)) for n, each in enumerate(results)})


def test_results_merge_deeply():
    assert merged({"totals": {"D": 1.0}}, {"totals": {"W": 2.0}}) == {
        "format": 1,
        "units": "US",
        "code": "ASCE 7-16",
        "totals": {"D": 1.0, "W": 2.0},
        "warnings": [],
    }


@pytest.mark.parametrize("second", [2.0, float("nan"), float("inf")])
def test_results_that_clash_or_are_not_finite_are_refused(second):
    with pytest.raises(CalculationError, match=r"totals\.D"):
        merged({"totals": {"D": 1.0}}, {"totals": {"D": second}})
