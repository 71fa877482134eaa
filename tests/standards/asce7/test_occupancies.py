"""The thresholds of Chapter 4."""

import pytest

from calcbook.standards.asce7.occupancies import live_class_of, partitions_waived


@pytest.mark.parametrize(("edition", "at_80"), [("7-10", False), ("7-16", True), ("7-22", True)])
def test_only_7_10_keeps_partitions_at_80_psf(edition, at_80):
    assert [partitions_waived(edition, live) for live in (79, 80, 81)] == [False, at_80, True]


def test_a_load_over_100_psf_is_heavy_unless_it_is_assembly():
    assert [live_class_of(live, "ordinary") for live in (100, 101)] == ["ordinary", "heavy"]
    assert live_class_of(150, "assembly") == "assembly"
