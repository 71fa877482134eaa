"""Beams, columns and braces with their loads, and the loads and supports at joints."""

import math
from collections import defaultdict

from calcbook.parsing.hints import listed
from calcbook.reading.importers.etabs.objects import Object
from calcbook.reading.importers.etabs.patterns import downward
from calcbook.reading.importers.etabs.sections import WEIGHT_MODIFIER
from calcbook.reading.importers.etabs.source import NEAR, Source
from calcbook.reading.importers.etabs.tables import Record
from calcbook.reading.importers.etabs.titles import Title
from calcbook.reading.importers.model import Element, ElementLoad, JointLoad, LineLoad, Point3, Role
from calcbook.units import Kind

_ASSIGNED = (Title.FRAME_SUMMARY, Title.FRAME_SECTIONS)
_STEEPEST_BEAM = math.sin(math.radians(20))  # as ETABS tells a beam from a brace
_LEAST_OVERLAP = 5.0  # pounds
_OVERLAP = "Less the frame ends within this joint, as ETABS weighs them"
_RELATIVE = {
    "A": ("Relative Distance A", "Relative Distance Start"),
    "B": ("Relative Distance B", "Relative Distance End"),
}
_ABSOLUTE = {
    "A": ("Absolute Distance A", "Absolute Distance Start"),
    "B": ("Absolute Distance B", "Absolute Distance End"),
}


def section_name(frame: Object) -> str:
    """Where a list of sections is assigned, only the summary says which one the analysis used."""
    return frame.text(_ASSIGNED, "Analysis Section") or frame.text(_ASSIGNED, "Section Property", "Section")


def read_frames(source: Source) -> dict[Object, Element]:
    account, elements = source.model.account, {}
    overlaps: dict[Point3, float] = defaultdict(float)
    redesigned = []
    for frame in source.geometry.frames.all:
        id, name = account.enter(frame.id("frame"), "Frame", frame.name), section_name(frame)
        is_null = frame.kind == "null" or name.lower() == "none"
        if not frame.faces or math.dist(*frame.faces[0]) < NEAR:
            account.skip(id, "it has no length" if frame.faces else "no table gives its place")
            for record in frame.records[Title.LINE_LOADS] + frame.records[Title.POINT_LOADS]:
                source.patterns.leave_out(record, "loads on frames that have no place or no length")
        elif is_null:
            account.skip(id, "it is a null line, which only carries loads to the deck")
            _read_loads(source, frame, None)
        else:
            elements[frame] = element = _element(source, frame, id, name)
            source.model.elements.append(element)
            _read_loads(source, frame, element)
            source.totals["D"] += (element.weight or 0.0) * math.dist(element.start, element.end)
            for end, length in _unweighed_ends(frame, element):
                overlaps[end] += (element.weight or 0.0) * length
            if frame.text(_ASSIGNED, "Design Section") not in ("", name):
                redesigned.append(frame.name)
    for point, weight in overlaps.items():
        if weight >= _LEAST_OVERLAP:
            _add_force(source, point, "D", -weight, _OVERLAP)
    if redesigned:
        account.remark(f"The analysis section is read, but design chose another, for {listed(redesigned)}.")
    return elements


def read_joints(source: Source) -> None:
    model, patterns = source.model, source.patterns
    for joint in source.geometry.joints.all:
        is_held = joint.records[Title.SPRINGS] or any(each.says_yes("UZ") for each in joint.records[Title.RESTRAINTS])
        if is_held and joint.faces:
            model.supports.append(joint.faces[0][0])
        for record in joint.records[Title.JOINT_LOADS]:
            if not (case := patterns.gravity_case(record, "joint loads")):
                continue
            if any(record.optional(Kind.NUMBER, heading) for heading in ("FX", "FY", "MX", "MY", "MZ")):
                patterns.leave_out(record, "horizontal forces and moments at joints")
            if (up := record.number(Kind.FORCE, "FZ")) and joint.faces:
                _add_force(source, joint.faces[0][0], case, -up, record.text("Load Pattern"))
            elif up:
                patterns.leave_out(record, "loads on joints that have no place")


def _element(source: Source, frame: Object, id: str, name: str) -> Element:
    start, end = frame.faces[0]
    section = source.sections.frame(name)
    modifier = math.prod(record.factor(*WEIGHT_MODIFIER) for record in frame.records[Title.FRAME_MODIFIERS])
    role = _role(frame.kind, start, end)
    return Element(
        id,
        role,
        start,
        end,
        mark=frame.label,
        section=name,
        material=section.material,
        weight=source.weight(name or "(none)", section.weight, modifier),
        width=max(section.width, section.depth) if role == "column" else section.width,
        depth=0.0 if role == "column" else section.depth,
        pinned=_pinned(source, frame),
    )


def _role(kind: str, start: Point3, end: Point3) -> Role:
    roles: dict[str, Role] = {"beam": "beam", "column": "column", "brace": "brace"}
    if kind in roles:
        return roles[kind]
    if math.dist(start[:2], end[:2]) < NEAR:
        return "column"
    return "beam" if abs(end[2] - start[2]) <= _STEEPEST_BEAM * math.dist(start, end) else "brace"


