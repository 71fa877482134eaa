"""[snow], with its roofs, stated drifts, rooftop units and sliding snow."""

from typing import Literal, Self

from pydantic import Field, model_validator

from calcbook.model.building import Thermal
from calcbook.parsing.tables import Length, Location, Name, Pressure, Table, require_distinct

Terrain = Literal["B", "C", "D", "above tree line", "treeless Alaska"]
RoofExposure = Literal["fully exposed", "partially exposed", "sheltered"]


class Placed(Table):
    """Snow that lies along a line, which may be located so that it reaches the members."""

    name: Name
    """Its name on the sheets and in results.json."""
    level: Name | None = None
    """The level of the roof that it lies on."""
    line: tuple[Location, Location] | None = None
    """The two ends of the edge that it lies against. Without it the load reaches no located member."""
    toward: Location | None = None
    """Any point on the loaded side of the line; needed only where there is roof on both sides."""

    @model_validator(mode="after")
    def _located_whole(self) -> Self:
        if self.line and self.level is None:
            raise ValueError("a line needs the level that it lies on")
        if self.toward and not self.line:
            raise ValueError("toward needs a line")
        return self


class StatedDrift(Placed):
    """A roof step or a parapet that the model does not show."""

    step: Length = Field(gt=0)
    """Height of the wall above the lower roof."""
    upper_length: Length = Field(default=0, ge=0)
    """Length of the upper roof, square to the step. Leave it out for a parapet."""
    lower_length: Length = Field(gt=0)
    """Length of the lower roof, square to the step."""
    gap: Length = Field(default=0, ge=0)
    """Clear distance to the higher roof, where that is a separate structure."""


class StatedSliding(Placed):
    """Snow that slides off a roof that the model does not show."""

    eave_to_ridge: Length = Field(gt=0)
    """Plan distance from the upper roof's eave to its ridge."""
    upper_snow: Pressure | None = Field(default=None, gt=0)
    """The upper roof's flat-roof snow load; by default this building's."""


class RooftopUnit(Table):
    """A projection that snow drifts against. One under [[equipment]] needs no entry here."""

    name: Name
    """Its name on the sheets and in results.json."""
    level: Name
    """The level that it stands on."""
    outline: tuple[Location, ...] = Field(min_length=2)
    """Two opposite corners, or a polygon."""
    height: Length = Field(gt=0)
    """Of its top, above the roof."""
    clearance: Length = Field(default=0, ge=0)
    """Open height between the roof and its underside, supports included."""
    fetch: Length | None = Field(default=None, gt=0)
    """The length of roof lu that feeds its drifts, in place of the one from the outlines."""


class SnowRoof(Table):
    """What one roof has in place of the keys of [snow]. Its thermal factor goes on its area load."""

    name: Name
    """A roof of [[roofs]], or a level for all its roofs."""
    slippery: bool | None = None
    """Whether it is smooth, unobstructed and free to shed its snow."""
    rafters: bool | None = None
    """Whether simply supported prismatic members span from ridge to eave."""
    eave_to_ridge: Length | None = Field(default=None, gt=0)
    """Plan distance W from eave to ridge, in place of the one from its outline."""
    Ce: float | None = Field(default=None, ge=0.5, le=1.5)
    """Its exposure factor; or give exposure."""
    exposure: RoofExposure | None = None
    """How it is exposed to wind."""
    roof_R: float | None = Field(default=None, ge=0)
    """Its thermal resistance in h·ft²·°F/Btu."""
    ventilated: bool | None = None
    """Whether outside air can flow under its surface from eave to ridge."""


class Snow(Table):
    """Snow loads, ASCE 7 Chapter 7."""

    needs_risk_category = True
    needs_ridge = True

    ground: Pressure | None = Field(default=None, ge=0)
    """Ground snow load pg. In ASCE 7-22 it is a strength-level value for the Risk Category."""
    ground_code: Literal["ASCE 7-10", "ASCE 7-16", "ASCE 7-22"] | None = None
    """The edition that pg was taken from; a value from the other side of the 7-22 change is then refused."""
    roof: Pressure | None = Field(default=None, ge=0)
    """A jurisdiction's fixed roof snow load, in place of the computed one. Drifts still need `ground`."""
    reason: str = ""
    """Where the fixed roof snow load comes from; it is printed in the book."""
    Ce: float | None = Field(default=None, ge=0.5, le=1.5)
    """Exposure factor; or give terrain and exposure."""
    terrain: Terrain | None = None
    """Surface roughness around the site."""
    exposure: RoofExposure | None = None
    """How the roof is exposed to wind."""
    Ct: float | None = Field(default=None, ge=0.5, le=1.5)
    """Thermal factor; or give thermal, or in ASCE 7-22 roof_R."""
    thermal: Thermal | None = None
    """Thermal condition of the building."""
    roof_R: float | None = Field(default=None, ge=0)
    """The roof's thermal resistance in h·ft²·°F/Btu, whatever the project's units."""
    ventilated: bool = False
    """Whether outside air can flow under the roof surface from eave to ridge."""
    W2: float | None = Field(default=None, gt=0, le=1)
    """Winter wind parameter, for drifts in ASCE 7-22."""
    slippery: bool = False
    """Whether the sloped roofs are smooth, unobstructed and free to shed their snow."""
    eave_to_ridge: Length | None = Field(default=None, gt=0)
    """Plan distance W from eave to ridge, where the top level has no outline to give it."""
    rafters: bool | None = None
    """Whether simply supported prismatic members span from ridge to eave; by default the members tell."""
    stated_members: Literal["by span", "peak", "balanced"] = "by span"
    """What members with no location take of uneven snow. One whose span fits a gable takes its unbalanced pattern,
    and the rest take the peak pressure; with "peak" all take the peak, and with "balanced" the rest take none."""
    roofs: tuple[SnowRoof, ...] = ()
    drifts: tuple[StatedDrift, ...] = ()
    units: tuple[RooftopUnit, ...] = ()
    sliding: tuple[StatedSliding, ...] = ()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.ground is None and self.roof is None:
            raise ValueError("give the ground snow load as ground, or a fixed roof snow load as roof")
        for entries in (self.roofs, self.drifts, self.units, self.sliding):
            require_distinct([entry.name for entry in entries])
        return self


TABLES = {"snow": Snow}
