"""Equipment, loads at a location, and stairs."""

import math
import random

import pytest
from pytest import approx
from shapely import Polygon

from builder import output_of
from calcbook.errors import InputError
from calcbook.mechanics.lines import Line
from calcbook.mechanics.statics import moment_about
from calcbook.model.plan.stairs import stair_ends
from calcbook.reading import read_project
from framings import RandomBuilding, at, bay, level, ring, row, solve, warnings_of, write

WEIGHTLESS = '[loads.floor]\ndead = "0 psf"\nlive = "0 psf"\n'
DECK = WEIGHTLESS + level(deck="x")
HEADER = "level,location,end_location,case,value,end_value,impact,note\n"


def joists(spacing=5):
    return [*bay(), row("J", "joist", (spacing, 0), (spacing, 20), spacing=f"{spacing} ft", until=at(30 - spacing, 0))]


def placed(start, value, end=None, end_value="", case="D", on="2", impact=""):
    return f"{on},{at(*start)},{at(*end) if end else ''},{case},{value},{end_value},{impact},Unit\n"


def unit(*corners, key="outline"):
    return f'[[equipment]]\nname = "Unit"\nlevel = "2"\n{key} = {ring(*corners)}\nweight = "6 kip"\n'


def opening(*corners, on="2", more=""):
    return f'[[zones]]\nlevel = "{on}"\noutline = {ring(*corners)}\nopening = true\n{more}\n'


def taken(folder, label="Unit", case="D"):
    """The force that each member takes directly; and the place on plan of their sum."""
    members = {member.key: member for member in read_project(folder).framing.members}
    forces, moments = {}, [0.0, 0.0]
    for key, loads in output_of(folder, "takedown").record.loads.items():
        for load in (load for load in loads if load.label.startswith(label) and load.channel.case == case):
            member = members[key]
            forces[key] = forces.get(key, 0) + load.force
            direction = Line.of(member).direction if member.end else (0, 0)
            for axis in (0, 1):
                moments[axis] += load.force * member.start[axis] + moment_about(load, 0) * direction[axis]
    return forces, [moment / (sum(forces.values()) or 1) for moment in moments]


@pytest.mark.parametrize(
    ("point", "forces"),
    [
        ((11, 8), {"2/J#2": 800, "2/J#3": 200}),
        ((10, 8), {"2/J#2": 1000}),
        ((12, 0), {"2/S": 1000}),
        ((10, 0), {"2/S": 1000}),
        ((30, 20), {"2/NE": 1000}),
    ],
)
def test_a_point_load_counts_once_wherever_it_is(tmp_path, point, forces):
    found, center = taken(write(tmp_path, DECK, joists(), HEADER + placed(point, "1 kip")))
    assert (found, center) == (approx(forces), approx(point))


def test_a_load_where_two_way_panels_part_is_shared(tmp_path):
    write(tmp_path, WEIGHTLESS + level(deck="two-way"), bay(), HEADER + placed((12, 10), "1 kip"))
    assert taken(tmp_path)[0] == approx({"2/S": 500, "2/N": 500})


def test_a_tapered_load_between_joists_reaches_them_as_a_taper(tmp_path):
    members = solve(tmp_path, DECK, joists(), HEADER + placed((11, 20), "300 plf", (11, 0), "0 plf"))["members"]
    assert members["2/J#2"]["service"]["D"]["M"] == approx(0.8 * 0.3 * 20**2 / (9 * math.sqrt(3)), rel=1e-3)


def test_a_line_load_across_joists_comes_to_points(tmp_path):
    forces, _ = taken(write(tmp_path, DECK, joists(), HEADER + placed((5, 8), "100 plf", (15, 8))))
    assert forces == approx({"2/J#1": 250, "2/J#2": 500, "2/J#3": 250})


def test_a_line_load_on_a_beam_is_on_that_beam_alone(tmp_path):
    assert taken(write(tmp_path, DECK, joists(), HEADER + placed((2, 0), "100 plf", (14, 0))))[0] == approx(
        {"2/S": 1200}
    )


