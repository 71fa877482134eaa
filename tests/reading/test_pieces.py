"""Beams that an analysis program cut at its nodes. Each is held to the same beam typed in one row."""

import itertools

import pytest

from builder import grids, heading, level_table, results_of
from calcbook.errors import InputError

TOML = heading() + grids([0, 20], [0, 20]) + '[loads.floor]\ndead = "100 psf"\nlive = "40 psf"\n'
BARE = TOML + level_table("2", 12)
DECKED = BARE + 'load = "floor"\ndeck = "y"\n'
HEADER = "mark,level,type,start,end,section,bears_on\n"
COLUMNS = "".join(f"C{at},2,column,{at},,,\n" for at in ("A-1", "A-2", "B-1", "B-2"))
BAY = HEADER + COLUMNS + "B1,2,beam,A-1,B-1,,\nB2,2,beam,A-2,B-2,,\nG2,2,beam,B-1,B-2,,\n"
INFILL = "B3,2,beam,A-1(8 ft),B-1(8 ft),,{}\n"
PIECES = "Ga,2,beam,A-1,A-1(8 ft),W12x26,\nGb,2,beam,A-2,A-1(8 ft),W12x26,\n"
WHOLE = "Ga,2,beam,A-1,A-2,W12x26,\n"


def numbers(value, path=""):
    if isinstance(value, dict):
        return {key: each for name, part in value.items() for key, each in numbers(part, f"{path}.{name}").items()}
    return {path: value} if isinstance(value, float) else {}


@pytest.fixture
def built(write):
    return lambda members, toml=DECKED, **more: results_of(write(members, toml=toml, **more))


def assert_alike(found, expected):
    assert numbers(found["members"]) == pytest.approx(numbers(expected["members"]), abs=1e-6)


@pytest.mark.parametrize("named", ["", "Ga", "Gb"])
def test_pieces_are_the_beam_in_one_row(built, named):
    found = built(BAY + INFILL.format(named) + PIECES)
    assert_alike(found, built(BAY + INFILL.format("") + WHOLE))
    assert found["totals"]["D"]["reactions"] == pytest.approx(40 + 0.026 * 20)
    (warning,) = (text for text in found["warnings"] if "joined" in text)
    assert "rows 10, 11" in warning and "Ga and Gb at (0'-0\", 8'-0\"), as 2/Ga" in warning


def test_loads_and_bearings_keep_their_places_on_a_piece_that_runs_backward(built):
    loads = "member,case,value,at,to,end_value\n{0},D,2 kip,{1} ft,,\n{0},L,{2}\n"
    stated = HEADER.replace("\n", ",span,self_weight\n") + BAY.removeprefix(HEADER) + "S,2,beam,,,,{},9 ft,90 plf\n"
    found = built(stated.format("Gb @ 3 ft") + PIECES, loads=loads.format("Gb", 5, "1 klf,2 ft,6 ft,3 klf"))
    whole = built(stated.format("Ga @ 17 ft") + WHOLE, loads=loads.format("Ga", 15, "3 klf,14 ft,18 ft,1 klf"))
    assert_alike(found, whole)


def test_three_pieces_in_any_order(members):
    rows = ["P,2,beam,A-1,A-1(5 ft),,\n", "Q,2,beam,A-1(9 ft),A-1(5 ft),,\n", "R,2,beam,A-1(9 ft),A-2,,\n"]
    for order in itertools.permutations(rows):
        (whole,) = (each for each in members(BAY + "".join(order), toml=BARE).values() if each.name in "PQR")
        assert (whole.name, whole.length) == (order[0][0], 20)


@pytest.mark.parametrize(
    "held",
    [
        "P,2,column,A-1(8 ft),,,\n",
        'P,2,column,A(4")-1(8 ft),,W14x90,\n',
        "W,2,wall,A(-3 ft)-1(8 ft),A(3 ft)-1(8 ft),,\n",
        "X,2,beam,A(-5 ft)-1(8 ft),B-1(8 ft),,\n",
        "X,2,girder,A-1(8 ft),B-1(8 ft),,\n",
    ],
)
def test_spans_that_meet_on_a_support_stay_apart(members, held):
    assert {"2/Ga", "2/Gb"} <= members(BAY + PIECES + held, toml=BARE).keys()


def test_a_span_hung_on_a_cantilever_stays_apart(members):
    rows = "Ga,2,beam,A-1(-20 ft),A-1(8 ft),,\nGb,2,beam,A-1(8 ft),A-2,,Ga\nP,2,column,A-1(-20 ft),,,\n"
    assert {"2/Ga", "2/Gb"} <= members(BAY + rows, toml=BARE).keys()


@pytest.mark.parametrize(
    "rows", [PIECES.replace("W12x26", "W14x22", 1), PIECES.replace("W12x26", "20K5"), PIECES.replace("beam", "truss")]
)
def test_pieces_that_cannot_be_one_beam_are_refused(built, rows):
    with pytest.raises(InputError, match="join them in one row"):
        built(BAY + rows, toml=BARE)


def test_a_stub_is_the_cantilever_of_the_span_behind_it(built):
    found = built(BAY + WHOLE + "S,2,beam,A-2,A-2(4 ft),W12x26,\n", toml=BARE)
    assert_alike(found, built(BAY + WHOLE.replace("A-2", "A-2(4 ft)"), toml=BARE))
    assert any("as a cantilever" in text for text in found["warnings"])
    with pytest.raises(InputError, match="only one support"):
        built(BAY + WHOLE + "S,2,beam,A-2,A-2(15 ft),W12x26,\n", toml=BARE)


def test_an_edge_beam_bears_on_the_stubs_at_its_ends(built):
    edge = "E,2,beam,A-2(4 ft),B-2(4 ft),W12x26,{}\n"
    stubs = "S,2,beam,A-2,A-2(4 ft),W12x26,\nT,2,beam,B-2,B-2(4 ft),,\n"
    longer = (BAY + WHOLE).replace("A-1,A-2", "A-1,A-2(4 ft)").replace("B-1,B-2", "B-1,B-2(4 ft)")
    assert_alike(built(BAY + WHOLE + stubs + edge.format(""), toml=BARE), built(longer + edge.format("Ga; G2"), BARE))


def test_one_effect_on_two_pieces_is_refused(refused):
    effects = "mark,effect,unit,W\nGa,M,kip*ft,10\nGb,M,kip*ft,12\n"
    assert "another piece of the same beam" in refused(BAY + PIECES, toml=BARE, effects=effects)
