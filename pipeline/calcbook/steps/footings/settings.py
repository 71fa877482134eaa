"""[footings] and its [[footings.types]]."""

import re
from typing import Annotated, Any, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, model_validator

from calcbook.parsing.tables import Length, Name, Pressure, Table, UnitWeight, require_distinct
from calcbook.standards.aci318.bars import BARS, Bar
from calcbook.standards.aci318.editions import GREATEST_YIELD, LEAST_STRENGTH, ConcreteEdition
from calcbook.units import INCH, KSI, PSI, Kind

_BARS = re.compile(
    r"(?:\(?(?P<count>\d{1,3})\)?\s*[-x×]?\s*)?(?:(?:#|no\.?)\s*(?P<number>\d+)|[Ød]\s*(?P<metric>\d+))"
    r"(?:\s*(?:@|at)\s*(?P<spacing>.+?)(?:\s*o\.?c\.?)?)?(?:\s*(?:each way|e\.?w\.?))?",
    re.IGNORECASE,
)
_EDITIONS: dict[str, ConcreteEdition] = {"ACI 318-14": "318-14", "ACI 318-19": "318-19"}
_THICKEST, _WIDEST = 15.0, 200.0  # ft: more is a slip of the unit


class Bars(NamedTuple):
    """One layer, by its `count` or by its `spacing`."""

    bar: Bar
    count_across: int = 0
    spacing: float = 0

    def area(self, width: float) -> float:
        return self.bar.area * (self.count_across or width / self.spacing)


def bars_of(text: str | None) -> Bars | None:
    """None for plain concrete."""
    from calcbook.parsing.quantities import parse_quantity

    if text is None or text.strip().lower() in ("none", "plain"):
        return None
    found = _BARS.fullmatch(text.strip())
    if not found or bool(int(found["count"] or 0)) == bool(found["spacing"]):
        raise ValueError('Give bars by count, as "9 #8" or "9 Ø25"; by spacing, as "#7 @ 10 in"; or "none"')
    name = f"#{found['number']}" if found["number"] else f"Ø{found['metric']}"
    if name not in BARS:
        raise ValueError(f"There is no bar {name}. Use one of {', '.join(BARS)}")
    if found["count"]:
        return Bars(BARS[name], int(found["count"]))
    if (spacing := parse_quantity(found["spacing"], Kind.LENGTH)) <= 0:
        raise ValueError("The spacing of bars must be greater than zero")
    return Bars(BARS[name], spacing=spacing)


def _readable(text: str) -> str:
    bars_of(text)
    return text


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _as_pair(value: Any) -> Any:
    values = _as_list(value)
    if len(values) not in (1, 2):
        raise ValueError("Give one value, or two: along x and along y")
    return [values[0], values[-1]]


def _one_or_list(**limits: int) -> WithJsonSchema:
    """What an editor should accept, where one text may stand for a list."""
    return WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}, "minItems": 1, **limits})


def _known_code(text: str) -> str:
    name = "ACI " + text.upper().removeprefix("ACI").strip()
    if name not in _EDITIONS:
        raise ValueError(f"The code must be {' or '.join(_EDITIONS)}")
    return name


BarsText = Annotated[str, AfterValidator(_readable)]


class FootingType(Table):
    """A pad or a strip, which is checked as it is stated."""

    name: Name
    """Its mark in the schedule and on the plan."""
    under: Annotated[tuple[Name, ...], BeforeValidator(_as_list), _one_or_list()] = Field(min_length=1)
    """Marks of the columns, posts or walls that stand on it. * and ? are wildcards."""
    size: Annotated[tuple[Length, Length], BeforeValidator(_as_pair), _one_or_list(maxItems=2)] | None = None
    """A pad's sides, along x and along y."""
    width: Length | None = Field(default=None, gt=0)
    """A strip's width."""
    thickness: Length = Field(gt=0)
    """From its top to the soil."""
    bars: Annotated[tuple[BarsText, BarsText], BeforeValidator(_as_pair), _one_or_list(maxItems=2)]
    """At the bottom: "9 #8" each way, or a pair along x and y; "#7 @ 10 in" across a strip; or "none"."""
    long_bars: BarsText | None = None
    """Along the bottom of a strip, such as "2 #4"."""
    top_bars: BarsText | None = None
    """Each way at the top of a pad, or along the top of a strip."""
    hooks: bool = False
    """Whether the bars end in standard hooks."""
    beyond: Length = Field(default=0, ge=0)
    """How far a strip runs on past each end of its wall."""

    @model_validator(mode="after")
    def _is_pad_or_strip(self) -> Self:
        sides = self.size or (self.width or 0,)
        if (self.size is None) == (self.width is None):
            raise ValueError("Give size for a pad, or width for a strip")
        if min(sides) < 4 * INCH or max(sides) > _WIDEST or not 4 * INCH <= self.thickness <= _THICKEST:
            raise ValueError("A footing's sides run from 4 in to 200 ft, and its thickness from 4 in to 15 ft")
        if self.size and (self.long_bars or self.beyond):
            raise ValueError("Only a strip takes long_bars and beyond")
        first, second = map(bars_of, self.bars)
        if (first is None) != (second is None):
            raise ValueError("A pad has bars both ways, or none")
        if self.width and (first != second or (first and first.count_across and self.long_bars)):
            raise ValueError('Give the bars across a strip by one spacing, as "#7 @ 10 in"')
        return self


class Footings(Table):
    """Checks and sizes pads and strips, to ACI 318. It needs `bearing` under [soil]."""

    code: Annotated[str, AfterValidator(_known_code)] = "ACI 318-19"
    """Either "ACI 318-19" or "ACI 318-14"."""
    fc: Pressure = 2500 * PSI
    """Strength of the concrete. Default: 2500 psi, the minimum that the code allows."""
    fy: Pressure = 60 * KSI
    """Yield strength of the bars. Default: 60 ksi."""
    density: UnitWeight = Field(default=150, ge=135, le=165)
    """Of the concrete, which is normalweight. Default: 150 pcf."""
    soil_over: Length = Field(default=0, ge=0)
    """Depth of the soil and slab that lie on the footings. Default: none."""
    soil_weight: UnitWeight | None = Field(default=None, gt=62.4, le=165)
    """Of that soil. Default: unit_weight under [soil], or else 110 pcf."""
    surcharge: Pressure = Field(default=0, ge=0)
    """Load on the ground over the footings. It adds to the soil pressure, and holds nothing down."""
    restrained: bool = False
    """Whether a slab or tie beams take the base shear at the footings' tops, so that none slides by itself."""
    types: tuple[FootingType, ...] = ()
    """Footings that are stated. A foundation with no type is sized."""

    @property
    def edition(self) -> ConcreteEdition:
        return _EDITIONS[self.code]

    @model_validator(mode="after")
    def _is_within_the_code(self) -> Self:
        require_distinct([each.name for each in self.types])
        if not 0.98 * LEAST_STRENGTH <= self.fc <= 15_000 * PSI * (1 + 1e-9):
            raise ValueError("fc must be from 2500 psi (17 MPa) to 15000 psi")
        if not 39 * KSI <= self.fy <= GREATEST_YIELD * (1 + 1e-9):
            raise ValueError("fy must be from 40 ksi (280 MPa) to 80 ksi (550 MPa)")
        return self


TABLES = {"footings": Footings}
