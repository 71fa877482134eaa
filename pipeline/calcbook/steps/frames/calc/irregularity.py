"""The seismic irregularities that the frames show, and the limits that they bring."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from calcbook.errors import InputError
from calcbook.mechanics.lateral.bracing import Bracing
from calcbook.mechanics.lateral.elastic import ElasticBracing
from calcbook.mechanics.lateral.layout import ended_frames
from calcbook.model import Edition
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.standards.asce7.seismic_limits import Limits, check_cap_is_regular, check_irregularities, check_redundancy
from calcbook.steps.frames.calc.seismic import AxisResponse
from calcbook.steps.frames.calc.softness import Softness
from calcbook.steps.seismic.records import SeismicRecord
from calcbook.units import number_text


def check_frames(
    seismic: SeismicRecord,
    bracing: Bracing,
    axis_responses: Sequence[AxisResponse],
    softness: Sequence[Softness],
    limits: Limits,
) -> list[str]:
    """All the building's irregularities. One that the engineer has listed is printed, and draws no warning."""
    edition, category, listed = limits.basis.edition, seismic.category, seismic.declared.irregularities
    stated = list(listed.values())
    if category == "A":
        return stated
    numbers = {name: number for number, name in rules.EDITION[edition].types.items()}
    numbers.setdefault(rules.EXTREME_TORSIONAL, numbers[rules.TORSIONAL])
    found = [*_findings(bracing, axis_responses, edition), *_soft_stories(softness, edition)]
    is_estimated = not isinstance(bracing, ElasticBracing)
    for name, finding in found:
        if numbers[name] in listed:
            limits.notes.assume(finding)
        else:
            limits.notes.warn(
                "unlisted-irregularity", f"{finding}", f'To confirm this, list "{numbers[name]}" in irregularities.'
            )
    names = [name for name, _ in found]
    new = [name for name in dict.fromkeys(names) if name not in stated]
    check = partial(_check_limits, seismic=seismic, limits=limits, extreme_axes=names.count(rules.EXTREME_TORSIONAL))
    try:
        check(new, is_estimated=is_estimated)
    except InputError as breach:
        if not is_estimated and any(story.is_rigid and story.receives for story in bracing.stories):
            first, findings = breach.problems[0], " ".join(text for name, text in found if name in new)
            raise InputError([replace(first, message=f"{first.message}. {findings}")]) from None
        if not is_estimated:
            # Flexible diaphragms add a deflection of their own, so the frames alone do not settle that a story is soft.
            check([name for name in new if name not in (rules.SOFT, rules.EXTREME_SOFT)], is_estimated=False)
            limits.notes.warn(
                "soft-story-may-bar",
                f"This building may NOT be permitted. {breach.problems[0].message}. That is from the frames alone.",
                "Check it with the deflection of the flexible diaphragms.",
            )
            return stated + new
        twisting = [
            along.worst.story for along in axis_responses if along.worst and rules.torsional_irregularity(along.ratio)
        ]
        parts = [story for story in twisting if story.name != story.level.name or not story.level.in_ranges]
        if not parts:
            raise
        # One part's twist, estimated from relative stiffnesses, does not settle that the whole building is barred.
        limits.notes.warn(
            "irregular-part",
            f'This building may NOT be permitted. {breach.problems[0].message}. Level "{parts[0].name}" twists '
            "most, on the frames that are its own.",
            "Check it with your analysis.",
        )
    return stated + new


def _check_limits(
    new: Sequence[str], seismic: SeismicRecord, limits: Limits, *, extreme_axes: int, is_estimated: bool
) -> None:
    """Those that the irregularities bring; `new` are the ones that are not listed."""
    category = seismic.category
    if new:
        portions = [facts for loads in seismic.axes.values() for facts in loads.portions]
        estimated = (rules.TORSIONAL, rules.EXTREME_TORSIONAL) if is_estimated else ()
        check_irregularities(new, limits, category=category, portions=portions, key="frames", estimated=estimated)
        if seismic.declared.short_period_cap:
            check_cap_is_regular(new, limits)
    for axis, loads in seismic.axes.items():
        least = min(level.rho for level in loads.levels)
        check_redundancy(least, limits, category=category, extreme_axes=extreme_axes, key=f"seismic.{axis}")


def _soft_stories(softness: Sequence[Softness], edition: Edition) -> Iterator[tuple[str, str]]:
    for along in softness:
        if (story := along.softest) and not along.excuse:
            ratios = (("that of the story above", story.of_next), ("the mean of the three above", story.of_three))
            share = " and ".join(f"{ratio:.0%} of {what}" for what, ratio in ratios if ratio is not None)
            kind = "an extreme soft" if story.irregularity == rules.EXTREME_SOFT else "a soft"
            text = f'The frames show {kind} story along {along.axis}, under level "{story.name}": its stiffness is'
            yield story.irregularity, f"{text} {share} ({rules.VERTICAL.of(edition)})."


def _findings(bracing: Bracing, axis_responses: Sequence[AxisResponse], edition: Edition) -> Iterator[tuple[str, str]]:
    for along in axis_responses:
        if kind := rules.torsional_irregularity(along.ratio):
            ratio = (
                f"the maximum drift is {number_text(along.ratio)} times the average ({rules.HORIZONTAL.of(edition)})"
            )
            yield kind, f"The frames show {kind} irregularity along {along.axis}: {ratio}."
    if skew := [f'"{line.name}"' for line in bracing.lines if line.is_skew]:
        yield rules.NONPARALLEL, f"Frames skew to the axes ({', '.join(skew)}) make a nonparallel system irregularity."
    ended: dict[tuple[str, str], list[str]] = defaultdict(list)
    for line, level, collinear in ended_frames(bracing.lines, bracing.stories):
        ended[rules.IN_PLANE if collinear else rules.OUT_OF_PLANE, level.name].append(f'"{line.name}"')
    for (kind, name), frames in ended.items():
        stopping = f'Frames stop on level "{name}" with an {kind}: {", ".join(frames)}.'
        supports = f"Their supports must be designed with overstrength ({rules.DISCONTINUOUS.of(edition)})"
        yield kind, f"{stopping} {supports}, and that diaphragm must carry their shear to the frames beneath."
