"""Frames under their combinations, against a published example, closed forms and statics. In pounds and feet."""

import math

import numpy as np
import pytest

from calcbook import storage
from calcbook.errors import CalculationError
from calcbook.steps.frame_forces.calc import members
from calcbook.steps.frame_forces.records import RECORD
from calcbook.units import KIP
from samples.framed_bays import CHEVRON, FIXED, MOMENT, Bays, frame, row

STEEL = '[steel]\ncode = "AISC 360-22"\nmethod = "{}"\n'
UNIFORM = ["2/B?0,D,1 klf,", "2/B?0,L,2 klf,"]
SLIGHT = {"weight": 0.001, "SDS": 0.2}  # so that gravity is all but alone
BRACED = {"system": "steel special concentrically braced frame"}


def example_c1(folder, method="lrfd", lean=1.0, **more):
    """AISC Design Example C.1A: a pinned portal, with three bays' worth of load on it and on a leaning column."""
    loads = ["2/B?0,D,0.4 klf,", "2/B?0,L,1.2 klf,"]
    for case, line in (("D", 0.4), ("L", 1.2)):
        loads += [f"2/C?{n},{case},{15 * line} kip," for n in (0, 1)] + [f"2/L?,{case},{60 * line * lean} kip,"]
    leaning = [row("LS", 2, "column", "W12x65", (15, 15)), row("LN", 2, "column", "W12x65", (15, 25))]
    sections = {"column": "W12x65", "beam": "W18x40", "heights": (20,)}
    return Bays(folder, MOMENT, loads=loads, rows=leaning, toml=STEEL.format(method), **sections, **(SLIGHT | more))


def test_the_aisc_example_by_lrfd(tmp_path):
    found = example_c1(tmp_path)
    worst = max(found.rows("2/CS1", "2:"), key=lambda each: abs(each.M[-1]))
    assert (worst.P[0], abs(worst.M[-1])) == pytest.approx((72.6 * KIP, 127 * KIP), rel=0.01)
    base = max(found.base("2/CS1", "2:"), key=lambda each: each.P)
    assert (base.P, base.shear[0]) == pytest.approx((72.6 * KIP, 6.26 * KIP), rel=0.01)
    assert found.record.results.frame_forces.amplification == pytest.approx(0.290 / 0.181, rel=0.03)


def test_asd_is_analyzed_at_1_6_times_its_loads(tmp_path):
    found, by_lrfd = example_c1(tmp_path / "asd", "asd"), example_c1(tmp_path / "lrfd")
    assert max(each.P[0] for each in found.rows("2/CS1", "2:")) == pytest.approx(48.4 * KIP, rel=0.005)
    # Drift grows by 1 / (1 − P / Pe), and P is 1.6 × 192 kips in place of 288.
    shares = [1 - 1 / each.record.results.frame_forces.amplification for each in (found, by_lrfd)]
    assert shares[0] / shares[1] == pytest.approx(307.2 / 288, rel=0.01)


def test_notional_loads_join_the_lateral_combinations_once_drift_grows_past_1_7(tmp_path):
    def shear(found):
        return max(each.shear[0] for each in found.base("2/CS0", "7:")) + max(
            each.shear[0] for each in found.base("2/CS1", "7:")
        )

    assert abs(shear(example_c1(tmp_path / "stout"))) < 5
    assert shear(example_c1(tmp_path / "soft", lean=1.6)) > 0.002 * 0.86 * (24 + 38.4) * KIP


def test_a_frame_that_the_building_buckles_is_named(tmp_path):
    with pytest.raises(
        CalculationError, match=r'Frame "[SN]" is unstable under level "2".*LRFD combination 2: 1.2D \+ 1.6L'
    ):
        example_c1(tmp_path, lean=5)


def test_beside_a_line_of_unknown_stiffness_a_frame_keeps_its_drift_and_its_p_delta(tmp_path):
    keys = {"diaphragm": "flexible", "loads": ["2/CS0,D,200 kip,", "2/CS1,D,200 kip,"], "weight": 100}
    found = Bays(tmp_path, MOMENT, north='levels = "2"', **keys)
    assert found.drift().elastic is None
    # B2 of Appendix 8 for the frame's own 560 kips, with RM from 1 down to 0.85.
    least, most = (1 / (1 - 560 * found.drift().design / 5.5 / 0.8 / (RM * 6.25 * 14)) for RM in (1, 0.85))
    assert least < found.record.results.frame_forces.amplification < most


