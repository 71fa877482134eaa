"""What the wind step hands on: forces by level, and every arrangement of them that the frames must resist."""

from calcbook.document import Hazard
from calcbook.model import Axis, Frozen


class Push(Frozen, frozen=True):
    """A force on a level's diaphragm, positive toward +`axis`, spread evenly from `start` to `end` across the wind.

    For wind along x those are y coordinates. `torsion` is a further moment, counterclockwise on plan.
    """

    level: str
    axis: Axis
    force: float
    start: float
    end: float
    torsion: float = 0

    @property
    def center(self) -> float:
        return (self.start + self.end) / 2


class WindPattern(Frozen, frozen=True):
    """Pushes that act together, with their load case's factor and sense applied. A level may have several, or none."""

    name: str
    pushes: tuple[Push, ...]
    torsional: bool = False
    minimum: bool = False


class LevelForce(Frozen, frozen=True):
    """`force` and `minimum`, the minimum-load case's force, are magnitudes. `center` is the line of action."""

    level: str
    force: float
    width: float
    center: float
    minimum: float = 0


class AxisForces(Frozen, frozen=True):
    """The full wind along one axis, in the sense with the greater base shear. Levels above grade, bottom to top."""

    levels: tuple[LevelForce, ...]
    shear: float
    overturning: float  # about grade


class WindResult(Hazard, frozen=True):
    """`patterns` are alternatives: both senses of every load case that applies, and the minimum load."""

    grade: float = 0
    axes: dict[Axis, AxisForces] = {}
    patterns: tuple[WindPattern, ...] = ()
