"""The snow step on a model, and ways to read what it gives, in pounds and feet."""

import shapely

from builder import basis, run_step, table
from calcbook.document import Text
from calcbook.model import Framing
from calcbook.steps.snow.settings import Snow

DENSITY, BALANCED = 17.9, 21  # for 30 psf of ground snow


def drift_height(fetch, ground=30):
    """Fig. 7-9 of ASCE 7-10."""
    return 0.43 * fetch ** (1 / 3) * (ground + 10) ** 0.25 - 1.5


def snow_on(model, edition="7-16", risk="II", members=(), **keys):
    snow = table(Snow, **{"ground": 30, "Ce": 1.0, "Ct": 1.0, **keys})
    return run_step("snow", basis=basis(edition, risk=risk), building=model, framing=Framing(members), snow=snow)


def loads(output):
    return output.record.results.snow


def case(output, name):
    return next(each for each in output.record.cases if each.name == name)


def pressure(arrangement, level_name, x, y):
    """The sum of every load that lies over a point."""
    total = 0
    for load in arrangement.surfaces:
        covers = load.region is None or shapely.contains_xy(shapely.Polygon(load.region), x, y)
        if load.level == level_name and covers:
            total += load.pressure + load.gradient[0] * (x - load.origin[0]) + load.gradient[1] * (y - load.origin[1])
    return total


def warning(output, name):
    """The text of the warnings of this name; empty if there are none."""
    return " ".join(each.text for each in output.notes.warnings if each.name == name)


def paragraphs(output):
    """Those of all its sheets, as one string."""
    blocks = [block for sheet in output.report.sheets for block in sheet.blocks]
    return "\n".join(str(block.content) for block in blocks if isinstance(block, Text))
