"""Faults and cautions found along the load path, gathered so that all are reported at once."""

from collections import defaultdict
from collections.abc import Iterable

from calcbook.errors import InputError, Place, Problem
from calcbook.model import Member, Point
from calcbook.units import Kind, System, quantity_text

_MOST_NAMED = 8


def named(member: Member) -> str:
    return f"{member.type} {member.key} (row {member.place.row})"


def listed(names: Iterable[str]) -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


class Findings:
    def __init__(self, system: System) -> None:
        self.system = system
        self._problems: list[Problem] = []
        self._cautions: dict[str, list[str]] = defaultdict(list)

    def length(self, value: float) -> str:
        return quantity_text(value, Kind.LENGTH, self.system)

    def point(self, point: Point) -> str:
        return f"({self.length(point[0])}, {self.length(point[1])})"

    def refuse(self, member: Member, message: str, remedy: str) -> None:
        subject = f"{member.type.capitalize()} {member.key}"
        self._problems.append(Problem(f"{subject} {message}", member.place, remedy=remedy))

    def refuse_level(self, level: str, message: str, remedy: str) -> None:
        self._problems.append(Problem(message, Place("project.toml", column=f'level "{level}"'), remedy=remedy))

    def caution(self, message: str, subject: str) -> None:
        """One warning names all the subjects of a message, in place of its `{}`."""
        self._cautions[message].append(subject)

    def raise_problems(self) -> None:
        if self._problems:
            raise InputError(sorted(self._problems, key=lambda problem: (problem.place and problem.place.row) or 0))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(message.replace("{}", listed(sorted(names))) for message, names in self._cautions.items())
