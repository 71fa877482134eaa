"""Cladding on edge members and on the deck, and parapets that have none."""

import pytest
from pytest import approx

from framings import FLOOR, NO_REDUCTION, at, bay, level, ring, row, solve, warnings_of, write


def test_cladding_loads_the_edge_members(tmp_path):
    more = 'cladding = "20 psf"\noverhang = "6 in"\n'
    toml = NO_REDUCTION + '[loads.floor]\nlive = "50 psf"\n' + level(more=more)
    results = solve(tmp_path, toml + level("3", 22, more=more + 'parapet = "3 ft"'), bay(on="2..3"))
    assert results["members"]["2/S"]["service"]["D"]["M"] == approx(0.02 * (6 + 5) * 30**2 / 8)
    assert results["members"]["3/W"]["service"]["D"]["V"] == approx(0.02 * (5 + 3) * 10)


def test_a_set_back_wall_stands_on_the_deck(tmp_path):
    toml = '[loads.floor]\nlive = "50 psf"\n' + level()
    toml += level("3", 22, load=None, more=f'cladding = "20 psf"\noutline = {ring((10, 2), (20, 8))}')
    members = solve(tmp_path, toml, bay())["members"]
    # 32 ft of wall at 0.1 kip/ft, centered a quarter of the way from S to N.
    assert [members[f"2/{mark}"]["service"]["D"]["V"] for mark in "SN"] == approx([1.2, 0.4])


@pytest.mark.parametrize("reach", [3, 5])
def test_cladding_hangs_on_the_tips_of_cantilevered_joists(tmp_path, reach):
    rows = [each | {"type": "girder"} if each["mark"] in "SN" else each for each in bay() if each["mark"] not in "WE"]
    rows.append(row("J", "joist", (0, 0), (0, 20 + reach), spacing="6 ft", until=at(30, 0)))
    more = f'outline = {ring((0, 0), (30, 20 + reach))}\ncladding = "50 psf"\nparapet = "3 ft"'
    moment = solve(tmp_path, FLOOR + level(deck="x", more=more), rows)["members"]["2/J#3"]["asd"]["M"]["min"]
    assert moment == approx(-(0.9 * reach**2 / 2 + 0.45 * 6 * reach))


@pytest.mark.parametrize(("loads", "warned"), [("", True), ("member,case,value\nW,D,120 plf\n", False)])
def test_a_parapet_on_wall_members_is_warned_of_until_its_weight_is_given(tmp_path, loads, warned):
    rows = [row("W", "wall", (0, 0), (30, 0), self_weight="40 psf")]
    write(tmp_path, level(load="", more=f'parapet = "3 ft"\noutline = {ring((0, 0), (30, 20))}'), rows, loads)
    assert ("weightless-parapet" in warnings_of(tmp_path, "takedown")) == warned
