"""What a sheet restates must agree with the analysis, or the build stops."""

import math

from calcbook.errors import CalculationError
from calcbook.formula import Step
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.records import MemberFigures


def confirm(what: str, working: float, expected: float, scale: float = 0) -> None:
    """`scale` is the size of the terms, where they may all but cancel."""
    if not math.isclose(working, expected, rel_tol=1e-6, abs_tol=1e-6 * scale + 1e-6):
        raise CalculationError(f"{what}: the working gives {working:g} but the analysis gives {expected:g}.")


def confirmed(result: Step, expected: float, scale: float = 0) -> Step:
    confirm(result.equation.title, result.value, expected, scale)
    return result


def confirm_figures(analysis: Analysis, figures: MemberFigures) -> None:
    """A member is worked again for its sheet, and must come to what the schedules and results.json say."""
    confirm("Tributary area", analysis.reductions.tributary_area, figures.tributary_area)
    confirm("Live reduction", analysis.reductions.live_factor, figures.live_factor)
    for case, peaks in analysis.service().items():
        for effect, peak in peaks.items():
            confirm(f"Service {effect} from {case}", peak, figures.service[case][effect])
    for (method, overstrength), factored in analysis.combined.items():
        envelopes = (figures.overstrength or {}) if overstrength else figures.envelopes
        for effect, envelope in envelopes[method].items():
            high, low = analysis.peaks(factored, effect)
            confirm(
                f"Greatest {effect}, {method.upper()}", abs(high.value) if effect == "V" else high.value, envelope.max
            )
            confirm(f"Least {effect}, {method.upper()}", low.value, envelope.min)
