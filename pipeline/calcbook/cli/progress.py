"""A progress bar for long builds."""

import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from calcbook.workflow.session import Session

_QUIET_FOR = 1.5  # seconds
_EVERY = 0.25


@contextmanager
def showing_progress(sessions: Sequence[Session]) -> Iterator[None]:
    done = threading.Event()
    thread = threading.Thread(target=_show, args=(sessions, done), daemon=True)
    if sessions and sys.stderr.isatty():
        thread.start()
    try:
        yield
    finally:
        done.set()
        if thread.is_alive():
            thread.join()


def _show(sessions: Sequence[Session], done: threading.Event) -> None:
    if done.wait(_QUIET_FOR):
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False) as bars:
        tasks = {bars.add_task(session.folder.name): session for session in sessions}
        while not done.is_set():
            for task, session in tasks.items():
                doing, finished, total = session.progress()
                bars.update(task, description=f"{session.folder.name}: {doing}", completed=finished, total=total)
            bars.refresh()
            done.wait(_EVERY)
