"""The ground motion and the design category, from whichever accelerations the project states."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calcbook.errors import setting_error
from calcbook.formula import Expr, Ref, Step, var
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_limits import Limits
from calcbook.standards.asce7.seismic_site import Category, SiteRules, StudyException
from calcbook.steps.seismic.calc.spectrum import Spectrum
from calcbook.steps.seismic.settings import Seismic
from calcbook.units import Kind, number_text

ROUNDING = 0.006  # accelerations are often quoted to two decimals


class CategoryReason(NamedTuple):
    """One way to the category: an acceleration with a `remark` on it, or else the remark alone."""

    category: Category
    clause: Ref | None
    acceleration: Expr | None = None
    remark: str = ""


@dataclass(frozen=True)
class GroundMotion:
    """`settings` is the table that it comes from."""

    settings: Seismic
    site_class: str | None
    SDS: Expr
    SD1: Expr | None
    S1: Expr | None
    TL: Expr | None
    Ts: Step | None
    Ie: Step
    category: Category
    category_reasons: tuple[CategoryReason, ...]
    exception: StudyException

    @property
    def is_denied_A(self) -> bool:
        """Category A is stated, on grounds that the edition does not accept."""
        return self.settings.category == "A" != self.category

    @property
    def spectrum(self) -> Spectrum | None:
        if self.SD1 is None or self.Ts is None:
            return None
        return Spectrum(
            SDS=self.SDS.value,
            SD1=self.SD1.value,
            Ts=self.Ts.value,
            TL=self.settings.TL,
            branch=self.exception.branch,
            stated=self.settings.spectrum,
        )


def _given(symbol: str, value: float | None, kind: Kind = Kind.NUMBER) -> Expr | None:
    return None if value is None else var(symbol, value, kind)


def ground_motion(seismic: Seismic, limits: Limits) -> GroundMotion:
    edition = limits.basis.edition
    _check_keys(seismic, limits)
    site_class = _site_class(seismic, limits)
    SDS = _short(seismic, site_class, limits)
    studied = site.EDITION[edition].has_soft_soil_exceptions and not seismic.site_specific
    soil = site.soil_class(site_class or "") if studied else ""
    strong = seismic.S1 is not None and bool(var("S_1", seismic.S1) >= 0.2)
    raised = soil == "D" and strong and seismic.supplement_3
    SD1 = _long(seismic, site_class, "S_D1,map" if raised else "S_D1", limits)
    if raised and SD1 is not None:
        SD1 = site.raised_for_class_d(edition, SD1)
    if studied and site_class is None:
        _note_unknown_soil(SD1, limits, S1=seismic.S1, strong=strong)
    # On class E, Fa is 1.2 from Ss = 1.0.
    sharp = SDS >= 0.8 if seismic.Ss is None else var("S_S", seismic.Ss) >= 1.0
    S1 = _given("S_1", seismic.S1)
    category, reasons = _category(seismic, limits, SDS=SDS, SD1=SD1, S1=S1)
    return GroundMotion(
        settings=seismic,
        site_class=site_class,
        SDS=SDS,
        SD1=SD1,
        S1=S1,
        TL=_given("T_L", seismic.TL, Kind.TIME),
        Ts=site.plateau_end(edition, SDS, SD1) if SD1 is not None and SDS.value > 0 and SD1.value > 0 else None,
        Ie=site.importance_factor(edition, limits.basis.risk_category),
        category=category,
        category_reasons=reasons,
        exception=site.study_exception(soil, high_S1=strong, high_Ss=bool(sharp), supplement_3=seismic.supplement_3),
    )


def _note_unknown_soil(SD1: Expr | None, limits: Limits, *, S1: float | None, strong: bool) -> None:
    if strong:
        cause = "S1 is 0.2 or more"
    elif S1 is None and SD1 is not None and site.may_need_study(limits.basis.edition, SD1.value + ROUNDING):
        cause = "on class D, the default, this SD1 means an S1 of 0.2 or more"
    else:
        return
    limits.notes.warn(
        "site-study-not-checked",
        f"No site class is given and {cause}, so §11.4.8 is not applied. On site classes D and E it calls for a site "
        "study or a higher seismic force: on class D, up to 50% higher where the period is over Ts.",
        "Give site_class.",
    )


def _check_keys(seismic: Seismic, limits: Limits) -> None:
    edition = limits.basis.edition

    def require(feature: Callable[[SiteRules], bool], key: str, subject: str, remedy: str) -> None:
        if not feature(site.EDITION[edition]):
            owners = " and ".join(name for name, rules in site.EDITION.items() if feature(rules))
            message = f"{subject} belongs to ASCE {owners}, and this project is to ASCE {edition}"
            raise setting_error(f"seismic.{key}", message, remedy)

    if seismic.site_class in site.INTERMEDIATE_CLASSES:
        subject = f"Site class {seismic.site_class}"
        require(lambda rules: rules.has_intermediate_classes, "site_class", subject, "Give a class from A to F.")
    if seismic.supplement_3:
        require(lambda rules: rules.has_soft_soil_exceptions, "supplement_3", "This key", "Remove it.")
    if seismic.spectrum:
        require(lambda rules: rules.has_multi_period_spectrum, "spectrum", "This key", "Remove it.")
    periods = [period for period, _ in seismic.spectrum]
    if len(periods) == 1 or any(not 0 <= first < second for first, second in pairwise(periods)):
        raise setting_error("seismic.spectrum", "A spectrum needs two or more points, with periods that rise from 0")


def _site_class(seismic: Seismic, limits: Limits) -> str | None:
    if seismic.site_class == "F" and not seismic.site_specific:
        remedy = "State that study's SDS and SD1 with site_specific = true"
        breach = "Site class F needs a site response analysis"
        limits.stop("site", breach, key="seismic.site_class", clause=site.SITE_STUDY, remedy=remedy)
    mapped = seismic.SDS is None and seismic.SMS is None and site.EDITION[limits.basis.edition].has_site_coefficients
    if seismic.site_class is None and mapped and seismic.Ss is not None:
        limits.notes.warn(
            "default-site-class",
            "No site class is given, so the default, class D, is used. It does not cover soft soil.",
            "Give site_class.",
        )
        return "default"
    return seismic.site_class


def _has_coefficients(seismic: Seismic, site_class: str | None, limits: Limits) -> bool:
    tabulated = site.EDITION[limits.basis.edition].has_site_coefficients
    return tabulated and site_class not in (None, "F") and not seismic.site_specific


def _short(seismic: Seismic, site_class: str | None, limits: Limits) -> Expr:
    edition, mapped = limits.basis.edition, None
    if site_class and _has_coefficients(seismic, site_class, limits) and seismic.Ss is not None:
        Ss = var("S_S", seismic.Ss)
        Fa = site.short_period_coefficient(edition, site_class, Ss, measured=seismic.measured_velocity)
        mapped = site.design_short(edition, site.adjusted_short(edition, Fa, Ss))
    adjusted = None if seismic.SMS is None else site.design_short(edition, var("S_MS", seismic.SMS))
    SDS = _choose("SDS", limits, stated=_given("S_DS", seismic.SDS), adjusted=adjusted, mapped=mapped)
    if SDS is not None:
        return SDS
    if not site.EDITION[edition].has_site_coefficients:
        remedy = f"ASCE {edition} has no site coefficients: give SMS and SM1 for the site class, or SDS and SD1."
    elif site_class == "F" or seismic.site_specific:
        remedy = "Site coefficients do not apply to this site: give SDS and SD1, or SMS and SM1."
    else:
        remedy = "Give SDS and SD1, or Ss and S1 with site_class."
    raise setting_error("seismic.SDS", "The short-period acceleration is missing", remedy)


def _long(seismic: Seismic, site_class: str | None, symbol: str, limits: Limits) -> Expr | None:
    edition, mapped = limits.basis.edition, None
    if site_class and _has_coefficients(seismic, site_class, limits) and seismic.S1 is not None:
        S1 = var("S_1", seismic.S1)
        Fv = site.long_period_coefficient(edition, site_class, S1, measured=seismic.measured_velocity)
        mapped = site.design_long(edition, site.adjusted_long(edition, Fv, S1), symbol)
    adjusted = None if seismic.SM1 is None else site.design_long(edition, var("S_M1", seismic.SM1), symbol)
    return _choose("SD1", limits, stated=_given(symbol, seismic.SD1), adjusted=adjusted, mapped=mapped)


def _choose(
    key: str, limits: Limits, *, stated: Expr | None, adjusted: Expr | None, mapped: Expr | None
) -> Expr | None:
    """The most direct of the ways to a design acceleration, checked against the others."""
    if stated is not None and adjusted is not None and not math.isclose(stated.value, adjusted.value, abs_tol=0.011):
        message = f"{key} is {number_text(stated.value)}, but two thirds of SM{key[2]} is {number_text(adjusted.value)}"
        raise setting_error(f"seismic.{key}", message, "Correct one of them, or give only one.")
    chosen = next((value for value in (stated, adjusted, mapped) if value is not None), None)
    if chosen is not None and mapped is not None and chosen.value < mapped.value - ROUNDING:
        limits.notes.warn(
            "acceleration-below-mapped",
            f"{key} is used as stated, {number_text(chosen.value)}, though the mapped acceleration and the site class "
            f"give {number_text(mapped.value)}.",
        )
    return chosen


def greatest_S1(seismic: Seismic, SD1: Expr, limits: Limits) -> float:
    """The most that a missing S1 could be."""
    tabulated = _has_coefficients(seismic, seismic.site_class, limits)
    return site.greatest_mapped(limits.basis.edition, SD1.value + ROUNDING, seismic.site_class, tabulated=tabulated)


def _category(
    seismic: Seismic, limits: Limits, *, SDS: Expr, SD1: Expr | None, S1: Expr | None
) -> tuple[Category, tuple[CategoryReason, ...]]:
    edition, risk = limits.basis.edition, limits.basis.risk_category
    rows = [CategoryReason(site.category_by_short(SDS, risk), site.CATEGORY_BY_SDS.of(edition), SDS)]
    if SD1 is None:
        limits.notes.warn(
            "missing-sd1", "No SD1 is given, so the seismic design category rests on SDS alone and may be too low."
        )
    elif not seismic.short_period_category:
        rows.append(CategoryReason(site.category_by_long(SD1, risk), site.CATEGORY_BY_SD1.of(edition), SD1))
    if S1 is not None and (near_fault := site.category_near_fault(S1, risk)):
        rows.append(CategoryReason(near_fault, site.CATEGORY.of(edition), S1, ", which is 0.75 or more"))
    if S1 is None and SD1 is not None and greatest_S1(seismic, SD1, limits) >= 0.75:
        limits.notes.warn(
            "category-needs-s1", "No S1 is given. If it is 0.75 or more, the seismic design category is E or F."
        )
    category = max(row.category for row in rows)
    if seismic.category is None or seismic.category == category:
        return category, tuple(rows)
    if seismic.category > category:
        return seismic.category, (*rows, CategoryReason(seismic.category, None, remark="Stated by the engineer"))
    quiet = seismic.Ss is not None and S1 is not None and site.is_quiet_site(var("S_S", seismic.Ss), S1)
    if seismic.category == "A" and quiet and site.EDITION[edition].permits_quiet_site:
        remark = "Permitted, as Ss ≤ 0.15 and S1 ≤ 0.04"
        return "A", (*rows, CategoryReason("A", site.QUIET_SITE.of(edition), remark=remark))
    if seismic.category == "A" and quiet and SD1 is None:
        limits.notes.warn(
            "category-a-not-applied",
            f"The stated category A may NOT be permitted: SDS gives category {category}, and ASCE {edition} appears "
            "to have no category A from Ss and S1 alone. It is kept only since no other force can be found without "
            "SD1.",
            "Give SD1, and remove category.",
        )
        return "A", (*rows, CategoryReason("A", None, remark="Stated by the engineer"))
    if seismic.category == "A" and quiet:
        limits.notes.warn(
            "category-a-not-applied",
            f"The stated category A is NOT used: the accelerations give category {category}. Earlier editions permit "
            f"A where Ss ≤ 0.15 and S1 ≤ 0.04, but ASCE {edition} appears not to; that is not confirmed against its "
            "text.",
            "Remove category.",
        )
        return category, tuple(rows)
    message = f"The accelerations give category {category} (ASCE {edition} {site.CATEGORY.of(edition)})"
    raise setting_error("seismic.category", message, "A stated category may only be more severe; remove it.")
