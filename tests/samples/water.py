"""Buildings under tsunami, flood and soil, and ways to read what those steps leave."""

import shapely

from builder import building, level, rectangle
from calcbook import storage
from calcbook.book.drawing.svg import render
from calcbook.document import Drawing, Link, Report
from calcbook.model import Zone
from calcbook.model.results import describe

FLOOD = {"depth": 3, "zone": "A", "speed": 6, "slab_thickness": 1}
SOIL = {"unit_weight": 120, "friction_angle": 32, "surcharge": 250, "water_table": 5, "bearing": 4000}


def floor(name, elevation, outline, **more):
    return level(name, elevation, outline, load="floor", **more)


def tower_on_podium():
    """With a basement, a parapet and a gable."""
    podium, tower = rectangle(0, 0, 160, 100), rectangle(30, 25, 90, 75)
    return building(
        floor("B1", -11, podium),
        floor("1", 0, podium),
        level("2", 14, podium, parapet=3.5, zones=(Zone(tower, "floor"),)),
        level("Eave", 26, tower),
        shape="gable",
        slope=18.43,
    )


def pressure_at(case, level_name, x, y):
    """The sum of a load case's uniform loads that lie over a point."""
    return sum(
        load.pressure
        for load in case.surfaces
        if load.level == level_name and (load.region is None or shapely.contains_xy(shapely.Polygon(load.region), x, y))
    )


def warnings_of(output):
    """The text of each, by name."""
    return {warning.name: warning.text for warning in output.notes.warnings}


def labels_of(output, basis):
    """The label and kind of every value that the step writes to results.json, by its dotted key."""

    def paths(value, path):
        if not isinstance(value, dict):
            return [path]
        return [found for key, item in value.items() for found in paths(item, (*path, key))]

    return {".".join(path): describe(type(output.record.results), path) for path in paths(output.results(basis), ())}


def assert_stored_linked_and_drawn(output, units):
    assert storage.decode(storage.encode(output.record), type(output.record)) == output.record
    assert storage.decode(storage.encode(output.report), Report) == output.report
    sheets = output.report.sheets
    assert {*_links(output.report), *(case.sheet for case in output.record.cases)} <= {sheet.id for sheet in sheets}
    figures = [block for sheet in sheets for block in sheet.blocks if isinstance(block, Drawing)]
    assert figures
    assert all(render(figure, units, 500).startswith("<svg") for figure in figures)


def _links(value):
    if isinstance(value, Link):
        yield value.target
    elif isinstance(value, tuple):
        for item in value:
            yield from _links(item)
    elif hasattr(value, "__struct_fields__"):
        for name in value.__struct_fields__:
            yield from _links(getattr(value, name))
