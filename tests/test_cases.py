import pytest

from builder import results_of
from worked_problems import CASES, expected_rows, look_up


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.name}")
def test_worked_problem(case):
    expected = {
        row["key"]: pytest.approx(float(row["value"]), rel=float(row["tolerance"].rstrip("%")) / 100)
        if row["tolerance"]
        else row["value"]
        for row in expected_rows(case)
    }
    results = results_of(case)
    assert expected
    assert {key: look_up(results, key) for key in expected} == expected
