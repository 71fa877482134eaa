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
from calcbook.document.lateral import overrides_and_warnings
from calcbook.formula import worked
from calcbook.mechanics.lateral.diaphragms import FlexibleDiaphragm, RigidDiaphragm
from calcbook.model import Edition, Point
from calcbook.model.axes import AXES, across
from calcbook.model.notes import Notes
from calcbook.model.plan.decks import slab
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.steps.frames.calc.distribution import BothAxes, Distribution
from calcbook.steps.frames.calc.plan_working import CornerForces, DiaphragmWorking, PlanWorking, TorsionWorking
from calcbook.units import Kind

_WHERE: dict[BothAxes, str] = {"every frame": "every frame", "shared columns": "the columns that two frames share"}


def plan_sheet(plan: PlanWorking, distributions: Sequence[Distribution], edition: Edition, notes: Notes) -> Sheet:
    blocks: list[Block] = [*overrides_and_warnings(notes), _summary(distributions)]
    lines = distributions[0].forces.bracing.lines
    for _, run in groupby(plan.diaphragms, key=lambda each: (_likeness(each.diaphragm), each.weight_shares)):
        alike = list(run)
        first, deck, names = alike[0], alike[0].diaphragm, [each.diaphragm.story.level.name for each in alike]
        title = f"level {names[0]}" if len(names) == 1 else f"levels {names[0]} to {names[-1]}"
        blocks.append(Heading(f"Frames under {title}: {deck.story.level.diaphragm} diaphragm"))
        blocks.append(_plan(deck, first.center_of_mass))
        if passing := ", ".join(lines[index].name for index in deck.story.passing):
            blocks.append(Text(f"Passing this level, with their shear left out of its forces: {passing}.", "note"))
        blocks += _rigid(deck, first) if isinstance(deck, RigidDiaphragm) else _flexible(deck, first.weight_shares)
    for torsion in plan.torsions:
        blocks += _torsion(torsion, edition)
    blocks += _corners(plan.corners, distributions, edition)
    return Sheet("frames", "Lateral distribution", "Frames and diaphragms", tuple(blocks))


def _likeness(diaphragm: RigidDiaphragm | FlexibleDiaphragm) -> object:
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
        hazard = found.forces.hazard.capitalize()
        columns += [Column(f"{hazard} shear", Kind.FORCE), Column(f"{hazard} moment", Kind.MOMENT)]
    rows = []
    for index, line in enumerate(distributions[0].forces.bracing.lines):
        cells: list[Cell] = [Link(f"frame:{line.name}", line.name), line.length]
        for forces in (found.forces for found in distributions):
            lowest = forces.rows_of(index)[:1]
            figures = [float(array[row, index]) for row in lowest for array in (forces.shear, forces.overturning)]
            cells += figures or [None, None]
        rows.append(tuple(cells))
    return Table(tuple(columns), tuple(rows), "Greatest shear and overturning at the foot of each frame, before ρ")


def _plan(diaphragm: RigidDiaphragm | FlexibleDiaphragm, mass: Point | None) -> Drawing:
    level = diaphragm.story.level
    shapes: list[Shape] = [Path(ring, "thin", "building") for ring in level.outline]
    for line in diaphragm.lines:
        shapes += [Path((line.start, line.end), "heavy"), Marker(line.start), Marker(line.end)]
        shapes.append(Label(line.start, line.name, "above", along=line.end))
    key = []
    if mass is not None:
        shapes += [Marker(mass, "mass"), Label(mass, "CM", "above")]
        key.append("CM is its centre of mass")
    if isinstance(diaphragm, RigidDiaphragm) and diaphragm.lines:
        shapes += [Marker(diaphragm.center, "rigidity"), Label(diaphragm.center, "CR", "below")]
        key.append("CR is the centre of rigidity")
    return Drawing(tuple(shapes), "; ".join([f"Plan at level {level.name}, with x to the right", *key]), 170)


def _rigid(plate: RigidDiaphragm, working: DiaphragmWorking) -> Iterator[Block]:
    if not plate.lines:
        return
    lengths = [Column(Symbol(symbol), Kind.LENGTH) for symbol in ("x", "y", "r")]
    columns = (Column("Frame"), Column(Symbol("k"), Kind.NUMBER), Column(Symbol("α"), Kind.ANGLE), *lengths)
    rows = [
        (line.name, float(k), line.angle, *line.middle, float(arm), polar)
        for line, k, arm, polar in zip(plate.lines, plate.k, plate.arms, working.polar_terms, strict=True)
    ]
    yield Table(
        (*columns, Column((Symbol("k"), " ", Symbol("r"), "²"), Kind.AREA)),
        (*rows, (Symbol("J"), None, None, None, None, None, plate.J)),
        "Relative stiffness, direction, midpoint, and arm about the centre of rigidity (anticlockwise positive)",
        total_rows=1,
    )
    yield from worked(*working.rigidity)


