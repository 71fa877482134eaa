"""Every step of a build: the calculations of steps.py, with reading before them and the outputs after."""

from typing import NamedTuple

from calcbook.registry import STEPS


class Task(NamedTuple):
    """`job` is a function in calcbook.workflow.jobs; `needs` are outputs of earlier steps, by name.

    Reading gives `project`, each of its slices, and `files`: a step that needs that may open the project's files.
    A step is left out when all of `only_with` are absent.
    """

    job: str
    needs: tuple[str, ...] = ()
    only_with: tuple[str, ...] = ()
    modules: tuple[str, ...] = ()  # what the job loads by name
    for_book: bool = False
    resumes: bool = False


READING = "reading"
CHUNKS = "chunks"
_REPORTED = tuple(f"{name}.{part}" for name in STEPS for part in ("_results", "_notes"))
_TOLD = tuple(f"{name}.{part}" for name in STEPS for part in ("_report", "_notes"))
_CALCULATIONS = tuple(f"calcbook.steps.{name}.{part}" for name in STEPS for part in ("calc", "report", "records"))

TASKS = {
    READING: Task("reading.read"),
    **{
        name: Task(
            "calculation.calculate",
            (*step.needed, "project.basis"),
            step.only_with,
            tuple(f"calcbook.steps.{name}.{part}" for part in ("calc", "report", "records")),
            resumes=step.resumes,
        )
        for name, step in STEPS.items()
    },
    "results": Task("results.collect", ("project.basis", "project.notes", *_REPORTED)),
    "changes": Task("changes.compare", ("project", "files", "results"), ("previous",), for_book=True),
    "sheets": Task("book.plan", ("project", "files", *STEPS, *_TOLD, "changes"), modules=_CALCULATIONS, for_book=True),
    "book": Task("book.bind", ("files", "sheets"), for_book=True),
    "web_page": Task("book.write_web_page", ("files", "sheets"), for_book=True),
    "tables": Task("tables.write", ("project", *STEPS, *_TOLD), modules=_CALCULATIONS),
}


def upstream(name: str) -> list[str]:
    """The steps whose outputs this one needs."""
    prefixes = (need.partition(".")[0] for need in (*TASKS[name].needs, *TASKS[name].only_with))
    return list(dict.fromkeys(prefix if prefix in TASKS else READING for prefix in prefixes))


def steps_of(pdf: bool) -> list[str]:
    return [name for name, task in TASKS.items() if pdf or not task.for_book]
