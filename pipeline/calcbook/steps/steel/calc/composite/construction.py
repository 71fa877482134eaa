"""The bare steel under wet concrete, with no shores."""

from functools import cached_property

import numpy as np
from msgspec.structs import replace

from calcbook.mechanics.design.demands import Demands
from calcbook.mechanics.statics import Array
from calcbook.model import Method, channels
from calcbook.model.checks import Check
from calcbook.model.combinations import Combination, CombinationSet, LoadedMember, Rules
from calcbook.model.loads import Load
from calcbook.model.slabs import Ribs
from calcbook.model.subjects import Restraint, Subject
from calcbook.standards.aisc360.editions import E
from calcbook.standards.aisc360.grades import Section
from calcbook.standards.aisc360.shear import shear_strength
from calcbook.standards.asce7.live import partial_snow_patterns
from calcbook.steps.steel.calc.beams.bending import Bending, BendingSearch, stations_for, unbraced_lengths
from calcbook.steps.steel.records import SteelBasis
from calcbook.units import Kind

# The gravity combinations of the finished building, with the wet slab for D and the construction load for L.
_COMBINATIONS: dict[Method, CombinationSet] = {
    "lrfd": CombinationSet(
        (Combination("Wet", (("D", 1.4),), ("D",), None), Combination("Wet", (("D", 1.2), ("L", 1.6)), ("L",), None))
    ),
    "asd": CombinationSet((Combination("Wet", (("D", 1.0), ("L", 1.0)), ("L",), None),)),
}


class Construction:
    def __init__(self, subject: Subject, rules: Rules, steel: SteelBasis, section: Section, ribs: Ribs) -> None:
        pour, loaded = subject.conditions.pour, subject.loaded
        assert pour is not None
        self._steel, self._section = steel, section
        own = (load for load in loaded.loads if load.origin == "self-weight" and not load.source)
        self.stated_loads = _stated_beam_loads(subject) if ribs == "along" else []
        self.carries_columns = any(each.is_column for each in subject.conditions.carries)
        self._dead = [*own, *pour.steel, *pour.wet, *self.stated_loads]
        self.top = _top_flange(subject, ribs)
        bare = LoadedMember(loaded.member, loaded.supports, (*self._dead, *pour.live))
        self._subject = Subject(bare, (), replace(subject.conditions, top=self.top))
        self._lengths = unbraced_lengths(self._subject)
        wet_rules = replace(rules, combinations=_COMBINATIONS, arrangements=(), seismic=None)
        self._demands = Demands(self._subject, wet_rules, partial_snow_patterns, stations_for(self._lengths))

    @cached_property
    def bending(self) -> Bending | None:
        effects = self._demands.effects
        search = BendingSearch(self._steel, self._section, self._lengths, effects.response.stations)
        return search.of_combinations(effects, self._demands.combinations(self._steel.method))

    @cached_property
    def shear(self) -> Check:
        combinations = self._demands.combinations(self._steel.method)
        peaks = {each.name: float(np.maximum(each.greatest["V"], -each.least["V"]).max()) for each in combinations}
        worst = max(peaks, key=peaks.__getitem__)
        capacity = shear_strength(self._steel.edition, self._steel.method, self._section).available.value
        return Check.of(demand=peaks[worst], capacity=capacity, kind=Kind.FORCE, combination=worst)

    @cached_property
    def unit_curve(self) -> Array:
        """EI times the deflection once all the concrete is placed, at `Demands.places`."""
        return np.asarray(self._demands.unit_curves([self._dead])[0][0])

    @property
    def deflection(self) -> float:
        return float(self.unit_curve.max()) / (E.value * self._section.shape.Ix)

    @property
    def dead_moment(self) -> float:
        return dead_moment(self._demands)


def dead_moment(demands: Demands) -> float:
    """The greatest of either sign."""
    effects = demands.effects
    row, columns = effects.rows["D"], effects.response.columns("M")
    return float(max(effects.most[row, columns].max(), -effects.least[row, columns].min()))


def _has_beams(subject: Subject) -> bool:
    """That meet it between its supports."""
    pour = subject.conditions.pour
    return pour is not None and len(pour.framing) > len({support.at for support in subject.loaded.supports})


def _stated_beam_loads(subject: Subject) -> list[Load]:
    """On a girder that the model puts no beams on, dead point loads may stand for them, and so come with the slab."""
    if _has_beams(subject):
        return []
    return [
        load for load in subject.loaded.loads if load.is_point and load.channel == channels.DEAD and not load.source
    ]


def _top_flange(subject: Subject, ribs: Ribs) -> Restraint:
    """Ribs that run along a girder fold up sideways, so only its beams brace it. With none, a statement stands."""
    top, pour = subject.conditions.top, subject.conditions.pour
    if ribs == "across" or not top.held or pour is None:
        return top
    has_beams = _has_beams(subject)
    if top.is_stated and not has_beams:
        return top
    return Restraint("framing" if has_beams else "ends", points=tuple(sorted(pour.framing)))
