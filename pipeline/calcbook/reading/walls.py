"""Each wall's openings, and its gable, rake or parapet."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace
from shapely import Polygon

from calcbook.errors import Place
from calcbook.mechanics.framing.floors import floors_of
from calcbook.mechanics.framing.headers import headers_on
from calcbook.mechanics.framing.wall_tops import WallTops
from calcbook.mechanics.wall_weight import heights_over
from calcbook.model import Building, Framing, Member
from calcbook.model.members import Opening, Profile
from calcbook.model.plan.decks import roof_forms
from calcbook.model.plan.skyline import Skyline, Stretch
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.reading.findings import Findings


def with_walls_shaped(framing: Framing, building: Building, findings: Findings) -> Framing:
    rises, openings = _rises(framing.members, building, findings), _openings(framing.members, building)
    members = tuple(
        replace(member, rise=rises.get(member.key, ()), openings=openings.get(member.key, ()))
        if member.is_wall
        else member
        for member in framing.members
    )
    _check_openings(members, findings)
    _check_parapets(building, findings)
    places = {member.key: _cell(member, "head") for member in members if member.head is not None}
    return replace(framing, members=tuple(_with_heads_within(member, places, findings) for member in members))


def _with_heads_within(wall: Member, places: dict[str, Place], findings: Findings) -> Member:
    """An older schedule may have elevations under this heading, so a head above the wall is only a warning."""
    openings = []
    for opening in wall.openings:
        top = wall.height + min((min(each[2:]) for each in heights_over(wall, opening.at, opening.to)), default=0)
        if opening.head is None or opening.head <= top + COINCIDE:
            openings.append(opening)
            continue
        openings.append(replace(opening, head=None, sill=0))
        findings.warn(
            "head-above-wall",
            places[opening.header],
            f"This is above the top of wall {wall.key}, and is ignored. Measure it from the wall's foot, not from "
            'grade. For an opening in a gable, write "roof" in the wall\'s `top`.',
        )
    return replace(wall, openings=tuple(openings)) if openings else wall


def _cell(member: Member, column: str) -> Place:
    return Place(member.place.file, member.place.row, column)


def _rises(members: Sequence[Member], building: Building, findings: Findings) -> dict[str, Profile]:
    walls = [member for member in members if member.is_wall and member.to_roof and member.length]
    tops, rises = WallTops(building, members if walls else ()), {}
    roofed: dict[Place, bool] = defaultdict(bool)  # by row, which may be a range of levels
    for wall in walls:
        if wall.start is None:
            stretches = _over_stated(wall, building, findings)
            roofed[_cell(wall, "top")] = True
        else:
            stretches = tops.over(wall)
            roofed[_cell(wall, "top")] |= bool(stretches)
        rises[wall.key] = _profile(wall, stretches)
    for place in (place for place, found in roofed.items() if not found):
        findings.warn(
            "wall-under-no-roof",
            place,
            "This wall ends at its level: it is under a higher story, or outside the level's outline. "
            "To run it up to a roof, put it on that roof's level.",
        )
    return rises


def _check_parapets(building: Building, findings: Findings) -> None:
    for level in building.levels:
        if own := [roof for roof in level.roofs if roof.parapet > level.parapet]:
            planes = Skyline(building, level, Polygon()).parapets
            standing = [facet.roof for facet, runs in planes.items() if facet and runs]
            for roof in (roof for roof in own if roof not in standing):
                findings.warn(
                    "parapet-without-edge",
                    findings.level_key(level.name),
                    f"The parapet of roof {roof.name} adds no load: that roof neither ends at the outside nor steps "
                    "down. Give a wall that stands within a roof as a screen wall, under [[equipment]].",
                    roof.name,
                )


def _over_stated(wall: Member, building: Building, findings: Findings) -> list[Stretch]:
    """With no location, it is taken to be at an eave."""
    level = building.level(wall.level)
    if any(form.slope for form in roof_forms(building, level)) or any(r.eave != level.elevation for r in level.roofs):
        findings.warn(
            "wall-under-no-roof",
            _cell(wall, "top"),
            "With no location, this wall gets its level's parapet, but no gable or rake. "
            "Give it a start and an end, or give that weight in loads.csv.",
        )
    return [Stretch(0, wall.length, (0, 0), level.parapet, is_outside=True)]


def _profile(wall: Member, stretches: list[Stretch]) -> Profile:
    """A step is two heights at one distance. Under an eave that is below the level, the height is negative."""
    points = [(0.0, 0.0)]
    for stretch in stretches:
        first, last = (max(round(top, 9), -wall.height) for top in stretch.tops)
        if stretch.at > points[-1][0]:
            points += [(points[-1][0], 0.0), (stretch.at, 0.0)]
        points.append((stretch.at, first))
        if first * last < 0:
            points.append((stretch.at + (stretch.to - stretch.at) * first / (first - last), 0.0))
        points.append((min(stretch.to, wall.length), last))
    if points[-1][0] < wall.length - 1e-6:
        points += [(points[-1][0], 0.0), (wall.length, 0.0)]
    lengths = [ends for ends in pairwise(points) if ends[1][0] > ends[0][0]]
    kept = tuple(dict.fromkeys(point for ends in lengths for point in ends))
    return kept if any(abs(height) > 1e-6 for _, height in kept) else ()


def _openings(members: Sequence[Member], building: Building) -> dict[str, tuple[Opening, ...]]:
    if not any(member.is_wall for member in members):
        return {}
    lines = [member for member in members if member.length and not member.is_joist]
    found: dict[str, list[Opening]] = defaultdict(list)
    for floor in floors_of(building.levels, lines).values():
        for beam, wall, over in headers_on(floor):
            if wall.level == floor.level.name:
                found[wall.key].append(Opening(beam.key, over.at, over.to, beam.sill, beam.head))
    return {key: _in_order(openings) for key, openings in found.items()}


def _in_order(openings: list[Opening]) -> tuple[Opening, ...]:
    """Two that meet at a post may lap by a rounding, which must not be taken out of the wall twice."""
    ordered = sorted(openings, key=lambda opening: (opening.at, opening.header))
    trimmed = (
        replace(opening, at=before.to) if 0 < before.to - opening.at <= COINCIDE else opening
        for before, opening in pairwise(ordered)
    )
    return (ordered[0], *trimmed)


def _check_openings(members: Sequence[Member], findings: Findings) -> None:
    by_key = {member.key: member for member in members}
    for wall in members:
        for header, column, message, remedy in _faults(wall):
            findings.refuse(_cell(by_key[header], column), message, remedy)
    headers = {opening.header for wall in members for opening in wall.openings}
    for member in members:
        if (member.head is not None or member.sill) and member.key not in headers:
            findings.warn(
                "head-without-wall",
                _cell(member, "sill" if member.head is None else "head"),
                "This is ignored, and no wall's weight is put on this member: it is not a header within a wall. "
                "Run one wall of its level past both its ends, or give the weight over it in loads.csv.",
            )


def _faults(wall: Member) -> Iterator[tuple[str, str, str, str]]:
    """Each with the key of its header, the column, the message and the remedy."""
    for opening in wall.openings:
        if opening.head is not None and opening.sill >= opening.head:
            yield opening.header, "sill", "The sill is not below the head", "Measure both up from the wall's foot."
    for before, opening in pairwise(wall.openings):
        if opening.at < before.to and (before.head, opening.head) != (None, None):
            yield (
                opening.header,
                "head",
                f"The openings under {opening.header} and {before.header} share a length of wall {wall.key}",
                "Shorten one. For openings one over the other, keep the upper header, with the lower opening's sill.",
            )
