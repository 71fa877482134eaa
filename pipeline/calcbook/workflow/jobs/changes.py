"""The book's list of changes since an earlier revision."""

from typing import Any

from calcbook import storage
from calcbook.diff.changes import list_changes
from calcbook.workflow.job import Job
from calcbook.workflow.tasks import RESULTS


def compare(job: Job) -> None:
    results = storage.decode((job.drafts / RESULTS).read_bytes(), dict[str, Any])
    job.store("changes", list_changes(job.project, job.folder, results), offered_as="changes")
