"""Drift sizes by edition, and where the model puts them."""

import math
import random

import pytest
import shapely
from pytest import approx

from calcbook.errors import InputError, Place
from calcbook.model import Framing, Member, Zone
from calcbook.model.loads import LoadCase
from calcbook.steps.snow.calc.edges import Edge
from calcbook.steps.snow.calc.surcharges import Heap, deepest, winds
from hazard_samples import building, case, level, pressure, rectangle, says, snow_on, warns

DENSITY, BALANCED = 17.9, 21  # for 30 psf of ground snow
PLAN = rectangle(0, 0, 200, 100)
HOUSE = rectangle(40, 30, 100, 70)


def height(fetch, ground=30):
    return 0.43 * fetch ** (1 / 3) * (ground + 10) ** 0.25 - 1.5


def triangle(rise, distance):
    return DENSITY * max(rise - distance / 4, 0)


def drifts(hazard):
    return hazard.report.results["snow"]["drifts"]


def stated(edition, step=20, upper=0, lower=100, gap=0, **keys):
    drift = {"name": "d", "step": step, "upper_length": upper, "lower_length": lower, "gap": gap}
    found = drifts(snow_on(building(), edition, drifts=[drift], **keys))["d"]
    return found["height"], found["width"]


def penthouse(turn=lambda ring: ring, **more):
    main = level("Roof", 30, turn(PLAN), zones=(Zone(turn(HOUSE), "floor"),), **more)
    return building(main, level("PH", 42, turn(HOUSE)))


def test_a_published_parapet():
    """Web Joist Northwest's snow drift sheet, for 20 psf, a 4 ft wall and 35 ft of roof."""
    hazard = snow_on(building(), "7-10", ground=20, drifts=[{"name": "d", "step": 4, "lower_length": 35}])
    assert drifts(hazard)["d"] == approx({"height": 1.344, "pd": 22.308, "width": 5.376}, rel=1e-3)


def test_importance_enters_the_height_in_7_16_only():
    assert stated("7-10", upper=100, risk="IV")[0] == approx(height(100))
    assert stated("7-16", upper=100, risk="IV")[0] == approx(height(100) * math.sqrt(1.2))


def test_7_22_has_its_own_height_and_a_wider_windward_drift():
    free = 1.5 * math.sqrt(30**0.74 * 100**0.7 * 0.5**1.7 / DENSITY)
    assert stated("7-22", upper=100, W2=0.5) == approx((free, 4 * free))
    assert stated("7-22", W2=0.5) == approx((0.75 * free, 6 * free))


def test_short_fetch():
    assert stated("7-10", lower=4)[0] == approx(0.75 * height(20))
    assert stated("7-16", lower=4)[0] == approx(0.75 * math.sqrt(30 * 4 / (4 * DENSITY)))


def test_a_low_wall_widens_the_drift_up_to_eight_times_its_clear_height():
    depth = BALANCED / DENSITY
    assert stated("7-16", step=depth + 3, upper=100) == approx((3, 4 * height(100) ** 2 / 3))
    assert stated("7-16", step=depth + 1, upper=100) == approx((1, 8))
    assert stated("7-16", step=1.19 * depth, upper=100) == (0, 0)


def test_a_narrow_lower_roof():
    assert stated("7-10", upper=300, lower=5) == approx((height(300), 4 * height(300)))
    assert stated("7-16", upper=300, lower=5) == approx((3, 5))


def test_a_separate_structure():
    assert stated("7-16", step=4, upper=100, lower=30, gap=12) == approx((2, 12))
    assert stated("7-16", upper=100, gap=20) == (0, 0)


def test_each_wind_forms_its_own_drifts_around_a_penthouse():
    hazard = snow_on(penthouse())
    southwest, northeast = (case(hazard, f"drifts, wind from the {side}") for side in ("southwest", "northeast"))
    for point, from_southwest, from_northeast in [
        ((102, 50), height(60), 0.75 * height(100)),
        ((38, 50), 0.75 * height(100), height(60)),  # a projection takes the longer roof, either side of it
        ((70, 72), height(40), 0.75 * height(30)),
    ]:
        assert pressure(southwest, "Roof", *point) == approx(BALANCED + triangle(from_southwest, 2))
        assert pressure(northeast, "Roof", *point) == approx(BALANCED + triangle(from_northeast, 2))
    assert pressure(southwest, "Roof", 150, 50) == pressure(southwest, "PH", 50, 50) == approx(BALANCED)
    assert not hazard.report.warnings


