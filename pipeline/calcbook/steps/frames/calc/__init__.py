"""The frames step: wind beside seismic, the force in each frame, and its overturning as load for the takedown."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from calcbook.document import Hazard, Report
from calcbook.model import Basis, Building, Framing
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.frames.calc.compare import compare
from calcbook.steps.frames.calc.diaphragms import Flexible
from calcbook.steps.frames.calc.layout import find_stories, read_lines
from calcbook.steps.frames.calc.loading import Distribution, Layout, distribute_seismic, distribute_wind
from calcbook.steps.frames.calc.seats import Supports
from calcbook.steps.frames.report.frame_sheet import frame_sheet
from calcbook.steps.frames.report.plan_sheet import frames_sheet
from calcbook.steps.frames.settings import Frame
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.records import SeismicResult
from calcbook.steps.wind.records import WindResult
from calcbook.units import Kind


def run(
    basis: Basis,
    building: Building,
    framing: Framing,
    frames: tuple[Frame, ...],
    wind: WindResult | None,
    seismic: SeismicResult | None,
) -> Hazard:
    notes = Notes(basis, seismic.settings.override) if seismic else Notes(basis)
    comparison = compare(building, wind, seismic) if wind and seismic else Report()
    lines = read_lines(building, frames)
    datums = [wind.grade] if wind and wind.axes else []
    datums += [seismic.base] if seismic and seismic.axes else []
    if not lines or not datums:
        headlines = comparison.headlines
        if lines:
            notes.warnings.append("There is no wind or seismic force along either axis, so the frames take none.")
        elif datums:
            notes.not_covered.append("Frame forces, and overturning in columns and foundations: no frames are given.")
            headlines += (("Overturning in columns and foundations", "Not included: no frames are given"),)
        warnings, not_covered = tuple(notes.warnings), tuple(notes.not_covered)
        return Hazard(replace(comparison, warnings=warnings, not_covered=not_covered, headlines=headlines))

    supports = Supports(building.levels, framing)
    layout = Layout(building, lines, find_stories(building, lines, min(datums), notes, supports.runs_through), supports)
    found = [wind and distribute_wind(layout, wind, notes), seismic and distribute_seismic(layout, seismic, notes)]
    distributions = [distribution for distribution in found if distribution]
    if seismic and seismic.axes and seismic.base > building.grade + COINCIDE:
        notes.warnings.append(
            "The seismic base is above grade. The frames' shear is taken to leave them there, so the columns and "
            "foundations beneath have no overturning from the height below it."
        )
    sheets = list(comparison.sheets)
    if distributions:
        _note_method(layout, distributions, notes)
        sheets.append(frames_sheet(building, distributions, seismic.weights if seismic else {}, notes))
        sheets += [frame_sheet(index, line, distributions, notes) for index, line in enumerate(lines)]
    results = _results(comparison.results, distributions, notes)
    report = replace(notes.report(), results=results, sheets=tuple(sheets), headlines=comparison.headlines)
    return Hazard(report, tuple(case for distribution in distributions for case in distribution.cases))


def _note_method(layout: Layout, distributions: Sequence[Distribution], notes: Notes) -> None:
    notes.assumptions += [
        "Each diaphragm is rigid or flexible as stated, and each frame resists force only along its own line.",
        "A frame's overturning goes wholly to the columns at its two ends, or to the wall along it. Separate walls "
        "are not coupled, and share it by length. Its shear leaves it at its footing or, over a basement, at grade "
        "for wind and at the seismic base for earthquake.",
    ]
    if 2 * sum(line.is_skew for line in layout.lines) > len(layout.lines):
        notes.warnings.append(
            "Most frames are skew to the axes. Wind and earthquake act along x and y only, and a force along the "
            "frames would load them more. If the building is turned on plan, draw it square to x and y."
        )
    notes.not_covered.append("Bending, shear and brace forces within a frame: bring them in through effects.csv.")
    for found in distributions:
        notes.warnings += [
            f'The flexible diaphragm of level "{deck.story.level.name}" is cantilevered far past its frames along '
            f"{axis}. Tributary width leaves out the leverage, which adds to the frames."
            for deck in found.loading.bracing.diaphragms
            if isinstance(deck, Flexible)
            for axis in deck.cantilevered()
        ]
    if layout.supports.is_empty:
        notes.warnings.append(
            "The model has no located columns or walls, so the frames' overturning reaches no member or foundation."
        )
        return
    lost: dict[str, dict[str, None]] = {}
    lowered: dict[str, dict[str, None]] = {}
    for found in distributions:
        for (row, index), seating in sorted(found.overturning.seatings.items()):
            has_moment = found.loading.shear[row, index] and found.loading.bracing.heights[row, index]
            if has_moment and (seating.lost or seating.lower):
                name, level = layout.lines[index].name, found.loading.bracing.stories[row].level.name
                (lost if seating.lost else lowered).setdefault(name, {})[level] = None
    lack = 'Frame "{}" lacks a column at each end, or a wall along it, under level {}. '
    notes.warnings += [
        lack.format(name, ", ".join(levels)) + "Its overturning there is missing from members and foundations."
        for name, levels in lost.items()
    ]
    notes.warnings += [
        lack.format(name, ", ".join(levels)) + "Its overturning there is put on the members of a storey beneath."
        for name, levels in lowered.items()
    ]


def _results(compared: dict[str, Any], distributions: Sequence[Distribution], notes: Notes) -> dict[str, Any]:
    frames: dict[str, Any] = {}
    lateral = {axis: dict(values) for axis, values in compared.get("lateral", {}).items()}
    for found in distributions:
        loading = found.loading
        for index, line in enumerate(loading.bracing.lines):
            rows = {loading.bracing.stories[run[-1]].level.name: run for run in loading.stories_of(index)}
            own = frames.setdefault(line.name, {})
            own[loading.hazard] = {
                level: notes.shown(float(loading.shear[run[-1], index]), Kind.FORCE) for level, run in rows.items()
            }
            own.setdefault("overturning", {})[loading.hazard] = {
                level: notes.shown(float(loading.overturning[run[0], index]), Kind.MOMENT)
                for level, run in rows.items()
            }
        for shaking in found.shakings:
            for twist in shaking.twists:
                if twist.ratio is not None:
                    torsion = {"ratio": twist.ratio.value, "Ax": 1.0 if twist.Ax is None else twist.Ax.value}
                    lateral.setdefault(shaking.axis, {}).setdefault("torsion", {})[twist.level] = torsion
    return {key: values for key, values in (("frames", frames), ("lateral", lateral)) if values}