@pytest.mark.parametrize("spacing", [2, 3, 7.5])
def test_respacing_joists_moves_no_load(tmp_path, spacing):
    loads = HEADER + placed((3, 2), "0 plf", (27, 20), "100 plf")
    members = solve(tmp_path, DECK + unit((4, 5), (13, 9)), joists(spacing), loads)["members"]
    # Equipment of 6 kip at (8.5, 7), and a triangle of 1.5 kip at (19, 14).
    east, north = (
        sum(members[f"2/{mark}"]["service"]["D"]["P"] for mark in side) for side in (["SE", "NE"], ["NW", "NE"])
    )
    assert (east * 30, north * 20) == approx((6 * 8.5 + 1.5 * 19, 6 * 7 + 1.5 * 14))


@pytest.mark.parametrize("seed", range(6))
def test_placed_loads_keep_their_force_and_place_on_a_skewed_turned_building(tmp_path, seed):
    building, rng = RandomBuilding(seed, turn=17 * seed), random.Random(seed)
    folder = building.write(tmp_path)
    corners = [building.within(0, 0, s + rng.uniform(0, 0.2), t) for s, t in ((0.1, 0.2), (0.7, 0.3), (0.5, 0.9))]
    toml = (folder / "project.toml").read_text().replace('"two-way"', f'"{90 + 17 * seed} deg"')
    toml += f'[[equipment]]\nname = "Unit"\nlevel = "3"\noutline = [{", ".join(map(building.place, corners))}]\n'
    (folder / "project.toml").write_text(toml + 'weight = "6 kip"\n')
    ends = ",".join(map(building.place, (corners[0], corners[2])))
    (folder / "loads.csv").write_text(f"{HEADER}3,{ends},L,0 plf,200 plf,,Unit\n")
    outline = read_project(folder).building.equipment[0].outline
    forces, center = taken(folder)
    assert (sum(forces.values()), center) == (approx(6000), approx(Polygon(outline).centroid.coords[0], abs=0.01))
    line = read_project(folder).framing.deck_loads[0]
    forces, center = taken(folder, case="L")
    assert sum(forces.values()) == approx(100 * math.dist(line.start, line.end))
    assert center == approx([(a + 2 * b) / 3 for a, b in zip(line.start, line.end, strict=True)], abs=0.01)


def test_a_range_of_levels_with_impact(tmp_path):
    toml = DECK + level("3", 24, deck="x")
    write(tmp_path, toml, bay(on="2..3"), HEADER + placed((0, 5), "1 kip", case="L", on="2..3", impact="25%"))
    assert taken(tmp_path, case="L")[0] == approx({"2/W": 1250, "3/W": 1250})


def test_wind_at_a_location_acts_both_ways(tmp_path):
    moment = solve(tmp_path, DECK, joists(), HEADER + placed((10, 10), "1 kip", case="W"))["members"]["2/J#2"]["lrfd"][
        "M"
    ]
    assert (moment["min"], moment["max"]) == approx((-5, 5))


def test_live_load_on_a_deck_cantilever_lifts_the_joist_behind_only_when_it_is_there(tmp_path):
    toml = WEIGHTLESS + level(deck="x", more=f"outline = {ring((0, 0), (32, 20))}")
    moment = solve(tmp_path, toml, joists(), HEADER + placed((32, 10), "1 kip", case="L"))["members"]["2/J#5"]["asd"][
        "M"
    ]
    assert (moment["min"], moment["max"]) == approx((-0.4 * 5, 0))


