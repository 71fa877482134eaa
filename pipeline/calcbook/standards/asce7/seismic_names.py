"""Finds a row of the system table from its name in plain words, in any order."""

import difflib
import re

from calcbook.model import Edition
from calcbook.standards.asce7.seismic_systems import SystemRow, system_table

_PHRASES = {
    r"cold formed( steel)?|cfs|light gauge( steel)?": "coldformed",
    r"r\s*=\s*3( steel)?": "steel not detailed",
    r"undetailed": "not detailed",
    r"structural wall": "wall",
    r"(wood )?structural panels?": "wood wall",
    r"plywood|osb|wsp|timber": "wood",
    r"steel sheets?|sheet steel": "sheet",
    r"shearwalls?": "wall",
    r"building frames?": "building",
    r"s(mr?f)": "special moment",
    r"i(mr?f)": "intermediate moment",
    r"o(mr?f)": "ordinary moment",
    r"stmf": "special truss moment",
    r"scbf": "special concentric",
    r"ocbf": "ordinary concentric",
    r"ebf": "eccentric",
    r"brbf?": "buckling restrained",
    r"spsw": "special plate wall",
    r"rc": "concrete",
    r"cmu": "masonry",
    r"gypsum( board)?": "other",
}
_STEMS = {"concentrically": "concentric", "eccentrically": "eccentric", "cantilevered": "cantilever", "framed": "frame"}
_STEMS |= {"brace": "braced", "bracing": "braced"}
# Words that never tell two rows apart.
_FILLER = re.compile(
    r"a|all|and|or|of|for|with|using|the|system|reinforced|shear|resisting|resistance|frame|structural|seismic|panel"
    r"|sheathed|sheathing|rated|specifically|material|light|flat|load|excluding"
)
# A name that holds the first word may leave out the others, or add them.
_IMPLIED = {
    "concentric": "steel braced",
    "eccentric": "steel braced",
    "buckling": "steel braced",
    "plate": "steel special",
    "truss": "steel",
    "precast": "concrete",
    "coldformed": "wood sheet steel wall",
    "strap": "coldformed steel wall braced",
    "other": "wood coldformed wall",
    "cantilever": "column",
    "dual": "moment steel",
}
_GROUP_WORDS = {"A": {"bearing"}, "B": {"building"}}


def _words(name: str) -> set[str]:
    text = " ".join(re.findall(r"[^\W_]+|=", name.casefold()))
    for phrase, plain in _PHRASES.items():
        text = re.sub(rf"\b({phrase})\b", plain, text)
    singular = [word[:-1] if word.endswith("s") and word != "truss" else word for word in text.split()]
    return {_STEMS.get(word, word) for word in singular if not _FILLER.fullmatch(word)}


def _fits(words: set[str], row: SystemRow) -> bool:
    own = _words(row.name)
    optional = {word for key in own for word in _IMPLIED.get(key, "").split()} | _GROUP_WORDS.get(row.group, set())
    return own - optional <= words <= own | optional


def rows_named(edition: Edition, name: str) -> list[SystemRow]:
    """Every row that the name fits, the lowest R first."""
    words = _words(name)
    return sorted((row for row in system_table(edition) if _fits(words, row)), key=lambda row: (row.R, row.group))


def nearest_names(edition: Edition, name: str) -> list[str]:
    """Up to three names that have most in common with one that fits no row."""
    known = {row.name: _words(row.name) for row in system_table(edition)}
    vocabulary = sorted(set().union(*known.values()))
    words = {close for word in _words(name[:200]) for close in difflib.get_close_matches(word, vocabulary, 1, 0.75)}
    scores = {title: len(words & own) / len(words | own) for title, own in known.items()}
    return [title for title in sorted(scores, key=lambda title: -scores[title])[:3] if scores[title]]
