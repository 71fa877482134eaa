"""The simplified envelope procedure along one axis."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from calcbook.formula import Expr, Step
from calcbook.model import Axis
from calcbook.model.axes import other
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_envelope as figure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.envelope import FLAT, EnvelopeZones, corner_name, is_along_ridge, zoned
from calcbook.steps.wind.calc.faces import Faces, silhouette
from calcbook.steps.wind.calc.loads import Arrangement, FaceLoad, load_on, with_roof
from calcbook.steps.wind.calc.massing import FAR, Direction, extent
from calcbook.steps.wind.calc.pressures import AxisPressures, parapet_loads
from calcbook.steps.wind.calc.roofs import Facet, both_ways

_LETTERS = {zone: letter for letter, zone in figure.VERTICAL_ZONES.items()}


class TabulatedZone(NamedTuple):
    """A zone's net pressure as the figure has it, and as adjusted for this building."""

    ps30: Step
    ps: Step


@dataclass(frozen=True, kw_only=True)
class SimplifiedPressures(AxisPressures):
    is_sloped: bool  # as this wind meets it
    a: Step
    lam: Step
    zones: dict[str, TabulatedZone]
    second_case: dict[str, TabulatedZone]
    internal: Step


class _SimplifiedZones(EnvelopeZones):
    """The roof's zones lie as in the envelope procedure across a ridge, but each half of the roof is whole."""

    def __init__(self, conditions: Conditions, axis: Axis) -> None:
        super().__init__(conditions, along_ridge=False)
        self.theta = FLAT if is_along_ridge(conditions, axis) else self.massing.theta
        self.q30 = figure.reference_pressure(conditions.site)
        self.lam = figure.adjustment(conditions.site, conditions.at_roof.Kz)

    def adjusted(self, symbol: str, title: str, ps30: Expr) -> Step:
        conditions = self.conditions
        return figure.simplified_pressure(
            conditions.site, symbol, title, lam=self.lam, Kzt=conditions.at_roof.Kzt, ps30=ps30
        )

    def _pressure(self, zone: str, theta: Expr) -> Step:
        return self.adjusted(
            "p_e", f"External part of {self.zone_name(zone)}", self.q30 * self.coefficient(zone, theta)
        )

    def zone_name(self, zone: str) -> str:
        return f"zone {_LETTERS[zone]}"

    def zone_2_depth(self, facet: Facet, axis: Axis, theta: Expr) -> float:
        return FAR if facet.facing(Direction(axis, 1)) else extent(facet.plan, axis).length / 2

    def net(self, zone: str, load_case: int = 1) -> TabulatedZone:
        ps30 = figure.tabulated_pressure(
            self.conditions.edition,
            zone,
            theta=self.theta,
            q30=self.q30,
            GCpi=self.conditions.GCpi,
            load_case=load_case,
        )
        return TabulatedZone(ps30, self.adjusted(f"p_{zone}", f"Net pressure of zone {zone}", ps30))


def simplified(conditions: Conditions, axis: Axis, faces: Faces) -> SimplifiedPressures:
    zones = _SimplifiedZones(conditions, axis)
    net = {zone: zones.net(zone) for zone in figure.SIMPLIFIED_ZONES}
    internal = zones.adjusted("p_i", "Internal part of zones E to H", zones.q30 * conditions.GCpi)
    soffit = zones.adjusted("p_u", "Underside part of the overhang zones", zones.q30 * figure.SIMPLIFIED_SOFFIT)
    arrangements, roofs = [], []
    for (direction, exposed), sense in product(faces.items(), (1, -1)):
        inward = Direction(other(axis), sense)
        walls: list[FaceLoad] = []
        roof: list[FaceLoad] = []
        for face in (face._replace(side="both") for face in silhouette(exposed) if face.surface != "parapet"):
            for suffix, part in zoned(face, inward, 2 * zones.a.value):
                zone = ("BD" if face.surface == "roof" else "AC")[not suffix]
                (roof if face.surface == "roof" else walls).append(load_on(part, net[zone].ps.value, f"zone {zone}"))
        name = f"Simplified, {corner_name(inward)}"
        arrangement = Arrangement(direction, (*walls, *parapet_loads(conditions, exposed)), name)
        arrangements.append(with_roof(arrangement, [roof], clauses.SIMPLIFIED_TABLE.of(conditions.edition)))
        roofs += both_ways(direction, name, zones.patches(direction, inward), internal=internal, soffit=soffit)
    interior = net["C"].ps.value
    second = figure.VERTICAL_ZONES if figure.has_second_load_case(zones.theta.value) else {}
    return SimplifiedPressures(
        arrangements=arrangements,
        roofs=roofs,
        windward_curve=[(0, interior), (conditions.massing.top.height, interior)],
        is_sloped=bool(zones.theta.value),
        a=zones.a,
        lam=zones.lam,
        zones=net,
        second_case={zone: zones.net(zone, load_case=2) for zone in second},
        internal=internal,
    )
