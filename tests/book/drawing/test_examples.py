import re
from functools import cache
from pathlib import Path

import pytest

from calcbook.book.drawing.svg import render
from calcbook.book.paint import painting
from calcbook.book.plans import plan_sheets
from calcbook.document import Drawing, Plot
from calcbook.reading import read_project
from calcbook.registry import calculate
from figure_reading import assert_legible, texts_of
from media import in_print

PROJECTS = Path(__file__).parents[3] / "projects"
EXAMPLES = ["office", "podium", "irregular"]
A4_TEXT_WIDTH, LETTER_TEXT_WIDTH = 487, 504


@cache
def example(name):
    project = read_project(PROJECTS / name)
    return project, calculate(project)


def plans(project, results):
    return plan_sheets(project, results["load_path"].record, results["combinations"].record)


def lettering(sheet, system):
    width = LETTER_TEXT_WIDTH if sheet.section == "Plans" else A4_TEXT_WIDTH  # a plan is drawn for its own paper
    figures = [in_print(render(block, system, width)) for block in sheet.blocks if isinstance(block, Drawing | Plot)]
    for figure in figures:
        assert_legible(figure)
        assert painting(figure) is not None  # otherwise WeasyPrint must draw it, which is far slower
    return {text for figure in figures for text, _ in texts_of(figure)}


def carriers(name, key):
    return {support.carrier for support in example(name)[1]["load_path"].record.supports[key]}


def figures_of(name, key):
    return next(member for member in example(name)[1]["combinations"].record.members if member.key == key)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_mark_and_foundation_is_on_its_plan(name):
    project, results = example(name)
    found = {}
    for sheet in plans(project, results):
        found |= dict.fromkeys([sheet.id, *sheet.aliases], lettering(sheet.build(), project.basis.units))
    for member in project.framing.members:
        marks = {re.split(r":| at | \[", text)[0] for text in found[f"plan:{member.level}"]}
        assert member.start is None or (member.field or member.name) in marks
    assert {foundation.key for foundation in results["combinations"].record.foundations} <= found["foundation-plan"]


@pytest.mark.parametrize("system", ["US", "SI"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_chapters_figures_are_legible(name, system):
    sheets = [sheet for result in example(name)[1].values() if result for sheet in result.report.sheets]
    assert sum(bool(lettering(sheet, system)) for sheet in sheets) >= 5


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_input_and_the_load_path_draw_no_warning(name):
    project, results = example(name)
    assert project.notes.warnings + results["load_path"].notes.warnings + results["takedown"].notes.warnings == []


def test_the_mezzanines_plan_shows_the_columns_that_pass_it():
    project, results = example("irregular")
    sheets = {sheet.id: sheet for sheet in plans(project, results)}
    assert {"A1", "B1", "B3", "C3"} <= lettering(sheets["plan:Mezzanine"].build(), "SI")


def test_the_office_has_500_members_and_a_transfer():
    assert len(example("office")[0].framing.members) >= 500
    assert carriers("office", "3/CC1") == {"2/TG1"}


def test_the_penthouse_drift_shows_in_the_beam_beside_it():
    balanced = 0.7 * 30 * 5 * 30**2 / 8  # on the 5 ft of roof that the beam under the west wall takes
    assert figures_of("office", "Roof/RB204").service["S"]["M"] > 1.5 * balanced


def test_the_podiums_walls_stack_or_stand_on_framing():
    assert carriers("podium", "4/W4") == {"3/W4"}
    assert carriers("podium", "4/W3") == {"3/GL1", "3/W3"}
    assert len(carriers("podium", "4/W6")) == 11  # a 20 ft wall across joists at 24 in
    assert carriers("podium", "4/H1") == {"4/P3", "4/P4"}


def test_the_library_hangs_its_mezzanine_and_has_a_continuous_girder():
    assert carriers("irregular", "Mezzanine/HG2") == {"1/B12"}
    assert carriers("irregular", "Mezzanine/MG1") == {"1/A1", "1/B1"}
    assert carriers("irregular", "1/G2") == {"1/A2", "1/B2", "1/C2", "1/D2"}
