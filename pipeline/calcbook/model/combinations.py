"""A load combination, and the loads that it names: each case, and some forms of a case that have names of their own."""

from collections.abc import Iterable
from typing import NamedTuple, get_args

from calcbook.formula import Ref
from calcbook.model.basis import Method
from calcbook.model.load_cases import CASES, PERMANENT, Case

METHODS: tuple[Method, ...] = get_args(Method)

PART_HALVED = "L′"  # live load with only its qualifying part halved
# Sc is snow as a companion load. Ev is the vertical seismic effect; Eh is ρ QE, and Emh is Ω0 QE.
_FORMS: dict[str, Case] = {PART_HALVED: "L", "Sc": "S", "Ev": "E", "Eh": "E", "Emh": "E"}
_CASE_OF: dict[str, Case] = {str(case): case for case in CASES} | _FORMS
_SYMBOLS = {"Sc": "S"} | {str(case): row.symbol for case, row in CASES.items() if row.symbol}
NEVER_ABSENT = (*PERMANENT, "Ev")


class Combination(NamedTuple):
    """One choice among a numbered combination's alternatives. `principal` are the loads that it exists for."""

    number: str
    factors: tuple[tuple[str, float], ...]
    principal: tuple[str, ...]
    clause: Ref | None
    may_halve_live: bool = False


def case_of(load: str) -> Case:
    return _CASE_OF[load]


def printed(load: str) -> str:
    return _SYMBOLS.get(load, load)


def formula_text(factors: Iterable[tuple[str, float]]) -> str:
    terms = [
        f"{'−' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g}'}{printed(load)}"
        for load, factor in factors
    ]
    return " ".join(terms).removeprefix("+ ") or "no load"
