"""Steel shapes and joists by name, with their published weights.

steel_weights.csv has the names that the tables of shapes and joists do not weigh: the rest of AISC's Shapes Database
(v16.0 and v15.0), and the EN 10365 profiles. docs/sources.md credits them.
"""

import csv
import re
from functools import cache
from pathlib import Path
from typing import get_args

from calcbook.model.sections import JoistGirder, JoistSeries, Steel, SteelFamily, SteelJoist, SteelShape
from calcbook.parsing.hints import nearest
from calcbook.parsing.numerals import numeral_value
from calcbook.parsing.unit_names import parse_unit
from calcbook.standards.aisc360.shapes import published_weights
from calcbook.standards.sji.tables import joist_weights
from calcbook.units import INCH, KIP

_SIZE = r"\d+-\d+/\d+|\d+/[1-9]\d*|\d*\.?\d+"
_SHAPE = re.compile(rf"([A-Z]+)((?:{_SIZE})(?:X(?:{_SIZE}))*)(STD|XS|XXS)?")
_DOUBLE_ANGLE = re.compile(r"2(L[^X]+X[^X]+X[\d./-]+)(?:X[\d./-]+)?(?:LLBB|SLBB)?")
_DOUBLE_CHANNEL = re.compile(r"2(M?C[\d.]+X[\d.]+)")
_NAMED_BY_WEIGHT = re.compile(r"(?:W|S|M|HP|C|MC|WT|MT|ST)(\d+(?:\.\d+)?)X(\d+(?:\.\d+)?)")
_NAMED_BY_MASS = re.compile(  # British and Australian: UB305x165x40, 305x165x40 UB, 310UB40.4
    r"(?:UK?[BC]|PFC)\d{3,4}X\d{2,3}X([\d]+(?:\.\d+)?)|\d{3,4}X\d{2,3}X(\d+(?:\.\d+)?)(?:UK?[BC]|PFC)"
    r"|\d{3,4}(?:X\d{2,3})?[UW][BC](\d+(?:\.\d+)?)"
)
_COMPOSITE = re.compile(  # as RAM writes it: W18X35 (24), W18x35 [12, 4, 12] c=3/4"
    r"(W ?\d+ ?X ?[\d.]+(?:,\d(?![\d,]))?) ?(?:[(\[](\d+(?:[,;] ?\d+)*)[)\]])? ?(?:c ?= ?\+?[\d./ -]+(?:\"|in|mm)?)?",
    re.IGNORECASE,
)
_JOIST_GIRDER = re.compile(r"([1-9]\d{1,2})[BV]?G([1-9]\d?)N(\d{1,3}(?:\.\d+)?)([KF])(?:-?SP\d*)?")
_SPECIAL_JOIST = re.compile(r"(\d\dK(?:CS)?)(?:\d{0,2}-?SP\d*|\(?\d{2,3}/\d{2,3}\)?)")  # 28K8SP, 28KSP1, 24K300/175
_MADE_TO_ORDER = re.compile(r"\d+(?:D?LH|[BV]?G\d+N|K).*(?:SP\d*|\d/\d+\)?)|\d+DLH\d+")
_FEWEST_STUDS = 4  # a smaller number in brackets may count the beams
_DEEPEST = 48  # inches; a greater nominal depth is in millimeters
_FAMILIES: dict[str, SteelFamily] = {name: name for name in get_args(SteelFamily)} | {"UKB": "UB", "UKC": "UC"}
_SERIES: dict[str, JoistSeries] = {name: name for name in get_args(JoistSeries)}


def _compact(name: str) -> str:
    return re.sub(r"(?<=\d) (?=\d+/)", "-", name.upper()).replace(" ", "").replace("*", "X").replace(",", ".")


def _key(name: str) -> str:
    """One spelling for 1/4, .25 and 0.250."""
    if not (shape := _SHAPE.fullmatch(name)):
        return name
    sizes = (f"{numeral_value(size, 'point') + 1e-6:.2f}" for size in shape[2].split("X"))
    return f"{shape[1]}{'X'.join(sizes)}{shape[3] or ''}"


@cache
def _published() -> dict[str, float]:
    with Path(__file__).with_name("steel_weights.csv").open(encoding="utf-8", newline="") as file:
        others = {row["section"]: float(row["weight"]) * parse_unit(row["unit"]).size for row in csv.DictReader(file)}
    return published_weights() | others | joist_weights()


