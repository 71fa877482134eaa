"""Roof members so lightly loaded that a worker standing on one may govern."""

from calcbook.mechanics.takedown.surfaces import LevelDeck
from calcbook.model import Basis, Building, Framing
from calcbook.standards.asce7.occupancies import ROOF_WORKER, ROOF_WORKER_LOAD
from calcbook.steps.load_path.calc.findings import Findings
from calcbook.steps.takedown.records import Takedown
from calcbook.units import Kind, quantity_text

_STEEPEST_REDUCTION = 0.6


def worker_warnings(
    basis: Basis, building: Building, framing: Framing, decks: dict[str, LevelDeck], carried: Takedown
) -> tuple[str, ...]:
    """A point load at midspan bends a beam as much as twice that load spread along it."""
    findings, beams = Findings(basis.units), {member.key for member in framing.members if member.is_beam}
    worker = quantity_text(ROOF_WORKER_LOAD, Kind.FORCE, basis.units)
    for name, deck in decks.items():
        reduction = _STEEPEST_REDUCTION if building.slope_at(building.level(name)) else 1
        for tributary in (each for each in deck.tributaries if each.load.lacks_worker):
            for key in beams.intersection(tributary.widths):
                spread = sum(load.force for load in carried.loads.get(key, ()) if load.channel.case == "Lr")
                if 0 < reduction * spread < 2 * ROOF_WORKER_LOAD:
                    findings.caution(
                        f"A maintenance worker's {worker} ({ROOF_WORKER.of(basis.edition)}, not confirmed) is not "
                        f'applied, and may govern over the roof live load on {{}}. Give concentrated = "{worker}" '
                        f'under [loads.{tributary.load.name}], or "0 lb" if it does not apply.',
                        key,
                    )
    return findings.warnings
