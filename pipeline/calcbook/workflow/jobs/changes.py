from typing import Any

from calcbook.diff.changes import list_changes
from calcbook.reading.project import Project
from calcbook.workflow.job import Job


def compare(job: Job) -> None:
    changes = list_changes(job.load("project", Project), job.run.folder, job.load("results", dict[str, Any]))
    job.store("changes", changes)
    job.warnings = changes.report.warnings