def test_a_column_that_buckles_between_its_floors_fails_and_the_build_goes_on(tmp_path):
    found = Bays(tmp_path, CHEVRON, column="W6x9", loads=["2/CS0,D,200 kip,"], **BRACED)
    assert found.forces.members["2/CS0"].buckles
    assert not found.forces.members["2/CS1"].buckles


def test_a_column_past_half_its_squash_load_sheds_moment(tmp_path):
    found = Bays(tmp_path, loads=["2/C?0,D,700 kip,"], weight=50, SDS=0.5, heights=(10,), beam="W36x150")
    heavy, light = (max(abs(each.M[0]) for each in found.rows(key, "6:")) for key in ("2/CS0", "2/CS1"))
    share = 1.3 * 700 / (50 * 26.5)
    assert 0.9 * 4 * share * (1 - share) < heavy / light < 1.05 * 4 * share * (1 - share)


@pytest.mark.parametrize("beams", [[(0, 30)], [(30, 0)]])
def test_a_beam_keeps_its_statics_whichever_way_it_is_drawn(tmp_path, beams):
    at = 10 if beams[0][0] == 0 else 20
    found = Bays(tmp_path, beams=beams, loads=[f"2/B?0,D,30 kip,{at} ft"], **SLIGHT)
    beam = found.forces.members["2/BS0"]
    forces, under = found.rows("2/BS0", "1:")[0], beam.stations.index(at)
    chord = forces.M[0] + (forces.M[-1] - forces.M[0]) * at / 30
    assert forces.M[under] - chord == pytest.approx(1.4 * 30 * KIP * 10 * 20 / 30, rel=0.005)
    assert forces.V[under] - forces.V[under + 1] == pytest.approx(1.4 * 30 * KIP, abs=2)
    near = forces.M[0] if at == 10 else forces.M[-1]
    assert near == pytest.approx(-abs(found.rows("2/CS0", "1:")[0].M[-1]), rel=0.01)
    assert near < min(forces.M[1:-1])
    assert beam.is_continuous


def test_continuity_moves_load_to_the_middle_column_and_loses_none(tmp_path):
    loads = ["2/B?0,D,2 klf,", "2/B?1,D,2 klf,"]
    found = Bays(tmp_path, MOMENT, xs=(0, 30, 60), column="W8x31", beam="W30x90", loads=loads, **SLIGHT)
    reactions = [np.mean([each.P for each in found.base(f"2/CS{n}", "1:")]) for n in range(3)]
    assert sum(reactions) == pytest.approx(1.4 * 120 * KIP, rel=0.002)
    assert 1.2 < reactions[1] / (1.4 * 60 * KIP) < 1.25  # a beam on three knife edges gives 1.25
    assert "frame-base-exceeds-schedule" in {each.name for each in found.output.notes.warnings}


def test_one_beam_over_three_columns_is_the_same_as_two(tmp_path):
    shared = {"xs": (0, 30, 50), "weight": 100}
    two = Bays(tmp_path / "two", loads=[*UNIFORM, "2/B?1,D,1 klf,", "2/B?1,L,2 klf,"], **shared)
    one = Bays(tmp_path / "one", beams=[(0, 50)], loads=UNIFORM, **shared)
    for n in range(3):
        ours, theirs = (each.record.results.frame_forces.bases[f"2/CS{n}"]["lrfd"] for each in (one, two))
        assert pytest.approx((theirs.M, theirs.V), rel=0.005) == (ours.M, ours.V)
        assert pytest.approx(two.base(f"2/CS{n}", "7:")[0].P, rel=0.005) == one.base(f"2/CS{n}", "7:")[0].P


def test_a_beam_that_runs_on_past_its_frame_cannot_pass_and_no_load_is_lost(tmp_path):
    rows = [row(f"X{side}", 2, "column", "W14x90", (50, y)) for side, y in (("S", 0), ("N", 40))]
    found = Bays(tmp_path, CHEVRON, beams=[(0, 50)], rows=rows, loads=UNIFORM, **SLIGHT, **BRACED)
    assert "runs on" in found.forces.members["2/BS0"].gaps[0]
    takedown = found.outputs["combinations"].record.results.members
    dead = sum(takedown[f"2/CS{n}"].figures.service["D"].P for n in (0, 1))
    assert sum(found.base(f"2/CS{n}", "1:")[0].P for n in (0, 1)) == pytest.approx(1.4 * dead, rel=0.003)


