"""What the wind step warns of or refuses by the building's shape, and how it names repeated lines."""

import pytest
from pytest import approx

from builder import heading, level, level_table, prism, rectangle, results_of, write_project
from calcbook.errors import InputError
from calcbook.formula import Equation
from calcbook.model import Zone
from samples.wind import along, blow, q, sheet

HALL = prism(100, 100, 30)
ALL_OPEN = {"enclosure": None, "openings": dict.fromkeys(("west", "east", "north", "south"), "2400 ft^2")}


@pytest.mark.parametrize("keys", [{"enclosure": "open"}, ALL_OPEN])
def test_an_open_building_has_free_roofs_and_is_warned_that_its_sides_are_as_if_clad(keys):
    result = blow(HALL, **keys)
    assert "its sides are loaded as if clad" in result.notes.warning_texts[0]
    worst = [case.surfaces[0].pressure for case in result.record.cases if case.stated_only]
    assert worst == approx([q(30) * 0.85 * -1.2, q(30) * 0.85 * 1.2])
    assert approx(along(blow(HALL)).V) == along(result).V
    assert set(result.record.results.wind.components.whole.zones) == {"1'", *"12345"}


def test_a_reason_for_an_open_building_is_printed():
    (printed,) = blow(HALL, enclosure="open", override={"open_building": "Louvred"}).notes.overrides
    assert printed.reason == "Louvred"


@pytest.mark.parametrize(("H", "Lh", "why"), [(50, 100, "H is under 60 ft"), (70, 400, "H/Lh is under 0.2")])
def test_a_hill_that_does_not_count_is_warned_of(H, Lh, why):
    result = blow(HALL, exposure="B", topography={"shape": "hill", "H": f"{H} ft", "Lh": f"{Lh} ft", "x": "0 ft"})
    assert along(result).Kzt == 1
    (warning,) = result.notes.warnings
    assert warning.name == "topography-ignored"
    assert "hill is ignored" in warning.text and why in warning.text


def on_a_base(width, *heights, **top):
    return [level("B", 12, rectangle(0, 0, 200, 200)), *prism(width, 2 * width, *heights, **top)]


def test_a_slender_tower_on_a_wide_base_is_not_low_rise():
    tower = on_a_base(20, 24, 36, 48, 60)
    with pytest.raises(InputError, match="starts 12 ft above grade is 48 ft tall and 20 ft wide"):
        blow(tower, method="envelope")
    assert any("not low-rise" in warning for warning in blow(tower).notes.warning_texts)


def test_a_penthouse_no_taller_than_it_is_wide_stays_low_rise():
    assert blow(on_a_base(20, 32), method="envelope").notes.overrides == []


def lines(result, name, symbol):
    blocks = sheet(result, name).blocks
    return {one.title: one.formula.value for one in blocks if isinstance(one, Equation) and one.symbol == symbol}


def test_repeated_lines_name_their_level_and_axis():
    levels = on_a_base(40, 24, overhang=2)
    result = blow(levels)
    assert lines(result, "wind-y", "p_l") == approx(
        {"Leeward wall, under level B": q(24) * 0.85 * -0.5, "Leeward wall, under level 1": q(24) * 0.85 * -0.3}
    )
    assert lines(result, "wind-cases", "e_Q")["Eccentricity, either way, wind along y, level B"] == approx(0.15 * 200)
    assert lines(result, "wind-roof", "p_u") == approx(
        {f"Pressure under a windward overhang, level 1, wind along {axis}": q(24) * 0.85 * 0.8 for axis in "xy"}
    )
    assert lines(blow(levels, method="envelope"), "wind-x", "d_2") == approx(
        {"Depth of zone 2 under suction, level 1, along x": 20, "Depth of zone 2 under suction, level B, along x": 30}
    )


def test_a_speed_with_no_unit_is_told_to_use_mph(tmp_path):
    with pytest.raises(InputError, match="mph or m/s"):
        results_of(
            write_project(tmp_path, heading() + level_table("Roof", 20) + '[wind]\nspeed = "120"\nexposure = "C"\n')
        )


def test_a_roof_in_a_courtyard_is_warned_of():
    plan, court = rectangle(0, 0, 100, 100), rectangle(40, 40, 60, 60)
    lower = level("1", 12, plan, load="floor", zones=(Zone(court, "roof"),))
    for zones, warned in (((Zone(court, opening=True),), True), ((), False)):
        warnings = blow([lower, level("2", 24, plan, zones=zones)]).notes.warning_texts
        assert any("courtyard" in warning for warning in warnings) == warned
