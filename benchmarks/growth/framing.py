"""Projects that grow in their loads, framing, frames and footings."""

import math
from functools import partial
from itertools import accumulate, pairwise, product
from pathlib import Path

from benchmarks.growth.axis import Axis, write_project

_FLOOR = '[loads.floor]\ndead = "70 psf"\nlive = "50 psf"\n'
_STEEL = '[steel]\ncode = "AISC 360-22"\n'
_FOOTINGS = '[soil]\nbearing = "3000 psf"\n[footings]\nfc = "3000 psi"\n'
_SEISMIC = """[seismic]
SDS = 0.3
SD1 = 0.12
S1 = 0.08
TL = "8 s"
x.system = "steel special concentrically braced frame"
y.system = "steel special concentrically braced frame"
"""
_HEADER = "mark,level,type,start,end,section"


def _level(deck: str = "") -> str:
    return _FLOOR + '[[levels]]\nname = "2"\nelevation = "14 ft"\nload = "floor"\n' + f'deck = "{deck}"\n' * bool(deck)


def _point(x: float, y: float) -> str:
    return f'"({x:.4f} ft, {y:.4f} ft)"'


def _column(mark: str, x: float, y: float) -> str:
    return f"{mark},2,column,{_point(x, y)},,W14x90"


def _beam(mark: str, start: tuple[float, float], end: tuple[float, float], kind: str = "beam") -> str:
    return f"{mark},2,{kind},{_point(*start)},{_point(*end)},W24x62"


def _loaded_beam(folder: Path, count: int, *, lines: bool = False, designed: bool = False, spans: int = 1) -> None:
    """Each line load overlaps a third of the others."""
    length = 30 * spans
    rows = [_HEADER, _beam("B", (0, 0), (length, 0)), *(_column(f"C{n}", 30 * n, 0) for n in range(spans + 1))]
    loads = ["member,case,value,at,to"]
    for number in range(count):
        at, case = 0.8 * length * (number + 0.5) / count, "DL"[number % 2]
        size = f"{10 + number % 7} plf" if lines else f"{10 + number % 7} lb"
        loads.append(f"B,{case},{size},{at:.5f} ft," + f"{at + length / 5.1:.5f} ft" * lines)
    write_project(folder, '[[levels]]\nname = "2"\nelevation = "14 ft"\n' + _STEEL * designed, rows, loads)


def _joists(folder: Path, count: int, *, designed: bool = False) -> None:
    """With design, the floor has a concentrated live load too, which may stand anywhere."""
    length = count - 1
    rows = [_HEADER, *(_column(f"C{n}", *at) for n, at in enumerate(product((0, length), (0, 20))))]
    rows += [_beam(f"G{y}", (0, y), (length, y), "girder") for y in (0, 20)]
    rows += [_beam(f"J{x}", (x, 0), (x, 20), "joist") for x in range(count)]
    moving = 'concentrated = "2000 lb"\n' * designed
    write_project(folder, _level("x").replace(_FLOOR, _FLOOR + moving) + _STEEL * designed, rows)


def _lines(bays: int) -> list[float]:
    """No two bays are the same."""
    return list(accumulate((24 + bay / 8 for bay in range(bays)), initial=0.0))


def _columns(lines: list[float]) -> list[str]:
    return [_HEADER, *(_column(f"C{n}", *at) for n, at in enumerate(product(lines, lines)))]


def _bays(lines: list[float]) -> list[str]:
    rows = _columns(lines)
    for number, (at, (start, end)) in enumerate(product(lines, pairwise(lines))):
        rows += [_beam(f"X{number}", (start, at), (end, at)), _beam(f"Y{number}", (at, start), (at, end))]
    return rows


def _zones(folder: Path, count: int) -> None:
    """Apart from one another, on the same framing however many they are."""
    lines, across = _lines(4), math.ceil(math.sqrt(count))
    pitch, toml = lines[-1] / across, _level("x") + '[loads.heavy]\ndead = "90 psf"\nlive = "125 psf"\n'
    for number in range(count):
        x, y = (pitch * (index + 0.1) for index in divmod(number, across))
        outline = f"[{_point(x, y)}, {_point(x + 0.7 * pitch, y + 0.7 * pitch)}]"
        toml += f'[[zones]]\nname = "Z{number}"\nlevel = "2"\nload = "heavy"\noutline = {outline}\n'
    write_project(folder, toml, _bays(lines))


def _two_way(folder: Path, bays: int) -> None:
    write_project(folder, _level("two-way"), _bays(_lines(math.isqrt(bays))))


def _flat_plate(folder: Path, columns: int) -> None:
    lines = _lines(math.isqrt(columns) - 1)
    outline = f"outline = [{_point(-1, -1)}, {_point(lines[-1] + 1, lines[-1] + 1)}]\n"
    write_project(folder, _level("flat plate") + outline, _columns(lines))


def _openings(folder: Path, count: int) -> None:
    length = 8 * count + 4
    rows = [f"{_HEADER},head", *(f"W{y},2,wall,{_point(0, y)},{_point(length, y)},8 in grouted cmu," for y in (0, 20))]
    rows += [f"{_beam(f'H{n}', (8 * n + 4, 0), (8 * n + 8, 0), 'lintel')},7 ft" for n in range(count)]
    write_project(folder, _level("y"), rows)


def _frames(folder: Path, count: int) -> None:
    """A row of bays, with a braced frame across it on each line and one along each side."""
    xs = _lines(count - 3)
    across, along = [((x, 0), (x, 30)) for x in xs], [((a, y), (b, y)) for y in (0, 30) for a, b in pairwise(xs)]
    rows = [_HEADER, *(_column(f"C{n}", *at) for n, at in enumerate(product(xs, (0, 30))))]
    rows += [_beam(f"B{n}", *ends) for n, ends in enumerate(across + along)]
    toml = _level("x") + _SEISMIC
    for number, (start, end) in enumerate([*across, along[0], along[-1]]):
        toml += f'[[frames]]\nname = "F{number}"\nstart = {_point(*start)}\nend = {_point(*end)}\n'
        toml += 'kind = "braced"\nbraces = "x"\nbrace_section = "HSS6x6x1/2"\n'
    write_project(folder, toml, rows)


def _footings(folder: Path, count: int) -> None:
    write_project(folder, _level("x") + _FOOTINGS, _bays(_lines(math.isqrt(count) - 1)))


AXES = (
    Axis("point-loads", _loaded_beam, 300, 3000),
    Axis("point-loads-designed", partial(_loaded_beam, designed=True), 300, 3000),
    Axis("point-loads-continuous", partial(_loaded_beam, designed=True, spans=3), 1000, 10_000),
    Axis("line-loads", partial(_loaded_beam, lines=True), 300, 3000),
    Axis("line-loads-designed", partial(_loaded_beam, lines=True, designed=True), 1000, 10_000),
    Axis("joists", _joists, 200, 2000),
    Axis("joists-designed", partial(_joists, designed=True), 200, 2000),
    Axis("zones", _zones, 100, 1000),
    Axis("two-way-bays", _two_way, 36, 400),
    Axis("openings", _openings, 30, 300),
    Axis("flat-plate-columns", _flat_plate, 100, 1024),
    Axis("frames", _frames, 20, 200),
    Axis("footings", _footings, 36, 400),
)
