"""Canopies, mezzanines, crawlspaces, ceilings and stated forces, on a 100 ft by 60 ft box with its roof at 24 ft."""

import random

import numpy as np
import pytest
from pytest import approx

from builder import basis, run_step, write_project
from calcbook.document import Table
from calcbook.reading import read_project
from calcbook.registry import STEPS
from calcbook.steps.wind.records import AxisForces, Push, WindPattern, WindResult
from samples.seismic import FLEXIBLE, MILD, blocks, box, frame, head, in_kips, level, seismic_table, stories, under_wind

ROOF = level("R", 24, FLEXIBLE)
ON_THE_SOUTH, IN_THE_CORNER = (30, -10, 50, 0), (0, 0, 40, 20)


def part(kind, corners, feet=6, diaphragm="flexible", name="P"):
    west, south, east, north = corners
    more = f'kind = "{kind}"\ndiaphragm = "{diaphragm}"\nseismic_weight = "100 kip"'
    return level(name, feet, more, f'["({west} ft, {south} ft)", "({east} ft, {north} ft)"]')


def wind_of(*pushes):
    axes = {axis: AxisForces((), 0, 0) for axis in "xy"}
    return WindResult(axes=axes, patterns=(WindPattern("Gust", pushes),))


@pytest.fixture
def pushed(tmp_path):
    def run(toml, *pushes):
        project = read_project(write_project(tmp_path, head() + toml))
        return under_wind(project, wind_of(*pushes))

    return run


def shears(output, hazard="wind"):
    found = in_kips(output)["frames"]
    return {(name, level): V for name, each in found.items() for level, V in each[hazard].items() if V}


def warned(output):
    return {warning.name for warning in output.notes.warnings} - {"overturning-without-members"}


@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
@pytest.mark.parametrize("levels", ["", 'levels = "R"'])
def test_a_canopy_on_one_wall_loads_that_wall_and_its_moment_reaches_the_roof(pushed, diaphragm, levels):
    toml = part("canopy", ON_THE_SOUTH, diaphragm=diaphragm) + ROOF + box(levels, levels)
    output = pushed(toml, Push("P", "x", 8000, -10, 0))
    couple = 8 * 5 * (6 / 24) / 100
    assert shears(output) == approx({("South", "P"): 8, ("West", "R"): couple, ("East", "R"): couple})
    found = in_kips(output)["frames"]
    assert [name for name in found if "P" in found[name]["wind"]] == ["South"]
    assert found["South"]["overturning"]["wind"]["P"] == approx(8 * 6)
    assert not warned(output)
    assert any("moment on plan of 40 kip" in text for text in output.notes.assumptions)
    assert ("Wind", approx(40e3)) in [row for table in blocks(output, "frames", Table) for row in table.rows]


def test_force_across_that_wall_spans_to_the_floors_above_and_below(pushed):
    toml = level(1, 4, FLEXIBLE) + part("canopy", ON_THE_SOUTH, 9) + ROOF + box("", "")
    found = shears(pushed(toml, Push("P", "y", 8000, 30, 50)))
    assert found == approx({("West", "R"): 1.2, ("East", "R"): 0.8, ("West", "1"): 4.8, ("East", "1"): 3.2})


def test_a_canopy_at_a_floors_elevation_makes_no_story_of_its_own(pushed):
    toml = level(1, 12, FLEXIBLE) + part("canopy", ON_THE_SOUTH, 12) + ROOF + box("", "")
    output = pushed(toml, Push("P", "x", 8000, -10, 0), Push("1", "x", 2000, 0, 60))
    assert shears(output) == approx({("South", "1"): 9, ("North", "1"): 1, ("West", "1"): 0.4, ("East", "1"): 0.4})
    assert [story.height for story in output.record.frames["South"].stories["wind"]] == [12, 12]


