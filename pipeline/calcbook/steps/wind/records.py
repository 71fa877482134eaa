"""What the wind step hands on: forces by level, the arrangements that the frames resist, roof loads and results."""

import math
from itertools import pairwise
from typing import Annotated, Literal

from calcbook.model import Axis, Frozen, Point, Ring
from calcbook.model.loads import LoadCase, SurfaceLoad
from calcbook.model.results import Result
from calcbook.units import Kind

Sense = Literal["positive", "negative"]  # toward a surface, and away from it


class Push(Frozen, frozen=True):
    """A force on a level's diaphragm, positive toward +`axis`, spread evenly from `start` to `end` across the wind.

    For wind along x those are y coordinates. `torsion` is a further moment, counterclockwise on plan.
    `near` is a point in or beside the separate area of the level that takes it; None if the level has no outline.
    """

    level: str
    axis: Axis
    force: float
    start: float
    end: float
    torsion: float = 0
    near: Point | None = None

    @property
    def center(self) -> float:
        return (self.start + self.end) / 2


class WindPattern(Frozen, frozen=True):
    """Pushes that act together, with their load case's factor and sense applied. A level may have several, or none.

    Patterns with one `stem` differ only in `turning`, the words for the sense of their torsion.
    """

    stem: str
    pushes: tuple[Push, ...]
    torsional: bool = False
    minimum: bool = False
    turning: str = ""

    @property
    def name(self) -> str:
        return f"{self.stem}, {self.turning}" if self.turning else self.stem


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


class PressureCurve(Frozen, frozen=True):
    """A component's net pressure by effective area: q (GCp + GCpi), and never nearer to zero than `least`.

    `q` has Kd in it in every edition. `GCpi` and `least` have the curve's own sign. `points` are (area, GCp): straight
    between them on a logarithmic scale of area, and level beyond. An area that is repeated makes a step just past it.
    """

    q: float
    points: tuple[tuple[float, float], ...]
    GCpi: float
    least: float

    def GCp(self, area: float) -> float:
        area /= 1 + 1e-9  # a change of units must not tip it over a step
        if area <= self.points[0][0]:
            return self.points[0][1]
        for (small, first), (large, last) in pairwise(self.points):
            if area <= large:
                return first + (last - first) * math.log(area / small) / math.log(large / small)
        return self.points[-1][1]

    def at(self, area: float) -> float:
        return (max if self.least > 0 else min)(self.q * (self.GCp(area) + self.GCpi), self.least)


class PressureZone(Frozen, frozen=True):
    """One zone of a roof or a wall, named as in its figure. A roof's has `regions` on plan, which have no holes."""

    name: str
    positive: PressureCurve
    negative: PressureCurve
    regions: tuple[Ring, ...] = ()
    part: Literal["roof", "overhang", "free roof", "wall", "parapet"] = "roof"

    @property
    def label(self) -> str:
        return f"{self.part} {self.name}".replace("'", "′")


class RoofZones(Frozen, frozen=True):
    """Together the zones cover the roof once, overhangs included. The pressures are normal to it.

    The roof of a canopy with no outline has zones with no regions.
    """

    name: str
    level: str
    a: float
    zones: tuple[PressureZone, ...]
    sheet: str


class WallZones(Frozen, frozen=True):
    """Zone 5 runs `a` from each outer corner, and zone 4 is the rest. They serve walls whose top is up to `top`."""

    a: float
    zones: tuple[PressureZone, ...]
    sheet: str
    top: float = 1e9  # an elevation


class ParapetZones(Frozen, frozen=True):
    """The net of both faces, in zones 4 and 5: positive pushes it toward the roof, and negative away from it."""

    roof: str
    level: str
    plan: Ring
    a: float
    zones: tuple[PressureZone, ...]
    sheet: str
    whole: Ring = ()  # with the flat roofs that it is one with, whose corners are its own


class ComponentZones(Frozen, frozen=True):
    """Where two sets of `walls` serve one wall, it takes the worse."""

    roofs: tuple[RoofZones, ...] = ()
    walls: tuple[WallZones, ...] = ()
    parapets: tuple[ParapetZones, ...] = ()


class MinimumWindFigures(Frozen, frozen=True):
    forces: Annotated[dict[str, float], Result("minimum force at level {}", Kind.FORCE)]
    V: Annotated[float, Result("minimum base shear", Kind.FORCE)]


class WindwardRoofFigures(Frozen, frozen=True):
    min: Annotated[float, Result("minimum windward roof pressure", Kind.PRESSURE)]
    max: Annotated[float, Result("maximum windward roof pressure", Kind.PRESSURE)]


class RoofFigures(Frozen, frozen=True, kw_only=True):
    """`windward` and `leeward` are the directional procedure's, and `zones` the others'. A profile has `force` only."""

    level: Annotated[str, Result("level")]
    h: Annotated[float, Result("mean height", Kind.LENGTH)]
    force: Annotated[float, Result("force on its gables, slopes and parapets", Kind.FORCE)]
    windward: Annotated[WindwardRoofFigures | None, Result()] = None
    leeward: Annotated[float | None, Result("leeward roof pressure", Kind.PRESSURE)] = None
    zones: Annotated[dict[str, float] | None, Result("pressure in zone {}", Kind.PRESSURE)] = None
    uplift: Annotated[float | None, Result("minimum net pressure", Kind.PRESSURE)] = None
    downward: Annotated[float | None, Result("maximum net pressure", Kind.PRESSURE)] = None


