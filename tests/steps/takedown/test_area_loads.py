"""Area loads on the members, channel by channel."""

import math

import pytest
from pytest import approx

from builder import output_of
from calcbook.model import channels
from framings import FLOOR, NO_REDUCTION, bay, level, ring, row, solve, warnings_of, write

ROOF = '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n'


def test_live_load_on_a_deck_cantilever_is_patterned(tmp_path):
    toml = (
        NO_REDUCTION
        + '[loads.floor]\ndead = "10 psf"\nlive = "100 psf"\n'
        + level(more=f"outline = {ring((0, 0), (30, 14))}")
    )
    moment = solve(tmp_path, toml, bay(30, 10))["members"]["2/S"]["lrfd"]["M"]
    # The back span gives it 5 ft of deck, and the cantilever takes off 4² / 20 = 0.8 ft.
    dead = 1.2 * 0.01 * 4.2
    assert (moment["max"], moment["min"]) == approx(((dead + 0.16 * 5) * 112.5, (dead - 0.16 * 0.8) * 112.5))


@pytest.mark.parametrize(("slope", "r2"), [("3:12", 1), ("6:12", 0.9)])
def test_a_sloped_roof_has_dead_load_on_the_slope_and_live_load_on_plan(tmp_path, slope, r2):
    toml = f'[roof]\nshape = "gable"\nslope = "{slope}"\nridge = "x"\n'
    toml += '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n'
    results = solve(tmp_path, toml + level(load="roof"), bay())
    assert results["totals"]["D"]["applied"] == approx(12 * math.hypot(12, int(slope[0])) / 12)
    assert results["members"]["2/S"]["service"]["Lr"]["V"] == approx(0.02 * 0.9 * r2 * 150)


def test_a_deck_all_but_parallel_to_its_bay_leaves_no_slivers_of_load(tmp_path):
    # The sides run at atan(4) = 75.96°.
    corners = {"SW": (0, 0), "SE": (30, 0), "NW": (5, 20), "NE": (35, 20)}
    rows = [row(name, "column", corner) for name, corner in corners.items()]
    rows += [row(side, "beam", corners[f"{side}W"], corners[f"{side}E"]) for side in "SN"]
    rows += [row(side, "girder", corners[f"S{side}"], corners[f"N{side}"]) for side in "WE"]
    loads = output_of(write(tmp_path, FLOOR + level(deck="76 deg"), rows), "takedown").record.loads
    dead = [(load.at, load.to, load.value, load.end_value) for load in loads["2/S"] if load.channel.case == "D"]
    assert dead == [approx((0, 30, 1000, 1000))]


@pytest.mark.parametrize("decimals", [2, 4])
def test_a_turned_floor_with_rounded_coordinates_has_one_plain_load_on_each_beam(tmp_path, decimals):
    c, s = math.cos(math.radians(33)), math.sin(math.radians(33))

    def place(x, y):
        return round(x * c - y * s, decimals), round(x * s + y * c, decimals)

    rows = [row(f"C{x}_{y}", "column", place(x, y)) for x in (0, 30, 60) for y in (0, 20)]
    rows += [row(f"G{x}", "girder", place(x, 0), place(x, 20)) for x in (0, 30, 60)]
    rows += [row(f"B{x}_{y}", "beam", place(x, y), place(x + 30, y)) for x in (0, 30) for y in (0, 5, 10, 15, 20)]
    loads = output_of(write(tmp_path, FLOOR + level(deck="123 deg"), rows), "takedown").record.loads
    deck = {key: [load for load in found if load.channel.case == "L" and load.label] for key, found in loads.items()}
    assert {key: len(found) for key, found in deck.items() if found} == {key: 1 for key in deck if "/B" in key}
    assert (deck["2/B0_10"][0].value, deck["2/B0_10"][0].end_value) == approx((250, 250), rel=3e-3)


@pytest.mark.parametrize(("corner", "factor"), [(38, 1), (0, 0.8)])
def test_a_sliver_of_a_second_floor_earns_no_reduction_for_two(tmp_path, corner, factor):
    toml = (
        FLOOR
        + '[loads.store]\ndead = "100 psf"\nlive = "250 psf"\n'
        + level("1", 12, load="")
        + level("2", 24, load="store")
    )
    toml += level("3", 36) + f'[[zones]]\nlevel = "3"\nload = "store"\noutline = {ring((corner, corner), (40, 40))}\n'
    rows = [each | {"level": "1..3"} if each["type"] == "column" else each for each in bay(40, 40, "2..3")]
    found = solve(tmp_path, toml, rows)["members"]
    heavy, ordinary = (100, 20 * 0.625) if corner else (200, 0)
    assert [found[f"{n}/SW"]["service"]["L"]["P"] for n in "12"] == approx([factor * heavy + ordinary] * 2, rel=1e-4)


def test_roof_live_loads_that_reduce_differently_stay_apart(tmp_path):
    toml = ROOF + '[loads.awning]\nroof_live = "5 psf"\n[loads.terrace]\nroof_live = "60 psf"\n' + level(load="roof")
    for name, west in (("awning", 0), ("terrace", 10)):
        toml += f'[[zones]]\nlevel = "2"\nload = "{name}"\noutline = {ring((west, 0), (west + 10, 20))}\n'
    write(tmp_path, toml, bay())
    balances = output_of(tmp_path, "takedown").record.balances
    assert {each.channel: each.reactions for each in balances if each.channel.case == "Lr"} == approx(
        {
            channels.reducible_roof_live(pressure=20, slope=0): 20 * 200,
            channels.reducible_roof_live(pressure=5, slope=0): 5 * 200,
            channels.stated("Lr"): 60 * 200,
        }
    )
    areas = {each.channel.is_roof_area: each.reactions for each in balances if each.channel.is_area}
    assert areas == approx({True: 400, False: 200})
    assert solve(tmp_path, toml, bay())["totals"]["Lr"]["applied"] == approx(17)


@pytest.mark.parametrize(
    ("span", "more", "warned"), [(5, "", True), (7, "", False), (5, 'concentrated = "0 lb"\n', False)]
)
def test_a_roof_beam_that_a_worker_may_govern_is_warned_of(tmp_path, span, more, warned):
    # 5 ft of roof gives 100 plf, which matches a 300 lb worker at midspan on a span of 6 ft.
    write(tmp_path, ROOF + more + level(load="roof"), bay(span, 10))
    assert ("on 2/N, 2/S." in warnings_of(tmp_path, "takedown").get("roof-worker", "")) == warned