@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
def test_a_mezzanine_in_a_corner(pushed, diaphragm):
    toml = part("mezzanine", IN_THE_CORNER, 12, diaphragm) + ROOF + box("", "")
    output = pushed(toml, Push("P", "y", 10000, 0, 40), Push("R", "y", 20000, 0, 100))
    couple = 10 * 20 / 2 / 100
    assert shears(output) == approx(
        {("West", "R"): 10 - couple, ("West", "P"): 20 - couple, ("East", "R"): 10 + couple}
    )
    assert not warned(output)


def test_a_mezzanine_with_three_walls_turns_on_the_two_that_face(pushed):
    output = pushed(part("mezzanine", (0, 0, 30, 60), 12) + ROOF + box("", ""), Push("P", "y", 12000, 0, 30))
    assert shears(output) == approx({("West", "P"): 12, ("South", "P"): 3, ("North", "P"): 3})
    assert not warned(output)


def test_a_rigid_canopy_does_not_share_out_the_shear_from_above(pushed):
    lines = box("", "").replace('"(100 ft, 0 ft)"\n\n', '"(100 ft, 0 ft)"\nstiffness = 1\n')
    own = 'stiffness = 1\nlevels = "P"'
    lines += frame("Front", (30, -10), (50, -10), own) + frame("Side", (30, -10), (30, 0), own)
    toml = part("canopy", ON_THE_SOUTH, diaphragm="rigid") + ROOF + lines
    found = shears(pushed(toml, Push("R", "x", 20000, 0, 60), Push("P", "x", 2000, -10, 0)))
    assert found == approx({("South", "R"): 10, ("North", "R"): 10, ("South", "P"): 11, ("Front", "P"): 1})


def test_a_frame_that_names_a_canopy_from_far_away_takes_it_under_a_warning(pushed):
    output = pushed(part("canopy", ON_THE_SOUTH) + ROOF + box('levels = "P, R"', ""), Push("P", "y", 8000, 30, 50))
    assert shears(output)["West", "P"] == approx(8 - 8 * 40 * (6 / 24) / 100)  # the roof takes its share of the moment
    assert warned(output) == {"frame-clear-of-level"}


@pytest.mark.parametrize(
    ("levels", "on_roof"),
    [
        (part("canopy", (30, -40, 50, -30)) + ROOF, 0),
        (part("mezzanine", (30, 20, 50, 40)) + ROOF, 2),
        (ROOF + part("canopy", (30, 20, 50, 40), 34), 8),
    ],
    ids=["apart", "within", "on the roof"],
)
def test_a_level_that_nothing_braces_is_warned_of_with_its_force(pushed, levels, on_roof):
    output = pushed(levels + box("", ""), Push("P", "y", 8000, 30, 50))
    assert sum(shears(output).values()) == approx(on_roof)
    (text,) = (each.text for each in output.notes.warnings if each.name == "level-not-braced")
    assert '"P"' in text and "8 kip along y" in text


def test_a_carports_frames_do_not_brace_the_building_beside_it(pushed):
    lines = box("", "") + frame("C1", (30, -30), (30, -10), "") + frame("C2", (50, -30), (50, -10), "")
    output = pushed(
        part("canopy", (30, -30, 50, -10)) + ROOF + lines, Push("P", "y", 2000, 30, 50), Push("R", "y", 8000, 0, 100)
    )
    assert shears(output) == approx({("C1", "P"): 1, ("C2", "P"): 1, ("West", "R"): 4, ("East", "R"): 4})
    assert not warned(output)


@pytest.mark.parametrize(("kind", "west"), [("crawlspace", 5), ("story", 5 - 1.5)])
def test_a_crawlspace_is_no_story_for_wind_torsion_but_its_walls_carry_shear(pushed, kind, west):
    toml = part(kind, (0, 0, 100, 60), 3) + stories(2, FLEXIBLE) + box("", "")
    found = shears(pushed(toml, Push("2", "y", 10000, 0, 100, torsion=100e3)))
    assert [found["West", name] for name in "P12"] == approx([west] * 3)


