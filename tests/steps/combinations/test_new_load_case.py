"""A load case planted in a copy of the source, by the steps that a developer takes to add one."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from pytest import approx

from builder import heading, level_table, write_project
from calcbook.storage.resources import PACKAGE

RUN = """
import json, pathlib, sys
from builder import results_of
from samples.combinations import sheets_of
from calcbook.errors import InputError

def least_and_most(folder):
    try:
        post = results_of(pathlib.Path(folder))["members"]["2/C"]
    except InputError as error:
        return str(error)
    for sheet in sheets_of(pathlib.Path(folder)):
        sheet.build()
    return [post[method]["P"][end] for method in ("lrfd", "asd") for end in ("min", "max")]

print(json.dumps([least_and_most(folder) for folder in sys.argv[1:]]))
"""


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def plant(folder, traits="", in_standard=False, decided=True):
    package = shutil.copytree(PACKAGE, folder / "calcbook")
    table = package / "model" / "load_cases.py"
    replace_in(table, 'Case = Literal["D", ', 'Case = Literal["D", "Di", ')
    replace_in(table, '    "L": CaseRow(', f'    "Di": CaseRow("ice load", {traits}),\n    "L": CaseRow(')
    if decided and "permanent" in traits:
        replace_in(table, 'PERMANENT != ("D",)', 'PERMANENT != ("D", "Di")')
    if in_standard:
        for formula, more in (
            ('"1.4D', ' 1.4Di"'),
            ('"0.9D W', ' 0.9Di"'),
            ('"D L', ' Di"'),
            ('"0.6D 0.6W', ' 0.6Di"'),
        ):
            replace_in(package / "standards" / "asce7" / "combinations.py", f'{formula}"', formula + more)


def post_under_ice(folder, *methods, kips=100):
    added = "".join(
        f'[[combinations]]\nname = "Ice {method}"\nmethod = "{method}"\nfactors = {{ D = 1.2, Di = 1 }}\n'
        for method in methods
    )
    members = "mark,level,type,span\nC,2,column,\nB,2,beam,20 ft\n"
    loads = f"member,level,case,value\nC,2,D,10 kip\nC,2,Di,{kips} kip\nB,2,Di,1 klf\n"
    return write_project(folder, heading() + level_table("2", 12) + added, members, loads)


def run_planted(source, *projects):
    paths = os.pathsep.join([str(source), *sys.path])
    command = [sys.executable, "-c", RUN, *map(str, projects)]
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": paths}, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_a_new_case_is_refused_until_each_method_takes_it(tmp_path):
    plant(tmp_path)
    neither, one, both = run_planted(
        tmp_path,
        post_under_ice(tmp_path / "neither"),
        post_under_ice(tmp_path / "one", "lrfd"),
        post_under_ice(tmp_path / "both", "lrfd", "asd"),
    )
    assert "No LRFD combination of ASCE 7-16 takes the load case Di" in neither
    assert "No ASD combination of ASCE 7-16 takes the load case Di" in one
    assert both == approx([9, 112, 6, 112])


@pytest.mark.parametrize(
    ("traits", "expected"),
    [
        ("", [9, 154, 6, 110]),
        ("patterned=True", [9, 154, 6, 110]),
        ("reversible_when_typed=True", [14 - 140, 154, 10 - 100, 110]),
    ],
)
def test_a_new_case_is_arranged_by_its_traits(tmp_path, traits, expected):
    plant(tmp_path, traits, in_standard=True)
    assert run_planted(tmp_path, post_under_ice(tmp_path / "project")) == [approx(expected)]


@pytest.mark.parametrize(("traits", "greatest"), [("", 1.4 * 10), ("permanent=True", 1.2 * 10)])
def test_only_a_permanent_case_counts_where_it_relieves(tmp_path, traits, greatest):
    plant(tmp_path, traits, in_standard=True)
    ((least, most, *_),) = run_planted(tmp_path, post_under_ice(tmp_path / "project", kips=-100))
    assert (least, most) == approx((14 - 140, greatest))


def test_a_second_permanent_case_waits_for_a_decision_on_its_seismic_weight(tmp_path):
    plant(tmp_path, "permanent=True", decided=False)
    with pytest.raises(AssertionError, match="The seismic weight and Ev take D alone"):
        run_planted(tmp_path)
