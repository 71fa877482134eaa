"""Unit shear, chords and collectors. The wind along y is 0.2 kip/ft on the roof, and the plan is 100 ft by 60 ft."""

import math
import random
import re

import numpy as np
import pytest
from pytest import approx

from calcbook.document import BeamDiagram, Table
from calcbook.model.results import describe
from calcbook.steps.frames.records import FramesResults
from calcbook.units import Kind
from samples.seismic import FLEXIBLE, MILD, STRONG, blocks, box, frame, head, in_kips, level, seismic_table, stories

WIND = '[wind]\n[wind.y]\nprofile = [["0 ft", "20 psf"]]\n'
BRACED = 'system = "steel special concentrically braced frame"'  # R = 6, Ω0 = 2
WOOD = 'system = "light-frame wood shear wall"'
BOX = [(0, 0), (100, 0), (100, 60), (0, 60)]


def ring(corners):
    return "[" + ", ".join(f'"({x} ft, {y} ft)"' for x, y in corners) + "]"


def roof(corners=BOX, more='diaphragm = "flexible"'):
    return level("R", 20, more, ring(corners))


def wall(name, x, low=0, high=60, more=""):
    return frame(name, (x, low), (x, high), more)


def hole(*corners):
    return f'[[zones]]\nlevel = "R"\noutline = {ring(corners)}\nopening = true\n'


ENDS = wall("W", 0) + wall("E", 100)


def deck(output, hazard="wind", name="R", axis="y"):
    found = in_kips(output)["diaphragms"][name][axis][hazard]
    return found["unit_shear"], found["chord"]


def collector(output, name, hazard="wind", at="R"):
    return in_kips(output)["frames"][name]["collector"][hazard][at]


def warned(output):
    return {warning.name for warning in output.notes.warnings} - {"overturning-without-members"}


def breaks(output):
    """From, depth, unit shear and force, in pounds and feet. Every break is at a whole foot."""
    (table,) = (each for each in blocks(output, "diaphragms", Table) if "at openings" in str(each.caption))
    return [(int(re.match(r"[xy] = (\d+)'-0\"", row[4])[1]), *row[-3:]) for row in table.rows]


@pytest.mark.parametrize(("low", "high", "force"), [(0, 60, 0), (0, 15, 7.5), (45, 60, 7.5), (20, 40, 10 / 3)])
def test_a_simple_span_and_the_collector_of_a_short_frame(frames, low, high, force):
    output = frames(head() + roof() + WIND + wall("W", 0, high, low) + wall("E", 100))
    assert deck(output) == approx((10 / 60, 0.2 * 100**2 / 8 / 60))
    assert collector(output, "W") == approx(force)
    assert not warned(output)


def test_an_inner_line_collects_from_both_sides_and_breaks_the_span(frames):
    output = frames(head() + roof() + WIND + ENDS + wall("M", 30, 0, 20))
    assert deck(output) == approx((7 / 60, 0.2 * 70**2 / 8 / 60))
    assert collector(output, "M") == approx((3 + 7) * 40 / 60)


def test_a_cantilever_pries_on_its_span(frames):
    output = frames(head() + roof() + WIND + wall("W", 0, 0, 30) + wall("E", 70, 0, 30))
    near = 20 * 50 / 70
    assert deck(output) == approx(((near - 6) / 60, 0.2 * 30**2 / 2 / 60))
    assert collector(output, "E") == approx(near / 2)
    assert collector(output, "W") == approx(7 / 2)  # its tributary force, which is more than the span's reaction


def test_frames_on_one_line_share_one_collector(frames):
    output = frames(head() + roof() + WIND + wall("A", 0, 0, 10) + wall("B", 0, 30, 60) + wall("E", 100))
    assert collector(output, "A") == collector(output, "B") == approx(7.5 - 30 * 10 / 60)


def test_piers_take_the_shear_out_and_the_header_drags(frames):
    rows = ["W,R,wall,A-1,A-2", "E,R,wall,B-1,B-2", 'H,R,header,"(0 ft, 10 ft)","(0 ft, 50 ft)"']
    output = frames(head() + roof() + WIND + ENDS, members="mark,level,type,start,end\n" + "\n".join(rows))
    assert collector(output, "W") == approx(5 - 10 * 10 / 60)


def test_a_stated_force_on_the_line_is_dragged_from_its_far_end_unless_a_wall_has_it_all(frames):
    stated = '[[lateral_loads]]\nlevel = "R"\ncase = "W"\naxis = "y"\nforce = "4 kip"\nat = "A-2"\n'
    output = frames(head() + roof() + WIND + stated + wall("W", 0, 0, 15) + wall("E", 100))
    assert collector(output, "W") == approx(7.5 + 4)
    output = frames(head() + roof() + WIND + stated + ENDS, members="mark,level,type,start,end\nW,R,wall,A-1,A-2\n")
    assert collector(output, "W") == 0


