"""members.csv: rows spread over their levels and joist fields, named, and given their heights."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace

from calcbook.errors import Place
from calcbook.model import Bearing, Building, Member
from calcbook.parsing.hints import Mistake, listed, nearest
from calcbook.parsing.names import folded, squeezed
from calcbook.reading import limits
from calcbook.reading.building import PlacedZones
from calcbook.reading.cutting import Spread, cut
from calcbook.reading.findings import refusal
from calcbook.reading.heights import Heights
from calcbook.reading.member_rows import Draft, MemberRows
from calcbook.reading.roofs import TypedRoof
from calcbook.reading.row_meanings import doubt_members
from calcbook.reading.rows import Row
from calcbook.reading.section_names import SectionNames
from calcbook.reading.self_weight import weight_over_its_span
from calcbook.units import System


class Roster:
    """The members, and the names that other schedules may call them by."""

    def __init__(self) -> None:
        self.members: dict[str, Member] = {}  # by key
        self.faulty: set[str] = set()  # folded marks and ids of rows that have a mistake
        self.unread = False  # the whole file has one
        self.repeated: set[str] = set()  # keys of the members of fields, ranges of grids and rows that are cut
        self.placeholders: list[Row] = []
        self._called: dict[str, dict[str, list[str]]] = defaultdict(dict)  # folded name, level, keys
        self._row_names: dict[str, str] = {}  # by key
        self._squeezed: dict[str, str] = {}

    def add(self, member: Member, row_name: str, identity: str) -> None:
        key = member.key
        self._row_names[key] = row_name
        self.members[key] = member
        self._squeezed[squeezed(member.mark)] = member.mark
        for name in {folded(name) for name in (member.name, member.mark, row_name, identity) if name}:
            self._called[name].setdefault(member.level, []).append(key)

    def levels_of(self, name: str) -> list[str]:
        return list(self._called.get(folded(name), ()))

    def keys_of(self, name: str) -> tuple[str, ...]:
        """On every level."""
        return tuple(key for keys in self._called.get(folded(name), {}).values() for key in keys)

    def spelled_like(self, name: str) -> str | None:
        """A mark that differs only in punctuation, as B1 does from B-1."""
        return self._squeezed.get(squeezed(name))

    def may_be_faulty(self, name: str) -> bool:
        return self.unread or not self.faulty.isdisjoint({folded(name), folded(name.rpartition("#")[0])})

    def find(self, level: str, name: str) -> list[Member]:
        """One member, or all that one row gives."""
        if exact := self.members.get(f"{level}/{name}"):
            return [exact]
        found = [self.members[key] for key in self._called.get(folded(name), {}).get(level, ())]
        found = [member for member in found if self._row_names[member.key] == name] or found
        if not found:
            if elsewhere := self.levels_of(name):
                raise Mistake(f'There is no such member on level "{level}"', f"It is on: {listed(elsewhere)}.")
            raise Mistake("There is no such member", self.suggestion(name, level))
        if len(names := dict.fromkeys(self._row_names[member.key] for member in found)) > 1:
            raise Mistake(f'Several members of level "{level}" have this mark', f"Use an id: {listed(names)}.")
        return found

    def suggestion(self, name: str, level: str | None = None, prefix: str = "") -> str:
        members = [member for member in self.members.values() if level in (None, member.level)]
        marks = {self._row_names[member.key] for member in members}
        if (row_name := name.rpartition("#")[0]) in marks:
            own = [member.name for member in members if self._row_names[member.key] == row_name]
            pieces = [each for each in own if each.startswith(name) and each[len(name) :].islower()]
            return f"That row gives: {listed(dict.fromkeys(pieces or own))}."
        close = nearest(name, sorted(marks)[:2000])
        return f'Did you mean "{prefix}{close}"?' if close else "Use a mark from members.csv."


def read_members(
    rows: list[Row],
    building: Building,
    zones: PlacedZones,
    roofs: list[TypedRoof],
    sections: SectionNames,
    system: System,
) -> Roster:
    reader, roster = MemberRows(building, system, sections), Roster()
    drafts, count = [], 0
    for row in rows:
        if draft := reader.draft(row):
            drafts.append(draft)
            count += len(draft.levels) * max(1, len(draft.copies))
            if count > limits.MEMBERS:
                message = f"With ranges and joist fields, there are more members than the limit of {limits.MEMBERS:,}"
                raise refusal(row.place(), message, "Split the project.")
    for column in () if reader.weights.used_material else ("material", "density"):
        if filled := next((row for row in rows if column in row), None):
            message = f'The column "{filled.place(column).column}" is ignored: no section needs it.'
            filled.source.findings.warn("unused-material", Place(filled.source.name), message)
    _warn_of_missing_weights(drafts)
    _name_repeats(drafts)
    _check_stacks(drafts)
    _respell_bearings(drafts)
    _warn_of_no_tributary(drafts)
    spread = {draft: list(_spread(draft)) for draft in drafts}
    if not any(row.failed for row in rows):  # or what a trim names may be missing
        spread = cut(spread, building, zones, roofs, system)
    enrolled = _enroll(spread, roster, building, system)
    doubt_members(enrolled, system)
    roster.repeated = {member.key for draft, members in spread.items() if draft.is_repeated for member in members}
    roster.placeholders = [row for row in rows if "placeholder" in row]
    roster.faulty = {folded(row.text(column)) for row in rows if row.failed for column in ("mark", "id")} - {""}
    return roster


def _enroll(spread: Spread, roster: Roster, building: Building, system: System) -> Spread:
    """Gives each row's members with their heights."""
    enrolled: Spread = defaultdict(list)
    heights = Heights(building, chain.from_iterable(spread.values()), system)
    levels = {level.name: level for level in building.levels}
    firsts: dict[str, Member] = {}  # a row's own name is taken too, though none of its many members has it
    for draft, members in spread.items():
        typed = draft.member
        for member in members:
            foot, top = heights.of(draft, member, levels[member.level])
            member = replace(member, foot=foot, top=top, self_weight=weight_over_its_span(member))
            first = firsts.setdefault(f"{member.level}/{folded(typed.name)}", typed)
            if first is not typed or (first := roster.members.get(member.key, typed)) is not typed:
                alike = first.name not in (typed.name, member.name)
                draft.row.refuse(
                    "id" if typed.name != typed.mark else "mark",
                    f'Row {first.place.row} already has this name on level "{member.level}"'
                    + (", and capitals do not tell names apart" if alike else ""),
                    "Give each member of a level its own mark, or tell them apart with an id column.",
                )
                break
            roster.add(member, typed.name, draft.id)
            enrolled[draft].append(member)
    return enrolled


