"""Chapter 26: enclosure classification and internal pressure."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcbook.formula import Expr, Step, const, sqrt, step
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.editions import ASCE7
from calcbook.units import Kind, exceeds

Enclosure = Literal["enclosed", "partially enclosed", "partially open", "open"]

HAS_PARTIALLY_OPEN = ASCE7.table({"7-10": False, "7-16": True, "7-22": True})
_INTERNAL = {"enclosed": 0.18, "partially open": 0.18, "partially enclosed": 0.55, "open": 0.0}


class WallOpenings(NamedTuple):
    """Open and gross areas of one wall, and of the rest of the envelope."""

    name: str
    Ao: float
    Ag: float
    Aoi: float
    Agi: float

    @property
    def is_open(self) -> bool:
        return self.Ao >= 0.8 * self.Ag * (1 - 1e-9)

    @property
    def is_tight(self) -> bool:
        return not (exceeds(self.Ao, 4, 0.37, "m²") or self.Ao > 0.01 * self.Ag)

    @property
    def is_dominant(self) -> bool:
        return self.Ao > 1.10 * self.Aoi * (1 + 1e-9) and not self.is_tight and self.Aoi <= 0.20 * self.Agi * (1 + 1e-9)


def classify(edition: Edition, walls: Sequence[WallOpenings]) -> Enclosure:
    if all(wall.is_open for wall in walls):
        return "open"
    if any(wall.is_dominant for wall in walls):
        return "partially enclosed"
    return "partially open" if HAS_PARTIALLY_OPEN[edition] and not all(wall.is_tight for wall in walls) else "enclosed"


def large_volume_factor(edition: Edition, Vi: Expr, Aog: Expr) -> Step:
    formula = 0.5 * (1 + 1 / sqrt(1 + Vi / (const(22_800, Kind.LENGTH) * Aog)))
    return step("R_i", formula, Kind.NUMBER, "Reduction for a large volume", clauses.LARGE_VOLUME.of(edition))


def internal_coefficient(edition: Edition, enclosure: Enclosure, Ri: Expr | None = None) -> Step:
    formula = const(_INTERNAL[enclosure]) if Ri is None else _INTERNAL[enclosure] * Ri
    title = f"Internal pressure coefficient, {enclosure} building"
    return step("GC_pi", formula, Kind.NUMBER, title, clauses.INTERNAL.of(edition), note="It acts with either sign.")
