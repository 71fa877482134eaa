"""Times one command, with all the processes that it starts."""

import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pikepdf
import psutil

_SAMPLE_EVERY = 0.2


class Measure(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    pages: int = 0


class _Sampler(threading.Thread):
    def __init__(self, pid: int) -> None:
        super().__init__()
        self._pid = pid
        self.done = threading.Event()
        self.peak = 0
        self.cpu: dict[int, float] = {}

    def run(self) -> None:
        while not self.done.wait(_SAMPLE_EVERY):
            with suppress(psutil.Error):
                root = psutil.Process(self._pid)
                family = [root, *root.children(recursive=True)]
                self.peak = max(self.peak, sum(each.memory_info().rss for each in family))
                self.cpu |= {each.pid: sum(each.cpu_times()[:2]) for each in family}


def measure(command: Sequence[str | Path], pdf: Path | None = None, source: Path | None = None) -> Measure:
    """`source` is a folder of Python packages that come before the installed ones."""
    environment = os.environ | ({"PYTHONPATH": str(source)} if source else {})
    with tempfile.TemporaryFile() as log:
        cpu, start = _children_cpu(), time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log, env=environment)
        sampler = _Sampler(process.pid)
        sampler.start()
        process.wait()
        wall = time.perf_counter() - start
        sampler.done.set()
        sampler.join()
        if process.returncode:
            log.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{log.read().decode(errors='replace')[-2000:]}")
    # The system's own count is exact, but leaves out processes that nobody waited for, as Chromium's are.
    cpu = max(_children_cpu() - cpu, sum(sampler.cpu.values()))
    return Measure(wall, cpu, sampler.peak / 1e6, _pages(pdf) if pdf else 0)


def median(measures: Iterable[Measure]) -> Measure:
    wall, cpu, megabytes, pages = zip(*measures, strict=True)
    return Measure(statistics.median(wall), statistics.median(cpu), max(megabytes), pages[-1])


def _children_cpu() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _pages(path: Path) -> int:
    with pikepdf.open(path) as pdf:
        return len(pdf.pages)


def time_steps(folder: Path) -> dict[str, tuple[float, float]]:
    """The wall and CPU time of each step with its report, in this process."""
    from calcbook.reading import read_project
    from calcbook.registry import STEPS, Output, look_up

    project, times = read_project(folder), {}
    outputs: dict[str, Output | None] = {}
    value_of = partial(look_up, project, outputs)
    for name, step in STEPS.items():
        wall, cpu = time.perf_counter(), time.process_time()
        outputs[name] = step.run(value_of) if step.is_used(value_of) else None
        times[name] = time.perf_counter() - wall, time.process_time() - cpu
    return times
