"""The seismic system as a whole: its soft stories, a dual system's 25%, and a building that stands apart."""

from collections.abc import Iterator, Sequence

from calcbook.document import Block, Cell, Column, Heading, Symbol, Table, Text
from calcbook.document.lateral import trimmed
from calcbook.document.text import Part
from calcbook.formula import worked
from calcbook.model import Edition
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.steps.frames.calc.dual import DualSystem
from calcbook.steps.frames.calc.seismic import AxisResponse
from calcbook.steps.frames.calc.softness import Softness
from calcbook.units import Kind


def story_stiffness(axes: Sequence[Softness], edition: Edition) -> Iterator[Block]:
    if not axes:
        return
    verdicts = [part for along in axes for part in _soft_story(along, edition)]
    limits = "A soft story has under 0.7 of the stiffness of the story above, or 0.8 of the average of three; "
    yield from (Heading("Story stiffness"), Text((*verdicts, f"{limits}an extreme one, under 0.6 or 0.7.")))
    soft = [along.softest for along in axes if along.softest]
    yield from worked(*(story.stiffness for story in soft or axes[0].stories[:1]))
    kinds = {"h": Kind.LENGTH, "V_x": Kind.FORCE, "Δ_xe": Kind.THICKNESS, "K": Kind.STIFFNESS}
    ratios = ("K over the next", "K over the average of three", "Δ / h over the next")
    columns = (
        *(Column("Along"), Column("Under level")),
        *(Column(Symbol(symbol), kind) for symbol, kind in kinds.items()),
        *(Column(r, Kind.NUMBER) for r in ratios),
    )
    rows = (
        (along.axis, s.name, s.height, s.shear, s.drift, s.stiffness.value, s.of_next, s.of_three, s.drift_ratio)
        for along in axes
        for s in reversed(along.stories)
    )
    yield trimmed(columns, rows, "First-order drift at the center of mass, under the seismic forces")


def _soft_story(along: Softness, edition: Edition) -> tuple[Part, ...]:
    if along.softest is None:
        return (f"No story is soft along {along.axis}. ",)
    kind = "extremely soft" if along.softest.irregularity == rules.EXTREME_SOFT else "soft"
    verdict = f"The story under level {along.softest.name} is {kind} along {along.axis}"
    if not along.excuse:
        return (f"{verdict}. ",)
    return (
        f"{verdict}, but that is not an irregularity, since {along.excuse} (",
        rules.VERTICAL_EXCEPTIONS.of(edition),
        "). ",
    )


def dual_system(dual: DualSystem) -> Iterator[Block]:
    yield Heading(f"Dual system along {dual.alone.axis}")
    yield Text(
        "The moment frames are loaded a second time, without the walls and braces, by a quarter of every level's "
        "force and accidental torque. Each takes the larger of its two shears, and of its two overturning moments."
    )
    yield from worked(dual.stories[0].least)
    rows: list[tuple[Cell, ...]] = []
    marked = []
    for each in reversed(dual.stories):
        for number, (name, beside, alone) in enumerate(each.frames):
            story = (each.story.name, each.shear, each.least.value, each.shared) if not number else (None,) * 4
            marked.append((len(rows), 6 if alone > beside else 5))
            rows.append((*story, name, beside, alone))
    forces = (Symbol("V"), Symbol("V_MF"), "Their share by stiffness")
    columns = (Column("Under level"), *(Column(title, Kind.FORCE) for title in forces), Column("Frame"))
    shears = (Column(title, Kind.FORCE) for title in ("Beside the others", "Alone"))
    yield Table((*columns, *shears), tuple(rows), "A frame's shears include torsion, before ρ", tuple(marked))


def buildings_apart(along: AxisResponse) -> Iterator[Block]:
    for alone in along.apart:
        yield Heading(f"The structure under level {alone.levels[-1].story.name}, alone along {along.axis}")
        yield Text(
            "It stands apart, and its share of the one vertical distribution is less than it would take alone. Each "
            "level takes the larger of the two forces. Cs and k are those of the seismic sheet."
        )
        yield from worked(alone.levels[-1].Fx)
        forces = (Column(title, Kind.FORCE) for title in ("Shared force", "Alone", "Taken"))
        yield Table(
            (Column("Level"), Column(Symbol("w_x"), Kind.FORCE), Column(Symbol("h_x"), Kind.LENGTH), *forces),
            tuple(
                (
                    each.story.name,
                    each.weight,
                    each.height,
                    each.shared,
                    each.Fx.value,
                    along.inertia[each.story.name].Fx,
                )
                for each in reversed(alone.levels)
            ),
        )
