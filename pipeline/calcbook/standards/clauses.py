"""What any standard is made of: editions, clauses, and tables of what differs from one edition to the next."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from calcbook.errors import CalculationError
from calcbook.formula import Ref

E = TypeVar("E", bound=str)
T = TypeVar("T")


@dataclass(frozen=True)
class Clause:
    """A provision's reference in each edition of its standard; None where the edition lacks it.

    A trailing `*` means that the number, or a value that the provision supplies, is not confirmed against a source.
    Every module-level Clause under standards/ is a row of docs/clauses.md.
    """

    publisher: str
    title: str
    references: tuple[tuple[str, str | None], ...]

    def reference(self, edition: str) -> str | None:
        for name, text in self.references:
            if name == edition:
                return text
        raise CalculationError(f"{self.publisher} has no edition {edition}.")

    def of(self, edition: str) -> Ref:
        text = self.reference(edition)
        if text is None:
            raise CalculationError(f"{self.publisher} {edition} has no provision for: {self.title}.")
        return self.part(edition, confirmed=not text.endswith("*"))

    def part(self, edition: str, detail: str = "", *, confirmed: bool) -> Ref:
        """Such as one row of a table, which is confirmed or not by itself. `detail` follows the reference."""
        text = (self.reference(edition) or "").rstrip("*") + detail
        return Ref(text) if confirmed else Ref(text, False, f"{self.publisher} {edition}", self.title)


@dataclass(frozen=True)
class Standard(Generic[E]):
    """`publisher` and an edition make the printed name: ASCE 7-16, AISC 360-22, NDS 2018.

    Clauses and tables are made as their module loads, so one that leaves out an edition fails at once.
    """

    publisher: str
    editions: tuple[E, ...]

    def clause(self, title: str, *references: str | None) -> Clause:
        """One reference for each edition, oldest first."""
        if len(references) != len(self.editions):
            raise LookupError(f"The clause “{title}” needs a reference for each of {', '.join(self.editions)}.")
        return Clause(self.publisher, title, tuple(zip(self.editions, references, strict=True)))

    def table(self, rows: Mapping[E, T]) -> Mapping[E, T]:
        """A row for each edition."""
        if odd := sorted(set(rows) ^ set(self.editions)):
            raise LookupError(f"A table by edition of {self.publisher} lacks or misnames {', '.join(odd)}.")
        return rows
