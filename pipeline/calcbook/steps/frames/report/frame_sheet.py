"""The sheet for one frame: its shear and overturning in every story, and what takes them."""

from collections.abc import Iterator, Sequence

from calcbook.document import Block, Cell, Column, Facts, Heading, Link, Rich, Sheet, Symbol, Table, Text, Value
from calcbook.formula import Expr, step, var, worked
from calcbook.model import Point
from calcbook.standards.asce7.seismic_forces import TWO_STAGE
from calcbook.standards.asce7.seismic_irregularity import HORIZONTAL_DISTRIBUTION
from calcbook.steps.frames.calc.diaphragms import Flexible, Rigid
from calcbook.steps.frames.calc.formulas import angle, end_force, flexible_shear, pier_load, rigid_shear
from calcbook.steps.frames.calc.layout import Line
from calcbook.steps.frames.calc.loading import Distribution
from calcbook.steps.frames.calc.response import Loading
from calcbook.steps.frames.calc.seats import Seating
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.units import Kind

_KEY = (
    ". Forces are at strength level, before ρ, and act both ways. V is the greatest storey shear. M, at the storey's "
    "foot, is the greatest sum of shear × height from the top in any one case, and P is the force at each end. "
    "The lowest h runs to where the shear leaves the frame: its footing, grade or the seismic base."
)


def frame_sheet(index: int, line: Line, distributions: Sequence[Distribution], notes: Notes) -> Sheet:
    facts: list[tuple[Rich, Rich]] = [
        ("Start", _place(line.start)),
        ("End", _place(line.end)),
        (Symbol("L"), Value(line.length, Kind.LENGTH)),
    ]
    blocks: list[Block] = [Facts((*facts, (Symbol("α"), Value(angle(line), Kind.ANGLE))))]
    sources = ("Stiffnesses and widths: ", Link("frames", "frames and diaphragms"))
    blocks.append(Text((*sources, _KEY), "note"))
    for found in distributions:
        blocks += _hazard(index, line, found, notes)
    blocks += _supports(index, distributions)
    return Sheet(f"frame:{line.name}", "Lateral distribution", f"Frame {line.name}", tuple(blocks))


def _place(point: Point) -> Rich:
    return ("(", Value(point[0], Kind.LENGTH), ", ", Value(point[1], Kind.LENGTH), ")")


def _hazard(index: int, line: Line, found: Distribution, notes: Notes) -> Iterator[Block]:
    loading = found.loading
    rows = loading.rows_of(index)
    yield Heading(loading.hazard.capitalize())
    if not rows or not loading.shear[:, index].any():
        yield Text(f"It takes no {loading.hazard} force.")
        return
    yield from _worked_stories(index, loading, notes)
    yield from worked(end_force(float(loading.overturning[rows[0], index]), line.length))
    yield _shears(index, loading)
    yield from _handed_down(index, found, notes)


def _handed_down(index: int, found: Distribution, notes: Notes) -> Iterator[Block]:
    """From the moment at the frame's foot to the loads that the sheets of its walls show."""
    rows, overturning = found.loading.rows_of(index), found.overturning
    seating = overturning.seatings[rows[0], index]
    M: Expr = var("M", float(found.loading.overturning[rows[0], index]), Kind.MOMENT)
    steps = []
    if overturning.raised.get((rows[0] - 1, index)) is seating:
        axis = found.loading.bracing.lines[index].axis
        transfer = next((each.transfer for each in found.shakings if each.axis == axis), found.shakings[0].transfer)
        title, clause = "Moment handed to the podium", TWO_STAGE.of(notes.basis.edition)
        M = step("M_p", var("a_Q", transfer) * M, Kind.MOMENT, title, clause)
        steps.append(M)
    if seating.piers and all(overturning.seatings[row, index].is_like(seating) for row in rows):
        lengths = [high - low for low, high in seating.piers]
        steps += [pier_load(M, length, lengths) for length in {round(each, 6): each for each in lengths}.values()]
    elif seating.piers:
        yield Text(
            "Its walls differ from storey to storey. Each storey's V h acts on its own walls, of lengths ℓ, as a "
            "linear load of ± 6 V h / (ℓ Σℓ) at their ends, and passes down from there.",
            "note",
        )
    yield from worked(*steps)


