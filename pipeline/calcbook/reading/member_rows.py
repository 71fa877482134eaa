"""What one row of members.csv says, before it is spread over its levels."""

import math
import re
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from calcbook.errors import Place
from calcbook.model import FOUNDATION, Bearing, Building, Level, Member, Point
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.parsing.crossings import Crossing, names_several, parse_crossings
from calcbook.parsing.hints import Mistake, listed, nearest, quoted, refuse_date, suggestion
from calcbook.parsing.limits import FARTHEST
from calcbook.parsing.locations import parse_location
from calcbook.parsing.names import LevelNames, checked_name, folded, squeezed
from calcbook.parsing.quantities import parse_quantity
from calcbook.reading.area_loads import load_named
from calcbook.reading.bases import Bases
from calcbook.reading.design_cells import with_design
from calcbook.reading.layouts import MEMBER_TYPES, member_role, member_type
from calcbook.reading.member_details import with_details
from calcbook.reading.plausible import doubt
from calcbook.reading.repeats import Copy, on_center, on_grids, spaced, spacing_of
from calcbook.reading.rows import Row
from calcbook.reading.section_names import SectionNames
from calcbook.reading.self_weight import SelfWeights
from calcbook.reading.widths import half_width
from calcbook.units import Kind, System, quantity_text

_LOCATED_ONLY = ("end", "end_x", "end_y", "spacing", "until")
_OPTIONAL = frozenset(["kll", "phi", "omega", "bears_on"])


@dataclass(eq=False)
class Draft:
    """`member` has no level or heights yet. `copies` is empty for a row that is one member on each level."""

    row: Row
    member: Member
    id: str
    levels: tuple[Level, ...]
    base: float | None
    copies: tuple[Copy, ...]
    trim: tuple[str, ...]
    split_at: tuple[str, ...]

    @property
    def is_field(self) -> bool:
        return self.member.is_beam and "spacing" in self.row

    @property
    def is_repeated(self) -> bool:
        return bool(self.copies or self.trim or self.split_at)

    @cached_property
    def names(self) -> set[str]:
        """What other rows may call it, folded."""
        return {folded(self.member.mark), folded(self.id)} - {""}


