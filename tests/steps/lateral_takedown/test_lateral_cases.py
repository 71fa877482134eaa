"""The lateral steps' load cases, carried down apart from gravity."""

import pytest
from pytest import approx

from builder import output_of, run_step
from calcbook.errors import CalculationError
from calcbook.model import MemberLoad
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.reading import read_project
from framings import bay, level, write

ROOF = '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n' + level(load="roof")


def test_each_arrangement_reaches_the_columns_in_its_own_channel(tmp_path):
    project = read_project(write(tmp_path, ROOF, bay(30, 20)))
    earlier = {
        "load_path": output_of(tmp_path, "load_path").record,
        "wind.cases": [LoadCase("W", "uplift", family="roof", surfaces=(SurfaceLoad("2", pressure=-10),))],
        "frames.cases": [
            LoadCase("E", "along x", family="roof", member_loads=(MemberLoad("2/S", "E", value=900, at=10),))
        ],
    }
    record = run_step("lateral_takedown", earlier, building=project.building, layout=project.framing).record
    assert {load.channel.name: load.force for load in record.loads["2/SW"]} == approx({"uplift": -1500, "along x": 600})
    assert [case.name for case in record.arrangements] == ["uplift", "along x"]


def test_with_no_lateral_step_nothing_is_carried(tmp_path):
    record = output_of(write(tmp_path, ROOF, bay()), "lateral_takedown").record
    assert (record.loads, record.balances) == ({}, ())


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        ({"surfaces": (SurfaceLoad("Attic", pressure=-10),)}, '"Attic", which is not a level'),
        ({"member_loads": (MemberLoad("2/nothing", "W", value=900),)}, "out of equilibrium"),
    ],
)
def test_a_load_on_something_that_is_not_there_stops_the_build(tmp_path, loads, message):
    project = read_project(write(tmp_path, ROOF, bay()))
    earlier = {
        "load_path": output_of(tmp_path, "load_path").record,
        "wind.cases": [LoadCase("W", "up", "roof", **loads)],
    }
    with pytest.raises(CalculationError, match=message):
        run_step("lateral_takedown", earlier, building=project.building, layout=project.framing)
