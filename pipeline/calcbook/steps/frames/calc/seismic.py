"""The seismic load cases on the frames: inherent and accidental torsion, its amplification, and the 30% rule."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.formula import Step, var
from calcbook.mechanics.lateral.bracing import Bracing, FrameResponse, LevelLoad
from calcbook.mechanics.lateral.diaphragms import Array, RigidDiaphragm, Spread, even_share
from calcbook.mechanics.lateral.lines import edges
from calcbook.model import Axis, Building, Edition, Level
from calcbook.model.axes import across
from calcbook.model.level_keys import level_key
from calcbook.model.plan.decks import deck_areas, slab
from calcbook.model.plan.shapes import common
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.steps.frames.calc.forces import LateralCase
from calcbook.steps.seismic.records import LevelWeight, SeismicRecord, Trace
from calcbook.units import KIP, Kind

_SENSES = {1: "anticlockwise", -1: "clockwise"}
_FAR = 1e7  # ft, beyond any plan


@dataclass(frozen=True)
class AccidentalTorsion:
    """A level's accidental torsion. `ratio` is None on a flexible diaphragm, and `Ax` where none applies."""

    level: str
    force: float
    width: float
    ratio: Step | None
    Ax: Step | None
    torque: Step

    @property
    def amplification(self) -> float:
        return 1.0 if self.Ax is None else self.Ax.value


@dataclass(frozen=True)
class AxisResponse:
    """The response to the forces along one axis at the centers of mass, and to their accidental torsion alone."""

    axis: Axis
    centered: FrameResponse
    accidental: FrameResponse
    torsions: tuple[AccidentalTorsion, ...]
    podium: str | None
    transfer: float

    @property
    def worst(self) -> AccidentalTorsion | None:
        rated = [(round(torsion.ratio.value, 9), torsion) for torsion in self.torsions if torsion.ratio is not None]
        return max(rated, key=lambda pair: pair[0])[1] if rated else None

    @property
    def ratio(self) -> float:
        return max((torsion.ratio.value for torsion in self.torsions if torsion.ratio is not None), default=1.0)


def mass_spread(building: Building, level: Level, weight: LevelWeight, axis: Axis) -> Spread:
    """Members, cladding and loads act where they are; the rest follows the deck's weight, or else the slab."""
    patches: list[tuple[BaseGeometry, float]] = [
        (area.shape, weight.pressures.get(area.load.name, 0.0)) for area in deck_areas(building, level)
    ]
    if not any(pressure for _, pressure in patches):
        patches = [(slab(level), 1.0)]
    whole = sum(shape.area * pressure for shape, pressure in patches)
    spread_weight = weight.weight - sum(load for _, load in weight.lines)

    @cache
    def share(low: float, high: float) -> float:
        near, far = max(low, -_FAR), min(high, _FAR)
        strip = shapely.box(-_FAR, near, _FAR, far) if axis == "x" else shapely.box(near, -_FAR, far, _FAR)
        deck = sum(common(shape, strip).area * pressure for shape, pressure in patches) / whole
        lines = sum(load * (_before(trace, axis, high) - _before(trace, axis, low)) for trace, load in weight.lines)
        return float((spread_weight * deck + lines) / weight.weight)

    return share


def _before(trace: Trace, axis: Axis, bound: float) -> float:
    """The share of a weight that lies short of a coordinate across the axis; half of one that is on it."""
    (start, first), (end, last) = sorted(
        [(trace.start[across(axis)], trace.first), (trace.end[across(axis)], trace.last)]
    )
    if end - start <= COINCIDE:
        past = bound - (start + end) / 2
        return 0.5 if abs(past) <= COINCIDE else float(past > 0)
    part = min(max((bound - start) / (end - start), 0.0), 1.0)
    return part * (2 * first + (last - first) * part) / (first + last)


