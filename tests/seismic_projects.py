"""Small projects for the seismic and frames tests: a 100 ft by 60 ft plan with 12 ft stories."""

from builder import write_project
from calcbook.reading import read_project
from calcbook.registry import calculate

MOMENT_FRAME = 'system = "steel special moment frame"'
MILD = "SDS = 0.25\nSD1 = 0.1\nS1 = 0.07\n"  # category B
STRONG = "SDS = 1.0\nSD1 = 0.6\nS1 = 0.5\n"  # category D


def head(code="7-10", risk="II", units="US"):
    return (
        f'format = 1\n[project]\nname = "Test"\ncode = "ASCE {code}"\nunits = "{units}"\nrisk_category = "{risk}"\n'
        '[grids]\nx = { A = "0 ft", B = "100 ft" }\ny = { 1 = "0 ft", 2 = "60 ft" }\n'
    )


def level(name, feet, more='seismic_weight = "1000 kip"', outline='["A-1", "B-2"]'):
    return f'[[levels]]\nname = "{name}"\nelevation = "{feet} ft"\noutline = {outline}\n{more}\n'


def stories(count, more='seismic_weight = "1000 kip"', height=12):
    return "".join(level(number, height * number, more) for number in range(1, count + 1))


def shaking(site=STRONG, **axes):
    return f"[seismic]\n{site}\n" + "".join(f"[seismic.{axis}]\n{keys}\n" for axis, keys in axes.items())


def frame(name, start, end, more="stiffness = 1"):
    ends = [f'"({x} ft, {y} ft)"' for x, y in (start, end)]
    return f'[[frames]]\nname = "{name}"\nstart = {ends[0]}\nend = {ends[1]}\n{more}\n'


def box(west="stiffness = 1", others="stiffness = 1"):
    return (
        frame("West", (0, 0), (0, 60), west)
        + frame("East", (100, 0), (100, 60), others)
        + frame("South", (0, 0), (100, 0), others)
        + frame("North", (0, 60), (100, 60), others)
    )


def worked_out(folder, toml, step, members="", loads=""):
    return calculate(read_project(write_project(folder, toml, members, loads)), step)[step]
