"""`LEVEL/MARK`, as loads.csv and effects.csv may name a member."""

import re

from calcbook.model import Level
from calcbook.parsing.hints import Mistake
from calcbook.parsing.limits import NAME_LENGTH
from calcbook.parsing.names import LevelNames
from calcbook.reading.findings import brief
from calcbook.reading.members import Roster


def split_key(text: str, roster: Roster, levels: LevelNames[Level]) -> tuple[str, str] | None:
    """The level and mark; None if the text is no key. Raises Mistake if just one of its halves is known."""
    halves = _halves(text, "/")
    for typed, mark in halves:
        if level := levels.find(typed):
            if not roster.levels_of(mark) and not roster.may_be_faulty(mark):
                raise Mistake("There is no such member", roster.suggestion(mark, level.name, f"{typed}/"))
            return level.name, mark
    for typed, mark in halves:
        if found_on := roster.levels_of(known := mark if roster.levels_of(mark) else roster.spelled_like(mark) or ""):
            keys = " or ".join(f"{level}/{known}" for level in found_on[:6])
            remedy = f"Write {keys}{', and so on' * (len(found_on) > 6)}."
            raise Mistake(f'{known} is a member, but there is no level "{brief(typed)}"', remedy)
    return None


def key_spelled_like(text: str, roster: Roster, levels: LevelNames[Level]) -> str | None:
    """The key that has the same two halves, as 2/C1 has those of 2-C1 and of C1@2."""
    for halves in _halves(text, r"[-/\\ _:.@]+"):
        for typed, mark in (halves, halves[::-1]):
            if (level := levels.find(typed)) and level.name in roster.levels_of(mark):
                return f"{level.name}/{mark}"
    return None


def _halves(text: str, separator: str) -> list[tuple[str, str]]:
    cuts = re.finditer(separator, text[: NAME_LENGTH + 1])
    return [(text[: cut.start()].strip(), text[cut.end() :].strip()) for cut in cuts]
