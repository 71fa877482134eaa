"""What lies under the frames, where the takedown has only simple spans and first-order overturning."""

from collections.abc import Collection, Iterator, Mapping

from calcbook.model import FOUNDATION, Method, channels
from calcbook.model.frame_forces import Base, Shortfall
from calcbook.model.frames import FrameModel
from calcbook.model.notes import Notes
from calcbook.model.plan.tolerance import PARALLEL
from calcbook.model.review import MOST_NAMED
from calcbook.model.sections import SteelShape
from calcbook.parsing.hints import listed
from calcbook.steps.combinations.records import Combined
from calcbook.steps.frame_forces.calc.gravity import Loading
from calcbook.steps.frame_forces.calc.swaying import direction_of

_NOTABLE = 0.05  # of a member's greatest load by the takedown
_SLIGHT = 0.01
_LEAST_LOAD = 1000.0  # lb


def _carriers(combined: Combined, key: str) -> list[str]:
    return [each.carrier for each in combined.loaded[key].supports if each.carrier in combined.loaded]


def _beneath(combined: Combined, key: str) -> list[str]:
    """All the members that its load passes through."""
    found = list(dict.fromkeys(_carriers(combined, key)))
    for each in found:
        found += [carrier for carrier in dict.fromkeys(_carriers(combined, each)) if carrier not in found]
    return found


def _greatest(combined: Combined, key: str, method: Method) -> float | None:
    """Of a column's axial load."""
    envelope = combined.results.members[key].figures.envelopes[method].P
    return None if envelope is None else max(envelope.max, -envelope.min, _LEAST_LOAD)


def _excess(combined: Combined, base: Base, method: Method) -> float:
    """Over the takedown's load or uplift."""
    envelope, loads = combined.results.members[base.member].figures.envelopes[method].P, base.forces[method]
    if envelope is None:
        return 0.0
    return max(max(each.P for each in loads) - envelope.max, min(envelope.min, 0) - min(each.P for each in loads), 0)


def shortfalls_under(bases: Mapping[str, Base], combined: Combined, method: Method) -> dict[str, Shortfall]:
    """A column is measured by its own load. A beam or wall is measured by the load of the frame's column."""
    shares: dict[str, float] = {}
    fixed = {carrier for key, base in bases.items() if base.is_fixed for carrier in _carriers(combined, key)}
    for key, base in bases.items():
        excess, own = _excess(combined, base, method), _greatest(combined, key, method) or _LEAST_LOAD
        for each in _beneath(combined, key):
            if load := _greatest(combined, each, method):
                shares[each] = shares.get(each, 0) + excess / load
            else:
                shares[each] = max(shares.get(each, 0), excess / own)
    return {
        key: Shortfall(round(share, 3), key in fixed)
        for key, share in shares.items()
        if share > _SLIGHT or key in fixed
    }


def note_bases(
    bases: Mapping[str, Base],
    shortfalls: Mapping[str, Shortfall],
    combined: Combined,
    designed: Collection[str],
    notes: Notes,
) -> None:
    """There is a warning only where no check of the book answers for the difference."""
    founded = [
        key
        for key, base in bases.items()
        if not _carriers(combined, key)
        and any(
            _excess(combined, base, each) > _NOTABLE * (_greatest(combined, key, each) or 0) for each in base.forces
        )
    ]
    if founded:
        text = (
            f"Continuity and second-order effects load the foundations of {listed(founded, MOST_NAMED)} over 5% more "
            "than the foundation schedule shows."
        )
        if "footings" in designed:
            notes.assume(f"{text} Their footings are checked for the frames’ base reactions.")
        else:
            notes.warn("frame-base-exceeds-schedule", f"{text} The base reactions on their frames’ sheets govern.")

    def is_unanswered(key: str) -> bool:
        loaded, lacks = combined.loaded[key], shortfalls[key]
        if lacks.share > _NOTABLE and any(each.carrier == FOUNDATION for each in loaded.supports):
            return True
        is_checked = "steel" in designed and isinstance(loaded.member.cross_section, SteelShape)
        return (lacks.moment or lacks.share > _NOTABLE) and not is_checked

    if short := [key for key in shortfalls if is_unanswered(key)]:
        notes.warn(
            "frame-base-on-framing",
            f"The loads of {listed(short, MOST_NAMED)}, and of any foundations there, lack the base moments of the "
            "frames above, or what continuity and second-order effects add. They must be checked for the base "
            "reactions on those frames’ sheets.",
        )


def under_stopped_frames(models: Mapping[str, FrameModel], loading: Loading) -> set[str]:
    """The frames' members that carry a wall or frame which stops, and so take overstrength, down to the ground."""
    frames: dict[str, list[FrameModel]] = {}
    for model in models.values():
        for key in {bar.key for bar in model.bars if bar.role in ("beam", "column")}:
            frames.setdefault(key, []).append(model)
    first = [key for key in frames if _carries_one(key, frames, loading)]
    first += [key for model in models.values() for key in _under_offsets(model, loading.combined)]
    return {each for key in first for each in (key, *_beneath(loading.combined, key)) if each in frames}


def _under_offsets(model: FrameModel, combined: Combined) -> Iterator[str]:
    beams = {bar.key for bar in model.bars if bar.role == "beam"}
    tops = {bar.end for bar in model.bars if bar.role == "column"}
    for bar in model.bars:
        if bar.role == "column" and bar.start not in tops:
            yield from beams.intersection(_carriers(combined, bar.key))


def _carries_one(key: str, frames: Mapping[str, list[FrameModel]], loading: Loading) -> bool:
    """A frame does not stop on a column that is in a stated frame too, or in another frame of the same plane."""
    loaded = loading.member(key)
    loads = [each for each in loaded.loads if each.channel.case == "E" and each.channel.family == channels.OVERTURNING]
    if loaded.member.is_beam:
        return any(each.source for each in loads)
    own = [direction_of(model) for model in frames[key]]

    def goes_on(model: FrameModel) -> bool:
        x, y = direction_of(model)
        return any(abs(x * other[1] - y * other[0]) <= PARALLEL for other in own)

    return all(each.source for each in loads) and any(
        each.source not in frames or not all(map(goes_on, frames[each.source])) for each in loads
    )
