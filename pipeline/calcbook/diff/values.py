"""Single values of results.json, and when two of them are the same."""

import math
from collections.abc import Iterator
from typing import Any, TypeGuard

Key = tuple[str, ...]

# Not figures: a later release may reword or renumber these.
_NOT_RESULTS = ("format", "warnings")
_DEEPEST = 20


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def same(old: object, new: object) -> bool:
    """Equal but for the last bits of a float, which differ between processors and between unit systems."""
    if is_number(old) and is_number(new):
        return math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-9)
    return old == new


def is_under(threshold: float, old: float, new: float) -> bool:
    """Whether a change is less than that share of the old value. One of just that share is not."""
    return abs(new - old) < threshold * abs(old) * (1 - 1e-9)


def leaves(value: Any, key: Key = ()) -> Iterator[tuple[Key, Any]]:
    if isinstance(value, dict | list) and len(key) < _DEEPEST:
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*key, str(name)))
    else:
        yield key, value


def figures(results: dict[str, Any]) -> dict[Key, Any]:
    return dict(leaves({name: value for name, value in results.items() if name not in _NOT_RESULTS}))
