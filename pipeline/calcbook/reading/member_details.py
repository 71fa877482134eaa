"""The cells of members.csv that only one kind of member has: an opening, a wall's top, a fixed end."""

from typing import Any, NamedTuple

from msgspec.structs import replace

from calcbook.model import Member
from calcbook.parsing.hints import Mistake, listed
from calcbook.parsing.names import squeezed
from calcbook.parsing.quantities import parse_quantity
from calcbook.reading.rows import Row
from calcbook.units import Kind


class Words(NamedTuple):
    """A column of words, which sets `field` of the members that have this `action`."""

    field: str
    action: str
    choices: tuple[str, ...]
    meanings: dict[str, Any]
    usual: bool | str  # true of any member, so it may be said of any


YES_OR_NO = dict.fromkeys(["yes", "true", "y"], True) | dict.fromkeys(["no", "false", "n"], False)
WORDS = {
    "top": Words("to_roof", "wall", ("roof", "level"), {"roof": True, "level": False}, False),
    "load_bearing": Words("load_bearing", "wall", ("yes", "no"), YES_OR_NO, True),
    "fixed": Words(
        "fixed", "beam", ("start", "end", "both"), {"start": "start", "end": "end", "both": "both", "no": ""}, ""
    ),
}


def with_details(row: Row, member: Member) -> Member:
    """Older schedules may have such a heading over something else, so a cell that does not fit is only a warning."""
    details: dict[str, Any] = {}
    for column in filter(row.__contains__, WORDS):
        field, action, choices, meanings, usual = WORDS[column]
        word = squeezed(row.text(column))
        if word in meanings and member.action == action:
            details[field] = meanings[word]
        elif word not in meanings or meanings[word] != usual:
            row.warn(
                "ignored-cell", column, f"This is ignored: it is for a {action}, and is one of: {listed(choices)}."
            )
    for column in filter(row.__contains__, ("head", "sill")):
        try:
            details[column] = _height(row, column, member)
        except Mistake as mistake:
            row.warn("ignored-cell", column, f"This is ignored. {mistake.message}. {mistake.remedy}".strip())
    return replace(member, **details) if details else member


def _height(row: Row, column: str, member: Member) -> float:
    if not member.is_beam:
        raise Mistake(f"A {member.called} has no {column}", "Give it on the row of the header over the opening.")
    height = parse_quantity(row.text(column), Kind.LENGTH, row.unit(column), row.decimal(column))
    if height < 0 or (height == 0 and column == "head"):
        raise Mistake("It is not above the wall's foot", "Measure it up from there.")
    return height
