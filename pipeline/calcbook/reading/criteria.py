"""The table entries and the estimates that the reader used, as lines of the design criteria."""

from collections.abc import Iterator

from calcbook.document import Criterion, Rich, Value
from calcbook.formula import Ref
from calcbook.model import Basis, Building, Framing
from calcbook.model.sections import CrossSection, JoistGirder, SteelJoist, WoodIJoist, parts_of
from calcbook.reading.findings import Findings
from calcbook.reading.wood import TJI_GUIDE
from calcbook.standards.asce7.occupancies import OCCUPANCIES
from calcbook.units import Kind, System, quantity_text

_ESTIMATE = Ref("Estimate", confirmed=False, subject="Weight of a joist or girder")
_JOIST_GIRDER = (
    "Joist girder weights are estimated: chords of area 4I/d², with SJI's approximate I = 0.027NPLd (0.018 for a "
    "factored P), plus 50% (at least 15 plf) for the web and seats."
)


def table_criteria(basis: Basis, building: Building, framing: Framing, findings: Findings) -> Iterator[Criterion]:
    for name in dict.fromkeys(load.occupancy for load in building.loads.values() if load.occupancy):
        use = OCCUPANCIES[name]
        value: Rich = Value(float(use.live), Kind.PRESSURE)
        if use.concentrated:
            value = (Value(float(use.live), Kind.PRESSURE), " or ", Value(float(use.concentrated), Kind.FORCE))
        yield Criterion("Occupancies", name.capitalize(), value, use.clause.of(basis.edition))
    for name, (weight, kind, source) in sorted(findings.materials.items()):
        reference = source if isinstance(source, Ref) else source.of(basis.edition)
        yield Criterion("Materials", name[0].upper() + name[1:], Value(float(weight), kind), reference)
    lines = (_approximate(part, span, basis.units) for part, span in _weighed(framing))
    yield from {line.name: line for line in lines if line}.values()


def weight_assumptions(framing: Framing) -> list[str]:
    return [_JOIST_GIRDER] if any(isinstance(part, JoistGirder) for part, _ in _weighed(framing)) else []


def _weighed(framing: Framing) -> Iterator[tuple[CrossSection, float]]:
    """The parts that give a member its weight, each with the member's length."""
    for member in framing.members:
        if member.cross_section and not member.weight_is_stated:
            yield from ((part, member.length) for part in parts_of(member.cross_section))


def _approximate(part: CrossSection, span: float, system: System) -> Criterion | None:
    match part:
        case JoistGirder():
            name = f"{part.designation}, {quantity_text(span, Kind.LENGTH, system)} long"
            weight, source = part.weight(span), _ESTIMATE
        case SteelJoist() | WoodIJoist() if part.stands_for:
            name, weight, source = f"{part.designation}, taken as {part.stands_for}", part.weight, _ESTIMATE
        case SteelJoist(series="KCS"):
            name, weight, source = f"{part.designation}, approximate", part.weight, Ref("SJI load tables")
        case WoodIJoist():
            name, weight, source = part.designation, part.weight, Ref(TJI_GUIDE, False, subject="Weight of an I-joist")
        case _:
            return None
    return Criterion("Materials", name, Value(float(weight), Kind.LINE_LOAD), source)
