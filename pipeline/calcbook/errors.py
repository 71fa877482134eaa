"""Refusals: everything that stops a build with a message and no traceback."""

from collections.abc import Iterable

from msgspec import Struct


class Place(Struct, frozen=True, omit_defaults=True):
    """Where a value was typed. `column` is a CSV column, or a dotted key of project.toml."""

    file: str
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        if self.row is None:
            return ", ".join(filter(None, [self.file, self.column]))
        return f"{self.file}, row {self.row}" + (f", column {self.column}" if self.column else "")


class Problem(Struct, frozen=True, omit_defaults=True):
    message: str
    place: Place | None = None
    value: str | None = None
    remedy: str = ""

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        found = f' (found "{self.value}")' if self.value is not None else ""
        return f"{where}{self.message.rstrip('.')}{found}. {self.remedy}".rstrip()


class CalcbookError(Exception):
    """A refusal whose text is fit to show an engineer."""


class InputError(CalcbookError):
    """One or more mistakes in a project's files, reported together."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class CalculationError(CalcbookError):
    """A calculation that cannot be trusted: a division by zero, mixed dimensions, lost load."""


def setting_error(key: str, message: str, remedy: str = "") -> InputError:
    """A refusal that points at one key of project.toml, such as `seismic.x.system`."""
    return InputError([Problem(message, Place("project.toml", column=key), remedy=remedy)])


def printable(text: str) -> str:
    """Someone else's text, without the control characters that could redraw a terminal or forge a line."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
