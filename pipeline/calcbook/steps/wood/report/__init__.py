"""The wood members' parts of their sheets, their schedules, and the design criteria."""

import hashlib
from collections.abc import Iterator
from functools import partial

from calcbook.document import Criterion, Piece, Report, Value
from calcbook.document.member_checks import CheckPart
from calcbook.model.step import Worked
from calcbook.model.subjects import Subject
from calcbook.standards.nds.factors import DURATION, load_duration
from calcbook.steps.combinations.records import Combined
from calcbook.steps.wood.calc.check import check_member
from calcbook.steps.wood.calc.checked import WoodCase
from calcbook.steps.wood.records import WoodRecord
from calcbook.steps.wood.report.materials import material_criteria
from calcbook.steps.wood.report.members import member_blocks, pair_blocks
from calcbook.steps.wood.report.schedules import schedule_sheets
from calcbook.storage import encode

_TEMPERATURES = {"to 125 F": "Up to 125 °F (52 °C), sustained", "to 150 F": "Up to 150 °F (66 °C), sustained"}


def write(step: Worked[WoodRecord, Combined]) -> Report:
    record, combined = step.record, step.working
    criteria = (*_criteria(record), *material_criteria(record, combined))
    return Report(sheets=tuple(schedule_sheets(record, combined)), criteria=criteria)


def _criteria(record: WoodRecord) -> Iterator[Criterion]:
    options = record.options
    yield Criterion("Wood", "Standard", f"NDS {options.edition}, by ASD")
    dead, live, snow, roof, wind = (
        Value(load_duration([case], options.snow_duration)) for case in ("D", "L", "S", "Lr", "W")
    )
    durations = ("D ", dead, "; L ", live, "; S ", snow, "; Lr ", roof, "; W and E ", wind)
    yield Criterion("Wood", "Load duration factors", durations, DURATION.of(options.edition))
    if options.temperature != "normal":
        yield Criterion("Wood", "Temperature", _TEMPERATURES[options.temperature])


def check_parts(record: WoodRecord, combined: Combined) -> dict[str, CheckPart]:
    parts = {}
    for key, member in record.results.members.items():
        if key in record.bases:
            digest, blocks = record.bases[key].digest, partial(_blocks, record, combined, key)
        else:
            digest, blocks = hashlib.sha256(encode(member.design)).hexdigest(), partial(pair_blocks, member.design)
        parts[key] = CheckPart(member.design, digest, blocks, "asd")
    return parts


def _blocks(record: WoodRecord, combined: Combined, key: str) -> list[Piece]:
    basis = record.bases[key]
    subject = Subject(combined.loaded[key], combined.live_factors(key), basis.conditions).anonymous()
    return member_blocks(check_member(WoodCase(subject, basis.surroundings), combined.rules, record.options))