def respond_along(
    axis: Axis, bracing: Bracing, *, building: Building, seismic: SeismicRecord, edition: Edition
) -> AxisResponse:
    loads = seismic.axes[axis]
    respond = partial(bracing.respond, podium=loads.podium, transfer=loads.transfer)
    level_loads, widths = [], {}
    for force in loads.levels:
        level, weight = building.level(force.level), seismic.weights[force.level]
        if force.force and not level.outline:
            message = f'Level "{level.name}" has no outline or located framing, so its force has no place on plan'
            raise setting_error(level_key(building, level, "outline"), message, "Give it an outline.")
        if force.force:
            low, high = edges(level, axis)
            at = (low + high) / 2 if weight.center is None else weight.center[across(axis)]
            level_loads.append(
                LevelLoad(level.name, axis, force.force, at=at, spread=mass_spread(building, level, weight, axis))
            )
            widths[level.name] = high - low

    def twisting(
        ratios: dict[str, Step], amplifiers: dict[str, Step]
    ) -> tuple[FrameResponse, tuple[AccidentalTorsion, ...]]:
        lowest_rigid = min((story.level.elevation for story in bracing.stories if story.is_rigid), default=math.inf)
        torsions = []
        for load in level_loads:
            if building.level(load.level).elevation >= lowest_rigid:
                width, Ax = widths[load.level], amplifiers.get(load.level)
                given = var("F_x", load.force, Kind.FORCE), var("B", width, Kind.LENGTH)
                torque = rules.accidental_torque(edition, *given, Ax)
                torsions.append(
                    AccidentalTorsion(load.level, load.force, width, ratio=ratios.get(load.level), Ax=Ax, torque=torque)
                )
        nowhere = partial(even_share, 0, 0)
        torques = [
            LevelLoad(torsion.level, axis, force=0, at=0, spread=nowhere, torque=torsion.torque.value)
            for torsion in torsions
        ]
        return respond(torques), tuple(torsions)

    centered = respond(level_loads)
    ratios, amplifiers = _irregularity(edition, bracing, axis, centered=centered, accidental=twisting({}, {})[0])
    irregular = seismic.category in "CDEF" and any(rules.torsional_irregularity(r.value) for r in ratios.values())
    accidental, torsions = twisting(ratios, amplifiers if irregular else {})
    return AxisResponse(axis, centered, accidental, torsions=torsions, podium=loads.podium, transfer=loads.transfer)


def _irregularity(
    edition: Edition, bracing: Bracing, axis: Axis, *, centered: FrameResponse, accidental: FrameResponse
) -> tuple[dict[str, Step], dict[str, Step]]:
    """The irregularity ratio and Ax of each rigid level, from the movement of its two edges with Ax = 1."""
    plates = [(row, plate) for row, plate in enumerate(bracing.diaphragms) if isinstance(plate, RigidDiaphragm)]
    moves = [
        [(plate, plate.motion(centered.resultant[row] + sense * accidental.resultant[row])) for row, plate in plates]
        for sense in _SENSES
    ]
    ratios, amplifiers = {}, {}
    for count, (row, plate) in enumerate(plates, 1):
        level = plate.story.level
        if not level.outline or not centered.resultant[row].any():
            continue
        sides = edges(level, axis)
        drifts = np.array(
            [[[p.drift(motion, axis, side) for side in sides] for p, motion in by[:count]] for by in moves]
        )
        drift, displacement = _worst(drifts[:, -1]), _worst(drifts.sum(axis=1))
        ratio = rules.irregularity_ratio(edition, var("Δ_max", drift[0]), var("Δ_avg", drift[1]))
        moved = var("δ_max", displacement[0]) / var("δ_avg", displacement[1])
        ratios[level.name] = ratio
        amplifiers[level.name] = rules.torsion_amplifier(edition, moved if moved.value > ratio.value + 1e-9 else ratio)
    return ratios, amplifiers


def _worst(pairs: Array) -> tuple[float, float]:
    """The greatest and the mean movement of two edges, in kips over relative stiffness, for the worse sense."""
    greatest = abs(pairs).max(axis=1)
    mean = np.maximum(abs(pairs.mean(axis=1)), 1e-6 * greatest + 1e-12)
    sense = int(np.argmax(greatest / mean))
    return float(greatest[sense]) / KIP, float(mean[sense]) / KIP


@dataclass(frozen=True)
class SeismicCase:
    """`alone` is the force along `axis`; `together` adds 30% of the other's, and is the same where there is none.

    `crosswise` is the part of `together` that comes from the other axis.
    """

    axis: Axis
    alone: LateralCase
    together: LateralCase
    crosswise: FrameResponse | None = None


def seismic_cases(axis_responses: list[AxisResponse]) -> Iterator[SeismicCase]:
    for own in axis_responses:
        other = next((along for along in axis_responses if along is not own), None)
        for sense in _SENSES if own.torsions else (1,):
            name = f"Along {own.axis}"
            turning = _SENSES[sense] if own.torsions else ""
            alone = LateralCase(name, turning, own.centered.plus(own.accidental, sense))
            if other is None:
                yield SeismicCase(own.axis, alone, alone)
                continue
            # Accidental torsion is taken along one axis at a time: the one where it is greater.
            share = rules.ORTHOGONAL_SHARE
            theirs = share * _total_torque(other) > _total_torque(own)
            twisted = own.centered.plus(other.accidental, sense * share) if theirs else alone.response
            for sign, word in ((1, "+"), (-1, "−")):
                both = LateralCase(
                    f"{name} {word} 30% {other.axis}", turning, twisted.plus(other.centered, sign * share)
                )
                yield SeismicCase(own.axis, alone, both, both.response.plus(own.centered if theirs else twisted, -1))


def _total_torque(along: AxisResponse) -> float:
    return sum(torsion.torque.value for torsion in along.torsions)
