"""The [wind] table."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    StringConstraints,
    ValidationInfo,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from calcbook.model import Axis
from calcbook.parsing.tables import Area, Length, Pressure, Table, Volume, WindSpeed, is_stored
from calcbook.units import Kind

WindMethod = Literal["directional", "envelope", "simplified"]
Reason = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Factor = Annotated[float, Field(gt=0, strict=True)]
Opening = Annotated[Area, Field(ge=0)]


def _read_frequency(value: Any, info: ValidationInfo) -> Any:
    if is_stored(info):
        return value
    if str(value).strip().lower() == "model":
        return "model"
    from calcbook.parsing.quantities import parse_quantity

    if (frequency := parse_quantity(str(value), Kind.FREQUENCY)) <= 0:
        raise ValueError("A frequency must be greater than zero")
    return frequency


NaturalFrequency = Annotated[
    float | Literal["model"], BeforeValidator(_read_frequency), WithJsonSchema({"type": "string"})
]


class Topography(Table):
    """A hill, ridge or escarpment that speeds the wind up."""

    shape: Literal["hill", "ridge", "escarpment"]
    """The kind of feature."""
    H: Annotated[Length, Field(gt=0)]
    """Height of the feature above the upwind terrain."""
    Lh: Annotated[Length, Field(gt=0)]
    """Distance upwind from the crest to where the ground is half as high."""
    x: Length
    """Distance from the crest to the building, positive downwind."""


class Openings(Table):
    """The area of openings in each face, from which the enclosure is classified. North is +y."""

    west: Opening = 0
    """The open area in the west wall."""
    east: Opening = 0
    """The open area in the east wall."""
    south: Opening = 0
    """The open area in the south wall."""
    north: Opening = 0
    """The open area in the north wall."""
    roof: Opening = 0
    """The open area in the roof."""
    volume: Annotated[Volume, Field(gt=0)] | None = None
    """The one undivided volume of a partially enclosed building, which reduces its internal pressure."""


class WindAxis(Table):
    """What differs for wind along one axis."""

    frequency: NaturalFrequency | None = None
    """Fundamental natural frequency, or "model" for the frames' own. Under 1 Hz the building is flexible."""
    structure: Literal["steel moment frame", "concrete moment frame", "other"] | None = None
    """Gives the standard's approximate frequency, in place of a stated one."""
    damping: Annotated[float, Field(gt=0, le=0.2, strict=True)] | None = None
    """Fraction of critical damping, such as 0.01."""
    eccentricity: Annotated[Length, Field(ge=0)] | None = None
    """Distance across the wind from the shear center to the mass center of a flexible building."""
    profile: tuple[tuple[Length, Annotated[Pressure, Field(ge=0)]], ...] | None = None
    """Stated net pressure as [height above grade, pressure] pairs, linear between them."""

    @field_validator("profile")
    @classmethod
    def _rises(cls, profile: tuple[tuple[float, float], ...] | None) -> tuple[tuple[float, float], ...] | None:
        if profile is not None and not profile:
            raise ValueError('a profile needs points, such as [["0 ft", "13 psf"], ["60 ft", "20 psf"]]')
        if any(upper[0] < lower[0] for lower, upper in pairwise(profile or ())):
            raise ValueError("the heights of a profile must rise; repeat a height to make a step")
        return profile

    @model_validator(mode="after")
    def _one_frequency(self) -> Self:
        if self.frequency is not None and self.structure is not None:
            raise ValueError("give frequency or structure, not both")
        return self


class WindOverrides(Table):
    """Each key sets one limit of a procedure aside. Its value is the engineer's reason, which the book prints."""

    low_rise: Reason | None = None
    """Use the envelope or simplified method on a building that is not low-rise."""
    simplified: Reason | None = None
    """Use the simplified method outside its other conditions."""
    frequency: Reason | None = None
    """Use the approximate frequency outside its limits."""
    topography: Reason | None = None
    """Apply the topographic factor to a feature that is too low or too gentle to need it."""
    open_building: Reason | None = None
    """Why an open building's sides may be loaded as if clad. They are so loaded, with a warning, in any case."""


class Wind(Table):
    """Wind on the main wind force resisting system, the roof, and components and cladding."""

    needs_ridge = True

    speed: Annotated[WindSpeed, Field(gt=0)] | None = None
    """Basic wind speed for the project's risk category."""
    exposure: Literal["B", "C", "D"] | None = None
    """The exposure category, for every direction. It is needed with a speed."""
    enclosure: Literal["enclosed", "partially enclosed", "partially open", "open"] | None = None
    """Or give [wind.openings]. With neither, the building is taken as enclosed, with a warning."""
    flow: Literal["clear", "obstructed"] | None = None
    """Under free roofs that stand clear of walls: obstructed if over half is blocked. Both, unless stated."""
    method: WindMethod = "directional"
    """The procedure for the main wind force resisting system."""
    Kd: Annotated[Factor, Field(ge=0.85, le=1)] | None = None
    """Directionality factor; 0.85 unless stated."""
    Kzt: Annotated[Factor, Field(ge=1)] | None = None
    """Topographic factor at every height; 1 unless stated or given by [wind.topography]."""
    Ke: Annotated[Factor, Field(ge=0.5, le=1.1)] | None = None
    """Ground elevation factor; 1 unless stated or given by ground_elevation."""
    ground_elevation: Length | None = None
    """Height of the site above sea level."""
    G: Factor | Literal["calculated"] | None = None
    """Gust-effect factor: 0.85 unless stated, "calculated" by the rigid formula, or the building is flexible."""
    importance: Factor | None = None
    """A multiplier on the velocity pressure, as older practice had."""
    torsion_exempt: Reason | None = None
    """Why the torsional load cases do not apply."""
    effective_areas: Annotated[tuple[Annotated[Area, Field(gt=0)], ...], Field(min_length=1, max_length=8)] | None = (
        None
    )
    """The areas at which components and cladding pressures are tabulated."""
    topography: Topography | None = None
    openings: Openings | None = None
    x: WindAxis | None = None
    y: WindAxis | None = None
    override: WindOverrides | None = None

    @property
    def reasons(self) -> WindOverrides:
        return self.override or WindOverrides()

    def along(self, axis: Axis) -> WindAxis:
        return (self.x if axis == "x" else self.y) or WindAxis()

    @model_validator(mode="after")
    def _one_source_each(self) -> Self:
        for stated, source in (("Kzt", "topography"), ("Ke", "ground_elevation"), ("enclosure", "openings")):
            if getattr(self, stated) is not None and getattr(self, source) is not None:
                raise ValueError(f"give {stated} or {source}, not both")
        return self


TABLES = {"wind": Wind}
