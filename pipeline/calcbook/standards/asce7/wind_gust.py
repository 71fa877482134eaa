"""Chapter 26: the gust-effect factor of rigid and flexible buildings."""

from typing import Literal, NamedTuple

from calcbook.formula import Expr, Ref, Step, Test, const, exp, ln, sqrt, step, unit, var
from calcbook.model import Edition
from calcbook.standards.asce7 import wind_clauses as clauses
from calcbook.standards.asce7.wind_velocity import WindSite
from calcbook.units import Kind, exceeds

Structure = Literal["steel moment frame", "concrete moment frame", "other"]

_REFERENCE_HEIGHT = const(33, Kind.LENGTH)
_G_Q, _G_V = var("g_Q", 3.4), var("g_v", 3.4)
_FREQUENCY = {"steel moment frame": (22.2, 0.8), "concrete moment frame": (43.5, 0.9), "other": (75.0, 1.0)}


class Turbulence(NamedTuple):
    height: Step
    intensity: Step
    scale: Step
    background: Step


class Resonance(NamedTuple):
    """What a flexible building's eccentricity is worked from."""

    turbulence: Turbulence
    peak: Step
    response: Step


class Gust(NamedTuple):
    G: Step
    resonance: Resonance | None = None


def is_rigid(n1: Expr) -> Test:
    return n1 >= const(1, Kind.FREQUENCY)


def may_approximate_frequency(h: float, effective_length: float) -> bool:
    return not exceeds(h, 300, 91, "m") and h < 4 * effective_length


def approximate_frequency(edition: Edition, structure: Structure, h: Expr) -> Step:
    factor, power = _FREQUENCY[structure]
    feet = h / unit(Kind.LENGTH)
    formula = const(factor, Kind.FREQUENCY) / (feet if power == 1 else feet**power)
    title = f"Approximate natural frequency: {'other systems' if structure == 'other' else structure}"
    return step("n_1", formula, Kind.FREQUENCY, title, clauses.FREQUENCY.of(edition))


def default_gust(edition: Edition, when: list[Test]) -> Gust:
    return Gust(step("G", 0.85, Kind.NUMBER, "Gust-effect factor, rigid building", clauses.GUST.of(edition), when=when))


def rigid_gust(site: WindSite, h: Expr, B: Expr, when: list[Test]) -> Gust:
    _, Iz, _, Q = _turbulence(site, h, B)
    formula = 0.925 * ((1 + 1.7 * _G_Q * Iz * Q) / (1 + 1.7 * _G_V * Iz))
    clause = clauses.GUST_RIGID.of(site.edition)
    return Gust(step("G", formula, Kind.NUMBER, "Gust-effect factor, rigid building", clause, when=when))


def flexible_gust(site: WindSite, *, h: Expr, B: Expr, L: Expr, n1: Expr, beta: Expr) -> Gust:
    clause, terrain = clauses.GUST_FLEXIBLE.of(site.edition), site.terrain
    turbulence = z, Iz, Lz, Q = _turbulence(site, h, B)
    profile = terrain.mean_b * (z / _REFERENCE_HEIGHT) ** (1 / const(terrain.mean_alpha))
    Vz = step("V_z", profile * site.V, Kind.SPEED, "Mean hourly speed at the equivalent height", clause)
    N1 = step("N_1", n1 * Lz / Vz, Kind.NUMBER, "Reduced frequency", clause)
    Rn = step("R_n", 7.47 * N1 / (1 + 10.3 * N1) ** (5 / const(3)), Kind.NUMBER, "Spectral density", clause)
    Rh = _size_effect("h", "height", 4.6 * n1 * h / Vz, clause)
    RB = _size_effect("B", "width", 4.6 * n1 * B / Vz, clause)
    RL = _size_effect("L", "depth", 15.4 * n1 * L / Vz, clause)
    R = step("R", sqrt(Rn * Rh * RB * (0.53 + 0.47 * RL) / beta), Kind.NUMBER, "Resonant response", clause)
    root = sqrt(2 * ln(const(3600, Kind.TIME) * n1))
    gR = step("g_R", root + 0.577 / root, Kind.NUMBER, "Peak factor for resonance", clause)
    formula = 0.925 * ((1 + 1.7 * Iz * sqrt((_G_Q * Q) ** 2 + (gR * R) ** 2)) / (1 + 1.7 * _G_V * Iz))
    G = step("G_f", formula, Kind.NUMBER, "Gust-effect factor, flexible building", clause, when=is_rigid(n1))
    return Gust(G, Resonance(turbulence, gR, R))


def flexible_eccentricity(edition: Edition, resonance: Resonance, eQ: Expr, eR: Expr) -> Step:
    (_, Iz, _, Q), gR, R = resonance
    moment = eQ + 1.7 * Iz * sqrt((_G_Q * Q * eQ) ** 2 + (gR * R * eR) ** 2)
    force = 1 + 1.7 * Iz * sqrt((_G_Q * Q) ** 2 + (gR * R) ** 2)
    return step("e", moment / force, Kind.LENGTH, "Eccentricity, flexible building", clauses.ECCENTRICITY.of(edition))


def _turbulence(site: WindSite, h: Expr, B: Expr) -> Turbulence:
    clause, terrain = clauses.GUST_RIGID.of(site.edition), site.terrain
    lowest = var("z_min", terrain.z_min, Kind.LENGTH)
    z = step("z_eq", (0.6 * h).at_least(lowest, "the minimum height"), Kind.LENGTH, "Equivalent height", clause)
    intensity = var("c", terrain.c) * (_REFERENCE_HEIGHT / z) ** (1 / const(6))
    Iz = step("I_z", intensity, Kind.NUMBER, "Intensity of turbulence", clause)
    scale = var("l", terrain.scale, Kind.LENGTH) * (z / _REFERENCE_HEIGHT) ** (1 / const(terrain.epsilon))
    Lz = step("L_z", scale, Kind.LENGTH, "Length scale of turbulence", clause)
    Q = step("Q", sqrt(1 / (1 + 0.63 * ((B + h) / Lz) ** 0.63)), Kind.NUMBER, "Background response", clause)
    return Turbulence(z, Iz, Lz, Q)


def _size_effect(at: str, name: str, ratio: Expr, clause: Ref) -> Step:
    eta = step(f"η_{at}", ratio, Kind.NUMBER, f"Reduced {name}", clause)
    formula = 1 / eta - (1 - exp(-2 * eta)) / (2 * eta**2)
    return step(f"R_{at}", formula, Kind.NUMBER, f"Size effect of the {name}", clause)
