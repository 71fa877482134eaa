import pytest

from calcbook.model.plan.places import length_text
from calcbook.parsing.locations import parse_location


@pytest.mark.parametrize(
    ("feet", "text"),
    [
        (3, "3'-0\""),
        (0, "0'-0\""),
        (0.5, "0'-6\""),
        (40 / 7, "5'-8 9/16\""),
        (10 + 0.5 / 12, "10'-0 1/2\""),
        (35.999 / 12, "3'-0\""),
        (-1.25, "−1'-3\""),
        (-1e-4, "0'-0\""),
    ],
)
def test_a_length_is_in_feet_and_inches_and_reads_back(feet, text):
    assert length_text(feet, "US") == text
    x, _ = parse_location(f"A({text})-1", {"A": 0.0}, {"1": 0.0})
    assert x == pytest.approx(feet, abs=1 / 32 / 12)


def test_a_length_in_si_is_in_meters():
    assert length_text(10, "SI") == "3.048 m"
