"""A key of results.json in an engineer's words, from the record that holds it."""

from functools import cache
from typing import Any

from calcbook.diff.values import Key
from calcbook.model.results import Description, describe
from calcbook.registry import STEPS


@cache
def _results_types() -> list[Any]:
    return [results for step in STEPS.values() if (results := step.results_type)]


def description_of(key: Key) -> Description | None:
    """None for a result that this release does not know, as in a later release's archive."""
    if key == ("code",):
        return Description("Standard", None)
    return next(filter(None, (describe(results, key) for results in _results_types())), None)
