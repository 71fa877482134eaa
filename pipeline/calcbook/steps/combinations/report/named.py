"""The members that the engineer asks to have worked, by patterns such as "Roof/J*"."""

import re
from collections.abc import Iterable, Sequence

from calcbook.model import Member


def named_keys(patterns: Sequence[str], members: Iterable[Member]) -> frozenset[str]:
    """A pattern is a name, a mark or a field's mark, with its level or without. Only * and ? are wild."""
    if not patterns:
        return frozenset()
    wild = {"*": ".*", "?": "."}
    texts = ("".join(wild.get(letter) or re.escape(letter) for letter in each.strip()) for each in patterns)
    matches = re.compile("|".join(texts), re.IGNORECASE).fullmatch
    return frozenset(
        member.key
        for member in members
        if any(matches(name) or matches(f"{member.level}/{name}") for name in _names(member))
    )


def unmatched_patterns(patterns: Sequence[str], members: Sequence[Member]) -> list[str]:
    return [pattern for pattern in patterns if not named_keys([pattern], members)]


def _names(member: Member) -> Iterable[str]:
    return filter(None, (member.name, member.mark, member.field))
