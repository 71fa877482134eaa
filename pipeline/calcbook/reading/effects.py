"""effects.csv: service effects from another analysis, to be combined."""

from collections.abc import Iterator
from functools import partial
from typing import assert_never

from msgspec.structs import replace

from calcbook.model import Case, Effect, Level, Member
from calcbook.model.load_cases import CASES
from calcbook.parsing.hints import Mistake, listed
from calcbook.parsing.names import LevelNames, checked_name
from calcbook.parsing.quantities import parse_one_of
from calcbook.reading.member_keys import key_spelled_like, split_key
from calcbook.reading.members import Roster
from calcbook.reading.rows import Row
from calcbook.units import Kind

_KINDS = (Kind.FORCE, Kind.MOMENT, Kind.LINE_LOAD, Kind.PRESSURE, Kind.LENGTH, Kind.ANGLE)
_OWN_KINDS = {
    "M": Kind.MOMENT,
    "V": Kind.FORCE,
    "P": Kind.FORCE,
    "w": Kind.LINE_LOAD,
    "Mx": Kind.MOMENT,
    "My": Kind.MOMENT,
}


def read_effects(rows: list[Row], roster: Roster, levels: LevelNames[Level]) -> tuple[Effect, ...]:
    effects: dict[str, Effect] = {}
    for row in rows:
        row.require("mark", "Name the member or place.")
        row.require("effect", "Name the effect, such as M, V or P.")
        mark, name = row.parsed("mark", checked_name), row.parsed("effect", checked_name)
        values, kind = _values(row)
        named = [level.name for level in row.parsed("level", levels.select) or ()]
        if row.failed or not (mark and name and kind):
            continue
        typed = Effect(mark, name, kind, values, row.place())
        for effect in row.parsed("mark", partial(_placed, row, typed, named, roster, levels)) or ():
            first = effects.setdefault(f"{effect.member or effect.mark}/{effect.effect}", effect)
            if first is not effect:
                row.refuse("effect", f"Row {first.place.row} has the same mark and effect", "Keep one, or rename one.")
    return tuple(effects.values())


def _values(row: Row) -> tuple[dict[Case, float], Kind | None]:
    values: dict[Case, float] = {}
    kinds, per_length = set(), False
    filled = [case for case in CASES if case in row]
    for case in filled:
        unit = row.row_unit(case)
        if row.text(case) == "0" and not unit:
            values[case] = 0.0
            continue
        try:
            values[case], kind = parse_one_of(row.text(case), _KINDS, unit, row.decimal(case))
        except Mistake as mistake:
            in_unit = "unit" in row and unit in mistake.message and "unit" in mistake.message
            row.refuse("unit" if in_unit else case, mistake.message, mistake.remedy)
            continue
        per_length |= "/" in (unit or row.text(case).lstrip("-0123456789/ "))
        kinds.add(kind)
    if not row.failed and len(kinds) != 1:
        message = "The values of this row are of different kinds" if kinds else "This row has no values"
        row.refuse("unit", message, "Give the row one unit, and a value for at least one load case.")
    only = kinds.pop() if len(kinds) == 1 else None
    return values, Kind.MOMENT_PER_LENGTH if only is Kind.FORCE and per_length else only


def _placed(
    row: Row, typed: Effect, named: list[str], roster: Roster, levels: LevelNames[Level], mark: str
) -> list[Effect]:
    """The row as it stands, or joined to each member that it names."""
    if not named and not roster.levels_of(mark) and roster.members and (key := split_key(mark, roster, levels)):
        named, mark = [key[0]], key[1]
    if roster.may_be_faulty(mark):
        return []
    if named and not roster.members:
        return [Effect(f"{level}/{mark}", typed.effect, typed.kind, typed.values, typed.place) for level in named]
    if named:
        members = [member for level in named for member in roster.find(level, mark)]
        return list(_joined(row, typed, members, by_key=True))
    if not (found_on := roster.levels_of(mark)):
        if alike := roster.spelled_like(mark) or key_spelled_like(mark, roster, levels):
            row.warn(
                "effect-mark-misspelled",
                "mark",
                f'No member has this mark, so the row joins none. Did you mean "{alike}"?',
            )
        return [typed]
    try:
        members = roster.find(found_on[0], mark)
    except Mistake:
        members = []
    if len(found_on) > 1 or not members:
        row.warn(
            "effect-mark-ambiguous",
            "mark",
            "Several members have this mark, so the row joins none. To join one, write LEVEL/MARK.",
        )
    elif (name := _own_effect(members[0], typed.effect)) is None or (
        members[0].is_post and name != "P" and (typed.kind is not Kind.MOMENT or len(members) > 1)
    ):
        own = listed(_own_effects(members[0]))
        row.warn(
            "effect-not-joined",
            "effect",
            f"This is combined by itself; only {own} would join the member's own takedown.",
        )
    else:
        return list(_joined(row, typed, members, by_key=len(members) > 1))
    return [replace(typed, beside=roster.keys_of(mark))]


def _joined(row: Row, typed: Effect, members: list[Member], by_key: bool) -> Iterator[Effect]:
    for member in members:
        name = _own_effect(member, typed.effect)
        if name is None:
            own = " or ".join(_own_effects(member))
            row.refuse("effect", f"A {member.called} does not have this effect", f"Use {own}, or a mark of its own.")
        elif typed.kind is not _OWN_KINDS[name]:
            row.refuse("unit", f"{name} is a {_OWN_KINDS[name]}, not a {typed.kind}", "Correct the unit.")
        else:
            if member.is_post and name != "P" and not by_key:  # such a row once stood alone, under its own spelling
                name = typed.effect
            yield Effect(member.key if by_key else typed.mark, name, typed.kind, typed.values, typed.place, member.key)


def _own_effects(member: Member) -> tuple[str, ...]:
    match member.action:
        case "beam":
            return ("M", "V")
        case "column" | "hanger":
            return ("P", "M", "Mx", "My")
        case "wall":
            return ("w",)
        case other:
            assert_never(other)


def _own_effect(member: Member, typed: str) -> str | None:
    return next((name for name in _own_effects(member) if name.lower() == typed.lower()), None)
