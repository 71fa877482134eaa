"""Members on members: walls, headers, hangers, mezzanines, bases and stated members."""

import math

import pytest
from pytest import approx

from calcbook.errors import CalcbookError
from framings import FLOOR, NO_REDUCTION, at, bay, level, ring, row, solve, warnings_of, write

JOISTS = row("J", "joist", (0, 0), (0, 16), spacing="16 in", until=at(40, 0))
WALLS = [row("W1", "wall", (0, 0), (40, 0)), row("W2", "wall", (0, 16), (40, 16))]


def dead(results, key, effect):
    return results["members"][key]["service"]["D"][effect]


def test_joists_parallel_to_the_deck_are_warned_of(tmp_path):
    write(tmp_path, FLOOR + level(deck="y"), [JOISTS, *WALLS])
    assert warnings_of(tmp_path)["unloaded-joists"].startswith("2/J: ")


def test_a_header_takes_the_load_over_an_opening(tmp_path):
    rows = [row("H", "beam", (10, 0), (16, 0)), *WALLS]
    results = solve(tmp_path, FLOOR + level(more=f"outline = {ring((0, 0), (40, 16))}"), rows)
    assert dead(results, "2/H", "M") == approx(0.8 * 6**2 / 8)
    # Each 2.4 kip reaction spreads half the 12 ft height, away from the opening.
    assert dead(results, "2/W1", "w") == approx(0.8 + 2.4 / 6)


def test_a_beam_along_a_whole_wall_rests_on_it(tmp_path):
    results = solve(
        tmp_path, FLOOR + level(more=f"outline = {ring((0, 0), (40, 16))}"), [row("R", "beam", (0, 0), (40, 0)), *WALLS]
    )
    assert dead(results, "2/W1", "w") == approx(0.8)
    assert warnings_of(tmp_path)["beam-along-wall"].startswith("2/R: ")


def test_stated_walls_stack_only_when_told(tmp_path):
    toml, members = FLOOR + level() + level("3", 24), "mark,level,type,span,trib_width,bears_on\nW,2,wall,20 ft,8 ft,\n"
    apart = solve(tmp_path, toml, members + "W,3,wall,20 ft,8 ft,\n")
    assert dead(apart, "2/W", "w") == approx(0.8)
    assert warnings_of(tmp_path)["stated-member-not-stacked"].startswith("3/W: this wall has no location")
    assert dead(solve(tmp_path, toml, members + "W,3,wall,20 ft,8 ft,W\n"), "2/W", "w") == approx(1.6)


def test_a_stated_beam_with_no_place_is_taken_at_midspan_with_a_warning(tmp_path):
    members = "mark,level,type,span,trib_width,bears_on\nB,2,beam,20 ft,10 ft,G;foundation\nG,2,girder,30 ft,0 ft,\n"
    results = solve(tmp_path, FLOOR + level(), members)
    assert dead(results, "2/G", "M") == approx(10 * 30 / 4)
    assert warnings_of(tmp_path)["bearing-at-midspan"].startswith("2/B: ")


def test_a_wall_that_does_not_stack_loads_the_joists_under_it(tmp_path):
    rows = [JOISTS, *WALLS, row("P", "wall", (0, 4), (40, 4), "3", self_weight="15 psf")]
    results = solve(tmp_path, '[loads.floor]\nlive = "40 psf"\n' + level() + level("3", 22, load=None), rows)
    assert dead(results, "2/J#5", "M") == approx(0.15 * 16 / 12 * 4 * 12 / 16)
    assert [dead(results, f"2/W{n}", "w") for n in (1, 2)] == approx([0.15 * 0.75, 0.15 * 0.25])


def test_a_wall_on_a_beam_is_a_line_load_whichever_way_it_runs(tmp_path):
    rows = [*bay(), row("P", "wall", (20, 0), (0, 0), "3")]
    loads = "member,level,case,value,at,to,end_value\nP,3,D,3 klf,0 ft,6 ft,0 klf\n"
    results = solve(tmp_path, level(load=None) + level("3", 22, load=None), rows, loads)
    assert [each["D"] for each in results["members"]["2/S"]["reactions"]] == approx([9 * 12 / 30, 9 * 18 / 30])


