"""A roof's net uplift plan, for the maker of its joists or trusses."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from msgspec.structs import replace
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from calcbook.book.plans.grids import rough_text
from calcbook.book.plans.paper import Paper
from calcbook.book.plans.parts import Area, Plan
from calcbook.document import (
    Beside,
    Block,
    Cell,
    Column,
    Dimension,
    Drawing,
    Fill,
    LazySheet,
    Link,
    Symbol,
    Table,
    Text,
)
from calcbook.document.lazy import lazy_sheet
from calcbook.document.views import View
from calcbook.formula import Step, step, var, worked
from calcbook.model import Method
from calcbook.model.agreement import confirmed
from calcbook.model.combinations import METHODS
from calcbook.model.components import UpliftPlan, UpliftZone
from calcbook.model.plan.shapes import joined, polygons
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7.combinations import LIFTING_WIND, RESISTING_DEAD
from calcbook.units import Kind, System, number_text, shown, unit_label

_NOTE = (
    " less the minimum dead load, per area on plan; up is positive. Collateral and self-weight are left out. A row "
    "serves members whose effective area is at least A, and the plan shows each zone's maximum. Wind on rooftop "
    "equipment is additional."
)
_ROW, _TABLE_HEAD, _EQUATION, _CAPTION = 11.5, 24.0, 30.0, 14.0  # points
_BESIDE = 0.56  # of the width, for the plan
_MOST_STOPS = 16
_HAIR = 2e-3  # ft


def uplift_sheets(plans: Sequence[UpliftPlan], paper: Paper, view: View) -> Iterator[LazySheet]:
    methods = (view.method,) if view.method else METHODS[::-1]
    for plan in plans:
        ids, title = [f"uplift:{plan.level}"], f"Net uplift plan, level {plan.level}"
        build = _brief_blocks if view.is_brief else _blocks
        yield lazy_sheet(ids, "Plans", title, build, plan, methods, paper, whole_page=not view.is_brief)


def _blocks(uplift: UpliftPlan, methods: Sequence[Method], paper: Paper) -> list[Block]:
    widths, table = _widths(uplift), _table(uplift.zones, methods)
    notes = _notes(uplift, widths, paper.system)
    below = paper.height_of(notes) + _TABLE_HEAD + _ROW * len(table.rows) + _EQUATION * len(methods) + _CAPTION
    drawing = paper.less(min(below, paper.height / 2)).drawing(_plan(uplift, methods, paper.system))
    if len(widths) == 1:
        dimensions = (line for each in widths.values() for line in each.dimensions(paper.system))
        drawing = replace(drawing, shapes=(*drawing.shapes, *dimensions))
    return [_captioned(drawing, methods, paper.system), *notes, table, *worked(*_working(uplift, methods))]


def _brief_blocks(uplift: UpliftPlan, methods: Sequence[Method], paper: Paper) -> list[Block | Beside]:
    """Half a page: the plan, with one method's uplift, stands beside each zone's maximum."""
    notes = _notes(uplift, _widths(uplift), paper.system)
    column = paper.column(_BESIDE).less(paper.height_of(notes) + _EQUATION * len(methods))
    drawing = _captioned(column.drawing(_plan(uplift, methods[:1], paper.system)), methods[:1], paper.system)
    table = _table([replace(zone, uplifts=zone.uplifts[:1]) for zone in uplift.zones], methods)
    return [Beside((drawing,), (table,), _BESIDE), *notes, *worked(*_working(uplift, methods))]


def _shape(zone: UpliftZone) -> BaseGeometry:
    return joined([shapely.Polygon(ring) for ring in zone.regions]).simplify(_HAIR)


def _plan(uplift: UpliftPlan, methods: Sequence[Method], system: System) -> Plan:
    nets = [zone.uplifts[0].net[methods[0]] for zone in uplift.zones]
    plan: Plan = [
        Area(shapely.Polygon(ring), fill=_fill(net, nets))  # a fill would cover a hole, which these lack
        for zone, net in zip(uplift.zones, nets, strict=True)
        for ring in zone.regions
    ]
    for zone in uplift.zones:
        pressures = (shown(max(zone.uplifts[0].net[method], 0), Kind.PRESSURE, system) for method in methods)
        text = " / ".join(number_text(pressure, 3) for pressure in pressures)
        plan.append(Area(_shape(zone), "thin", label=f"{zone.zone}\n{text}", narrow=text))
    return plan


def _captioned(drawing: Drawing, methods: Sequence[Method], system: System) -> Drawing:
    names = " / ".join(method.upper() for method in methods)
    return replace(drawing, caption=f"Net uplift in {unit_label(Kind.PRESSURE, system)}: {names}. North is up.")


def _widths(uplift: UpliftPlan) -> dict[str, "_Widths"]:
    by_roof: dict[str, list[BaseGeometry]] = defaultdict(list)
    for zone in uplift.zones:
        by_roof[zone.roof].append(_shape(zone))
    return {roof: _Widths(parts) for roof, parts in by_roof.items()}


def _notes(uplift: UpliftPlan, widths: dict[str, "_Widths"], system: System) -> list[Text]:
    texts = {roof: text for roof, each in widths.items() if (text := each.text(system))}
    lines = " ".join(
        f"{f'{roof}: zone' if len(widths) > 1 else 'Zone'} lines lie {text}." for roof, text in texts.items()
    )
    return [*([Text(lines, "note")] if lines else []), Text((Link(uplift.sheet, "Component suction"), _NOTE), "note")]


def _fill(net: float, nets: Sequence[float]) -> Fill:
    return "none" if net <= max(min(nets), 0) else "zone" if net == max(nets) else "building"


def _table(zones: Sequence[UpliftZone], methods: Sequence[Method]) -> Table:
    has_roofs = len({zone.roof for zone in zones}) > 1
    columns = (
        *(Column("Zone"), Column(Symbol("A"), Kind.AREA)),
        *(Column(title, Kind.PRESSURE) for title in (Symbol("W"), Symbol("D_min"))),
        *(Column(method.upper(), Kind.PRESSURE) for method in methods),
    )
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            f"{zone.roof}: {zone.zone}" if has_roofs else zone.zone,
            each.area,
            each.wind,
            zone.dead,
            *(each.net[method] for method in methods),
        )
        for zone in zones
        for each in zone.uplifts
    )
    return Table(columns, rows, "Net uplift")


def _working(uplift: UpliftPlan, methods: Sequence[Method]) -> Iterator[Step]:
    zone = max(uplift.zones, key=lambda zone: zone.uplifts[0].net[methods[0]])
    worst = zone.uplifts[0]
    wind, dead = var("W", worst.wind, Kind.PRESSURE), var("D_min", zone.dead, Kind.PRESSURE)
    for method in methods:
        lift = wind if LIFTING_WIND[method] == 1 else LIFTING_WIND[method] * wind
        net = step("p_net", lift - RESISTING_DEAD[method] * dead, Kind.PRESSURE, f"{zone.zone}, {method.upper()}")
        yield confirmed(net, solved=worst.net[method])


class _Widths:
    """The distances between the corners of a roof's zones, along the roof's own two axes."""

    def __init__(self, zones: Sequence[BaseGeometry]) -> None:
        sides = (
            side
            for part in polygons(joined(zones).buffer(_HAIR, join_style="mitre").simplify(_HAIR))
            for side in pairwise(part.exterior.coords)
        )
        (x0, y0), (x1, y1) = max(sides, key=lambda side: math.dist(*side))
        self.angle = round(math.remainder(math.degrees(math.atan2(y1 - y0, x1 - x0)), 90), 6)
        corners = shapely.get_coordinates([affinity.rotate(zone, -self.angle, (0, 0)) for zone in zones])
        self.stops = [_distinct(corners[:, axis].tolist()) for axis in (0, 1)]

    def text(self, system: System) -> str:
        """Each line, from the nearer edge of the roof."""
        edges: dict[str, list[str]] = defaultdict(list)
        for names, stops in zip((("left", "right"), ("bottom", "top")), self.stops, strict=True):
            for name, edge in zip(names, (stops[0], stops[-1]), strict=True):
                half = (stops[-1] - stops[0]) / 2 + COINCIDE / 8
                near = sorted(gap for stop in stops[1:-1] if (gap := abs(stop - edge)) < half)
                if near and len(stops) <= _MOST_STOPS:
                    edges[", ".join(rough_text(gap, system) for gap in near)].append(name)
        parts = [
            f"{gaps} from {'each' if len(names) == 4 else 'the ' + ' or '.join(names)} edge"
            for gaps, names in edges.items()
        ]
        return "; ".join(parts)

    def dimensions(self, system: System) -> Iterator[Dimension]:
        """Along the bottom and the right side, since the grids have the other two."""
        xs, ys = self.stops
        out = 0.06 * max(xs[-1] - xs[0], ys[-1] - ys[0])
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        for chain in ([(x, ys[0] - out) for x in xs], [(xs[-1] + out, y) for y in ys]):
            points = [(x * cos - y * sin, x * sin + y * cos) for x, y in chain]
            for start, end in pairwise(points) if 2 < len(points) <= _MOST_STOPS else ():
                yield Dimension(start, end, rough_text(math.dist(start, end), system), optional=True)


def _distinct(places: Sequence[float]) -> list[float]:
    kept: list[float] = []
    for place in sorted(places):
        if not kept or place - kept[-1] > COINCIDE / 4:
            kept.append(place)
    return kept
