"""Framing that follows the rules but may not be what was meant draws one warning for each doubt."""

import pytest

from framings import FLOOR, bay, level, ring, row, solve, warnings_of, write

TWO_WAY = FLOOR + level(deck="two-way")
STORIES = level(load=None) + level("3", 24, load=None)
STATED_BEAM = {"mark": "X", "level": "2", "type": "beam", "span": "10 ft", "trib_width": "2 ft"}
ELL = [(0, 0), (30, 0), (30, 10), (15, 10), (15, 20), (0, 20), (0, 0)]

DOUBTS = {
    "long-deck-cantilever": (FLOOR + level(more=f"outline = {ring((0, 0), (30, 28))}"), bay(), "far past 2/N"),
    "column-inside-panel": (TWO_WAY, [*bay(), row("X", "column", (9, 9))], "2/X: "),
    "irregular-two-way-panel": (TWO_WAY, [row(f"W{n}", "wall", *ELL[n : n + 2]) for n in range(6)], "2/W0 "),
    "offset-column": (STORIES, [*bay(), row("X", "column", (1, 1), on="3", bears_on="SW")], "3/X: "),
    "long-wall-span": (STORIES, [*bay(), row("X", "wall", (9, 0), (9, 20), "3")], "3/X: "),
    "one-support-named": (FLOOR + level(), [*bay(), STATED_BEAM | {"bears_on": "SW"}], "2/X: "),
    "tributary-counted-twice": (FLOOR + level(), [*bay(), STATED_BEAM | {"bears_on": "SW;SE"}], "2/X: "),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_a_doubt_names_its_member_and_reaches_the_results(tmp_path, name):
    toml, rows, subject = DOUBTS[name]
    results = solve(tmp_path, toml, rows)
    text = warnings_of(tmp_path)[name]
    assert subject in text
    assert text in results["warnings"]


def test_one_warning_gathers_all_its_members_and_names_eight(tmp_path):
    write(tmp_path, TWO_WAY, [*bay(), *(row(f"X{n}", "column", (2 * n + 5, 9)) for n in reversed(range(10)))])
    named = ", ".join(f"2/X{n}" for n in range(8))
    assert warnings_of(tmp_path)["column-inside-panel"].startswith(f"{named} and 2 more: ")