def test_a_joist_along_a_wall_does_not_carry_the_wall_above(tmp_path):
    rows = [JOISTS, *WALLS, row("X", "wall", (8, 0), (8, 16), "2..3", self_weight="10 psf")]
    results = solve(tmp_path, '[loads.floor]\nlive = "40 psf"\n' + level() + level("3", 22, load=None), rows)
    assert dead(results, "2/X", "w") == approx(0.01 * 22)


def test_a_hanger_carries_its_level_up_to_the_beam_above(tmp_path):
    rows = [row("C1", "column", (0, 0), on="2..3"), row("C2", "column", (30, 0), on="2..3")]
    rows += [row("T", "girder", (0, 0), (30, 0), "3"), row("H", "hanger", (10, 0)), row("B", "beam", (0, 0), (10, 0))]
    toml = level(load=None) + level("3", 24, load=None)
    results = solve(tmp_path, toml, rows, "member,level,case,value\nB,2,D,1.2 klf\n")
    assert dead(results, "2/H", "P") == approx(6)
    assert dead(results, "3/T", "M") == approx(6 * 10 * 20 / 30)
    assert results["foundations"]["C1"]["service"]["D"]["P"] == approx(6 + 4)


def test_a_mezzanine_loads_the_columns_that_pass_through_it(tmp_path):
    rows = bay(on="2") + [each for each in bay(on="M") if each["type"] != "column"]
    results = solve(tmp_path, FLOOR + level("M", 10, more="in_ranges = false") + level("2", 20), rows)
    column = results["foundations"]["SW"]
    assert column["service"]["D"]["P"] == approx(30)
    assert column["live_factor"] == approx(0.25 + 15 / math.sqrt(4 * 300))


def test_a_stepped_base_and_a_basement(tmp_path):
    rows = [{**each, "self_weight": "100 plf"} if each["type"] == "column" else each for each in bay(on="2")]
    rows[0] |= {"base": "-6 ft"}
    results = solve(tmp_path, level("B", -10, load=None) + level(load=None), rows)
    assert [results["foundations"][mark]["service"]["D"]["P"] for mark in ("SW", "SE")] == approx([1.8, 2.2])


def test_bears_on_settles_a_crossing(tmp_path):
    rows = [*bay(), row("X", "beam", (0, 10), (30, 10), bears_on="Y"), row("Y", "beam", (15, 0), (15, 20))]
    results = solve(tmp_path, level(load=None), rows, "member,level,case,value\nX,2,D,1 klf\n")
    assert dead(results, "2/Y", "V") == approx(1.25 * 15 / 2)


def test_two_names_in_bears_on_are_the_whole_list(tmp_path):
    rows = [row("G", "girder", (0, 0), (40, 0), bears_on="A;C")]
    rows += [row(mark, "column", (20 * n, 0)) for n, mark in enumerate("ABC")]
    results = solve(tmp_path, level(load=None), rows, "member,level,case,value\nG,2,D,1 klf\n")
    assert dead(results, "2/G", "M") == approx(200)


def test_a_beam_may_end_on_a_foundation(tmp_path):
    rows = [row("G", "beam", (0, 0), (20, 0), bears_on="foundation"), row("C", "column", (0, 0))]
    results = solve(tmp_path, level(load=None), rows, "member,level,case,value\nG,2,D,1 klf\n")
    assert results["foundations"]["G@end"]["lrfd"]["P"]["max"] == approx(14)


