"""The tsunami step, in pounds and feet. Seawater with sediment is 70.4 pcf and 2.2 slug/ft³."""

import math

import pytest
from pytest import approx

from builder import basis, building, rectangle, run_step, table
from calcbook.errors import InputError
from calcbook.steps.flood.settings import Flood, Soil
from calcbook.steps.tsunami.settings import Tsunami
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

PLAN = rectangle(0, 0, 100, 40)
FLOORS = [floor(name, z, PLAN) for name, z in (("2", 12), ("3", 24), ("4", 36), ("5", 48))]
EMPTY, BLOCK = building(), building(*FLOORS)


def struck(model=EMPTY, edition="7-16", risk="II", flood=None, **keys):
    stated = table(Tsunami, **{"depth": 30, "speed": 20, **keys})
    return run_step("tsunami", basis=basis(edition, risk=risk), building=model, tsunami=stated, flood=flood)


def results(*args, **keys):
    return struck(*args, **keys).record.results.tsunami


def case(output, name):
    return next(each for each in output.record.cases if each.name == name)


def drag(width, depth, speed, coefficient=1.25):
    return 1.1 * coefficient * width * depth * speed**2


def test_7_10_has_no_tsunami():
    with pytest.raises(InputError, match=r"7-10 has no tsunami loads\. Use ASCE 7-16 or 7-22"):
        struck(edition="7-10")


def test_7_22_says_that_it_uses_the_older_forms():
    assert results(edition="7-22", width=50) == results(width=50)
    assert "those of ASCE 7-16" in warnings_of(struck(edition="7-22", width=50))["tsunami-earlier-edition"]
    assert "tsunami-earlier-edition" not in warnings_of(struck(width=50))


@pytest.mark.parametrize(("depth", "speed", "used"), [(30, 4, 10), (90, 70, 50), (6, 40, 1.5 * math.sqrt(32.174 * 6))])
def test_speed_limits_apply_to_the_maximum_only(depth, speed, used):
    found = results(depth=depth, speed=speed, width=40).wider_face
    assert found.case2.drag == approx(drag(40, depth * 2 / 3, used), rel=1e-5)
    assert found.case3.drag == approx(drag(40, depth, used / 3), rel=1e-5)


def test_the_drag_coefficient_follows_each_cases_depth():
    found = results(width=420).wider_face
    assert found.case2.drag == approx(drag(420, 20, 20, 1.35))
    assert found.case3.drag == approx(drag(420, 30, 20 / 3, 1.275))


def test_a_stated_drag_coefficient_serves_every_case():
    found = results(width=420, Cd=1.9).wider_face
    assert (found.case2.drag, found.case3.drag) == approx((drag(420, 20, 20, 1.9), drag(420, 30, 20 / 3, 1.9)))


@pytest.mark.parametrize(("keys", "share"), [({}, 0.7), ({"open_structure": True}, 0.5)])
def test_least_closure(keys, share):
    assert results(width=40, closure=0.2, **keys).wider_face.case2.drag == approx(share * drag(40, 20, 20))


def test_importance_is_on_drag_and_impact_but_not_on_still_water():
    parts = {"width": 40, "walls": [{"name": "w", "width": 10}]}
    ordinary, essential = results(**parts), results(risk="IV", **parts)
    on_drag = essential.wider_face.case2.drag / ordinary.wider_face.case2.drag
    assert on_drag == essential.debris / ordinary.debris == approx(1.25)
    assert essential.walls["w"].force == ordinary.walls["w"].force == approx(70.4 * 10 * 900 / 2)


def test_drag_by_level_both_ways():
    found = results(BLOCK)
    per_foot = drag(40, 1, 20)
    assert found.x.case2.forces == approx(
        {"grade": 6 * per_foot, "2": 12 * per_foot, "3": 2 * per_foot, "4": 0, "5": 0}
    )
    grounded = results(building(floor("1", 0, PLAN), *FLOORS)).x.case2
    assert (grounded.forces["1"], sum(grounded.forces.values())) == approx((6 * per_foot, 20 * per_foot))
    assert found.wider_face.case2.drag == found.y.case2.drag == approx(drag(100, 20, 20))
    assert found.x.case1.drag == approx(12 * per_foot)


def test_the_top_level_of_an_overtopped_building_takes_the_excess():
    output = struck(building(FLOORS[0]))
    per_foot = drag(40, 1, 20)
    assert output.record.results.tsunami.x.case2.forces == approx({"grade": 6 * per_foot, "2": 14 * per_foot})
    assert "tsunami-overtops" in warnings_of(output)
    assert "tsunami-overtops" not in warnings_of(struck(BLOCK))


def test_a_mezzanine_neither_takes_drag_nor_hides_the_ground_floor():
    small = rectangle(0, 0, 10, 10)
    found = results(building(floor("B", -10, small), floor("M", 8, small, kind="mezzanine"), *FLOORS))
    assert found.wider_face.case2 == results(BLOCK).wider_face.case2
    assert found.flotation.buoyancy == approx(70.4 * (100 * 10 + 4000 * 12))


def test_components():
    listed = [
        {"name": "pile", "width": 2, "shape": "round", "height": 12},
        {"name": "facade", "width": 20, "shape": "exterior"},
        {"name": "core", "width": 20, "shape": "wall", "bore": True},
    ]
    found = results(closure=0.7, components=listed).components
    assert (found["pile"].case2, found["pile"].case3) == approx((drag(2, 12, 20, 1.2), drag(2, 12, 20 / 3, 1.2)))
    assert found["facade"].case2 == approx(drag(14, 20, 20, 2))
    assert found["core"].case2 == approx(1.5 * drag(20, 20, 20, 2))


