"""Words in a heading's brackets that are not its unit. Most would change what its numbers mean."""

import re

from calcbook.parsing.unit_names import is_unit
from calcbook.reading.layouts import load_case

_ANYWHERE = (
    r"service(?: level| loads?)?|un-?factored|nominal|characteristic|sls|optional|opt|required|typ(?:ical)?"
    r"|approx(?:imate)?|if any|if known|with units?|any units?|see plans?|input"
)
_ON_CENTER = r"o[./]? ?c|c[/-]c|on cent(?:er|re)s?|cent(?:er|re)[ -]to[ -]cent(?:er|re)"
_DOWN = r"(?:\+ ?|positive )?down(?:wards?)?(?: ?\+| positive| is positive)?|gravity"
_LATERAL = r"[xy](?:[ -]dir(?:ection)?)?|strength(?: level)?|ultimate"
_HARMLESS = {
    "span": rf"{_ON_CENTER}|plan|horizontal",
    "spacing": _ON_CENTER,
    "trib_width": rf"{_ON_CENTER}|total|spacing",
    "trib_area": r"per (?:floor|level|store?y)",
    "self_weight": "override",
    "kll": "override",
    "phi": "lrfd",
    "omega": "asd",
    "value": _DOWN,
    "end_value": _DOWN,
    "at": r"from (?:the )?start",
    "to": r"from (?:the )?start",
    "L": r"(?:un)?reduced",
    "W": _LATERAL,
    "E": _LATERAL,
}


def without_harmless_words(bracketed: str, column: str) -> str:
    """The "kip" of "kip, service". What is left is a unit, or nothing, or words that must not be passed over."""
    if is_unit(bracketed):
        return bracketed
    if load_case(bracketed) == column:
        return ""
    harmless = "|".join(filter(None, [_ANYWHERE, _HARMLESS.get(column)]))
    rest = re.sub(rf"(?<![^ ,;])(?:{harmless})\.?(?![^ ,;])", "", bracketed, flags=re.IGNORECASE).strip(" ,;")
    if " or " in rest and all(map(is_unit, rest.split(" or "))):  # the cells say which
        return ""
    return rest if not rest or is_unit(rest) else bracketed
