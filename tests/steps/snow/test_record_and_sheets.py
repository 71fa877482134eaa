"""A roof with every kind of snow: its record is stored and named, and its sheets are linked and drawn."""

import pytest
from msgspec import Struct
from msgspec.structs import astuple

from builder import basis, building, level, rectangle
from calcbook import storage
from calcbook.book.drawing.svg import render
from calcbook.document import Drawing, Link
from calcbook.model import Zone
from calcbook.model.results import describe
from calcbook.steps.snow.records import RECORD, SnowResults
from calcbook.units import Kind
from samples.snow import snow_on

TOWER = rectangle(30, 25, 90, 75)
MODEL = building(
    level("2", 14, rectangle(0, 0, 160, 100), parapet=3.5, zones=(Zone(TOWER, "floor"),)),
    level("Eave", 26, TOWER),
    shape="gable",
    slope=18.43,
    grids_x={"A": 0, "B": 30, "C": 90, "D": 160},
    grids_y={"1": 0, "2": 25, "3": 75, "4": 100},
)
KEYS = {
    "Ct": None,
    "roof_R": 25,
    "W2": 0.45,
    "units": [{"name": "RTU", "level": "2", "outline": [(120, 40), (130, 60)], "height": 6}],
    "drifts": [{"name": "canopy", "step": 6, "upper_length": 160, "lower_length": 12, "gap": 2}],
}


def links(value):
    if isinstance(value, Link):
        yield value.target
    elif isinstance(value, tuple | Struct):
        for item in value if isinstance(value, tuple) else astuple(value):
            yield from links(item)


def leaves(results, path=()):
    for key, value in results.items():
        yield from leaves(value, (*path, key)) if isinstance(value, dict) else [(*path, key)]


def test_the_record_can_be_stored_and_its_results_named():
    output = snow_on(MODEL, **KEYS)
    assert storage.decode(storage.encode(output.record), RECORD) == output.record
    named = {".".join(path): describe(SnowResults, path) for path in leaves(output.results(basis()))}
    assert all(each.label and each.kind for each in named.values())
    assert named["snow.Is"] == ("Snow: importance factor Is", Kind.NUMBER)
    assert named["snow.unbalanced.extent"] == ("Snow: extent of the unbalanced surcharge", Kind.LENGTH)
    assert named["snow.drifts.canopy.pd"] == ("Snow, drift at canopy: surcharge pd", Kind.PRESSURE)
    assert named["snow.sliding.Eave east wall.width"] == ("Snow, sliding at Eave east wall: width", Kind.LENGTH)


@pytest.mark.parametrize(("edition", "ground", "system"), [("7-10", 30, "US"), ("7-16", 20, "US"), ("7-22", 45, "SI")])
def test_links_have_sheets_and_figures_can_be_drawn(edition, ground, system):
    output = snow_on(MODEL, edition, "III", ground=ground, **KEYS)
    sheets = output.report.sheets
    assert {*links(output.report), *(case.sheet for case in output.record.cases)} == {sheet.id for sheet in sheets}
    figures = [block for sheet in sheets for block in sheet.blocks if isinstance(block, Drawing)]
    assert figures
    assert all(render(figure, system, 500).startswith("<svg") for figure in figures)
