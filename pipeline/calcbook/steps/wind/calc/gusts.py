"""Which gust-effect factor an axis takes."""

from collections.abc import Mapping

from calcbook.errors import setting_error
from calcbook.formula import Expr, step, var
from calcbook.model import Axis
from calcbook.model.axes import AXES, other
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_gust
from calcbook.standards.asce7.wind_gust import Gust
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import extent
from calcbook.steps.wind.calc.massing import Massing
from calcbook.steps.wind.calc.overrides import Limit, stop_unless_overridden
from calcbook.steps.wind.settings import Wind
from calcbook.units import Kind, number_text


def with_model_frequencies(wind: Wind, frequencies: Mapping[Axis, float], notes: Notes) -> Wind:
    """With the frames' frequency in place of each that asks for it."""
    for axis in AXES:
        if wind.along(axis).frequency == "model":
            if axis not in frequencies:
                message = f"The frames along {axis} have no model, or the levels no weight, to take a frequency from"
                remedy = "Analyze each frame, or give its stiffness in force per length; or state the frequency."
                raise setting_error(f"wind.{axis}.frequency", message, remedy)
            notes.assume(
                f"The natural frequency along {axis}, {number_text(frequencies[axis])} Hz, is that of the frames' "
                "model at nominal stiffness, with the dead load or the stated weight of each level."
            )
            wind = wind.model_copy(update={axis: wind.along(axis).model_copy(update={"frequency": frequencies[axis]})})
    return wind


def frequency_of(conditions: Conditions, axis: Axis, notes: Notes) -> Expr | None:
    settings, massing = conditions.wind.along(axis), conditions.massing
    if settings.structure is None:
        return var("n_1", settings.frequency, Kind.FREQUENCY) if isinstance(settings.frequency, float) else None
    length = _effective_length(massing, axis)
    if not wind_gust.may_approximate_frequency(massing.h.value, length):
        what = (
            f"The approximate frequency along {axis} needs h of at most {conditions.text(300)} and under 4 times the "
            f"effective length, {conditions.text(length)}; h is {conditions.text(massing.h.value)}"
        )
        limit = Limit(
            "frequency", clauses.FREQUENCY_LIMITS, f"wind.{axis}.structure", "State the frequency from an analysis"
        )
        stop_unless_overridden(conditions, limit, what, notes)
    return wind_gust.approximate_frequency(conditions.edition, settings.structure, massing.h)


def _effective_length(massing: Massing, axis: Axis) -> float:
    heights = [floor.height for floor in massing.walled_floors or massing.floors]
    return sum(height * extent(massing.plan_at(height), axis).length for height in heights) / sum(heights)


def gust_of(conditions: Conditions, axis: Axis, notes: Notes) -> Gust:
    wind, site, massing = conditions.wind, conditions.site, conditions.massing
    n1, damping = frequency_of(conditions, axis, notes), wind.along(axis).damping
    flexible = n1 is not None and not wind_gust.is_rigid(n1)
    tests = [] if n1 is None else [wind_gust.is_rigid(n1)]
    if isinstance(wind.G, float):
        if flexible:
            notes.warn(
                "stated-gust-factor", f"The building is flexible along {axis}, but the stated G is used in place of Gf."
            )
        return Gust(step("G", wind.G, Kind.NUMBER, "Gust-effect factor, as stated", when=tests))
    plan = massing.plan_at(0.6 * massing.h.value)
    B, L = var("B", extent(plan, other(axis)).length, Kind.LENGTH), var("L", extent(plan, axis).length, Kind.LENGTH)
    if n1 is not None and flexible:
        if damping is None:
            what = f"At {conditions.text(n1.value, Kind.FREQUENCY)} the building is flexible, so Gf needs its damping"
            clause = clauses.GUST_FLEXIBLE.of(site.edition)
            raise setting_error(f"wind.{axis}.damping", f"{what} ({clause})", "Add it, such as damping = 0.01.")
        return wind_gust.flexible_gust(site, h=massing.h, B=B, L=L, n1=n1, beta=var("β", damping))
    if n1 is None and not massing.is_low_rise:
        notes.warn(
            "may-be-flexible",
            f"Wind along {axis} takes the building as rigid, but at {conditions.text(massing.h.value)} it is not "
            "low-rise and may be flexible.",
            f"Give frequency and damping under [wind.{axis}].",
        )
    if wind.G == "calculated":
        return wind_gust.rigid_gust(site, massing.h, B, tests)
    return wind_gust.default_gust(site.edition, tests)
