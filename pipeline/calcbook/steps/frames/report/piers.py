"""The piers of a shear wall that openings or gaps divide: their elevation, and their forces."""

from collections.abc import Iterator, Sequence

from calcbook.document import Block, Cell, Column, Drawing, Label, Path, Shape, Symbol, Text
from calcbook.document.figures import box
from calcbook.document.lateral import trimmed
from calcbook.mechanics.lateral.lines import FrameLine
from calcbook.model.plan.places import length_text
from calcbook.steps.frames.calc.frame_working import StoryWorking, pier_end_force
from calcbook.steps.frames.records import FrameStory, Pier
from calcbook.units import Kind, System

PIER_KEY = Text(
    "Piers share their story's shear by length. At a pier's base, M is its own V h plus the moment, about its center, "
    "of the loads from the walls above. N is the sum of those loads. Each is the maximum in any one case. "
    "P = M / ℓ + N / 2 is the force at its end, before dead load.",
    "note",
)
_V, _H, _LENGTH = Symbol("V"), Symbol("h"), Symbol("ℓ")
PIER_COLUMNS = (
    *(Column("Under level"), Column("Pier"), Column("Starts at"), Column(_LENGTH, Kind.LENGTH)),
    *(
        Column((_H, "/", _LENGTH), Kind.NUMBER),
        Column(_V, Kind.FORCE),
        Column((_V, "/", _LENGTH), Kind.SMALL_LINE_LOAD),
    ),
    *(Column((_V, " ", _H), Kind.MOMENT), Column(Symbol("M"), Kind.MOMENT), Column(Symbol("N"), Kind.FORCE)),
    Column(Symbol("P"), Kind.FORCE),
)


def pier_elevation(line: FrameLine, stories: Sequence[StoryWorking]) -> Iterator[Block]:
    if not any(each.is_divided for each in stories):
        return
    shapes: list[Shape] = []
    for each in stories:
        foot, top = each.foot, each.foot + each.story.height
        shapes += [box(low, foot, high, top, "none", "dashed") for low, high in each.bases[-1].openings]
        for number, pier in enumerate(each.story.piers, 1):
            shapes.append(box(pier.at, foot, pier.to, top, "building"))
            shapes.append(Label(((pier.at + pier.to) / 2, (foot + top) / 2), str(number), "center"))
        shapes += [Path(((0, top), (line.length, top))), Label((line.length, top), each.story.level, "right")]
    shapes.append(Path(((0, stories[0].foot), (line.length, stories[0].foot)), "ground"))
    caption = "Piers, from the start of the line. Wall above and below an opening is not counted."
    yield Drawing(tuple(shapes), caption, min(45 + 22 * len(stories), 260))


def pier_row(story: FrameStory, pier: Pier, units: System) -> tuple[Cell, ...]:
    place = (story.level, str(story.piers.index(pier) + 1), length_text(pier.at, units))
    forces = (pier.shear, pier.shear / pier.length, pier.shear * story.height, pier.moment, pier.axial)
    return *place, pier.length, pier.height / pier.length, *forces, pier_end_force(pier).value


def pier_table(stories: Sequence[StoryWorking], units: System) -> Iterator[Block]:
    if any(each.is_divided for each in stories):
        rows = (pier_row(each.story, pier, units) for each in reversed(stories) for pier in each.story.piers)
        yield trimmed(PIER_COLUMNS, rows, "Piers")
