"""Remedies that name the likely cause of a mistake."""

import difflib
import json
import re
from collections.abc import Iterable

from calcbook.errors import Mend

_MONTH = "(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d{{1,2}}[-. ]+{_MONTH}(?:[-. ]+\d{{2,4}})?|{_MONTH}[-. ]+\d{{1,4}}"
    r"|\d{4}-\d\d-\d\d(?:[ T][\d:]+)?|\d{1,2}([/.])\d{1,2}\1\d{2,4}",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0_]{2,12}[!?]|#N/?[AV]|#{3,}|Err:\d+", re.IGNORECASE)


class Mistake(ValueError):
    """What is wrong with one value, and what to do about it."""

    def __init__(self, message: str, remedy: str = "", mend: Mend | None = None) -> None:
        super().__init__(f"{message}. {remedy}".rstrip())
        self.message = message
        self.remedy = remedy
        self.mend = mend


class NoUnit(Mistake):
    """A bare number, which its column's unit would complete."""


def quoted(text: str) -> str:
    """As project.toml would have it."""
    return json.dumps(text, ensure_ascii=False)


def nearest(text: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    folded = {choice.casefold(): choice for choice in choices}
    close = difflib.get_close_matches(text.casefold()[:80], folded, n=1, cutoff=likeness)
    return folded[close[0]] if close else None


def listed(names: Iterable[object], most: int = 12) -> str:
    texts = [str(name) for name in names]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")


def suggestion(text: str, choices: Iterable[str], otherwise: str = "") -> str:
    """The nearest choice, or failing that a list of them."""
    names = list(choices)
    if close := nearest(text, names):
        return f'Did you mean "{close}"?'
    return otherwise or (f"Use one of: {listed(names)}." if names else "")


def refuse_date(text: str) -> None:
    if _DATE.fullmatch(text.strip()):
        raise Mistake(
            "This looks like a date, which Excel makes of entries such as 2-8 and 1/2",
            "Format the column as Text and type the entry again; a range of levels is written 2..8.",
        )


def refuse_spreadsheet_error(text: str) -> None:
    if text[0:1] in ("#", "E") and _SPREADSHEET_ERROR.fullmatch(text):
        raise Mistake("This is a spreadsheet's error, not a value", "Fix the cell in the spreadsheet and save again.")
    if text.startswith("="):
        raise Mistake(
            "This is a formula with no stored value, and formulas are never run",
            "Type the value, or open the workbook in Excel and save it again.",
        )
