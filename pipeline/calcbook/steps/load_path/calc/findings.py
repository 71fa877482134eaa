"""LEGACY: delete this file once the combinations call `parsing.hints.listed(names, most=8)`."""

from collections.abc import Iterable

from calcbook.parsing import hints


def listed(names: Iterable[str]) -> str:
    return hints.listed(dict.fromkeys(names), most=8)
