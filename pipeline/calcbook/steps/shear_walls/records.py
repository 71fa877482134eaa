"""What the shear walls step hands on: each line's verdict in each story, and its hold-downs."""

from typing import Annotated

from calcbook.model import Frozen, Point
from calcbook.model.checks import Judged, Verdict
from calcbook.model.results import Result
from calcbook.steps.frames.records import LateralHazard
from calcbook.units import Kind


class PierDesign(Frozen, frozen=True):
    """`start` is its end nearer to the frame's start. Forces are by ASD."""

    at: Annotated[float, Result("distance from the frame's start", Kind.LENGTH)]
    length: Annotated[float, Result("length", Kind.LENGTH)]
    arm: Annotated[float, Result("lever arm", Kind.LENGTH)]
    start: Annotated[float, Result("hold-down tension at its start", Kind.FORCE)]
    end: Annotated[float, Result("hold-down tension at its end", Kind.FORCE)]
    compression: Annotated[float, Result("compression in an end post", Kind.FORCE)]
    end_post: Annotated[str, Result("end post")]


class WallVerdict(Verdict, frozen=True, kw_only=True):
    """`section` is the name of its type. `deflection` is elastic, at strength level."""

    hold_down: Annotated[float | None, Result("maximum hold-down tension", Kind.FORCE)] = None
    deflection: Annotated[dict[LateralHazard, float] | None, Result("{} deflection", Kind.THICKNESS)] = None
    needs_3x: Annotated[bool | None, Result("3x framing at panel joints")] = None
    lightest: Annotated[str | None, Result("lightest type that passes")] = None
    piers: Annotated[tuple[PierDesign, ...] | None, Result("checked pier {}")] = None


class LineDesign(Frozen, frozen=True):
    design: Annotated[dict[str, WallVerdict], Result("under level {}")]


class ShearWallResults(Frozen, frozen=True):
    frames: Annotated[dict[str, LineDesign] | None, Result("Frame {}")]


class HoldDown(Frozen, frozen=True):
    """One end of a pier, under `level`. `tension` is net and by ASD: zero where dead load holds the end down."""

    frame: str
    level: str
    pier: int
    at: Point
    walls: tuple[str, ...]
    tension: float
    combination: str
    compression: float


def sheet_of(frame: str, level: str) -> str:
    return f"shear wall:{level}/{frame}"


class ShearWalls(Frozen, frozen=True):
    results: ShearWallResults
    hold_downs: tuple[HoldDown, ...] = ()

    @property
    def verdicts(self) -> tuple[Judged, ...]:
        return tuple(
            Judged("shear wall", name, level, sheet_of(name, level), verdict)
            for name, line in (self.results.frames or {}).items()
            for level, verdict in line.design.items()
        )


RECORD = ShearWalls
