"""What the seismic step hands on to the frames."""

from calcbook.document import Hazard
from calcbook.model import Axis, Frozen, Point
from calcbook.standards.asce7.seismic_site import Category
from calcbook.steps.seismic.settings import Seismic

AXES: tuple[Axis, ...] = ("x", "y")


class Trace(Frozen, frozen=True):
    """The line on plan that a weight lies along, or a point. Its intensity runs from `first` to `last`, in any unit."""

    start: Point
    end: Point
    first: float = 1
    last: float = 1


class WeightItem(Frozen, frozen=True):
    """`extent` is an area if `pressure` is given, else a count. `center` is None for what has no location."""

    group: str
    name: str
    weight: float
    center: Point | None
    extent: float | None = None
    pressure: float | None = None
    trace: Trace | None = None


class LevelWeight(Frozen, frozen=True):
    """`pressures` is the seismic weight per area of each load on the deck.

    `lines` are the other weights that have a place, which only a flexible diaphragm needs.
    """

    level: str
    weight: float
    center: Point | None
    items: tuple[WeightItem, ...]
    pressures: dict[str, float] = {}
    lines: tuple[tuple[Trace, float], ...] = ()


class SeismicLevel(Frozen, frozen=True):
    """`shear` is that of the story under the level, and `moment` the overturning at its foot; all before ρ."""

    level: str
    force: float
    shear: float
    moment: float
    rho: float


class Profile(Frozen, frozen=True):
    """What decides whether the equivalent lateral force procedure may serve a building or a portion of one."""

    stories: int
    height: float
    period_over_plateau: float
    light_frame: bool


class AxisLoads(Frozen, frozen=True):
    """Levels run bottom to top. Forces from above the level `podium` pass below it multiplied by `transfer`."""

    levels: tuple[SeismicLevel, ...]
    rho: float
    overstrength: float
    profiles: tuple[Profile, ...] = ()
    podium: str | None = None
    transfer: float = 1


class SeismicResult(Hazard, frozen=True, kw_only=True):
    settings: Seismic
    category: Category
    base: float
    weights: dict[str, LevelWeight] = {}
    axes: dict[Axis, AxisLoads] = {}
