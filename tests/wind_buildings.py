"""LEGACY: the names that test_hall_and_annex.py still imports. Use builder and samples.wind."""

from builder import basis, level
from builder import rectangle as box
from samples.wind import blow, pattern, q, q_integral, stated

__all__ = ["along", "blow", "box", "level", "pattern", "q", "q_integral", "stated"]


def along(output, axis="x"):
    return output.results(basis())["wind"][axis]
