"""Ways to print the same working in less room."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from msgspec.structs import replace

from calcbook.document.sheets import Beside, Criterion, Piece, flattened, for_method, in_brief, in_full
from calcbook.document.text import Part, Rich, Symbol, Table, Text, Value
from calcbook.document.views import View
from calcbook.formula import Equation, Expr, worked
from calcbook.formula.tree import Node
from calcbook.model import Method

_LINES_BESIDE = 24


def run_in(items: Iterable[Rich], between: str = "; ") -> tuple[Part, ...]:
    return tuple(part for item in items for part in (between, *(item if isinstance(item, tuple) else (item,))))[1:]


def without_idle_columns(table: Table) -> Table:
    """Less each column that is all blanks and zeros."""
    return table.with_columns([at for at in range(len(table.columns)) if any(row[at] for row in table.rows)])


def beside_if_short(left: Sequence[Piece], right: Sequence[Piece], share: float) -> list[Piece]:
    """Columns cannot be parted by a page, so long ones go one under the other."""
    lines = (
        sum(len(block.rows) if isinstance(block, Table) else 3 for block in flattened(column, View(detail)))
        for column in (left, right)
        for detail in ("governing", "full")
    )
    return [Beside(tuple(left), tuple(right), share)] if max(lines) <= _LINES_BESIDE else [*left, *right]


def figures_in(result: Expr) -> dict[str, float]:
    """The value of each symbol behind a result. Of two with one symbol, it is that nearer the result."""

    def variables(node: Node) -> Iterator[tuple[str, float]]:
        if node.op == "var":
            yield node.symbol, node.value
        for each in node.args:
            yield from variables(each)

    found: dict[str, float] = {}
    for equation in worked(result):
        found |= {**dict(variables(equation.formula)), equation.symbol: equation.formula.value}
    return found


def results_of(equations: Iterable[Equation]) -> tuple[Part, ...]:
    """Each one's title, result, clause and note, with no formula."""
    sentences: list[Rich] = []
    for one in equations:
        governs = one.governs and f"governed by {one.governs}"
        remarks: list[Rich] = [each for each in (one.clause, governs, one.note.rstrip(".")) if each]
        aside = (" (", *run_in(remarks), ")") if remarks else ()
        sentences.append((f"{one.title}: ", Symbol(one.symbol), " = ", Value(one.formula.value, one.kind), *aside, "."))
    return run_in(dict.fromkeys(sentences), " ")


def results_only(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """For formulas that are worked elsewhere with other numbers: a brief book prints their results alone."""
    for is_working, run in groupby(pieces, lambda piece: isinstance(piece, Equation)):
        if is_working:
            equations = [piece for piece in run if isinstance(piece, Equation)]
            yield from (in_full(*equations), in_brief(Text(results_of(equations))))
        else:
            yield from run


def last_worked(equations: Sequence[Equation]) -> list[Piece]:
    """A brief book works the last, after the results that lead to it."""
    return [*results_only(equations[:-1]), *equations[-1:]]


def worked_by_method(results: Mapping[Method, Sequence[Expr]], after: Sequence[Expr]) -> Iterator[Piece]:
    """The steps that all the methods share, and then each one's own. A load with one method has it in every book."""
    working = {method: worked(*steps, after=after) for method, steps in results.items()}
    first = next(iter(working.values()), [])
    shared = [one for one in first if all(one in own for own in working.values())]
    yield from shared
    for method, own in working.items():
        yield for_method(method, *(one for one in own if one not in shared))


def on_one_line(name: str, lines: Sequence[Criterion]) -> list[Criterion]:
    """Criteria that share a line of a brief book, each under the symbol that ends its name, if one does."""
    if len(lines) < 2:
        return list(lines)
    values = []
    for line in lines:
        last = line.name[-1] if isinstance(line.name, tuple) else None
        values.append(run_in([last, line.value], " = ") if isinstance(last, Symbol) else line.value)
    clauses = {line.clause for line in lines if line.clause}
    shared = Criterion(lines[0].group, name, run_in(values), clauses.pop() if len(clauses) == 1 else None, "brief")
    return [*(replace(line, when="full") for line in lines), shared]
