"""What a plan says of a member beside its mark: its size, and how it fares in design."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from calcbook.document import Pen
from calcbook.model.checks import Verdict, ratio_text

VARIES = "varies"
_BANDS: tuple[tuple[float, Pen], ...] = ((0.5, "light use"), (0.9, "fair use"), (math.inf, "full use"))
_CONCERN: tuple[Pen | None, ...] = (None, *(pen for _, pen in _BANDS), "unchecked", "failing")
_CAMBER, _BRIEF_CAMBER = re.compile(r" c = (\S+) (?:in|mm)$"), r" c=\1"


class Callout(NamedTuple):
    """`ratio` is zero where it is not printed. `verdict` is for one that fails or is not checked."""

    size: str = ""
    pen: Pen | None = None
    ratio: float = 0
    verdict: str = ""

    @classmethod
    def rated(cls, verdict: Verdict, typed: str, *, with_ratio: bool) -> "Callout":
        size, ratio = _CAMBER.sub(_BRIEF_CAMBER, verdict.section) or typed, float(ratio_text(verdict.ratio or 0))
        if verdict.status == "pass":
            return cls(size, next(pen for most, pen in _BANDS if ratio <= most), ratio * with_ratio)
        if verdict.status == "fail":
            return cls(size, "failing", ratio * (ratio > 1), verdict.in_words)
        return cls(size, "unchecked", 0, "" if verdict.by_others else verdict.in_words)

    @classmethod
    def worst(cls, callouts: Sequence["Callout"]) -> "Callout":
        """Of the joists of a field. One that was not checked comes before one that is by others."""
        return max(callouts, key=lambda each: (_CONCERN.index(each.pen), each.ratio, each.verdict))

    @classmethod
    def of_levels(cls, callouts: Sequence["Callout"]) -> "Callout":
        worst = cls.worst(callouts)
        return worst if all(each.size == worst.size for each in callouts) else worst._replace(size=VARIES)

    @property
    def rating(self) -> str:
        words = " ".join(filter(None, [ratio_text(self.ratio) if self.ratio else "", self.verdict]))
        return f"[{words}]" if words else ""
