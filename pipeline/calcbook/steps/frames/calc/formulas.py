"""The distribution's arithmetic as printed formulas, for the story that each sheet works through."""

import math
from collections.abc import Sequence

from calcbook.formula import Expr, Ref, Step, cos, sin, step, total, var
from calcbook.steps.frames.calc.diaphragms import Array, Flexible, Rigid
from calcbook.steps.frames.calc.layout import Line, across
from calcbook.steps.frames.calc.response import Response
from calcbook.steps.seismic.records import AXES
from calcbook.units import Kind


def angle(line: Line) -> float:
    return math.degrees(math.atan2(line.direction[1], line.direction[0]))


def rigidity_steps(plate: Rigid) -> list[Step]:
    """The center of rigidity: a weighted mean if no frame is skew, else the solution of two equations."""
    if any(line.is_skew for line in plate.lines):
        note = "The point where the sums of k r cos α and of k r sin α are both zero."
        return [
            step(f"{name}_r", value, Kind.LENGTH, f"Centre of rigidity, {name}", note=note)
            for name, value in zip(AXES, plate.center, strict=True)
        ]
    steps = []
    for axis in reversed(AXES):
        name = AXES[across(axis)]
        own = [
            (k, line.middle[across(axis)]) for k, line in zip(plate.k, plate.lines, strict=True) if line.axis == axis
        ]
        if own:
            moment = var(f"Σk{name}", sum(k * at for k, at in own), Kind.LENGTH)
            title = f"Centre of rigidity, from the frames along {axis}"
            steps.append(step(f"{name}_r", moment / var("Σk", sum(k for k, _ in own)), Kind.LENGTH, title))
    return steps


def rigid_shear(plate: Rigid, position: int, resultant: Array, clause: Ref | None) -> Step:
    """The shear in one frame, positive from its start to its end."""
    k = var("k", plate.k[position])
    direct = step("V_d", _direct(plate, position, k, resultant), Kind.FORCE, "Direct shear", clause)
    if not plate.J:
        return step("V", direct, Kind.FORCE, "Shear in the frame")
    torque, arm = var("M_t", plate.torque(resultant), Kind.MOMENT), var("r", plate.arms[position], Kind.LENGTH)
    twisting = torque * k * arm / var("J", plate.J, Kind.AREA)
    return step(
        "V",
        direct + step("V_t", twisting, Kind.FORCE, "Torsional shear", clause),
        Kind.FORCE,
        "Shear in the frame",
    )


def _direct(plate: Rigid, position: int, k: Expr, resultant: Array) -> Expr:
    line = plate.lines[position]
    Vx, Vy = (var(f"V_{axis}", force, Kind.FORCE) for axis, force in zip(AXES, resultant, strict=False))
    if not any(other.is_skew for other in plate.lines):
        index = AXES.index(line.axis)
        share = k / var("Σk", plate.translation[index, index]) * (Vx, Vy)[index]
        return share if line.direction[index] > 0 else -share
    alpha = var("α", angle(line), Kind.ANGLE)
    Kxx, Kxy, Kyy = (var(f"K_{AXES[i]}{AXES[j]}", plate.translation[i, j]) for i, j in ((0, 0), (0, 1), (1, 1)))
    determinant = Kxx * Kyy - Kxy**2
    if determinant.value <= 1e-12 * (Kxx.value + Kyy.value) ** 2:
        return k / (Kxx + Kyy) * total([Vx * cos(alpha), Vy * sin(alpha)], Kind.FORCE)
    note = "Kxx, Kxy and Kyy are the sums of k cos² α, k cos α sin α and k sin² α."
    ux = step("u_x", (Kyy * Vx - Kxy * Vy) / determinant, Kind.FORCE, "Shift along x, per unit stiffness", note=note)
    uy = step("u_y", (Kxx * Vy - Kxy * Vx) / determinant, Kind.FORCE, "Shift along y, per unit stiffness")
    return k * (ux * cos(alpha) + uy * sin(alpha))


def flexible_shear(deck: Flexible, position: int, response: Response, row: int, clause: Ref | None) -> Step:
    """What the level itself adds to one frame, positive in the sense of that frame's story shear."""
    line, index = deck.lines[position], deck.story.attached[position]
    along = AXES.index(line.axis)
    sense, slant = -1 if response.shear[row, index] < 0 else 1, line.direction[along]
    force, terms = float(response.forces[row, along]), []
    if abs(force) > 1e-6:
        part = next(strip.parts[position] for strip in deck.strips[line.axis] if position in strip.parts)
        F = var(f"F_{line.axis}", sense * math.copysign(1, slant) * force, Kind.FORCE)
        share = var("c", part) * var("s", float(response.tributary[row, index]) / part / force) * F
        terms.append(share / cos(var("β", math.degrees(math.acos(abs(slant))), Kind.ANGLE)) if line.is_skew else share)
    note = "F is the level's force, s the share of it within the line's width, and c the frame's part of its line."
    note += " β is its angle to the axis." * line.is_skew
    handed = sense * float(response.added[row, index]) - sum(term.value for term in terms)
    if abs(handed) > 1e-3:
        terms.append(var("V_o", handed, Kind.FORCE))
        note += " Vo comes by the lever rule from frames that stop on this level, and from skew frames."
    return step("V_F", total(terms, Kind.FORCE), Kind.FORCE, "From the level", clause, note=note)


def end_force(moment: float, length: float) -> Step:
    force = var("M", moment, Kind.MOMENT) / var("L", length, Kind.LENGTH)
    return step("P", force, Kind.FORCE, "End force at its foot")


def pier_load(moment: Expr, length: float, lengths: Sequence[float]) -> Step:
    """`lengths` are those of all the separate walls on the frame's line."""
    own, note = var("ℓ", length, Kind.LENGTH), "Down at one end and up at the other, linear between."
    if len(lengths) == 1:
        return step("w", 6 * moment / own**2, Kind.LINE_LOAD, "Load at the wall's ends", note=note)
    load = 6 * moment / (own * var("Σℓ", sum(lengths), Kind.LENGTH))
    return step("w", load, Kind.LINE_LOAD, "Load at a wall's ends", note=f"{note} The walls share by length.")