def test_one_wind_fills_both_ends_of_a_bay_between_a_step_and_a_parapet():
    wind = case(snow_on(penthouse(parapet=5)), "drifts, wind from the southwest")
    assert pressure(wind, "Roof", 70, 71) == approx(BALANCED + triangle(height(40), 1))
    assert pressure(wind, "Roof", 70, 99) == approx(BALANCED + triangle(0.75 * height(100), 1))
    assert pressure(wind, "Roof", 70, 1) == approx(BALANCED)


def test_the_deeper_drift_governs_in_a_corner_and_the_minimum_is_never_under_it():
    wind = case(snow_on(building(level("Roof", 30, PLAN, parapet=8)), Ce=0.5), "drifts, wind from the southwest")
    assert pressure(wind, "Roof", 199, 99.5) == approx(10.5 + triangle(0.75 * height(200), 1))
    assert pressure(wind, "Roof", 192, 99) == approx(10.5 + triangle(0.75 * height(100), 1))


@pytest.mark.parametrize("degrees", [17, 90, 133.3, 225])
def test_turning_the_building_turns_its_drifts(degrees):
    def turn(ring):
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return tuple((500 + x * cos - y * sin, x * sin + y * cos - 77) for x, y in ring)

    square, turned = snow_on(penthouse(parapet=4)), snow_on(penthouse(turn, parapet=4))
    chance = random.Random(1)
    for point in [(chance.uniform(0, 200), chance.uniform(0, 100)) for _ in range(60)]:
        expected = sorted(pressure(each, "Roof", *point) for each in square.cases)
        assert sorted(pressure(each, "Roof", *turn([point])[0]) for each in turned.cases) == approx(expected)


def test_a_step_rises_to_the_top_of_a_tower_and_stops_the_parapet():
    tower = rectangle(0, 0, 80, 100)
    podium = level("2", 15, PLAN, parapet=5, zones=(Zone(tower, "floor"),))
    found = drifts(snow_on(building(podium, level("3", 16.5, tower, load="floor"), level("Roof", 40, tower))))
    assert set(found) == {"Roof east wall", "2 east parapet", "2 north parapet", "2 south parapet"}
    assert found["Roof east wall"]["height"] == approx(height(80))
    assert found["2 east parapet"]["height"] == approx(0.75 * height(120))


def test_a_narrow_band_on_the_upper_roof_does_not_shorten_the_fetch():
    low, band = level("Low", 12, rectangle(200, 0, 240, 100)), level("Band", 31, rectangle(190, 0, 200, 100))
    assert drifts(snow_on(building(low, level("Roof", 30, PLAN), band)))["Band east wall"]["height"] == approx(
        height(200)
    )


def test_a_roof_across_a_gap_is_found():
    model = building(level("Shed", 10, rectangle(106, 0, 130, 50)), level("Roof", 30, rectangle(0, 0, 100, 100)))
    wind = case(snow_on(model), "drifts, wind from the west")
    assert pressure(wind, "Shed", 109, 20) == approx(BALANCED + DENSITY * (height(100) - 3 / 6))
    assert pressure(wind, "Shed", 109, 60) == approx(BALANCED)


def test_a_gable_end_is_as_high_as_its_ridge():
    low = level("Low", 14, rectangle(0, 100, 60, 130))
    found = drifts(snow_on(building(low, level("Roof", 15, rectangle(0, 0, 60, 100)), shape="gable", slope=35)))
    assert found["Roof north wall"]["height"] == approx(height(100))


def test_a_unit_drifts_on_its_long_sides_from_the_longer_fetch():
    unit = {"name": "RTU", "level": "Roof", "outline": [(20, 40), (30, 60)], "height": 7}
    roof = building(level("Roof", 30, PLAN))
    hazard = snow_on(roof, units=[unit])
    for x in (19, 31):
        assert pressure(hazard.cases[-1], "Roof", x, 50) == approx(BALANCED + triangle(0.75 * height(170), 1))
    assert drifts(hazard)["RTU north side"]["pd"] == 0
    raised = [{**unit, "clearance": 3.5}]
    assert drifts(snow_on(roof, units=raised))["RTU east side"]["pd"] == 0
    assert drifts(snow_on(roof, "7-10", units=raised))["RTU east side"]["pd"] > 0


def beside_the_penthouse(west, south=40, **keys):
    unit = {"name": "RTU", "level": "Roof", "outline": [(west, south), (west + 6, south + 20)], "height": 7, **keys}
    return snow_on(penthouse(), units=[unit])


