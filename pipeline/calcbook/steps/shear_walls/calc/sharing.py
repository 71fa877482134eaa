"""Whether a rigid diaphragm's shares, which follow the stated stiffnesses, agree with the walls' deflections."""

from collections.abc import Mapping, Sequence

from calcbook.mechanics.lines import Line
from calcbook.model import Building
from calcbook.steps.frames.records import LoadedFrame
from calcbook.steps.shear_walls.calc.design import Design

_NOTABLE = 1.1


def understated(
    designs: Sequence[Design], frames: Mapping[str, LoadedFrame], building: Building
) -> dict[tuple[str, str], str]:
    """A caveat by frame and level. Torsion is left out, and so is a level that has other frames beside its walls."""
    by_place = {(each.story.frame, each.story.level): each for each in designs}
    found = {}
    for place, own in by_place.items():
        level, gains = building.level(own.story.level), [0.0]
        for hazard in own.sways if level.diaphragm == "rigid" and len(level.outline) == 1 else ():
            beside = [
                by_place.get((name, level.name))
                for name, frame in frames.items()
                if own.story.line.is_parallel(Line.between(frame.start, frame.end).direction)
                and any(story.level == level.name and story.shear for story in frame.stories.get(hazard, ()))
            ]
            if None not in beside:
                walls = [(each.story.shears[hazard], each.sways[hazard].line.value) for each in beside if each]
                together = sum(shear for shear, _ in walls) / sum(shear / sway for shear, sway in walls)
                gains.append(together / own.sways[hazard].line.value)
        if max(gains) > _NOTABLE:
            found[place] = (
                "Its rigid diaphragm shares shear by the stated stiffnesses. By the walls' own deflections it would "
                f"take about {max(gains) - 1:.0%} more, which is not in the check."
            )
    return found
