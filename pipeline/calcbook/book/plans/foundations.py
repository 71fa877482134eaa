"""The plans of the foundations: each one's greatest and least load, and the footings to scale."""

from collections.abc import Iterator, Sequence

import shapely

from calcbook.book.plans.parts import Area, Paper, Plan
from calcbook.document import Block, Label, LazySheet, Link, Marker, Path, Text
from calcbook.document.lazy import lazy_sheet
from calcbook.model import Point
from calcbook.model.combinations import EFFECT_KINDS
from calcbook.model.plan.shapes import between
from calcbook.steps.combinations.records import NO_OVERTURNING, Combined, MemberFigures
from calcbook.steps.footings.records import Outline
from calcbook.units import System, number_text, shown, unit_label

_NOTE = "Under each mark are the greatest and the least ASD load, down positive; for a wall, per length."


def foundation_sheets(combined: Combined, paper: Paper, footings: Sequence[Outline] | None = None) -> list[LazySheet]:
    """The plan prints three figures, so most edits leave it as it is."""
    foundations = combined.foundations
    plan: Plan = [shape for one in foundations if one.start for shape in _shapes(one, one.start, paper.system)]
    if not plan:
        return []
    notes = [Text(_NOTE, "note")]
    if not combined.has_overturning:
        notes.append(Text(NO_OVERTURNING))
    if lifted := [one.key for one in foundations if one.uplift]:
        said = f"Net uplift, flagged by a triangle, occurs at {', '.join(lifted)}"
        notes.append(
            Text(f"{said}, before the footing's own weight.", "note") if footings else Text(f"{said}.", "warning")
        )
    if unlocated := [one.key for one in foundations if not one.start]:
        notes.append(Text(f"Foundations with no location are not drawn: {', '.join(unlocated)}.", "note"))
    sheets = [lazy_sheet(["foundation-plan"], "Plans", "Foundation plan", _blocks, plan, paper, notes)]
    if footings:
        stands = [
            (one.start, one.end if "w" in one.envelopes["asd"] else None, one.member)
            for one in foundations
            if one.start
        ]
        sheets.append(lazy_sheet(["footing-plan"], "Plans", "Footing plan", _footing_blocks, footings, stands, paper))
    return sheets


def _footing_blocks(
    footings: Sequence[Outline], stands: Sequence[tuple[Point, Point | None, str]], paper: Paper
) -> list[Block]:
    """Strips are drawn first, so that the pads in them show."""
    plan: Plan = []
    for each in sorted(footings, key=lambda each: each.along is None):
        plan.append(Area(shapely.Polygon(each.ring), "thin", "building" if each.status == "pass" else "accent"))
    plan += [
        Path((start, end), "member", member=key) if end else Marker(start, "dot", key) for start, end, key in stands
    ]
    for each in footings:
        text = each.type + {"pass": "", "fail": " FAILS"}.get(each.status, f" {each.status}")
        if each.along:
            plan.append(Label(each.at, text, along=each.along, small=True, bold=True))
        else:
            plan.append(Label((max(x for x, _ in each.ring), each.at[1]), text, "right", small=True, bold=True))
    note = Text(("Footings are drawn to scale, each with its type in the ", Link("footings", "schedule"), "."), "note")
    return _blocks(plan, paper, [note])


def _blocks(plan: Plan, paper: Paper, notes: list[Text]) -> list[Block]:
    return [*paper.drawings(plan, paper.windows(plan)), *notes]


def _shapes(foundation: MemberFigures, start: Point, system: System) -> Iterator[Path | Marker | Label]:
    end, text = foundation.end, _text(foundation, system)
    if "w" in foundation.envelopes["asd"] and end:
        yield Path((start, end), "wall", member=foundation.member)
        if foundation.uplift:
            yield Marker(between(start, end, 0.5), "uplift")
        yield Label(start, text, along=end, small=True, bold=True)
    else:
        yield Marker(start, "uplift" if foundation.uplift else "footing", foundation.member)
        yield Label(start, text, "right", small=True, bold=True)


def _text(foundation: MemberFigures, system: System) -> str:
    lines = [foundation.key]
    lifts = False
    for effect, envelope in foundation.envelopes["asd"].items():
        kind = EFFECT_KINDS[effect]
        most, least = (number_text(shown(value, kind, system), 3) for value in (envelope.max, envelope.min))
        lines.append(f"{most} / {least} {unit_label(kind, system)}")
        lifts |= envelope.min < 0
    if foundation.uplift:
        lines.append("UPLIFT" if lifts else "UPLIFT in LRFD")
    return "\n".join(lines)
