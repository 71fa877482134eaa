"""The sheet for the frames as a whole: their plan, each diaphragm's properties, torsion, and a summary."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calcbook.document import (
    Block,
    Cell,
    Column,
    Drawing,
    Heading,
    Label,
    Link,
    Marker,
    Path,
    Shape,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
)
from calcbook.formula import step, var, worked
from calcbook.model import Building, Point
from calcbook.model.plan.decks import slab
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.standards.asce7.seismic_forces import TWO_STAGE
from calcbook.steps.frames.calc.diaphragms import Flexible, Rigid
from calcbook.steps.frames.calc.formulas import angle, rigidity_steps
from calcbook.steps.frames.calc.layout import across
from calcbook.steps.frames.calc.loading import Distribution
from calcbook.steps.frames.calc.response import Bracing
from calcbook.steps.frames.calc.seismic import Shaking, mass_spread
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.seismic.records import AXES, LevelWeight
from calcbook.units import Kind


def frames_sheet(
    building: Building, distributions: Sequence[Distribution], weights: dict[str, LevelWeight], notes: Notes
) -> Sheet:
    bracing = max((found.loading.bracing for found in distributions), key=lambda bracing: len(bracing.stories))
    blocks: list[Block] = [*notes.printed(), _summary(distributions)]
    runs = groupby(bracing.diaphragms, key=lambda deck: (_likeness(deck), _weight_shares(building, deck, weights)))
    for (_, shares), run in runs:
        alike = list(run)
        names = [diaphragm.story.level.name for diaphragm in alike]
        title = f"level {names[0]}" if len(names) == 1 else f"levels {names[0]} to {names[-1]}"
        blocks.append(Heading(f"Frames under {title}: {alike[0].story.level.diaphragm} diaphragm"))
        blocks.append(_plan(alike[0], weights[names[0]].center if names[0] in weights else None))
        if passing := ", ".join(bracing.lines[index].name for index in alike[0].story.passing):
            blocks.append(Text(f"Passing this level, with their shear left out of its forces: {passing}.", "note"))
        blocks += _rigid(alike[0]) if isinstance(alike[0], Rigid) else _flexible(alike[0], shares)
    for distribution in distributions:
        for shaking in distribution.shakings:
            blocks += _torsion(shaking, distribution.loading.bracing, weights, notes)
    blocks += _corners(distributions, notes)
    return Sheet("frames", "Lateral distribution", "Frames and diaphragms", tuple(blocks))


def _likeness(diaphragm: Rigid | Flexible) -> object:
    level = diaphragm.story.level
    stiffness = [line.stiffness.get(level.name) for line in diaphragm.lines]
    return (
        level.diaphragm,
        level.outline,
        level.overhang,
        diaphragm.story.attached,
        diaphragm.story.passing,
        stiffness,
    )


def _summary(distributions: Sequence[Distribution]) -> Table:
    columns = [Column("Frame"), Column("Length", Kind.LENGTH)]
    for found in distributions:
        hazard = found.loading.hazard.capitalize()
        columns += [Column(f"{hazard} shear", Kind.FORCE), Column(f"{hazard} moment", Kind.MOMENT)]
    rows = []
    for index, line in enumerate(distributions[0].loading.bracing.lines):
        cells: list[Cell] = [Link(f"frame:{line.name}", line.name), line.length]
        for loading in (found.loading for found in distributions):
            lowest = loading.rows_of(index)[:1]
            figures = [float(array[row, index]) for row in lowest for array in (loading.shear, loading.overturning)]
            cells += figures or [None, None]
        rows.append(tuple(cells))
    return Table(tuple(columns), tuple(rows), "Greatest shear and overturning at the foot of each frame, before ρ")


def _plan(diaphragm: Rigid | Flexible, mass: Point | None) -> Drawing:
    level = diaphragm.story.level
    shapes: list[Shape] = [Path(ring, "thin", "building") for ring in level.outline]
    for line in diaphragm.lines:
        shapes += [Path((line.start, line.end), "heavy"), Marker(line.start), Marker(line.end)]
        shapes.append(Label(line.start, line.name, "above", along=line.end))
    key = []
    if mass is not None:
        shapes += [Marker(mass, "mass"), Label(mass, "CM", "above")]
        key.append("CM is its centre of mass")
    if isinstance(diaphragm, Rigid) and diaphragm.lines:
        shapes += [Marker(diaphragm.center, "rigidity"), Label(diaphragm.center, "CR", "below")]
        key.append("CR is the centre of rigidity")
    return Drawing(tuple(shapes), "; ".join([f"Plan at level {level.name}, with x to the right", *key]), 170)


def _rigid(plate: Rigid) -> Iterator[Block]:
    if not plate.lines:
        return
    lengths = [Column(Symbol(symbol), Kind.LENGTH) for symbol in ("x", "y", "r")]
    columns = (Column("Frame"), Column(Symbol("k"), Kind.NUMBER), Column(Symbol("α"), Kind.ANGLE), *lengths)
    rows = [
        (line.name, float(k), angle(line), *line.middle, float(arm), float(k * arm**2))
        for line, k, arm in zip(plate.lines, plate.k, plate.arms, strict=True)
    ]
    yield Table(
        (*columns, Column((Symbol("k"), " ", Symbol("r"), "²"), Kind.AREA)),
        (*rows, (Symbol("J"), None, None, None, None, None, plate.J)),
        "Relative stiffness, direction, midpoint, and arm about the centre of rigidity (anticlockwise positive)",
        total_rows=1,
    )
    yield from worked(*rigidity_steps(plate))


def _weight_shares(building: Building, deck: Rigid | Flexible, weights: dict[str, LevelWeight]) -> list[float | None]:
    """The part of the level's seismic weight in each strip of a flexible diaphragm."""
    if isinstance(deck, Rigid):
        return []
    level = deck.story.level
    weight = weights.get(level.name)
    return [
        round(mass_spread(building, level, weight, axis)(strip.low, strip.high), 9)
        if weight and weight.weight and level.outline
        else None
        for axis, strips in deck.strips.items()
        for strip in strips
    ]


