"""The frames step: wind beside seismic, the force in each frame, and its overturning as load for the takedown."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcbook.mechanics.lateral.diaphragms import FlexibleDiaphragm
from calcbook.mechanics.lateral.lines import FrameLine
from calcbook.model import Basis, Building, Framing
from calcbook.model.notes import Notes
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.step import Worked
from calcbook.standards.asce7.seismic_limits import Limits
from calcbook.steps.frames.calc.compare import WindAndSeismic, compare
from calcbook.steps.frames.calc.distribution import Distribution, FrameLayout, distribute_seismic, distribute_wind
from calcbook.steps.frames.calc.figures import frames_results
from calcbook.steps.frames.calc.frame_working import FrameWorking, work_frame
from calcbook.steps.frames.calc.layout import find_stories, read_lines
from calcbook.steps.frames.calc.plan_working import PlanWorking, work_plan
from calcbook.steps.frames.calc.supports import Supports
from calcbook.steps.frames.records import FramesRecord, LoadedFrame
from calcbook.steps.frames.settings import Frame
from calcbook.steps.seismic.records import SeismicRecord
from calcbook.steps.wind.records import WindResult


@dataclass(frozen=True)
class FramesWorking:
    """`frames` has each line's working for each distribution. With no distribution it is empty, and `plan` None."""

    basis: Basis
    comparisons: Sequence[WindAndSeismic]
    lacks_frames: bool  # there are forces, but no frames to take them
    distributions: Sequence[Distribution]
    plan: PlanWorking | None
    frames: Sequence[tuple[FrameLine, Sequence[FrameWorking]]]


def run(
    *,
    basis: Basis,
    building: Building,
    framing: Framing,
    frames: tuple[Frame, ...],
    wind: WindResult | None,
    seismic: SeismicRecord | None,
) -> Worked[FramesRecord, FramesWorking]:
    notes = Notes()
    comparisons = list(compare(building, wind, seismic)) if wind and seismic else []
    lines = read_lines(building, frames)
    datums = [wind.grade] if wind and wind.axes else []
    datums += [seismic.base] if seismic and seismic.axes else []
    distributions = []
    if lines and datums:
        supports = Supports(building.levels, framing)
        stories = find_stories(building, lines, notes, datum=min(datums), runs_through=supports.runs_through)
        distributions = _distribute(
            FrameLayout(building, lines, stories, supports), wind, seismic, basis=basis, notes=notes
        )
    elif lines:
        notes.warn(
            "frames-without-force", "There is no wind or seismic force along either axis, so the frames take none."
        )
    elif datums:
        notes.leave_out("Frame forces, and overturning in columns and foundations: no frames are given.")

    weights = seismic.weights if seismic else {}
    working = FramesWorking(
        basis=basis,
        comparisons=comparisons,
        lacks_frames=bool(datums) and not lines,
        distributions=distributions,
        plan=work_plan(building, distributions, weights, basis.edition) if distributions else None,
        frames=[
            (line, [work_frame(index, found, basis.edition) for found in distributions])
            for index, line in enumerate(lines)
            if distributions
        ],
    )
    return Worked(_record(working), working, notes)


def _distribute(
    layout: FrameLayout, wind: WindResult | None, seismic: SeismicRecord | None, *, basis: Basis, notes: Notes
) -> list[Distribution]:
    found = [distribute_wind(layout, wind, basis.edition, notes)] if wind else []
    if seismic:
        found.append(distribute_seismic(layout, seismic, Limits(basis, seismic.declared.reasons, notes)))
        if seismic.axes and seismic.base > layout.building.grade + COINCIDE:
            notes.warn(
                "seismic-base-above-grade",
                "The seismic base is above grade. The frames' shear is taken to leave them there, so the columns and "
                "foundations beneath have no overturning from the height below it.",
            )
    if distributions := [distribution for distribution in found if distribution]:
        _note_method(layout, distributions, notes)
        _note_supports(layout, distributions, notes)
    return distributions


def _record(working: FramesWorking) -> FramesRecord:
    frames = {}
    for line, by_hazard in working.frames:
        stories = {each.hazard: tuple(worked.story for worked in each.stories) for each in by_hazard}
        frames[line.name] = LoadedFrame(line.start, line.end, stories)
    axis_responses = [along for found in working.distributions for along in found.axis_responses]
    cases = tuple(case for found in working.distributions for case in found.cases)
    return FramesRecord(cases, frames, frames_results(frames, working.comparisons, axis_responses))


def _note_method(layout: FrameLayout, distributions: Sequence[Distribution], notes: Notes) -> None:
    notes.assume(
        "Each diaphragm is rigid or flexible as stated, and each frame resists force only along its own line.",
        "A frame's overturning goes wholly to the columns at its two ends, or to the wall along it. Separate walls "
        "are not coupled, and share it by length. Its shear leaves it at its footing or, over a basement, at grade "
        "for wind and at the seismic base for earthquake.",
    )
    if 2 * sum(line.is_skew for line in layout.lines) > len(layout.lines):
        notes.warn(
            "mostly-skew-frames",
            "Most frames are skew to the axes. Wind and earthquake act along x and y only, and a force along the "
            "frames would load them more. If the building is turned on plan, draw it square to x and y.",
        )
    notes.leave_out("Bending, shear and brace forces within a frame: bring them in through effects.csv.")
    for found in distributions:
        for deck in found.forces.bracing.diaphragms:
            if isinstance(deck, FlexibleDiaphragm) and deck.is_singular:
                notes.warn(
                    "indeterminate-diaphragm",
                    f'Tributary width does not settle how the skew frames under level "{deck.story.level.name}" share '
                    "its force. Their shears are a best fit, and some may be low. Check them another way.",
                )
            for axis in deck.cantilevered() if isinstance(deck, FlexibleDiaphragm) else ():
                notes.warn(
                    "cantilevered-diaphragm",
                    f'The flexible diaphragm of level "{deck.story.level.name}" is cantilevered far past its frames '
                    f"along {axis}. Tributary width leaves out the leverage, which adds to the frames.",
                )


def _note_supports(layout: FrameLayout, distributions: Sequence[Distribution], notes: Notes) -> None:
    if layout.supports.is_empty:
        notes.warn(
            "overturning-without-members",
            "The model has no located columns or walls, so the frames' overturning reaches no member or foundation.",
        )
        return
    lost: dict[str, dict[str, None]] = {}
    lowered: dict[str, dict[str, None]] = {}
    for found in distributions:
        for (row, index), base in sorted(found.overturning.bases.items()):
            has_moment = found.forces.shear[row, index] and found.forces.bracing.heights[row, index]
            if has_moment and (base.lost or base.lower):
                name, level = layout.lines[index].name, found.forces.bracing.stories[row].level.name
                (lost if base.lost else lowered).setdefault(name, {})[level] = None
    lack = 'Frame "{}" lacks a column at each end, or a wall along it, under level {}. '
    for name, levels in lost.items():
        text = "Its overturning there is missing from members and foundations."
        notes.warn("overturning-left-out", lack.format(name, ", ".join(levels)) + text)
    for name, levels in lowered.items():
        text = "Its overturning there is put on the members of a storey beneath."
        notes.warn("overturning-on-lower-story", lack.format(name, ", ".join(levels)) + text)
