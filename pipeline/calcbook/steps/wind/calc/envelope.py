"""The envelope procedure for low-rise buildings, along one axis."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import product

from calcbook.document import Block, Column, Heading, Symbol, Table, Text
from calcbook.formula import Expr, Step, var, worked
from calcbook.model import Axis
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_envelope as figure
from calcbook.standards.asce7.wind_directional import internal_pressure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.faces import Face
from calcbook.steps.wind.calc.loads import Load, Loading, load_on, with_roof
from calcbook.steps.wind.calc.massing import FAR, Direction, Span, extent, from_edge, other
from calcbook.steps.wind.calc.naming import levels_text, worked_for
from calcbook.steps.wind.calc.roofs import Facet, Patch, RoofWind, patch, roof_loads
from calcbook.steps.wind.calc.work import AxisWork, Faces, Parapets
from calcbook.units import Kind

FLAT = var("θ", 0, Kind.ANGLE)
_SIDES = {
    Direction("x", 1): "west",
    Direction("x", -1): "east",
    Direction("y", 1): "south",
    Direction("y", -1): "north",
}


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
        for part in face.within(Span(*sorted((edge + inward.sense * near, edge + inward.sense * far)))):
            yield suffix, part


def is_along_ridge(conditions: Conditions, axis: Axis) -> bool:
    roof = conditions.massing.roof
    return roof.shape in ("gable", "monoslope") and roof.ridge == axis


class Envelope:
    """Zone pressures, each worked once, and where they lie."""

    def __init__(self, conditions: Conditions, along_ridge: bool) -> None:
        self.conditions, self.massing, self.along_ridge = conditions, conditions.massing, along_ridge
        massing, clause = self.massing, clauses.GCPF.of(conditions.edition)
        self.a = figure.zone_width(conditions.edition, massing.least, massing.h, massing.theta.value, clause)
        self.theta = FLAT if along_ridge or not massing.theta.value else massing.theta
        self.coefficient, self.pressure = cache(self._coefficient), cache(self._pressure)
        self.depths: dict[tuple[float, float], Step] = {}
        self.depth_places: dict[Step, str] = {}

    def _coefficient(self, zone: str, theta: Expr) -> Step:
        return figure.coefficient(self.conditions.edition, zone, theta, self.along_ridge)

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
            self.depths[key] = figure.zone_2_depth(self.conditions.edition, L, eave)
            self.depth_places[self.depths[key]] = f"{levels_text([facet.floor.name])}, along {axis}"
        return self.depths[key].value

    def wall_loads(self, faces: list[Face], inward: Direction, torsional: bool) -> Iterator[Load]:
        front, back, width = ("5", "6", self.a.value) if self.along_ridge else ("1", "4", 2 * self.a.value)
        for face in faces:
            if face.surface.startswith("wall"):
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


def envelope(conditions: Conditions, axis: Axis, faces: Faces) -> AxisWork:
    site, massing, edition, qh = conditions.site, conditions.massing, conditions.edition, conditions.at_roof.q
    zones, parapets = Envelope(conditions, is_along_ridge(conditions, axis)), Parapets(conditions)
    internal = internal_pressure(site, qh, conditions.GCpi, clauses.ENVELOPE_PRESSURE.of(edition))
    soffit = figure.soffit_pressure(site, qh)
    loadings, roofs = [], []
    kinds = (False,) if conditions.wind.torsion_exempt else (False, True)
    for torsional, (direction, exposed), sense in product(kinds, faces.items(), (1, -1)):
        inward = Direction(other(axis), sense)
        name = f"{figure.case_name(edition, zones.along_ridge, torsional)}, {corner_name(inward)}"
        loads = (*zones.wall_loads(exposed, inward, torsional), *parapets.loads(exposed))
        patches = () if torsional and zones.along_ridge else zones.patches(direction, inward, torsional)
        loading = Loading(direction, loads, name, torsional=torsional)
        loadings.append(with_roof(loading, [roof_loads(massing, direction, patches)], clauses.GCPF.of(edition)))
        if not torsional:
            roofs += [RoofWind(direction, name, patches, up, internal, lambda _: soffit) for up in (True, False)]
    names = list(figure.ALONG_RIDGE if zones.along_ridge else figure.ACROSS_RIDGE)
    torsion = [] if len(kinds) == 1 else ["5T", "6T"] if zones.along_ridge else ["1T", "2T", "3T", "4T"]
    front, back = (zones.pressure(name, zones.theta).value for name in ("56" if zones.along_ridge else "14"))
    blocks = _blocks(zones, axis, [*names, *torsion], internal)
    return AxisWork(
        loadings,
        blocks,
        [(0, front), (massing.top.height, front)],
        [(0, back), (massing.top.height, back)],
        roofs,
        {"zones": {name: zones.pressure(name, zones.theta).value for name in names}},
        roof_blocks=blocks,
    )


def _blocks(zones: Envelope, axis: Axis, names: list[str], internal: Step) -> list[Block]:
    conditions = zones.conditions
    listed = [(name, name, zones.theta) for name in names]
    if zones.theta is not FLAT and any(not facet.facing(Direction(axis, 1)) for facet in conditions.facets):
        listed += [(f"{name}, flat or along the wind", name, FLAT) for name in ("2", "3", "2E", "3E")]
    coefficients = [zones.coefficient(name, theta) for _, name, theta in listed]
    pressures = [zones.pressure(name, theta) for _, name, theta in listed]
    interpolated = [one for one in coefficients if one.equation.formula.args]
    rows = tuple(
        (label, GCpf.value, p.value, p.value - internal.value, p.value + internal.value)
        for (label, _, _), GCpf, p in zip(listed, coefficients, pressures, strict=True)
    )
    columns = (
        Column("Zone"),
        Column(Symbol("GC_pf"), Kind.NUMBER),
        Column("External", Kind.PRESSURE),
        Column(("With +", Symbol("GC_pi")), Kind.PRESSURE),
        Column(("With −", Symbol("GC_pi")), Kind.PRESSURE),
    )
    layout = (
        "Zones 5 and 6 are the windward and leeward end walls, 1 and 4 the side walls, and 2 and 3 the halves of the "
        "roof. Zones 5E and 6E are a wide, and the other E zones 2a."
        if zones.along_ridge
        else "Zones 1 and 4 are the windward and leeward walls, and 2 and 3 the windward and leeward roof. "
        "The E zones are 2a wide."
    )
    return [
        Heading(f"Zone pressures, {figure.case_name(conditions.edition, zones.along_ridge)}"),
        Text(f"{layout} Each corner is the reference corner in turn. T zones are the far half in a torsional case."),
        *worked(zones.a, after=conditions.printed),
        *worked_for(zones.depth_places, conditions.printed),
        *worked(*interpolated, pressures[0], internal, after=conditions.printed),
        Table(columns, rows, "Pressure on each zone. Internal pressure cancels in the level forces."),
    ]
