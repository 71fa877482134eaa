"""Each member gathered with everything that acts on it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from calcbook.mechanics.reactions import reactions_of
from calcbook.model import FOUNDATION, Building, Case, Effect, Framing, Member, Options
from calcbook.model.load_path import Support
from calcbook.model.loads import Channel
from calcbook.standards.asce7.live import Element
from calcbook.steps.combinations.calc.bay import BayAreas
from calcbook.steps.combinations.records import LoadedMember
from calcbook.steps.load_path.records import LoadPath
from calcbook.steps.takedown.records import Takedown


def loaded_members(
    building: Building,
    framing: Framing,
    options: Options,
    effects: Sequence[Effect],
    path: LoadPath,
    takedowns: Sequence[Takedown],
) -> list[LoadedMember]:
    """From the top level down, and within a level in the schedule's order."""
    joined: dict[str | None, list[tuple[str, dict[Case, float]]]] = defaultdict(list)
    for effect in effects:
        joined[effect.member].append((effect.effect, effect.values))
    bays = BayAreas(building, framing, path) if options.girder_area == "bay" else None
    depth = {level.name: -index for index, level in enumerate(building.levels)}
    found = []
    for member in sorted(framing.members, key=lambda member: depth[member.level]):
        loads = tuple(load for takedown in takedowns for load in takedown.loads.get(member.key, ()))
        found.append(
            LoadedMember(
                # Without its row number, a member's sheet survives the insertion of a row above it.
                replace(member, place=replace(member.place, row=None)),
                path.supports[member.key],
                loads,
                _element(member, path.slab_edges.get(member.key)),
                bays.of(member, loads) if bays and member.type == "girder" else (),
                takedowns[0].concentrated.get(member.key, {}) if member.type != "wall" else {},
                tuple(joined.get(member.key, ())),
                path.piers.get(member.key, ()),
            )
        )
    return found


def _element(member: Member, slab_edge: str | None) -> Element:
    if member.type == "column":
        return "column" if slab_edge is None else "edge column" if slab_edge == "edge" else "corner column"
    if member.is_beam:
        return "edge beam" if slab_edge else "beam"
    return "other"


def beam_seats(loaded: LoadedMember, balanced_snow: set[Channel]) -> Iterator[tuple[str, LoadedMember]]:
    """Each end of a beam that sits on a foundation, as a post that takes its reaction."""
    member = loaded.member
    for seat in loaded.supports:
        if seat.carrier == FOUNDATION:
            reactions = reactions_of(member, loaded.supports, list(loaded.loads), balanced_snow)
            loads = tuple(load for support, load in reactions if support == seat)
            post = replace(member, type="column", start=member.end if seat.at else member.start, end=None, span=None)
            yield (
                "end" if seat.at else "start",
                LoadedMember(post, (Support(FOUNDATION),), loads, loaded.element, (), loaded.concentrated),
            )