def test_alternate_spans_bend_the_middle_column(tmp_path):
    found = Bays(tmp_path, xs=(0, 30, 60), loads=["2/B?0,L,2 klf,", "2/B?1,L,2 klf,"], **SLIGHT)
    worst = max(found.rows("2/CS1", "2:"), key=lambda each: abs(each.M[-1]))
    assert "spans loaded" in worst.case
    assert 0.4 < abs(worst.M[-1]) / (1.6 * 2 * KIP * 30**2 / 12) < 1
    assert worst.P[0] > 1.6 * 60 * KIP


@pytest.mark.parametrize(("ends", "tip"), [((0, 38), 38), ((38, 0), 0)])
def test_a_cantilever_bends_the_frame(tmp_path, ends, tip):
    found = Bays(tmp_path, MOMENT, beams=[ends], loads=[f"2/B?0,D,10 kip,{tip} ft"], **SLIGHT)
    beam, forces = found.forces.members["2/BS0"], found.rows("2/BS0", "1:")[0]
    root = beam.stations.index(abs(tip - 8))
    outer, inner = (forces.M[root + 1], forces.M[root]) if tip else (forces.M[root], forces.M[root + 1])
    assert outer == pytest.approx(-14 * KIP * 8)
    assert inner - outer == pytest.approx(abs(found.rows("2/CS1", "1:")[0].M[-1]), rel=0.02)
    assert pytest.approx(14 * KIP * 38 / 30, rel=0.005) == found.base("2/CS1", "1:")[0].P


@pytest.mark.parametrize("diaphragm", ["rigid", "flexible"])
def test_a_chevron(tmp_path, diaphragm):
    found = Bays(tmp_path, CHEVRON, weight=600, diaphragm=diaphragm, loads=UNIFORM, **BRACED)
    shear = 1.3 * 50 * KIP * (1.1 if diaphragm == "rigid" else 1)  # with ρ, and 5% of 40 ft over the frames' 40 ft
    brace, diagonal = found.forces.members["2/S-BR1"], math.hypot(15, 14)
    pushed, pulled = max(each.P[0] for each in brace.forces), min(each.P[0] for each in brace.forces)
    props = [1.25 * 15 * KIP * load / 2 * diagonal / 14 for load in (1.4 + 2, 0.7)]  # the beam as on three supports
    assert 0.9 * props[0] < pushed - shear / 2 * diagonal / 15 < props[0]
    assert pulled == pytest.approx(props[1] - shear / 2 * diagonal / 15, rel=0.03)
    beam = found.forces.members["2/BS0"]
    assert max(max(each.P) for each in beam.forces) == pytest.approx(shear / 2, rel=0.02)
    alone = max(beam.forces, key=lambda each: max(each.M))
    assert members.UNBRACED in alone.case
    hung = 1.2 * 27.48 * diagonal  # half of each brace
    assert max(alone.M) == pytest.approx((1.2 + 3.2) * KIP * 30**2 / 8 + hung * 30 / 4, rel=0.002)
    assert max(alone.V) == pytest.approx((1.2 + 3.2) * KIP * 15 + hung / 2, rel=0.002)
    assert max(each.P[0] for each in brace.overstrength) > pushed


@pytest.mark.parametrize("braces", ["chevron", "diagonal", "x"])
def test_a_braced_frame_overturns_its_bases_as_statics_says(tmp_path, braces):
    found = Bays(tmp_path, CHEVRON.replace("chevron", braces), weight=600, diaphragm="flexible", **BRACED)
    loads = [each.P for each in found.forces.bases["2/CS0"].forces["lrfd"] if each.combination.startswith("7:")]
    assert (max(loads) - min(loads)) / 2 == pytest.approx(1.3 * 50 * KIP * 14 / 30, rel=0.01)


