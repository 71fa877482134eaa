"""The envelope procedure for low-rise buildings, along one axis."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from calcbook.formula import Expr, Step, var
from calcbook.model import Axis
from calcbook.model.axes import other
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_envelope as figure
from calcbook.standards.asce7.wind_directional import internal_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.faces import Face, Faces
from calcbook.steps.wind.calc.loads import Arrangement, FaceLoad, load_on, with_roof
from calcbook.steps.wind.calc.massing import FAR, Direction, Interval, extent, from_edge
from calcbook.steps.wind.calc.pressures import AxisPressures, NetPressure, net_pressure, parapet_loads
from calcbook.steps.wind.calc.roofs import Facet, Patch, both_ways, patch, roof_loads
from calcbook.units import Kind

FLAT = var("θ", 0, Kind.ANGLE)
_SIDES = {
    Direction("x", 1): "west",
    Direction("x", -1): "east",
    Direction("y", 1): "south",
    Direction("y", -1): "north",
}


class ZonePressure(NamedTuple):
    zone: str
    GCpf: Step
    external: Step
    net: NetPressure


class ZoneDepth(NamedTuple):
    """With the first roof that takes it, and the axis along which it is measured."""

    depth: Step
    level: str
    axis: Axis


@dataclass(frozen=True, kw_only=True)
class EnvelopePressures(AxisPressures):
    """`flat_zones` are for a sloped building's flat roofs, and the slopes that the wind runs along."""

    case_name: str
    along_ridge: bool
    a: Step
    zone_2_depths: list[ZoneDepth]
    zones: list[ZonePressure]
    torsion_zones: list[ZonePressure]
    flat_zones: list[ZonePressure]
    internal: Step


def corner_name(inward: Direction) -> str:
    """`inward` points across the wind, away from the reference corner."""
    return f"end zone {_SIDES[inward]}"


def zones_across(breadth: float, end_width: float, torsional: bool) -> list[tuple[str, float, float]]:
    """Each zone's suffix, and its distances from the reference corner."""
    half = breadth / 2 if torsional else FAR
    return [("E", 0, min(end_width, half)), ("", min(end_width, half), half), *([("T", half, FAR)] * torsional)]


def zoned(face: Face, inward: Direction, end_width: float, torsional: bool = False) -> Iterator[tuple[str, Face]]:
    edge = face.across.start if inward.sense > 0 else face.across.end
    for suffix, near, far in zones_across(face.across.length, end_width, torsional):
        for part in face.within(Interval(*sorted((edge + inward.sense * near, edge + inward.sense * far)))):
            yield suffix, part


def is_along_ridge(conditions: Conditions, axis: Axis) -> bool:
    roof = conditions.massing.roof
    return roof.shape in ("gable", "monoslope") and roof.ridge == axis


