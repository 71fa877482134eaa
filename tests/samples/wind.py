"""Wind on the builder's buildings, and closed forms to check it against."""

from builder import basis, building, run_step
from calcbook.document import Table
from calcbook.formula import var
from calcbook.standards.asce7.wind_velocity import WindSite
from calcbook.steps.wind.calc import run
from calcbook.steps.wind.settings import Wind
from calcbook.units import MPH, Kind


def _slices(levels, edition="7-16", roof=("flat", 0, "x"), grade=0, units="US", risk="II", **keys):
    table = {"speed": "115 mph", "exposure": "C", "enclosure": "enclosed"} | keys
    shape, slope, ridge = roof
    return {
        "basis": basis(edition, units, risk),
        "building": building(*levels, shape=shape, slope=slope, ridge=ridge, grade=grade),
        "wind": Wind.model_validate({key: value for key, value in table.items() if value is not None}),
    }


def blow(levels, edition="7-16", **keys):
    """The step's output at 115 mph in Exposure C on an enclosed building, unless told; a key of None is left out."""
    return run_step("wind", **_slices(levels, edition, **keys))


def working_of(levels, edition="7-16", **keys):
    """The formulas behind what `blow` gives."""
    return run(**_slices(levels, edition, **keys)).working


def stated(levels, pressure="20 psf", **more):
    profile = {"profile": [["0 ft", pressure]]}
    return blow(levels, speed=None, exposure=None, enclosure=None, x=profile, y=profile, **more)


def along(output, axis="x"):
    return output.record.results.wind.axes[axis]


def cladding(output):
    return output.record.results.wind.components


def pattern(output, name):
    return next(one for one in output.record.patterns if one.name == name)


def shear(one, axis="x"):
    return sum(push.force for push in one.pushes if push.axis == axis)


def twist(one, about):
    """Counterclockwise, about a point on plan."""
    return sum(
        push.torsion + push.force * (about[1] - push.center if push.axis == "x" else push.center - about[0])
        for push in one.pushes
    )


def sheet(output, name):
    return next(one for one in output.report.sheets if one.id == name)


def tables(output, name):
    return [block for block in sheet(output, name).blocks if isinstance(block, Table)]


def site(edition="7-16", exposure="C"):
    """At 115 mph on level ground."""
    return WindSite(edition, exposure, V=var("V", 115 * MPH, Kind.WIND_SPEED), Kd=var("K_d", 0.85), Kzt=var("K_zt", 1))


def feet(value):
    return var("z", value, Kind.LENGTH)


def q(z):
    """7-10 and 7-16 at 115 mph in Exposure C."""
    return 0.00256 * 2.01 * (max(z, 15) / 900) ** (2 / 9.5) * 0.85 * 115**2


def q_integral(low, high):
    def from_ground(z):
        return q(15) * min(z, 15) + (max(z, 15) * q(z) - 15 * q(15)) / (1 + 2 / 9.5)

    return from_ground(high) - from_ground(low)
