"""Runs the Snakefile in this process, with Snakemake's own messages kept from the user."""

import asyncio
import logging
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from calcbook.errors import CalcbookError
from calcbook.storage.resources import SNAKEFILE
from calcbook.workflow.failures import describe
from calcbook.workflow.projects import Projects

# As profiles/default has them for plain `snakemake`.
_FLAGS = ("--scheduler=greedy", "--keep-going")
# These would have Snakemake pretend, build something else, or leave jobs running with no lock held.
_REFUSED = ("touch", "directory", "immediate_submit")


class Options(NamedTuple):
    """Snakemake's own, as its parser gives them."""

    parser: Any
    args: Any

    @property
    def config(self) -> dict[str, Any]:
        from snakemake.cli import parse_config

        return dict(parse_config(self.args.config))

    @property
    def is_local(self) -> bool:
        return self.args.executor in (None, "local")


def run(projects: Projects, cores: int, options: Options | None) -> str:
    """Snakemake's complaints, if any."""
    Projects.driven = projects
    try:
        return _outside_any_loop(partial(_run_with, options, projects, cores) if options else partial(_run, cores))
    finally:
        Projects.driven = None


def _outside_any_loop(start: Callable[[], str]) -> str:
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


def _run(cores: int) -> str:
    """By its API, which is quicker to load than its parser."""
    from snakemake.api import SnakemakeApi
    from snakemake.scheduling.greedy import SchedulerSettings
    from snakemake.settings import types

    output = types.OutputSettings(enable_file_logging=False)
    execution = types.ExecutionSettings(keep_going=True)
    with _quietly() as complaints, SnakemakeApi(output) as api:
        try:
            workflow = api.workflow(types.ResourceSettings(cores=cores), snakefile=SNAKEFILE)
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


def parse(options: Sequence[str], cores: int | None) -> Options:
    """By Snakemake's own parser, which knows its plugins' too."""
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
    return Options(parser, args)


def _run_with(options: Options, projects: Projects, cores: int) -> str:
    """In the current folder, where the options' relative paths start and Snakemake keeps its logs."""
    from snakemake.cli import args_to_api

    args = options.args
    args.config = [*(args.config or ()), *(() if projects.pdf else ["pdf=false"])] or None  # for a cluster's jobs
    if options.is_local and args.cores is None and args.jobs is None:
        args.cores = cores
    with _quietly() as complaints, TemporaryDirectory() as elsewhere:
        if options.is_local and any(Path.cwd().is_relative_to(session.folder) for session in projects.wanted):
            args.directory = Path(elsewhere)  # a query must leave no log in a project
        try:
            args_to_api(args, options.parser)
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
