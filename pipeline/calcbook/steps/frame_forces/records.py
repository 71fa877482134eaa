"""The analyzed frames' forces, the verdicts on drift, and their part of results.json."""

from typing import Annotated, Protocol

from calcbook.model import Axis, Frozen, Method
from calcbook.model.checks import Judged, Verdict
from calcbook.model.frame_forces import FrameForces
from calcbook.model.frames import Ties
from calcbook.model.results import Result
from calcbook.standards.asce7.drift import Structure
from calcbook.steps.frames.records import LateralHazard
from calcbook.units import Kind

DRIFT_SHEET = "drift"


class DriftLimits(Protocol):
    """The [drift] table, for other steps. `wind_limit` is the 400 of h/400, and comes with `wind_factor`."""

    @property
    def structure(self) -> Structure: ...

    @property
    def wind_limit(self) -> float | None: ...

    @property
    def wind_factor(self) -> float | None: ...


class DriftVerdict(Verdict, frozen=True, kw_only=True):
    """`elastic` is at the center of mass: first order, at nominal stiffness, under the level forces as reported."""

    elastic: Annotated[float | None, Result("elastic drift", Kind.THICKNESS)] = None
    design: Annotated[float | None, Result("design drift", Kind.THICKNESS)] = None
    limit: Annotated[float | None, Result("drift limit", Kind.THICKNESS)] = None
    theta: Annotated[float | None, Result("stability coefficient θ", Kind.NUMBER)] = None


class DriftMeasure(Frozen, frozen=True):
    """The elastic drift behind a verdict, for `drift_shares`: positive along `ties`, under `forces` on the freedoms."""

    axis: Axis
    hazard: LateralHazard
    level: str
    forces: tuple[float, ...]
    ties: Ties


class Extremes(Frozen, frozen=True):
    """Each is the greatest in any combination without overstrength, so they need not act together."""

    P_max: Annotated[float, Result("maximum axial load P", Kind.FORCE)]
    P_min: Annotated[float, Result("minimum axial load P", Kind.FORCE)]
    M: Annotated[float, Result("maximum moment M", Kind.MOMENT)]
    V: Annotated[float, Result("maximum shear V", Kind.FORCE)]


class ForceFigures(Frozen, frozen=True):
    members: Annotated[dict[str, dict[Method, Extremes]], Result("member {} by {}")]
    bases: Annotated[dict[str, dict[Method, Extremes]], Result("base of {} by {}")]
    amplification: Annotated[float, Result("maximum second-order drift over first-order", Kind.NUMBER)]


Drifts = dict[Axis, dict[LateralHazard, dict[str, DriftVerdict]]]


class FrameForcesResults(Frozen, frozen=True):
    drift: Annotated[Drifts | None, Result("Drift along {}, {}, under level {}")] = None
    frame_forces: Annotated[ForceFigures | None, Result("Frame analysis")] = None


class FrameForcesRecord(Frozen, frozen=True):
    """There are no `forces` where no frame is analyzed."""

    results: FrameForcesResults
    forces: FrameForces | None = None
    measures: tuple[DriftMeasure, ...] = ()

    @property
    def verdicts(self) -> list[Judged]:
        return [
            Judged("story", f"{hazard} {axis}", level, DRIFT_SHEET, verdict)
            for axis, by_hazard in (self.results.drift or {}).items()
            for hazard, by_level in by_hazard.items()
            for level, verdict in by_level.items()
        ]


RECORD = FrameForcesRecord
