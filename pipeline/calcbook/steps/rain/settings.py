"""[rain]."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, WithJsonSchema, model_validator

from calcbook.parsing.tables import Area, Length, Table, measured
from calcbook.units import Kind

Rainfall = Annotated[float, measured(Kind.RAINFALL), WithJsonSchema({"type": "string"})]
Flow = Annotated[float, measured(Kind.FLOW), WithJsonSchema({"type": "string"})]


class Rain(Table):
    """Rain load with the primary drains blocked, ASCE 7 Chapter 8."""

    static_head: Length = Field(ge=0)
    """Depth of water up to the inlet of the secondary drain."""
    hydraulic_head: Length | None = Field(default=None, ge=0)
    """Depth above that inlet at the design flow; or give scupper_width or rating."""
    ponding_head: Length | None = Field(default=None, ge=0)
    """Depth from the roof's deflection; required in ASCE 7-22."""
    intensity: Rainfall | None = Field(default=None, gt=0)
    """Design rainfall intensity, such as "3.75 in/h"."""
    area: Area | None = Field(default=None, gt=0)
    """Roof area that one secondary drain serves."""
    scupper_width: Length | None = Field(default=None, gt=0)
    """Width of an open-topped scupper."""
    rating: tuple[tuple[Flow, Length], ...] = ()
    """The drain's flow and head, as rising pairs such as ["180 gal/min", "3 in"]."""

    @model_validator(mode="after")
    def _one_hydraulic_head(self) -> Self:
        if (self.hydraulic_head is not None) + (self.scupper_width is not None) + bool(self.rating) != 1:
            raise ValueError("give exactly one of hydraulic_head, scupper_width and rating")
        if self.hydraulic_head is None and (self.intensity is None or self.area is None):
            raise ValueError("working out the hydraulic head needs intensity and area")
        points = [(0.0, 0.0), *(point for point in self.rating if point != (0, 0))]
        if any(after[0] <= before[0] or after[1] < before[1] for before, after in pairwise(points)):
            raise ValueError("the rating's flows and heads must be positive and rise together")
        return self


TABLES = {"rain": Rain}
