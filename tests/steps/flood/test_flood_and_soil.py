"""The flood step, in pounds and feet."""

import numpy as np
import pytest
from msgspec.structs import astuple
from pytest import approx

from builder import basis, building, level, rectangle, run_step, table
from calcbook.document import Table, Text
from calcbook.errors import CalculationError, InputError, Place
from calcbook.formula import step
from calcbook.model import Framing, Member
from calcbook.standards.asce7 import flood as chapter_5
from calcbook.standards.asce7 import soil as chapter_3
from calcbook.steps.flood.settings import Flood, Soil
from calcbook.units import Kind
from samples.water import (
    FLOOD,
    SOIL,
    assert_stored_linked_and_drawn,
    floor,
    labels_of,
    pressure_at,
    tower_on_podium,
    warnings_of,
)

PLAN = rectangle(0, 0, 50, 40)
CELLAR = building(floor("B", -10, PLAN), floor("1", 0, PLAN), level("Roof", 12, PLAN))
WEIGHT = 2000 * 220


def flooded(model=CELLAR, edition="7-16", **keys):
    return run_step("flood", basis=basis(edition), building=model, flood=table(Flood, **{"zone": "A", **keys}))


def buried(model=CELLAR, **keys):
    return run_step("flood", building=model, soil=table(Soil, **keys))


def says(output, words):
    """Whether a paragraph of the sheets holds these words."""
    blocks = [block for sheet in output.report.sheets for block in sheet.blocks]
    return any(words in str(block.content) for block in blocks if isinstance(block, Text))


@pytest.mark.parametrize(
    ("zone", "water", "lrfd", "asd"), [("A", 62.4, 1, 0.75), ("coastal A", 64, 2, 1.5), ("V", 64, 2, 1.5)]
)
def test_flood_by_zone(zone, water, lrfd, asd):
    output = flooded(zone=zone, depth=3)
    found, lift = output.record.results.flood, water * 14 * 2000
    assert astuple(found.wall) == approx((water * 14, water * 14**2 / 2, water * 14**3 / 6))
    assert found.flotation.net_uplift == approx({"lrfd": lrfd * lift - 0.9 * WEIGHT, "asd": asd * lift - 0.6 * WEIGHT})
    assert (output.record.cases[0].case, pressure_at(output.record.cases[0], "B", 1, 1)) == ("Fa", approx(-water * 14))
    assert (output.record.flood_zone == "coastal") == ("waves-not-included" in warnings_of(output)) == (zone != "A")


def test_slow_flow_deepens_the_water_on_the_wall_only():
    found = flooded(building(), depth=3, speed=10).record.results.flood
    assert found.wall.pressure == approx(62.4 * (4 + 1.25 * 100 / (2 * 32.174)), rel=1e-5)
    assert found.flotation.uplift == approx(62.4 * 4)
    with pytest.raises(InputError, match=r"flood\.speed"):
        flooded(depth=3, speed=10.1)


def test_an_elevation_counts_from_the_levels_datum():
    model = building(floor("1", 100, PLAN), grade=100)
    assert flooded(model, elevation=102, slab_thickness=0.5).record.results.flood.flotation.uplift == approx(62.4 * 3.5)


def test_a_part_basement_displaces_its_own_volume():
    model = building(floor("B", -10, rectangle(0, 0, 20, 40)), floor("1", 0, PLAN))
    output = flooded(model, depth=2)
    assert output.record.results.flood.flotation.buoyancy == approx(62.4 * (800 * 10 + 2000 * 3))
    assert [pressure_at(output.record.cases[0], "1", x, 5) for x in (10, 30)] == approx([0, -62.4 * 3])


def test_a_raised_floor_is_lifted_only_when_under_water():
    model = building(floor("1", 3, PLAN))
    assert pressure_at(flooded(model, depth=4).record.cases[0], "1", 1, 1) == approx(-62.4 * 2)
    assert not flooded(model, depth=1).record.cases


@pytest.mark.parametrize(("depth", "submerged"), [(1.25, 0.25), (1.9, 0.9), (2, 1), (2.5, 1.5)])
def test_a_raised_slab_is_lifted_from_the_moment_that_its_underside_is_wet(depth, submerged):
    # Its underside is 2 ft above grade, and the design water stands 1 ft over the stated depth.
    output = flooded(building(floor("1", 3, PLAN)), depth=depth, slab_thickness=1)
    assert pressure_at(output.record.cases[0], "1", 1, 1) == approx(-62.4 * submerged)


def test_groundwater_lifts_a_mat_whose_top_is_above_grade():
    output = buried(building(floor("1", 1, PLAN)), water_table=1, slab_thickness=4)
    assert pressure_at(output.record.cases[0], "1", 1, 1) == approx(-62.4 * 2)


