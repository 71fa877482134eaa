"""Dead load that may be absent, against hand statics."""

import pytest
from pytest import approx

from builder import results_of
from calcbook.document import Table
from framings import NO_REDUCTION, bay, level, ring, row, write
from samples.combinations import SEISMIC, combined_of, equations_of, sheets_of, two_spans

LOAD = 'dead = "10 psf"\ncollateral = "30 psf"\n'
ROOF = f'{NO_REDUCTION}[loads.floor]\n{LOAD}roof_live = "20 psf"\nwind_up = "25 psf"\n'


def test_collateral_presses_but_never_resists_uplift(tmp_path):
    results = results_of(write(tmp_path, ROOF + level(), bay(30, 20)))
    footing, beam = results["foundations"]["SW"], results["members"]["2/S"]
    assert (footing["service"]["D"]["P"], footing["least_dead"]["P"]) == approx((0.15 * 40, 0.15 * 10))
    assert (footing["asd"]["P"]["max"], footing["asd"]["P"]["min"]) == approx((0.15 * 60, 0.15 * 0.6 * (10 - 25)))
    assert footing["uplift"]
    per_psf = 0.010 * 30**2 / 8
    assert beam["least_dead"]["M"] == approx(10 * per_psf)
    assert min(beam["along"]["lrfd"]["M_min"]) == approx((9 - 25) * per_psf)
    assert (beam["reactions"][0]["D"], beam["reactions"][0]["collateral"]) == approx((6, 4.5))
    assert results["totals"]["D"] == approx({"applied": 24, "reactions": 24, "collateral": 18})


def test_ev_takes_the_collateral_that_d_takes(tmp_path):
    toml = f'[loads.floor]\n{LOAD}live = "0 psf"\n' + level(more=f"outline = {ring((0, 0), (30, 20))}") + SEISMIC
    folder = write(tmp_path, toml, bay(30, 20))
    (found,) = (each for each in combined_of(folder).concurrent_effects("2/SW", "lrfd") if "0.9D − Ev" in each.name)
    expected = [(0.9 - 0.2) * 150 * psf for psf in (40, 10)]
    assert [*found.greatest["P"], *found.least["P"]] == approx(expected)
    assert [each.effects["P"][0] for each in found.patterns] == approx(expected)
    assert equations_of(folder, "2/SW")["P_D,min"] == approx(1500)


def test_collateral_is_patterned_on_a_continuous_beam(tmp_path):
    """One span loaded gives reactions of 7/16, 10/16 and −1/16 of its load; both give 3/8, 10/8 and 3/8."""
    folder = two_spans(tmp_path, LOAD + 'live = "0 psf"')
    end = results_of(folder)["foundations"]["C0-0"]["service"]["D"]
    assert (end["P_max"], end["P_min"]) == approx((2 * 3 / 8 + 6 * 7 / 16, 2 * 3 / 8 - 6 / 16))
    shear = 2 * 3 / 8 + 6 * 7 / 16
    assert equations_of(folder, "2/G0")["M_u"] == approx(-1400 * 0.4 * 20**2 / 8)
    assert results_of(folder)["members"]["2/G0"]["asd"]["M"]["max"] == approx(shear**2 / (2 * 0.4), rel=1e-6)


@pytest.mark.parametrize("cantilever", ["beam", "deck"])
def test_collateral_on_a_back_span_holds_no_cantilever_down(tmp_path, cantilever):
    """10 ft back and 10 ft out: the dead load balances, and the collateral outside lifts half of itself."""
    rows = [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 10) for y in (0, 20)]
    if cantilever == "beam":
        rows += [row(f"B{y}", "beam", (0, y), (20, y)) for y in (0, 20)]
    else:
        rows += [row(f"B{x}", "beam", (x, 0), (x, 20)) for x in (0, 10)]
    floor = level(deck="y" if cantilever == "beam" else "x", more=f"outline = {ring((0, 0), (20, 20))}")
    back = results_of(write(tmp_path, f'[loads.floor]\n{LOAD}live = "0 psf"\n{floor}', rows))["foundations"]["C0-0"]
    assert (back["asd"]["P"]["min"], back["asd"]["P"]["max"], back["uplift"]) == (approx(-1.5), approx(1.5), True)


def test_the_sheets_show_both_dead_loads(tmp_path):
    folder = write(tmp_path, ROOF + level(), bay(30, 20))
    worked = equations_of(folder, "2/S")
    assert (worked["w_D"], worked["w_D,min"]) == approx((400, 100))
    schedule = next(sheet for sheet in sheets_of(folder) if sheet.id == "foundations").build()
    table = next(block for block in schedule.blocks if isinstance(block, Table))
    by_title = dict(zip((column.title for column in table.columns), table.rows[0], strict=True))
    assert (by_title["D"], by_title["Min. D"]) == approx((6000, 1500))
