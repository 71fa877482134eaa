"""Reads and calculates a small and a large project along each axis, each in a fresh process."""

import argparse
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from benchmarks.growth import framing, roofs
from benchmarks.growth.axis import Axis

AXES = {axis.name: axis for axis in (*framing.AXES, *roofs.AXES)}
ALLOWANCE = 1.5  # ten times the input may cost fifteen times as much
_LEAST_SECONDS, _LEAST_MEGABYTES = 0.05, 5.0  # a smaller cost is noise, and counts as this
_EMPTY_SIZE = 1


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def _spent() -> Cost:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Cost(time.process_time(), peak / (1e6 if sys.platform == "darwin" else 1e3))


def _cost_here(empty: Path, folder: Path) -> Cost:
    """What the project adds to an all but empty one, which pays for the imports and the tables."""
    from calcbook.reading import read_project
    from calcbook.registry import calculate

    calculate(read_project(empty))
    before = _spent()
    calculate(read_project(folder))
    after = _spent()
    return Cost(after.seconds - before.seconds, after.megabytes - before.megabytes)


def cost(axis: Axis, size: int) -> Cost:
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(1, get_context("spawn")) as pool:
        empty, folder = Path(scratch, "empty"), Path(scratch, "project")
        AXES["point-loads-designed"].write(empty, _EMPTY_SIZE)
        axis.write(folder, size)
        return pool.submit(_cost_here, empty, folder).result()


def _row(axis: Axis) -> str:
    small, large = cost(axis, axis.small), cost(axis, axis.large)
    slower = large.seconds / max(small.seconds, _LEAST_SECONDS)
    larger = large.megabytes / max(small.megabytes, _LEAST_MEGABYTES)
    target = ALLOWANCE * axis.large / axis.small
    return (
        f"| {axis.name} | {axis.small:,}, {axis.large:,} | {small.seconds:.2f}, {large.seconds:.2f} | {slower:.1f} "
        f"| {small.megabytes:.0f}, {large.megabytes:.0f} | {larger:.1f} "
        f"| {target:.1f}: {'met' if max(slower, larger) <= target else 'missed'} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.growth", description=__doc__)
    parser.add_argument("axes", nargs="*", metavar="axis", help=f"default: all of {', '.join(AXES)}")
    names = parser.parse_args().axes or list(AXES)
    if unknown := [name for name in names if name not in AXES]:
        parser.error(f"there is no axis '{unknown[0]}'; choose from {', '.join(AXES)}")
    print("| Axis | Sizes | CPU (s) | Ratio | Memory (MB) | Ratio | Target |\n|---|---|---|---|---|---|---|")
    for name in names:
        print(_row(AXES[name]), flush=True)
