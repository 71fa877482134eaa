"""How the hazard steps hand loads to the takedown, and factors to the combinations."""

from typing import Literal

from msgspec import Struct

from calcbook.model import Case, Frozen, MemberLoad, Point, Ring

SELF_WEIGHT = "Self-weight"  # the label of a member's own weight


class SurfaceLoad(Frozen, frozen=True):
    """A downward pressure on plan: `pressure + gradient · (point − origin)`. Loads that overlap add.

    S and R fall on roofs and exposed decks, and W on roofs, but not where the area load states its own pressure;
    other cases fall on all deck. With no region it covers the level, and reaches stated members too.
    """

    level: str
    pressure: float
    region: Ring | None = None
    gradient: Point = (0.0, 0.0)
    origin: Point = (0.0, 0.0)
    label: str = ""


class LoadCase(Frozen, frozen=True):
    """One whole arrangement of a load, such as balanced snow plus the drifts of a west wind.

    Arrangements of one `case` and `family` are alternatives, and a member takes the worst; families add.
    """

    case: Case
    name: str
    surfaces: tuple[SurfaceLoad, ...] = ()
    member_loads: tuple[MemberLoad, ...] = ()
    family: str = "roof"
    sheet: str = ""  # id of the sheet that works it out
    reversible: bool = False
    balanced: bool = False  # the snow that is a companion load, and that partial loading starts from
    stated_only: bool = False  # a uniform stand-in for members that have no location
    rho: float = 1.0  # for E, whose loads are QE
    overstrength: float = 1.0
    axis: str = ""  # the axis that `rho` and `overstrength` belong to
    part_of: str = ""  # it is no alternative, but the share of the case so named that takes these factors instead


class SeismicFactors(Frozen, frozen=True):
    """Ev = `vertical` × D. `rho` is for E that comes with no direction: loads.csv and effects.csv."""

    vertical: float
    rho: float
    overstrength: float
    SDS: float


FloodZone = Literal["coastal", "noncoastal"]


class Channel(Struct, frozen=True, array_like=True, order=True, gc=False):
    """Loads that share a channel may be added: the same case, and the same class or arrangement within it.

    Tributary area travels as case "A", a unit pressure, so that it divides among supports as load does.
    """

    case: Case | Literal["A"]
    family: str = ""
    name: str = ""


class Load(Struct, frozen=True, array_like=True, gc=False):
    """A line load from `at` to `to`, or a point load of `value` where they are equal. Down is positive.

    `source` is the key of the member that delivers it; a load that starts here has a `label` instead.
    `pressure` is the area load behind a line load, where there is just one.
    """

    channel: Channel
    at: float
    to: float
    value: float
    end_value: float = 0
    source: str = ""
    label: str = ""
    pressure: float = 0
    floors: tuple[str, ...] = ()  # the levels that an area comes from
    relieving: bool = False  # what a live-load pattern takes off; never netted against what it adds

    @property
    def is_point(self) -> bool:
        return self.at == self.to

    @property
    def force(self) -> float:
        return self.value if self.at == self.to else (self.value + self.end_value) / 2 * (self.to - self.at)


class Balance(Frozen, frozen=True):
    channel: Channel
    applied: float
    reactions: float
