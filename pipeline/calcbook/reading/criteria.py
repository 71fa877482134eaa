"""The table entries that the reader used, as lines of the design criteria."""

from collections.abc import Iterator

from calcbook.document import Criterion, Rich, Value
from calcbook.model import Basis, Building
from calcbook.reading.findings import Findings
from calcbook.standards.asce7.occupancies import OCCUPANCIES
from calcbook.units import Kind


def table_criteria(basis: Basis, building: Building, findings: Findings) -> Iterator[Criterion]:
    for name in dict.fromkeys(load.occupancy for load in building.loads.values() if load.occupancy):
        use = OCCUPANCIES[name]
        value: Rich = Value(float(use.live), Kind.PRESSURE)
        if use.concentrated:
            value = (Value(float(use.live), Kind.PRESSURE), " or ", Value(float(use.concentrated), Kind.FORCE))
        yield Criterion("Occupancies", name.capitalize(), value, use.clause.of(basis.edition))
    for name, (weight, kind, clause) in sorted(findings.materials.items()):
        yield Criterion("Materials", name.capitalize(), Value(float(weight), kind), clause.of(basis.edition))
