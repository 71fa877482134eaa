"""What a sheet restates must agree with the analysis, or the build stops."""

from calcbook.model.agreement import require_agreement
from calcbook.steps.combinations.calc.analysis import Analysis
from calcbook.steps.combinations.records import MemberFigures


def confirm_figures(analysis: Analysis, figures: MemberFigures) -> None:
    """A member is worked again for its sheet, and must come to what the schedules and results.json say."""
    require_agreement("Tributary area", printed=analysis.reductions.tributary_area, solved=figures.tributary_area)
    require_agreement("Live reduction", printed=analysis.reductions.live_factor, solved=figures.live_factor)
    for case, peaks in analysis.service().items():
        for effect, peak in peaks.items():
            require_agreement(f"Service {effect} from {case}", printed=peak, solved=figures.service[case][effect])
    for (method, overstrength), factored in analysis.combined.items():
        envelopes = (figures.overstrength or {}) if overstrength else figures.envelopes
        for effect, envelope in envelopes[method].items():
            high, low = analysis.peaks(factored, effect)
            require_agreement(
                f"Maximum {effect}, {method.upper()}",
                printed=abs(high.value) if effect == "V" else high.value,
                solved=envelope.max,
            )
            require_agreement(f"Minimum {effect}, {method.upper()}", printed=low.value, solved=envelope.min)
