"""A one-bay, two-story project for tests of the workflow, and ways to look at what a build left."""

import json
import os
import subprocess
import sys

PROJECT = """format = 1

[project]
name = "One bay"
code = "ASCE 7-16"
units = "US"
risk_category = "II"

[book]
detail = "full"

[grids]
x = { A = "0 ft", B = "20 ft" }
y = { 1 = "0 ft", 2 = "10 ft" }

[loads.floor]
dead = "60 psf"
live = "50 psf"

[loads.roof]
dead = "20 psf"
roof_live = "20 psf"

[[levels]]
name = "2"
elevation = "12 ft"
load = "floor"
deck = "y"

[[levels]]
name = "R"
elevation = "24 ft"
load = "roof"
deck = "y"
outline = ["A-1", "B-2"]

[wind]
speed = "115 mph"
exposure = "C"
enclosure = "enclosed"

[seismic]
SDS = 0.3
SD1 = 0.12
S1 = 0.08
TL = "8 s"
x.system = "steel special moment frame"
"""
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
ONE_BEAM = PROJECT[: PROJECT.index("[grids]")] + (
    '[loads.floor]\ndead = "60 psf"\nlive = "50 psf"\n[[levels]]\nname = "2"\nelevation = "12 ft"\nload = "floor"\n'
)
ONE_BEAM_MEMBERS = "mark,level,type,span (ft),trib_width (ft)\nB1,2,beam,20,5\n"


def write(folder, project=PROJECT, members=MEMBERS):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.toml").write_text(project, encoding="utf-8")
    (folder / "members.csv").write_text(members, encoding="utf-8")
    return folder


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def outputs(folder):
    """The bytes of everything in the build folder that does not depend on what was cached."""
    build = folder / "build"
    files = {path.relative_to(build).as_posix(): path for path in build.rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in files.items() if not name.startswith((".cache", "run.json"))}


def read(folder, name="results.json"):
    return json.loads((folder / "build" / name).read_text(encoding="utf-8"))


def dead_moment(folder, member="2/B1"):
    return read(folder)["members"][member]["service"]["D"]["M"]


def python(*arguments, cwd=None, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True, check=False)