@pytest.mark.parametrize(("area", "is_short"), [(800, True), (2000, False)])
def test_a_stated_plan_area_leaves_the_uplift_on_the_floor_beside_a_part_basement(area, is_short):
    model = building(floor("B", -10, rectangle(0, 0, 20, 40)), floor("1", 0, PLAN))
    output = flooded(model, depth=2, plan_area=area)
    assert output.record.results.flood.flotation.buoyancy == approx(62.4 * 13 * area)
    assert [pressure_at(output.record.cases[0], "1", x, 5) for x in (10, 30)] == approx([0, -62.4 * 3])
    assert ("plan-area-short" in warnings_of(output)) is is_short
    assert says(output, "buoyancy may be low") is is_short


def test_a_basement_that_the_model_lacks_loads_no_member():
    assert not flooded(depth=3, basement=20).record.cases


def test_one_tables_basement_serves_the_other():
    tables = {"flood": table(Flood, zone="A", depth=3), "soil": table(Soil, fluid_pressure=60, basement=8)}
    found = run_step("flood", building=building(), **tables).record.results
    assert found.flood.flotation.uplift == approx(62.4 * 12)


def test_columns_that_reach_into_an_unstated_basement_are_reported():
    framing = Framing((Member("C", "C", "B", "column", Place("members.csv"), (0, 0), foot=-20, top=-10),))
    output = run_step("flood", building=CELLAR, framing=framing, flood=table(Flood, zone="A", depth=3))
    assert "flood.basement" in warnings_of(output)["unstated-basement"]


def test_an_open_building_has_a_zone_and_no_load():
    output = flooded(depth=3, watertight=False)
    assert (output.record.flood_zone, output.record.cases) == ("noncoastal", ())
    assert output.results(basis()) == {"flood": {}}


def test_what_is_not_checked_is_reported():
    assert "flotation-not-checked" in warnings_of(flooded(building(), depth=3))
    assert "Supplement 2" in warnings_of(flooded(edition="7-22", depth=3))["flood-supplement-not-followed"]
    assert "flood-supplement-not-followed" not in warnings_of(flooded(depth=3))


@pytest.mark.parametrize(
    ("keys", "fluid"),
    [
        ({"fluid_pressure": 55}, 55),
        ({"unit_weight": 120, "friction_angle": 30}, 60),
        ({"unit_weight": 120, "friction_angle": 30, "condition": "active"}, 40),
    ],
)
def test_drained_soil(keys, fluid):
    wall = buried(**keys).record.results.soil.wall
    assert astuple(wall) == approx((fluid * 10, fluid * 10**2 / 2, fluid * 10**3 / 6))


def test_surcharge_and_groundwater_against_integrated_effective_stress():
    output = buried(unit_weight=115, saturated_weight=128, K=0.45, surcharge=250, water_table=4)
    depth = np.linspace(0, 10, 2001)
    wet = np.maximum(depth - 4, 0)
    lateral = 0.45 * (250 + 115 * (depth - wet) + (128 - 62.4) * wet) + 62.4 * wet
    force, moment = np.trapezoid(lateral, depth), np.trapezoid(lateral * (10 - depth), depth)
    found = output.record.results.soil
    assert astuple(found.wall) == approx((lateral[-1], force, moment), rel=1e-5)
    lift = 62.4 * 6 * 2000
    assert found.flotation.net_uplift == approx({"lrfd": 1.6 * lift - 0.9 * WEIGHT, "asd": lift - 0.6 * WEIGHT})
    assert (output.record.cases[0].case, output.record.flood_zone) == ("H", None)


def test_deep_groundwater_does_nothing():
    output = buried(fluid_pressure=60, water_table=15)
    assert output.results(basis()) == buried(fluid_pressure=60).results(basis())
    assert not output.record.cases


def test_soil_needs_a_wall_unless_it_only_states_its_bearing():
    with pytest.raises(InputError, match=r"soil\.basement"):
        buried(building(), fluid_pressure=60)
    assert buried(building(), bearing=3000).report.criteria[0].value.value == 3000


def together(water, **keys):
    soil = table(Soil, **{"unit_weight": 120, "K": 0.5, "surcharge": 100, **keys})
    return run_step("flood", building=CELLAR, flood=table(Flood, **{"zone": "A", **water}), soil=soil)


def test_flood_and_submerged_soil_add_on_the_wall():
    """Soil: 50 psf all over, and 0.5 × 57.6 × 10 = 288 psf at the foot. Water: 13 ft, so 811.2 psf."""
    found = together({"depth": 2}).record.results
    soil, water = np.array([338, 1940, 7300]), np.array([811.2, 5272.8, 22848.8])
    assert astuple(found.flood.with_soil["lrfd"]) == approx(1.6 * soil + water)
    assert astuple(found.flood.with_soil["asd"]) == approx(soil + 0.75 * water)
    assert (found.flood.wall.force, found.soil.wall.force) == approx((5272.8, 3500))


