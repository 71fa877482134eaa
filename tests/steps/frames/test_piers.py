"""Shear walls that openings divide. West, along x = 0, takes 50 kip under one story, or 66.7 and 100 under two."""

import random
from itertools import pairwise

import pytest
from pytest import approx

from builder import results_of, write_project
from calcbook.document import Drawing, Table
from calcbook.reading import read_project
from calcbook.registry import calculate
from samples.seismic import FLEXIBLE, MILD, blocks, frame, head, in_kips, level, seismic_table, stories

ALONG_Y = seismic_table(MILD, y="R = 2.5")
EAST = frame("East", (100, 0), (100, 60), "")
LINES = frame("West", (0, 0), (0, 60), "") + EAST
UPPER, LOWER = 200 / 3 * 12, 100 * 12  # kip·ft that each of two stories adds


def row(mark, level, kind, low, high, more=","):
    return f'{mark},{level},{kind},"(0 ft, {low} ft)","(0 ft, {high} ft)",{more}\n'


def members(*rows, levels="1"):
    return f"mark,level,type,start,end,head,load_bearing\nE,{levels},wall,B-1,B-2,,\n" + "".join(rows)


def project(count, lines=LINES):
    return head() + stories(count, FLEXIBLE) + ALONG_Y + lines


def piers(output, level, name="West"):
    found = in_kips(output)["frames"][name]["piers"][level]
    return [(p["at"], p["length"], *(p[key]["seismic"] for key in ("shear", "moment", "axial"))) for p in found]


def warned(output):
    return {warning.name for warning in output.notes.warnings}


@pytest.mark.parametrize("door", ["7 ft,", ","], ids=["with a head", "without"])
@pytest.mark.parametrize("wall", [(0, 60), (60, 0), (0, 60, ",no")], ids=["forward", "reversed", "bears nothing"])
def test_piers_share_by_length_and_none_passes_through_the_door(frames, door, wall):
    output = frames(project(1), members=members(row("W", 1, "wall", *wall), row("H", 1, "header", 10, 30, door)))
    assert piers(output, "1") == [approx((0, 10, 12.5, 150, 0)), approx((30, 30, 37.5, 450, 0))]
    loads = [load for load in output.record.cases[0].member_loads if load.member == "1/W"]
    peaks = {round(load.to - load.at): (abs(load.value), load.value + load.end_value) for load in loads}
    assert peaks == {10: approx((6 * 150e3 / 10**2, 0), abs=1e-6), 30: approx((6 * 450e3 / 30**2, 0), abs=1e-6)}
    assert not warned(output)


def test_stacked_piers_add_their_moments(frames):
    rows = row("W", "1..2", "wall", 0, 60), row("H", "1..2", "header", 20, 40)
    output = frames(project(2), members=members(*rows, levels="1..2"))
    assert piers(output, "1") == [approx((at, 20, 50, (UPPER + LOWER) / 2, 0)) for at in (0, 40)]


def test_a_solid_wall_over_a_door_loads_the_header_and_couples_the_piers(tmp_path):
    rows = row("W", "1..2", "wall", 0, 60), row("H", 1, "header", 20, 40)
    found = results_of(write_project(tmp_path, project(2), members(*rows, levels="1..2")))
    slope = 12 * UPPER / 60**3
    reaction = slope * 20**3 / 12 / 20
    assert found["members"]["1/H"]["service"]["E"]["V"] == approx(reaction)
    for pier in found["frames"]["West"]["piers"]["1"]:
        assert pier["axial"]["seismic"] == approx(slope * 20 * 20 + reaction)
        assert pier["moment"]["seismic"] == approx(LOWER / 2 + slope * 20**3 / 12 - 10 * reaction)
    assert 2 * pier["moment"]["seismic"] + 40 * pier["axial"]["seismic"] == approx(UPPER + LOWER)


def test_a_wall_takes_the_moment_of_another_frame_that_stands_on_it(frames):
    lines = frame("Up", (0, 60), (0, 0), 'levels = "2"') + frame("West", (0, 0), (0, 60), 'levels = "1"') + EAST
    output = frames(project(2, lines), members=members(row("W", "1..2", "wall", 0, 60), levels="1..2"))
    assert piers(output, "1") == [approx((0, 60, 100, UPPER + LOWER, 0))]


def test_two_frames_on_one_line_share_by_the_length_of_their_piers(frames):
    lines = frame("West", (0, 0), (0, 30), "") + frame("Rest", (0, 30), (0, 60), "") + EAST
    output = frames(project(1, lines), members=members(row("W", 1, "wall", 0, 60), row("H", 1, "header", 5, 25)))
    assert [pier[2] / pier[1] for name in ("West", "Rest") for pier in piers(output, "1", name)] == approx([1.25] * 3)


@pytest.mark.parametrize(
    ("door", "names"),
    [
        ((3.5, 56.5), set()),
        ((3.5, 57), {"slender-pier-shares"}),
        ((3, 57), {"slender-piers"}),
        ((0, 60), {"shear-wall-without-pier"}),
    ],
)
def test_a_line_with_no_pier_or_only_slender_ones_is_warned_of(frames, door, names):
    output = frames(project(1), members=members(row("W", 1, "wall", 0, 60), row("H", 1, "header", *door)))
    assert warned(output) == names
    assert all('"West"' in text for text in output.notes.warning_texts)


