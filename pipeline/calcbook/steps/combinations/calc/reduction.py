"""Each member's own reduction of live load, span by span and class by class."""

from collections import defaultdict
from typing import NamedTuple

from calcbook.formula import Step, step, var
from calcbook.mechanics.grouping import floors_in
from calcbook.mechanics.statics import Beam
from calcbook.model import channels
from calcbook.model.loads import Channel, Load
from calcbook.standards.asce7 import live
from calcbook.steps.combinations.records import LoadedMember, Rules
from calcbook.units import Kind

_SUBSCRIPTS = {"ordinary": "L", "heavy": "Lh", "garage": "Lg"}


class Reduction(NamedTuple):
    factor: Step
    area: float
    kll: float | None = None


class Reductions:
    def __init__(self, loaded: LoadedMember, beam: Beam | None, rules: Rules) -> None:
        self.loaded, self.beam, self.rules = loaded, beam, rules
        self.areas: dict[int, list[Load]] = defaultdict(list)
        for load in loaded.bay_areas or loaded.loads:
            if load.channel.case == "A":
                for span, piece in beam.by_span(load) if beam else [(0, load)]:
                    self.areas[span].append(piece)
        self.found: dict[tuple[int, Channel], Reduction] = {}
        self._element_factors: dict[int, Step] = {}

    @property
    def tributary_area(self) -> float:
        return max(sum(load.force for loads in self.areas.values() for load in loads), 0.0)

    @property
    def live_factor(self) -> float:
        """Of the ordinary class, on the span with the most of it."""
        ordinary = [each for (_, channel), each in self.found.items() if channel.family == "ordinary"]
        return max(ordinary, key=lambda each: (round(each.area, 6), each.factor.value)).factor.value if ordinary else 1

    def factor(self, channel: Channel, span: int) -> float:
        is_roof = channel.case == "Lr" and channel.family == channels.ROOF
        if not self.rules.options.live_reduction or not (is_roof or channel.family in _SUBSCRIPTS):
            return 1.0
        if (span, channel) not in self.found:
            self.found[span, channel] = self._roof(channel, span) if is_roof else self._floor(channel, span)
        return self.found[span, channel].factor.value

    def _floor(self, channel: Channel, span: int) -> Reduction:
        loads = [load for load in self.areas[span] if load.channel.family == channel.family]
        area = max(sum(load.force for load in loads), 0.0)
        floors = len(floors_in(loads)) if area else 0
        symbol = f"f_{_SUBSCRIPTS[channel.family]}"
        edition, kll = self.rules.basis.edition, self._element_factor(span)
        factor = live.floor_factor(edition, channel.family, var("A_T", area, Kind.AREA), kll, floors, symbol)
        return Reduction(factor, area, kll.value)

    def _roof(self, channel: Channel, span: int) -> Reduction:
        area = max(sum(load.force for load in self.areas[span] if load.channel.name == channels.ROOF), 0.0)
        pressure, slope = channels.pressure_and_slope(channel)
        factor = live.roof_factor(self.rules.basis.edition, pressure, var("A_T", area, Kind.AREA), slope, "f_Lr")
        return Reduction(factor, area)

    def _element_factor(self, span: int) -> Step:
        if span not in self._element_factors:
            element = "cantilever" if self.beam and self.beam.is_cantilever(span) else self.loaded.element
            self._element_factors[span] = _element_step(self.loaded, element, self.rules)
        return self._element_factors[span]


def _element_step(loaded: LoadedMember, element: live.Element, rules: Rules) -> Step:
    if loaded.member.kll is not None:
        return step("K_LL", loaded.member.kll, Kind.NUMBER, "Element factor, as stated in the schedule")
    kind = loaded.member.type if element == "other" else element
    slab = " with a cantilever slab" if element.startswith(("edge", "corner")) else ""
    clause = live.ELEMENT_FACTOR.of(rules.basis.edition)
    return step("K_LL", live.ELEMENT_FACTORS[element], Kind.NUMBER, f"Element factor: {kind}{slab}", clause)
