"""The proof that load in equals load out."""

from collections import defaultdict
from collections.abc import Sequence

from calcbook.document import Cell, Column, Sheet, Table, Text
from calcbook.model.channels import describe
from calcbook.model.load_cases import CASES
from calcbook.model.loads import Balance
from calcbook.units import Kind


def equilibrium_sheet(balances: Sequence[Balance]) -> Sheet:
    by_name: dict[str, list[Balance]] = defaultdict(list)
    for case in CASES:
        for balance in balances:
            if balance.channel.case == case:
                by_name[describe(balance.channel)].append(balance)
    rows: list[tuple[Cell, ...]] = []
    for name, group in by_name.items():
        applied, reactions = (sum(getattr(each, side) for each in group) for side in ("applied", "reactions"))
        # To the nearest pound, as the rest is float noise.
        rows.append((name, *(float(round(value)) for value in (applied, reactions, reactions - applied))))
    columns = (Column("Load case"), *(Column(title, Kind.FORCE) for title in ("Applied", "Reactions", "Difference")))
    note = (
        "The applied load is summed from plan areas, weights and typed loads, apart from the takedown. The reactions "
        "are those that reach the foundations, with those of stated members that end where they are. Both are "
        "unreduced. A difference of more than 1 part in 100,000 stops the build. Overturning forces come in equal and "
        "opposite pairs, so they sum to zero."
    )
    return Sheet("equilibrium", "Proof", "Equilibrium", (Text(note), Table(columns, tuple(rows))))
