"""Cells that are not used, but that say a row is not what it is taken for. Each warning names the rows."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress

from calcbook.errors import Place
from calcbook.model import Member
from calcbook.model.plan.places import length_text
from calcbook.parsing.hints import Mistake, listed, quoted
from calcbook.parsing.quantities import parse_quantity
from calcbook.reading.findings import brief
from calcbook.reading.headers import Heading
from calcbook.reading.member_rows import Draft
from calcbook.reading.rows import Row
from calcbook.reading.workbook import StoredNumber
from calcbook.units import Kind, System

_NEAR = 1.0  # ft: the top of steel is under its level by a slab and a seat, and a footing under grade
_CUT_BACK = 3.0  # ft that a beam may be shorter than its span, or a column than its story, for what they meet
_NOTHING = r"none|<none>|no|n|false|0|not demolished"
_NO = r"no|n|false|0|off"
_GONE = r"\b(?:demo|remov|delet|void|omit|supersed|cancel|future|temp|nic\b|alt\b|alternate)"
# A heading's words, and the cells under it which say that the row may be no part of the building.
_NOT_STANDING = {
    r"(?:phase )?demolished|demo(?:lish)?|removed?|deleted?|omit(?:ted)?|excluded?": rf"(?!(?:{_NOTHING})$).+",
    r".*\b(?:phase|phasing|status|stage|condition)\b.*": rf".*{_GONE}.*",
    r"design option": r"(?!main model$|none$|.*\(primary\)$).+",
    r"(?:is )?(?:structural|active|enabled?|included?|used?|apply|applies)\??": _NO,
}
_OTHER_SHAPES = {
    r"column style": r"slanted.*",
    r"slope|pitch": r"(?=.*[1-9])(?!0[.,]?0* ?(?:\D*[:/]|$)).*",
    r"cantilever.*|.* cantilever": r"yes|y|true|start|end|left|right|both|.*[1-9].*",
}
_COUNT = re.compile(
    r"(?:\w+ )?(?:count|qty|quantity)|pcs|pieces|(?:number|no|#) of (?:members|pieces|beams|joists|columns)"
)
_OF_PARTS = re.compile(r"stud|bolt|bar|rebar|anchor|nail|screw|tie|stirrup|hole|strand|tendon")
_PLIES = re.compile(r"(?:(?:number|no|#) of )?(?:plies|ply|plys)")
_OFFSET = re.compile(r"(?!.*\b(?:rigid|length|[ij])\b).*\boffset\b.*")
_ELEVATION = re.compile(
    r"(?:(?:point|joint|node) ?[12ij]|start(?: point)?|end(?: point)?|top|base|bottom|[ij]) ?(?:z|elev(?:ation)?)"
    r"|z ?(?:[12ij]|start|end|top|base|bottom)?|(?:reference level )?elev(?:ation)?(?: at (?:top|bottom|start|end))?"
    r"|t ?o ?s|top of (?:steel|beam|wall)(?: elev(?:ation)?)?"
)
_HEIGHT = re.compile(r"(?:unconnected |column |wall |story |storey )?height")
_LENGTH = re.compile(r"(?:(?:cut|system|member|beam|column|overall|total|actual) )?length|span")

_Rows = Mapping[Draft, list[Member]]


def doubt_standing(rows: list[Row]) -> None:
    """Of any schedule: rows that are demolished, switched off or only an option."""
    for heading in rows[0].source.unread if rows else ():
        if said := _cells_like(heading, _NOT_STANDING):
            found = [(row, row.unread(heading)) for row in rows if said.fullmatch(row.unread(heading))]
            effect = "This is not used, so these rows are counted like any other"
            for place, message in _doubt(heading, found, effect, "Delete those that do not apply"):
                rows[0].source.findings.warn("row-may-not-apply", place, message)


def doubt_members(members: _Rows, system: System) -> None:
    if not members:
        return
    source = next(iter(members)).row.source
    findings = source.findings

    def where(heading: Heading, differs: Callable[[Row, list[Member]], object]) -> list[tuple[Row, str]]:
        rows = ((draft.row, made) for draft, made in members.items() if draft.row.unread(heading))
        return [(row, row.unread(heading)) for row, made in rows if differs(row, made)]

    _doubt_post_lengths(members, system)
    for heading in source.unread:
        test = _Tests(heading)
        words = heading.column.strip()
        if (_COUNT.fullmatch(words) and not _OF_PARTS.match(words)) or _PLIES.fullmatch(words):
            found = where(heading, test.plies if _PLIES.fullmatch(words) else test.count)
            effect = "This multiplies nothing, so these are counted once in the totals and the weight"
            for place, message in _doubt(heading, found, effect, "Give each member a row, or plies as (3) 2x10"):
                findings.warn("count-not-used", place, message)
        elif _OFFSET.fullmatch(words) or _ELEVATION.fullmatch(words):
            found = where(heading, test.offset if _OFFSET.fullmatch(words) else test.elevation)
            effect = "This is not used, so these are taken to be at their levels and on their lines"
            for place, message in _doubt(
                heading, found, effect, "Give them a level, a base or a location that is true"
            ):
                findings.warn("offset-not-used", place, message)
        elif _HEIGHT.fullmatch(words) or _LENGTH.fullmatch(words):
            found = where(heading, test.height if _HEIGHT.fullmatch(words) else test.length)
            effect = "This is not the length that the levels and locations give, which is used"
            for place, message in _doubt(heading, found, effect, "Check their levels, bases and ends"):
                findings.warn("length-differs", place, message)
        elif said := _cells_like(heading, _OTHER_SHAPES):
            found = [(each.row, text) for each in members if said.fullmatch(text := each.row.unread(heading))]
            effect = "This is not used, so only their locations, levels and roofs give these their shape"
            for place, message in _doubt(heading, found, effect, "Check each against the plans"):
                findings.warn("shape-not-used", place, message)


def _doubt_post_lengths(members: _Rows, system: System) -> None:
    """A schedule of beams and columns gives both a length, in the column that is read as `span`."""
    for draft, made in members.items():
        row = draft.row
        if draft.member.is_post and "span" in row and "trib_width" not in row:
            span, height = row.quantity("span", Kind.LENGTH) or 0.0, max(each.top for each in made) - made[0].foot
            if all(abs(span - each) > _NEAR for each in (height, *(member.height for member in made))):
                row.warn(
                    "ignored-span",
                    "span",
                    "This is ignored for a column or hanger, whose length comes from the levels: "
                    f"{length_text(height, system)}. Check its level and its base.",
                )


class _Tests:
    """Whether a row's cell under one heading disagrees with the members that the row gives."""

    def __init__(self, heading: Heading) -> None:
        self.heading = heading

    def count(self, row: Row, made: list[Member]) -> bool:
        on_one_level = sum(member.level == made[0].level for member in made)
        return self._value(row, Kind.NUMBER) not in (None, 1, len(made), on_one_level)

    def plies(self, row: Row, made: list[Member]) -> bool:
        section = made[0].cross_section
        is_counted = self._value(row, Kind.NUMBER) in (None, 1, getattr(section, "plies", 1))
        return not (is_counted or made[0].weight_is_stated)

    def offset(self, row: Row, made: list[Member]) -> bool:
        offset = self._value(row, Kind.LENGTH)
        return bool(re.search("[1-9]", row.unread(self.heading))) if offset is None else abs(offset) > _NEAR + 1e-6

    def elevation(self, row: Row, made: list[Member]) -> bool:
        if (elevation := self._value(row, Kind.LENGTH)) is None:
            return False
        reach = _CUT_BACK + _NEAR if made[0].is_beam and "bottom" in self.heading.column else _NEAR
        return all(abs(elevation - end) > reach + 1e-6 for member in made for end in (member.foot, member.top))

    def height(self, row: Row, made: list[Member]) -> bool:
        """Under 4 ft, it is the depth of the section."""
        return not made[0].is_beam and (self._value(row, Kind.LENGTH) or 0) > 4 and self._is_not(row, made, "height")

    def length(self, row: Row, made: list[Member]) -> bool:
        return self._is_not(row, made, "height" if made[0].is_post else "length")

    def _is_not(self, row: Row, made: list[Member], measure: str) -> bool:
        sizes = [getattr(member, measure) for member in made]
        if (typed := self._value(row, Kind.LENGTH)) is None:
            return False
        short = _CUT_BACK if re.match("cut|actual", self.heading.column) else _NEAR
        return not any(size - short <= typed <= size + _NEAR for size in (*sizes, sum(sizes)))

    def _value(self, row: Row, kind: Kind) -> float | None:
        """A bare length is in the unit of the row's coordinates or span."""
        text, unit = row.unread(self.heading), ""
        if kind is Kind.LENGTH:
            beside = (row.unit(column) for column in ("start_x", "span") if column in row)
            unit = self.heading.unit or row.source.length_unit or next(beside, "")
        with suppress(Mistake):
            return parse_quantity(text, kind, unit, "point" if isinstance(text, StoredNumber) else row.source.decimal)
        return None


def _cells_like(heading: Heading, patterns: dict[str, str]) -> re.Pattern[str] | None:
    cells = [cells for words, cells in patterns.items() if re.fullmatch(words, heading.column.strip())]
    return re.compile(cells[0], re.IGNORECASE) if cells else None


def _doubt(heading: Heading, found: list[tuple[Row, str]], effect: str, remedy: str) -> Iterable[tuple[Place, str]]:
    """One message at each of the rows, which makes one warning."""
    if not found:
        return []
    source = found[0][0].source
    names = (row.text("mark") or row.text("id") or row.text("member") or f"row {row.number}" for row, _ in found)
    named = listed((f"{brief(name, 40)} ({brief(text, 40)})" for name, (_, text) in zip(names, found, strict=True)), 8)
    entry = f"[columns.ignore] {source.stem} = [{quoted(heading.typed)}]"
    message = f"{effect}: {named}. {remedy}; or, if it does not matter, say so in project.toml: {entry}"
    return [(Place(source.name, row.number, heading.typed), message) for row, _ in found]
