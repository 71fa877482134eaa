"""How each diaphragm shares its force among its frames: by stiffness if it is rigid, and by width if flexible."""

from collections.abc import Iterator, Sequence

from calcbook.document import (
    Block,
    Cell,
    Column,
    Drawing,
    Heading,
    Label,
    Marker,
    Path,
    Piece,
    Shape,
    Symbol,
    Table,
    Text,
    Value,
    in_brief,
    in_full,
)
from calcbook.document.lateral import beside, trimmed
from calcbook.document.text import Part
from calcbook.formula import worked
from calcbook.mechanics.lateral.diaphragms import Diaphragm, FlexibleDiaphragm, RigidDiaphragm
from calcbook.model.axes import AXES, across
from calcbook.model.plan.places import length_text
from calcbook.steps.frames.calc.connections import Connection
from calcbook.steps.frames.calc.plan_working import DiaphragmWorking, PlanWorking
from calcbook.units import Kind, System, unit_label

_WIDTH_COLUMNS = (
    *(Column("Line"), Column("Along"), Column("Line at"), Column("From"), Column("To")),
    Column("Tributary width", Kind.LENGTH),
    *(Column(title, Kind.NUMBER) for title in ("Share of weight", "Part of its line")),
)
_WIDTH_KEY = Text("Each line takes the wind on its width, and the seismic force of the weight within it.", "note")
_CONNECTION_KEY = (
    "A connection force is the level's force less its frames' shears, with M about its centroid. Each is the maximum "
    "in any case."
)
_SEISMIC_KEY = " Seismic connection forces take the larger of Fx and Fpx, before ρ. The frames' shears take Fx."
_PLAN_SHARE = 0.34  # of the page's width

Run = list[DiaphragmWorking]


def floors(plan: PlanWorking, units: System, *, is_elastic: bool) -> Iterator[Piece]:
    runs, unit = _runs(plan.diaphragms), unit_label(Kind.STIFFNESS, units) if is_elastic else ""
    yield in_full(*_each_level(runs, units, unit))
    yield in_brief(*_all_flexible(runs, units), *_all_rigid(runs, unit))
    partial = [run[0].diaphragm for run in runs if run[0].diaphragm.story.is_partial]
    for deck in partial:
        yield from _partial(deck, [each for each in plan.connections if each.story is deck.story])
    if plan.connections:
        yield Text(_CONNECTION_KEY + _SEISMIC_KEY * any(each.hazard == "seismic" for each in plan.connections), "note")


def _levels(run: Run) -> str:
    first, last = (each.diaphragm.story.name for each in (run[0], run[-1]))
    return first if len(run) == 1 else f"{first} to {last}"


def _each_level(runs: Sequence[Run], units: System, unit: str) -> Iterator[Piece]:
    drawn = None
    for run in runs:
        first, deck = run[0], run[0].diaphragm
        yield Heading(
            f"Frames under level{'s' * (len(run) > 1)} {_levels(run)}: {deck.story.level.diaphragm} diaphragm"
        )
        # Analyzed frames differ in every story, and one plan serves the stories that have the same ones.
        is_drawn = bool(unit) and drawn == (deck.story.attached, deck.story.level.outline)
        drawn = deck.story.attached, deck.story.level.outline
        plan = () if is_drawn else (_plan(first),)
        if not deck.lines:
            yield from plan
        elif isinstance(deck, RigidDiaphragm):
            yield from beside(plan, (_stiffnesses(deck, first, unit),), _PLAN_SHARE)
            yield from worked(*first.rigidity)
        else:
            yield from beside(plan, (trimmed(_WIDTH_COLUMNS, _widths(first, units)), _WIDTH_KEY), _PLAN_SHARE)
        if first.passing:
            yield Text(f"These pass this level, and take none of its force: {', '.join(first.passing)}.", "note")


