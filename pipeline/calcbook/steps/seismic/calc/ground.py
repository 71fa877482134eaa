"""The ground motion and the design category, from whichever accelerations the project states."""

import math
from dataclasses import dataclass
from itertools import pairwise

from calcbook.document import Rich, Symbol, Value
from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, var
from calcbook.standards.asce7 import seismic_site as site
from calcbook.standards.asce7.seismic_forces import Branch
from calcbook.standards.asce7.seismic_site import Category
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.settings import Seismic
from calcbook.units import Kind

ROUNDING = 0.006  # accelerations are often quoted to two decimals


@dataclass(frozen=True)
class Ground:
    """`only_on_plateau` is 7-16's first exception for class E: it holds only while T is within Ts."""

    site_class: str | None
    SDS: Expr
    SD1: Expr | None
    S1: Expr | None
    TL: Expr | None
    Ts: Step | None
    Ie: Step
    category: Category
    category_steps: tuple[tuple[Rich, Rich, Category], ...]
    branch: Branch
    only_on_plateau: bool
    exception: str


def _given(symbol: str, value: float | None, kind: Kind = Kind.NUMBER) -> Expr | None:
    return None if value is None else var(symbol, value, kind)


def ground_motion(seismic: Seismic, notes: Notes) -> Ground:
    edition = notes.basis.edition
    _check_keys(seismic, notes)
    site_class = _site_class(seismic, notes)
    SDS = _short(seismic, site_class, notes)
    studied = edition == "7-16" and not seismic.site_specific
    soil = site.soil_class(site_class or "") if studied else ""
    strong = seismic.S1 is not None and bool(var("S_1", seismic.S1) >= 0.2)
    raised = soil == "D" and strong and seismic.supplement_3
    SD1 = _long(seismic, site_class, "S_D1,map" if raised else "S_D1", notes)
    if raised and SD1 is not None:
        SD1 = site.raised_for_class_d(SD1)
    if studied and strong and site_class is None:
        notes.warnings.append(
            "No site_class is given and S1 is 0.2 or more, so §11.4.8 is not applied. On site classes D and E it "
            "calls for a site study or a higher seismic force."
        )
    # On class E, Fa is 1.2 from Ss = 1.0.
    sharp = SDS >= 0.8 if seismic.Ss is None else var("S_S", seismic.Ss) >= 1.0
    branch, exception = _exception(soil, strong, bool(sharp), seismic.supplement_3)
    S1 = _given("S_1", seismic.S1)
    category, reasons = _category(seismic, SDS, SD1, S1, notes)
    return Ground(
        site_class,
        SDS,
        SD1,
        S1,
        _given("T_L", seismic.TL, Kind.TIME),
        site.plateau_end(edition, SDS, SD1) if SD1 is not None and SDS.value > 0 and SD1.value > 0 else None,
        site.importance_factor(edition, notes.basis.risk_category),
        category,
        reasons,
        branch,
        soil == "E" and strong and not seismic.supplement_3,
        exception,
    )


def _exception(soil: str, strong: bool, sharp: bool, supplement_3: bool) -> tuple[Branch, str]:
    """How 7-16 §11.4.8 is met without a site study."""
    if soil == "D" and strong:
        if supplement_3:
            return "usual", "under Supplement 3 for site class D: SM1, and so SD1, is raised by 50% for every use"
        return "raised", "as first published for site class D: beyond 1.5 Ts the upper limit on Cs is raised by 50%"
    if soil == "E" and (strong or sharp):
        if supplement_3:
            return "none", "under Supplement 3 for site class E: Cs takes its short-period value at every period"
        terms = ["Fa is that of class C"] * sharp + ["the period may not exceed Ts"] * strong
        return "none" if strong else "usual", "as first published for site class E: " + " and ".join(terms)
    return "usual", ""


def _check_keys(seismic: Seismic, notes: Notes) -> None:
    edition = notes.basis.edition
    if edition != "7-22" and seismic.site_class in ("BC", "CD", "DE"):
        message = f"Site class {seismic.site_class} belongs to ASCE 7-22, and this project is to ASCE {edition}"
        raise setting_error("seismic.site_class", message, "Give a class from A to F.")
    for key, owner in (("supplement_3", "7-16"), ("spectrum", "7-22")):
        if getattr(seismic, key) and edition != owner:
            message = f"This key belongs to ASCE {owner}, and this project is to ASCE {edition}"
            raise setting_error(f"seismic.{key}", message, "Remove it.")
    periods = [period for period, _ in seismic.spectrum]
    if len(periods) == 1 or any(not 0 <= first < second for first, second in pairwise(periods)):
        raise setting_error("seismic.spectrum", "A spectrum needs two or more points, with periods that rise from 0")


def _site_class(seismic: Seismic, notes: Notes) -> str | None:
    if seismic.site_class == "F" and not seismic.site_specific:
        remedy = "State that study's SDS and SD1 with site_specific = true"
        notes.limit(
            "site", "seismic.site_class", "Site class F needs a site response analysis", site.SITE_STUDY, remedy
        )
    mapped = seismic.SDS is None and seismic.SMS is None and notes.basis.edition != "7-22"
    if seismic.site_class is None and mapped and seismic.Ss is not None:
        notes.warnings.append("No site_class is given, so the default, class D, is used. It does not cover soft soil.")
        return "default"
    return seismic.site_class


