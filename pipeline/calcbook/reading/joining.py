"""Makes one member of a beam's pieces, and moves to it the loads, effects and bearings that name them."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

import shapely
from msgspec.structs import replace

from calcbook.errors import Place
from calcbook.mechanics.framing.bearings import answers_to
from calcbook.mechanics.framing.floors import floors_of
from calcbook.mechanics.framing.joints import carriers_at
from calcbook.mechanics.lines import Line
from calcbook.model import Bearing, Building, Effect, Framing, Member, MemberLoad
from calcbook.model.plan.decks import roof_forms
from calcbook.model.plan.places import length_text
from calcbook.model.plan.snap import snap_members
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.reading.design_cells import check_pieces
from calcbook.reading.findings import Findings
from calcbook.reading.pieces import Pieces, Splice
from calcbook.reading.roofs import TypedRoof
from calcbook.units import System

_MOST_NAMED = 12


class _Part(NamedTuple):
    piece: Member
    whole: Member

    def along(self, distance: float) -> float:
        """On the whole, of a place that is so far from the piece's start."""
        line = Line.of(self.whole)
        return line.position_at(line.along(Line.of(self.piece).point(distance)))


class Joining:
    """The whole has the name, the row and the direction of its earliest piece."""

    def __init__(
        self, members: Sequence[Member], repeated: Collection[str], building: Building, roofs: list[TypedRoof]
    ) -> None:
        self._building, self._members = building, members
        self._parts: dict[str, _Part] = {}
        self._splices: list[Splice] = []
        self._riders: dict[str, tuple[Bearing, ...]] = {}
        ridged = _with_ridges(members, building, roofs)
        for name, floor in floors_of(building.levels, members).items():
            if name not in ridged:
                self._join(Pieces(floor, repeated))

    def _join(self, pieces: Pieces) -> None:
        joined = [each for chain in _chains(pieces.splices) if (each := _whole(chain))]
        for whole, chain in joined:
            self._splices += chain
            self._parts |= {piece.key: _Part(piece, whole) for piece in _pieces_of(chain)}
        for key, stubs in pieces.riders.items():
            self._riders[key] = tuple(Bearing(stub.name) for stub in stubs if stub.key in self._parts)
        for whole, chain in joined:
            self._gather_bearings(whole, chain, pieces)

    def _gather_bearings(self, whole: Member, chain: list[Splice], pieces: Pieces) -> None:
        """Two or more names are the whole list of a beam's supports, so the others must then be named too."""
        parts = _pieces_of(chain)
        named = [bearing for piece in parts for bearing in (*piece.bears_on, *self._riders.pop(piece.key, ()))]
        if len({bearing.name for bearing in named}) > 1:
            floor = pieces.floor
            others = [each for piece in parts if len(piece.bears_on) < 2 for each in pieces.holders(piece)]
            for point in (splice.point for splice in chain if splice.over_support):
                others += carriers_at(floor, point, floor.near(shapely.Point(point)))
            named += [Bearing(other.name if floor.owns(other) else other.key) for other in others]
        whole = replace(whole, bears_on=tuple(dict.fromkeys(named)))
        self._parts |= {piece.key: _Part(piece, whole) for piece in parts}

    def framing(self, framing: Framing) -> Framing:
        if not self._parts:
            return framing
        members = []
        by_name: dict[str, list[_Part]] = defaultdict(list)
        for each in self._parts.values():
            for name in {each.piece.name, each.piece.mark, each.piece.key}:
                by_name[name].append(each)
        for member in framing.members:
            part = self._parts.get(member.key)
            if part is None or part.whole.key == member.key:
                member = part.whole if part else member
                bearings = (*member.bears_on, *self._riders.get(member.key, ()))
                moved = (self._moved(member, bearing, by_name) for bearing in bearings)
                members.append(replace(member, bears_on=tuple(dict.fromkeys(moved))) if bearings else member)
        loads = tuple(map(self._load, framing.loads))
        return replace(framing, members=tuple(snap_members(members, self._building.levels)), loads=loads)

    def _moved(self, member: Member, bearing: Bearing, by_name: dict[str, list[_Part]]) -> Bearing:
        parts = by_name.get(bearing.name, [])
        if parts and bearing.name != parts[0].piece.key:
            height = self._height_of(member, bearing.name)
            parts = [part for part in parts if abs(part.piece.top - height) <= COINCIDE]
        if len({part.whole.key for part in parts}) != 1 or (len(parts) > 1 and bearing.at is not None):
            return bearing
        piece, whole = parts[0]
        name = whole.key if bearing.name == piece.key else whole.name
        if member.is_wall and member.start is None:  # it lies along the piece, from this place
            return Bearing(name, min(parts[0].along((bearing.at or 0) + end) for end in (0, member.length)))
        if bearing.at is None:  # a mark that other members have too goes on meaning them all
            return bearing if answers_to(whole, bearing.name) else Bearing(name)
        return Bearing(name, parts[0].along(bearing.at))

    def _height_of(self, member: Member, name: str) -> float:
        """Of what it bears on: at its foot or a hanger's top, or for a stated member the nearest that has the name."""
        height = member.top if member.is_hanger else member.foot
        if member.start is not None:
            return height
        way = 1 if member.is_hanger else -1
        tops = (other.top for other in self._members if other is not member and answers_to(other, name))
        return min(
            (top for top in tops if way * (top - height) >= -COINCIDE), key=lambda top: way * top, default=height
        )

    def _load(self, load: MemberLoad) -> MemberLoad:
        if (part := self._parts.get(load.member)) is None:
            return load
        at, to = part.along(load.at), None if load.to is None else part.along(load.to)
        if to is not None and to < at:
            return replace(load, member=part.whole.key, at=to, to=at, value=load.end_value, end_value=load.value)
        return replace(load, member=part.whole.key, at=at, to=to)

    def effects(self, effects: tuple[Effect, ...], findings: Findings) -> tuple[Effect, ...]:
        moved: dict[tuple[str, str], Effect] = {}
        for effect in effects:
            if part := self._parts.get(effect.member or ""):
                effect = replace(effect, member=part.whole.key)
            first = moved.setdefault((effect.member or effect.mark, effect.effect), effect)
            if first is not effect:
                message = f"Row {first.place.row} has this effect on another piece of the same beam, {effect.member}"
                findings.refuse(effect.place, message, "Keep the one that governs.")
        return tuple(moved.values())

    def warn(self, findings: Findings, system: System) -> None:
        spans: list[tuple[Splice, str]] = []
        stubs: list[tuple[Splice, str]] = []
        for splice in self._splices:
            check_pieces(splice.first, splice.second, findings)
            x, y = (length_text(along, system) for along in splice.point)
            names = f"{splice.first.name} and {splice.second.name} at ({x}, {y})"
            (stubs if splice.over_support else spans).append(
                (splice, f"{names}, as {self._parts[splice.first.key].whole.key}")
            )
        for place, names in _at_rows(spans):
            findings.warn(
                "joined-pieces",
                place,
                f"These are in line, with no support where they meet, so they are joined as one beam: {names}. "
                "Check that no column or girder is missing there; or give each beam one row.",
                names,
            )
        for place, names in _at_rows(stubs):
            findings.warn(
                "joined-cantilever",
                place,
                "The first of each pair has a support at one end only, so it is joined to the second as a cantilever, "
                f"and carries the beams at its tip: {names}. Check that it is continuous over that support.",
                names,
            )