def _worked_stories(index: int, loading: Loading, notes: Notes) -> Iterator[Block]:
    """The lowest story under each kind of diaphragm, by choice one that no frame passes."""
    clause = HORIZONTAL_DISTRIBUTION.of(notes.basis.edition) if loading.hazard == "seismic" else None
    decks = [(row, deck) for row, deck in enumerate(loading.bracing.diaphragms) if index in deck.story.attached]
    for kind in (Flexible, Rigid):
        if alike := [(row, deck) for row, deck in decks if isinstance(deck, kind)]:
            row, deck = min(alike, key=lambda pair: bool(pair[1].story.passing))
            response, position = loading.governing(row, index).response, deck.story.attached.index(index)
            name = loading.governing_name(row, index)
            yield Text(f"Under level {deck.story.level.name}, in the case that governs there: {name}.")
            if isinstance(deck, Rigid):
                yield from worked(rigid_shear(deck, position, response.resultant[row], clause))
            else:
                yield from worked(flexible_shear(deck, position, response, row, clause))


def _shears(index: int, loading: Loading) -> Table:
    stories, length = loading.bracing.stories, loading.bracing.lines[index].length
    runs = {run[-1]: run for run in loading.stories_of(index)}
    rigid = {row: stories[row].is_rigid and index in stories[row].attached for row in runs}
    parts = {True: ("Direct", "Torsion"), False: ("From above", "From the level")}
    kinds = [kind for kind in parts if kind in rigid.values()]
    cells: list[tuple[Cell, ...]] = []
    for row, run in reversed(runs.items()):
        case = loading.governing(row, index)
        shear, added = float(case.response.shear[row, index]), float(case.response.added[row, index])
        sense = -1 if shear < 0 else 1
        split = [
            part if kind == rigid[row] else None for kind in kinds for part in (sense * (shear - added), sense * added)
        ]
        moment = float(loading.overturning[run[0], index])
        overturning = (float(loading.bracing.heights[run, index].sum()), moment, end_force(moment, length).value)
        cells.append((stories[row].level.name, loading.governing_name(row, index), *split, abs(shear), *overturning))
    columns = [Column(title, Kind.FORCE) for kind in kinds for title in parts[kind]]
    kinds_by_symbol = {"V": Kind.FORCE, "h": Kind.LENGTH, "M": Kind.MOMENT, "P": Kind.FORCE}
    columns += [Column(Symbol(symbol), kind) for symbol, kind in kinds_by_symbol.items()]
    return Table((Column("Under level"), Column("Case for V"), *columns), tuple(cells))


def _supports(index: int, distributions: Sequence[Distribution]) -> Iterator[Block]:
    found = max(distributions, key=lambda distribution: len(distribution.loading.rows_of(index)))
    seatings = {
        found.loading.bracing.stories[run[-1]].level.name: [found.overturning.seatings[row, index] for row in run]
        for run in reversed(found.loading.stories_of(index))
    }
    if any(seating.seats for run in seatings.values() for seating in run):
        names = {level: "; then ".join(dict.fromkeys(map(_taken_by, reversed(run)))) for level, run in seatings.items()}
        items = tuple((f"Under level {level}", members) for level, members in names.items())
        yield from (Heading("Members that take the overturning"), Facts(items))
    if any(seating.lost for run in seatings.values() for seating in run):
        yield Text("Overturning with no column or wall to take it is in no member's or foundation's load.", "warning")


def _taken_by(seating: Seating) -> str:
    names = [seat.member.key for seat in seating.seats]
    if seating.lost:
        names.append("nothing" + (f" at its {('start', 'end')[seating.lost[0]]}" if names else " in the model"))
    return ", ".join(names)