def test_a_published_diaphragm_with_a_notch(frames):
    """The Analysis of Irregular Shaped Structures, the example of Figs. 4.2 and 4.3."""
    corners = [(0, 0), (15, 0), (15, 10), (35, 10), (35, 0), (150, 0), (150, 50), (0, 50)]
    output = frames(head() + roof(corners) + WIND + wall("W", 0, 0, 50) + wall("E", 150, 0, 50))
    assert breaks(output) == [approx((15, 40, 300, 5062.5)), approx((35, 40, 200, 10062.5))]
    assert deck(output)[0] == approx(0.3)
    assert warned(output) == {"subdiaphragm-needed"}


def test_a_published_diaphragm_whose_depth_changes_four_times(frames):
    """The same book, the basic shear diagram of Fig. 8.7."""
    steps = [(0, 40), (30, 40), (30, 80), (50, 80), (50, 50), (60, 50), (60, 60), (75, 60), (75, 90), (190, 90)]
    lines = wall("1", 0, 0, 40) + wall("6", 100, 0, 90) + wall("10", 190, 0, 90)
    output = frames(head() + roof([(190, 0), (0, 0), *steps]) + WIND + lines)
    assert deck(output)[0] == approx(0.25)
    assert [row[2] for row in breaks(output)] == approx([100, 0, 40, 83.33], abs=0.01)


@pytest.mark.parametrize("edge", [50, 51], ids=["on the line", "just past it"])
def test_a_reentrant_wall_drags_the_shear_of_the_deck_beyond_it(frames, edge):
    corners = [(0, 0), (edge, 0), (edge, 30), (100, 30), (100, 60), (0, 60)]
    output = frames(head() + roof(corners) + WIND + wall("W", 0) + wall("M", 50, 0, 30) + wall("E", 100, 30, 60))
    assert collector(output, "M") == approx(5 / 2 + 5)
    assert deck(output) == approx((5 / 30, 0.2 * 50**2 / 8 / 30))


def test_an_opening_leaves_the_net_depth_and_the_chords_where_they_were(frames):
    output = frames(head() + roof() + hole((10, 15), (30, 45)) + WIND + ENDS)
    assert deck(output) == approx((8 / 30, 250 / 60))
    assert breaks(output) == [approx((10, 30, 8000 / 30, 8000 / 30 * 20 / 2))]
    assert warned(output) == {"subdiaphragm-needed"}
    assert not warned(frames(head() + roof() + hole((10, 15), (14, 25)) + WIND + ENDS))


def test_a_deck_that_an_opening_cuts_in_two_is_warned_of(frames):
    assert "diaphragm-severed" in warned(frames(head() + roof() + hole((10, 0), (14, 60)) + WIND + ENDS))


def test_a_collector_that_must_cross_a_court_is_warned_of(frames):
    corners = [(0, 0), (100, 0), (100, 20), (40, 20), (40, 40), (100, 40), (100, 60), (0, 60)]
    plan = head() + roof(corners) + WIND + wall("W", 0) + wall("S", 100, 0, 20)
    assert "collector-crosses-gap" in warned(frames(plan))
    assert "collector-crosses-gap" not in warned(frames(plan + wall("N", 100, 40, 60)))


def test_a_rigid_deck_is_one_beam_over_its_frames(frames):
    lines = "".join(wall(name, x, 0, 30, "stiffness = 1") for name, x in (("W", 0), ("M", 50), ("E", 100)))
    output = frames(head() + roof(more="") + WIND + lines)
    twisted = 0.75 * (20 / 3 + 20 * 15 / 100)  # load case 2
    assert deck(output) == approx((twisted / 60, (20 / 3) ** 2 / (2 * 0.2) / 60), rel=1e-3)
    assert collector(output, "M") == approx(20 / 3 / 2)


def test_an_open_front_puts_its_couple_in_the_side_frames(frames):
    sides = frame("S", (0, 0), (50, 0)) + frame("N", (0, 60), (50, 60))
    output = frames(head() + roof(more="") + WIND + wall("W", 0, more="stiffness = 1") + sides)
    cantilever = 0.75 * (0.2 * 50**2 / 2 + 20 * 15 / 2)  # past the side frames' ends, in load case 2
    assert deck(output) == approx((20 / 60, cantilever / 60))
    assert collector(output, "S") == approx(20 * 50 / 60 / 2)


