"""The wind's load cases on the frames."""

from collections.abc import Collection
from functools import partial

from calcbook.model import Axis
from calcbook.standards.asce7.wind_clauses import TORSION_EXEMPTION
from calcbook.steps.frames.calc.diaphragms import Spread
from calcbook.steps.frames.calc.response import Action, Bracing, Case
from calcbook.steps.seismic.calc.notes import Notes
from calcbook.steps.wind.records import Push, WindResult


def even_share(start: float, end: float, low: float, high: float) -> float:
    """How much of a force spread evenly from `start` to `end` lies between `low` and `high`."""
    start, end = sorted((start, end))
    if start == end:
        return float(low <= start < high)
    return max(0.0, min(end, high) - max(start, low)) / (end - start)


def _tilted_share(push: Push, low: float, high: float) -> float:
    """The same for a pressure that varies linearly across the width, so as to give the push's torsion too."""
    half = abs(push.end - push.start) / 2
    share = even_share(push.start, push.end, low, high)
    if not half:
        return share
    near, far = (min(max(bound - push.center, -half), half) for bound in (low, high))
    moment = push.torsion if push.axis == "y" else -push.torsion
    return share + 3 * moment * (far**2 - near**2) / (4 * half**3 * push.force)


def _action(push: Push, tilted: bool) -> Action:
    spread: Spread = partial(_tilted_share, push) if tilted else partial(even_share, push.start, push.end)
    return Action(push.level, push.axis, push.force, push.center, spread, push.torsion)


def _tilts(wind: WindResult, bracing: Bracing, notes: Notes) -> bool:
    """Whether flexible diaphragms take the wind's torsion; the standard exempts up to two stories of them."""
    flexible = [not story.is_rigid for story in bracing.stories]
    if not any(flexible) or not any(push.torsion for pattern in wind.patterns for push in pattern.pushes):
        return False
    if all(flexible) and len(flexible) <= 2:
        notes.assumptions.append(
            "With at most two storeys and flexible diaphragms, the frames take no torsion from wind load cases 2 and 4 "
            f"({TORSION_EXEMPTION.of(notes.basis.edition)})."
        )
        return False
    notes.assumptions.append(
        "On a flexible diaphragm, the torsion of wind load cases 2 and 4 is a pressure that varies linearly across the "
        "width, with the same force and moment."
    )
    return True


def wind_cases(wind: WindResult, bracing: Bracing, axes: Collection[Axis], notes: Notes) -> list[Case]:
    tilted = _tilts(wind, bracing, notes)
    loaded = [
        (pattern.name, [_action(push, tilted) for push in pattern.pushes if push.axis in axes])
        for pattern in wind.patterns
    ]
    return [Case(name, bracing.respond(actions)) for name, actions in loaded if actions]
