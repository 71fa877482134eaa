"""A wood member's check, under its loads."""

from collections.abc import Iterator, Sequence

from calcbook.document import Column, Part, Piece, Table, Text, Value, in_brief, in_full
from calcbook.document.member_checks import verdict_blocks
from calcbook.document.working import worked_briefly
from calcbook.formula import Step, worked
from calcbook.standards.nds.lumber import Lumber
from calcbook.steps.wood.calc.checked import Checked
from calcbook.steps.wood.records import Seat, WoodVerdict
from calcbook.steps.wood.report.schedules import without_empty_columns
from calcbook.steps.wood.report.studs import extra_stud_blocks
from calcbook.units import Kind

_NEARLY_BRACED = 0.98  # a beam stability factor that is not worth five equations in a brief book


def member_blocks(checked: Checked) -> list[Piece]:
    """A brief book has each support's reactions, and the extra studs, in its schedules."""
    verdict, results = checked.verdict, checked.working()
    said = (*(_described(checked.lumber) if checked.lumber else ()), " ".join(checked.assumed))
    seats = verdict.bearings or ()
    title = verdict.section or "Wood"
    return [
        in_full(
            *verdict_blocks(verdict, title, checked.clauses, said),
            *([_bearings(seats)] if seats else []),
            *extra_stud_blocks(verdict.extra_studs),
            *worked(*results),
        ),
        in_brief(
            *verdict_blocks(verdict, title, checked.clauses, (*said, *_worst_seat(seats))),
            *worked_briefly(*results, is_slight=_is_slight),
        ),
    ]


def _is_slight(step: Step) -> bool:
    return step.equation.symbol == "C_L" and step.value >= _NEARLY_BRACED


def _worst_seat(seats: Sequence[Seat]) -> Iterator[Part]:
    if not seats:
        return
    yield from (" The maximum ASD reaction is ", Value(max(each.down for each in seats), Kind.SMALL_FORCE))
    if up := max(each.up for each in seats):
        yield from (" down and ", Value(up, Kind.SMALL_FORCE), " up")
    if length := max(each.length or 0 for each in seats):
        yield from ("; it needs ", Value(length, Kind.THICKNESS), " of bearing")
    if jacks := max(each.jack_studs or 0 for each in seats):
        yield f", on {jacks} jack stud{'s' * (jacks > 1)}"
    yield "."


def pair_blocks(verdict: WoodVerdict) -> list[Piece]:
    force = Value(verdict.heel_force or 0, Kind.SMALL_FORCE)
    said = (
        "These are the worst of its rafters and its tie, which are worked on their own sheets. Each heel joint carries "
    )
    return [*verdict_blocks(verdict, verdict.section), Text((said, force, " along the tie, by ASD."))]


def _described(lumber: Lumber) -> tuple[Part, ...]:
    values, service = lumber.values, lumber.service
    plies = f"{lumber.plies} plies of " if lumber.plies > 1 else ""
    words = [values.product, "wet service" if service.wet else "dry service"]
    words += ["incised"] * service.incised + ["repetitive"] * service.repetitive + ["laid flat"] * lumber.flat
    source = (values.flat if lumber.flat and values.flat else values).source
    size = (plies, Value(lumber.b, Kind.THICKNESS), " × ", Value(lumber.d, Kind.THICKNESS))
    return *size, f", {', '.join(words)}; values ", *(("from ", source) if source else ("as stated",)), ". "


def _bearings(seats: tuple[Seat, ...]) -> Table:
    columns = (
        Column("Support at", Kind.LENGTH),
        Column("Down", Kind.SMALL_FORCE),
        Column("Up", Kind.SMALL_FORCE),
        Column("Bearing needed", Kind.THICKNESS),
        Column("Jack studs"),
    )
    rows = [
        (each.at, each.down, each.up or None, each.length, each.jack_studs and str(each.jack_studs)) for each in seats
    ]
    return without_empty_columns(columns, rows, "Reactions by ASD")
