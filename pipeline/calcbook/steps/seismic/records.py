"""What the seismic step hands on to the frames and the combinations, and its part of results.json."""

from typing import Annotated, Literal

from calcbook.mechanics.weights.items import LevelWeight
from calcbook.model import Axis, Frozen, Point
from calcbook.model.loads import SeismicFactors
from calcbook.model.results import Result
from calcbook.standards.asce7.seismic_irregularity import ProcedureFacts
from calcbook.standards.asce7.seismic_limits import Limit
from calcbook.standards.asce7.seismic_site import Category
from calcbook.units import Kind


class DiaphragmForce(Frozen, frozen=True):
    """Fpx of a level's own weight, before ρ: by Eq. 12.10-1, and its bounds. In category A all three are Fx.

    The `stated` forces cross the diaphragm too, and nothing bounds them.
    """

    unbounded: float = 0
    least: float = 0
    greatest: float = 0
    stated: float = 0

    @property
    def force(self) -> float:
        return max(min(self.unbounded, self.greatest), self.least) + self.stated


class SystemFacts(Frozen, frozen=True):
    """Of the system under a level. `light_frame` is the material of its light-frame shear walls, if it has only those.

    `Ta` is the approximate period, where SD1 is known.
    """

    R: float
    overstrength: float
    Ta: float | None = None
    is_dual: bool = False
    light_frame: Literal["", "wood", "other"] = ""
    Cd: float | None = None
    is_moment_frame: bool = False  # and nothing else
    is_masonry: bool = False  # of masonry shear walls


class SeismicLevel(Frozen, frozen=True):
    """`shear` is that of the story under the level, and `moment` the overturning at its foot; all before ρ.

    Levels at one elevation have the same `shear` and `moment`. `placed` are the stated forces that act at a point of
    their own. They are part of `force`, and the rest of it is spread as the level's weight is.
    There is no `system` in category A.
    """

    level: str
    force: float
    shear: float
    moment: float
    rho: float
    placed: tuple[tuple[Point, float], ...] = ()
    diaphragm: DiaphragmForce = DiaphragmForce()
    system: SystemFacts | None = None

    @property
    def spread_force(self) -> float:
        return self.force - sum(force for _, force in self.placed)


class AxisLoads(Frozen, frozen=True):
    """Levels run bottom to top. Forces from above the level `podium` pass below it multiplied by `transfer`."""

    levels: tuple[SeismicLevel, ...]
    rho: float
    overstrength: float
    portions: tuple[ProcedureFacts, ...] = ()
    podium: str | None = None
    transfer: float = 1


class Declarations(Frozen, frozen=True):
    """What the engineer states in [seismic] that bears on the frames. `irregularities` are named by type number."""

    irregularities: dict[str, str]
    orthogonal: bool | None
    short_period_cap: bool
    reasons: dict[Limit, str]
    main_roof: str | None = None


class PortionFigures(Frozen, frozen=True):
    """Category A has no `k`, and periods only with a system."""

    Ta: Annotated[float | None, Result("approximate period Ta", Kind.TIME)]
    T: Annotated[float | None, Result("period T", Kind.TIME)]
    k: Annotated[float | None, Result("distribution exponent k", Kind.NUMBER)]
    Cs: Annotated[float, Result("response coefficient Cs", Kind.NUMBER)]
    W: Annotated[float, Result("effective weight W", Kind.FORCE)]
    V: Annotated[float, Result("base shear V", Kind.FORCE)]
    T_model: Annotated[float | None, Result("period of the frames' model", Kind.TIME)]


class PodiumFigures(PortionFigures, frozen=True):
    transfer: Annotated[float, Result("transfer factor", Kind.NUMBER)]


class AxisFigures(PortionFigures, frozen=True):
    """On a podium, `W` and `V` are the whole building's, and the periods, `k` and `Cs` the upper portion's."""

    overturning: Annotated[float, Result("overturning moment", Kind.MOMENT)]
    rho: Annotated[float, Result("redundancy factor ρ", Kind.NUMBER)]
    weights: Annotated[dict[str, float], Result("weight of level {}", Kind.FORCE)]
    forces: Annotated[dict[str, float], Result("force at level {}", Kind.FORCE)]
    shears: Annotated[dict[str, float], Result("story shear under level {}", Kind.FORCE)]
    diaphragm: Annotated[dict[str, float], Result("diaphragm force at level {}", Kind.FORCE)]
    upper: Annotated[PortionFigures | None, Result("upper portion")] = None
    podium: Annotated[PodiumFigures | None, Result("podium")] = None


class SeismicFigures(Frozen, frozen=True):
    SDS: Annotated[float, Result("Seismic: design acceleration SDS, in g", Kind.NUMBER)]
    category: Annotated[Category, Result("Seismic design category")]
    SD1: Annotated[float | None, Result("Seismic: design acceleration SD1, in g", Kind.NUMBER)]
    axes: Annotated[dict[Axis, AxisFigures], Result("Seismic along {}", inline=True)]


class SeismicResults(Frozen, frozen=True):
    seismic: Annotated[SeismicFigures, Result()]


class SeismicRecord(Frozen, frozen=True):
    """`base` is the elevation of the seismic base; `weights` are those of the levels above it, bottom to top.

    `roof` is the elevation that hn runs to, on the level `roof_level`; with no level above the base, it is the base.
    """

    seismic_factors: SeismicFactors
    declared: Declarations
    category: Category
    base: float
    roof: float
    roof_level: str | None
    weights: dict[str, LevelWeight]
    axes: dict[Axis, AxisLoads]
    results: SeismicResults
    Ie: float = 1.0


RECORD = SeismicRecord
