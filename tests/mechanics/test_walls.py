"""How joists' reactions and point loads spread along a wall."""

import pytest
from pytest import approx

from framings import FLOOR, at, bay, level, ring, row, solve

JOISTS = row("J", "joist", (0, 0), (0, 16), spacing="16 in", until=at(40, 0))
WALLS = [row("W1", "wall", (0, 0), (40, 0)), row("W2", "wall", (0, 16), (40, 16))]


def test_a_joist_field_loads_its_wall_evenly(tmp_path):
    results = solve(tmp_path, FLOOR + level(deck="x"), [JOISTS, *WALLS])
    wall = results["members"]["2/W1"]
    assert wall["service"]["D"]["w"] == approx(0.8)
    assert wall["asd"]["w"]["min"] == approx(0.6 * 0.8)
    assert results["members"]["2/J#5"]["service"]["D"]["M"] == approx(0.1 * 16 / 12 * 16**2 / 8)


def test_joists_on_narrow_piers_are_not_spread_over_the_opening(tmp_path):
    rows = [row("J", "joist", (2, 0), (2, 20), spacing="2 ft", until=at(18, 0)), row("H", "beam", (3, 0), (17, 0))]
    rows += [row("W1", "wall", (0, 0), (20, 0)), row("W2", "wall", (0, 20), (20, 20))]
    rows += [row(f"P{x}", "column", (x, 0)) for x in (3, 17)]
    results = solve(tmp_path, FLOOR + level(deck="x", more=f"outline = {ring((2, 0), (18, 20))}"), rows)
    # The end joist carries 1 ft of deck, and spreads its 1 kip over its 2 ft spacing.
    assert results["members"]["2/W1"]["service"]["D"]["w"] == approx(0.5)


def test_a_post_on_a_wall_reaches_the_beam_under_it_as_a_point_load(tmp_path):
    rows = [*bay(), row("P", "wall", (0, 0), (30, 0), "3"), row("C", "column", (15, 0), on="4")]
    toml = level(load=None) + level("3", 22, load=None) + level("4", 32, load=None)
    results = solve(tmp_path, toml, rows, "member,level,case,value\nC,4,D,10 kip\n")
    assert results["members"]["3/P"]["service"]["D"]["w"] == approx(10 / 10)
    assert results["members"]["2/S"]["service"]["D"]["M"] == approx(10 * 30 / 4)


@pytest.mark.parametrize("last", [2, 1, 0.25])
def test_a_short_last_space_does_not_pile_load_on_the_wall(tmp_path, last):
    east = 22 + last + 2
    rows = [row(mark, "wall", (0, y), (east, y)) for mark, y in (("S", 0), ("N", 20))]
    rows += [row(mark, "wall", (x, 0), (x, 20)) for mark, x in (("W", 0), ("E", east))]
    rows.append(row("J", "joist", (2, 0), (2, 20), spacing="2 ft", until=at(22 + last, 0)))
    found = solve(tmp_path, FLOOR + level(deck="x"), rows)
    assert found["members"]["2/S"]["service"]["D"]["w"] == approx(1)


def test_a_trifle_beside_a_point_load_does_not_narrow_its_spread(tmp_path):
    loads = "member,case,value,at\nS,D,24 kip,12 ft\nS,D,10 lb,11 ft\nS,D,10 lb,13 ft\n"
    found = solve(tmp_path, level(load=""), [row("S", "wall", (0, 0), (24, 0))], loads)
    assert found["members"]["2/S"]["service"]["D"]["w"] == approx(2, rel=0.01)
