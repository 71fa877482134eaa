"""The frames step's part of results.json."""

from collections.abc import Iterable, Sequence

from calcbook.model import Axis
from calcbook.steps.frames.calc.compare import WindAndSeismic
from calcbook.steps.frames.calc.seismic import AxisResponse
from calcbook.steps.frames.records import FrameFigures, FramesResults, LateralFigures, LoadedFrame, TorsionFigures


def frames_results(
    frames: dict[str, LoadedFrame], comparisons: Sequence[WindAndSeismic], axis_responses: Iterable[AxisResponse]
) -> FramesResults:
    governs = {each.axis: {story.level.name: story.governs for story in reversed(each.stories)} for each in comparisons}
    torsion: dict[Axis, dict[str, TorsionFigures]] = {}
    for along in axis_responses:
        for each in along.torsions:
            if each.ratio is not None:
                torsion.setdefault(along.axis, {})[each.level] = TorsionFigures(each.ratio.value, each.amplification)
    lateral = {axis: LateralFigures(governs.get(axis), torsion.get(axis)) for axis in (*governs, *torsion)}
    return FramesResults({name: _frame(frame) for name, frame in frames.items()} or None, lateral or None)


def _frame(frame: LoadedFrame) -> FrameFigures:
    by_hazard = frame.stories.items()
    shears = [(hazard, {story.level: story.shear for story in stories}) for hazard, stories in by_hazard]
    overturning = {hazard: {story.level: story.overturning for story in stories} for hazard, stories in by_hazard}
    return FrameFigures(dict(shears[:1]), overturning, dict(shears[1:]))
