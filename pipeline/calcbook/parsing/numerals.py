"""Numbers as they are typed: fractions, decimal commas and thousands separators."""

import re
from collections.abc import Iterable
from typing import Literal

from calcbook.parsing.hints import Mistake

# What a file's other values show its decimal mark to be. With no clue 1.250 is trusted; in doubt it is not.
Decimal = Literal["point", "comma", "no clue", "doubt"]

_DIGITS = r"(?:[1-9]\d{0,2}(?: \d{3})+(?![\d/])(?:[.,]\d+)?|\d+(?:[.,]\d+)*(?:\.(?!\.))?|[.,]\d+)"
NUMERAL = rf"(?:(?:\d+(?: +| ?- ?))?\d+ ?/ ?\d+(?![\d.,])|{_DIGITS}(?:[eE][-+]?\d+)?)"

_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?"),
    ",": re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?"),
}
_MARKED = re.compile(r"\d*(?:[.,]\d+)+")


def numeral_value(text: str, decimal: Decimal) -> float:
    """The value of unsigned text that matches NUMERAL."""
    if fraction := _FRACTION.fullmatch(text):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        if below == 0:
            raise Mistake("This divides by zero", "Check the fraction.")
        if fraction[1] and above >= below:
            raise Mistake(f"{text} is not a whole number with a proper fraction", "Write it like 6 1/2.")
        if above >= below:
            raise Mistake(
                f"{text} is an improper fraction, which may have lost a space",
                "Write a whole number and a fraction like 4 1/2, or a decimal.",
            )
        return whole + above / below
    digits, _, exponent = text.lower().replace(" ", "").partition("e")
    mark = _mark_of(digits, "point" if exponent and "." in digits else decimal)
    plain = digits.replace("," if mark == "." else ".", "").replace(",", ".")
    return float(f"{plain}e{exponent or 0}")


def _mark_of(digits: str, decimal: Decimal) -> str:
    if not _EITHER.fullmatch(digits):
        for mark, pattern in _GROUPED.items():
            if pattern.fullmatch(digits):
                return mark
        raise Mistake(f"{digits} is not a number", "Write it like 1250.5, with no thousands separator.")
    if decimal == "comma":
        return ","
    if decimal == "point" or (decimal == "no clue" and "." in digits):
        return "."
    whole, part = re.split("[.,]", digits)
    small = f"{whole}.{part}0" if part[-1] != "0" else f"{int(whole + part) / 1000:g}"
    raise Mistake(
        f"{digits} is ambiguous: the {'comma' if ',' in digits else 'point'} may be a decimal mark "
        "or a thousands separator",
        f"Write {whole}{part} or {small}.",
    )


def grouped_number(cells: Iterable[str], decimal: Decimal) -> str | None:
    """A number that is read as thousands only because of what the file's other numbers show."""
    separator = {"point": ",", "comma": "."}.get(decimal)
    found = (digits for cell in cells if separator and separator in cell for digits in _MARKED.findall(cell[:200]))
    return min((digits for digits in found if _EITHER.fullmatch(digits) and str(separator) in digits), default=None)


def decimal_mark(cells: Iterable[str], semicolons: bool = False) -> Decimal:
    """The decimal mark that the unambiguous numbers among these cells agree on."""
    marks = {
        mark
        for cell in set(cells)
        for digits in _MARKED.findall(cell[:200])
        if not _EITHER.fullmatch(digits)
        for mark, pattern in _GROUPED.items()
        if pattern.fullmatch(digits)
    }
    if len(marks) == 1:
        return "point" if "." in marks else "comma"
    return "doubt" if marks or semicolons else "no clue"
