"""The simplified envelope procedure of 7-10 and 7-16, along one axis."""

from itertools import product

from calcbook.document import Block, Column, Heading, Symbol, Table, Text
from calcbook.formula import Expr, Step, worked
from calcbook.model import Axis
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_envelope as figure
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.envelope import FLAT, Envelope, corner_name, is_along_ridge, zoned
from calcbook.steps.wind.calc.faces import silhouette
from calcbook.steps.wind.calc.loads import Load, Loading, load_on, with_roof
from calcbook.steps.wind.calc.massing import FAR, Direction, extent, other
from calcbook.steps.wind.calc.roofs import Facet, RoofWind
from calcbook.steps.wind.calc.work import AxisWork, Faces, Parapets
from calcbook.units import Kind

_ACTS_ON = {
    "A": "Wall, end zone",
    "B": "Roof's vertical projection, end zone",
    "C": "Wall, interior",
    "D": "Roof's vertical projection, interior",
    "E": "Windward roof, end zone",
    "F": "Leeward roof, end zone",
    "G": "Windward roof, interior",
    "H": "Leeward roof, interior",
    "EOH": "Windward overhang, end zone",
    "GOH": "Windward overhang, interior",
}
_LETTERS = {zone: letter for letter, zone in figure.VERTICAL_ZONES.items()}


class _Simplified(Envelope):
    """The roof's zones lie as in the envelope procedure across a ridge, but each half of the roof is whole."""

    def __init__(self, conditions: Conditions, axis: Axis) -> None:
        super().__init__(conditions, along_ridge=False)
        self.theta = FLAT if is_along_ridge(conditions, axis) else self.massing.theta
        self.q30 = figure.reference_pressure(conditions.site)
        self.lam = figure.adjustment(conditions.site, conditions.at_roof.Kz)

    def adjusted(self, symbol: str, title: str, ps30: Expr) -> Step:
        conditions = self.conditions
        return figure.simplified_pressure(conditions.site, symbol, title, self.lam, conditions.at_roof.Kzt, ps30)

    def _pressure(self, zone: str, theta: Expr) -> Step:
        return self.adjusted(
            "p_e", f"External part of {self.zone_name(zone)}", self.q30 * self.coefficient(zone, theta)
        )

    def zone_name(self, zone: str) -> str:
        return f"zone {_LETTERS[zone]}"

    def zone_2_depth(self, facet: Facet, axis: Axis, theta: Expr) -> float:
        return FAR if facet.facing(Direction(axis, 1)) else extent(facet.plan, axis).length / 2

    def net(self, zone: str, load_case: int = 1) -> tuple[Step, Step]:
        ps30 = figure.tabulated_pressure(
            self.conditions.edition, zone, self.theta, self.q30, self.conditions.GCpi, load_case
        )
        return ps30, self.adjusted(f"p_{zone}", f"Net pressure of zone {zone}", ps30)


def simplified(conditions: Conditions, axis: Axis, faces: Faces) -> AxisWork:
    zones, parapets = _Simplified(conditions, axis), Parapets(conditions)
    net = {zone: zones.net(zone) for zone in _ACTS_ON}
    internal = zones.adjusted("p_i", "Internal part of zones E to H", zones.q30 * conditions.GCpi)
    soffit = zones.adjusted("p_u", "Underside part of the overhang zones", zones.q30 * figure.SIMPLIFIED_SOFFIT)
    loadings, roofs = [], []
    for (direction, exposed), sense in product(faces.items(), (1, -1)):
        inward = Direction(other(axis), sense)
        walls: list[Load] = []
        roof: list[Load] = []
        for face in (face._replace(side="both") for face in silhouette(exposed) if face.surface != "parapet"):
            for suffix, part in zoned(face, inward, 2 * zones.a.value):
                zone = ("BD" if face.surface == "roof" else "AC")[not suffix]
                (roof if face.surface == "roof" else walls).append(load_on(part, net[zone][1].value, f"zone {zone}"))
        name = f"Simplified, {corner_name(inward)}"
        loading = Loading(direction, (*walls, *parapets.loads(exposed)), name)
        loadings.append(with_roof(loading, [roof], clauses.SIMPLIFIED_TABLE.of(conditions.edition)))
        patches = zones.patches(direction, inward)
        roofs += [RoofWind(direction, name, patches, up, internal, lambda _: soffit) for up in (True, False)]
    interior, blocks = net["C"][1].value, _blocks(zones, net, internal)
    return AxisWork(
        loadings,
        blocks,
        [(0, interior), (conditions.massing.top.height, interior)],
        roofs=roofs,
        pressures={"zones": {zone: pressure.value for zone, (_, pressure) in net.items()}},
        roof_blocks=blocks,
    )


def _blocks(zones: _Simplified, net: dict[str, tuple[Step, Step]], internal: Step) -> list[Block]:
    rows = [(zone, _ACTS_ON[zone], ps30.value, ps.value) for zone, (ps30, ps) in net.items()]
    if zones.theta.value > 20:
        for zone in figure.VERTICAL_ZONES:
            ps30, ps = zones.net(zone, load_case=2)
            rows.append((zone, f"{_ACTS_ON[zone]}, load case 2", ps30.value, ps.value))
    columns = (
        Column("Zone"),
        Column("Acts on"),
        Column(Symbol("p_s30"), Kind.PRESSURE),
        Column(Symbol("p_s"), Kind.PRESSURE),
    )
    examples = [net[zone][1] for zone in ("ABCDE" if zones.theta.value else "ACE")]
    return [
        Heading("Zone pressures"),
        Text(
            "The figure's pressures and λ are worked from the envelope coefficients that they were made from, so they "
            "differ from the printed tables by rounding. One end zone, 2a wide, is at each corner in turn. "
            "Flat roofs, and slopes that the wind runs along, take θ = 0."
        ),
        *worked(zones.a, zones.lam, *examples, internal, after=zones.conditions.printed),
        Table(columns, tuple(rows), "Net pressure on each zone: A to D are horizontal, and the rest vertical"),
    ]
