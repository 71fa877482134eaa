"""A system's coefficients, from its row of the table and whatever the engineer states, and the row's limits."""

import math
from dataclasses import dataclass, replace

from calcbook.errors import setting_error
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import seismic_systems as table
from calcbook.standards.asce7.seismic_forces import default_redundancy
from calcbook.standards.asce7.seismic_limits import Limits
from calcbook.standards.asce7.seismic_names import nearest_names, rows_named
from calcbook.standards.asce7.seismic_site import Category
from calcbook.standards.asce7.seismic_systems import SystemRow
from calcbook.steps.seismic.settings import SeismicAxis, SeismicSystem
from calcbook.units import Kind, exceeds, number_text, quantity_text


@dataclass(frozen=True)
class ResistingSystem:
    """`key` is its table in project.toml. `remark` says how the row was chosen, where there was a choice."""

    key: str
    settings: SeismicSystem
    row: SystemRow | None
    R: float
    Omega0: float
    Cd: float | None
    Ct: float
    x: float
    rho: float
    remark: str = ""

    @property
    def title(self) -> str:
        return self.row.title if self.row else self.settings.system or "as stated by its coefficients"


def system_name(key: str) -> str:
    """`seismic.x.podium` is "the podium's system along x"."""
    _, axis, *podium = key.split(".")
    return f"the podium's system along {axis}" if podium else f"the system along {axis}"


def redundancy(settings: SeismicSystem, key: str, category: Category, limits: Limits) -> float:
    usual = default_redundancy(category)
    if settings.rho is not None and settings.rho < usual:
        limits.notes.assume(
            f"ρ = {number_text(settings.rho)} for {system_name(key)} is stated: the conditions of §12.3.4.2 are not "
            "checked."
        )
    return usual if settings.rho is None else settings.rho


def with_some_system(settings: SeismicAxis, key: str, notes: Notes) -> SeismicAxis:
    """A table that was written for category A may name none, and must not lose its force by that."""
    if settings.system is not None or settings.R is not None:
        return settings
    notes.warn(
        "system-above-category-a",
        f"No type or R is stated for {system_name(key)}, which only category A does without. R = {table.LEAST_R:g}, "
        "the table's lowest, is used.",
        f"Name the system under [{key}] for a lower force.",
    )
    return settings.model_copy(update={"R": table.LEAST_R, "Omega0": settings.Omega0 or table.GREATEST_OVERSTRENGTH})


def read_system(
    settings: SeismicSystem, key: str, limits: Limits, *, category: Category, flexible: bool
) -> ResistingSystem | None:
    """None if neither a system nor R is given."""
    row, remark = _row(settings, key, limits)
    R = settings.R or (row.R if row else None)
    if R is None:
        return None
    if (settings.Ct is None) != (settings.x is None):
        missing = "Ct" if settings.Ct is None else "x"
        raise setting_error(f"{key}.{missing}", "Ct and x go together", "Give both, or neither.")
    Ct, x = row.period if row else table.OTHER
    if row:
        _check_stated(settings, row, key, limits, flexible=flexible)
    else:
        _note_unlisted(settings, key, limits)
    Omega0 = settings.Omega0 or (row.Omega0 if row else table.GREATEST_OVERSTRENGTH)
    Cd, rho = settings.Cd or (row.Cd if row else None), redundancy(settings, key, category, limits)
    return ResistingSystem(
        key, settings, row, R=R, Omega0=Omega0, Cd=Cd, Ct=settings.Ct or Ct, x=settings.x or x, rho=rho, remark=remark
    )


def _row(settings: SeismicSystem, key: str, limits: Limits) -> tuple[SystemRow | None, str]:
    if settings.system is None:
        return None, ""
    edition = limits.basis.edition
    rows = rows_named(edition, settings.system)
    if not rows and None not in (settings.R, settings.Omega0, settings.Cd):
        return None, ""
    if not rows:
        near = " or ".join(f'"{name}"' for name in nearest_names(edition, settings.system))
        remedy = f"Did you mean {near}? " * bool(near) + "For a system that is not listed, also state R, Omega0 and Cd."
        raise setting_error(f"{key}.system", f'"{settings.system}" is not a system in the table', remedy)
    row = next((row for row in rows if row.R == settings.R), rows[0])
    if len(rows) == 1 or row.R == settings.R:
        return row, ""
    remark = (
        f'"{settings.system}" is taken as a bearing wall system, with R = {number_text(row.R)}, which is more '
        "conservative than a building frame system."
    )
    limits.notes.assume(remark, remedy='Add "building frame" to the name for the other.')
    return row, remark


def _check_stated(settings: SeismicSystem, row: SystemRow, key: str, limits: Limits, *, flexible: bool) -> None:
    least = table.least_overstrength(row, flexible=flexible)
    breaches = (
        ("R", settings.R, row.R, (settings.R or 0) > row.R),
        ("Omega0", settings.Omega0, least, (settings.Omega0 or math.inf) < least),
        ("Cd", settings.Cd, row.Cd, (settings.Cd or math.inf) < row.Cd),
    )
    for name, stated, tabled, breached in breaches:
        if breached:
            breach = (
                f"{name.replace('Omega', 'Ω')} = {stated:g} for {system_name(key)} is less safe than the {tabled:g} "
                f"of a {row.name}"
            )
            limits.stop(
                "system", breach, key=f"{key}.{name}", clause=row.reference(limits.basis.edition), remedy="Remove it"
            )


def _note_unlisted(settings: SeismicSystem, key: str, limits: Limits) -> None:
    limits.notes.leave_out(f"Whether {system_name(key)}, which is stated by its coefficients, is permitted.")
    if settings.system is not None:
        limits.notes.warn(
            "unlisted-system", f'"{settings.system}" is not in the system table, so its height limit is not checked.'
        )
    if settings.Omega0 is None:
        limits.notes.warn(
            "missing-overstrength",
            f"Ω0 is not stated for {system_name(key)}, so {table.GREATEST_OVERSTRENGTH:g}, the table's highest, is "
            "used.",
            f"Give Omega0 under [{key}].",
        )
    if settings.Ct is None:
        limits.notes.assume(
            f"For {system_name(key)}, Ct and x are those of all other structural systems.",
            remedy=f"Give Ct and x under [{key}].",
        )


def under(lower: ResistingSystem, upper: ResistingSystem) -> ResistingSystem:
    """A system may not have a higher R than the one that it carries."""
    if lower.R <= upper.R:
        return lower
    remark = "R, Ω0 and Cd are those of the upper portion, whose R is the lower (§12.2.3.1)."
    return replace(lower, R=upper.R, Omega0=upper.Omega0, Cd=upper.Cd, remark=remark)


def check_height(system: ResistingSystem, category: Category, height: float, limits: Limits) -> None:
    if system.row is None:
        return
    limit, name = system.row.height_limit(category), system.row.name
    if limit == table.NP:
        breach = (
            f'{system_name(system.key).capitalize()}, "{name}", is not permitted in seismic design category {category}'
        )
    elif limit != table.NL and exceeds(height, limit, table.LIMIT_IN_METERS[limit], "m"):
        allowed, actual = (quantity_text(each, Kind.LENGTH, limits.basis.units) for each in (limit, height))
        breach = (
            f'{system_name(system.key).capitalize()}, "{name}", is limited to {allowed} in seismic design category '
            f"{category}, and it is {actual} high"
        )
    else:
        return
    remedy = "The table's footnotes and §12.2.5 relax some limits, and are not checked. Choose another system"
    limits.stop(
        "system", breach, key=f"{system.key}.system", clause=system.row.reference(limits.basis.edition), remedy=remedy
    )
