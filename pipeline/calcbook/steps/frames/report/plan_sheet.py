"""The sheet for the frames as a whole: their plan, each diaphragm's properties, torsion, and a summary."""

from collections.abc import Iterator, Sequence

from calcbook.document import (
    Block,
    Cell,
    Column,
    Heading,
    Link,
    Piece,
    Sheet,
    Symbol,
    Table,
    Text,
    Value,
    in_full,
)
from calcbook.document.lateral import overrides_and_warnings, trimmed
from calcbook.formula import worked
from calcbook.mechanics.lateral.elastic import ElasticBracing
from calcbook.model import Basis, Edition
from calcbook.model.axes import AXES, across
from calcbook.model.notes import Notes
from calcbook.standards.asce7 import seismic_irregularity as rules
from calcbook.steps.frames.calc.distribution import BothAxes, Distribution
from calcbook.steps.frames.calc.plan_working import CornerForces, DiaphragmWorking, PlanWorking, TorsionWorking
from calcbook.steps.frames.report.floors import floors
from calcbook.steps.frames.report.systems import buildings_apart, dual_system, story_stiffness
from calcbook.units import Kind

_WHERE: dict[BothAxes, str] = {"every frame": "every frame", "shared columns": "the columns that two frames share"}


def plan_sheet(plan: PlanWorking, distributions: Sequence[Distribution], basis: Basis, notes: Notes) -> Sheet:
    edition, is_elastic = basis.edition, isinstance(distributions[0].forces.bracing, ElasticBracing)
    blocks: list[Piece] = [*overrides_and_warnings(notes), in_full(_summary(distributions))]
    blocks += _method(distributions)
    blocks += floors(plan, basis.units, is_elastic=is_elastic)
    blocks += _separate_areas(plan.diaphragms)
    blocks += (block for found in distributions for along in found.axis_responses for block in buildings_apart(along))
    twisted = max(plan.torsions, key=_twist, default=None)
    for torsion in plan.torsions:
        blocks += _torsion(torsion, edition, is_elastic=is_elastic, is_worked=torsion is twisted)
    blocks += story_stiffness([along for found in distributions for along in found.softness], edition)
    blocks += (block for found in distributions for dual in found.duals for block in dual_system(dual))
    blocks += _corners(plan.corners, distributions, edition)
    return Sheet("frames", "Lateral distribution", "Frames and diaphragms", tuple(blocks))


def _method(distributions: Sequence[Distribution]) -> Iterator[Block]:
    bracing = distributions[0].forces.bracing
    if any(line.analysis for line in bracing.lines) and any(story.is_rigid for story in bracing.stories):
        yield Text(
            "The frames are solved together, to first order. Each rigid floor has two translations and a rotation. For "
            "a hand check, each analyzed frame is also given a story stiffness k: its shear over its drift, standing "
            "alone under forces proportional to height. Sharing by k gives the direct and torsional shears. The rest "
            "is the interaction that makes the frames sway together, which sums to zero in each story.",
            "note",
        )


def _separate_areas(diaphragms: Sequence[DiaphragmWorking]) -> Iterator[Block]:
    stories = [(each.diaphragm.story, each) for each in reversed(diaphragms)]
    areas = [(story, each) for story, each in stories if story.name != story.level.name]
    if not areas:
        return
    axes = [axis for axis in AXES if any(axis in each.wind for _, each in areas)]
    columns = [Column("Level"), *(Column(f"Wind along {axis}", Kind.FORCE) for axis in axes)]
    rows: list[list[Cell]] = [[story.name, *(each.wind.get(axis) for axis in axes)] for story, each in areas]
    if any(each.mass for _, each in areas):
        columns += [Column("Weight", Kind.FORCE), Column("Share of seismic force", Kind.NUMBER)]
        columns += [Column(Symbol(f"{axis}_m"), Kind.LENGTH) for axis in AXES]
        for row, (story, working) in zip(rows, areas, strict=True):
            whole = sum(each.mass.weight for other, each in areas if each.mass and other.level.name == story.level.name)
            mass = working.mass
            row += [mass.weight, mass.weight / whole, *(mass.center or (None, None))] if mass else [None] * 4
    yield Heading("Separate diaphragms")
    yield Table(tuple(columns), tuple(map(tuple, rows)), "Each takes its own wind, and the force of its own weight")


