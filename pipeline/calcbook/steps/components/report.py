"""The sheet of wind on walls. A roof member's pressures are on its own sheet, and the net uplift is among the plans."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from calcbook.document import (
    Block,
    Cell,
    Column,
    Link,
    Piece,
    Report,
    Sheet,
    Symbol,
    Table,
    Text,
    in_full,
)
from calcbook.document.condensed import (
    without_idle_columns,
)
from calcbook.document.marks import members_text
from calcbook.formula import worked
from calcbook.model import Edition, Member
from calcbook.model.agreement import confirmed
from calcbook.model.step import Worked
from calcbook.standards.asce7.component_areas import effective_area, net_pressure
from calcbook.steps.components.calc import Working
from calcbook.steps.components.calc.anchorage import Anchors
from calcbook.steps.components.calc.walls import Strip, WallWind
from calcbook.steps.components.records import Components
from calcbook.units import Kind

_WALLS = (
    " at strength level, positive toward the wall; q includes Kd. A stud or strip spans ℓ and is taken as ℓ/3 wide. "
    "Zone 5 is listed where the wall is within a of an outside corner, or rises between two roofs. "
    "These out-of-plane pressures are not in the wall's load combinations."
)
_SHORTEST, _TALLEST, _PARAPET = "Shortest span", "Tallest studs", "Parapet"
_NOTES = {
    _TALLEST: " A gable's peak is in zone 4, unless the studs at its corners may govern.",
    _PARAPET: " A parapet's is the net of both faces, positive toward the roof.",
}
_REACTIONS = (
    "Each reaction is the maximum along the wall, in either direction. A support takes half of the span below (b) and "
    "above (a), and any parapet (p) with its prying. Anchors take the worse of this and any seismic force, each with "
    "its own load factor."
)
_STATED = " {}: with no location, taken as an exterior wall at a corner."

_Strips = Sequence[tuple[Member, Strip, float | None]]  # each with the wall's longest span, if it is the shortest


def write(worked: Worked[Components, Working]) -> Report:
    edition, walls, anchors = worked.working
    if not walls:
        return Report()
    every: dict[str, _Strips] = {
        _SHORTEST: [(each.wall, each.strip, each.longest) for each in walls],
        _TALLEST: [(each.wall, each.tallest, None) for each in walls if each.tallest],
        _PARAPET: [(each.wall, each.parapet, None) for each in walls if each.parapet],
    }
    parts = {part: strips for part, strips in every.items() if strips}
    notes = [_NOTES.get(part, "") for part in parts]
    if stated := [each.wall for each in walls if each.wall.start is None]:
        notes.append(_STATED.format(members_text(stated)))
    pieces: list[Piece] = [
        _table(parts),
        Text((Link(walls[0].sheet, "Component pressures"), _WALLS, *notes), "note"),
        *_worst(edition, _SHORTEST, parts[_SHORTEST]),
        *(in_full(*_worst(edition, part, strips)) for part, strips in parts.items() if part != _SHORTEST),
        *_reactions(walls, anchors),
    ]
    return Report(sheets=(Sheet("wind-walls", "Wind", "Wind on studs and walls", tuple(pieces)),))


def _table(parts: Mapping[str, _Strips]) -> Table:
    """Walls with the same figures share a row."""
    same: dict[tuple[Cell, ...], list[Member]] = defaultdict(list)
    for part, strips in parts.items():
        for wall, strip, longest in strips:
            pairs = (strip.zones.get(name, (None, None)) for name in "45")
            figures = (
                strip.span,
                longest if longest and longest > strip.span + 1e-6 else None,
                strip.area,
                *(each.pressure if each else None for pair in pairs for each in pair),
            )
            same[part, *(each and round(each, 6) for each in figures)].append(wall)
    columns = (
        *(Column("Exterior wall"), Column("Part"), Column(Symbol("ℓ"), Kind.LENGTH)),
        *(Column("Longest", Kind.LENGTH), Column(Symbol("A"), Kind.AREA)),
        *(Column(f"Zone {name} {sign}", Kind.PRESSURE) for name in "45" for sign in "+−"),
    )
    return without_idle_columns(Table(columns, tuple((members_text(walls), *cells) for cells, walls in same.items())))


def _worst(edition: Edition, part: str, strips: _Strips) -> Iterator[Block]:
    wall, strip, _ = max(strips, key=lambda pair: round(abs(pair[1].worst.pressure), 6))
    area = effective_area(edition, strip.span)
    yield Text(f"{part}: the maximum is on {wall.key}.", "note")
    yield from worked(area, confirmed(net_pressure(edition, strip.worst, area), solved=strip.worst.pressure))


def _reactions(walls: Sequence[WallWind], anchors: Mapping[str, Anchors]) -> Iterator[Block]:
    held = [(each.wall, name, anchor) for each in walls for name, anchor in anchors[each.wall.key].items()]
    if not held:
        return
    parts = [part for part in "bap" if any(part in anchor.loads for *_, anchor in held)]
    alike: dict[tuple[Cell, ...], list[Member]] = defaultdict(list)
    for wall, name, anchor in held:
        figures = (*(each for part in parts for each in anchor.loads.get(part, (None, None))), anchor.force.value)
        alike[name or "Base", *(each and round(each, 6) for each in figures)].append(wall)
    kinds = {"h": Kind.LENGTH, "p": Kind.PRESSURE}
    columns = (Column(Symbol(f"{symbol}_{part}"), kind) for part in parts for symbol, kind in kinds.items())
    yield Table(
        (Column("Exterior wall"), Column("Support"), *columns, Column(Symbol("R_w"), Kind.LINE_LOAD)),
        tuple((members_text(members), *cells) for cells, members in alike.items()),
        "Reactions at the supports, per length of wall",
    )
    wall, name, anchor = max(held, key=lambda each: round(each[2].force.value, 6))
    yield Text(f"{_REACTIONS} The maximum is on {wall.key}, at {f'level {name}' if name else 'its base'}.", "note")
    yield from worked(anchor.force)
