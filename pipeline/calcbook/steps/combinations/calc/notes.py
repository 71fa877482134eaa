"""What the combinations have to tell the engineer."""

from collections.abc import Iterator, Mapping, Sequence

from calcbook.model import Effect, Options, UserCombination
from calcbook.model.combinations import LoadedMember
from calcbook.model.notes import Notes
from calcbook.model.review import MOST_NAMED
from calcbook.parsing.hints import listed
from calcbook.steps.combinations.calc.loaded import has_bays
from calcbook.steps.combinations.records import MemberFigures, MemberResults

_WORTH_A_WARNING = 0.03  # of a wall's load


def notes_on(
    options: Options,
    user: Sequence[UserCombination],
    foundations: Sequence[MemberFigures],
    loaded: Mapping[str, LoadedMember],
    *,
    members: Mapping[str, MemberResults],
    effects: Sequence[Effect],
    carries_load: bool,
    designed: Sequence[str] = (),
) -> Notes:
    notes = Notes()
    # Where footings are checked, their step warns of those that do not hold.
    if lifted := sorted(each.key for each in foundations if each.uplift and "footings" not in designed):
        names = listed(lifted, most=MOST_NAMED)
        notes.warn("net-uplift", f"Net uplift at foundation {names}, before the footing's own weight.")
    if long := {key: each.understated_by for key, each in members.items() if each.understated_by > _WORTH_A_WARNING}:
        notes.warn(
            "long-wall-reduction",
            f"Live load on wall {listed(sorted(long), most=MOST_NAMED)} is reduced on the area of its whole length. A "
            f"stud, a pier or a length of footing may take {max(long.values()):.0%} more load than is shown.",
            'Give no_live_reduction = ["wall"] under [options], or state the wall\'s kll if it does act as one.',
        )
    for effect in effects:
        if effect.member and not (
            effect.member in loaded and (loaded[effect.member].effects or loaded[effect.member].end_moments)
        ):
            notes.warn(
                "effect-not-added",
                f"The stated {effect.effect} is combined by itself and added to no member, since {effect.member} does "
                "not span as a beam.",
                f"See {effect.place}.",
            )
    fixed = any(support.fixed for each in loaded.values() for support in each.supports)
    if carries_load:
        notes.assume(*_assumptions(options, loaded))
    for each in user:
        notes.override(f"Added load combination {each.name}", each.reason or "No reason was given.")
    held = " An end that is stated as fixed does not turn at all." if fixed else ""
    notes.leave_out(
        _not_designed(designed),
        "Frame action and moments in columns and walls, unless a check includes them: beams are pinned to supports "
        "that do not settle." + held,
        "Self-straining and ice loads.",
    )
    return notes


def _not_designed(designed: Sequence[str]) -> str:
    has_members = not {"steel", "wood"}.isdisjoint(designed)
    parts = [*["members"] * (not has_members), "connections", *["foundations"] * ("footings" not in designed)]
    names = " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
    return f"The design of {names}; {'vibration' if has_members else 'deflection and vibration'}."


def _assumptions(options: Options, loaded: Mapping[str, LoadedMember]) -> Iterator[str]:
    """Only those that bear on these members."""
    members = [each.member for each in loaded.values()]
    if any(member.start for member in members):
        edge = "is a cantilever" if options.slab_edge == "statics" else "goes wholly to the edge member"
        yield f"Deck spans simply between members. Deck past its last support {edge}."
    if any(each.member.is_beam and len(each.supports) > 2 for each in loaded.values()):
        yield "A beam on three or more supports is continuous, with constant stiffness."
    walls = " A wall's area is that of its whole length." * any(member.is_wall for member in members)
    yield f"Reactions are passed on unreduced, and each member reduces live load for its own area.{walls}"
    if any(map(has_bays, members)):
        yield (
            "A girder's tributary area is the area whose load it carries."
            if options.girder_area == "carried"
            else "A girder's tributary area is its span times half the bays beside it."
        )
    if any(each.wind_slopes.deck for each in loaded.values()):
        yield (
            "Wind acts normal to a sloped deck. Members carry its vertical part down, and the diaphragm takes the rest."
        )
