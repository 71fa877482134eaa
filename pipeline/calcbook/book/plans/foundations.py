"""The plans of the foundations: each one's maximum and minimum load, and the footings to scale."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from calcbook.book.plans.paper import Paper
from calcbook.book.plans.parts import Area, Plan
from calcbook.document import Block, Label, LazySheet, Link, Marker, Path, Side, Text, Value
from calcbook.document.lazy import lazy_sheet
from calcbook.document.views import View
from calcbook.model import Method, Point
from calcbook.model.combinations import EFFECT_KINDS, METHODS
from calcbook.model.plan.shapes import between
from calcbook.steps.combinations.records import NO_OVERTURNING, Combined, MemberFigures
from calcbook.steps.footings.records import Outline
from calcbook.units import Kind, System, display_size, shown

_FEW, _MANY = 8, 60  # foundations: on half a page, and with their footings on one plan
_FOOTINGS = Text(("Footings are drawn to scale, each with its type in the ", Link("footings", "schedule"), "."), "note")


class Foundation(NamedTuple):
    """`end` is a wall's. `loads` are the lines of its label."""

    name: str
    member: str
    start: Point
    end: Point | None
    loads: tuple[str | Value, ...] = ()
    lifts: bool = False


def foundation_sheets(combined: Combined, footings: Sequence[Outline], paper: Paper, view: View) -> list[LazySheet]:
    """The plan prints three figures, so most edits leave it as it is."""
    method = view.method or "asd"
    found = [_foundation(one, one.start, method, paper.system) for one in combined.foundations if one.start]
    if not found:
        return []
    paper = paper.half() if view.is_brief and len(found) <= _FEW else paper
    notes = list(_notes(combined, method, has_footings=bool(footings)))

    def sheet(ids: list[str], title: str, *data: object) -> LazySheet:
        return lazy_sheet(ids, "Plans", title, _blocks, *data, paper, whole_page=paper.share == "whole")

    if footings and view.is_brief and len(found) <= _MANY:
        return [sheet(["foundation-plan", "footing-plan"], "Foundation plan", found, footings, [*notes, _FOOTINGS])]
    sheets = [sheet(["foundation-plan"], "Foundation plan", found, (), notes)]
    if footings:
        bare = [Foundation("", each.member, each.start, each.end) for each in found]
        sheets.append(sheet(["footing-plan"], "Footing plan", bare, footings, [_FOOTINGS]))
    return sheets


def _notes(combined: Combined, method: Method, *, has_footings: bool) -> Iterator[Text]:
    yield Text(f"Maximum / minimum {method.upper()} load, down positive; for a wall, per length.", "note")
    if not combined.has_overturning:
        yield Text(NO_OVERTURNING)
    if lifted := [one.key for one in combined.foundations if one.uplift]:
        said = f"Net uplift, flagged by a triangle, occurs at {', '.join(lifted)}"
        yield Text(f"{said}, before the footing's own weight.", "note") if has_footings else Text(f"{said}.", "warning")
    if unlocated := [one.key for one in combined.foundations if not one.start]:
        yield Text(f"Foundations with no location are not drawn: {', '.join(unlocated)}.", "note")


def _foundation(one: MemberFigures, start: Point, method: Method, system: System) -> Foundation:
    loads: list[str | Value] = []
    for effect, envelope in one.envelopes[method].items():
        most, least = (_three_figures(value, EFFECT_KINDS[effect], system) for value in (envelope.max, envelope.min))
        loads += ["\n", most, " / ", least]
    if one.uplift:
        other = next(each for each in METHODS if each != method)
        lifts = any(envelope.min < 0 for _, envelope in one.envelopes[method].items())
        loads.append("\nUPLIFT" if lifts else f"\nUPLIFT in {other.upper()}")
    end = one.end if "w" in one.envelopes[method] else None
    return Foundation(one.key, one.member, start, end, tuple(loads), bool(one.uplift))


def _three_figures(value: float, kind: Kind, system: System) -> Value:
    return Value(float(f"{shown(value, kind, system):.3g}") * display_size(kind, system), kind)


def _blocks(found: Sequence[Foundation], footings: Sequence[Outline], notes: list[Text], paper: Paper) -> list[Block]:
    """Strips are drawn first, so that the pads in them show."""
    plan: Plan = [
        Area(
            shapely.Polygon(each.ring),
            "edge" if each.along else "thin",
            "building" if each.status == "pass" else "accent",
        )
        for each in sorted(footings, key=lambda each: each.along is None)
    ]
    unnamed = list(footings)
    for one in sorted(found, key=lambda one: one.end is not None):  # a wall's label can slide along it
        footing = next((each for each in unnamed if (each.at, each.along) == (one.start, one.end)), None)
        if footing:
            unnamed.remove(footing)
        plan += _signs(one, has_footings=bool(footings))
        if title := ": ".join(filter(None, [one.name, _type_text(footing) if footing else ""])):
            at = _foot(footing) if footing and not one.end else one.start
            plan.append(_label(at, one.end, (title, *one.loads), "below" if footing else "right"))
    plan += (
        _label(each.at if each.along else _foot(each), each.along, (_type_text(each),), "below") for each in unnamed
    )
    return paper.blocks(plan, notes)


def _type_text(footing: Outline) -> str:
    return footing.type + {"pass": "", "fail": " FAILS"}.get(footing.status, f" {footing.status}")


def _foot(pad: Outline) -> Point:
    left, foot, right, _ = shapely.Polygon(pad.ring).bounds
    return (left + right) / 2, foot


def _label(at: Point, along: Point | None, text: tuple[str | Value, ...], side: Side) -> Label:
    return Label(at, text, "above" if along else side, along=along, small=True, bold=True)


def _signs(one: Foundation, *, has_footings: bool) -> Iterator[Path | Marker]:
    if one.end:
        yield Path((one.start, one.end), "wall", member=one.member)
        yield from [Marker(between(one.start, one.end, 0.5), "uplift")] if one.lifts else []
    else:
        yield Marker(one.start, "uplift" if one.lifts else "column" if has_footings else "footing", one.member)
