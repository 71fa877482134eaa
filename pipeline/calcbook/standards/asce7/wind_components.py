"""Chapter 30: components and cladding of walls and flat roofs."""

from typing import Literal, NamedTuple

from calcbook.formula import Expr, Ref, Step, const, log10, step
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.editions import ASCE7
from calcbook.standards.asce7.wind_envelope import zone_width
from calcbook.standards.asce7.wind_velocity import WindSite, over_60_ft
from calcbook.units import Kind, reaches

FLAT_ROOF_SLOPE = 7.0
_LEAST = 16.0


class AreaCurve(NamedTuple):
    """GCp runs from `first` at area `small` to `last` at area `large`, straight on a logarithmic scale."""

    small: float
    first: float
    large: float
    last: float
    factor: float = 1.0


class ComponentZone(NamedTuple):
    name: str
    surface: Literal["roof", "wall"]
    positive: AreaCurve | None
    negative: AreaCurve
    clause: Ref


class RoofLayout(NamedTuple):
    """Where a flat roof's zones lie. Zone 3 is an L in each corner."""

    starts: dict[str, float]  # of each other zone, from the edge inward
    corner_length: float
    corner_depth: float
    widths: tuple[Step, ...] = ()  # the working, where they are set out by h


class ComponentRules(NamedTuple):
    """For a flat roof no higher than 60 ft."""

    roof_suctions: dict[str, AreaCurve]
    has_zones_by_height: bool  # and not by the width a


_WALL_POSITIVE, _ROOF_POSITIVE = AreaCurve(10, 1.0, 500, 0.7), AreaCurve(10, 0.3, 100, 0.2)
_WALLS = {"4": AreaCurve(10, -1.1, 500, -0.8), "5": AreaCurve(10, -1.4, 500, -0.8)}
_ROOF_7_10 = {
    "1": AreaCurve(10, -1.0, 100, -0.9),
    "2": AreaCurve(10, -1.8, 100, -1.1),
    "3": AreaCurve(10, -2.8, 100, -1.1),
}
_ROOF = {
    "1'": AreaCurve(100, -0.9, 1000, -0.4),
    "1": AreaCurve(10, -1.7, 500, -1.0),
    "2": AreaCurve(10, -2.3, 500, -1.4),
    "3": AreaCurve(10, -3.2, 500, -1.4),
}
_TALL_POSITIVE = AreaCurve(20, 0.9, 500, 0.6)
_TALL_WALLS = {"4": AreaCurve(20, -0.9, 500, -0.7), "5": AreaCurve(20, -1.8, 500, -1.0)}
_TALL_ROOF = {
    "1": AreaCurve(10, -1.4, 500, -0.9),
    "2": AreaCurve(10, -2.3, 500, -1.6),
    "3": AreaCurve(10, -3.2, 500, -2.3),
}

EDITION = ASCE7.table(
    {
        "7-10": ComponentRules(_ROOF_7_10, has_zones_by_height=False),
        "7-16": ComponentRules(_ROOF, has_zones_by_height=True),
        "7-22": ComponentRules(_ROOF, has_zones_by_height=True),
    }
)


def has_flat_roof(theta: float) -> bool:
    return theta <= FLAT_ROOF_SLOPE * (1 + 1e-9)


def has_sheltering_parapet(h: float, parapet: float) -> bool:
    return not over_60_ft(h) and reaches(parapet, 3, 0.9, "m")


def zones(edition: Edition, *, h: float, theta: float, parapet: float) -> list[ComponentZone]:
    """Roof zones, if the roof is flat, and then wall zones."""
    if over_60_ft(h):
        clause = clauses.COMPONENT_TALL.of(edition)
        roof = [
            ComponentZone(name, "roof", positive=None, negative=curve, clause=clause)
            for name, curve in _TALL_ROOF.items()
        ]
        walls = [
            ComponentZone(name, "wall", positive=_TALL_POSITIVE, negative=curve, clause=clause)
            for name, curve in _TALL_WALLS.items()
        ]
    else:
        factor, clause = (0.9 if theta <= 10 * (1 + 1e-9) else 1.0), clauses.COMPONENT_WALLS.of(edition)
        inward = _WALL_POSITIVE._replace(factor=factor)
        walls = [
            ComponentZone(name, "wall", positive=inward, negative=curve._replace(factor=factor), clause=clause)
            for name, curve in _WALLS.items()
        ]
        curves, clause = EDITION[edition].roof_suctions, clauses.COMPONENT_ROOF.of(edition)
        sheltered = ("2", "3") if has_sheltering_parapet(h, parapet) else ()
        roof = [
            ComponentZone(name, "roof", positive=inward, negative=curves["2"], clause=clause)
            if name in sheltered
            else ComponentZone(name, "roof", positive=_ROOF_POSITIVE, negative=curve, clause=clause)
            for name, curve in curves.items()
        ]
    return [*roof, *walls] if has_flat_roof(theta) else walls


def edge_width(edition: Edition, least: Expr, h: Expr, theta: float) -> Step:
    if not over_60_ft(h.value):
        return zone_width(edition, least, h, theta=theta, clause=clauses.COMPONENT_WALLS.of(edition))
    formula = (0.1 * least).at_least(const(3, Kind.LENGTH), "the least zone width")
    return step("a", formula, Kind.LENGTH, "Zone width", clauses.COMPONENT_TALL.of(edition))


def roof_layout(edition: Edition, h: Expr, a: float) -> RoofLayout:
    if over_60_ft(h.value):
        return RoofLayout({"2": 0.0, "1": a}, corner_length=2 * a, corner_depth=a)
    if not EDITION[edition].has_zones_by_height:
        return RoofLayout({"2": 0.0, "1": a}, corner_length=a, corner_depth=a)
    clause = clauses.COMPONENT_ROOF.of(edition)
    d2 = step("d_2", 0.6 * h, Kind.LENGTH, "Depth of roof zone 2, and length of each leg of zone 3", clause)
    d1 = step("d_1", 1.2 * h, Kind.LENGTH, "Distance from the edge to the end of roof zone 1", clause)
    d3 = step("d_3", 0.2 * h, Kind.LENGTH, "Depth of roof zone 3", clause)
    starts = {"2": 0.0, "1": d2.value, "1'": d1.value}
    return RoofLayout(starts, corner_length=d2.value, corner_depth=d3.value, widths=(d2, d1, d3))


def coefficient(zone: ComponentZone, area: Expr, *, inward: bool) -> Step:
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


def net_pressure(site: WindSite, *, h: float, qh: Expr, GCp: Expr, GCpi: Expr, inward: bool) -> Step:
    clause = (clauses.COMPONENT_TALL if over_60_ft(h) else clauses.COMPONENT_PRESSURE).of(site.edition)
    least = f"the minimum of {clauses.COMPONENT_MINIMUM.of(site.edition)}"
    if inward:
        formula = (site.directed(qh) * (GCp + GCpi)).at_least(const(_LEAST, Kind.PRESSURE), least)
    else:
        formula = (site.directed(qh) * (GCp - GCpi)).at_most(const(-_LEAST, Kind.PRESSURE), least)
    return step("p", formula, Kind.PRESSURE, "Net pressure" if inward else "Net suction", clause)