def _flexible(deck: Flexible, shares: list[float | None]) -> Iterator[Block]:
    if not deck.lines:
        return
    level, rows = deck.story.level, []
    bounds = slab(level).bounds if level.outline else None
    strips = [(axis, strip) for axis, along in deck.strips.items() for strip in along]
    for (axis, strip), share in zip(strips, shares, strict=True):
        reach: list[Cell] = [None] * 3
        if bounds:
            first, last = bounds[across(axis)], bounds[2 + across(axis)]
            low, high = (min(max(bound, first), last) for bound in (strip.low, strip.high))
            reach = [low, high, high - low]
        rows += [(deck.lines[n].name, axis, strip.at, *reach, share, part) for n, part in strip.parts.items()]
    lengths = [Column(title, Kind.LENGTH) for title in ("Line at", "From", "To", "Tributary width")]
    parts = [Column(title, Kind.NUMBER) for title in ("Share of weight", "Part of its line")]
    yield Table((Column("Frame"), Column("Along"), *lengths, *parts), tuple(rows))
    yield Text("Each line takes the wind on its width, and the seismic force of the weight within it.", "note")


def _torsion(shaking: Shaking, bracing: Bracing, weights: dict[str, LevelWeight], notes: Notes) -> Iterator[Block]:
    if not shaking.twists:
        return
    yield Heading(f"Seismic torsion, force along {shaking.axis}")
    worst = shaking.worst
    if worst is not None and worst.ratio is not None:
        kind = rules.torsional_irregularity(worst.ratio.value) or "no torsional"
        yield Text(
            f"The storey under level {worst.level} twists most, and shows {kind} irregularity; the limits are 1.2 and, "
            "for extreme, 1.4. Drifts are at the two edges of the outline, in relative units: V / Σk + Mt d / J, with "
            "d the edge's distance from the centre of rigidity, and accidental torsion not yet amplified."
        )
        yield from worked(worst.ratio, worst.torque)
    yield _torques(shaking, bracing, weights, notes)
    yield from _podium_torques(shaking, bracing, notes)


