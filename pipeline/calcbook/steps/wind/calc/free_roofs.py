"""Which roofs have no walls under them, and the shape of each as the free-roof figures see it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from calcbook.model import Axis, Building
from calcbook.model.axes import AXES
from calcbook.model.notes import Notes
from calcbook.model.plan.shapes import common, joined, polygons
from calcbook.model.plan.tolerance import BRACING_REACH
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7 import wind_free_roofs as figure
from calcbook.standards.asce7.wind_free_roofs import Flow
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directions import Direction, extent, grown
from calcbook.steps.wind.calc.floors import ExposedLevel
from calcbook.steps.wind.calc.roofs import ExposedRoof, Facet, loads_on, new_name


@dataclass(frozen=True, eq=False, kw_only=True)
class FreeRoof:
    """One connected stretch of a roof. `h` is its own mean height, and `q_height` where its q is taken."""

    name: str
    roof: ExposedRoof
    facets: tuple[Facet, ...]
    h: float
    q_height: float
    is_attached: bool
    flows: tuple[Flow, ...]

    @property
    def title(self) -> str:
        return self.roof.title if self.name == self.roof.name else f"roof {self.name}"

    @cached_property
    def shape(self) -> BaseGeometry:
        return joined([facet.shape for facet in self.facets])

    @cached_property
    def is_pitched(self) -> bool:
        """A porch under one slope of a gable is a monoslope."""
        return len({facet.plane.uphill for facet in self.facets if facet.plane}) > 1

    def slopes_along(self, axis: Axis) -> bool:
        return any(facet.facing(Direction(axis, 1)) for facet in self.facets)

    def ratio(self, axis: Axis) -> float:
        return self.h / extent(self.shape, axis).length


def free_roofs_of(conditions: Conditions) -> list[FreeRoof]:
    """In an open building, every roof."""
    massing, is_open = conditions.massing, conditions.enclosure == "open"
    found, names = [], {roof.name for roof in massing.heights}
    for roof in massing.roofs:
        own = [facet for facet in massing.facets if facet.roof is roof]
        free = [replace(facet, is_open=True) for facet in own if facet.is_open or is_open]
        parts, h = list(_connected(free)), massing.heights[roof].value
        for facets in parts:
            beside = any(one.plan.dwithin(facet.shape, BRACING_REACH) for one in massing.blocks for facet in facets)
            is_whole, is_attached = len(parts) == 1 and len(free) == len(own), beside and not is_open
            found.append(
                FreeRoof(
                    name=roof.name if is_whole else new_name(f"{roof.name}, open", names),
                    roof=roof,
                    facets=facets,
                    h=h,
                    q_height=max(h, massing.h.value) if beside else h,
                    is_attached=is_attached,
                    flows=flows_of(conditions, is_attached=is_attached),
                )
            )
    return found


def flows_of(conditions: Conditions, *, is_attached: bool) -> tuple[Flow, ...]:
    """Beside a wall the flow is clear for one wind and obstructed for another, whatever is stated."""
    stated = conditions.wind.flow
    return (stated,) if stated and not is_attached else figure.FLOWS


def _connected(facets: list[Facet]) -> Iterator[tuple[Facet, ...]]:
    areas = polygons(joined([grown(facet.shape, 1e-6) for facet in facets]))
    if len(areas) == 1:
        yield tuple(facets)
        return
    for area in areas:
        parts = (replace(one, shape=common(one.shape, area), inside=common(one.inside, area)) for one in facets)
        if kept := tuple(part for part in parts if not part.shape.is_empty):
            yield kept


def unplaced_canopies(conditions: Conditions) -> list[ExposedLevel]:
    """Those with no outline. They count as flat and attached."""
    return [floor for floor in conditions.massing.floors if floor.level.is_canopy and not floor.areas]


def remark_on_free_roofs(building: Building, conditions: Conditions, roofs: list[FreeRoof], notes: Notes) -> None:
    unplaced = [f"level {floor.name}" for floor in unplaced_canopies(conditions)]
    if attached := [*(one.title for one in roofs if one.is_attached), *unplaced]:
        notes.assume(
            "An attached canopy takes the worse of free-roof and overhang wind, in place of the canopy coefficients: "
            f"{', '.join(attached)}."
        )
        notes.leave_out(f"Wind on the posts and framing edges of {' and '.join(attached)}.")
    if conditions.wind.flow and all(one.is_attached for one in roofs):
        notes.warn(
            "wind-keys-unused",
            "The stated wind flow is not used: no free roof stands clear of walls.",
            "Remove flow from [wind].",
        )
    for one in roofs:
        loads = [load for facet in one.facets for load in loads_on(building, facet)]
        unstated = [load for load in loads if load.wind_up is None and load.wind_down is None]
        if unstated and not any(load.is_roof for load in unstated):
            notes.warn(
                "wind-open-roof",
                f'The load "{unstated[0].name}" of {one.title}, a free roof, has no roof live load, so its members '
                "take NO wind pressure.",
                "Give it roof_live.",
            )
        elif unstated or not loads:
            _remark_on_range(conditions, one, notes)
        if not one.is_attached and (one.roof.is_open or not conditions.massing.blocks):
            _remark_on_frame(building, one, notes)


def _remark_on_range(conditions: Conditions, one: FreeRoof, notes: Notes) -> None:
    """An overhang's pressures, which hold at any h/L, stand behind those of an attached roof."""
    slope, clause = one.roof.form.slope, clauses.OPEN_BUILDINGS.of(conditions.edition)
    ratios = [one.ratio(axis) for axis in AXES if one.slopes_along(axis) or not slope]
    outside = [] if one.is_attached else [ratio for ratio in ratios if not figure.is_within_figures(slope, ratio)]
    if outside or not figure.is_within_figures(slope, 1):
        why = f"its h/L is {outside[0]:.2f}" if figure.is_within_figures(slope, 1) else "it is steeper than 45°"
        notes.warn(
            "wind-open-roof",
            f"The free-roof coefficients of {clause} do not reach {one.title}, since {why}. It takes the nearest that "
            "there are, and the true pressures may be greater.",
            "To use others, state wind_up and wind_down on its load.",
        )
    if one.is_pitched and one.roof.form.shape == "hip":
        notes.assume(f"The free hip of {one.title} takes the coefficients of a pitched free roof along both axes.")


def _remark_on_frame(building: Building, one: FreeRoof, notes: Notes) -> None:
    stated = {load.axis for load in building.lateral_loads if load.case == "W" and load.level == one.roof.floor.name}
    if len(stated) < len(AXES):
        notes.warn(
            "wind-on-open-frame",
            f"The wind on the posts, beams and edges of {one.title} is not calculated, and may be most of its "
            "horizontal force.",
            'Give it along each axis under [[lateral_loads]], with case = "W".',
        )
