"""Everything that takes a part of each member's load, down to the foundations."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache

from calcbook.model.load_path import LoadPath, Support

_NEAR = 1e-4  # ft
Length = tuple[float, float]  # from and to, along a wall
_WHOLE = (-math.inf, math.inf)


def paths_down(path: LoadPath, walls: Collection[str], footed: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """Nearest first. `footed` names the foundations of each member that has any.

    Load goes straight down through a wall, so a joist reaches only those of the wall's supports that are under it.
    """
    reaches = {key: [_reach(each, path.supports[key]) for each in path.supports[key]] for key in walls}

    def landings(key: str, length: Length) -> Iterator[tuple[str, Length]]:
        for index, support in enumerate(path.supports[key]):
            if key not in walls or _overlap(length, reaches[key][index]):
                first, last = sorted(map(support.on_carrier, length))
                yield support.carrier, (first, last) if support.carrier in walls else _WHOLE

    @cache
    def under(key: str, length: Length) -> frozenset[str]:
        found: set[str] = set()
        for carrier, there in landings(key, length):
            if carrier in path.supports:
                found |= {carrier, *under(carrier, there)}
            else:
                found.update(footed.get(key, ()))
        return frozenset(found)

    order: Iterable[str] = (*path.order, *(name for names in footed.values() for name in names))
    place = {key: index for index, key in enumerate(order)}
    return {key: sorted(under(key, _WHOLE), key=place.__getitem__) for key in reversed(path.order)}


def _reach(support: Support, supports: Sequence[Support]) -> Length:
    """The length of a wall that loads this support: what is over it, and any span to the next one."""
    before = [min(each.to, support.at) for each in supports if each.at < support.at - _NEAR]
    after = [max(each.at, support.to) for each in supports if each.to > support.to + _NEAR]
    return max(before, default=-math.inf), min(after, default=math.inf)


def _overlap(load: Length, reach: Length) -> bool:
    """A point load on the boundary goes both ways; a line load that only ends there does not."""
    shared = min(load[1], reach[1]) - max(load[0], reach[0])
    return shared >= (-_NEAR if load[1] - load[0] < _NEAR else _NEAR)
