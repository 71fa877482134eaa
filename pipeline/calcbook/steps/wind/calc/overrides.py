"""The limits at which the wind step stops, unless the engineer gave a reason."""

from typing import Literal, NamedTuple

from calcbook.errors import setting_error
from calcbook.model.notes import Notes
from calcbook.standards.clauses import Clause
from calcbook.steps.wind.calc.conditions import Conditions


class Limit(NamedTuple):
    """`override` is its key under [wind.override], and `setting` the key that the refusal points at."""

    override: Literal["low_rise", "simplified", "frequency"]
    clause: Clause
    setting: str
    remedy: str


def stop_unless_overridden(conditions: Conditions, limit: Limit, what: str, notes: Notes) -> None:
    reference, reason = limit.clause.of(conditions.edition), getattr(conditions.wind.reasons, limit.override)
    if reason is None:
        raise setting_error(
            limit.setting,
            f"{what} (ASCE {conditions.edition} {reference})",
            f'{limit.remedy}, or give your reason as {limit.override} = "..." under [wind.override].',
        )
    notes.override(what, reason, reference)
