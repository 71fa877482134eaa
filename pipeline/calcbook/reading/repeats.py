"""One row, many members: a joist field, a line of posts, or one at each of a range of grids."""

import math
import re
from typing import NamedTuple

from calcbook.model import Building, Member, Point
from calcbook.model.plan.shapes import between
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.parsing.crossings import Crossing, crossings_between
from calcbook.parsing.hints import Mistake
from calcbook.reading import limits
from calcbook.reading.plausible import doubt
from calcbook.reading.rows import Row
from calcbook.units import Kind, System

_ON_CENTER = re.compile(r"^@ ?|(?<![a-z])(?:o[./]? ?c|c[/-]c|ctrs?|crs|(?:on )?cent(?:er|re)s?)\.?$", re.IGNORECASE)
_SPACES = re.compile(r"(.{1,12}?) ?(?:eq(?:ual)?\.? ?)?(?:spaces?|spa|spcs?|sp|bays?)\.?", re.IGNORECASE)


class Copy(NamedTuple):
    """One of a row's members. Its name is the row's, then # and `label`."""

    label: str
    start: Point
    end: Point | None


class Spacing(NamedTuple):
    """A distance between members, or else a number of equal spaces."""

    distance: float = 0
    spaces: int = 0


def on_center(row: Row, column: str, may_be_zero: bool = False) -> float | None:
    """A length that may be written as a spacing: 16 in o.c., or @ 400 mm c/c."""
    if column in row and (length := _ON_CENTER.sub("", row.text(column)).strip()) not in ("", row.text(column)):
        text, heading = row.cells[column]
        row.cells[column] = type(text)(length), heading
    return row.size(column, Kind.LENGTH, may_be_zero)


def spacing_of(row: Row) -> Spacing | None:
    if spaces := _SPACES.fullmatch(row.text("spacing")):
        return row.parsed("spacing", lambda _: _equal_spaces(spaces[1]))
    distance = on_center(row, "spacing")
    return Spacing(distance) if distance else None


def _equal_spaces(count: str) -> Spacing:
    if not (count.isdecimal() and int(count)):
        raise Mistake("The number of spaces must be a whole number, 1 or more", "Write it like 7 spaces.")
    return Spacing(spaces=int(count))


def on_grids(row: Row, member: Member, starts: list[Crossing], ends: list[Crossing]) -> tuple[Copy, ...]:
    """For a start or an end that is a range of grids. A line is named by the grids that its starts differ in."""
    for column in filter(row.__contains__, ("spacing", "until")):
        row.refuse(column, "A row with a range of grids is repeated already", "Clear this cell, or give one location.")
    if member.is_post:
        if ends and [end.point for end in ends] != [start.point for start in starts]:
            row.refuse("end", f"A {member.called} is vertical and has only a start", "Clear this cell.")
        return tuple(Copy(start.name, start.point, None) for start in starts)
    if len(starts) != len(ends):
        message = f"The start and the end must give as many crossings, not {len(starts) or 1} and {len(ends) or 1}"
        row.refuse("end", message, "For a line on each of grids 1 to 4, write A-1..4 and F-1..4.")
        return ()
    pairs = list(zip(starts, ends, strict=True))
    if short := next((start for start, end in pairs if math.dist(start.point, end.point) <= 2 * COINCIDE), None):
        row.refuse("end", f"The member at {short.name} has no length", "Give an end that is away from its start.")
    xs, ys = {start.x for start in starts}, {start.y for start in starts}
    return tuple(
        Copy(start.y if len(xs) == 1 else start.x if len(ys) == 1 else start.name, start.point, end.point)
        for start, end in pairs
    )


def spaced(row: Row, member: Member, until: Point | None, building: Building, system: System) -> tuple[Copy, ...]:
    """For a row with a spacing or an until."""
    if member.is_wall:
        remedy = "Give each its own row, or a range of grids such as A..D-1 and A..D-2."
        row.refuse("spacing", "A wall cannot repeat as a joist field", remedy)
    if member.is_post and "spacing" not in row:
        return _at_crossings(row, member, until, building)
    what = "line of posts" if member.is_post else "joist field"
    for column in ("spacing", "until"):
        row.require(column, f"A {what} needs both spacing and until.")
    spacing = spacing_of(row)
    if row.failed or not (spacing and until and member.start):
        return ()
    start, end = member.start, member.end
    if end is None:
        reach = math.dist(start, until)
        distances = _distances(row, spacing, reach, "This is at the first post", system)
        return tuple(Copy(str(number), between(start, until, at / reach), None) for number, at in distances)
    across = (start[1] - end[1]) / member.length, (end[0] - start[0]) / member.length
    reach = (until[0] - start[0]) * across[0] + (until[1] - start[1]) * across[1]

    def shifted(point: Point, distance: float) -> Point:
        return point[0] + distance * across[0], point[1] + distance * across[1]

    distances = _distances(row, spacing, reach, "This is in line with the first joist", system)
    return tuple(Copy(str(number), shifted(start, at), shifted(end, at)) for number, at in distances)


def _distances(row: Row, spacing: Spacing, reach: float, no_reach: str, system: System) -> list[tuple[int, float]]:
    """Of each member from the first, with its number. The last is at `reach`, which has a sign."""
    step = spacing.distance or abs(reach) / spacing.spaces
    doubt(row.source.findings, row.place("spacing"), "spacing", step, system)
    if abs(reach) <= COINCIDE:
        row.refuse("until", no_reach, "Give a location on the field's far side.")
    elif step <= 2 * COINCIDE or abs(reach) / step > limits.FIELD_JOISTS:
        most = f"at most {limits.FIELD_JOISTS:,} joists, more than 2 in apart"
        row.refuse("spacing", f"This is too close: the limit for a field is {most}", "Check its unit.")
    else:
        count = spacing.spaces or math.ceil((abs(reach) - COINCIDE) / step)
        return list(enumerate([*(math.copysign(step * number, reach) for number in range(count)), reach], 1))
    return []


def _at_crossings(row: Row, member: Member, until: Point | None, building: Building) -> tuple[Copy, ...]:
    if not (member.start and until):
        return ()
    first, last = member.start, until
    crossings = row.parsed("until", lambda _: crossings_between(first, last, building.grids_x, building.grids_y))
    return tuple(Copy(crossing.name, crossing.point, None) for crossing in crossings or ())