@pytest.mark.parametrize(
    ("water", "keys", "expected"),
    [
        ({"depth": 2}, {"water_table": 4}, 1.6 * (338 + 62.4 * 6) + 62.4 * 7),
        ({"depth": 2, "zone": "V"}, {"water_table": 4}, 1.6 * 338 + 2 * 64 * 13),
        ({"elevation": -4}, {}, 1.6 * (50 + 60 * 4 + 28.8 * 6) + 62.4 * 6),
        ({"elevation": -4}, {"water_table": 0}, 1.6 * (338 + 624)),
        ({"depth": 2}, {"unit_weight": None, "K": None, "surcharge": 0, "fluid_pressure": 60}, 1.6 * 600 + 811.2),
    ],
)
def test_water_on_the_wall_is_counted_once_with_its_greater_factor(water, keys, expected):
    assert together(water, **keys).record.results.flood.with_soil["lrfd"].pressure == approx(expected)


@pytest.mark.parametrize("water", [{"depth": 2, "watertight": False}, {"elevation": -11}, {}])
def test_a_flood_that_does_not_press_on_the_wall_is_not_added(water):
    assert "with_soil" not in together(water).results(basis()).get("flood", {})


def test_a_zone_alone_sets_the_factor():
    output = flooded(zone="V")
    assert (output.record.flood_zone, output.record.cases) == ("coastal", ())
    assert "flood-depth-missing" in warnings_of(output)
    assert output.results(basis()) == {}


def test_a_water_table_alone_gives_the_uplift():
    output = buried(water_table=4)
    assert output.record.results.soil.flotation.uplift == approx(62.4 * 6)
    assert "earth-pressure-missing" in warnings_of(output)


def test_a_slab_that_is_not_in_the_dead_load_is_named():
    assert says(flooded(depth=3, basement=20, slab_thickness=1), "The slab of the lowest floor")
    assert not says(flooded(depth=3, slab_thickness=1), "NOT in D")
    assert not says(flooded(depth=3, basement=20, weight=1e6), "NOT in D")


def test_each_method_cites_its_own_clause_for_the_factor_on_soil():
    factored = [block for block in buried(fluid_pressure=60).report.sheets[0].blocks if isinstance(block, Table)]
    lrfd, asd = (str(row[0]) for each in factored for row in each.rows)
    assert ("§2.3.1" in lrfd, "§2.4.1" in lrfd, "§2.3.1" in asd, "§2.4.1" in asd) == (True, False, False, True)


def test_flood_and_groundwater_are_each_carried_whole():
    output = together({"depth": 2}, water_table=4)
    uplifts = {case.case: pressure_at(case, "B", 1, 1) for case in output.record.cases}
    assert uplifts == approx({"Fa": -62.4 * 13, "H": -62.4 * 6})
    assert any("both uplifts together" in assumption for assumption in output.notes.assumptions)


@pytest.mark.parametrize("chapter", [chapter_3, chapter_5])
def test_a_force_that_is_not_the_area_of_its_diagram_stops_the_build(monkeypatch, chapter):
    sound = chapter.wall_load

    def faulty(*arguments):
        load = sound(*arguments)
        return load._replace(force=step("P", 1.001 * load.force, Kind.LINE_LOAD, "Force on the wall"))

    monkeypatch.setattr(chapter, "wall_load", faulty)
    with pytest.raises(CalculationError, match="pressure diagram"):
        together({"depth": 2}, water_table=4)


def with_everything(site):
    tables = {"flood": table(Flood, **FLOOD), "soil": table(Soil, **SOIL)}
    return run_step("flood", basis=site, building=tower_on_podium(), **tables)


@pytest.mark.parametrize(("edition", "units"), [("7-16", "US"), ("7-22", "SI")])
def test_the_sheets_can_be_stored_linked_and_drawn(edition, units):
    assert_stored_linked_and_drawn(with_everything(basis(edition, units, "III")), units)


def test_every_result_has_a_label_and_a_kind():
    labels = labels_of(with_everything(basis()), basis())
    assert all(found.kind or key.endswith("floats") for key, found in labels.items())
    expected = {
        "flood.wall.force": ("Flood: force on the wall", Kind.LINE_LOAD),
        "flood.buoyancy": ("Flood: buoyancy", Kind.FORCE),
        "flood.with_soil.asd.pressure": ("Soil and flood, ASD: pressure at the foot of the wall", Kind.PRESSURE),
        "soil.wall.moment": ("Soil: moment about the foot of the wall", Kind.MOMENT_PER_LENGTH),
        "soil.net_uplift.lrfd": ("Groundwater: net uplift, LRFD", Kind.FORCE),
    }
    assert {key: labels[key] for key in expected} == expected
