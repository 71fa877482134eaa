"""The equivalent lateral force procedure for a building along one axis, or for one portion of a two-stage analysis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, step, var
from calcbook.model import Edition, LateralLoad, Level
from calcbook.model.agreement import require_agreement
from calcbook.standards.asce7 import seismic_forces as forces
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_irregularity import ProcedureFacts
from calcbook.standards.asce7.seismic_limits import Limits
from calcbook.standards.asce7.seismic_systems import CONCRETE_MOMENT, STEEL_MOMENT
from calcbook.steps.seismic.calc.ground import GroundMotion, greatest_S1
from calcbook.steps.seismic.calc.structure import Stack
from calcbook.steps.seismic.calc.system import ResistingSystem, system_name
from calcbook.steps.seismic.records import DiaphragmForce, SystemFacts
from calcbook.units import Kind, number_text, quantity_text, reaches


@dataclass(frozen=True)
class LevelWorking:
    """One level. Category A has no distribution factor, and no diaphragm force but Fx.

    `force_above` and `weight_above` are the sums in Fpx, from this level's elevation up. `Fx` and `Fpx` are its
    own inertia, without the `stated` forces.
    """

    level: Level
    height: float
    weight: float
    Fx: Step
    scaled: Step | None = None
    Cvx: Step | None = None
    Fpx: Step | None = None
    Fpx_terms: tuple[float, ...] = ()  # before its limits, and each of those
    force_above: float = 0
    weight_above: float = 0
    stated: tuple[LateralLoad, ...] = ()

    @property
    def stated_force(self) -> float:
        return sum(load.force for load in self.stated)

    @property
    def force(self) -> float:
        return self.Fx.value + self.stated_force

    @property
    def diaphragm(self) -> DiaphragmForce:
        unbounded, least, greatest = self.Fpx_terms or (self.Fx.value,) * 3
        return DiaphragmForce(unbounded, least, greatest, stated=self.stated_force)

    @property
    def diaphragm_force(self) -> float:
        return self.diaphragm.force


@dataclass(frozen=True)
class Portion:
    stack: Stack
    system: ResistingSystem | None
    rows: tuple[LevelWorking, ...]
    V: Step
    Ta: Step | None = None
    T: Step | None = None
    Cs: Step | None = None
    k: Step | None = None
    facts: ProcedureFacts | None = None
    capped_SDS: float | None = None

    @property
    def W(self) -> float:
        return sum(self.stack.weights)

    @cached_property
    def shear(self) -> Step:
        """V, with any stated forces."""
        if not any(row.stated for row in self.rows):
            return self.V
        stated = var("ΣF_s", sum(row.stated_force for row in self.rows), Kind.FORCE)
        return step("V_s", self.V + stated, Kind.FORCE, "Base shear with the stated forces")

    @property
    def rho(self) -> float:
        return self.system.rho if self.system else 1.0

    @property
    def _is_named_moment_frame(self) -> bool:
        title = self.system.title.lower() if self.system else ""
        return "moment" in title and "dual" not in title

    @property
    def system_facts(self) -> SystemFacts | None:
        if self.system is None or self.Cs is None:
            return None
        row = self.system.row
        return SystemFacts(
            R=self.system.R,
            overstrength=self.system.Omega0,
            Ta=None if self.Ta is None else self.Ta.value,
            is_dual=row.group == "D" if row else "dual" in self.system.title.lower().replace("-", " ").split(),
            light_frame=row.light_frame_walls if row else "",
            Cd=self.system.Cd,
            is_moment_frame=row.group == "C" if row else self._is_named_moment_frame,
            is_masonry="masonry" in self.system.title.lower(),
        )


def _on(level: Level, stated: Sequence[LateralLoad]) -> tuple[LateralLoad, ...]:
    return tuple(load for load in stated if load.level == level.name)


def category_a(
    stack: Stack, system: ResistingSystem | None, ground: GroundMotion, limits: Limits, *, stated: Sequence[LateralLoad]
) -> Portion:
    edition = limits.basis.edition
    rows = tuple(
        LevelWorking(
            level,
            level.elevation - stack.base,
            weight,
            forces.notional_force(edition, var("w_x", weight, Kind.FORCE), "F_x", "Force at the level"),
            stated=_on(level, stated),
        )
        for level, weight in zip(stack.levels, stack.weights, strict=True)
    )
    V = forces.notional_force(edition, var("W", sum(stack.weights), Kind.FORCE), "V", "Base shear")
    if system is None or ground.SD1 is None:
        return Portion(stack, system, rows, V)
    Ta, T = _periods(stack, system, ground.SD1, limits)
    return Portion(stack, system, rows, V, Ta=Ta, T=T)


def equivalent_lateral_force(
    stack: Stack, system: ResistingSystem, ground: GroundMotion, limits: Limits, *, stated: Sequence[LateralLoad]
) -> Portion:
    edition, SD1, Ts = limits.basis.edition, ground.SD1, ground.Ts
    if SD1 is None or Ts is None or (spectrum := ground.spectrum) is None:
        mapped = site.EDITION[edition].has_site_coefficients
        remedy = "Give SDS and SD1, or SMS and SM1" + (", or Ss and S1 with site_class." if mapped else ".")
        raise setting_error("seismic.SD1", "The seismic forces need both design accelerations, above zero", remedy)
    Ta, T = _periods(stack, system, SD1, limits)
    if ground.exception.only_on_plateau and Ts < T:
        period, plateau = (quantity_text(each.value, Kind.TIME, limits.basis.units) for each in (T, Ts))
        breach = (
            "On site class E with S1 of 0.2 or more a site study is needed, since the period of "
            f"{system_name(system.key)}, {period}, is over Ts = {plateau}"
        )
        remedy = "State that study's values with site_specific = true, set supplement_3 = true if it is adopted"
        limits.stop("site", breach, key="seismic.site_class", clause=site.SITE_STUDY, remedy=remedy)
    R, Ie, branch = var("R", system.R), ground.Ie, ground.exception.branch
    cap = None
    if ground.settings.spectrum:
        unbounded = _from_spectrum(T, R, ground, limits)
    else:
        capped = _capped(stack, system, ground, limits, T=T) if ground.settings.short_period_cap else None
        SDS, cap = (ground.SDS, None) if capped is None else (capped, capped.value)
        unbounded = forces.two_period_coefficient(
            edition, SDS=SDS, SD1=SD1, T=T, TL=ground.TL, R=R, Ie=Ie, branch=branch
        )
        if ground.TL is None:
            limits.notes.assume("TL is not given, so the seismic force is not reduced for a period beyond it.")
    what = f"The spectrum at the period of {system_name(system.key)}"
    require_agreement(what, printed=spectrum.for_Cs(T.value, cap), solved=unbounded.value * R.value / Ie.value)
    Cs = forces.response_coefficient(edition, unbounded, SDS=ground.SDS, S1=ground.S1, R=R, Ie=Ie, branch=branch)
    if ground.S1 is None:
        most = greatest_S1(ground.settings, SD1, limits)
        _check_without_S1(ground, limits, most=most, Cs=Cs, R=R, past_plateau=bool(Ts < T))
    V = forces.base_shear(edition, Cs, var("W", sum(stack.weights), Kind.FORCE))
    k = forces.distribution_exponent(edition, T)
    facts = ProcedureFacts(
        stories=stack.stories,
        height=stack.height,
        period_over_plateau=T.value / Ts.value,
        light_frame=bool(system.row and system.row.is_light_frame),
    )
    rows = _distribute(edition, stack, ground, V=V, k=k, stated=stated)
    return Portion(stack, system, rows, V, Ta=Ta, T=T, Cs=Cs, k=k, facts=facts, capped_SDS=cap)


def _check_without_S1(
    ground: GroundMotion, limits: Limits, *, most: float, Cs: Expr, R: Expr, past_plateau: bool
) -> None:
    """Stop if an S1 of `most` would change the force or the category; warn if its rules would apply to no effect."""
    edition, soft = limits.basis.edition, site.soil_class(ground.site_class or "") in ("D", "E")
    studied = site.EDITION[edition].has_soft_soil_exceptions and not ground.settings.site_specific and soft
    S1, strong = var("S_1", most), studied and most >= 0.2
    floored = forces.response_coefficient(
        edition, Cs, SDS=ground.SDS, S1=S1, R=R, Ie=ground.Ie, branch=ground.exception.branch
    )
    near_fault = site.category_near_fault(S1, limits.basis.risk_category)
    effects = {
        f"make the category {near_fault}": near_fault is not None and near_fault > ground.category,
        f"raise Cs ({forces.CS_NEAR_FAULT.of(edition)})": floored.value > Cs.value * (1 + 1e-9),
        f"call for a site study or a higher force ({site.SITE_STUDY.of(edition)})": strong and past_plateau,
    }
    bound = f"with this SD1 it may be as much as {number_text(most)}"
    if found := [effect for effect, follows in effects.items() if follows]:
        message = f"S1 is missing, and {bound}, which would {' and '.join(found)}"
        raise setting_error("seismic.S1", message, "Give the mapped S1.")
    if strong or most >= 0.6:
        limits.notes.warn(
            "missing-s1",
            f"No S1 is given; {bound}. Even that would change neither Cs nor the category, but the criteria lack it.",
        )


def _periods(stack: Stack, system: ResistingSystem, SD1: Expr, limits: Limits) -> tuple[Step, Step]:
    edition, period = limits.basis.edition, system.settings.period
    if period == "0.1N":
        _check_story_period(stack, system, limits)
        Ta = forces.period_from_stories(edition, var("N", stack.stories))
    else:
        hn = var("h_n", stack.height, Kind.LENGTH)
        Ta = forces.approximate_period(edition, var("C_t", system.Ct), var("x", system.x), hn)
    analyzed = var("T_analysis", period, Kind.TIME) if isinstance(period, float) else None
    if period == "model":
        if stack.period is None:
            message = "The frames along this axis have no model to take a period from"
            remedy = "Analyze each of them, or give its stiffness in force per length; or state the period."
            raise setting_error(f"{system.key}.period", message, remedy)
        analyzed = var("T_model", stack.period, Kind.TIME)
    return Ta, forces.design_period(edition, Ta, analyzed, SD1)


def _check_story_period(stack: Stack, system: ResistingSystem, limits: Limits) -> None:
    unknown = system.row is None and system.settings.Ct is None
    faults = {
        "is not a steel or concrete moment frame": not unknown
        and (system.Ct, system.x) not in (STEEL_MOMENT, CONCRETE_MOMENT),
        "has over 12 stories": stack.stories > 12,
        "has stories under 10 ft (3 m) on average": not reaches(stack.height / stack.stories, 10, 3, "m"),
    }
    if found := [fault for fault, holds in faults.items() if holds]:
        breach = f"The period 0.1N does not apply to {system_name(system.key)}, which {' and '.join(found)}"
        limits.stop(
            "procedure", breach, key=f"{system.key}.period", clause=forces.STORY_PERIOD, remedy="Remove the period"
        )
    if unknown:
        limits.notes.assume(f"The period 0.1N takes {system_name(system.key)} to be a steel or concrete moment frame.")


def _from_spectrum(T: Expr, R: Expr, ground: GroundMotion, limits: Limits) -> Expr:
    seismic = ground.settings
    if seismic.short_period_cap:
        raise setting_error("seismic.short_period_cap", "A stated spectrum cannot be capped", "Remove one of the two.")
    if T.value > seismic.spectrum[-1][0]:
        message = f"The spectrum ends before the period, {quantity_text(T.value, Kind.TIME, limits.basis.units)}"
        raise setting_error("seismic.spectrum", message, "Add its longer periods.")
    if max(acceleration for _, acceleration in seismic.spectrum) < 0.98 * ground.SDS.value:
        message = "The spectrum never reaches SDS, so its peak is missing or it belongs to another site"
        raise setting_error("seismic.spectrum", message, "Give the whole design spectrum.")
    return forces.multi_period_coefficient(limits.basis.edition, seismic.spectrum, T=T, R=R, Ie=ground.Ie)


def _capped(stack: Stack, system: ResistingSystem, ground: GroundMotion, limits: Limits, *, T: Expr) -> Expr | None:
    """None where the stories that this clause alone counts rule the cap out."""
    edition = limits.basis.edition
    rules = forces.EDITION[edition]
    is_tall = rules.cap_counts_every_floor and stack.floors > 5
    faults = {
        "over five stories": stack.stories > 5 or (is_tall and "procedure" in limits.reasons),
        "a period over 0.5 s": T.value > 0.5 + 1e-9,
        "ρ over 1": rules.cap_is_restricted and system.rho > 1,
        "a site class that is E, F or not given": rules.cap_is_restricted and ground.site_class in (None, "E", "F"),
        "risk category III or IV": rules.cap_is_restricted and limits.basis.risk_category in ("III", "IV"),
        f"R under {rules.least_R_for_cap:g}": rules.least_R_for_cap > system.R,
    }
    if found := [fault for fault, holds in faults.items() if holds]:
        breach = f"SDS may not be capped for {system_name(system.key)}, with {' and '.join(found)}"
        limits.stop(
            "procedure", breach, key="seismic.short_period_cap", clause=forces.SHORT_PERIOD_CAP, remedy="Remove the key"
        )
    elif is_tall:
        limits.notes.warn(
            "short-period-cap-not-applied",
            f"SDS is NOT capped for {system_name(system.key)}. Counted from the lower of the base and grade, with any "
            f"podium and mezzanines, the building has {stack.floors} stories, and "
            f"{forces.SHORT_PERIOD_CAP.of(edition)} allows five.",
            f"Remove short_period_cap from {system_name(system.key)}.",
        )
        return None
    limits.notes.assume("The cap on SDS is applied to Cs alone; Ev and the diaphragm limits keep the full value.")
    if not rules.cap_is_on_Ss:
        return forces.capped_acceleration(edition, ground.SDS, None)
    if ground.site_class is None or ground.site_class == "F":
        raise setting_error("seismic.site_class", f"The cap of ASCE {edition} needs a site class from A to E")
    Fa = site.short_period_coefficient(edition, ground.site_class, var("S_S", 1.5))
    return forces.capped_acceleration(edition, ground.SDS, var("F_a,1.5", Fa.value))


def _distribute(
    edition: Edition, stack: Stack, ground: GroundMotion, *, V: Step, k: Step, stated: Sequence[LateralLoad]
) -> tuple[LevelWorking, ...]:
    hn = var("h_n", stack.height, Kind.LENGTH)
    heights = [level.elevation - stack.base for level in stack.levels]
    scaled = [
        forces.weighted_height(
            edition, wx=var("w_x", weight, Kind.FORCE), hx=var("h_x", height, Kind.LENGTH), hn=hn, k=k
        )
        for weight, height in zip(stack.weights, heights, strict=True)
    ]
    summed = var("Σm_i", math.fsum(term.value for term in scaled), Kind.FORCE)
    factors = [forces.distribution_factor(edition, own, summed) for own in scaled]
    level_forces = [forces.level_force(edition, Cvx, V) for Cvx in factors]
    rows: list[LevelWorking] = []
    for index, level in enumerate(stack.levels):
        weight, above = stack.weights[index], [n for n, height in enumerate(heights) if height >= heights[index]]
        force_above = math.fsum(level_forces[n].value for n in above)
        weight_above = math.fsum(stack.weights[n] for n in above)
        Fpx = None
        terms: tuple[float, ...] = ()
        if weight:
            given = {
                "forces": var("ΣF_i", force_above, Kind.FORCE),
                "weights": var("Σw_i", weight_above, Kind.FORCE),
                "wpx": var("w_px", weight, Kind.FORCE),
                "SDS": ground.SDS,
                "Ie": ground.Ie,
            }
            Fpx = forces.diaphragm_force(edition, **given)
            terms = tuple(term.value for term in forces.diaphragm_terms(**given))
        rows.append(
            LevelWorking(
                level,
                heights[index],
                weight,
                level_forces[index],
                scaled=scaled[index],
                Cvx=factors[index],
                Fpx=Fpx,
                Fpx_terms=terms,
                force_above=force_above,
                weight_above=weight_above,
                stated=_on(level, stated),
            )
        )
    return tuple(rows)
