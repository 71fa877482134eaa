"""What the standard adds to a diaphragm's seismic force: overstrength, redundancy, and 25% for irregularities."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcbook.mechanics.lateral.lines import edges
from calcbook.mechanics.lateral.stories import Story
from calcbook.model import Axis, Edition
from calcbook.model.axes import AXES
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import footprint, solid
from calcbook.model.plan.shapes import less, polygons
from calcbook.standards.asce7 import diaphragms as rules
from calcbook.standards.asce7 import seismic_irregularity as irregularity
from calcbook.steps.seismic.records import SeismicRecord


class Factors(NamedTuple):
    """Of one diaphragm, by axis. `overstrength` is on its collectors, and is empty where they take none.

    `transfer` is on the forces that it transfers between frames: Ω0 if it `is_offset`, and else `rho`.
    """

    rho: dict[Axis, float]
    transfer: dict[Axis, float]
    overstrength: dict[Axis, float]
    is_offset: bool
    is_exempt: bool  # from overstrength, by its light-frame walls
    increased_by: tuple[str, ...]


def increasing(
    stories: Sequence[Story], listed: Sequence[str], seismic: SeismicRecord, edition: Edition, notes: Notes
) -> tuple[str, ...]:
    """The irregularities that add 25%: those `listed` or found in the frames, and those that the outlines show."""
    found = list(listed)
    for story in stories:
        for name in _shown(story, edition) if story.level.in_ranges and story.level.outline else ():
            if name not in found and irregularity.raising_collectors(seismic.category, [name]):
                found.append(name)
                notes.assume(
                    f'Level "{story.name}" has a {name} irregularity, so diaphragm connections and collectors take '
                    f"the 25% increase ({irregularity.INCREASE.of(edition)})."
                )
    return tuple(irregularity.raising_collectors(seismic.category, found))


def _shown(story: Story, edition: Edition) -> Iterator[str]:
    outline = footprint(story.level)
    height, width = (high - low for low, high in (edges(story.level, axis) for axis in AXES))
    least = rules.REENTRANT_SHARE**2 * width * height / 2  # a sliver along a slanting edge is no notch
    notches = (notch.bounds for notch in polygons(less(outline.convex_hull, outline)) if notch.area > least)
    if any(min((x1 - x0) / width, (y1 - y0) / height) > rules.REENTRANT_SHARE + 1e-9 for x0, y0, x1, y1 in notches):
        yield rules.REENTRANT
    if 1 - solid(story.level).area / outline.area > rules.EDITION[edition].open_share + 1e-9:
        yield rules.DISCONTINUITY


def factors_of(
    story: Story, seismic: SeismicRecord, edition: Edition, *, listed: Sequence[str], increased_by: tuple[str, ...]
) -> Factors:
    """A podium's own diaphragm takes the greater factors of the two portions."""
    rho, overstrength, walls = {}, {}, []
    for axis, loads in seismic.axes.items():
        level = next((each for each in loads.levels if each.level == story.level.name), loads.levels[0])
        is_podium = level.level == loads.podium
        rho[axis] = loads.rho if is_podium else level.rho
        overstrength[axis] = loads.overstrength if is_podium or not level.system else level.system.overstrength
        walls.append(level.system.light_frame if level.system else "")
    own, applies = rules.EDITION[edition], rules.collectors_take_overstrength(seismic.category)
    is_offset = own.offsets_take_overstrength and irregularity.OUT_OF_PLANE in listed and seismic.category != "A"
    is_exempt = applies and all(wall in own.exempt_walls for wall in walls)
    return Factors(
        rho,
        transfer={axis: max(overstrength[axis], rho[axis]) for axis in rho} if is_offset else rho,
        overstrength=overstrength if applies and not is_exempt else {},
        is_offset=is_offset,
        is_exempt=is_exempt,
        increased_by=increased_by,
    )
