"""The editions of ASCE 7."""

from typing import get_args

from calcbook.model import Edition
from calcbook.standards.clauses import Clause, Standard

EDITIONS: tuple[Edition, ...] = get_args(Edition)
ASCE7 = Standard("ASCE", EDITIONS)


def unchanged(title: str, reference: str) -> Clause:
    """A clause with one number in 7-10, 7-16 and 7-22. It does not speak for a later edition."""
    return ASCE7.clause(title, reference, reference, reference)
