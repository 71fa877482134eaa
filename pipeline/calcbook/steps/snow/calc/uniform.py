"""The uniform snow loads of a project: flat, sloped, minimum and rain-on-snow."""

from dataclasses import dataclass, field

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, step, var
from calcbook.model import Basis, Building, Level
from calcbook.model.plan.roof import sloped_parts
from calcbook.standards.asce7 import snow as provisions
from calcbook.standards.asce7.snow import Site
from calcbook.steps.snow.settings import Snow
from calcbook.units import Kind


@dataclass
class UniformSnow:
    """`sloped` is the top level's balanced load; the other levels are flat. A fixed roof load has no factors."""

    building: Building
    site: Site | None
    flat: Expr
    sloped: Expr
    slope: Expr
    eave_to_ridge: Expr | None
    factors: dict[str, Expr] = field(default_factory=dict)
    minimum: Step | None = None
    rain: Step | None = None
    rain_on_top: bool = False
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def balanced(self, level: Level | None) -> Expr:
        return self.sloped if level and self.building.slope_at(level) else self.flat

    def takes_minimum(self, level: Level) -> bool:
        return self.minimum is not None and self.building.slope_at(level) < provisions.LOW_SLOPE

    def takes_rain(self, level: Level) -> bool:
        return self.rain is not None and (self.rain_on_top or not self.building.slope_at(level))


def uniform_snow(basis: Basis, building: Building, table: Snow, has_flat_roof: bool) -> UniformSnow:
    edition = basis.edition
    _check_ground_code(basis, table)
    site = None if table.ground is None else provisions.site_of(edition, basis.risk_category, table.ground, table.W2)
    slope = var("θ", building.roof.slope, Kind.ANGLE)
    width = table.eave_to_ridge or max((part.eave_to_ridge for part in sloped_parts(building)), default=None)
    eave_to_ridge = None if width is None else var("W", width, Kind.LENGTH)
    if table.roof is not None or site is None:
        fixed = step("p_f", table.roof or 0.0, Kind.PRESSURE, "Fixed roof snow load", note="Stated")
        return UniformSnow(building, site, fixed, fixed, slope, eave_to_ridge)

    if not site.ground.value and not _has_factors(table):
        none = step("p_f", 0.0, Kind.PRESSURE, "Flat roof snow load", note="There is no ground snow")
        return UniformSnow(building, site, none, none, slope, eave_to_ridge)

    exposure, thermal = _exposure(basis, table), _thermal(site, table)
    flat = provisions.flat_roof_load(edition, exposure, thermal, site.importance, site.ground)
    snow = UniformSnow(building, site, flat, flat, slope, eave_to_ridge, {"Ce": exposure, "Ct": thermal})
    if site.importance is not None:
        snow.factors["Is"] = site.importance
    if slope.value:
        snow.factors["Cs"] = provisions.slope_factor(edition, slope, thermal, _sheds(snow, site, table))
        snow.sloped = provisions.sloped_roof_load(edition, snow.factors["Cs"], flat)
    if site.ground.value:
        if has_flat_roof or slope.value < provisions.LOW_SLOPE:
            snow.minimum = provisions.minimum_load(site, basis.risk_category)
        _add_rain(snow, site, basis, has_flat_roof)
    return snow


def computed_roof_load(basis: Basis, building: Building, table: Snow) -> float | None:
    """What the standard would give in place of a fixed roof load, where the table says enough."""
    if table.ground is None or not _has_factors(table):
        return None
    snow = uniform_snow(basis, building, table.model_copy(update={"roof": None}), has_flat_roof=False)
    return max(load.value for load in (snow.sloped, snow.minimum) if load is not None)


def _has_factors(table: Snow) -> bool:
    exposed = table.Ce is not None or bool(table.terrain and table.exposure)
    return exposed and any(key is not None for key in (table.Ct, table.thermal, table.roof_R))


def _check_ground_code(basis: Basis, table: Snow) -> None:
    if table.ground_code and (table.ground_code == "ASCE 7-22") != (basis.edition == "7-22"):
        raise setting_error(
            "snow.ground",
            f"A ground snow load from {table.ground_code} cannot be used with ASCE {basis.edition}: "
            "it is a strength-level value in 7-22, and a 50-year value before",
            f"Look it up again for ASCE {basis.edition}.",
        )


def _exposure(basis: Basis, table: Snow) -> Expr:
    if table.Ce is not None:
        return var("C_e", table.Ce)
    if table.terrain is None or table.exposure is None:
        remedy = 'Give Ce, or both terrain and exposure, such as terrain = "C" and exposure = "partially exposed".'
        raise setting_error("snow.Ce", "The exposure factor is missing", remedy)
    factor = provisions.exposure_factor(basis.edition, table.terrain, table.exposure)
    if factor is None:
        message = f'The standard has no {table.exposure} roof in the terrain "{table.terrain}"'
        raise setting_error("snow.exposure", message, "Choose another exposure, or state Ce.")
    return factor


def _thermal(site: Site, table: Snow) -> Expr:
    if table.Ct is not None:
        return var("C_t", table.Ct)
    if table.thermal is None and table.roof_R is None:
        remedy = 'Give Ct, or the condition as thermal, such as "heated" or "unheated".'
        raise setting_error("snow.Ct", "The thermal factor is missing", remedy)
    condition: str = table.thermal or "heated"
    if condition == "heated":
        condition = provisions.heated_condition(site.edition, table.ventilated, table.roof_R)
    if condition != "heated" or site.edition != "7-22":
        return provisions.thermal_factor(site.edition, condition)
    if table.roof_R is None:
        message = "In ASCE 7-22 a heated building's thermal factor depends on the roof's insulation"
        raise setting_error("snow.roof_R", message, "Give its R-value in US units, such as roof_R = 30, or state Ct.")
    return provisions.heated_roof_factor(var("R_roof", table.roof_R), site.ground)


def _sheds(snow: UniformSnow, site: Site, table: Snow) -> bool:
    """Whether the slope factor may be read from the line for slippery surfaces."""
    if not table.slippery or site.edition == "7-22" or not provisions.is_warm(site.edition, snow.factors["Ct"]):
        return table.slippery
    if table.roof_R is None:
        snow.assumptions.append(
            "The warm, slippery roof is taken to be insulated to at least R-30, or R-20 if it is ventilated."
        )
        return True
    sheds = provisions.sheds_when_warm(table.roof_R, table.ventilated)
    if not sheds:
        snow.warnings.append(
            "The warm roof has too little insulation to count as slippery, so its slope factor is that of other roofs."
        )
    return sheds


def _add_rain(snow: UniformSnow, site: Site, basis: Basis, has_flat_roof: bool) -> None:
    tests = [provisions.has_light_snow(site, basis.risk_category)]
    if not tests[0]:
        return
    if not snow.slope.value:
        snow.rain_on_top = True
    elif snow.eave_to_ridge is not None:
        holds = provisions.holds_rain(snow.slope, snow.eave_to_ridge)
        snow.rain_on_top = bool(holds)
        tests += [holds] if holds else []
    elif snow.slope.value < provisions.LOW_SLOPE:
        snow.rain_on_top = True
        snow.assumptions.append("The roof's width is not known, so it is taken to be wide enough for rain-on-snow.")
    if snow.rain_on_top or has_flat_roof:
        snow.rain = provisions.rain_on_snow(site.edition, tests)
