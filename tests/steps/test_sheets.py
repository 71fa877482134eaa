"""Every hazard's sheets can be stored, linked and drawn."""

import pytest

from calcbook import storage
from calcbook.book.drawing.svg import render
from calcbook.document import Drawing, Hazard, Link
from hazard_samples import every_hazard


def links(value):
    if isinstance(value, Link):
        yield value.target
    elif isinstance(value, tuple):
        for item in value:
            yield from links(item)
    elif hasattr(value, "__struct_fields__"):
        for name in value.__struct_fields__:
            yield from links(getattr(value, name))


@pytest.mark.parametrize(("edition", "system"), [("7-16", "US"), ("7-22", "SI")])
def test_sheets(edition, system):
    for hazard in every_hazard(edition, system):
        assert storage.decode(storage.encode(hazard), Hazard) == hazard
        sheets = hazard.report.sheets
        assert {*links(hazard.report), *(case.sheet for case in hazard.cases)} <= {sheet.id for sheet in sheets}
        figures = [block for sheet in sheets for block in sheet.blocks if isinstance(block, Drawing)]
        assert figures
        assert all(render(figure, system, 500).startswith("<svg") for figure in figures)
