"""Loads carried down the load path from the top, and the proof that all of them arrive."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from calcbook.errors import CalculationError
from calcbook.mechanics.lines import Line
from calcbook.mechanics.reactions import PartialSnow, SpanPatterns, reactions_of
from calcbook.mechanics.takedown.applied import AppliedLoads
from calcbook.mechanics.walls import with_joists_spread
from calcbook.model import Framing, channels
from calcbook.model.load_path import LoadPath
from calcbook.model.loads import Balance, Channel, LoadCase, Takedown
from calcbook.units import Kind, System, quantity_text

_OUT_OF_BALANCE = 1e-5  # of the load applied


def carry(
    applied: AppliedLoads,
    *,
    framing: Framing,
    path: LoadPath,
    cases: Sequence[LoadCase],
    snow_patterns: SpanPatterns,
    units: System,
) -> Takedown:
    members = {member.key: member for member in framing.members}
    snow = PartialSnow({channels.of_case(case) for case in cases if case.balanced}, snow_patterns)
    joists: dict[str, dict[str, Line]] = defaultdict(dict)
    for member in framing.members:
        if member.end and (member.is_joist or member.field):
            joists[member.level][member.key] = Line.of(member)
    loads = defaultdict(list, {key: list(own) for key, own in applied.on_members.items()})
    arrived: dict[Channel, float] = defaultdict(float)
    for key in path.order:
        if key not in loads:
            continue
        member = members[key]
        if member.is_wall:
            loads[key] = with_joists_spread(member, path.piers.get(key, ()), loads[key], joists)
        for support, load in reactions_of(member, path.supports[key], loads[key], snow):
            if support.carrier in members:
                loads[support.carrier].append(load)
            else:
                arrived[load.channel] += load.force
    carried = sorted((applied.net.keys() | arrived.keys()) - {channels.PARTIAL_SNOW})
    balances = tuple(Balance(channel, applied.net[channel], arrived[channel]) for channel in carried)
    for balance in balances:
        _enforce(balance, applied.gross[balance.channel], units)
    return Takedown(
        loads={key: tuple(loads[key]) for key in path.order if key in loads},
        balances=balances,
        arrangements=tuple(replace(case, surfaces=(), member_loads=()) for case in cases),
    )


def _enforce(balance: Balance, gross: float, units: System) -> None:
    if abs(balance.applied - balance.reactions) <= _OUT_OF_BALANCE * gross + 1e-3:
        return
    channel = balance.channel
    name, kind = ("Tributary area", Kind.AREA) if channel.is_area else (channels.describe(channel), Kind.FORCE)
    applied, arrived = (quantity_text(value, kind, units, 7) for value in (balance.applied, balance.reactions))
    raise CalculationError(
        f"{name} is out of equilibrium: {applied} is applied but {arrived} reaches the supports. "
        "No result can be trusted. Look for members that almost touch, and please report this with the project's files."
    )
