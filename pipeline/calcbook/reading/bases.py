"""The base column of members.csv: where the foot of a column or wall is."""

import re

from calcbook.model import Building, Level, Member
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.parsing.hints import Mistake, listed, suggestion
from calcbook.parsing.names import LevelNames, folded
from calcbook.parsing.quantities import parse_quantity
from calcbook.reading.findings import brief
from calcbook.reading.rows import Row
from calcbook.units import Kind

_LEVEL_NAME = re.compile(r"level|stor[ey]|floor", re.IGNORECASE)
_GROUND_FLOOR = re.compile(r"(?:level|store?y|floor) ?0?([01])", re.IGNORECASE)


class Bases:
    def __init__(self, building: Building, names: LevelNames[Level]) -> None:
        self.building, self.names = building, names

    def of(self, row: Row, member: Member, levels: tuple[Level, ...]) -> float | None:
        """The elevation of the foot; None for the usual one."""
        if "base" not in row:
            return None
        if not member.stands:
            row.warn("ignored-base", "base", "This is ignored: only a column or a wall has a base.")
            return None
        typed = row.text("base")
        lowest = bool(levels) and not any(_holds_up(level, levels[0]) for level in self.building.levels)
        base: float | None
        if not self.names.find(typed) and (_LEVEL_NAME.match(typed) if lowest else self._is_ground_floor(typed)):
            row.warn(
                "base-taken-at-grade",
                "base",
                f'"{brief(typed)}" is not a level of project.toml, so this foot is taken to be at grade.',
            )
            base = None if lowest else self.building.grade
        else:
            base = row.parsed("base", lambda text: self._elevation(text, row))
        if base is not None and levels and not any(column in row for column in ("start", "start_x", "start_y")):
            self._check_floors_passed(row, member, base, levels)
        return base

    def _is_ground_floor(self, typed: str) -> bool:
        """Revit names the ground floor: Level 1 is that where the lowest level is 2, and is above grade."""
        ground = _GROUND_FLOOR.fullmatch(typed)
        levels = [level for level in self.building.levels if not (level.is_canopy or level.is_ceiling)]
        if not ground or not levels or levels[0].elevation <= self.building.grade:
            return False
        return self.names.find(str(int(ground[1]) + 1)) is levels[0]

    def _check_floors_passed(self, row: Row, member: Member, base: float, levels: tuple[Level, ...]) -> None:
        """A stated member takes load only from the levels that it names."""
        top = levels[0].elevation - COINCIDE
        passed = [level for level in self.building.levels if base + COINCIDE < level.elevation < top]
        loaded = [level for level in passed if level.load]
        if floors := [level.name for level in loaded if level.in_ranges]:
            first = next(level.name for level in passed if level.in_ranges)
            row.refuse(
                "base",
                f"This {member.called} has no location, so it would take no load from the levels that it passes: "
                + listed(floors),
                f"Give its level as the range {first}..{levels[-1].name}. "
                "For a level that it does not carry, give that story a row with a tributary of 0.",
            )
        elif loaded:
            names = listed(level.name for level in loaded)
            row.warn(
                "passes-mezzanine",
                "base",
                f"This passes a {loaded[0].kind} ({names}) and takes no load from it. If it should, list it.",
            )

    def _elevation(self, text: str, row: Row) -> float:
        level = self.names.find(text)
        try:
            elevation = parse_quantity(text, Kind.LENGTH, row.unit("base"), row.decimal("base"))
        except Mistake as mistake:
            if level:
                return level.elevation
            if folded(text) in ("grade", "ground", "base"):
                return self.building.grade
            if re.match(r"[-+−(\d]", text) and not text.isdigit():
                raise mistake from None
            raise Mistake(
                "This is neither a level nor an elevation",
                'Give an elevation with its unit, or "grade", or add the level to project.toml. '
                + suggestion(text, (level.name for level in self.building.levels), " ").strip(),
            ) from None
        if level and row.unit("base") and abs(level.elevation - elevation) > COINCIDE:
            raise Mistake("This may be a level or an elevation", f'Add the unit, or write "Level {level.name}".')
        return level.elevation if level else elevation


def _holds_up(lower: Level, upper: Level) -> bool:
    return lower.elevation < upper.elevation - COINCIDE and not (lower.is_canopy or lower.is_ceiling)
