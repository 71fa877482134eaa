"""Small buildings for the snow, rain, tsunami and flood tests, in pounds and feet."""

import shapely

from calcbook.document import Text
from calcbook.model import AreaLoad, Basis, Building, Framing, Layer, Level, Roof, Zone
from calcbook.steps.flood import calc as flood
from calcbook.steps.flood.settings import Flood, Soil
from calcbook.steps.rain import calc as rain
from calcbook.steps.rain.settings import Rain
from calcbook.steps.snow import calc as snow
from calcbook.steps.snow.settings import Snow
from calcbook.steps.tsunami import calc as tsunami
from calcbook.steps.tsunami.settings import Tsunami
from calcbook.storage import STORED

LOADS = {
    "roof": AreaLoad("roof", (Layer("dead", 20),), roof_live=20),
    "floor": AreaLoad("floor", (Layer("dead", 100),), live=50),
}
NO_FRAMING = Framing()


def rectangle(west, south, east, north):
    return ((west, south), (east, south), (east, north), (west, north))


def level(name, elevation, *outline, load="roof", **more):
    return Level(name, elevation, load, 90.0, outline, **more)


def building(*levels, shape="flat", slope=0.0, ridge="y", **more):
    return Building(levels, LOADS, roof=Roof(shape, slope, ridge), **more)


def table(kind, **keys):
    return kind.model_validate(keys, context=STORED)


def snow_on(model, edition="7-16", risk="II", system="US", framing=NO_FRAMING, **keys):
    stated = table(Snow, **{"ground": 30, "Ce": 1.0, "Ct": 1.0, **keys})
    return snow.run(Basis(edition, system, risk), model, framing, stated)


def case(hazard, name):
    return next(each for each in hazard.cases if each.name == name)


def pressure(arrangement, level_name, x, y):
    """The sum of every load that lies over a point."""
    return sum(
        load.pressure + load.gradient[0] * (x - load.origin[0]) + load.gradient[1] * (y - load.origin[1])
        for load in arrangement.surfaces
        if load.level == level_name and (load.region is None or shapely.contains_xy(shapely.Polygon(load.region), x, y))
    )


def says(hazard, words):
    """Whether a paragraph of the sheets holds these words."""
    blocks = [block for sheet in hazard.report.sheets for block in sheet.blocks]
    return any(words in str(block.content) for block in blocks if isinstance(block, Text))


def warns(hazard, words):
    return any(words in warning for warning in hazard.report.warnings)


def every_hazard(edition, system):
    """A gabled tower on a podium with a basement, under all four hazards."""
    basis, podium, tower = Basis(edition, system, "III"), rectangle(0, 0, 160, 100), rectangle(30, 25, 90, 75)
    model = building(
        level("B1", -11, podium, load="floor"),
        level("1", 0, podium, load="floor"),
        level("2", 14, podium, parapet=3.5, zones=(Zone(tower, "floor"),)),
        level("Eave", 26, tower),
        shape="gable",
        slope=18.43,
        grids_x={"A": 0, "B": 30, "C": 90, "D": 160},
        grids_y={"1": 0, "2": 25, "3": 75, "4": 100},
    )
    roof_snow = table(
        Snow,
        ground=20 if edition == "7-16" else 45,
        terrain="C",
        exposure="partially exposed",
        roof_R=25,
        W2=0.45,
        units=[{"name": "RTU", "level": "2", "outline": [(120, 40), (130, 60)], "height": 6}],
        drifts=[{"name": "canopy", "step": 6, "upper_length": 160, "lower_length": 12, "gap": 2}],
    )
    storm = table(Rain, static_head=0.2, ponding_head=0.06, intensity=9e-5, area=2500, scupper_width=1)
    wave = table(
        Tsunami,
        depth=24,
        speed=22,
        window_head=10,
        components=[{"name": "facade column", "width": 20, "shape": "exterior", "height": 14}],
        walls=[{"name": "stair core", "width": 32}],
        objects=[{"name": "container", "weight": 5100, "plan_area": 160, "depth": 3}],
    )
    water = table(Flood, depth=3, zone="A", speed=6, slab_thickness=1)
    ground = table(Soil, unit_weight=120, friction_angle=32, surcharge=250, water_table=5, bearing=4000)
    site = basis, model, NO_FRAMING
    return (
        snow.run(*site, roof_snow),
        rain.run(*site, storm),
        tsunami.run(*site, wave, water, ground),
        flood.run(*site, water, ground),
    )
