"""Chapter 26: the exposure coefficient and the velocity pressure, by edition."""

import pytest
from pytest import approx

from calcbook.standards.asce7.wind_velocity import exposure_coefficient, needs_tornado_check, velocity_pressure
from samples.wind import feet, site


@pytest.mark.parametrize(
    ("edition", "exposure", "height", "tabulated"),
    [
        ("7-10", "B", 10, 0.57),
        ("7-10", "C", 30, 0.98),
        ("7-16", "B", 100, 0.99),
        ("7-16", "C", 200, 1.46),
        ("7-16", "D", 60, 1.31),
        ("7-16", "D", 800, 2.01),
        ("7-22", "B", 100, 0.95),
        ("7-22", "C", 200, 1.44),
        ("7-22", "D", 15, 1.03),
    ],
)
def test_exposure_coefficient_matches_the_table(edition, exposure, height, tabulated):
    Kz = exposure_coefficient(site(edition, exposure), feet(height), "directional")
    assert Kz.value == approx(tabulated, abs=0.006)


@pytest.mark.parametrize(
    ("edition", "floored"), [("7-10", {"envelope", "components"}), ("7-16", {"envelope"}), ("7-22", {"envelope"})]
)
def test_where_exposure_b_has_a_floor(edition, floored):
    for procedure in ("directional", "envelope", "components"):
        Kz = exposure_coefficient(site(edition, "B"), feet(15), procedure)
        assert Kz.value == approx(0.70 if procedure in floored else 0.57, abs=0.006)


@pytest.mark.parametrize(("edition", "Kd_in_q"), [("7-10", 0.85), ("7-16", 0.85), ("7-22", 1)])
def test_directionality_enters_a_pressure_once(edition, Kd_in_q):
    Kz, _, q = velocity_pressure(site(edition), feet(30), "directional")
    assert q.value == approx(0.00256 * Kz.value * Kd_in_q * 115**2)
    assert site(edition).directed(q).value == approx(0.00256 * Kz.value * 0.85 * 115**2)


def test_only_7_22_checks_tornadoes_and_only_in_the_higher_risk_categories():
    assert [needs_tornado_check("7-22", risk) for risk in ("I", "II", "III", "IV")] == [False, False, True, True]
    assert not any(needs_tornado_check(edition, "IV") for edition in ("7-10", "7-16"))
