"""Loads that may be added together, and the floors that their sum comes from."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from calcbook.model.loads import Channel, Load

_LEAST_SHARE = 0.05  # of the floor that gives most


def by_channel(loads: Iterable[Load]) -> dict[tuple[Channel, bool], list[Load]]:
    groups = defaultdict(list)
    for load in loads:
        groups[load.channel, load.relieving].append(load)
    return groups


def floors_in(loads: Sequence[Load]) -> tuple[str, ...]:
    """The levels that an area comes from. A sliver of a second floor earns no reduction for two, so is left out."""
    if len(loads) == 1 or not loads[0].channel.is_area:
        return loads[0].floors
    areas: dict[str, float] = defaultdict(float)
    for load in loads:
        for floor in load.floors:
            areas[floor] += load.force / len(load.floors)
    least = _LEAST_SHARE * max(areas.values(), default=0)
    return tuple(sorted(floor for floor, area in areas.items() if area >= least))
