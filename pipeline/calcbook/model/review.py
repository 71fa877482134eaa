"""Faults and doubts found in the framing, gathered so that all are reported at once."""

from collections import defaultdict

from msgspec.structs import replace

from calcbook.errors import InputError, Place, Problem
from calcbook.model import Member, Point
from calcbook.model.notes import Caution, Notes
from calcbook.model.plan.places import length_text
from calcbook.parsing.hints import listed
from calcbook.units import System

MOST_NAMED = 8


def named(member: Member) -> str:
    """For a refusal. The book prints no row."""
    return f"{member.called} {member.key} (row {member.place.row})"


class FramingReview:
    def __init__(self, system: System) -> None:
        self.system = system
        self._problems: list[Problem] = []
        self._subjects: dict[Caution, set[str]] = defaultdict(set)

    def length(self, value: float) -> str:
        return length_text(value, self.system)

    def point(self, point: Point) -> str:
        return f"({self.length(point[0])}, {self.length(point[1])})"

    def refuse(self, member: Member, message: str, remedy: str) -> None:
        subject = f"{member.called.capitalize()} {member.key}"
        self._problems.append(Problem(f"{subject} {message}", member.place, remedy=remedy))

    def refuse_level(self, level: str, message: str, remedy: str) -> None:
        self._problems.append(Problem(message, Place("project.toml", column=f'level "{level}"'), remedy=remedy))

    def warn(self, name: str, finding: str, subject: str = "", *, remedy: str = "") -> None:
        """One warning names all the subjects of a finding, in place of its `{}`."""
        self._subjects[Caution(name, finding, remedy)].add(subject)

    def raise_problems(self) -> None:
        if self._problems:
            raise InputError(sorted(self._problems, key=lambda problem: (problem.place and problem.place.row) or 0))

    def notes(self) -> Notes:
        return Notes(
            warnings=[
                replace(warning, finding=warning.finding.replace("{}", listed(sorted(subjects), most=MOST_NAMED)))
                for warning, subjects in self._subjects.items()
            ]
        )
