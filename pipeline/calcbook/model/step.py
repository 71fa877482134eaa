"""What every step's `calc.run` returns."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from calcbook.model.notes import Notes

R = TypeVar("R")
W = TypeVar("W")


@dataclass(frozen=True)
class Worked(Generic[R, W]):
    """`record` is stored, and is all that later steps see; its `results`, if it has any, go to results.json.

    `working` holds the formulas behind the record. It stays in memory, for the step's own report.
    """

    record: R
    working: W
    notes: Notes
