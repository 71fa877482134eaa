"""Chapter 8: rain on a roof whose primary drains are blocked."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, get_args

from calcbook.formula import Expr, Step, const, step, unit
from calcbook.model import Edition, RiskCategory
from calcbook.standards.asce7.editions import ASCE7, unchanged
from calcbook.units import Kind

LOAD = ASCE7.clause("Rain load", "Eq. 8.3-1", "Eq. 8.3-1", "Eq. 8.2-1")
FLOW = unchanged("Flow to a drain", "Ch. C8")
STORM = ASCE7.clause("Design storm", "Ch. 8*", "Ch. 8*", "Table 8.2-1")
PONDING = ASCE7.clause("Ponding instability", "§8.4*", "§8.4*", "§8.3")


class RainRules(NamedTuple):
    has_ponding_head: bool
    design_storm: Mapping[RiskCategory, str]


def _any_risk(storm: str) -> dict[RiskCategory, str]:
    return dict.fromkeys(get_args(RiskCategory), storm)


EDITION = ASCE7.table(
    {
        "7-10": RainRules(
            has_ponding_head=False, design_storm=_any_risk("as the local code sets it, usually 100-year, 60-minute")
        ),
        "7-16": RainRules(has_ponding_head=False, design_storm=_any_risk("100-year, 15-minute")),
        "7-22": RainRules(
            has_ponding_head=True,
            design_storm={
                "I": "100-year, 15-minute",
                "II": "100-year, 15-minute",
                "III": "200-year, 15-minute",
                "IV": "500-year, 15-minute",
            },
        ),
    }
)


def flow(edition: Edition, area: Expr, intensity: Expr) -> Step:
    rate = 0.0104 * (area / unit(Kind.AREA)) * (intensity / unit(Kind.RAINFALL)) * unit(Kind.FLOW)
    return step("Q", rate, Kind.FLOW, "Flow to one secondary drain", FLOW.of(edition))


def scupper_head(rate: Expr, width: Expr) -> Step:
    """A weir, Q = 2.9 b d^1.5 in gal/min and inches; the standard leaves the drain's hydraulics to the designer."""
    inch = unit(Kind.THICKNESS)
    head = (rate / unit(Kind.FLOW) / (2.9 * (width / inch))) ** (const(2) / 3) * inch
    note = "An open-topped scupper as a weir. The coefficient is not the standard's, and varies with the scupper"
    return step("d_h", head, Kind.THICKNESS, "Hydraulic head", note=note)


def rated_head(rate: Expr, rating: Sequence[tuple[float, float]]) -> Step | None:
    """None beyond the rating. Under its first point the head is that point's: a weir's curve lies above its chord."""
    points = [(const(q, Kind.FLOW), const(d, Kind.THICKNESS)) for q, d in rating if q]
    title, note = "Hydraulic head", "From the drain's stated rating"
    if points and (small := rate <= points[0][0]):
        return step("d_h", points[0][1], Kind.THICKNESS, title, when=small, note=note)
    for (q0, d0), (q1, d1) in pairwise(points):
        if rate <= q1:
            return step("d_h", d0 + (d1 - d0) * ((rate - q0) / (q1 - q0)), Kind.THICKNESS, title, note=note)
    return None


def rain_load(edition: Edition, static: Expr, hydraulic: Expr, ponding: Expr | None) -> Step:
    depth = static + hydraulic if ponding is None else static + hydraulic + ponding
    load = 5.2 * (depth / unit(Kind.THICKNESS)) * unit(Kind.PRESSURE)
    return step("R", load, Kind.PRESSURE, "Rain load", LOAD.of(edition))
