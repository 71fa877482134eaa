"""The snow lines of the design criteria."""

from collections.abc import Iterator

from calcbook.document import Criterion, Link, Rich, Symbol, Value
from calcbook.document.condensed import (
    on_one_line,
)
from calcbook.document.figures import value_of
from calcbook.formula import Expr, Ref, Step
from calcbook.model import Edition
from calcbook.standards.asce7 import snow as provisions
from calcbook.standards.asce7.snow_drifts import obstruction_clause
from calcbook.standards.clauses import Clause
from calcbook.steps.snow.calc.roof_snow import RoofSnow
from calcbook.steps.snow.calc.uniform import SnowFactors
from calcbook.steps.snow.settings import Snow
from calcbook.units import Kind


def criteria(edition: Edition, table: Snow, snow: RoofSnow) -> Iterator[Criterion]:
    uniform, site = snow.scape.main.uniform, snow.scape.site
    if site:
        level = ", strength level" if provisions.EDITION[edition].is_strength_level else ""
        yield _line("Ground snow load", "p_g", (value_of(site.ground), level), provisions.GROUND.of(edition))
        if site.winter_wind is not None:
            yield _line("Winter wind parameter", "W_2", value_of(site.winter_wind))
    if table.roof is None:
        yield _line("Flat roof snow load", "p_f", value_of(uniform.flat), provisions.FLAT_ROOF.of(edition))
    else:
        yield _line("Flat roof snow load", "p_f", (value_of(uniform.flat), ", fixed"))
    if uniform.factors:
        yield from _factors_and_loads(edition, snow, uniform.factors)
    for area in snow.scape.reported[1:]:
        if area.uniform.sloped.value not in (uniform.flat.value, uniform.sloped.value):
            yield _line(f"Balanced snow on {snow.scape.name_of(area)}", "p_s", value_of(area.uniform.sloped))
    if site and snow.formed_drifts:
        worst = max(snow.formed_drifts, key=lambda placed: placed.drift.governing.peak.value)
        triangle = worst.drift.governing
        width = Value(triangle.width.value, Kind.LENGTH)
        value = (value_of(triangle.peak), " over ", width, "; see ", Link("snow-drifts", "all drifts"))
        yield _line("Maximum drift surcharge", "p_d", value, obstruction_clause(site, worst.at.obstruction))


def _factors_and_loads(edition: Edition, snow: RoofSnow, factors: SnowFactors) -> Iterator[Criterion]:
    def lines(*results: tuple[str, Expr | None, Clause]) -> list[Criterion]:
        return [
            _line(title, result.node.symbol, value_of(result), clause.of(edition) if isinstance(result, Step) else None)
            for title, result, clause in results
            if result is not None
        ]

    uniform = snow.scape.main.uniform
    coefficients = lines(
        ("Exposure factor", factors.exposure, provisions.EXPOSURE),
        ("Thermal factor", factors.thermal, provisions.THERMAL),
        ("Importance factor", factors.importance, provisions.IMPORTANCE),
        ("Slope factor", factors.slope, provisions.SLOPE_FACTOR),
    )
    loads = lines(
        ("Sloped roof snow load", None if factors.slope is None else uniform.sloped, provisions.SLOPED_ROOF),
        ("Minimum snow load", snow.minimum, provisions.MINIMUM),
        ("Rain-on-snow surcharge", snow.rain, provisions.RAIN_ON_SNOW),
    )
    yield from on_one_line("Factors", coefficients)
    yield from on_one_line("Other uniform snow loads", loads)


def _line(title: str, symbol: str, value: Rich, clause: Ref | None = None) -> Criterion:
    return Criterion("Snow", (f"{title}, ", Symbol(symbol)), value, clause)
