"""The `lateral_takedown` step: roof wind, overturning and water, apart so that an edit to them spares gravity."""

from collections.abc import Sequence

from calcbook.mechanics.takedown.applied import AppliedLoads
from calcbook.mechanics.takedown.carry import carry
from calcbook.mechanics.takedown.surfaces import apply_cases, level_decks
from calcbook.model import Basis, Building, Framing
from calcbook.model.loads import LoadCase
from calcbook.model.notes import Notes
from calcbook.model.step import Worked
from calcbook.standards.asce7.live import partial_snow_patterns
from calcbook.steps.lateral_takedown.records import Takedown
from calcbook.steps.load_path.records import LoadPath


def run(
    basis: Basis, building: Building, framing: Framing, path: LoadPath, hazards: Sequence[Sequence[LoadCase] | None]
) -> Worked[Takedown, None]:
    applied = AppliedLoads()
    cases = [case for hazard in hazards for case in hazard or ()]
    if cases:
        apply_cases(applied, level_decks(building, framing, path), cases)
    carried = carry(
        applied, framing=framing, path=path, cases=cases, snow_patterns=partial_snow_patterns, units=basis.units
    )
    return Worked(carried, None, Notes())
