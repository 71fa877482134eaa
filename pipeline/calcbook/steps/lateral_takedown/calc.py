"""The `lateral_takedown` step: roof wind, overturning and water, apart so that an edit to them spares gravity."""

from collections.abc import Sequence

from calcbook.mechanics.takedown.carry import carry
from calcbook.mechanics.takedown.ledger import Ledger
from calcbook.mechanics.takedown.surfaces import apply_cases, level_decks
from calcbook.model import Basis, Building, Framing
from calcbook.model.loads import LoadCase
from calcbook.steps.load_path.records import LoadPath
from calcbook.steps.takedown.records import Takedown


def run(
    basis: Basis, building: Building, framing: Framing, path: LoadPath, hazards: Sequence[Sequence[LoadCase] | None]
) -> Takedown:
    ledger = Ledger()
    cases = [case for hazard in hazards for case in hazard or ()]
    if cases:
        apply_cases(ledger, level_decks(building, framing, path), cases)
    return carry(basis, framing, path, ledger, cases)
