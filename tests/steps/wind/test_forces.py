"""Level forces by the directional procedure and from stated profiles, on every kind of massing."""

import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from msgspec.structs import astuple
from pytest import approx

from builder import basis, level, prism, rectangle
from calcbook import storage
from calcbook.errors import InputError
from calcbook.steps.wind.records import WindResult
from calcbook.units import Kind, shown
from samples.wind import along, blow, pattern, q, q_integral, shear, stated, twist, walls

STEPPED = [level("1", 20, rectangle(0, 0, 100, 100)), level("2", 40, rectangle(0, 0, 50, 50))]


def pounds(result, axis="x"):
    return along(result, axis).forces


def test_each_level_takes_the_pressure_between_mid_heights():
    result = blow(prism(60, 180, 20, 50, 90))
    forces = {"1": 180 * walls(10, 35, 90), "2": 180 * walls(35, 70, 90), "3": 180 * walls(70, 90, 90)}
    assert pounds(result) == approx(forces)
    assert along(result).overturning == approx(20 * forces["1"] + 50 * forces["2"] + 90 * forces["3"])
    assert approx(60 * walls(10, 90, 90, leeward=0.25)) == along(result, "y").V


def test_parapets_push_on_both_sides_at_the_pressure_of_their_top():
    result = blow(prism(50, 100, 30, parapet=4))
    assert pounds(result)["1"] == approx(100 * (walls(15, 30, 30) + 2.5 * q(34) * 4))
    assert approx(16 * 100 * 19) == along(result).minimum.V


def test_a_step_back_loads_each_story_on_its_own_width_and_line():
    result = blow(STEPPED)
    lower, upper = 100 * walls(10, 20, 40), 50 * walls(20, 30, 40)
    assert pounds(result) == approx({"1": lower + upper, "2": 50 * walls(30, 40, 40)})
    assert result.record.axes["x"].levels[0].center == approx((50 * lower + 25 * upper) / (lower + upper))


def test_the_parapet_of_a_lower_roof_makes_the_senses_differ():
    plain, result = blow(STEPPED), blow([level("1", 20, rectangle(0, 0, 100, 100), parapet=3), STEPPED[1]])
    added = {way: shear(pattern(result, way)) - shear(pattern(plain, way)) for way in ("Case 1, +x", "Case 1, −x")}
    assert added["Case 1, +x"] == approx(3 * q(23) * (1.5 * 50 + 100))
    assert added["Case 1, −x"] == approx(-3 * q(23) * (1.5 * 100 + 50))
    assert approx(-shear(pattern(result, "Case 1, −x"))) == along(result).V


def test_separate_areas_do_not_shield_each_other_and_their_gap_takes_nothing():
    result = stated([level("1", 20, rectangle(0, 0, 30, 40), rectangle(70, 0, 100, 40))])
    assert pounds(result, "x") == approx({"1": 20 * 10 * 80})
    assert pounds(result, "y") == approx({"1": 20 * 10 * 60})


def test_a_tall_hall_beside_a_low_wing_spans_from_grade_to_its_own_roof():
    result = stated([level("wing", 12, rectangle(0, 0, 80, 30)), level("hall", 30, rectangle(0, 30, 80, 100))])
    assert pounds(result) == approx({"wing": 20 * 6 * 30, "hall": 20 * 15 * 70})
    assert pounds(result, "y") == approx({"wing": 20 * 15 * 80, "hall": 20 * 9 * 80})


def test_heights_count_from_grade_and_basements_take_nothing():
    sunk = blow([level("B", 88, rectangle(-50, -50, 200, 200)), level("G", 100), *prism(60, 90, 115, 130)], grade=100)
    assert sunk.record.results == blow(prism(60, 90, 15, 30)).record.results
    assert sunk.record.grade == 100


def test_a_level_with_no_outline_takes_its_neighbors():
    result = stated([level("1", 10), level("2", 20, rectangle(0, 0, 40, 50)), level("3", 30)])
    assert pounds(result) == approx({"1": 10_000, "2": 10_000, "3": 5000})
    with pytest.raises(InputError, match="outline"):
        stated([level("1", 10)])


@pytest.mark.parametrize(
    ("rings", "width"),
    [((), 0), ((rectangle(20, 20, 60, 50),), 0), ((rectangle(20, 0, 60, 50),), 0), ((rectangle(0, 20, 40, 50),), 30)],
)
def test_a_mezzanine_takes_wind_only_where_it_reaches_a_loaded_wall(rings, width):
    result = stated([level("M", 12, *rings, kind="mezzanine"), level("R", 24, rectangle(0, 0, 100, 100))])
    assert pounds(result) == approx({"M": 20 * 12 * width, "R": 20 * (6 * width + 12 * (100 - width))})


