import numpy as np
import pytest
from pytest import approx

from calcbook.errors import InputError, Place
from calcbook.model import Basis, Framing, Member
from calcbook.steps.flood import calc as flood
from calcbook.steps.flood.settings import Flood, Soil
from hazard_samples import NO_FRAMING, building, level, pressure, rectangle, says, table, warns

PLAN = rectangle(0, 0, 50, 40)
CELLAR = building(level("B", -10, PLAN, load="floor"), level("1", 0, PLAN, load="floor"), level("Roof", 12, PLAN))
WEIGHT = 2000 * 0.22


def flooded(model=CELLAR, edition="7-16", **keys):
    return flood.run(Basis(edition, "US", "II"), model, NO_FRAMING, table(Flood, **{"zone": "A", **keys}), None)


def buried(model=CELLAR, **keys):
    return flood.run(Basis("7-16", "US", "II"), model, NO_FRAMING, None, table(Soil, **keys))


@pytest.mark.parametrize(
    ("zone", "water", "lrfd", "asd"), [("A", 62.4, 1, 0.75), ("coastal A", 64, 2, 1.5), ("V", 64, 2, 1.5)]
)
def test_flood_by_zone(zone, water, lrfd, asd):
    hazard = flooded(zone=zone, depth=3)
    found, lift = hazard.report.results["flood"], water * 14 * 2
    assert found["wall"] == approx(
        {"pressure": water * 14, "force": water * 14**2 / 2e3, "moment": water * 14**3 / 6e3}
    )
    assert found["net_uplift"] == approx({"lrfd": lrfd * lift - 0.9 * WEIGHT, "asd": asd * lift - 0.6 * WEIGHT})
    assert (hazard.cases[0].case, pressure(hazard.cases[0], "B", 1, 1)) == ("Fa", approx(-water * 14))
    assert (hazard.flood_zone == "coastal") == warns(hazard, "Waves") == (zone != "A")


def test_slow_flow_deepens_the_water_on_the_wall_only():
    found = flooded(building(), depth=3, speed=10).report.results["flood"]
    assert found["wall"]["pressure"] == approx(62.4 * (4 + 1.25 * 100 / (2 * 32.174)), rel=1e-5)
    assert found["uplift"] == approx(62.4 * 4)
    with pytest.raises(InputError, match=r"flood\.speed"):
        flooded(depth=3, speed=10.1)


def test_an_elevation_counts_from_the_levels_datum():
    model = building(level("1", 100, PLAN, load="floor"), grade=100)
    assert flooded(model, elevation=102, slab_thickness=0.5).report.results["flood"]["uplift"] == approx(62.4 * 3.5)


def test_a_part_basement_displaces_its_own_volume():
    model = building(level("B", -10, rectangle(0, 0, 20, 40), load="floor"), level("1", 0, PLAN, load="floor"))
    hazard = flooded(model, depth=2)
    assert hazard.report.results["flood"]["buoyancy"] == approx(0.0624 * (800 * 10 + 2000 * 3))
    assert [pressure(hazard.cases[0], "1", x, 5) for x in (10, 30)] == approx([0, -62.4 * 3])


def test_a_raised_floor_is_lifted_only_when_under_water():
    model = building(level("1", 3, PLAN, load="floor"))
    assert pressure(flooded(model, depth=4).cases[0], "1", 1, 1) == approx(-62.4 * 2)
    assert not flooded(model, depth=1).cases


def test_a_basement_that_the_model_lacks_loads_no_member():
    assert not flooded(depth=3, basement=20).cases


def test_one_tables_basement_serves_the_other():
    tables = table(Flood, zone="A", depth=3), table(Soil, fluid_pressure=60, basement=8)
    found = flood.run(Basis("7-16", "US", "II"), building(), NO_FRAMING, *tables).report.results
    assert found["flood"]["uplift"] == approx(62.4 * 12)


def test_columns_that_reach_into_an_unstated_basement_are_reported():
    framing = Framing((Member("C", "C", "B", "column", Place("members.csv"), (0, 0), foot=-20, top=-10),))
    assert warns(
        flood.run(Basis("7-16", "US", "II"), CELLAR, framing, table(Flood, zone="A", depth=3), None), "flood.basement"
    )


def test_an_open_building_has_a_zone_and_no_load():
    hazard = flooded(depth=3, watertight=False)
    assert (hazard.flood_zone, hazard.cases) == ("noncoastal", ())


def test_what_is_not_checked_is_reported():
    assert warns(flooded(building(), depth=3), "Flotation is not checked")
    assert warns(flooded(edition="7-22", depth=3), "Supplement 2")


