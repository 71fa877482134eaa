"""Planning, rendering and binding. Each imports its own part, so that a process loads only what it uses."""

from collections.abc import Callable, Iterable
from pathlib import Path

from calcbook.book.manifest import Manifest, is_rendered
from calcbook.workflow.job import Job
from calcbook.workflow.outputs import BOOK, WEB_PAGE
from calcbook.workflow.pango import load_weasyprint
from calcbook.workflow.run import Run


def plan(job: Job) -> None:
    from calcbook.book.plan import plan_book
    from calcbook.reading.project import Project
    from calcbook.workflow.jobs.calculation import load_results

    results = load_results(job)
    if job.has("changes"):
        from calcbook.diff.changes import Changes

        results["changes"] = job.load("changes", Changes)
    job.run.chunks.mkdir(parents=True, exist_ok=True)
    manifest = plan_book(job.load("project", Project), job.run.folder, results, job.run.chunks)
    job.store("sheets", manifest)
    job.chunks = manifest.chunks
    job.warnings = tuple(manifest.warnings)


def warm_up(run: Run) -> None:
    load_weasyprint()
    from calcbook.book import bind, render  # noqa: F401

    frames = [name for entry in run.cache.entries("sheets") for name in entry.chunks[:1]]
    render.warm_up(next((run.chunks / f"{name}.html" for name in frames if is_rendered(run.chunks, name)), None))


def render(run: Run, names: Iterable[str]) -> None:
    load_weasyprint()
    from calcbook.book.render import render_chunk

    for name in names:
        render_chunk(run.chunks / f"{name}.html")


def bind(job: Job) -> None:
    from calcbook.book.bind import bind_book

    _assemble(job, bind_book, BOOK)


def write_web_page(job: Job) -> None:
    from calcbook.book.web import write_html

    _assemble(job, write_html, WEB_PAGE)


def _assemble(job: Job, write: Callable[[Manifest, Path, Path, Path], None], name: str) -> None:
    scratch = job.run.scratch()
    write(job.load("sheets", Manifest), job.run.folder, job.run.chunks, scratch / name)
    job.publish_all(scratch)
