"""A beam that runs across a roof's slope may be tilted with it, and then gravity bends it about its weak axis too."""

import math

import numpy as np

from calcbook.formula import Expr, sin, step, var
from calcbook.model.checks import Check
from calcbook.model.subjects import Subject
from calcbook.standards.aisc360 import flexure, interaction
from calcbook.steps.steel.calc.beams.bare import BareBeam
from calcbook.steps.steel.calc.findings import Finding, Findings
from calcbook.units import Kind

_NEARLY_FLAT = 5.0  # degrees: up to 1 in 12 a beam is set plumb


def _tilt(subject: Subject) -> float:
    """In degrees: the slope of its deck, less what the beam itself takes up."""
    member, slope = subject.member, subject.conditions.deck_slope
    if member.role in ("rafter", "hip", "valley", "header") or not subject.conditions.deck:
        return 0.0
    across = math.tan(math.radians(slope)) ** 2 - member.pitch**2
    return math.degrees(math.atan(math.sqrt(max(across, 0))))


def _between_braces(beam: BareBeam) -> float:
    """The greatest moment that its loads would give if it spanned from one brace of its top flange to the next."""
    stations, greatest = beam.search.stations, 0.0
    points = beam.subject.conditions.top.points
    for moments in (side["M"] for each in beam.combinations for side in (each.greatest, each.least)):
        if len(points) > len(beam.demands.beam.supports):
            places = sorted({0.0, *points, beam.subject.member.length})
            overhangs = (stations <= points[0]) | (stations >= points[-1])
            chords = np.interp(stations, places, np.interp(places, stations, moments))
            moments = np.where(overhangs, moments, moments - chords)
        greatest = max(greatest, float(abs(moments).max()))
    return greatest


def add_weak_axis(beam: BareBeam, findings: Findings) -> None:
    """The greatest moments about the two axes are taken together, wherever and whenever each occurs."""
    top, (edition, method), section = beam.subject.conditions.top, (beam.steel.edition, beam.steel.method), beam.section
    if (tilt := _tilt(beam.subject)) <= _NEARLY_FLAT:
        return
    if top.basis == "continuous":
        findings.caveats.append("The deck that braces it is taken to carry the load down the roof's slope.")
        return
    strong = beam.bending() if "flexure" in findings.found else None
    if strong is None or beam.subject.member.pitch or flexure.beyond_scope(section, "y"):
        findings.gaps.append("Its deck slopes across it, and its bending about the weak axis is not covered.")
        return
    level, angle = var("M", _between_braces(beam), Kind.MOMENT), var("θ", tilt, Kind.ANGLE)
    note = "M is from the loads between the braces of the top flange."
    Mry = step("M_ry", level * sin(angle), Kind.MOMENT, "Weak-axis moment", note=note)
    Mcy: Expr = flexure.flexural_strength(edition, method, section, "y")
    if not section.shape.is_hollow:
        Mcy = step("M_cf", Mcy / 2, Kind.MOMENT, "Of the top flange alone, which takes the load")
    Mrx, Mcx = var("M_rx", strong.check.demand, Kind.MOMENT), strong.strength(beam.steel, section, biaxial=True)
    clause = interaction.SMALL_AXIAL.of(edition)
    ratio = step("ratio", Mrx / Mcx + Mry / Mcy, Kind.NUMBER, "Bending about both axes", clause)
    if ratio.value > 1 and not top.is_stated:
        findings.gaps.append(
            "Its deck slopes across it. If it is tilted to match and nothing holds it down the slope, it is too weak: "
            "it needs its top flange braced continuously, or sag rods at a stated spacing."
        )
        return
    check = Check.of(demand=ratio.value, capacity=1, kind=Kind.NUMBER, combination=strong.check.combination)
    where = "It is taken as tilted to match its deck, with no help from the deck down the slope."
    findings.found["biaxial_flexure"] = Finding(check, clause, lambda: [ratio], where)
