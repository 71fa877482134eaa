"""The schedule of base plates, with the thickest worked."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from calcbook.document import Block, Column, Heading, Sheet, Symbol, Table, Text, Value
from calcbook.document.marks import marks_text
from calcbook.formula import worked
from calcbook.model import Member
from calcbook.model.base_plates import Plate
from calcbook.model.subjects import Subject
from calcbook.standards.aisc360.base_plates import Plan
from calcbook.standards.aisc360.shapes import shape_of
from calcbook.steps.steel.calc.base_plates import PlateWorking
from calcbook.steps.steel.calc.findings import section_name
from calcbook.steps.steel.records import SteelBasis, SteelRecord
from calcbook.units import Kind

_COLUMNS = (
    Column("Columns"),
    Column("Section"),
    Column(Symbol("P_r"), Kind.FORCE),
    *(Column(Symbol(side), Kind.THICKNESS) for side in "NBt"),
    Column(Symbol("F_y"), Kind.STRESS),
    Column(Symbol("P_cp"), Kind.FORCE),
    Column(Symbol("t_min"), Kind.THICKNESS),
    Column("Plate"),
)


def plate_sheets(record: SteelRecord, subjects: Mapping[str, Subject]) -> list[Sheet]:
    alike: dict[tuple[object, ...], list[tuple[Member, Plate]]] = defaultdict(list)
    for key, plate in record.base_plates.items():
        if plate.load:
            member = subjects[key].member
            sizes = (round(size, 6) for size in (plate.length, plate.width, plate.thickness))
            alike[section_name(member), plate.is_stated, *sizes].append((member, plate))
    if not alike:
        return []
    return [
        Sheet("base-plates", "Columns and walls", "Base plates", tuple(_blocks(record.basis, list(alike.values()))))
    ]


def _working(steel: SteelBasis, member: Member, plate: Plate) -> PlateWorking:
    shape = shape_of(member.cross_section)
    assert shape is not None
    return PlateWorking(steel, shape, Plan(plate.length, plate.width), plate.load, plate.Fy)


def _blocks(steel: SteelBasis, groups: list[list[tuple[Member, Plate]]]) -> Iterator[Block]:
    heaviest = [max(group, key=lambda each: each[1].load) for group in groups]
    workings = [_working(steel, *each) for each in heaviest]
    rows = []
    for group, (member, plate), working in zip(groups, heaviest, workings, strict=True):
        holds = working.bearing.value >= plate.load and working.thickness.value <= plate.thickness
        status = "sized" if not plate.is_stated else "stated, OK" if holds else "stated, FAILS"
        names, sizes = marks_text(each.name for each, _ in group), (plate.length, plate.width, plate.thickness)
        strengths = (plate.Fy, working.bearing.value, working.thickness.value)
        rows.append((names, section_name(member), plate.load, *sizes, *strengths, status))
    yield Text(
        (
            f"By {steel.method.upper()}, under concentric load, on concrete of ",
            Value(workings[0].fc, Kind.LOW_STRESS),
            "." if steel.plates.fc else ", the minimum that ACI 318 allows.",
            " N lies along the column's depth. A row gives the maximum load among its columns.",
        )
    )
    yield Table(_COLUMNS, tuple(rows))
    yield Text("Anchor rods, welds and grout, and the plates under uplift and shear, are not checked.", "note")
    index = max(range(len(groups)), key=lambda each: workings[each].thickness.value)
    yield Heading(f"Under {heaviest[index][0].name}, which needs the thickest")
    yield from worked(workings[index].bearing, workings[index].thickness)