def test_a_gable_pushes_across_its_ridge_and_its_end_wall_along_it():
    result = blow(prism(40, 80, 15), roof=("gable", 45, "y"))  # h = 25, h/L = 0.625
    assert astuple(along(result).roof_windward) == approx((0, 0.85 * q(25) * 0.375))
    assert pounds(result)["1"] == approx(80 * (walls(7.5, 15, 25) + 0.85 * q(25) * (0.375 + 0.6) * 20))
    slices = [15 + (n + 0.5) / 100 for n in range(2000)]
    gable = sum(0.85 * (0.8 * q(z) + 0.3 * q(25)) * 2 * (35 - z) / 100 for z in slices)
    assert pounds(result, "y")["1"] == approx(40 * walls(7.5, 15, 25, leeward=0.3) + gable, rel=1e-5)
    assert approx(80 * (16 * 7.5 + 8 * 20)) == along(result).minimum.V
    assert approx(16 * (40 * 7.5 + 400)) == along(result, "y").minimum.V


def test_a_hip_roof_pushes_on_a_trapezoid_and_a_triangle():
    result = blow(prism(40, 80, 15), roof=("hip", 45, "y"))
    assert pounds(result)["1"] == approx(80 * walls(7.5, 15, 25) + 0.85 * q(25) * 0.975 * 60 * 20)
    assert pounds(result, "y")["1"] == approx(40 * walls(7.5, 15, 25, leeward=0.3) + 0.85 * q(25) * 1.0 * 400)


def test_a_monoslope_is_wholly_windward_or_wholly_leeward():
    result, rise = blow(prism(80, 80, 10), roof=("monoslope", 10.5, "y")), 80 * math.tan(math.radians(10.5))
    h = 10 + rise / 2
    uphill = walls(5, 10, h) + 0.85 * 0.5 * q(h) * rise  # the roof's suction would relieve it, so is left out
    downhill = walls(5, 10, h) + 0.85 * (0.8 * q_integral(10, 10 + rise) + 0.32 * q(h) * rise)
    assert shear(pattern(result, "Case 1, +x")) == approx(80 * uphill)
    assert shear(pattern(result, "Case 1, −x")) == approx(-80 * downhill)


def test_the_side_wall_of_a_monoslope_acts_at_its_centroid():
    result = stated(prism(60, 90, 10), roof=("monoslope", 45, "y"))
    assert twist(pattern(result, "Case 1, +y"), (30, 45)) == approx(20 * 1800 * 10)


@pytest.mark.parametrize(
    ("slope", "ratio", "lower", "upper", "leeward"),
    [
        (10, 1.2, -1.3, -0.18, -0.7),
        (20, 0.25, -0.3, 0.2, -0.6),
        (17.5, 0.375, -0.475, 0.05, -0.55),  # 0.1 and -0.09 differ in sign, so the second counts as zero
        (27.5, 0.75, -0.325, 0.15, -0.6),
        (70, 1.5, 0.7, 0.7, -0.6),
        (5, 0.2, -0.9, -0.18, -0.3),
        (0, 0.75, -1.1, -0.18, -0.6),
    ],
)
def test_roof_coefficients(slope, ratio, lower, upper, leeward):
    eave = 40 * ratio - (10 * math.tan(math.radians(slope)) if slope > 10 else 0)
    found = along(blow(prism(40, 60, eave), roof=("gable", slope, "y")))
    pressures = [found.roof_windward.min, found.roof_windward.max, found.roof_leeward]
    assert [p / (0.85 * q(40 * ratio)) for p in pressures] == approx([lower, upper, leeward])


def test_the_four_load_cases():
    result = blow(prism(60, 100, 15, 30))
    Vx, Vy = (along(result, axis).V for axis in "xy")
    expected = {
        "Case 1, −y": (0, -Vy, 0),
        "Case 2, −x, counterclockwise": (-0.75 * Vx, 0, 0.75 * Vx * 15),
        "Case 3, +x and −y": (0.75 * Vx, -0.75 * Vy, 0),
        "Case 4, −x and +y, clockwise": (-0.563 * Vx, 0.563 * Vy, -0.563 * (Vx * 15 + Vy * 9)),
        "Minimum load, +x": (16 * 22.5 * 100, 0, 0),
    }
    for name, values in expected.items():
        one = pattern(result, name)
        assert (shear(one, "x"), shear(one, "y"), twist(one, (30, 50))) == approx(values)
    assert len({one.name for one in result.record.patterns}) == 4 + 8 + 4 + 8 + 4


