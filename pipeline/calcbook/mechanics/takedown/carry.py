"""Loads carried down the load path from the top, and the proof that all of them arrive."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from calcbook.document import Report
from calcbook.errors import CalculationError
from calcbook.mechanics.lines import Line
from calcbook.mechanics.reactions import reactions_of
from calcbook.mechanics.takedown.ledger import Ledger
from calcbook.mechanics.walls import with_joists_spread
from calcbook.model import Basis, Framing, channels
from calcbook.model.loads import Balance, Channel, LoadCase
from calcbook.steps.load_path.records import LoadPath
from calcbook.steps.takedown.records import Takedown
from calcbook.units import Kind, quantity_text

_OUT_OF_BALANCE = 1e-5  # of the load applied


def carry(basis: Basis, framing: Framing, path: LoadPath, ledger: Ledger, cases: Sequence[LoadCase]) -> Takedown:
    members = {member.key: member for member in framing.members}
    balanced = {channels.of_case(case) for case in cases if case.balanced}
    joists: dict[str, dict[str, Line]] = defaultdict(dict)
    for member in framing.members:
        if member.end and (member.type == "joist" or member.field):
            joists[member.level][member.key] = Line.of(member)
    arrived: dict[Channel, float] = defaultdict(float)
    for key in path.order:
        if key not in ledger.loads:
            continue
        member = members[key]
        if member.type == "wall":
            ledger.loads[key] = with_joists_spread(member, path.piers.get(key, ()), ledger.loads[key], joists)
        for support, load in reactions_of(member, path.supports[key], ledger.loads[key], balanced):
            if support.carrier in members:
                ledger.loads[support.carrier].append(load)
            else:
                arrived[load.channel] += load.force
    carried = sorted((ledger.applied.keys() | arrived.keys()) - {channels.PARTIAL_SNOW})
    balances = tuple(Balance(channel, ledger.applied[channel], arrived[channel]) for channel in carried)
    for balance in balances:
        _enforce(balance, ledger.gross[balance.channel], basis)
    return Takedown(
        Report(),
        {key: tuple(ledger.loads[key]) for key in path.order if key in ledger.loads},
        balances,
        tuple(replace(case, surfaces=(), member_loads=()) for case in cases),
    )


def _enforce(balance: Balance, gross: float, basis: Basis) -> None:
    if abs(balance.applied - balance.reactions) <= _OUT_OF_BALANCE * gross + 1e-3:
        return
    is_area = balance.channel.case == "A"
    name, kind = ("Tributary area", Kind.AREA) if is_area else (channels.describe(balance.channel), Kind.FORCE)
    applied, arrived = (quantity_text(value, kind, basis.units, 7) for value in (balance.applied, balance.reactions))
    raise CalculationError(
        f"{name} is out of equilibrium: {applied} is applied but {arrived} reaches the supports. "
        "No result can be trusted. Look for members that almost touch, and please report this with the project's files."
    )
