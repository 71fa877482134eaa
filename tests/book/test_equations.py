"""Equations, as they are read back from the PDF."""

import random
import re

import pytest

from calcbook.errors import CalculationError
from calcbook.formula import Ref, atan, const, cos, exp, ln, log10, maximum, minimum, sin, sqrt, step, total, unit, var
from calcbook.units import Kind
from printed_equations import Printed, Quantity, equations_in
from printed_pages import outside_margins, pages_of
from sample_book import make, project_of, sheet_of

SYMBOLS = {"a": 2.718282, "b": -1.414214, "c": 37.0, "d": 0.3183099, "e": -12.5}
a, b, c = (var(name, value) for name, value in (("a", 2), ("b", 5), ("c", -3)))
span, height = var("L", 30, Kind.LENGTH), var("h", 65, Kind.LENGTH)
weights = [var(f"w_{level}", 812_345.6 + 1000 * level, Kind.FORCE) for level in range(150)]

# What a checker should see between the last two equals signs, without its spaces.
SUBSTITUTIONS = {
    "product of a sum": (a * (b + 3), Kind.NUMBER, "2×(5+3)"),
    "difference of a difference": (a - (b - 1), Kind.NUMBER, "2−(5−1)"),
    "no needless brackets": ((a * b) + (b - 1), Kind.NUMBER, "2×5+5−1"),
    "negative number": (a * c - c, Kind.NUMBER, "2×(−3)−(−3)"),
    "negative base": (c**2, Kind.NUMBER, "(−3)^(2)"),
    "negated power": (-(a**2), Kind.NUMBER, "−2^(2)"),
    "power of a power": ((a**2) ** 3, Kind.NUMBER, "(2^(2))^(3)"),
    "two signs": (a + (-b + 1), Kind.NUMBER, "2+(−5+1)"),
    "cube root": (b ** (1 / 3), Kind.NUMBER, "5^(1/3)"),
    "power of a length": (span**2, Kind.AREA, "(30ft)^(2)"),
    "moment": (var("w", 1200, Kind.LINE_LOAD) * span**2 / 8, Kind.MOMENT, "1.2kip/ft×(30ft)^(2)/8"),
    "empirical": ((height / unit(Kind.LENGTH)) ** 0.8 * unit(Kind.TIME), Kind.TIME, "(((65ft)/(1ft)))^(0.8)×1s"),
    "angle": (cos(var("θ", 30, Kind.ANGLE)), Kind.NUMBER, "cos(30°)"),
    "four figures": (var("a", 1.23456) * 2, Kind.NUMBER, "1.2346×2"),
    "cancellation": (var("a", 1000.123) - var("b", 1000.1), Kind.NUMBER, "1,000.123−1,000.1"),
    "no symbols": (const(2) * 3, Kind.NUMBER, "2×3"),
}
LONG = [
    (total(weights), Kind.FORCE),
    (total(weights[:14]) / total(weights[14:30]) * a, Kind.NUMBER),
    (sqrt(total(weight**2 for weight in weights[:20])), Kind.FORCE),
    (maximum(*weights[:30]), Kind.FORCE),
]


def printed(folder, steps, units="US", section="Members"):
    pages = pages_of(make(folder, [sheet_of(*(each.equation for each in steps), section=section)], project_of(units)))
    assert outside_margins(pages) == []
    equations = equations_in(pages)
    assert len(equations) == len(steps)
    return equations


@pytest.fixture(scope="module")
def known(tmp_path_factory):
    steps = [step("y", formula, kind, name) for name, (formula, kind, _) in SUBSTITUTIONS.items()]
    return dict(zip(SUBSTITUTIONS, printed(tmp_path_factory.mktemp("known"), steps), strict=True))


@pytest.mark.parametrize("name", SUBSTITUTIONS)
def test_a_substitution_reads_as_a_checker_would_write_it(known, name):
    assert known[name].substitution.replace(" ", "") == SUBSTITUTIONS[name][2]
    assert known[name].error(known[name].substitution) <= 1


