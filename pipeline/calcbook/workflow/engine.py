"""Runs the Snakefile in this process, with Snakemake's own messages kept from the user."""

import asyncio
import logging
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from calcbook.errors import CalcbookError
from calcbook.storage.resources import SNAKEFILE
from calcbook.workflow.failures import describe

# As profiles/default has them for plain `snakemake`.
_FLAGS = ("--force-use-threads", "--scheduler=greedy", "--keep-going", "--nolock", "--drop-metadata")
# These would have Snakemake pretend, or build something else.
_REFUSED = ("dryrun", "touch", "directory", "until", "omit_from", "immediate_submit")


def run(workdir: Path, cores: int, parsed: tuple[Any, Any] | None) -> str:
    """Snakemake's complaints, if any."""
    start = partial(_run_as_parsed, parsed, cores) if parsed else partial(_run_locally, workdir, cores)
    if not _in_event_loop():
        with _keeping_signals():
            return start()
    with ThreadPoolExecutor(1) as thread:  # a notebook's loop is running, and Snakemake must have its own
        return thread.submit(start).result()


def _in_event_loop() -> bool:
    try:
        return asyncio.get_running_loop().is_running()
    except RuntimeError:
        return False


def _run_locally(workdir: Path, cores: int) -> str:
    from snakemake.api import SnakemakeApi
    from snakemake.scheduling.greedy import SchedulerSettings
    from snakemake.settings import types

    output = types.OutputSettings(enable_file_logging=False)
    execution = types.ExecutionSettings(use_threads=True, keep_going=True, lock=False, keep_metadata=False)
    with _quietly() as complaints, SnakemakeApi(output) as api:
        try:
            workflow = api.workflow(types.ResourceSettings(cores=cores), snakefile=SNAKEFILE, workdir=workdir)
            workflow.dag().execute_workflow(
                execution_settings=execution,
                scheduling_settings=types.SchedulingSettings(scheduler="greedy", max_jobs_per_timespan=None),
                scheduler_settings=SchedulerSettings(),
            )
        except OSError as error:
            return describe(error)
        except Exception as error:
            api.print_exception(error)
    return "\n".join(complaints)


def parse(options: Sequence[str], cores: int | None) -> tuple[Any, Any]:
    """Snakemake's own options, by its own parser, which knows its plugins' too."""
    from snakemake.cli import get_argument_parser, parse_args

    words = [*_FLAGS, *options, f"--snakefile={SNAKEFILE}", "--workflow-profile=none"]
    checker = get_argument_parser()
    checker.error = _refuse
    checker.parse_args(words)
    with _quietly():
        try:
            parser, args = parse_args([*words, *([f"--cores={cores}"] if cores else [])])
        except SystemExit:  # it has printed why
            _refuse("the profile cannot be used")
        except Exception as error:
            _refuse(f"the profile cannot be used: {error}")
    if args.targets:
        _refuse(f"{', '.join(args.targets)} belongs to no option. Name the project folders first")
    for name in _REFUSED:
        if getattr(args, name) or args.executor == name:
            _refuse(f"--{name.replace('_', '-')} cannot be used with `calcbook build`")
    return parser, args


def is_local(parsed: tuple[Any, Any]) -> bool:
    return parsed[1].executor in (None, "local")


def _run_as_parsed(parsed: tuple[Any, Any], cores: int) -> str:
    """In the current folder, where the options' relative paths start and an executor keeps its logs."""
    from snakemake.cli import args_to_api

    parser, args = parsed
    if is_local(parsed) and args.cores is None and args.jobs is None:
        args.cores = cores
    with _quietly() as complaints:
        try:
            args_to_api(args, parser)
        except Exception as error:
            complaints.append(str(error))
    return "\n".join(complaints)


def _refuse(message: str) -> None:
    raise CalcbookError(f"Snakemake's options: {message.rstrip('.')}.")


@contextmanager
def _quietly() -> Iterator[list[str]]:
    complaints: list[str] = []

    def hush(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.ERROR:
            complaints.append(record.getMessage().strip())
        return False

    logger = logging.getLogger("snakemake.logging")
    logger.addFilter(hush)
    try:
        yield complaints
    finally:
        logger.removeFilter(hush)


@contextmanager
def _keeping_signals() -> Iterator[None]:
    """Snakemake takes over SIGTERM for good, and reports Ctrl+C as if a job had failed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    interruption = KeyboardInterrupt()

    def interrupt(*_: object) -> None:
        raise interruption

    handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    if handlers[signal.SIGINT] is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        for number, handler in handlers.items():
            if handler is not None:  # None was not set from Python
                signal.signal(number, handler)
    if interruption.__traceback__:
        raise interruption
