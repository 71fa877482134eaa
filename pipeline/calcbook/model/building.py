"""Levels, their zones and area loads, and the roof."""

from typing import Literal

from calcbook.model.basis import Axis, Frozen, Ring

Deck = float | Literal["two-way"]  # degrees from x of the direction that it spans
LiveClass = Literal["ordinary", "heavy", "garage", "assembly"]


class Layer(Frozen, frozen=True):
    """One line of a dead load. `source` is what was typed, or the entry of the material table."""

    name: str
    pressure: float
    source: str = ""


class AreaLoad(Frozen, frozen=True):
    """`snow`, `rain`, `wind_up` and `wind_down` are stated magnitudes, which stand in for computed ones."""

    name: str
    layers: tuple[Layer, ...] = ()
    live: float = 0
    live_class: LiveClass = "ordinary"
    occupancy: str = ""
    concentrated: float = 0
    partitions: float = 0
    storage: bool = False
    exposed: bool = False
    roof_live: float | None = None
    snow: float | None = None
    rain: float | None = None
    wind_up: float | None = None
    wind_down: float | None = None
    lacks_worker: bool = False  # a roof with no concentrated load, not even a stated zero

    @property
    def dead(self) -> float:
        return sum(layer.pressure for layer in self.layers)

    @property
    def is_roof(self) -> bool:
        return self.roof_live is not None

    @property
    def takes_weather(self) -> bool:
        return self.is_roof or self.exposed


class Zone(Frozen, frozen=True):
    """Replaces the level's load, deck or both inside its outline. Zones of one level do not overlap."""

    outline: Ring
    load: str | None = None
    deck: Deck | None = None
    opening: bool = False
    name: str = ""


class Level(Frozen, frozen=True):
    """`outline` has a ring for each separate area, without the overhang; it is empty if nothing gives one."""

    name: str
    elevation: float
    load: str | None = None
    deck: Deck | None = None
    outline: tuple[Ring, ...] = ()
    overhang: float = 0
    parapet: float = 0
    cladding: float = 0
    diaphragm: Literal["rigid", "flexible"] = "rigid"
    in_ranges: bool = True
    seismic_weight: float | None = None
    zones: tuple[Zone, ...] = ()


class Roof(Frozen, frozen=True):
    """The top level is its eave. A monoslope's `ridge` is the axis of its eaves, and it rises toward +x or +y."""

    shape: Literal["flat", "gable", "hip", "monoslope"] = "flat"
    slope: float = 0
    ridge: Axis = "x"


class Building(Frozen, frozen=True):
    levels: tuple[Level, ...] = ()  # bottom to top
    loads: dict[str, AreaLoad] = {}
    grids_x: dict[str, float] = {}
    grids_y: dict[str, float] = {}
    roof: Roof = Roof()
    grade: float = 0

    def level(self, name: str) -> Level:
        return next(level for level in self.levels if level.name == name)

    def slope_at(self, level: Level) -> float:
        return self.roof.slope if level.name == self.levels[-1].name else 0.0