def _pinned(source: Source, frame: Object) -> tuple[bool, bool] | None:
    for record in frame.records[Title.RELEASES]:
        if record.table.place(("M3I",)) is None:
            return None
        return record.says_yes("M3I"), record.says_yes("M3J")
    is_known = Title.RELEASES in source.workbook.tables or (
        frame.records[Title.FRAME_SUMMARY] and frame.text(_ASSIGNED, "Releases").lower() != "yes"
    )
    return (False, False) if is_known else None


def _unweighed_ends(frame: Object, element: Element) -> list[tuple[Point3, float]]:
    """ETABS weighs a beam by its clear length. The beam keeps its whole weight here, and its supports are relieved."""
    for record in frame.records[Title.END_OFFSETS]:
        option = record.text("Self Weight Option").lower()
        if "clear" in option or ("full" not in option and element.role == "beam"):
            return [
                (element.start, record.optional(Kind.LENGTH, "Offset I", "Offset I-end") or 0.0),
                (element.end, record.optional(Kind.LENGTH, "Offset J", "Offset J-end") or 0.0),
            ]
    return []


def _read_loads(source: Source, frame: Object, element: Element | None) -> None:
    start, end = frame.faces[0]
    length, plan = math.dist(start, end), math.dist(start[:2], end[:2])
    is_upright = abs(end[2] - start[2]) < NEAR and not frame.text(_ASSIGNED, "Axis Angle").strip("0.")
    for title in (Title.LINE_LOADS, Title.POINT_LOADS):
        for record in frame.records[title]:
            if not (case := source.patterns.gravity_case(record, "loads on frames")):
                continue
            is_point = title is Title.POINT_LOADS
            down = downward(
                record, 1.0 if is_point else plan / length, "2" if is_upright and _has_summary(frame) else ""
            )
            if record.text("Load Type").lower() == "moment":
                source.patterns.leave_out(record, "moments on frames")
            elif down is None:
                source.patterns.leave_out(record, f"loads on frames in the direction {record.text('Direction', 'Dir')}")
            elif is_point:
                at = _distance(record, length, ("Relative Distance",), ("Absolute Distance",))
                _point_load(source, frame, element, case, down * record.number(Kind.FORCE, "Force", "Load"), at, record)
            else:
                _line_load(source, frame, element, case, down, record)


def _has_summary(frame: Object) -> bool:
    """Only the summary would show that a frame is turned about its axis."""
    return bool(frame.records[Title.FRAME_SUMMARY])


def _line_load(source: Source, frame: Object, element: Element | None, case: str, down: float, record: Record) -> None:
    start, end = frame.faces[0]
    length, plan = math.dist(start, end), math.dist(start[:2], end[:2])
    (at, first), (to, last) = sorted(
        (_distance(record, length, _RELATIVE[which], _ABSOLUTE[which]), down * record.number(Kind.LINE_LOAD, *headings))
        for which, headings in (
            ("A", ("Force A", "Force at Start", "Load A")),
            ("B", ("Force B", "Force at End", "Load B")),
        )
    )
    total, note = (first + last) / 2 * (to - at), record.text("Load Pattern")
    if to - at < 1e-6 or not (first or last):
        return
    if plan < NEAR or (element and element.role == "column"):
        _point_load(source, frame, element, case, total, length if end[2] > start[2] else 0.0, record)
        return
    source.totals[case] += total
    if element is None:
        tapered = last * length / plan if last != first else None
        ends = _along(frame, at), _along(frame, to)
        source.model.line_loads.append(LineLoad(*ends, case, first * length / plan, tapered, note))
    else:
        since, until = (None, None) if at < 1e-6 and to > length - 1e-6 else (at, to)
        source.model.loads.append(
            ElementLoad(element.id, case, first, False, since, until, last if last != first else None, note)
        )


def _point_load(
    source: Source, frame: Object, element: Element | None, case: str, value: float, at: float, record: Record
) -> None:
    note = record.text("Load Pattern")
    if value and element is None:
        _add_force(source, _along(frame, at), case, value, note)
    elif value and element:
        source.totals[case] += value
        source.model.loads.append(ElementLoad(element.id, case, value, is_point=True, at=at, note=note))


def _add_force(source: Source, point: Point3, case: str, value: float, note: str) -> None:
    source.totals[case] += value
    source.model.joint_loads.append(JointLoad(point, case, value, note))


def _distance(record: Record, length: float, relative: tuple[str, ...], absolute: tuple[str, ...]) -> float:
    is_absolute = record.text("Distance Type").lower().startswith("abs") or not record.text(*relative)
    if is_absolute and record.text(*absolute):
        distance, headings = record.number(Kind.LENGTH, *absolute), absolute
    else:
        distance, headings = record.number(Kind.NUMBER, *relative) * length, relative
    if not -NEAR <= distance <= length + NEAR:
        raise record.fault(headings, "This load is past the end of its frame", "Fix it in ETABS, and export again.")
    return min(max(distance, 0.0), length)


def _along(frame: Object, distance: float) -> Point3:
    start, end = frame.faces[0]
    x, y, z = (near + (far - near) * distance / math.dist(start, end) for near, far in zip(start, end, strict=True))
    return x, y, z