class MemberRows:
    def __init__(self, building: Building, system: System, sections: SectionNames) -> None:
        self.building = building
        self.system = system
        self.levels = LevelNames(building.levels)
        self.bases = Bases(building, self.levels)
        self.is_designed = sections.is_designed
        self.weights = SelfWeights(system, sections)
        self._locations: dict[tuple[str, str], Point] = {}

    def draft(self, row: Row) -> Draft | None:
        """None if the row has a mistake."""
        mark, identity = row.parsed("mark", checked_name) or "", row.parsed("id", checked_name) or ""
        if "mark" not in row and "id" not in row:
            row.require("mark", "Give the member a mark, or an id.")
        _check_mark(row, mark)
        row.require("level", "Give a level, a range such as 2..8, or a list.")
        levels = row.parsed("level", self.levels.select) or ()
        (start, starts), (end, ends) = self._points(row, "start"), self._points(row, "end")
        member = Member(
            mark or identity,
            mark=mark or identity,
            level="",
            type="beam",
            place=row.place(),
            start=start,
            end=end,
            section=row.text("section"),
        )
        if (typed := self._typed(row, member)) is None:
            self._check_untyped(row, member, levels)
            return None
        located = any(column in row for column in ("start", "start_x", "start_y"))
        member = self._located(row, typed) if located else self._stated(row, typed, levels)
        makeup = self.weights.of(row, member.type)
        member = replace(
            member,
            self_weight=makeup.self_weight,
            weight_is_stated=makeup.is_stated,
            cross_section=makeup.cross_section,
            material=makeup.material,
            half_width=half_width(makeup.cross_section) if member.is_column else 0.0,
        )
        if not _OPTIONAL.isdisjoint(row.cells):
            member = _with_overrides(row, member)
        member = with_details(row, member)
        if self.is_designed:
            member = with_design(row, member, (self.weights.names.as_meant(row) or row).text("section"))
        base, copies = self.bases.of(row, member, levels), self._copies(row, member, starts, ends) if located else ()
        trim, split_at = _cuts(row, member, located)
        return None if row.failed else Draft(row, member, identity, levels, base, copies, trim, split_at)

    def _check_untyped(self, row: Row, member: Member, levels: tuple[Level, ...]) -> None:
        """Reports the cells that would be wrong in any type of member."""
        self._tributary(row)
        spacing_of(row)
        self._point(row, "until")
        _with_overrides(row, member)
        likely = member_type(nearest(row.text("type"), MEMBER_TYPES) or "")
        if likely:
            self.weights.of(row, likely)
            self.bases.of(row, replace(member, type=likely), levels)

    def _tributary(self, row: Row) -> tuple[float | None, float | None, float | None, str | None]:
        """The span, width, area and area load."""
        return (
            row.size("span", Kind.LENGTH),
            on_center(row, "trib_width", may_be_zero=True),
            row.size("trib_area", Kind.AREA, may_be_zero=True),
            row.parsed("load", lambda text: load_named(text, self.building.loads)),
        )

    def _typed(self, row: Row, member: Member) -> Member | None:
        if kind := member_type(row.text("type")):
            return replace(member, type=kind, role=member_role(row.text("type")))
        if _is_other_framing(row):
            row.warn("usage-other", "type", 'The usage "Other" is read as a beam.')
            return replace(member, type="beam")
        if "type" in row:
            remedy = suggestion(row.text("type"), MEMBER_TYPES)
            if "brac" in row.text("type").lower():
                remedy = "Braces are no part of the takedown: take this row out, and give its forces in effects.csv."
            row.refuse("type", "This is not a type of member", remedy)
        elif squeezed(row.place("start").column) == "columnlocationmark" and "start" in row and member.end is None:
            return replace(member, type="column")
        elif "type" in row.source.headings or not _from_revit(row):
            row.require("type", suggestion("", MEMBER_TYPES))
        else:  # Revit keeps columns and beams in schedules of their own, which need not say which they are
            row.warn(
                "inferred-type",
                "",
                "No column gives the type, so rows with an end or a span are beams and others are columns.",
            )
            spans = member.end is not None or (member.start is None and "span" in row and "trib_area" not in row)
            return replace(member, type="beam" if spans else "column")
        return None

    def _points(self, row: Row, column: str) -> tuple[Point | None, list[Crossing]]:
        """The location; or, for a range of grids, the first of its crossings and all of them."""
        text, grids = row.text(column), (self.building.grids_x, self.building.grids_y)
        if not names_several(text, *grids):
            return self._point(row, column), []
        reading = (*grids, row.unit(column), row.decimal(column))
        try:
            return parse_location(text, *reading), []
        except Mistake:
            crossings = row.parsed(column, lambda text: parse_crossings(text, *reading)) or []
        return (crossings[0].point if crossings else None), crossings

    def _point(self, row: Row, column: str) -> Point | None:
        x, y = f"{column}_x", f"{column}_y"
        if column in row:
            for unused in filter(row.__contains__, (x, y)):
                row.warn("ignored-coordinates", unused, f"This is ignored, since the row has its {column}.")
            key = (row.text(column), row.unit(column) + row.decimal(column))
            if key not in self._locations:
                grids = self.building.grids_x, self.building.grids_y
                point = row.parsed(
                    column, lambda text: parse_location(text, *grids, row.unit(column), row.decimal(column))
                )
                if point is None:
                    return None
                self._locations[key] = point
            return self._locations[key]
        if x not in row and y not in row:
            return None
        along = []
        for part in (x, y):
            row.require(part, "Give both coordinates.")
            along.append(row.quantity(part, Kind.LENGTH) or 0.0)
            if abs(along[-1]) > FARTHEST:
                row.refuse(part, "This location is too far from the origin", "Check its digits and its unit.")
        return along[0], along[1]

    def _located(self, row: Row, member: Member) -> Member:
        for column in filter(row.__contains__, ("trib_width", "trib_area", "load")):
            row.refuse(
                column,
                "A member with a location takes its load from the deck, so this would be lost",
                "Clear this cell or the location; for a different load use [[zones]], or loads.csv.",
            )
        span = row.size("span", Kind.LENGTH)
        if member.is_post:
            if member.start and member.end and math.dist(member.start, member.end) > COINCIDE:
                row.refuse("end", f"A {member.called} is vertical and has only a start", "Clear this cell.")
            return replace(member, end=None)
        if "end_x" not in row and "end_y" not in row:
            row.require("end", f"A {member.called} with a start needs an end.")
        if member.start and member.end and not row.failed:
            if member.length <= 2 * COINCIDE:
                row.refuse("end", "This member has no length", "Give an end that is away from its start.")
            elif span and abs(span - member.length) > COINCIDE:
                row.warn("span-differs", "span", "This differs from the distance from start to end, which is used.")
            self._doubt(row, "end", "plan dimension" if member.is_wall else "span", member.length)
        return member

    def _stated(self, row: Row, member: Member, levels: tuple[Level, ...]) -> Member:
        span, width, area, load = self._tributary(row)
        if "span" in row and [column for column in _LOCATED_ONLY if column in row] == ["spacing"]:
            remedy = "For a member with a span and no location, give the spacing as trib_width and clear this cell."
            row.refuse("spacing", "Only a joist field, with a start, an end and until, has a spacing", remedy)
            return member
        if any(column in row for column in _LOCATED_ONLY):
            row.require("start", "Give the member's start, or clear its end, spacing and until.")
            return member
        for column, what, value in (
            ("span", "span", span),
            ("trib_width", "tributary width", width),
            ("trib_area", "tributary area", area),
        ):
            self._doubt(row, column, what, value)
        if not member.is_post:
            _require_span(row, member)
        elif width is not None and "span" not in row:
            row.refuse("trib_width", f"A {member.called} carries an area, not a width", "Give trib_area instead.")
        if span and width is not None and area is not None and not math.isclose(span * width, area, rel_tol=0.005):
            product = quantity_text(span * width, Kind.AREA, self.system)
            row.refuse("trib_area", f"This is not span times trib_width, {product}", "Keep one of the two.")
        if member.is_post:
            area = span * width if area is None and span and width is not None else area
            span = width = None
        else:
            width, area = area / span if width is None and span and area is not None else width, None
        _check_tributary(row, member, bool(width or area), levels)
        return replace(member, span=span, trib_width=width, trib_area=area, load=load)

    def _copies(self, row: Row, member: Member, starts: list[Crossing], ends: list[Crossing]) -> tuple[Copy, ...]:
        if starts or ends:
            return () if row.failed else on_grids(row, member, starts, ends)
        if "spacing" in row or "until" in row:
            return spaced(row, member, self._point(row, "until"), self.building, self.system)
        return ()

    def _doubt(self, row: Row, column: str, what: str, value: float | None) -> None:
        doubt(row.source.findings, row.place(column), what, value, self.system)


