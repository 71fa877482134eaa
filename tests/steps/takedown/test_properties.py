"""What must hold for any framing."""

import itertools
import math
import random

import pytest

from calcbook.errors import CalculationError
from calcbook.mechanics.takedown import spreading
from calcbook.model.plan.decks import deck_areas
from calcbook.reading import read_project
from calcbook.registry import STEPS, calculate
from calcbook.storage import decode, encode
from framings import FLOOR, RandomBuilding, bay, level, ring, row, solve

# The last four have overhangs beside skewed edges, which leave hairlines and slivers in the geometry.
SEEDS = [*range(8), 21, 130, 263, 264]


def figures(results):
    found = {}
    for key, member in results["members"].items():
        found[key, "area"] = member["tributary_area"]
        for method in ("lrfd", "asd"):
            for effect, envelope in member[method].items():
                found |= {(key, method, effect, end): envelope[end] for end in ("max", "min")}
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_load_in_equals_load_out(tmp_path, seed):
    results = RandomBuilding(seed).solve(tmp_path)
    building = read_project(tmp_path).building
    live = sum(area.shape.area * area.load.live for area in deck_areas(building, building.level("2"))) / 1000
    on_foundations = [
        reaction
        for member in results["members"].values()
        for reaction in member["reactions"]
        if reaction["on"] == "foundation"
    ]
    assert sum(reaction.get("L", 0) for reaction in on_foundations) == pytest.approx(live, rel=1e-6)
    assert set(results["totals"]) == {"D", "L", "Lr", "S", "W"}
    for total in results["totals"].values():
        assert total["reactions"] == pytest.approx(total["applied"], rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_result_depends_on_how_the_building_is_written_down(tmp_path, seed):
    expected = figures(RandomBuilding(seed).solve(tmp_path / "plain"))
    changes = [{"turn": random.Random(seed).uniform(1, 359)}, {"mirror": True}, {"shuffle": True, "metric": True}]
    for number, change in enumerate(changes):
        found = figures(RandomBuilding(seed, **change).solve(tmp_path / str(number)))
        assert found == pytest.approx(expected, rel=1e-4, abs=1e-3), change


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_more_load_never_lowers_the_total_reaction(tmp_path, seed):
    totals = [RandomBuilding(seed, extra_dead=extra).solve(tmp_path)["totals"]["D"] for extra in (0, 1)]
    assert totals[1]["reactions"] > totals[0]["reactions"]


def turned_roof(folder, degrees, decimals, deck):
    """Four bays by three under parapet and penthouse drifts, with coordinates rounded as an export has them."""
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def place(i, j):
        return round(20 * (i * c - j * s), decimals), round(20 * (i * s + j * c), decimals)

    rows = []
    for on, columns, lines in (("L", range(5), range(4)), ("P", range(1, 4), range(1, 3))):
        for i, j in itertools.product(columns, lines):
            rows.append(row(f"C{i}{j}", "column", place(i, j), on=on))
            rows += [row(f"X{i}{j}", "beam", place(i, j), place(i + 1, j), on)] * (i + 1 in columns)
            rows += [row(f"Y{i}{j}", "beam", place(i, j), place(i, j + 1), on)] * (j + 1 in lines)
    deck = deck or f"{degrees} deg"
    toml = FLOOR + '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n[snow]\nground = "50 psf"\nCe = 1\nCt = 1\n'
    toml += level("L", 12, deck, "roof", 'parapet = "3 ft"\noverhang = "1 ft"') + level("P", 24, deck, "roof")
    house = ring(place(1, 1), place(3, 1), place(3, 2), place(1, 2))
    found = solve(folder, f'{toml}[[zones]]\nlevel = "L"\nload = "floor"\noutline = {house}\n', rows)["foundations"]
    return {(key, case): each["service"][case]["P"] for key, each in found.items() for case in "DS"}


@pytest.mark.parametrize(("degrees", "decimals", "deck"), [(144, 5, "two-way"), (126, 6, ""), (122, 2, "")])
def test_a_turned_roof_with_rounded_coordinates_carries_the_same_snow(tmp_path, degrees, decimals, deck):
    square = turned_roof(tmp_path, 0, 9, deck)
    assert turned_roof(tmp_path, degrees, decimals, deck) == pytest.approx(square, rel=2e-3)


def test_lost_load_stops_the_build(tmp_path, monkeypatch):
    shares = spreading.CellCarriers.shares
    monkeypatch.setattr(spreading.CellCarriers, "shares", lambda *args: [0.999 * share for share in shares(*args)])
    with pytest.raises(CalculationError, match="out of equilibrium"):
        solve(tmp_path, FLOOR + level(), bay())


@pytest.mark.parametrize("step", ["load_path", "takedown", "lateral_takedown"])
def test_the_record_survives_storage(tmp_path, step):
    record = calculate(read_project(RandomBuilding(0).write(tmp_path)), step)[step].record
    assert decode(encode(record), STEPS[step].record_type) == record