def test_the_reader_sees_a_lost_bracket_and_a_wrong_unit():
    assert Printed(1, ["y", "", "16"]).error("2 × 5 + 3") > 1
    with pytest.raises(AssertionError, match="units differ"):
        Printed(1, ["y", "", "6 kip"]).error("2 kip × 3 ft")


def test_lines_that_say_nothing_are_dropped(tmp_path):
    steps = [step("y", formula, Kind.NUMBER, "Title") for formula in (1.3, a, var("y", 4), const(2) * 3)]
    stages = [equation.stages for equation in printed(tmp_path, steps)]
    assert stages == [["'y", "1.3"], ["'y", "'a", "2"], ["'y", "4"], ["'y", "2 × 3", "6"]]


@pytest.mark.parametrize("units", ["US", "SI"])
def test_long_equations_break_within_the_margins_and_still_read_back(tmp_path, units):
    cases = [*LONG, *((formula, kind) for formula, kind, _ in SUBSTITUTIONS.values())]
    steps = [step("ΣW_effective,total,of_all", formula, kind, "A long title " * 6) for formula, kind in cases]
    assert all(equation.error(equation.substitution) <= 1 for equation in printed(tmp_path, steps, units))


def random_formula(chance, depth):
    if depth == 0:
        name = chance.choice([*SYMBOLS, None])
        return var(name, SYMBOLS[name]) if name else const(chance.choice([2, 0.25, -4, 2 / 3, 1234.5]))
    x, y = (random_formula(chance, chance.randrange(max(0, depth - 2), depth)) for _ in range(2))
    binary = [lambda: x + y, lambda: x - y, lambda: x * y, lambda: x / y]
    others = [lambda: x**y, lambda: x**2, lambda: -x, lambda: minimum(x, y), lambda: maximum(x, y), lambda: sqrt(x)]
    functions = [lambda: chance.choice([exp, ln, log10, sin, atan])(x), lambda: 1 + abs(x)]
    return chance.choice([*binary, *binary, *others, *functions])()


@pytest.mark.parametrize("section", ["Members", "Wind"])
def test_any_formula_reads_back_in_symbols_and_in_numbers(tmp_path, section):
    chance, steps = random.Random(section), []
    while len(steps) < 300:
        try:
            formula = random_formula(chance, chance.randint(1, 5))
            if 1e-3 < abs(formula.value) < 1e6:
                steps.append(step("y", formula, Kind.NUMBER, "Random"))
        except CalculationError:
            continue
    symbols = {name: Quantity(value) for name, value in SYMBOLS.items()}
    for equation in printed(tmp_path, steps, section=section):
        assert equation.error(equation.stages[-2]) <= 1, equation
        assert equation.error(equation.stages[1].replace("'", ""), symbols) <= 1, equation


def test_the_branch_the_limit_the_note_and_the_clause_are_printed(tmp_path):
    period = var("T", 2.00001, Kind.TIME)
    bounded = (a / b).at_least(0.5, "the floor of one half")
    branch = step(
        "C_s", bounded, Kind.NUMBER, "Coefficient", Ref("Eq. 1-2"), when=period > const(2, Kind.TIME), note="Hm."
    )
    sheets = [sheet_of(branch.equation), sheet_of(step("k", 1, Kind.NUMBER, "K", Ref("§9", False)).equation, id="b")]
    *_, confirmed, unconfirmed, checklist = pages_of(make(tmp_path, sheets))
    assert re.search(r"Since T ?= 2.00001 s > 2 s ?\. Governed by the floor of one half\. Hm\.", confirmed.text)
    assert "Eq. 1-2" in confirmed.text
    assert "†" not in confirmed.text
    assert "§9†" in unconfirmed.text
    assert "not confirmed" not in unconfirmed.text and "§9†" in checklist.text
