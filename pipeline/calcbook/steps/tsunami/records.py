"""What the tsunami step leaves: its load cases, and `tsunami` in results.json."""

from typing import Annotated

from calcbook.model import Frozen
from calcbook.model.flotation import FlotationResults
from calcbook.model.loads import LoadCase
from calcbook.model.results import Result
from calcbook.units import Kind


class DragForces(Frozen, frozen=True):
    """`forces` sum to `drag`. The first is the share that goes straight to the ground."""

    drag: Annotated[float, Result("drag", Kind.FORCE)]
    forces: Annotated[dict[str, float], Result("drag at level {}", Kind.FORCE)]


class DragResults(Frozen, frozen=True):
    case1: Annotated[DragForces, Result("load case 1")]
    case2: Annotated[DragForces, Result("load case 2")]
    case3: Annotated[DragForces, Result("load case 3")]


class ComponentDragResults(Frozen, frozen=True):
    case2: Annotated[float, Result("load case 2", Kind.FORCE)]
    case3: Annotated[float, Result("load case 3", Kind.FORCE)]


class TsunamiWallResults(Frozen, frozen=True):
    force: Annotated[float, Result(kind=Kind.FORCE)]


class RetainedWaterResults(Frozen, frozen=True):
    pressure: Annotated[float, Result(kind=Kind.PRESSURE)]


class ObjectResults(Frozen, frozen=True):
    """With no stated weight, only `buoyancy`."""

    buoyancy: Annotated[float, Result("buoyancy", Kind.FORCE)]
    net_uplift: Annotated[float | None, Result("net uplift", Kind.FORCE)] = None
    floats: Annotated[bool | None, Result("floats")] = None


class TsunamiLoads(Frozen, frozen=True):
    """With no inundation depth, only `objects`. With a stated width, no `x` or `y`."""

    debris: Annotated[float | None, Result("debris impact", Kind.FORCE)] = None
    wider_face: Annotated[DragResults | None, Result(inline=True)] = None
    x: Annotated[DragResults | None, Result("along x")] = None
    y: Annotated[DragResults | None, Result("along y")] = None
    components: Annotated[dict[str, ComponentDragResults] | None, Result("drag on {}")] = None
    walls: Annotated[dict[str, TsunamiWallResults] | None, Result("force on {}")] = None
    retained: Annotated[dict[str, RetainedWaterResults] | None, Result("water retained on level {}")] = None
    objects: Annotated[dict[str, ObjectResults] | None, Result("{}")] = None
    flotation: Annotated[FlotationResults | None, Result(inline=True)] = None


class TsunamiResults(Frozen, frozen=True):
    tsunami: Annotated[TsunamiLoads, Result("Tsunami")]


class TsunamiRecord(Frozen, frozen=True):
    results: TsunamiResults
    cases: tuple[LoadCase, ...] = ()


RECORD = TsunamiRecord
