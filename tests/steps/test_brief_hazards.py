"""A brief book folds the hazards' sheets, and loses no figure that governs."""

from collections import Counter

import pytest
from msgspec import Struct
from msgspec.structs import astuple
from pytest import approx

from builder import basis, building, level, prism, rectangle, run_step, table
from calcbook.document import Beside, Table, Value, View
from calcbook.document.sheets import flattened, printed
from calcbook.formula import Equation
from calcbook.model import Zone
from calcbook.steps.flood.settings import Flood
from calcbook.steps.tsunami.settings import Tsunami
from samples.snow import DENSITY, drift_height, snow_on
from samples.wind import blow, q, roof, sheet, walls

BRIEF = View("governing")
MAIN = rectangle(0, 0, 40, 28)
HOUSE = [
    level("2", 10, ((0, 0), (60, 0), (60, 20), (40, 20), (40, 28), (0, 28)), parapet=3),
    level("R", 20, MAIN, roofs=(roof("Main", "R", MAIN, 20, overhang=2),)),
]


def blocks(output, name=None, view=BRIEF):
    sheets = [sheet(output, name)] if name else output.report.sheets
    return [block for one in sheets for block in flattened(one.pieces, view)]


def captioned(output, name, words):
    return next(one for one in blocks(output, name) if isinstance(one, Table) and words in str(one.caption))


def numbers(value):
    """Every result, cell and value that is printed."""
    if isinstance(value, Equation):
        yield value.formula.value
    elif isinstance(value, float | Value):
        yield value if isinstance(value, float) else value.value
    elif isinstance(value, tuple | list | Struct):
        for item in astuple(value) if isinstance(value, Struct) else value:
            yield from numbers(item)


def missing(figures, shown):
    found = list(numbers(shown))
    return [one for one in figures if one and not any(abs(one - each) < 1e-5 for each in found)]


@pytest.fixture(scope="module", params=["directional", "envelope", "simplified"])
def house(request):
    return blow(HOUSE, method=request.param)


def test_a_box_takes_one_row_for_each_pressure():
    rows = captioned(blow(prism(60, 60, 12, 24)), "wind-x", "each level takes").rows
    # Under 15 ft the pressure is constant, but the strip from 12 to 18 ft passes that height.
    assert [row[-1] for row in rows] == approx([60 * walls(*band, h=24) for band in ((18, 24), (12, 18), (6, 12))])


def test_merged_rows_add_to_the_level_forces(house):
    for axis, forces in house.record.axes.items():
        rows, sums = captioned(house, f"wind-{axis}", "each level takes").rows, Counter()
        for name, _, bottom, top, width, area, pressure, force in rows:
            assert (area, force) == approx(((top - bottom) * width, pressure * area))
            sums[name] += force
        assert sums == approx({one.level: one.force for one in forces.levels})
        assert len({(*row[:2], round(row[-2], 6)) for row in rows}) == len(rows)


def test_a_brief_book_has_every_level_force_and_roof_pressure(house):
    for axis, forces in house.record.axes.items():
        levels = [each for one in forces.levels for each in (one.force, one.minimum)]
        assert missing([forces.shear, forces.overturning, *levels], blocks(house, f"wind-{axis}")) == []
    on_roofs = {load.pressure for case in house.record.cases for load in case.surfaces}
    assert min(on_roofs) < 0
    assert missing(on_roofs, blocks(house, "wind-roof")) == []


def test_a_brief_book_has_every_component_pressure_and_works_the_worst(house):
    zones = house.record.components
    surfaces = (*zones.roofs, *zones.walls, *zones.parapets)
    curves = [curve for surface in surfaces for zone in surface.zones for curve in (zone.positive, zone.negative)]
    shown = blocks(house, "wind-components")
    assert missing([curve.at(area) for curve in curves for area in (10, 100, 500)], shown) == []
    (example,) = (one for one in shown if isinstance(one, Equation) and one.symbol == "p")
    assert example.formula.value == approx(min(curve.at(10) for curve in curves))


def test_the_leeward_wall_can_be_checked_from_its_row():
    rows = captioned(blow(prism(120, 60, 30)), "wind-x", "External pressures").rows
    assert rows[0] == ("Leeward wall", 120, 2, None, approx(-0.3), approx(q(30) * 0.85 * -0.3))


def test_a_flexible_axis_is_worked_though_the_other_has_more_shear():
    levels = prism(150, 60, *range(12, 12 * 31, 12))
    output = blow(levels, x={"frequency": "0.4 Hz", "damping": 0.02}, y={"frequency": "1.5 Hz"})
    assert output.record.axes["y"].shear > output.record.axes["x"].shear
    assert "G_f" in {one.symbol for one in blocks(output, "wind-x") if isinstance(one, Equation)}
    # Thirty levels beside a figure could not be parted by a page.
    assert not any(isinstance(one, Beside) for one in printed(sheet(output, "wind-x").pieces, BRIEF))


def test_every_drift_can_be_checked_from_its_row_and_the_worst_is_worked():
    tower = rectangle(30, 25, 90, 75)
    podium = level("2", 14, rectangle(0, 0, 160, 100), parapet=3.5, zones=(Zone(tower, "floor"),))
    output = snow_on(building(podium, level("R", 26, tower)), "7-10")
    schedule, peaks = captioned(output, "snow-drifts", "Drift surcharges"), []
    for *_, clear, side, fetch, unlimited, height, peak, _ in schedule.rows:
        assert unlimited == approx(drift_height(fetch))
        assert height == approx(min(unlimited * (1 if side == "leeward" else 0.75), clear or 12))
        assert peak == approx(DENSITY * height)
        peaks.append(peak)
    assert missing([drift.pd for drift in output.record.results.snow.drifts.values()], schedule) == []
    worked = [one for one in blocks(output) if isinstance(one, Equation) and one.symbol.startswith("p_d")]
    assert [one.formula.value for one in worked] == approx([max(peaks)])
    assert "limited by the clear height" in str(blocks(output, "snow-drifts"))


def test_one_method_hides_the_others_uplift_but_never_the_tsunamis():
    model = building(level("1", 0, MAIN, load="floor"), level("Roof", 12, MAIN))

    def uplifts(output):
        shown = blocks(output, view=View("governing", "asd"))
        return [one.title for one in shown if isinstance(one, Equation) and one.title.startswith("Net uplift")]

    flood = table(Flood, zone="A", depth=4, basement=8)
    assert uplifts(run_step("flood", basis=basis(), building=model, flood=flood)) == ["Net uplift, ASD"]
    tsunami = table(Tsunami, depth=10, speed=20)
    assert uplifts(run_step("tsunami", basis=basis(), building=model, tsunami=tsunami, flood=None)) == [
        "Net uplift, LRFD"
    ]
