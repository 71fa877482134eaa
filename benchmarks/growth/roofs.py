"""Projects that grow in what stands on the roof, under snow, rain, wind and seismic load together."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise, product
from pathlib import Path

from benchmarks.growth.axis import Axis, write_project

_SIDE, _BAYS = 300, 5
_HAZARDS = """[loads.roof]
dead = "20 psf"
roof_live = "20 psf"
[snow]
ground = "40 psf"
Ce = 1.0
Ct = 1.0
[rain]
static_head = "2 in"
hydraulic_head = "1 in"
[wind]
speed = "115 mph"
exposure = "C"
enclosure = "enclosed"
[seismic]
SDS = 0.6
SD1 = 0.3
S1 = 0.2
TL = "8 s"
x.system = "steel special concentrically braced frame"
y.system = "steel special concentrically braced frame"
"""


def _point(x: float, y: float) -> str:
    return f'"({x:.4f} ft, {y:.4f} ft)"'


def _outline(*corners: tuple[float, float]) -> str:
    return f"outline = [{', '.join(_point(*corner) for corner in corners)}]\n"


def _write(folder: Path, outline: str, toml: str = "") -> None:
    """The framing is the same whatever it carries."""
    lines = [_SIDE * bay / _BAYS for bay in range(_BAYS + 1)]
    rows = ["mark,level,type,start,end,section"]
    rows += [f"C{n},Roof,column,{_point(*at)},,W14x90" for n, at in enumerate(product(lines, lines))]
    for number, (x, (start, end)) in enumerate(product(lines, pairwise(lines))):
        rows.append(f"B{number},Roof,beam,{_point(x, start)},{_point(x, end)},W24x62")
    level = '[[levels]]\nname = "Roof"\nelevation = "20 ft"\nload = "roof"\ndeck = "x"\nparapet = "4 ft"\n'
    write_project(folder, _HAZARDS + level + outline + toml, rows)


def _saw_teeth(folder: Path, corners: int) -> None:
    """Along the east side, where the deck runs on past its last beam."""
    teeth = [(_SIDE + 3 * (n % 2), _SIDE * n / (corners - 3)) for n in range(corners - 2)]
    _write(folder, _outline((0, _SIDE), (0, 0), *teeth))


def _plots(count: int, share: float) -> Iterator[str]:
    """Squares in rows, each as wide as this share of their spacing."""
    across = math.ceil(math.sqrt(count))
    pitch = _SIDE / across
    for number in range(count):
        x, y = (pitch * (index + (1 - share) / 2) for index in divmod(number, across))
        yield _outline((x, y), (x + share * pitch, y + share * pitch))


def _on_the_roof(folder: Path, count: int, *, table: str, keys: str, share: float) -> None:
    plots = enumerate(_plots(count, share))
    toml = "".join(f'[[{table}]]\nname = "N{n}"\nlevel = "Roof"\n{plot}{keys}' for n, plot in plots)
    _write(folder, _outline((0, 0), (_SIDE, _SIDE)), toml)


_raised = partial(_on_the_roof, table="roofs", keys='eave = "28 ft"\n', share=0.5)
_gables = partial(_raised, keys='eave = "26 ft"\nshape = "gable"\nslope = "4:12"\nridge = "x"\nparapet = "0 ft"\n')
_units = partial(_on_the_roof, table="snow.units", keys='height = "6 ft"\n', share=0.65)
_equipment = partial(_on_the_roof, table="equipment", keys='height = "6 ft"\nweight = "3 kip"\n', share=0.65)

AXES = (
    Axis("parapet-corners", _saw_teeth, 20, 200),
    Axis("raised-roofs", _raised, 3, 30),
    Axis("gable-roofs", _gables, 3, 30),
    Axis("rooftop-units", _units, 14, 140),
    Axis("equipment", _equipment, 14, 140),
)