def test_a_wall_that_bears_nothing_takes_no_load_from_the_deck_over_it(tmp_path):
    rows = [*joists(), row("P", "wall", (2, 8), (28, 8), load_bearing="no", self_weight=0)]
    assert taken(write(tmp_path, DECK, rows, HEADER + placed((11, 8), "1 kip")))[0] == approx(
        {"2/J#2": 800, "2/J#3": 200}
    )


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (placed((40, 8), "1 kip"), r"no deck or member at \(40"),
        (placed((12, 8), "1 kip"), "no deck or member"),
        (placed((2, 8), "100 plf", (28, 8)), r"no deck or member at \(12'-6"),
        (placed((2, 8), "100 plf"), "needs both its ends"),
        (placed((2, 8), "1 kip", (4, 8)), "no far end"),
        (placed((2, 8), "100 plf", (2, 8)), "no length"),
        ("2,by the stair,,D,1 kip,,,\n", "location"),
    ],
)
def test_a_load_that_cannot_be_placed_is_refused_with_its_row(tmp_path, load, words):
    with pytest.raises(InputError, match=words) as refusal:
        solve(tmp_path, DECK + opening((10, 5), (15, 12)), joists(), HEADER + load)
    assert (refusal.value.problems[0].place.file, refusal.value.problems[0].place.row) == ("loads.csv", 2)


def test_other_text_under_location_is_ignored_beside_a_member(tmp_path):
    write(tmp_path, DECK, joists(), "member,Location,case,value,at,note\nS,by the stair,D,1 kip,3 ft,Unit\n")
    assert taken(tmp_path) == ({"2/S": 1000}, [3, 0])


def test_equipment_over_an_opening_goes_to_what_is_around_it(tmp_path):
    forces, center = taken(write(tmp_path, DECK + opening((10, 5), (15, 12)) + unit((8, 6), (14, 14)), joists()))
    assert forces == approx({"2/J#1": 400, "2/J#2": 1600 + 2400, "2/J#3": 1600})
    assert center == approx([11, 10])


def test_equipment_on_bare_beams_spans_the_short_way_between_them(tmp_path):
    forces, _ = taken(write(tmp_path, level(load="") + unit((10, 6), (20, 14)), joists()))
    assert forces == approx({"2/J#2": 1500, "2/J#3": 3000, "2/J#4": 1500})


def test_equipment_that_touches_nothing_is_carried_and_warned_of(tmp_path):
    write(tmp_path, DECK + opening((10, 5), (15, 12)) + unit((11, 6), (13, 8)), joists())
    assert taken(tmp_path)[0] == approx({"2/J#2": 3600, "2/J#3": 2400})
    assert "Unit" in warnings_of(tmp_path, "takedown")["equipment-over-opening"]


def test_a_screen_wall_is_a_line_load(tmp_path):
    forces, _ = taken(write(tmp_path, DECK + unit((11, 2), (11, 18), key="line"), joists()))
    assert forces == approx({"2/J#2": 4800, "2/J#3": 1200})


def test_equipment_past_the_edge_is_refused(tmp_path):
    with pytest.raises(InputError, match='equipment "Unit"'):
        solve(tmp_path, DECK + unit((26, 6), (34, 14)), joists())


def test_equipment_on_a_flat_plate_goes_to_the_nearest_columns(tmp_path):
    toml = WEIGHTLESS + level(deck="flat plate", more=f"outline = {ring((0, 0), (30, 20))}") + unit((12, 2), (21, 6))
    assert taken(write(tmp_path, toml, bay()[:4]))[0] == approx({"2/SW": 2000, "2/SE": 4000})


def test_equipment_that_reaches_no_member_or_is_typed_again_is_warned_of(tmp_path):
    write(tmp_path, DECK + unit((4, 5), (13, 9)), "mark,level,type,span,trib_width\nJ,2,joist,20 ft,5 ft\n")
    assert "Unit" in warnings_of(tmp_path, "takedown")["placed-load-without-framing"]
    write(tmp_path, DECK + unit((4, 5), (13, 9)), joists(), HEADER + placed((10, 8), "6 kip"))
    assert "Unit" in warnings_of(tmp_path, "takedown")["equipment-counted-twice"]


STAIR = '[loads.stair]\ndead = "20 psf"\nlive = "100 psf"\n'


def stairwell(on, trimmer=True):
    rows = [each | {"level": on} for each in joists()]
    return [*rows, *[row("T", "beam", (10, 12), (15, 12), on, bears_on="J")] * trimmer]


