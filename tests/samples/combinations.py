"""The combinations' record and member sheets of a project, and small projects that reach their rarer branches."""

from builder import output_of
from calcbook.document import View
from calcbook.formula import Equation
from calcbook.reading import read_project
from calcbook.registry import calculate
from calcbook.steps.combinations.report import lazy_sheets
from framings import NO_REDUCTION, level, ring, row, write

SEISMIC = '[seismic]\nSDS = 1.0\nSD1 = 0.5\nS1 = 0.4\nTL = "8 s"\n[seismic.x]\nsystem = "steel special moment frame"\n'
A_LEVEL = level(load=None, more='outline = ["(0 ft, 0 ft)", "(50 ft, 50 ft)"]\nseismic_weight = "100 kip"')


def combined_of(folder):
    return output_of(folder, "combinations").record


def sheets_of(folder):
    """Of a typical book, in which every member is worked, unless the project asks for another."""
    project = read_project(folder)
    view = project.book.view if "detail" in project.book.model_fields_set else View("typical")
    return lazy_sheets(calculate(project)["combinations"].record, project.building, view=view)


def post_under(folder, toml="", **kips):
    """The column 2/C, with a typed load of each case."""
    loads = "member,level,case,value\n" + "".join(f"C,2,{case},{value} kip\n" for case, value in kips.items())
    return write(folder, A_LEVEL + toml, [row("C", "column", (0, 0))], loads)


def two_spans(folder, load, toml=NO_REDUCTION):
    """The girder 2/G0, over two spans of 20 ft, with 10 ft of deck."""
    rows = [row(f"G{y}", "girder", (0, y), (40, y)) for y in (0, 20)]
    rows += [row(f"C{x}-{y}", "column", (x, y)) for x in (0, 20, 40) for y in (0, 20)]
    return write(folder, f"{toml}[loads.floor]\n{load}\n" + level(more=f"outline = {ring((0, 0), (40, 20))}"), rows)


def equations_of(folder, key):
    """By symbol, the last value that a member's sheet works out. Every sheet is built, so every guard is run."""
    sheets = {
        name: built for sheet in sheets_of(folder) for built in [sheet.build()] for name in (sheet.id, *sheet.aliases)
    }
    return {
        block.symbol: block.formula.value for block in sheets[f"member:{key}"].blocks if isinstance(block, Equation)
    }
