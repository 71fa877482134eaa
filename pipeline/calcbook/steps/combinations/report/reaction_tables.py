"""What a member hands to its supports: by load case, and factored, with any uplift."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from calcbook.document import Block, Cell, Column, Part, Rich, Symbol, Table
from calcbook.formula import Step, step, var
from calcbook.mechanics.envelopes.arrangements import ArrangedLoads
from calcbook.mechanics.envelopes.member import MemberEffects, Peak
from calcbook.mechanics.envelopes.response import Group, Response
from calcbook.mechanics.statics import Array
from calcbook.model import Method
from calcbook.model.agreement import confirmed
from calcbook.model.channels import COMPONENT_UP
from calcbook.model.combinations import METHODS, printed, sense_of
from calcbook.model.load_cases import CASES, PERMANENT
from calcbook.model.load_path import Support
from calcbook.model.loads import Channel, Load
from calcbook.model.plan.places import length_text
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.calc.loaded import passed_on
from calcbook.steps.combinations.calc.reactions import Reactions
from calcbook.steps.combinations.calc.results import fixing_moments
from calcbook.steps.combinations.report.case_columns import CaseColumns
from calcbook.steps.combinations.report.governing import SUBSCRIPTS, factored_sum, place_text
from calcbook.steps.combinations.report.load_rows import key_of
from calcbook.steps.combinations.report.load_tables import Entry, case_table, destination, summed
from calcbook.units import Kind

_HEELS = "Factored reactions at the heels, with the rafters' own and their component wind"
_SLIVER = 5e-3  # of the largest reaction


def reactions_table(analysis: Analysis, cases: CaseColumns) -> list[Block]:
    """A column for each of the load table's."""
    loaded = analysis.loaded
    by_support: dict[tuple[float, str], list[Load]] = defaultdict(list)
    for support, load in passed_on(replace(loaded, loads=loaded.all_loads), analysis.rules.balanced_snow):
        by_support[support.at, support.carrier].append(load)
    entries: list[Entry] = [
        (
            (destination(carrier, loaded.member.level), place_text(analysis, at)),
            summed((key_of(load), load.force) for load in loads),
        )
        for (at, carrier), loads in sorted(by_support.items())
    ]
    columns = cases.of_reactions(load for loads in by_support.values() for load in loads)
    return case_table((Column("Reaction, unreduced"), Column("At")), entries, Kind.FORCE, columns)


def fixing_table(analysis: Analysis, cases: CaseColumns) -> list[Block]:
    entries: list[Entry] = [
        (
            (destination(support.carrier, analysis.loaded.member.level), place_text(analysis, support.at)),
            summed(((channel, False), moment) for channel, moment in fixing_moments(analysis, support).items()),
        )
        for support in analysis.loaded.supports
        if support.fixed
    ]
    return case_table((Column("Fixed-end moment, unreduced"), Column("At")), entries, Kind.MOMENT, cases)


def reactions_by_case(analysis: Analysis, reactions: Reactions, method: Method) -> Table:
    """A column for each support: the extremes of each case as the support receives it, and then the factored ones."""
    by_place: dict[float, list[Support]] = defaultdict(list)
    for support in sorted(analysis.loaded.supports, key=lambda support: support.at):
        by_place[support.at].append(support)
    ranges = _ranges(reactions.effects, list(by_place))
    least = _SLIVER * max((abs(side).max() for sides in ranges.values() for side in sides), default=0)
    rows: list[tuple[Cell, ...]] = []
    for case, (high, low) in ranges.items():
        for name, values in _senses(case, high, low, least):
            rows.append((name, *np.where(abs(values) > least / 10, values, 0.0).tolist()))
    factored = {round(each.at, 4): each.envelopes[method] for each in reactions.factored()}
    envelopes = [factored.get(round(at, 4)) for at in by_place]
    totals: list[tuple[Cell, ...]] = []
    if any(envelopes):
        totals.append((f"{method.upper()} max", *(each.max if each else None for each in envelopes)))
    if any(each and each.min < -1e-6 for each in envelopes):
        totals.append((f"{method.upper()} min", *(each.min if each else None for each in envelopes)))
    columns = [Column(_carriers(supports, analysis.loaded.member.level), Kind.FORCE) for supports in by_place.values()]
    return Table((Column("Reaction"), *columns), (*rows, *totals), total_rows=len(totals))


