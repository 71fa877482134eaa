"""The working of a check, as a brief book prints it."""

from collections.abc import Iterable, Iterator

from calcbook.formula import Equation, Expr, Step
from calcbook.formula.tree import Node


def worked_briefly(*results: Expr) -> list[Equation]:
    """As `worked`, less the steps that only rename a value, and those behind the side of a min or max that loses."""
    seen: set[int] = set()
    equations: list[Equation] = []

    def visit(sources: Iterable[Expr], *, is_result: bool = False) -> None:
        for source in sources:
            if isinstance(source, Step) and id(source) not in seen:
                seen.add(id(source))
                equation = source.equation
                lost = set(_symbols(equation.formula)) - set(_symbols(equation.formula, winners_only=True))
                visit(each for each in source.inputs if each.node.symbol not in lost)
                if is_result or equation.formula.op != "var" or equation.conditions or equation.note:
                    equations.append(equation)

    visit((source for result in results for source in result.sources), is_result=True)
    return equations


def _symbols(node: Node, *, winners_only: bool = False) -> Iterator[str]:
    args = node.args
    if winners_only and node.op in ("min", "max"):
        args = (min(args, key=lambda each: abs(each.value - node.value)),)
    yield from [node.symbol] if node.op == "var" else ()
    for each in args:
        yield from _symbols(each, winners_only=winners_only)