def test_rods_take_tension_alone(tmp_path):
    keys = 'kind = "braced"\nbraces = "x"\nbrace_section = "1.5 in rod"\ntension_only = true'
    found = Bays(
        tmp_path, keys, weight=60, heights=(14, 28), column="W8x31", diaphragm="flexible", loads=UNIFORM, **BRACED
    )
    for key in ("2/S-BR1", "2/S-BR2"):
        forces = [each.P[0] for each in found.forces.members[key].forces]
        assert max(forces) <= 0
        assert -min(forces) == pytest.approx(1.3 * 10 * KIP * math.hypot(30, 14) / 30, rel=0.03)
        assert not found.forces.members[key].buckles


def boxed(folder, keys, loads=("2/C?0,D,100 kip,",)):
    """With frames W and E along y, on the same four columns."""
    rows = [row(name, 2, "girder", "W24x55", (x, 0), (x, 40)) for name, x in (("BW", 0), ("BE", 30))]
    toml = frame("W", (0, 0), (0, 40), keys) + frame("E", (30, 0), (30, 40), keys)
    return Bays(
        folder, rows=rows, toml=toml + '[seismic.y]\nsystem = "steel special moment frame"\n', loads=loads, SDS=0.8
    )


def test_a_shared_column_takes_both_frames_and_its_gravity_load_once(tmp_path):
    found = boxed(tmp_path, FIXED)
    column = found.forces.members["2/CS0"]
    assert column.frames == ("S", "W")
    assert pytest.approx(140 * KIP, rel=0.005) == found.base("2/CS0", "1:")[0].P
    both = max(column.forces, key=lambda each: abs(each.M[0]) + abs(each.My[0]))
    assert min(abs(both.M[0]), abs(both.My[0])) > 0.25 * max(abs(both.M[0]), abs(both.My[0]))
    base = max(found.base("2/CS0", "6:"), key=lambda each: each.P)
    assert max(each.P[0] for each in column.forces if each.combination.startswith("6:")) == pytest.approx(base.P, abs=2)
    # The most pressed corner is the one that the building is pushed toward, along both axes.
    assert max(*base.shear, *base.moment) < 0


def test_a_stated_frame_on_the_same_column_brings_its_overturning(tmp_path):
    found = boxed(tmp_path, 'stiffness = "300 kip/in"')
    takedown = found.outputs["combinations"].record.results.members["2/CS0"].figures.envelopes["lrfd"].P
    assert max(each.P[0] for each in found.forces.members["2/CS0"].forces) >= takedown.max


def test_the_moment_frames_of_a_dual_system_take_their_quarter(tmp_path):
    rows = [row(f"CM{n}", 2, "column", "W14x90", (x, 20)) for n, x in enumerate((0, 30))]
    rows.append(row("BM", 2, "girder", "W24x55", (0, 20), (30, 20)))
    system = "dual special moment frame and special concentrically braced frame"
    found = Bays(tmp_path, CHEVRON, rows=rows, toml=frame("M", (0, 20), (30, 20), MOMENT), system=system, weight=700)
    shear = sum(max(abs(each.V[0]) for each in found.forces.members[f"2/CM{n}"].forces) for n in (0, 1))
    assert shear == pytest.approx(1.3 * 0.25 * 100 * KIP, rel=0.02)


def test_the_cases_that_are_dropped_govern_nothing(tmp_path, monkeypatch):
    loads = [f"{level}/B?{n},{case},{2 + n} klf," for level in (2, 3) for n in (0, 1) for case in "DL"]
    keys = {"xs": (0, 30, 50), "heights": (14, 27), "loads": loads, "weight": 150}
    few = Bays(tmp_path / "few", **keys).forces.members
    monkeypatch.setattr(members, "_can_govern", lambda _, effects, **__: np.ones(effects.shape[2], dtype=bool))
    for key, member in Bays(tmp_path / "all", **keys).forces.members.items():
        assert len(few[key].forces) < len(member.forces)
        for arm in (0, 0.2, 1, 5, 100):
            ours, theirs = (
                max(max(each.P) * arm + max(map(abs, each.M)) for each in one.forces) for one in (few[key], member)
            )
            assert ours == pytest.approx(theirs, rel=0.002)


def test_alike_frames_share_a_sheet_and_the_record_can_be_stored(tmp_path):
    found = Bays(tmp_path, loads=UNIFORM, units="SI")
    assert [sheet.title for sheet in found.output.report.sheets if sheet.blocks] == [
        "Story drift and stability",
        "Analysis of frames S, N",
    ]
    assert storage.decode(storage.encode(found.record), RECORD) == found.record
