"""Whether the chosen procedure may be used on this building."""

from calcbook.errors import setting_error
from calcbook.model import Basis
from calcbook.model.axes import AXES
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_envelope
from calcbook.standards.asce7.wind_gust import is_rigid
from calcbook.standards.asce7.wind_velocity import is_low_rise, needs_tornado_check
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.gusts import frequency_of
from calcbook.steps.wind.calc.massing import least_width
from calcbook.steps.wind.calc.overrides import Limit, stop_unless_overridden

_REMEDY = 'Use method = "directional"'


def check_limits(conditions: Conditions, notes: Notes) -> None:
    method, edition = conditions.wind.method, conditions.edition
    if method == "simplified" and not wind_envelope.EDITION[edition].has_simplified_procedure:
        raise setting_error(
            "wind.method", wind_envelope.SIMPLIFIED_DROPPED, 'Use method = "envelope" or "directional".'
        )
    if method == "directional":
        _check_directional(conditions, notes)
    elif conditions.massing.blocks:  # open roofs alone are loaded alike in every procedure
        _check_low_rise(conditions, notes)
        if method == "simplified":
            _check_simplified(conditions, notes)


def remark_on_tornadoes(basis: Basis, notes: Notes) -> None:
    if needs_tornado_check(basis.edition, basis.risk_category):
        notes.leave_out("Tornado loads (Chapter 32).")
        notes.warn(
            "tornado",
            f"In Risk Category {basis.risk_category}, tornado loads may apply ({clauses.TORNADO.of(basis.edition)}), "
            "and they are not covered. They apply in the tornado-prone region, where the mapped tornado speed is at "
            "least 60 mph (26.8 m/s) and at least 0.5 V in Exposure B, 0.6 V in C or 0.67 V in D.",
        )


def _check_directional(conditions: Conditions, notes: Notes) -> None:
    massing, clause = conditions.massing, clauses.DIRECTIONAL_SCOPE.of(conditions.edition)
    notes.assume(
        "The building is regular in shape, with no across-wind loading, vortex shedding, galloping, flutter, "
        "channeling or buffeting."
    )
    if massing.h.value > min(400, max(4 * massing.least.value, 60)):
        notes.warn(
            "across-wind-response",
            f"At {conditions.text(massing.h.value)} high and {conditions.text(massing.least.value)} wide, the "
            f"building may respond across the wind, which the directional procedure leaves out ({clause}).",
            "Consider a wind tunnel.",
        )


def _check_low_rise(conditions: Conditions, notes: Notes) -> None:
    wind, massing = conditions.wind, conditions.massing
    clause = clauses.SIMPLIFIED_SCOPE if wind.method == "simplified" else clauses.ENVELOPE_SCOPE
    limit = Limit("low_rise", clause, "wind.method", _REMEDY)
    if not is_low_rise(massing.h.value, massing.least.value):
        what = (
            f"The {wind.method} procedure is for low-rise buildings, whose mean roof height is at most "
            f"{conditions.text(60)} and at most their least width, {conditions.text(massing.least.value)}; "
            f"here it is {conditions.text(massing.h.value)}"
        )
        stop_unless_overridden(conditions, limit, what, notes)
    elif massing.slender:
        block, height = massing.slender
        what = (
            f"The {wind.method} procedure is for low-rise buildings, no part of which is taller than it is wide; the "
            f"part that starts {conditions.text(block.bottom)} above grade is {conditions.text(height)} tall and "
            f"{conditions.text(least_width(block.plan))} wide"
        )
        stop_unless_overridden(conditions, limit, what, notes)
    for axis in AXES:
        n1 = frequency_of(conditions, axis, notes)
        if n1 is not None and not is_rigid(n1):
            what = f"The {wind.method} procedure is for rigid buildings, and the frequency along {axis} is under 1 Hz"
            stop_unless_overridden(conditions, limit, what, notes)
    if wind.G is not None:
        text = f"The {wind.method} procedure's coefficients include the gust effect, so G is not used."
        notes.warn("gust-factor-unused", text)
    shapes = {roof.form.shape for roof in massing.walled_roofs}
    if "hip" in shapes:
        notes.assume("The hip roof takes the coefficients for wind across a ridge along both axes.")
    if "monoslope" in shapes:
        notes.assume("The monoslope roof takes the coefficients of one slope of a gable roof.")


def _check_simplified(conditions: Conditions, notes: Notes) -> None:
    massing = conditions.massing
    found = [f"this one is {conditions.enclosure}"] if conditions.enclosure != "enclosed" else []
    for roof in massing.walled_roofs:
        name = "this roof" if roof.is_whole_level else roof.title
        found += [f"{name} is a monoslope"] if roof.form.shape == "monoslope" and roof.form.slope > 5 else []
        found += [f"{name} is steeper"] if roof.form.slope > 45 * (1 + 1e-9) else []
    if found := list(dict.fromkeys(found)):
        scope = "The simplified procedure is for enclosed buildings with a flat, gable or hip roof of at most 45°"
        what = f"{scope}, and {' and '.join(found)}"
        limit = Limit("simplified", clauses.SIMPLIFIED_SCOPE, "wind.method", _REMEDY)
        stop_unless_overridden(conditions, limit, what, notes)
    notes.assume(
        "As the simplified wind procedure requires, the building is regular and nearly symmetric, has simple "
        "diaphragms, and is exempt from the torsional cases or not governed by them."
    )