def test_a_ceiling_has_no_diaphragm(pushed):
    ceiling = level("C", 24, 'kind = "ceiling"')
    output = pushed(
        ceiling + ROOF + box("", "") + frame("Low", (50, 0), (50, 60), 'levels = "C"'), Push("R", "y", 8000, 0, 100)
    )
    assert shears(output) == approx({("West", "R"): 4, ("East", "R"): 4})
    assert warned(output) == {"frame-under-ceiling"}


@pytest.mark.parametrize("x", [20, -10])
@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
@pytest.mark.parametrize(("case", "hazard"), [("W", "wind"), ("E", "seismic")])
def test_a_stated_force_acts_at_its_own_place(frames, diaphragm, x, case, hazard):
    outline = '["(-10 ft, 0 ft)", "(110 ft, 60 ft)"]'
    toml = head() + level("R", 24, f'seismic_weight = "1000 kip"\ndiaphragm = "{diaphragm}"', outline) + box()
    toml += seismic_table(MILD, y="R = 2.5") if case == "E" else '[wind.y]\nprofile = [["0 ft", "0.001 psf"]]\n'
    stated = f'[[lateral_loads]]\nlevel = "R"\ncase = "{case}"\naxis = "y"\nforce = "100 kip"\nat = "({x} ft, 5 ft)"\n'
    before, after = (shears(frames(toml + more), hazard)["West", "R"] for more in ("", stated))
    arm = 50 - x + (6 if case == "E" else 0)  # with accidental torsion
    share = 1 - x / 100 if diaphragm == "flexible" else 0.5 + arm * 50 / 6800
    assert after - before == approx(100 * share, rel=1e-3)


def test_a_wall_that_starts_on_an_upper_floor_does_not_take_a_canopy_beneath_it(pushed):
    lines = box('levels = "1, R"', 'levels = "1, R"').replace(
        '"(100 ft, 0 ft)"\nlevels = "1, R"', '"(100 ft, 0 ft)"\nlevels = "R"'
    )
    output = pushed(part("canopy", ON_THE_SOUTH) + level(1, 12, FLEXIBLE) + ROOF + lines, Push("P", "x", 8000, -10, 0))
    assert shears(output) == approx({("North", "1"): 4})


def test_frames_under_a_roof_do_not_rise_to_a_canopy_on_it(pushed):
    output = pushed(ROOF + part("canopy", (0, 0, 20, 20), 34) + box("", ""), Push("P", "y", 8000, 0, 20))
    assert shears(output) == approx({("West", "R"): 7.2, ("East", "R"): 0.8})
    assert warned(output) == {"level-not-braced"}


def test_a_garage_wall_does_not_brace_the_crawlspace_that_it_is_clear_of(pushed):
    toml = part("crawlspace", (0, 0, 60, 60), 3) + ROOF + box("", "") + frame("Mid", (60, 0), (60, 60), "")
    output = pushed(toml, Push("P", "y", 2000, 0, 60), Push("R", "y", 10000, 0, 100))
    assert shears(output) == approx(
        {("West", "R"): 3, ("Mid", "R"): 5, ("East", "R"): 2, ("West", "P"): 4, ("Mid", "P"): 6}
    )
    assert not warned(output)


