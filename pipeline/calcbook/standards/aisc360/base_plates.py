"""A plate under a concentric load: bearing on the concrete by §J8, and bending as in Part 14 of AISC's Manual."""

import math
from typing import NamedTuple, assert_never

from calcbook.formula import Expr, Step, maximum, sqrt, step, var
from calcbook.model.basis import Method
from calcbook.standards.aisc360.editions import FLEXURE, SteelEdition, unchanged
from calcbook.standards.aisc360.shapes import Shape
from calcbook.units import Kind

BEARING = unchanged("Bearing on concrete", "Eq. J8-2")


class Plan(NamedTuple):
    """N lies along the column's depth, and B along its flanges."""

    N: float
    B: float

    @property
    def sides(self) -> tuple[Expr, Expr]:
        return var("N", self.N, Kind.THICKNESS), var("B", self.B, Kind.THICKNESS)


def bearing_strength(edition: SteelEdition, plan: Plan, fc: float, area_ratio: float) -> Step:
    """`area_ratio` is A2/A1: the concrete's concentric area over the plate's."""
    N, B = plan.sides
    A1 = step("A_1", B * N, Kind.SECTION_AREA, "Area of the plate")
    confinement = sqrt(var("A_2", area_ratio * A1.value, Kind.SECTION_AREA) / A1).at_most(2, "the limit on confinement")
    strength = 0.85 * var("f′_c", fc, Kind.LOW_STRESS) * A1 * confinement
    return step("P_p", strength, Kind.FORCE, "Bearing on the concrete", BEARING.of(edition))


def yield_lines(shape: Shape) -> tuple[float, float]:
    """The shares of the column's depth and width at which the plate bends."""
    match shape.form:
        case "I" | "channel":
            return 0.95, 0.8
        case "box":
            return 0.95, 0.95
        case "round":
            return 0.8, 0.8
        case other:
            assert_never(other)


def cantilever(shape: Shape, plan: Plan, load: Expr, bearing: Expr) -> Step:
    """`bearing` is the concrete's available strength."""
    (N, B), (along, across) = plan.sides, yield_lines(shape)
    d = shape.var("d")
    bf = d if shape.form == "round" else var("b", shape.bf, Kind.THICKNESS) if shape.is_hollow else shape.var("bf")
    lengths: list[Expr] = [
        step("m", (N - along * d) / 2, Kind.THICKNESS, "Overhang along the column's depth"),
        step("n", (B - across * bf) / 2, Kind.THICKNESS, "Overhang across it"),
    ]
    if not shape.is_hollow:
        X = min(4 * shape.d * shape.bf / (shape.d + shape.bf) ** 2 * load.value / bearing.value, 1)
        share = var("λ", min(2 * math.sqrt(X) / (1 + math.sqrt(1 - X)), 1))
        note = f"λ = 2√X/(1 + √(1 − X)), at most 1, for X = {X:.3f}"
        lengths.append(step("λn′", share * sqrt(d * bf) / 4, Kind.THICKNESS, "Between the flanges", note=note))
    return step("l", maximum(*lengths), Kind.THICKNESS, "Critical cantilever")


def least_thickness(method: Method, plan: Plan, length: Expr, load: Expr, Fy: Expr) -> Step:
    N, B = plan.sides
    if method == "lrfd":
        ratio = 2 * load / (var("φ", FLEXURE.phi) * Fy * B * N)
    else:
        ratio = 2 * var("Ω", FLEXURE.omega) * load / (Fy * B * N)
    return step("t_min", length * sqrt(ratio), Kind.THICKNESS, "Minimum thickness", note="AISC Manual, Part 14")
