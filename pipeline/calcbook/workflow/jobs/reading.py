from pathlib import Path

from calcbook.errors import CalcbookError
from calcbook.reading import read_project
from calcbook.reading.project import SLICES, Project, input_files, watched
from calcbook.workflow import inputs
from calcbook.workflow.job import Job

_TRIES = 4


def read(job: Job) -> None:
    project, job.files = _read_at_rest(job.run.folder)
    job.store("files", job.files)
    job.store("input_files", input_files(project, job.run.folder))
    job.store("project", project)
    for field in SLICES:
        job.store(f"project.{field}", getattr(project, field))
    job.store("previous", project.book.previous)
    job.warnings = project.notes.warning_texts


def _read_at_rest(folder: Path) -> tuple[Project, dict[str, str]]:
    """The project with the digests of just those bytes that were read, though someone may be saving a file."""
    before = inputs.fingerprint(folder, ())
    for _ in range(_TRIES):
        project = read_project(folder)
        after = inputs.fingerprint(folder, watched(project, folder))
        # The book's own files are not opened until later, when they are checked against these digests.
        if all(before.get(name) == after.get(name) for name in {*before, *project.files}):
            return project, after
        before = after
    raise CalcbookError("The project's files kept changing while they were read. Build it again.")