@cache
def _by_key() -> dict[str, str]:
    """The published names."""
    names = {_key(name): name for name in _published()}
    # Metric tubes also go by whole millimeters: HSS89X89X6.4 for HSS88.9X88.9X6.4.
    tubes = [name for name in _published() if re.match(r"HSS(?:[5-9]\d|\d{3})", name)]
    whole = {re.sub(r"[\d.]+(?=X)", lambda size: f"{float(size[0]) + 1e-6:.0f}", name): name for name in tubes}
    return {_key(rounded): name for rounded, name in whole.items()} | names


def steel_section(section: str) -> Steel | None:
    name = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", _compact(section))
    double = _DOUBLE_ANGLE.fullmatch(name) or _DOUBLE_CHANNEL.fullmatch(name)
    if double and isinstance(single := steel_section(double[1]), SteelShape):
        designation = f"2{single.designation}{name[double.end(1) :]}"  # with its gap, and which legs are together
        return SteelShape(_FAMILIES[f"2{single.family}"], designation, 2 * single.weight, is_current=single.is_current)
    if name in _published():
        return _named(name, _published()[name])
    if _SHAPE.fullmatch(name) and (published := _by_key().get(_key(name))):
        return _named(published, _published()[published])
    if named := _NAMED_BY_WEIGHT.fullmatch(name):
        metric = float(named[1]) > _DEEPEST
        weight = float(named[2]) * parse_unit("kgf/m" if metric else "plf").size
        is_current = metric and _rounds_a_metric_name(name)
        if not is_current and name[0] == "C":  # C18x18 is a concrete column
            return None
        return _named(name, weight, is_current=is_current)
    if named := _NAMED_BY_MASS.fullmatch(name):
        return _named(name, float(next(filter(None, named.groups()))) * parse_unit("kgf/m").size)
    if girder := _JOIST_GIRDER.fullmatch(name):
        return JoistGirder(name, int(girder[1]) * INCH, int(girder[2]), float(girder[3]) * KIP, girder[4] == "F")
    return _special_joist(name)


def _special_joist(name: str) -> SteelJoist | None:
    """One that is designed for its own loads is taken as the heaviest of its depth and series."""
    if not (special := _SPECIAL_JOIST.fullmatch(name)):
        return None
    alike = [other for other in _published() if re.fullmatch(rf"{special[1]}\d+", other)]
    heaviest = max(alike, key=_published().__getitem__, default=None)
    return SteelJoist("K", name, _published()[heaviest], stands_for=heaviest) if heaviest else None


def is_made_to_order(section: str) -> bool:
    """A joist or joist girder whose name does not bound its weight."""
    return bool(_MADE_TO_ORDER.fullmatch(_compact(section)))


def _named(name: str, weight: float, *, is_current: bool = True) -> SteelShape | SteelJoist:
    letters = re.findall("[A-WYZ]+", name)[0]  # X parts the sizes
    if letters in _SERIES:
        return SteelJoist(_SERIES[letters], name, weight)
    family = "round HSS" if letters == "HSS" and name.count("X") == 1 else _FAMILIES[letters]
    return SteelShape(family, name, weight, is_current=is_current)


def _rounds_a_metric_name(name: str) -> bool:
    """W410X39 is the everyday name of W410X38.8."""
    family, _, mass = name.partition("X")
    masses = (float(other.partition("X")[2]) for other in _published() if other.startswith(f"{family}X"))
    return any(abs(float(mass) - other) <= 1 for other in masses)


def without_studs_and_camber(section: str) -> str:
    composite = _COMPOSITE.fullmatch(section)
    if not composite or (composite[2] and sum(map(int, re.findall(r"\d+", composite[2]))) < _FEWEST_STUDS):
        return section
    return composite[1]


def with_thickness(section: str) -> str | None:
    """A published tube or angle whose name is this one and a thickness."""
    name = _compact(section)
    whole = [other for other in _published() if other.startswith(f"{name}X") and name.startswith(("HSS", "L"))]
    return whole[len(whole) // 2] if whole else None


def nearest_shape(section: str) -> str | None:
    name = _compact(section)
    return nearest(name, (other for other in _published() if _form(other) == _form(name)), 0.75)


def _form(name: str) -> tuple[str, int]:
    return name[:1], name.count("X")
