"""§12.11: the force across a structural wall, and on its anchors."""

from typing import NamedTuple

from calcbook.formula import Expr, Step, const, step
from calcbook.model import Edition
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_site import Category
from calcbook.units import Kind

OUT_OF_PLANE = unchanged("Out-of-plane seismic force on a structural wall", "§12.11.1")
ANCHORAGE = unchanged("Anchorage force of a structural wall", "§12.11.2.1")
TIES = unchanged("Ties, subdiaphragms and steel parts of a wall's anchorage", "§12.11.2.2*")
INTEGRITY = ASCE7.clause("Anchorage of a structural wall in category A", "§1.4.5*", "§1.4.4", "§1.4.4*")

LEAST_PRESSURE = const(5, Kind.PRESSURE)
STEEL_FACTOR = 1.4


class WallRules(NamedTuple):
    anchors_take_least_pressure: bool  # as those of category A always do


EDITION = ASCE7.table({"7-10": WallRules(False), "7-16": WallRules(False), "7-22": WallRules(True)})


def needs_ties(category: Category) -> bool:
    return category in "CDEF"


def wall_pressure(edition: Edition, *, SDS: Expr, Ie: Expr, weight: Expr, as_component: Expr | None = None) -> Step:
    """`as_component` is Fp/Wp of a wall that is not structural, which Chapter 13 may load more."""
    share = (0.4 * SDS * Ie).at_least(0.1, "the lower limit")
    if as_component is not None:
        share = share.at_least(as_component, "the force on it as a component")
    return step("f_p", share * weight, Kind.PRESSURE, "Force across the wall", OUT_OF_PLANE.of(edition))


def flexibility_factor(edition: Edition, span: Expr | None, *, flexible: bool) -> Step:
    """`span` is None where it is not known."""
    title, clause = "Amplification for the diaphragm's flexibility", ANCHORAGE.of(edition)
    if not flexible:
        return step("k_a", 1, Kind.NUMBER, title, clause, note="The support is rigid.")
    if span is None:
        return step("k_a", 2, Kind.NUMBER, title, clause, note="The span is not known, so the upper limit is taken.")
    return step("k_a", (1 + span / const(100, Kind.LENGTH)).at_most(2), Kind.NUMBER, title, clause)


def anchor_force(
    edition: Edition, *, SDS: Expr, Ie: Expr, ka: Expr, Wp: Expr, height: Expr, as_component: Expr | None = None
) -> Step:
    """Per length of wall. `height` is that of the wall whose weight is `Wp`."""
    force = (0.4 * SDS).at_least(0.2, "the lower limit") * ka * Ie * Wp
    if EDITION[edition].anchors_take_least_pressure:
        force = force.at_least(LEAST_PRESSURE * height, "the minimum pressure")
    if as_component is not None:
        force = force.at_least(as_component * Wp, "the force on it as a component")
    return step("F_p", force, Kind.LINE_LOAD, "Anchorage force", ANCHORAGE.of(edition))


def integrity_force(edition: Edition, *, Wp: Expr, height: Expr) -> Step:
    force = (0.2 * Wp).at_least(LEAST_PRESSURE * height, "the minimum pressure")
    return step("F_p", force, Kind.LINE_LOAD, "Anchorage force", INTEGRITY.of(edition))
