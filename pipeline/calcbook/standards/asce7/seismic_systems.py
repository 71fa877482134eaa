"""Table 12.2-1 of seismic force-resisting systems, with each row's period coefficients."""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple

from calcbook.formula import Ref
from calcbook.model import Edition
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.standards.asce7.seismic_site import Category

SYSTEMS = ASCE7.clause(
    "Seismic force-resisting systems and their limits", "Table 12.2-1", "Table 12.2-1*", "Table 12.2-1*"
)
PERIOD_COEFFICIENTS = unchanged("Period coefficients Ct and x", "Table 12.8-2")

NL, NP = math.inf, 0.0  # not limited; not permitted
STEEL_MOMENT, CONCRETE_MOMENT, LINKED, OTHER = (0.028, 0.8), (0.016, 0.9), (0.03, 0.75), (0.02, 0.75)
GREATEST_OVERSTRENGTH = 3.0
LEAST_R = 1.25
# The meters that the standard prints beside each height limit.
LIMIT_IN_METERS = {35.0: 10.7, 40.0: 12.2, 65.0: 20.0, 100.0: 30.5, 160.0: 48.8}


class _TableRules(NamedTuple):
    numbering: int  # which of a row's numbers it uses
    overstrengths: Mapping[str, float]  # by that number, where they differ from the rows below
    confirmed: tuple[str, ...] | None  # the numbers of the rows that were seen whole; None is all of them


_EDITION = ASCE7.table(
    {
        "7-10": _TableRules(numbering=0, overstrengths={}, confirmed=None),
        "7-16": _TableRules(numbering=0, overstrengths={}, confirmed=()),
        "7-22": _TableRules(
            numbering=1,
            overstrengths={"G1": 2.5},
            confirmed=("A16", "A17", "A18", "A19", "B23", "B25", "G1", "G2", "H"),
        ),
    }
)


class SystemRow(NamedTuple):
    """`rows` are its numbers up to 7-16 and in 7-22; `heights` the limits in feet for categories B to F."""

    name: str
    rows: tuple[str, str]
    R: float
    Omega0: float
    Cd: float
    heights: tuple[float, float, float, float, float]
    period: tuple[float, float] = OTHER

    @property
    def group(self) -> str:
        return self.rows[0][0]

    @property
    def title(self) -> str:
        return self.name + {"A": ", bearing wall", "B": ", building frame"}.get(self.group, "") * ("wall" in self.name)

    @property
    def is_light_frame(self) -> bool:
        return self.name.startswith("light-frame")

    @property
    def light_frame_walls(self) -> Literal["", "wood", "other"]:
        """Strap bracing is light frame, but no shear wall."""
        if not self.is_light_frame or "shear wall" not in self.name:
            return ""
        return "wood" if "wood" in self.name else "other"

    def height_limit(self, category: Category) -> float:
        return NL if category == "A" else self.heights["BCDEF".index(category)]

    def number(self, edition: Edition) -> str:
        return self.rows[_EDITION[edition].numbering]

    def reference(self, edition: Edition) -> Ref:
        number, seen = self.number(edition), _EDITION[edition].confirmed
        return SYSTEMS.part(edition, f", row {number}", confirmed=seen is None or number in seen)


_ANY = (NL, NL, NL, NL, NL)
_TALL = (NL, NL, 160, 160, 100)
_LIGHT = (NL, NL, 65, 65, 65)
_PRECAST = (NL, NL, 40, 40, 40)
_LOW_IN_D = (NL, NL, 35, NP, NP)
_UP_TO_C = (NL, NL, NP, NP, NP)
_ONLY_B = (NL, NP, NP, NP, NP)
_MASONRY = (NL, 160, NP, NP, NP)

