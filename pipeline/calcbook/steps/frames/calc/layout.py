"""The frames as lines on plan, and which of them stand in each story."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from calcbook.errors import setting_error
from calcbook.model import Axis, Building, Level, Point
from calcbook.model.plan.decks import footprint, slab
from calcbook.model.plan.tolerance import COINCIDE, PARALLEL
from calcbook.parsing.hints import Mistake
from calcbook.parsing.names import LevelNames, folded
from calcbook.steps.frames.settings import Frame
from calcbook.steps.seismic.calc.notes import Notes

REACH = 3.0  # ft; a wall or frame may stand this far outside the slab that it braces
UNIT: dict[Axis, Point] = {"x": (1.0, 0.0), "y": (0.0, 1.0)}


def across(axis: Axis) -> int:
    """The index of the coordinate that runs across a force along the axis."""
    return 1 if axis == "x" else 0


def edges(level: Level, axis: Axis) -> tuple[float, float]:
    """The outline's least and greatest coordinate across the axis."""
    bounds = footprint(level).bounds
    return float(bounds[across(axis)]), float(bounds[2 + across(axis)])


def cross(first: Point, second: Point) -> float:
    return first[0] * second[1] - first[1] * second[0]


@dataclass(frozen=True)
class Line:
    """A frame. Its shear is positive along `direction`, from start to end. `key` is its place in project.toml."""

    name: str
    key: str
    start: Point
    end: Point
    direction: Point
    levels: frozenset[str]
    stiffness: dict[str, float]

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def middle(self) -> Point:
        return ((self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2)

    @property
    def is_skew(self) -> bool:
        return 0 not in self.direction

    @property
    def axis(self) -> Axis:
        """The nearer axis. Of two frames at 45°, mirror images of each other, one goes to each."""
        dx, dy = self.direction
        if math.isclose(abs(dx), abs(dy), rel_tol=1e-6):
            return "x" if dx * dy > 0 else "y"
        return "x" if abs(dx) > abs(dy) else "y"

    def arm(self, about: Point = (0.0, 0.0)) -> float:
        """The counterclockwise moment of its unit shear."""
        return cross((self.middle[0] - about[0], self.middle[1] - about[1]), self.direction)

    def locate(self, point: Point) -> tuple[float, float]:
        """A point's distance along the line from its start, and off it."""
        chord = ((self.end[0] - self.start[0]) / self.length, (self.end[1] - self.start[1]) / self.length)
        offset = (point[0] - self.start[0], point[1] - self.start[1])
        return offset[0] * chord[0] + offset[1] * chord[1], abs(cross(chord, offset))

    def covers(self, other: "Line") -> bool:
        places = map(self.locate, (other.start, other.end))
        return all(off <= COINCIDE and -COINCIDE <= along <= self.length + COINCIDE for along, off in places)


@dataclass(frozen=True)
class Story:
    """The frames under a level, by index: those that its diaphragm loads, and those that only pass it."""

    level: Level
    attached: tuple[int, ...]
    passing: tuple[int, ...]

    @property
    def present(self) -> tuple[int, ...]:
        return self.attached + self.passing

    @property
    def is_rigid(self) -> bool:
        return self.level.diaphragm == "rigid"


def read_lines(building: Building, frames: Sequence[Frame]) -> list[Line]:
    names = LevelNames(building.levels)
    lines: list[Line] = []
    for number, frame in enumerate(frames, 1):
        key = f"frames[{number}]"
        if any(folded(line.name) == folded(frame.name) for line in lines):
            raise setting_error(f"{key}.name", f'Two frames are named "{frame.name}"', "Give each its own name.")
        if frame.levels is None:
            levels = [level.name for level in building.levels]
        else:
            levels = _select(names, frame.levels, f"{key}.levels")
        stiffness = _stiffness(frame, levels, names, f"{key}.stiffness")
        lines.append(Line(frame.name, key, frame.start, frame.end, _direction(frame), frozenset(levels), stiffness))
    return lines


def _select(names: LevelNames, text: str, key: str) -> list[str]:
    try:
        return [level.name for level in names.select(text)]
    except Mistake as mistake:
        raise setting_error(key, mistake.message, mistake.remedy) from None


def _stiffness(frame: Frame, levels: list[str], names: LevelNames, key: str) -> dict[str, float]:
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
    lines: Sequence[Line],
    datum: float,
    notes: Notes,
    runs_through: Callable[[Line, Level], bool] = lambda line, level: False,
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
            notes.warnings.append(f'The separate areas of level "{level.name}" are taken to act as one diaphragm.')
    notes.warnings += [
        f'Frame "{name}" is clear of the outline of level {", ".join(levels)}, yet is taken to brace it. '
        "If it does not reach them, give it levels."
        for name, levels in adrift.items()
    ]
    return stories[::-1]


def _stands_on(line: Line, floor: BaseGeometry | None) -> bool:
    """Not where it only touches the floor with one end."""
    middle = shapely.Point(line.middle)
    return floor is None or floor.distance(middle) <= REACH


def ended_frames(lines: Sequence[Line], stories: Sequence[Story]) -> list[tuple[Line, Level]]:
    """Each frame that stops on a level with no frame under its whole length, and that level."""
    return [
        (lines[index], lower.level)
        for lower, upper in pairwise(stories)
        for index in upper.present
        if not any(lines[other].covers(lines[index]) for other in lower.present)
    ]
