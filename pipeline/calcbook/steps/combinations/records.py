"""What the combinations step stores."""

from calcbook.document import Report
from calcbook.model import Basis, Case, Frozen, Member, MemberType, Method, Options, Point, UserCombination
from calcbook.model.load_path import Support
from calcbook.model.loads import Balance, FloodZone, Load, LoadCase, SeismicFactors
from calcbook.standards.asce7.live import Element


class Rules(Frozen, frozen=True):
    """All that the combinations need which is the same for every member."""

    basis: Basis
    options: Options
    arrangements: tuple[LoadCase, ...] = ()
    seismic: SeismicFactors | None = None
    flood_zone: FloodZone | None = None
    tsunami: bool = False
    user: tuple[UserCombination, ...] = ()


class LoadedMember(Frozen, frozen=True):
    """All that one member's results and sheet depend on, but for the rules."""

    member: Member
    supports: tuple[Support, ...] = ()
    loads: tuple[Load, ...] = ()
    element: Element = "other"
    bay_areas: tuple[Load, ...] = ()  # in place of the areas among `loads`, and never passed on
    concentrated: dict[Case, tuple[float, float]] = {}
    effects: tuple[tuple[str, dict[Case, float]], ...] = ()  # from effects.csv, by M, V, P or w
    piers: tuple[tuple[float, float], ...] = ()


class Extreme(Frozen, frozen=True):
    value: float
    combination: str


class Envelope(Frozen, frozen=True):
    max: Extreme
    min: Extreme


class Outcome(Frozen, frozen=True):
    """A member's or a foundation's figures, as schedules and plans list them. Effects are M, V, P or w."""

    key: str  # as in results.json
    member: str  # the member's key; for a foundation, that of the member standing on it
    mark: str
    level: str
    type: MemberType
    start: Point | None
    end: Point | None
    service: dict[Case, dict[str, float]]
    envelopes: dict[Method, dict[str, Envelope]]
    tributary_area: float = 0
    live_factor: float = 1
    section: str = ""
    length: float = 0
    ranges: dict[Case, tuple[float, float]] = {}  # least and greatest service P or w; not for beams
    overstrength: dict[Method, dict[str, Envelope]] = {}

    @property
    def uplift(self) -> bool:
        """Whether any combination lifts a column, wall or foundation."""
        return self.type != "hanger" and any(
            envelope.min.value < -1e-6
            for by_effect in self.envelopes.values()
            for effect, envelope in by_effect.items()
            if effect in ("P", "w")
        )


class Combined(Frozen, frozen=True):
    report: Report
    members: tuple[Outcome, ...] = ()
    foundations: tuple[Outcome, ...] = ()
    rules: Rules | None = None
    loaded: tuple[LoadedMember, ...] = ()  # in the order of `members`
    balances: tuple[Balance, ...] = ()
