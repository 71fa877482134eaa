"""Chapter 12: the design forces of diaphragms and collectors, and the moment frames' share in a dual system."""

from typing import NamedTuple

from calcbook.formula import Expr, Step, maximum, step
from calcbook.model import Edition
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_irregularity import INCREASE, IRREGULAR_INCREASE
from calcbook.standards.asce7.seismic_site import Category
from calcbook.units import Kind

DIAPHRAGMS = unchanged("Diaphragm design forces, with transfer forces", "§12.10.1.1*")
COLLECTORS = unchanged("Collectors with overstrength", "§12.10.2.1*")
DUAL_SYSTEM = unchanged("Moment frames of a dual system", "§12.2.5.1*")

REENTRANT, DISCONTINUITY = "reentrant corner", "diaphragm discontinuity"
REENTRANT_SHARE = 0.15  # of the plan's dimension, which both projections beyond the corner exceed
MOMENT_FRAME_SHARE = 0.25


class DiaphragmRules(NamedTuple):
    exempt_walls: tuple[str, ...]  # the light-frame shear walls whose collectors take no overstrength
    offsets_take_overstrength: bool  # the transfer forces in a building with an out-of-plane offset
    open_share: float  # of a diaphragm's gross area, over which its openings make it discontinuous


EDITION = ASCE7.table(
    {
        "7-10": DiaphragmRules(("wood", "other"), offsets_take_overstrength=False, open_share=0.5),
        "7-16": DiaphragmRules(("wood", "other"), offsets_take_overstrength=True, open_share=0.5),
        "7-22": DiaphragmRules(("wood",), offsets_take_overstrength=True, open_share=0.25),
    }
)


def collectors_take_overstrength(category: Category) -> bool:
    """Unless the edition exempts the walls."""
    return category in "CDEF"


def increased(edition: Edition, symbol: str, force: Expr, kind: Kind, title: str) -> Step:
    return step(symbol, IRREGULAR_INCREASE * force, kind, title, INCREASE.of(edition))


def collector_force(edition: Edition, *, Omega0: Expr, unbounded: Expr, least: Expr, is_increased: bool) -> Step:
    """`unbounded` is from the greater of Fx and Eq. 12.10-1, and `least` from the lower limit on Fpx.

    Sources disagree on how the upper limit on Fpx bounds this, so it is not used.
    """
    force = maximum(Omega0 * unbounded, IRREGULAR_INCREASE * least if is_increased else least)
    return step("C_u", force, Kind.FORCE, "Design force of the collector", COLLECTORS.of(edition))


def moment_frame_shear(edition: Edition, shear: Expr) -> Step:
    title = "Minimum story shear for the moment frames"
    return step("V_MF", MOMENT_FRAME_SHARE * shear, Kind.FORCE, title, DUAL_SYSTEM.of(edition))