def _podium_torques(shaking: Shaking, bracing: Bracing, notes: Notes) -> Iterator[Block]:
    """Why the table's sums are more than its rows, under a podium."""
    if shaking.podium is None or shaking.transfer == 1:
        return
    clause, factor = TWO_STAGE.of(notes.basis.edition), var("a_Q", shaking.transfer)
    yield Text(
        (
            f"Under level {shaking.podium}, the sums take each force and torque of the levels above it times ",
            *(Symbol("a_Q"), " = ", Value(shaking.transfer), ", the "),
            *(Link(f"seismic-{shaking.axis}", "two-stage factor"), "."),
        )
    )
    row = [story.level.name for story in bracing.stories].index(shaking.podium)
    plate, upper = bracing.diaphragms[row], {story.level.name for story in bracing.stories[row + 1 :]}
    if not isinstance(plate, Rigid) or plate.story.passing:
        return
    torques = {
        ("M_i", "Inherent"): {action.level: plate.torque(action.resultant) for action in shaking.actions},
        ("ΣM_ta", "Accidental"): {twist.level: twist.torque.value for twist in shaking.twists},
    }
    for (symbol, title), by_level in torques.items():
        above = var("M_upper", sum(torque for level, torque in by_level.items() if level in upper), Kind.MOMENT)
        summed = factor * above + var("M_level", by_level.get(shaking.podium, 0.0), Kind.MOMENT)
        yield from worked(step(symbol, summed, Kind.MOMENT, f"{title} torque under level {shaking.podium}", clause))


def _torques(shaking: Shaking, bracing: Bracing, weights: dict[str, LevelWeight], notes: Notes) -> Table:
    edition, side = notes.basis.edition, across(shaking.axis)
    plates = {plate.story.level.name: (row, plate) for row, plate in enumerate(bracing.diaphragms)}
    rows = []
    for twist in reversed(shaking.twists):
        center, (row, plate) = weights[twist.level].center, plates[twist.level]
        story: list[Cell] = [None] * 3
        if isinstance(plate, Rigid):
            torques = [plate.torque(response.resultant[row]) for response in (shaking.centered, shaking.accidental)]
            story = [*torques, None if twist.ratio is None else twist.ratio.value]
        level = (
            twist.force,
            center[side] if center else None,
            twist.width,
            1.0 if twist.Ax is None else twist.Ax.value,
        )
        rows.append((twist.level, *level, twist.torque.value, *story))
    kinds = {"F_x": Kind.FORCE, f"{AXES[side]}_m": Kind.LENGTH, "B": Kind.LENGTH, "A_x": Kind.NUMBER}
    kinds |= {"M_ta": Kind.MOMENT, "M_i": Kind.MOMENT, "ΣM_ta": Kind.MOMENT, rules.ratio_symbol(edition): Kind.NUMBER}
    inherent = ("A storey's torque is ", Symbol("M_i"), ", of the forces above about its centre of rigidity, ± ")
    return Table(
        (Column("Level"), *(Column(Symbol(symbol), kind) for symbol, kind in kinds.items())),
        tuple(rows),
        (*inherent, Symbol("ΣM_ta"), " (", rules.ACCIDENTAL.of(edition), ")"),
    )


def _corners(distributions: Sequence[Distribution], notes: Notes) -> Iterator[Block]:
    corners = max((found.overturning.corners for found in distributions), key=len)
    rule = next((found.both_axes for found in distributions if found.both_axes), "")
    if corners or rule:
        yield Heading("Force along both axes")
    if rule:
        clause = rules.ORTHOGONAL.of(notes.basis.edition)
        yield Text(
            (f"In {rule}, all the seismic force along one axis acts with 30% of that along the other (", clause, ").")
        )
        if any(case.part_of for found in distributions for case in found.cases):
            yield Text("Each axis's part takes its own ρ and Ω0; a member's sheet lists the 30% part beside the whole.")
    if not corners:
        return
    rows: list[tuple[Cell, ...]] = []
    for corner in corners:
        keys = set(corner.members)
        sums = [
            max(
                (abs(sum(load.value for load in case.member_loads if load.member in keys)) for case in found.cases),
                default=0,
            )
            for found in distributions
        ]
        rows.append((corner.members[0], ", ".join(corner.frames), *map(float, sums)))
    forces = [Column(found.loading.hazard.capitalize(), Kind.FORCE) for found in distributions]
    caption = "Greatest axial force at the foot of each shared column, from its frames together, before ρ"
    yield Table((Column("Column"), Column("Frames"), *forces), tuple(rows), caption)