@pytest.mark.parametrize(
    ("west", "keys", "fetch", "words"),
    [
        (130, {}, 130, "passes level PH"),
        (105, {}, 89, "shelters the whole unit"),
        (105, {"south": 60}, 105, "ends at the roof's edge"),
        (105, {"height": 13}, 105, "passes level PH"),
        (130, {"fetch": 50}, 50, "The fetch is stated"),
    ],
)
def test_only_a_penthouse_that_shelters_a_unit_ends_its_fetch(west, keys, fetch, words):
    hazard = beside_the_penthouse(west, **keys)
    found = drifts(hazard)
    assert [found[f"RTU {side} side"]["height"] for side in ("east", "west")] == approx([0.75 * height(fetch)] * 2)
    assert says(hazard, words)
    assert says(hazard, "act in every wind")
    assert bool(hazard.report.overrides) == ("fetch" in keys)


def test_fetches_stop_at_a_parapet_and_leave_out_the_overhang_beyond_it():
    main = level("Roof", 30, PLAN, zones=(Zone(HOUSE, "floor"),), parapet=6, overhang=4)
    unit = {"name": "RTU", "level": "Roof", "outline": [(20, 75), (30, 95)], "height": 7}
    hazard = snow_on(building(main, level("PH", 42, HOUSE, parapet=2, overhang=3)), units=[unit])
    found = drifts(hazard)
    assert found["Roof east parapet"]["height"] == approx(0.75 * height(200))
    assert found["RTU east side"]["height"] == approx(0.75 * height(170))
    assert found["PH west wall"]["height"] == approx(height(60))
    wind = case(hazard, "drifts, wind from the northeast")
    assert pressure(wind, "Roof", 102, 50) == approx(BALANCED + triangle(0.75 * height(100), 2))
    assert says(hazard, "the parapet stands on the outline")


@pytest.mark.parametrize(("elevation", "beyond", "fetch"), [(34, 5, 52), (34, 40, 52), (43, 40, 92)])
def test_the_leeward_fetch_is_the_upper_roofs_own_length(elevation, beyond, fetch):
    lower = level("Mid", elevation, rectangle(-beyond, 0, 50, 100))
    low = level("Low", 14, rectangle(50, 0, 80, 100))
    model = building(low, lower, level("Roof", 44, rectangle(0, 0, 50, 100), overhang=1))
    assert drifts(snow_on(model))["Roof east wall"]["height"] == approx(height(fetch))


def test_no_ground_snow_needs_no_factors():
    assert snow_on(penthouse(), ground=0, Ce=None, Ct=None).report.results["snow"]["pf"] == 0


def test_a_stated_drift_reaches_the_roof_only_with_a_line():
    roof = building(level("Roof", 30, PLAN))
    drift = {"name": "next door", "step": 12, "upper_length": 300, "lower_length": 200}
    loose = snow_on(roof, drifts=[drift])
    assert warns(loose, "reaches no member")
    assert says(loose, "no member in this book carries it")
    for line in ([(0, 0), (0, 100)], [(0, 100), (0, 0)]):
        wind = case(snow_on(roof, drifts=[{**drift, "level": "Roof", "line": line}]), "drifts, wind from the west")
        assert pressure(wind, "Roof", 3, 50) == approx(BALANCED + triangle(height(300), 3))
    inside = {**drift, "level": "Roof", "line": [(50, 0), (50, 100)]}
    with pytest.raises(InputError, match="toward"):
        snow_on(roof, drifts=[inside])
    wind = case(snow_on(roof, drifts=[{**inside, "toward": (0, 0)}]), "drifts, wind from the east")
    assert pressure(wind, "Roof", 47, 50) > pressure(wind, "Roof", 53, 50) == approx(BALANCED)


def test_stated_members_take_the_peak_unless_that_is_set_aside():
    roof = building(level("Roof", 30, PLAN, parapet=8))
    framing = Framing((Member("J", "J", "Roof", "joist", Place("members.csv"), span=20, trib_width=5),))
    hazard = snow_on(roof, framing=framing)
    (peak,) = case(hazard, "drifts, wind from the southwest").member_loads
    assert peak.force == approx(20 * 5 * triangle(0.75 * height(200), 0))
    assert warns(hazard, "take that peak")
    waived = snow_on(roof, framing=framing, stated_members="balanced")
    assert waived.report.overrides
    assert not any(each.member_loads for each in (*waived.cases, *snow_on(roof).cases))