def random_building(draw):
    """A podium with two towers, and canopies and a mezzanine against its walls."""
    kinds = ["rigid"] if draw.random() < 0.5 else ["rigid", "flexible"]
    levels = []

    def add(name, feet, kind, *areas):
        rings = ", ".join(f'["({a} ft, {b} ft)", "({c} ft, {d} ft)"]' for a, b, c, d in areas)
        more = f'kind = "{kind}"\ndiaphragm = "{draw.choice(kinds)}"'
        levels.append((feet, kind != "story", level(name, feet, more, f"[{rings}]"), name, areas))

    towers = (0, 0, 40, 60), (60, 0, 100, 60)
    add("1", 4, "crawlspace", (0, 0, 100, 60))
    add("2", 20, "story", (0, 0, 100, 60))
    add("3", 32, "story", *towers)
    add("4", 44, "story", *draw.sample(towers, draw.randint(1, 2)))
    add("M", draw.choice([10, 12]), "mezzanine", (0, 0, draw.randint(10, 30), draw.choice([20, 60])))
    add("C", draw.choice([12, 15, 20, 26]), "canopy", (10, -10, 30, 0), (100, 20, 108, 40))
    ends = [((x, 0), (x, 60), "") for x in (0, 40, 60, 100)]
    ends += [((x, y), (x + 40, y), "") for x in (0, 60) for y in (0, 60)]
    ends += [((x, 25), (x + draw.randint(-5, 5), 35), f'levels = "{draw.choice("23")}"') for x in (35, 70)]
    lines = "".join(
        frame(f"F{n}", a, b, f"stiffness = {draw.randint(1, 9)}\n{on}") for n, (a, b, on) in enumerate(ends)
    )
    pushes = [
        Push(name, axis, draw.randint(-999, 999), area[side], area[side + 2], near=(area[0] + 1, area[1] + 1))
        for *_, name, areas in levels
        for area in areas
        for axis, side in (("x", 1), ("y", 0))
    ]
    return "".join(each[2] for each in sorted(levels)) + lines, pushes, kinds == ["rigid"]


@pytest.mark.parametrize("seed", range(30))
def test_shear_overturning_and_torque_are_in_equilibrium_at_the_ground(tmp_path, seed):
    toml, pushes, is_rigid = random_building(random.Random(seed))
    project = read_project(write_project(tmp_path, head() + toml))
    given = {"building": project.building, "framing": project.framing, "frames": project.frames}
    given["stiffness"] = run_step("stiffness", frames=given.pop("frames"), **given).record
    worked = STEPS["frames"].part("calc").run(basis=basis(), wind=wind_of(*pushes), seismic=None, **given)
    assert STEPS["frames"].part("report").write(worked).sheets
    forces = worked.working.distributions[0].forces
    response, lines = forces.cases[0].response, forces.bracing.lines
    units = np.array([(*line.direction, np.linalg.det([line.start, line.direction])) for line in lines])
    applied = np.array(
        [(p.force, 0, -p.force * p.center) if p.axis == "x" else (0, p.force, p.force * p.center) for p in pushes]
    )
    heights = np.array([project.building.level(push.level).elevation for push in pushes])
    terms = 3 if is_rigid else 2
    assert (response.shear[0] @ units)[:terms] == approx(applied.sum(axis=0)[:terms], abs=1e-4)
    assert (response.overturning[0] @ units)[:2] == approx((heights @ applied)[:2], abs=1e-4)
    west = [n for n, line in enumerate(lines) if line.middle[0] < 50]
    on_west = [p.level in "34" and p.near[0] < 50 for p in pushes]
    if project.building.level("C").elevation <= 20:
        under_3 = response.shear[forces.bracing.tier_at("3")]
        assert (under_3[west] @ units[west])[:2] == approx(applied[on_west].sum(axis=0)[:2], abs=1e-4)


@pytest.mark.parametrize("diaphragm", ["flexible", "rigid"])
def test_a_canopys_connections_take_its_diaphragm_force(frames, diaphragm):
    """Cs = 1/8, so Fx is far under the least Fpx: 0.2 SDS w = 20 kip, which acts 5 ft from the wall."""
    roof = level("R", 24, 'diaphragm = "flexible"\nseismic_weight = "1000 kip"')
    site = seismic_table(x="R = 8\nOmega0 = 2.5", y="R = 8\nOmega0 = 2.5")
    output = frames(head() + part("canopy", ON_THE_SOUTH, diaphragm=diaphragm) + roof + site + box("", ""))
    (table,) = (each for each in blocks(output, "frames", Table) if each.rows and each.rows[0][0] == "Seismic")
    accidental = 0.05 * 20e3 * 10 * (diaphragm == "rigid")
    assert [column.title for column in table.columns[:2]] == ["Load", "Force along y"]
    assert table.rows[0][1:] == approx((20e3, 5 * 20e3 + accidental))
    assert any("20 kip along y" in text for text in output.notes.assumptions)
