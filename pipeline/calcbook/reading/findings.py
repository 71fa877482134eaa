"""Gathers every mistake and warning, so that they are reported together."""

from collections import Counter, defaultdict

from calcbook.errors import InputError, Place, Problem
from calcbook.parsing.hints import listed
from calcbook.reading.limits import PROBLEMS, WARNINGS_OF_A_COLUMN
from calcbook.standards.clauses import Clause
from calcbook.units import Kind

SETTINGS = "project.toml"
KeyPath = tuple[str | int, ...]


def brief(value: object, most: int = 80) -> str:
    text = "".join(character if character.isprintable() else " " for character in str(value)[: most + 1])
    return text if len(text) <= most else f"{text[:most]}…"


def refusal(place: Place, message: str, remedy: str = "") -> InputError:
    return InputError([Problem(message, place, remedy=remedy)])


class Findings:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.key_lines: dict[KeyPath, int] = {}
        self.materials: dict[str, tuple[float, Kind, Clause]] = {}  # the table entries used, for the criteria
        self._warnings: dict[tuple[str, str, str], list[int]] = defaultdict(list)
        self._seen: set[Problem] = set()
        self._messages: Counter[tuple[str, str]] = Counter()

    def refuse(self, place: Place, message: str, remedy: str = "", value: object = None) -> None:
        self.add(Problem(message, place, None if value is None else brief(value), remedy))

    def add(self, problem: Problem) -> None:
        if problem in self._seen:
            return
        self._seen.add(problem)
        if len(self.problems) >= PROBLEMS:
            enough = Problem(f"Reading stopped after {PROBLEMS} mistakes", remedy="Mend these and check again.")
            raise InputError([*self.problems, enough])
        self.problems.append(problem)

    def has_refused(self, place: Place) -> bool:
        return any(problem.place == place for problem in self.problems)

    def warn(self, place: Place, message: str) -> None:
        """One message about several rows of a column becomes one warning."""
        if place.row is not None and (place.file, place.column, message) not in self._warnings:
            self._messages[place.file, place.column] += 1
            if self._messages[place.file, place.column] > WARNINGS_OF_A_COLUMN:
                message = "These draw warnings too, like those above."
        rows = self._warnings[place.file, place.column, message]
        if place.row is not None:
            rows.append(place.row)

    def key(self, *path: str | int) -> Place:
        """The place of a key of project.toml. Entries of a list count from 1."""
        name = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{brief(part)}" for part in path).lstrip(".")
        line = next(filter(None, (self.key_lines.get(path[:size]) for size in range(len(path), 0, -1))), None)
        return Place(SETTINGS, column=f"{name} (line {line})" if line else name)

    @property
    def warnings(self) -> tuple[str, ...]:
        lines = []
        for (file, column, message), rows in self._warnings.items():
            numbers = sorted(set(rows))
            if len(numbers) > 1:
                where = f"{file}, rows {listed(numbers, 20)}" + (f", column {column}" if column else "")
            else:
                where = str(Place(file, numbers[0] if numbers else None, column))
            lines.append(f"{where}: {message}")
        return tuple(lines)

    def raise_problems(self) -> None:
        if self.problems:
            files = list(dict.fromkeys(problem.place.file for problem in self.problems if problem.place))

            def order(problem: Problem) -> tuple[int, int]:
                place = problem.place or Place(files[0])
                return files.index(place.file), place.row or 0

            raise InputError(sorted(self.problems, key=order))