def test_a_courtyard_gathers_drifts():
    court = (Zone(HOUSE, opening=True),)
    podium = level("2", 15, PLAN, load="floor", zones=(Zone(HOUSE, "roof"),))
    hazard = snow_on(
        building(podium, level("3", 27, PLAN, load="floor", zones=court), level("Roof", 40, PLAN, zones=court))
    )
    assert pressure(case(hazard, "drifts, wind from the northeast"), "2", 99, 50) == approx(
        BALANCED + triangle(height(100), 1)
    )
    assert not hazard.report.warnings


def test_a_level_with_no_outline_is_reported():
    assert warns(snow_on(building(level("Roof", 30, PLAN), level("PH", 42))), "no drift is found against it")
    assert warns(snow_on(building(level("Roof", 30, parapet=3))), "no drift is found on it")


def test_roof_load_under_a_penthouse_is_reported():
    assert warns(snow_on(building(level("Roof", 30, PLAN), level("PH", 42, HOUSE))), "2,400 ft²")


@pytest.mark.parametrize("seed", range(12))
def test_cut_heaps_give_the_greatest_and_never_the_sum(seed):
    chance = random.Random(seed)

    def point():
        return chance.uniform(0, 40), chance.uniform(0, 40)

    heaps = [Heap("", Edge(point(), point()), chance.uniform(5, 80), chance.uniform(3, 25), i == 0) for i in range(5)]
    heaps.append(heaps[1])
    roof = shapely.box(0, 0, 40, 40).difference(shapely.box(18, 18, 21, 21))
    cut = LoadCase("S", "", tuple(deepest("Roof", heaps, roof)))
    for spot in [point() for _ in range(60)]:
        over = [heap.pressure(spot) for heap in heaps if shapely.contains_xy(heap.outline.intersection(roof), *spot)]
        assert pressure(cut, "Roof", *spot) == approx(max(over, default=0))


@pytest.mark.parametrize("sides", [3, 4, 7, 40])
def test_whatever_one_wind_forms_is_in_one_arrangement(sides):
    corners = [(math.cos(2 * math.pi * i / sides), math.sin(2 * math.pi * i / sides)) for i in range(sides + 1)]
    edges = [Edge(corners[i], corners[i + 1]) for i in range(sides)]
    found = winds(edges)
    assert len({wind.name for wind in found}) == len(found) <= 8
    formed = [{edge for edge in edges if wind.blows_along(edge.normal)} for wind in found]
    for bearing in (math.radians(degrees + 0.3) for degrees in range(360)):
        wanted = {e for e in edges if e.normal[0] * math.cos(bearing) + e.normal[1] * math.sin(bearing) > 0}
        assert any(wanted <= each for each in formed)


def test_a_penthouse_near_one_edge_gathers_snow_from_the_long_roof_beyond_it():
    house = rectangle(160, 40, 180, 60)
    hazard = snow_on(building(level("Roof", 14, PLAN, zones=(Zone(house, "floor"),)), level("Top", 24, house)))
    rise = 0.75 * height(160)
    assert [drifts(hazard)[f"Top {side} wall"]["height"] for side in ("west", "east")] == approx([rise, rise])
    assert pressure(case(hazard, "drifts, wind from the southwest"), "Roof", 181, 50) == approx(
        BALANCED + triangle(rise, 1)
    )


def test_a_story_across_the_whole_roof_is_only_a_step():
    block = rectangle(160, 0, 180, 100)
    hazard = snow_on(building(level("Roof", 14, PLAN, zones=(Zone(block, "floor"),)), level("Top", 24, block)))
    assert drifts(hazard)["Top east wall"]["height"] == approx(height(20))


@pytest.mark.parametrize("decimals", [2, 4])
def test_no_drift_is_lost_at_any_angle(decimals):
    for degrees in range(0, 180, 10):
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        roof, house = (
            tuple((round(x * c - y * s, decimals), round(x * s + y * c, decimals)) for x, y in ring)
            for ring in (rectangle(0, 0, 80, 60), rectangle(20, 20, 60, 40))
        )
        hazard = snow_on(building(level("Roof", 14, roof, zones=(Zone(house, "floor"),)), level("Top", 24, house)))
        found = sorted(each["height"] for each in drifts(hazard).values())
        assert found == approx([height(20)] * 2 + [height(40)] * 2, rel=2e-3), degrees