class WindAxisFigures(Frozen, frozen=True, kw_only=True):
    """`G` to `roof_leeward` are the directional procedure's, and `zones` the others'. A profile has forces only."""

    qh: Annotated[float | None, Result("velocity pressure qh", Kind.PRESSURE)] = None
    Kzt: Annotated[float | None, Result("topographic factor Kzt", Kind.NUMBER)] = None
    G: Annotated[float | None, Result("gust-effect factor G", Kind.NUMBER)] = None
    windward: Annotated[dict[str, float] | None, Result("windward pressure at level {}", Kind.PRESSURE)] = None
    leeward: Annotated[float | None, Result("leeward pressure", Kind.PRESSURE)] = None
    side: Annotated[float | None, Result("side wall pressure", Kind.PRESSURE)] = None
    roof_windward: Annotated[WindwardRoofFigures | None, Result()] = None
    roof_leeward: Annotated[float | None, Result("leeward roof pressure", Kind.PRESSURE)] = None
    zones: Annotated[dict[str, float] | None, Result("pressure in zone {}", Kind.PRESSURE)] = None
    forces: Annotated[dict[str, float], Result("force at level {}", Kind.FORCE)]
    V: Annotated[float, Result("base shear", Kind.FORCE)]
    overturning: Annotated[float, Result("overturning moment", Kind.MOMENT)]
    minimum: Annotated[MinimumWindFigures, Result()]
    roofs: Annotated[dict[str, RoofFigures] | None, Result("roof {}")] = None


ZonePressures = dict[str, dict[Sense, tuple[float, ...]]]
ParapetPressures = dict[str, dict[Literal["windward", "leeward"], tuple[float, ...]]]
_ZONES = Result("zone {}, {} pressure on area {}", Kind.PRESSURE)
_OVERHANG = Result("overhang zone {}, {} pressure on area {}", Kind.PRESSURE)
_PARAPET = Result("parapet zone {}, {} pressure on area {}", Kind.PRESSURE)


class RoofCladdingFigures(Frozen, frozen=True):
    level: Annotated[str, Result("level")]
    a: Annotated[float, Result("zone width a", Kind.LENGTH)]
    zones: Annotated[ZonePressures | None, _ZONES] = None
    overhang: Annotated[ZonePressures | None, _OVERHANG] = None
    parapet: Annotated[ParapetPressures | None, _PARAPET] = None


class CladdingFigures(Frozen, frozen=True, kw_only=True):
    """Each zone has a net pressure for each of the areas. `zones` are the walls' and those of the roof that sets h."""

    a: Annotated[float, Result("zone width a", Kind.LENGTH)]
    areas: Annotated[tuple[float, ...], Result("effective area {}", Kind.AREA)]
    zones: Annotated[ZonePressures, _ZONES]
    overhang: Annotated[ZonePressures | None, _OVERHANG] = None
    parapet: Annotated[ParapetPressures | None, _PARAPET] = None
    roofs: Annotated[dict[str, RoofCladdingFigures], Result("roof {}")] = {}


class LowerCladdingFigures(Frozen, frozen=True):
    """As if the building ended at `level`."""

    level: Annotated[str, Result("top level")]
    cladding: Annotated[CladdingFigures, Result(inline=True)]


class ComponentFigures(Frozen, frozen=True):
    whole: Annotated[CladdingFigures, Result("Cladding", inline=True)]
    lower: Annotated[LowerCladdingFigures | None, Result("Cladding of the lower part")] = None


class WindFigures(Frozen, frozen=True):
    axes: Annotated[dict[Axis, WindAxisFigures], Result("Wind along {}", inline=True)]
    components: Annotated[ComponentFigures | None, Result()] = None


class EquipmentWindFigures(Frozen, frozen=True):
    wind: Annotated[dict[Axis, float], Result("wind force along {}", Kind.FORCE)]
    uplift: Annotated[float, Result("wind uplift", Kind.FORCE)]


class WindResults(Frozen, frozen=True):
    wind: Annotated[WindFigures, Result()]
    equipment: Annotated[dict[str, EquipmentWindFigures] | None, Result("Equipment {}")] = None


class WindResult(Frozen, frozen=True):
    """`cases` load the roofs. `patterns` are alternatives: both senses of every load case, and the minimum load."""

    cases: tuple[LoadCase, ...] = ()
    grade: float = 0
    axes: dict[Axis, AxisForces] = {}
    patterns: tuple[WindPattern, ...] = ()
    components: ComponentZones = ComponentZones()
    on_equipment: tuple[SurfaceLoad, ...] = ()  # each unit's uplift alone; `cases` already have it
    results: WindResults = WindResults(WindFigures({}))


RECORD = WindResult
