"""The seismic irregularities that the frames show, and the limits that they bring."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from calcbook.model.plan.tolerance import COINCIDE
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.steps.frames.calc.layout import ended_frames
from calcbook.steps.frames.calc.response import Bracing
from calcbook.steps.frames.calc.seismic import Shaking
from calcbook.steps.seismic.calc import limits
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.records import SeismicResult


def check_frames(seismic: SeismicResult, bracing: Bracing, shakings: Sequence[Shaking], notes: Notes) -> list[str]:
    """All the building's irregularities. One that the engineer has listed is printed, and draws no warning."""
    stated = limits.stated_irregularities(seismic.settings, notes)
    if seismic.category == "A":
        return stated
    numbers = {name: number for number, name in rules.irregularity_types(notes.basis.edition).items()}
    numbers.setdefault(rules.EXTREME_TORSIONAL, numbers[rules.TORSIONAL])
    found = list(_findings(bracing, shakings, notes))
    for name, finding in found:
        if numbers[name] in seismic.settings.irregularities:
            notes.assumptions.append(finding)
        else:
            notes.warnings.append(f'{finding} To confirm this, list "{numbers[name]}" in irregularities.')
    names = [name for name, _ in found]
    if new := [name for name in dict.fromkeys(names) if name not in stated]:
        profiles = [profile for loads in seismic.axes.values() for profile in loads.profiles]
        estimated = (rules.TORSIONAL, rules.EXTREME_TORSIONAL)
        limits.check_irregularities(seismic.settings, seismic.category, new, profiles, "frames", notes, estimated)
    for axis, loads in seismic.axes.items():
        least = min(level.rho for level in loads.levels)
        limits.check_redundancy(seismic.category, names.count(rules.EXTREME_TORSIONAL), least, f"seismic.{axis}", notes)
    return stated + new


def _findings(bracing: Bracing, shakings: Sequence[Shaking], notes: Notes) -> Iterator[tuple[str, str]]:
    edition = notes.basis.edition
    for shaking in shakings:
        if kind := rules.torsional_irregularity(shaking.ratio):
            ratio = (
                f"the greatest drift is {notes.text(shaking.ratio)} times the average ({rules.HORIZONTAL.of(edition)})"
            )
            yield kind, f"The frames show {kind} irregularity along {shaking.axis}: {ratio}."
    if skew := [f'"{line.name}"' for line in bracing.lines if line.is_skew]:
        yield rules.NONPARALLEL, f"Frames skew to the axes ({', '.join(skew)}) make a nonparallel system irregularity."
    ended: dict[tuple[str, str], list[str]] = defaultdict(list)
    for line, level in ended_frames(bracing.lines, bracing.stories):
        beneath = [other for other in bracing.lines if level.name in other.levels]
        collinear = any(max(other.locate(line.start)[1], other.locate(line.end)[1]) <= COINCIDE for other in beneath)
        ended[rules.IN_PLANE if collinear else rules.OUT_OF_PLANE, level.name].append(f'"{line.name}"')
    for (kind, name), frames in ended.items():
        stopping = f'Frames stop on level "{name}" with an {kind}: {", ".join(frames)}.'
        supports = f"Their supports must be designed with overstrength ({rules.DISCONTINUOUS.of(edition)})"
        yield kind, f"{stopping} {supports}, and that diaphragm must carry their shear to the frames beneath."