def _all_flexible(runs: Sequence[Run], units: System) -> Iterator[Block]:
    rows = [(_levels(run), *row) for run in reversed(runs) for row in _widths(run[0], units)]
    if rows:
        yield from (trimmed((Column("Level"), *_WIDTH_COLUMNS), rows, "Flexible diaphragms"), _WIDTH_KEY)


def _all_rigid(runs: Sequence[Run], unit: str) -> Iterator[Piece]:
    """The lowest whole floor is worked. The tables have every one's centers, and every frame's stiffness."""
    plates = [(run, deck) for run in runs if isinstance(deck := run[0].diaphragm, RigidDiaphragm) and deck.lines]
    if not plates:
        return
    run, plate = min(plates, key=lambda pair: not pair[1].story.level.in_ranges)
    yield Heading(f"Rigid diaphragms, worked for level {plate.story.name}")
    yield from beside((_plan(run[0]),), (_stiffnesses(plate, run[0], unit),), _PLAN_SHARE)
    yield from worked(*run[0].rigidity)
    if len(plates) == 1:
        return
    centers = [Column(Symbol(f"{axis}_{of}"), Kind.LENGTH) for of in "mr" for axis in AXES]
    rows: list[tuple[Cell, ...]] = []
    for run, plate in reversed(plates):
        mass = run[0].mass.center if run[0].mass and len(run) == 1 else None
        names: dict[float, list[str]] = {}
        for line, k in zip(plate.lines, plate.k, strict=True):
            names.setdefault(float(f"{k:.6g}"), []).append(line.name)
        stiffness = [part for k, own in names.items() for part in ("; ", f"{', '.join(own)}: ", Value(k))]
        rows.append((_levels(run), *(mass or (None, None)), *plate.center, plate.J, tuple(stiffness[1:])))
    columns = (Column("Level"), *centers, Column(Symbol("J"), Kind.AREA), Column((Symbol("k"), " of each frame")))
    yield trimmed(columns, rows, "Centers of mass and rigidity, and stiffnesses")


def _runs(diaphragms: Sequence[DiaphragmWorking]) -> list[Run]:
    """Runs of diaphragms on successive levels that one plan and table serve."""
    levels = list(dict.fromkeys(each.diaphragm.story.level.name for each in diaphragms))
    runs: list[list[DiaphragmWorking]] = []
    ending: dict[str, list[list[DiaphragmWorking]]] = {level: [] for level in levels}
    beneath = dict(zip(levels[1:], levels, strict=False))
    for each in diaphragms:
        level = each.diaphragm.story.level.name
        lower = ending[beneath[level]] if level in beneath else []
        run = next((run for run in lower if _likeness(run[-1]) == _likeness(each)), None)
        if run is None:
            runs.append(run := [])
        run.append(each)
        ending[level].append(run)
    return runs


def _likeness(working: DiaphragmWorking) -> object:
    story, level = working.diaphragm.story, working.diaphragm.story.level
    stiffness = [line.stiffness.get(level.name) for line in working.diaphragm.lines]
    frames = (story.attached, story.lengths, working.passing, stiffness)
    return level.diaphragm, level.outline, level.overhang, frames, working.weight_shares, story.is_partial and story


def _plan(working: DiaphragmWorking) -> Drawing:
    diaphragm, mass = working.diaphragm, working.mass.center if working.mass else None
    level = diaphragm.story.level
    shapes: list[Shape] = [Path(ring, "thin", "building") for ring in level.outline]
    for line in diaphragm.lines:
        shapes += [Path((line.start, line.end), "heavy"), Marker(line.start), Marker(line.end)]
        shapes.append(Label(line.start, line.name, "above", along=line.end, small=True))
    key = []
    if mass is not None:
        shapes += [Marker(mass, "mass"), Label(mass, "CM", "above")]
        key.append("CM: center of mass")
    if isinstance(diaphragm, RigidDiaphragm) and diaphragm.lines:
        shapes += [Marker(diaphragm.center, "rigidity"), Label(diaphragm.center, "CR", "below")]
        key.append("CR: center of rigidity")
    return Drawing(tuple(shapes), "; ".join([f"Level {diaphragm.story.name}, x to the right", *key]), 140)


