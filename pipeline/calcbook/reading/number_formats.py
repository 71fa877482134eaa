"""What a workbook's cell shows beside its value: the unit of the format `0.0" kN"`, or the B of `"B"00`."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]?|General|[eE][-+]|.', re.IGNORECASE | re.DOTALL)
_PLACEHOLDER = re.compile(r"[\d#?.,%@]|General|[eE][-+]", re.IGNORECASE)
_CONDITION = re.compile(r"\[([<>=]{1,2})(-?\d+(?:\.\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_DECORATION = " \xa0()+-−–—"  # how a sign or a zero is shown, which the value itself says


class _Section(NamedTuple):
    """One of the parts that semicolons divide a format into. `inside` is any text among the digits."""

    before: str
    digits: str
    inside: str
    after: str
    condition: tuple[str, float] | None


def shown_number(value: float, style: str) -> str:
    """As it would be typed, but never rounded."""
    section = _section_for(value, _sections(style))
    if section.inside:  # no parser takes this, so it is refused wherever it matters
        return f"{value:.15g} in the format {style}"
    digits = section.digits.rstrip(",")
    value /= 1000 ** (len(section.digits) - len(digits))  # each trailing comma shows thousands
    number = f"{value * 100:.15g}%" if "%" in digits else f"{value:.15g}"
    if zeros := re.fullmatch(r"0{1,9}(?:\.(0{1,9}))?", digits):  # keeps the marks 2.10 and 007 as they are shown
        padded = f"{value:0{len(digits)}.{len(zeros[1] or '')}f}"
        number = padded if float(padded) == value else number
    return f"{section.before}{number}{section.after}" if digits else number


def shown_text(text: str, style: str) -> str:
    section = _sections(style)[-1]
    return f"{section.before}{text}{section.after}" if section.digits == "@" and text.strip() else text


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    numeric = [section for section in sections[:3] if section.digits != "@"] or [_section(["General"])]
    if any(section.condition for section in numeric):
        for section in numeric:
            if not section.condition or _TESTS.get(section.condition[0], operator.ne)(value, section.condition[1]):
                return section
    index = 1 if value < 0 else 2 if value == 0 else 0
    return numeric[index] if index < len(numeric) and numeric[index].digits else numeric[0]


@lru_cache(maxsize=1024)
def _sections(style: str) -> tuple[_Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(style[:255]):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return tuple(map(_section, groups))


def _section(tokens: list[str]) -> _Section:
    places = [index for index, token in enumerate(tokens) if _PLACEHOLDER.fullmatch(token)]
    texts = ["" if index in places else _literal(token) for index, token in enumerate(tokens)]
    first, last = (places[0], places[-1]) if places else (0, len(tokens))
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    return _Section(
        before="".join(texts[:first]).lstrip(_DECORATION),
        digits="".join(tokens[index] for index in places),
        inside="".join(texts[first:last]).strip(_DECORATION + "/") if places else "",
        after=re.sub(r"[()]", "", "".join(texts[last:])).rstrip(_DECORATION),
        condition=(condition[1], float(condition[2])) if condition else None,
    )


def _literal(token: str) -> str:
    if token[0] == "[":  # a color or a condition, or a symbol with its locale: [$kN-409]
        return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    if token[0] in "_*":  # padding
        return ""
    return token.strip('"') if token[0] == '"' else token[-1]
