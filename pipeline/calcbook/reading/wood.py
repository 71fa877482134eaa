"""Wood by name: the densities of species and of engineered lumber, and the weights of I-joists.

docs/sources.md credits the sources.
"""

import re
from typing import NamedTuple

from calcbook.formula import Ref
from calcbook.model.sections import WoodIJoist
from calcbook.parsing.hints import Mistake, listed
from calcbook.parsing.numerals import numeral_value
from calcbook.parsing.unit_names import parse_unit
from calcbook.standards.nds.editions import NotCovered
from calcbook.standards.nds.grades import grade_of
from calcbook.units import INCH

TJI_GUIDE = "Weyerhaeuser TJ-4000"
_BY_GRAVITY = Ref("NDS Supplement 3.1.3", confirmed=False, subject="Density of wood")
_TYPICAL = Ref("Manufacturers' typical figure", confirmed=False, subject="Density of engineered wood")
_MOISTURE = 19  # percent: the most in dry service


class Wood(NamedTuple):
    """`words` is a pattern that names it, and `density` is in pcf."""

    name: str
    words: str
    density: float
    source: Ref


def _species(name: str, words: str, gravity: float) -> Wood:
    """This gives Douglas fir and southern pine the 34 and 37 pcf that ASCE 7 lists for them."""
    density = 62.4 * gravity / (1 + gravity * 0.009 * _MOISTURE) * (1 + _MOISTURE / 100)
    return Wood(f"{name}, G = {gravity:.2f} at {_MOISTURE}% moisture", words, round(density, 1), _BY_GRAVITY)


SPECIES = (  # the first that is named
    _species("Hem-Fir (North)", r"(?:hem[- ]?fir|\bhf)[ (-]*(?:north|n)\b", 0.46),
    _species("Hem-Fir", r"hem[- ]?fir|\bhf\b", 0.43),
    _species("Spruce-Pine-Fir", r"spruce[- ]pine[- ]fir|\bs-?p-?fs?\b", 0.42),
    _species("Alaska cedar", r"(?:alaskan?|yellow) cedar|\bayc\b", 0.47),
    _species("Western cedars", r"cedar|\bwrc\b", 0.36),
    _species("Redwood", r"redwood", 0.37),
)
COMPOSITE_LUMBER = (
    Wood("Parallel strand lumber (PSL)", r"\bpsl\b|parallam|parallel strand", 45, _TYPICAL),
    Wood("Laminated strand lumber (LSL)", r"\blsl\b|timberstrand|laminated strand", 45, _TYPICAL),
    Wood("Laminated veneer lumber (LVL)", r"\blvl\b|microllam|veneer lumber", 42, _TYPICAL),
)
GLULAM = Wood("Glulam", r"glulam|glued|\bglb?\b|\b\d\df(?:\b|[ve]\d)", 35, _TYPICAL)

# Species, grades and treatments, which may stand beside a size.
DESCRIBING = re.compile(
    r"\b\d\df(?:[- ]?(?:[ve]\d+|\d\.\de))?\b|(?<![\w.])\d\.\d\d?e\b|&"
    r"|(?:#|\bno\.?) ?[123]\b(?: ?/ ?(?:#|no\.?)? ?2\b)?|\bs-p-f\b"
    r"|\b(?:dfl|df-l|doug|hem|hemfir|hf|spruce|spfs?|sp|cedars?|redcedar|wrc|ayc|alaskan?|western|red|redwood|north|south"
    r"|microllam|parallam|timberstrand|ss|sel|select|str|structural|btr|better|and|stud|construction|standard|dense"
    r"|pt|pressure|treated|kd|dry)\b\.?",
    re.IGNORECASE,
)

_TJI = {  # plf, by series and by depth in inches
    "110": {9.5: 2.3, 11.875: 2.5, 14: 2.8, 16: 3.0},
    "210": {9.5: 2.6, 11.875: 2.8, 14: 3.1, 16: 3.3},
    "230": {9.5: 2.7, 11.875: 3.0, 14: 3.3, 16: 3.5},
    "360": {11.875: 3.0, 14: 3.3, 16: 3.5},
    "560": {11.875: 4.0, 14: 4.2, 16: 4.5},
}
_HEAVIEST = "560"
_DEPTH = r"(?P<depth>\d{1,2}(?:[- ]\d/[1-9]|\.\d+)?) ?(?:\"|in\b\.?)?"
_PRODUCT = r"(?P<maker>TJI|BCI|AJS|LPI|PRI|PJI|RFPI|GPI|NI|(?:WOOD )?I[- ]?JOIST)®?[-/ ]?(?P<series>\d{2,4}[DSX]?)?"
_I_JOISTS = (re.compile(rf"{_DEPTH} ?{_PRODUCT}", re.I), re.compile(rf"{_PRODUCT}(?: ?[x,] ?| - |[- ]){_DEPTH}", re.I))


def plainly(material: str) -> str:
    """A grade that design knows, in its usual spelling. Any other words are returned as they are."""
    try:
        grade = grade_of(material)
    except NotCovered:
        return material
    is_sawn = grade.species and grade.quality and not re.search(GLULAM.words, material, re.IGNORECASE)
    return grade.name if is_sawn else material


def i_joist(text: str) -> WoodIJoist | None:
    """Another maker's is taken as the heaviest TJI of its depth. Raises Mistake for one that has no weight here."""
    named = next(filter(None, (form.fullmatch(text) for form in _I_JOISTS)), None)
    if named is None:
        if re.fullmatch(_PRODUCT, text, re.IGNORECASE):
            raise Mistake("The depth of this I-joist is missing", "Write it like 11-7/8 TJI 210.")
        return None
    typed, series = numeral_value(named["depth"], "point"), (named["series"] or "").upper()
    is_listed = named["maker"].upper() == "TJI" and bool(series)
    weights = _TJI.get(series, {}) if is_listed else {9.5: _TJI[_HEAVIEST][11.875]} | _TJI[_HEAVIEST]
    depth = next((depth for depth in weights if abs(depth - typed) < 0.03), None)
    if depth is None:
        known = (
            f"depths are {listed(f'{depth:g}' for depth in weights)} in" if weights else f"series are {listed(_TJI)}"
        )
        raise Mistake("The weight of this I-joist is not known", f"Give self_weight; the known {known}.")
    name = f"{depth:g} in {named['maker'].upper()} {series}".strip()
    stands_for = "" if is_listed else f"{max(depth, 11.875):g} in TJI {_HEAVIEST}"
    return WoodIJoist(name, depth * INCH, weights[depth] * parse_unit("plf").size, stands_for=stands_for)
