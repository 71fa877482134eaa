"""What stated members, which have no location, bear on."""

import math
from collections import defaultdict

from calcbook.model import FOUNDATION, Bearing, Building, Member
from calcbook.model.load_path import Support
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.load_path.calc.bearings import answers_to
from calcbook.steps.load_path.calc.findings import Findings, named

ENDS_HERE = ""


def stated_supports(building: Building, members: tuple[Member, ...], findings: Findings) -> dict[str, list[Support]]:
    by_level: dict[str, list[Member]] = defaultdict(list)
    for member in members:
        by_level[member.level].append(member)
    supports = {}
    lowest: dict[str, Member] = {}
    for level in building.levels:
        for member in by_level[level.name]:
            if member.start is None and member.bears_on:
                supports[member.key] = _named_supports(member, _candidates(building, member, by_level), findings)
            elif member.start is None:
                supports[member.key] = _default_supports(member, lowest.get(member.name), findings)
            if not member.is_beam:
                lowest[member.name] = member
    return supports


def _default_supports(member: Member, namesake_below: Member | None, findings: Findings) -> list[Support]:
    if member.type == "column":
        return [Support(namesake_below.key if namesake_below and namesake_below.type == "column" else FOUNDATION)]
    if namesake_below and not member.is_beam:
        findings.caution(f"{{}}: a stated {member.type} does not stack unless bears_on says so.", member.key)
    if member.type == "wall":
        return [Support(ENDS_HERE, 0, member.length, 0, member.length)]
    return [Support(ENDS_HERE, end, end) for end in _ends(member)]


def _ends(member: Member) -> list[float]:
    return [0.0, member.length] if member.is_beam else [0.0]


def _candidates(building: Building, member: Member, by_level: dict[str, list[Member]]) -> list[list[Member]]:
    """The levels' members where a name is looked for, nearest first."""
    names = [level.name for level in building.levels]
    own = names.index(member.level)
    search = [member.level] if member.is_beam else names[:own][::-1]
    if member.type == "hanger":
        search = [*names[own + 1 :], member.level]
    return [[other for other in by_level[name] if other is not member] for name in search]


def _named_supports(member: Member, candidates: list[list[Member]], findings: Findings) -> list[Support]:
    ends = _ends(member)
    if member.type == "wall":
        return _wall_support(member, candidates, findings)
    if len(member.bears_on) > len(ends):
        remedy = "A stated beam takes one name for each end; a stated column or hanger takes one."
        findings.refuse(member, f"names {len(member.bears_on)} supports in bears_on", remedy)
        return []
    if len(member.bears_on) < len(ends) and member.bears_on[0].name != FOUNDATION:
        findings.caution("{}: bears_on names one support, so both ends bear on it.", member.key)
    bearings = member.bears_on * (len(ends) // len(member.bears_on))
    found = [_support(member, end, bearing, candidates, findings) for end, bearing in zip(ends, bearings, strict=True)]
    return [support for support in found if support]


def _wall_support(wall: Member, candidates: list[list[Member]], findings: Findings) -> list[Support]:
    """A stated wall lies along its one support, from the start of it unless bears_on gives a distance."""
    bearing = wall.bears_on[0]
    support = _support(wall, 0, Bearing(bearing.name, bearing.at or 0), candidates, findings)
    if support is None:
        return []
    room = next((m.length for level in candidates for m in level if m.key == support.carrier), math.inf)
    if len(wall.bears_on) > 1 or support.there + wall.length > room + COINCIDE:
        findings.refuse(wall, f"does not fit along {bearing.name}", "Name one wall or beam that is at least as long.")
        return []
    return [Support(support.carrier, 0, wall.length, support.there, min(support.there + wall.length, room))]


def _support(
    member: Member, end: float, bearing: Bearing, candidates: list[list[Member]], findings: Findings
) -> Support | None:
    if bearing.name == FOUNDATION:
        return Support(FOUNDATION, end, end)
    matches = next((found for level in candidates if (found := [m for m in level if answers_to(m, bearing.name)])), [])
    if len(matches) != 1:
        count = "several members" if matches else "no member that could carry it"
        findings.refuse(member, f'has bears_on "{bearing.name}", which names {count}', "Give one member's mark or id.")
        return None
    carrier = matches[0]
    there = carrier.length / 2 if bearing.at is None else bearing.at
    if not -COINCIDE <= there <= carrier.length + COINCIDE:
        remedy = f"Give a distance from its start, up to {findings.length(carrier.length)}."
        findings.refuse(member, f"bears on {named(carrier)}, but not at a place along it", remedy)
        return None
    if bearing.at is None and not carrier.is_post:
        findings.caution(
            "{}: taken at midspan of the member that it bears on, which is safe for moment but not for shear or "
            'reactions. Give the place in bears_on, as in "G1 @ 10 ft".',
            member.key,
        )
    if carrier.start is not None or carrier.trib_area:
        findings.caution(
            "{}: its stated tributary is added to the one that its support has already; check that they differ.",
            member.key,
        )
    there = min(max(there, 0.0), carrier.length)
    return Support(carrier.key, end, end, there, there)
