"""The wind along one axis: its pressures, by a procedure or as stated, and the forces that they give."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import assert_never

from calcbook.model import Axis, Basis, LateralLoad
from calcbook.model.axes import AXES
from calcbook.model.notes import Notes
from calcbook.standards.asce7.wind_gust import Gust
from calcbook.steps.wind.calc.conditions import Conditions
from calcbook.steps.wind.calc.directional import DirectionalPressures, directional
from calcbook.steps.wind.calc.directions import Direction
from calcbook.steps.wind.calc.elevations import Elevations
from calcbook.steps.wind.calc.envelope import EnvelopePressures, envelope
from calcbook.steps.wind.calc.forces import WindForces, forces_of, greatest
from calcbook.steps.wind.calc.lateral_loads import with_stated
from calcbook.steps.wind.calc.loads import minimum_arrangement
from calcbook.steps.wind.calc.massing import Massing
from calcbook.steps.wind.calc.patches import RoofWind
from calcbook.steps.wind.calc.simplified import SimplifiedPressures, simplified
from calcbook.steps.wind.calc.stated import StatedPressures, stated
from calcbook.steps.wind.settings import Wind

ComputedPressures = DirectionalPressures | EnvelopePressures | SimplifiedPressures


@dataclass(frozen=True, kw_only=True)
class AxisWorking:
    """`pressures` give the level forces. `computed` loads the roofs, even where those are stated."""

    pressures: ComputedPressures | StatedPressures
    computed: ComputedPressures | None
    winds: list[WindForces]
    minimums: list[WindForces]

    @property
    def is_stated(self) -> bool:
        return isinstance(self.pressures, StatedPressures)

    @property
    def gust(self) -> Gust | None:
        """That of the level forces."""
        return self.pressures.gust if isinstance(self.pressures, DirectionalPressures) else None

    @property
    def roofs(self) -> list[RoofWind]:
        return self.computed.roofs if self.computed else []

    @cached_property
    def governing(self) -> WindForces:
        return greatest(self.winds)

    @cached_property
    def reverse(self) -> WindForces:
        """What governs in the other sense."""
        direction = self.governing.arrangement.direction
        return greatest([one for one in self.winds if one.arrangement.direction != direction])

    @cached_property
    def minimum(self) -> WindForces:
        return greatest(self.minimums)


def work_axes(
    basis: Basis,
    wind: Wind,
    massing: Massing,
    *,
    elevations: Elevations,
    conditions: Conditions | None,
    loads: Sequence[LateralLoad],
    equipment: Sequence[LateralLoad],
    notes: Notes,
) -> dict[Axis, AxisWorking]:
    axes = {}
    for axis in AXES:
        faces = {way: elevations[way] for way in (Direction(axis, 1), Direction(axis, -1))}
        computed, profile = _computed(conditions, axis, faces, notes) if conditions else None, wind.along(axis).profile
        if computed is None and not profile:
            if not any(load.axis == axis for load in loads):
                notes.leave_out(f"Wind along {axis}, for which no profile is stated.")
                continue
            notes.leave_out(f"Wind on the building itself along {axis}, where only stated forces act.")
        pressures = (
            computed if computed and not profile else stated(profile or (), axis, faces, units=basis.units, notes=notes)
        )
        # Where the stated forces are the whole wind, they are compared with the minimum and are no part of it.
        besides = loads if computed or profile else ()
        least = (minimum_arrangement(way, exposed.silhouette) for way, exposed in faces.items())
        axes[axis] = AxisWorking(
            pressures=pressures,
            computed=computed,
            winds=[
                forces_of(massing, with_stated(massing, one, [*loads, *equipment])) for one in pressures.arrangements
            ],
            minimums=[forces_of(massing, with_stated(massing, one, besides)) for one in least],
        )
    return axes


def _computed(conditions: Conditions, axis: Axis, faces: Elevations, notes: Notes) -> ComputedPressures:
    match conditions.wind.method:
        case "directional":
            return directional(conditions, axis, faces, notes)
        case "envelope":
            return envelope(conditions, axis, faces)
        case "simplified":
            return simplified(conditions, axis, faces)
        case unknown:
            assert_never(unknown)
