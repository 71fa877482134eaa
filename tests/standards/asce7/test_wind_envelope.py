"""Chapter 28: what differs by edition in the envelope procedure."""

import pytest
from pytest import approx

from calcbook.formula import var
from calcbook.standards.asce7.wind_envelope import case_name, coefficient
from calcbook.units import Kind

LETTERED = ["A", "B", "A torsion", "B torsion"]


@pytest.mark.parametrize(("edition", "names"), [("7-10", LETTERED), ("7-16", LETTERED), ("7-22", "1234")])
def test_names_of_the_load_cases(edition, names):
    found = [
        case_name(edition, along_ridge=along_ridge, torsional=torsional)
        for torsional in (False, True)
        for along_ridge in (False, True)
    ]
    assert found == [f"Load Case {name}" for name in names]


@pytest.mark.parametrize(("edition", "GCpf"), [("7-10", 0.25 * -0.69), ("7-16", 0.25 * -0.69), ("7-22", -0.17)])
def test_a_torsion_zone_is_a_quarter_of_the_full_one_until_7_22_tabulates_it(edition, GCpf):
    assert coefficient(edition, "2T", var("θ", 0, Kind.ANGLE)).value == approx(GCpf)