def flight(on, rises="+y"):
    return opening((10, 0), (15, 12), on=on, more=f'name = "Stair 1"\nstair = "stair"\nrises = "{rises}"')


def test_a_stair_goes_half_to_its_trimmer_and_half_to_the_floor_beneath(tmp_path):
    toml = STAIR + DECK + level("3", 24, deck="x") + flight("2..3")
    results = solve(tmp_path, toml, stairwell("2..3"))
    assert taken(tmp_path, "Stair 1")[0] == approx({"3/T": 600, "2/T": 600, "2/S": 600})
    assert results["members"]["3/T"]["service"]["L"]["M"] == approx(0.1 * 6 * 5**2 / 8)
    assert taken(tmp_path, "Stair 1", "A")[0]["2/S"] == approx(30)
    assert not warnings_of(tmp_path, "takedown")


def test_the_live_load_of_a_stair_is_reduced_on_its_area(tmp_path):
    toml = (
        STAIR
        + DECK.replace('deck = "x"', 'deck = "y"')
        + opening((0, 0), (30, 20), more='stair = "stair"\nrises = "+y"')
    )
    moment = solve(tmp_path, toml, bay())["members"]["2/N"]["asd"]["M"]["max"]
    assert moment == approx((0.02 + 0.1 * (0.25 + 15 / math.sqrt(2 * 300))) * 10 * 30**2 / 8)


def test_a_stair_under_the_sky_takes_stated_snow_or_is_warned_of(tmp_path):
    toml = '[snow]\nground = "30 psf"\nterrain = "C"\nexposure = "partially exposed"\nthermal = "heated"\n'
    toml += DECK + flight("2") + STAIR
    assert "Stair 1" in warnings_of(write(tmp_path, toml, stairwell("2")), "takedown")["stair-without-snow"]
    assert not warnings_of(write(tmp_path, toml + 'snow = "25 psf"\nexposed = true', stairwell("2")), "takedown")
    loads = output_of(tmp_path, "takedown").record.loads["2/T"]
    assert {round(load.force) for load in loads if load.channel.case == "S"} == {25 * 6 * 5}


def test_a_stair_at_an_angle_spans_along_its_own_sides(tmp_path):
    well = opening((10, 2), (14, 5), (8, 13.01), (4, 10), more='stair = "stair"\nrises = "+y"')
    toml = STAIR + WEIGHTLESS + level(more=f"outline = {ring((0, 0), (30, 20))}") + well
    ends = stair_ends(read_project(write(tmp_path, toml)).building)
    found = {end.level: (end.landing.area, *end.landing.center) for end in ends}
    assert len(ends) == 2
    assert found == {"2": approx((25, 6, 11.5), abs=0.03), None: approx((25, 12, 3.5), abs=0.03)}


def test_a_stair_with_no_trimmer_is_warned_of(tmp_path):
    write(tmp_path, STAIR + DECK + flight("2"), stairwell("2", trimmer=False))
    assert "Stair 1 to 2" in warnings_of(tmp_path, "takedown")["stair-without-trimmer"]


def test_a_stair_whose_foot_is_over_an_opening_is_refused(tmp_path):
    toml = STAIR + DECK + level("3", 24, deck="x") + flight("3", "-y") + opening((10, 0), (15, 16))
    with pytest.raises(InputError, match="The foot of Stair 1 to 3 has no trimmer or deck"):
        solve(tmp_path, toml, [*stairwell("3"), *stairwell("2", trimmer=False)])


@pytest.mark.parametrize(("case", "table"), [("W", "wind"), ("E", "seismic")])
def test_a_lateral_force_needs_the_table_that_it_adds_to(tmp_path, case, table):
    toml = DECK + f'[[lateral_loads]]\nlevel = "2"\ncase = "{case}"\naxis = "x"\nforce = "1 kip"\n'
    with pytest.raises(InputError, match=rf"needs \[{table}\]"):
        read_project(write(tmp_path, toml))