def _summary(distributions: Sequence[Distribution]) -> Table:
    columns = [Column("Frame"), Column("Length", Kind.LENGTH)]
    for found in distributions:
        hazard = found.forces.hazard.capitalize()
        columns += [Column(f"{hazard} shear", Kind.FORCE), Column(f"{hazard} moment", Kind.MOMENT)]
    rows = []
    for index, line in enumerate(distributions[0].forces.bracing.lines):
        cells: list[Cell] = [Link(f"frame:{line.name}", line.name), line.length]
        for forces in (found.forces for found in distributions):
            lowest = forces.tiers_of(index)[:1]
            figures = [float(array[tier, index]) for tier in lowest for array in (forces.shear, forces.overturning)]
            cells += figures or [None, None]
        rows.append(tuple(cells))
    return Table(tuple(columns), tuple(rows), "Maximum shear and overturning at the base of each frame, before ρ")


def _twist(torsion: TorsionWorking) -> float:
    worst = torsion.along.worst
    return 0 if worst is None or worst.ratio is None else worst.ratio.value


def _torsion(torsion: TorsionWorking, edition: Edition, *, is_elastic: bool, is_worked: bool) -> Iterator[Piece]:
    along = torsion.along
    yield Heading(f"Seismic torsion, force along {along.axis}")
    worst = along.worst
    if worst is not None and worst.ratio is not None:
        kind = torsion.irregularity or "no torsional"
        measure = "in relative units: V / Σk + Mt d / J, with d the edge's distance from the center of rigidity, and"
        yield Text(f"The story under level {worst.story.name} twists most, and shows {kind} irregularity.")
        key = (
            "The limits are 1.2 and, for extreme, 1.4. Drifts are at the two edges of the floor, "
            f"{'from the first-order analysis, with' if is_elastic else measure} accidental torsion not yet amplified."
        )
        working: list[Piece] = [Text(key, "note"), *worked(worst.ratio, worst.torque)]
        yield from working if is_worked or torsion.irregularity else [in_full(*working)]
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
        rows.append((own.story.name, *at_level, *torques, None if own.ratio is None else own.ratio.value))
    kinds = {"F_x": Kind.FORCE, f"{AXES[side]}_m": Kind.LENGTH, "B": Kind.LENGTH, "A_x": Kind.NUMBER}
    kinds |= {"M_ta": Kind.MOMENT, "M_i": Kind.MOMENT, "ΣM_ta": Kind.MOMENT, ratio: Kind.NUMBER}
    inherent = ("A story's torque is ", Symbol("M_i"), ", of the forces above about its center of rigidity, ± ")
    return trimmed(
        (Column("Level"), *(Column(Symbol(symbol), kind) for symbol, kind in kinds.items())),
        rows,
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
        has_parts = any(case.part_of for found in distributions for case in found.cases)
        both = f"In {rule}, 100% of the seismic force along one axis acts with 30% along the other ("
        yield Text((both, clause, ")." + " Each axis's part takes its own ρ and Ω0." * has_parts))
    if not corners:
        return
    rows: list[tuple[Cell, ...]] = [
        (corner.members[0], ", ".join(corner.frames), *forces) for corner, forces in corners
    ]
    columns = [Column(found.forces.hazard.capitalize(), Kind.FORCE) for found in distributions]
    caption = "Maximum axial force at the base of each shared column, from its frames together, before ρ"
    yield Table((Column("Column"), Column("Frames"), *columns), tuple(rows), caption)
