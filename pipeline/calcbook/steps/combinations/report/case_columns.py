"""The short heading that each channel of load has in a member's tables, and the legend that explains them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from copy import copy

from calcbook.document import Block, Link, Part, Symbol, Text, Value
from calcbook.model import Method, channels
from calcbook.model.combinations import METHODS, printed, sense_of
from calcbook.model.load_cases import CASES, LATERAL, PATTERNED
from calcbook.model.loads import Channel, Load
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.report.acting import acting_groups, effect_at
from calcbook.steps.combinations.report.governing import figures_of_note, peak_of
from calcbook.steps.combinations.report.load_rows import Key, key_of
from calcbook.units import Kind, System

AREA = "A"
_SLIVER, _TRIFLE = 0.02, 0.002  # shares too small for a column: of a secondary load, and of any
_ORDER: dict[str, int] = {case: place for place, case in enumerate(CASES)}
_LIVE_NAMES = {"ordinary": "L_o", "heavy": "L_h", "garage": "L_g", "assembly": "L_a"}
_COMPONENTS = {channels.COMPONENT_UP: "W_up", channels.COMPONENT_DOWN: "W_down"}
_MEANINGS = {
    "D_c": "collateral, counted only where it makes an effect worse",
    "L_h": "heavy",
    "L_g": "garage",
    "L_a": "assembly",
    "L_p": "partitions",
    "L_s": "stated, not reduced",
    "Lr_s": "stated, not reduced",
    "S_Δ": "change by partial loading",
}


class CaseColumns:
    """The heading of each channel's column. Of a hazard's many arrangements, only those that govern get one.

    A brief sheet lists each gravity case, and of the rest only what acts in its working by the method `brief`.
    """

    def __init__(self, analyses: Sequence[Analysis], brief: Method | None = None) -> None:
        self.system: System = analyses[0].rules.basis.units
        self.arrangements = {channels.of_case(case): case for case in analyses[0].rules.arrangements}
        loads = [load for analysis in analyses for load in analysis.loaded.all_loads if not load.channel.is_area]
        present = set(map(key_of, loads))
        if brief:
            self._omitted = present - self._in_brief(analyses[-1], brief, _sizes(loads))
        else:
            governing = {channel for analysis in analyses for channel in _governing_channels(analysis)}
            self._omitted = {key for key in present if key[0] in self.arrangements and key[0] not in governing}
            if slivers := _slivers(_sizes(loads)):
                self._omitted |= slivers - {key for method in METHODS for key in _acting_keys(analyses[-1], method)}
        kept = sorted(
            {channel for channel, _ in present - self._omitted},
            key=lambda each: (_ORDER[each.case], each != channels.floor_live("ordinary"), each),
        )
        numbered = [each for each in kept if each not in _COMPONENTS]
        counts, seen = Counter(each.case for each in numbered if each != channels.PARTIAL_SNOW), Counter[str]()
        self.titles: dict[Channel, str] = {}
        for channel in numbered:
            seen[channel.case] += channel != channels.PARTIAL_SNOW
            self.titles[channel] = _title(channel, seen[channel.case] if counts[channel.case] > 1 else 0)
        self.titles |= {each: title for each, title in _COMPONENTS.items() if each in kept}
        if len(roofs := sorted({roof for each in kept if (roof := each.roof_live)})) > 1:
            self.titles |= {each: f"Lr_{roofs.index(each.roof_live) + 1}" for each in kept if each.roof_live}

    def _in_brief(self, analysis: Analysis, method: Method, sizes: dict[Key, float]) -> set[Key]:
        """A check of deflection, or of wood by duration of load, may take a gravity case that governs nothing here."""
        main = {key for key in sizes if not _is_secondary(key)}
        kept = {key for key in main if key[0] not in self.arrangements and key[0] not in _COMPONENTS}
        kept |= (governing := _acting_keys(analysis, method))
        for case in CASES:
            if case in analysis.rows and case not in LATERAL and all(key[0].case != case for key in kept & main):
                peak = analysis.service_peak(case, analysis.response.effects[0])
                acting = analysis.loading.acting(case, analysis.response, peak.column, peak.sign)
                kept |= {(analysis.loading.groups[index].channel, False) for each in acting for index in each.always}
        least = _TRIFLE * max((size for key, size in sizes.items() if key[0].case not in LATERAL), default=0)
        return governing | {key for key in kept if key[0] == channels.DEAD or sizes.get(key, 0) > least}

    @property
    def plain(self) -> set[str]:
        """The arrangements that an equation need not name: its case has no other column, or its sign tells."""
        main = [channel for channel in self.titles if channel != channels.PARTIAL_SNOW]
        return {
            each.name
            for each in main
            for family in [[other for other in main if (other.case, other.family) == (each.case, each.family)]]
            if len(family) == 1 or all(other in _COMPONENTS for other in family)
        }

    def of_reactions(self, reactions: Iterable[Load]) -> "CaseColumns":
        """A relief that is a sliver among the loads may be a real uplift among the reactions."""
        columns = copy(self)
        columns.titles = {**self.titles, channels.PARTIAL_SNOW: _title(channels.PARTIAL_SNOW, 0)}
        columns._omitted = _slivers(_sizes(load for load in reactions if load.channel in columns.titles))
        return columns

    def title(self, load: Load) -> str | None:
        return self.title_of(key_of(load))

    def title_of(self, key: Key) -> str | None:
        channel, relieving = key
        if channel.is_area:
            return AREA
        title = None if key in self._omitted else self.titles.get(channel)
        return f"{title}{'' if '_' in title else '_'}−" if title and relieving else title

    def order(self, titles: Iterable[str]) -> list[str]:
        known = [AREA, *(self.titles[each] for each in sorted(self.titles, key=lambda each: _ORDER[each.case]))]
        return sorted(set(titles), key=lambda title: (known.index(title.removesuffix("−").rstrip("_")), title))

    def legend(self, loads: Iterable[Load]) -> list[Block]:
        entries: dict[str, tuple[Part, ...]] = {}
        for channel, title in self.titles.items():
            arrangement = self.arrangements.get(channel)
            if title in _MEANINGS:
                entries[title] = (_MEANINGS[title],)
            elif (roof := channel.roof_live) and title != "Lr_o":
                slope = (" on a slope of ", Value(roof.slope, Kind.ANGLE)) if roof.slope else (" on a flat roof",)
                entries[title] = (Value(roof.pressure, Kind.PRESSURE), *slope)
            elif arrangement and arrangement.sheet:
                entries[title] = (Link(arrangement.sheet, channel.name + " (±)" * arrangement.reversible),)
            elif (
                channel.case not in ("D", *PATTERNED) and channel not in _COMPONENTS and (channel.name or "_" in title)
            ):
                entries[title] = (channel.name or "stated",)
        parts: list[Part] = [part for title, text in entries.items() for part in (Symbol(title), ": ", *text, ". ")]
        if any(load.relieving and self.title(load) for load in loads):
            parts.append("A subscript − marks a relief, counted only where it makes an effect worse. ")
        if self._omitted:
            parts.append("Loads that govern nothing are not listed.")
        return [Text(tuple(parts), "note")] if parts else []


def _title(channel: Channel, number: int) -> str:
    if channel == channels.PARTIAL_SNOW:
        return "S_Δ"
    if channel.case == "D":
        return "D_c" if channel == channels.COLLATERAL else "D"
    if channel.case == "L":
        return "L_p" if channel.family == channels.PARTITIONS else _LIVE_NAMES.get(channel.live_class, "L_s")
    if channel.case == "Lr":
        return "Lr_o" if channel.family == channels.ROOF else "Lr_s"
    return f"{printed(channel.case)}_{number}" if number else printed(channel.case)


def _is_secondary(key: Key) -> bool:
    """A relief, or a change by partial loading."""
    return key[1] or key[0] == channels.PARTIAL_SNOW


def _sizes(loads: Iterable[Load]) -> dict[Key, float]:
    sizes: dict[Key, float] = defaultdict(float)
    for load in loads:
        sizes[key_of(load)] += abs(load.force)
    return dict(sizes)


def _slivers(sizes: dict[Key, float]) -> set[Key]:
    """Those that are secondary, and very small beside the largest of their case."""
    return {
        key
        for key, size in sizes.items()
        if _is_secondary(key) and size < _SLIVER * max(sizes[other] for other in sizes if other[0].case == key[0].case)
    }


def _acting_keys(analysis: Analysis, method: Method) -> set[Key]:
    """Those whose share of a governing figure is worth a column."""
    keys = set()
    for figure in figures_of_note(analysis, method):
        peak, shares = peak_of(analysis, method, figure), defaultdict[Key, float](float)
        for each in acting_groups(analysis, method, peak):
            shares[each.group.channel, each.group.relieving] += effect_at(analysis, each, peak)
        largest = max(map(abs, shares.values()), default=0)
        keys |= {key for key in shares if abs(shares[key]) > largest * (_SLIVER if _is_secondary(key) else _TRIFLE)}
    return keys


def _governing_channels(analysis: Analysis) -> set[Channel]:
    loading, wanted = analysis.loading, set()
    for effect in analysis.response.effects:
        peaks = [analysis.service_peak(case, effect) for case in CASES if case in analysis.rows]
        wanted |= {(list(analysis.rows)[peak.row], peak.column, peak.sign) for peak in peaks}
        for factored in analysis.combined.values():
            for peak in analysis.peaks(factored, effect):
                factors = factored.factors.combinations[peak.row].factors
                wanted |= {(load, peak.column, peak.sign * sense_of(load, factor)) for load, factor in factors}
    acting = (
        each
        for load, column, sign in wanted
        if load not in ("D", "Ev", *PATTERNED)
        for each in loading.acting(load, analysis.response, column, sign)
    )
    named = {loading.groups[index].channel for each in acting for index in (*each.always, *each.where_worse)}
    return (named - {channels.PARTIAL_SNOW}) | analysis.rules.balanced_snow
