"""The equivalent lateral force procedure for a building along one axis, or for one portion of a two-stage analysis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, var
from calcbook.model import Level
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_systems import CONCRETE_MOMENT, STEEL_MOMENT
from calcbook.steps.seismic.calc.ground import Ground, greatest_S1
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.calc.system import System
from calcbook.steps.seismic.records import Profile
from calcbook.steps.seismic.settings import Seismic
from calcbook.units import Kind, reaches


class Stack(NamedTuple):
    """Levels, bottom to top, with their weights; `height` is hn, from `base`."""

    levels: Sequence[Level]
    weights: Sequence[float]
    base: float
    height: float
    stories: int


@dataclass(frozen=True)
class Row:
    """One level. Category A has no distribution factor, and no diaphragm force but Fx."""

    level: Level
    height: float
    weight: float
    Fx: Step
    scaled: Step | None = None
    Cvx: Step | None = None
    Fpx: Step | None = None


@dataclass(frozen=True)
class Portion:
    stack: Stack
    system: System | None
    rows: tuple[Row, ...]
    V: Step
    Ta: Step | None = None
    T: Step | None = None
    Cs: Step | None = None
    k: Step | None = None
    profile: Profile | None = None

    @property
    def W(self) -> float:
        return sum(self.stack.weights)

    @property
    def rho(self) -> float:
        return self.system.rho if self.system else 1.0


def category_a(stack: Stack, system: System | None, ground: Ground, notes: Notes) -> Portion:
    edition = notes.basis.edition
    rows = tuple(
        Row(
            level,
            level.elevation - stack.base,
            weight,
            forces.notional_force(edition, var("w_x", weight, Kind.FORCE), "F_x", "Force at the level"),
        )
        for level, weight in zip(stack.levels, stack.weights, strict=True)
    )
    V = forces.notional_force(edition, var("W", sum(stack.weights), Kind.FORCE), "V", "Base shear")
    if system is None or ground.SD1 is None:
        return Portion(stack, system, rows, V)
    return Portion(stack, system, rows, V, *_periods(stack, system, ground.SD1, notes))


def equivalent_lateral_force(stack: Stack, system: System, seismic: Seismic, ground: Ground, notes: Notes) -> Portion:
    edition, SD1, Ts = notes.basis.edition, ground.SD1, ground.Ts
    if SD1 is None or Ts is None:
        remedy = "Give SDS and SD1, or SMS and SM1" + ("." if edition == "7-22" else ", or Ss and S1 with site_class.")
        raise setting_error("seismic.SD1", "The seismic forces need both design accelerations, above zero", remedy)
    Ta, T = _periods(stack, system, SD1, notes)
    if ground.only_on_plateau and Ts < T:
        breach = (
            f"On site class E with S1 of 0.2 or more a site study is needed, since the period of [{system.key}], "
            f"{notes.text(T.value, Kind.TIME)}, is over Ts = {notes.text(Ts.value, Kind.TIME)}"
        )
        remedy = "State that study's values with site_specific = true, set supplement_3 = true if it is adopted"
        notes.limit("site", "seismic.site_class", breach, site.SITE_STUDY, remedy)
    R = var("R", system.R)
    if seismic.spectrum:
        unbounded = _from_spectrum(seismic, T, R, ground, notes)
    else:
        SDS = _capped(stack, system, seismic, T, ground, notes) if seismic.short_period_cap else ground.SDS
        unbounded = forces.two_period_coefficient(edition, SDS, SD1, T, ground.TL, R, ground.Ie, ground.branch)
        if ground.TL is None:
            notes.assumptions.append("TL is not given, so the seismic force is not reduced for a period beyond it.")
    Cs = forces.response_coefficient(edition, unbounded, ground.SDS, ground.S1, R, ground.Ie, ground.branch)
    if ground.S1 is None:
        _check_without_S1(greatest_S1(seismic, SD1, notes), Cs, R, bool(Ts < T), seismic, ground, notes)
    V = forces.base_shear(edition, Cs, var("W", sum(stack.weights), Kind.FORCE))
    k = forces.distribution_exponent(edition, T)
    profile = Profile(stack.stories, stack.height, T.value / Ts.value, bool(system.row and system.row.is_light_frame))
    return Portion(stack, system, _distribute(stack, V, k, ground, notes), V, Ta, T, Cs, k, profile)


def _check_without_S1(
    most: float, Cs: Expr, R: Expr, past_plateau: bool, seismic: Seismic, ground: Ground, notes: Notes
) -> None:
    """Stop if an S1 of `most` would change the force or the category; warn if its rules would apply to no effect."""
    edition = notes.basis.edition
    studied = edition == "7-16" and not seismic.site_specific and site.soil_class(ground.site_class or "") in ("D", "E")
    S1, strong = var("S_1", most), studied and most >= 0.2
    floored = forces.response_coefficient(edition, Cs, ground.SDS, S1, R, ground.Ie, ground.branch)
    near_fault = site.category_near_fault(S1, notes.basis.risk_category)
    effects = {
        f"make the category {near_fault}": near_fault is not None and near_fault > ground.category,
        f"raise Cs ({forces.CS_NEAR_FAULT.of(edition)})": floored.value > Cs.value * (1 + 1e-9),
        f"call for a site study or a higher force ({site.SITE_STUDY.of(edition)})": strong and past_plateau,
    }
    bound = f"with this SD1 it may be as much as {notes.text(most)}"
    if found := [effect for effect, follows in effects.items() if follows]:
        message = f"S1 is missing, and {bound}, which would {' and '.join(found)}"
        raise setting_error("seismic.S1", message, "Give the mapped S1.")
    if strong or most >= 0.6:
        notes.warnings.append(
            f"No S1 is given; {bound}. Even that would change neither Cs nor the category, but the criteria lack it."
        )


def _periods(stack: Stack, system: System, SD1: Expr, notes: Notes) -> tuple[Step, Step]:
    edition, period = notes.basis.edition, system.settings.period
    if period == "0.1N":
        _check_story_period(stack, system, notes)
        Ta = forces.period_from_stories(edition, var("N", stack.stories))
    else:
        hn = var("h_n", stack.height, Kind.LENGTH)
        Ta = forces.approximate_period(edition, var("C_t", system.Ct), var("x", system.x), hn)
    analysed = var("T_analysis", period, Kind.TIME) if isinstance(period, float) else None
    return Ta, forces.design_period(edition, Ta, analysed, SD1)


def _check_story_period(stack: Stack, system: System, notes: Notes) -> None:
    unknown = system.row is None and system.settings.Ct is None
    faults = {
        "is not a steel or concrete moment frame": not unknown
        and (system.Ct, system.x) not in (STEEL_MOMENT, CONCRETE_MOMENT),
        "has over 12 storeys": stack.stories > 12,
        "has storeys under 10 ft (3 m) on average": not reaches(stack.height / stack.stories, 10, 3, "m"),
    }
    if found := [fault for fault, holds in faults.items() if holds]:
        breach = f"The period 0.1N does not apply to [{system.key}], which {' and '.join(found)}"
        notes.limit("procedure", f"{system.key}.period", breach, forces.STORY_PERIOD, "Remove the period")
    if unknown:
        notes.assumptions.append(f"The period 0.1N takes [{system.key}] to be a steel or concrete moment frame.")


def _from_spectrum(seismic: Seismic, T: Expr, R: Expr, ground: Ground, notes: Notes) -> Expr:
    if seismic.short_period_cap:
        raise setting_error("seismic.short_period_cap", "A stated spectrum cannot be capped", "Remove one of the two.")
    if T.value > seismic.spectrum[-1][0]:
        message = f"The spectrum ends before the period, {notes.text(T.value, Kind.TIME)}"
        raise setting_error("seismic.spectrum", message, "Add its longer periods.")
    if max(acceleration for _, acceleration in seismic.spectrum) < 0.98 * ground.SDS.value:
        message = "The spectrum never reaches SDS, so its peak is missing or it belongs to another site"
        raise setting_error("seismic.spectrum", message, "Give the whole design spectrum.")
    return forces.multi_period_coefficient(seismic.spectrum, T, R, ground.Ie)


def _capped(stack: Stack, system: System, seismic: Seismic, T: Expr, ground: Ground, notes: Notes) -> Expr:
    edition = notes.basis.edition
    later = edition != "7-10"
    faults = {
        "over five storeys": stack.stories > 5,
        "a period over 0.5 s": T.value > 0.5 + 1e-9,
        "ρ over 1": later and system.rho > 1,
        "a site class that is E, F or not given": later and ground.site_class in (None, "E", "F"),
        "risk category III or IV": later and notes.basis.risk_category in ("III", "IV"),
        "R under 3": edition == "7-22" and system.R < 3,
    }
    if found := [fault for fault, holds in faults.items() if holds]:
        breach = f"SDS may not be capped for [{system.key}], with {' and '.join(found)}"
        notes.limit("procedure", "seismic.short_period_cap", breach, forces.SHORT_PERIOD_CAP, "Remove the key")
    notes.assumptions.append("The cap on SDS is applied to Cs alone; Ev and the diaphragm limits keep the full value.")
    if later:
        return forces.capped_acceleration(edition, ground.SDS, None)
    if ground.site_class is None or ground.site_class == "F":
        raise setting_error("seismic.site_class", "The cap of ASCE 7-10 needs a site class from A to E")
    Fa = site.short_period_coefficient(edition, ground.site_class, var("S_S", 1.5))
    return forces.capped_acceleration(edition, ground.SDS, var("F_a,1.5", Fa.value))


def _distribute(stack: Stack, V: Step, k: Step, ground: Ground, notes: Notes) -> tuple[Row, ...]:
    edition, hn = notes.basis.edition, var("h_n", stack.height, Kind.LENGTH)
    heights = [level.elevation - stack.base for level in stack.levels]
    scaled = [
        forces.weighted_height(edition, var("w_x", weight, Kind.FORCE), var("h_x", height, Kind.LENGTH), hn, k)
        for weight, height in zip(stack.weights, heights, strict=True)
    ]
    summed = var("Σm_i", math.fsum(term.value for term in scaled), Kind.FORCE)
    rows: list[Row] = []
    force_above = weight_above = 0.0
    for level, weight, height, own in reversed(list(zip(stack.levels, stack.weights, heights, scaled, strict=True))):
        Cvx = forces.distribution_factor(edition, own, summed)
        Fx = forces.level_force(edition, Cvx, V)
        force_above, weight_above = force_above + Fx.value, weight_above + weight
        sums = var("ΣF_i", force_above, Kind.FORCE), var("Σw_i", weight_above, Kind.FORCE)
        wpx = var("w_px", weight, Kind.FORCE)
        Fpx = forces.diaphragm_force(edition, *sums, wpx, ground.SDS, ground.Ie) if weight else None
        rows.append(Row(level, height, weight, Fx, own, Cvx, Fpx))
    return tuple(reversed(rows))
