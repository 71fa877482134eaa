"""Weights by name: `asphalt shingles`, `5/8 in gypsum board`, `6 in * reinforced concrete`."""

import re

from calcbook.parsing.hints import Mistake, nearest
from calcbook.parsing.limits import VALUE_LENGTH
from calcbook.parsing.numerals import Decimal
from calcbook.parsing.quantities import parse_quantity, plain_text
from calcbook.reading.findings import Findings
from calcbook.standards.asce7.dead import MATERIALS
from calcbook.units import Kind


def _spelled(text: str) -> str:
    return re.sub(r'(?<=\d) ?(?:"|in\b\.?)', " in", plain_text(text).lower()).replace("-", " ")


_NAMES = {_spelled(name): name for name in MATERIALS}


def table_weight(name: str, findings: Findings) -> float:
    """A material's weight; the book's criteria will list it."""
    material = MATERIALS[name]
    kind = Kind.UNIT_WEIGHT if material.needs_thickness else Kind.PRESSURE
    findings.materials[name] = (material.weight, kind, material.clause)
    return material.weight


def layer_pressure(text: str, findings: Findings, unit: str = "", decimal: Decimal = "no clue") -> float:
    """A pressure, a product, or a material of the table with its thickness if it needs one."""
    try:
        return parse_quantity(text, Kind.PRESSURE, unit, decimal)
    except Mistake:
        if len(text) > VALUE_LENGTH:
            raise
        if (pressure := _by_name(text, findings, decimal)) is not None:
            return pressure
        words = re.sub(r"^[^*]*\*|^[\d\s/.,-]+(in\b|mm\b|\")?", "", plain_text(text)).strip()
        if not re.search(r"[a-z]{5}", words, re.IGNORECASE):
            raise
        close = nearest(words, MATERIALS)
        remedy = f'Did you mean "{close}"? ' if close else ""
        raise Mistake(
            "This is neither a pressure nor a material in the table",
            f"{remedy}Any layer may be given by weight, such as 5 psf or 4 in * 115 pcf.",
        ) from None


def _by_name(text: str, findings: Findings, decimal: Decimal) -> float | None:
    if name := _NAMES.get(_spelled(text)):
        if MATERIALS[name].needs_thickness:
            raise Mistake("This material needs a thickness", f'Write it like "2 in * {name}".')
        return table_weight(name, findings)
    words = plain_text(text).replace("*", " * ").split()
    for cut in range(1, len(words)):
        for named, rest in ((words[cut:], words[:cut]), (words[:cut], words[cut:])):
            if name := _NAMES.get(_spelled(" ".join(named))):
                kind = Kind.LENGTH if MATERIALS[name].needs_thickness else Kind.NUMBER
                try:
                    return parse_quantity(" ".join(rest).strip("*x "), kind, "", decimal) * table_weight(name, findings)
                except Mistake:
                    continue
    return None
