"""The guard on a figure that a sheet restates and a solver works another way."""

from calcbook.errors import CalculationError
from calcbook.formula import Step

_TOLERANCE = 1e-6


def agrees(*, printed: float, solved: float, scale: float = 1) -> bool:
    """`scale` is the size of the terms behind the figure, whose float noise is left where they cancel."""
    return abs(printed - solved) <= _TOLERANCE * max(abs(solved), abs(scale), 1)


def require_agreement(what: str, *, printed: float, solved: float, scale: float = 1) -> None:
    if not agrees(printed=printed, solved=solved, scale=scale):
        raise CalculationError(
            f"{what}: the sheet would print {printed:.7g}, but the solver gives {solved:.7g} (in pounds and feet)."
        )


def confirmed(result: Step, *, solved: float, scale: float = 1) -> Step:
    require_agreement(result.equation.title, printed=result.value, solved=solved, scale=scale)
    return result
