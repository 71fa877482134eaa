"""A joist girder's panel loads, the designation that they need, and whether the stated one serves."""

import numpy as np

from calcbook.formula import Step, var
from calcbook.mechanics.statics import Array
from calcbook.model.combinations import LoadedMember
from calcbook.model.sections import JoistGirder
from calcbook.standards.sji import girders
from calcbook.standards.sji.editions import EDITION
from calcbook.standards.sji.joists import LEAST_SHEAR
from calcbook.steps.steel.calc.findings import Findings
from calcbook.steps.steel.calc.joists.effects import Bounds, SpanEffects, by_sense
from calcbook.steps.steel.calc.joists.needs import Needs, finding
from calcbook.units import INCH, Kind

_AT_A_POINT = 3 * INCH  # a seat this near a panel point is on it
_SLIGHT = 0.01  # of the panel load


def _load_places(loaded: LoadedMember) -> Array:
    """Of its point loads, but for those over its supports."""
    places = {load.at for load in loaded.loads if load.is_point and load.value and not load.channel.is_area}
    return np.array(sorted(at for at in places if _AT_A_POINT < at < loaded.member.length - _AT_A_POINT))


def _are_on_panel_points(places: Array, length: float, spaces: int) -> bool:
    panel = length / spaces
    return bool((abs(places - (places / panel).round() * panel) <= _AT_A_POINT).all())


def spaces_of(loaded: LoadedMember, girder: JoistGirder) -> int:
    """The stated number, unless the loads are off its panel points and stand at equal spaces of their own."""
    places, length = _load_places(loaded), loaded.member.length
    own = 1 + int((np.diff(places, prepend=0) > 2 * _AT_A_POINT).sum())
    if not _are_on_panel_points(places, length, girder.spaces) and _are_on_panel_points(places, length, own):
        return own
    return girder.spaces


def stations_of(length: float, spaces: int) -> tuple[float, ...]:
    return tuple(np.linspace(0, length, spaces + 1)[1:-1].tolist())


def check_girder(
    findings: Findings, needs: Needs, effects: SpanEffects, girder: JoistGirder, spaces: int
) -> Step | None:
    """Gives its rigidity, if it can be checked. A load between two panel points goes to them by the lever rule."""
    length = effects.length
    panel, points = length / spaces, np.linspace(0, length, spaces + 1)
    columns = abs(effects.stations[:, None] - points).argmin(axis=0)
    moments = effects.of_groups("M")[:, columns]
    unit = np.minimum.outer(points, points) * (length - np.maximum.outer(points, points)) / length

    def bounds(order: int, scale: float, *, lifting_wind: bool = True) -> Bounds:
        values, unit_loads = (scale * np.diff(each, order) for each in (moments, unit))
        return effects.bounds(values, unit_loads=unit_loads, lifting_wind=lifting_wind)

    loads, from_middle = bounds(2, -1 / panel), (points[1:] + points[:-1] - length) / 2
    # What a unit load at every panel point gives.
    unit_moments = (points * (length - points) / (2 * panel))[1:-1]
    unit_shears = np.maximum(abs(from_middle) / panel, LEAST_SHEAR * (spaces - 1) / 2)
    load = effects.worst(loads.most, np.ones(spaces - 1))
    moment = effects.worst(bounds(0, 1).most[:, 1:-1], unit_moments)
    shear = effects.worst(by_sense(bounds(1, 1 / panel), from_middle)[0], unit_shears)
    needed = max(load.demand, shear.demand / unit_shears[shear.column]) / girder.plies
    needs.designation = girders.designation(girder.depth, spaces, needed, is_factored=girder.is_factored)
    needs.panel_loads, needs.panel_uplift = tuple(loads.most.max(axis=0).tolist()), max(-float(loads.least.min()), 0.0)
    if findings.gaps:
        return None
    _judge_layout(findings, needs.effects.loaded, girder, spaces)
    if spaces != girder.spaces:
        return None

    P, span, clause = girders.panel_load(girder), var("L", length, Kind.LENGTH), girders.DESIGNATION.of(EDITION)
    for name, worst, capacity, of_unit_loads in (
        ("panel_load", load, P, 1.0),
        ("flexure", moment, girders.moment_envelope(P, span, spaces, moment.column + 1), unit_moments[moment.column]),
        ("shear", shear, girders.shear_envelope(P, spaces, shear.column + 1), unit_shears[shear.column]),
    ):
        findings.found[name] = finding(worst, capacity, solved=P.value * of_unit_loads, clause=clause)
    findings.assumed.append(
        f"Flexure is shown at panel point {moment.column + 1} and shear in space {shear.column + 1}, "
        "where they are nearest their limits."
    )
    against = by_sense(bounds(1, 1 / panel, lifting_wind=False), from_middle)[1]
    if (against > girders.REVERSAL * P.value * unit_shears).any():
        findings.gaps.append("Unequal panel loads reverse the shear by more than a standard girder's web takes.")
    if needs.panel_uplift > P.value:
        findings.gaps.append("The net uplift is more than its panel load, so its manufacturer must design it.")
    return girders.rigidity(girder, span)


def _judge_layout(findings: Findings, loaded: LoadedMember, girder: JoistGirder, spaces: int) -> None:
    length = loaded.member.length
    if spaces != girder.spaces:
        findings.faults.append(f"It is named for {girder.spaces} spaces, but its loads make {spaces}.")
    elif not _are_on_panel_points(_load_places(loaded), length, spaces):
        findings.gaps.append(
            "Some of its loads are off its panel points, so its manufacturer must design it for their places."
        )
    if length > girders.MOST_DEPTHS_IN_SPAN * girder.depth * (1 + 1e-9):
        findings.faults.append(f"It spans more than {girders.MOST_DEPTHS_IN_SPAN} times its depth.")
    if not girders.DEPTHS[0] - 1e-9 <= girder.depth <= girders.DEPTHS[1] + 1e-9:
        findings.gaps.append("Its depth is not a standard one.")
    spread = (
        load for load in loaded.loads if not (load.is_point or load.channel.is_area or load.origin == "self-weight")
    )
    if sum(abs(load.force) for load in spread) > _SLIGHT * girder.panel_load:
        if loaded.member.start is None:
            findings.caveats.append("Its line loads are taken to reach it through joists at its panel points.")
        else:
            findings.gaps.append(
                "A line load bends its top chord between panel points, so its manufacturer must design it."
            )
