"""What the takedown's steps store."""

from calcbook.document import Report
from calcbook.model import Case, Frozen
from calcbook.model.loads import Balance, Load, LoadCase


class Takedown(Frozen, frozen=True):
    report: Report
    loads: dict[str, tuple[Load, ...]]  # all that each member receives
    balances: tuple[Balance, ...] = ()
    arrangements: tuple[LoadCase, ...] = ()  # the hazards' cases, less their loads
    concentrated: dict[str, dict[Case, tuple[float, float]]] = {}  # the least and most that reaches each member
