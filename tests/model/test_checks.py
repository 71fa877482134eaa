import math

import pytest

from calcbook.errors import CalculationError
from calcbook.model.checks import Check
from calcbook.model.results import in_units
from calcbook.storage import decode, encode
from calcbook.units import Kind


def flexure(demand, capacity):
    return Check.of(demand=demand, capacity=capacity, kind=Kind.MOMENT, combination="2: 1.2D + 1.6L")


def test_a_check_is_stored_and_written_in_its_own_kind():
    check = decode(encode(flexure(150_000, 200_000)), Check)
    assert in_units(check, "US") == {"demand": 150, "capacity": 200, "ratio": 0.75, "combination": "2: 1.2D + 1.6L"}


def test_the_least_excess_fails():
    assert flexure(100, 100).passes
    assert not flexure(100.000001, 100).passes


@pytest.mark.parametrize(
    ("demand", "capacity"), [(-300, 200), (300, -200), (1, 0), (0, 0), (math.nan, 1), (1, math.nan), (1, math.inf)]
)
def test_nothing_that_could_pass_falsely_can_be_made(demand, capacity):
    with pytest.raises(CalculationError):
        flexure(demand, capacity)


def test_a_ratio_cannot_be_stated_apart_from_its_demand():
    with pytest.raises(CalculationError):
        Check(Kind.MOMENT, 300, 200, 0.9, "")
