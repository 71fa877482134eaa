"""The working of a check, as a brief book prints it."""

from collections.abc import Callable, Iterable, Iterator

from calcbook.document.text import Part, Symbol, Text, Value
from calcbook.formula import Equation, Expr, Step, worked
from calcbook.formula.tree import Node


def worked_briefly(*results: Expr, is_slight: Callable[[Step], bool] = lambda _: False) -> list[Equation | Text]:
    """As `worked`, less the steps that only rename a value, and those behind the side of a min or max that loses.

    A step that `is_slight` takes one line, with the values that it comes from.
    """
    seen: set[int] = set()
    equations: list[Equation | Text] = []

    def visit(sources: Iterable[Expr], *, is_result: bool = False) -> None:
        for source in sources:
            if isinstance(source, Step) and id(source) not in seen:
                seen.add(id(source))
                if is_slight(source):
                    equations.append(_in_a_line(source))
                    continue
                equation = source.equation
                lost = set(_symbols(equation.formula)) - set(_symbols(equation.formula, winners_only=True))
                visit(each for each in source.inputs if each.node.symbol not in lost)
                if is_result or equation.formula.op != "var" or equation.conditions or equation.note:
                    equations.append(equation)

    visit((source for result in results for source in result.sources), is_result=True)
    return equations


def _in_a_line(step: Step) -> Text:
    *before, last = worked(step)
    said: list[Part] = [f"{last.title} ", *_stated(last), *((" (", last.clause, ")") if last.clause else ())]
    for index, each in enumerate(before):
        said += [", " if index else ", from ", *_stated(each)]
    return Text((*said, "."))


def _stated(equation: Equation) -> tuple[Part, ...]:
    return Symbol(equation.symbol), " = ", Value(equation.formula.value, equation.kind)


def _symbols(node: Node, *, winners_only: bool = False) -> Iterator[str]:
    args = node.args
    if winners_only and node.op in ("min", "max"):
        args = (min(args, key=lambda each: abs(each.value - node.value)),)
    yield from [node.symbol] if node.op == "var" else ()
    for each in args:
        yield from _symbols(each, winners_only=winners_only)