def _has_coefficients(seismic: Seismic, site_class: str | None, notes: Notes) -> bool:
    return notes.basis.edition != "7-22" and site_class not in (None, "F") and not seismic.site_specific


def _short(seismic: Seismic, site_class: str | None, notes: Notes) -> Expr:
    edition, mapped = notes.basis.edition, None
    if site_class and _has_coefficients(seismic, site_class, notes) and seismic.Ss is not None:
        Ss = var("S_S", seismic.Ss)
        Fa = site.short_period_coefficient(edition, site_class, Ss, seismic.measured_velocity)
        mapped = site.design_short(edition, site.adjusted_short(edition, Fa, Ss))
    adjusted = None if seismic.SMS is None else site.design_short(edition, var("S_MS", seismic.SMS))
    SDS = _choose("SDS", _given("S_DS", seismic.SDS), adjusted, mapped, notes)
    if SDS is not None:
        return SDS
    if edition == "7-22":
        remedy = "ASCE 7-22 has no site coefficients: give SMS and SM1 for the site class, or SDS and SD1."
    elif site_class == "F" or seismic.site_specific:
        remedy = "Site coefficients do not apply to this site: give SDS and SD1, or SMS and SM1."
    else:
        remedy = "Give SDS and SD1, or Ss and S1 with site_class."
    raise setting_error("seismic.SDS", "The short-period acceleration is missing", remedy)


def _long(seismic: Seismic, site_class: str | None, symbol: str, notes: Notes) -> Expr | None:
    edition, mapped = notes.basis.edition, None
    if site_class and _has_coefficients(seismic, site_class, notes) and seismic.S1 is not None:
        S1 = var("S_1", seismic.S1)
        Fv = site.long_period_coefficient(edition, site_class, S1, seismic.measured_velocity)
        mapped = site.design_long(edition, site.adjusted_long(edition, Fv, S1), symbol)
    adjusted = None if seismic.SM1 is None else site.design_long(edition, var("S_M1", seismic.SM1), symbol)
    return _choose("SD1", _given(symbol, seismic.SD1), adjusted, mapped, notes)


def _choose(key: str, stated: Expr | None, adjusted: Expr | None, mapped: Expr | None, notes: Notes) -> Expr | None:
    """The most direct of the ways to a design acceleration, checked against the others."""
    if stated is not None and adjusted is not None and not math.isclose(stated.value, adjusted.value, abs_tol=0.011):
        message = f"{key} is {notes.text(stated.value)}, but two thirds of SM{key[2]} is {notes.text(adjusted.value)}"
        raise setting_error(f"seismic.{key}", message, "Correct one of them, or give only one.")
    chosen = next((value for value in (stated, adjusted, mapped) if value is not None), None)
    if chosen is not None and mapped is not None and chosen.value < mapped.value - ROUNDING:
        notes.warnings.append(
            f"{key} is used as stated, {notes.text(chosen.value)}, though the mapped acceleration and the site class "
            f"give {notes.text(mapped.value)}."
        )
    return chosen


def greatest_S1(seismic: Seismic, SD1: Expr, notes: Notes) -> float:
    """The most that a missing S1 could be."""
    tabulated = _has_coefficients(seismic, seismic.site_class, notes)
    return site.greatest_mapped(notes.basis.edition, SD1.value + ROUNDING, seismic.site_class, tabulated)


def _category(
    seismic: Seismic, SDS: Expr, SD1: Expr | None, S1: Expr | None, notes: Notes
) -> tuple[Category, tuple[tuple[Rich, Rich, Category], ...]]:
    edition, risk = notes.basis.edition, notes.basis.risk_category

    def of(symbol: str, acceleration: Expr, remark: str = "") -> Rich:
        return (Symbol(symbol), " = ", Value(acceleration.value), remark)

    rows: list[tuple[Rich, Rich, Category]] = [
        (of("S_DS", SDS), site.CATEGORY_BY_SDS.of(edition), site.category_by_short(SDS, risk))
    ]
    if SD1 is None:
        notes.warnings.append("No SD1 is given, so the seismic design category rests on SDS alone and may be too low.")
    elif not seismic.short_period_category:
        rows.append((of("S_D1", SD1), site.CATEGORY_BY_SD1.of(edition), site.category_by_long(SD1, risk)))
    if S1 is not None and (near_fault := site.category_near_fault(S1, risk)):
        rows.append((of("S_1", S1, ", which is 0.75 or more"), site.CATEGORY.of(edition), near_fault))
    if S1 is None and SD1 is not None and greatest_S1(seismic, SD1, notes) >= 0.75:
        notes.warnings.append("No S1 is given. If it is 0.75 or more, the seismic design category is E or F.")
    category = max(row[2] for row in rows)
    if seismic.category is None or seismic.category == category:
        return category, tuple(rows)
    if seismic.category > category:
        return seismic.category, (*rows, ("Stated by the engineer", "", seismic.category))
    quiet = seismic.Ss is not None and S1 is not None and site.is_quiet_site(var("S_S", seismic.Ss), S1)
    if seismic.category == "A" and quiet:
        return "A", (*rows, ("Permitted, as Ss ≤ 0.15 and S1 ≤ 0.04", site.QUIET_SITE.of(edition), "A"))
    message = f"The accelerations give category {category} (ASCE {edition} {site.CATEGORY.of(edition)})"
    raise setting_error("seismic.category", message, "A stated category may only be more severe; remove it.")
