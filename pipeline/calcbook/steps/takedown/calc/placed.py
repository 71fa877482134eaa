"""Loads that are placed by position: equipment, rows of loads.csv with a location, and stairs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import shapely

from calcbook.errors import InputError, Place, Problem
from calcbook.mechanics.framing.floors import floors_of
from calcbook.mechanics.lines import Line
from calcbook.mechanics.pieces import Piece, merged
from calcbook.mechanics.takedown.applied import AppliedLoads
from calcbook.mechanics.takedown.placing import LineLoad, OffDeckError, Placed, Placer, load_of
from calcbook.mechanics.takedown.surfaces import LevelDeck
from calcbook.model import AreaLoad, Building, DeckLoad, Equipment, Framing, MemberLoad, channels
from calcbook.model.load_path import LoadPath
from calcbook.model.loads import Channel, LoadCase
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import cover, undrawn_over
from calcbook.model.plan.stairs import StairEnd, stair_ends
from calcbook.model.review import FramingReview
from calcbook.steps.takedown.calc.pressures import pressures_of

_TRIMMER_REACH = 0.5  # ft: an opening may be drawn to a trimmer's face
_NOISE = 1e-7


class Placers:
    """By level. A project with no cladding and no placed load never works them out."""

    def __init__(self, building: Building, framing: Framing, path: LoadPath, decks: dict[str, LevelDeck]) -> None:
        self.building, self.framing, self.path, self.decks = building, framing, path, decks

    @cached_property
    def on(self) -> dict[str, Placer]:
        holding: dict[str, set[str]] = defaultdict(set)
        for cell in self.path.cells:
            holding[cell.level].update(cell.carriers)
        for beam in (member for member in self.framing.members if member.is_beam):
            holding[beam.level].update(support.carrier for support in self.path.supports[beam.key])
        floors = floors_of(self.building.levels, self.framing.members)
        return {name: Placer(floor, self.decks[name], holding[name]) for name, floor in floors.items()}

    def is_on_grade(self, level: str) -> bool:
        """Under all the members, with none passing it, a level is a slab on grade."""
        elevation = self.building.level(level).elevation
        lowest = min(self.building.level(member.level).elevation for member in self.framing.members)
        return elevation < lowest and not self.on[level].floor.members


class PlacedLoads:
    def __init__(
        self, applied: AppliedLoads, placers: Placers, weather: Sequence[LoadCase], review: FramingReview
    ) -> None:
        self.applied, self.placers, self.weather, self.review = applied, placers, weather, review
        self.notes = Notes()
        self.building, self.framing = placers.building, placers.framing
        self.under_stairs: list[tuple[AreaLoad, str]] = []  # each stair's load, with each member that it reaches
        self._problems: list[Problem] = []

    def apply(self) -> None:
        if not self.framing.members and not self.framing.deck_loads:
            return
        for load in self.framing.deck_loads:
            self._deck_load(load)
        for unit in self.building.equipment:
            self._equipment(unit)
        for end in stair_ends(self.building):
            self._stair(end)
        if self._problems:
            raise InputError(list(dict.fromkeys(self._problems)))

    def _placer(self, level: str, what: str) -> Placer | None:
        """None where the level has no located members; the book then says where the load went."""
        if self.placers.on[level].floor.is_framed:
            return self.placers.on[level]
        if self.placers.is_on_grade(level):
            self.notes.assume(f"{what} is on the slab on grade of level {level}, and loads no member.")
        else:
            self.review.warn(
                "placed-load-without-framing",
                f"{{}}: this reaches no member, since level {level} has no located ones.",
                what,
                remedy="Give its load to the members that carry it, in loads.csv.",
            )
        return None

    def _add(self, channel: Channel, placed: Placed, label: str, *, pressure: float = 0, level: str = "") -> None:
        by_member: dict[str, list[Piece]] = defaultdict(list)
        for key, piece in placed:
            by_member[key].append(piece)
        noise = _NOISE * sum(_size(piece) for _, piece in placed)
        self.applied.gross[channel] += noise / _NOISE
        for key, pieces in by_member.items():
            for piece in (part for whole in merged(pieces) for part in _of_one_sign(whole) if _size(part) > noise):
                relieving = piece.force < 0
                self.applied.add(
                    key, channel, [piece], label=label, pressure=pressure, level=level, relieving=relieving
                )

    def _deck_load(self, load: DeckLoad) -> None:
        if not (
            self.placers.on[load.level].floor.is_framed
            or (self.framing.members and self.placers.is_on_grade(load.level))
        ):
            message = f'Level "{load.level}" has no located members for this load to find'
            self._problems.append(Problem(message, load.place, remedy="Name its member in place of a location."))
            return
        if not (placer := self._placer(load.level, f"The load of {load.place.file}, row {load.place.row},")):
            return
        channel, factor = channels.stated(load.case), 1 + load.impact
        try:
            if load.end is None:
                force = load.value * factor
                placed = placer.point(load.start, force)
            else:
                line = LineLoad(load.start, load.end, load.value * factor, load.end_value * factor)
                force, placed = line.whole.force, placer.line(line)
        except OffDeckError as error:
            message = f'Level "{load.level}" has no deck or member at {self.review.point(error.point)} for this load'
            remedy = "Check its location against the level's outline and openings, or add a member under it."
            self._problems.append(Problem(message, load.place, remedy=remedy))
            return
        self.applied.tally(channel, force)
        label = load.note or f"Load of {load.place.file}, row {load.place.row}"
        self._add(channel, placed, f"{label}, with {load.impact * 100:g}% impact" if load.impact else label)

    def _equipment(self, unit: Equipment) -> None:
        if not unit.weight or not (placer := self._placer(unit.level, unit.name)):
            return
        try:
            if unit.line:
                line_load = unit.weight / Line.between(*unit.line).length
                placed = placer.line(LineLoad(*unit.line, line_load, line_load))
            else:
                placed = placer.area(shapely.Polygon(unit.outline), unit.weight)
        except OffDeckError as error:
            self._problems.append(
                Problem(
                    f'Level "{unit.level}" has no deck or member at {self.review.point(error.point)} for this',
                    Place("project.toml", column=f'equipment "{unit.name}"'),
                    remedy="Check its place against the level's outline, or add members under it.",
                )
            )
            return
        self.applied.tally(channels.DEAD, unit.weight)
        self._add(channels.DEAD, placed, unit.name)
        self.notes.assume("Equipment is dead load, spread evenly over its footprint, and resists uplift.")
        if unit.outline and not placer.touches(shapely.Polygon(unit.outline)):
            self.review.warn(
                "equipment-over-opening",
                "{}: no deck or member is under it, so its weight is taken to span to those around it.",
                unit.name,
                remedy="Add the members that carry it, or check its outline.",
            )
        typed: list[MemberLoad | DeckLoad] = [*self.framing.loads, *self.framing.deck_loads]
        if any(load.case == "D" and load.note.casefold() == unit.name.casefold() for load in typed):
            self.review.warn(
                "equipment-counted-twice",
                "{}: its weight is applied both as equipment and as member loads of the same name, and may be counted "
                "twice.",
                unit.name,
                remedy="[[equipment]] gives it, and so do rows of loads.csv; "
                "delete those rows if they are the same weight.",
            )

    def _stair(self, end: StairEnd) -> None:
        name = f"{end.name} to {end.climbs_to}"
        what = f"The {'head' if end.is_head else 'foot'} of {name}"
        if end.is_head:
            self._check_shelter(end, name)
        if end.level is None:
            self.notes.assume(f"{what} is on the ground, and loads no member.")
        if end.level is None or not (placer := self._placer(end.level, what)):
            return
        line = load_of(end.landing)
        placed = line.onto(placer.edges, _TRIMMER_REACH)
        untrimmed = sum(to - at for at, to in line.free) > 2 * _TRIMMER_REACH
        try:
            placed += placer.line(line)
        except OffDeckError as error:
            self.review.refuse_level(
                end.level,
                f"{what} has no trimmer or deck to carry it at {self.review.point(error.point)}",
                "Add a beam along that side of the opening, or check the way that the stair `rises`.",
            )
            return
        if untrimmed and end.is_head and not isinstance(placer.floor.level.deck, str):
            self.review.warn(
                "stair-without-trimmer",
                "{}: no member runs along its head, so its load hangs on the deck's edge.",
                name,
                remedy="Add a trimmer, or check the way that it `rises`.",
            )
        for channel, pressure in self._stair_pressures(end.load).items():
            self.applied.tally(channel, pressure * end.landing.area)
            scaled = [(key, piece.times(pressure)) for key, piece in placed]
            label = f"{name}, {'head' if end.is_head else 'foot'}"
            self._add(channel, scaled, label, pressure=pressure, level=end.level)
        self.under_stairs += [(end.load, key) for key, piece in placed if piece.force > _NOISE]

    def _stair_pressures(self, load: AreaLoad) -> dict[Channel, float]:
        stated = ((case, channels.stated_pressure(load, case.case)) for case in self.weather if not case.stated_only)
        return pressures_of(load, slope=0) | {channels.of_case(case): value for case, value in stated if value}

    def _check_shelter(self, end: StairEnd, name: str) -> None:
        load, level = end.load, self.building.level(end.climbs_to)
        if load.snow is not None or not any(case.case == "S" and case.surfaces for case in self.weather):
            return
        is_covered = cover(self.building, level).dwithin(shapely.Point(end.landing.center), _TRIMMER_REACH)
        if load.exposed or (load.exposed is None and not (is_covered or undrawn_over(self.building, level))):
            self.review.warn(
                "stair-without-snow",
                "{}: this stair is open to the sky, but takes no snow.",
                name,
                remedy=f"State `snow` under [loads.{load.name}], or exposed = false if it is covered.",
            )


def _size(piece: Piece) -> float:
    return abs(piece.value) if piece.at == piece.to else max(map(abs, piece[2:])) * (piece.to - piece.at)


def _of_one_sign(piece: Piece) -> Iterator[Piece]:
    """What a live load takes off a member may be absent, so it travels apart from what it adds."""
    if piece.at < piece.to and piece.value * piece.end_value < 0:
        zero = piece.at + (piece.to - piece.at) * piece.value / (piece.value - piece.end_value)
        yield from (Piece(piece.at, zero, piece.value, 0), Piece(zero, piece.to, 0, piece.end_value))
    else:
        yield piece
