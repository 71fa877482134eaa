"""What a beam hands to its supports, against the closed form for two equal spans."""

from pytest import approx

from calcbook.errors import Place
from calcbook.mechanics.reactions import PartialSnow, reactions_of
from calcbook.model import Member
from calcbook.model.channels import PARTIAL_SNOW
from calcbook.model.load_path import Support
from calcbook.model.loads import Channel, Load


def test_partial_snow_follows_the_patterns_that_it_is_given():
    beam = Member("G", "G", "2", "girder", Place("members.csv"), span=32)
    supports = [Support(name, at=at, to=at) for name, at in (("A", 0), ("B", 16), ("C", 32))]
    balanced = Channel("S", "roof", "balanced")
    snow = PartialSnow({balanced}, patterns=lambda spans: [{0}])
    passed = list(reactions_of(beam, supports, [Load(balanced, at=0, to=32, value=2, end_value=2)], snow))
    # Load on the second span alone gives −1/16, 10/16 and 7/16 of itself, and 16 lb of it is taken off.
    assert {on.carrier: load.force for on, load in passed if load.channel == balanced} == approx(
        {"A": 12, "B": 40, "C": 12}
    )
    assert {on.carrier: load.force for on, load in passed if load.channel == PARTIAL_SNOW} == approx(
        {"A": 1, "B": -10, "C": -7}
    )
