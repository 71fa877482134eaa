"""Many members named in few words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from string import digits
from typing import Protocol, TypeVar


class Named(Protocol):
    @property
    def level(self) -> str: ...

    @property
    def name(self) -> str: ...


N = TypeVar("N", bound=Named)

_LONG_RUN = 5  # of separate marks, which is given by its ends
_MOST_DIGITS = 9


def marks_text(marks: Iterable[str]) -> str:
    """Such as "B1, B101 to B120, J1#2 to #9, #12"."""
    runs: list[tuple[str, list[str]]] = []
    for mark in marks:
        stem = mark.rstrip(digits)
        number = mark[len(stem) :]
        if number and runs and runs[-1][0] == stem and _follows(number, runs[-1][1][-1]):
            runs[-1][1].append(number)
        else:
            runs.append((stem, [number]))
    texts = []
    for before, (stem, numbers) in zip([("", [""]), *runs], runs, strict=False):
        is_field = len(stem) > 1 and stem.endswith("#") and all(numbers)
        names = [f"{'#' if is_field else stem}{number}" for number in numbers]
        text = f"{names[0]} to {names[-1]}" if len(names) >= (3 if is_field else _LONG_RUN) else ", ".join(names)
        texts.append(stem[:-1] + text if is_field and not (before[0] == stem and all(before[1])) else text)
    return ", ".join(texts)


def _follows(number: str, before: str) -> bool:
    return 0 < len(before) < _MOST_DIGITS and number == str(int(before) + 1).zfill(len(before))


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
