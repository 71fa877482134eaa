"""The working of one frame under one hazard: its stories, and the formulas from their shear to its supports."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calcbook.formula import Expr, Step, step, var
from calcbook.mechanics.lateral.diaphragms import FlexibleDiaphragm, RigidDiaphragm
from calcbook.mechanics.lateral.lines import FrameLine
from calcbook.model import Edition
from calcbook.model.agreement import agrees, require_agreement
from calcbook.standards.asce7.seismic_forces import TWO_STAGE
from calcbook.standards.asce7.seismic_irregularity import HORIZONTAL_DISTRIBUTION
from calcbook.steps.frames.calc.distribution import Distribution
from calcbook.steps.frames.calc.forces import FrameForces
from calcbook.steps.frames.calc.formulas import flexible_shear, rigid_shear
from calcbook.steps.frames.calc.supports import FrameBase
from calcbook.steps.frames.records import FrameStory, LateralHazard
from calcbook.units import Kind


@dataclass(frozen=True)
class StoryWorking:
    """In the `case` that governs it, `shear` is `carried` + `added`.

    Those are the direct and the torsional part if it `is_rigid`, and else the parts from above and from the level.
    `bases` take its overturning, from the top of the story down.
    """

    story: FrameStory
    case: str
    is_rigid: bool
    carried: float
    added: float
    shear: float
    end_force: Step
    bases: tuple[FrameBase, ...]


class SampleShear(NamedTuple):
    level: str
    case: str
    shear: Step


@dataclass(frozen=True)
class FrameWorking:
    """`stories` run bottom to top. `handed_down` leads from the moment at its foot to its walls or a podium."""

    hazard: LateralHazard
    stories: tuple[StoryWorking, ...]
    is_loaded: bool = False
    samples: tuple[SampleShear, ...] = ()
    handed_down: tuple[Step, ...] = ()
    walls_differ: bool = False  # from story to story


def work_frame(index: int, found: Distribution, edition: Edition) -> FrameWorking:
    forces, bases = found.forces, found.overturning.bases
    rows, stories = forces.rows_of(index), tuple(_story(index, run, found) for run in forces.stories_of(index))
    if not rows or not forces.shear[:, index].any():
        return FrameWorking(forces.hazard, stories)
    foot, line = bases[rows[0], index], forces.bracing.lines[index]
    M = var("M", stories[0].story.overturning, Kind.MOMENT)
    handed_down = []
    if found.overturning.raised.get((rows[0] - 1, index)) is foot:
        handed_down.append(M := _podium_moment(M, found, edition, row=rows[0], index=index))
    same_walls = all(bases[row, index].is_like(foot) for row in rows)
    if same_walls:
        one_of_each = {round(high - low, 6): pier for pier, (low, high) in enumerate(foot.piers)}
        handed_down += [_pier_load(M, line, foot, pier) for pier in one_of_each.values()]
    return FrameWorking(
        forces.hazard,
        stories,
        is_loaded=True,
        samples=tuple(_samples(index, forces, edition)),
        handed_down=tuple(handed_down),
        walls_differ=bool(foot.piers) and not same_walls,
    )


def _story(index: int, run: list[int], found: Distribution) -> StoryWorking:
    """`run` has the rows of one of the frame's own stories, rising."""
    forces, row = found.forces, run[-1]
    story, response = forces.bracing.stories[row], forces.governing(row, index).response
    shear, added = float(response.shear[row, index]), float(response.added[row, index])
    sense, moment = -1 if shear < 0 else 1, float(forces.overturning[run[0], index])
    height = float(forces.bracing.heights[run, index].sum())
    return StoryWorking(
        story=FrameStory(story.level.name, height=height, shear=float(forces.shear[row, index]), overturning=moment),
        case=forces.governing_name(row, index),
        is_rigid=story.is_rigid and index in story.attached,
        carried=sense * (shear - added),
        added=sense * added,
        shear=abs(shear),
        end_force=_end_force(moment, forces.bracing.lines[index], found.overturning.bases[run[0], index]),
        bases=tuple(found.overturning.bases[each, index] for each in reversed(run)),
    )


def _samples(index: int, forces: FrameForces, edition: Edition) -> Iterator[SampleShear]:
    """The lowest story under each kind of diaphragm, by choice one that no frame passes."""
    clause = HORIZONTAL_DISTRIBUTION.of(edition) if forces.hazard == "seismic" else None
    decks = [(row, deck) for row, deck in enumerate(forces.bracing.diaphragms) if index in deck.story.attached]
    for kind in (FlexibleDiaphragm, RigidDiaphragm):
        if alike := [(row, deck) for row, deck in decks if isinstance(deck, kind)]:
            row, deck = min(alike, key=lambda pair: bool(pair[1].story.passing))
            response, position = forces.governing(row, index).response, deck.story.attached.index(index)
            if isinstance(deck, RigidDiaphragm):
                shear = rigid_shear(deck, position, response, row=row, clause=clause)
            else:
                shear = flexible_shear(deck, position, response, lines=forces.bracing.lines, row=row, clause=clause)
            yield SampleShear(deck.story.level.name, forces.governing_name(row, index), shear)


def _end_force(moment: float, line: FrameLine, base: FrameBase) -> Step:
    force = var("M", moment, Kind.MOMENT) / var("L", line.length, Kind.LENGTH)
    for unit in base.unit_loads:
        if unit.to is None:
            what = f'The end force of frame "{line.name}" on {unit.member.key}'
            require_agreement(what, printed=force.value, solved=abs(unit.value) * moment)
    return step("P", force, Kind.FORCE, "End force at its foot")


def _podium_moment(M: Expr, found: Distribution, edition: Edition, *, row: int, index: int) -> Step:
    """For a frame whose lowest story, `row`, stands on a podium."""
    line, podium = found.forces.bracing.lines[index], found.forces.bracing.stories[row - 1].level.name
    title, clause = "Moment handed to the podium", TWO_STAGE.of(edition)
    responses = (case.response for case in found.forces.cases)
    solved = max(abs(float(each.overturning[row, index] + each.raised[row - 1, index])) for each in responses)
    factors = {each.axis: each.transfer if each.podium == podium else 1.0 for each in found.axis_responses}
    handed = step("M_p", var("a_Q", factors.get(line.axis, max(factors.values()))) * M, Kind.MOMENT, title, clause)
    if len(set(factors.values())) > 1 and not agrees(printed=handed.value, solved=solved):
        # The frame takes force along both axes, so no one factor gives the moment.
        note = "The greatest in any case, with the part from each axis multiplied by the factor of that axis."
        return step("M_p", solved, Kind.MOMENT, title, clause, note=note)
    require_agreement(f'The moment that frame "{line.name}" hands to the podium', printed=handed.value, solved=solved)
    return handed


def _pier_load(moment: Expr, line: FrameLine, base: FrameBase, pier: int) -> Step:
    lengths = [high - low for low, high in base.piers]
    own, note = var("ℓ", lengths[pier], Kind.LENGTH), "Down at one end and up at the other, linear between."
    if len(lengths) == 1:
        load = step("w", 6 * moment / own**2, Kind.LINE_LOAD, "Load at the wall's ends", note=note)
    else:
        shared = 6 * moment / (own * var("Σℓ", sum(lengths), Kind.LENGTH))
        load = step("w", shared, Kind.LINE_LOAD, "Load at a wall's ends", note=f"{note} The walls share by length.")
    peak = max(max(abs(unit.value), abs(unit.end_value)) for unit in base.unit_loads if unit.pier == pier)
    require_agreement(f'The load on a wall of frame "{line.name}"', printed=load.value, solved=peak * moment.value)
    return load