def test_a_skew_wall_collects_along_its_own_line(frames):
    corners = [(0, 0), (90, 0), (110, 60), (0, 60)]
    lines = wall("W", 0) + frame("E", (90, 0), (100, 30), "") + frame("S", (0, 0), (90, 0), "")
    output = frames(head() + roof(corners) + WIND + lines + frame("N", (0, 60), (110, 60), ""))
    reaction = 22 * 55 / 95 / math.cos(math.atan(1 / 3))
    assert collector(output, "E") == approx(reaction / 2, rel=1e-3)
    assert "diaphragm-severed" not in warned(output)


def test_wind_is_the_envelope_of_its_cases_and_the_minimum(frames):
    output = frames(
        head("7-16") + roof() + '[wind]\nspeed = "60 mph"\nexposure = "B"\nenclosure = "enclosed"\n' + box()
    )
    assert deck(output) == approx((0.016 * 10 * 50 / 60, 0.16 * 100**2 / 8 / 60))


def test_a_canopy_on_one_wall_is_a_cantilever_and_needs_no_collector(frames):
    canopy = level(
        "C", 10, 'kind = "canopy"\nseismic_weight = "20 kip"\ndiaphragm = "flexible"', ring([(-10, 10), (0, 50)])
    )
    toml = head() + canopy + roof(more=FLEXIBLE) + seismic_table(STRONG, y=BRACED) + box()
    output = frames(toml, members="mark,level,type,start,end\nW,R,wall,A-1,A-2\n")
    assert deck(output, "seismic", "C") == approx((4 / 40, 4 * 5 / 40))  # the least Fpx, 0.2 × 20 kip
    assert collector(output, "West", "seismic", "C") == 0


def test_separate_areas_are_separate_beams(frames):
    outline = f"[{ring([(0, 0), (40, 60)])}, {ring([(60, 0), (80, 10)])}]"
    lines = wall("AW", 0) + wall("AE", 40) + wall("BW", 60, 0, 10) + wall("BE", 80, 0, 10)
    output = frames(head() + level("R", 20, FLEXIBLE, outline) + seismic_table(MILD, y="R = 2.5") + lines)
    per_area = 100 / 2600
    assert deck(output, "seismic") == approx((per_area * 20, per_area * 40**2 / 8))


def quake(frames, system=BRACED, site=STRONG, code="7-16", plan=None):
    plan = plan or roof(more=FLEXIBLE) + wall("W", 0, 0, 30) + wall("E", 100)
    return frames(head(code) + plan + seismic_table(site, y=system))


def test_seismic_forces_are_from_the_least_Fpx_and_collectors_take_overstrength_on_Fx(frames):
    output = quake(frames)
    assert deck(output, "seismic") == approx((100 / 60, 200 * 100 / 8 / 60))
    assert collector(output, "W", "seismic") == approx(50)
    assert collector(output, "W", "seismic_design") == approx(2 * 1000 / 6 / 4)


def test_the_upper_limit_bounds_Fpx_but_design_keeps_Fx(frames):
    output = quake(frames, "R = 2\nOmega0 = 2.5")
    assert deck(output, "seismic")[0] == approx(200 / 60)
    assert in_kips(output)["diaphragms"]["R"]["y"]["seismic"]["design"]["unit_shear"] == approx(250 / 60)
    assert collector(output, "W", "seismic_design") == approx(2.5 * 500 / 4)


@pytest.mark.parametrize(
    ("system", "site", "code", "force"),
    [
        (WOOD, STRONG, "7-22", 50),
        (WOOD, STRONG + 'irregularities = ["H2"]', "7-16", 1.25 * 50),
        (BRACED, STRONG + 'irregularities = ["H2"]', "7-16", 2 * 1000 / 6 / 4),
        ('system = "light-frame cold-formed steel shear wall"', STRONG, "7-16", 50),
        ('system = "light-frame cold-formed steel shear wall"', STRONG, "7-22", 3 * 1000 / 6.5 / 4),
        ("R = 2.5", MILD + 'irregularities = ["H2"]', "7-10", 100 / 4),
    ],
)
def test_what_a_collector_takes_by_system_category_and_irregularity(frames, system, site, code, force):
    assert collector(quake(frames, system, site, code), "W", "seismic_design") == approx(force)


@pytest.mark.parametrize(("notch", "factor"), [((80, 48), 1.25), ((80, 52), 1)])
def test_a_reentrant_corner_of_the_outline_raises_the_connections(frames, notch, factor):
    x, y = notch
    plan = roof([(0, 0), (100, 0), (100, y), (x, y), (x, 60), (0, 60)], FLEXIBLE) + wall("W", 0) + wall("E", 100, 0, y)
    design = in_kips(quake(frames, plan=plan))["diaphragms"]["R"]["y"]["seismic"]["design"]
    assert design["connection"] == approx(factor * design["unit_shear"])


