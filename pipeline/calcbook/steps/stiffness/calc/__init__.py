"""The `stiffness` step: the frames as lines on plan, and the model and response of each that is analyzed."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from calcbook.errors import InputError, setting_error
from calcbook.mechanics.lateral.areas import path_of
from calcbook.mechanics.lateral.lines import Condensed, FrameLine
from calcbook.mechanics.lateral.periods import Vibration
from calcbook.mechanics.lateral.spans import REACH
from calcbook.mechanics.stiffness.building import bearer, unit_responses
from calcbook.mechanics.stiffness.planar import Unstable
from calcbook.mechanics.weights.levels import level_weights, levels_above
from calcbook.model import Axis, Basis, Building, Framing, Level, MemberLoad
from calcbook.model.frames import Brace, FrameModel, UnitResponse
from calcbook.model.materials import Material
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import footprint
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.model.step import Worked
from calcbook.parsing.hints import Mistake
from calcbook.parsing.names import LevelNames
from calcbook.steps.stiffness.calc.cautions import note_models, with_crossings
from calcbook.steps.stiffness.calc.lines import read_lines
from calcbook.steps.stiffness.calc.members import refusal
from calcbook.steps.stiffness.calc.modeling import Modeler, brace_material
from calcbook.steps.stiffness.records import BraceFigures, StiffnessRecord, StiffnessResults
from calcbook.steps.stiffness.settings import Frame
from calcbook.units import Kind, display_size


def run(
    basis: Basis,
    building: Building,
    framing: Framing,
    frames: Sequence[Frame],
    materials: Mapping[str, Material],
    podium_levels: Sequence[str],
) -> Worked[StiffnessRecord, None]:
    notes, unit = Notes(), display_size(Kind.STIFFNESS, basis.units)
    lines = read_lines(building, frames, unit)
    relative = next((line for frame, line in zip(frames, lines, strict=True) if frame.is_relative), None)
    podiums = list(_podiums(podium_levels, building))
    models: dict[str, FrameModel] = {}
    responses: dict[str, tuple[UnitResponse, ...]] = {}
    for index, (frame, line) in enumerate(zip(frames, lines, strict=True)):
        if relative and line.unit:
            raise _mixed(relative, line, "has its stiffness in force per length")
        if not frame.is_analyzed:
            continue
        own = Notes()
        try:
            if relative:
                raise _mixed(relative, line, "is to be analyzed")
            model = Modeler(frame, line, building, framing, brace_material(frame, line, materials), own).model()
            _require_own_members(model, line, list(models.values()))
            _require_one_stage(model, line, podiums)
            if not frame.analysis_keys and line.levels is None:
                _require_every_story(model, line, building)
            responses[line.name] = _responses(model, line)
        except InputError as fault:
            if frame.analysis_keys:
                raise
            # Under flexible diaphragms its kind may be only a label. A rigid one will refuse it.
            lines[index], (why, *_) = replace(line, refusal=fault.problems), fault.problems
            notes.warn(
                "frame-not-analyzed",
                f'Frame "{line.name}" is NOT analyzed, and takes its shear by tributary width. {why.message}.',
                why.remedy,
            )
            continue
        notes.include(own)
        models[line.name] = model
        lines[index] = _analyzed(line, model, responses[line.name][0], building, unit)
    note_models(list(models.values()), notes)
    models = with_crossings(models, framing, notes)
    braces = tuple(brace for model in models.values() for brace in model.braces)
    elastic = tuple(lines) if any(line.unit for line in lines) else ()
    figures = {each.key: BraceFigures("brace", each.section, each.length, each.weight) for each in braces}
    record = StiffnessRecord(
        lines=tuple(lines),
        elastic=elastic,
        frames=models,
        responses=responses,
        braces=braces,
        brace_weights=tuple(load for model in models.values() for load in _brace_weights(model)),
        frequencies=_frequencies(building, framing, elastic, braces) if elastic else {},
        results=StiffnessResults(figures or None),
    )
    return Worked(record, None, notes)


def _mixed(relative: FrameLine, other: FrameLine, why: str) -> InputError:
    message = f'Frame "{relative.name}" has a relative stiffness, but frame "{other.name}" {why}'
    remedy = 'The two cannot be compared. Give each stiffness in force per length, such as "400 kip/in", or none.'
    return setting_error(f"{relative.key}.stiffness", message, remedy)


def _require_own_members(model: FrameModel, line: FrameLine, earlier: Sequence[FrameModel]) -> None:
    """Two frames in one plane would each count the whole stiffness of what they share."""
    for other in earlier:
        if max(line.locate(end)[1] for end in (other.start, other.end)) < line.length * 1e-2:
            roles = ("beam", "column") if model.kind == other.kind == "moment" else ("beam",)
            theirs = {bar.key for bar in other.bars if bar.role in roles}
            if key := next((bar.key for bar in model.bars if bar.role in roles and bar.key in theirs), None):
                raise refusal(line, f'shares {key} with frame "{other.name}", in one plane', "Make them one frame.")


def _podiums(typed: Sequence[str], building: Building) -> Iterator[Level]:
    for name in typed:
        with suppress(Mistake):  # which the seismic step reports
            yield from LevelNames(building.levels).select(name)


def _require_one_stage(model: FrameModel, line: FrameLine, podiums: Sequence[Level]) -> None:
    """The two stages are two structures, and an analyzed frame is in one of them."""
    for podium in podiums:
        if len({floor.elevation > podium.elevation + COINCIDE for floor in model.floors if floor.has_beams}) > 1:
            message = f'Frame "{line.name}" runs through the top of the podium at level "{podium.name}"'
            raise setting_error(f"{line.key}.levels", message, "Make it two frames, one above and one below.")


def _require_every_story(model: FrameModel, line: FrameLine, building: Building) -> None:
    """Where every deck is flexible, a frame may be meant to take its width of stories whose members are not drawn."""
    stories = [level for level in levels_above(building, building.grade) if level.in_ranges]
    if all(level.diaphragm == "flexible" for level in stories):
        own, path = {floor.level for floor in model.floors}, path_of(line)
        for level in (level for level in stories if level.name not in own):
            if not level.outline or footprint(level).distance(path) <= REACH:
                remedy = "Add them, or give it the levels that it stands under."
                raise refusal(line, f'has no columns and beams under level "{level.name}"', remedy)


def _responses(model: FrameModel, line: FrameLine) -> tuple[UnitResponse, ...]:
    try:
        return unit_responses(model)
    except Unstable as failure:
        height = model.foot if failure.height is None else failure.height
        floor = min(model.floors, key=lambda each: abs(each.elevation - height))
        members = ", ".join(dict.fromkeys(bar.key for bar in model.bars if bar.end in floor.nodes))
        fault = f'is a mechanism at level "{floor.level}", where {members} meet'
        raise refusal(line, fault, "Check its base, and what its columns stand on.") from None


def _analyzed(line: FrameLine, model: FrameModel, response: UnitResponse, building: Building, unit: float) -> FrameLine:
    """A story's stiffness is its shear over its drift, under forces in proportion to height."""
    floors, sways = model.floors, np.array(response.sways)
    forces = np.array([(floor.elevation - model.foot) * floor.has_beams for floor in floors])
    moved, shears, stiffness, beneath = sways @ forces, np.cumsum(forces[::-1])[::-1], {}, 0.0
    for number, floor in enumerate(floors):
        drift = moved[number] - beneath
        stiffness[floor.level] = float(shears[number] / drift if drift > 0 else 1 / sways[number, number]) / unit
        beneath = moved[number] if floor.has_beams else beneath
    analysis = Condensed(
        floors=tuple(floor.level for floor in floors),
        elevations=tuple(floor.elevation for floor in floors),
        sways=response.sways,
        reach=tuple(floor.level for floor in floors if floor.has_beams or not building.level(floor.level).in_ranges),
        foot=model.foot,
        columns=tuple(dict.fromkeys(bar.key for bar in model.bars if bar.role == "column")),
    )
    return replace(line, stiffness=stiffness, unit=unit, analysis=analysis)


def _brace_weights(model: FrameModel) -> Iterator[MemberLoad]:
    braces = {brace.key: brace for brace in model.braces}
    for bar in model.bars:
        for node in (bar.start, bar.end) if bar.role == "brace" else ():
            key, at = bearer(model, node)
            yield MemberLoad(key, "D", braces[bar.key].weight / 2, at, note=f"Braces of {model.name}")


def _frequencies(
    building: Building, framing: Framing, lines: Sequence[FrameLine], braces: Sequence[Brace]
) -> dict[Axis, float]:
    """None where the building lacks what they need; a step that needs the same refuses it."""
    try:
        weights = level_weights(building, framing, building.grade, braces=braces)
        vibration = Vibration(building, framing, lines, weights)
        periods = vibration.periods(building.grade, levels_above(building, building.grade))
    except InputError:
        return {}
    return {axis: 1 / period for axis, period in periods.items() if period}
