"""The channels that loads travel in, and which of them an area load feeds."""

from calcbook.model import AreaLoad, Building, Case, Level
from calcbook.model.loads import Channel, LoadCase
from calcbook.model.plan.decks import dead_on_plan
from calcbook.standards.asce7.live import is_reducible_roof_load

DEAD = Channel("D")
STATED = "stated"  # the family of loads that are neither reduced nor alternatives to anything
ROOF = "roof"
PARTITIONS = "partitions"
WIND_PRESSURE = "stated pressure"
# What partial loading adds to or takes from a balanced snow reaction. It is no load, so equilibrium leaves it out.
PARTIAL_SNOW = Channel("S", "partial")
PATTERNED = ("L", "Lr")


def stated(case: Case) -> Channel:
    return DEAD if case == "D" else Channel(case, STATED)


def roof_live(pressure: float, slope: float) -> Channel:
    """Roof live loads add only where they will be reduced alike."""
    if is_reducible_roof_load(pressure):
        return Channel("Lr", ROOF, f"{pressure:.12g} {slope:.12g}")
    return stated("Lr")


def pressure_and_slope(channel: Channel) -> tuple[float, float]:
    pressure, slope = channel.name.split()
    return float(pressure), float(slope)


def area(load: AreaLoad) -> Channel:
    """Its family is the live-load class, if any; its name is ROOF where a roof live load can be reduced."""
    on_roof = load.roof_live and is_reducible_roof_load(load.roof_live)
    return Channel("A", load.live_class if load.live else "", ROOF if on_roof else "")


def may_be_halved(channel: Channel) -> bool:
    """Whether the 0.5L exception can apply."""
    return channel.case == "L" and "ordinary" in (channel.family, channel.name)


def gravity_pressures(building: Building, level: Level, load: AreaLoad) -> dict[Channel, float]:
    pressures = {
        area(load): 1.0,
        DEAD: dead_on_plan(building, level, load),
        Channel("L", load.live_class): load.live,
        Channel("L", PARTITIONS, load.live_class): load.partitions,
        roof_live(load.roof_live or 0, building.slope_at(level)): load.roof_live or 0,
        Channel("W", WIND_PRESSURE, "down"): load.wind_down or 0,
        Channel("W", WIND_PRESSURE, "up"): -(load.wind_up or 0),
    }
    return {channel: pressure for channel, pressure in pressures.items() if pressure}


def stated_pressure(load: AreaLoad, case: Case) -> float | None:
    return {"S": load.snow, "R": load.rain}.get(case)


def takes_computed(load: AreaLoad, case: Case) -> bool:
    if case == "W":
        return load.is_roof and load.wind_up is None and load.wind_down is None
    if case in ("S", "R"):
        return load.takes_weather and stated_pressure(load, case) is None
    return True


def describe(channel: Channel) -> str:
    """As the book names it: `L`, `L partitions`, `S, minimum`."""
    if channel == PARTIAL_SNOW:
        return "S, change by partial loading"
    if channel.case == "L":
        return {"ordinary": "L", STATED: "L unreducible"}.get(channel.family, f"L {channel.family}")
    if channel.case == "Lr":
        return "Lr" if channel.family == ROOF else "Lr unreducible"
    return f"{channel.case}, {channel.name}" if channel.name else channel.case


def of_case(case: LoadCase) -> Channel:
    return Channel(case.case, case.family, case.name)
