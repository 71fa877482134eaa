"""Chapter 30: where a flat roof's zones lie."""

import pytest
from pytest import approx

from calcbook.standards.asce7.wind_components import roof_layout
from samples.wind import feet


@pytest.mark.parametrize(
    ("edition", "h", "starts", "corner"),
    [
        ("7-10", 30, {"2": 0, "1": 10}, (10, 10)),
        ("7-16", 30, {"2": 0, "1": 0.6 * 30, "1'": 1.2 * 30}, (0.6 * 30, 0.2 * 30)),
        ("7-22", 30, {"2": 0, "1": 0.6 * 30, "1'": 1.2 * 30}, (0.6 * 30, 0.2 * 30)),
        ("7-16", 100, {"2": 0, "1": 10}, (20, 10)),
    ],
)
def test_zones_are_set_out_by_h_on_a_low_roof_from_7_16_and_otherwise_by_a(edition, h, starts, corner):
    layout = roof_layout(edition, feet(h), a=10)
    assert layout.starts == approx(starts)
    assert (layout.corner_length, layout.corner_depth) == approx(corner)
