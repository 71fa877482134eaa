"""Wind and seismic side by side, by axis and level."""

from collections.abc import Iterator
from typing import NamedTuple

from calcbook.document import Block, Cell, Column, Heading, Link, Plot, Report, Rich, Series, Sheet, Symbol, Table, Text
from calcbook.model import Axis, Building, Level
from calcbook.steps.seismic.records import AXES, AxisLoads, SeismicResult
from calcbook.steps.seismic.report.force_sheets import stepped
from calcbook.steps.wind.records import AxisForces, WindResult
from calcbook.units import Kind

ASD_WIND, ASD_SEISMIC = 0.6, 0.7


class Pair(NamedTuple):
    """A level's forces, and the shears under it. The seismic ones hold ρ."""

    level: Level
    wind_force: float
    seismic_force: float
    wind: float
    minimum: float
    seismic: float

    def governs(self, wind_factor: float = 1, seismic_factor: float = 1) -> str:
        return "seismic" if seismic_factor * self.seismic >= wind_factor * max(self.wind, self.minimum) else "wind"


def _pairs(building: Building, wind: AxisForces, seismic: AxisLoads) -> Iterator[Pair]:
    """Top to bottom."""
    blown, shaken = {force.level: force for force in wind.levels}, {force.level: force for force in seismic.levels}
    shear = minimum = 0.0
    for level in reversed(building.levels):
        push, quake = blown.get(level.name), shaken.get(level.name)
        if push:
            shear, minimum = shear + push.force, minimum + push.minimum
        if push or quake:
            force, story = (quake.rho * quake.force, quake.rho * quake.shear) if quake else (0.0, 0.0)
            yield Pair(level, push.force if push else 0.0, force, shear, minimum, story)


def compare(building: Building, wind: WindResult, seismic: SeismicResult) -> Report:
    axes = [axis for axis in AXES if axis in wind.axes and axis in seismic.axes and wind.axes[axis].levels]
    if not axes:
        return Report()
    blocks: list[Block] = [
        Text(
            "Storey shears are compared at strength level, with ρ in the seismic ones, and for allowable stress design "
            "as 0.6W against 0.7E. Wind is the greater of its full and its minimum case. Where wind governs, seismic "
            "detailing, limits and overstrength still apply."
        )
    ]
    results, headlines = {}, []
    for axis in axes:
        pairs = list(_pairs(building, wind.axes[axis], seismic.axes[axis]))
        results[axis] = {"governs": {pair.level.name: pair.governs() for pair in reversed(pairs)}}
        verdict = _verdict(pairs)
        headlines.append((Link("lateral-comparison", f"Governing lateral load along {axis}"), verdict))
        blocks += [Heading(f"Along {axis}: {verdict}"), _table(axis, pairs)]
        blocks += [_bases(wind.axes[axis], seismic.axes[axis]), _plot(axis, pairs, wind.grade, seismic.base)]
    sheet = Sheet("lateral-comparison", "Lateral distribution", "Wind and seismic compared", tuple(blocks))
    return Report({"lateral": results}, (sheet,), headlines=tuple(headlines))


def _verdict(pairs: list[Pair]) -> str:
    lowest = pairs[-1].governs()
    others = sum(pair.governs() != lowest for pair in pairs)
    if not others:
        return f"{lowest} governs in every storey"
    other = "wind" if lowest == "seismic" else "seismic"
    return f"{lowest} governs at the base, {other} in {others} of {len(pairs)} storeys"


def _table(axis: Axis, pairs: list[Pair]) -> Table:
    force, shear = Symbol("F"), Symbol("V")
    titles: list[Rich] = [("Wind ", force), ("Seismic ρ", force), ("Wind ", shear), ("Least wind ", shear)]
    columns = [Column(title, Kind.FORCE) for title in (*titles, ("Seismic ρ", shear))]
    rows = tuple((pair.level.name, *pair[1:], pair.governs(), pair.governs(ASD_WIND, ASD_SEISMIC)) for pair in pairs)
    marked = [5 if pair.governs() == "seismic" else 3 if pair.wind >= pair.minimum else 4 for pair in pairs]
    caption = ("Level forces and storey shears, from ", Link(f"wind-{axis}", "wind"), " and ")
    return Table(
        (Column("Level"), *columns, Column("Governs"), Column("Governs, ASD")),
        rows,
        (*caption, Link(f"seismic-{axis}", "seismic")),
        tuple(enumerate(marked)),
    )


def _bases(wind: AxisForces, seismic: AxisLoads) -> Table:
    lowest = seismic.levels[0]
    rows: tuple[tuple[Cell, ...], ...] = (
        ("Wind, about grade", wind.shear, wind.overturning),
        ("Seismic with ρ, about the base", lowest.rho * lowest.shear, lowest.rho * lowest.moment),
    )
    return Table((Column("Load"), Column("Base shear", Kind.FORCE), Column("Overturning", Kind.MOMENT)), rows)


def _plot(axis: Axis, pairs: list[Pair], grade: float, base: float) -> Plot:
    wind = [(max(pair.wind, pair.minimum), pair.level.elevation) for pair in pairs if pair.level.elevation > grade]
    seismic = [(pair.seismic, pair.level.elevation) for pair in pairs if pair.level.elevation > base]
    series = (
        Series("Seismic, with ρ", stepped(seismic[::-1], base)),
        Series("Wind", stepped(wind[::-1], grade), "dashed"),
    )
    return Plot(
        Column("Storey shear", Kind.FORCE),
        Column("Elevation", Kind.LENGTH),
        series,
        f"Storey shears along {axis}",
        height=130,
    )
