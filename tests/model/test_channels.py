"""Which loads share a channel, and the channels' order."""

from calcbook.model import channels
from calcbook.model.loads import RoofLive


def test_float_noise_does_not_part_roof_live_loads():
    plain = channels.reducible_roof_live(pressure=20, slope=30)
    assert len({plain, channels.reducible_roof_live(pressure=20 + 1e-13, slope=30 - 1e-13)}) == 1
    assert len({plain, channels.reducible_roof_live(pressure=20, slope=0)}) == 2
    assert plain.roof_live == RoofLive(pressure=20, slope=30)


def test_roof_live_loads_are_ordered_digit_by_digit():
    expected = [RoofLive(12, 0), RoofLive(12.5, 0), RoofLive(20, 0), RoofLive(20, 30), RoofLive(5, 0)]
    assert sorted(expected[2:] + expected[:2]) == expected


def test_only_ordinary_live_load_and_its_partitions_may_be_halved():
    ordinary = [channels.floor_live("ordinary"), channels.partitions("ordinary")]
    others = [channels.floor_live("heavy"), channels.partitions("heavy"), channels.stated("L")]
    assert list(filter(channels.may_be_halved, ordinary + others)) == ordinary
