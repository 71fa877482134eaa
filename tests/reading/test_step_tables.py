"""A step's table reaches the reader, the project and the schema from its own folder."""

import subprocess
import sys

from calcbook.reading.project import SLICES
from calcbook.registry import PROJECT, STEPS

ICE = """
from calcbook.parsing.tables import Length, Table

class Ice(Table):
    needs_risk_category = True
    keys_by_name = ("factors",)
    thickness: Length
    factors: dict[str, float] = {}

class Cable(Table):
    length: Length

TABLES = {"ice": Ice, "cables": list[Cable]}
"""
WITH_ICE = """
import json, sys
import pytest
import calcbook.steps
from calcbook import registry, storage
from calcbook.errors import InputError

steps, sound, lacking = sys.argv[1:]
calcbook.steps.__path__.append(steps)
registry.STEPS["ice"] = registry.Step("ice", {})

from calcbook.reading import read_project
from calcbook.reading.project import SLICES, Project
from calcbook.reading.settings.root import json_schema

project = read_project(sound)
assert (project.slice("ice").thickness, project.slice("ice").factors) == (0.5, {"2.5": 3})
assert [cable.length for cable in project.slice("cables")] == [40]
assert storage.decode(storage.encode(project), Project) == project
for name in ("ice", "cables"):
    assert storage.decode(storage.encode(project.slice(name)), SLICES[name]) == project.slice(name)
    assert name in json.loads(json_schema())["properties"]
with pytest.raises(InputError, match=r"required with .ice."):
    read_project(lacking)
"""


def test_a_new_step_needs_no_edit_of_the_reader(write, tmp_path):
    (tmp_path / "steps" / "ice").mkdir(parents=True)
    (tmp_path / "steps" / "ice" / "settings.py").write_text(ICE)
    tables = '[ice]\nthickness = "6 in"\nfactors = { 2.5 = 3 }\n[[cables]]\nlength = "40 ft"\n'
    folders = write(more=tables), write(toml='[project]\ncode = "ASCE 7-16"\n', more=tables)
    command = [sys.executable, "-c", WITH_ICE, tmp_path / "steps", *folders]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_all_that_a_step_asks_of_the_project_is_a_slice():
    needs = {need.partition(".") for step in STEPS.values() for need in (*step.needed, *step.only_with)}
    assert {name for source, _, name in needs if source == PROJECT} <= set(SLICES)
