"""The one table of load cases. A new case needs its name in `Case`, a row here, and combinations that take it."""

from typing import Literal, NamedTuple, get_args

Case = Literal["D", "L", "Lr", "S", "R", "W", "E", "F", "H", "Fa", "Tsu", "Htsu"]


class CaseRow(NamedTuple):
    """With no trait set, a case acts as it is given or is absent, whichever is worse."""

    words: str
    permanent: bool = False  # never absent, so it counts even where it relieves
    patterned: bool = False  # present or absent span by span
    reversible_when_typed: bool = False  # a value in loads.csv or effects.csv acts both ways
    falls_on_roofs: bool = False  # and on exposed decks, as snow does
    lateral: bool = False  # it reaches walls and columns as overturning
    symbol: str = ""  # as the standard prints it, if that is not its name


CASES: dict[Case, CaseRow] = {
    "D": CaseRow("dead load", permanent=True),
    "L": CaseRow("live load", patterned=True),
    "Lr": CaseRow("roof live load", patterned=True),
    "S": CaseRow("snow load", falls_on_roofs=True),
    "R": CaseRow("rain load", falls_on_roofs=True),
    "W": CaseRow("wind load", reversible_when_typed=True, lateral=True),
    "E": CaseRow("seismic load", reversible_when_typed=True, lateral=True),
    "F": CaseRow("fluid load"),
    "H": CaseRow("soil load"),
    "Fa": CaseRow("flood load"),
    "Tsu": CaseRow("tsunami load", reversible_when_typed=True, symbol="FTSU"),
    "Htsu": CaseRow("soil load in a tsunami", symbol="HTSU"),
}
if tuple(CASES) != get_args(Case):
    raise LookupError("The table of load cases must have a row for each Case, in the same order.")

PERMANENT = tuple(case for case, row in CASES.items() if row.permanent)
PATTERNED = tuple(case for case, row in CASES.items() if row.patterned)
REVERSIBLE_WHEN_TYPED = tuple(case for case, row in CASES.items() if row.reversible_when_typed)
FALLS_ON_ROOFS = tuple(case for case, row in CASES.items() if row.falls_on_roofs)
LATERAL = tuple(case for case, row in CASES.items() if row.lateral)

if PERMANENT != ("D",):
    raise LookupError(
        "The seismic weight and Ev take D alone. Decide whether they take the new permanent case, in"
        " steps/seismic/calc and mechanics/envelopes/arrangements.py, and then name it here."
    )