def test_a_cantilever_lifts_its_back_support(tmp_path):
    rows = [row("G", "girder", (0, 0), (20, 0)), row("A", "column", (0, 0)), row("B", "column", (10, 0))]
    results = solve(tmp_path, level(load=None), rows, "member,level,case,value\nG,2,D,1 klf\nG,2,L,1 klf\n")
    assert results["foundations"]["A"]["lrfd"]["P"]["min"] == approx(1.6 * -5)
    assert results["foundations"]["A"]["uplift"]
    assert not results["foundations"]["B"]["uplift"]
    assert any("Net uplift at foundation A" in warning for warning in results["warnings"])


def test_stated_members_share_the_load_path(tmp_path):
    members = """mark,level,type,span,trib_width,bears_on
B,2,beam,20 ft,10 ft,G @ 10 ft;C
G,2,girder,30 ft,0 ft,C;foundation
C,2,column,,,
"""
    results = solve(tmp_path, NO_REDUCTION + FLOOR + level(), members)
    assert dead(results, "2/G", "M") == approx(10 * 10 * 20 / 30)
    assert results["foundations"]["C"]["tributary_area"] == approx(100 + 100 * 2 / 3)
    assert results["totals"]["D"]["reactions"] == approx(20)


def test_a_stated_column_stacks_on_a_located_one_of_its_mark(tmp_path):
    rows = [*bay(), {"mark": "SW", "level": "3", "type": "column", "trib_area": "100 ft^2"}]
    results = solve(tmp_path, FLOOR + level() + level("3", 24), rows)
    assert results["foundations"]["SW"]["service"]["D"]["P"] == approx(15 + 10)


def test_foundations_of_one_mark_are_told_apart_by_level(tmp_path):
    rows = [row("C", "column", (0, 0)), row("C", "column", (9, 0), on="3", bears_on="foundation")]
    results = solve(tmp_path, level(load=None) + level("3", 24, load=None), rows)
    assert set(results["foundations"]) == {"2/C", "3/C"}


@pytest.mark.parametrize("kind", ["wall", "column"])
def test_a_loaded_level_that_members_only_pass_is_warned_of(tmp_path, kind):
    rows = [row("A", kind, (0, 0), (30, 0) if kind == "wall" else None, "3", base="0 ft")]
    write(tmp_path, FLOOR + level() + level("3", 24, load=""), rows)
    assert warnings_of(tmp_path)["unframed-level"].startswith("Level 2 ")


@pytest.mark.parametrize("bears_on", ["", "A;B", "A"])
def test_a_lintel_that_laps_its_walls_is_a_simple_span_whether_or_not_it_names_them(tmp_path, bears_on):
    rows = [row("A", "wall", (0, 0), (10, 0)), row("B", "wall", (20, 0), (30, 0))]
    rows.append(row("L", "beam", (9, 0), (21, 0), bears_on=bears_on))
    found = solve(tmp_path, level(load=""), rows, "member,case,value\nL,D,1 klf\n")["members"]["2/L"]
    assert found["service"]["D"] == approx({"M": 12**2 / 8, "V": 6})


def test_an_outrigger_rests_on_the_wall_that_it_names(tmp_path):
    rows = [row("W", "wall", (0, 0), (25, 0)), row("B", "beam", (15, 0), (30, 0), bears_on="W")]
    loads = "member,case,value,at\nB,D,2 kip,15 ft\n"
    found = solve(tmp_path, level(load=""), rows, loads)["members"]["2/B"]
    assert [(each["on"], each["at"], each["D"]) for each in found["reactions"]] == [
        ("2/W", 0, approx(-1)),
        ("2/W", 10, approx(3)),
    ]
    rows[1]["bears_on"] = ""
    with pytest.raises(CalcbookError, match="name the wall in bears_on"):
        solve(tmp_path, level(load=""), rows, loads)


@pytest.mark.parametrize(("gap", "warned"), [(0.5, True), (10, False)])
def test_supports_close_enough_to_clamp_a_beam_are_warned_of(tmp_path, gap, warned):
    rows = [row("G", "girder", (0, 0), (30, 0)), *(row(f"C{x}", "column", (x, 0)) for x in (0, gap, 30))]
    assert ("close-supports" in warnings_of(write(tmp_path, level(load=""), rows))) == warned
