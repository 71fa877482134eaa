"""Reading and Snakemake each take most of a second to load. Given two cores, they load side by side."""

import importlib
import sys
from concurrent.futures import ThreadPoolExecutor

from calcbook.errors import CalcbookError
from calcbook.workflow.perform import perform
from calcbook.workflow.pool import Pool
from calcbook.workflow.run import Run
from calcbook.workflow.tasks import READING

_NEEDED_NEXT = ("snakemake.api", "pint")


def read(run: Run, cores: int) -> None:
    if cores == 1 or any(name in sys.modules for name in _NEEDED_NEXT):
        perform(run, READING)
        return
    with ThreadPoolExecutor(1) as thread:
        reading = thread.submit(Pool(1).do, run.path, READING, "own process")
        for name in _NEEDED_NEXT:
            if not reading.done():
                importlib.import_module(name)
    if failure := reading.result():
        raise CalcbookError(failure)
