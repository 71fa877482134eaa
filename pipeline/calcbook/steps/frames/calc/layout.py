"""Reads the frames into lines on plan, and finds which of them stand in each story."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.mechanics.lateral.lines import FrameLine, Story
from calcbook.model import Building, Level, Point
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import slab
from calcbook.model.plan.tolerance import COINCIDE, PARALLEL
from calcbook.parsing.hints import Mistake
from calcbook.parsing.names import LevelNames, folded
from calcbook.steps.frames.settings import Frame

REACH = 3.0  # ft; a wall or frame may stand this far outside the slab that it braces


def read_lines(building: Building, frames: Sequence[Frame]) -> list[FrameLine]:
    names = LevelNames(building.levels)
    lines: list[FrameLine] = []
    for number, frame in enumerate(frames, 1):
        key = f"frames[{number}]"
        if any(folded(line.name) == folded(frame.name) for line in lines):
            raise setting_error(f"{key}.name", f'Two frames are named "{frame.name}"', "Give each its own name.")
        if frame.levels is None:
            levels = [level.name for level in building.levels]
        else:
            levels = _select(names, frame.levels, f"{key}.levels")
        stiffness = _stiffness(frame, levels, names, f"{key}.stiffness")
        lines.append(
            FrameLine(
                frame.name,
                key,
                frame.start,
                frame.end,
                direction=_direction(frame),
                levels=frozenset(levels),
                stiffness=stiffness,
            )
        )
    return lines


def _select(names: LevelNames[Level], text: str, key: str) -> list[str]:
    try:
        return [level.name for level in names.select(text)]
    except Mistake as mistake:
        raise setting_error(key, mistake.message, mistake.remedy) from None


def _stiffness(frame: Frame, levels: list[str], names: LevelNames[Level], key: str) -> dict[str, float]:
    if not isinstance(frame.stiffness, dict):
        return {} if frame.stiffness is None else dict.fromkeys(levels, frame.stiffness)
    by_level: dict[str, float] = {}
    for text, value in frame.stiffness.items():
        for level in _select(names, text, key):
            if by_level.setdefault(level, value) != value:
                raise setting_error(key, f'Frame "{frame.name}" has two stiffnesses under level "{level}"', "Give one.")
    return by_level


def _direction(frame: Frame) -> Point:
    length = math.dist(frame.start, frame.end)
    dx, dy = (frame.end[0] - frame.start[0]) / length, (frame.end[1] - frame.start[1]) / length
    if abs(dy) <= PARALLEL:
        return (math.copysign(1, dx), 0.0)
    return (0.0, math.copysign(1, dy)) if abs(dx) <= PARALLEL else (dx, dy)


def find_stories(
    building: Building,
    lines: Sequence[FrameLine],
    notes: Notes,
    *,
    datum: float,
    runs_through: Callable[[FrameLine, Level], bool] = lambda line, level: False,
) -> list[Story]:
    """One for each level above the datum, bottom to top. `runs_through` says if a frame's members pass a level."""
    stories: list[Story] = []
    adrift: dict[str, list[str]] = {}
    for level in reversed(building.levels):
        if level.elevation <= datum + COINCIDE:
            break
        floor = slab(level) if level.outline else None
        clear = [floor is not None and floor.distance(LineString([line.start, line.end])) > REACH for line in lines]
        attached = tuple(index for index, line in enumerate(lines) if level.name in line.levels)
        above = stories[-1].present if stories else ()
        passing = tuple(
            index
            for index in above
            if index not in attached
            and (not level.in_ranges or not _stands_on(lines[index], floor) or runs_through(lines[index], level))
        )
        stories.append(Story(level, attached, passing))
        for index in attached:
            if clear[index]:
                adrift.setdefault(lines[index].name, []).insert(0, level.name)
        if len(level.outline) > 1:
            notes.warn(
                "separate-diaphragm-areas",
                f'The separate areas of level "{level.name}" are taken to act as one diaphragm.',
            )
    for name, levels in adrift.items():
        notes.warn(
            "frame-clear-of-level",
            f'Frame "{name}" is clear of the outline of level {", ".join(levels)}, yet is taken to brace it. '
            "If it does not reach them, give it levels.",
        )
    return stories[::-1]


def _stands_on(line: FrameLine, floor: BaseGeometry | None) -> bool:
    """Not where it only touches the floor with one end."""
    middle = shapely.Point(line.middle)
    return floor is None or floor.distance(middle) <= REACH


def ended_frames(lines: Sequence[FrameLine], stories: Sequence[Story]) -> list[tuple[FrameLine, Level]]:
    """Each frame that stops on a level with no frame under its whole length, and that level."""
    return [
        (lines[index], lower.level)
        for lower, upper in pairwise(stories)
        for index in upper.present
        if not any(lines[other].covers(lines[index]) for other in lower.present)
    ]
