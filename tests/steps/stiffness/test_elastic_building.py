"""Frames of known stiffness together: their sharing, periods, soft stories and dual systems."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from calcbook.errors import InputError
from calcbook.model.frames import moved
from calcbook.standards.asce7.seismic_irregularity import EXTREME_SOFT, SOFT, soft_story
from samples.frames import ALONG_X, FIXED, MOMENT, bents, braced, pair
from samples.seismic import FLEXIBLE, MILD, PODIUM, STRONG, box, frame, head, level, seismic_table, stories

WIND = '[wind]\nspeed = "115 mph"\nexposure = "C"\nenclosure = "enclosed"\n'


def springs(*kips_per_inch):
    """A box of four alike frames; each axis has twice these stiffnesses, story by story."""
    keys = "stiffness = { " + ", ".join(f'{n} = "{k} kip/in"' for n, k in enumerate(kips_per_inch, 1)) + " }"
    return box(keys, keys)


def test_stiffnesses_with_units_share_as_relative_ones_do(analyzed):
    toml = stories(2) + seismic_table(STRONG, y="R = 5") + WIND
    relative = analyzed(toml + box("stiffness = 1.5"), "").results
    real = analyzed(toml + box('stiffness = "1500 kip/in"', 'stiffness = "1000 kip/in"'), "").results
    for name, figures in relative["frames"].items():
        for hazard in ("wind", "seismic"):
            assert real["frames"][name][hazard] == approx(figures[hazard])
    for name, figures in relative["lateral"]["y"]["torsion"].items():
        assert real["lateral"]["y"]["torsion"][name] == approx(figures)


@pytest.mark.parametrize("more", ['seismic_weight = "1000 kip"', FLEXIBLE])
def test_the_period_of_a_uniform_shear_building(analyzed, more):
    omega = 2 * math.sqrt(2 * 400 * 386.089 / 1000) * math.sin(math.pi / (2 * (2 * 4 + 1)))
    toml = stories(4, more) + ALONG_X + springs(*[400] * 4) + WIND + '[wind.y]\nfrequency = "model"\ndamping = 0.01\n'
    found = analyzed(toml, "")
    assert found.results["seismic"]["x"]["T_model"] == approx(2 * math.pi / omega, rel=1e-5)
    stated = analyzed(toml.replace('"model"', f'"{omega / (2 * math.pi)} Hz"'), "")
    assert found.results["wind"]["y"]["G"] == approx(stated.results["wind"]["y"]["G"], rel=1e-5)
    assert found.results["wind"]["y"]["G"] != approx(0.85)


@pytest.mark.parametrize(("k", "is_capped"), [(4000, False), (100, True)])
def test_the_models_period_is_used_within_the_cap(analyzed, k, is_capped):
    toml = stories(1) + seismic_table(STRONG, x='R = 5\nperiod = "model"') + springs(k)
    own = 2 * math.pi * math.sqrt(1000 / 386.089 / (2 * k))
    assert analyzed(toml, "").results["seismic"]["x"]["T"] == approx(1.4 * 0.02 * 12**0.75 if is_capped else own, 1e-5)


@pytest.mark.parametrize("table", [seismic_table(MILD, x='R = 5\nperiod = "model"'), WIND + 'x.frequency = "model"\n'])
def test_relative_stiffnesses_give_no_period(analyzed, table):
    with pytest.raises(InputError, match="no model"):
        analyzed(stories(1) + table + box(), "")


def test_each_stage_of_a_podium_building_has_its_own_period(analyzed):
    figures = analyzed(stories(2) + seismic_table(MILD, y="R = 5") + PODIUM + springs(9000, 300), "").results["seismic"]
    for portion, k in (("upper", 600), ("podium", 18_000)):
        assert figures["y"][portion]["T_model"] == approx(2 * math.pi * math.sqrt(1000 / 386.089 / k), rel=1e-5)


def test_a_frame_on_a_podium_hands_down_its_overturning_amplified_and_may_not_run_through(analyzed):
    lines = "".join(frame(f"F{x}", (x, 0), (x, 60), MOMENT + 'levels = "2"') for x in (0, 100))
    rows = "".join(bents(f"F{x}", "1..2", [(x, 0), (x, 60)]) for x in (0, 100))
    walls = "".join(frame(f"W{x}", (x, 0), (x, 60), 'stiffness = "9000 kip/in"\nlevels = "1"') for x in (40, 60))
    toml = stories(2, FLEXIBLE) + seismic_table(MILD, y="R = 5") + PODIUM
    found = analyzed(toml + lines + walls, rows, "combinations").results
    moment = found["frames"]["F0"]["overturning"]["seismic"]["2"]
    assert found["foundations"]["F0C0"]["service"]["E"]["P_max"] == approx(2 * moment / 60)
    with pytest.raises(InputError, match='"F0" runs through the top of the podium'):
        analyzed(toml + lines.replace('levels = "2"', 'base = "fixed"'), rows)
    labeled = analyzed(toml + lines.replace('levels = "2"', ""), rows)
    assert "top of the podium" in labeled.warnings["frame-not-analyzed"]
    assert labeled.results["frames"]["F0"]["overturning"]["seismic"]["2"] == approx(moment)


@pytest.mark.parametrize(
    ("of_next", "of_three", "kind"),
    [
        (0.7, 0.8, ""),
        (0.69, None, SOFT),
        (1, 0.79, SOFT),
        (0.6, 0.7, SOFT),
        (0.59, 1, EXTREME_SOFT),
        (1, 0.69, EXTREME_SOFT),
    ],
)
def test_the_limits_of_a_soft_story(of_next, of_three, kind):
    assert soft_story(of_next, of_three) == kind


def test_a_soft_story_bars_the_procedure_until_7_22_and_an_extreme_one_the_building_in_category_e(analyzed):
    toml = stories(3) + seismic_table(STRONG, x="R = 5")
    with pytest.raises(InputError, match=r'not permitted.*under level "1": its stiffness is 65% of that of the story'):
        analyzed(toml + springs(650, 1000, 1000), "")
    found = analyzed(toml + springs(650, 1000, 1000), "", heading=head("7-22"))
    assert '"V1a"' in found.warnings["unlisted-irregularity"]
    assert found.results["lateral"]["x"]["stiffness"] == approx({"1": 1300, "2": 2000, "3": 2000})
    with pytest.raises(InputError, match=r"extreme soft story\) is not permitted in seismic design category E"):
        analyzed(toml.replace("S1 = 0.5", "S1 = 0.8") + springs(550, 1000, 1000), "", heading=head("7-22"))
    flexible = analyzed(stories(3, FLEXIBLE) + seismic_table(STRONG, x="R = 5") + springs(650, 1000, 1000), "")
    assert "soft-story-may-bar" in flexible.warnings


@pytest.mark.parametrize(
    ("toml", "lines"),
    [
        (stories(2) + seismic_table(STRONG, x="R = 5"), springs(500, 1000)),
        # The tall story drifts 1.8 times as far as the next, but less for its height.
        (level(1, 24) + level(2, 36) + level(3, 48) + seismic_table(STRONG, x="R = 5"), springs(650, 1000, 1000)),
        (stories(4) + seismic_table(STRONG + 'main_roof = "3"', x="R = 5"), springs(1000, 1000, 1000, 9000)),
    ],
    ids=["two stories", "even drift ratios", "a penthouse"],
)
def test_what_excuses_a_soft_story(analyzed, toml, lines):
    assert "unlisted-irregularity" not in analyzed(toml + lines, "").warnings


def test_a_dual_systems_moment_frames_are_analyzed_alone_under_a_quarter(analyzed):
    system = seismic_table(STRONG, x='system = "dual special moment frame and special concentrically braced frame"')
    tables, rows = pair(MOMENT, "1..2")
    for name, y in (("B", 0), ("D", 60)):
        tables += frame(name, (50, y), (80, y), braced("x"))
        rows += bents(name, "1..2", [(50, y), (80, y)])
    found = analyzed(stories(2) + system + tables, rows)
    assert found.results["frames"]["S"]["seismic"]["1"] * 1000 == approx(found.shear("1") / 4 * (0.5 + 3 / 60))
    analysis = found.record("frames").analyses["seismic"]
    (alone, _), *_ = next(case for case in analysis.cases if case.scope == "moment frames").parts
    assert sum(analysis.actions[alone].on_frames["N"]) == approx(found.shear("1") / 8)
    assert not any(analysis.actions[alone].on_frames["B"])


def mixed_building(seed):
    """Any mix of decks, with a canopy, stated frames, and a frame that stops on a floor."""
    rng = random.Random(seed)
    decks = [
        f'seismic_weight = "{rng.randint(200, 900)} kip"\ndiaphragm = "{rng.choice(["rigid", "flexible"])}"'
        for _ in range(4)
    ]
    canopy = level("C", 18, 'kind = "canopy"\nseismic_weight = "30 kip"', '["(0 ft, -10 ft)", "(60 ft, 0 ft)"]')
    toml = level(1, 12, decks[0]) + canopy + "".join(level(n, 12 * n, decks[n - 1]) for n in (2, 3, 4))
    lines = {
        "S": [(0, 0), (30, 0), (60, 0)],
        "N": [(70, 60), (40, 60)],
        "W": [(0, 20), (0, 45)],
        "K": [(95, 10), (100, 50)],
    }
    rows = ""
    for name, points in lines.items():
        toml += frame(name, points[0], points[-1], rng.choice([MOMENT, FIXED, braced(), braced("diagonal")]))
        rows += bents(name, "1..4", points)
    toml += frame("Low", (40, 30), (60, 30), 'stiffness = "300 kip/in"\nlevels = "1..2"')
    toml += frame("High", (50, 20), (50, 40), 'stiffness = "200 kip/in"\nlevels = "3..4"')
    return toml + seismic_table(MILD, x="R = 3", y="R = 3") + WIND, rows


@pytest.mark.parametrize("seed", range(4))
def test_the_stiffness_method_on_the_record_gives_the_same_answer(analyzed, seed):
    found = analyzed(*mixed_building(seed))
    for analysis in found.record("frames").analyses.values():
        building, parts = analysis.building, {}
        for name, tied in building.frames.items():
            ties = np.array([[moved(each, unit) for unit in np.eye(building.size)] for each in tied.ties])
            own = tied.stiffness or np.linalg.inv(found.record("stiffness").responses[name][0].sways)
            parts[name] = ties, np.array(own)
        whole = sum(ties.T @ own @ ties for ties, own in parts.values())
        for action in analysis.actions.values():
            moves, scale = np.linalg.solve(whole, action.forces), max(map(abs, action.forces))
            assert action.displacements == approx(moves, abs=1e-7 * abs(moves).max())
            for name, (ties, own) in parts.items():
                assert action.on_frames[name] == approx(own @ ties @ moves, abs=1e-6 * scale)


@pytest.mark.parametrize(("system", "warns"), [("moment frame", True), ("concentrically braced frame", False)])
def test_braces_do_not_quietly_take_a_moment_frames_r(analyzed, system, warns):
    tables, rows = pair(braced())
    found = analyzed(stories(1) + seismic_table(STRONG, x=f'system = "steel special {system}"') + tables, rows)
    assert ("braces-in-moment-system" in found.warnings) == warns


@pytest.mark.parametrize("keys", ["", 'method = "envelope"\n'])
def test_the_centered_wind_action_has_the_reported_level_forces(analyzed, keys):
    """The upper story is set back on one side, so the two senses differ."""
    levels = level(1, 12) + level(2, 24, outline='["A-1", "(50 ft, 40 ft)"]')
    found = analyzed(levels + WIND + keys + springs(400, 400), "")
    for axis in "xy":
        shear = found.record("wind").axes[axis].shear / 1000
        assert abs(found.drift("1", axis, "wind")) * 12 == approx(shear / 800)
