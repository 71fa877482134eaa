"""Component wind on beams and walls, against ASCE 7-16 Figs. 30.3-1 and 30.3-2A worked by hand."""

import math

import pytest
from msgspec.structs import replace
from pytest import approx

from builder import output_of, results_of
from calcbook.document import Table
from calcbook.model.channels import COMPONENT_UP
from calcbook.model.loads import Load
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.load_tables import incoming_tables
from framings import level, ring, row, write
from samples.combinations import combined_of, equations_of, sheets_of

WIND = '[wind]\nspeed = "115 mph"\nexposure = "C"\nenclosure = "enclosed"\n'
ROOF = '[loads.floor]\ndead = "10 psf"\ncollateral = "5 psf"\nroof_live = "20 psf"\nconcentrated = "0 lb"\n'
QH = 0.00256 * 2.01 * (20 / 900) ** (2 / 9.5) * 0.85 * 115**2
CURVES = {"1": (-1.7, -1.0), "2": (-2.3, -1.4), "3": (-3.2, -1.4), "4": (-0.99, -0.72), "5": (-1.26, -0.72)}


def suction(zone, area):
    first, last = CURVES[zone]
    return QH * (first + (last - first) * math.log10(area / 10) / math.log10(50) - 0.18)


def joists(folder, *, spacing=6, load="", more=()):
    """60 ft by 48 ft and 20 ft high, so zone 2 is 12 ft wide and the rest is zone 1. J24 is the middle joist."""
    rows = [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 30, 60) for y in (0, 48)]
    rows += [row(f"G{x}", "girder", (x, 0), (x, 48)) for x in (0, 30, 60)]
    for y in range(0, 49, spacing):
        rows += [row(f"J{y}", "joist", (0, y), (30, y)), row(f"K{y}", "joist", (30, y), (60, y))]
    return write(folder, ROOF + load + level(elevation=20) + WIND, [*rows, *more])


def test_a_joist_takes_each_zone_along_its_length(tmp_path):
    folder = joists(tmp_path)
    joist = results_of(folder)["members"]["2/J24"]
    edge, field = 6 * suction("2", 300), 6 * suction("1", 300)
    start = (edge * 12 * 24 + field * 18 * 9) / 30
    end = edge * 12 + field * 18 - start
    assert joist["components"]["area"] == approx(300)
    assert joist["service"]["W"]["M"] == approx(end**2 / (2 * field) / 1000, rel=2e-3)
    lifts = [each["lrfd"]["min"] for each in joist["factored_reactions"]]
    assert lifts == approx([(0.9 * 900 + force) / 1000 for force in (start, end)], rel=2e-3)
    assert joist["factored_reactions"][0]["asd"]["min"] == approx(0.6 * (900 + start) / 1000, rel=2e-3)
    worked = equations_of(folder, "2/J24")
    assert (worked["A"], worked["p"], worked["R_u,min"]) == approx((300, edge / 6, 810 + start), rel=2e-3)


def test_supports_and_foundations_keep_the_main_system(tmp_path, monkeypatch):
    found = results_of(joists(tmp_path))
    monkeypatch.setattr("calcbook.steps.components.calc.beams.LARGEST_COMPONENT", 0)
    main = results_of(tmp_path)
    assert all(found[key] == main[key] for key in ("foundations", "totals"))
    assert found["members"]["2/G0"] == main["members"]["2/G0"]
    assert found["members"]["2/J24"]["reactions"] == main["members"]["2/J24"]["reactions"]
    assert found["members"]["2/J24"]["service"]["W"]["M"] < 1.2 * main["members"]["2/J24"]["service"]["W"]["M"]


def test_over_700_square_feet_is_no_component(tmp_path):
    members = results_of(joists(tmp_path, spacing=24))["members"]
    assert "components" not in members["2/J24"]
    assert members["2/J0"]["components"]["area"] == approx(30 * 12)


def test_a_stated_pressure_is_kept(tmp_path):
    joist = results_of(joists(tmp_path, load='wind_up = "12 psf"\n'))["members"]["2/J24"]
    assert joist["service"]["W"]["M"] == approx(-0.012 * 6 * 30**2 / 8)


