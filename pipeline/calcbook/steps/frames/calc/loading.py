"""Wind or seismic force on the frames, with the load cases that their overturning gives the takedown."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from calcbook.model import Axis, Building, Level, MemberLoad
from calcbook.model.loads import LoadCase
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.steps.frames.calc.irregularity import check_frames
from calcbook.steps.frames.calc.layout import Line, Story, across
from calcbook.steps.frames.calc.overturning import Overturning, distinct
from calcbook.steps.frames.calc.response import Bracing, Loading
from calcbook.steps.frames.calc.seats import Supports
from calcbook.steps.frames.calc.seismic import SeismicCase, Shaking, seismic_cases, shake
from calcbook.steps.frames.calc.wind import wind_cases
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.records import AXES, SeismicResult
from calcbook.steps.wind.records import WindResult


@dataclass(frozen=True)
class Layout:
    building: Building
    lines: Sequence[Line]
    stories: Sequence[Story]
    supports: Supports

    def bracing(self, datum: float) -> Bracing:
        stories = [story for story in self.stories if story.level.elevation > datum + COINCIDE]
        feet = [self._foot(line, self._lowest(index, stories), datum) for index, line in enumerate(self.lines)]
        return Bracing(self.lines, stories, feet)

    def _lowest(self, index: int, stories: Sequence[Story]) -> Level:
        """On a slope, a frame may be founded above a lower floor that it does not meet."""
        for story in stories:
            if index not in story.passing or self.supports.in_story(self.lines[index], story.level).seats:
                return story.level
        return stories[0].level

    def _foot(self, line: Line, lowest: Level, datum: float) -> float:
        """Shear leaves a frame at its own footing, or at the datum if a floor holds it there."""
        seating = self.supports.in_story(line, lowest)
        foot = min((seat.member.foot for seat in seating.seats), default=datum)
        if foot > datum:
            return foot if seating.spans(line) else datum
        return foot if lowest is self.building.levels[0] else datum

    def resisted(self, hazard: str, axes: Collection[Axis], notes: Notes) -> list[Axis]:
        framed = [axis for axis in axes if any(line.direction[AXES.index(axis)] for line in self.lines)]
        for axis in axes:
            if axis not in framed:
                notes.warnings.append(f"No frame runs along {axis}, so the {hazard} force along {axis} reaches none.")
                notes.not_covered.append(f"Frame forces and overturning from force along {axis}.")
        return framed


@dataclass(frozen=True)
class Distribution:
    """One hazard's forces in the frames. `both_axes` says where the 30% rule was applied, if anywhere."""

    loading: Loading
    overturning: Overturning
    cases: tuple[LoadCase, ...]
    shakings: Sequence[Shaking] = ()
    both_axes: str = ""


def distribute_wind(layout: Layout, wind: WindResult, notes: Notes) -> Distribution | None:
    axes = layout.resisted("wind", wind.axes, notes)
    if not axes or not any(push.axis in axes for pattern in wind.patterns for push in pattern.pushes):
        return None
    bracing = layout.bracing(wind.grade)
    loading, overturning = (
        Loading("wind", bracing, wind_cases(wind, bracing, axes, notes)),
        Overturning(bracing, layout.supports),
    )
    cases = [
        LoadCase("W", name, (), overturning.loads("W", response), "frames", "frames", reversible=True)
        for name, response in loading.cases
    ]
    return Distribution(loading, overturning, distinct(cases))


def distribute_seismic(layout: Layout, seismic: SeismicResult, notes: Notes) -> Distribution | None:
    axes = layout.resisted("seismic", seismic.axes, notes)
    if not axes:
        return None
    bracing = layout.bracing(seismic.base)
    overturning = Overturning(bracing, layout.supports, {seismic.axes[axis].podium for axis in axes})
    shakings = [shake(layout.building, seismic, axis, bracing, notes) for axis in axes]
    if any(seismic.axes[axis].podium for axis in axes):
        notes.assumptions.append(
            "Where a frame lands on the podium's beams, its lowest storey carries the two-stage increase in its "
            "overturning, so that those beams receive it."
        )
    irregularities = check_frames(seismic, bracing, shakings, notes)
    everywhere, at_corners = _both_axes(seismic, irregularities, len(axes), bool(overturning.corners), notes)
    found = list(seismic_cases(shakings))
    cases, parts = zip(
        *(_load_cases(case, seismic, overturning, everywhere, at_corners) for case in found), strict=True
    )
    on_frames = {case.alone.name: case.alone for case in found}
    on_frames |= {case.together.name: case.together for case in found if everywhere}
    where = "every frame" if everywhere else "the columns that two frames share" if at_corners else ""
    return Distribution(
        Loading("seismic", bracing, list(on_frames.values())), overturning, distinct(cases, parts), shakings, where
    )


def _load_cases(
    case: SeismicCase, seismic: SeismicResult, overturning: Overturning, everywhere: bool, at_corners: bool
) -> tuple[LoadCase, LoadCase | None]:
    """The case and, where the axes differ in ρ or Ω0, the part of it that takes the other axis's."""

    def along(axis: Axis, name: str, loads: tuple[MemberLoad, ...]) -> LoadCase:
        rho, overstrength = seismic.axes[axis].rho, seismic.axes[axis].overstrength
        return LoadCase(
            "E", name, (), loads, "frames", "frames", reversible=True, rho=rho, overstrength=overstrength, axis=axis
        )

    if case.crosswise is None or not (everywhere or at_corners):
        return along(case.axis, case.alone.name, overturning.loads("E", case.alone.response)), None
    if everywhere:
        loads, crosswise = overturning.loads("E", case.together.response), overturning.loads("E", case.crosswise)
    else:
        loads = overturning.loads("E", case.alone.response, case.together.response)
        crosswise = overturning.loads("E", None, case.crosswise)
    whole, other = along(case.axis, case.together.name, loads), AXES[across(case.axis)]
    part = along(other, f"the part along {other}", crosswise)
    return whole, None if (part.rho, part.overstrength) == (whole.rho, whole.overstrength) else part


def _both_axes(
    seismic: SeismicResult, irregularities: list[str], axes: int, corners: bool, notes: Notes
) -> tuple[bool, bool]:
    """Whether the 30% rule applies to all frames, and else whether it applies to shared columns."""
    stated = seismic.settings.orthogonal
    required = rules.needs_both_axes(notes.basis.edition, seismic.category, irregularities)
    if stated is False and required:
        breach = f"This building's irregularity calls for force along both axes at once in category {seismic.category}"
        notes.limit("procedure", "seismic.orthogonal", breach, rules.ORTHOGONAL, "Remove the key")
    everywhere = required if stated is None else stated
    at_corners = corners and seismic.category in "DEF" and not everywhere
    if at_corners and stated is False:
        notes.assumptions.append("Columns that two frames share are loaded to under 20% of their strength (§12.5.4).")
        return False, False
    if axes < 2 and (everywhere or at_corners):
        notes.warnings.append("Seismic force must act along both axes at once here (§12.5), but only one is loaded.")
        return False, False
    return everywhere, at_corners
