"""A broken load path is refused, with the members and their rows."""

import pytest

from calcbook.errors import InputError
from framings import FLOOR, bay, level, ring, row, solve

BARE = level(load=None)
TWO_LEVELS = BARE + level("3", 24, load=None)
PINWHEEL = [
    *(row(f"C{n}", "column", at) for n, at in enumerate([(0, 10), (20, 0), (30, 20), (10, 30)])),
    row("P", "beam", (0, 10), (20, 10)),
    row("Q", "beam", (20, 0), (20, 20)),
    row("R", "beam", (30, 20), (10, 20)),
    row("T", "beam", (10, 30), (10, 10)),
]
WALLS_ALONG_X = [row("W1", "wall", (0, 0), (40, 0)), row("W2", "wall", (0, 16), (40, 16))]
STATED = "mark,level,type,span,trib_width,bears_on\nB,2,beam,20 ft,10 ft,{}\nG,2,girder,30 ft,1 ft,\n"

FAULTS = {
    "no support": (BARE, [*bay(), row("X", "beam", (5, 5), (9, 5))], ["row 10", "2/X has no support"]),
    "one support": (BARE, [*bay(), row("X", "beam", (0, 5), (9, 5))], ["row 10", "only one support", "2/W (row 8)"]),
    "cycle": (BARE, PINWHEEL, ["cycle", "2/P", "2/Q", "2/R", "2/T", "row 6", "row 9"]),
    "column over nothing": (TWO_LEVELS, [*bay(), row("X", "column", (5, 5), on="3")], ["row 10", "over nothing"]),
    "wall over nothing": (TWO_LEVELS, [*bay(), row("X", "wall", (5, 5), (9, 5), "3")], ["3/X stands over nothing"]),
    "wall half over nothing": (
        TWO_LEVELS,
        [*bay(), row("X", "wall", (20, 0), (40, 0), "3")],
        ["10'-0\" of its length"],
    ),
    "hanger under nothing": (TWO_LEVELS, [*bay(), row("X", "hanger", (5, 0))], ["2/X hangs from nothing"]),
    "overlapping beams": (BARE, [*bay(), row("X", "beam", (10, 0), (30, 0))], ["2/S overlaps", "2/X (row 10)"]),
    "overlapping columns": (BARE, [*bay(), row("X", "column", (0, 0.05))], ["overlaps", "2/X (row 10)"]),
    "beam over a whole wall": (BARE, [*bay(), row("X", "wall", (5, 0), (9, 0))], ["2/S overlaps wall 2/X"]),
    "crossing of equals": (
        BARE,
        [*bay(), row("X", "beam", (0, 10), (30, 10)), row("Y", "beam", (15, 0), (15, 20))],
        ["2/X meets beam 2/Y (row 11)", "bears_on"],
    ),
    "bears_on out of reach": (BARE, [*bay(), row("X", "beam", (0, 9), (30, 9), bears_on="N")], ['"N"', "touches no"]),
    "deck parallel to its walls": (
        FLOOR + level(deck="x", more=f"outline = {ring((0, 0), (40, 16))}"),
        WALLS_ALONG_X,
        ["2/W1", "2/W2", "reaches no member"],
    ),
    "deck away from the framing": (
        FLOOR + level(more=f"outline = [{ring((0, 0), (30, 20))}, {ring((50, 0), (60, 20))}]"),
        bay(),
        ["(55'-0\", 10'-0\") reaches no member"],
    ),
    "stated beam on no such member": (FLOOR + level(), STATED.format("Z"), ["row 2", '"Z"']),
    "stated beam past its girder": (FLOOR + level(), STATED.format("G @ 31 ft"), ["2/G (row 3)", "up to 30'-0\""]),
    "girder between beams": (BARE, [*bay(), row("X", "girder", (9, 0), (9, 20))], ["2/X has no support", "bears_on"]),
    "deck off one side": (
        FLOOR + level(more=f"outline = {ring((0, 0), (40, 16))}"),
        WALLS_ALONG_X[:1],
        ["hangs 16'-0\"", "2/W1"],
    ),
}


@pytest.mark.parametrize(("toml", "rows", "words"), FAULTS.values(), ids=FAULTS)
def test_refusal(tmp_path, toml, rows, words):
    with pytest.raises(InputError) as refusal:
        solve(tmp_path, toml, rows)
    assert [word for word in words if word not in str(refusal.value)] == [], str(refusal.value)


def test_every_fault_is_reported_at_once(tmp_path):
    rows = [*bay(), row("X", "beam", (5, 5), (9, 5)), row("Y", "column", (5, 9), on="3")]
    with pytest.raises(InputError) as refusal:
        solve(tmp_path, TWO_LEVELS, rows)
    assert [problem.place.row for problem in refusal.value.problems] == [10, 11]
