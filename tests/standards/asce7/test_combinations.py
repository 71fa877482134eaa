"""Chapter 2, as each edition prints it."""

import pytest

from calcbook.model.combinations import METHODS, case_of
from calcbook.model.load_cases import CASES
from calcbook.standards.asce7 import combinations as chapter_2
from calcbook.standards.asce7.editions import EDITIONS


def factors_of(edition, method, number, **site):
    return [dict(each.factors) for each in chapter_2.combinations(edition, method, **site) if each.number == number]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("edition", EDITIONS)
def test_every_load_case_is_taken_or_is_excused(edition, method):
    tsunami = chapter_2.has_tsunami_combinations(edition)
    every = chapter_2.combinations(edition, method, flood_zone="coastal", tsunami=tsunami)
    taken = {case_of(load) for each in every for load, _ in each.factors}
    assert set(CASES) - taken == set(chapter_2.NOT_COMBINED[method] if tsunami else chapter_2.TSUNAMI_CASES)


@pytest.mark.parametrize(
    ("edition", "number", "principal", "companion"),
    [("7-10", "3", 1.6, 0.5), ("7-16", "3", 1.6, 0.5), ("7-22", "3a", 1, 0.3)],
)
def test_snow_is_a_strength_level_load_in_7_22(edition, number, principal, companion):
    assert {each["S"] for each in factors_of(edition, "lrfd", number) if "S" in each} == {principal}
    assert {each["Sc"] for each in factors_of(edition, "lrfd", number.replace("3", "4")) if "Sc" in each} == {companion}


def test_fluid_takes_the_factor_of_dead_load_but_never_resists_wind():
    assert factors_of("7-16", "lrfd", "1") == [{"D": 1.4, "F": 1.4, "H": 1.6}]
    assert factors_of("7-16", "lrfd", "5") == [{"D": 0.9, "W": 1, "H": 1.6}]


@pytest.mark.parametrize(("zone", "wind", "flood"), [("coastal", 1, 2), ("noncoastal", 0.5, 1)])
def test_flood_joins_the_wind_combinations(zone, wind, flood):
    assert factors_of("7-16", "lrfd", "5 flood", flood_zone=zone) == [{"D": 0.9, "W": wind, "H": 1.6, "Fa": flood}]


def test_live_load_may_be_halved_only_where_its_strength_factor_is_one():
    assert {each.number for each in chapter_2.combinations("7-16", "lrfd") if each.may_halve_live} == {"3", "4", "6"}
    assert not any(each.may_halve_live for each in chapter_2.combinations("7-16", "asd"))
