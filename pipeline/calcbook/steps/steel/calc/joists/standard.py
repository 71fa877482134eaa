"""A K or LH joist against its load table."""

import numpy as np

from calcbook.formula import Step, var
from calcbook.model.combinations import LoadedMember
from calcbook.model.sections import SteelJoist
from calcbook.standards.sji import joists
from calcbook.standards.sji.editions import EDITION
from calcbook.standards.sji.tables import load_tables
from calcbook.steps.steel.calc.beams import wording
from calcbook.steps.steel.calc.findings import Findings
from calcbook.steps.steel.calc.joists.effects import SpanEffects, by_sense
from calcbook.steps.steel.calc.joists.needs import Needs, finding
from calcbook.units import Kind, System, quantity_text

_DIVISIONS = 48  # a multiple of 8, so that the corners of the shear envelope are stations
_BESIDE = 1e-3  # ft
# Of the table's end reaction. The first is no reversal at all; up to the second, a moving load's is left to the maker.
_NOISE, _SLIGHT = 0.005, 0.05


def stations_of(span: float) -> tuple[float, ...]:
    return (*np.linspace(0, span, _DIVISIONS + 1)[1:-1].tolist(), span / 2 - _BESIDE, span / 2 + _BESIDE)


def check_against_table(
    findings: Findings, needs: Needs, effects: SpanEffects, joist: SteelJoist, units: System
) -> Step | None:
    """Gives its rigidity, unless its span is outside the table."""
    x, length, table = effects.stations, effects.length, load_tables()[joist.designation]
    if not table.covers(length):
        first, last = (quantity_text(table.rows[end].span, Kind.LENGTH, units) for end in (0, -1))
        findings.gaps.append("Its span is outside its load table.")
        findings.assumed.append(f"The table of the {joist.designation} runs from {first} to {last}.")
        return None
    span, clause = var("L", length, Kind.LENGTH), joists.TABLES[table.series].of(EDITION)
    load = joists.total_load(table, span, needs.method, joist.plies)
    reaction = load.value * length / 2
    moments = load.value * x * (length - x) / 2
    shears = np.maximum(load.value * abs(length / 2 - x), joists.LEAST_SHEAR * reaction)
    usual, against = by_sense(effects.shears, x - length / 2)
    places = []
    for name, demands, capacities, envelope in (
        ("flexure", effects.moments.most, moments, joists.moment_envelope),
        ("shear", usual, shears, joists.shear_envelope),
    ):
        worst = effects.worst(demands, capacities)
        capacity = envelope(load, span, var("x", x[worst.column], Kind.LENGTH))
        places.append(wording.place(float(x[worst.column]), units))
        where = f"It is nearest to that of the table's uniform load {places[-1]}."
        findings.found[name] = finding(worst, capacity, solved=capacities[worst.column], clause=clause, where=where)
    findings.assumed.append(f"Flexure is shown {places[0]} and shear {places[1]}, where they are nearest their limits.")
    findings.assumed.append(f"The table allows it {quantity_text(load.value, Kind.SMALL_LINE_LOAD, units)} in all.")

    if _has_point_loads(needs.effects.loaded):
        findings.caveats.append("A point load that is off a panel point needs a strut to the other chord.")
    if against.max() > _NOISE * reaction:
        _judge_reversal(findings, needs, effects, reaction)
    if (-effects.moments.least > moments + 1e-6).any():
        findings.gaps.append(
            "The net uplift bends it more than the table's load does, so its manufacturer must design it."
        )
    is_uneven = np.ptp(effects.moments.most[:, 1:-1] / moments[1:-1], axis=1).max() > _NOISE
    needs.is_special |= bool(is_uneven) and not all(each.check.passes for each in findings.found.values())
    return joists.rigidity(table, span, joist.plies)


def _has_point_loads(loaded: LoadedMember) -> bool:
    length = loaded.member.length
    points = (load for load in loaded.loads if load.is_point and not load.channel.is_area)
    return bool(loaded.concentrated) or any(_BESIDE < load.at < length - _BESIDE for load in points)


def _judge_reversal(findings: Findings, needs: Needs, effects: SpanEffects, reaction: float) -> None:
    """A standard joist's diagonals are sized for shear of one sense in each half."""
    shears, from_middle = effects.of_groups("V"), effects.stations - effects.length / 2

    def reversal(*, moving: bool, lifting_wind: bool = False) -> float:
        unit_loads = effects.unit_shears if moving else None
        bounds = effects.bounds(shears, unit_loads=unit_loads, lifting_wind=lifting_wind)
        return float(by_sense(bounds, from_middle)[1].max()) / reaction

    if reversal(moving=False) > _NOISE:
        findings.gaps.append(
            "Its loads reverse the shear in part of the span, which the table does not cover: it must be a special "
            "joist."
        )
        return
    if (moving := reversal(moving=True)) > _SLIGHT:
        findings.gaps.append("The concentrated live load reverses the shear, which the table does not cover.")
    elif moving > _NOISE:
        findings.caveats.append(
            "The concentrated live load reverses the shear slightly near midspan: the manufacturer must design for it."
        )
    if not needs.uplift and reversal(moving=False, lifting_wind=True) > _NOISE:
        findings.caveats.append("Uneven uplift reverses the shear: the manufacturer must design for the loads shown.")
        needs.is_special = True
