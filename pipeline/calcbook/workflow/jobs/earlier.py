"""The previous revision's sheets, worked again from its archived inputs, for this revision's to be compared with."""

from calcbook.book.plan import imprints_of
from calcbook.book.revision import Earlier
from calcbook.diff.changes import previous_archive
from calcbook.diff.revision import unpacked
from calcbook.diff.values import figures, same
from calcbook.errors import CalcbookError
from calcbook.registry import calculate, collect_results
from calcbook.storage.files import file_digest
from calcbook.workflow.job import Job


def recall(job: Job) -> None:
    with previous_archive(job.project, job.folder) as archive, unpacked(archive) as (project, folder):
        try:
            outputs = calculate(project.as_draft)
            was, now = figures(archive.results()), figures(collect_results(project, outputs))
            agrees = was.keys() == now.keys() and all(same(value, now[key]) for key, value in was.items())
            imprints = imprints_of(project, folder, outputs) if agrees else None
        except CalcbookError:  # a fault that has since come to be refused must not stop the next revision
            imprints = None
    if file_digest(job.folder / (job.project.book.previous or "")) != job.made_from["previous"]:
        raise CalcbookError("A file of the project changed during the build. Build it again.")
    job.store("earlier", Earlier(imprints), offered_as="earlier")
