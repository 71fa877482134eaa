from typing import get_args

import pytest

from calcbook.errors import Place
from calcbook.model import Member, MemberType


def member(member_type, **more):
    return Member("M", "M", "2", member_type, Place("members.csv"), **more)


@pytest.mark.parametrize("member_type", get_args(MemberType))
def test_each_type_is_a_beam_or_stands_or_hangs(member_type):
    one = member(member_type)
    assert one.is_beam + one.stands + one.is_hanger == 1
    assert one.is_beam + one.is_post + one.is_wall == 1


@pytest.mark.parametrize(("member_type", "weight"), [("truss", 60), ("column", 36), ("hanger", 36), ("wall", 720)])
def test_weight_is_by_length_height_or_face_area(member_type, weight):
    assert member(member_type, span=20, foot=10, top=22, self_weight=3).weight == weight