@pytest.mark.parametrize(
    ("keys", "fluid"),
    [
        ({"fluid_pressure": 55}, 55),
        ({"unit_weight": 120, "friction_angle": 30}, 60),
        ({"unit_weight": 120, "friction_angle": 30, "condition": "active"}, 40),
    ],
)
def test_drained_soil(keys, fluid):
    wall = buried(**keys).report.results["soil"]["wall"]
    assert wall == approx({"pressure": fluid * 10, "force": fluid / 20, "moment": fluid / 6})


def test_surcharge_and_groundwater_against_integrated_effective_stress():
    hazard = buried(unit_weight=115, saturated_weight=128, K=0.45, surcharge=250, water_table=4)
    depth = np.linspace(0, 10, 2001)
    wet = np.maximum(depth - 4, 0)
    lateral = 0.45 * (250 + 115 * (depth - wet) + (128 - 62.4) * wet) + 62.4 * wet
    force, moment = np.trapezoid(lateral, depth) / 1e3, np.trapezoid(lateral * (10 - depth), depth) / 1e3
    found = hazard.report.results["soil"]
    assert found["wall"] == approx({"pressure": lateral[-1], "force": force, "moment": moment}, rel=1e-5)
    lift = 0.0624 * 6 * 2000
    assert found["net_uplift"] == approx({"lrfd": 1.6 * lift - 0.9 * WEIGHT, "asd": lift - 0.6 * WEIGHT})
    assert (hazard.cases[0].case, hazard.flood_zone) == ("H", None)


def test_deep_groundwater_does_nothing():
    hazard = buried(fluid_pressure=60, water_table=15)
    assert hazard.report.results == buried(fluid_pressure=60).report.results
    assert not hazard.cases


def test_soil_needs_a_wall_unless_it_only_states_its_bearing():
    with pytest.raises(InputError, match=r"soil\.basement"):
        buried(building(), fluid_pressure=60)
    assert buried(building(), bearing=3000).report.criteria[0].value.value == 3000


def together(water, **keys):
    soil = table(Soil, **{"unit_weight": 120, "K": 0.5, "surcharge": 100, **keys})
    return flood.run(Basis("7-16", "US", "II"), CELLAR, NO_FRAMING, table(Flood, **{"zone": "A", **water}), soil)


def test_flood_and_submerged_soil_add_on_the_wall():
    """Soil: 50 psf all over, and 0.5 × 57.6 × 10 = 288 psf at the foot. Water: 13 ft, so 811.2 psf."""
    found = together({"depth": 2}).report.results
    soil, water = np.array([338, 1.94, 7.3]), np.array([811.2, 5.2728, 22.8488])
    assert list(found["flood"]["with_soil"]["lrfd"].values()) == approx(1.6 * soil + water)
    assert list(found["flood"]["with_soil"]["asd"].values()) == approx(soil + 0.75 * water)
    assert (found["flood"]["wall"]["force"], found["soil"]["wall"]["force"]) == approx((5.2728, 3.5))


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
    assert together(water, **keys).report.results["flood"]["with_soil"]["lrfd"]["pressure"] == approx(expected)


@pytest.mark.parametrize("water", [{"depth": 2, "watertight": False}, {"elevation": -11}, {}])
def test_a_flood_that_does_not_press_on_the_wall_is_not_added(water):
    assert "with_soil" not in together(water).report.results.get("flood", {})


def test_a_zone_alone_sets_the_factor():
    hazard = flooded(zone="V")
    assert (hazard.flood_zone, hazard.cases) == ("coastal", ())
    assert warns(hazard, "No flood load")


def test_a_water_table_alone_gives_the_uplift():
    hazard = buried(water_table=4)
    assert hazard.report.results["soil"]["uplift"] == approx(62.4 * 6)
    assert warns(hazard, "NOT worked out")


def test_a_slab_that_is_not_in_the_dead_load_is_named():
    assert says(flooded(depth=3, basement=20, slab_thickness=1), "The slab of the lowest floor")
    assert not says(flooded(depth=3, slab_thickness=1), "NOT in D")
    assert not says(flooded(depth=3, basement=20, weight=1e6), "NOT in D")


def test_each_method_cites_its_own_clause_for_the_factor_on_soil():
    (factored,) = [block for block in buried(fluid_pressure=60).report.sheets[0].blocks if hasattr(block, "rows")]
    lrfd, asd = (str(row[0]) for row in factored.rows)
    assert ("§2.3.1" in lrfd, "§2.4.1" in lrfd, "§2.3.1" in asd, "§2.4.1" in asd) == (True, False, False, True)