class EnvelopeZones:
    """Zone pressures, each worked once, and where they lie."""

    def __init__(self, conditions: Conditions, *, along_ridge: bool) -> None:
        self.conditions, self.massing, self.along_ridge = conditions, conditions.massing, along_ridge
        massing, clause = self.massing, clauses.GCPF.of(conditions.edition)
        self.a = figure.zone_width(
            conditions.edition, massing.least, massing.h, theta=massing.theta.value, clause=clause
        )
        self.theta = FLAT if along_ridge or not massing.theta.value else massing.theta
        self.coefficient, self.pressure = cache(self._coefficient), cache(self._pressure)
        self.depths: dict[tuple[float, float], ZoneDepth] = {}

    def _coefficient(self, zone: str, theta: Expr) -> Step:
        return figure.coefficient(self.conditions.edition, zone, theta, along_ridge=self.along_ridge)

    def _pressure(self, zone: str, theta: Expr) -> Step:
        return figure.zone_pressure(
            self.conditions.site, zone, self.conditions.at_roof.q, self.coefficient(zone, theta)
        )

    def zone_name(self, zone: str) -> str:
        return f"zone {zone}"

    def zone_2_depth(self, facet: Facet, axis: Axis, theta: Expr) -> float:
        """How far from the edge zone 2 runs, where the ridge does not end it first."""
        if self.coefficient("2", theta).value >= 0:
            return FAR
        key = extent(facet.plan, axis).length, facet.floor.height
        if key not in self.depths:
            L, eave = var("L", key[0], Kind.LENGTH), var("h_e", key[1], Kind.LENGTH)
            self.depths[key] = ZoneDepth(figure.zone_2_depth(self.conditions.edition, L, eave), facet.floor.name, axis)
        return self.depths[key].depth.value

    def wall_loads(self, faces: list[Face], inward: Direction, torsional: bool) -> Iterator[FaceLoad]:
        front, back, width = ("5", "6", self.a.value) if self.along_ridge else ("1", "4", 2 * self.a.value)
        for face in faces:
            if face.is_wall:
                for suffix, part in zoned(face, inward, width, torsional):
                    signs = {front + suffix: part.side != "leeward", back + suffix: -(part.side != "windward")}
                    net = sum(sign * self.pressure(zone, self.theta).value for zone, sign in signs.items())
                    yield load_on(part, net, " − ".join(zone for zone, sign in signs.items() if sign))

    def patches(self, direction: Direction, inward: Direction, torsional: bool = False) -> tuple[Patch, ...]:
        # Along the ridge the zones lie as they do for wind across it, with the end zone at the windward gable.
        over, along = (inward, direction) if self.along_ridge else (direction, inward)
        patches: list[Patch] = []
        for facet in self.conditions.facets:
            theta = self.theta if facet.facing(over) else FLAT
            depth = 0.0 if facet.facing(over) < 0 else self.zone_2_depth(facet, over.axis, theta)
            rows = [("2", 0.0, depth), ("3", depth, FAR)] if depth else [("3", 0.0, FAR)]
            columns = zones_across(extent(facet.plan, along.axis).length, 2 * self.a.value, torsional)
            for (number, near, far), (suffix, first, last) in product(rows, columns):
                region = from_edge(facet.plan, over, near, far) & from_edge(facet.plan, along, first, last)
                zone = number + suffix
                patches += patch(facet, region, self.zone_name(zone), partial(self.pressure, zone, theta))
        return tuple(patches)


def envelope(conditions: Conditions, axis: Axis, faces: Faces) -> EnvelopePressures:
    site, massing, edition, qh = conditions.site, conditions.massing, conditions.edition, conditions.at_roof.q
    along_ridge = is_along_ridge(conditions, axis)
    zones = EnvelopeZones(conditions, along_ridge=along_ridge)
    internal = internal_pressure(site, qh, conditions.GCpi, clauses.ENVELOPE_PRESSURE.of(edition))
    soffit = figure.soffit_pressure(site, qh)
    arrangements, roofs = [], []
    kinds = (False,) if conditions.wind.torsion_exempt else (False, True)
    for torsional, (direction, exposed), sense in product(kinds, faces.items(), (1, -1)):
        inward = Direction(other(axis), sense)
        name = f"{figure.case_name(edition, along_ridge=along_ridge, torsional=torsional)}, {corner_name(inward)}"
        loads = (*zones.wall_loads(exposed, inward, torsional), *parapet_loads(conditions, exposed))
        patches = () if torsional and along_ridge else zones.patches(direction, inward, torsional)
        arrangement = Arrangement(direction, loads, name, torsional=torsional)
        arrangements.append(with_roof(arrangement, [roof_loads(massing, direction, patches)], clauses.GCPF.of(edition)))
        if not torsional:
            roofs += both_ways(direction, name, patches, internal=internal, soffit=soffit)

    def listed(names: Iterable[str], theta: Expr = zones.theta) -> list[ZonePressure]:
        pressures = {name: zones.pressure(name, theta) for name in names}
        return [
            ZonePressure(name, zones.coefficient(name, theta), p, net_pressure(p.value, internal))
            for name, p in pressures.items()
        ]

    torsion = () if conditions.wind.torsion_exempt else ("5T", "6T") if along_ridge else ("1T", "2T", "3T", "4T")
    partly_flat = zones.theta is not FLAT and any(not facet.facing(Direction(axis, 1)) for facet in conditions.facets)
    front, back = (zones.pressure(name, zones.theta).value for name in ("56" if along_ridge else "14"))
    return EnvelopePressures(
        arrangements=arrangements,
        roofs=roofs,
        windward_curve=[(0, front), (massing.top.height, front)],
        leeward_curve=[(0, back), (massing.top.height, back)],
        case_name=figure.case_name(edition, along_ridge=along_ridge),
        along_ridge=along_ridge,
        a=zones.a,
        zone_2_depths=list(zones.depths.values()),
        zones=listed(figure.ALONG_RIDGE if along_ridge else figure.ACROSS_RIDGE),
        torsion_zones=listed(torsion),
        flat_zones=listed(("2", "3", "2E", "3E") if partly_flat else (), FLAT),
        internal=internal,
    )
