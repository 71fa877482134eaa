"""Chapter 5, as it stood before Supplement 2 to ASCE 7-22: still and slowly moving flood water."""

from typing import NamedTuple

from calcbook.formula import Expr, Step, const, step, var
from calcbook.model import Edition
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.soil import WallLoad
from calcbook.units import Kind, exceeds


class FloodEdition(NamedTuple):
    replaced_by: str | None = None  # a supplement, not followed here, that replaces its flood loads and factors


EDITION = ASCE7.table(
    {"7-10": FloodEdition(), "7-16": FloodEdition(), "7-22": FloodEdition(replaced_by="Supplement 2")}
)

HYDROSTATIC = unchanged("Hydrostatic flood load", "§5.4.2*")
MOVING_WATER = ASCE7.clause("Slow flow as added depth", "Eq. 5.4-1", "Eq. 5.4-1*", "Eq. 5.4-1*")

GRAVITY = var("g", 9.80665 / 0.3048, Kind.ACCELERATION)
WATER = {"fresh": 62.4, "salt": 64.0}


def is_slow(speed: float) -> bool:
    return not exceeds(speed, 10, 3.05, "m/s")


def design_depth(edition: Edition, depth: Expr) -> Step:
    """Above grade; a flood that stays below grade is not free water, and its depth is negative."""
    free = depth >= const(0, Kind.LENGTH)
    head = depth + const(1, Kind.LENGTH) if free else depth
    note = "With the allowance for free water" if free else ""
    return step("d", head, Kind.LENGTH, "Design depth above grade", HYDROSTATIC.of(edition), note=note)


def flow_surcharge(edition: Edition, coefficient: Expr, speed: Expr) -> Step:
    depth = coefficient * speed**2 / (2 * GRAVITY)
    return step("d_h", depth, Kind.LENGTH, "Added depth on the upstream face", MOVING_WATER.of(edition))


def wall_load(edition: Edition, water: Expr, head: Expr) -> WallLoad:
    clause = HYDROSTATIC.of(edition)
    depth = step("h_w", head.at_least(const(0, Kind.LENGTH)), Kind.LENGTH, "Head at the foot of the wall", clause)
    pressure = step("p", water * depth, Kind.PRESSURE, "Pressure at the foot", clause)
    force = step("P", pressure * depth / 2, Kind.LINE_LOAD, "Force on the wall", clause)
    return WallLoad(pressure, force, step("M", force * depth / 3, Kind.MOMENT_PER_LENGTH, "Moment about the foot"))
