"""Chapter 30: components and cladding of walls and flat roofs."""

from typing import NamedTuple

from calcbook.formula import Expr, Ref, Step, const, log10, step
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.wind_envelope import zone_width
from calcbook.standards.asce7.wind_velocity import Site, over_60_ft
from calcbook.units import Kind, reaches

FLAT_ROOF_SLOPE = 7.0
_LEAST = 16.0


class Curve(NamedTuple):
    """GCp runs from `first` at area `small` to `last` at area `large`, straight on a logarithmic scale."""

    small: float
    first: float
    large: float
    last: float
    factor: float = 1.0


class Zone(NamedTuple):
    name: str
    surface: str
    positive: Curve | None
    negative: Curve
    clause: Ref


_WALL_POSITIVE, _ROOF_POSITIVE = Curve(10, 1.0, 500, 0.7), Curve(10, 0.3, 100, 0.2)
_WALLS = {"4": Curve(10, -1.1, 500, -0.8), "5": Curve(10, -1.4, 500, -0.8)}
_ROOF_7_10 = {"1": Curve(10, -1.0, 100, -0.9), "2": Curve(10, -1.8, 100, -1.1), "3": Curve(10, -2.8, 100, -1.1)}
_ROOF = {
    "1'": Curve(100, -0.9, 1000, -0.4),
    "1": Curve(10, -1.7, 500, -1.0),
    "2": Curve(10, -2.3, 500, -1.4),
    "3": Curve(10, -3.2, 500, -1.4),
}
_TALL_POSITIVE = Curve(20, 0.9, 500, 0.6)
_TALL_WALLS = {"4": Curve(20, -0.9, 500, -0.7), "5": Curve(20, -1.8, 500, -1.0)}
_TALL_ROOF = {"1": Curve(10, -1.4, 500, -0.9), "2": Curve(10, -2.3, 500, -1.6), "3": Curve(10, -3.2, 500, -2.3)}


def has_flat_roof(theta: float) -> bool:
    return theta <= FLAT_ROOF_SLOPE * (1 + 1e-9)


def has_sheltering_parapet(h: float, parapet: float) -> bool:
    return not over_60_ft(h) and reaches(parapet, 3, 0.9, "m")


def has_zones_by_height(edition: Edition, h: float) -> bool:
    """Whether the roof's zones are set out by h, and not by a."""
    return edition != "7-10" and not over_60_ft(h)


def zones(edition: Edition, h: float, theta: float, parapet: float) -> list[Zone]:
    """Roof zones, if the roof is flat, and then wall zones."""
    if over_60_ft(h):
        clause = clauses.COMPONENT_TALL.of(edition)
        roof = [Zone(name, "roof", None, curve, clause) for name, curve in _TALL_ROOF.items()]
        walls = [Zone(name, "wall", _TALL_POSITIVE, curve, clause) for name, curve in _TALL_WALLS.items()]
    else:
        factor, clause = (0.9 if theta <= 10 * (1 + 1e-9) else 1.0), clauses.COMPONENT_WALLS.of(edition)
        inward = _WALL_POSITIVE._replace(factor=factor)
        walls = [Zone(name, "wall", inward, curve._replace(factor=factor), clause) for name, curve in _WALLS.items()]
        curves, clause = (_ROOF_7_10 if edition == "7-10" else _ROOF), clauses.COMPONENT_ROOF.of(edition)
        sheltered = ("2", "3") if has_sheltering_parapet(h, parapet) else ()
        roof = [
            Zone(name, "roof", inward, curves["2"], clause)
            if name in sheltered
            else Zone(name, "roof", _ROOF_POSITIVE, curve, clause)
            for name, curve in curves.items()
        ]
    return [*roof, *walls] if has_flat_roof(theta) else walls


def edge_width(edition: Edition, least: Expr, h: Expr, theta: float) -> Step:
    if not over_60_ft(h.value):
        return zone_width(edition, least, h, theta, clauses.COMPONENT_WALLS.of(edition))
    formula = (0.1 * least).at_least(const(3, Kind.LENGTH), "the least zone width")
    return step("a", formula, Kind.LENGTH, "Zone width", clauses.COMPONENT_TALL.of(edition))


def roof_zone_widths(edition: Edition, h: Expr) -> tuple[Step, Step, Step]:
    """From the roof's edge: to the end of zone 2, to the end of zone 1, and the depth of zone 3."""
    clause = clauses.COMPONENT_ROOF.of(edition)
    return (
        step("d_2", 0.6 * h, Kind.LENGTH, "Depth of roof zone 2, and length of each leg of zone 3", clause),
        step("d_1", 1.2 * h, Kind.LENGTH, "Distance from the edge to the end of roof zone 1", clause),
        step("d_3", 0.2 * h, Kind.LENGTH, "Depth of roof zone 3", clause),
    )


def coefficient(zone: Zone, area: Expr, inward: bool) -> Step:
    curve = zone.positive if inward else zone.negative
    title = f"Zone {zone.name} coefficient, {'toward' if inward else 'away from'} the surface"
    if curve is None:
        return step("GC_p", 0.0, Kind.NUMBER, title, zone.clause, note="The figure gives suction only.")
    small, large = const(curve.small, Kind.AREA), const(curve.large, Kind.AREA)
    if under := area <= small:
        formula, tests = const(curve.first), [under]
    elif over := area >= large:
        formula, tests = const(curve.last), [over]
    else:
        formula, tests = (
            curve.first + (const(curve.last) - curve.first) * (log10(area / small) / log10(large / small)),
            [],
        )
    if curve.factor == 1:
        return step("GC_p", formula, Kind.NUMBER, title, zone.clause, when=tests)
    note = "Wall values are reduced by 10% under a roof of 10° or less."
    return step("GC_p", curve.factor * formula, Kind.NUMBER, title, zone.clause, when=tests, note=note)


def net_pressure(site: Site, h: float, qh: Expr, GCp: Expr, GCpi: Expr, inward: bool) -> Step:
    clause = (clauses.COMPONENT_TALL if over_60_ft(h) else clauses.COMPONENT_PRESSURE).of(site.edition)
    least = f"the minimum of {clauses.COMPONENT_MINIMUM.of(site.edition)}"
    if inward:
        formula = (site.directed(qh) * (GCp + GCpi)).at_least(const(_LEAST, Kind.PRESSURE), least)
    else:
        formula = (site.directed(qh) * (GCp - GCpi)).at_most(const(-_LEAST, Kind.PRESSURE), least)
    return step("p", formula, Kind.PRESSURE, "Net pressure" if inward else "Net suction", clause)
