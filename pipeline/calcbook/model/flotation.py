"""The check of a building against flotation: its factors, its working and its results."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

from calcbook.formula import Expr, Ref, Step
from calcbook.model.basis import Frozen, Method
from calcbook.model.loads import SurfaceLoad
from calcbook.model.results import Result
from calcbook.units import Kind


class WaterFactors(NamedTuple):
    """One combination's factors on the water and on the dead load that holds it down."""

    method: Method
    water: float
    dead: float
    clause: Ref


class FlotationResults(Frozen, frozen=True):
    uplift: Annotated[float | None, Result("uplift pressure", Kind.PRESSURE)] = None
    buoyancy: Annotated[float | None, Result("buoyancy", Kind.FORCE)] = None
    net_uplift: Annotated[dict[Method, float] | None, Result("net uplift, {}", Kind.FORCE)] = None
    floats: Annotated[bool | None, Result("floats")] = None


@dataclass(frozen=True)
class Flotation:
    """A positive `net` uplift needs anchors."""

    water: Expr  # its unit weight
    head: Expr  # its height above grade
    pressures: list[Step]  # under each wet face, from the bottom up
    under_raised_floor: Step | None  # loads that floor's members, and adds nothing to `force`
    force: Step | None  # None where no area is known
    net: dict[Method, Step]  # empty where no force or no weight is known
    surfaces: tuple[SurfaceLoad, ...]
    unweighed_slabs: list[str]  # they displace water, but are not in the dead load
    stated_area_is_short: bool  # it leaves out a wet floor, and gives less buoyancy than the outlines do
    slab_thickness: float

    @property
    def floats(self) -> bool:
        return any(uplift.value > 0 for uplift in self.net.values())

    @property
    def results(self) -> FlotationResults:
        return FlotationResults(
            uplift=self.pressures[0].value if self.pressures else None,
            buoyancy=None if self.force is None else self.force.value,
            net_uplift={method: uplift.value for method, uplift in self.net.items()} or None,
            floats=self.floats if self.net else None,
        )
