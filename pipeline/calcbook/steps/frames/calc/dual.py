"""A dual system's moment frames, alone under a quarter of the seismic force."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from msgspec import structs

from calcbook.formula import Step, var
from calcbook.mechanics.lateral.areas import is_stable, unbraced_axes
from calcbook.mechanics.lateral.bracing import Bracing, FrameResponse
from calcbook.mechanics.lateral.stories import Story
from calcbook.model import Axis, Edition
from calcbook.model.axes import AXES
from calcbook.model.notes import Notes
from calcbook.standards.asce7.diaphragms import DUAL_SYSTEM, MOMENT_FRAME_SHARE, moment_frame_shear
from calcbook.steps.frames.calc.seismic import AxisResponse
from calcbook.steps.seismic.records import SeismicRecord
from calcbook.units import Kind

NAME = "Moment frames alone, 25%"


class DualStory(NamedTuple):
    """`least` is its moment frames' part of the story's `shear`, and `shared` what they take beside the others.

    `frames` has for each its name, and its greatest shear beside the others and alone, torsion included.
    """

    story: Story
    shear: float
    least: Step
    shared: float
    frames: tuple[tuple[str, float, float], ...]


@dataclass(frozen=True)
class DualSystem:
    """`alone` has shear and overturning in the moment frames only. `governs` where it is the greater in any."""

    alone: AxisResponse
    stories: tuple[DualStory, ...]
    governs: bool


def dual_systems(
    bracing: Bracing, seismic: SeismicRecord, responses: Sequence[AxisResponse], edition: Edition, notes: Notes
) -> list[DualSystem]:
    axes = [along.axis for along in responses]
    backed = {axis: _backed(axis, bracing, seismic, edition, notes) for axis in axes}
    if not any(backed.values()):
        return []
    stories = [_stripped(story, [a for a in axes if story in backed[a]], bracing, axes) for story in bracing.stories]
    alone = bracing.with_stories(stories)
    return [_dual(along, bracing, alone, backed[along.axis], edition) for along in responses if backed[along.axis]]


def _without_walls(story: Story, axes: Sequence[Axis], bracing: Bracing) -> tuple[int, ...]:
    return tuple(n for n in story.attached if bracing.lines[n].is_moment_frame or bracing.lines[n].axis not in axes)


def _backed(axis: Axis, bracing: Bracing, seismic: SeismicRecord, edition: Edition, notes: Notes) -> list[Story]:
    """The stories of a dual system that have moment frames along the axis."""
    levels = {level.level for level in seismic.axes[axis].levels if level.system and level.system.is_dual}
    found, lacking = [], []
    for story in (story for story in bracing.stories if story.level.name in levels and story.receives):
        kept = [bracing.lines[index] for index in _without_walls(story, [axis], bracing)]
        if any(line.axis == axis for line in kept) and not unbraced_axes(kept, [axis]):
            found.append(story)
        elif story.level.in_ranges:
            lacking.append(f'"{story.name}"')
    if lacking:
        where = f" under level {', '.join(lacking)}" if found else ""
        notes.warn(
            "dual-without-moment-frame",
            f"The system along {axis} is a dual system, but no moment frame runs along {axis}{where}. Its moment "
            f"frames must resist 25% of the seismic force by themselves ({DUAL_SYSTEM.of(edition)}), which is NOT "
            "checked there.",
            'Give each of them kind = "moment".',
        )
    return found


def _stripped(story: Story, dual: Sequence[Axis], bracing: Bracing, axes: Sequence[Axis]) -> Story:
    """Where what is left cannot resist torsion, the lines take the force by tributary width."""
    if not dual:
        return story
    kept = _without_walls(story, dual, bracing)
    if is_stable(story.level, [bracing.lines[index] for index in kept], axes):
        return replace(story, attached=kept)
    return replace(story, attached=kept, level=structs.replace(story.level, diaphragm="flexible"))


def _dual(along: AxisResponse, whole: Bracing, alone: Bracing, backed: Sequence[Story], edition: Edition) -> DualSystem:
    is_moment = np.array([line.is_moment_frame for line in whole.lines])
    by_statics = np.array([was.is_rigid != now.is_rigid for was, now in zip(whole.stories, alone.stories, strict=True)])

    def kept(response: FrameResponse) -> FrameResponse:
        shear, moment, raised = (each * is_moment for each in (response.shear, response.moment, response.raised))
        return replace(response, shear=shear, moment=moment, raised=raised, added=response.added * ~by_statics[:, None])

    centered, accidental = (
        kept(alone.respond([load.times(MOMENT_FRAME_SHARE) for load in loads], along.podium, along.transfer))
        for loads in (along.applied, along.torques)
    )
    found = replace(along, centered=centered, accidental=accidental, title=f"{NAME} along {along.axis}")
    before, after = (abs(each.centered.shear) + abs(each.accidental.shear) for each in (along, found))
    side, stories = AXES.index(along.axis), []
    cosines = np.array([line.direction[side] for line in whole.lines])
    for story in backed:
        row = whole.row_of[story.name]
        tier, frames = whole.tier_of[row], [n for n in story.attached if is_moment[n] and cosines[n]]
        shear = float(along.centered.taken[row] @ cosines)
        least = moment_frame_shear(edition, var("V", shear, Kind.FORCE))
        rows = tuple((whole.lines[n].name, float(before[tier, n]), float(after[tier, n])) for n in frames)
        stories.append(DualStory(story, shear, least, float(along.centered.taken[row, frames] @ cosines[frames]), rows))
    moments = [abs(each.centered.overturning) + abs(each.accidental.overturning) for each in (along, found)]
    return DualSystem(
        found, tuple(stories), bool(np.any(after > before + 1e-6) or np.any(moments[1] > moments[0] + 1e-6))
    )