def _flexible(deck: FlexibleDiaphragm, shares: Sequence[float | None]) -> Iterator[Block]:
    if not deck.lines:
        return
    level, rows = deck.story.level, []
    bounds = slab(level).bounds if level.outline else None
    widths = [(axis, width) for axis, along in deck.widths.items() for width in along]
    for (axis, width), share in zip(widths, shares, strict=True):
        reach: list[Cell] = [None] * 3
        if bounds:
            first, last = bounds[across(axis)], bounds[2 + across(axis)]
            low, high = (min(max(bound, first), last) for bound in (width.low, width.high))
            reach = [low, high, high - low]
        rows += [(deck.lines[n].name, axis, width.at, *reach, share, part) for n, part in width.parts.items()]
    lengths = [Column(title, Kind.LENGTH) for title in ("Line at", "From", "To", "Tributary width")]
    parts = [Column(title, Kind.NUMBER) for title in ("Share of weight", "Part of its line")]
    yield Table((Column("Frame"), Column("Along"), *lengths, *parts), tuple(rows))
    yield Text("Each line takes the wind on its width, and the seismic force of the weight within it.", "note")


def _torsion(torsion: TorsionWorking, edition: Edition) -> Iterator[Block]:
    along = torsion.along
    yield Heading(f"Seismic torsion, force along {along.axis}")
    worst = along.worst
    if worst is not None and worst.ratio is not None:
        kind = torsion.irregularity or "no torsional"
        yield Text(
            f"The storey under level {worst.level} twists most, and shows {kind} irregularity; the limits are 1.2 and, "
            "for extreme, 1.4. Drifts are at the two edges of the outline, in relative units: V / Σk + Mt d / J, with "
            "d the edge's distance from the centre of rigidity, and accidental torsion not yet amplified."
        )
        yield from worked(worst.ratio, worst.torque)
    yield _torques(torsion, edition)
    yield from _podium_torques(torsion)


def _podium_torques(torsion: TorsionWorking) -> Iterator[Block]:
    """Why the table's sums are more than its rows, under a podium."""
    along = torsion.along
    if along.podium is None or along.transfer == 1:
        return
    yield Text(
        (
            f"Under level {along.podium}, the sums take each force and torque of the levels above it times ",
            *(Symbol("a_Q"), " = ", Value(along.transfer), ", the "),
            *(Link(f"seismic-{along.axis}", "two-stage factor"), "."),
        )
    )
    yield from worked(*torsion.podium_torques)


def _torques(torsion: TorsionWorking, edition: Edition) -> Table:
    side, ratio = across(torsion.along.axis), rules.EDITION[edition].ratio_symbol
    rows = []
    for own, center, *torques in reversed(torsion.stories):
        at_level = (own.force, center, own.width, own.amplification, own.torque.value)
        rows.append((own.level, *at_level, *torques, None if own.ratio is None else own.ratio.value))
    kinds = {"F_x": Kind.FORCE, f"{AXES[side]}_m": Kind.LENGTH, "B": Kind.LENGTH, "A_x": Kind.NUMBER}
    kinds |= {"M_ta": Kind.MOMENT, "M_i": Kind.MOMENT, "ΣM_ta": Kind.MOMENT, ratio: Kind.NUMBER}
    inherent = ("A storey's torque is ", Symbol("M_i"), ", of the forces above about its centre of rigidity, ± ")
    return Table(
        (Column("Level"), *(Column(Symbol(symbol), kind) for symbol, kind in kinds.items())),
        tuple(rows),
        (*inherent, Symbol("ΣM_ta"), " (", rules.ACCIDENTAL.of(edition), ")"),
    )


def _corners(
    corners: Sequence[CornerForces], distributions: Sequence[Distribution], edition: Edition
) -> Iterator[Block]:
    rule = next((_WHERE[found.both_axes] for found in distributions if found.both_axes != "nowhere"), "")
    if corners or rule:
        yield Heading("Force along both axes")
    if rule:
        clause = rules.ORTHOGONAL.of(edition)
        yield Text(
            (f"In {rule}, all the seismic force along one axis acts with 30% of that along the other (", clause, ").")
        )
        if any(case.part_of for found in distributions for case in found.cases):
            yield Text("Each axis's part takes its own ρ and Ω0; a member's sheet lists the 30% part beside the whole.")
    if not corners:
        return
    rows: list[tuple[Cell, ...]] = [
        (corner.members[0], ", ".join(corner.frames), *forces) for corner, forces in corners
    ]
    columns = [Column(found.forces.hazard.capitalize(), Kind.FORCE) for found in distributions]
    caption = "Greatest axial force at the foot of each shared column, from its frames together, before ρ"
    yield Table((Column("Column"), Column("Frames"), *columns), tuple(rows), caption)
