"""What a calculation has to tell the engineer besides numbers. Every step, the reader and the book collect it so."""

from typing import TypeVar

from msgspec import Struct

from calcbook.formula import Ref
from calcbook.model.basis import Frozen

T = TypeVar("T")
FAILED = "failed-check"  # the warning that comes before all others


class Caution(Frozen, frozen=True):
    """A warning. Its `name` is listed in docs/warnings.md and never changes; its `text` may.

    The book prints the `finding` alone, so files, keys and advice on what to type belong in the `remedy`.
    Where it is about one `place` in the input, the remedy is the whole message about what was typed there.
    """

    name: str
    finding: str
    remedy: str = ""
    place: str = ""

    @property
    def text(self) -> str:
        return f"{self.place}: {self.remedy}" if self.place else f"{self.finding} {self.remedy}".rstrip()


class Override(Frozen, frozen=True):
    """A limit or a computed value that the engineer set aside, and why."""

    what: str
    reason: str
    clause: Ref | None = None


class Notes(Struct, omit_defaults=True):
    """Each list keeps the order in which it was told, without repeats."""

    warnings: list[Caution] = []
    assumptions: list[str] = []
    overrides: list[Override] = []
    not_covered: list[str] = []
    remedies: dict[str, str] = {}  # what to type to change an assumption or a limit; `explain` prints it, the book not

    def warn(self, name: str, finding: str, remedy: str = "") -> None:
        """Write `name` out at the call, where the test of docs/warnings.md looks for it."""
        _add(self.warnings, Caution(name, finding, remedy))

    def assume(self, *assumptions: str, remedy: str = "") -> None:
        _add(self.assumptions, *assumptions)
        self.remedies |= dict.fromkeys(assumptions if remedy else (), remedy)

    def override(self, what: str, reason: str, clause: Ref | None = None) -> None:
        _add(self.overrides, Override(what, reason, clause))

    def leave_out(self, *subjects: str, remedy: str = "") -> None:
        """For the book's list of what it does not cover."""
        _add(self.not_covered, *subjects)
        self.remedies |= dict.fromkeys(subjects if remedy else (), remedy)

    def include(self, *others: "Notes") -> "Notes":
        for other in others:
            _add(self.warnings, *other.warnings)
            _add(self.assumptions, *other.assumptions)
            _add(self.overrides, *other.overrides)
            _add(self.not_covered, *other.not_covered)
            self.remedies |= other.remedies
        return self

    @property
    def findings(self) -> tuple[str, ...]:
        """The warnings as a sheet prints them."""
        return tuple(dict.fromkeys(warning.finding for warning in self.warnings))

    @property
    def warning_texts(self) -> tuple[str, ...]:
        """With their remedies, so not for a sheet."""
        return tuple(dict.fromkeys(warning.text for warning in self.warnings))


def _add(known: list[T], *items: T) -> None:
    for item in items:
        if item not in known:
            known.append(item)
