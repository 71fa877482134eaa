"""Chapter 4: the channels of a roof's live load and area, which depend on whether that load can be reduced."""

from calcbook.model import AreaLoad, channels
from calcbook.model.loads import Channel
from calcbook.standards.asce7.live import is_reducible_roof_load


def roof_live_channel(pressure: float, slope: float) -> Channel:
    return channels.reducible_roof_live(pressure, slope) if is_reducible_roof_load(pressure) else channels.stated("Lr")


def area_channel(load: AreaLoad) -> Channel:
    return channels.tributary_area(load, is_roof_area=bool(load.roof_live and is_reducible_roof_load(load.roof_live)))
