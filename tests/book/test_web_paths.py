"""The load path and the colors that the HTML book is given, against statics done by eye."""

import pytest

from calcbook.book.web.members import structure_of
from calcbook.book.web.paths import paths_down
from calcbook.errors import Place
from calcbook.model import Member
from calcbook.model.checks import Check, Judged, Verdict
from calcbook.model.load_path import LoadPath, Support
from calcbook.model.members import FOUNDATION
from calcbook.steps.design.records import Entry
from calcbook.units import Kind


def down(supports, walls):
    footed = {key: [f"under {key}"] for key, own in supports.items() if own[0].carrier == FOUNDATION}
    return paths_down(LoadPath(tuple(supports), supports, ()), walls, footed)


def at(carrier, there=0):
    return Support(carrier, there=there, there_to=there)


def test_a_joist_reaches_only_what_is_under_it_through_a_wall():
    """The upper wall is drawn the other way, so that its 2 ft is the lower wall's 18 ft, over the header."""
    supports = {
        "over the door": (at("upper", 2),),
        "beside it": (at("upper", 15),),
        "upper": (Support("header", 0, 5, 5, 0), Support("lower", 5, 20, 15, 0)),
        "header": (at("lower", 15), at("post")),
        "lower": (Support(FOUNDATION, 0, 20),),
        "post": (at(FOUNDATION),),
    }
    found = down(supports, {"upper", "lower"})
    assert found["beside it"] == ["upper", "lower", "under lower"]
    assert found["over the door"] == ["upper", "header", "lower", "post", "under lower", "under post"]
    assert found["upper"] == found["over the door"][1:]


def test_a_wall_on_joists_spans_to_the_two_either_side():
    supports = {
        "beam": (at("wall", 3),),
        "wall": tuple(Support(f"J{place}", place, place) for place in (0, 2, 4, 6)),
        **{f"J{place}": (at(""),) for place in (0, 2, 4, 6)},
    }
    assert down(supports, {"wall"})["beam"] == ["wall", "J2", "J4"]


@pytest.mark.parametrize(
    ("ratio", "more", "band", "words"),
    [
        (0.4, {}, "light", "0.40 OK"),
        (0.95, {}, "full", "0.95 OK"),
        (1.001, {}, "fail", "1.01 FAILS"),
        (0.4, {"faults": ["It buckles."]}, "fail", "FAILS"),
        (0.4, {"gaps": ["Torsion is not checked."]}, "unchecked", "not checked"),
    ],
)
def test_only_a_pass_has_the_color_of_one(ratio, more, band, words):
    check = Check.of(demand=ratio, capacity=1, kind=Kind.NUMBER, combination="D")
    judged = Judged("member", "2/B", "2", "member:2/B", Verdict.of({"flexure": check}, section="W8x10", **more))
    member, path = Member("B", "B", "2", "beam", Place("members.csv")), LoadPath(("2/B",), {"2/B": ()}, ())
    (part,) = structure_of([member], path, [], [Entry(judged, "B", "B", "beam")], None).parts
    assert (part.band, part.verdict) == (band, words)
