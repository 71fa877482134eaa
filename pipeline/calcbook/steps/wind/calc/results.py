"""The working boiled down to the step's records."""

from typing import assert_never

from msgspec.structs import replace

from calcbook.steps.wind.calc.axes import AxisWorking
from calcbook.steps.wind.calc.components import Cladding, Components
from calcbook.steps.wind.calc.directional import DirectionalPressures
from calcbook.steps.wind.calc.envelope import EnvelopePressures
from calcbook.steps.wind.calc.forces import WindForces
from calcbook.steps.wind.calc.simplified import SimplifiedPressures
from calcbook.steps.wind.calc.stated import StatedPressures
from calcbook.steps.wind.calc.working import FromSpeed, WindWorking
from calcbook.steps.wind.records import (
    AxisForces,
    CladdingFigures,
    ComponentFigures,
    LevelForce,
    LowerCladdingFigures,
    MinimumWindFigures,
    Sense,
    WindAxisFigures,
    WindFigures,
    WindResults,
    WindwardRoofFigures,
)


def axis_forces(axis: AxisWorking) -> AxisForces:
    levels = (
        LevelForce(one.floor.name, one.force.value, width=one.width, center=one.center, minimum=least.force.value)
        for one, least in zip(axis.governing.levels, axis.minimum.levels, strict=True)
    )
    return AxisForces(tuple(levels), axis.governing.shear, axis.governing.overturning)


def results_of(working: WindWorking) -> WindResults:
    from_speed = working.from_speed
    axes = {name: _axis(axis, from_speed) for name, axis in working.axes.items()}
    return WindResults(WindFigures(axes, _components(from_speed.components) if from_speed else None))


def _by_level(wind: WindForces) -> dict[str, float]:
    return {level.floor.name: level.force.value for level in wind.levels}


def _axis(axis: AxisWorking, from_speed: FromSpeed | None) -> WindAxisFigures:
    at_roof = from_speed.conditions.at_roof if from_speed and not axis.is_stated else None
    figures = WindAxisFigures(
        qh=at_roof.q.value if at_roof else None,
        Kzt=at_roof.Kzt.value if at_roof else None,
        forces=_by_level(axis.governing),
        V=axis.governing.shear,
        overturning=axis.governing.overturning,
        minimum=MinimumWindFigures(_by_level(axis.minimum), axis.minimum.shear),
    )
    match pressures := axis.pressures:
        case DirectionalPressures(top_roof=roof):
            return replace(
                figures,
                G=pressures.gust.G.value,
                windward={wall.floor.name: wall.pressure.value for wall in pressures.windward},
                leeward=pressures.worst_leeward,
                side=pressures.side.value,
                roof_windward=WindwardRoofFigures(roof.least_windward, roof.greatest_windward),
                roof_leeward=roof.leeward,
            )
        case EnvelopePressures():
            return replace(figures, zones={one.zone: one.external.value for one in pressures.zones})
        case SimplifiedPressures():
            return replace(figures, zones={zone: one.ps.value for zone, one in pressures.zones.items()})
        case StatedPressures():
            return figures
        case _:
            assert_never(pressures)


def _components(components: Components) -> ComponentFigures:
    whole, lower = components
    if lower is None or lower.up_to is None:
        return ComponentFigures(_cladding(whole))
    return ComponentFigures(_cladding(whole), LowerCladdingFigures(lower.up_to, _cladding(lower)))


def _cladding(cladding: Cladding) -> CladdingFigures:
    zones: dict[str, dict[Sense, tuple[float, ...]]] = {}
    for row in cladding.rows:
        values = tuple(pressure.value for pressure in row.pressures)
        zones.setdefault(row.zone.name, {})["positive" if row.inward else "negative"] = values
    return CladdingFigures(cladding.a.value, tuple(cladding.areas), zones)