def _carriers(supports: list[Support], level: str) -> Rich:
    parts: list[Part] = [part for support in supports for part in (", ", destination(support.carrier, level))]
    return tuple(parts[1:])


def _ranges(analysis: MemberEffects, places: list[float]) -> dict[str, tuple[Array, Array]]:
    """Each case's maximum and minimum at each place, over its patterns and arrangements, unreduced."""
    forces: dict[Group, Array] = defaultdict(lambda: np.zeros(len(places)))
    for support, load in passed_on(analysis.loaded, analysis.rules.balanced_snow):
        if not load.channel.is_area:
            forces[Group(load.channel, 0, load.relieving)][places.index(support.at)] += load.force
    if not forces:
        return {}
    loading = ArrangedLoads(list(forces), analysis.rules, spans=1, live_factor=lambda *_: 1, snow_patterns=lambda _: [])
    values = np.array(list(forces.values()))
    response = Response(("R",), np.array(places), np.zeros(0, bool), values, values.clip(min=0), values.clip(max=0))
    found = zip(loading.loads, *loading.envelopes(response), strict=True)
    return {case: (high, low) for case, high, low in found if case in CASES}


def _senses(case: str, high: Array, low: Array, least: float) -> Iterator[tuple[str, Array]]:
    name = printed(case)
    if case in PERMANENT:
        yield name, high
        yield from [(f"{name} min", low)] if (high - low).max() > least else []
    elif high.max() > least and np.allclose(high, -low, atol=least / 10):
        yield f"{name} ±", high
    else:
        yield from [(name, high)] if high.max() > least else []
        yield from [(f"{name} {'uplift' if case == 'W' else 'min'}", low)] if low.min() < -least else []


def heel_table(reactions: Reactions) -> Table:
    columns = [Column("At")]
    for method in METHODS:
        for end in ("max", "min"):
            columns += [Column(Symbol(f"R_{SUBSCRIPTS[method]},{end}"), Kind.FORCE, method), Column("No.", when=method)]
    rows = []
    for each in reactions.factored():
        cells: list[Cell] = [length_text(each.at, reactions.effects.rules.basis.units)]
        for envelope in each.envelopes.values():
            cells += [envelope.max, envelope.max_number, envelope.min, envelope.min_number]
        rows.append(tuple(cells))
    return Table(tuple(columns), tuple(rows), _HEELS)


def _worst_uplift(reactions: Reactions, method: Method) -> Peak | None:
    peaks = [reactions.peak(method, reactions.beam.supports.index(each.at), -1) for each in reactions.factored()]
    return min((peak for peak in peaks if peak.value < -1e-6), key=lambda peak: round(peak.value, 6), default=None)


def lifting_channels(reactions: Reactions, method: Method) -> set[Channel]:
    """Those that act in the worst uplift."""
    if (peak := _worst_uplift(reactions, method)) is None:
        return set()
    loading = reactions.effects.loading
    return {
        loading.groups[index].channel
        for load, factor, _ in reactions.terms(method, peak)
        for each in loading.acting(load, reactions.response, peak.column, -sense_of(load, factor))
        for index in (*each.always, *each.where_worse)
    }


def uplift_steps(analysis: Analysis, reactions: Reactions, method: Method) -> Iterator[Step]:
    """The worst uplift, if there is any."""
    if (peak := _worst_uplift(reactions, method)) is None:
        return
    combination = reactions.combined[method].factors.combinations[peak.row]
    terms = list(reactions.terms(method, peak))
    least = "D,min" if analysis.has_collateral else "D"
    named = [
        (load, factor, var(f"R_{least if load == 'D' else printed(load)}", value, Kind.FORCE))
        for load, factor, value in terms
    ]
    if (formula := factored_sum(analysis, named)) is not None:
        place = place_text(analysis, reactions.beam.supports[peak.column])
        title = f"Uplift, {method.upper()} {combination.number}, at {place}"
        note = "W: components" if COMPONENT_UP in lifting_channels(reactions, method) else ""
        result = step(f"R_{SUBSCRIPTS[method]},min", formula, Kind.FORCE, title, combination.clause, note=note)
        yield confirmed(result, solved=peak.value, scale=max(abs(value) for *_, value in terms))
