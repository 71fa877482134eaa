"""Each axis's own factors, and sheets whose figures follow from what they print."""

import pytest
from pytest import approx

from builder import results_of, write_project
from calcbook.document import Table
from calcbook.formula import Equation
from samples.combinations import sheets_of
from samples.seismic import FLEXIBLE, MILD, PODIUM, STRONG, blocks, box, frame, head, level, seismic_table, stories

HEADER = "mark,level,type,start,end,base\n"
KIP = 1000


def values(output, name, symbol):
    return [one.formula.value / KIP for one in blocks(output, name, Equation) if one.symbol == symbol]


def named(node):
    own = {node.symbol: node.value} if node.symbol else {}
    return own | {name: value for arg in node.args for name, value in named(arg).items()}


def member_equations(folder, key):
    sheet = next(one for one in sheets_of(folder) if f"member:{key}" in (one.id, *one.aliases)).build()
    return [one for one in sheet.blocks if isinstance(one, Equation)]


def two_systems(folder, more=""):
    """Each frame takes 62.5 kip: 37.5 kip at the ends of West, 12.5 at those of East, and 7.5 at South's."""
    axes = {"x": "R = 8\nOmega0 = 3\nrho = 1.0", "y": "R = 8\nOmega0 = 2"}
    lines = frame("West", (0, 20), (0, 40)) + '[[frames]]\nname = "East"' + box().split('name = "East"')[1]
    places = {"A1": "A-1", "A2": "A-2", "B1": "B-1", "B2": "B-2", "W1": "A-1(20 ft)", "W2": "A-1(40 ft)"}
    members = HEADER + "".join(f"{mark},1,column,{place},,\n" for mark, place in places.items())
    return write_project(folder, head() + stories(1, FLEXIBLE) + seismic_table(STRONG + more, **axes) + lines, members)


@pytest.mark.parametrize("more", ["", "orthogonal = true"])
@pytest.mark.parametrize(
    ("mark", "QE", "with_rho", "with_overstrength"),
    [
        ("W1", 37.5, 1.3 * 37.5, 2 * 37.5),
        ("A1", 7.5, 7.5, 3 * 7.5),
        ("B1", 12.5 + 2.25, 1.3 * 12.5 + 2.25, 2 * 12.5 + 3 * 2.25),
    ],
)
def test_each_axis_takes_its_own_rho_and_overstrength(tmp_path, more, mark, QE, with_rho, with_overstrength):
    found = results_of(two_systems(tmp_path, more))["members"][f"1/{mark}"]
    assert found["service"]["E"]["P_max"] == approx(QE)
    assert (found["lrfd"]["P"]["max"], found["lrfd"]["P"]["min"]) == approx((with_rho, -with_rho))
    assert found["overstrength"]["lrfd"]["P"]["max"] == approx(with_overstrength)


def test_a_shared_columns_sheet_shows_each_factor_on_its_own_part(tmp_path):
    line = next(one for one in member_equations(two_systems(tmp_path), "1/B1") if "overstrength" in one.title)
    assert named(line.formula) == approx({"Ω_0y": 2, "P_E": 14.75 * KIP, "Ω_0x": 3, "P_Ex": 2.25 * KIP})


ON_A_PODIUM = head() + level(1, 12) + level(2, 24, FLEXIBLE) + seismic_table(MILD, y="R = 5") + PODIUM  # 100 and 50 kip


def test_a_podiums_torques_show_the_two_stage_factor(frames):
    output = frames(ON_A_PODIUM + box("stiffness = 3"))
    assert values(output, "frames", "ΣM_ta") == approx([2 * 50 * 5 + 100 * 5])
    assert values(output, "frames", "M_i") == approx([2 * 50 * 25 + 100 * 25])


def test_a_flexible_story_is_worked_and_its_case_has_no_turning(frames):
    output = frames(ON_A_PODIUM + box() + frame("Inner", (30, 0), (30, 60)))
    assert values(output, "frame:West", "V_F") == approx([50 * 15 / 100])
    (table,) = blocks(output, "frame:West", Table)
    assert [row[1] for row in table.rows] == ["Along y", "Along y, clockwise"]


def test_a_frame_ends_at_its_raised_footing_and_has_no_story_where_it_passes(frames):
    mezzanine = level("M", 12, FLEXIBLE + "\nin_ranges = false", '["A-1", "A(20 ft)-2"]')
    lines = frame("West", (0, 0), (0, 60), "") + frame("East", (100, 0), (100, 60), 'levels = "R"')
    members = HEADER + "B1,R,column,B-1,,4 ft\nB2,R,column,B-2,,4 ft\n"
    output = frames(
        head() + mezzanine + level("R", 24, FLEXIBLE) + seismic_table(MILD, y="R = 2.5") + lines, members=members
    )
    (table,) = blocks(output, "frame:East", Table)
    (row,) = table.rows
    V = 200 / 3 * KIP
    assert row[0] == "R" and row[-4:] == approx((V, 20, V * 20, V * 20 / 60))
    assert sum(load.force for load in output.record.cases[0].member_loads if load.member == "R/B2") == approx(
        V * 20 / 60
    )


def test_a_beam_under_a_shared_column_takes_each_axis_with_its_own_rho(tmp_path):
    axes = {"x": "R = 8\nrho = 1.0", "y": "R = 8"}
    toml = head() + stories(2, FLEXIBLE) + seismic_table(STRONG, **axes) + box('levels = "2"', 'levels = "2"')
    corners = [(-10, -10), (110, -10), (110, 70), (-10, 70)]
    toml += "".join(frame(f"Low {n}", corners[n - 1], corners[n], 'levels = "1"') for n in range(4))
    members = HEADER + "".join(f"{grid},2,column,{grid[0]}-{grid[1]},,\n" for grid in ("A1", "A2", "B1", "B2"))
    for row in "12":
        ends = f"A(-10 ft)-{row}", f"B(10 ft)-{row}"
        members += f"G{row},1,girder,{ends[0]},{ends[1]},\nW{row},1,column,{ends[0]},,\nE{row},1,column,{ends[1]},,\n"
    line = next(one for one in member_equations(write_project(tmp_path, toml, members), "1/G1") if one.symbol == "M_u")
    overturning = 500 / 3 / 2 * 12  # of each upper frame
    assert line.formula.value / KIP == approx(1.3 * overturning / 60 * 10 + 0.3 * overturning / 100 * 10 * 100 / 120)
