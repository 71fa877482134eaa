"""The seismic forces on walls, parapets and equipment."""

from dataclasses import dataclass

from calcbook.mechanics.framing.wall_strips import Strips
from calcbook.model import Basis, Building, Framing
from calcbook.model.notes import Notes
from calcbook.model.step import Worked
from calcbook.steps.frames.records import LoadedFrame
from calcbook.steps.seismic.records import SeismicRecord
from calcbook.steps.seismic_parts.calc.cautions import note_walls
from calcbook.steps.seismic_parts.calc.equipment import UnitWork, note_units, work_unit
from calcbook.steps.seismic_parts.calc.figures import parts_results
from calcbook.steps.seismic_parts.calc.parapets import ParapetWork, work_parapets
from calcbook.steps.seismic_parts.calc.shaking import Shaking
from calcbook.steps.seismic_parts.calc.spans import Spans
from calcbook.steps.seismic_parts.calc.walls import WallWork, work_walls
from calcbook.steps.seismic_parts.records import PartsRecord


@dataclass(frozen=True)
class PartsWorking:
    shaking: Shaking
    walls: list[WallWork]
    parapets: list[ParapetWork]
    units: list[UnitWork]
    wall_notes: Notes
    unit_notes: Notes


def run(
    *, basis: Basis, building: Building, framing: Framing, seismic: SeismicRecord, frames: dict[str, LoadedFrame] | None
) -> Worked[PartsRecord, PartsWorking]:
    shaking, spans = Shaking(basis, building, seismic), Spans(building, frames or {})
    strips = Strips(building, framing.members, spans)
    supports = list(strips.supports())
    walls, parapets = work_walls(strips, supports, spans, shaking), work_parapets(supports, shaking)
    units = [work_unit(unit, index, shaking) for index, unit in enumerate(building.equipment)]

    working = PartsWorking(shaking, walls, parapets, units, wall_notes=Notes(), unit_notes=Notes())
    note_walls(walls, strips, building, seismic, working.wall_notes, framed=bool(frames))
    note_units(units, shaking, working.unit_notes)
    notes = Notes().include(working.wall_notes, working.unit_notes)
    if parapets:
        notes.assume("For seismic force, parapets are unbraced cantilevers.")
    if seismic.category != "A":
        notes.leave_out(
            "Seismic forces on nonstructural components other than walls, parapets and the listed equipment."
        )
    return Worked(PartsRecord(parts_results(walls, parapets, units)), working, notes)
