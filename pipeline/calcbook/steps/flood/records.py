"""What the flood step leaves: its load cases, the flood zone, and `flood` and `soil` in results.json."""

from typing import Annotated

from calcbook.model import Frozen, Method
from calcbook.model.flotation import FlotationResults
from calcbook.model.loads import FloodZone, LoadCase
from calcbook.model.results import Result
from calcbook.units import Kind


class BasementWallResults(Frozen, frozen=True):
    pressure: Annotated[float, Result("pressure at the foot of the wall", Kind.PRESSURE)]
    force: Annotated[float, Result("force on the wall", Kind.LINE_LOAD)]
    moment: Annotated[float, Result("moment about the foot of the wall", Kind.MOMENT_PER_LENGTH)]


class FloodResults(Frozen, frozen=True):
    """Empty where the flood is free to enter. Only `with_soil` is factored."""

    wall: Annotated[BasementWallResults | None, Result("Flood")] = None
    flotation: Annotated[FlotationResults | None, Result("Flood", inline=True)] = None
    with_soil: Annotated[dict[Method, BasementWallResults] | None, Result("Soil and flood, {}")] = None


class SoilResults(Frozen, frozen=True):
    wall: Annotated[BasementWallResults | None, Result("Soil")] = None
    flotation: Annotated[FlotationResults | None, Result("Groundwater", inline=True)] = None


class FloodAndSoilResults(Frozen, frozen=True):
    flood: Annotated[FloodResults | None, Result()] = None
    soil: Annotated[SoilResults | None, Result()] = None


class FloodRecord(Frozen, frozen=True):
    results: FloodAndSoilResults
    cases: tuple[LoadCase, ...] = ()
    flood_zone: FloodZone | None = None


RECORD = FloodRecord
