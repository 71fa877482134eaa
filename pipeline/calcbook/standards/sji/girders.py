"""Joist girders, which are made for equal loads at equal spaces and are named for them."""

import math

from calcbook.formula import Expr, Step, const, maximum, step, unit, var
from calcbook.model.sections import JoistGirder
from calcbook.standards.sji.editions import EDITION, SJI
from calcbook.standards.sji.joists import LEAST_SHEAR
from calcbook.units import INCH, KIP, Kind

DESIGNATION = SJI.clause("Designation of a joist girder", "SJI designation*")
INERTIA = SJI.clause("Approximate moment of inertia of a joist girder", "SJI catalog*")
WEB = SJI.clause("Minimum and reversed shear in a joist girder's web", "SJI 100 §4.4*")
SPAN_LIMIT = SJI.clause("Maximum span of a joist girder for its depth", "SJI 100 §5.2*")

DEPTHS = (20 * INCH, 120 * INCH)  # of the standard ones
MOST_DEPTHS_IN_SPAN = 24
REVERSAL = 0.25  # of its tension, that a diagonal also takes in compression
_WEB_STRAIN = 1.15  # what the web adds to the deflection of the chords
_E = 29_000 * KIP / INCH**2


def designation(depth: float, spaces: int, panel_load: float, *, is_factored: bool) -> str:
    """The load is rounded up to a tenth of a kip."""
    kips = max(math.ceil(panel_load / KIP * 10 - 1e-9), 1) / 10
    return f"{depth / INCH:.0f}G{spaces}N{kips:g}{'F' if is_factored else 'K'}"


def panel_load(girder: JoistGirder) -> Step:
    load = girder.plies * girder.panel_load
    return step("P_c", load, Kind.FORCE, "Panel load of the designation", DESIGNATION.of(EDITION))


def moment_envelope(load: Expr, span: Expr, spaces: int, point: int) -> Step:
    """At a panel point, counted from the first inside the span."""
    N, i = var("N", spaces), var("i", point)
    return step("M_c", load * span * i * (N - i) / (2 * N), Kind.MOMENT, "Moment of those loads at panel point i")


def shear_envelope(load: Expr, spaces: int, space: int) -> Step:
    """In a space, the first being 1."""
    N, i = var("N", spaces), var("i", space)
    shear = load * maximum(abs((N + 1) / 2 - i), LEAST_SHEAR * ((N - 1) / 2))
    return step("V_c", shear, Kind.FORCE, "Shear of those loads in space i", WEB.of(EDITION))


def rigidity(girder: JoistGirder, span: Expr) -> Step:
    load, depth = var("P", girder.plies * girder.panel_load, Kind.FORCE), var("d", girder.depth, Kind.THICKNESS)
    sizes = (load / unit(Kind.FORCE)) * (span / unit(Kind.LENGTH)) * (depth / unit(Kind.THICKNESS))
    chords = const(0.018 if girder.is_factored else 0.027) * var("N", girder.spaces) * sizes * unit(Kind.INERTIA)
    inertia = step("I", chords, Kind.INERTIA, "Approximate moment of inertia", INERTIA.of(EDITION))
    stiffness = var("E", _E, Kind.STRESS) * inertia / _WEB_STRAIN
    return step("EI", stiffness, Kind.RIGIDITY, "Effective stiffness, with the web's strain", INERTIA.of(EDITION))