def _stiffnesses(plate: RigidDiaphragm, working: DiaphragmWorking, unit: str) -> Table:
    """`unit` is that of the stiffnesses, unless they are relative."""
    lengths = [Column(Symbol(symbol), Kind.LENGTH) for symbol in ("x", "y", "r")]
    columns = (Column("Frame"), Column(Symbol("k"), Kind.NUMBER), Column(Symbol("α"), Kind.ANGLE), *lengths)
    rows = [
        (line.name, float(k), line.angle, *line.middle, float(arm), polar)
        for line, k, arm, polar in zip(plate.lines, plate.k, plate.arms, working.polar_terms, strict=True)
    ]
    return Table(
        (*columns, Column((Symbol("k"), " ", Symbol("r"), "²"), Kind.AREA)),
        (*rows, (Symbol("J"), None, None, None, None, None, plate.J)),
        (f"Story stiffness in {unit}" if unit else "Relative stiffness")
        + ", direction, midpoint, and arm about the center of rigidity (counterclockwise positive)",
        total_rows=1,
    )


def _widths(working: DiaphragmWorking, units: System) -> Iterator[tuple[Cell, ...]]:
    deck = working.diaphragm
    if not isinstance(deck, FlexibleDiaphragm) or not deck.lines:
        return
    bounds = None if deck.story.deck is None else deck.story.deck.bounds
    widths = [(axis, width) for axis, along in deck.widths.items() for width in along]
    for (axis, width), share in zip(widths, working.weight_shares, strict=True):
        reach: list[Cell] = [None] * 3
        if bounds:
            first, last = bounds[across(axis)], bounds[2 + across(axis)]
            low, high = (min(max(bound, first), last) for bound in (width.low, width.high))
            reach = [length_text(low, units), length_text(high, units), high - low]
        for n, part in width.parts.items():
            yield (
                deck.lines[n].name,
                axis,
                length_text(width.at, units),
                *reach,
                share,
                part if len(width.parts) > 1 else None,
            )


def _partial(deck: Diaphragm, connections: Sequence[Connection]) -> Iterator[Piece]:
    said = []
    if isinstance(deck, FlexibleDiaphragm) and sorted(min(len(each), 2) for each in deck.widths.values()) == [1, 2]:
        said.append(
            "One line takes all the force along it, and the outermost two across it take the moment as a couple."
        )
    if isinstance(deck, FlexibleDiaphragm) and deck.story.is_rigid and deck.lines:
        said.append("Its frames cannot resist torsion, so statics alone gives their shears.")
    if said and not connections:
        yield Text(f"Level {deck.story.name}: {' '.join(said)}", "note")
    if not connections:
        return
    shares: list[Part] = []
    for name, share in deck.story.holders.items():
        shares += [", and " if shares else "", Value(share), f" to level {name}"]
    path: tuple[Part, ...] = (" No floor is beside it to take them.",)
    if connections[0].upper:
        rest = "; the rest goes to the bases of those walls." if sum(deck.story.holders.values()) < 1 - 1e-9 else "."
        path = (" The walls beside it span from floor to floor, and by the lever rule pass ", *shares, rest)
    elif shares:
        path = (f" They pass to level {next(iter(deck.story.holders))}, beneath it.",)
    said.append(f"Level {deck.story.name} has frames on too few sides, so its connections also take these forces.")
    forces = (Column(f"Force along {axis}", Kind.FORCE) for axis in AXES)
    table = trimmed(
        (Column("Load"), *forces, Column(("Moment in plan ", Symbol("M")), Kind.MOMENT)),
        ((each.hazard.capitalize(), *each.forces.values(), each.moment) for each in connections),
    )
    yield Heading(f"Connections of level {deck.story.name}")
    yield from beside((Text((" ".join(said), *path)),), (table,), 0.55)
    yield from worked(*(each.couple for each in connections if each.couple is not None))
