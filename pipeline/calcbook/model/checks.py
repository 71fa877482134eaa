"""A demand set against a capacity, and the verdict on a member, a footing or a wall."""

import math
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from calcbook.errors import CalculationError
from calcbook.model.basis import Frozen
from calcbook.model.results import KIND_OF_REST, UNLISTED, Result
from calcbook.units import Kind

Status = Literal["pass", "fail", "not checked"]
Judgeable = Literal["member", "footing", "shear wall", "story"]


class Check(Frozen, frozen=True):
    """Made by `Check.of`. Demand and capacity are magnitudes of one `kind`; a ratio alone has a capacity of 1."""

    kind: Annotated[Kind, KIND_OF_REST]
    demand: Annotated[float, Result("demand")]
    capacity: Annotated[float, Result("capacity")]
    ratio: Annotated[float, Result("ratio", Kind.NUMBER)]
    combination: Annotated[str, Result("combination")]

    @classmethod
    def of(cls, *, demand: float, capacity: float, kind: Kind, combination: str) -> "Check":
        return cls(kind, demand, capacity, demand / capacity if capacity else math.inf, combination)

    def __post_init__(self) -> None:
        # A signed demand, or a capacity that is negative or endless, would give a ratio that passes.
        if not (0 <= self.demand < math.inf and 0 < self.capacity < math.inf):
            raise CalculationError(
                f"A demand of {self.demand} cannot be checked against a capacity of {self.capacity}."
            )
        if self.ratio != self.demand / self.capacity:
            raise CalculationError(f"The ratio {self.ratio} is not that of its demand and capacity.")

    @property
    def passes(self) -> bool:
        return self.ratio <= 1


def check_title(name: str) -> str:
    """`one_way_shear` is "One-way shear"."""
    words = name.replace("_way_", "-way ").replace("hold_down", "hold-down").replace("least_", "minimum ")
    return words.replace("_", " ").capitalize()


def ratio_text(ratio: float, decimals: int = 2) -> str:
    """A failure never prints as 1.00."""
    return f"{ratio if ratio <= 1 else max(ratio, 1 + 10**-decimals):.{decimals}f}"


class Verdict(Frozen, frozen=True, kw_only=True):
    """Made by `of`, so that the status follows from the checks. A step adds results in a subclass with kw_only=True.

    `section` is as an engineer would call it out, with any studs and camber.
    """

    status: Annotated[Status, Result("verdict")]
    reason: Annotated[str, Result("reason for the verdict")]
    ratio: Annotated[float | None, Result("maximum ratio", Kind.NUMBER)]
    governs: Annotated[str | None, Result("governing check")]
    section: Annotated[str, Result("section")]
    checks: Annotated[dict[str, Check], Result("{}")]
    caveats: Annotated[tuple[str, ...], Result("caveat {}")] = ()
    by_others: Annotated[bool, UNLISTED] = False

    @classmethod
    def of(
        cls,
        checks: Mapping[str, Check] | None = None,
        *,
        section: str,
        faults: Iterable[str] = (),
        gaps: Iterable[str] = (),
        caveats: Iterable[str] = (),
        by_others: bool = False,
        **more: Any,
    ) -> Self:
        """Each of these is a whole sentence that names no member.

        A fault fails it whatever its ratios, as buckling does. A gap is something that bears on it and was not checked.
        A caveat is a matter that a pass does not speak to, such as seismic detailing.
        `by_others` is for what someone else designs, as a truss's maker does; a gap must say so.
        """
        checks, faults, gaps = dict(checks or {}), list(dict.fromkeys(faults)), list(dict.fromkeys(gaps))
        governs = max(checks, key=lambda name: checks[name].ratio, default=None)
        over = [
            f"{check_title(name)} is at {ratio_text(each.ratio)} of its limit."
            for name, each in checks.items()
            if not each.passes
        ]
        if not (checks or faults or gaps):
            gaps = ["Nothing loads it."]
        status: Status = "fail" if faults or over else "not checked" if gaps else "pass"
        return cls(
            status=status,
            reason=" ".join([*faults, *over, *gaps]),
            ratio=None if governs is None else checks[governs].ratio,
            governs=governs,
            section=section,
            checks=checks,
            caveats=tuple(dict.fromkeys(caveats)),
            by_others=by_others and status == "not checked",
            **more,
        )

    def __post_init__(self) -> None:
        if self.status == "pass" and not (self.checks and all(check.passes for check in self.checks.values())):
            raise CalculationError("A verdict cannot be a pass unless it has checks, and all of them pass.")

    @property
    def in_words(self) -> str:
        return "by others" if self.by_others else {"pass": "OK", "fail": "FAILS"}.get(self.status, self.status)


class Judged(Frozen, frozen=True):
    """A verdict, with what it is on. `key` is as in results.json: a member's, a foundation's or a frame's.

    `sheet` is the id, or an alias, of the sheet that shows it; a member's is `member:<key>`.
    """

    kind: Judgeable
    key: str
    level: str
    sheet: str
    verdict: Verdict