def test_mirrored_joists_share_a_sheet(tmp_path):
    sheet = next(each for each in sheets_of(joists(tmp_path)) if each.id == "member:2/J18")
    assert set(sheet.aliases) == {f"member:2/{mark}" for mark in ("K18", "J24", "K24", "J30", "K30")}


def test_a_stated_member_takes_the_corner_zone_and_says_so(tmp_path):
    stated = {"mark": "P", "level": "2", "type": "joist", "span": "15 ft", "tributary_width": "4 ft"}
    folder = joists(tmp_path, more=[stated])
    moment = results_of(folder)["members"]["2/P"]["service"]["W"]["M"]
    assert moment == approx(suction("3", 75) * 4 * 15**2 / 8 / 1000, rel=2e-3)
    assert any("2/P may be anywhere" in each for each in output_of(folder, "components").notes.assumptions)


def test_a_beam_counts_the_roof_that_other_members_bring_it(tmp_path):
    """120 ft² spans onto G0 directly, and 90 ft² by way of J30 and J45. All of it is within 12 ft of an edge."""
    rows = [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 60) for y in (0, 8)]
    rows += [row(f"G{y}", "girder", (0, y), (60, y)) for y in (0, 8)]
    rows += [row(f"J{x}", "joist", (x, 0), (x, 8)) for x in (30, 45, 60)]
    zone = f'[[zones]]\nlevel = "2"\noutline = {ring((30, 0), (60, 8))}\ndeck = "x"\n'
    girder = results_of(write(tmp_path, ROOF + level(elevation=20) + zone + WIND, rows))["members"]["2/G0"]
    lift = sum(each["lrfd"]["min"] for each in girder["factored_reactions"])
    assert lift == approx(210 * (0.9 * 10 + suction("2", 500)) / 1000, rel=2e-3)


def test_each_span_of_a_continuous_purlin_has_its_own_area(tmp_path):
    rows = [row(f"W{x}", "wall", (x, 0), (x, 48)) for x in (0, 15, 60)]
    rows += [row(f"P{y}", "joist", (0, y), (60, y)) for y in range(0, 49, 6)]
    wind = combined_of(write(tmp_path, ROOF + level(elevation=20) + WIND, rows)).loaded["2/P24"].components
    assert [bay.area for bay in wind.bays] == approx([15 * 6, 45 * 15])
    expected = [suction("2", 90), suction("1", 90), suction("1", 500), suction("2", 500)]
    assert [each.up.pressure for each in wind.reaches] == approx(expected, rel=2e-3)


def test_a_units_uplift_adds_to_the_joist_under_it(tmp_path):
    """1.5 qh on 4 ft by 4 ft, centered on J24 (§29.4.1)."""
    unit = f'[[equipment]]\nname = "U"\nlevel = "2"\noutline = {ring((13, 22), (17, 26))}\n'
    unit += 'weight = "1 kip"\nheight = "1 ft"\n'
    loads = combined_of(joists(tmp_path, load=unit)).loaded["2/J24"].components.loads
    roof = 6 * (12 * suction("2", 300) + 18 * suction("1", 300))
    on_joist = 1.5 * QH * 16 * (1 - 1 / 6)  # its mean distance from the joist is a sixth of the spacing
    assert sum(load.force for load in loads if load.channel == COMPONENT_UP) == approx(roof - on_joist, rel=2e-3)


def test_a_rafter_takes_its_overhang_and_its_slope(tmp_path):
    """7-10 Fig. 30.4-2B at 10 ft² or less: −1.7 in zone 2 and −2.2 on its overhang. a is 3 ft."""
    toml = ROOF + level(elevation=10, more=f'outline = {ring((0, 0), (10, 40))}\noverhang = "1 ft"') + WIND
    toml += '[roof]\nshape = "gable"\nslope = "20 deg"\nridge = "y"\n'
    rows = [row(f"W{x}", "wall", (x, 0), (x, 40)) for x in (0, 5, 10)]
    rows += [row(f"R{x}-{y}", "rafter", (x, y), (5, y)) for x in (-1, 11) for y in range(0, 41, 2)]
    folder = write(tmp_path, toml, rows, code="7-10")
    q = 0.00256 * 2.01 * (15 / 900) ** (2 / 9.5) * 0.85 * 115**2
    reaches = combined_of(folder).loaded["2/R-1-20"].components.reaches
    assert [(each.at, each.up.GCp) for each in reaches][:2] == [approx((0, -2.2)), approx((1, -1.7))]
    along = results_of(folder)["members"]["2/R-1-20"]["along"]
    at_wall = along["lrfd"]["M_max"][along["x"].index(1)]
    cos = math.cos(math.radians(20))
    assert at_wall == approx((q * (2.2 + 0.18) / cos**2 - 0.9 * 10 / cos) * 2 / 2 / 1000, rel=2e-3)