@pytest.mark.parametrize(("code", "factor"), [("7-10", 1.3), ("7-16", 2), ("7-22", 2)])
def test_a_frame_that_stops_loads_the_deck_with_its_shear(frames, code, factor):
    plan = stories(2, FLEXIBLE) + wall("W", 0, 0, 30) + wall("E", 100) + wall("M", 50, 0, 20, 'levels = "2"')
    output = quake(frames, code=code, plan=plan)
    stopping = 2000 / 6 * 2 / 3 / 2
    assert deck(output, "seismic", "1") == approx(((100 + stopping / 2) / 60, (2500 + stopping * 25) / 60))
    assert collector(output, "M", "seismic", "1") == approx(stopping * 40 / 60)
    design = in_kips(output)["diaphragms"]["1"]["y"]["seismic"]["design"]
    assert design["unit_shear"] == approx((100 + factor * stopping / 2) / 60)
    assert collector(output, "W", "seismic_design", "1") == approx(2 * (1000 / 6 + stopping) / 2 / 2)


def test_a_frame_that_moves_along_its_line_drags_all_its_shear(frames):
    lines = wall("Up", 0, 40, 60, 'levels = "2"') + wall("W", 0, 0, 20, 'levels = "1"') + wall("E", 100)
    output = frames(head() + stories(2, FLEXIBLE) + WIND + lines)
    assert collector(output, "W", at="1") == approx(6 + 12 * 40 / 60)


def test_alike_stories_transfer_nothing_and_a_rigid_deck_takes_accidental_torsion(frames):
    lines = wall("W", 0, 0, 30, "stiffness = 1") + wall("E", 100, more="stiffness = 1")
    output = quake(frames, plan=stories(3) + lines)
    assert deck(output, "seismic", "1")[0] == approx(0.55 * 200 / 60)
    assert collector(output, "W", "seismic", "1") == approx(0.55 * 200 / 2)


def random_building(rng):
    x, y = rng.randrange(30, 80), rng.randrange(20, 45)
    shapes = [BOX, [(0, 0), (100, 0), (100, y), (x, y), (x, 60), (0, 60)], [(0, 0), (100, 0), (x, 60), (0, 60)]]
    toml = head(rng.choice(["7-10", "7-16", "7-22"]))
    for number in (1, 2):
        kind = f'seismic_weight = "{rng.randrange(100, 900)} kip"\ndiaphragm = "{rng.choice(["rigid", "flexible"])}"'
        toml += level(number, 12 * number, kind, ring(rng.choice(shapes)))
    toml += frame("W", (0, 0), (0, y)) + frame("E", (x, 0), (x, 15)) + frame("S", (x, 0), (0, 0))
    toml += frame("N", (0, 60), (20, 60))
    for number in range(rng.randrange(4)):
        start, turn = (rng.randrange(5, 28), rng.randrange(10, 50)), math.radians(rng.choice([0, 90, 270, 25, 110]))
        end = (round(start[0] + 9 * math.cos(turn), 6), round(start[1] + 9 * math.sin(turn), 6))
        more = f'stiffness = {rng.uniform(0.2, 3)}\nlevels = "{rng.choice(["1", "2", "1..2"])}"'
        toml += frame(f"F{number}", start, end, more + rng.choice(["", '\nkind = "moment"']))
    dual = 'system = "dual special moment frame and special concrete shear wall"'
    site = "SDS = 0.45\nSD1 = 0.18\nS1 = 0.1\n"
    return (
        toml
        + seismic_table(site, x=BRACED, y=dual)
        + '[wind]\nspeed = "115 mph"\nexposure = "C"\nenclosure = "enclosed"\n'
    )


@pytest.mark.parametrize("seed", range(8))
def test_every_diagram_closes_in_random_buildings(frames, seed):
    output = frames(random_building(random.Random(seed)))
    for diagram in blocks(output, "collectors", BeamDiagram):
        assert np.array(diagram.curves[0].upper)[[0, -1]] == approx([0, 0], abs=0.01)
    for diagram in blocks(output, "diaphragms", BeamDiagram):
        for curve in (diagram.curves[0], diagram.curves[-1]):
            ends = np.array([curve.upper, curve.lower])[:, [0, -1]]
            assert abs(ends).max() <= 1e-4 * max(*curve.upper, -min(curve.lower))


@pytest.mark.parametrize(
    ("key", "label", "kind"),
    [
        ("diaphragms.2.y.wind.unit_shear", "Diaphragm of level 2, along y, wind: unit shear", Kind.LINE_LOAD),
        ("frames.W.collector.seismic_design.2", "Frame W: design seismic collector force at level 2", Kind.FORCE),
    ],
)
def test_labels(key, label, kind):
    assert describe(FramesResults, key.split(".")) == (label, kind)
