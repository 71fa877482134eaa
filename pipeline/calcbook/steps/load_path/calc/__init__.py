"""The `load_path` step: what bears on what, and which deck goes where. It knows geometry and no loads."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

from calcbook.document import Report
from calcbook.model import Basis, Building, Framing, Member, Options
from calcbook.model.load_path import Cell, Support
from calcbook.steps.load_path.calc.deck import deck_cells
from calcbook.steps.load_path.calc.findings import Findings, named
from calcbook.steps.load_path.calc.floors import Floor, floors_of
from calcbook.steps.load_path.calc.headers import find_headers, supports_through_headers
from calcbook.steps.load_path.calc.joints import beam_supports, refuse_overlaps
from calcbook.steps.load_path.calc.slab_edges import slab_edges
from calcbook.steps.load_path.calc.standing import standing_supports
from calcbook.steps.load_path.calc.stated import stated_supports
from calcbook.steps.load_path.records import LoadPath


def run(basis: Basis, building: Building, framing: Framing, options: Options) -> LoadPath:
    findings = Findings(basis.units)
    members = {member.key: member for member in framing.members}
    floors = floors_of(building.levels, framing.members)
    supports = stated_supports(building, framing.members, findings)
    cells: list[Cell] = []
    for floor in floors.values():
        refuse_overlaps(floor, findings)
        supports |= beam_supports(floor, findings)
        if floor.is_framed:
            cells += deck_cells(building, floor, options, findings)
    for member in framing.members:
        if member.start is not None and not member.is_beam:
            supports[member.key] = standing_supports(member, floors, findings)
    headers = find_headers(floors.values(), findings)
    supports = {
        key: list(supports_through_headers(members[key], found, members, headers)) for key, found in supports.items()
    }
    order = _top_down(members, supports, findings)
    findings.raise_problems()
    _caution_unframed(list(floors.values()), findings)
    ledgers = {key for floor in floors.values() for key in floor.resting}
    _caution_idle_joists(framing, supports, cells, ledgers, findings)
    return LoadPath(
        Report(warnings=findings.warnings),
        order,
        {key: tuple(supports[key]) for key in order},
        tuple(cells),
        slab_edges(building, members, order, supports, cells),
        {key: piers for floor in floors.values() for key, piers in floor.piers.items()},
        headers,
    )


def _top_down(members: dict[str, Member], supports: dict[str, list[Support]], findings: Findings) -> tuple[str, ...]:
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for key in sorted(members):
        sorter.add(key)
        for support in supports[key]:
            if support.carrier in members:
                sorter.add(support.carrier, key)
    try:
        return tuple(sorter.static_order())
    except CycleError as error:
        first, *others = (members[key] for key in error.args[1])
        chain = ", which bears on ".join(map(named, others))
        findings.refuse(first, f"is in a cycle: it bears on {chain}", "Add a column, or set the order with bears_on.")
        return ()


def _caution_idle_joists(
    framing: Framing, supports: dict[str, list[Support]], cells: list[Cell], ledgers: set[str], findings: Findings
) -> None:
    """The usual cause is a `deck` that gives the joists' direction, which sends the load round them."""
    decked = {cell.level for cell in cells}
    busy = {key for cell in cells for key in cell.carriers} | {load.member for load in framing.loads}
    busy |= {support.carrier for found in supports.values() for support in found}
    rows: dict[str, list[str]] = defaultdict(list)
    for member in framing.members:
        if member.start and member.level in decked and (member.field or member.type in ("joist", "truss")):
            rows[f"{member.level}/{member.field or member.name}"].append(member.key)
    for name, keys in rows.items():
        if busy.isdisjoint(keys) and not ledgers.issuperset(keys):
            findings.caution("{}: no deck reaches these. `deck` is the way that the deck spans, across them.", name)


def _caution_unframed(floors: list[Floor], findings: Findings) -> None:
    """Under all the framing, with no column or wall passing it, such a level is a slab on grade."""
    lowest = next((index for index, floor in enumerate(floors) if floor.is_framed), len(floors))
    for index, floor in enumerate(floors):
        is_loaded = floor.level.load or floor.level.zones or floor.level.cladding
        if is_loaded and not floor.is_framed and (index > lowest or floor.members):
            findings.caution(
                "Level {} has a load but no located members, so that load does not reach the members below it.",
                floor.level.name,
            )