def test_net_uplift_leaves_out_collateral(tmp_path):
    (plan,) = combined_of(joists(tmp_path)).uplift_plans
    nets = {zone.zone: zone.uplifts[0].net for zone in plan.zones}
    for name in "123":
        wind = -suction(name, 300)
        assert nets[f"Zone {name}"] == approx({"asd": 0.6 * wind - 6, "lrfd": wind - 9}, rel=2e-3)


@pytest.mark.parametrize("mezzanine", [False, True])
def test_outside_walls_take_their_zones_by_a_strips_area(tmp_path, mezzanine):
    """a is 4.8 ft. A mezzanine halves the span of the wall that it meets."""
    walls = {"A": (0, 0, 0, 48), "B": (60, 0, 60, 48), "In": (30, 0, 30, 48), "Middle": (10, 0, 50, 0)}
    rows = [row(mark, "wall", ends[:2], ends[2:]) for mark, ends in walls.items()]
    lower = level("M", 10, load=None, more=f'kind = "mezzanine"\noutline = {ring((1, 10), (10, 30))}')
    toml = ROOF + lower * mezzanine + level(elevation=20, deck="x", more=f"outline = {ring((0, 0), (60, 48))}") + WIND
    folder = write(tmp_path, toml, rows)
    members = results_of(folder)["members"]
    found = {mark: members[f"2/{mark}"].get("out_of_plane", {}).get("wind", 0) for mark in walls}
    corner, braced = -suction("5", 400 / 3), -suction("5", 100 / 3)
    expected = {"A": braced if mezzanine else corner, "B": corner, "In": 0, "Middle": -suction("4", 400 / 3)}
    assert found == approx(expected, rel=2e-3)
    (sheet,) = output_of(folder, "components").report.sheets
    rows = next(block for block in sheet.blocks if isinstance(block, Table)).rows
    assert sum(row[1] == "Shortest span" for row in rows) == 2 + mezzanine


def rake(folder, more=""):
    """Rafters at 2 ft on a 16 ft span, with the deck 2 ft past R0. That lifts R2 by a width of 1 ft."""
    toml = ROOF + more + level(elevation=20, deck="y", more=f"outline = {ring((0, -2), (16, 40))}") + WIND
    rows = [row(f"W{x}", "wall", (x, 0), (x, 40)) for x in (0, 16)]
    return write(folder, toml, rows + [row(f"R{y}", "joist", (0, y), (16, y)) for y in range(0, 41, 2)])


def test_a_deck_cantilever_takes_no_component_wind_off_its_back_member(tmp_path):
    wind = combined_of(rake(tmp_path)).loaded["2/R2"].components
    assert all(each.width > 0 for each in wind.reaches)
    assert sum(each.width * (each.to - each.at) for each in wind.reaches) == approx(2 * 16)


def test_snow_on_a_deck_cantilever_relieves_only_the_supports_of_its_back_member(tmp_path):
    found = results_of(rake(tmp_path, 'snow = "50 psf"\n'))
    rafter = found["members"]["2/R2"]
    assert rafter["service"]["S"]["M"] == approx(0.05 * 2 * 16**2 / 8)
    assert rafter["factored_reactions"][0]["asd"]["max"] > 0.05 * 2 * 8
    assert rafter["reactions"][0]["S"] == approx(0.05 * 1 * 8)