def test_a_slender_pier_beside_a_sound_one_is_named(frames):
    output = frames(project(1), members=members(row("W", 1, "wall", 0, 60), row("H", 1, "header", 40, 58)))
    assert "pier 2 (h/ℓ = 6) under level 1" in output.notes.warning_texts[0]


@pytest.mark.parametrize(("kind", "loaded"), [("post", {"1/W"}), ("column", {"1/C0", "1/C60"})])
def test_end_posts_do_not_carry_overturning_across_a_door_but_a_frames_columns_do(frames, kind, loaded):
    ends = [f'C{y},1,{kind},"(0 ft, {y} ft)",,,\n' for y in (0, 60)]
    output = frames(project(1), members=members(row("W", 1, "wall", 0, 60), row("H", 1, "header", 20, 40), *ends))
    assert {load.member for load in output.record.cases[0].member_loads} == loaded | {"1/E"}


def test_a_frame_that_ends_over_a_door_in_a_cross_wall_loads_its_header(frames):
    cross = "S,1,wall,A(-10 ft)-1,A(10 ft)-1,,\nH,1,header,A(-2 ft)-1,A(4 ft)-1,,\nC,1,column,A-2,,,\n"
    (case,) = frames(project(1), members=members(cross)).record.cases
    assert [(load.at, load.value) for load in case.member_loads if load.member == "1/H"] == [approx((2, -10e3))]


def test_only_a_divided_walls_sheet_draws_and_lists_piers(frames):
    output = frames(project(1), members=members(row("W", 1, "wall", 0, 60), row("H", 1, "header", 10, 30)))
    assert [len(blocks(output, f"frame:{name}", Drawing)) for name in ("West", "East")] == [1, 0]
    _, _, start, *figures = blocks(output, "frame:West", Table)[-1].rows[0]
    assert start == "0'-0\""
    assert figures == approx((10, 1.2, 12.5e3, 1250, 150e3, 150e3, 15e3))  # N is zero, and has no column


def test_a_canopy_does_not_shorten_the_piers_of_the_wall_that_it_loads(frames):
    canopy = level("C", 8, 'kind = "canopy"\nseismic_weight = "1 kip"', '["(-5 ft, 0 ft)", "(0 ft, 60 ft)"]')
    toml = project(1).replace("[[levels]]", canopy + "[[levels]]")
    output = frames(toml, members=members(row("W", 1, "wall", 0, 60), row("H", 1, "header", 3, 57)))
    assert [[pier.height for pier in each.piers] for each in output.record.frames["West"].stories["seismic"]] == [
        [12, 12]
    ] * 2
    assert warned(output) == {"slender-piers"}


def force_and_moment(loads, about, within=(-1, 61)):
    """Of a wall's loads between two places, by Simpson's rule, which is exact for them."""
    force = moment = 0
    for load in loads:
        if load.is_point:
            samples = [(load.at, load.value)] if within[0] - 1e-6 <= load.at <= within[1] + 1e-6 else []
        else:
            low, high = max(load.at, within[0]), min(load.to, within[1])
            slope = (load.end_value - load.value) / (load.to - load.at)
            places = [(low, 1), ((low + high) / 2, 4), (high, 1)] if high > low else []
            samples = [(at, (load.value + slope * (at - load.at)) * n * (high - low) / 6) for at, n in places]
        force += sum(value for _, value in samples)
        moment += sum(value * (at - about) for at, value in samples)
    return force, moment


@pytest.mark.parametrize("seed", range(12))
def test_the_takedown_brings_every_pier_its_forces_and_keeps_equilibrium_where_openings_do_not_stack(tmp_path, seed):
    draw = random.Random(seed)
    count = draw.randint(2, 4)
    rows = [row("W", f"1..{count}", "wall", 0, 60)]
    for floor in range(1, count + 1):
        jambs = sorted(draw.sample(range(2, 59, 2), 2 * draw.randint(0, 3)))
        rows += [row(f"H{n}", floor, "header", *door) for n, door in enumerate(list(pairwise(jambs))[::2])]
    found = calculate(
        read_project(write_project(tmp_path, project(count), members(*rows, levels=f"1..{count}"))), "lateral_takedown"
    )
    forces = {level: 100e3 * count * level / sum(range(count + 1)) / 2 for level in range(1, count + 1)}
    for floor, story in enumerate(found["frames"].record.frames["West"].stories["seismic"], 1):
        loads = found["lateral_takedown"].record.loads[f"{floor}/W"]
        overturning = sum(force * 12 * (above - floor + 1) for above, force in forces.items() if above >= floor)
        assert force_and_moment(loads, 0) == approx((0, overturning), abs=1e-2)
        assert sum(pier.shear for pier in story.piers) == approx(sum(list(forces.values())[floor - 1 :]))
        for pier in story.piers:
            carried = force_and_moment(loads, (pier.at + pier.to) / 2, (pier.at, pier.to))
            assert (pier.axial, pier.moment) == approx(tuple(map(abs, carried)), abs=1e-2)
