"""A demand set against a capacity."""

import math
from typing import Annotated

from calcbook.errors import CalculationError
from calcbook.model.basis import Frozen
from calcbook.model.results import KIND_OF_REST, Result
from calcbook.units import Kind


class Check(Frozen, frozen=True):
    """Made by `Check.of`. Demand and capacity are magnitudes of one `kind`; a ratio alone has a capacity of 1."""

    kind: Annotated[Kind, KIND_OF_REST]
    demand: Annotated[float, Result("demand")]
    capacity: Annotated[float, Result("capacity")]
    ratio: Annotated[float, Result("ratio", Kind.NUMBER)]
    combination: Annotated[str, Result("combination")]

    @classmethod
    def of(cls, *, demand: float, capacity: float, kind: Kind, combination: str) -> "Check":
        return cls(kind, demand, capacity, demand / capacity if capacity else math.inf, combination)

    def __post_init__(self) -> None:
        # A signed demand, or a capacity that is negative or endless, would give a ratio that passes.
        if not (0 <= self.demand < math.inf and 0 < self.capacity < math.inf):
            raise CalculationError(
                f"A demand of {self.demand} cannot be checked against a capacity of {self.capacity}."
            )
        if self.ratio != self.demand / self.capacity:
            raise CalculationError(f"The ratio {self.ratio} is not that of its demand and capacity.")

    @property
    def passes(self) -> bool:
        return self.ratio <= 1
