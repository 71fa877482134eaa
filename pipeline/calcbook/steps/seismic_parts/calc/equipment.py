"""Fp on each unit and screen, with its overturning."""

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely

from calcbook.errors import setting_error
from calcbook.formula import Expr, Step, const, step, var
from calcbook.model import Equipment
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import surface_at
from calcbook.standards.asce7 import seismic_components as chapter
from calcbook.steps.seismic_parts.calc.shaking import Shaking, Share
from calcbook.units import Kind

_DEAD_AGAINST_UPLIFT = 0.9


@dataclass(frozen=True)
class UnitWork:
    """`is_stated` says that its factors are the engineer's. `overstrength` is for anchors in concrete or masonry."""

    unit: Equipment
    share: Share
    is_stated: bool
    overstrength: float | None
    exemption: chapter.Exemption | None
    Fp: Step | None = None
    Fv: Step | None = None
    overturning: Step | None = None
    tension: Step | None = None

    @property
    def is_exempt(self) -> bool:
        return self.exemption is not None and not self.exemption.proviso


def work_unit(unit: Equipment, index: int, shaking: Shaking) -> UnitWork:
    building, edition = shaking.building, shaking.basis.edition
    level, Ip = building.level(unit.level), unit.Ip or 1.0
    elevation = max(surface_at(building, level, point) for point in unit.line or unit.outline)
    row, stated = chapter.COMPONENTS.get(unit.component), _stated_factors(unit, index, shaking)
    if row and not stated:
        share = shaking.of_row(unit.component, level, elevation, Ip)
    else:
        share = shaking.share(stated, level, elevation, Ip)
    center = (unit.clearance + unit.height) / 2 if unit.height else None
    trade: chapter.Trade | None = row.trade if row else "architectural" if unit.line else None
    exemption = chapter.exemption(
        shaking.seismic.category,
        trade,
        Ip=Ip,
        weight=unit.weight,
        center=center,
        is_parapet="parapet" in unit.component,
    )
    overstrength = chapter.anchor_overstrength(edition, row) if row else None
    if not unit.weight:
        return UnitWork(unit, share, bool(stated), overstrength, exemption)
    Wp = var("W_p", unit.weight, Kind.FORCE)
    Fp, Fv = chapter.horizontal_force(edition, share.step, Wp), chapter.vertical_force(edition, shaking.SDS, Wp)
    moment = tension = None
    if center is not None:
        title, note = "Overturning at the deck", "The center of mass is taken midway from its underside to its top."
        moment = step("M", Fp * var("h_c", center, Kind.LENGTH), Kind.MOMENT, title, note=note)
        tension = _tension(unit, moment, Wp, Fv) if unit.outline else None
    return UnitWork(unit, share, bool(stated), overstrength, exemption, Fp, Fv, moment, tension)


def _stated_factors(unit: Equipment, index: int, shaking: Shaking) -> tuple[float, float] | None:
    edition = shaking.basis.edition
    rules = chapter.EDITION[edition]
    own, other = (unit.CAR_Rpo, unit.ap_Rp) if rules.uses_resonance else (unit.ap_Rp, unit.CAR_Rpo)
    if other and not (own or unit.component):
        message = f'The seismic factors of "{unit.name}" belong to another edition than ASCE {edition}'
        raise setting_error(f"equipment[{index + 1}]", message, f"Give {' and '.join(rules.keys)}, or component.")
    return own


def _tension(unit: Equipment, moment: Step, Wp: Expr, Fv: Step) -> Step:
    b = var("b", _least_width(unit), Kind.LENGTH)
    pull = moment / b - (_DEAD_AGAINST_UPLIFT * Wp - Fv) / 2
    note = "At strength level, with anchors at the edges of its outline, whose least width is b."
    tension = pull.at_least(const(0, Kind.FORCE), "zero")
    return step("T", tension, Kind.FORCE, "Tension in all the anchors of one side", note=note)


def _least_width(unit: Equipment) -> float:
    hull = shapely.Polygon(unit.outline).convex_hull
    corners = [(float(x), float(y)) for x, y in shapely.get_coordinates(hull)]
    return min(
        max(abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) for x, y in corners) / math.hypot(x1 - x0, y1 - y0)
        for (x0, y0), (x1, y1) in pairwise(corners)
    )


def note_units(units: list[UnitWork], shaking: Shaking, notes: Notes) -> None:
    edition, seismic = shaking.basis.edition, shaking.seismic
    rules, bound = chapter.EDITION[edition], [work for work in units if not work.is_exempt]

    def named(works: list[UnitWork]) -> str:
        return ", ".join(f'"{work.unit.name}"' for work in works)

    if unknown := [work for work in bound if work.share.factors is None]:
        notes.warn(
            "component-not-stated",
            f"No type of component is stated for {named(unknown)}, so Fp is its upper limit, 1.6 SDS Ip Wp.",
            f'For a lower force give component, such as "air-side HVAC", or {" and ".join(rules.keys)}.',
        )
    if shaking.basis.risk_category == "IV" and (unstated := [work for work in bound if work.unit.Ip is None]):
        notes.warn(
            "component-importance",
            f"Ip = 1 is taken for {named(unstated)}. In Risk Category IV it is 1.5 for all that the building needs to "
            f"stay in use ({chapter.IMPORTANCE.of(edition)}).",
            "State Ip.",
        )
    W = sum(level.weight for level in seismic.weights.values())
    carried = [work for work in units if work.unit.level in seismic.weights and seismic.category != "A"]
    if heavy := [work for work in carried if work.unit.weight >= rules.heavy_share * W > 0]:
        notes.warn(
            "component-too-heavy",
            f"Fp may NOT be enough for {named(heavy)}. With {rules.heavy_share:.0%} of the seismic weight or more, it "
            f"is a nonbuilding structure, to be analyzed with the building ({chapter.HEAVY.of(edition)}).",
        )
    if weightless := [work for work in bound if work.Fp is None]:
        notes.leave_out(f"Fp of {named(weightless)}, whose weight is zero: only its share of the weight is given.")
    if bound:
        notes.leave_out("The effects of equipment's Fp on the members under it, and the design of its anchors.")