def _warn_of_no_tributary(drafts: list[Draft]) -> None:
    """A post, wall or girder that beams of its level bear on takes the area load through them."""
    carrying = {
        (level.name, bearing.name.removeprefix(f"{level.name}/"))
        for draft in drafts
        for bearing in draft.member.bears_on * draft.member.is_beam
        for level in draft.levels
    }
    for draft in drafts:
        member = draft.member
        if member.start is None and "trib_width" not in draft.row and "trib_area" not in draft.row:
            loaded = (level.name for level in draft.levels if level.load)
            if any(carrying.isdisjoint({(level, member.name), (level, member.mark)}) for level in loaded):
                needed = "trib_area" if member.is_post else "trib_width"
                message = f"With no location and no {needed}, this member takes none of its level's area load."
                draft.row.warn("no-tributary", "", message)


def _warn_of_missing_weights(drafts: list[Draft]) -> None:
    """A type may leave its weight to the area load; but a blank among rows that have one is more likely a slip."""
    weighed = Counter(draft.member.type for draft in drafts if draft.member.self_weight)
    blank = [draft for draft in drafts if not (draft.member.self_weight or draft.member.weight_is_stated)]
    unweighed = Counter(draft.member.type for draft in blank)
    for draft in blank:
        if unweighed[kind := draft.member.type] <= weighed[kind]:
            remedy = "Give a section or self_weight; a self_weight of 0 says that there is none."
            draft.row.warn(
                "no-self-weight", "", f"This {draft.member.called} has no self-weight, though others have. {remedy}"
            )


def _name_repeats(drafts: list[Draft]) -> None:
    """A row whose mark repeats on any of its levels goes by its id."""
    uses = Counter((level.name, folded(draft.member.mark)) for draft in drafts for level in draft.levels)
    for draft in drafts:
        if draft.id and any(uses[level.name, folded(draft.member.mark)] > 1 for level in draft.levels):
            draft.member = replace(draft.member, name=draft.id)


def _check_stacks(drafts: list[Draft]) -> None:
    """A stated column stands on the one of exactly its name, so c1 would miss C1."""
    firsts: dict[str, Draft] = {}
    for draft in drafts:
        member = draft.member
        if member.is_column:
            first = firsts.setdefault(folded(member.name), draft)
            stated = member.start is None or first.member.start is None
            if stated and first.member.name != member.name and not any(map(first.levels.__contains__, draft.levels)):
                draft.row.refuse(
                    "mark" if member.name == member.mark else "id",
                    f'Row {first.row.number} spells this "{first.member.name}", so the columns would not stack',
                    "Spell them the same, or give them different marks.",
                )


def _respell_bearings(drafts: list[Draft]) -> None:
    """bears_on may use an id, or any case. A name that is unknown is left for the load path to refuse."""
    exact = {name for draft in drafts for name in (draft.member.mark, draft.member.name)}
    meant: dict[str, set[str]] = defaultdict(set)
    for draft in drafts:
        meant[folded(draft.id)].add(draft.member.name)
        meant[folded(draft.member.mark)].add(draft.member.mark)

    def respelled(name: str) -> str:
        return min(meant[folded(name)]) if name not in exact and len(meant[folded(name)]) == 1 else name

    for draft in drafts:
        if draft.member.bears_on:
            bearings = tuple(Bearing(respelled(entry.name), entry.at) for entry in draft.member.bears_on)
            draft.member = replace(draft.member, bears_on=bearings)


def _spread(draft: Draft) -> Iterator[Member]:
    typed = draft.member
    for number, level in enumerate(draft.levels):
        member = replace(
            typed,
            level=level.name,
            load=(typed.load or level.load) if typed.start is None else None,
            bears_on=() if typed.stands and number else typed.bears_on,
        )
        if not draft.copies:
            yield member
        field = member.name if draft.is_field else ""
        for label, start, end in draft.copies:
            yield replace(member, name=f"{member.name}#{label}", field=field, start=start, end=end)
