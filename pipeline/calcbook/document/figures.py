"""Shapes and labels that the hazards' figures share."""

from calcbook.document import Fill, Path, Pen, Rich, Symbol, Value
from calcbook.formula import Expr
from calcbook.units import Kind


def named(symbol: str, value: float, kind: Kind = Kind.LENGTH) -> Rich:
    return Symbol(symbol), " = ", Value(value, kind)


def value_of(result: Expr) -> Value:
    """Of a variable or a step."""
    return Value(result.value, result.node.kind)


def fact(title: str, given: Expr) -> tuple[Rich, Rich]:
    return (f"{title}, ", Symbol(given.node.symbol)), value_of(given)


def box(left: float, bottom: float, right: float, top: float, fill: Fill, pen: Pen = "thin") -> Path:
    return Path(((left, bottom), (right, bottom), (right, top), (left, top)), pen, fill, closed=True)