def test_an_exemption_drops_the_torsional_cases_and_is_printed():
    result = blow(prism(60, 100, 15), torsion_exempt="One storey under 30 ft")
    assert not any(one.torsional for one in result.record.patterns)
    assert [(one.reason, one.clause.text) for one in result.notes.overrides] == [
        ("One storey under 30 ft", "Appendix D")
    ]


def test_the_minimum_load_is_beside_the_wind_and_not_a_floor_under_it():
    found = along(blow(prism(100, 100, 12), speed="90 mph", exposure="B"))
    assert found.V < found.minimum.V == approx(9600)


def test_a_stepped_profile_and_an_axis_without_one():
    profile = [["0 ft", "10 psf"], ["15 ft", "10 psf"], ["15 ft", "30 psf"], ["25 ft", "30 psf"]]
    result = blow(prism(50, 100, 20, 40), speed=None, exposure=None, enclosure=None, x={"profile": profile})
    assert pounds(result) == approx({"1": 100 * (50 + 450), "2": 100 * 300})
    assert list(result.results(basis())["wind"]) == list(result.record.axes) == ["x"]
    assert "The last pressure is held" in result.notes.warning_texts[0]
    assert not any(one.minimum for one in result.record.patterns)


def test_a_profile_beside_a_speed_replaces_only_its_own_axis_forces():
    plain, result = blow(prism(50, 100, 20)), blow(prism(50, 100, 20), x={"profile": [["0 ft", "30 psf"]]})
    assert pounds(result) == approx({"1": 30_000})
    assert along(result, "y") == along(plain, "y")
    assert result.record.cases == plain.record.cases


def test_si_results_are_the_same_wind():
    us, si = (blow(STEPPED, units=units).results(basis(units=units))["wind"]["x"] for units in ("US", "SI"))
    assert us["V"] == approx(along(blow(STEPPED)).V / 1000)
    assert si["V"] == approx(us["V"] * 4.4482216)
    assert si["leeward"] == approx(shown(us["leeward"], Kind.PRESSURE, "SI"))
    assert si["overturning"] == approx(us["overturning"] * 1.3558179)


def governing_forces(result, axis):
    """The level forces of each pattern that gives the whole base shear."""
    found = []
    for one in result.record.patterns:
        if not one.minimum and abs(shear(one, axis)) == approx(along(result, axis).V):
            sense = math.copysign(1, shear(one, axis))
            found.append({name: sense * sum(p.force for p in one.pushes if p.level == name) for name in pounds(result)})
    return found


RECTANGLES = st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(5, 9), st.integers(5, 9))
ROOFS = st.tuples(st.sampled_from(["flat", "gable", "hip"]), st.sampled_from([4, 15, 35]), st.sampled_from("xy"))


@settings(max_examples=20, derandomize=True, deadline=None)
@example([(0, 0, 5, 5), (0, 1, 5, 5), (0, 0, 5, 5)], ("flat", 4, "x"), "envelope")
@given(st.lists(RECTANGLES, min_size=1, max_size=3), ROOFS, st.sampled_from(["directional", "envelope", "simplified"]))
def test_turning_a_building_a_quarter_turn_swaps_its_axes(rectangles, roof, method):
    def result(turned):
        rings = [
            rectangle(*(10 * at for at in ((-d, a, -b, c) if turned else (a, b, c, d)))) for a, b, c, d in rectangles
        ]
        levels = [level(str(n), 12 * n, ring, parapet=2, overhang=1) for n, ring in enumerate(rings, 1)]
        ridge = "xy"[(roof[2] == "y") != turned]
        return blow(levels, roof=(*roof[:2], ridge), method=method, override={"low_rise": "Test"})

    first, second = result(False), result(True)
    for axis, turned in ("xy", "yx"):
        assert approx(along(second, turned).V) == along(first, axis).V
        # Two corners may tie for the base shear and share it out differently.
        assert any(pounds(first, axis) == approx(forces) for forces in governing_forces(second, turned))
    full = [one for one in first.record.patterns if not one.minimum]
    assert max(abs(shear(one)) for one in full) == approx(first.record.axes["x"].shear)
    assert storage.decode(storage.encode(first.record), WindResult) == first.record


def test_a_round_parapet_acts_on_its_diameter():
    ring = tuple((40 * math.cos(n * math.pi / 16), 40 * math.sin(n * math.pi / 16)) for n in range(32))
    assert pounds(blow([level("1", 30, ring, parapet=4)]))["1"] == approx(80 * (walls(15, 30, 30) + 10 * q(34)))
