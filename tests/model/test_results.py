import math
from typing import Annotated, Literal

import pytest
from msgspec import field

from builder import basis
from calcbook.errors import CalculationError
from calcbook.model import Frozen
from calcbook.model.notes import Notes
from calcbook.model.results import KIND_OF_REST, UNLISTED, Result, describe, in_units, merged_results
from calcbook.units import Kind

KN_PER_KIP, M_PER_FT = 4.4482216152605, 0.3048


class Range(Frozen, frozen=True):
    kind: Annotated[Kind, KIND_OF_REST]
    most: Annotated[float, Result("greatest")] = field(name="max")


class Pier(Frozen, frozen=True):
    height: Annotated[float, Result("height", Kind.LENGTH)]
    by_case: Annotated[dict[Literal["D", "W"], float], Result("{}", Kind.FORCE, inline=True)] = {}
    stations: Annotated[tuple[float, ...], Result("station {}", Kind.LENGTH, series=True)] = ()
    on: Annotated[str | None, Result("support", null=True)] = None
    stated: Annotated[Range | None, Result("as stated")] = None
    row: Annotated[int, UNLISTED] = 0


class Piers(Frozen, frozen=True):
    piers: Annotated[dict[str, Pier], Result("Pier {}")]


def test_a_record_is_written_in_the_units_of_the_project():
    record = Piers({"P1": Pier(10, {"D": 2000}, (0, 5), stated=Range(Kind.FORCE, 3000), row=7)})
    expected = {"height": 10, "D": 2, "stations": [0, 5], "on": None, "stated": {"max": 3}}
    assert in_units(record, "US") == {"piers": {"P1": expected}}
    metric = in_units(record, "SI")["piers"]["P1"]
    found = [metric["height"], metric["D"], metric["stations"][1], metric["stated"]["max"]]
    assert found == pytest.approx([10 * M_PER_FT, 2 * KN_PER_KIP, 5 * M_PER_FT, 3 * KN_PER_KIP])


def test_what_is_absent_is_left_out():
    assert "stated" not in in_units(Pier(10), "US")


@pytest.mark.parametrize("number", [math.nan, math.inf])
def test_a_number_that_is_not_finite_is_refused_by_its_key(number):
    with pytest.raises(CalculationError, match=r"piers\.P1\.height is"):
        in_units(Piers({"P1": Pier(number)}), "US")
    with pytest.raises(CalculationError, match=r"stations\.1 is"):
        in_units(Pier(1, stations=(0, number)), "US")


def test_a_field_with_no_mark_or_a_number_with_no_kind_is_an_error():
    class Unmarked(Frozen, frozen=True):
        shear: float

    class Kindless(Frozen, frozen=True):
        shear: Annotated[float, Result("shear")]

    with pytest.raises(TypeError, match=r"Unmarked\.shear"):
        in_units(Unmarked(1), "US")
    with pytest.raises(TypeError, match="shear is a number with no kind"):
        in_units(Kindless(1), "US")


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("piers.D.height", ("Pier D: height", Kind.LENGTH)),  # a user's name is never spelled out
        ("piers.P1.W", ("Pier P1: wind load", Kind.FORCE)),
        ("piers.P1.stations.0", ("Pier P1: station 1", Kind.LENGTH)),
        ("piers.P1.on", ("Pier P1: support", None)),
        ("piers.P1.stated.max", ("Pier P1, as stated: greatest", None)),
        ("piers.P1.row", None),
        ("piers.P1.height.more", None),
        ("piers.P1", None),
    ],
)
def test_a_key_is_described_from_the_types_alone(key, expected):
    assert describe(Piers, key.split(".")) == expected


def test_steps_may_share_a_key_but_not_disagree():
    notes = Notes()
    notes.warn("long-overhang", "B1 overhangs.")
    results = merged_results(basis(), [{"lateral": {"x": 1}}, {"lateral": {"y": 2}}], [notes, notes])
    assert results == {
        "format": 1,
        "units": "US",
        "code": "ASCE 7-16",
        "lateral": {"x": 1, "y": 2},
        "warnings": ["B1 overhangs."],
    }
    with pytest.raises(CalculationError, match=r"different values for the result lateral\.x"):
        merged_results(basis(), [{"lateral": {"x": 1}}, {"lateral": {"x": 2}}], [])
