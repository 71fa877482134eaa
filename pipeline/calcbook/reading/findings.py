"""Gathers every mistake and warning, so that they are reported together."""

from collections import Counter, defaultdict
from typing import NamedTuple

from calcbook.errors import InputError, Mend, Place, Problem
from calcbook.formula import Ref
from calcbook.model.notes import Caution, Notes
from calcbook.model.review import MOST_NAMED
from calcbook.parsing.hints import listed
from calcbook.reading.book_findings import FINDINGS
from calcbook.reading.limits import PROBLEMS, PROBLEMS_ALIKE, WARNINGS_OF_A_COLUMN
from calcbook.standards.clauses import Clause
from calcbook.units import Kind

SETTINGS = "project.toml"
KeyPath = tuple[str | int, ...]


def brief(value: object, most: int = 80) -> str:
    text = "".join(character if character.isprintable() else " " for character in str(value)[: most + 1])
    return text if len(text) <= most else f"{text[:most]}…"


def refusal(place: Place, message: str, remedy: str = "") -> InputError:
    return InputError([Problem(message, place, remedy=remedy)])


class _Doubt(NamedTuple):
    file: str
    column: str
    message: str


class _Warning(NamedTuple):
    name: str
    rows: set[int]
    subjects: dict[str, None]


class Findings:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.key_lines: dict[KeyPath, int] = {}
        self.level_entries: dict[str, int] = {}  # each level's entry of [[levels]], which may give several
        self.level_models: dict[int, str] = {}  # the level that an entry is like
        self.materials: dict[str, tuple[float, Kind, Clause | Ref]] = {}  # the table entries used, for the criteria
        self.row_marks: dict[tuple[str, int], str] = {}  # by file and row, for what the book says of a warning
        self._warnings: dict[_Doubt, _Warning] = {}
        self._seen: set[Problem] = set()
        self._wordings: set[tuple[str, str]] = set()
        self._messages: Counter[tuple[str, str]] = Counter()

    def refuse(
        self, place: Place, message: str, remedy: str = "", value: object = None, mend: Mend | None = None
    ) -> None:
        self.add(Problem(message, place, None if value is None else brief(value), remedy, mend))

    def add(self, problem: Problem) -> None:
        if problem in self._seen:
            return
        self._seen.add(problem)
        self._wordings.add((problem.message, problem.remedy))
        if len(self._wordings) > PROBLEMS or len(self.problems) >= PROBLEMS_ALIKE:
            enough = Problem(
                f"Reading stopped after {len(self.problems):,} mistakes", remedy="Fix these and check again."
            )
            raise InputError([*self.problems, enough])
        self.problems.append(problem)

    def has_refused(self, place: Place) -> bool:
        return any(problem.place == place for problem in self.problems)

    def warn(self, name: str, place: Place, message: str, subject: str = "") -> None:
        """One message about several rows of a column becomes one warning. Write `name` out at the call.

        The book prints that name's entry of `FINDINGS` instead, about the `subject` or else the row's mark.
        """
        if place.row is not None and _Doubt(place.file, place.column, message) not in self._warnings:
            self._messages[place.file, place.column] += 1
            if self._messages[place.file, place.column] > WARNINGS_OF_A_COLUMN:
                self.warn_past_limit("more-warnings", place, "These draw warnings too, like those above.")
                return
        self.warn_past_limit(name, place, message, subject)

    def warn_past_limit(self, name: str, place: Place, message: str, subject: str = "") -> None:
        """However many its column has drawn."""
        warning = self._warnings.setdefault(_Doubt(place.file, place.column, message), _Warning(name, set(), {}))
        if subject:
            warning.subjects[subject] = None
        if place.row is not None:
            warning.rows.add(place.row)

    def key(self, *path: str | int) -> Place:
        """The place of a key of project.toml. Entries of a list count from 1."""
        name = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{brief(part)}" for part in path).lstrip(".")
        line = next(filter(None, (self.key_lines.get(path[:size]) for size in range(len(path), 0, -1))), None)
        return Place(SETTINGS, column=f"{name} (line {line})" if line else name)

    def level_key(self, level: str, *key: str) -> Place:
        """The place of a level's entry, or of one of its keys."""
        return self.key("levels", self.level_entries[level], *key)

    def notes(self) -> Notes:
        """The warnings, each led by its place. Those of one name share one finding, which the book prints once."""
        named: dict[str, list[str]] = defaultdict(list)
        for (file, _, _), (name, rows, subjects) in self._warnings.items():
            named[name] += subjects or filter(None, (self.row_marks.get((file, row)) for row in sorted(rows)))
        about = {name: listed(dict.fromkeys(subjects), MOST_NAMED) for name, subjects in named.items()}
        warnings = []
        for (file, column, message), (name, rows, _) in self._warnings.items():
            if len(rows) > 1:
                where = f"{file}, rows {listed(sorted(rows), 20)}" + (f", column {column}" if column else "")
            else:
                where = str(Place(file, min(rows, default=None), column))
            finding = FINDINGS[name].replace("{}", about[name] or "an unmarked member")
            warnings.append(Caution(name, finding, message, where))
        return Notes(warnings)

    def raise_problems(self) -> None:
        if self.problems:
            files = list(dict.fromkeys(problem.place.file for problem in self.problems if problem.place))

            def order(problem: Problem) -> tuple[int, int]:
                place = problem.place or Place(files[0])
                return files.index(place.file), place.row or 0

            raise InputError(sorted(self.problems, key=order))
