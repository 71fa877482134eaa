import pytest
from pytest import approx

from builder import results_of, write_project
from samples.seismic import MILD, head, level, seismic_table

ROOF = '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n'
CLAD = 'load = "roof"\ndeck = "y"\ncladding = "20 psf"'
SHED = '["A-1", "A(30 ft)-1(20 ft)"]'
DECK, WALLS = 30 * 20 * 0.02 * 2**0.5, 100 * 6 * 0.02  # kip, at 45°
COLUMNS = "mark,level,type,start,end\n" + "".join(
    f'C{n},1,column,"({x} ft, {y} ft)",\n' for n, (x, y) in enumerate([(0, 0), (30, 0), (30, 20), (0, 20)])
)


def beams(**ends):
    return "".join(f'{mark},1,beam,"({a} ft, {b} ft)","({c} ft, {d} ft)"\n' for mark, (a, b, c, d) in ends.items())


EAVES = beams(South=(0, 0, 30, 0), North=(0, 20, 30, 20))
RAKES = beams(West=(0, 0, 0, 20), East=(30, 20, 30, 0))


def shed(shape, ridge="x"):
    roof = f'[roof]\nshape = "{shape}"\nslope = "45 deg"\nridge = "{ridge}"\n'
    return head() + ROOF + level(1, 12, CLAD, SHED) + roof + seismic_table(MILD, y="R = 3")


@pytest.mark.parametrize(
    ("shape", "ridge", "area"),
    [("gable", "x", 20 * 10), ("gable", "y", 30 * 15), ("monoslope", "x", 20 * 20 + 30 * 20), ("hip", "x", 0)],
)
def test_they_count_in_the_seismic_weight_and_the_dead_load(tmp_path, shape, ridge, area):
    found = results_of(write_project(tmp_path, shed(shape, ridge), COLUMNS + EAVES + RAKES))
    weight = DECK + WALLS + area * 0.02
    assert (found["seismic"]["y"]["W"], found["totals"]["D"]["reactions"]) == approx((weight, weight))


def test_a_gable_is_a_triangular_load_on_its_beam(tmp_path):
    found = results_of(write_project(tmp_path, shed("gable"), COLUMNS + EAVES + RAKES))["members"]
    assert found["1/West"]["service"]["D"]["M"] == approx(0.12 * 20**2 / 8 + 0.2 * 20**2 / 12)


@pytest.mark.parametrize("rakes", [RAKES, ""], ids=["on beams", "on the deck"])
def test_a_monoslope_loads_its_high_side(tmp_path, rakes):
    found = results_of(write_project(tmp_path, shed("monoslope"), COLUMNS + EAVES + rakes))["members"]
    even, rake, high_wall = (DECK + WALLS) / 4, 20 * 20 / 2 * 0.02, 30 * 20 * 0.02
    loads = [found[f"1/C{n}"]["service"]["D"]["P"] for n in range(4)]
    low, high = even + rake / 3, even + 2 * rake / 3 + high_wall / 2
    assert loads == approx([low, low, high, high])


def test_they_move_the_center_of_mass(seismic):
    moment = (DECK + WALLS) * 10 + 8 * 40 / 3 + 12 * 20
    assert seismic(shed("monoslope")).record.weights["1"].center == approx((15, moment / (DECK + WALLS + 20)))


def test_a_hips_height_is_set_by_its_narrower_way(figures):
    assert figures(shed("hip", "y"))["y"]["Ta"] == approx(0.02 * (12 + 10 / 2) ** 0.75)