def test_debris():
    found = [results(**keys).debris for keys in ({}, {"large_debris": False}, {"depth": 2.9})]
    assert found == approx([214_500, 107_250, 0])


def test_depth_alone_gives_all_but_the_drag():
    output = struck(BLOCK, speed=None, walls=[{"name": "w", "width": 10}])
    found = output.record.results.tsunami
    assert (found.debris, found.walls["w"].force, found.flotation.uplift) == approx((214_500, 316_800, 70.4 * 12))
    assert "case2" not in output.results(basis())["tsunami"]
    assert "Give tsunami.speed" in warnings_of(output)["tsunami-drag-missing"]


def test_objects_need_neither_depth_nor_speed_nor_weight():
    output = struck(depth=None, speed=None, objects=[{"name": "tank", "plan_area": 100, "depth": 10}])
    assert output.results(basis()) == {"tsunami": {"objects": {"tank": {"buoyancy": approx(70.4)}}}}
    assert (output.record.cases, list(warnings_of(output))) == ((), ["tsunami-objects-only"])


def test_whether_objects_float():
    objects = [{"name": str(weight), "weight": weight, "plan_area": 100, "depth": 2} for weight in (14000, 15000)]
    light, heavy = results(objects=objects).objects.values()
    assert (light.floats, heavy.floats) == (True, False)
    assert (heavy.buoyancy, heavy.net_uplift) == approx((14_080, 14_080 - 13_500))


def test_the_building_floats_in_load_case_1():
    output = struck(building(floor("B", -10, PLAN), *FLOORS), window_head=8)
    found = output.record.results.tsunami.flotation
    assert found.buoyancy == approx(70.4 * 4000 * 18)
    assert found.net_uplift == approx({"lrfd": 70.4 * 4000 * 18 - 0.9 * 5 * 400_000})
    assert pressure_at(case(output, "buoyancy"), "B", 1, 1) == approx(-70.4 * 18)
    assert "The tsunami lifts the building" in warnings_of(output)["building-floats"]


def test_an_open_structure_has_no_buoyancy():
    output = struck(building(floor("B", -10, PLAN), *FLOORS), open_structure=True)
    assert (output.record.results.tsunami.flotation, output.record.cases) == (None, ())


def test_the_floods_basement_serves_the_tsunami():
    flood = table(Flood, zone="A", basement=8, weight=1e6)
    found = results(BLOCK, flood=flood, weight=2e6).flotation
    assert (found.uplift, found.net_uplift["lrfd"]) == approx((70.4 * 20, 70.4 * 20 * 4000 - 0.9 * 2e6))


def test_a_raised_ground_floor_is_not_the_first_story():
    assert results(building(floor("1", 2, PLAN), *FLOORS)).flotation.uplift == approx(70.4 * 12)


def test_retained_water():
    output = struck(BLOCK, retained=[{"level": "2", "height": 3}, {"level": "3", "height": 9}])
    assert [pressure_at(case(output, "retained water"), name, 1, 1) for name in "234"] == approx([211.2, 70.4 * 6, 0])
    assert "tsunami-floor-drains" not in warnings_of(output)
    assert "level 2, 3, which is taken to drain freely" in warnings_of(struck(BLOCK))["tsunami-floor-drains"]
    with pytest.raises(InputError, match="under water"):
        struck(BLOCK, retained=[{"level": "4"}])


def with_everything(site):
    wave = table(
        Tsunami,
        depth=24,
        speed=22,
        window_head=10,
        components=[{"name": "facade column", "width": 20, "shape": "exterior", "height": 14}],
        walls=[{"name": "stair core", "width": 32}],
        objects=[{"name": "container", "weight": 5100, "plan_area": 160, "depth": 3}],
    )
    others = {"flood": table(Flood, **FLOOD), "soil": table(Soil, **SOIL)}
    return run_step("tsunami", basis=site, building=tower_on_podium(), tsunami=wave, **others)


@pytest.mark.parametrize(("edition", "units"), [("7-16", "US"), ("7-22", "SI")])
def test_the_sheets_can_be_stored_linked_and_drawn(edition, units):
    assert_stored_linked_and_drawn(with_everything(basis(edition, units, "III")), units)


def test_every_result_has_a_label_and_a_kind():
    labels = labels_of(with_everything(basis()), basis())
    assert all(found.kind or key.endswith("floats") for key, found in labels.items())
    expected = {
        "tsunami.case2.forces.2": ("Tsunami, load case 2: drag at level 2", Kind.FORCE),
        "tsunami.x.case1.drag": ("Tsunami, along x, load case 1: drag", Kind.FORCE),
        "tsunami.walls.stair core.force": ("Tsunami: force on stair core", Kind.FORCE),
        "tsunami.retained.2.pressure": ("Tsunami: water retained on level 2", Kind.PRESSURE),
        "tsunami.objects.container.net_uplift": ("Tsunami, container: net uplift", Kind.FORCE),
        "tsunami.uplift": ("Tsunami: uplift pressure", Kind.PRESSURE),
        "tsunami.net_uplift.lrfd": ("Tsunami: net uplift, LRFD", Kind.FORCE),
    }
    assert {key: labels[key] for key in expected} == expected
