"""Warnings about beams whose supports follow the rules, but may not be what was meant."""

from itertools import pairwise

from calcbook.model import Member
from calcbook.model.load_path import Support
from calcbook.model.plan.tolerance import COINCIDE
from calcbook.steps.load_path.calc.findings import Findings
from calcbook.steps.load_path.calc.floors import LONGEST_SEAT, Floor

_CLAMPED = (
    "{}: two supports close together clamp it, as a continuous beam, which cuts its span moment and pries on both. "
    "If it bears on only one, end it there."
)
_HUNG = (
    "{}: this lintel hangs from a girder or truss that crosses it, which outranks it. "
    "If it carries that member, name it in that member's bears_on."
)
_RESTING = "{}: lies along the whole of a wall, so the wall takes the floor's load; its own goes to its ends."


def caution_doubtful(floor: Floor, beam: Member, supports: list[Support], findings: Findings) -> None:
    if beam.key in floor.resting and beam.type != "joist" and not beam.bears_on:
        findings.caution(_RESTING, beam.key)
    spans = [end - start for start, end in pairwise(sorted({support.at for support in supports}))]
    if any(max(pair) > min(pair) * (4 if min(pair) <= LONGEST_SEAT else 10) for pair in pairwise(spans)):
        findings.caution(_CLAMPED, beam.key)
    on_walls = [support for support in supports if floor.is_in_line(beam, support.carrier)]
    for support in (support for support in on_walls if support.carrier in floor.piers):
        if not any(
            first - COINCIDE <= support.there <= last + COINCIDE for first, last in floor.piers[support.carrier]
        ):
            findings.caution("{}: no wall is left under the end of this header. Add its post as a column.", beam.key)
    beams = {member.key for member in floor.members if member.is_beam} if len(on_walls) > 1 else ()
    if not beam.bears_on and any(0 < each.at < beam.length and each.carrier in beams for each in supports):
        findings.caution(_HUNG, beam.key)
