"""The one table of load cases."""

from typing import Literal, NamedTuple, get_args

# Tsu and Htsu are the standard's F_TSU and H_TSU.
Case = Literal["D", "L", "Lr", "S", "R", "W", "E", "F", "H", "Fa", "Tsu", "Htsu"]


class CaseRow(NamedTuple):
    words: str


CASES: dict[Case, CaseRow] = {
    "D": CaseRow("dead load"),
    "L": CaseRow("live load"),
    "Lr": CaseRow("roof live load"),
    "S": CaseRow("snow load"),
    "R": CaseRow("rain load"),
    "W": CaseRow("wind load"),
    "E": CaseRow("seismic load"),
    "F": CaseRow("fluid load"),
    "H": CaseRow("soil load"),
    "Fa": CaseRow("flood load"),
    "Tsu": CaseRow("tsunami load"),
    "Htsu": CaseRow("soil load in a tsunami"),
}
if tuple(CASES) != get_args(Case):
    raise LookupError("The table of load cases must have a row for each Case, in the same order.")
