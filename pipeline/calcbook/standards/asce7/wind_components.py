"""Chapter 30: what a figure of zones is; walls, overhangs and parapets; and the net pressure on a component."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcbook.formula import Expr, Ref, Step, const, step
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.wind_curves import Curve, Line, Mix, falling, worst
from calcbook.standards.asce7.wind_envelope import zone_width
from calcbook.standards.asce7.wind_velocity import WindSite, over_60_ft
from calcbook.units import Kind

LEAST_PRESSURE = 16.0

Part = Literal["roof", "overhang", "free roof", "wall", "parapet"]
Along = Literal["edges", "eaves", "rakes", "the high edge", "the ridge", "the ridge and hips"]
Corners = Literal["the corners", "the low corners", "the high corners", "the ends of the ridge"]


class ComponentZone(NamedTuple):
    name: str
    part: Part
    positive: Curve | None
    negative: Curve
    clause: Ref


class Strip(NamedTuple):
    """All within `width` of some lines of the roof."""

    zone: str
    along: Along
    width: Expr


class Corner(NamedTuple):
    """An L, whose legs are `length` long and `width` wide; a square if the two are one."""

    zone: str
    at: Corners
    width: Expr
    length: Expr


class Figure(NamedTuple):
    """A point is in the zone of the first of the `places` that holds it, or else in the zone `rest`."""

    zones: tuple[ComponentZone, ...]
    overhangs: tuple[ComponentZone, ...]
    places: tuple[Strip | Corner, ...]
    rest: str = "1"
    remarks: tuple[str, ...] = ()
    is_beyond: bool = False  # the roof is steeper than any that the standard draws

    @property
    def widths(self) -> list[Expr]:
        return [*(one.width for one in self.places), *(one.length for one in self.places if isinstance(one, Corner))]

    def away_from_corners(self, zones: Sequence[ComponentZone]) -> list[ComponentZone]:
        names = {self.rest, *(place.zone for place in self.places if isinstance(place, Strip))}
        return [zone for zone in zones if zone.name in names]


def up_to(theta: float, limit: float) -> bool:
    """A band of slopes includes its upper limit."""
    return theta <= limit * (1 + 1e-9)


def wall_zones(edition: Edition, *, h: float, theta: float = 90) -> tuple[ComponentZone, ComponentZone]:
    """Zones 4 and 5. With no slope, they are not reduced."""
    curves: list[Curve]
    if over_60_ft(h):
        clause = clauses.COMPONENT_TALL.of(edition)
        curves = [falling(clause, *ends, 500, 20) for ends in ((0.9, 0.6), (-0.9, -0.7), (-1.8, -1.0))]
    else:
        clause = clauses.COMPONENT_WALLS.of(edition)
        curves = [falling(clause, *ends, 500) for ends in ((1.0, 0.7), (-1.1, -0.8), (-1.4, -0.8))]
        if up_to(theta, 10):
            note = "Wall values are reduced by 10% under a roof of 10° or less."
            curves = [Mix(((one, "GC_p0", "as drawn"),), lambda full: 0.9 * full, clause, note) for one in curves]
    inward, inner, corner = curves
    return ComponentZone("4", "wall", inward, inner, clause), ComponentZone("5", "wall", inward, corner, clause)


def wall_pressure(edition: Edition, h: float) -> Curve:
    """Toward a wall, unreduced."""
    positive = wall_zones(edition, h=h)[0].positive
    assert positive is not None
    return positive


def overhangs_by_faces(edition: Edition, h: float, zones: Sequence[ComponentZone]) -> tuple[ComponentZone, ...]:
    """Where a figure draws none: the roof's suction on top, and the wall's pressure beneath."""
    clause, beneath = clauses.COMPONENT_OVERHANG.of(edition), (wall_pressure(edition, h), "GC_pw", "beneath, as a wall")
    return tuple(
        zone._replace(
            part="overhang",
            negative=Mix(((zone.negative, "GC_pr", "on top"), beneath), lambda top, under: top - under, clause),
            clause=clause,
        )
        for zone in zones
    )


def worst_suction(zones: Sequence[ComponentZone], clause: Ref) -> Curve:
    """Of those that are the worst at some area."""
    areas = sorted({area for zone in zones for area in zone.negative.breaks})
    values = {zone.name: [zone.negative.value(area) for area in areas] for zone in zones}

    def is_outdone(own: list[float]) -> bool:
        return any(one != own and all(map(float.__le__, one, own)) for one in values.values())

    kept = [zone for zone in zones if not is_outdone(values[zone.name])]
    return worst([(zone.negative, f"{zone.part} zone {zone.name}".replace("'", "′")) for zone in kept], clause)


def parapet_zones(edition: Edition, h: float, roof: Figure) -> tuple[ComponentZone, ...]:
    """Both faces together: case A pushes it toward the roof, and case B, as a suction, away from it."""
    clause, pushed = clauses.COMPONENT_PARAPET.of(edition), wall_pressure(edition, h)
    zones = []
    for wall, behind in zip(wall_zones(edition, h=h), (roof.away_from_corners(roof.zones), roof.zones), strict=True):
        case_A = ((pushed, "GC_pw", "outer face, as a wall"), (worst_suction(behind, clause), "GC_pr", "inner face"))
        case_B = ((wall.negative, "GC_pn", "outer face, as a wall"), (pushed, "GC_pw", "inner face, as a wall"))
        positive, negative = (Mix(parts, lambda outer, inner: outer - inner, clause) for parts in (case_A, case_B))
        zones.append(ComponentZone(wall.name, "parapet", positive, negative, clause))
    return tuple(zones)


def edge_width(edition: Edition, least: Expr, h: Expr, theta: float) -> Step:
    if not over_60_ft(h.value):
        return zone_width(edition, least, h, theta=theta, clause=clauses.COMPONENT_WALLS.of(edition))
    formula = (0.1 * least).at_least(const(3, Kind.LENGTH), "the minimum zone width")
    return step("a", formula, Kind.LENGTH, "Zone width", clauses.COMPONENT_TALL.of(edition))


def curve_of(zone: ComponentZone, *, inward: bool) -> Curve:
    if not inward:
        return zone.negative
    return zone.positive or Line(((10, 0.0),), zone.clause, "The figure gives suction only.")


def coefficient(zone: ComponentZone, area: Expr, *, inward: bool) -> Step:
    senses = ("case B", "case A") if zone.part == "parapet" else ("suction", "pressure")
    title = f"{zone.part.capitalize()} zone {zone.name}, {senses[inward]}".replace("'", "′")
    return curve_of(zone, inward=inward).at(area, "GC_N" if zone.part == "free roof" else "GC_p", title)


def pressure_clause(edition: Edition, part: Part, h: float) -> Ref:
    own = {"free roof": clauses.FREE_COMPONENT_PRESSURE, "parapet": clauses.COMPONENT_PARAPET}
    return own.get(part, clauses.COMPONENT_TALL if over_60_ft(h) else clauses.COMPONENT_PRESSURE).of(edition)


def net_pressure(site: WindSite, clause: Ref, *, q: Expr, GCp: Expr, GCpi: Expr | None, inward: bool) -> Step:
    """A parapet and a free roof have no GCpi."""
    least = f"the minimum of {clauses.COMPONENT_MINIMUM.of(site.edition)}"
    if inward:
        formula = site.directed(q) * (GCp if GCpi is None else GCp + GCpi)
        formula = formula.at_least(const(LEAST_PRESSURE, Kind.PRESSURE), least)
    else:
        formula = site.directed(q) * (GCp if GCpi is None else GCp - GCpi)
        formula = formula.at_most(const(-LEAST_PRESSURE, Kind.PRESSURE), least)
    return step("p", formula, Kind.PRESSURE, "Net pressure" if inward else "Net suction", clause)
