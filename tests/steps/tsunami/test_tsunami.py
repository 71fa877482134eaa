import math

import pytest
from pytest import approx

from calcbook.errors import InputError
from calcbook.model import Basis
from calcbook.steps.tsunami import calc as tsunami
from calcbook.steps.tsunami.settings import Tsunami
from hazard_samples import NO_FRAMING, building, case, level, pressure, rectangle, table, warns

PLAN = rectangle(0, 0, 100, 40)
FLOORS = [level(name, z, PLAN, load="floor") for name, z in (("2", 12), ("3", 24), ("4", 36), ("5", 48))]
EMPTY, BLOCK = building(), building(*FLOORS)


def struck(model=EMPTY, edition="7-16", risk="II", **keys):
    stated = table(Tsunami, **{"depth": 30, "speed": 20, **keys})
    return tsunami.run(Basis(edition, "US", risk), model, NO_FRAMING, stated, None, None)


def results(*args, **keys):
    return struck(*args, **keys).report.results["tsunami"]


def drag(width, depth, speed, coefficient=1.25):
    return 1.1 * coefficient * width * depth * speed**2 / 1000


def test_7_10_has_no_tsunami():
    with pytest.raises(InputError, match="7-10 has no tsunami"):
        struck(edition="7-10")


def test_7_22_says_that_it_uses_the_older_forms():
    assert results(edition="7-22", width=50) == results(width=50)
    assert warns(struck(edition="7-22", width=50), "those of ASCE 7-16")


@pytest.mark.parametrize(("depth", "speed", "used"), [(30, 4, 10), (90, 70, 50), (6, 40, 1.5 * math.sqrt(32.174 * 6))])
def test_speed_limits_apply_to_the_maximum_only(depth, speed, used):
    found = results(depth=depth, speed=speed, width=40)
    assert found["case2"]["drag"] == approx(drag(40, depth * 2 / 3, used), rel=1e-5)
    assert found["case3"]["drag"] == approx(drag(40, depth, used / 3), rel=1e-5)


def test_the_drag_coefficient_follows_each_cases_depth():
    found = results(width=420)
    assert found["case2"]["drag"] == approx(drag(420, 20, 20, 1.35))
    assert found["case3"]["drag"] == approx(drag(420, 30, 20 / 3, 1.275))


@pytest.mark.parametrize(("keys", "share"), [({}, 0.7), ({"open_structure": True}, 0.5)])
def test_least_closure(keys, share):
    assert results(width=40, closure=0.2, **keys)["case2"]["drag"] == approx(share * drag(40, 20, 20))


def test_importance_is_on_drag_and_impact_but_not_on_still_water():
    parts = {"width": 40, "walls": [{"name": "w", "width": 10}]}
    ordinary, essential = results(**parts), results(risk="IV", **parts)
    assert (
        essential["case2"]["drag"] / ordinary["case2"]["drag"]
        == essential["debris"] / ordinary["debris"]
        == approx(1.25)
    )
    assert essential["walls"]["w"]["force"] == ordinary["walls"]["w"]["force"] == approx(0.0704 * 10 * 900 / 2)


def test_drag_by_level_both_ways():
    found = results(BLOCK)
    per_foot = drag(40, 1, 20)
    assert found["x"]["case2"]["forces"] == approx(
        {"grade": 6 * per_foot, "2": 12 * per_foot, "3": 2 * per_foot, "4": 0, "5": 0}
    )
    grounded = results(building(level("1", 0, PLAN, load="floor"), *FLOORS))["x"]["case2"]
    assert (grounded["forces"]["1"], sum(grounded["forces"].values())) == approx((6 * per_foot, 20 * per_foot))
    assert found["case2"]["drag"] == found["y"]["case2"]["drag"] == approx(drag(100, 20, 20))
    assert found["x"]["case1"]["drag"] == approx(12 * per_foot)