def test_component_wind_on_an_overhang_does_not_relieve_the_span(tmp_path):
    """All of it is in zone 2. The far support takes half of the 10 ft span's suction, whatever the tip has."""
    rows = [row(f"W{x}", "wall", (x, 0), (x, 60)) for x in (4, 14)]
    rows += [row(f"J{y}", "joist", (0, y), (14, y)) for y in range(0, 61, 2)]
    toml = ROOF + level(elevation=20, more=f"outline = {ring((0, 0), (14, 60))}") + WIND
    far = results_of(write(tmp_path, toml, rows))["members"]["2/J30"]["factored_reactions"][1]
    dead, collateral = 10 * 2 * (5 - 0.8), -5 * 2 * 0.8
    assert far["lrfd"]["min"] == approx((0.9 * (dead + collateral) + suction("2", 100 / 3) * 10) / 1000, rel=2e-3)


def box(folder, *, below="", top="", more=()):
    walls = {"A": (0, 0, 0, 48), "B": (60, 0, 60, 48), "In": (30, 0, 30, 48)}
    rows = [row(mark, "wall", ends[:2], ends[2:]) for mark, ends in walls.items()]
    roof = level(elevation=20, deck="x", more=f"outline = {ring((0, 0), (60, 48))}\n{top}")
    return write(folder, ROOF + below + roof + WIND, [*rows, *more])


def test_a_wall_held_over_part_of_its_length_has_the_worse_of_each_figure(tmp_path):
    lower = level("M", 10, load=None, more=f'kind = "mezzanine"\noutline = {ring((1, 10), (10, 30))}')
    members = results_of(box(tmp_path, below=lower))["members"]
    short, tall = -suction("5", 100 / 3) / 1000, -suction("5", 400 / 3) / 1000
    assert members["2/A"]["wind_anchorage"] == approx({"M": short * 10, "2": short * 10}, rel=2e-3)
    assert members["2/B"]["wind_anchorage"] == approx({"2": tall * 10}, rel=2e-3)
    assert members["2/B"]["foot_wind_anchorage"] == approx(tall * 10, rel=2e-3)
    assert "wind_anchorage" not in members["2/In"]


def test_a_floor_that_only_touches_a_walls_end_does_not_hold_it(tmp_path):
    lower = level("M", 10, load=None, more=f'kind = "mezzanine"\noutline = {ring((-20, 49), (10, 60))}')
    assert results_of(box(tmp_path, below=lower))["members"]["2/A"]["components"]["area"] == approx(400 / 3)


def test_a_parapet_pries_on_the_roofs_anchors(tmp_path):
    """By moments about the foot."""
    wall = results_of(box(tmp_path, top='parapet = "4 ft"'))["members"]["2/B"]
    faces = [wall[part]["zones"]["5"] for part in ("components", "parapet_components")]
    moments = [abs(faces[0][sense] * 20 * 10 + faces[1][sense] * 4 * 22) for sense in ("positive", "negative")]
    assert wall["wind_anchorage"]["2"] == approx(max(moments) / 20 / 1000)


def test_a_wall_that_rises_between_two_roofs_takes_wind(tmp_path):
    roofs = "".join(
        f'[[roofs]]\nname = "R{x}"\nlevel = "2"\noutline = {ring((x, 0), (x + 30, 48))}\n{shape}\n'
        for x, shape in ((0, 'shape = "flat"'), (30, 'shape = "gable"\nslope = "6:12"\nridge = "x"'))
    )
    members = results_of(box(tmp_path, top=roofs))["members"]
    assert members["2/In"]["out_of_plane"]["wind"] == approx(members["2/A"]["out_of_plane"]["wind"])


def test_a_free_standing_wall_is_named(tmp_path):
    assert not output_of(box(tmp_path), "components").notes.warnings
    folder = box(tmp_path, more=[row("Yard", "wall", (60, 0), (75, 0))])
    (warning,) = output_of(folder, "components").notes.warnings
    assert warning.name == "free-standing-wall" and "of 2/Yard stands" in warning.text


def test_float_noise_is_not_tabled_as_a_point_load(tmp_path):
    combined = combined_of(rake(tmp_path))
    loaded = combined.loaded["2/R2"]
    noisy = replace(loaded, loads=(*loaded.loads, Load(COMPONENT_UP, 0, 0, -3e-5, label="Noise")))
    cases = CaseColumns([Analysis(loaded, combined.rules)])
    assert incoming_tables(noisy, cases) == incoming_tables(loaded, cases)
