"""Rafters on a ridge board, against the three-hinged arch."""

import pytest
from pytest import approx

from builder import results_of
from calcbook.document import Table, View
from calcbook.document.sheets import flattened
from calcbook.formula import Equation
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.pairs import pair_blocks
from framings import NO_REDUCTION, at, level, ring, row, warnings_of, write
from samples.combinations import combined_of, equations_of

PAIR = "2/RA#2+RB#2"
SPAN, RISE, COS, SIN = 24, 9, 0.8, 0.6


def pitched(folder, load="", concentrated=0, options=NO_REDUCTION, reverse=False):
    """Rafters at 2 ft on a 9:12 gable."""
    rows = [row(f"W{y}", "wall", (0, y), (8, y)) for y in (0, SPAN)] + [row("RIDGE", "ridge board", (0, 12), (8, 12))]
    for mark, ends in (("RA", (0, 12)), ("RB", (SPAN, 12))):
        start, end = ends[::-1] if reverse else ends
        rows.append(row(mark, "rafter", (0, start), (0, end), spacing="2 ft", until=at(8, start)))
    toml = (
        f'{options}[loads.floor]\ndead = "16 psf"\nroof_live = "20 psf"\nconcentrated = "{concentrated} lb"\n{load}\n'
    )
    toml += level(deck="x", more=f"outline = {ring((0, 0), (8, SPAN))}")
    return write(folder, toml + '[roof]\nshape = "gable"\nslope = "9:12"\nridge = "x"\n', rows)


@pytest.mark.parametrize("reverse", [False, True])
def test_gravity_gives_the_arch_its_thrust(tmp_path, reverse):
    members = results_of(pitched(tmp_path, reverse=reverse))["members"]
    pair, w = members[PAIR], 0.040  # of dead load on plan, and of live load
    thrust = w * SPAN**2 / (8 * RISE)
    assert (pair["service"]["D"]["T"], pair["service"]["D"]["P"]) == approx((thrust, thrust * COS + w * 12 * SIN))
    assert pair["service"]["D"]["P_min"] == approx(thrust * COS)
    assert pair["ties"]["lrfd"]["3: 1.2D + 1.6Lr"] == approx({"max": 2.8 * thrust, "min": 1.2 * thrust})
    assert (set(pair["lrfd"]), set(members["2/RA#2"]["lrfd"])) == ({"T", "P"}, {"M", "V"})
    assert equations_of(tmp_path, PAIR)["T_u"] == approx(2800 * thrust)


@pytest.mark.parametrize("reverse", [False, True])
def test_uplift_puts_the_tie_in_compression(tmp_path, reverse):
    """Moments about the ridge of one half, under a pressure on its plan and on its rise."""
    pair = results_of(pitched(tmp_path, 'wind_up = "100 psf"', reverse=reverse))["members"][PAIR]
    p = -0.200
    tie = (p * 12 * 12 - p * 12 * 6 - p * RISE * RISE / 2) / RISE
    assert (pair["service"]["W"]["T"], pair["service"]["W"]["P"]) == approx((tie, tie * COS + p * 12 * SIN))
    assert pair["asd"]["T"]["min"] == approx(0.6 * 0.32 + 0.6 * tie)
    assert equations_of(tmp_path, PAIR)["T_W"] == approx(1000 * tie)


def test_a_brief_sheet_works_the_tie_by_one_method(tmp_path):
    combined = combined_of(pitched(tmp_path))
    pieces = pair_blocks(Analysis(combined.loaded[PAIR], combined.rules), method="asd")
    blocks = list(flattened(pieces, View("governing", "asd")))
    found = {block.symbol: block.formula.value for block in blocks if isinstance(block, Equation)}
    assert found["T_a"] == approx(80 * SPAN**2 / (8 * RISE))
    heels = next(block for block in blocks if isinstance(block, Table) and block.columns[0].title == "Reaction")
    assert {name: left for name, left, _ in heels.rows} == approx({"D": 40 * 12, "Lr": 40 * 12, "ASD max": 80 * 12})
    assert "LRFD" not in repr(blocks)


def test_wind_on_one_slope_takes_the_worse_heel(tmp_path):
    """Moments about the ridge of the unloaded half give the tie force when the loaded heel is held."""
    lifted = '[loads.lifted]\ndead = "16 psf"\nroof_live = "20 psf"\nwind_up = "100 psf"'
    zone = f'[[zones]]\nlevel = "2"\noutline = {ring((0, 0), (8, 12))}\nload = "lifted"'
    wind = results_of(pitched(tmp_path, f"{lifted}\n{zone}"))["members"][PAIR]["service"]["W"]
    p = -0.200
    far_reaction = (p * 12 * 6 + p * RISE * RISE / 2) / SPAN
    held_here = far_reaction * 12 / RISE
    assert (wind["T_min"], wind["T_max"]) == approx((held_here, held_here - p * RISE))
    assert equations_of(tmp_path, PAIR)["T_W"] != 0


def test_the_concentrated_load_stands_at_the_ridge(tmp_path):
    folder = pitched(tmp_path, concentrated=3000)
    assert results_of(folder)["members"][PAIR]["service"]["Lr"]["T"] == approx(3 * SPAN / (4 * RISE))
    for each in combined_of(folder).concurrent_effects(PAIR, "asd"):
        assert max(pattern.effects["T"].max() for pattern in each.patterns) == approx(each.greatest["T"].max())
    assert equations_of(folder, PAIR)["T_a"] == approx(320 + 2000)


def test_a_given_effect_on_a_ridge_board_is_not_lost_in_silence(tmp_path):
    (pitched(tmp_path) / "effects.csv").write_text("mark,level,effect,D\nRIDGE,2,M,1 kip-ft\n")
    assert "2/RIDGE" in warnings_of(tmp_path, "combinations")["effect-not-added"]


def test_a_pair_is_unreduced_if_its_rafters_are(tmp_path):
    reduced = results_of(pitched(tmp_path / "reduced", options=""))
    whole = results_of(pitched(tmp_path / "whole", options='[options]\nno_live_reduction = ["joist"]\n'))
    ties = [each["members"][PAIR]["service"]["Lr"]["T"] for each in (reduced, whole)]
    assert ties == approx([0.32 * (1.2 - 0.05 * 9), 0.32])