def _require_span(row: Row, member: Member) -> None:
    if "span" in row or not row.source.headings.keys().isdisjoint(("span", "start", "start_x")):
        row.require("span", f"Give the {member.called} a start and an end, or a span.")
        return
    unread = row.source.unread
    lengths = [heading for heading in unread if re.search(r"length|span|\blen\b", heading.column)]
    remedy = "Head them start and end, or span; or give your own headings in project.toml, under [columns.members]."
    if lengths:
        remedy = (
            f'"{lengths[0].typed}" is not read, since it may not run from center to center of the supports. '
            f"To use it, write in project.toml: [columns.members] span = {quoted(lengths[0].typed)}"
        )
    elif unread:
        remedy += f" These are not read: {listed(quoted(heading.typed) for heading in unread)}."
    row.refused += ("span",)
    row.source.findings.refuse(Place(row.source.name), "No column gives the members' locations or spans", remedy)


def _cuts(row: Row, member: Member, located: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The entries of trim and of split_at."""
    trim, split_at = (
        tuple(filter(None, map(str.strip, re.split("[;,]", row.text(column))))) if column in row else ()
        for column in ("trim", "split_at")
    )
    if trim and (member.is_wall or not located):
        row.warn("ignored-cell", "trim", "This is ignored: only a beam or a column with a location is trimmed.")
        trim = ()
    if split_at and not (member.is_beam and located):
        row.refuse("split_at", "Only a beam with a start and an end is split into spans", "Clear this cell.")
    return trim, split_at


def _is_other_framing(row: Row) -> bool:
    """Revit's usage for framing that it has not classed as a girder, a joist or a purlin."""
    usage = squeezed(row.place("type").column) == "structuralusage" and squeezed(row.text("type")) == "other"
    return usage and any(column in row for column in ("end", "end_x", "span"))


def _from_revit(row: Row) -> bool:
    typed = {squeezed(heading.typed) for heading in row.source.headings.values()}
    return not typed.isdisjoint(("type", "familyandtype", "columnlocationmark", "referencelevel", "toplevel"))


def _check_mark(row: Row, mark: str) -> None:
    if mark.lower() == FOUNDATION:
        row.refuse("mark", "This word has its own meaning in bears_on", "Give the member another mark.")
    elif mark[:1].isdigit() or "-" in mark:
        try:
            refuse_date(mark)
        except Mistake:
            row.warn(
                "mark-like-date",
                "mark",
                "This looks like a date, which Excel makes of marks such as 2-8; it is kept as it is.",
            )
        if re.fullmatch(r"\d[.,]\d+E\+\d+", mark):
            row.warn(
                "mark-like-number",
                "mark",
                "This looks like a number that Excel made of a mark such as 1E1; it is kept as it is.",
            )


def _check_tributary(row: Row, member: Member, has_area: bool, levels: tuple[Level, ...]) -> None:
    bare = next((level.name for level in levels if level.load is None), None)
    if has_area and "load" not in row and bare:
        row.refuse("load", f'Neither this row nor level "{bare}" names an area load', "Give one of them a load.")
    if "trib_width" in row or "trib_area" in row:
        return
    needed = "trib_area" if member.is_post else "trib_width"
    if "load" in row:
        row.require(needed, "A member with a load needs its tributary.")


def _with_overrides(row: Row, member: Member) -> Member:
    numbers = {}
    for column, least, most in (("kll", 1, 4), ("phi", 0.1, 1), ("omega", 1, 10)):
        numbers[column] = value = row.quantity(column, Kind.NUMBER)
        if value is not None and not least <= value <= most:
            row.refuse(column, "This is out of range", f"Give a number from {least} to {most}.")
    return replace(member, bears_on=row.parsed("bears_on", lambda text: _bearings(text, row)) or (), **numbers)


def _bearings(text: str, row: Row) -> tuple[Bearing, ...]:
    # A comma between the digits of a distance is a decimal mark.
    entries = re.findall(r"[^;,@]*@(?:[^;,]|(?<=\d),(?=\d))*|[^;,@]+", text)
    bearings = []
    for entry in filter(str.strip, entries):
        name, has_distance, distance = (part.strip() for part in entry.partition("@"))
        at = (
            parse_quantity(distance, Kind.LENGTH, row.unit("bears_on"), row.decimal("bears_on"))
            if has_distance
            else None
        )
        if at is not None and at < 0:
            raise Mistake("A distance along a member cannot be negative", "Measure it from that member's start.")
        bearings.append(Bearing(FOUNDATION if name.lower() == FOUNDATION else checked_name(name), at))
    return tuple(bearings)
