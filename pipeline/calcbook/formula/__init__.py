"""A formula is written once: the same expression gives the value, the symbolic line and the substituted line."""

from calcbook.formula.expr import (
    Expr,
    Test,
    atan,
    const,
    cos,
    exp,
    interpolate,
    ln,
    log10,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
    total,
    unit,
    var,
)
from calcbook.formula.references import Ref
from calcbook.formula.steps import Condition, Equation, Step, step, worked

__all__ = [
    "Condition",
    "Equation",
    "Expr",
    "Ref",
    "Step",
    "Test",
    "atan",
    "const",
    "cos",
    "exp",
    "interpolate",
    "ln",
    "log10",
    "maximum",
    "minimum",
    "sin",
    "sqrt",
    "step",
    "tan",
    "total",
    "unit",
    "var",
    "worked",
]
