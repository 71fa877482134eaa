"""The `takedown` step: dead, live, snow, rain and typed loads, carried to the foundations."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from calcbook.document import Report
from calcbook.mechanics.pieces import Piece
from calcbook.mechanics.statics import Beam
from calcbook.mechanics.takedown.carry import carry
from calcbook.mechanics.takedown.ledger import Ledger
from calcbook.mechanics.takedown.surfaces import LevelDeck, apply_cases, level_decks
from calcbook.model import Basis, Building, Case, Framing, Member, channels
from calcbook.model.load_path import Support
from calcbook.model.loads import SELF_WEIGHT, LoadCase
from calcbook.steps.load_path.calc.findings import Findings
from calcbook.steps.load_path.calc.headers import loads_through_headers
from calcbook.steps.load_path.records import LoadPath
from calcbook.steps.takedown.calc.facade import apply_cladding, parapet_warnings
from calcbook.steps.takedown.calc.light_roofs import worker_warnings
from calcbook.steps.takedown.records import Takedown


def run(
    basis: Basis,
    building: Building,
    framing: Framing,
    path: LoadPath,
    snow: Sequence[LoadCase] | None,
    rain: Sequence[LoadCase] | None,
) -> Takedown:
    ledger, decks = Ledger(), level_decks(building, framing, path)
    cases = [
        *(snow or [LoadCase("S", "", balanced=True)]),
        *(rain or [LoadCase("R", "")]),
    ]
    for deck in decks.values():
        deck.apply_gravity(ledger)
    apply_cases(ledger, decks, cases)
    _apply_self_weight(ledger, framing)
    apply_cladding(ledger, building, framing, decks, Findings(basis.units))
    for load in (part for whole in framing.loads for part in loads_through_headers(whole, path.headers)):
        ledger.add_typed(channels.stated(load.case), load, load.note or "Stated load")
    carried = carry(basis, framing, path, ledger, cases)
    warnings = (*worker_warnings(basis, building, framing, decks, carried), *parapet_warnings(building, framing))
    report = Report(warnings=warnings)
    return replace(carried, report=report, concentrated=_concentrated(decks, framing, path))


def _apply_self_weight(ledger: Ledger, framing: Framing) -> None:
    for member in framing.members:
        if member.weight:
            ledger.tally(channels.DEAD, member.weight)
            line_load = member.weight / member.length if member.length else 0
            piece = Piece(0, member.length, line_load, line_load) if line_load else Piece(0, 0, member.weight)
            ledger.add(member.key, channels.DEAD, [piece], SELF_WEIGHT)


def _concentrated(
    decks: dict[str, LevelDeck], framing: Framing, path: LoadPath
) -> dict[str, dict[Case, tuple[float, float]]]:
    """The least and the most that an occupancy's concentrated load can put on each member, leverage included."""
    found: dict[str, dict[Case, tuple[float, float]]] = defaultdict(dict)

    def offer(key: str, case: Case, *forces: float) -> None:
        known = (*found[key].get(case, (0.0,)), *forces)
        found[key][case] = min(known), max(known)

    for deck in decks.values():
        for tributary in deck.tributaries:
            load = tributary.load
            for key in tributary.widths if load.concentrated else ():
                offer(key, "Lr" if load.is_roof and not load.live else "L", load.concentrated)
    members = {member.key: member for member in framing.members}
    for key in (key for key in path.order if key in found):
        for support, shares in zip(path.supports[key], _shares(members[key], path.supports[key]), strict=True):
            for case, forces in found[key].items() if support.carrier in members else ():
                offer(support.carrier, case, *(force * share for force in forces for share in shares))
    return dict(found)


def _shares(member: Member, supports: Sequence[Support]) -> list[tuple[float, float]]:
    """The least and the most of a load anywhere on a member that each support takes."""
    beam = Beam(member.length, (support.at for support in supports))
    if not member.is_beam or len(beam.spans) == 1:
        return [(0.0, 1.0)] * len(supports)
    reactions = beam.unit_reactions(np.concatenate([np.linspace(*span, 21) for span in beam.spans]))
    columns = (reactions[:, beam.supports.index(support.at)] for support in supports)
    return [(float(column.min()), float(column.max())) for column in columns]
