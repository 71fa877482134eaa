"""Free roofs: the net coefficients of both faces, for the main system and for components. Down is positive."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from calcbook.formula import Expr, Step, const, interpolate, step, var
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.wind_components import ComponentZone, Figure, Strip, up_to, worst_suction
from calcbook.standards.asce7.wind_curves import Curve, Mix, Stairs, worst
from calcbook.standards.asce7.wind_directional import BANDS, SOFFIT, Side, roof_band
from calcbook.standards.asce7.wind_envelope import zone_width
from calcbook.standards.asce7.wind_velocity import WindSite
from calcbook.units import Kind

Flow = Literal["clear", "obstructed"]
Case = Literal["A", "B"]
Meets = Literal["the high edge", "the low edge", "a pitched roof"]

FLOWS: tuple[Flow, Flow] = ("clear", "obstructed")
CASES: tuple[Case, Case] = ("A", "B")
STEEPEST = 45.0
_GENTLE = 7.5

# Each row has the windward and leeward halves in case A, and then in case B.
_Row = tuple[float, float, float, float]
_SLOPES = (7.5, 15, 22.5, 30, 37.5, 45)
_LEVEL: dict[Flow, _Row] = {"clear": (1.2, 0.3, -1.1, -0.1), "obstructed": (-0.5, -1.2, -1.1, -0.6)}
_ACROSS: dict[tuple[Meets, Flow], tuple[_Row, ...]] = {
    ("the high edge", "clear"): (
        (-0.6, -1.0, -1.4, 0.0),
        (-0.9, -1.3, -1.9, 0.0),
        (-1.5, -1.6, -2.4, -0.3),
        (-1.8, -1.8, -2.5, -0.6),  # one source has −0.5 for the last
        (-1.8, -1.8, -2.4, -0.6),
        (-1.6, -1.8, -2.3, -0.7),
    ),
    ("the high edge", "obstructed"): (
        (-1.0, -1.5, -1.7, -0.8),
        (-1.1, -1.5, -2.1, -0.6),
        (-1.5, -1.7, -2.3, -0.9),
        (-1.5, -1.8, -2.3, -1.1),
        (-1.5, -1.8, -2.2, -1.1),
        (-1.3, -1.8, -1.9, -1.2),
    ),
    ("the low edge", "clear"): (
        (0.9, 1.5, 1.6, 0.3),
        (1.3, 1.6, 1.8, 0.6),
        (1.7, 1.8, 2.2, 0.7),
        (2.1, 2.1, 2.6, 1.0),
        (2.1, 2.2, 2.7, 1.1),
        (2.2, 2.5, 2.6, 1.4),
    ),
    ("the low edge", "obstructed"): (
        (-0.2, -1.2, 0.8, -0.3),
        (0.4, -1.1, 1.2, -0.3),
        (0.5, -1.0, 1.3, 0.0),
        (0.6, -1.0, 1.6, 0.1),
        (0.7, -0.9, 1.9, 0.3),
        (0.8, -0.9, 2.1, 0.4),
    ),
    ("a pitched roof", "clear"): (
        (1.1, -0.3, 0.2, -1.2),
        (1.1, -0.4, 0.1, -1.1),
        (1.1, 0.1, -0.1, -0.8),
        (1.3, 0.3, -0.1, -0.9),
        (1.3, 0.6, -0.2, -0.6),
        (1.1, 0.9, -0.3, -0.5),
    ),
    ("a pitched roof", "obstructed"): (
        (-1.6, -1.0, -0.9, -1.7),
        (-1.2, -1.0, -0.6, -1.6),
        (-1.2, -1.2, -0.8, -1.7),
        (-0.7, -0.7, -0.2, -1.1),
        (-0.6, -0.6, -0.3, -0.9),
        (-0.5, -0.5, -0.3, -0.7),
    ),
}


class FreeBand(NamedTuple):
    """In multiples of h from the windward edge, with CN in cases A and B."""

    name: str
    start: float
    end: float
    values: dict[Flow, tuple[float, float]]


ALONG_RIDGE = (
    FreeBand("0 to h", 0, 1, {"clear": (-0.8, 0.8), "obstructed": (-1.2, 0.5)}),
    FreeBand("h to 2h", 1, 2, {"clear": (-0.6, 0.5), "obstructed": (-0.9, 0.5)}),
    FreeBand("beyond 2h", 2, float("inf"), {"clear": (-0.3, 0.3), "obstructed": (-0.6, 0.3)}),
)

# Components: for each slope, the pressure and suction of zones 3, 2 and 1 on the least areas.
_COMPONENT_SLOPES = (0, 7.5, 15, 30, 45)
_COMPONENTS: dict[tuple[bool, Flow], tuple[tuple[float, ...], ...]] = {  # by whether it is pitched
    (False, "clear"): (
        (2.4, -3.3, 1.8, -1.7, 1.2, -1.1),
        (3.2, -4.2, 2.4, -2.1, 1.6, -1.4),
        (3.6, -3.8, 2.7, -2.9, 1.8, -1.9),
        (5.2, -5.0, 3.9, -3.8, 2.6, -2.5),
        (5.2, -4.6, 3.9, -3.5, 2.6, -2.3),
    ),
    (False, "obstructed"): (
        (1.0, -3.6, 0.8, -1.8, 0.5, -1.2),
        (1.6, -5.1, 1.2, -2.6, 0.8, -1.7),
        (2.4, -4.2, 1.8, -3.2, 1.2, -2.1),
        (3.2, -4.6, 2.4, -3.5, 1.6, -2.3),
        (4.2, -3.8, 3.2, -2.9, 2.1, -1.9),
    ),
    (True, "clear"): (
        (2.4, -3.3, 1.8, -1.7, 1.2, -1.1),
        (2.2, -3.6, 1.7, -1.8, 1.1, -1.2),
        (2.2, -2.2, 1.7, -1.7, 1.1, -1.1),
        (2.6, -1.8, 2.0, -1.4, 1.3, -0.9),
        (2.2, -1.6, 1.7, -1.2, 1.1, -0.8),
    ),
    (True, "obstructed"): (
        (1.0, -3.6, 0.8, -1.8, 0.5, -1.2),
        (1.0, -5.1, 0.8, -2.6, 0.5, -1.7),
        (1.0, -3.2, 0.8, -2.4, 0.5, -1.6),
        (1.0, -2.4, 0.8, -1.8, 0.5, -1.2),
        (1.0, -2.4, 0.8, -1.8, 0.5, -1.2),
    ),
}


def is_nearly_level(theta: float) -> bool:
    """Whether it is shallow enough to take the bands of wind along a ridge where h/L is under 0.25."""
    return up_to(theta, 5)


def is_within_figures(theta: float, ratio: float) -> bool:
    """`ratio` is h/L."""
    return up_to(theta, STEEPEST) and (0.05 if is_nearly_level(theta) else 0.25) - 1e-9 <= ratio <= 1 + 1e-9


def across_ridge(edition: Edition, theta: Expr, meets: Meets, flow: Flow, case: Case, half: Side) -> Step:
    column, title = 2 * (case == "B") + (half == "leeward"), f"{half.capitalize()} half, {flow} flow, case {case}"
    if gentle := theta < const(_GENTLE, Kind.ANGLE):
        clause = clauses.FREE_MONOSLOPE.of(edition)
        return step("C_N", _LEVEL[flow][column], Kind.NUMBER, title, clause, when=[gentle] if theta.value else [])
    clause = (clauses.FREE_PITCHED if meets == "a pitched roof" else clauses.FREE_MONOSLOPE).of(edition)
    values = [(slope, row[column]) for slope, row in zip(_SLOPES, _ACROSS[meets, flow], strict=True)]
    return step("C_N", interpolate(theta, values, Kind.ANGLE), Kind.NUMBER, title, clause)


def along_ridge(edition: Edition, band: FreeBand, flow: Flow, case: Case) -> Step:
    title = f"{band.name[0].upper()}{band.name[1:]} from the windward edge, {flow} flow, case {case}"
    return step("C_N", band.values[flow][case == "B"], Kind.NUMBER, title, clauses.FREE_ALONG_RIDGE.of(edition))


def as_overhang(edition: Edition, ratio: Expr | None) -> Step:
    """A windward overhang's suction on top and pressure beneath. With no h/L, the greatest."""
    top = var("C_p", BANDS[0].tall) if ratio is None else roof_band(edition, BANDS[0], ratio)
    beneath = var("C_pu", SOFFIT.value)
    return step("C_N", top - beneath, Kind.NUMBER, "Both faces of a windward overhang", clauses.OVERHANG.of(edition))


