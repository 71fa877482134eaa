"""A one-bay, two-story project for tests of the workflow, and ways to look at what a build left."""

import json
import os
import subprocess
import sys

from click.testing import CliRunner

from builder import grids, heading, level_table, write_project
from calcbook import cli

_HEADING = heading(name="One bay") + '[book]\ndetail = "full"\n'
_FLOOR = '[loads.floor]\ndead = "60 psf"\nlive = "50 psf"\n'
PROJECT = (
    _HEADING
    + grids(x=(0, 20), y=(0, 10))
    + _FLOOR
    + '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n'
    + level_table("2", 12, 'load = "floor"', 'deck = "y"')
    + level_table("R", 24, 'load = "roof"', 'deck = "y"', 'outline = ["A-1", "B-2"]')
    + '[wind]\nspeed = "115 mph"\nexposure = "C"\nenclosure = "enclosed"\n'
    + '[seismic]\nSDS = 0.3\nSD1 = 0.12\nS1 = 0.08\nTL = "8 s"\nx.system = "steel special moment frame"\n'
)
MEMBERS = """mark,level,type,start,end,self_weight (plf),remarks
C1,2..R,column,A-1,,31,
C2,2..R,column,B-1,,31,
C3,2..R,column,A-2,,31,
C4,2..R,column,B-2,,31,
B1,2,beam,A-1,B-1,26,first
B2,2,beam,A-2,B-2,22,
B3,R,beam,A-1,B-1,14,
B4,R,beam,A-2,B-2,16,
"""
# No book is smaller than that of one stated beam.
ONE_BEAM = _HEADING + _FLOOR + level_table("2", 12, 'load = "floor"')
ONE_BEAM_MEMBERS = "mark,level,type,span (ft),trib_width (ft)\nB1,2,beam,20,5\n"
SMALLEST = (ONE_BEAM, ONE_BEAM_MEMBERS)


def write(folder, project=PROJECT, members=MEMBERS):
    return write_project(folder, project, members)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def outputs(folder):
    """The bytes of everything in the build folder but the stored work and the list of what ran."""
    build = folder / "build"
    files = {path.relative_to(build).as_posix(): path for path in build.rglob("*") if path.is_file()}
    stored = (".cache/", "steps/", "run.json")
    return {name: path.read_bytes() for name, path in files.items() if not name.startswith(stored)}


def snapshot(folder):
    """Every file and folder under it, with its date, and its bytes if it has any."""
    return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes()) for path in folder.rglob("*")}


def calcbook(*arguments):
    return CliRunner().invoke(cli.main, list(map(str, arguments)))


def read(folder, name="results.json"):
    return json.loads((folder / "build" / name).read_text(encoding="utf-8"))


def dead_moment(folder, member="2/B1"):
    return read(folder)["members"][member]["service"]["D"]["M"]


def python(*arguments, cwd=None, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True, check=False)
