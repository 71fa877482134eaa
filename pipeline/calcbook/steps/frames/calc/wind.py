"""The wind's load cases on the frames."""

from collections.abc import Collection
from functools import partial

from calcbook.mechanics.lateral.bracing import Bracing, LevelLoad
from calcbook.mechanics.lateral.diaphragms import Spread, even_share
from calcbook.model import Axis, Edition
from calcbook.model.notes import Notes
from calcbook.standards.asce7.wind_clauses import TORSION_EXEMPTION
from calcbook.steps.frames.calc.forces import LateralCase
from calcbook.steps.wind.records import Push, WindResult


def _tilted_share(push: Push, low: float, high: float) -> float:
    """`even_share` for a pressure that varies linearly across the width, so as to give the push's torsion too."""
    half = abs(push.end - push.start) / 2
    share = even_share(push.start, push.end, low, high)
    if not half:
        return share
    near, far = (min(max(bound - push.center, -half), half) for bound in (low, high))
    moment = push.torsion if push.axis == "y" else -push.torsion
    return share + 3 * moment * (far**2 - near**2) / (4 * half**3 * push.force)


def _level_load(push: Push, *, tilted: bool) -> LevelLoad:
    spread: Spread = partial(_tilted_share, push) if tilted else partial(even_share, push.start, push.end)
    return LevelLoad(push.level, push.axis, push.force, at=push.center, spread=spread, torque=push.torsion)


def _tilts(wind: WindResult, bracing: Bracing, edition: Edition, notes: Notes) -> bool:
    """Whether flexible diaphragms take the wind's torsion; the standard exempts up to two stories of them."""
    flexible = [not story.is_rigid for story in bracing.stories]
    if not any(flexible) or not any(push.torsion for pattern in wind.patterns for push in pattern.pushes):
        return False
    if all(flexible) and len(flexible) <= 2:
        notes.assume(
            "With at most two storeys and flexible diaphragms, the frames take no torsion from wind load cases 2 and 4 "
            f"({TORSION_EXEMPTION.of(edition)})."
        )
        return False
    notes.assume(
        "On a flexible diaphragm, the torsion of wind load cases 2 and 4 is a pressure that varies linearly across the "
        "width, with the same force and moment."
    )
    return True


def wind_cases(
    wind: WindResult, bracing: Bracing, axes: Collection[Axis], *, edition: Edition, notes: Notes
) -> list[LateralCase]:
    tilted = _tilts(wind, bracing, edition, notes)
    loaded = [
        (pattern, [_level_load(push, tilted=tilted) for push in pattern.pushes if push.axis in axes])
        for pattern in wind.patterns
    ]
    return [LateralCase(pattern.stem, pattern.turning, bracing.respond(loads)) for pattern, loads in loaded if loads]
