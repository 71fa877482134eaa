"""Many members named in few words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar


class Named(Protocol):
    @property
    def level(self) -> str: ...

    @property
    def name(self) -> str: ...


N = TypeVar("N", bound=Named)


def marks_text(marks: Iterable[str]) -> str:
    """Such as "B1, J1#2 to #9, #12"."""
    runs: list[tuple[str, int | None, int | None]] = []
    for mark in marks:
        field, _, digits = mark.rpartition("#")
        if not (field and digits.isdecimal() and str(int(digits)) == digits):
            runs.append((mark, None, None))
        elif runs and runs[-1][::2] == (field, int(digits) - 1):
            runs[-1] = (field, runs[-1][1], int(digits))
        else:
            runs.append((field, int(digits), int(digits)))
    texts = []
    for before, (field, first, last) in zip([None, *runs], runs, strict=False):
        if first is None or last is None:
            texts.append(field)
        else:
            name = "" if before and before[0] == field and before[1] is not None else field
            texts.append(f"{name}#{first}" + ("" if first == last else f"{' to' if last > first + 1 else ','} #{last}"))
    return ", ".join(texts)


def by_levels(members: Iterable[N]) -> list[tuple[str, list[str], list[N]]]:
    """Marks, the levels that have just those, and the members."""
    on_level: dict[str, list[N]] = defaultdict(list)
    for member in members:
        on_level[member.level].append(member)
    levels: dict[str, list[str]] = defaultdict(list)
    for level, found in on_level.items():
        levels[marks_text(each.name for each in found)].append(level)
    return [(text, at, [each for level in at for each in on_level[level]]) for text, at in levels.items()]


def members_text(members: Iterable[Named], on_level: str | None = None) -> str:
    """Levels that have the same marks are run together. Marks that are all `on_level` need no more said."""
    found = by_levels(members)
    if [at for _, at, _ in found] == [[on_level]]:
        return found[0][0]
    return "; ".join(f"{text} at level{'s' * (len(at) > 1)} {', '.join(at)}" for text, at, _ in found)


def levels_text(levels: Iterable[str], order: Sequence[str]) -> str:
    """Such as "2 to 5, Roof", of levels in this `order`."""
    runs: list[list[str]] = []
    for level in sorted(set(levels), key=order.index):
        if runs and order.index(runs[-1][-1]) + 1 == order.index(level):
            runs[-1].append(level)
        else:
            runs.append([level])
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