_ROWS = (
    SystemRow("special reinforced concrete shear wall", ("A1", "A1"), 5, 2.5, 5, _TALL),
    SystemRow("ordinary reinforced concrete shear wall", ("A2", "A3"), 4, 2.5, 4, _UP_TO_C),
    SystemRow("detailed plain concrete shear wall", ("A3", "A4"), 2, 2.5, 2, _ONLY_B),
    SystemRow("ordinary plain concrete shear wall", ("A4", "A5"), 1.5, 2.5, 1.5, _ONLY_B),
    SystemRow("intermediate precast shear wall", ("A5", "A6"), 4, 2.5, 4, _PRECAST),
    SystemRow("ordinary precast shear wall", ("A6", "A7"), 3, 2.5, 3, _ONLY_B),
    SystemRow("special reinforced masonry shear wall", ("A7", "A8"), 5, 2.5, 3.5, _TALL),
    SystemRow("intermediate reinforced masonry shear wall", ("A8", "A9"), 3.5, 2.5, 2.25, _UP_TO_C),
    SystemRow("ordinary reinforced masonry shear wall", ("A9", "A10"), 2, 2.5, 1.75, _MASONRY),
    SystemRow("detailed plain masonry shear wall", ("A10", "A11"), 2, 2.5, 1.75, _ONLY_B),
    SystemRow("light-frame wood shear wall", ("A15", "A16"), 6.5, 3, 4, _LIGHT),
    SystemRow("light-frame cold-formed steel shear wall", ("A16", "A17"), 6.5, 3, 4, _LIGHT),
    SystemRow("light-frame shear wall of other materials", ("A17", "A18"), 2, 2.5, 2, _LOW_IN_D),
    SystemRow("steel eccentrically braced frame", ("B1", "B1"), 8, 2, 4, _TALL, LINKED),
    SystemRow("steel special concentrically braced frame", ("B2", "B2"), 6, 2, 5, _TALL),
    SystemRow("steel ordinary concentrically braced frame", ("B3", "B3"), 3.25, 2, 3.25, (NL, NL, 35, 35, NP)),
    SystemRow("special reinforced concrete shear wall", ("B4", "B4"), 6, 2.5, 5, _TALL),
    SystemRow("ordinary reinforced concrete shear wall", ("B5", "B6"), 5, 2.5, 4.5, _UP_TO_C),
    SystemRow("special reinforced masonry shear wall", ("B16", "B17"), 5.5, 2.5, 4, _TALL),
    SystemRow("light-frame wood shear wall", ("B22", "B23"), 7, 2.5, 4.5, _LIGHT),
    SystemRow("steel buckling-restrained braced frame", ("B25", "B26"), 8, 2.5, 5, _TALL, LINKED),
    SystemRow("steel special plate shear wall", ("B26", "B27"), 7, 2, 6, _TALL),
    SystemRow("steel special moment frame", ("C1", "C1"), 8, 3, 5.5, _ANY, STEEL_MOMENT),
    SystemRow("steel intermediate moment frame", ("C3", "C3"), 4.5, 3, 4, _LOW_IN_D, STEEL_MOMENT),
    SystemRow("steel ordinary moment frame", ("C4", "C4"), 3.5, 3, 3, _UP_TO_C, STEEL_MOMENT),
    SystemRow("concrete special moment frame", ("C5", "C5"), 8, 3, 5.5, _ANY, CONCRETE_MOMENT),
    SystemRow("concrete intermediate moment frame", ("C6", "C6"), 5, 3, 4.5, _UP_TO_C, CONCRETE_MOMENT),
    SystemRow("concrete ordinary moment frame", ("C7", "C7"), 3, 3, 2.5, _ONLY_B, CONCRETE_MOMENT),
    SystemRow("dual special moment frame and special concentrically braced frame", ("D2", "D2"), 7, 2.5, 5.5, _ANY),
    SystemRow("dual special moment frame and special concrete shear wall", ("D3", "D3"), 7, 2.5, 5.5, _ANY),
    SystemRow("steel special cantilever column", ("G1", "G1"), 2.5, 1.25, 2.5, (35, 35, 35, 35, 35)),
    SystemRow("steel not detailed for seismic resistance", ("H", "H"), 3, 3, 3, _UP_TO_C),
    SystemRow("light-frame cold-formed steel wall with flat strap bracing", ("A18", "A19"), 4, 2, 3.5, _LIGHT),
    SystemRow("intermediate precast shear wall", ("B8", "B9"), 5, 2.5, 4.5, _PRECAST),
    SystemRow("intermediate reinforced masonry shear wall", ("B17", "B18"), 4, 2.5, 4, _UP_TO_C),
    SystemRow("ordinary reinforced masonry shear wall", ("B18", "B19"), 2, 2.5, 2, _MASONRY),
    SystemRow("light-frame cold-formed steel shear wall", ("B23", "B24"), 7, 2.5, 4.5, _LIGHT),
    SystemRow("light-frame shear wall of other materials", ("B24", "B25"), 2.5, 2.5, 2.5, _LOW_IN_D),
    SystemRow("steel special truss moment frame", ("C2", "C2"), 7, 3, 5.5, (NL, NL, 160, 100, NP), STEEL_MOMENT),
    SystemRow("dual special moment frame and eccentrically braced frame", ("D1", "D1"), 8, 2.5, 4, _ANY, LINKED),
    SystemRow("dual special moment frame and buckling-restrained braced frame", ("D12", "D13"), 8, 2.5, 5, _ANY),
    SystemRow("dual special moment frame and special plate shear wall", ("D13", "D14"), 8, 2.5, 6.5, _ANY),
    SystemRow("steel ordinary cantilever column", ("G2", "G2"), 1.25, 1.25, 1.25, (35, 35, NP, NP, NP)),
)


def system_table(edition: Edition) -> list[SystemRow]:
    changed = _EDITION[edition].overstrengths
    return [row._replace(Omega0=changed.get(row.number(edition), row.Omega0)) for row in _ROWS]


def least_overstrength(row: SystemRow, *, flexible: bool) -> float:
    """The table's footnote lets flexible diaphragms take a half off."""
    return row.Omega0 - 0.5 if flexible and row.Omega0 >= 2.5 else row.Omega0
