"""Small buildings for the wind tests, in feet, and closed forms to check them against."""

from calcbook.document import Table
from calcbook.model import AreaLoad, Basis, Building, Level, Roof
from calcbook.steps.wind.calc import run
from calcbook.steps.wind.settings import Wind

LOADS = {"roof": AreaLoad("roof", roof_live=20), "floor": AreaLoad("floor", live=50)}


def box(x0, y0, x1, y1):
    return (x0, y0), (x1, y0), (x1, y1), (x0, y1)


def level(name, elevation, *rings, **more):
    return Level(name, elevation, more.pop("load", "roof"), outline=rings, **more)


def prism(width, depth, *heights, **top):
    """Levels named 1, 2, ... on a plan `width` along x; `top` goes to the last."""
    ring = box(0, 0, width, depth)
    return [level(str(n), z, ring, **(top if n == len(heights) else {})) for n, z in enumerate(heights, 1)]


def blow(levels, edition="7-16", roof=None, grade=0, units="US", risk="II", **keys):
    """115 mph in Exposure C on an enclosed building, unless told; a key of None is left out."""
    table = {"speed": "115 mph", "exposure": "C", "enclosure": "enclosed"} | keys
    wind = Wind.model_validate({key: value for key, value in table.items() if value is not None})
    building = Building(tuple(levels), LOADS, roof=Roof(*roof) if roof else Roof(), grade=grade)
    return run(Basis(edition, units, risk), building, wind)


def stated(levels, pressure="20 psf", **more):
    profile = {"profile": [["0 ft", pressure]]}
    return blow(levels, speed=None, exposure=None, enclosure=None, x=profile, y=profile, **more)


def along(result, axis="x"):
    return result.report.results["wind"][axis]


def q(z):
    """7-10 and 7-16 at 115 mph in Exposure C."""
    return 0.00256 * 2.01 * (max(z, 15) / 900) ** (2 / 9.5) * 0.85 * 115**2


def q_integral(low, high):
    def from_ground(z):
        return q(15) * min(z, 15) + (max(z, 15) * q(z) - 15 * q(15)) / (1 + 2 / 9.5)

    return from_ground(high) - from_ground(low)


def pattern(result, name):
    return next(one for one in result.patterns if one.name == name)


def shear(one, axis="x"):
    return sum(push.force for push in one.pushes if push.axis == axis)


def twist(one, about):
    """Counterclockwise, about a point on plan."""
    return sum(
        push.torsion + push.force * (about[1] - push.center if push.axis == "x" else push.center - about[0])
        for push in one.pushes
    )


def sheet(result, name):
    return next(one for one in result.report.sheets if one.id == name)


def tables(result, name):
    return [block for block in sheet(result, name).blocks if isinstance(block, Table)]
