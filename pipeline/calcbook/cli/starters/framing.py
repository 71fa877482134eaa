"""The member schedule of a regular frame. Its sections are the same whatever the spans: `calcbook size` fits them."""

import math
from itertools import pairwise
from typing import NamedTuple

from calcbook.cli.starters.layout import Layout

_WIDEST_DECK_SPAN = 10.0
_JOIST_SPACING = 2.0


class Row(NamedTuple):
    mark: str
    level: str
    type: str
    start: str
    end: str = ""
    section: str = ""
    spacing: str = ""
    until: str = ""


# The section of each type of member, under a floor and under the roof.
Sizes = dict[str, tuple[str, str]]

_STEEL: Sizes = {"column": ("W10x49", "W10x49"), "girder": ("W24x55", "W18x35"), "beam": ("W18x35", "W14x22")}
_METRIC_STEEL: Sizes = {
    "column": ("W250x73", "W250x73"),
    "girder": ("W610x82", "W460x52"),
    "beam": ("W460x52", "W360x32.9"),
}
_WOOD: Sizes = {
    "wall": ("2x6 exterior stud wall", "2x6 exterior stud wall"),
    "column": ("6x6 DF-L No.1", "6x6 DF-L No.1"),
    "girder": ("5-1/8x13-1/2 24F-V4", "5-1/8x12 24F-V4"),
    "joist": ("2x12 DF-L No.2", "2x12 DF-L No.2"),
}


def steel_rows(layout: Layout) -> list[Row]:
    return _sized(_beams_on_girders(layout), layout, _STEEL)


def metric_steel_rows(layout: Layout) -> list[Row]:
    return _sized(_beams_on_girders(layout), layout, _METRIC_STEEL)


def wood_rows(layout: Layout) -> list[Row]:
    return _sized(_joists_on_walls(layout), layout, _WOOD)


def _beams_on_girders(layout: Layout) -> list[Row]:
    """Columns at every crossing, girders along y, and beams along x close enough for a deck to span."""
    letters, numbers = layout.letters, layout.numbers
    spaces = math.ceil(layout.bay_y / _WIDEST_DECK_SPAN - 1e-9)
    rows = [Row(f"C-{x}{y}", "", "column", f"{x}-{y}") for x in letters for y in numbers]
    rows += [Row(f"G-{x}{y}", "", "girder", f"{x}-{y}", f"{x}-{far}") for x in letters for y, far in pairwise(numbers)]
    for x, far in pairwise(letters):
        for y in numbers:
            rows.append(Row(f"B-{x}{y}", "", "beam", f"{x}-{y}", f"{far}-{y}"))
            for n in range(1, spaces if y != numbers[-1] else 1):
                line = f"{y}({layout.text(n * layout.bay_y / spaces)})"
                rows.append(Row(f"B-{x}{y}-{n}", "", "beam", f"{x}-{line}", f"{far}-{line}"))
    return rows


def _joists_on_walls(layout: Layout) -> list[Row]:
    """Bearing walls all round, girders along x on posts inside, and a field of joists along y in each row of bays."""
    letters, numbers = layout.letters, layout.numbers
    west, east, south, north = letters[0], letters[-1], numbers[0], numbers[-1]
    rows = [Row(f"W-{y}", "", "wall", f"{west}-{y}", f"{east}-{y}") for y in (south, north)]
    rows += [Row(f"W-{x}", "", "wall", f"{x}-{south}", f"{x}-{north}") for x in (west, east)]
    for y in numbers[1:-1]:
        rows += [Row(f"P-{x}{y}", "", "column", f"{x}-{y}") for x in letters[1:-1]]
        rows += [Row(f"G-{x}{y}", "", "girder", f"{x}-{y}", f"{far}-{y}") for x, far in pairwise(letters)]
    spacing = layout.text(_JOIST_SPACING)
    first, last = f"{west}({spacing})", f"{east}(-{layout.text(_JOIST_SPACING / 4)})"
    rows += [
        Row(f"J{y}", "", "joist", f"{first}-{y}", f"{first}-{far}", spacing=spacing, until=f"{last}-{y}")
        for y, far in pairwise(numbers)
    ]
    return rows


def _sized(plan: list[Row], layout: Layout, sizes: Sizes) -> list[Row]:
    """One row for all levels where the size never changes; otherwise one for the floors and one for the roof."""

    def placed(level: str, size: int, alike: bool) -> list[Row]:
        return [
            row._replace(level=level, section=sizes[row.type][size])
            for row in plan
            if level and (sizes[row.type][0] == sizes[row.type][1]) == alike
        ]

    return placed(layout.every_level, 0, True) + placed(layout.floors, 0, False) + placed("Roof", 1, False)
