"""loads.csv: loads put straight on members, or on the deck at a location."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from calcbook.model import Building, Case, DeckLoad, Level, Member, MemberLoad, Point
from calcbook.model.load_cases import CASES
from calcbook.model.plan.places import length_text
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.parsing.hints import Mistake, listed, suggestion
from calcbook.parsing.locations import parse_location
from calcbook.parsing.names import LevelNames
from calcbook.parsing.quantities import parse_one_of, parse_quantity
from calcbook.reading import limits
from calcbook.reading.findings import refusal
from calcbook.reading.layouts import load_case
from calcbook.reading.member_keys import split_key
from calcbook.reading.members import Roster
from calcbook.reading.plausible import doubt
from calcbook.reading.rows import Row
from calcbook.units import Kind, System


class _Typed(NamedTuple):
    case: Case
    value: float
    end_value: float | None  # None for a point load
    at: float | None
    to: float | None
    impact: float


def read_loads(
    rows: list[Row], roster: Roster, building: Building, system: System
) -> tuple[tuple[MemberLoad, ...], tuple[DeckLoad, ...]]:
    levels = LevelNames(building.levels)
    on_members: list[MemberLoad] = []
    on_decks: list[DeckLoad] = []
    for row in rows:
        if "location" in row and "member" not in row:
            on_decks += _on_decks(row, building, levels, system)
        else:
            on_members += _on_members(row, roster, levels, system)
        if len(on_members) + len(on_decks) > limits.MEMBER_LOADS:
            raise refusal(row.place(), f"There are more loads than the limit of {limits.MEMBER_LOADS:,}")
    return tuple(on_members), tuple(on_decks)


def _on_members(row: Row, roster: Roster, levels: LevelNames[Level], system: System) -> Iterator[MemberLoad]:
    """Older files may have a column of other text under the heading `location`, so that is never a mistake."""
    for column in filter(row.__contains__, ("location", "end_location") if "member" in row else ()):
        row.warn("ignored-cell", column, "This is ignored: a row that names a member is placed by `at` and `to`.")
    members, typed = _members(row, roster, levels), _typed(row, system)
    for member in members:
        if typed and not row.failed and (load := _on_member(row, typed, member, system)):
            yield load


def _on_decks(row: Row, building: Building, levels: LevelNames[Level], system: System) -> Iterator[DeckLoad]:
    def point(column: str) -> Point | None:
        grids = building.grids_x, building.grids_y
        return row.parsed(column, lambda text: parse_location(text, *grids, row.unit(column), row.decimal(column)))

    if len(building.levels) != 1:
        row.require("level", "A load at a location needs its level, or a range or a list of them.")
    on = row.parsed("level", levels.select) or building.levels
    for column in filter(row.__contains__, ("at", "to")):
        row.refuse(
            column, "A load at a location has no distance along a member", "Clear this cell, or name the member."
        )
    start, end, typed = point("location"), point("end_location"), _typed(row, system)
    if typed is None or start is None:
        return
    if typed.end_value is not None:
        row.require("end_location", "A line load needs both its ends. For a load at one point, give a force.")
    elif end:
        row.refuse("end_location", "A point load has no far end", "Clear this cell, or give the value per length.")
    if end and math.dist(start, end) <= COINCIDE:
        row.refuse("end_location", "This load has no length", "Move its ends apart.")
    for level in () if row.failed else on:
        yield DeckLoad(
            level.name,
            typed.case,
            row.place("location"),
            start,
            typed.value,
            end=end,
            end_value=typed.end_value or 0.0,
            impact=typed.impact,
            note=row.text("note"),
        )


def _members(row: Row, roster: Roster, levels: LevelNames[Level]) -> list[Member]:
    row.require("member", "Give the mark of the member that carries this load, or its location.")
    named = [level.name for level in row.parsed("level", levels.select) or ()]

    def find(mark: str) -> list[Member]:
        on = named
        if "level" not in row and not roster.levels_of(mark) and (key := split_key(mark, roster, levels)):
            on, mark = [key[0]], key[1]
        if roster.may_be_faulty(mark):
            return []
        if not (found_on := roster.levels_of(mark)):
            raise Mistake("There is no such member", roster.suggestion(mark))
        if not on and "level" not in row:
            on = found_on
            if len(on) > 1:
                row.require("level", f"{mark} is on several levels ({listed(on)}): give a level, a range or a list.")
        return [member for level in on for member in roster.find(level, mark)]

    return row.parsed("member", find) or []


def _typed(row: Row, system: System) -> _Typed | None:
    row.require("case", suggestion("", CASES))
    row.require("value", "Give a force, or a load per length.")
    case = load_case(row.text("case"))
    if case is None and "case" in row:
        row.refuse("case", "This is not a load case", suggestion("", CASES))
    kinds = (Kind.FORCE, Kind.LINE_LOAD)
    if row.text("value") == "0" and "end_value" in row:
        kinds = kinds[1:]  # type: ignore[assignment]
    unit = row.row_unit("value")
    value = row.parsed("value", lambda text: parse_one_of(text, kinds, unit, row.decimal("value")))
    at, to = row.size("at", Kind.LENGTH, may_be_zero=True), row.size("to", Kind.LENGTH, may_be_zero=True)
    end_value = None
    if value:
        doubt(
            row.source.findings,
            row.place("value"),
            "point load" if value[1] is Kind.FORCE else "line load",
            value[0],
            system,
        )
    if value and value[1] is Kind.FORCE:
        for column in filter(row.__contains__, ("to", "end_value")):
            row.refuse(column, "A point load has no far end", "Clear this cell, or give the value per length.")
    elif value:
        end_value = row.parsed(
            "end_value",
            lambda text: parse_quantity(
                text, Kind.LINE_LOAD, row.row_unit("end_value") or unit, row.decimal("end_value")
            ),
        )
        doubt(row.source.findings, row.place("end_value"), "line load", end_value, system)
        end_value = value[0] if end_value is None else end_value
    impact = row.parsed("impact", lambda text: _impact(text, row)) or 0.0
    return _Typed(case, value[0], end_value, at, to, impact) if case and value and not row.failed else None


def _impact(text: str, row: Row) -> float:
    impact = parse_quantity(text, Kind.NUMBER, "%", row.decimal("impact"))
    if 0 < impact < 0.02 and text[-1].isdigit() and not row.unit("impact"):
        raise Mistake("This may be a percentage or a fraction", f"Write it with its sign, such as {impact * 1e4:g}%.")
    if not 0 <= impact <= 5:
        raise Mistake("This is out of range", "Give a percentage from 0% to 500%, such as 20%.")
    return impact


def _on_member(row: Row, typed: _Typed, member: Member, system: System) -> MemberLoad | None:
    length = member.length
    if member.is_post and typed.end_value is not None:
        row.refuse("value", f"A {member.called} takes only point loads", "Give a force, such as 5 kip.")
    elif member.is_post and typed.at:
        row.refuse("at", f"A load on a {member.called} has no position along it", "Clear this cell.")
    elif not member.is_post and typed.end_value is None:
        row.require("at", f"A point load on a {member.called} needs its distance from the member's start.")
    for column, distance in (("at", typed.at), ("to", typed.to)):
        if not row.failed and distance and distance > length + COINCIDE:
            long = length_text(length, system)
            row.refuse(column, f"This is past the end of {member.key}", f"Give a distance from 0 to {long}.")
    at = min(typed.at or 0.0, length)
    to = None if typed.end_value is None else min(length if typed.to is None else typed.to, length)
    if to is not None and to <= at and not row.failed:
        row.refuse("to" if "to" in row else "at", "This load has no length", "Make to greater than at.")
    if row.failed:
        return None
    return MemberLoad(
        member.key,
        case=typed.case,
        value=typed.value,
        at=at,
        to=to,
        end_value=typed.end_value or 0.0,
        impact=typed.impact,
        note=row.text("note"),
    )