def test_a_mezzanine_neither_takes_drag_nor_hides_the_ground_floor():
    small = rectangle(0, 0, 10, 10)
    lower = level("B", -10, small, load="floor"), level("M", 8, small, load="floor", in_ranges=False)
    found = results(building(*lower, *FLOORS))
    assert found["case2"] == results(BLOCK)["case2"]
    assert found["buoyancy"] == approx(0.0704 * (100 * 10 + 4000 * 12))


def test_components():
    listed = [
        {"name": "pile", "width": 2, "shape": "round", "height": 12},
        {"name": "facade", "width": 20, "shape": "exterior"},
        {"name": "core", "width": 20, "shape": "wall", "bore": True},
    ]
    found = results(closure=0.7, components=listed)["components"]
    assert found["pile"] == approx({"case2": drag(2, 12, 20, 1.2), "case3": drag(2, 12, 20 / 3, 1.2)})
    assert found["facade"]["case2"] == approx(drag(14, 20, 20, 2))
    assert found["core"]["case2"] == approx(1.5 * drag(20, 20, 20, 2))


def test_debris():
    assert [results(**keys)["debris"] for keys in ({}, {"large_debris": False}, {"depth": 2.9})] == approx(
        [214.5, 107.25, 0]
    )


def test_depth_alone_gives_all_but_the_drag():
    hazard = struck(BLOCK, speed=None, walls=[{"name": "w", "width": 10}])
    found = hazard.report.results["tsunami"]
    assert (found["debris"], found["walls"]["w"]["force"], found["uplift"]) == approx((214.5, 316.8, 70.4 * 12))
    assert "case2" not in found
    assert warns(hazard, "give tsunami.speed")


def test_objects_need_neither_depth_nor_speed_nor_weight():
    found = results(depth=None, speed=None, objects=[{"name": "tank", "plan_area": 100, "depth": 10}])
    assert found == {"objects": {"tank": {"buoyancy": approx(70.4)}}}


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"depth": None}, "depth"), ({"speed": None, "components": [{"name": "c", "width": 1, "Cd": 2}]}, "speed")],
)
def test_a_key_that_is_used_is_required(keys, words):
    with pytest.raises(ValueError, match=words):
        struck(**keys)


def test_whether_objects_float():
    objects = [{"name": str(weight), "weight": weight, "plan_area": 100, "depth": 2} for weight in (14000, 15000)]
    light, heavy = results(objects=objects)["objects"].values()
    assert (light["floats"], heavy["floats"]) == (True, False)
    assert (heavy["buoyancy"], heavy["net_uplift"]) == approx((14.08, 14.08 - 13.5))


def test_the_building_floats_in_load_case_1():
    hazard = struck(building(level("B", -10, PLAN, load="floor"), *FLOORS), window_head=8)
    found = hazard.report.results["tsunami"]
    assert found["buoyancy"] == approx(0.0704 * 4000 * 18)
    assert found["net_uplift"]["lrfd"] == approx(0.0704 * 4000 * 18 - 0.9 * 5 * 400)
    assert pressure(case(hazard, "buoyancy"), "B", 1, 1) == approx(-70.4 * 18)
    assert warns(hazard, "lifts the building")


def test_a_raised_ground_floor_is_not_the_first_story():
    assert results(building(level("1", 2, PLAN, load="floor"), *FLOORS))["uplift"] == approx(70.4 * 12)


def test_retained_water():
    hazard = struck(BLOCK, retained=[{"level": "2", "height": 3}, {"level": "3", "height": 9}])
    assert [pressure(case(hazard, "retained water"), name, 1, 1) for name in "234"] == approx([211.2, 70.4 * 6, 0])
    assert not warns(hazard, "drain freely")
    assert warns(struck(BLOCK), "level 2, 3, which is taken to drain freely")
    with pytest.raises(InputError, match="under water"):
        struck(BLOCK, retained=[{"level": "4"}])