def net_pressure(site: WindSite, q: Expr, G: Expr, CN: Expr) -> Step:
    clause = clauses.OPEN_BUILDINGS.of(site.edition)
    return step("p", site.directed(q) * G * CN, Kind.PRESSURE, "Net pressure on the free roof", clause)


def edge_width(edition: Edition, least: Expr, h: Expr) -> Step:
    return zone_width(edition, least, h, theta=90, clause=clauses.FREE_COMPONENT_ZONES.of(edition))


def component_figure(
    edition: Edition, *, is_pitched: bool, theta: Expr, a: Expr, G: Expr, flows: Sequence[Flow]
) -> Figure:
    """Past an area of a², zone 3 has the value of zone 2; past 4a², both have that of zone 1."""
    clause = clauses.FREE_COMPONENT_ZONES.of(edition)

    def stairs(inward: bool) -> dict[str, Curve]:
        values = {}
        for zone, first in (("3", 0), ("2", 2), ("1", 4)):
            options = []
            for flow in flows:
                column = [row[first + (not inward)] for row in _COMPONENTS[is_pitched, flow]]
                formula = interpolate(theta, list(zip(_COMPONENT_SLOPES, column, strict=True)), Kind.ANGLE)
                title = f"Zone {zone} on the minimum areas, {flow} flow"
                options.append(step(f"C_N{zone}", formula, Kind.NUMBER, title, clause))
            values[zone] = max(options, key=lambda option: abs(option.value))
        limits = (a**2, 4 * a**2)
        nets = {zone: Stairs(limits, tuple(values[min(zone, cap)] for cap in "321"), clause) for zone in "123"}
        return {zone: Mix(((net, "C_N", "net"),), lambda CN: G * CN, clause) for zone, net in nets.items()}

    positive, negative = stairs(inward=True), stairs(inward=False)
    zones = tuple(ComponentZone(name, "free roof", positive[name], negative[name], clause) for name in "123")
    places = [Strip("3", "edges", a), Strip("2", "edges", 2 * a)]
    if is_pitched and theta >= const(10, Kind.ANGLE):
        places = [places[0], Strip("3", "the ridge and hips", a), places[1], Strip("2", "the ridge and hips", 2 * a)]
    remark = (
        f"The flow beneath is {flows[0]}."
        if len(flows) == 1
        else "Each value is the worse of clear and obstructed flow."
    )
    return Figure(zones, (), tuple(places), remarks=(remark,))


def attached_figure(free: Figure, walled: Figure) -> Figure:
    """The worse of a free roof and an overhang, whose corner zones count all along the edge."""
    zones = []
    for zone in free.zones:
        like = walled.overhangs if zone.name == "3" else walled.away_from_corners(walled.overhangs)
        either = [(zone.negative, "as a free roof"), (worst_suction(like, zone.clause), "as an overhang")]
        zones.append(zone._replace(negative=worst(either, zone.clause)))
    remark = (
        "It adjoins the building, so its suction is the worse of a free roof's and an overhang's: in zone 3 of the "
        "overhang's worst zone, and elsewhere of its worst but for the corners."
    )
    return free._replace(zones=tuple(zones), remarks=(*free.remarks, remark))
