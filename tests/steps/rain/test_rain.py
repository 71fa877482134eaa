"""The rain step: its record, its notes, its sheet, and its load on a beam."""

import pytest
from pydantic import ValidationError
from pytest import approx

from builder import (
    basis,
    building,
    grids,
    heading,
    level,
    level_table,
    rectangle,
    results_of,
    run_step,
    table,
    write_project,
)
from calcbook import storage
from calcbook.book.drawing.svg import render
from calcbook.document import Drawing
from calcbook.errors import InputError
from calcbook.model.results import describe
from calcbook.steps.rain.records import RECORD, RainResults
from calcbook.steps.rain.settings import Rain
from calcbook.units import Kind

INCH = 1 / 12
GPM = 231 / 1728 / 60
STORM = {"intensity": 3.75 * INCH / 3600, "area": 2500}  # 97.5 gal/min
PLAN = rectangle(0, 0, 50, 50)
MODEL = building(level("2", 12, PLAN, load="floor"), level("Roof", 24, PLAN))


def rain_on(edition="7-16", model=MODEL, **keys):
    return run_step("rain", basis=basis(edition), building=model, rain=table(Rain, static_head=2 * INCH, **keys))


def warnings(output):
    return [warning.name for warning in output.notes.warnings]


@pytest.mark.parametrize(("edition", "load"), [("7-10", 18.2), ("7-16", 18.2), ("7-22", 23.4)])
def test_the_ponding_head_counts_in_7_22_only(edition, load):
    output = rain_on(edition, hydraulic_head=1.5 * INCH, ponding_head=INCH)
    (case,) = output.record.cases
    assert [(each.level, each.region, each.pressure) for each in case.surfaces] == [("Roof", None, approx(load))]
    assert warnings(output) == ([] if edition == "7-22" else ["ponding-head-left-out"])


def test_7_22_never_assumes_a_ponding_head():
    with pytest.raises(InputError, match="ponding_head"):
        rain_on("7-22", hydraulic_head=0)


def test_head_from_a_rating():
    rating = [(80 * GPM, INCH), (170 * GPM, 2 * INCH)]
    load = rain_on(**STORM, rating=rating).record.results.rain.R
    assert load == approx(5.2 * (3 + 17.5 / 90))
    with pytest.raises(InputError, match=r"97\.5 gal/min"):
        rain_on(**STORM, rating=rating[:1])


def test_head_at_a_scupper():
    found = rain_on(**STORM, scupper_width=6 * INCH).record.results.rain
    assert found.hydraulic_head == approx((97.5 / (2.9 * 6)) ** (2 / 3) * INCH)


def test_rain_that_nothing_takes_is_reported():
    output = rain_on(model=building(), hydraulic_head=0)
    assert warnings(output) == ["no-roof-for-snow-or-rain"]
    assert not output.record.cases


@pytest.mark.parametrize(
    "keys", [{}, {"scupper_width": 1}, {"hydraulic_head": 0, "scupper_width": 1}, {**STORM, "rating": [(2, 1), (1, 2)]}]
)
def test_an_unclear_hydraulic_head_is_refused(keys):
    with pytest.raises(ValidationError):
        rain_on(**keys)


def test_the_record_can_be_stored_and_its_results_named():
    record = rain_on(hydraulic_head=INCH).record
    assert storage.decode(storage.encode(record), RECORD) == record
    assert describe(RainResults, ["rain", "R"]) == ("Rain: load R", Kind.PRESSURE)
    assert describe(RainResults, ["rain", "hydraulic_head"]) == ("Rain: hydraulic head", Kind.LENGTH)


def test_the_case_links_to_a_sheet_that_draws_the_heads():
    output = rain_on("7-22", **STORM, scupper_width=1, ponding_head=INCH)
    (sheet,) = output.report.sheets
    (section,) = (block for block in sheet.blocks if isinstance(block, Drawing))
    assert output.record.cases[0].sheet == sheet.id
    assert render(section, "SI", 500).startswith("<svg")


def test_rain_is_combined_as_r(tmp_path):
    toml = heading() + grids((0, 60), (0, 20)) + '[loads.roof]\ndead = "20 psf"\nroof_live = "20 psf"\n'
    toml += level_table("Roof", 14, 'load = "roof"', 'deck = "y"')
    toml += '[rain]\nstatic_head = "6 in"\nintensity = "4 in/h"\narea = "1200 ft^2"\n'
    toml += 'rating = [["80 gal/min", "1 in"]]\n'
    members = "mark,level,type,start,end\nB1,Roof,beam,A-1,B-1\nB2,Roof,beam,A-2,B-2\n"
    members += "".join(f"C{x}{y},Roof,column,{x}-{y},\n" for x in "AB" for y in (1, 2))
    beam = results_of(write_project(tmp_path, toml, members))["members"]["Roof/B1"]
    assert beam["lrfd"]["V"]["max"] == approx(0.3 * (1.2 * 20 + 1.6 * 36.4))