def _at_rows(found: list[tuple[Splice, str]]) -> list[tuple[Place, str]]:
    more = f"; and {len(found) - _MOST_NAMED} more" if len(found) > _MOST_NAMED else ""
    names = "; ".join(text for _, text in found[:_MOST_NAMED]) + more
    return [(piece.place, names) for splice, _ in found for piece in (splice.first, splice.second)]


def _with_ridges(members: Sequence[Member], building: Building, roofs: list[TypedRoof]) -> set[str]:
    """The levels where beams in line on plan may meet at a peak, or hang on rafters."""
    peaked = ("gable", "hip")
    names = {each.roof.level for each in roofs if each.roof.form.shape in peaked}
    names |= {level.name for level in building.levels if level.is_ceiling}
    names |= {member.level for member in members if member.role in ("rafter", "ridge board", "hip", "valley")}
    if building.roof.shape in peaked:
        names |= {level.name for level in building.levels if roof_forms(building, level)}
    return names


def _chains(splices: list[Splice]) -> list[list[Splice]]:
    chains: dict[str, list[Splice]] = {}
    for splice in splices:
        one, other = (chains.get(piece.key, []) for piece in (splice.first, splice.second))
        chain = [*one, *(other if other is not one else ()), splice]
        chains |= {piece.key: chain for each in chain for piece in (each.first, each.second)}
    return list({id(chain): chain for chain in chains.values()}.values())


def _pieces_of(chain: list[Splice]) -> list[Member]:
    return list({piece.key: piece for splice in chain for piece in (splice.first, splice.second)}.values())


def _whole(chain: list[Splice]) -> tuple[Member, list[Splice]] | None:
    """None if small kinks add up to a curve."""
    parts = _pieces_of(chain)
    first = min(parts, key=lambda piece: piece.place.row or 0)
    points = sorted((end for piece in parts for end in (piece.start, piece.end) if end), key=Line.of(first).along)
    line = Line.between(points[0], points[-1])
    if any(abs(line.aside(point)) > COINCIDE / 2 for point in points):
        return None
    return replace(first, start=points[0], end=points[-1]), chain
