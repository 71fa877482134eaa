"""What each step of a build is made from: the registry's calculations, with reading before and the outputs after."""

import re
from functools import cache
from typing import NamedTuple

from calcbook.registry import ON_MEMBERS_SHEETS, PROJECT, STEPS, Step, earlier_steps

READING = "reading"
CHUNKS = "chunks"
PUBLISH = "publish"

RESULTS = "results.json"
BOOK = "calcbook.pdf"
CHANGED_SHEETS = "changed-sheets.pdf"
WEB_PAGE = "calcbook.html"

_PARTS = ("settings", "records", "calc", "report")


class Task(NamedTuple):
    """`job` is a function in calcbook.workflow.jobs, and `modules` are what it loads by name.

    `needs` and `only_with` are named as in the registry, or as `<step>:<part>` for a calculation's notes, report or
    results. A step that needs `files` may open the project's files.
    """

    job: str
    needs: tuple[str, ...] = ()
    only_with: tuple[str, ...] = ()
    modules: tuple[str, ...] = ()
    for_book: bool = False

    @property
    def code(self) -> tuple[str, ...]:
        """The job's own module first."""
        return (f"calcbook.workflow.jobs.{self.job.partition('.')[0]}", *self.modules)


def _calculation(step: Step) -> Task:
    own = (f"calcbook.steps.{step.name}.{part}" for part in _PARTS)
    read = (f"calcbook.steps.{name}.records" for name in earlier_steps(step))
    needs = (*step.needed, *step.only_with, "project.basis")
    return Task("calculation.calculate", needs, only_with=step.only_with, modules=(*own, *read))


def _of_each(*parts: str) -> tuple[str, ...]:
    return tuple(f"{name}:{part}" for name in STEPS for part in parts)


_OUTPUTS = (*STEPS, *_of_each("notes", "report"))
# The registry loads these by name, so no import shows that they count.
_SETTINGS = tuple(f"calcbook.steps.{name}.settings" for name in STEPS)
_RECORDS = tuple(f"calcbook.steps.{name}.records" for name in STEPS)
_CHECKS = tuple(f"calcbook.steps.{name}.report" for name in ON_MEMBERS_SHEETS)
_EVERY_PART = tuple(f"calcbook.steps.{name}.{part}" for name in STEPS for part in _PARTS)

TASKS = {
    READING: Task("reading.read", modules=_SETTINGS),
    **{name: _calculation(step) for name, step in STEPS.items()},
    "results": Task("results.collect", ("project.basis", "project.notes", *_of_each("results", "notes"))),
    "changes": Task(
        "changes.compare",
        (PROJECT, "files", "results"),
        only_with=("previous",),
        modules=(*_SETTINGS, *_RECORDS),
        for_book=True,
    ),
    "earlier": Task("earlier.recall", ("previous",), only_with=("previous",), modules=_EVERY_PART, for_book=True),
    "sheets": Task(
        "book.plan", (PROJECT, "files", *_OUTPUTS, "changes", "earlier"), modules=(*_RECORDS, *_CHECKS), for_book=True
    ),
    "book": Task("book.bind", ("files", "sheets"), for_book=True),
    "web_page": Task("book.write_web_page", ("files", "sheets", "sheets:structure"), for_book=True),
    "tables": Task("tables.write", (PROJECT, *_OUTPUTS), modules=_RECORDS),
}


@cache
def source_of(need: str) -> str:
    """The step that offers it."""
    name = re.split("[.:]", need)[0]
    return name if name in TASKS else READING


def asked_of(step: str) -> list[str]:
    """All that other steps need of this one."""
    return sorted({need for task in TASKS.values() for need in task.needs if source_of(need) == step})
