"""The working of the frames as a whole: each diaphragm's properties, the seismic torques, and the shared columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcbook.formula import Step, step, var
from calcbook.mechanics.lateral.bracing import Bracing
from calcbook.mechanics.lateral.diaphragms import FlexibleDiaphragm, RigidDiaphragm
from calcbook.model import Building, Edition, Point
from calcbook.model.agreement import require_agreement
from calcbook.model.axes import across
from calcbook.standards.asce7.seismic_forces import TWO_STAGE
from calcbook.standards.asce7.seismic_irregularity import torsional_irregularity
from calcbook.steps.frames.calc.distribution import Distribution
from calcbook.steps.frames.calc.formulas import polar_terms, rigidity_steps
from calcbook.steps.frames.calc.overturning import Corner
from calcbook.steps.frames.calc.seismic import AccidentalTorsion, AxisResponse, mass_spread
from calcbook.steps.seismic.records import LevelWeight
from calcbook.units import Kind


@dataclass(frozen=True)
class DiaphragmWorking:
    """A rigid one has `rigidity` and `polar_terms`; a flexible one the share of its weight in each tributary width."""

    diaphragm: RigidDiaphragm | FlexibleDiaphragm
    center_of_mass: Point | None
    rigidity: Sequence[Step] = ()
    polar_terms: Sequence[float] = ()
    weight_shares: Sequence[float | None] = ()


class StoryTorques(NamedTuple):
    """`inherent` and `accidental` are of all the forces above, about the center of rigidity; None if it is flexible."""

    torsion: AccidentalTorsion
    center_of_mass: float | None  # across the force
    inherent: float | None
    accidental: float | None


@dataclass(frozen=True)
class TorsionWorking:
    """`stories` run bottom to top. `irregularity` is that of the one that twists most, if it has any."""

    along: AxisResponse
    stories: tuple[StoryTorques, ...]
    irregularity: str
    podium_torques: tuple[Step, ...]


class CornerForces(NamedTuple):
    """The greatest axial force at its foot, for each hazard in turn."""

    corner: Corner
    forces: tuple[float, ...]


@dataclass(frozen=True)
class PlanWorking:
    diaphragms: tuple[DiaphragmWorking, ...]
    torsions: tuple[TorsionWorking, ...]
    corners: tuple[CornerForces, ...]


def work_plan(
    building: Building, distributions: Sequence[Distribution], weights: dict[str, LevelWeight], edition: Edition
) -> PlanWorking:
    tallest = max((found.forces.bracing for found in distributions), key=lambda bracing: len(bracing.stories))
    diaphragms = [_diaphragm(building, deck, weights.get(deck.story.level.name)) for deck in tallest.diaphragms]
    torsions = [
        _torsion(along, found.forces.bracing, weights, edition)
        for found in distributions
        for along in found.axis_responses
        if along.torsions
    ]
    corners = [
        CornerForces(corner, tuple(_corner_force(corner, found) for found in distributions))
        for corner in max((found.overturning.corners for found in distributions), key=len)
    ]
    return PlanWorking(tuple(diaphragms), tuple(torsions), tuple(corners))


def _diaphragm(
    building: Building, deck: RigidDiaphragm | FlexibleDiaphragm, weight: LevelWeight | None
) -> DiaphragmWorking:
    center = weight.center if weight else None
    if isinstance(deck, RigidDiaphragm):
        return DiaphragmWorking(deck, center, rigidity=rigidity_steps(deck), polar_terms=polar_terms(deck))
    return DiaphragmWorking(deck, center, weight_shares=list(_weight_shares(building, deck, weight)))


def _weight_shares(building: Building, deck: FlexibleDiaphragm, weight: LevelWeight | None) -> Iterator[float | None]:
    level = deck.story.level
    for axis, widths in deck.widths.items():
        if not (widths and weight and weight.weight and level.outline):
            yield from [None] * len(widths)
            continue
        spread = mass_spread(building, level, weight, axis)
        solved = deck.shares(axis, spread)
        for width in widths:
            share = round(spread(width.low, width.high), 9)
            for position, part in width.parts.items():
                what = f'The share of level "{level.name}" that frame "{deck.lines[position].name}" takes'
                require_agreement(what, printed=share * part, solved=solved[position])
            yield share


def _torsion(
    along: AxisResponse, bracing: Bracing, weights: dict[str, LevelWeight], edition: Edition
) -> TorsionWorking:
    rows, stories = {story.level.name: row for row, story in enumerate(bracing.stories)}, []
    for torsion in along.torsions:
        center, row = weights[torsion.level].center, rows[torsion.level]
        plate, inherent, accidental = bracing.diaphragms[row], None, None
        if isinstance(plate, RigidDiaphragm):
            inherent, accidental = (plate.torque(each.resultant[row]) for each in (along.centered, along.accidental))
        stories.append(StoryTorques(torsion, center[across(along.axis)] if center else None, inherent, accidental))
    on_podium = () if along.podium is None else tuple(_podium_torques(along, bracing, rows[along.podium], edition))
    return TorsionWorking(along, tuple(stories), torsional_irregularity(along.ratio), on_podium)


def _podium_torques(along: AxisResponse, bracing: Bracing, row: int, edition: Edition) -> Iterator[Step]:
    """The sums under the podium's level, which is that of `row`."""
    plate, upper = bracing.diaphragms[row], {story.level.name for story in bracing.stories[row + 1 :]}
    if along.transfer == 1 or not isinstance(plate, RigidDiaphragm) or plate.story.passing:
        return
    for symbol, kind, response in (("M_i", "Inherent", along.centered), ("ΣM_ta", "Accidental", along.accidental)):
        torques = {load.level: plate.torque(load.resultant) for load in response.loads}
        above = var("M_upper", sum(torque for level, torque in torques.items() if level in upper), Kind.MOMENT)
        own = var("M_level", torques.get(plate.story.level.name, 0.0), Kind.MOMENT)
        title, summed = f"{kind} torque under level {along.podium}", var("a_Q", along.transfer) * above + own
        resultant = response.resultant[row]
        require_agreement(title, printed=summed.value, solved=plate.torque(resultant), scale=max(abs(resultant[:2])))
        yield step(symbol, summed, Kind.MOMENT, title, TWO_STAGE.of(edition))


def _corner_force(corner: Corner, found: Distribution) -> float:
    keys = set(corner.members)
    sums = (sum(load.value for load in case.member_loads if load.member in keys) for case in found.cases)
    return float(max(map(abs, sums), default=0))
